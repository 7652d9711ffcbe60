// What the kernels' estimates of their own cost are made of.
//
// A kernel counts a few kinds of work for a shape, and weighs them by the cycles that each takes on the ring's tier.
// Those are fitted to timings by `./run bench planner`, and stand in tiers/costs.h.
#ifndef FQSI_KERNELS_COST_H
#define FQSI_KERNELS_COST_H

#include "rows/dispatch.h"

// n as a number of whole units.
static inline double fqsi_units(size_t n, size_t unit) {
    // A division by a variable would take longer than the rest of an estimate.
    const bool shifts = !__builtin_constant_p(unit) && (unit & (unit - 1)) == 0;
    const size_t units = shifts ? (n + unit - 1) >> fqsi_lowest_bit(unit) : fqsi_ceil_div(n, unit);
    return (double)(ptrdiff_t)units; // a signed conversion is one instruction
}

FQSI_ALWAYS_INLINE double fqsi_weigh_work(const double *cycles, const double *counts, size_t kinds) {
    double total = 0;
    FQSI_UNROLL
    for (size_t i = 0; i < kinds; i++)
        total += cycles[i] * counts[i];
    return total;
}

// The cycles for an array of counts.
#define FQSI_WEIGH(cycles, counts) fqsi_weigh_work(cycles, counts, FQSI_COUNT_OF(counts))

// The first of a kernel's cycles are for cutting a product into blocks, if it has more than one.
static inline double fqsi_cost(const fqsi_kernel *kernel, const fqsi_base *base, const fqsi_shape *shape) {
    const bool is_cut =
        shape->rows > kernel->block.rows || shape->inner > kernel->block.inner || shape->cols > kernel->block.cols;
    return (is_cut ? kernel->cycles[0] : 0) + kernel->cost(kernel->cycles + 1, base, shape);
}

// What an addition along a row takes.
typedef struct fqsi_row_work {
    double vectors, words; // for the tier's row kernels, and for the scalar tier's
    double gates;
    double masked; // 1 if the last vector is only partly used, or else 0
} fqsi_row_work;

static inline fqsi_row_work fqsi_row_work_for(const fqsi_base *base, size_t cols) {
    const size_t wide = fqsi_wide_cols(base, cols), vector = (size_t)64 * base->wide->lanes;
    const double vectors = fqsi_units(wide, vector), words = fqsi_units(cols - wide, 64);
    return FQSI_MAKE(fqsi_row_work, vectors, words, vectors * base->wide->gates + words * base->narrow->gates,
                     vector > 64 && (wide & (vector - 1)) != 0 ? 1.0 : 0.0);
}

#endif
