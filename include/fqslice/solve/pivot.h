// One step of Gauss-Jordan elimination.
#ifndef FQSI_SOLVE_PIVOT_H
#define FQSI_SOLVE_PIVOT_H

#include "factors.h"

// The entry must be a unit. The step is one product, which reports no progress, so that it cannot stop half done.
FQSI_CHECKED fqs_status fqsi_pivot(fqsi_context *context, const fqs_mat *m, size_t row, size_t col) {
    const fqs_ring *const ring = m->ring;
    const uint32_t pivot = fqsi_get(m, row, col);
    fqs_mat column, scaled = fqsi_no_matrix();
    FQSI_TRY(fqs_mat_init(&column, ring, m->rows, 1));
    fqs_status status = fqs_mat_init(&scaled, ring, 1, m->cols);
    if (status == FQS_OK) {
        const fqsi_block to = fqsi_block_of(&scaled), all = fqsi_block_of(m), from = fqsi_block_rows(&all, row, 1);
        fqsi_scale(ring, &to, &from, fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, pivot)));
        fqsi_copy_cols(&column, 0, m, col, 1);
        // Treating the pivot as one less makes the same update scale its own row.
        fqsi_set(&column, row, 0, fqsi_add_multiple(&ring->algebra, pivot, 1, ring->algebra.radix - 1));
        status = fqsi_multiply(context, m, &column, &scaled, true, 0);
    }
    fqs_mat_clear(&column), fqs_mat_clear(&scaled);
    return status;
}

/// Divides a row by its entry in this column, and subtracts multiples of it from the others to clear that column.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE, FQS_ERR_SINGULAR if the entry is not a unit, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_pivot(fqs_mat *m, size_t row, size_t col) {
    uint32_t pivot = 0;
    FQSI_TRY(fqs_mat_get(&pivot, m, row, col));
    if (!fqsi_is_unit(&m->ring->algebra, pivot))
        return FQS_ERR_SINGULAR;
    fqs_workspace workspace = {NULL, 0};
    fqsi_context context = {fqsi_progress_start(m->ring), &workspace};
    const fqs_status status = fqsi_pivot(&context, m, row, col);
    fqs_workspace_clear(&workspace);
    return status;
}

#endif
