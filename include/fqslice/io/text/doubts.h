// Signs that rows which parse are not one matrix of numbers: see the rule in detect.h. Naming the format settles them.
#ifndef FQSI_IO_TEXT_DOUBTS_H
#define FQSI_IO_TEXT_DOUBTS_H

#include "titles.h"

#define FQSI_NUMBERS_OR_DIGITS "this may be numbers or a row of digits: name the format rows or digits"
#define FQSI_KEEP_ONLY_ROWS "delete each line that is no row of the matrix, or start it with #"
#define FQSI_UNLESS_ONE_COLUMN "; only if the matrix is one column of numbers, name the format rows"

// Blocks of rows between blank lines or comments.
typedef struct fqsi_sections {
    size_t start, least; // the row at which this block starts, and the fewest rows in an earlier one
    size_t line;         // where the second block starts
    bool commented;      // a comment stands between two rows
} fqsi_sections;

// From the end of a row to the start of the next, or whatever else follows, which it returns.
static inline int fqsi_skip_to_row(fqsi_reader *reader, fqsi_sections *sections) {
    bool commented = false;
    const size_t line = reader->line;
    int c = 0;
    for (;; fqsi_skip_break(reader)) {
        c = fqsi_skip_blanks(reader);
        if (fqsi_at_comment(reader, '#')) {
            commented |= reader->line > line;
            c = fqsi_skip_to_break(reader);
        }
        if (c != '\n' && c != '\r')
            break;
    }
    if (reader->line > line + 1 && reader->rows > 0 &&
        (fqsi_is_digit(c) || fqsi_is_letter(c) || fqsi_is_one_of(c, "[+-.\"$"))) {
        const size_t rows = reader->rows - sections->start;
        sections->least = sections->line ? fqsi_min(sections->least, rows) : rows;
        sections->line = sections->line ? sections->line : reader->line;
        sections->start = reader->rows;
        sections->commented |= commented;
    }
    return c;
}

// The first cells, in case they are runs of digits and not numbers.
typedef struct fqsi_packing {
    size_t cells, digits, row_digits; // in all; in this row; in the first
    size_t strays;                    // digits that are no elements
    bool ruled_out, uneven, padded, large;
} fqsi_packing;

static inline bool fqsi_watches_packing(const fqsi_reader *reader, const fqsi_packing *packing) {
    return !packing->ruled_out && (reader->rows < 4 || packing->cells < 1024 || reader->cols == 1);
}

// Looks at the cell that comes next.
static inline void fqsi_note_cell(fqsi_reader *reader, fqsi_packing *packing) {
    const uint32_t order = reader->ring ? reader->ring->algebra.order : 2;
    size_t length = 0;
    uint64_t value = 0;
    for (int c; length < 4096 && fqsi_is_digit(c = fqsi_peek_at(&reader->source, length)); length++) {
        packing->strays += (uint32_t)(c - '0') >= order;
        value = value < order ? 10 * value + (uint64_t)(c - '0') : value;
    }
    packing->ruled_out = length == 0 || fqsi_is_one_of(fqsi_peek_at(&reader->source, length), ".eE,;*");
    packing->padded |= length > 1 && fqsi_peek(reader) == '0';
    packing->large |= length > 1 && value >= order;
    packing->cells++;
    packing->digits += length;
}

// Before the row is counted.
static inline void fqsi_note_row(const fqsi_reader *reader, fqsi_packing *packing) {
    if (!fqsi_watches_packing(reader, packing))
        return;
    packing->row_digits = reader->rows == 0 ? packing->digits : packing->row_digits;
    packing->uneven |= packing->digits != packing->row_digits;
    packing->digits = 0;
}

static inline bool fqsi_may_be_packed(const fqsi_reader *reader, const fqsi_packing *packing) {
    const bool has_digits = reader->ring->algebra.order <= 9, digits_fit = has_digits && packing->strays <= 1;
    if (packing->ruled_out || (!packing->large && !packing->padded))
        return false;
    if (reader->cols == 1)
        return packing->padded || !packing->uneven || digits_fit;
    return has_digits ? digits_fit && (packing->padded || !packing->uneven)
                      : packing->padded && packing->large && !packing->uneven;
}

FQSI_CHECKED fqs_status fqsi_check_packing(fqsi_reader *reader, const fqsi_packing *packing, size_t line) {
    if (reader->options.format != FQS_FORMAT_AUTO || !fqsi_may_be_packed(reader, packing))
        return FQS_OK;
    return FQSI_FAIL_AT(reader, line, FQS_ERR_AMBIGUOUS, FQSI_NUMBERS_OR_DIGITS);
}

// Lines of one number each, and of different lengths, may be some parameters and then a matrix of digits. Naming a
// format would make one matrix of them all.
FQSI_CHECKED fqs_status fqsi_check_for_parameters(fqsi_reader *reader, const fqsi_packing *packing, size_t line) {
    if (reader->options.format != FQS_FORMAT_AUTO || reader->cols != 1 || !packing->uneven ||
        !fqsi_may_be_packed(reader, packing))
        return FQS_OK;
    // With leading zeros, they are no column of numbers.
    return FQSI_FAIL_AT(reader, line, packing->padded ? FQS_ERR_SYNTAX : FQS_ERR_AMBIGUOUS,
                        "some lines seem to be parameters, and the others a row of digits each: " FQSI_KEEP_ONLY_ROWS
                        "%s",
                        packing->padded ? "" : FQSI_UNLESS_ONE_COLUMN);
}

// A stray blank line sets off a single row. Sections have several rows each, or each has a comment above it.
FQSI_CHECKED fqs_status fqsi_check_sections(fqsi_reader *reader, const fqsi_sections *sections,
                                            const fqsi_preamble *preamble) {
    const bool headed = sections->commented && preamble->commented;
    if (reader->options.format != FQS_FORMAT_AUTO || !sections->line ||
        (!headed && fqsi_min(sections->least, reader->rows - sections->start) < 2))
        return FQS_OK;
    return FQSI_FAIL_AT(reader, sections->line, FQS_ERR_AMBIGUOUS,
                        "a second section or variable seems to start here: save each matrix in a file of its own, or "
                        "name the format to read all the rows as one");
}

#endif
