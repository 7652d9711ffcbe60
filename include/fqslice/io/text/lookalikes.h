// Signs that a text is not the plain rows which it resembles: a line of sizes, a title that names the ring, and the
// notations that are refused by name.
#ifndef FQSI_IO_TEXT_LOOKALIKES_H
#define FQSI_IO_TEXT_LOOKALIKES_H

#include "lines.h"

// The order of the caller's ring, or else of the one that a title names, or else 0.
static inline uint64_t fqsi_likely_order(const fqsi_reader *reader) {
    return reader->ring ? reader->ring->algebra.order : reader->titled.order;
}

// The first line of the data as sizes, if it is "rows columns", or those and the ring's order.
static inline fqsi_size_line fqsi_as_sizes(const fqsi_reader *reader, const fqsi_line *line) {
    const bool numbers = line->whole && !line->text[strspn(line->text, "0123456789 ,;")];
    const bool ends_in_order = line->cells == 3 && line->first[2] > 0 && line->first[2] == fqsi_likely_order(reader);
    const bool fits = numbers && (line->cells == 2 || ends_in_order);
    return FQSI_MAKE(fqsi_size_line, fits ? reader->line : 0, line->cells, line->first[0], line->first[1], false);
}

// The entries that a line seems to have, as far as it was peeked.
static inline size_t fqsi_entries_in(const fqsi_reader *reader, const fqsi_line *line) {
    const bool digits = fqsi_is_digit_row(line) && fqsi_likely_order(reader) <= 9;
    size_t entries = digits ? 0 : line->cells;
    for (const char *c = line->text; *c; c++)
        if (digits)
            entries += fqsi_is_digit(*c);
        else if (entries > 2 && strncmp(c, " + ", 3) == 0) // within a polynomial
            entries -= 2;
    return entries;
}

// Whether such a line cannot be a row, and the next line has as many entries as it announces.
static inline bool fqsi_sizes_are_certain(fqsi_reader *reader, const fqsi_line *line, const fqsi_size_line *sizes) {
    fqsi_line next = *line;
    fqsi_peek_next_line(reader, &next);
    const bool digits = fqsi_is_digit_row(&next);
    const size_t entries = fqsi_entries_in(reader, &next);
    if (entries == 0 || (!digits && next.numbers + !next.whole < next.cells))
        return false;
    if (!next.whole) // its last cell may be cut anywhere
        return entries > sizes->cells + 1 && entries <= sizes->cols + 1;
    const bool ends_in_no_element = sizes->cells == 3 && fqsi_over_extension(reader);
    return entries == sizes->cols && (ends_in_no_element || (digits ? next.cells : entries) != sizes->cells);
}

// Whether the text before a ring's name makes it the file's: nothing, a word such as "field", or a colon or a sign.
static inline bool fqsi_introduces_ring(const char *text, const char *end) {
    fqsi_word label = {{0}};
    text += *text == '"';
    while (end > text && end[-1] == ' ')
        end--;
    if (end <= text || fqsi_is_one_of(end[-1], ":="))
        return true;
    for (size_t length = 0; text < end && length + 1 < sizeof label.text; text++)
        if (*text != ' ')
            label.text[length++] = *text;
    return fqsi_is_listed(label.text, " field ring galoisfield finitefield ");
}

static inline bool fqsi_is_only_punctuation(const char *text) {
    return !text[strspn(text, " ,;.\"")];
}

// Finds a name such as that in "Galois Field : GF(31)". Returns the text after it, or NULL.
static inline const char *fqsi_find_titled_ring(const char *text, uint64_t *order, bool *field) {
    const char *const open = strchr(text, '(');
    const char *start = open;
    while (open && start > text && fqsi_is_letter(start[-1]))
        start--;
    fqsi_word word = {{0}};
    if (!open || !fqsi_is_digit(open[1]) || !fqsi_introduces_ring(text, start))
        return NULL;
    memcpy(word.text, start, fqsi_min((size_t)(open - start), sizeof word.text - 1));
    char *rest = NULL;
    *order = fqsi_min(strtoul(open + 1, &rest, 10), 1 << 20);
    if (*rest == '^' || strncmp(rest, "**", 2) == 0)
        *order = fqsi_order_of(*order, strtoul(rest + 1 + (*rest == '*'), &rest, 10));
    *field = fqsi_is_listed(word.text, FQSI_FIELD_WORDS) || fqsi_field_of(*order).degree == 1;
    const bool named = *rest == ')' && fqsi_is_listed(word.text, FQSI_FIELD_WORDS FQSI_ZMOD_WORDS);
    // After a label, more may follow. Without one, the name could be the first of a header's.
    const bool labelled = start > text + 1 && named && fqsi_is_one_of(rest[1], ",;.\"");
    return labelled || (named && fqsi_is_only_punctuation(rest + 1)) ? rest + 1 : NULL;
}

// Records the ring that a title names in that way. Returns whether the title says nothing else.
static inline bool fqsi_note_titled_ring(fqsi_reader *reader, const fqsi_line *line) {
    fqsi_titled_ring *const titled = &reader->titled;
    uint64_t order = 0;
    bool field = false;
    const char *const rest = fqsi_find_titled_ring(line->text, &order, &field);
    if (!rest)
        return false;
    // A title gives no modulus, and the elements of a prime field have the same numbers in its extensions.
    titled->fits |= reader->ring && fqs_ring_is_field(reader->ring) == field &&
                    (order == reader->ring->algebra.order || order == reader->ring->algebra.radix);
    titled->several |= titled->line && (order != titled->order || field != titled->field);
    titled->line = reader->line;
    titled->order = order;
    titled->field = field;
    return fqsi_is_only_punctuation(rest);
}

// Whether a cell is 0x and digits in base 16, or such digits with a letter among them.
static inline bool fqsi_is_hexadecimal(const unsigned char *cell, size_t length) {
    const bool prefixed = length > 2 && cell[0] == '0' && fqsi_lower(cell[1]) == 'x';
    bool lettered = prefixed;
    for (size_t i = prefixed ? 2 : 0; i < length; i++) {
        if (!fqsi_is_one_of(fqsi_lower(cell[i]), "0123456789abcdef"))
            return false;
        lettered |= !fqsi_is_digit(cell[i]);
    }
    return lettered;
}

// Whether a title is all such cells and numbers, but not names such as c0, c1, c2.
static inline bool fqsi_is_hexadecimal_row(const fqsi_line *line) {
    const char *cell = line->text;
    bool differ = false;
    for (size_t length = 0; *(cell += length + strspn(cell + length, " ,;"));) {
        length = strcspn(cell, " ,;");
        if (length < 2 ||
            !(strspn(cell, "0123456789") == length || fqsi_is_hexadecimal((const unsigned char *)cell, length)))
            return false;
        differ |= *cell != line->text[0];
    }
    return differ;
}

// Adds to the message of a failed read, if it stopped at such a cell or passed such a title.
static inline void fqsi_suspect_hexadecimal(fqsi_reader *reader, const fqsi_preamble *above) {
    const fqsi_source *const source = &reader->source;
    size_t start = source->next, end = source->next;
    while (start > 0 &&
           (fqsi_is_letter(source->buffer[start - 1]) || fqsi_is_one_of(source->buffer[start - 1], "0123456789.")))
        start--;
    while (end < source->end && (fqsi_is_letter(source->buffer[end]) || fqsi_is_digit(source->buffer[end])))
        end++;
    if (above->hexadecimal || fqsi_is_hexadecimal(source->buffer + start, end - start))
        fqsi_explain_further(reader, "; the entries seem to be hexadecimal, so convert them to decimal");
}

// At the opening bracket of a literal, fails if a quoted key and a colon come first inside.
FQSI_CHECKED fqs_status fqsi_refuse_object(fqsi_reader *reader) {
    fqsi_source *const source = &reader->source;
    size_t ahead = fqsi_peek_past_space(source, 0);
    while (ahead < 256 && fqsi_is_one_of(fqsi_peek_at(source, ahead), "[{"))
        ahead = fqsi_peek_past_space(source, ahead + 1);
    const int quote = fqsi_peek_at(source, ahead++);
    if (!fqsi_is_one_of(quote, "\"'"))
        return FQS_OK;
    while (ahead < 512 && fqsi_peek_at(source, ahead) != quote && !fqsi_ends_line(fqsi_peek_at(source, ahead)))
        ahead++;
    if (fqsi_peek_at(source, fqsi_peek_past_space(source, ahead + 1)) != ':')
        return FQS_OK;
    return FQSI_MALFORMED(
        reader, "this is a JSON object or a dictionary, which is not read: save the matrix by itself, as a list "
                "of its rows");
}

#endif
