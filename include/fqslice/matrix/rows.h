// Operations on single rows and columns.
#ifndef FQSI_MATRIX_ROWS_H
#define FQSI_MATRIX_ROWS_H

#include "linear.h"

static inline void fqsi_swap_rows(const fqs_mat *m, size_t i, size_t j) {
    const fqsi_block block = fqsi_block_of(m);
    if (i != j)
        fqsi_block_swap_rows(&block, m->ring->planes, i, j);
}

static inline void fqsi_reverse_rows(const fqs_mat *m) {
    for (size_t i = 0; i < m->rows / 2; i++)
        fqsi_swap_rows(m, i, m->rows - 1 - i);
}

// Multiplies one row in place.
static inline void fqsi_scale_row(const fqs_ring *ring, const fqsi_block *row, uint32_t scalar) {
    if (scalar < ring->algebra.radix) {
        fqsi_scale(ring, row, row, scalar);
        return;
    }
    uint64_t words[FQSI_MAX_PLANES][32] = {{0}};
    for (size_t col = 0; col < row->cols; col += 64 * FQSI_COUNT_OF(words[0])) {
        const fqsi_block part =
            fqsi_block_part(row, 0, col, 1, fqsi_min(row->cols - col, 64 * FQSI_COUNT_OF(words[0])));
        const fqsi_block copy = {words[0], 1, part.cols, 0, FQSI_COUNT_OF(words[0])};
        fqsi_block_assign(&copy, &part, ring->planes);
        fqsi_scale(ring, &part, &copy, scalar);
    }
}

// The column of a row's first nonzero entry, or else the number of columns.
static inline size_t fqsi_first_nonzero(const fqs_mat *m, size_t row) {
    const fqsi_block block = fqsi_block_of(m);
    for (size_t w = 0; w < fqsi_words(m->cols); w++) {
        const uint64_t nonzero = fqsi_block_nonzero(&block, m->ring->planes, row, w);
        if (nonzero)
            return 64 * w + fqsi_lowest_bit(nonzero);
    }
    return m->cols;
}

typedef enum { FQSI_SWAP, FQSI_SCALE, FQSI_ADD_MULTIPLE } fqsi_line_operation;

static inline void fqsi_operate_on_rows(const fqs_ring *ring, const fqsi_block *block, fqsi_line_operation operation,
                                        size_t to, size_t from, uint32_t scalar) {
    const fqsi_block target = fqsi_block_rows(block, to, 1), source = fqsi_block_rows(block, from, 1);
    if (operation == FQSI_SWAP)
        fqsi_block_swap_rows(block, ring->planes, to, from);
    else if (operation == FQSI_SCALE || to == from)
        fqsi_scale_row(ring, &target, fqsi_add_multiple(&ring->algebra, scalar, 1, operation == FQSI_ADD_MULTIPLE));
    else
        fqsi_add_multiple_of(ring, &target, &source, scalar);
}

// Copies a column of a band of up to 64 rows into a row of `lines`, which is one word wide.
static inline void fqsi_gather_column(const fqsi_block *lines, size_t line, const fqsi_block *band, size_t col,
                                      size_t planes) {
    for (size_t d = 0; d < planes; d++) {
        const uint64_t *const column = fqsi_block_row(band, d, 0) + col / 64;
        uint64_t bits = 0;
        for (size_t i = 0; i < band->rows; i++)
            bits |= (column[i * band->stride] >> col % 64 & 1) << i;
        *fqsi_block_row(lines, d, line) = bits;
    }
}

// Copies such a row back.
static inline void fqsi_scatter_column(const fqsi_block *band, size_t col, const fqsi_block *lines, size_t line,
                                       size_t planes) {
    for (size_t d = 0; d < planes; d++) {
        uint64_t *const column = fqsi_block_row(band, d, 0) + col / 64, bits = *fqsi_block_row(lines, d, line);
        for (size_t i = 0, rows = band->rows, stride = band->stride; i < rows; i++)
            fqsi_merge_bits(&column[i * stride], bits >> i << col % 64, UINT64_C(1) << col % 64);
    }
}

// Turns the two columns into rows, 64 entries at a time, and operates on those.
static inline void fqsi_operate_on_cols(const fqs_ring *ring, const fqsi_block *block, fqsi_line_operation operation,
                                        size_t to, size_t from, uint32_t scalar) {
    uint64_t words[FQSI_MAX_PLANES][2];
    for (size_t top = 0; top < block->rows; top += 64) {
        const fqsi_block band = fqsi_block_rows(block, top, fqsi_min(block->rows - top, 64));
        const fqsi_block lines = {words[0], 2, band.rows, 1, 2};
        fqsi_gather_column(&lines, 0, &band, to, ring->planes);
        fqsi_gather_column(&lines, 1, &band, from, ring->planes);
        fqsi_operate_on_rows(ring, &lines, operation, 0, 1, scalar);
        if (operation == FQSI_SWAP)
            fqsi_scatter_column(&band, from, &lines, 1, ring->planes);
        fqsi_scatter_column(&band, to, &lines, 0, ring->planes);
    }
}

typedef enum { FQSI_ROWS, FQSI_COLS } fqsi_lines;

FQSI_CHECKED fqs_status fqsi_operate(const fqs_mat *m, fqsi_lines lines, fqsi_line_operation operation, size_t to,
                                     size_t from, uint32_t scalar) {
    if (!fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    if (fqsi_max(to, from) >= (lines == FQSI_ROWS ? m->rows : m->cols) || scalar >= m->ring->algebra.order)
        return FQS_ERR_RANGE;
    const fqsi_block block = fqsi_block_of(m);
    (lines == FQSI_ROWS ? fqsi_operate_on_rows : fqsi_operate_on_cols)(m->ring, &block, operation, to, from, scalar);
    return FQS_OK;
}

/// Swaps two rows.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_swap_rows(fqs_mat *m, size_t i, size_t j) {
    return fqsi_operate(m, FQSI_ROWS, FQSI_SWAP, i, j, 0);
}

/// Multiplies a row by an element.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE for the index or the element.
FQSI_CHECKED fqs_status fqs_scale_row(fqs_mat *m, size_t row, uint32_t scalar) {
    return fqsi_operate(m, FQSI_ROWS, FQSI_SCALE, row, row, scalar);
}

/// Adds an element times row `from` to row `to`, which may be the same.
/// Errors: those of fqs_scale_row.
FQSI_CHECKED fqs_status fqs_add_row_multiple(fqs_mat *m, size_t to, size_t from, uint32_t scalar) {
    return fqsi_operate(m, FQSI_ROWS, FQSI_ADD_MULTIPLE, to, from, scalar);
}

/// Swaps two columns. Operations on columns go bit by bit, so for many of them, transpose.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_swap_cols(fqs_mat *m, size_t i, size_t j) {
    return fqsi_operate(m, FQSI_COLS, FQSI_SWAP, i, j, 0);
}

/// Multiplies a column by an element.
/// Errors: those of fqs_scale_row.
FQSI_CHECKED fqs_status fqs_scale_col(fqs_mat *m, size_t col, uint32_t scalar) {
    return fqsi_operate(m, FQSI_COLS, FQSI_SCALE, col, col, scalar);
}

/// Adds an element times column `from` to column `to`, which may be the same.
/// Errors: those of fqs_scale_row.
FQSI_CHECKED fqs_status fqs_add_col_multiple(fqs_mat *m, size_t to, size_t from, uint32_t scalar) {
    return fqsi_operate(m, FQSI_COLS, FQSI_ADD_MULTIPLE, to, from, scalar);
}

/// The column of a row's first nonzero entry, or the number of columns if the row is zero.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_first_nonzero(size_t *col, const fqs_mat *m, size_t row) {
    if (!col || !fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    if (row >= m->rows)
        return FQS_ERR_RANGE;
    *col = fqsi_first_nonzero(m, row);
    return FQS_OK;
}

/// The number of nonzero entries in each row. `weights` needs room for them all.
/// Errors: FQS_ERR_ARGUMENT.
FQSI_CHECKED fqs_status fqs_row_weights(size_t *weights, const fqs_mat *m) {
    if (!fqsi_is_matrix(m) || (!weights && m->rows > 0))
        return FQS_ERR_ARGUMENT;
    const fqsi_block block = fqsi_block_of(m);
    m->ring->base.basics->row_weights(weights, &block, m->ring->algebra.order == 3 ? 1 : m->ring->planes);
    return FQS_OK;
}

#endif
