// Linear systems.
#ifndef FQSI_SOLVE_SYSTEMS_H
#define FQSI_SOLVE_SYSTEMS_H

#include "field/eliminator.h"
#include "field/unit_solutions.h"
#include "z2k/systems.h"

// A wide A nearly always has all its pivots within 16 columns more than it has rows, so those columns are tried alone
// first. A solution that uses only them is also the whole system's, with the free variables zero.
FQSI_CHECKED fqs_status fqsi_solve_over_field(const fqs_mat *x, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    const size_t likely_enough = fqsi_min(a->cols, 64 * fqsi_words(fqsi_min(a->rows, FQSI_WINDOW_ROWS) + 16));
    const fqs_mat first = fqsi_col_range(a, 0, likely_enough);
    if (first.cols < a->cols && fqsi_is_small_system(call->ring, &first, b)) {
        const fqs_status status = call->ring->eliminator->solve_small(x, call, &first, b);
        if (status != FQS_ERR_INCONSISTENT)
            return status;
    }
    if (fqsi_is_small_system(call->ring, a, b))
        return call->ring->eliminator->solve_small(x, call, a, b);
    fqs_pluq factors;
    FQSI_TRY(fqsi_decompose(&factors, call, a, FQSI_UPRIGHT));
    return fqsi_solve(x, call, &factors, b);
}

static inline fqs_status fqsi_check_system(const fqs_mat *x, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_rings(x, a, b));
    return a->rows == b->rows ? fqsi_check_shape(x, a->cols, b->cols) : FQS_ERR_SHAPE;
}

/// Solves A X = B, for any ring, shape and rank. Of many solutions it gives one that is zero in the rows of the free
/// variables; the others differ from it by the right null space.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_INCONSISTENT, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_solve(fqs_mat *x, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_system(x, a, b));
    FQSI_CALL call = fqsi_call_to_solve(x->ring, a, b->cols);
    FQSI_TRY(fqs_ring_is_field(x->ring) ? fqsi_solve_over_field(x, &call, a, b) : fqsi_howell_solve(x, &call, a, b));
    return fqsi_progress_finish(&call.progress);
}

FQSI_CHECKED fqs_status fqsi_solve_with_kept_factors(const fqs_mat *x, const fqs_pluq *pluq, const fqs_mat *b,
                                                     size_t vectors) {
    FQSI_CALL call = fqsi_call_expecting(x->ring, (double)pluq->rank * (double)pluq->lu.rows * (double)vectors);
    FQSI_TRY(vectors == 1 ? fqsi_solve_vector(x, &call, pluq, b) : fqsi_solve(x, &call, pluq, b));
    return fqsi_progress_finish(&call.progress);
}

/// fqs_solve for a matrix that is decomposed already. If A has m rows, then after m / 32 calls with a single column,
/// the next one adds a table to the decomposition, which makes all later ones several times as quick. That call takes
/// about as long as the earlier ones together. The table has about m x m entries, and making it needs as much memory
/// again. No table is made if there is no memory for it, or if A's rank is far below m.
/// Errors: those of fqs_solve.
FQSI_CHECKED fqs_status fqs_pluq_solve(fqs_mat *x, const fqs_pluq *pluq, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_system(x, pluq ? &pluq->lu : NULL, b));
    return fqsi_solve_with_kept_factors(x, pluq, b, b->cols);
}

/// fqs_pluq_solve for one vector, where x and b are single rows. A row takes a bit for each entry and plane, and a
/// column a word, so this is the quicker way.
/// Errors: those of fqs_solve.
FQSI_CHECKED fqs_status fqs_pluq_solve_vector(fqs_mat *x, const fqs_pluq *pluq, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_rings(x, pluq ? &pluq->lu : NULL, b));
    FQSI_TRY(fqsi_check_shape(x, 1, pluq->lu.cols));
    FQSI_TRY(fqsi_check_shape(b, 1, pluq->lu.rows));
    return fqsi_solve_with_kept_factors(x, pluq, b, 1);
}

#endif
