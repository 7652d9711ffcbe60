// Passing the lines above the data, and noting what they say of it: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_TITLES_H
#define FQSI_IO_TEXT_TITLES_H

#include "line_kinds.h"
#include "ring_names.h"

#define FQSI_ROWS_FIRST "# rows first"

typedef struct fqsi_preamble {
    fqsi_line first_row;       // of the data
    fqsi_line last, likeliest; // of the titles; the latter is the one most like a row
    bool commented, earlier_corner, in_octave, rows_first;
    size_t size_line; // that gives the shape, or 0
    uint64_t rows, cols;
    bool may_be_row; // that line would be one if it had another entry
} fqsi_preamble;

// Octave's comments say how its numbers are laid out. Only those of a plain matrix are rows.
FQSI_CHECKED fqs_status fqsi_check_comment(fqsi_reader *reader, fqsi_preamble *above) {
    static const char *const keys[] = {"# name: ", "# type: ", "# ndims:"}, *const plain[] = {"matrix", "scalar"};
    const size_t key = fqsi_accept_any(reader, keys, 3);
    above->in_octave |= key == 0;
    above->rows_first |= fqsi_accept_text(reader, FQSI_ROWS_FIRST) && fqsi_ends_line(fqsi_skip_blanks(reader));
    if (!above->in_octave || key == 0 || key == 3 || (key == 1 && fqsi_accept_any(reader, plain, 2) < 2))
        return FQS_OK;
    return FQSI_MALFORMED(reader,
                          "expected a plain matrix of Octave's, found another layout: use dlmwrite(file, full(A))");
}

// The line "z = Z(9)" above GAP's Display.
FQSI_CHECKED fqs_status fqsi_scan_display_root(fqsi_reader *reader) {
    fqsi_field field;
    while (fqsi_peek(reader) != '(')
        fqsi_skip(reader);
    FQSI_TRY(fqsi_scan_field_order(reader, &field));
    FQSI_TRY(reader->ring ? fqsi_check_subfield(reader, &field) : fqsi_infer_field(reader, field.order));
    reader->root_step = (reader->ring->algebra.order - 1) / (field.order - 1);
    return FQS_OK;
}

// Where a title names the file's ring, or NULL: after "over", after a label such as "Field" or "K =", or by itself.
static inline const char *fqsi_find_ring_name(const char *text) {
    const char *const over = strstr(text, " over "), *const close = strchr(text, ')');
    if (over || strncmp(text, "over ", 5) == 0)
        return over ? over + 6 : text + 5;
    const char *name = strchr(text, '(');
    while (name && name > text && fqsi_is_letter(name[-1]))
        name--;
    if (!name || !close || !(strchr(",;.\"", close[1]) || !close[1 + strspn(close + 1, " ")]))
        return NULL;
    const char *before = name;
    while (before > text && fqsi_is_one_of(before[-1], " \""))
        before--;
    if (before == text) // it could be the first name in a header
        return close[1 + strspn(close + 1, " ,;.\"")] ? NULL : name;
    fqsi_word label = {{0}};
    memcpy(label.text, text, fqsi_min((size_t)(before - text), sizeof label.text - 1));
    return fqsi_is_one_of(before[-1], ":=") || fqsi_is_listed(label.text, " ring galois field finite field ") ? name
                                                                                                              : NULL;
}

// Passes a title as far as the end of its ring's name, if it has one. After "over" that is surely the matrix's ring.
FQSI_CHECKED fqs_status fqsi_pass_ring_name(fqsi_reader *reader, const fqsi_line *line) {
    const char *const name = fqsi_find_ring_name(line->text);
    fqsi_word word = {{0}};
    if (name)
        memcpy(word.text, name, fqsi_min(strspn(name, "abcdefghijklmnopqrstuvwxyz."), sizeof word.text - 1));
    if (!fqsi_is_listed(word.text, FQSI_FIELD_WORDS FQSI_ZMOD_WORDS))
        return FQS_OK;
    fqsi_skip_blanks(reader);
    reader->source.next += (size_t)(name - line->text) + strlen(word.text);
    uint64_t order = 0;
    bool field = false;
    if (!fqsi_names_ring(reader, &word))
        return FQS_OK;
    FQSI_TRY(fqsi_scan_ring_name(reader, &word, &order, &field));
    while (fqsi_is_one_of(fqsi_peek(reader), " ,;.:\""))
        fqsi_skip(reader);
    if (strstr(line->text, "over "))
        return fqsi_use_ring(reader, order, field, 0);
    // A title gives no modulus, and the elements of a prime field have the same numbers in its extensions.
    fqsi_titled_ring *const titled = &reader->titled;
    const bool fits = reader->ring && fqs_ring_is_field(reader->ring) == field &&
                      (order == reader->ring->algebra.order || order == reader->ring->algebra.radix);
    const bool differs = titled->line && (order != titled->order || field != titled->field);
    *titled = FQSI_MAKE(fqsi_titled_ring, reader->line, order, field, titled->fits || fits, titled->several || differs);
    return FQS_OK;
}

// Passes a line that starts no format, as far as it says anything.
FQSI_CHECKED fqs_status fqsi_pass_title(fqsi_reader *reader, const fqsi_line *line, fqsi_preamble *above) {
    const char *const text = line->text, *const equals = text + 1 + strspn(text + 1, " ");
    if (!*text || *text == '%') {
        above->commented |= line->commented;
        return fqsi_check_comment(reader, above);
    }
    if (*text == 'z' && *equals == '=' && strncmp(equals + 1 + strspn(equals + 1, " "), "z(", 2) == 0)
        return fqsi_scan_display_root(reader);
    if (*text == '[' && fqsi_is_digit(text[1]) && strstr(text, "linear code over ")) { // Magma's [n, k, d]
        above->size_line = reader->line;
        above->rows = line->first[1];
        above->cols = line->first[0];
    }
    fqsi_line title;
    FQSI_TRY(fqsi_pass_ring_name(reader, line));
    fqsi_measure_line(reader, &title, 0, true);
    if (title.cells == 0)
        return FQS_OK;
    above->earlier_corner |= above->last.corner && above->last.cells > 1;
    above->last = title;
    const fqsi_line *const rival = &above->likeliest;
    if (title.entries + title.roots + title.digits >= rival->entries + rival->roots + rival->digits)
        above->likeliest = title;
    return FQS_OK;
}

#endif
