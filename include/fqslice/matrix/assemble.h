// Matrices made from parts of others: blocks, stacking and joining.
#ifndef FQSI_MATRIX_ASSEMBLE_H
#define FQSI_MATRIX_ASSEMBLE_H

#include "linear.h"
#include "transpose.h"

// Copies `count` columns of each row of `to`, at any offsets.
static inline void fqsi_copy_cols(const fqs_mat *to, size_t to_col, const fqs_mat *from, size_t col, size_t count) {
    const fqsi_block to_block = fqsi_block_of(to), from_block = fqsi_block_of(from);
    fqsi_block_copy_cols(&to_block, to_col, &from_block, col, count, to->ring->planes);
}

// Copies the last columns of a matrix that is at least as wide.
static inline void fqsi_copy_last_cols(const fqs_mat *to, const fqs_mat *from) {
    fqsi_copy_cols(to, 0, from, from->cols - to->cols, to->cols);
}

static inline void fqsi_copy_rows(const fqs_mat *to, size_t to_row, const fqs_mat *from, size_t row, size_t count) {
    const fqs_mat target = fqsi_view(to, to_row, 0, count, to->cols), source = fqsi_view(from, row, 0, count, to->cols);
    fqsi_assign(&target, &source);
}

/// Copies the block of `from` that starts at (row, col), with this many rows and columns, to (to_row, to_col) of `to`.
/// Unlike a view, either may start at any column.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_RANGE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mat_copy_block(fqs_mat *to, size_t to_row, size_t to_col, const fqs_mat *from, size_t row,
                                           size_t col, size_t rows, size_t cols) {
    FQSI_TRY(fqsi_check_rings(to, from, from));
    if (!fqsi_holds_block(to, to_row, to_col, rows, cols) || !fqsi_holds_block(from, row, col, rows, cols))
        return FQS_ERR_RANGE;
    const fqs_mat target = fqsi_view(to, to_row, to_col - to_col % 64, rows, to_col % 64 + cols);
    const fqs_mat source = fqsi_view(from, row, col - col % 64, rows, col % 64 + cols);
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, &source, fqsi_overlap(&target, &source)));
    if (staged.owner)
        fqsi_assign(&staged, &source);
    fqsi_bands bands = fqsi_bands_of(&target);
    while (fqsi_next_band(&bands)) {
        const fqs_mat to_band = fqsi_band(&target, &bands), from_band = fqsi_band(&staged, &bands);
        fqsi_copy_cols(&to_band, to_col % 64, &from_band, col % 64, cols);
    }
    fqs_mat_clear(&staged);
    return fqsi_progress_status(&bands.progress);
}

/// C = A above B.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_stack(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_rings(c, a, b));
    if (c->rows < a->rows || c->rows - a->rows != b->rows || c->cols != a->cols || c->cols != b->cols)
        return FQS_ERR_SHAPE;
    FQSI_TRY(fqsi_stage(&staged, c, fqsi_overlap(c, a) || fqsi_overlap(c, b)));
    fqsi_copy_rows(&staged, 0, a, 0, a->rows);
    fqsi_copy_rows(&staged, a->rows, b, 0, b->rows);
    return fqsi_deliver(c, &staged, FQS_OK);
}

/// C = A to the left of B.
/// Errors: those of fqs_stack.
FQSI_CHECKED fqs_status fqs_join(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_rings(c, a, b));
    if (c->cols < a->cols || c->cols - a->cols != b->cols || c->rows != a->rows || c->rows != b->rows)
        return FQS_ERR_SHAPE;
    FQSI_TRY(fqsi_stage(&staged, c, fqsi_overlap(c, a) || fqsi_overlap(c, b)));
    fqsi_copy_cols(&staged, 0, a, 0, a->cols);
    fqsi_copy_cols(&staged, a->cols, b, 0, b->cols);
    return fqsi_deliver(c, &staged, FQS_OK);
}

// Moves the columns one to the left.
static inline void fqsi_drop_first_column(fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    m->cols--;
    fqsi_block_copy_cols(&block, 0, &block, 1, m->cols, m->ring->planes);
    for (size_t i = 0; i < m->rows; i++)
        for (unsigned d = 0; d < m->ring->planes; d++)
            fqsi_write_bits(fqsi_block_row(&block, d, i), m->cols, 1, 0);
}

#endif
