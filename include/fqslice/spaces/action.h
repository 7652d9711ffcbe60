// How a matrix acts on an invariant subspace and on the quotient: the MeatAxe's splitting of a module.
//
// A vector of the subspace has its coordinates in the reduced echelon basis as its entries at the pivots. A vector of
// the quotient has them as the other entries of its residue. So each action is some columns of a basis's images. For
// dimension d in a space of dimension n, the images take d n^2 multiply-adds, and the rest about as much again.
#ifndef FQSI_SPACES_ACTION_H
#define FQSI_SPACES_ACTION_H

#include "operator.h"

// X has a row for each stored row of the basis. This does to those of groups [first, end) the row operations that would
// reduce each group by the later ones. The basis is triangular in groups, so that is a back substitution.
FQSI_CHECKED fqs_status fqsi_substitute_groups(const fqs_mat *x, fqsi_call *call, const fqs_subspace *space,
                                               size_t first, size_t end) {
    if (end - first <= 1)
        return FQS_OK;
    const size_t middle = (first + end) / 2;
    const size_t top = fqsi_group_start(space, first);
    const size_t split = fqsi_group_start(space, middle);
    const fqs_mat earlier = fqsi_row_range(x, top, split), earlier_basis = fqsi_basis_rows(space, top, split);
    const fqs_mat later = fqsi_row_range(x, split, fqsi_group_start(space, end));
    FQSI_TRY(fqsi_substitute_groups(x, call, space, middle, end));
    FQSI_TRY(fqsi_subtract_by_columns(&earlier, call, &earlier_basis, space->pivots + split, &later));
    return fqsi_substitute_groups(x, call, space, first, middle);
}

// The action on the subspace, in its reduced basis, as a new temporary. `images` are those of the stored basis.
FQSI_CHECKED fqs_status fqsi_subspace_action(fqs_mat *action, fqsi_call *call, const fqs_subspace *space,
                                             const fqs_mat *images, const fqsi_column_order *order) {
    fqs_mat coordinates;
    FQSI_TRY(fqsi_temporary_cols(&coordinates, call, images, order->pivots, space->dimension));
    FQSI_TRY(fqsi_substitute_groups(&coordinates, call, space, 0, space->groups));
    FQSI_TRY(fqsi_temporary(action, call, space->dimension, space->dimension));
    fqsi_select_rows(action, &coordinates, order->rows);
    fqsi_discard(call, &coordinates);
    return FQS_OK;
}

// The action on the quotient, as a new temporary. The quotient's basis is the unit vectors of `nonpivots`.
FQSI_CHECKED fqs_status fqsi_quotient_action(fqs_mat *action, fqsi_call *call, const fqs_subspace *space,
                                             const fqs_mat *generator, const size_t *nonpivots) {
    fqs_mat images;
    FQSI_TRY(fqsi_temporary(&images, call, space->length - space->dimension, space->length));
    fqsi_select_rows(&images, generator, nonpivots);
    FQSI_TRY(fqsi_basis_reduce(&images, call, space));
    return fqsi_temporary_cols(action, call, &images, nonpivots, images.rows);
}

/// How a matrix acts on a subspace that it maps into itself, and on the quotient. Either output may be NULL, and each
/// is square. The first has the basis of fqs_subspace_basis, and the second the unit vectors of the columns without a
/// pivot.
/// Errors: those of fqs_subspace_reduce, FQS_ERR_NOT_INVARIANT.
FQSI_CHECKED fqs_status fqs_subspace_action(fqs_mat *on_subspace, fqs_mat *on_quotient, const fqs_subspace *subspace,
                                            const fqs_mat *generator) {
    FQSI_TRY(fqsi_check_generator(subspace, generator));
    const size_t dimension = subspace->dimension, codimension = subspace->length - dimension;
    FQSI_TRY(fqsi_check_optional(on_subspace, generator, dimension, dimension));
    FQSI_TRY(fqsi_check_optional(on_quotient, generator, codimension, codimension));
    FQSI_TRY(fqsi_check_apart(on_subspace, on_quotient));
    FQSI_CALL call = fqsi_call_to_reduce(subspace, subspace->length);
    fqsi_column_order order;
    FQSI_TRY(fqsi_sort_columns(&order, &call, subspace));

    const fqsi_operator plain = fqsi_plain_operator(generator);
    fqs_mat images, subspace_action = fqsi_no_matrix(), quotient_action = fqsi_no_matrix();
    FQSI_TRY(fqsi_images_of_basis(&images, &call, subspace, 0, dimension, &plain));
    if (on_subspace)
        FQSI_TRY(fqsi_subspace_action(&subspace_action, &call, subspace, &images, &order));
    FQSI_TRY(fqsi_basis_reduce(&images, &call, subspace));
    if (!fqs_mat_is_zero(&images))
        return FQS_ERR_NOT_INVARIANT;
    fqsi_discard(&call, &images);
    if (on_quotient)
        FQSI_TRY(fqsi_quotient_action(&quotient_action, &call, subspace, generator, order.nonpivots));

    FQSI_TRY(fqsi_progress_finish(&call.progress));
    if (on_subspace)
        fqsi_assign(on_subspace, &subspace_action);
    if (on_quotient)
        fqsi_assign(on_quotient, &quotient_action);
    return FQS_OK;
}

#endif
