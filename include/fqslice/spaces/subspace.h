// Subspaces: inserting, reducing, comparing and combining.
#ifndef FQSI_SPACES_SUBSPACE_H
#define FQSI_SPACES_SUBSPACE_H

#include "../solve/echelon.h"
#include "../solve/nullspace.h"
#include "basis.h"

/// Frees a subspace, or does nothing for NULL.
static inline void fqs_subspace_free(fqs_subspace *subspace) {
    if (subspace)
        fqsi_basis_clear(subspace);
    fqsi_release(subspace);
}

/// Makes a subspace that is equal to another.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_subspace_copy(fqs_subspace **copy, const fqs_subspace *subspace) {
    if (!copy || !subspace)
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_on(subspace->rows.ring);
    fqs_subspace *const made = (fqs_subspace *)fqsi_temporary_array(&call, 1, sizeof *made);
    FQSI_TRY(fqsi_allocated(made));
    *made = *subspace;
    FQSI_TRY(fqsi_move_basis(made, &call, subspace->dimension));
    fqsi_keep(&call, made);
    *copy = made;
    return FQS_OK;
}

/// Makes the zero subspace of the row vectors of this length.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_subspace_new(fqs_subspace **subspace, const fqs_ring *ring, size_t length) {
    fqs_subspace zero;
    FQSI_TRY(subspace && ring ? fqsi_basis_init(&zero, ring, length) : FQS_ERR_ARGUMENT);
    return fqs_subspace_copy(subspace, &zero);
}

/// The dimension; 0 for NULL.
static inline size_t fqs_subspace_dimension(const fqs_subspace *subspace) {
    return subspace ? subspace->dimension : 0;
}

/// The length of its vectors; 0 for NULL.
static inline size_t fqs_subspace_length(const fqs_subspace *subspace) {
    return subspace ? subspace->length : 0;
}

static inline fqs_status fqsi_check_vectors(const fqs_subspace *space, const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_rings(space ? &space->rows : NULL, rows, rows));
    return rows->cols == space->length ? FQS_OK : FQS_ERR_SHAPE;
}

static inline fqs_status fqsi_check_subspaces(const fqs_subspace *space, const fqs_subspace *other) {
    const fqs_mat rows = other ? fqsi_basis_rows(other, 0, 0) : fqsi_no_matrix();
    return fqsi_check_vectors(space, &rows);
}

// A call that reduces this many rows by the subspace.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_to_reduce(const fqs_subspace *space, size_t rows) {
    const double dimension = (double)fqsi_min(space->dimension + rows / 2, space->length); // halfway, if all are added
    return fqsi_call_expecting(space->rows.ring, (double)rows * dimension * ((double)space->length - dimension / 2));
}

// Ends a call that has grown a subspace, with this outcome so far. It keeps all the new rows, or on failure none.
FQSI_CHECKED fqs_status fqsi_keep_or_undo_growth(fqs_subspace *space, fqsi_call *call, size_t old_dimension,
                                                 fqs_status grown) {
    fqs_status status = grown == FQS_OK ? fqsi_progress_finish(&call->progress) : grown;
    if (status == FQS_OK && space->dimension > old_dimension)
        status = fqsi_basis_merge(space, call); // after the last report, it cannot be cancelled half done
    if (status != FQS_OK)
        fqsi_basis_truncate(space, old_dimension);
    return status;
}

/// Adds rows to a subspace. Unless it is NULL, is_new[i] says whether row i lay outside the span of the subspace and
/// the earlier rows. After any failure, cancelling too, the subspace is as it was.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_subspace_insert(fqs_subspace *subspace, bool *is_new, const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_vectors(subspace, rows));
    FQSI_CALL call = fqsi_call_to_reduce(subspace, rows->rows);
    // The user's flags stay as they are until nothing can fail.
    bool few[64], *flags = few;
    if (is_new != NULL && rows->rows > FQSI_COUNT_OF(few))
        flags = (bool *)fqsi_temporary_array(&call, rows->rows, sizeof *flags);
    FQSI_TRY(fqsi_allocated(flags));
    const size_t old_dimension = subspace->dimension;
    const fqs_status grown = fqsi_basis_add(subspace, is_new ? flags : NULL, &call, rows);
    FQSI_TRY(fqsi_keep_or_undo_growth(subspace, &call, old_dimension, grown));
    if (is_new)
        memcpy(is_new, flags, rows->rows * sizeof *flags);
    return FQS_OK;
}

/// Splits each row into a part in the subspace and a residue that is zero in the pivot columns: rows = C B + R, where B
/// is fqs_subspace_basis. Either output may be NULL. The coordinates C have a column for each dimension.
/// Errors: those of fqs_subspace_insert; FQS_ERR_ARGUMENT also if the outputs overlap.
FQSI_CHECKED fqs_status fqs_subspace_reduce(fqs_mat *residues, fqs_mat *coordinates, const fqs_subspace *subspace,
                                            const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_vectors(subspace, rows));
    FQSI_TRY(fqsi_check_optional(residues, rows, rows->rows, rows->cols));
    FQSI_TRY(fqsi_check_optional(coordinates, rows, rows->rows, subspace->dimension));
    FQSI_TRY(fqsi_check_apart(residues, coordinates));
    FQSI_CALL call = fqsi_call_to_reduce(subspace, rows->rows);
    fqs_mat reduced = fqsi_no_matrix();
    if (residues)
        FQSI_TRY(fqsi_residues(&reduced, &call, subspace, rows));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    if (coordinates) {
        fqsi_column_order order;
        FQSI_TRY(fqsi_sort_columns(&order, &call, subspace));
        FQSI_TRY(fqsi_select_cols(coordinates, &call, rows, order.pivots));
    }
    if (residues)
        fqsi_assign(residues, &reduced);
    return FQS_OK;
}

/// Whether every one of the rows lies in the subspace.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_contains(bool *contains, const fqs_subspace *subspace, const fqs_mat *rows) {
    FQSI_TRY(contains ? fqsi_check_vectors(subspace, rows) : FQS_ERR_ARGUMENT);
    FQSI_CALL call = fqsi_call_to_reduce(subspace, rows->rows);
    fqs_mat residues;
    FQSI_TRY(fqsi_residues(&residues, &call, subspace, rows));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    *contains = fqs_mat_is_zero(&residues);
    return FQS_OK;
}

/// The basis in reduced row echelon form, which depends only on the subspace. B has a row for each dimension. `pivots`
/// may be NULL, and otherwise gets as many columns, in ascending order.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_basis(fqs_mat *b, size_t *pivots, const fqs_subspace *subspace) {
    FQSI_TRY(fqsi_check_vectors(subspace, b));
    const fqs_mat rows = fqsi_basis_rows(subspace, 0, subspace->dimension);
    return fqs_rref(b, NULL, pivots, &rows);
}

/// Whether two subspaces of one space are the same.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_equal(bool *equal, const fqs_subspace *s, const fqs_subspace *t) {
    FQSI_TRY(equal ? fqsi_check_subspaces(s, t) : FQS_ERR_ARGUMENT);
    const fqs_mat rows = fqsi_basis_rows(t, 0, t->dimension);
    if (s->dimension == t->dimension)
        return fqs_subspace_contains(equal, s, &rows);
    *equal = false;
    return FQS_OK;
}

/// S becomes the sum of S and T.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_sum(fqs_subspace *s, const fqs_subspace *t) {
    FQSI_TRY(fqsi_check_subspaces(s, t));
    const fqs_mat rows = fqsi_basis_rows(t, 0, t->dimension);
    return s == t ? FQS_OK : fqs_subspace_insert(s, NULL, &rows);
}

/// S becomes the intersection of S and T.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_intersect(fqs_subspace *s, const fqs_subspace *t) {
    FQSI_TRY(fqsi_check_subspaces(s, t));
    const fqs_mat rows = fqsi_basis_rows(t, 0, t->dimension);
    FQSI_CALL call = fqsi_call_to_reduce(s, 2 * rows.rows);
    // A combination of T's rows lies in S exactly if the same combination of their residues is zero.
    fqs_mat residues, combinations;
    FQSI_TRY(fqsi_residues(&residues, &call, s, &rows));
    FQSI_TRY(fqsi_null_rows(&combinations, &call, &residues, FQSI_TRANSPOSED));
    const fqs_mat common = fqsi_row_range(&residues, 0, combinations.rows);
    FQSI_TRY(fqsi_mul(&common, &call, &combinations, &rows));

    FQSI_LOCAL_SUBSPACE intersection;
    FQSI_TRY(fqsi_basis_init(&intersection, call.ring, s->length));
    FQSI_TRY(fqsi_basis_add(&intersection, NULL, &call, &common));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    const fqs_subspace old = *s;
    *s = intersection;
    intersection = old; // which ends with this function
    return FQS_OK;
}

#endif
