// Linear systems and null spaces.
#ifndef FQSI_SOLVE_SYSTEMS_H
#define FQSI_SOLVE_SYSTEMS_H

#include "decompose.h"
#include "howell_systems.h"

// Turns right-hand sides into the values of the pivot variables, in the first `rank` rows.
FQSI_CHECKED fqs_status fqsi_solve_in_place(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *y) {
    for (size_t i = 0; i < f->rank; i++)
        fqsi_swap_rows(y, i, f->swaps[i]);
    FQSI_TRY(fqsi_apply_panels(f, s, y, 0, f->panels));
    const fqs_mat residue = fqsi_row_range(y, f->rank, y->rows);
    return fqs_mat_is_zero(&residue) ? fqsi_solve_upper(f, s, y, 0, f->panels) : FQS_ERR_INCONSISTENT;
}

FQSI_CHECKED fqs_status fqsi_solve(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *x, const fqs_mat *b) {
    fqs_mat y;
    FQSI_TRY(fqs_mat_init(&y, x->ring, b->rows, b->cols));
    fqsi_assign(&y, b);
    const fqs_status status = fqsi_solve_in_place(f, s, &y);
    if (status == FQS_OK) {
        fqsi_assign(x, NULL);
        for (size_t i = 0; i < f->rank; i++)
            fqsi_copy_rows(x, f->pivots[i], &y, i, 1);
    }
    fqs_mat_clear(&y);
    return status;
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
    fqs_pluq f;
    fqsi_solver s;
    fqsi_solver_for(&s, x->ring, a, b->cols);
    if (!fqs_ring_is_field(x->ring))
        return fqsi_solver_finish(&s, fqsi_howell_solve(&s, x, a, b));
    fqs_status status = fqsi_decompose(&f, &s, a, FQSI_UPRIGHT);
    if (status == FQS_OK)
        status = fqsi_solve(&f, &s, x, b);
    fqsi_pluq_clear(&f);
    return fqsi_solver_finish(&s, status);
}

/// fqs_solve for a matrix that is decomposed already.
/// Errors: those of fqs_solve.
FQSI_CHECKED fqs_status fqs_pluq_solve(fqs_mat *x, const fqs_pluq *pluq, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_system(x, pluq ? &pluq->lu : NULL, b));
    fqsi_solver s;
    fqsi_solver_init(&s, x->ring, 0, (double)pluq->rank * (double)b->rows * (double)b->cols);
    return fqsi_solver_finish(&s, fqsi_solve(pluq, &s, x, b));
}

// Column j becomes the values of the pivot variables for which the j-th free variable is 1, and the others 0.
FQSI_CHECKED fqs_status fqsi_pivot_values(const fqs_mat *values, const fqs_pluq *f, fqsi_solver *s) {
    fqsi_copy_cols(values, 0, &f->lu, f->rank, values->cols);
    FQSI_TRY(fqsi_solve_upper(f, s, values, 0, f->panels));
    fqsi_negate_matrix(values);
    return FQS_OK;
}

// Each free variable in turn is 1, and the others 0. Whatever the status, `basis` can be cleared.
FQSI_CHECKED fqs_status fqsi_null_columns(fqs_mat *basis, const fqs_pluq *f, fqsi_solver *s) {
    FQSI_TRY(fqs_mat_init(basis, f->lu.ring, f->lu.cols, f->lu.cols - f->rank));
    const fqs_mat values = fqsi_row_range(basis, 0, f->rank);
    FQSI_TRY(fqsi_pivot_values(&values, f, s));
    for (size_t row = basis->rows, pivots = f->rank; row-- > 0;) {
        if (pivots > 0 && f->pivots[pivots - 1] == row)
            fqsi_swap_rows(basis, row, --pivots);
        else
            fqsi_set_zero_to_one(basis, row, row - pivots);
    }
    return FQS_OK;
}

// The null columns of A, that way round. Whatever the status, `columns` can be cleared.
FQSI_CHECKED fqs_status fqsi_find_null_columns(fqs_mat *columns, fqsi_solver *s, const fqs_mat *a,
                                               fqsi_orientation orientation) {
    if (fqs_ring_is_field(a->ring)) {
        fqs_pluq f;
        fqs_status status = fqsi_decompose(&f, s, a, orientation);
        if (status == FQS_OK)
            status = fqsi_null_columns(columns, &f, s);
        fqsi_pluq_clear(&f);
        return status;
    }
    fqsi_generators g;
    fqs_status status = fqsi_find_generators(&g, s, a, orientation);
    if (status == FQS_OK)
        status = fqsi_generators_as_columns(columns, &g, orientation == FQSI_TRANSPOSED ? a->rows : a->cols);
    fqsi_generators_clear(&g);
    return status;
}

FQSI_CHECKED fqs_status fqsi_nullspace(fqs_mat *basis, const fqs_mat *a, bool left, bool as_rows) {
    if (!basis || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    fqsi_solver s;
    fqs_mat columns = fqsi_no_matrix(), rows = columns;
    fqsi_solver_for(&s, a->ring, a, ((left ? a->rows : a->cols) - fqsi_min(a->rows, a->cols)) / 2);
    const fqsi_orientation orientation = left ? FQSI_TRANSPOSED : FQSI_UPRIGHT;
    fqs_status status = fqsi_solver_finish(&s, fqsi_find_null_columns(&columns, &s, a, orientation));
    if (status == FQS_OK && as_rows)
        status = fqsi_new_transpose(&rows, &columns);
    if (as_rows)
        fqs_mat_clear(&columns);
    return fqsi_hand_over(basis, as_rows ? &rows : &columns, a, status);
}

/// Initialises N, whose COLUMNS are a basis of the RIGHT null space: A N = 0. N has a row for each column of A, and
/// A's ring. Over Z/2^k they are generators, which need not be independent. If N is A itself, A is cleared first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_right_nullspace_cols(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, false, false);
}

/// Initialises N, whose ROWS are a basis of the LEFT null space: N A = 0. N has a column for each row of A.
/// This is the null space of GAP and the MeatAxe. Otherwise as fqs_right_nullspace_cols.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_left_nullspace_rows(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, true, true);
}

/// Initialises N, whose ROWS are a basis of the RIGHT null space: A times N's transpose is 0. These are a code's
/// generators, from its checks. Otherwise as fqs_right_nullspace_cols.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_right_nullspace_rows(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, false, true);
}

#endif
