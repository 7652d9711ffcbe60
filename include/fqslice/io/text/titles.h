// The lines above the data, which are passed only once they have been measured: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_TITLES_H
#define FQSI_IO_TEXT_TITLES_H

#include "entries.h"
#include "ring_names.h"

// Whether a cell, in lower case, starts like an entry, or like what stands for a missing one.
static inline bool fqsi_looks_like_entry(const char *cell) {
    const size_t name = fqsi_root_name_length(cell);
    return fqsi_is_listed(cell, " true false nan inf na . + ") || fqsi_is_digit(cell[0]) || cell[0] == '#' ||
           (fqsi_is_one_of(cell[0], "+-.") && (fqsi_is_digit(cell[1]) || cell[1] == '.')) ||
           (name > 0 && (cell[0] == '$' || fqsi_is_one_of(cell[name], "^+")));
}

// Over an extension field a bare name is an entry too, unless the line has different ones, as a header would.
typedef struct fqsi_bare_names {
    fqsi_word last;
    size_t count;
    bool differ;
} fqsi_bare_names;

static inline bool fqsi_note_bare_name(const fqsi_reader *reader, fqsi_bare_names *names, const fqsi_word *cell) {
    if ((reader->ring && !fqsi_over_extension(reader)) || !cell->text[0] ||
        cell->text[fqsi_root_name_length(cell->text)])
        return false;
    names->differ |= names->count++ > 0 && strcmp(names->last.text, cell->text) != 0;
    names->last = *cell;
    return true;
}

// Whether a sequence of cells goes 0, 1, 2, ... or 1, 2, 3, ...
typedef struct fqsi_counter {
    uint64_t first, length;
    bool broken;
} fqsi_counter;

static inline void fqsi_count_on(fqsi_counter *counter, uint64_t value) {
    counter->first = counter->length ? counter->first : value;
    counter->broken |= counter->first > 1 || value != counter->first + counter->length;
    counter->length++;
}

typedef struct fqsi_title {
    size_t line;            // 0 for none
    size_t indent;          // a tab counts twice
    size_t words, entries;  // cells between any separators, and those that look like entries
    size_t digits;          // the most in a cell
    size_t marks, fields;   // separators of one kind, and the cells between them up to the last that is not empty
    int mark;               // that kind: a comma, a semicolon or a tab
    bool corner;            // the first of those cells is empty
    bool quoted, worded;    // it has a quoted cell; it has a word that cannot be an entry
    fqsi_counter numbering; // of the words
} fqsi_title;

// A first line of numbers that may be the sizes.
typedef struct fqsi_size_line {
    size_t line; // 0 for none
    size_t cells;
    uint64_t rows, cols;
    bool passed; // or else it is the first row
} fqsi_size_line;

// What stands above the data.
typedef struct fqsi_preamble {
    fqsi_title last, likeliest; // the latter is the one most like a row
    bool commented, earlier_corner, hexadecimal;
    fqsi_size_line sizes;
    uint64_t length, dimension; // of a code, as Magma announces them
} fqsi_preamble;

static inline size_t fqsi_skip_indent(fqsi_reader *reader) {
    size_t indent = 0;
    for (; fqsi_is_blank(fqsi_peek(reader)); fqsi_skip(reader))
        indent += fqsi_peek(reader) == '\t' ? 2 : 1;
    return indent;
}

// Passes one word of a title, which may be in quotes, and adds it to the measures.
static inline fqsi_word fqsi_measure_word(fqsi_reader *reader, fqsi_title *title) {
    fqsi_word word = {{0}};
    size_t length = 0, digits = 0;
    bool letters = false;
    const bool quoted = fqsi_accept(reader, '"');
    for (int c; !fqsi_ends_line(c = fqsi_peek(reader)) && !fqsi_is_one_of(c, quoted ? "\"" : " \t\f\v,;|[](){}");
         length++) {
        if (length + 1 < sizeof word.text)
            word.text[length] = (char)fqsi_lower(c);
        digits += fqsi_is_digit(c) || c == '.';
        letters |= fqsi_is_letter(c) || c > 127;
        fqsi_skip(reader);
    }
    title->quoted |= quoted && fqsi_accept(reader, '"');
    if (length == 0)
        return word;
    const bool entry = fqsi_looks_like_entry(word.text);
    title->words++;
    title->entries += entry;
    title->worded |= letters && !entry;
    title->digits = fqsi_max(title->digits, digits);
    title->fields = title->marks + 1;
    fqsi_count_on(&title->numbering, digits == length ? strtoul(word.text, NULL, 10) : UINT32_MAX);
    return word;
}

// Passes a title up to its line break. One that says "over GF(4)" names the ring.
FQSI_CHECKED fqs_status fqsi_pass_title(fqsi_reader *reader, fqsi_preamble *preamble) {
    fqsi_title title;
    memset(&title, 0, sizeof title);
    title.line = reader->line;
    const bool tab = fqsi_peek(reader) == '\t';
    title.indent = fqsi_skip_indent(reader);
    if (tab) {
        title.mark = '\t';
        title.marks = 1;
        title.corner = true;
    }
    bool after_over = false;
    fqsi_bare_names names = {{{0}}, 0, false};
    for (int c; !fqsi_ends_line(c = fqsi_peek(reader)) && !fqsi_at_comment(reader, '#');) {
        if (fqsi_is_one_of(c, " \t\f\v,;|[](){}")) {
            title.mark = !title.mark && fqsi_is_one_of(c, ",;\t") ? c : title.mark;
            title.marks += c == title.mark;
            title.corner |= c == title.mark && title.words == 0;
            fqsi_skip(reader);
            continue;
        }
        const fqsi_word word = fqsi_measure_word(reader, &title);
        if (after_over && fqsi_names_ring(reader, &word))
            FQSI_TRY(fqsi_scan_ring_name(reader, &word));
        after_over = strcmp(word.text, "over") == 0;
        fqsi_note_bare_name(reader, &names, &word);
    }
    if (!names.differ && !title.quoted) {
        title.entries += names.count;
        title.worded &= title.entries < title.words;
    }
    if (title.words == 0)
        return FQS_OK;
    preamble->earlier_corner |= preamble->last.corner && preamble->last.words > 1;
    preamble->last = title;
    if (title.entries + title.digits >= preamble->likeliest.entries + preamble->likeliest.digits)
        preamble->likeliest = title;
    return FQS_OK;
}

// Whether a title could be a row of this many entries, with a mistake in it or a name in front.
static inline bool fqsi_could_be_row(const fqsi_title *title, size_t cols, bool packed) {
    if (!title->line)
        return false;
    return title->entries >= cols || (packed && title->digits > 0 && title->digits + 1 >= cols) ||
           (title->words == cols && (2 * title->entries >= cols || !title->worded));
}

// `header` is the line that has been accepted as one, if any.
FQSI_CHECKED fqs_status fqsi_check_titles(fqsi_reader *reader, const fqsi_preamble *preamble, size_t header,
                                          bool packed) {
    if (preamble->length && (preamble->length != reader->cols || preamble->dimension != reader->rows))
        return FQSI_MALFORMED(reader, "expected the %llu x %llu generator matrix of the code, found %zu x %zu",
                              (unsigned long long)preamble->dimension, (unsigned long long)preamble->length,
                              reader->rows, reader->cols);
    const fqsi_size_line *const sizes = &preamble->sizes;
    if (sizes->passed && (sizes->rows != reader->rows || sizes->cols != reader->cols))
        return FQSI_FAIL_AT(reader, sizes->line, FQS_ERR_SYNTAX,
                            "this line seems to give the sizes, %llu x %llu, but the rows after it make %zu x %zu",
                            (unsigned long long)sizes->rows, (unsigned long long)sizes->cols, reader->rows,
                            reader->cols);
    const fqsi_title *const titles[2] = {&preamble->likeliest, &preamble->last};
    for (size_t i = 0; i < 2 && !preamble->length; i++)
        if (titles[i]->line != header && fqsi_could_be_row(titles[i], reader->cols, packed))
            return FQSI_FAIL_AT(reader, titles[i]->line, FQS_ERR_AMBIGUOUS,
                                "this line may be a title, or a row with text in it: mend it, start it with #, or "
                                "name the format table if it is a header");
    return FQS_OK;
}

#endif
