// Invariant subspaces: closing one under matrices, and their action on it and on the quotient.
#ifndef FQSI_SPACES_SPIN_H
#define FQSI_SPACES_SPIN_H

#include "operator.h"

// Adds the images of rows [first, end) of the basis, which is as many as fill the space or a few more.
FQSI_CHECKED fqs_status fqsi_add_images(fqs_subspace *v, fqsi_solver *s, size_t first, size_t end,
                                        const fqsi_operator *a) {
    const fqs_mat rows = fqsi_basis_rows(v, first, end);
    fqs_mat images;
    FQSI_TRY(fqs_mat_init(&images, rows.ring, rows.rows, rows.cols));
    fqs_status status = fqsi_apply(s, &images, &rows, a);
    if (status == FQS_OK)
        status = fqsi_basis_add(v, s, NULL, &images);
    fqs_mat_clear(&images);
    return status;
}

// Each round maps the rows that the last one added. Rows before `kept` do not change.
FQSI_CHECKED fqs_status fqsi_spin(fqs_subspace *v, fqsi_solver *s, const fqs_mat *generators, size_t count,
                                  const fqsi_operator *only, size_t kept) {
    for (size_t done = 0; done < v->dimension && v->dimension < v->length && count > 0;) {
        const size_t end = fqsi_min(v->dimension, done + fqsi_max(v->length - v->dimension + 16, done / 4));
        for (size_t i = 0; i < count && v->dimension < v->length; i++) {
            const fqsi_operator a = only ? *only : fqsi_plain_operator(&generators[i]);
            FQSI_TRY(fqsi_add_images(v, s, done, end, &a));
            // Merging changes a row by later ones, whose images come too.
            if (v->groups >= 2 && fqsi_group_start(v, v->groups - 2) >= kept)
                FQSI_TRY(fqsi_basis_merge(v, s));
        }
        done = end;
    }
    return FQS_OK;
}

static inline fqs_status fqsi_check_generator(const fqs_subspace *v, const fqs_mat *generator) {
    FQSI_TRY(fqsi_check_vectors(v, generator));
    return fqsi_check_shape(generator, v->length, v->length);
}

/// Grows a subspace to the least that is closed under v -> v G, for each G in an array of `count` square matrices.
/// To spin some vectors, insert them first. After any failure, cancelling too, the subspace is as it was.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_spin(fqs_subspace *subspace, const fqs_mat *generators, size_t count) {
    if (!subspace || (!generators && count > 0))
        return FQS_ERR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        FQSI_TRY(fqsi_check_generator(subspace, &generators[i]));
    const size_t dimension = subspace->dimension;
    const double n = (double)subspace->length;
    fqsi_solver s;
    fqsi_solver_for_several(&s, subspace->rows.ring, 2 * n * n * n);
    return fqsi_finish_growing(subspace, &s, dimension, fqsi_spin(subspace, &s, generators, count, NULL, dimension));
}

// The images of the reduced basis, and from them the action. Whatever the status, `action` can be cleared.
FQSI_CHECKED fqs_status fqsi_new_restriction(fqs_mat *action, fqs_mat *images, const fqs_subspace *v, fqsi_solver *s,
                                             const fqsi_operator *a) {
    const fqs_mat rows = fqsi_basis_rows(v, 0, v->dimension);
    FQSI_TRY(fqs_mat_init(action, rows.ring, rows.rows, rows.rows));
    FQSI_TRY(fqs_mat_init(images, rows.ring, rows.rows, rows.cols));
    fqs_pluq f;
    fqs_status status = fqsi_reduce(&f, s, &rows, FQSI_UPRIGHT);
    if (status == FQS_OK)
        status = fqsi_apply(s, images, &f.lu, a);
    if (status == FQS_OK)
        status = fqsi_select_cols(action, images, f.pivots);
    fqsi_pluq_clear(&f);
    return status;
}

// The residues of the generator's rows that have no pivot, in those columns. Whatever the status, both can be cleared.
FQSI_CHECKED fqs_status fqsi_new_quotient(fqs_mat *action, fqs_mat *images, const fqs_subspace *v, fqsi_solver *s,
                                          const fqs_mat *generator, const size_t *others) {
    FQSI_TRY(fqs_mat_init(action, v->rows.ring, v->length - v->dimension, v->length - v->dimension));
    FQSI_TRY(fqs_mat_init(images, v->rows.ring, action->rows, v->length));
    fqsi_select_rows(images, generator, others);
    FQSI_TRY(fqsi_basis_reduce(v, s, images));
    return fqsi_select_cols(action, images, others);
}

// m[0] and m[1] become the two actions, and the others are scratch.
FQSI_CHECKED fqs_status fqsi_find_actions(fqs_mat m[4], const fqs_subspace *v, fqsi_solver *s, const fqs_mat *generator,
                                          bool quotient) {
    const fqsi_operator a = fqsi_plain_operator(generator);
    FQSI_TRY(fqsi_new_restriction(&m[0], &m[2], v, s, &a));
    FQSI_TRY(fqsi_basis_reduce(v, s, &m[2]));
    if (!fqs_mat_is_zero(&m[2]))
        return FQS_ERR_NOT_INVARIANT;
    if (!quotient)
        return FQS_OK;
    size_t *const order = fqsi_new_column_order(v);
    const fqs_status status =
        order ? fqsi_new_quotient(&m[1], &m[3], v, s, generator, order + v->dimension) : FQS_ERR_NO_MEMORY;
    fqsi_release(order);
    return status;
}

/// How a matrix acts on a subspace that it maps into itself, and on the quotient. Either output may be NULL, and each
/// is square. The first has the basis of fqs_subspace_basis, and the second the unit vectors of the columns without a
/// pivot.
/// Errors: those of fqs_subspace_reduce, FQS_ERR_NOT_INVARIANT.
FQSI_CHECKED fqs_status fqs_subspace_action(fqs_mat *on_subspace, fqs_mat *on_quotient, const fqs_subspace *subspace,
                                            const fqs_mat *generator) {
    FQSI_TRY(fqsi_check_generator(subspace, generator));
    const fqs_mat *const outputs[2] = {on_subspace, on_quotient};
    const size_t sizes[2] = {subspace->dimension, subspace->length - subspace->dimension};
    for (size_t i = 0; i < 2; i++)
        if (outputs[i]) {
            FQSI_TRY(fqsi_check_rings(outputs[i], generator, generator));
            FQSI_TRY(fqsi_check_shape(outputs[i], sizes[i], sizes[i]));
        }
    if (on_subspace && on_quotient && fqsi_overlap(on_subspace, on_quotient))
        return FQS_ERR_ARGUMENT;
    fqs_mat m[4] = {fqsi_no_matrix(), fqsi_no_matrix(), fqsi_no_matrix(), fqsi_no_matrix()};
    fqsi_solver s;
    fqsi_solver_for_rows(&s, subspace, subspace->length);
    const fqs_status status =
        fqsi_solver_finish(&s, fqsi_find_actions(m, subspace, &s, generator, on_quotient != NULL));
    for (size_t i = 0; i < 4; i++) {
        if (status == FQS_OK && i < 2 && outputs[i])
            fqsi_assign(outputs[i], &m[i]);
        fqs_mat_clear(&m[i]);
    }
    return status;
}

#endif
