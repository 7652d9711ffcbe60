// What travels with a product down its recursion.
#ifndef FQSI_MULTIPLY_JOB_H
#define FQSI_MULTIPLY_JOB_H

#include "../matrix/matrix.h"
#include "../ring/progress.h"

// C = A B or C += A B, where C overlaps neither.
typedef struct fqsi_job {
    const fqs_ring *ring;
    fqsi_block c, a, b;
    bool accumulate;
    fqsi_folding folding;
    unsigned char *workspace; // aligned to a cache line; a step takes from the front and passes on the rest
    fqsi_progress *progress;
    double work; // the multiply-adds of the whole product that it stands for
} fqsi_job;

static inline fqsi_shape fqsi_shape_of(const fqsi_job *job) {
    return FQSI_MAKE(fqsi_shape, job->a.rows, job->a.cols, job->b.cols);
}

static inline double fqsi_volume(const fqsi_shape *shape) {
    return fqsi_units(shape->rows, 1) * fqsi_units(shape->inner, 1) * fqsi_units(shape->cols, 1);
}

static inline double fqsi_product_work(const fqs_mat *a, const fqs_mat *b) {
    const fqsi_shape shape = {a->rows, a->cols, b->cols};
    return fqsi_volume(&shape);
}

// A box in the space of a product's terms.
typedef struct fqsi_piece {
    fqsi_shape first, size;
} fqsi_piece;

// The job for one piece. A piece that does not start the inner dimension adds to the one that does.
static inline fqsi_job fqsi_job_piece(const fqsi_job *job, const fqsi_piece *piece) {
    const fqsi_shape whole = fqsi_shape_of(job), first = piece->first, size = piece->size;
    fqsi_job part = *job;
    part.c = fqsi_block_part(&job->c, first.rows, first.cols, size.rows, size.cols);
    part.a = fqsi_block_part(&job->a, first.rows, first.inner, size.rows, size.inner);
    part.b = fqsi_block_part(&job->b, first.inner, first.cols, size.inner, size.cols);
    part.accumulate = job->accumulate || first.inner > 0;
    if (job->ring->progress)
        part.work = job->work * fqsi_volume(&size) / fqsi_volume(&whole);
    return part;
}

// A temporary block from the front of the workspace. Kernels cancel the bits past the last column in ways that
// Valgrind cannot follow, such as multiplying them by zero, so those are initialised.
static inline fqsi_block fqsi_job_take(fqsi_job *job, size_t planes, size_t rows, size_t cols) {
    const fqsi_block block = fqsi_block_over(job->workspace, rows, cols);
    fqsi_block_clear_ends(&block, planes);
    job->workspace += fqsi_block_bytes(planes, rows, cols);
    return block;
}

#endif
