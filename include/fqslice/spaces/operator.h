// A square matrix as it acts on row vectors, either plain or in Keller-Gehrig's shifted form.
//
// In a basis of chains v, v A, v A^2, ... most rows of a matrix only shift an entry along its chain, as in a companion
// matrix. The shifted form keeps those shifts and the few other rows, one for the end of each chain. With k chains it
// acts on a vector of length n in k n multiply-adds, where the plain matrix takes n^2.
#ifndef FQSI_SPACES_OPERATOR_H
#define FQSI_SPACES_OPERATOR_H

#include "subspace.h"

// A run of entries that move together.
typedef struct fqsi_shift {
    size_t to, from, count;
} fqsi_shift;

typedef struct fqsi_operator {
    fqs_mat rows; // all of them, or those of the chains' ends
    size_t *ends; // the places of those in the basis; NULL for a plain matrix
    fqsi_shift *shifts;
    size_t shift_count;
} fqsi_operator;

static inline fqsi_operator fqsi_plain_operator(const fqs_mat *a) {
    return FQSI_MAKE(fqsi_operator, fqsi_row_range(a, 0, a->rows), NULL, NULL, 0);
}

// Frees a shifted form, which is temporary, out of turn.
static inline void fqsi_discard_operator(fqsi_call *call, fqsi_operator *a) {
    fqsi_discard(call, &a->rows);
    fqsi_discard_array(call, a->ends);
    fqsi_discard_array(call, a->shifts);
}

// Y = X A. The two must not overlap.
FQSI_CHECKED fqs_status fqsi_apply(const fqs_mat *y, fqsi_call *call, const fqs_mat *x, const fqsi_operator *a) {
    if (!a->ends)
        return fqsi_mul(y, call, x, &a->rows);
    fqs_mat at_ends;
    FQSI_TRY(fqsi_temporary_cols(&at_ends, call, x, a->ends, a->rows.rows));
    fqsi_assign(y, NULL);
    for (size_t i = 0; i < a->shift_count; i++)
        fqsi_copy_cols(y, a->shifts[i].to, x, a->shifts[i].from, a->shifts[i].count);
    FQSI_TRY(fqsi_addmul(y, call, &at_ends, &a->rows));
    fqsi_discard(call, &at_ends);
    return FQS_OK;
}

// The images under A of rows [first, end) of a subspace's basis, as a new temporary.
FQSI_CHECKED fqs_status fqsi_images_of_basis(fqs_mat *images, fqsi_call *call, const fqs_subspace *space, size_t first,
                                             size_t end, const fqsi_operator *a) {
    const fqs_mat rows = fqsi_basis_rows(space, first, end);
    FQSI_TRY(fqsi_temporary(images, call, rows.rows, rows.cols));
    return fqsi_apply(images, call, &rows, a);
}

static inline fqs_status fqsi_check_generator(const fqs_subspace *space, const fqs_mat *generator) {
    FQSI_TRY(fqsi_check_vectors(space, generator));
    return fqsi_check_shape(generator, space->length, space->length);
}

#endif
