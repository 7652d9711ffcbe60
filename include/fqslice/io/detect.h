// Recognising a text format by its first line that is no comment or title.
//
// The rule: a line is skipped only when it cannot be data, and a cell is dropped only when the file's structure marks
// it as a label. A file with two readings is refused, unless the caller has named the format. Whether a title could be
// a row depends on the rows, so it is measured here and judged after them.
#ifndef FQSI_IO_DETECT_H
#define FQSI_IO_DETECT_H

#include "formats/alist.h"
#include "formats/meataxe_text.h"
#include "text/doubts.h"
#include "text/lookalikes.h"

// The order of the caller's ring, or else of the one that a title names, or else 0.
static inline uint64_t fqsi_likely_order(const fqsi_reader *reader) {
    return reader->ring ? reader->ring->algebra.order : reader->titled.order;
}

static inline bool fqsi_has_textual_header(const char *text) {
    const char *const field = strstr(text, "field=");
    const bool headed = strncmp(text, "matrix", 6) == 0 || strncmp(text, "permutation", 11) == 0;
    return (field && fqsi_is_digit(field[6])) || strstr(text, "rows=") || strstr(text, "nor=") ||
           ((headed || strncmp(text, "integer", 7) == 0) && strchr(text, '='));
}

// The format that a line starts, or FQS_FORMAT_AUTO for a title.
static inline fqs_format fqsi_format_of_line(fqsi_reader *reader, const fqsi_line *line) {
    const char *const text = line->text;
    fqsi_meataxe_header header;
    if (text[0] == '%' || (text[0] == '"' && text[1] == '%') || strstr(text, "%%matrixmarket"))
        return strstr(text, "%matrixmarket") || strstr(text, "% matrixmarket") ? FQS_FORMAT_MATRIX_MARKET
                                                                               : FQS_FORMAT_AUTO;
    if (strstr(text, "code over "))
        return FQS_FORMAT_AUTO;
    if (fqsi_is_digit_row(line))
        return FQS_FORMAT_DIGITS;
    if (strstr(text, "meataxefileinfo"))
        return FQS_FORMAT_MEATAXE;
    if (fqsi_opens_literal(line))
        return FQS_FORMAT_GAP;
    if (fqsi_has_textual_header(text))
        return FQS_FORMAT_MEATAXE;
    if (fqsi_is_sms_header(line))
        return FQS_FORMAT_SMS;
    const bool aligned = line->cells != 4 || strstr(text, "  "); // and not just four numbers of the right lengths
    if (aligned && fqsi_peek_fixed_header(&reader->source, &header) &&
        fqsi_is_plausible_header(header.mode, header.order))
        return FQS_FORMAT_MEATAXE;
    return fqsi_is_plain_row(line) ? FQS_FORMAT_ROWS : FQS_FORMAT_AUTO;
}

// Whether a line of 0, 1, 2, ... is a header that a quote or an indent sets apart, above rows with a label each.
static inline bool fqsi_numbers_columns(const fqsi_reader *reader, const fqsi_line *line, const fqsi_line *next) {
    if (line->numbering.broken || (!line->quoted && line->indent < 2))
        return false;
    if (line->whole && next->whole)
        return next->cells == line->cells + 1 && line->fields > line->marks;
    return fqsi_is_guessing(reader) && next->cells > 0; // too long to count, so the rows will tell
}

// Notes a line of "rows columns", perhaps with the ring's order, if it cannot be a row and the next line fits it.
static inline bool fqsi_note_sizes(fqsi_reader *reader, fqsi_preamble *above, const fqsi_line *next) {
    const fqsi_line *const line = &above->first_row;
    const uint64_t order = fqsi_likely_order(reader), rows = line->first[0], cols = line->first[1];
    const bool ends_in_order = line->cells == 3 && line->first[2] == order && order > 0;
    if (!line->whole || line->text[strspn(line->text, "0123456789 ,;")] || (line->cells != 2 && !ends_in_order))
        return false;
    const bool no_row = next->cells != line->cells || (ends_in_order && fqsi_over_extension(reader));
    const bool wide = next->entries == next->cells && (next->whole ? next->cells == cols : next->cells <= cols);
    if (next->cells == 0 || !no_row || !(wide || (fqsi_is_digit_row(next) && order <= 9)))
        return false;
    above->size_line = reader->line;
    above->rows = rows;
    above->cols = cols;
    above->may_be_row = line->cells == 2 && (cols == 3 || (cols == 1 && rows == 1)) && rows < order && cols < order;
    return true;
}

// Four numbers are a MeatAxe header or a row. The next line tells, unless it holds four numbers too. A header over
// another field than the caller's is left to lookalikes.h, which sees whether the rest fits it.
FQSI_CHECKED fqs_status fqsi_tell_header_from_row(fqsi_reader *reader, const fqsi_line *line, const fqsi_line *next) {
    const uint64_t order = fqsi_likely_order(reader);
    const bool own = line->first[1] == order, holds_no_element = own && fqsi_field_of(order).degree > 1;
    if (next->cells > 0 ? next->cells != 4 || next->entries != 4 || holds_no_element : own)
        reader->format = FQS_FORMAT_MEATAXE;
    else if (order == 0)
        return FQSI_FAIL(reader, FQS_ERR_NEED_RING,
                         FQSI_HEADER_OR_ROW "name the format meataxe, or give the rows' ring");
    else if (own || line->first[0] == 12)
        return FQSI_AMBIGUOUS(reader, line->number, FQSI_HEADER_OR_ROW "name the format meataxe or rows");
    return FQS_OK;
}

// With no format named, the one that the first row suggests stands unless that row is a close call.
FQSI_CHECKED fqs_status fqsi_check_first_row(fqsi_reader *reader, const fqsi_preamble *above, const fqsi_line *next) {
    const fqsi_line *const line = &above->first_row;
    const uint64_t order = fqsi_likely_order(reader), last = line->numbering.first + line->cells - 1;
    const bool digits_fit = order <= 9 && !strpbrk(line->text, &"0123456789"[fqsi_min((size_t)order, 10)]);
    if (reader->format == FQS_FORMAT_DIGITS) {
        if (order > 9)
            reader->format = line->text[0] == '[' ? FQS_FORMAT_GAP : FQS_FORMAT_ROWS;
        return order > 9 && line->bars ? FQSI_AMBIGUOUS(reader, line->number, FQSI_NUMBERS_OR_DIGITS) : FQS_OK;
    }
    if (reader->format == FQS_FORMAT_ROWS && line->counts_only && line->cells == 4 && !above->size_line &&
        fqsi_is_plausible_header(line->first[0], line->first[1]))
        FQSI_TRY(fqsi_tell_header_from_row(reader, line, next));
    if (reader->format != FQS_FORMAT_ROWS && reader->format != FQS_FORMAT_GAP)
        return FQS_OK;
    if (fqsi_has_digit_runs(line) && digits_fit && (line->padded || !above->last.number))
        return FQSI_AMBIGUOUS(reader, line->number, FQSI_NUMBERS_OR_DIGITS);
    const bool as_pandas = line->mark == ',' && line->numbering.first == 0 && line->cells >= 4;
    if (reader->format == FQS_FORMAT_ROWS && !line->numbering.broken && next->cells > 0 && order > 0 &&
        above->last.cells + 1 < line->cells && (as_pandas || (last >= order && last > 3)))
        return FQSI_AMBIGUOUS(reader, line->number,
                              "this row may be the columns' numbers or data: name the format table to drop it, or rows "
                              "to keep it");
    return FQS_OK;
}

// Looks at the next line, and sets the reader's format if the data starts there. Otherwise it passes that line.
FQSI_CHECKED fqs_status fqsi_detect_line(fqsi_reader *reader, fqsi_preamble *above) {
    const fqs_format named = reader->options.format;
    const fqsi_line *const line = &above->first_row, *const header = &above->last;
    fqsi_measure_line(reader, &above->first_row, 0, false);
    if (!line->whole && !line->text[0] && fqsi_is_blank(fqsi_peek(reader))) {
        fqsi_skip_blanks(reader);
        fqsi_measure_line(reader, &above->first_row, 0, false);
    }
    if (line->control)
        return FQSI_MALFORMED(reader,
                              "expected ASCII or UTF-8 text, or a binary format that is read, found the byte 0x%02x; "
                              "convert text in another encoding with iconv -f ENCODING -t UTF-8",
                              (unsigned)line->control - 1);
    fqs_format format = fqsi_format_of_line(reader, line);
    // The first line of a table is its header, whatever it holds. After a header, a row may start with its label.
    if (named == FQS_FORMAT_TABLE && format != FQS_FORMAT_GAP && !header->number)
        format = FQS_FORMAT_AUTO;
    else if (format == FQS_FORMAT_AUTO && fqsi_is_labelled_row(line, header))
        format = FQS_FORMAT_ROWS;
    fqsi_line next = *line;
    const bool plain =
        named == FQS_FORMAT_AUTO || named == FQS_FORMAT_ROWS || named == FQS_FORMAT_CSV || named == FQS_FORMAT_DIGITS;
    if (format == FQS_FORMAT_ROWS && plain && (line->cells <= 4 || !line->numbering.broken)) { // no other is in doubt
        fqsi_peek_next_line(reader, &next);
        if (!header->corner && !header->quoted && fqsi_numbers_columns(reader, line, &next))
            format = FQS_FORMAT_AUTO;
        else if (!above->size_line && fqsi_note_sizes(reader, above, &next))
            return FQS_OK;
        else if (named == FQS_FORMAT_AUTO && line->counts_only && !above->size_line && fqsi_is_alist(reader, line))
            format = FQS_FORMAT_ALIST;
    }
    if (format == FQS_FORMAT_AUTO)
        return fqsi_pass_title(reader, line, above);
    const bool nested_rows = named == FQS_FORMAT_ROWS && (format == FQS_FORMAT_GAP || line->text[0] == '[');
    reader->format = named == FQS_FORMAT_AUTO ? format : nested_rows ? FQS_FORMAT_GAP : fqsi_parent_format(named);
    return named == FQS_FORMAT_AUTO ? fqsi_check_first_row(reader, above, &next) : FQS_OK;
}

// Passes comments, titles and sizes, and stops at the start of the first line of the data.
FQSI_CHECKED fqs_status fqsi_detect_text(fqsi_reader *reader, fqsi_preamble *above) {
    for (;; fqsi_skip_break(reader)) {
        FQSI_TRY(fqsi_detect_line(reader, above));
        if (reader->format != FQS_FORMAT_AUTO)
            return FQS_OK;
        if (fqsi_skip_to_break(reader) == FQSI_END)
            return above->last.number || above->size_line
                       ? FQSI_FAIL_AT(reader, above->last.number, FQS_ERR_SYNTAX, "expected a matrix, found only text")
                       : FQSI_FAIL(reader, FQS_ERR_END_OF_INPUT, "expected a matrix, found the end of the file");
    }
}

#endif
