// The right null space in echelon form, by one elimination.
//
// Elimination gives each free column a null vector that ends there with a 1, and is zero in the other free columns.
// Read from right to left, and from the last to the first, those are a reduced echelon form. So it is enough to
// eliminate the mirror image of A. Over Z/2^k the same holds for the Howell form: each generator ends with the least
// entry that any null vector can end with in that column, and the others' entries there are less.
#ifndef FQSI_SOLVE_NULL_ECHELON_H
#define FQSI_SOLVE_NULL_ECHELON_H

#include "systems.h"

// Replaces a matrix by its transpose with the rows and the columns in reverse order. Whatever the status, it can be
// cleared.
FQSI_CHECKED fqs_status fqsi_reflect(fqs_mat *m) {
    fqs_mat reflected;
    fqsi_reverse_rows(m);
    FQSI_TRY(fqsi_new_transpose(&reflected, m));
    fqsi_reverse_rows(&reflected);
    fqs_mat_clear(m);
    *m = reflected;
    return FQS_OK;
}

// Only the pivot columns of the basis are more than a unit vector, so a wide one is written without transposing it.
// `f` is the mirror image's decomposition, whose swaps this overwrites. Whatever the status, both matrices can be
// cleared.
FQSI_CHECKED fqs_status fqsi_write_null_echelon(fqs_mat *basis, fqs_mat *values, fqs_pluq *f, fqsi_solver *s) {
    const size_t cols = f->lu.cols, nullity = cols - f->rank;
    FQSI_TRY(fqs_mat_init(basis, f->lu.ring, nullity, cols));
    FQSI_TRY(fqs_mat_init(values, f->lu.ring, f->rank, nullity));
    FQSI_TRY(fqsi_pivot_values(values, f, s));
    FQSI_TRY(fqsi_reflect(values));
    size_t *const pivots = f->swaps; // as columns of A, in ascending order
    for (size_t i = 0; i < f->rank; i++)
        pivots[i] = cols - 1 - f->pivots[f->rank - 1 - i];
    for (size_t col = 0, passed = 0; col - passed < nullity; col++) {
        if (passed < f->rank && pivots[passed] == col)
            passed++;
        else
            fqsi_set_zero_to_one(basis, col - passed, col);
    }
    fqsi_move_runs(basis, values, pivots, FQSI_SCATTER);
    return FQS_OK;
}

// Whatever the status, both matrices can be cleared.
FQSI_CHECKED fqs_status fqsi_find_null_echelon(fqs_mat *basis, fqs_mat *scratch, fqsi_solver *s, const fqs_mat *a) {
    if (!fqs_ring_is_field(a->ring)) {
        FQSI_TRY(fqsi_find_null_columns(basis, s, a, FQSI_MIRRORED));
        return fqsi_reflect(basis);
    }
    fqs_pluq f;
    fqs_status status = fqsi_decompose(&f, s, a, FQSI_MIRRORED);
    if (status == FQS_OK)
        status = fqsi_write_null_echelon(basis, scratch, &f, s);
    fqsi_pluq_clear(&f);
    return status;
}

/// fqs_right_nullspace_rows in reduced row echelon form, or over Z/2^k in Howell form, at the same cost. This basis
/// depends only on the null space.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_right_nullspace_echelon(fqs_mat *n, const fqs_mat *a) {
    if (!n || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    fqs_mat basis = fqsi_no_matrix(), scratch = fqsi_no_matrix();
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, (a->cols - fqsi_min(a->rows, a->cols)) / 2);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_find_null_echelon(&basis, &scratch, &s, a));
    fqs_mat_clear(&scratch);
    return fqsi_hand_over(n, &basis, a, status);
}

#endif
