// Triangular solves with L and U, in place: the recursive form of the BLAS's TRSM.
//
// To solve with a range of panels, solve with one half, subtract what that contributes to the other half's rows, and
// solve with the other half. A single panel's block is applied by its stored inverse, so all of the work is in
// products. For rank r and a right-hand side of n columns, each triangle takes r^2 n / 2 multiply-adds.
#ifndef FQSI_SOLVE_FIELD_TRIANGULAR_H
#define FQSI_SOLVE_FIELD_TRIANGULAR_H

#include "factors.h"

// Subtracts from rows [top, bottom) of X their block of `lu` in columns [first, end), times rows [first, end) of X.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_subtract_solved(const fqs_mat *x, fqsi_call *call, const fqs_mat *lu,
                                                                   size_t top, size_t bottom, size_t first,
                                                                   size_t end) {
    if (top == bottom || first == end)
        return FQS_OK;
    const fqs_mat target = fqsi_row_range(x, top, bottom);
    const fqs_mat multipliers = fqsi_row_range(lu, top, bottom);
    const fqs_mat solved = fqsi_row_range(x, first, end);
    fqsi_negate_matrix(&solved);
    // A view starts at a multiple of 64, so the columns before one are copied out.
    const size_t split = fqsi_min(fqsi_round_up(first, 64), end);
    if (split > first) {
        fqs_mat edge;
        FQSI_TRY(fqsi_temporary(&edge, call, target.rows, split - first));
        fqsi_copy_cols(&edge, 0, &multipliers, first, edge.cols);
        const fqs_mat first_solved = fqsi_row_range(x, first, split);
        FQSI_TRY(fqsi_addmul(&target, call, &edge, &first_solved));
        fqsi_discard(call, &edge);
    }
    const fqs_mat rest = fqsi_col_range(&multipliers, split, end), rest_solved = fqsi_row_range(x, split, end);
    FQSI_TRY(fqsi_addmul(&target, call, &rest, &rest_solved));
    fqsi_negate_matrix(&solved);
    return FQS_OK;
}

// Forward substitution: multiplies the rows of X that belong to panels [first, end) by the inverse of their block of L.
FQSI_CHECKED fqs_status fqsi_solve_lower(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors, size_t first,
                                         size_t end) {
    const size_t top = factors->rank_before[first], bottom = factors->rank_before[end];
    if (top == bottom || x->cols == 0)
        return FQS_OK;
    if (end - first == 1) {
        const fqs_mat inverse = fqsi_view(&factors->inverses, top, 0, bottom - top, bottom - top);
        const fqs_mat rows = fqsi_row_range(x, top, bottom);
        return fqsi_mul(&rows, call, &inverse, &rows);
    }
    const size_t middle = fqsi_middle_panel(first, end), middle_row = factors->rank_before[middle];
    FQSI_TRY(fqsi_solve_lower(x, call, factors, first, middle));
    FQSI_TRY(fqsi_subtract_solved(x, call, &factors->lu, middle_row, bottom, top, middle_row));
    return fqsi_solve_lower(x, call, factors, middle, end);
}

// Applies the row operations of panels [first, end), but not their swaps, to all the rows of X.
FQSI_CHECKED fqs_status fqsi_apply_panels(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors, size_t first,
                                          size_t end) {
    const size_t top = factors->rank_before[first], bottom = factors->rank_before[end];
    FQSI_TRY(fqsi_solve_lower(x, call, factors, first, end));
    return fqsi_subtract_solved(x, call, &factors->lu, bottom, x->rows, top, bottom);
}

// Does to X the row operations that turned A into its echelon rows.
FQSI_CHECKED fqs_status fqsi_apply_elimination(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors) {
    for (size_t i = 0; i < factors->rank; i++)
        fqsi_swap_rows(x, i, factors->swaps[i]);
    return fqsi_apply_panels(x, call, factors, 0, factors->panels);
}

// Back substitution: as fqsi_solve_lower, for U. The pivots must have been gathered.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_solve_upper(const fqs_mat *x, fqsi_call *call,
                                                               const fqs_pluq *factors, size_t first, size_t end) {
    const size_t top = factors->rank_before[first], bottom = factors->rank_before[end];
    if (top == bottom || x->cols == 0 || end - first == 1)
        return FQS_OK;
    const size_t middle = fqsi_middle_panel(first, end), middle_row = factors->rank_before[middle];
    FQSI_TRY(fqsi_solve_upper(x, call, factors, middle, end));
    FQSI_TRY(fqsi_subtract_solved(x, call, &factors->lu, top, middle_row, middle_row, bottom));
    return fqsi_solve_upper(x, call, factors, first, middle);
}

#endif
