// Spinning, as in Parker's MeatAxe: closing a subspace under some matrices, its generators.
//
// Multiply each row of the basis by each generator, and add the images to the basis, until no row is left. Rows go in
// blocks, so the work is in products. To reach dimension d in a space of dimension n, each generator takes d n^2
// multiply-adds for the images, and about d^2 n to reduce them.
#ifndef FQSI_SPACES_SPIN_H
#define FQSI_SPACES_SPIN_H

#include "operator.h"

// The first `kept` rows of the basis stay as they are, so that truncating undoes this.
FQSI_CHECKED fqs_status fqsi_spin(fqs_subspace *space, fqsi_call *call, const fqsi_operator *generators, size_t count,
                                  size_t kept) {
    for (size_t done = 0; done < space->dimension && space->dimension < space->length && count > 0;) {
        // A few more images than the space has room for are likely to fill it. If they keep failing to, blocks grow.
        const size_t block = fqsi_max(space->length - space->dimension + 16, done / 4);
        const size_t end = fqsi_min(space->dimension, done + block);
        for (size_t i = 0; i < count && space->dimension < space->length; i++) {
            fqs_mat images;
            FQSI_TRY(fqsi_images_of_basis(&images, call, space, done, end, &generators[i]));
            FQSI_TRY(fqsi_basis_add(space, NULL, call, &images));
            fqsi_discard(call, &images);
            // Merging adds later rows to one that may be done. No image is lost, since those rows get their turn.
            if (space->groups >= 2 && fqsi_group_start(space, space->groups - 2) >= kept)
                FQSI_TRY(fqsi_basis_merge(space, call));
        }
        done = end;
    }
    return FQS_OK;
}

// The same under plain matrices.
FQSI_CHECKED fqs_status fqsi_spin_under(fqs_subspace *space, fqsi_call *call, const fqs_mat *generators, size_t count,
                                        size_t kept) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_operator few[4], *operators = few;
    if (count > FQSI_COUNT_OF(few))
        operators = (fqsi_operator *)fqsi_temporary_array(call, count, sizeof *operators);
    FQSI_TRY(fqsi_allocated(operators));
    for (size_t i = 0; i < count; i++)
        operators[i] = fqsi_plain_operator(&generators[i]);
    FQSI_TRY(fqsi_spin(space, call, operators, count, kept));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

/// Grows a subspace to the least that is closed under v -> v G, for each G in an array of `count` square matrices.
/// To spin some vectors, insert them first. After any failure, cancelling too, the subspace is as it was.
/// Errors: those of fqs_subspace_insert.
FQSI_CHECKED fqs_status fqs_subspace_spin(fqs_subspace *subspace, const fqs_mat *generators, size_t count) {
    if (!subspace || (!generators && count > 0))
        return FQS_ERR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        FQSI_TRY(fqsi_check_generator(subspace, &generators[i]));
    const double n = (double)subspace->length;
    FQSI_CALL call = fqsi_call_expecting(subspace->rows.ring, 2 * n * n * n);
    const size_t kept = subspace->dimension;
    return fqsi_keep_or_undo_growth(subspace, &call, kept, fqsi_spin_under(subspace, &call, generators, count, kept));
}

#endif
