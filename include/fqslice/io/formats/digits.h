// Rows of digits without separators, as code tables have them: 101|10, perhaps in brackets.
#ifndef FQSI_IO_FORMATS_DIGITS_H
#define FQSI_IO_FORMATS_DIGITS_H

#include "../text/doubts.h"

#define FQSI_UNLESS_NUMBERS "; if each line is one number, name the format rows"

// Lists one line. Blanks between digits are for the caller to vouch for, by naming the format.
FQSI_CHECKED fqs_status fqsi_scan_digit_row(fqsi_reader *reader, bool bracketed) {
    const uint32_t order = reader->ring->algebra.order;
    reader->listed = 0;
    if (bracketed)
        FQSI_TRY(fqsi_expect(reader, '[', "["));
    for (int c = fqsi_skip_blanks(reader); fqsi_is_digit(c) || c == '|'; c = fqsi_skip_blanks(reader)) {
        if (!fqsi_accept(reader, '|') && reader->listed > 0 && fqsi_is_guessing(reader))
            return FQSI_AMBIGUOUS(reader, reader->line, FQSI_NUMBERS_OR_DIGITS);
        for (c = fqsi_skip_blanks(reader); fqsi_is_digit(c); fqsi_skip(reader), c = fqsi_peek(reader)) {
            if ((uint32_t)(c - '0') >= order)
                return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected a digit below %u, found %c" FQSI_UNLESS_NUMBERS,
                                 order, c);
            FQSI_TRY(fqsi_append(reader, (uint32_t)(c - '0')));
        }
    }
    if (bracketed)
        FQSI_TRY(fqsi_expect(reader, ']', "a digit or ]"));
    const bool ends = fqsi_ends_line(fqsi_skip_blanks(reader)) || fqsi_at_comment(reader, '#');
    if (!ends || reader->listed == 0)
        return fqsi_expected(reader, "a digit");
    if (reader->rows > 0 && reader->listed != reader->cols)
        return FQSI_MALFORMED(reader, "expected %zu digits, as in the first row, found %zu" FQSI_UNLESS_NUMBERS,
                              reader->cols, reader->listed);
    return FQS_OK;
}

#endif
