// A product that is large enough to plan: whether it is sparse, how many threads it gets, and its workspace.
#ifndef FQSI_MULTIPLY_PLANNED_H
#define FQSI_MULTIPLY_PLANNED_H

#include "sparse.h"
#include "threads.h"

// A product this short is worth neither a look for zeros nor threads.
#define FQSI_SHORT_PRODUCT_CYCLES (16 * FQSI_PLANNING_CYCLES)

typedef struct fqsi_method {
    bool is_sparse;
    unsigned threads;
    size_t bytes; // of workspace
    fqsi_plan whole;
    fqsi_tiles tiles; // if it is dense and has several threads
    fqsi_sparse_plan sparse;
} fqsi_method;

// Sizes the workspace, once the rest is chosen.
static inline void fqsi_size_method(fqsi_method *method, const fqs_ring *ring, bool accumulate, double errand) {
    if (method->is_sparse) {
        method->bytes = fqsi_size_mul(method->sparse.bytes_each, method->threads);
    } else if (method->threads == 1) {
        method->bytes = fqsi_serial_bytes(ring, &method->whole, accumulate);
    } else {
        fqsi_plan_tiles(&method->tiles, ring, &method->whole, method->threads, accumulate, errand);
        method->bytes = fqsi_size_mul(method->tiles.bytes_each, method->threads);
    }
}

static inline void fqsi_choose_method(fqsi_method *method, fqsi_call *call, const fqsi_job *job,
                                      const fqsi_errand *errand) {
    const fqs_ring *const ring = call->ring;
    const fqsi_shape shape = fqsi_shape_of(job);
    const fqsi_choice choice = fqsi_choose(ring, &shape);
    double cycles = choice.cost;
    method->is_sparse = false;
    if (cycles > FQSI_SHORT_PRODUCT_CYCLES && fqsi_looks_sparse(ring, &job->a)) {
        method->sparse = fqsi_plan_sparse(ring, shape.cols);
        method->sparse.cycles = fqsi_sparse_cycles(&method->sparse, job, cycles);
        method->is_sparse = method->sparse.cycles < cycles;
        cycles = method->is_sparse ? method->sparse.cycles : cycles;
    }
    method->whole = fqsi_serial_plan_with(ring, &shape, choice.kernel);
    method->threads = fqsi_threads_for(call, cycles);
    fqsi_size_method(method, ring, job->accumulate, errand ? errand->length : 0);
}

// Workspace enough for any product of this shape that overlaps nothing. No dimension may be zero.
static inline size_t fqsi_multiply_bytes(const fqs_ring *ring, const fqsi_shape *shape) {
    fqsi_method method;
    method.is_sparse = false;
    method.whole = fqsi_serial_plan(ring, shape);
    method.threads = fqsi_useful_threads(ring, fqsi_choose(ring, shape).cost);
    fqsi_size_method(&method, ring, true, 0);
    const size_t sparse = fqsi_size_mul(fqsi_plan_sparse(ring, shape->cols).bytes_each, method.threads);
    return fqsi_max(fqsi_max(method.bytes, sparse), fqsi_serial_bytes(ring, &method.whole, true));
}

// The errand is done only if the product is dense and has several threads.
static inline void fqsi_run_method(const fqsi_job *job, fqsi_call *call, fqsi_method *method,
                                   const fqsi_errand *errand) {
    if (method->is_sparse) {
        fqsi_run_sparse(job, call, method->threads, &method->sparse);
    } else if (method->threads == 1) {
        fqsi_multiply_serial(job, &method->whole);
    } else {
        fqsi_tiles *const tiles = &method->tiles;
        tiles->job = job;
        tiles->reported = 0;
        const fqsi_batch batch = {method->threads, (unsigned)tiles->count, fqsi_multiply_tile, tiles, errand};
        fqsi_run_batch(call, &batch);
        if (tiles->reported < 0.999 * job->work)
            fqsi_count_work(job->progress, job->work - tiles->reported);
    }
}

// No dimension may be zero. All memory is found before C is touched. `stack` has FQSI_STACK_BYTES, unless it is NULL.
FQSI_CHECKED fqs_status fqsi_multiply_planned(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                              bool accumulate, unsigned char *stack, const fqsi_errand *errand) {
    const fqs_ring *const ring = call->ring;
    const fqsi_block result = fqsi_block_of(c);
    const bool overlaps = fqsi_overlap(c, a) || fqsi_overlap(c, b);
    fqsi_job job = {ring,   result, fqsi_block_of(a), fqsi_block_of(b),       accumulate && !overlaps,
                    {1, 1}, stack,  &call->progress,  fqsi_product_work(a, b)};
    fqsi_method method;
    fqsi_choose_method(&method, call, &job, errand);
    const size_t bytes = fqsi_size_add(method.bytes, overlaps ? fqsi_block_bytes(ring->planes, c->rows, c->cols) : 0);
    if (bytes > FQSI_STACK_BYTES || !stack) {
        fqs_workspace *const workspace = fqsi_workspace_of(call);
        FQSI_TRY(fqsi_workspace_reserve(workspace, &ring->allocator, fqsi_max(bytes, 1)));
        job.workspace = (unsigned char *)workspace->memory;
    }
    if (overlaps)
        job.c = fqsi_job_take(&job, ring->planes, c->rows, c->cols);
    fqsi_run_method(&job, call, &method, errand);
    if (fqsi_is_cancelled(job.progress))
        return FQS_ERR_CANCELLED;
    if (overlaps) {
        const fqs_mat product = fqsi_matrix_over(job.c.words, ring, c->rows, c->cols);
        fqsi_by_rows(call, accumulate ? fqsi_add_matrix : fqsi_assign, c, &product);
    }
    return FQS_OK;
}

#endif
