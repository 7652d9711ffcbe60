// Rank, determinant and the echelon forms.
#ifndef FQSI_SOLVE_ECHELON_H
#define FQSI_SOLVE_ECHELON_H

#include "field/eliminator.h"
#include "z2k/howell.h"

// The ring is the one whose settings the call has.
static inline bool fqsi_is_small(const fqs_ring *ring, const fqs_mat *a) {
    return fqs_ring_is_field(ring) && fqsi_fits_tiers_window(ring, a->rows, a->cols);
}

// A whole public call on a matrix that is one window. It can be cancelled only before it writes.
FQSI_CHECKED fqs_status fqsi_eliminate_small(fqsi_window *window, const fqs_mat *to, const fqs_mat *a,
                                             fqsi_window_goal goal) {
    FQSI_AT_END_OF_SCOPE(fqsi_end_plain_call) fqsi_call call = fqsi_call_on(to->ring);
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    return to->ring->eliminator->window(window, to, &call, a, goal);
}

FQSI_CHECKED fqs_status fqsi_small_rank_and_determinant(size_t *rank, uint32_t *determinant, const fqs_mat *a) {
    fqsi_window window;
    FQSI_TRY(fqsi_eliminate_small(&window, a, a, FQSI_FOR_RANK));
    *rank = window.rank;
    if (!determinant)
        return FQS_OK;
    *determinant = window.rank == a->rows ? fqsi_pivot_product(a->ring, &window) : 0;
    if (*determinant && a->ring->algebra.radix != 2) {
        size_t rows[FQSI_WINDOW_ROWS];
        for (size_t i = 0; i < window.rank; i++)
            rows[i] = window.rows[i];
        *determinant = fqsi_turn_into_swaps(rows, window.rank, a->ring, *determinant);
    }
    return FQS_OK;
}

// Over a field. The determinant is that of a square matrix, or NULL.
FQSI_CHECKED fqs_status fqsi_rank_and_determinant(size_t *rank, uint32_t *determinant, const fqs_mat *a) {
    if (fqsi_is_small(a->ring, a))
        return fqsi_small_rank_and_determinant(rank, determinant, a);
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, 0);
    fqs_pluq factors;
    FQSI_TRY(fqsi_eliminate(&factors, &call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    *rank = factors.rank;
    if (determinant)
        *determinant = factors.rank == a->rows ? factors.determinant : 0;
    return FQS_OK;
}

/// The rank, with the settings of A's ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_rank(size_t *rank, const fqs_mat *a) {
    return rank && fqsi_is_matrix(a) ? fqsi_rank_and_determinant(rank, NULL, a) : FQS_ERR_ARGUMENT;
}

/// The determinant of a square matrix, over any ring; 1 if it has no rows.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_determinant(uint32_t *determinant, const fqs_mat *a) {
    FQSI_TRY(determinant ? fqsi_check_square(a, a) : FQS_ERR_ARGUMENT);
    size_t rank = 0;
    if (fqs_ring_is_field(a->ring))
        return fqsi_rank_and_determinant(&rank, determinant, a);
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, 0);
    fqsi_howell howell;
    FQSI_TRY(fqsi_find_howell(&howell, &call, a, NULL, FQSI_FOR_DETERMINANT));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    *determinant = howell.determinant;
    return FQS_OK;
}

// Makes the last report, and then writes the rank and the pivots. Either may be NULL.
FQSI_CHECKED fqs_status fqsi_deliver_pivots(size_t *rank, size_t *pivots, fqsi_call *call, const fqs_pluq *factors) {
    FQSI_TRY(fqsi_progress_finish(&call->progress));
    if (pivots)
        memcpy(pivots, factors->pivots, factors->rank * sizeof *pivots);
    if (rank)
        *rank = factors->rank;
    return FQS_OK;
}

// The same, and the reduced echelon form with its zero rows.
FQSI_CHECKED fqs_status fqsi_deliver_echelon(const fqs_mat *r, size_t *rank, size_t *pivots, fqsi_call *call,
                                             const fqs_pluq *echelon) {
    FQSI_TRY(fqsi_deliver_pivots(rank, pivots, call, echelon));
    const fqs_mat pivot_rows = fqsi_row_range(r, 0, echelon->rank),
                  zero_rows = fqsi_row_range(r, echelon->rank, r->rows);
    fqsi_by_rows(call, fqsi_assign, &pivot_rows, &echelon->lu);
    fqsi_by_rows(call, fqsi_assign, &zero_rows, NULL);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_small_rref(const fqs_mat *r, size_t *rank, size_t *pivots, const fqs_mat *a) {
    fqsi_window window;
    FQSI_TRY(fqsi_eliminate_small(&window, r, a, FQSI_FOR_ECHELON));
    for (size_t i = 0; pivots && i < window.rank; i++)
        pivots[i] = window.pivots[i];
    if (rank)
        *rank = window.rank;
    return FQS_OK;
}

/// R = the reduced row echelon form of A, of A's shape, with its zero rows last. `rank` may be NULL. So may `pivots`,
/// which otherwise needs room for the lesser of A's sizes, and gets the pivot columns in ascending order.
/// Errors: those of fqs_rank, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE.
FQSI_CHECKED fqs_status fqs_rref(fqs_mat *r, size_t *rank, size_t *pivots, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(r, a, a));
    if (fqsi_is_small(r->ring, a))
        return fqsi_small_rref(r, rank, pivots, a);
    FQSI_CALL call = fqsi_call_to_solve(r->ring, a, (a->cols - fqsi_min(a->rows, a->cols)) / 2);
    fqs_pluq echelon;
    FQSI_TRY(fqsi_rref(&echelon, &call, a, FQSI_UPRIGHT));
    return fqsi_deliver_echelon(r, rank, pivots, &call, &echelon);
}

/// fqs_rref, with an invertible T for which T A = R. Its rows from the rank on are a basis of the left null space.
/// Errors: those of fqs_rref; FQS_ERR_ARGUMENT also if R and T overlap.
FQSI_CHECKED fqs_status fqs_rref_transform(fqs_mat *r, fqs_mat *t, size_t *rank, size_t *pivots, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(r, a, a));
    FQSI_TRY(fqsi_check_rings(t, a, a));
    FQSI_TRY(fqsi_check_shape(t, a->rows, a->rows));
    FQSI_TRY(fqsi_check_apart(r, t));
    FQSI_CALL call = fqsi_call_to_solve(r->ring, a, a->rows + a->cols / 2);
    fqs_pluq factors;
    FQSI_TRY(fqsi_decompose(&factors, &call, a, FQSI_UPRIGHT));
    fqs_mat operations;
    FQSI_TRY(fqsi_temporary(&operations, &call, a->rows, a->rows));
    FQSI_TRY(fqs_mat_identity(&operations));
    FQSI_TRY(fqsi_apply_elimination(&operations, &call, &factors));
    FQSI_TRY(fqsi_solve_upper(&operations, &call, &factors, 0, factors.panels));
    FQSI_TRY(fqsi_reduce_factors(&factors, &call));
    FQSI_TRY(fqsi_deliver_echelon(r, rank, pivots, &call, &factors));
    fqsi_by_rows(&call, fqsi_assign, t, &operations);
    return FQS_OK;
}

/// The first rows that are independent: those that are no combination of earlier ones, in ascending order. `rows`
/// needs room for the lesser of A's sizes. `rank` may be NULL.
/// Errors: those of fqs_rank.
FQSI_CHECKED fqs_status fqs_pivot_rows(size_t *rows, size_t *rank, const fqs_mat *a) {
    if (!fqsi_is_matrix(a) || (!rows && !fqsi_mat_is_empty(a)))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, 0);
    fqs_pluq factors;
    FQSI_TRY(fqsi_eliminate(&factors, &call, a, FQSI_TRANSPOSED));
    return fqsi_deliver_pivots(rank, rows, &call, &factors);
}

/// Initialises H with the nonzero rows of A's Howell form, so that two matrices have the same one exactly if their rows
/// span the same module. Over Z/2^k, pivots are powers of 2, the entries above one are less than it, and there may be
/// more rows than A has. Over a field it is the reduced echelon form. If H is A itself, A is cleared first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_howell_form(fqs_mat *h, const fqs_mat *a) {
    if (!h || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, a->cols / 4);
    fqs_mat rows, form;
    if (fqs_ring_is_field(a->ring)) {
        fqs_pluq echelon;
        FQSI_TRY(fqsi_rref(&echelon, &call, a, FQSI_UPRIGHT));
        rows = fqsi_row_range(&echelon.lu, 0, echelon.rank);
    } else {
        fqsi_howell howell;
        FQSI_TRY(fqsi_find_howell(&howell, &call, a, NULL, FQSI_FOR_FORM));
        rows = howell.form;
    }
    FQSI_TRY(fqsi_temporary_copy(&form, &call, &rows, FQSI_UPRIGHT));
    return fqsi_hand_over(h, &call, &form, a);
}

#endif
