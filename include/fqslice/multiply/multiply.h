// The product.
#ifndef FQSI_MULTIPLY_MULTIPLY_H
#define FQSI_MULTIPLY_MULTIPLY_H

#include "threads.h"

/// Memory that products can reuse, which spares each the allocation and its page faults. It grows as needed.
/// The members are private. One thread at a time may use it, with any rings.
typedef struct fqs_workspace {
    void *memory;
    size_t bytes;
} fqs_workspace;

/// Makes an empty workspace. A struct of all zeros is one too.
static inline void fqs_workspace_init(fqs_workspace *workspace) {
    if (workspace)
        workspace->memory = NULL, workspace->bytes = 0;
}

/// Frees a workspace's memory, and leaves it empty. Harmless on NULL.
static inline void fqs_workspace_clear(fqs_workspace *workspace) {
    if (workspace)
        fqsi_release(workspace->memory);
    fqs_workspace_init(workspace);
}

FQSI_CHECKED fqs_status fqsi_workspace_reserve(fqs_workspace *workspace, const fqs_ring *ring, size_t bytes) {
    if (bytes <= workspace->bytes)
        return FQS_OK;
    fqs_workspace_clear(workspace);
    workspace->memory = fqsi_allocate(&ring->allocator, bytes, false);
    workspace->bytes = workspace->memory ? bytes : 0;
    return workspace->memory ? FQS_OK : FQS_ERR_NO_MEMORY;
}

// What the products inside one public call share.
typedef struct fqsi_context {
    fqsi_progress progress;
    fqs_workspace *workspace;
} fqsi_context;

// Workspace enough for a product that overlaps nothing, whether it accumulates or not. No dimension may be zero.
static inline size_t fqsi_multiply_bytes(const fqs_ring *ring, const fqsi_shape *shape) {
    const fqsi_plan plan = fqsi_serial_plan(ring, shape);
    const fqsi_team team = fqsi_team_of(ring, &plan, true);
    return fqsi_team_bytes(&team);
}

// Does a product in one call of a kernel, if the ring has a plan for its shape.
static inline bool fqsi_multiply_small(const fqs_ring *ring, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                       bool accumulate, unsigned char *stack) {
    if (((a->rows - 1) | (a->cols - 1) | (b->cols - 1)) >= 64)
        return false;
    const fqsi_small_plan plan =
        ring->small_plans[fqsi_size_class(a->rows)][fqsi_size_class(a->cols)][fqsi_size_class(b->cols)];
    if (!plan.kernel)
        return false;
    const fqsi_kernel *const kernel = &ring->base.kernels[plan.kernel - 1];
    const fqsi_task task = {
        &ring->base, fqsi_block_of(c),      fqsi_block_of(a),      fqsi_block_of(b), accumulate, {1, 1},
        stack,       stack + plan.left_end, stack + plan.right_end};
    if (kernel->pack_left)
        kernel->pack_left(&task);
    if (kernel->pack_right)
        kernel->pack_right(&task);
    kernel->multiply(&task);
    return true;
}

// No dimension may be zero. All memory is found before C is touched.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_multiply_planned(fqsi_context *context, const fqs_mat *c,
                                                                    const fqs_mat *a, const fqs_mat *b, bool accumulate,
                                                                    double share, unsigned char *stack) {
    const fqs_ring *const ring = context->progress.ring;
    const fqsi_block result = fqsi_block_of(c);
    const bool overlaps = fqsi_overlap(c, a) || fqsi_overlap(c, b);
    fqsi_job job = {
        ring, result, fqsi_block_of(a), fqsi_block_of(b), accumulate && !overlaps, {1, 1}, stack, &context->progress,
        share};
    const fqsi_shape shape = fqsi_shape_of(&job);
    const fqsi_plan plan = fqsi_serial_plan(ring, &shape);
    fqsi_team team = fqsi_team_of(ring, &plan, job.accumulate);
    const size_t bytes =
        fqsi_size_add(fqsi_team_bytes(&team), overlaps ? fqsi_block_bytes(ring->planes, c->rows, c->cols) : 0);
    if (bytes > FQSI_STACK_BYTES) {
        FQSI_TRY(fqsi_workspace_reserve(context->workspace, ring, bytes));
        job.workspace = (unsigned char *)context->workspace->memory;
    }
    if (overlaps)
        job.c = fqsi_job_take(&job, ring->planes, c->rows, c->cols);
    fqsi_multiply_team(&job, &plan, &team);
    if (fqsi_is_cancelled(job.progress))
        return FQS_ERR_CANCELLED;
    if (overlaps)
        fqsi_add_scaled(ring, &result, accumulate ? &result : NULL, &job.c, 1);
    return FQS_OK;
}

// Unchecked, on the context's ring.
FQSI_CHECKED fqs_status fqsi_run_product(fqsi_context *context, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                         bool accumulate, double share) {
    FQSI_ALIGNED unsigned char stack[FQSI_STACK_BYTES];
    if (!fqsi_overlap(c, a) && !fqsi_overlap(c, b) &&
        fqsi_multiply_small(context->progress.ring, c, a, b, accumulate, stack)) {
        fqsi_advance(&context->progress, share);
        return fqsi_progress_status(&context->progress);
    }
    if (!fqsi_mat_is_empty(c) && a->cols > 0)
        return fqsi_multiply_planned(context, c, a, b, accumulate, share, stack);
    if (!accumulate)
        fqsi_assign(c, NULL);
    return FQS_OK;
}

// The same, as compiled where the ring was made.
FQSI_CHECKED fqs_status fqsi_multiply(fqsi_context *context, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                      bool accumulate, double share) {
    return ((__typeof__(&fqsi_run_product))context->progress.ring->multiply)(context, c, a, b, accumulate, share);
}

FQSI_CHECKED fqs_status fqsi_checked_multiply(fqs_mat *c, const fqs_mat *a, const fqs_mat *b, bool accumulate,
                                              fqs_workspace *workspace) {
    FQSI_TRY(fqsi_check_rings(c, a, b));
    if (a->cols != b->rows || c->rows != a->rows || c->cols != b->cols)
        return FQS_ERR_SHAPE;
    fqs_workspace own = {NULL, 0};
    fqsi_context context = {fqsi_progress_start(c->ring), workspace ? workspace : &own};
    const fqs_status status = fqsi_multiply(&context, c, a, b, accumulate, 1);
    fqs_workspace_clear(&own);
    return status == FQS_OK ? fqsi_progress_finish(&context.progress) : status;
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
