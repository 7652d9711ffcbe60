// alist, the sparse format of LDPC codes. It lists the ones by columns and again by rows, as MacKay does, or in the
// other order, as the ldpc package does. We mark the files that we write in the second order with a comment.
#ifndef FQSI_IO_FORMATS_ALIST_H
#define FQSI_IO_FORMATS_ALIST_H

#include "../../matrix/rows.h"
#include "../../matrix/transpose.h"
#include "../text/titles.h"
#include "../writer.h"

// An alist file starts with two lines of two numbers, and then the weights, which plain rows could match only in 2 x 2.
static inline bool fqsi_is_alist(fqsi_reader *reader, const fqsi_line *first) {
    fqsi_line line = *first;
    const uint64_t cols = line.first[0], rows = line.first[1];
    if (line.cells != 2)
        return false;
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

FQSI_CHECKED fqs_status fqsi_scan_alist_number(fqsi_reader *reader, uint64_t *number, uint64_t most, const char *what) {
    fqsi_skip_space(reader, '#');
    FQSI_TRY(fqsi_scan_size(reader, number, what));
    return *number <= most
               ? FQS_OK
               : FQSI_FAIL(reader, FQS_ERR_RANGE, "expected %s of at most %llu in this alist file, found %llu", what,
                           (unsigned long long)most, (unsigned long long)*number);
}

// Passes the zeros that may pad a list.
static inline int fqsi_skip_padding(fqsi_reader *reader) {
    for (; fqsi_skip_blanks(reader) == '0' && fqsi_peek_at(&reader->source, 1) <= ' '; fqsi_skip(reader))
        reader->source.gap = 0;
    return fqsi_peek(reader);
}

// An empty list may be a blank line, or a line of zeros.
static inline void fqsi_skip_empty_lists(fqsi_reader *reader) {
    while (fqsi_skip_space(reader, '#') == '0' && fqsi_ends_line(fqsi_skip_padding(reader)))
        continue;
}

// Reads the ones of a row or a column. The file's first set of lists puts them in the matrix. A list of the second set
// checks them: it clears each one, so that a repeat shows, and then restores them all.
FQSI_CHECKED fqs_status fqsi_scan_alist_line(fqsi_reader *reader, size_t place, size_t weight, bool of_row,
                                             bool second) {
    const size_t weights = reader->listed;
    fqsi_skip_empty_lists(reader);
    for (size_t i = 0, other = 0; i < weight; i++) {
        FQSI_TRY(fqsi_scan_index(reader, &other, of_row ? reader->cols : reader->rows, of_row ? "a column" : "a row"));
        const size_t row = of_row ? place : other, col = of_row ? other : place;
        if (fqsi_get(&reader->matrix, row, col) != second)
            return FQSI_MALFORMED(reader,
                                  "row %zu and column %zu of this alist file disagree, or list each other twice",
                                  row + 1, col + 1);
        fqsi_set(&reader->matrix, row, col, !second);
        FQSI_TRY(fqsi_append(reader, (uint32_t)other));
    }
    for (size_t i = weights; i < reader->listed && second; i++)
        fqsi_set_zero_to_one(&reader->matrix, of_row ? place : reader->list[i], of_row ? reader->list[i] : place);
    reader->listed = weights;
    fqsi_skip_padding(reader);
    return fqsi_expect_line_end(reader, '#');
}

// Over a larger field, the values follow in blocks of their own, and the lists are only the matrix's support.
FQSI_CHECKED fqs_status fqsi_end_alist(fqsi_reader *reader) {
    fqsi_line next;
    fqsi_skip_empty_lists(reader);
    fqsi_measure_line(reader, &next, 0, false);
    const bool values = next.counts_only && next.cells > 0 && !fqsi_is_alist(reader, &next);
    return values ? fqsi_expected(reader, "the end of a binary alist file") : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_alist(fqsi_reader *reader, const fqsi_preamble *above) {
    const bool rows_first = above->rows_first || reader->options.format == FQS_FORMAT_ALIST_ROWS;
    const size_t first_line = reader->line;
    uint64_t sizes[4], totals[2] = {0, 0}; // the last two sizes are the largest weights
    for (size_t i = 0; i < 4; i++)
        FQSI_TRY(fqsi_scan_alist_number(reader, &sizes[i], UINT32_MAX, "a size"));
    FQSI_TRY(fqsi_use_ring(reader, 2, true, 0));
    FQSI_TRY(fqsi_check_limit(reader, sizes[!rows_first], sizes[rows_first]));
    for (size_t side = 0; side < 2; side++)
        for (uint64_t i = 0, weight = 0; i < sizes[side]; i++) {
            fqsi_promise(&reader->source, 2 * (size_t)(sizes[side] - i - 1));
            FQSI_TRY(fqsi_scan_alist_number(reader, &weight, sizes[1 - side], "a weight"));
            FQSI_TRY(fqsi_append(reader, (uint32_t)weight));
            totals[side] += weight;
        }
    if (totals[0] != totals[1])
        return FQSI_MALFORMED(reader, "the weights of the rows and of the columns of this alist file disagree");
    FQSI_TRY(fqsi_expect_line_end(reader, '#'));
    FQSI_TRY(fqsi_use_whole_matrix(reader, sizes[!rows_first], sizes[rows_first]));
    fqsi_promise(&reader->source, 4 * (size_t)totals[0]);
    for (size_t side = 0, list = 0; side < 2; side++)
        for (size_t i = 0; i < sizes[side]; i++, list++)
            if (reader->list[list] > 0)
                FQSI_TRY(fqsi_scan_alist_line(reader, i, reader->list[list], (side == 0) == rows_first, side == 1));
    FQSI_TRY(fqsi_end_alist(reader));
    if (rows_first || reader->cols >= reader->rows || !fqsi_is_guessing(reader)) // checks are seldom taller than wide
        return FQS_OK;
    return FQSI_AMBIGUOUS(
        reader, first_line,
        "this alist file may have the columns first, and be %zu x %zu, or the rows first, and be %zu x "
        "%zu: name the format alist or alist-rows",
        reader->rows, reader->cols, reader->cols, reader->rows);
}

// Lists are padded, as the format's first readers need.
static inline void fqsi_put_alist_lines(fqsi_writer *writer, const fqs_mat *m, size_t largest) {
    for (size_t i = 0; i < m->rows && !writer->failed; i++) {
        size_t count = 0;
        for (size_t col = 0; col < m->cols; col += 64)
            for (uint64_t bits = m->words[i * m->stride + col / 64] & fqsi_low_bits(m->cols - col); bits;
                 bits &= bits - 1)
                fqsi_put_number(writer, count++ ? " " : "", col + fqsi_lowest_bit(bits) + 1, 0);
        for (; count < largest; count++)
            fqsi_put_text(writer, count ? " 0" : "0");
        fqsi_put_byte(writer, '\n');
    }
}

FQSI_CHECKED fqs_status fqsi_write_alist(fqsi_writer *writer, bool rows_first) {
    if (writer->m->ring->algebra.order != 2 || fqsi_mat_is_empty(writer->m))
        return FQS_ERR_FORMAT;
    if (!fqsi_have_row(writer, 0)) // a supplier gives this format all the rows at once
        return FQS_ERR_IO;
    FQSI_CALL call = fqsi_call_on(writer->m->ring);
    fqs_mat columns;
    size_t *weights[2], largest[2] = {0, 0};
    FQSI_TRY(fqsi_temporary(&columns, &call, writer->m->cols, writer->m->rows));
    fqsi_transpose(&columns, &writer->band);
    const fqs_mat *const sides[2] = {rows_first ? &writer->band : &columns, rows_first ? &columns : &writer->band};
    for (size_t side = 0; side < 2; side++) {
        weights[side] = (size_t *)fqsi_temporary_array(&call, sides[side]->rows, sizeof(size_t));
        FQSI_TRY(weights[side] ? fqs_row_weights(weights[side], sides[side]) : FQS_ERR_NO_MEMORY);
        for (size_t i = 0; i < sides[side]->rows; i++)
            largest[side] = fqsi_max(largest[side], weights[side][i]);
    }
    fqsi_put_number(writer, rows_first ? FQSI_ROWS_FIRST "\n" : "", sides[0]->rows, 0);
    fqsi_put_number(writer, " ", sides[1]->rows, 0);
    fqsi_put_number(writer, "\n", largest[0], 0);
    fqsi_put_number(writer, " ", largest[1], 0);
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < sides[side]->rows; i++)
            fqsi_put_number(writer, i ? " " : "\n", weights[side][i], 0);
    fqsi_put_byte(writer, '\n');
    for (size_t side = 0; side < 2; side++)
        fqsi_put_alist_lines(writer, sides[side], largest[side]);
    return FQS_OK;
}

#endif
