// The Method of Four Russians over the paper's additive basis, for every base ring and instruction set.
//
// C is computed one strip at a time, a vector wide, in a buffer that stays in L2. A pass over the strip takes the
// next few rows of B and tabulates their sums, in several tables that fit L1 together. Each plane of a row of A then
// picks one entry of each table, and the ring's `accumulate` adds the entries with their planes' weights.
//
// With k rows in a table, a product takes about n^3 / k additions of entries for each plane, a vector at a time.
// The two inner loops are the template loops.h. What is here is compiled once.
#ifndef FQSI_KERNELS_M4RM_M4RM_H
#define FQSI_KERNELS_M4RM_M4RM_H

#include "../cost.h"

// Rows of B in each table: fewer than there is room for when too few rows of A would use them, or when B runs out.
static inline unsigned fqsi_m4rm_bits(const fqsi_base *base, size_t rows, size_t inner) {
    const fqsi_m4rm_loops *const loops = base->m4rm;
    unsigned bits = loops->bits;
    while (bits > 3 && (size_t)(bits - 1) << (bits - 1) > rows * base->planes)
        bits--;
    const size_t passes = fqsi_ceil_div(inner, (size_t)bits * loops->tables);
    return (unsigned)fqsi_ceil_div(inner, passes * loops->tables);
}

static inline size_t fqsi_m4rm_slice_words(const fqsi_base *base) {
    return (size_t)base->planes * base->wide->lanes;
}

// A chunk holds the indices that one plane of one row of A has for one pass. GF(2) has the most tables.
static inline size_t fqsi_m4rm_chunk_bytes(const fqsi_base *base) {
    return base->planes == 1 ? sizeof(uint64_t) : sizeof(uint32_t);
}

static inline fqsi_footprint fqsi_m4rm_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_m4rm_loops *const loops = base->m4rm;
    // A task with fewer rows may take more passes, but at most twice as many for half the rows.
    const size_t depth = (size_t)fqsi_m4rm_bits(base, shape->rows / 2, shape->inner) * loops->tables;
    const size_t rows = fqsi_round_up(shape->rows, loops->together), entries = (size_t)loops->tables << loops->bits;
    return FQSI_MAKE(fqsi_footprint,
                     rows * fqsi_ceil_div(shape->inner, depth) * base->planes * fqsi_m4rm_chunk_bytes(base), 0,
                     (entries + rows) * fqsi_m4rm_slice_words(base) * sizeof(uint64_t));
}

static inline double fqsi_m4rm_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const unsigned bits = fqsi_m4rm_bits(base, shape->rows, shape->inner), tables = base->m4rm->tables;
    const double passes = fqsi_units(shape->inner, (size_t)bits * tables), gates = base->wide->gates;
    const double strips = fqsi_units(shape->cols, (size_t)64 * base->wide->lanes), rows = fqsi_units(shape->rows, 1);
    const double planes = base->planes, built = strips * passes * tables;
    const double sources = strips * fqsi_units(shape->inner, 1), entries = sources * (1U << bits) / bits;
    const double lookups = built * planes * fqsi_units(shape->rows, base->m4rm->together) * base->m4rm->together;
    const fqsi_row_work row = fqsi_row_work_for(base, shape->cols);
    const double written = base->order == 2 ? 0 : rows * row.gates;
    const double counts[] = {1,
                             strips,
                             passes * planes,
                             passes * planes * rows,
                             built,
                             built * bits * planes,
                             sources * planes,
                             entries,
                             entries * gates,
                             lookups,
                             lookups * gates,
                             planes > 3 && base->order % 2 == 1 ? lookups * planes : 0,
                             strips * rows * planes,
                             written,
                             rows * planes * row.masked,
                             planes > 2 && base->order % 2 == 0 ? lookups * gates : 0};
    return FQSI_WEIGH(cycles, counts);
}

// Bits [first, first + count) of some rows of one plane, as chunks of this size that are `step` apart.
FQSI_ALWAYS_INLINE void fqsi_m4rm_cut(void *chunks, size_t size, size_t step, fqsi_block rows, size_t first,
                                      size_t count, unsigned index_shift) {
    const size_t shift = first % 64, next = shift + count > 64;
    const uint64_t *word = rows.words + first / 64, mask = fqsi_low_bits(count) << index_shift;
    for (size_t i = 0; i < rows.rows * step; i += step, word += rows.stride) {
        const uint64_t bits = word[0] >> shift | word[next] << 1 << (63 - shift), chunk = bits << index_shift & mask;
        if (size == sizeof(uint64_t))
            ((uint64_t *)chunks)[i] = chunk;
        else
            ((uint32_t *)chunks)[i] = (uint32_t)chunk;
    }
}

// Cuts A into chunks, in the order in which the passes read them. Rows past the end are zero.
static inline void fqsi_m4rm_pack(const fqsi_task *task) {
    const fqsi_m4rm_loops loops = *task->base->m4rm;
    const fqsi_block a = task->a;
    const size_t depth = (size_t)loops.tables * fqsi_m4rm_bits(task->base, a.rows, a.cols);
    const size_t rows = fqsi_round_up(a.rows, loops.together), planes = task->base->planes;
    const size_t size = fqsi_m4rm_chunk_bytes(task->base);
    for (size_t top = 0; top < a.rows; top += 64) {
        const fqsi_block band = fqsi_block_rows(&a, top, fqsi_min(64, a.rows - top));
        char *chunks = (char *)task->left + top * planes * size;
        for (size_t k = 0; k < a.cols; k += depth, chunks += rows * planes * size) {
            const size_t count = fqsi_min(depth, a.cols - k);
            if (planes == 1)
                fqsi_m4rm_cut(chunks, sizeof(uint64_t), 1, band, k, count, loops.index_shift);
            for (size_t d = 0; planes > 1 && d < planes; d++)
                fqsi_m4rm_cut(chunks + d * size, sizeof(uint32_t), planes, fqsi_block_from_plane(&band, d), k, count,
                              loops.index_shift);
            if (top + band.rows == a.rows && rows > a.rows)
                memset(chunks + band.rows * planes * size, 0, (rows - a.rows) * planes * size);
        }
    }
}

static inline void fqsi_m4rm_multiply(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_m4rm_loops *const loops = base->m4rm;
    const size_t inner = task->b.rows, rows = fqsi_round_up(task->a.rows, loops->together);
    const unsigned bits = fqsi_m4rm_bits(base, task->a.rows, inner);
    const size_t lanes = base->wide->lanes, slice = fqsi_m4rm_slice_words(base), table_words = slice << loops->bits;
    uint64_t *const tables = (uint64_t *)task->scratch, *const sums = tables + loops->tables * table_words;
    for (size_t col = 0; col < task->c.cols; col += 64 * lanes) {
        const size_t cols = fqsi_min(64 * lanes, task->c.cols - col);
        const char *chunks = (const char *)task->left;
        memset(sums, 0, rows * slice * sizeof *sums);
        for (size_t k = 0; k < inner; chunks += rows * base->planes * fqsi_m4rm_chunk_bytes(base)) {
            for (size_t t = 0; t < loops->tables; t++) {
                const fqsi_block group = fqsi_block_part(&task->b, k, col, fqsi_min(bits, inner - k), cols);
                loops->tabulate(tables + t * table_words, &group);
                k += group.rows;
            }
            for (size_t i = 0; i < (size_t)bits * loops->tables; i++)
                fqsi_block_prefetch(&task->b, base->planes, k + i, col);
            loops->pass(base, sums, rows, tables, chunks, bits);
        }
        const fqsi_block strip = {sums, task->c.rows, cols, slice, lanes};
        const fqsi_block c = fqsi_block_part(&task->c, 0, col, task->c.rows, cols);
        if (base->order == 2 && cols > 64) // a single word is quicker on the scalar tier
            base->wide->sum_planes(&c, &strip, 1, task->accumulate);
        else
            fqsi_combine(base, &c, task->accumulate ? &c : NULL, &strip, 1);
    }
}

#endif
