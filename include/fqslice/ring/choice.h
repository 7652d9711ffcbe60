// Which kernel a product gets: the one whose estimate of its own cost is least.
#ifndef FQSI_RING_CHOICE_H
#define FQSI_RING_CHOICE_H

#include "../kernels/cost.h"
#include "ring.h"

enum { FQSI_STACK_BYTES = 65536 }; // products that need no more allocate nothing

typedef struct fqsi_choice {
    const fqsi_kernel *kernel;
    double cost;
} fqsi_choice;

static inline void fqsi_consider(fqsi_choice *best, const fqsi_base *base, size_t first, size_t end,
                                 const fqsi_shape *shape) {
    for (size_t i = first; i < end; i++) {
        const double cost = base->kernels[i].cost(base, shape);
        if (cost < best->cost)
            *best = FQSI_MAKE(fqsi_choice, &base->kernels[i], cost);
    }
}

static inline fqsi_choice fqsi_choose_for_base(const fqsi_base *base, const fqsi_shape *shape) {
    fqsi_choice best = {base->kernels, base->kernels->cost(base, shape)};
    fqsi_consider(&best, base, 1, base->base_kernels, shape);
    return best;
}

// The vectors and the single words that a scheme's sum takes along a row. A row operation may end with a masked vector,
// which counts four times. A kernel that folds the sums in needs no row operations.
static inline double fqsi_scheme_steps(const fqsi_base *base, const fqsi_kernel *kernel, size_t cols) {
    const size_t wide = fqsi_wide_cols(base, cols), vector = (size_t)64 * base->wide->lanes;
    const bool masked = !kernel->folds && base->wide->lanes > 1 && (wide & (vector - 1)) != 0;
    return fqsi_units(wide, vector) + 3 * masked + fqsi_units(cols - wide, 64);
}

// What a scheme's forms and shares add to each of its products with this kernel.
static inline double fqsi_scheme_overhead(const fqs_ring *ring, const fqsi_kernel *kernel, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, 1), inner = fqsi_units(shape->inner, 1);
    const double steps = rows * fqsi_scheme_steps(&ring->base, kernel, shape->inner) +
                         (rows + inner) * fqsi_scheme_steps(&ring->base, kernel, shape->cols);
    return 150 + ring->algebra.degree * (55 + steps * ring->base.planes);
}

// A kernel for the whole ring, or else the one for its scheme's products, with the cost of all of them.
static inline fqsi_choice fqsi_choose(const fqs_ring *ring, const fqsi_shape *shape) {
    const fqsi_base *const base = &ring->base;
    fqsi_choice best = fqsi_choose_for_base(base, shape);
    if (ring->algebra.degree > 1)
        best.cost = ring->scheme.products * (best.cost + fqsi_scheme_overhead(ring, best.kernel, shape));
    fqsi_consider(&best, base, base->base_kernels, base->kernel_count, shape);
    return best;
}

// For a size from 1 to 64.
static inline size_t fqsi_size_class(size_t size) {
    return size == 1 ? 0 : fqsi_bit_length((size - 1) | 2) - 1;
}

// Choosing takes longer than a small product, so it is done once for each class of shapes.
FQSI_STEERS static inline void fqsi_plan_small_products(fqs_ring *ring) {
    static const size_t largest[FQSI_SIZE_CLASSES] = {1, 4, 8, 16, 32, 64};
    static const size_t typical[FQSI_SIZE_CLASSES] = {1, 3, 7, 14, 28, 56};
    for (size_t i = 0; i < FQSI_SIZE_CLASSES; i++)
        for (size_t k = 0; k < FQSI_SIZE_CLASSES; k++)
            for (size_t j = 0; j < FQSI_SIZE_CLASSES; j++) {
                const fqsi_shape usual = {typical[i], typical[k], typical[j]};
                const fqsi_shape most = {largest[i], largest[k], largest[j]};
                const fqsi_kernel *const kernel = fqsi_choose(ring, &usual).kernel;
                const fqsi_footprint ends = fqsi_buffer_ends(kernel, &ring->base, &most);
                const bool direct = (kernel->whole || ring->algebra.degree == 1) && ends.scratch < FQSI_STACK_BYTES;
                const uint16_t number = (uint16_t)(direct ? kernel - ring->base.kernels + 1 : 0);
                ring->small_plans[i][k][j] =
                    FQSI_MAKE(fqsi_small_plan, number, (uint16_t)ends.left, (uint16_t)ends.right);
            }
}

#endif
