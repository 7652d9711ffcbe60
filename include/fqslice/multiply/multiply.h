// The product.
#ifndef FQSI_MULTIPLY_MULTIPLY_H
#define FQSI_MULTIPLY_MULTIPLY_H

#include "small.h"

// C = A B or C += A B, unchecked. C may overlap the others.
FQSI_CHECKED fqs_status fqsi_run_product(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                         bool accumulate) {
    FQSI_ALIGNED unsigned char stack[FQSI_STACK_BYTES];
    if (!fqsi_overlap(c, a) && !fqsi_overlap(c, b) && fqsi_multiply_small(call->ring, c, a, b, accumulate, stack)) {
        fqsi_count_work(&call->progress, fqsi_product_work(a, b));
        return fqsi_progress_status(&call->progress);
    }
    if (!fqsi_mat_is_empty(c) && a->cols > 0)
        return fqsi_multiply_planned(c, call, a, b, accumulate, stack, NULL);
    if (!accumulate)
        fqsi_assign(c, NULL);
    return FQS_OK;
}

// fqsi_run_product and fqsi_multiply_planned, as compiled in the file that made the ring.
struct fqsi_multiplier {
    fqs_status (*run)(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b, bool accumulate);
    fqs_status (*run_planned)(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b, bool accumulate,
                              unsigned char *stack, const fqsi_errand *errand);
};

// C = A B, as a step of a call.
FQSI_CHECKED fqs_status fqsi_mul(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    return call->ring->multiplier->run(c, call, a, b, false);
}

// C += A B, likewise.
FQSI_CHECKED fqs_status fqsi_addmul(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    return call->ring->multiplier->run(c, call, a, b, true);
}

// A B, as a new temporary.
FQSI_CHECKED fqs_status fqsi_temporary_product(fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_temporary(c, call, a->rows, b->cols));
    return fqsi_mul(c, call, a, b);
}

// A product C += A B that is yet to be done.
typedef struct fqsi_update {
    fqs_mat c, a, b;
} fqsi_update;

// Does an update that is not empty, and the errand too if the update is shared among threads. The stack is left for the
// errand's own products.
FQSI_CHECKED fqs_status fqsi_update_with_errand(const fqsi_update *update, fqsi_call *call, const fqsi_errand *errand) {
    return call->ring->multiplier->run_planned(&update->c, call, &update->a, &update->b, true, NULL, errand);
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
    if (c->ring->progress)
        fqsi_expect_work(&call.progress, fqsi_product_work(a, b));
    FQSI_TRY(c->ring->multiplier->run(c, &call, a, b, accumulate));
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
