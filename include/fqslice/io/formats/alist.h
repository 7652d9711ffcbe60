// alist, the sparse format of LDPC codes. It lists the ones by columns, and again by rows.
#ifndef FQSI_IO_FORMATS_ALIST_H
#define FQSI_IO_FORMATS_ALIST_H

#include "../../matrix/transpose.h"
#include "../text/numbers.h"
#include "../writer.h"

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
    while (fqsi_skip_blanks(reader) == '0' && fqsi_peek_at(&reader->source, 1) <= ' ')
        fqsi_skip(reader);
    return fqsi_peek(reader);
}

// An empty list may be a blank line, or a line of zeros.
static inline void fqsi_skip_empty_lists(fqsi_reader *reader) {
    while (fqsi_skip_space(reader, '#') == '0' && fqsi_ends_line(fqsi_skip_padding(reader)))
        continue;
}

// The list of a column sets its entries. That of a row clears them, so as to notice any repeat, and sets them again.
FQSI_CHECKED fqs_status fqsi_scan_alist_line(fqsi_reader *reader, size_t place, bool of_row) {
    const size_t weights = reader->listed, weight = reader->list[of_row ? reader->cols + place : place];
    if (weight == 0)
        return FQS_OK;
    fqsi_skip_empty_lists(reader);
    for (size_t i = 0, other = 0; i < weight; i++) {
        FQSI_TRY(fqsi_scan_index(reader, &other, of_row ? reader->cols : reader->rows, of_row ? "a column" : "a row"));
        const size_t row = of_row ? place : other, col = of_row ? other : place;
        if (fqsi_get(&reader->matrix, row, col) != of_row)
            return FQSI_MALFORMED(reader,
                                  "row %zu and column %zu of this alist file disagree, or list each other twice",
                                  row + 1, col + 1);
        fqsi_set(&reader->matrix, row, col, !of_row);
        if (of_row)
            FQSI_TRY(fqsi_append(reader, (uint32_t)col));
    }
    while (reader->listed > weights)
        fqsi_set_zero_to_one(&reader->matrix, place, reader->list[--reader->listed]);
    fqsi_skip_padding(reader);
    return fqsi_expect_line_end(reader, '#');
}

FQSI_CHECKED fqs_status fqsi_read_alist(fqsi_reader *reader) {
    uint64_t sizes[2], largest[2], totals[2] = {0, 0}; // of the columns, and of the rows
    for (size_t i = 0; i < 4; i++)
        FQSI_TRY(fqsi_scan_alist_number(reader, i < 2 ? &sizes[i] : &largest[i - 2], UINT32_MAX, "a size"));
    FQSI_TRY(fqsi_use_ring(reader, 2, true, 0));
    FQSI_TRY(fqsi_check_limit(reader, sizes[1], sizes[0]));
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
    FQSI_TRY(fqsi_use_whole_matrix(reader, sizes[1], sizes[0]));
    fqsi_promise(&reader->source, 4 * (size_t)totals[0]);
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < sizes[side]; i++)
            FQSI_TRY(fqsi_scan_alist_line(reader, i, side == 1));
    fqsi_skip_empty_lists(reader);
    return FQS_OK;
}

static inline size_t fqsi_bits_in_row(const fqs_mat *m, size_t row) {
    size_t weight = 0;
    for (size_t col = 0; col < m->cols; col += 64)
        weight += fqsi_count_bits(m->words[row * m->stride + col / 64] & fqsi_low_bits(m->cols - col));
    return weight;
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

FQSI_CHECKED fqs_status fqsi_write_alist(fqsi_writer *writer) {
    if (writer->m->ring->algebra.order != 2 || fqsi_mat_is_empty(writer->m))
        return FQS_ERR_FORMAT;
    if (!fqsi_have_row(writer, 0)) // a supplier gives this format all the rows at once
        return FQS_ERR_IO;
    fqs_mat columns;
    FQSI_TRY(fqs_mat_init(&columns, writer->m->ring, writer->m->cols, writer->m->rows));
    fqsi_transpose(&columns, &writer->band);
    const fqs_mat *const sides[2] = {&columns, &writer->band};
    size_t largest[2] = {0, 0};
    for (size_t side = 0; side < 2; side++) {
        fqsi_put_number(writer, side ? " " : "", sides[side]->rows, 0);
        for (size_t i = 0; i < sides[side]->rows; i++)
            largest[side] = fqsi_max(largest[side], fqsi_bits_in_row(sides[side], i));
    }
    fqsi_put_number(writer, "\n", largest[0], 0);
    fqsi_put_number(writer, " ", largest[1], 0);
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < sides[side]->rows; i++)
            fqsi_put_number(writer, i ? " " : "\n", fqsi_bits_in_row(sides[side], i), 0);
    fqsi_put_byte(writer, '\n');
    for (size_t side = 0; side < 2; side++)
        fqsi_put_alist_lines(writer, sides[side], largest[side]);
    fqs_mat_clear(&columns);
    return FQS_OK;
}

#endif
