// Passing the lines above the data, and noting what they say of it: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_PREAMBLE_H
#define FQSI_IO_TEXT_PREAMBLE_H

#include "lookalikes.h"

// Octave's comments say how its numbers are laid out. Only those of a plain matrix are rows.
FQSI_CHECKED fqs_status fqsi_check_comment(fqsi_reader *r, bool *in_octave) {
    static const char *const keys[] = {"# name: ", "# type: ", "# ndims:"}, *const plain[] = {"matrix", "scalar"};
    const size_t key = fqsi_accept_any(r, keys, 3);
    *in_octave |= key == 0;
    if (!*in_octave || key == 0 || key == 3 || (key == 1 && fqsi_accept_any(r, plain, 2) < 2))
        return FQS_OK;
    return FQSI_FAIL(r, FQS_ERR_SYNTAX,
                     "this seems to be Octave's text, in a layout other than rows: use dlmwrite(file, full(A))");
}

// The line "z = Z(9)" above GAP's Display.
FQSI_CHECKED fqs_status fqsi_scan_display_root(fqsi_reader *r) {
    fqsi_field field;
    while (fqsi_peek(r) != '(')
        fqsi_skip(r);
    FQSI_TRY(fqsi_scan_field_order(r, &field));
    FQSI_TRY(r->ring ? fqsi_check_subfield(r, &field) : fqsi_use_ring(r, field.order, true, 0));
    r->root_step = (r->ring->algebra.order - 1) / (field.order - 1);
    return FQS_OK;
}

// Passes a line that starts no format, up to its break.
FQSI_CHECKED fqs_status fqsi_pass_line(fqsi_reader *r, const fqsi_line *line, fqsi_preamble *above, bool *in_octave) {
    const char *const text = line->text;
    if (strchr(text, 1))
        return FQSI_FAIL(r, FQS_ERR_SYNTAX,
                         "expected text, found binary data: UTF-32, control codes, or an unknown format");
    if (!*text || *text == '%') {
        above->commented |= line->commented;
        return fqsi_check_comment(r, in_octave);
    }
    const char *const equals = text + 1 + strspn(text + 1, " ");
    if (*text == 'z' && *equals == '=' && strncmp(equals + 1 + strspn(equals + 1, " "), "z(", 2) == 0)
        return fqsi_scan_display_root(r);
    if (*text == '[' && fqsi_is_digit(text[1]) && strstr(text, "linear code over ")) {
        char *rest = NULL;
        above->length = strtoull(text + 1, &rest, 10);
        above->dimension = *rest ? strtoull(rest + 1, NULL, 10) : 0;
    }
    above->hexadecimal |= fqsi_is_hexadecimal_row(line);
    return fqsi_note_titled_ring(r, line) ? FQS_OK : fqsi_pass_title(r, above);
}

#endif
