// Rows of digits without separators, as code tables have them: 101|10, perhaps in brackets.
#ifndef FQSI_IO_FORMATS_DIGITS_H
#define FQSI_IO_FORMATS_DIGITS_H

#include "rows.h"

// Lists one line. Blanks between digits are for the caller to vouch for, by naming the format.
FQSI_CHECKED fqs_status fqsi_scan_digit_row(fqsi_reader *reader, bool bracketed) {
    reader->listed = 0;
    if (bracketed)
        FQSI_TRY(fqsi_expect(reader, '[', "["));
    for (bool apart = false;;) {
        const int c = fqsi_peek(reader);
        if (fqsi_is_digit(c) && apart && reader->options.format != FQS_FORMAT_DIGITS)
            return FQSI_FAIL(reader, FQS_ERR_AMBIGUOUS, FQSI_NUMBERS_OR_DIGITS);
        if (fqsi_is_digit(c) && (uint32_t)(c - '0') >= reader->ring->algebra.order)
            return FQSI_FAIL(reader, FQS_ERR_RANGE,
                             "expected a digit below %lu, found %c: " FQSI_KEEP_ONLY_ROWS FQSI_UNLESS_ONE_COLUMN,
                             (unsigned long)reader->ring->algebra.order, c);
        if (fqsi_is_digit(c))
            FQSI_TRY(fqsi_append(reader, (uint32_t)(c - '0')));
        else if (!fqsi_is_blank(c) && c != '|')
            break;
        fqsi_skip(reader);
        if (c == '|')
            fqsi_skip_blanks(reader);
        apart = fqsi_is_blank(c) && reader->listed > 0;
    }
    if (bracketed)
        FQSI_TRY(fqsi_expect(reader, ']', "a digit or ]"));
    const bool ends = fqsi_ends_line(fqsi_skip_blanks(reader)) || fqsi_at_comment(reader, '#');
    return ends && reader->listed > 0 ? FQS_OK : fqsi_expected(reader, "a digit");
}

FQSI_CHECKED fqs_status fqsi_read_digits(fqsi_reader *reader, const fqsi_preamble *above) {
    fqsi_sections sections = {0, 0, 0, false};
    FQSI_TRY(fqsi_need_ring(reader, "a file of digits"));
    fqsi_promise(&reader->source, SIZE_MAX);
    const bool bracketed = fqsi_skip_blanks(reader) == '[';
    do {
        FQSI_TRY(fqsi_scan_digit_row(reader, bracketed));
        if (reader->rows > 0 && reader->listed != reader->cols)
            return FQSI_MALFORMED(
                reader,
                "expected %zu digits, as in the first row, found %zu: " FQSI_KEEP_ONLY_ROWS FQSI_UNLESS_ONE_COLUMN,
                reader->cols, reader->listed);
        FQSI_TRY(fqsi_store_row(reader));
    } while (fqsi_skip_to_row(reader, &sections) != FQSI_END);
    reader->matrix.rows = reader->rows - reader->passed_on;
    FQSI_TRY(fqsi_check_sections(reader, &sections, above));
    return fqsi_check_titles(reader, above, 0, true);
}

#endif
