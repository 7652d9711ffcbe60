// Products with few rows or few columns. They read the large operand once, in place, through the row operations.
#ifndef FQSI_KERNELS_ROWS_THIN_H
#define FQSI_KERNELS_ROWS_THIN_H

#include "../cost.h"

// Adds to one row a combination of up to 64 rows, whose factors have these words as their planes.
static inline void fqsi_add_combination(const fqsi_base *base, const fqsi_block *to, const fqsi_block *rows,
                                        const uint64_t *factors, size_t plane_stride) {
    uint64_t by_digit[21];
    for (unsigned step = 0; step < fqsi_digit_steps(base->order); step++) {
        const unsigned first = step / 7 * 3;
        uint64_t chosen = fqsi_low_bits(rows->rows);
        for (unsigned d = first, bits = fqsi_encode(base->unit_sign, step % 7 + 1); d < base->planes && d < first + 3;
             d++, bits /= 2)
            chosen &= bits % 2 ? factors[d * plane_stride] : ~factors[d * plane_stride];
        by_digit[step] = chosen;
    }
    fqsi_add_rows(base, to, rows, by_digit);
}

// Each row of C is a sum of multiples of the rows of B. All rows of C take 64 of those before the next 64.
static inline void fqsi_row_sums_multiply(const fqsi_task *task) {
    if (!task->accumulate)
        fqsi_block_assign(&task->c, NULL, task->base->planes);
    for (size_t k = 0; k < task->a.cols; k += 64)
        for (size_t i = 0; i < task->c.rows; i++) {
            const fqsi_block sum = fqsi_block_rows(&task->c, i, 1);
            const fqsi_block rows = fqsi_block_rows(&task->b, k, fqsi_min(64, task->b.rows - k));
            fqsi_add_combination(task->base, &sum, &rows, fqsi_block_row(&task->a, 0, i) + k / 64,
                                 task->a.plane_stride);
        }
}

static inline double fqsi_row_sums_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_row_work row = fqsi_row_work_for(base, shape->cols);
    const double rows = fqsi_units(shape->rows, 1), calls = rows * fqsi_units(shape->inner, 64);
    const double steps = calls * fqsi_units(fqsi_digit_steps(base->order), 1), planes = base->planes;
    const double terms =
        rows * fqsi_units(shape->inner, 1) * (base->order <= 8 ? 1 - 1.0 / base->order : 0.32 * planes);
    const double vectors = (terms + steps) * row.vectors; // a sum over GF(5) is dearer than its gates say
    const double counts[] = {1,
                             rows * planes,
                             calls,
                             steps * planes,
                             calls * planes * row.masked,
                             steps * row.vectors,
                             steps * row.words,
                             (steps + calls) * row.gates,
                             terms,
                             terms * row.vectors,
                             terms * row.words,
                             terms * row.gates,
                             terms * row.masked * planes,
                             planes > 2 ? vectors * planes : 0,
                             base->order == 5 ? vectors : 0};
    return FQSI_WEIGH(cycles, counts);
}

static inline const fqsi_kernel *fqsi_row_sums(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "row-sums",
        .block = {.rows = 1 << 20, .inner = 1 << 20, .cols = 1 << 15},
        .cost = fqsi_row_sums_cost,
        .multiply = fqsi_row_sums_multiply,
    };
    return &kernel;
}

// The planes of a low B follow each other like more rows, and then one call can take several of them. For any other B,
// the result is 64.
static inline size_t fqsi_rows_between_planes(const fqsi_block *b) {
    return b->plane_stride <= 32 * b->stride && b->plane_stride % b->stride == 0 ? b->plane_stride / b->stride : 64;
}

// The same over GF(2^n): plane d of B, times z^d, gives to each plane of C a sum of some of its rows.
static inline void fqsi_binary_sums_multiply(const fqsi_task *task) {
    const unsigned degree = task->base->whole.degree;
    const size_t apart = fqsi_rows_between_planes(&task->b);
    const unsigned together = (unsigned)(64 / apart);
    if (!task->accumulate)
        fqsi_block_assign(&task->c, NULL, degree);
    for (size_t k = 0; k < task->a.cols; k += 64)
        for (size_t i = 0; i < task->c.rows; i++) {
            uint64_t factors[FQSI_MAX_DEGREE];
            for (unsigned d = 0; d < degree; d++)
                factors[d] = fqsi_block_row(&task->a, d, i)[k / 64] & fqsi_low_bits(task->a.cols - k);
            const fqsi_block sums = fqsi_block_rows(&task->c, i, 1), rows = fqsi_block_rows(&task->b, k, 1);
            for (unsigned first = 0; first < degree; first += together) {
                uint64_t chosen[FQSI_MAX_DEGREE];
                for (unsigned d = 0; d < together && first + d < degree; d++) {
                    if (first + d > 0)
                        fqsi_words_times_z(&task->base->whole, factors);
                    for (unsigned e = 0; e < degree && together > 1; e++)
                        chosen[e] = (d ? chosen[e] : 0) | factors[e] << d * apart;
                }
                const fqsi_block planes = fqsi_block_from_plane(&rows, first);
                for (unsigned e = 0; e < degree; e++) {
                    const fqsi_block sum = fqsi_block_from_plane(&sums, e);
                    fqsi_add_rows(task->base, &sum, &planes, together > 1 ? &chosen[e] : &factors[e]);
                }
            }
        }
}

static inline bool fqsi_only_extensions(fqsi_base *base) {
    return base->whole.degree > 1;
}

static inline double fqsi_binary_sums_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_row_work row = fqsi_row_work_for(base, shape->cols);
    const fqsi_block b = fqsi_block_over(NULL, fqsi_min(shape->inner, 64), fqsi_min(shape->cols, 512));
    const double n = base->whole.degree, planes = fqsi_units(shape->rows, 1) * n;
    const double parts = planes * fqsi_units(shape->inner, 64), terms = planes * n * fqsi_units(shape->inner, 1);
    const double calls = parts * fqsi_units(base->whole.degree, 64 / fqsi_rows_between_planes(&b));
    const double counts[] = {1,
                             planes,
                             parts,
                             parts * n,
                             calls,
                             calls * row.masked,
                             calls * row.vectors,
                             calls * row.words,
                             terms,
                             terms * row.vectors,
                             terms * row.words,
                             planes * (row.vectors + row.words),
                             calls * row.words * (row.vectors > 0)};
    return FQSI_WEIGH(cycles, counts);
}

static inline const fqsi_kernel *fqsi_binary_sums(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "binary-sums",
        .block = {.rows = 1 << 20, .inner = 1 << 20, .cols = 1 << 11},
        .cost = fqsi_binary_sums_cost,
        .multiply = fqsi_binary_sums_multiply,
        .prepare = fqsi_only_extensions,
        .whole = true,
    };
    return &kernel;
}

// Each entry of C is the dot product of a row of A and a row of B's transpose.
static inline fqsi_footprint fqsi_row_dots_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    // With room for the padding that a shorter block may have where this one has none.
    return FQSI_MAKE(fqsi_footprint, 0,
                     fqsi_block_bytes(base->planes, shape->cols, shape->inner + 512) + (size_t)320 * base->planes, 0);
}

static inline void fqsi_row_dots_pack(const fqsi_task *task) {
    const fqsi_block columns = fqsi_block_over(task->right, task->b.cols, task->b.rows);
    memset(task->right, 0, fqsi_block_bytes(task->base->planes, columns.rows, columns.cols));
    for (unsigned d = 0; d < task->base->planes; d++) {
        const fqsi_block to = fqsi_block_from_plane(&columns, d), from = fqsi_block_from_plane(&task->b, d);
        task->base->basics->transpose(&to, &from);
    }
}

static inline void fqsi_row_dots_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_block columns = fqsi_block_over(task->right, task->b.cols, task->b.rows);
    for (size_t top = 0; top < task->c.rows; top += 32) {
        const size_t count = fqsi_min(32, task->c.rows - top);
        const fqsi_block rows = fqsi_block_rows(&task->a, top, count), c = fqsi_block_rows(&task->c, top, count);
        for (size_t j = 0; j < c.cols; j++) {
            const fqsi_block column = fqsi_block_rows(&columns, j, 1);
            uint8_t sums[32] = {0};
            for (size_t i = 0; task->accumulate && i < count; i++)
                sums[i] = (uint8_t)fqsi_base_get(base, &c, i, j);
            fqsi_add_row_dots(base, sums, &rows, &column);
            const bool unit_sign = base->unit_sign;
            for (unsigned d = 0; d < base->planes; d++)
                for (size_t i = 0; i < count; i++)
                    fqsi_merge_bits(fqsi_block_row(&c, d, i), (uint64_t)(fqsi_encode(unit_sign, sums[i]) >> d) << j,
                                    UINT64_C(1) << j);
        }
    }
}

static inline double fqsi_row_dots_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_row_work row = fqsi_row_work_for(base, shape->inner);
    const double cols = fqsi_units(shape->cols, 1), planes = base->planes, words = fqsi_units(shape->inner, 64);
    const double sums = cols * fqsi_units(shape->rows, 1) * planes;
    const double gates = base->wide->row_dots ? row.gates : words * base->narrow->gates;
    // B is transposed as a row, column by column, or in squares.
    const bool by_columns = shape->inner > 1 && shape->cols <= (size_t)4 * base->wide->lanes;
    const double columns = by_columns ? planes * words : 0;
    const double squares = by_columns || shape->inner == 1 ? 0 : planes * words;
    const double counts[] = {1,
                             planes,
                             columns,
                             columns * cols,
                             by_columns ? planes * cols * fqsi_units(shape->inner, 8) : 0,
                             squares,
                             squares * cols,
                             cols * planes * fqsi_units(shape->rows, 32),
                             sums,
                             row.vectors > 0 && base->wide->row_dots ? sums : 0,
                             sums * row.words,
                             sums * gates};
    return FQSI_WEIGH(cycles, counts);
}

static inline const fqsi_kernel *fqsi_row_dots(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "row-dots",
        .block = {.rows = 1 << 20, .inner = 1 << 15, .cols = 64},
        .cost = fqsi_row_dots_cost,
        .multiply = fqsi_row_dots_multiply,
        .pack_right = fqsi_row_dots_pack,
        .footprint = fqsi_row_dots_footprint,
    };
    return &kernel;
}

#endif
