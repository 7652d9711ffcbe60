// How a product over a base ring is done: by which kernel, and whether in one piece.
#ifndef FQSI_MULTIPLY_PLAN_H
#define FQSI_MULTIPLY_PLAN_H

#include "../ring/choice.h"
#include "blocked.h"

// The core is done by Strassen-Winograd or by the kernel. What lies outside it makes up to three thin products.
typedef struct fqsi_plan {
    fqsi_shape shape, core;
    bool strassen;
    const fqsi_kernel *kernel;
    fqsi_blocking blocking;
} fqsi_plan;

#define FQSI_PLANNING_CYCLES 1000.0 // what one more piece adds, as it is sized and then run

// What a level of Strassen-Winograd would take of a product. Its halves are whole words, or vectors where they can be.
static inline fqsi_shape fqsi_strassen_core(const fqsi_shape *shape, size_t col_unit) {
    return FQSI_MAKE(fqsi_shape, shape->rows - shape->rows % (shape->rows >= 1024 ? 128 : 2),
                     shape->inner - shape->inner % 128,
                     shape->cols - shape->cols % (shape->cols >= 2 * col_unit ? 2 * col_unit : 128));
}

// A level saves in proportion to the volume and costs in proportion to the faces, hence the harmonic mean.
// Each edge that it leaves over is a thin product, which pays for one face again.
static inline bool fqsi_strassen_pays(const fqsi_shape *shape, size_t col_unit, size_t cutoff) {
    if (shape->rows < 2 || shape->inner < 128 || shape->cols < 128)
        return false;
    const fqsi_shape core = fqsi_strassen_core(shape, col_unit);
    const double m = (double)shape->rows, k = (double)shape->inner, n = (double)shape->cols;
    const double faces = (1 + (core.cols < shape->cols)) * m * k + (1 + (core.rows < shape->rows)) * k * n +
                         (1 + (core.inner < shape->inner)) * m * n;
    return 3 * m * k * n >= (double)cutoff * faces;
}

// No dimension may be zero.
static inline fqsi_plan fqsi_plan_with(const fqs_ring *ring, const fqsi_shape *shape, const fqsi_kernel *kernel) {
    fqsi_plan plan;
    plan.shape = plan.core = *shape;
    plan.kernel = kernel;
    const size_t unit = plan.kernel->col_unit;
    plan.strassen =
        fqsi_strassen_pays(shape, unit, ring->strassen_cutoff ? ring->strassen_cutoff : plan.kernel->strassen_cutoff);
    if (plan.strassen) {
        plan.core = fqsi_strassen_core(shape, unit);
    } else if (unit > 64 && shape->cols > unit && shape->cols % unit != 0) {
        // A few columns past the last whole vector may be cheaper for another kernel.
        const fqsi_shape rest = {shape->rows, shape->inner, shape->cols % unit};
        const fqsi_shape most = {shape->rows, shape->inner, shape->cols - rest.cols};
        const double saved =
            fqsi_cost(kernel, &ring->base, shape) - fqsi_cost(kernel, &ring->base, &most) - FQSI_PLANNING_CYCLES;
        if (saved > 0 && fqsi_choose_for_base(&ring->base, &rest).cost < saved)
            plan.core = most;
    }
    plan.blocking = fqsi_blocking_of(&ring->base, plan.kernel, &plan.core);
    return plan;
}

static inline fqsi_plan fqsi_plan_of(const fqs_ring *ring, const fqsi_shape *shape) {
    return fqsi_plan_with(ring, shape, fqsi_choose_for_base(&ring->base, shape).kernel);
}

// The pieces outside the core, in the order in which they must run. Returns their number.
static inline size_t fqsi_plan_edges(fqsi_piece edges[3], const fqsi_plan *plan) {
    const fqsi_shape all = plan->shape, core = plan->core;
    const fqsi_piece pieces[3] = {{{0, core.inner, 0}, {core.rows, all.inner - core.inner, core.cols}},
                                  {{0, 0, core.cols}, {core.rows, all.inner, all.cols - core.cols}},
                                  {{core.rows, 0, 0}, {all.rows - core.rows, all.inner, all.cols}}};
    size_t count = 0;
    for (size_t i = 0; i < 3; i++)
        if (pieces[i].size.rows && pieces[i].size.inner && pieces[i].size.cols)
            edges[count++] = pieces[i];
    return count;
}

#endif
