// The inverse of a whole matrix over a field, by the steps of gauss_jordan.h.
#ifndef FQSI_SOLVE_FIELD_INVERSION_H
#define FQSI_SOLVE_FIELD_INVERSION_H

#include "lookahead.h"
#include "small.h"

// fqsi_invert_rows on n rows and columns, with each block's pivots sought during the update before it.
FQSI_CHECKED fqs_status fqsi_invert_square(fqsi_pivot_rows *found, fqsi_call *call, size_t n) {
    if (fqsi_fits_window(call->ring, n, n))
        return fqsi_reduce_in_window(found, call, n, n);
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_inversion inversion;
    FQSI_TRY(fqsi_start_inversion(&inversion, found, call, n, n));
    while (inversion.block.cols > 0) {
        FQSI_TRY(fqsi_eliminate_block(&inversion, call));
        FQSI_TRY(fqsi_update_looking_ahead(&inversion.found, call, &inversion.pending, &inversion.block, found->rank));
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// B = the inverse of A, which is not empty. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_run_inversion(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    const size_t n = a->rows;
    if (fqsi_inverts_unpacked(call->ring, n))
        return fqsi_invert_unpacked(b, call, a);
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_foresee_elimination(call, n, n, 1);
    fqsi_pivot_rows all;
    FQSI_TRY(fqsi_temporary_copy(&all.reduced, call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_temporary_indices(&all.rows, call, 2 * n));
    for (size_t i = 0; i < n; i++)
        all.rows[i] = i;
    FQSI_TRY(fqsi_invert_square(&all, call, n));
    if (all.rank < n)
        return FQS_ERR_SINGULAR;
    // The order that A's rows took is undone on its inverse's columns.
    size_t *const place = all.rows + n;
    for (size_t i = 0; i < n; i++)
        place[all.rows[i]] = i;
    FQSI_TRY(fqsi_select_cols(b, call, &all.reduced, place));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
