// Rank, determinant and the echelon forms.
#ifndef FQSI_SOLVE_ECHELON_H
#define FQSI_SOLVE_ECHELON_H

#include "decompose.h"
#include "howell.h"
#include "small.h"

// Either output may be NULL.
FQSI_CHECKED fqs_status fqsi_rank_and_determinant(size_t *rank, uint32_t *determinant, const fqs_mat *a) {
    fqs_pluq f;
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, 0);
    if (fqsi_is_small(a)) {
        fqsi_small_echelon echelon;
        fqsi_eliminate_small(&echelon, a->ring, NULL, a);
        memset(&f, 0, sizeof f);
        f.rank = echelon.rank, f.determinant = echelon.determinant;
    }
    const fqs_status status =
        fqsi_solver_finish(&s, fqsi_is_small(a) ? FQS_OK : fqsi_eliminate(&f, &s, a, FQSI_UPRIGHT));
    if (status == FQS_OK && rank)
        *rank = f.rank;
    if (status == FQS_OK && determinant)
        *determinant = f.rank == a->rows ? f.determinant : 0;
    fqsi_pluq_clear(&f);
    return status;
}

/// The rank, with the settings of A's ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_rank(size_t *rank, const fqs_mat *a) {
    return rank && fqsi_is_matrix(a) ? fqsi_rank_and_determinant(rank, NULL, a) : FQS_ERR_ARGUMENT;
}

/// The determinant of a square matrix, over any ring; 1 if it has no rows.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_determinant(uint32_t *determinant, const fqs_mat *a) {
    if (!determinant || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_check_shape(a, a->cols, a->rows));
    if (fqs_ring_is_field(a->ring))
        return fqsi_rank_and_determinant(NULL, determinant, a);
    fqsi_howell h;
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, 0);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_howell_of(&h, &s, a, NULL, true));
    if (status == FQS_OK)
        *determinant = h.determinant;
    fqsi_howell_clear(&h);
    return status;
}

// Turns the first `rank` rows of `lu` into the reduced echelon form, which ends the factors' use.
FQSI_CHECKED fqs_status fqsi_reduce_factors(fqs_pluq *f, fqsi_solver *s) {
    const fqs_mat rows = fqsi_row_range(&f->lu, 0, f->rank);
    // The free columns that share a word with U are solved in a copy, the others in place.
    const size_t split = fqsi_min(fqsi_round_up(f->rank, 64), rows.cols);
    const fqs_mat rest = fqsi_view(&rows, 0, split, f->rank, rows.cols - split);
    FQSI_TRY(fqsi_solve_upper(f, s, &rest, 0, f->panels));
    fqs_mat edge;
    FQSI_TRY(fqs_mat_init(&edge, rows.ring, f->rank, split - f->rank));
    fqsi_copy_cols(&edge, 0, &rows, f->rank, edge.cols);
    const fqs_status status = fqsi_solve_upper(f, s, &edge, 0, f->panels);
    fqsi_copy_cols(&rows, f->rank, &edge, 0, edge.cols);
    fqs_mat_clear(&edge);
    FQSI_TRY(status);
    fqs_mat pivot_columns = fqsi_view(&rows, 0, 0, f->rank, f->rank);
    FQSI_TRY(fqs_mat_identity(&pivot_columns));
    return fqsi_scatter_pivots(f);
}

// The reduced echelon form of A, that way round, in the first `rank` rows of `lu`. Whatever the status, the
// factors can be cleared.
FQSI_CHECKED fqs_status fqsi_reduce(fqs_pluq *f, fqsi_solver *s, const fqs_mat *a, fqsi_orientation orientation) {
    FQSI_TRY(fqsi_decompose(f, s, a, orientation));
    return fqsi_reduce_factors(f, s);
}

static inline void fqsi_deliver_echelon(const fqs_mat *r, size_t *rank, size_t *pivots, const fqs_pluq *f) {
    const fqs_mat zero_rows = fqsi_row_range(r, f->rank, r->rows);
    fqsi_copy_rows(r, 0, &f->lu, 0, f->rank);
    fqsi_assign(&zero_rows, NULL);
    if (pivots)
        memcpy(pivots, f->pivots, f->rank * sizeof *pivots);
    if (rank)
        *rank = f->rank;
}

FQSI_CHECKED fqs_status fqsi_small_rref(const fqs_mat *r, size_t *rank, size_t *pivots, const fqs_mat *a) {
    fqsi_progress progress = fqsi_progress_start(r->ring);
    FQSI_TRY(fqsi_progress_finish(&progress));
    fqsi_small_echelon echelon;
    fqsi_eliminate_small(&echelon, r->ring, r, a);
    for (size_t i = 0; pivots && i < echelon.rank; i++)
        pivots[i] = echelon.pivots[i];
    if (rank)
        *rank = echelon.rank;
    return FQS_OK;
}

/// R = the reduced row echelon form of A, of A's shape, with its zero rows last. `rank` may be NULL. So may `pivots`,
/// which otherwise needs room for the lesser of A's sizes, and gets the pivot columns in ascending order.
/// Errors: those of fqs_rank, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE.
FQSI_CHECKED fqs_status fqs_rref(fqs_mat *r, size_t *rank, size_t *pivots, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(r, a, a));
    if (fqsi_is_small(a))
        return fqsi_small_rref(r, rank, pivots, a);
    fqs_pluq f;
    fqsi_solver s;
    fqsi_solver_for(&s, r->ring, a, (a->cols - fqsi_min(a->rows, a->cols)) / 2);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_reduce(&f, &s, a, FQSI_UPRIGHT));
    if (status == FQS_OK)
        fqsi_deliver_echelon(r, rank, pivots, &f);
    fqsi_pluq_clear(&f);
    return status;
}

// The nonzero rows of the Howell form. Whatever the status, `form` can be cleared.
FQSI_CHECKED fqs_status fqsi_find_howell_form(fqs_mat *form, fqsi_solver *s, const fqs_mat *a) {
    if (fqs_ring_is_field(a->ring)) {
        fqs_pluq f;
        fqs_status status = fqsi_reduce(&f, s, a, FQSI_UPRIGHT);
        const fqs_mat rows = fqsi_row_range(&f.lu, 0, f.rank);
        if (status == FQS_OK)
            status = fqsi_new_copy(form, &rows);
        fqsi_pluq_clear(&f);
        return status;
    }
    fqsi_howell h;
    fqs_status status = fqsi_howell_of(&h, s, a, NULL, false);
    if (status == FQS_OK) {
        const fqs_mat rows = fqsi_howell_finish(&h);
        status = fqsi_new_copy(form, &rows);
    }
    fqsi_howell_clear(&h);
    return status;
}

/// Initialises H with the nonzero rows of A's Howell form, so that two matrices have the same one exactly if their rows
/// span the same module. Over Z/2^k, pivots are powers of 2, the entries above one are less than it, and there may be
/// more rows than A has. Over a field it is the reduced echelon form. If H is A itself, A is cleared first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_howell_form(fqs_mat *h, const fqs_mat *a) {
    if (!h || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    fqs_mat form = fqsi_no_matrix();
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, a->cols / 4);
    return fqsi_hand_over(h, &form, a, fqsi_solver_finish(&s, fqsi_find_howell_form(&form, &s, a)));
}

#endif
