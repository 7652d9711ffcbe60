// The right null space in echelon form, by one elimination.
//
// Elimination gives each free column a null vector that ends there with a 1, and is zero in the other free columns.
// Read from right to left, and from the last to the first, those are a reduced echelon form. So it is enough to
// eliminate the mirror image of A. Over Z/2^k the same holds for the Howell form: each generator ends with the least
// entry that any null vector can end with in that column, and the others' entries there are less.
#ifndef FQSI_SOLVE_NULL_ECHELON_H
#define FQSI_SOLVE_NULL_ECHELON_H

#include "systems.h"

// Outside the pivots' columns a row of the basis has one entry, so only those columns are transposed. `values` has a
// row for each pivot of the mirror image, and a column for each null vector. It is left reversed, and the pivots become
// A's columns, in ascending order. Whatever the status, `basis` can be cleared.
FQSI_CHECKED fqs_status fqsi_new_pivot_columns(fqs_mat *basis, const fqs_mat *values, size_t *pivots, size_t cols) {
    FQSI_TRY(fqs_mat_init(basis, values->ring, values->cols, cols));
    fqs_mat reflected;
    fqsi_reverse_rows(values);
    FQSI_TRY(fqsi_new_transpose(&reflected, values));
    fqsi_reverse_rows(&reflected);
    for (size_t low = 0, high = values->rows; low < high--; low++) {
        const size_t least = cols - 1 - pivots[high];
        pivots[high] = cols - 1 - pivots[low];
        pivots[low] = least;
    }
    fqsi_move_runs(basis, &reflected, pivots, FQSI_SCATTER);
    fqs_mat_clear(&reflected);
    return FQS_OK;
}

// `f` is the mirror image's decomposition, which this spoils. Whatever the status, `basis` can be cleared.
FQSI_CHECKED fqs_status fqsi_write_null_echelon(fqs_mat *basis, fqs_pluq *f, fqsi_solver *s) {
    const size_t cols = f->lu.cols, nullity = cols - f->rank;
    fqs_mat values;
    FQSI_TRY(fqs_mat_init(&values, f->lu.ring, f->rank, nullity));
    fqs_status status = fqsi_pivot_values(&values, f, s);
    if (status == FQS_OK)
        status = fqsi_new_pivot_columns(basis, &values, f->pivots, cols);
    fqs_mat_clear(&values);
    for (size_t col = 0, passed = 0; status == FQS_OK && col - passed < nullity; col++) {
        if (passed < f->rank && f->pivots[passed] == col)
            passed++;
        else
            fqsi_set_zero_to_one(basis, col - passed, col);
    }
    return status;
}

// Whatever the status, `basis` can be cleared.
FQSI_CHECKED fqs_status fqsi_find_null_echelon(fqs_mat *basis, fqsi_solver *s, const fqs_mat *a) {
    fqs_pluq f;
    fqs_status status = fqsi_decompose(&f, s, a, FQSI_MIRRORED);
    if (status == FQS_OK)
        status = fqsi_write_null_echelon(basis, &f, s);
    fqsi_pluq_clear(&f);
    return status;
}

// The same over Z/2^k.
FQSI_CHECKED fqs_status fqsi_find_null_howell(fqs_mat *basis, fqsi_solver *s, const fqs_mat *a) {
    fqsi_generators g;
    fqs_status status = fqsi_find_generators(&g, s, a, FQSI_MIRRORED);
    if (status == FQS_OK)
        status = fqsi_new_pivot_columns(basis, &g.values, g.h.pivots, a->cols);
    for (size_t j = 0; status == FQS_OK && j < g.count; j++)
        fqsi_add_to_entry(basis, g.count - 1 - j, a->cols - 1 - g.starts[j], (uint32_t)g.entries[j]);
    fqsi_generators_clear(&g);
    return status;
}

/// fqs_right_nullspace_rows in reduced row echelon form, or over Z/2^k in Howell form, at the same cost. This basis
/// depends only on the null space.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_right_nullspace_echelon(fqs_mat *n, const fqs_mat *a) {
    if (!n || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    fqs_mat basis = fqsi_no_matrix();
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, (a->cols - fqsi_min(a->rows, a->cols)) / 2);
    const fqs_status status =
        fqs_ring_is_field(a->ring) ? fqsi_find_null_echelon(&basis, &s, a) : fqsi_find_null_howell(&basis, &s, a);
    return fqsi_hand_over(n, &basis, a, fqsi_solver_finish(&s, status));
}

#endif
