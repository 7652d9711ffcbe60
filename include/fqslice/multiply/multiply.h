// The product.
#ifndef FQSI_MULTIPLY_MULTIPLY_H
#define FQSI_MULTIPLY_MULTIPLY_H

#include "small.h"

// C = A B or C += A B, unchecked. C may overlap the others. The product is this share of the call's progress.
FQSI_CHECKED fqs_status fqsi_run_product(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                         bool accumulate, double share) {
    FQSI_ALIGNED unsigned char stack[FQSI_STACK_BYTES];
    if (!fqsi_overlap(c, a) && !fqsi_overlap(c, b) && fqsi_multiply_small(call->ring, c, a, b, accumulate, stack)) {
        fqsi_advance(&call->progress, share);
        return fqsi_progress_status(&call->progress);
    }
    if (!fqsi_mat_is_empty(c) && a->cols > 0)
        return fqsi_multiply_planned(c, call, a, b, accumulate, share, stack, NULL);
    if (!accumulate)
        fqsi_assign(c, NULL);
    return FQS_OK;
}

// fqsi_run_product, as compiled in the file that made the ring.
struct fqsi_multiplier {
    fqs_status (*run)(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b, bool accumulate,
                      double share);
};

FQSI_CHECKED fqs_status fqsi_multiply(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                      bool accumulate, double share) {
    return call->ring->multiplier->run(c, call, a, b, accumulate, share);
}

static inline double fqsi_share_of_product(const fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    const fqsi_shape shape = {a->rows, a->cols, b->cols};
    return call->progress.unit * fqsi_volume(&shape);
}

// C = A B, as a step of a call that measures its progress in multiply-adds.
FQSI_CHECKED fqs_status fqsi_mul(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_multiply(c, call, a, b, false, fqsi_share_of_product(call, a, b));
}

// C += A B, likewise.
FQSI_CHECKED fqs_status fqsi_addmul(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_multiply(c, call, a, b, true, fqsi_share_of_product(call, a, b));
}

FQSI_ALWAYS_INLINE fqs_status fqsi_check_product(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_rings(c, a, b));
    return a->cols == b->rows ? fqsi_check_shape(c, a->rows, b->cols) : FQS_ERR_SHAPE;
}

FQSI_CHECKED fqs_status fqsi_checked_multiply(fqs_mat *c, const fqs_mat *a, const fqs_mat *b, bool accumulate,
                                              fqs_workspace *workspace) {
    FQSI_TRY(fqsi_check_product(c, a, b));
    // A product makes no temporaries, and FQSI_CALL would slow a tiny one by a tenth.
    FQSI_AT_END_OF_SCOPE(fqsi_end_plain_call) fqsi_call call = fqsi_call_on(c->ring);
    call.users_workspace = workspace;
    FQSI_TRY(fqsi_multiply(c, &call, a, b, accumulate, 1));
    return fqsi_progress_finish(&call.progress);
}

/// C = A B. Uses about 100 KiB of stack, so that small products allocate nothing.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mul(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_checked_multiply(c, a, b, false, NULL);
}

/// C += A B.
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_addmul(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_checked_multiply(c, a, b, true, NULL);
}

/// fqs_mul in the caller's workspace, or in its own if that is NULL.
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_mul_using(fqs_mat *c, const fqs_mat *a, const fqs_mat *b, fqs_workspace *workspace) {
    return fqsi_checked_multiply(c, a, b, false, workspace);
}

/// fqs_addmul in the caller's workspace, or in its own if that is NULL.
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_addmul_using(fqs_mat *c, const fqs_mat *a, const fqs_mat *b, fqs_workspace *workspace) {
    return fqsi_checked_multiply(c, a, b, true, workspace);
}

#endif
