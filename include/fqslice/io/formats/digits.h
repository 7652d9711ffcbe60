// Rows of digits without separators, as code tables have them: 101|10, perhaps in brackets.
#ifndef FQSI_IO_FORMATS_DIGITS_H
#define FQSI_IO_FORMATS_DIGITS_H

#include "rows.h"

// Lists one line. Blanks between digits are for the caller to vouch for, by naming the format.
FQSI_CHECKED fqs_status fqsi_scan_digit_row(fqsi_reader *r, bool bracketed) {
    r->listed = 0;
    if (bracketed)
        FQSI_TRY(fqsi_expect(r, '[', "["));
    for (bool apart = false;;) {
        const int c = fqsi_peek(r);
        if (fqsi_is_digit(c) && apart && r->options.format != FQS_FORMAT_DIGITS)
            return FQSI_FAIL(r, FQS_ERR_AMBIGUOUS, FQSI_NUMBERS_OR_DIGITS);
        if (fqsi_is_digit(c) && (uint32_t)(c - '0') >= r->ring->algebra.order)
            return FQSI_FAIL(r, FQS_ERR_RANGE,
                             "expected a digit below %lu, found %c: " FQSI_KEEP_ONLY_ROWS FQSI_UNLESS_ONE_COLUMN,
                             (unsigned long)r->ring->algebra.order, c);
        if (fqsi_is_digit(c))
            FQSI_TRY(fqsi_append(r, (uint32_t)(c - '0')));
        else if (!fqsi_is_blank(c) && c != '|')
            break;
        fqsi_skip(r);
        if (c == '|')
            fqsi_skip_blanks(r);
        apart = fqsi_is_blank(c) && r->listed > 0;
    }
    if (bracketed)
        FQSI_TRY(fqsi_expect(r, ']', "a digit or ]"));
    const bool ends = fqsi_ends_line(fqsi_skip_blanks(r)) || fqsi_at_comment(r, '#');
    return ends && r->listed > 0 ? FQS_OK : fqsi_expected(r, "a digit");
}

FQSI_CHECKED fqs_status fqsi_read_digits(fqsi_reader *r, const fqsi_preamble *above) {
    fqsi_sections sections = {0, 0, 0, false};
    FQSI_TRY(fqsi_need_ring(r, "a file of digits"));
    fqsi_promise(&r->source, SIZE_MAX);
    const bool bracketed = fqsi_skip_blanks(r) == '[';
    do {
        FQSI_TRY(fqsi_scan_digit_row(r, bracketed));
        if (r->rows > 0 && r->listed != r->cols)
            return FQSI_FAIL(
                r, FQS_ERR_SYNTAX,
                "expected %zu digits, as in the first row, found %zu: " FQSI_KEEP_ONLY_ROWS FQSI_UNLESS_ONE_COLUMN,
                r->cols, r->listed);
        FQSI_TRY(fqsi_store_row(r));
    } while (fqsi_skip_to_row(r, &sections) != FQSI_END);
    r->matrix.rows = r->rows;
    FQSI_TRY(fqsi_check_sections(r, &sections, above));
    return fqsi_check_titles(r, above, 0, true);
}

#endif
