// A decomposition that the user keeps, and its factors.
#ifndef FQSI_SOLVE_PLUQ_H
#define FQSI_SOLVE_PLUQ_H

#include "field/eliminator.h"
#include "field/triangles.h"
#include "field/unit_solutions.h"

/// Frees a decomposition, or does nothing for NULL.
static inline void fqs_pluq_free(fqs_pluq *pluq) {
    if (!pluq)
        return;
    fqs_mat_clear(&pluq->lu);
    fqs_mat_clear(&pluq->inverses);
    fqs_mat_clear(&pluq->units->table);
    fqsi_release(pluq->units);
    fqsi_release(pluq->swaps);
    fqsi_release(pluq);
}

/// Decomposes A as P L U Q, with the settings of A's ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_pluq_new(fqs_pluq **pluq, const fqs_mat *a) {
    if (!pluq || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, 0);
    fqs_pluq *const factors = (fqs_pluq *)fqsi_temporary_array(&call, 1, sizeof *factors);
    FQSI_TRY(fqsi_allocated(factors));
    FQSI_TRY(fqsi_decompose(factors, &call, a, FQSI_UPRIGHT));
    factors->units = (struct fqsi_unit_solutions *)fqsi_temporary_array(&call, 1, sizeof *factors->units);
    FQSI_TRY(fqsi_allocated(factors->units));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    fqsi_keep(&call, factors->lu.storage);
    fqsi_keep(&call, factors->inverses.storage);
    fqsi_keep(&call, factors->swaps);
    fqsi_keep(&call, factors->units);
    fqsi_keep(&call, factors);
    *pluq = factors;
    return FQS_OK;
}

/// The rank of the decomposed matrix; 0 for NULL.
static inline size_t fqs_pluq_rank(const fqs_pluq *pluq) {
    return pluq ? pluq->rank : 0;
}

/// Its pivot columns in ascending order, as many as the rank. The array lives as long as the decomposition.
static inline const size_t *fqs_pluq_pivots(const fqs_pluq *pluq) {
    return pluq ? pluq->pivots : NULL;
}

/// The factors of A = P L U Q, for an m x n matrix of rank r. Any may be NULL. P is an m x m permutation and Q an n x n
/// one. L is m x r, with ones on its diagonal and zeros above. U is r x n, with units on its diagonal and zeros below.
/// Errors: FQS_ERR_ARGUMENT, also if two overlap; FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_pluq_factors(fqs_mat *p, fqs_mat *l, fqs_mat *u, fqs_mat *q, const fqs_pluq *pluq) {
    if (!pluq)
        return FQS_ERR_ARGUMENT;
    const size_t rows = pluq->lu.rows, rank = pluq->rank, cols = pluq->lu.cols;
    const fqs_mat *const outputs[4] = {p, l, u, q};
    const size_t sides[5] = {rows, rows, rank, cols, cols};
    for (size_t i = 0; i < 4; i++) {
        FQSI_TRY(fqsi_check_optional(outputs[i], &pluq->lu, sides[i], sides[i + 1]));
        for (size_t j = 0; j < i; j++)
            FQSI_TRY(fqsi_check_apart(outputs[i], outputs[j]));
    }
    FQSI_CALL call = fqsi_call_expecting(pluq->lu.ring, 256 * (double)rank * ((double)rows + (double)cols));
    fqsi_triangles triangles;
    FQSI_TRY(fqsi_find_triangles(&triangles, &call, pluq));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    if (p) {
        fqsi_assign(p, NULL);
        for (size_t i = 0; i < rows; i++)
            fqsi_set_zero_to_one(p, triangles.rows[i], i);
    }
    if (l)
        fqsi_assign(l, &triangles.l);
    if (u)
        fqsi_assign(u, &triangles.u);
    if (q) {
        fqsi_assign(q, NULL);
        for (size_t col = 0, pivot = 0, nonpivot = rank; col < cols; col++)
            fqsi_set_zero_to_one(q, pivot < rank && pluq->pivots[pivot] == col ? pivot++ : nonpivot++, col);
    }
    return FQS_OK;
}

#endif
