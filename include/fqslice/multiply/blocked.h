// Cache blocking, as in Goto's method and BLIS: the one driver that runs every product kernel.
//
// It cuts a product over a base ring into the blocks that the kernel asks for, has it pack each block of A and of B,
// and has it multiply them. Packing takes one pass over a block, which is little beside its product.
#ifndef FQSI_MULTIPLY_BLOCKED_H
#define FQSI_MULTIPLY_BLOCKED_H

#include "job.h"

// Equal steps, so that a size just above the limit leaves no sliver.
static inline size_t fqsi_even_step(size_t size, size_t limit, size_t unit) {
    return size <= limit ? size : fqsi_min(limit, fqsi_round_up(fqsi_ceil_div(size, fqsi_ceil_div(size, limit)), unit));
}

// The largest task, and where its buffers end in the workspace.
typedef struct fqsi_blocking {
    fqsi_shape step;
    fqsi_footprint ends;
} fqsi_blocking;

static inline fqsi_blocking fqsi_blocking_of(const fqsi_base *base, const fqsi_kernel *kernel,
                                             const fqsi_shape *shape) {
    const fqsi_shape step = {fqsi_even_step(shape->rows, kernel->block.rows, 64),
                             fqsi_even_step(shape->inner, kernel->block.inner, 64),
                             fqsi_even_step(shape->cols, kernel->block.cols, 512)};
    return FQSI_MAKE(fqsi_blocking, step, fqsi_buffer_ends(kernel, base, &step));
}

static inline void fqsi_multiply_blocked(const fqsi_job *job, const fqsi_kernel *kernel,
                                         const fqsi_blocking *blocking) {
    const fqsi_shape shape = fqsi_shape_of(job), step = blocking->step;
    const fqsi_base *const base = &job->ring->base;
    void *const left = job->workspace, *const right = job->workspace + blocking->ends.left;
    void *const scratch = job->workspace + blocking->ends.right;
    fqsi_piece piece;
    fqsi_shape *const at = &piece.first;
    for (at->inner = 0; at->inner < shape.inner; at->inner += step.inner)
        for (at->rows = 0; at->rows < shape.rows; at->rows += step.rows)
            for (at->cols = 0; at->cols < shape.cols && !fqsi_is_cancelled(job->progress); at->cols += step.cols) {
                piece.size.rows = fqsi_min(step.rows, shape.rows - at->rows);
                piece.size.inner = fqsi_min(step.inner, shape.inner - at->inner);
                piece.size.cols = fqsi_min(step.cols, shape.cols - at->cols);
                const fqsi_job part = fqsi_job_piece(job, &piece);
                const fqsi_task task = {base,         part.c, part.a, part.b, part.accumulate,
                                        part.folding, left,   right,  scratch};
                // Each operand stays packed for as long as its block is the same.
                if (kernel->pack_left && at->cols == 0)
                    kernel->pack_left(&task);
                if (kernel->pack_right && (at->rows == 0 || step.cols < shape.cols))
                    kernel->pack_right(&task);
                kernel->multiply(&task);
                fqsi_count_work(job->progress, part.work);
            }
}

#endif
