// Subspaces: inserting, reducing, comparing and combining.
#ifndef FQSI_SPACES_SUBSPACE_H
#define FQSI_SPACES_SUBSPACE_H

#include "../solve/systems.h"
#include "basis.h"

/// Frees a subspace, or does nothing for NULL.
static inline void fqs_subspace_free(fqs_subspace *subspace) {
    if (subspace)
        fqsi_basis_clear(subspace);
    fqsi_release(subspace);
}

/// Makes the zero subspace of the row vectors of this length.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_subspace_new(fqs_subspace **subspace, const fqs_ring *ring, size_t length) {
    if (!subspace || !ring)
        return FQS_ERR_ARGUMENT;
    fqs_subspace zero;
    FQSI_TRY(fqsi_basis_init(&zero, ring, length));
    fqs_subspace *const made = (fqs_subspace *)fqsi_allocate(&ring->allocator, sizeof zero, false);
    if (!made)
        return FQS_ERR_NO_MEMORY;
    *made = zero;
    *subspace = made;
    return FQS_OK;
}

/// Makes a subspace that is equal to another.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_subspace_copy(fqs_subspace **copy, const fqs_subspace *subspace) {
    fqs_subspace *made = NULL;
    FQSI_TRY(copy && subspace ? fqs_subspace_new(&made, subspace->rows.ring, subspace->length) : FQS_ERR_ARGUMENT);
    const fqs_status status = fqsi_basis_reserve(made, subspace->dimension);
    if (status != FQS_OK) {
        fqs_subspace_free(made);
        return status;
    }
    const fqs_mat rows = fqsi_basis_rows(made, 0, subspace->dimension);
    fqsi_copy_rows(&rows, 0, &subspace->rows, 0, rows.rows);
    for (size_t i = 0; i < subspace->dimension; i++)
        made->pivots[i] = subspace->pivots[i];
    for (size_t group = 0; group < subspace->groups; group++)
        fqsi_basis_close_group(made, subspace->group_ends[group] - made->dimension);
    *copy = made;
    return FQS_OK;
}

/// The dimension; 0 for NULL.
static inline size_t fqs_subspace_dimension(const fqs_subspace *subspace) {
    return subspace ? subspace->dimension : 0;
}

/// The length of its vectors; 0 for NULL.
static inline size_t fqs_subspace_length(const fqs_subspace *subspace) {
    return subspace ? subspace->length : 0;
}

static inline fqs_status fqsi_check_vectors(const fqs_subspace *v, const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_rings(v ? &v->rows : NULL, rows, rows));
    return rows->cols == v->length ? FQS_OK : FQS_ERR_SHAPE;
}

static inline fqs_status fqsi_check_subspaces(const fqs_subspace *v, const fqs_subspace *w) {
    const fqs_mat rows = w ? fqsi_basis_rows(w, 0, 0) : fqsi_no_matrix();
    return fqsi_check_vectors(v, &rows);
}

// Starts a call that reduces this many rows.
static inline void fqsi_solver_for_rows(fqsi_solver *s, const fqs_subspace *v, size_t rows) {
    const double most = (double)fqsi_min(v->dimension + rows / 2, v->length);
    fqsi_solver_for_several(s, v->rows.ring, (double)rows * most * ((double)v->length - most / 2));
}

// Ends a call that has added rows to a subspace of this dimension: keeps them all, or on failure none.
FQSI_CHECKED fqs_status fqsi_finish_growing(fqs_subspace *v, fqsi_solver *s, size_t dimension, fqs_status status) {
    if (status == FQS_OK)
        status = fqsi_progress_finish(&s->context.progress);
    if (status == FQS_OK && v->dimension > dimension)
        status = fqsi_basis_merge(v, s);
    if (status != FQS_OK)
        fqsi_basis_truncate(v, dimension);
    return fqsi_solver_finish(s, status);
}

/// Adds rows to a subspace. Unless it is NULL, is_new[i] says whether row i lay outside the span of the subspace and
/// the earlier rows. After any failure, cancelling too, the subspace is as it was.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_subspace_insert(fqs_subspace *subspace, bool *is_new, const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_vectors(subspace, rows));
    bool few[64], *flags = is_new ? few : NULL;
    if (is_new != NULL && rows->rows > FQSI_COUNT_OF(few)) {
        flags = (bool *)fqsi_allocate(&subspace->rows.ring->allocator, rows->rows * sizeof *flags, false);
        if (!flags)
            return FQS_ERR_NO_MEMORY;
    }
    const size_t dimension = subspace->dimension;
    fqsi_solver s;
    fqsi_solver_for_rows(&s, subspace, rows->rows);
    const fqs_status status = fqsi_finish_growing(subspace, &s, dimension, fqsi_basis_add(subspace, &s, flags, rows));
    if (status == FQS_OK && is_new)
        memcpy(is_new, flags, rows->rows * sizeof *flags);
    if (flags != few)
        fqsi_release(flags);
    return status;
}

// The rows modulo the subspace, in a new matrix. Whatever the status, that can be cleared.
FQSI_CHECKED fqs_status fqsi_new_residues(fqs_mat *residues, const fqs_subspace *v, fqsi_solver *s,
                                          const fqs_mat *rows) {
    *residues = fqsi_no_matrix();
    FQSI_TRY(fqsi_new_copy(residues, rows));
    return fqsi_basis_reduce(v, s, residues);
}

// The pivot columns in ascending order, and then the others likewise. NULL if there is no memory.
static inline size_t *fqsi_new_column_order(const fqs_subspace *v) {
    const size_t bytes = fqsi_size_mul(v->length, sizeof(size_t) + sizeof(bool));
    size_t *const order = (size_t *)fqsi_allocate(&v->rows.ring->allocator, bytes, true);
    if (!order)
        return NULL;
    bool *const is_pivot = (bool *)(order + v->length);
    for (size_t i = 0; i < v->dimension; i++)
        is_pivot[v->pivots[i]] = true;
    for (size_t col = 0, pivot = 0, other = v->dimension; col < v->length; col++)
        order[is_pivot[col] ? pivot++ : other++] = col;
    return order;
}

/// Splits each row into a part in the subspace and a residue that is zero in the pivot columns: rows = C B + R, where B
/// is fqs_subspace_basis. Either output may be NULL. The coordinates C have a column for each dimension.
/// Errors: those of fqs_subspace_insert; FQS_ERR_ARGUMENT also if the outputs overlap.
FQSI_CHECKED fqs_status fqs_subspace_reduce(fqs_mat *residues, fqs_mat *coordinates, const fqs_subspace *subspace,
                                            const fqs_mat *rows) {
    FQSI_TRY(fqsi_check_vectors(subspace, rows));
    FQSI_TRY(fqsi_check_alike(residues ? residues : rows, rows, rows));
    if (coordinates) {
        FQSI_TRY(fqsi_check_rings(coordinates, rows, rows));
        FQSI_TRY(fqsi_check_shape(coordinates, rows->rows, subspace->dimension));
        if (residues && fqsi_overlap(residues, coordinates))
            return FQS_ERR_ARGUMENT;
    }
    fqs_mat reduced = fqsi_no_matrix();
    fqsi_solver s;
    fqsi_solver_for_rows(&s, subspace, rows->rows);
    fqs_status status = fqsi_solver_finish(&s, residues ? fqsi_new_residues(&reduced, subspace, &s, rows) : FQS_OK);
    if (status == FQS_OK && coordinates) {
        size_t *const order = fqsi_new_column_order(subspace);
        status = order ? fqsi_select_cols(coordinates, rows, order) : FQS_ERR_NO_MEMORY;
        fqsi_release(order);
    }
    if (status == FQS_OK && residues)
        fqsi_assign(residues, &reduced);
    fqs_mat_clear(&reduced);
    return status;
}

/// Whether every one of the rows lies in the subspace.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_contains(bool *contains, const fqs_subspace *subspace, const fqs_mat *rows) {
    FQSI_TRY(contains ? fqsi_check_vectors(subspace, rows) : FQS_ERR_ARGUMENT);
    fqs_mat residues;
    fqsi_solver s;
    fqsi_solver_for_rows(&s, subspace, rows->rows);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_new_residues(&residues, subspace, &s, rows));
    if (status == FQS_OK)
        *contains = fqs_mat_is_zero(&residues);
    fqs_mat_clear(&residues);
    return status;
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

// The combinations of the rows whose residues cancel. Whatever the status, the three matrices can be cleared.
FQSI_CHECKED fqs_status fqsi_find_common(fqs_subspace *common, fqs_mat m[3], fqsi_solver *s, const fqs_subspace *v,
                                         const fqs_mat *rows) {
    FQSI_TRY(fqsi_new_residues(&m[0], v, s, rows));
    FQSI_TRY(fqsi_find_null_columns(&m[1], s, &m[0], FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_new_transpose(&m[2], &m[1]));
    const fqs_mat vectors = fqsi_row_range(&m[0], 0, m[2].rows);
    FQSI_TRY(fqsi_solver_multiply(s, &vectors, &m[2], rows, false));
    return fqsi_basis_add(common, s, NULL, &vectors);
}

/// S becomes the intersection of S and T.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_intersect(fqs_subspace *s, const fqs_subspace *t) {
    FQSI_TRY(fqsi_check_subspaces(s, t));
    const fqs_mat rows = fqsi_basis_rows(t, 0, t->dimension);
    fqs_mat m[3] = {fqsi_no_matrix(), fqsi_no_matrix(), fqsi_no_matrix()};
    fqs_subspace common;
    FQSI_TRY(fqsi_basis_init(&common, s->rows.ring, s->length));
    fqsi_solver solver;
    fqsi_solver_for_rows(&solver, s, 2 * rows.rows);
    const fqs_status status = fqsi_solver_finish(&solver, fqsi_find_common(&common, m, &solver, s, &rows));
    fqs_mat_clear(&m[0]), fqs_mat_clear(&m[1]), fqs_mat_clear(&m[2]);
    fqsi_basis_clear(status == FQS_OK ? s : &common);
    if (status == FQS_OK)
        *s = common;
    return status;
}

#endif
