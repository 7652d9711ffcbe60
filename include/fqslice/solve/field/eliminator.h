// How the rest of the library reaches elimination over a field. The algorithms are called through the ring, so
// only the file that made the ring compiles them.
#ifndef FQSI_SOLVE_FIELD_ELIMINATOR_H
#define FQSI_SOLVE_FIELD_ELIMINATOR_H

#include "columns.h"
#include "small.h"
#include "triangular.h"

struct fqsi_eliminator {
    // fqsi_eliminate_window, in window.h.
    fqs_status (*window)(fqsi_window *window, const fqs_mat *to, fqsi_call *call, const fqs_mat *from,
                         fqsi_window_goal goal);
    // fqsi_solve_small, in small.h.
    fqs_status (*solve_small)(const fqs_mat *x, fqsi_call *call, const fqs_mat *a, const fqs_mat *b);
    // fqsi_run_inversion, in inversion.h.
    fqs_status (*invert)(const fqs_mat *b, fqsi_call *call, const fqs_mat *a);
    // fqsi_run_elimination, in decompose.h.
    fqs_status (*eliminate)(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a, fqsi_orientation orientation,
                            size_t widest);
};

// B = the inverse of A. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_invert_over_field(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    return a->rows > 0 ? call->ring->eliminator->invert(b, call, a) : FQS_OK;
}

// Makes temporary factors of A, that way round, as far as the rank, the pivots and the echelon rows.
FQSI_CHECKED fqs_status fqsi_eliminate(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                       fqsi_orientation orientation) {
    return call->ring->eliminator->eliminate(factors, call, a, orientation, FQSI_BLOCK_PANELS);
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
    const fqs_mat pivot_columns = fqsi_col_range(&u, 0, rank);
    fqsi_by_rows(call, fqsi_assign, &pivot_columns, NULL);
    for (size_t i = 0; i < rank; i++)
        fqsi_set_zero_to_one(&pivot_columns, i, i);
    return fqsi_scatter_pivots(factors, call);
}

// Makes temporary factors whose `lu` has the reduced echelon form of A, that way round, in its first `rank` rows.
FQSI_CHECKED fqs_status fqsi_rref(fqs_pluq *echelon, fqsi_call *call, const fqs_mat *a, fqsi_orientation orientation) {
    FQSI_TRY(fqsi_decompose(echelon, call, a, orientation));
    return fqsi_reduce_factors(echelon, call);
}

#endif
