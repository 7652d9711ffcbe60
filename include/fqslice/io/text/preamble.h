// Passing the lines above the data, and noting what they say of it: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_PREAMBLE_H
#define FQSI_IO_TEXT_PREAMBLE_H

#include "lookalikes.h"

// Octave's comments say how its numbers are laid out. Only those of a plain matrix are rows.
FQSI_CHECKED fqs_status fqsi_check_comment(fqsi_reader *reader, bool *in_octave) {
    static const char *const keys[] = {"# name: ", "# type: ", "# ndims:"}, *const plain[] = {"matrix", "scalar"};
    const size_t key = fqsi_accept_any(reader, keys, 3);
    *in_octave |= key == 0;
    if (!*in_octave || key == 0 || key == 3 || (key == 1 && fqsi_accept_any(reader, plain, 2) < 2))
        return FQS_OK;
    return FQSI_MALFORMED(reader,
                          "this seems to be Octave's text, in a layout other than rows: use dlmwrite(file, full(A))");
}

// The line "z = Z(9)" above GAP's Display.
FQSI_CHECKED fqs_status fqsi_scan_display_root(fqsi_reader *reader) {
    fqsi_field field;
    while (fqsi_peek(reader) != '(')
        fqsi_skip(reader);
    FQSI_TRY(fqsi_scan_field_order(reader, &field));
    FQSI_TRY(reader->ring ? fqsi_check_subfield(reader, &field) : fqsi_use_ring(reader, field.order, true, 0));
    reader->root_step = (reader->ring->algebra.order - 1) / (field.order - 1);
    return FQS_OK;
}

// Passes a line that starts no format, up to its break.
FQSI_CHECKED fqs_status fqsi_pass_line(fqsi_reader *reader, const fqsi_line *line, fqsi_preamble *above,
                                       bool *in_octave) {
    const char *const text = line->text;
    if (strchr(text, 1))
        return FQSI_MALFORMED(reader, "expected text, found binary data: UTF-32, control codes, or an unknown format");
    if (!*text || *text == '%') {
        above->commented |= line->commented;
        return fqsi_check_comment(reader, in_octave);
    }
    const char *const equals = text + 1 + strspn(text + 1, " ");
    if (*text == 'z' && *equals == '=' && strncmp(equals + 1 + strspn(equals + 1, " "), "z(", 2) == 0)
        return fqsi_scan_display_root(reader);
    if (*text == '[' && fqsi_is_digit(text[1]) && strstr(text, "linear code over ")) {
        char *rest = NULL;
        above->length = strtoull(text + 1, &rest, 10);
        above->dimension = *rest ? strtoull(rest + 1, NULL, 10) : 0;
    }
    above->hexadecimal |= fqsi_is_hexadecimal_row(line);
    return fqsi_note_titled_ring(reader, line) ? FQS_OK : fqsi_pass_title(reader, above);
}

#endif
