// Products over a base ring, by Strassen's method in Winograd's form above a cut-off, and by the kernels below it.
//
// A level cuts each matrix into quadrants, and takes seven products of those in place of eight, with about fifteen
// sums. So the cost grows as n^2.81. Rows and columns that do not halve evenly are peeled off as thin products.
#ifndef FQSI_MULTIPLY_STRASSEN_H
#define FQSI_MULTIPLY_STRASSEN_H

#include "../matrix/linear.h"
#include "plan.h"

// The quadrants, and three temporaries shaped like those of A, B and C.
// clang-format off
typedef enum {
    FQSI_A11, FQSI_A12, FQSI_A21, FQSI_A22,
    FQSI_B11, FQSI_B12, FQSI_B21, FQSI_B22,
    FQSI_C11, FQSI_C12, FQSI_C21, FQSI_C22,
    FQSI_X, FQSI_Y, FQSI_Z, FQSI_OPERANDS
} fqsi_operand;
// clang-format on

typedef enum { FQSI_SUM, FQSI_DIFFERENCE, FQSI_PRODUCT, FQSI_ADD_PRODUCT, FQSI_DONE } fqsi_action;

typedef struct fqsi_step {
    fqsi_operand to;
    fqsi_action action;
    fqsi_operand x, y;
} fqsi_step;

// The kernels add to C for free, so the schedules lean on that. P1 to P7 are Winograd's products.
static inline const fqsi_step *fqsi_winograd_schedule(bool accumulate) {
    // clang-format off
    // C's own quadrants hold the partial sums.
    static const fqsi_step set[] = {
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_A11, FQSI_A21},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B22, FQSI_B12},
        {FQSI_C21, FQSI_PRODUCT,     FQSI_X,   FQSI_Y},   // P7
        {FQSI_X,   FQSI_SUM,         FQSI_A21, FQSI_A22},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B12, FQSI_B11},
        {FQSI_C22, FQSI_PRODUCT,     FQSI_X,   FQSI_Y},   // P5
        {FQSI_C11, FQSI_PRODUCT,     FQSI_A11, FQSI_B11}, // P1
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_X,   FQSI_A11},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B22, FQSI_Y},
        {FQSI_C12, FQSI_PRODUCT,     FQSI_X,   FQSI_Y},   // P6
        {FQSI_C12, FQSI_SUM,         FQSI_C12, FQSI_C11},
        {FQSI_C21, FQSI_SUM,         FQSI_C21, FQSI_C12},
        {FQSI_C12, FQSI_SUM,         FQSI_C12, FQSI_C22},
        {FQSI_C22, FQSI_SUM,         FQSI_C22, FQSI_C21},
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_A12, FQSI_X},
        {FQSI_C12, FQSI_ADD_PRODUCT, FQSI_X,   FQSI_B22}, // P3
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B21, FQSI_Y},
        {FQSI_C21, FQSI_ADD_PRODUCT, FQSI_A22, FQSI_Y},   // -P4
        {FQSI_C11, FQSI_ADD_PRODUCT, FQSI_A12, FQSI_B21}, // P2
        {FQSI_Z,   FQSI_DONE,        FQSI_Z,   FQSI_Z},
    };
    // Z holds them.
    static const fqsi_step add[] = {
        {FQSI_X,   FQSI_SUM,         FQSI_A21, FQSI_A22},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B12, FQSI_B11},
        {FQSI_Z,   FQSI_PRODUCT,     FQSI_X,   FQSI_Y},   // P5
        {FQSI_C12, FQSI_SUM,         FQSI_C12, FQSI_Z},
        {FQSI_C22, FQSI_SUM,         FQSI_C22, FQSI_Z},
        {FQSI_Z,   FQSI_PRODUCT,     FQSI_A11, FQSI_B11}, // P1
        {FQSI_C11, FQSI_SUM,         FQSI_C11, FQSI_Z},
        {FQSI_C11, FQSI_ADD_PRODUCT, FQSI_A12, FQSI_B21}, // P2
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_X,   FQSI_A11},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B22, FQSI_Y},
        {FQSI_Z,   FQSI_ADD_PRODUCT, FQSI_X,   FQSI_Y},   // P6
        {FQSI_C12, FQSI_SUM,         FQSI_C12, FQSI_Z},
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_A12, FQSI_X},
        {FQSI_C12, FQSI_ADD_PRODUCT, FQSI_X,   FQSI_B22}, // P3
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B21, FQSI_Y},
        {FQSI_C21, FQSI_ADD_PRODUCT, FQSI_A22, FQSI_Y},   // -P4
        {FQSI_X,   FQSI_DIFFERENCE,  FQSI_A11, FQSI_A21},
        {FQSI_Y,   FQSI_DIFFERENCE,  FQSI_B22, FQSI_B12},
        {FQSI_Z,   FQSI_ADD_PRODUCT, FQSI_X,   FQSI_Y},   // P7
        {FQSI_C21, FQSI_SUM,         FQSI_C21, FQSI_Z},
        {FQSI_C22, FQSI_SUM,         FQSI_C22, FQSI_Z},
        {FQSI_Z,   FQSI_DONE,        FQSI_Z,   FQSI_Z},
    };
    // clang-format on
    return accumulate ? add : set;
}

static inline fqsi_plan fqsi_plan_of_half(const fqs_ring *ring, const fqsi_shape *core) {
    const fqsi_shape half = {core->rows / 2, core->inner / 2, core->cols / 2};
    return fqsi_plan_of(ring, &half);
}

// A block each for A and B with this many planes, and one for C with that many.
static inline size_t fqsi_temporaries_bytes(const fqsi_shape *shape, size_t planes, size_t planes_for_c) {
    return fqsi_size_add(fqsi_size_add(fqsi_block_bytes(planes, shape->rows, shape->inner),
                                       fqsi_block_bytes(planes, shape->inner, shape->cols)),
                         fqsi_block_bytes(planes_for_c, shape->rows, shape->cols));
}

// The workspace that fqsi_multiply_base needs. What suffices to accumulate suffices to overwrite.
static inline size_t fqsi_base_bytes(const fqs_ring *ring, const fqsi_plan *plan, bool accumulate) {
    size_t bytes = plan->blocking.ends.scratch;
    if (plan->strassen) {
        const fqsi_plan half = fqsi_plan_of_half(ring, &plan->core);
        const size_t planes = ring->base.planes;
        bytes = fqsi_size_add(fqsi_temporaries_bytes(&half.shape, planes, accumulate ? planes : 0),
                              fqsi_base_bytes(ring, &half, true));
    }
    fqsi_piece edges[3];
    for (size_t i = fqsi_plan_edges(edges, plan); i-- > 0;) {
        const fqsi_plan edge = fqsi_plan_of(ring, &edges[i].size);
        bytes = fqsi_max(bytes, fqsi_base_bytes(ring, &edge, true));
    }
    return bytes;
}

static inline void fqsi_multiply_base(const fqsi_job *job, const fqsi_plan *plan);

static inline void fqsi_quarter(fqsi_block quadrants[4], const fqsi_block *block) {
    const size_t rows = block->rows / 2, cols = block->cols / 2;
    for (size_t i = 0; i < 4; i++)
        quadrants[i] = fqsi_block_part(block, i / 2 * rows, i % 2 * cols, rows, cols);
}

static inline bool fqsi_is_addition(const fqsi_step *step) {
    return step->action == FQSI_SUM || step->action == FQSI_DIFFERENCE;
}

// Runs the additions up to the next product together, a few rows at a time, so that a block which several of them
// use comes from memory once. Returns the step after them.
static inline const fqsi_step *fqsi_run_additions(const fqs_ring *ring, const fqsi_block *blocks,
                                                  const fqsi_step *first) {
    const size_t height = fqsi_max(blocks[FQSI_X].rows, blocks[FQSI_Y].rows);
    const size_t sweep = fqsi_rows_per_sweep(ring, fqsi_max(blocks[FQSI_X].cols, blocks[FQSI_Y].cols));
    const fqsi_step *step = first;
    for (size_t top = 0; top < height; top += sweep)
        for (step = first; fqsi_is_addition(step); step++) {
            if (top >= blocks[step->to].rows)
                continue;
            const size_t rows = fqsi_min(sweep, blocks[step->to].rows - top);
            const fqsi_block to = fqsi_block_rows(&blocks[step->to], top, rows);
            const fqsi_block x = fqsi_block_rows(&blocks[step->x], top, rows);
            const fqsi_block y = fqsi_block_rows(&blocks[step->y], top, rows);
            fqsi_combine(&ring->base, &to, &x, &y, step->action == FQSI_SUM ? 1 : ring->base.order - 1);
        }
    return step;
}

static inline void fqsi_multiply_winograd(const fqsi_job *job, const fqsi_shape *core) {
    const fqsi_base *const base = &job->ring->base;
    const fqsi_plan half = fqsi_plan_of_half(job->ring, core);
    fqsi_job product = *job;
    product.work /= 7;
    fqsi_block blocks[FQSI_OPERANDS];
    fqsi_quarter(&blocks[FQSI_A11], &job->a);
    fqsi_quarter(&blocks[FQSI_B11], &job->b);
    fqsi_quarter(&blocks[FQSI_C11], &job->c);
    blocks[FQSI_X] = fqsi_job_take(&product, base->planes, half.shape.rows, half.shape.inner);
    blocks[FQSI_Y] = fqsi_job_take(&product, base->planes, half.shape.inner, half.shape.cols);
    blocks[FQSI_Z] = fqsi_job_take(&product, job->accumulate ? base->planes : 0, half.shape.rows, half.shape.cols);

    for (const fqsi_step *step = fqsi_winograd_schedule(job->accumulate); !fqsi_is_cancelled(job->progress); step++) {
        step = fqsi_run_additions(job->ring, blocks, step);
        if (step->action == FQSI_DONE)
            return;
        product.c = blocks[step->to];
        product.a = blocks[step->x];
        product.b = blocks[step->y];
        product.accumulate = step->action == FQSI_ADD_PRODUCT;
        fqsi_multiply_base(&product, &half);
    }
}

static inline void fqsi_multiply_base(const fqsi_job *job, const fqsi_plan *plan) {
    const fqsi_piece middle = {{0, 0, 0}, plan->core};
    const fqsi_job core = fqsi_job_piece(job, &middle);
    if (plan->strassen)
        fqsi_multiply_winograd(&core, &plan->core);
    else
        fqsi_multiply_blocked(&core, plan->kernel, &plan->blocking);
    fqsi_piece edges[3];
    for (size_t i = 0, count = fqsi_plan_edges(edges, plan); i < count; i++) {
        const fqsi_job edge = fqsi_job_piece(job, &edges[i]);
        const fqsi_plan edge_plan = fqsi_plan_of(job->ring, &edges[i].size);
        fqsi_multiply_base(&edge, &edge_plan);
    }
}

#endif
