// The Method of Four Russians over the paper's additive basis, for every base ring and instruction set.
//
// C is computed one strip at a time, a vector wide, in a buffer that stays in L2. A pass over the strip takes the
// next few rows of B and tabulates their sums, in several tables that fit L1 together. Each plane of a row of A then
// picks one entry of each table, and the ring's `accumulate` adds the entries with their planes' weights.
//
// The two inner loops are the template loops.h. What is here is compiled once.
#ifndef FQSI_KERNELS_M4RM_M4RM_H
#define FQSI_KERNELS_M4RM_M4RM_H

#include "../descriptor.h"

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
    const fqsi_footprint footprint = {rows * fqsi_ceil_div(shape->inner, depth) * base->planes *
                                          fqsi_m4rm_chunk_bytes(base),
                                      0, (entries + rows) * fqsi_m4rm_slice_words(base) * sizeof(uint64_t)};
    return footprint;
}

static inline double fqsi_m4rm_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const unsigned bits = fqsi_m4rm_bits(base, shape->rows, shape->inner), tables = base->m4rm->tables;
    const double passes = fqsi_units(shape->inner, (size_t)bits * tables);
    const double row_planes = fqsi_units(shape->rows, 1) * base->planes;
    const double add = 0.5 + base->m4rm->gate_cycles * base->wide->gates;
    const double build = (add + base->planes) * (1U << bits) + 16.0 * bits * base->planes;
    const double strip = passes * tables * (build + row_planes * add) + 10 * row_planes;
    return 200 + 3 * passes * row_planes + strip * fqsi_units(shape->cols, (size_t)64 * base->wide->lanes);
}

// Cuts A into chunks, in the order in which the passes read them. Rows past the end repeat the last.
static inline void fqsi_m4rm_pack(const fqsi_task *task) {
    const fqsi_m4rm_loops loops = *task->base->m4rm;
    const fqsi_block a = task->a;
    const size_t depth = (size_t)loops.tables * fqsi_m4rm_bits(task->base, a.rows, a.cols);
    const size_t rows = fqsi_round_up(a.rows, loops.together), planes = task->base->planes;
    for (size_t top = 0; top < rows; top += 32)
        for (size_t k = 0, pass = 0; k < a.cols; k += depth, pass++)
            for (size_t d = 0; d < planes; d++) {
                const size_t count = fqsi_min(depth, a.cols - k), bottom = fqsi_min(top + 32, rows);
                for (size_t i = top, at = (pass * rows + top) * planes + d; i < bottom; i++, at += planes) {
                    const uint64_t chunk = fqsi_read_bits(fqsi_block_row(&a, d, fqsi_min(i, a.rows - 1)), k, count)
                                           << loops.index_shift;
                    if (planes == 1)
                        ((uint64_t *)task->left)[at] = chunk;
                    else
                        ((uint32_t *)task->left)[at] = (uint32_t)chunk;
                }
            }
}

// Entry i of a table is the sum of the rows of B that the bits of i select. This puts in entry 0 and the rows.
static inline void fqsi_m4rm_seed(const fqsi_base *base, uint64_t *table, const fqsi_block *rows) {
    const size_t lanes = base->wide->lanes, slice = fqsi_m4rm_slice_words(base), words = fqsi_words(rows->cols);
    memset(table, 0, slice * sizeof *table);
    for (size_t i = 0; i < rows->rows; i++)
        for (size_t d = 0; d < base->planes; d++)
            memcpy(table + (slice << i) + d * lanes, fqsi_block_row(rows, d, i), words * sizeof *table);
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
                fqsi_m4rm_seed(base, tables + t * table_words, &group);
                loops->tabulate(tables + t * table_words, (unsigned)group.rows);
                k += group.rows;
            }
            for (size_t i = 0; i < (size_t)bits * loops->tables; i++)
                fqsi_block_prefetch(&task->b, base->planes, k + i, col);
            loops->pass(sums, rows, tables, chunks, bits);
        }
        const fqsi_block strip = {sums, task->c.rows, cols, slice, lanes};
        const fqsi_block c = fqsi_block_part(&task->c, 0, col, task->c.rows, cols);
        fqsi_combine(base, &c, task->accumulate ? &c : NULL, &strip, 1);
    }
}

#endif
