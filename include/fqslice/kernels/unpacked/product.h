// Small products over a whole field: each row of B, unpacked, adds its multiples to the rows of C.
#ifndef FQSI_KERNELS_UNPACKED_PRODUCT_H
#define FQSI_KERNELS_UNPACKED_PRODUCT_H

#include "../cost.h"
#include "rows.h"

enum { FQSI_UNPACKED_BAND = 64 }; // rows of C that stay in the cache while B passes

// The ways in which a field adds multiples of unpacked rows. Each has four weights in the kernel's costs.
typedef enum {
    FQSI_BINARY_ON_BYTES,
    FQSI_ODD_ON_BYTES,
    FQSI_BINARY_BY_TABLES,
    FQSI_ODD_REDUCED_ONCE,
    FQSI_ODD_REDUCED_OFTEN
} fqsi_unpacked_way;

static inline fqsi_unpacked_way fqsi_unpacked_way_of(const fqsi_base *base) {
    if (base->order == 2)
        return base->bytes ? FQSI_BINARY_ON_BYTES : FQSI_BINARY_BY_TABLES;
    return base->bytes ? FQSI_ODD_ON_BYTES : fqsi_sums_fit(base) ? FQSI_ODD_REDUCED_ONCE : FQSI_ODD_REDUCED_OFTEN;
}

static inline double fqsi_unpacked_arithmetic_cost(const double *cycles, const fqsi_base *base,
                                                   const fqsi_shape *shape) {
    const fqsi_unpacked_way way = fqsi_unpacked_way_of(base);
    const size_t size = fqsi_unpacked_over(NULL, base, 0, 0).size;
    const double n = base->whole.degree, across = fqsi_units(shape->cols, 128);
    const double vectors =
        fqsi_units(shape->cols * size, base->bytes ? base->bytes->vector_bytes : base->unpacked->vector_bytes);
    double terms = fqsi_units(shape->inner, 1), for_b = n * n, for_c = n * n; // the last two are for a vector of a row
    if (way == FQSI_BINARY_ON_BYTES) {
        terms = 4 * fqsi_units(shape->inner, 4);
        for_b = for_c = n > 4 ? 2 : 1;
    } else if (way == FQSI_ODD_ON_BYTES && base->order > 13) {
        for_c = 2;
    } else if (way == FQSI_BINARY_BY_TABLES) {
        for_b = n;
        for_c = shape->rows == 1 ? 0 : (double)size;
    } else if (way == FQSI_ODD_REDUCED_ONCE) {
        for_c = n * (n > 2 ? n + 4 : n + 2);
    }
    const double of_b = terms * fqsi_units(shape->rows, FQSI_UNPACKED_BAND), of_c = terms * fqsi_units(shape->rows, 1);
    const double factors = of_c * (base->bytes ? vectors : across) * fqsi_units(fqsi_unpacked_digits(base), 1);
    const double counts[] = {of_b * across, of_b * vectors * for_b, factors, of_c * vectors * for_c};
    return FQSI_WEIGH(cycles + FQSI_COUNT_OF(counts) * way, counts);
}

static inline double fqsi_unpacked_product_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const size_t width = base->convert.vector_bytes;
    const double rows = fqsi_units(shape->rows, 1), digits = fqsi_units(fqsi_unpacked_digits(base), 1);
    const double across = fqsi_units(shape->cols, 128), blocks = fqsi_units(shape->inner, 256);
    const double converted = rows * fqsi_units(shape->inner, width) * across +
                             (fqsi_units(shape->inner, 1) + rows * (2 * blocks - 1)) * fqsi_units(shape->cols, width);
    const double counts[] = {1, fqsi_units(shape->rows, FQSI_UNPACKED_BAND) * across * blocks * digits,
                             converted * digits, converted * base->whole.degree * base->planes};
    return FQSI_WEIGH(cycles, counts) + fqsi_unpacked_arithmetic_cost(cycles + FQSI_COUNT_OF(counts), base, shape);
}

static inline fqsi_footprint fqsi_unpacked_product_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t rows = fqsi_min(shape->rows, FQSI_UNPACKED_BAND);
    return FQSI_MAKE(fqsi_footprint, fqsi_unpacked_bytes(base, rows, shape->inner),
                     fqsi_unpacked_bytes(base, shape->inner, shape->cols),
                     fqsi_unpacked_bytes(base, rows, shape->cols));
}

// C += A B, on a tier or over a field that has no kernels on bytes.
static inline void fqsi_add_unpacked_product(const fqsi_base *base, const fqsi_unpacked *c, const fqsi_unpacked *a,
                                             const fqsi_unpacked *b) {
    uint16_t factors[FQSI_UNPACKED_BAND * FQSI_MAX_PLANES / 2];
    for (size_t k = 0; k < b->rows; k++) {
        fqsi_unpacked_column(factors, base, a, k);
        base->unpacked->add_multiples(base, c, factors, b->entries + k * b->pitch);
    }
}

static inline void fqsi_unpacked_product_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_unpacked b = fqsi_unpacked_over(task->right, base, task->b.rows, task->b.cols);
    fqsi_unpack_rows(base, &b, &task->b);
    for (size_t top = 0; top < task->c.rows; top += FQSI_UNPACKED_BAND) {
        const size_t rows = fqsi_min(task->c.rows - top, FQSI_UNPACKED_BAND);
        const fqsi_block a_band = fqsi_block_rows(&task->a, top, rows), c_band = fqsi_block_rows(&task->c, top, rows);
        const fqsi_unpacked a = fqsi_unpacked_over(task->left, base, rows, b.rows);
        const fqsi_unpacked c = fqsi_unpacked_over(task->scratch, base, rows, b.cols);
        fqsi_unpack_rows(base, &a, &a_band);
        if (task->accumulate)
            fqsi_unpack_rows(base, &c, &c_band);
        else
            memset(c.entries, 0, c.rows * c.pitch);
        (base->bytes ? base->bytes->add_product : fqsi_add_unpacked_product)(base, &c, &a, &b);
        fqsi_pack_rows(base, &c_band, &c);
    }
}

static inline const fqsi_kernel *fqsi_unpacked_product(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "unpacked",
        .block = {.rows = 1024, .inner = 256, .cols = 128},
        .cost = fqsi_unpacked_product_cost,
        .multiply = fqsi_unpacked_product_multiply,
        .footprint = fqsi_unpacked_product_footprint,
        .whole = true,
    };
    return &kernel;
}

#endif
