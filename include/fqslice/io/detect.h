// Recognising a text format by its first line that is no comment or title.
//
// The rule: a line is skipped only when it cannot be data, and a cell is dropped only when the file's structure marks
// it as a label. Anything else that is not understood is an error, which names the line, what the file seems to be,
// and the remedy. Whether a title could be a row depends on the rows, so it is measured here and judged after them.
#ifndef FQSI_IO_DETECT_H
#define FQSI_IO_DETECT_H

#include "formats/meataxe_text.h"
#include "text/doubts.h"
#include "text/line_kinds.h"
#include "text/preamble.h"

static inline bool fqsi_is_prime_power(uint64_t n) {
    uint64_t p = 2;
    while (p * p <= n && n % p != 0)
        p++;
    while (n > p && n % p == 0)
        n /= p;
    return n >= 2 && (n == p || p * p > n);
}

static inline bool fqsi_is_plausible_header(uint64_t mode, uint64_t order) {
    if (mode == 12 || mode == 13)
        return order <= 1 || (mode == 13 && order < 1000000);
    return mode >= 1 && mode <= 6 && order < (mode == 1 ? 10 : 1000000) && fqsi_is_prime_power(order);
}

// Four numbers are a MeatAxe header or a row. The next line tells, unless it holds four numbers too.
FQSI_CHECKED fqs_status fqsi_tell_header_from_row(fqsi_reader *reader, const fqsi_line *line, fqs_format *format) {
    const uint64_t mode = line->first[0], order = line->first[1], rows = line->first[2], cols = line->first[3];
    *format = FQS_FORMAT_MEATAXE;
    if (!reader->ring && reader->titled.order != order)
        FQSI_TRY(fqsi_use_titled_ring(reader));
    if (!reader->ring || (mode <= 6 && rows == 0))
        return FQS_OK;
    fqsi_line next = *line;
    fqsi_peek_next_line(reader, &next);
    if (next.cells > 0 && (next.cells != 4 || next.numbers != 4))
        return FQS_OK;
    const bool body_fits = mode == 2 || mode >= 12 ? rows == 4 : mode != 1 && cols == 4;
    if (next.cells == 4 && !body_fits) {
        *format = FQS_FORMAT_ROWS;
        return FQS_OK;
    }
    // In an extension field, no row holds the order itself.
    if (reader->ring->algebra.degree > 1 && order >= reader->ring->algebra.order)
        return FQS_OK;
    return FQSI_FAIL(reader, FQS_ERR_AMBIGUOUS,
                     "these four numbers may be a MeatAxe header or the first row: name the format");
}

// An alist file starts with two lines of two numbers, and then the weights, which plain rows could match only in 2 x 2.
static inline bool fqsi_is_alist(fqsi_reader *reader, const fqsi_line *first) {
    fqsi_line line = *first;
    const uint64_t cols = line.first[0], rows = line.first[1];
    fqsi_peek_next_line(reader, &line);
    if (line.cells != 2 || !line.counts_only || line.first[0] > rows || line.first[1] > cols)
        return false;
    fqsi_peek_next_line(reader, &line);
    if (!line.counts_only || line.cells == 0 || line.cells > cols || (line.cells < cols && line.cells <= 2))
        return false;
    if (cols != 2)
        return true;
    fqsi_peek_next_line(reader, &line);
    return rows == 2 ? line.cells == 2 && (!reader->ring || reader->ring->algebra.order == 2)
                     : line.cells > 2 || (rows == 1 && line.cells == 1);
}

// The format that a line starts, or FQS_FORMAT_AUTO for a title.
static inline fqs_format fqsi_format_of_line(fqsi_reader *reader, const fqsi_line *line) {
    const char *const text = line->text;
    fqsi_meataxe_header header;
    if (text[0] == '%' || (text[0] == '"' && text[1] == '%') || strstr(text, "%%matrixmarket"))
        return strstr(text, "%matrixmarket") || strstr(text, "% matrixmarket") ? FQS_FORMAT_MATRIX_MARKET
                                                                               : FQS_FORMAT_AUTO;
    uint64_t order = 0;
    bool field = false;
    if (strstr(text, "code over ") || (!strpbrk(text, "[{") && fqsi_find_titled_ring(text, &order, &field)))
        return FQS_FORMAT_AUTO;
    if (fqsi_is_digit_row(line))
        return FQS_FORMAT_DIGITS;
    if (fqsi_opens_literal(line) && strncmp(text, "meataxefileinfo", 15) != 0)
        return FQS_FORMAT_GAP;
    const bool headed = strncmp(text, "matrix", 6) == 0 || strncmp(text, "permutation", 11) == 0;
    if (strstr(text, "meataxefileinfo") || strstr(text, "field=") || strstr(text, "rows=") || strstr(text, "nor=") ||
        ((headed || strncmp(text, "integer", 7) == 0) && strchr(text, '=')))
        return FQS_FORMAT_MEATAXE;
    if (fqsi_is_sms_header(line))
        return FQS_FORMAT_SMS;
    if (fqsi_peek_fixed_header(&reader->source, &header) && fqsi_is_plausible_header(header.mode, header.order))
        return FQS_FORMAT_MEATAXE;
    return fqsi_is_plain_row(line) ? FQS_FORMAT_ROWS : FQS_FORMAT_AUTO;
}

// What the caller named, or else what the first line of the data suggests, stands unless that line is a close call.
FQSI_CHECKED fqs_status fqsi_settle_format(fqsi_reader *reader, const fqsi_line *line, bool after_sizes,
                                           fqs_format *format) {
    const fqs_format named = reader->options.format;
    const fqs_format as_numbers = line->text[0] == '[' ? FQS_FORMAT_GAP : FQS_FORMAT_ROWS;
    if (named != FQS_FORMAT_AUTO) {
        *format = named == FQS_FORMAT_ROWS && (*format == FQS_FORMAT_GAP || as_numbers == FQS_FORMAT_GAP)
                      ? FQS_FORMAT_GAP
                      : named;
    } else if (*format == FQS_FORMAT_DIGITS && reader->ring && reader->ring->algebra.order > 9) {
        *format = as_numbers;
        if (strchr(line->text, '|'))
            return FQSI_FAIL(reader, FQS_ERR_AMBIGUOUS, FQSI_NUMBERS_OR_DIGITS);
    } else if (*format == FQS_FORMAT_ROWS && line->counts_only && line->whole && !after_sizes) {
        if (line->cells == 4 && fqsi_is_plausible_header(line->first[0], line->first[1]))
            return fqsi_tell_header_from_row(reader, line, format);
        if (line->cells == 2 && fqsi_is_alist(reader, line))
            *format = FQS_FORMAT_ALIST;
    }
    return FQS_OK;
}

// The first line of numbers may be the sizes, which are then passed. Sets *format to FQS_FORMAT_AUTO if so.
FQSI_CHECKED fqs_status fqsi_check_for_sizes(fqsi_reader *reader, const fqsi_line *line, fqsi_size_line *sizes,
                                             fqs_format *format) {
    const fqs_format named = reader->options.format;
    if (named != FQS_FORMAT_ROWS && line->counts_only && line->cells == 3 && fqsi_is_alist(reader, line) &&
        line->first[0] > 2)
        return FQSI_MALFORMED(
            reader, "this seems to be a non-binary alist file, with the field's order after the sizes, and only "
                    "binary ones are read: convert it to Matrix Market");
    if (named != FQS_FORMAT_AUTO && named != FQS_FORMAT_ROWS && named != FQS_FORMAT_CSV && named != FQS_FORMAT_DIGITS)
        return FQS_OK;
    *sizes = fqsi_as_sizes(reader, line);
    sizes->passed = sizes->line && fqsi_sizes_are_certain(reader, line, sizes);
    *format = sizes->passed ? FQS_FORMAT_AUTO : *format;
    return FQS_OK;
}

// Passes comments, titles and sizes, and stops at the start of the first line of the data.
FQSI_CHECKED fqs_status fqsi_detect_text(fqsi_reader *reader, fqs_format *format, fqsi_preamble *above) {
    fqsi_line line;
    for (bool in_octave = false;; fqsi_skip_break(reader)) {
        fqsi_peek_line(reader, 0, &line);
        if (!line.whole && !line.text[0] && fqsi_is_blank(fqsi_peek(reader))) {
            fqsi_skip_blanks(reader);
            fqsi_peek_line(reader, 0, &line);
        }
        *format = fqsi_format_of_line(reader, &line);
        // The first line of a table is its header, whatever it holds. After a header, a row may start with its label.
        const fqsi_title *const header = &above->last;
        const bool table = reader->options.format == FQS_FORMAT_TABLE;
        if (table && *format != FQS_FORMAT_GAP && !header->line)
            *format = FQS_FORMAT_AUTO;
        else if (*format == FQS_FORMAT_AUTO && fqsi_is_labelled_row(&line, header))
            *format = FQS_FORMAT_ROWS;
        const bool rows = *format == FQS_FORMAT_ROWS;
        if (*format == FQS_FORMAT_DIGITS) // whether they are digits depends on the ring
            FQSI_TRY(fqsi_use_titled_ring(reader));
        if (rows && !above->sizes.passed)
            FQSI_TRY(fqsi_check_for_sizes(reader, &line, &above->sizes, format));
        if (*format != FQS_FORMAT_AUTO)
            return fqsi_settle_format(reader, &line, above->sizes.passed, format);
        if (!rows)
            FQSI_TRY(fqsi_pass_line(reader, &line, above, &in_octave));
        if (fqsi_skip_to_break(reader) == FQSI_END)
            return header->line
                       ? FQSI_MALFORMED(reader, "expected a matrix, found only text: labelled rows need a header")
                       : FQSI_FAIL(reader, FQS_ERR_END_OF_INPUT, "expected a matrix, found the end of the file");
    }
}

#endif
