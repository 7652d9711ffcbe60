// The inverse.
#ifndef FQSI_SOLVE_INVERSE_H
#define FQSI_SOLVE_INVERSE_H

#include "z2k/lift.h"

FQSI_CHECKED fqs_status fqsi_invert(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    return fqs_ring_is_field(call->ring) ? fqsi_invert_over_field(b, call, a) : fqsi_invert_by_lifting(b, call, a);
}

// For progress: the work of inverting, past the decomposition, in products of square matrices.
static inline size_t fqsi_inverse_products(const fqs_ring *ring) {
    size_t products = 1;
    for (unsigned bits = 1; !fqs_ring_is_field(ring) && bits < ring->planes; bits *= 2)
        products += 2;
    return products;
}

/// B = the inverse of A. Over Z/2^k it is lifted from the inverse modulo 2.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_SINGULAR, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_inverse(fqs_mat *b, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_square(b, a));
    FQSI_CALL call = fqsi_call_to_solve(b->ring, a, a->cols * fqsi_inverse_products(b->ring));
    FQSI_TRY(fqsi_invert(b, &call, a));
    return fqsi_progress_finish(&call.progress);
}

#endif
