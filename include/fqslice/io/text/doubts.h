// Signs that rows which parse are not one matrix of entries: see the rule in detect.h.
#ifndef FQSI_IO_TEXT_DOUBTS_H
#define FQSI_IO_TEXT_DOUBTS_H

#include "titles.h"

#define FQSI_NUMBERS_OR_DIGITS "this may be numbers or a row of digits: name the format rows or digits"

// Blocks of rows between blank lines or comments.
typedef struct fqsi_sections {
    size_t rows, last_line; // the rows so far, and the line of the last
    size_t start, least;    // the row at which this block starts, and the fewest rows in an earlier one
    size_t line;            // where the second block starts
    bool commented;         // a comment stands between two rows
} fqsi_sections;

// From the end of a row to the start of the next, or whatever else follows, which it returns. If the caller expects
// several matrices, the end of a block counts as that of the input.
static inline int fqsi_skip_to_row(fqsi_reader *reader, fqsi_sections *sections) {
    sections->last_line = reader->rows > sections->rows ? reader->line : sections->last_line;
    sections->rows = reader->rows;
    bool commented = false;
    int c = 0;
    for (;; fqsi_skip_break(reader)) {
        c = fqsi_skip_blanks(reader);
        const bool comment = fqsi_at_comment(reader, '#');
        if (reader->several && reader->rows > 0 && reader->line > sections->last_line + !comment)
            return FQSI_END;
        commented |= comment && reader->line > sections->last_line;
        c = comment ? fqsi_skip_to_break(reader) : c;
        if (c != '\n' && c != '\r')
            break;
    }
    if (reader->line > sections->last_line + 1 && reader->rows > 0 && c != FQSI_END && !fqsi_is_one_of(c, ",;*)")) {
        const size_t rows = reader->rows - sections->start;
        sections->least = sections->line ? fqsi_min(sections->least, rows) : rows;
        sections->line = sections->line ? sections->line : reader->line;
        sections->start = reader->rows;
        sections->commented |= commented;
    }
    return c;
}

// A stray blank line sets off a single row. Sections have several rows each, or each has a comment above it.
FQSI_CHECKED fqs_status fqsi_check_sections(fqsi_reader *reader, const fqsi_preamble *above,
                                            const fqsi_sections *sections) {
    const bool headed = sections->commented && above->commented;
    if (!sections->line || (!headed && fqsi_min(sections->least, reader->rows - sections->start) < 2))
        return FQS_OK;
    return FQSI_AMBIGUOUS(reader, sections->line,
                          "a second section starts here, which may be another matrix or more rows: choose one with "
                          "the option matrix, or name the format %s to join them",
                          reader->format == FQS_FORMAT_DIGITS ? "digits" : "rows");
}

// Over a small ring, lines of digits are known by the first one. So a run of digits among single numbers is a mistake.
FQSI_CHECKED fqs_status fqsi_check_padding(fqsi_reader *reader) {
    const fqsi_sighting *const padded = &reader->padded;
    if (!fqsi_is_seen(padded) || reader->cols != 1)
        return FQS_OK;
    if (reader->ring->algebra.order > 9)
        return FQSI_AMBIGUOUS(reader, padded->line, FQSI_NUMBERS_OR_DIGITS);
    return FQSI_FAIL_AT(reader, padded->line, FQS_ERR_SYNTAX,
                        "expected a single number, as in the first row, found the run of digits \"%s\"",
                        padded->entry.text);
}

// Whether a title could be a row, with a mistake in it or a name in front.
static inline bool fqsi_could_be_row(const fqsi_reader *reader, const fqsi_line *title) {
    const size_t cols = reader->cols, entries = title->entries + (title->quoted ? 0 : title->roots);
    const bool packed = reader->format == FQS_FORMAT_DIGITS && title->digits > 0 && title->digits + 1 >= cols;
    return title->number &&
           (entries >= cols || packed || (title->cells == cols && (2 * entries >= cols || !title->words)));
}

// Once the rows are read, judges what stood above and between them. `header` is the line that was taken for one, or 0.
FQSI_CHECKED fqs_status fqsi_check_surroundings(fqsi_reader *reader, const fqsi_preamble *above,
                                                const fqsi_sections *sections, size_t header) {
    if (fqsi_is_guessing(reader)) {
        FQSI_TRY(fqsi_check_padding(reader));
        FQSI_TRY(fqsi_check_sections(reader, above, sections));
    }
    if (above->size_line && (above->rows != reader->rows || above->cols != reader->cols))
        return FQSI_FAIL_AT(reader, above->size_line, FQS_ERR_SYNTAX,
                            "expected a matrix of this line's sizes, %llu x %llu, found %zu x %zu",
                            (unsigned long long)above->rows, (unsigned long long)above->cols, reader->rows,
                            reader->cols);
    if (above->may_be_row && fqsi_is_guessing(reader))
        return FQSI_AMBIGUOUS(reader, above->size_line,
                              "this line may give the sizes, or be a row that lacks an entry: name the format rows "
                              "for the sizes, or mend the row");
    const fqsi_line *const titles[2] = {&above->likeliest, &above->last};
    for (size_t i = 0; i < 2; i++)
        if (titles[i]->number != header && fqsi_could_be_row(reader, titles[i]))
            return FQSI_AMBIGUOUS(reader, titles[i]->number,
                                  "this line may be a title, or a row with text in it: mend it, start it with #, or "
                                  "name the format table if it is a header");
    return FQS_OK;
}

#endif
