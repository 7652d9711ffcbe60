// The semi-echelon form of the MeatAxe and GAP, in which each row is reduced by the earlier rows only.
//
// Taking the rows one at a time would leave no work for products. So the first half of the rows goes first, and a
// second copy of its result is kept fully reduced. One product with that copy then reduces all of the second half. For
// a square matrix of size n, that is about n^3 / 2 multiply-adds.
#ifndef FQSI_SPACES_SEMI_ECHELON_H
#define FQSI_SPACES_SEMI_ECHELON_H

#include "../solve/work.h"
#include "basis.h"

// Takes a row that is reduced by the form so far. Unless it is zero, it is scaled and moves up to the end of the form.
static inline void fqsi_semi_echelon_row(const fqs_mat *rows, fqs_subspace *reduced, size_t row) {
    const size_t pivot = fqsi_first_nonzero(rows, row), place = reduced->dimension;
    if (pivot == rows->cols)
        return;
    const fqs_mat copy = fqsi_basis_rows(reduced, place, place + 1);
    fqsi_copy_rows(&copy, 0, rows, row, 1);
    fqsi_basis_close_row(reduced, pivot);
    fqsi_copy_rows(rows, place, &copy, 0, 1);
}

// The same for rows [first, end). The form grows at the top of `rows`, and `reduced` is its second copy. Unless these
// rows are the last of all, their second copies end reduced by each other.
FQSI_CHECKED fqs_status fqsi_semi_echelon_rows(const fqs_mat *rows, fqs_subspace *reduced, fqsi_call *call,
                                               size_t first, size_t end) {
    const size_t top = reduced->dimension, middle = first + (end - first) / 2;
    const fqs_mat later = fqsi_row_range(rows, middle, end);
    if (end - first == 1)
        fqsi_semi_echelon_row(rows, reduced, first);
    if (end - first <= 1)
        return FQS_OK;
    FQSI_TRY(fqsi_semi_echelon_rows(rows, reduced, call, first, middle));
    const size_t split = reduced->dimension;
    if (split == reduced->length)
        return FQS_OK;
    if (split > top)
        FQSI_TRY(fqsi_reduce_by_rows(&later, call, reduced, top, split));
    FQSI_TRY(fqsi_semi_echelon_rows(rows, reduced, call, middle, end));
    if (end == rows->rows || split == top || reduced->dimension == split)
        return FQS_OK;
    const fqs_mat earlier = fqsi_basis_rows(reduced, top, split);
    return fqsi_reduce_by_rows(&earlier, call, reduced, split, reduced->dimension);
}

/// E = the semi-echelon form of A, as in the MeatAxe and GAP, of A's shape, with its zero rows last. It has a row for
/// each row of A that is no combination of earlier ones: what is left of that row when the earlier pivots' columns are
/// cleared, scaled to start with a 1. `rank` and `pivots` are as for fqs_rref, but the pivots are in the rows' order.
/// Errors: those of fqs_rref.
FQSI_CHECKED fqs_status fqs_semi_echelon(fqs_mat *e, size_t *rank, size_t *pivots, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(e, a, a));
    FQSI_CALL call = fqsi_call_expecting(e->ring, 2 * fqsi_decomposition_work(a->rows, a->cols));
    FQSI_LOCAL_SUBSPACE reduced;
    FQSI_TRY(fqsi_basis_init(&reduced, e->ring, a->cols));
    FQSI_TRY(fqsi_basis_reserve(&reduced, &call, fqsi_min(a->rows, a->cols)));
    fqs_mat rows;
    FQSI_TRY(fqsi_temporary_copy(&rows, &call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_semi_echelon_rows(&rows, &reduced, &call, 0, fqsi_mat_is_empty(a) ? 0 : a->rows));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    fqsi_assign(e, NULL);
    fqsi_copy_rows(e, 0, &rows, 0, reduced.dimension);
    if (pivots)
        fqsi_copy_indices(pivots, reduced.pivots, reduced.dimension);
    if (rank)
        *rank = reduced.dimension;
    return FQS_OK;
}

#endif
