// One step of Gauss-Jordan elimination, as the product of a column and a row.
#ifndef FQSI_SOLVE_PIVOT_H
#define FQSI_SOLVE_PIVOT_H

#include "../matrix/assemble.h"
#include "../multiply/multiply.h"

/// Divides a row by its entry in this column, and subtracts multiples of it from the others to clear that column.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE, FQS_ERR_SINGULAR if the entry is not a unit, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_pivot(fqs_mat *m, size_t row, size_t col) {
    uint32_t pivot = 0;
    FQSI_TRY(fqs_mat_get(&pivot, m, row, col));
    const fqs_ring *const ring = m->ring;
    if (!fqsi_is_unit(&ring->algebra, pivot))
        return FQS_ERR_SINGULAR;
    FQSI_CALL call = fqsi_call_on(ring);
    fqs_mat column, scaled_row;
    FQSI_TRY(fqsi_temporary(&column, &call, m->rows, 1));
    FQSI_TRY(fqsi_temporary(&scaled_row, &call, 1, m->cols));
    const fqs_mat pivot_row = fqsi_row_range(m, row, row + 1);
    fqsi_sum_or_scale(&scaled_row, NULL, &pivot_row, fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, pivot)));
    fqsi_copy_cols(&column, 0, m, col, 1);
    // Subtracting (pivot - 1) / pivot of a row from itself divides it by the pivot, so the update can do that too.
    fqsi_set(&column, row, 0, fqsi_add_multiple(&ring->algebra, pivot, 1, ring->algebra.radix - 1));
    // The call expects no work, so the product cannot be cancelled half done.
    return fqsi_addmul(m, &call, &column, &scaled_row);
}

#endif
