// Products with few rows or few columns. They read the large operand once, in place, through the row operations.
#ifndef FQSI_KERNELS_ROWS_THIN_H
#define FQSI_KERNELS_ROWS_THIN_H

#include "../descriptor.h"

// Cycles for a row operation on `cols` entries, `wide` of them in vectors, that does this many additions to each.
static inline double fqsi_row_cost(const fqsi_base *base, size_t cols, size_t wide, unsigned additions) {
    const double moves = 1.0 + base->planes;
    return 24 + 4.0 * base->planes +
           fqsi_units(wide, (size_t)64 * base->wide->lanes) * (moves + 0.6 * additions * base->wide->gates) +
           fqsi_units(cols - wide, 64) * (moves + 0.4 * additions * base->narrow->gates);
}

// Each row of C is a sum of multiples of the rows of B. All rows of C take 64 of those before the next 64.
static inline void fqsi_row_sums_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    if (!task->accumulate)
        fqsi_block_assign(&task->c, NULL, base->planes);
    for (size_t k = 0; k < task->a.cols; k += 64)
        for (size_t i = 0; i < task->c.rows; i++) {
            const fqsi_block sum = fqsi_block_rows(&task->c, i, 1);
            uint64_t nonzero = 0;
            for (unsigned d = 0; d < base->planes; d++)
                nonzero |= fqsi_block_row(&task->a, d, i)[k / 64];
            for (nonzero &= fqsi_low_bits(task->a.cols - k); nonzero; nonzero &= nonzero - 1) {
                const size_t j = k + fqsi_lowest_bit(nonzero);
                const fqsi_block addend = fqsi_block_rows(&task->b, j, 1);
                fqsi_combine(base, &sum, &sum, &addend, fqsi_base_get(base, &task->a, i, j));
            }
        }
}

static inline double fqsi_row_sums_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const double terms = fqsi_units(shape->rows, 1) * fqsi_units(shape->inner, 1) * (base->order == 2 ? 0.5 : 0.85);
    return 20 + terms * fqsi_row_cost(base, shape->cols, fqsi_wide_cols(base, shape->cols),
                                      base->order <= 3    ? 1
                                      : base->planes <= 3 ? 3
                                                          : 2 * base->planes);
}

static inline const fqsi_kernel *fqsi_row_sums(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "row-sums",
        .block = {.rows = 1 << 20, .inner = 1 << 20, .cols = 1 << 15},
        .col_unit = 64,
        .strassen_cutoff = SIZE_MAX,
        .folds = false,
        .prepare = NULL,
        .cost = fqsi_row_sums_cost,
        .footprint = fqsi_no_footprint,
        .pack_left = NULL,
        .pack_right = NULL,
        .multiply = fqsi_row_sums_multiply,
    };
    return &kernel;
}

// Each entry of C is the dot product of a row of A and a row of B's transpose.
static inline fqsi_footprint fqsi_row_dots_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    // With room for the padding that a shorter block may have where this one has none.
    const fqsi_footprint footprint = {
        0, fqsi_block_bytes(base->planes, shape->cols, shape->inner + 512) + (size_t)320 * base->planes, 0};
    return footprint;
}

static inline void fqsi_row_dots_pack(const fqsi_task *task) {
    const fqsi_block columns = fqsi_block_over(task->right, task->b.cols, task->b.rows);
    memset(task->right, 0, fqsi_block_bytes(task->base->planes, columns.rows, columns.cols));
    for (unsigned d = 0; d < task->base->planes; d++) {
        const fqsi_block to = fqsi_block_from_plane(&columns, d), from = fqsi_block_from_plane(&task->b, d);
        task->base->tier->transpose(&to, &from);
    }
}

static inline void fqsi_row_dots_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_block columns = fqsi_block_over(task->right, task->b.cols, task->b.rows);
    for (size_t i = 0; i < task->c.rows; i++)
        for (size_t j = 0; j < task->c.cols; j++) {
            const fqsi_block row = fqsi_block_rows(&task->a, i, 1), column = fqsi_block_rows(&columns, j, 1);
            const unsigned old = task->accumulate ? fqsi_base_get(base, &task->c, i, j) : 0;
            fqsi_base_set(base, &task->c, i, j, fqsi_row_dot(base, &row, &column, old));
        }
}

static inline double fqsi_row_dots_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t wide = base->wide->row_dot ? fqsi_wide_cols(base, shape->inner) : 0;
    const double dot = 8.0 * base->planes + fqsi_row_cost(base, shape->inner, wide, base->planes);
    return 600 * base->planes * fqsi_units(shape->inner, 64) +
           fqsi_units(shape->rows, 1) * fqsi_units(shape->cols, 1) * dot;
}

static inline const fqsi_kernel *fqsi_row_dots(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "row-dots",
        .block = {.rows = 1 << 20, .inner = 1 << 15, .cols = 64},
        .col_unit = 64,
        .strassen_cutoff = SIZE_MAX,
        .folds = false,
        .prepare = NULL,
        .cost = fqsi_row_dots_cost,
        .footprint = fqsi_row_dots_footprint,
        .pack_left = NULL,
        .pack_right = fqsi_row_dots_pack,
        .multiply = fqsi_row_dots_multiply,
    };
    return &kernel;
}

#endif
