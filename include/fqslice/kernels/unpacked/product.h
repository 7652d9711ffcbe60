// Small products over a whole field: each row of B, unpacked, adds its multiples to the rows of C.
#ifndef FQSI_KERNELS_UNPACKED_PRODUCT_H
#define FQSI_KERNELS_UNPACKED_PRODUCT_H

#include "../cost.h"
#include "rows.h"

static inline double fqsi_unpacked_product_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const double n = base->whole.degree, rows = fqsi_units(shape->rows, 1), inner = fqsi_units(shape->inner, 1);
    const size_t bytes = base->unpacked->vector_bytes, size = fqsi_unpacked_over(NULL, base, 0, 0).size;
    const bool binary = base->order == 2;
    const double down = fqsi_units(shape->rows, 64);
    const double across = fqsi_units(shape->cols, 128);
    const double blocks = fqsi_units(shape->inner, 64);
    const double prepare = binary ? 5.4 * n : 11.5 * n * n, update = binary ? 2.4 * (double)size : n * (1.9 + 1.5 * n);
    const double step = across * (10 * down + 0.8 * rows * (binary ? 1 : n)) +
                        fqsi_units(shape->cols * size, bytes) * (prepare * down + rows * update);
    const double converted = rows * fqsi_units(shape->inner, bytes) * across +
                             (inner * down + rows * (2 * blocks - 1)) * fqsi_units(shape->cols, bytes);
    return 150 * down * across * blocks + inner * step + converted * n * (2.2 * base->planes + (binary ? 0 : 4));
}

static inline fqsi_footprint fqsi_unpacked_product_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    return FQSI_MAKE(fqsi_footprint, fqsi_unpacked_bytes(base, shape->rows, shape->inner),
                     fqsi_unpacked_bytes(base, shape->inner, shape->cols),
                     fqsi_unpacked_bytes(base, shape->rows, shape->cols));
}

FQSI_QUICK_TO_COMPILE static inline void fqsi_unpacked_product_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_unpacked a = fqsi_unpacked_over(task->left, base, task->a.rows, task->a.cols);
    const fqsi_unpacked b = fqsi_unpacked_over(task->right, base, task->b.rows, task->b.cols);
    const fqsi_unpacked c = fqsi_unpacked_over(task->scratch, base, task->c.rows, task->c.cols);
    uint16_t factors[64 * FQSI_MAX_PLANES / 2];
    fqsi_unpack_rows(base, &a, &task->a);
    fqsi_unpack_rows(base, &b, &task->b);
    if (task->accumulate)
        fqsi_unpack_rows(base, &c, &task->c);
    else
        memset(c.entries, 0, c.rows * c.pitch);
    for (size_t k = 0; k < b.rows; k++) {
        fqsi_unpacked_column(factors, base, &a, k);
        base->unpacked->add_multiples(base, &c, factors, b.entries + k * b.pitch);
    }
    fqsi_pack_rows(base, &task->c, &c);
}

static inline const fqsi_kernel *fqsi_unpacked_product(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "unpacked",
        .block = {.rows = 64, .inner = 64, .cols = 128},
        .cost = fqsi_unpacked_product_cost,
        .multiply = fqsi_unpacked_product_multiply,
        .footprint = fqsi_unpacked_product_footprint,
        .whole = true,
    };
    return &kernel;
}

#endif
