// Triangular solves with L and U, in place: the recursive form of the BLAS's TRSM.
//
// To solve with a range of panels, solve with one part, subtract what that contributes to the other part's rows, and
// solve with the other part. A diagonal block is applied by its stored inverse, so all of the work is in
// products. For rank r and a right-hand side of n columns, each triangle takes r^2 n / 2 multiply-adds.
#ifndef FQSI_SOLVE_FIELD_TRIANGULAR_H
#define FQSI_SOLVE_FIELD_TRIANGULAR_H

#include "factors.h"

// A step of a triangular solve subtracts multiples of the solved rows from the others. Products only add, so the solved
// rows are negated meanwhile. After the start, the caller does the update and negates them again.
typedef struct fqsi_subtraction {
    fqsi_update update;
    fqs_mat solved;
} fqsi_subtraction;

static inline void fqsi_negate_together(const fqs_mat *m, fqsi_call *call) {
    if (call->ring->algebra.radix != 2)
        fqsi_by_rows(call, fqsi_negate, m, m);
}

// Starts to subtract from rows [top, bottom) of X their block of `lu` in columns [first, end), times rows [first, end)
// of X.
FQSI_CHECKED fqs_status fqsi_start_subtraction(fqsi_subtraction *rest, fqsi_call *call, const fqs_mat *x,
                                               const fqs_mat *lu, size_t top, size_t bottom, size_t first, size_t end) {
    if (top == bottom || x->cols == 0)
        first = end;
    // A view starts at a multiple of 64, so the columns before one are copied out.
    const size_t split = fqsi_min(fqsi_round_up(first, 64), end);
    const fqs_mat multipliers = fqsi_row_range(lu, top, bottom);
    rest->update.c = fqsi_row_range(x, top, bottom);
    rest->update.a = fqsi_col_range(&multipliers, split, end);
    rest->update.b = fqsi_row_range(x, split, end);
    rest->solved = fqsi_row_range(x, first, end);
    fqsi_negate_together(&rest->solved, call);
    if (split == first)
        return FQS_OK;
    fqs_mat edge;
    FQSI_TRY(fqsi_temporary(&edge, call, multipliers.rows, split - first));
    const fqs_mat up_to_split = fqsi_col_range(&multipliers, 0, split), first_solved = fqsi_row_range(x, first, split);
    fqsi_by_rows(call, fqsi_copy_last_cols, &edge, &up_to_split);
    FQSI_TRY(fqsi_addmul(&rest->update.c, call, &edge, &first_solved));
    fqsi_discard(call, &edge);
    return FQS_OK;
}

// The whole of such a subtraction.
FQSI_CHECKED fqs_status fqsi_subtract_solved(const fqs_mat *x, fqsi_call *call, const fqs_mat *lu, size_t top,
                                             size_t bottom, size_t first, size_t end) {
    fqsi_subtraction rest;
    FQSI_TRY(fqsi_start_subtraction(&rest, call, x, lu, top, bottom, first, end));
    FQSI_TRY(fqsi_addmul(&rest.update.c, call, &rest.update.a, &rest.update.b));
    fqsi_negate_together(&rest.solved, call);
    return FQS_OK;
}

// Whether panels [first, end) have at most one diagonal block.
static inline bool fqsi_is_one_block(const fqs_pluq *factors, size_t first, size_t end) {
    return factors->rank_before[first + 1] == factors->rank_before[end];
}

// Forward substitution: multiplies the rows of X that belong to panels [first, end) by the inverse of their block of L.
FQSI_CHECKED fqs_status fqsi_solve_lower(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors, size_t first,
                                         size_t end) {
    const size_t top = factors->rank_before[first], bottom = factors->rank_before[end];
    if (top == bottom || x->cols == 0)
        return FQS_OK;
    if (fqsi_is_one_block(factors, first, end)) {
        const fqs_mat inverse = fqsi_view(&factors->inverses, top, 0, bottom - top, bottom - top);
        const fqs_mat rows = fqsi_row_range(x, top, bottom);
        return fqsi_mul(&rows, call, &inverse, &rows);
    }
    const size_t middle = fqsi_middle_panel(first, end), middle_row = factors->rank_before[middle];
    FQSI_TRY(fqsi_solve_lower(x, call, factors, first, middle));
    FQSI_TRY(fqsi_subtract_solved(x, call, &factors->lu, middle_row, bottom, top, middle_row));
    return fqsi_solve_lower(x, call, factors, middle, end);
}

// Does to X the row operations that turned A into its echelon rows.
FQSI_CHECKED fqs_status fqsi_apply_elimination(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors) {
    fqsi_apply_swaps(x, call, factors->swaps, factors->rank);
    FQSI_TRY(fqsi_solve_lower(x, call, factors, 0, factors->panels));
    return fqsi_subtract_solved(x, call, &factors->lu, factors->rank, x->rows, 0, factors->rank);
}

// Back substitution: as fqsi_solve_lower, for U. The pivots must have been gathered.
FQSI_CHECKED fqs_status fqsi_solve_upper(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors, size_t first,
                                         size_t end) {
    const size_t top = factors->rank_before[first], bottom = factors->rank_before[end];
    if (top == bottom || x->cols == 0 || fqsi_is_one_block(factors, first, end))
        return FQS_OK;
    const size_t middle = fqsi_middle_panel(first, end), middle_row = factors->rank_before[middle];
    FQSI_TRY(fqsi_solve_upper(x, call, factors, middle, end));
    FQSI_TRY(fqsi_subtract_solved(x, call, &factors->lu, top, middle_row, middle_row, bottom));
    return fqsi_solve_upper(x, call, factors, first, middle);
}

#endif
