// Which kernel a product gets: the one whose estimate of its own cost is least.
#ifndef FQSI_RING_CHOICE_H
#define FQSI_RING_CHOICE_H

#include "../kernels/cost.h"
#include "ring.h"

#include <float.h>

enum { FQSI_STACK_BYTES = 65536 }; // products that need no more allocate nothing

typedef struct fqsi_choice {
    const fqsi_kernel *kernel;
    double cost;
} fqsi_choice;

static inline void fqsi_consider(fqsi_choice *best, const fqsi_kernel *kernel, double cost) {
    if (cost < best->cost)
        *best = FQSI_MAKE(fqsi_choice, kernel, cost);
}

static inline fqsi_choice fqsi_choose_for_base(const fqsi_base *base, const fqsi_shape *shape) {
    fqsi_choice best = {base->kernels, fqsi_cost(base->kernels, base, shape)};
    for (size_t i = 1; i < base->base_kernels; i++)
        fqsi_consider(&best, &base->kernels[i], fqsi_cost(&base->kernels[i], base, shape));
    return best;
}

// Over the larger GF(2^n), each product goes to about half of C's coefficients. So this many are held back and added
// together, which spares most of the passes over C.
static inline unsigned fqsi_products_held(const fqs_ring *ring) {
    return ring->base.order == 2 && ring->algebra.degree >= 4 ? 3 * ring->algebra.degree / 4 : 1;
}

// What a scheme's forms and shares add to its products, with a kernel that folds them in or with another. Of the
// weights, six are for folding, six for products that are held, and the rest for row operations.
static inline double fqsi_scheme_cost(const fqs_ring *ring, bool folds, const fqsi_shape *shape) {
    const fqsi_scheme *const scheme = &ring->scheme;
    const double rows = fqsi_units(shape->rows, 1), inner = fqsi_units(shape->inner, 1), planes = ring->base.planes;
    // The additions of rows as long as A's, and as long as B's and C's.
    const double of_a = rows * scheme->form_sums, of_b = inner * scheme->form_sums + rows * scheme->share_sums;
    const double products = scheme->products, sums = 2 * scheme->form_sums + scheme->share_sums;
    if (folds || fqsi_products_held(ring) > 1) { // both add whole planes of bits
        const size_t vector = (size_t)64 * ring->base.wide->lanes;
        const double ragged = (shape->inner % vector ? of_a : 0) + (shape->cols % vector ? of_b : 0);
        const double vectors = of_a * fqsi_units(shape->inner, vector) + of_b * fqsi_units(shape->cols, vector);
        const double short_rows = shape->cols <= vector / 2 ? rows * scheme->share_sums : 0; // their stores overlap
        const double counts[] = {1, products, sums, ragged, vectors, short_rows};
        return FQSI_WEIGH(ring->base.scheme_cycles + (folds ? 0 : 6), counts);
    }
    const bool has_circuits = ring->base.wide->add_rows != NULL;
    const fqsi_row_work a = fqsi_row_work_for(&ring->base, shape->inner);
    const fqsi_row_work b = fqsi_row_work_for(&ring->base, shape->cols);
    const double scalings = rows * scheme->form_scalings * a.gates +
                            (inner * scheme->form_scalings + rows * scheme->share_scalings) * b.gates;
    const double counts[] = {1,
                             products,
                             sums,
                             of_a + of_b,
                             of_a * a.vectors + of_b * b.vectors,
                             planes * (of_a * a.vectors + of_b * b.vectors),
                             planes * (of_a * a.words + of_b * b.words),
                             planes * (of_a * a.masked + of_b * b.masked),
                             of_a * a.gates + of_b * b.gates,
                             has_circuits ? planes * scalings : 0,
                             has_circuits ? 0 : planes * scalings,
                             has_circuits ? 0 : planes * (of_a * a.gates + of_b * b.gates)};
    return FQSI_WEIGH(ring->base.scheme_cycles + 12, counts);
}

// A kernel for the whole ring, or else the one for its scheme's products, with the cost of all of them.
static inline fqsi_choice fqsi_choose(const fqs_ring *ring, const fqsi_shape *shape) {
    const fqsi_base *const base = &ring->base;
    const bool is_extension = ring->algebra.degree > 1;
    const double products = is_extension ? ring->scheme.products : 1;
    const double sums = is_extension ? fqsi_scheme_cost(ring, false, shape) : 0;
    fqsi_choice best = {base->kernels, DBL_MAX};
    for (const fqsi_kernel *kernel = base->kernels; kernel < base->kernels + base->kernel_count; kernel++) {
        const double cost = fqsi_cost(kernel, base, shape);
        const double own_sums = is_extension && kernel->folds ? fqsi_scheme_cost(ring, true, shape) : sums;
        fqsi_consider(&best, kernel, kernel->whole ? cost : products * cost + own_sums);
    }
    return best;
}

#endif
