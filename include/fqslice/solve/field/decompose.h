// The PLUQ decomposition, by block recursive Gaussian elimination on the columns, as in M4RI's PLE and LAPACK's
// recursive LU.
//
// Eliminate the left half of the columns, apply its row operations to the right half, and eliminate that in the rows
// that are left. The recursion ends at a panel of 64 columns (panel.h), and all the other work is in products. Each
// pivot is in the leftmost column that can have one, so the pivots are the column rank profile. An n x n matrix takes
// n^3 / 3 multiply-adds, a third of a product.
#ifndef FQSI_SOLVE_FIELD_DECOMPOSE_H
#define FQSI_SOLVE_FIELD_DECOMPOSE_H

#include "columns.h"
#include "panel.h"
#include "triangular.h"

// A matrix of low rank needs less work than was expected, so progress catches up with what can still remain.
FQSI_CHECKED fqs_status fqsi_report_panel(fqsi_progress *progress, const fqs_pluq *factors, size_t number) {
    const size_t rows_left = factors->lu.rows - factors->rank;
    const size_t cols_left = factors->lu.cols - fqsi_min(factors->lu.cols, 64 * (number + 1));
    const double left = (fqsi_decomposition_work(rows_left, cols_left) + progress->later) * progress->unit;
    fqsi_advance(progress, 0.5 * (1 - left - progress->done));
    return fqsi_progress_status(progress);
}

FQSI_CHECKED fqs_status fqsi_eliminate_panels(fqs_pluq *factors, fqsi_call *call, fqsi_panel *panel, size_t first,
                                              size_t end) {
    if (factors->rank == factors->lu.rows || first == end) {
        for (size_t i = first; i < end; i++)
            factors->rank_before[i + 1] = factors->rank;
        return FQS_OK;
    }
    if (end - first == 1) {
        FQSI_TRY(fqsi_eliminate_panel(factors, call, panel, first));
        factors->rank_before[end] = factors->rank;
        return fqsi_report_panel(&call->progress, factors, first);
    }
    const size_t middle = fqsi_middle_panel(first, end);
    const fqs_mat right = fqsi_panel_range(&factors->lu, middle, end);
    FQSI_TRY(fqsi_eliminate_panels(factors, call, panel, first, middle));
    FQSI_TRY(fqsi_apply_panels(&right, call, factors, first, middle));
    return fqsi_eliminate_panels(factors, call, panel, middle, end);
}

FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_run_elimination(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                                                   fqsi_orientation orientation) {
    FQSI_TRY(fqsi_start_factors(factors, call, a, orientation));
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_panel panel;
    FQSI_TRY(fqsi_temporary_panel(&panel, call));
    FQSI_TRY(fqsi_eliminate_panels(factors, call, &panel, 0, factors->panels));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// fqsi_run_elimination, as compiled in the file that made the ring.
struct fqsi_eliminator {
    fqs_status (*run)(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a, fqsi_orientation orientation);
};

// Makes temporary factors of A, that way round, as far as the rank, the pivots and the echelon rows.
FQSI_CHECKED fqs_status fqsi_eliminate(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                       fqsi_orientation orientation) {
    fqsi_progress *const progress = &call->progress;
    if (progress->several) {
        const double work = fqsi_decomposition_work(a->rows, a->cols), left = (1 - progress->done) / progress->unit;
        progress->later = left > work ? left - work : 0;
    }
    return call->ring->eliminator->run(factors, call, a, orientation);
}

// The same, as far as U.
FQSI_CHECKED fqs_status fqsi_decompose(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                       fqsi_orientation orientation) {
    FQSI_TRY(fqsi_eliminate(factors, call, a, orientation));
    return fqsi_gather_pivots(factors, call);
}

// Turns U into the reduced echelon form, which ends the factors' use for solving.
FQSI_CHECKED fqs_status fqsi_reduce_factors(fqs_pluq *factors, fqsi_call *call) {
    const size_t rank = factors->rank;
    const fqs_mat u = fqsi_row_range(&factors->lu, 0, rank);
    // The columns without a pivot are solved in place, except for those that share a word with the last pivot.
    const size_t split = fqsi_min(fqsi_round_up(rank, 64), u.cols);
    const fqs_mat rest = fqsi_col_range(&u, split, u.cols);
    FQSI_TRY(fqsi_solve_upper(&rest, call, factors, 0, factors->panels));
    fqs_mat edge;
    FQSI_TRY(fqsi_temporary(&edge, call, rank, split - rank));
    fqsi_copy_cols(&edge, 0, &u, rank, edge.cols);
    FQSI_TRY(fqsi_solve_upper(&edge, call, factors, 0, factors->panels));
    fqsi_copy_cols(&u, rank, &edge, 0, edge.cols);
    fqsi_discard(call, &edge);
    fqs_mat pivot_columns = fqsi_col_range(&u, 0, rank);
    FQSI_TRY(fqs_mat_identity(&pivot_columns));
    return fqsi_scatter_pivots(factors, call);
}

// Makes temporary factors whose `lu` has the reduced echelon form of A, that way round, in its first `rank` rows.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_rref(fqs_pluq *echelon, fqsi_call *call, const fqs_mat *a,
                                                        fqsi_orientation orientation) {
    FQSI_TRY(fqsi_decompose(echelon, call, a, orientation));
    return fqsi_reduce_factors(echelon, call);
}

#endif
