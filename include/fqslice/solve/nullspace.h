// Null spaces, by back substitution after one elimination.
//
// Each column without a pivot is a free variable. Setting one to 1 and the others to 0 decides the pivots' variables,
// and those null vectors are a basis. Over Z/2^k a pivot of 2^v leaves some freedom too: its variable may be 2^(k-v).
//
// Each such vector ends at its own column. Read from right to left, and from the last to the first, they are therefore
// a reduced echelon form, or a Howell form. So eliminating the mirror image of A gives its null space in that form, at
// no further cost.
#ifndef FQSI_SOLVE_NULLSPACE_H
#define FQSI_SOLVE_NULLSPACE_H

#include "field/eliminator.h"
#include "z2k/systems.h"

// Generators of a right null space, in temporaries. Each has a last entry, and its others are in the pivots' columns.
typedef struct fqsi_null_vectors {
    size_t length, rank, count;
    const size_t *pivots;
    fqs_mat howell; // the form, over Z/2^k only
    fqs_mat values; // a row for each pivot, and a column for each vector
} fqsi_null_vectors;

// The last entry of one null vector.
typedef struct fqsi_last_entry {
    size_t vector, col, pivots_passed;
    uint32_t value; // 0 before the first
} fqsi_last_entry;

// Moves on to the next vector's, and returns whether there is one.
static inline bool fqsi_next_last_entry(fqsi_last_entry *last, const fqsi_null_vectors *null) {
    last->vector += last->value != 0;
    for (last->col += last->value != 0; last->col < null->length; last->col++) {
        last->value = 1;
        if (last->pivots_passed == null->rank || null->pivots[last->pivots_passed] != last->col)
            return true;
        const size_t row = last->pivots_passed++;
        const uint32_t pivot = null->howell.ring ? fqsi_get(&null->howell, row, last->col) : 1;
        if (pivot != 1) {
            last->value = null->howell.ring->algebra.order / pivot;
            return true;
        }
    }
    return false;
}

// For a matrix that is one window. The values are minus the echelon form's columns that have no pivot.
FQSI_CHECKED fqs_status fqsi_null_vectors_in_window(fqsi_null_vectors *null, fqsi_call *call, const fqs_mat *a,
                                                    fqsi_orientation orientation) {
    fqs_mat form, values;
    fqsi_window window;
    size_t *order; // of the columns: those with a pivot, and then the others
    FQSI_TRY(fqsi_temporary_copy(&form, call, a, orientation));
    FQSI_TRY(fqsi_temporary_indices(&order, call, form.cols));
    FQSI_TRY(call->ring->eliminator->window(&window, &form, call, &form, FQSI_FOR_ECHELON));
    const size_t rank = window.rank, nullity = form.cols - rank;
    for (size_t col = 0, pivot = 0, nonpivot = rank; col < form.cols; col++)
        order[pivot < rank && window.pivots[pivot] == col ? pivot++ : nonpivot++] = col;
    const fqs_mat pivot_rows = fqsi_row_range(&form, 0, rank);
    FQSI_TRY(fqsi_temporary_cols(&values, call, &pivot_rows, order + rank, nullity));
    fqsi_negate(&values, &values);
    *null = FQSI_MAKE(fqsi_null_vectors, form.cols, rank, nullity, order, fqsi_no_matrix(), values);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_null_vectors_over_field(fqsi_null_vectors *null, fqsi_call *call, const fqs_mat *a,
                                                     fqsi_orientation orientation) {
    const bool transposed = orientation == FQSI_TRANSPOSED;
    if (fqsi_fits_tiers_window(call->ring, transposed ? a->cols : a->rows, transposed ? a->rows : a->cols))
        return fqsi_null_vectors_in_window(null, call, a, orientation);
    fqs_pluq factors;
    FQSI_TRY(fqsi_decompose(&factors, call, a, orientation));
    const size_t rank = factors.rank, nullity = factors.lu.cols - rank;
    fqs_mat values;
    FQSI_TRY(fqsi_temporary(&values, call, rank, nullity));
    fqsi_by_rows(call, fqsi_copy_last_cols, &values, &factors.lu);
    fqsi_negate_together(&values, call);
    FQSI_TRY(fqsi_solve_upper(&values, call, &factors, 0, factors.panels));
    fqsi_discard(call, &factors.lu);
    *null = FQSI_MAKE(fqsi_null_vectors, rank + nullity, rank, nullity, factors.pivots, fqsi_no_matrix(), values);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_null_vectors_over_z2k(fqsi_null_vectors *null, fqsi_call *call, const fqs_mat *a,
                                                   fqsi_orientation orientation) {
    fqs_mat oriented = fqsi_row_range(a, 0, a->rows);
    if (orientation != FQSI_UPRIGHT)
        FQSI_TRY(fqsi_temporary_copy(&oriented, call, a, orientation));
    fqsi_howell howell;
    FQSI_TRY(fqsi_find_howell(&howell, call, &oriented, NULL, FQSI_FOR_FORM));
    fqsi_discard(call, &oriented);
    const fqs_mat form = howell.form;
    *null = FQSI_MAKE(fqsi_null_vectors, form.cols, howell.rank, form.cols, howell.pivots, form, fqsi_no_matrix());
    for (size_t i = 0; i < howell.rank; i++)
        null->count -= fqsi_get(&form, i, howell.pivots[i]) == 1;
    // The right-hand sides are minus the form's columns times the last entries.
    size_t *cols;
    FQSI_TRY(fqsi_temporary_indices(&cols, call, null->count));
    for (fqsi_last_entry last = {0, 0, 0, 0}; fqsi_next_last_entry(&last, null);)
        cols[last.vector] = last.col;
    FQSI_TRY(fqsi_temporary_cols(&null->values, call, &form, cols, null->count));
    for (fqsi_last_entry last = {0, 0, 0, 0}; fqsi_next_last_entry(&last, null);)
        if (last.value != 1)
            FQSI_TRY(fqs_scale_col(&null->values, last.vector, last.value));
    fqsi_negate(&null->values, &null->values);
    return fqsi_howell_substitute(&null->values, call, &howell);
}

// The null vectors of A, that way round.
FQSI_CHECKED fqs_status fqsi_find_null_vectors(fqsi_null_vectors *null, fqsi_call *call, const fqs_mat *a,
                                               fqsi_orientation orientation) {
    return fqs_ring_is_field(call->ring) ? fqsi_null_vectors_over_field(null, call, a, orientation)
                                         : fqsi_null_vectors_over_z2k(null, call, a, orientation);
}

// A last entry of 1 is alone in its place. Setting just its bit leaves the other planes' pages untouched.
static inline void fqsi_add_last_entry(const fqs_mat *basis, size_t row, size_t col, uint32_t entry) {
    if (entry == 1)
        fqsi_set_zero_to_one(basis, row, col);
    else
        fqsi_add_to_entry(basis, row, col, entry);
}

// The right null space of A, that way round, as the columns of a temporary.
FQSI_CHECKED fqs_status fqsi_null_columns(fqs_mat *basis, fqsi_call *call, const fqs_mat *a,
                                          fqsi_orientation orientation) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_null_vectors null;
    FQSI_TRY(fqsi_find_null_vectors(&null, call, a, orientation));
    FQSI_TRY(fqsi_temporary(basis, call, null.length, null.count));
    fqsi_scatter_rows(basis, null.pivots, &null.values, null.rank);
    for (fqsi_last_entry last = {0, 0, 0, 0}; fqsi_next_last_entry(&last, &null);)
        fqsi_add_last_entry(basis, last.col, last.vector, last.value);
    fqsi_release_all_but(call, mark, basis);
    return FQS_OK;
}

// The same, as its rows.
FQSI_CHECKED fqs_status fqsi_null_rows(fqs_mat *basis, fqsi_call *call, const fqs_mat *a,
                                       fqsi_orientation orientation) {
    fqs_mat columns;
    FQSI_TRY(fqsi_null_columns(&columns, call, a, orientation));
    fqs_workspace_clear(&call->workspace); // two copies of the basis may be the call's peak
    FQSI_TRY(fqsi_temporary_copy(basis, call, &columns, FQSI_TRANSPOSED));
    fqsi_discard(call, &columns);
    return FQS_OK;
}

// The right null space in echelon form: the mirror image's null vectors, from the last to the first and each reversed.
// Only their values are transposed, since the other columns are all but empty.
FQSI_CHECKED fqs_status fqsi_null_echelon(fqs_mat *basis, fqsi_call *call, const fqs_mat *a) {
    fqsi_null_vectors null;
    FQSI_TRY(fqsi_find_null_vectors(&null, call, a, FQSI_MIRRORED));
    fqs_mat pivot_columns;
    size_t *places;
    FQSI_TRY(fqsi_temporary(basis, call, null.count, a->cols));
    FQSI_TRY(fqsi_temporary_indices(&places, call, null.rank));
    fqsi_reverse_rows(&null.values);
    FQSI_TRY(fqsi_temporary_copy(&pivot_columns, call, &null.values, FQSI_TRANSPOSED));
    fqsi_reverse_rows(&pivot_columns);
    for (size_t i = 0; i < null.rank; i++)
        places[null.rank - 1 - i] = a->cols - 1 - null.pivots[i];
    fqsi_move_runs(basis, &pivot_columns, places, FQSI_SCATTER);
    for (fqsi_last_entry last = {0, 0, 0, 0}; fqsi_next_last_entry(&last, &null);)
        fqsi_add_last_entry(basis, null.count - 1 - last.vector, a->cols - 1 - last.col, last.value);
    return FQS_OK;
}

typedef enum { FQSI_RIGHT_COLS, FQSI_LEFT_ROWS, FQSI_RIGHT_ROWS, FQSI_RIGHT_ECHELON } fqsi_null_form;

// Inlined, so that a file compiles only the forms that it asks for.
FQSI_ALWAYS_INLINE fqs_status fqsi_nullspace(fqs_mat *n, const fqs_mat *a, fqsi_null_form form) {
    if (!n || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    const bool left = form == FQSI_LEFT_ROWS;
    const size_t least_nullity = (left ? a->rows : a->cols) - fqsi_min(a->rows, a->cols);
    FQSI_CALL call = fqsi_call_to_solve(a->ring, a, least_nullity / 2);
    fqs_mat basis;
    if (form == FQSI_RIGHT_COLS)
        FQSI_TRY(fqsi_null_columns(&basis, &call, a, FQSI_UPRIGHT));
    else if (form == FQSI_RIGHT_ECHELON)
        FQSI_TRY(fqsi_null_echelon(&basis, &call, a));
    else
        FQSI_TRY(fqsi_null_rows(&basis, &call, a, left ? FQSI_TRANSPOSED : FQSI_UPRIGHT));
    return fqsi_hand_over(n, &call, &basis, a);
}

/// Initialises N, whose COLUMNS are a basis of the RIGHT null space: A N = 0. N has a row for each column of A, and
/// A's ring. Over a field there is a vector for each column of A that is a combination of earlier ones, in their order,
/// with a 1 for that column and a 0 for the other such columns. Over Z/2^k they are generators, which need not be
/// independent. If N is A itself, A is cleared first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_right_nullspace_cols(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, FQSI_RIGHT_COLS);
}

/// Initialises N, whose ROWS are a basis of the LEFT null space: N A = 0. N has a column for each row of A.
/// This is the null space of GAP and the MeatAxe, and the basis is that of GAP's NullspaceMat. Otherwise as
/// fqs_right_nullspace_cols, for A's transpose.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_left_nullspace_rows(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, FQSI_LEFT_ROWS);
}

/// Initialises N, whose ROWS are a basis of the RIGHT null space: A times N's transpose is 0. These are a code's
/// generators, from its checks. Otherwise as fqs_right_nullspace_cols.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_right_nullspace_rows(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, FQSI_RIGHT_ROWS);
}

/// fqs_right_nullspace_rows in reduced row echelon form, or over Z/2^k in Howell form, at the same cost. This basis
/// depends only on the null space.
/// Errors: those of fqs_right_nullspace_cols.
FQSI_CHECKED fqs_status fqs_right_nullspace_echelon(fqs_mat *n, const fqs_mat *a) {
    return fqsi_nullspace(n, a, FQSI_RIGHT_ECHELON);
}

#endif
