// The transpose.
#ifndef FQSI_MATRIX_TRANSPOSE_H
#define FQSI_MATRIX_TRANSPOSE_H

#include "matrix.h"

// The two must not overlap.
static inline void fqsi_transpose(const fqs_mat *to, const fqs_mat *from) {
    const fqsi_block to_block = fqsi_block_of(to), from_block = fqsi_block_of(from);
    for (unsigned d = 0; d < to->ring->planes && !fqsi_mat_is_empty(to); d++) {
        const fqsi_block to_plane = fqsi_block_from_plane(&to_block, d);
        const fqsi_block from_plane = fqsi_block_from_plane(&from_block, d);
        to->ring->base.tier->transpose(&to_plane, &from_plane);
    }
}

FQSI_CHECKED fqs_status fqsi_new_transpose(fqs_mat *made, const fqs_mat *a) {
    FQSI_TRY(fqs_mat_init(made, a->ring, a->cols, a->rows));
    fqsi_transpose(made, a);
    return FQS_OK;
}

/// B = the transpose of A.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_transpose(fqs_mat *b, const fqs_mat *a) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_shape(b, a->cols, a->rows));
    FQSI_TRY(fqsi_stage(&staged, b, fqsi_overlap(b, a)));
    fqsi_transpose(&staged, a);
    return fqsi_deliver(b, &staged);
}

#endif
