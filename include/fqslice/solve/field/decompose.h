// The PLUQ decomposition, by block recursive Gaussian elimination on the columns, as in M4RI's PLE and LAPACK's
// recursive LU.
//
// Eliminate the left part of the columns, solve for its pivots' rows in the right part, subtract their multiples from
// the rows below, and eliminate those. The recursion ends at one block (blocks.h). All the other work is in products,
// which skip the rows and columns of zeros at their far ends. Each pivot is in the leftmost column that can have one,
// so the pivots are the column rank profile. An n x n matrix takes n^3 / 3 multiply-adds, a third of a product.
#ifndef FQSI_SOLVE_FIELD_DECOMPOSE_H
#define FQSI_SOLVE_FIELD_DECOMPOSE_H

#include "blocks.h"
#include "lookahead.h"
#include "triangular.h"

static inline fqsi_halves fqsi_split_panels(const fqs_pluq *factors, const fqsi_panels *panels) {
    fqsi_halves halves = {*panels, *panels};
    halves.left.end = halves.right.first = fqsi_middle_panel(panels->first, panels->end);
    const fqs_mat left = fqsi_rows_to_eliminate(factors, &halves.left);
    halves.left.bottom = factors->rank + fqsi_rows_in_use(&left);
    return halves;
}

// The right half, as far as the left half's row operations change it.
static inline fqs_mat fqsi_columns_to_update(const fqs_pluq *factors, const fqsi_halves *halves) {
    const fqs_mat right = fqsi_panel_range(&factors->lu, halves->right.first, halves->right.end);
    const fqs_mat pivot_rows = fqsi_row_range(&right, factors->rank_before[halves->left.first], factors->rank);
    return fqsi_col_range(&right, 0, fqsi_cols_in_use(&pivot_rows));
}

// In those columns, subtracts multiples of the left half's pivots' rows from the rows below.
FQSI_CHECKED fqs_status fqsi_subtract_from_rest(const fqs_mat *right, fqsi_elimination *elimination,
                                                const fqsi_halves *halves) {
    const fqs_pluq *const factors = elimination->factors;
    fqsi_call *const call = elimination->call;
    fqsi_subtraction rest;
    FQSI_TRY(fqsi_start_subtraction(&rest, call, right, &factors->lu, factors->rank, halves->left.bottom,
                                    factors->rank_before[halves->left.first], factors->rank));
    const fqs_mat next = fqsi_next_block(elimination, halves, &rest.update.c);
    FQSI_TRY(fqsi_update_looking_ahead(&elimination->found, call, &rest.update, &next, 0));
    fqsi_negate_together(&rest.solved, call);
    return FQS_OK;
}

// The panels have had the row operations of all earlier ones.
FQSI_CHECKED fqs_status fqsi_eliminate_panels(fqsi_elimination *elimination, const fqsi_panels *panels) {
    bool done = false;
    FQSI_TRY(fqsi_eliminate_as_one_block(&done, elimination, panels));
    if (done)
        return FQS_OK;
    const fqs_pluq *const factors = elimination->factors;
    const fqsi_halves halves = fqsi_split_panels(factors, panels);
    FQSI_TRY(fqsi_eliminate_panels(elimination, &halves.left));
    const fqs_mat right = fqsi_columns_to_update(factors, &halves);
    FQSI_TRY(fqsi_solve_lower(&right, elimination->call, factors, halves.left.first, halves.left.end));
    FQSI_TRY(fqsi_subtract_from_rest(&right, elimination, &halves));
    return fqsi_eliminate_panels(elimination, &halves.right);
}

// Makes temporary factors of A, that way round, as far as the rank, the pivots and the echelon rows. Their diagonal
// blocks are at most this many panels wide.
FQSI_CHECKED fqs_status fqsi_run_elimination(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                             fqsi_orientation orientation, size_t widest) {
    fqsi_foresee_elimination(call, a->rows, a->cols, 1.0 / 3);
    FQSI_TRY(fqsi_start_factors(factors, call, a, orientation, widest));
    if (factors->panels == 0)
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    const fqsi_panels all = {0, factors->panels, factors->lu.rows};
    fqsi_elimination elimination;
    FQSI_TRY(fqsi_start_elimination(&elimination, call, factors));
    FQSI_TRY(fqsi_eliminate_panels(&elimination, &all));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
