// A block is a rectangle of bit planes with no ring and no owner: what the unchecked internal functions work on.
// The last word of a row may hold a neighbour's bits, so readers mask it and writers preserve it.
#ifndef FQSI_BASE_BLOCK_H
#define FQSI_BASE_BLOCK_H

#include "bits.h"

enum {
    FQSI_MAX_BASE_PLANES = 16, // GF(65521)
    FQSI_MAX_DEGREE = 16,      // GF(2^16)
    FQSI_MAX_PLANES = 20       // GF(3^10)
};

typedef struct fqsi_block {
    uint64_t *words;
    size_t rows, cols;
    size_t stride;       // words from one row to the next
    size_t plane_stride; // words from one plane to the next
} fqsi_block;

static inline bool fqsi_block_is_empty(const fqsi_block *block) {
    return block->rows == 0 || block->cols == 0;
}

static inline uint64_t *fqsi_block_row(const fqsi_block *block, size_t plane, size_t row) {
    return block->words + plane * block->plane_stride + row * block->stride;
}

// Asks the cache for the line with an entry of each plane. Rows past the end are often wanted next.
FQSI_ALWAYS_INLINE void fqsi_block_prefetch(const fqsi_block *block, size_t planes, size_t row, size_t col) {
    for (size_t d = 0; d < planes; d++)
        fqsi_prefetch(block->words, (d * block->plane_stride + row * block->stride + col / 64) * sizeof(uint64_t));
}

// The part that starts at (row, col), where col is a multiple of 64.
static inline fqsi_block fqsi_block_part(const fqsi_block *block, size_t row, size_t col, size_t rows, size_t cols) {
    fqsi_block part = {block->words, rows, cols, block->stride, block->plane_stride};
    if (!fqsi_block_is_empty(&part))
        part.words += row * block->stride + col / 64;
    return part;
}

static inline fqsi_block fqsi_block_rows(const fqsi_block *block, size_t row, size_t rows) {
    return fqsi_block_part(block, row, 0, rows, block->cols);
}

static inline fqsi_block fqsi_block_from_col(const fqsi_block *block, size_t col) {
    return fqsi_block_part(block, 0, col, block->rows, block->cols - col);
}

static inline fqsi_block fqsi_block_from_plane(const fqsi_block *block, size_t plane) {
    fqsi_block rest = *block;
    rest.words += plane * block->plane_stride;
    return rest;
}

// All the rows end to end, for a block that has no gap between them.
static inline fqsi_block fqsi_block_as_row(const fqsi_block *block) {
    return FQSI_MAKE(fqsi_block, block->words, 1, block->rows * block->cols, 0, block->plane_stride);
}

enum { FQSI_PLANE_PADDING = 5 }; // cache lines between planes that would otherwise share their cache sets

// Lays a block out over `words`. No row straddles more cache lines than it must, and no stride is a large power of
// two, which would send a whole column to a few cache sets. A plane too large for size_t has a stride of SIZE_MAX.
static inline fqsi_block fqsi_block_over(void *words, size_t rows, size_t cols) {
    fqsi_block block = {(uint64_t *)words, rows, cols, 0, 0};
    if (fqsi_block_is_empty(&block))
        return block;
    const size_t width = fqsi_words(cols);
    block.stride = width <= 2 ? width : fqsi_round_up(width, width <= 4 ? 4 : 8);
    if (block.stride % 64 == 0)
        block.stride += 8;
    const size_t lines = fqsi_ceil_div(fqsi_size_mul(rows, block.stride), 8);
    block.plane_stride = fqsi_size_mul(lines % 64 == 0 ? lines + FQSI_PLANE_PADDING : lines, 8);
    return block;
}

// The bytes that fqsi_block_over needs, a whole number of cache lines; SIZE_MAX on overflow.
static inline size_t fqsi_block_bytes(size_t planes, size_t rows, size_t cols) {
    return fqsi_size_mul(fqsi_block_over(NULL, rows, cols).plane_stride, planes * sizeof(uint64_t));
}

// Zeroes the last word of each row, if the columns end inside it. The block must have no neighbour.
static inline void fqsi_block_clear_ends(const fqsi_block *block, size_t planes) {
    const fqsi_block copy = *block; // or every store would make the compiler read the block again
    for (size_t plane = 0; plane < planes && copy.cols % 64 != 0; plane++)
        if (copy.stride == 1)
            memset(fqsi_block_row(&copy, plane, 0), 0, copy.rows * sizeof *copy.words);
        else
            for (size_t i = 0; i < copy.rows; i++)
                fqsi_block_row(&copy, plane, i)[copy.cols / 64] = 0;
}

// Copies up to eight words in two pieces of a constant size, which may overlap. That is quicker than a loop or libc.
FQSI_ALWAYS_INLINE void fqsi_copy_few_words(uint64_t *to, const uint64_t *from, size_t count) {
    if (count >= 4) {
        uint64_t ends[2][4];
        memcpy(ends[0], from, sizeof ends[0]);
        memcpy(ends[1], from + count - 4, sizeof ends[1]);
        memcpy(to, ends[0], sizeof ends[0]);
        memcpy(to + count - 4, ends[1], sizeof ends[1]);
    } else if (count >= 2) {
        to[0] = from[0];
        to[1] = from[1];
        to[count - 1] = from[count - 1];
    } else if (count == 1) {
        *to = *from;
    }
}

// Copies `count` columns that lie in one word of each row, on both sides.
FQSI_ALWAYS_INLINE void fqsi_block_copy_in_word(const fqsi_block *to, size_t to_col, const fqsi_block *from, size_t col,
                                                size_t count, size_t planes) {
    const size_t rows = to->rows, to_stride = to->stride, stride = from->stride, turn = (to_col - col) % 64;
    const uint64_t mask = fqsi_low_bits(count) << to_col % 64;
    for (size_t plane = 0; plane < planes; plane++) {
        uint64_t *const target = fqsi_block_row(to, plane, 0) + to_col / 64;
        const uint64_t *const source = fqsi_block_row(from, plane, 0) + col / 64;
        for (size_t i = 0; i < rows; i++) {
            const uint64_t word = source[i * stride];
            fqsi_merge_bits(&target[i * to_stride], word << turn | word >> ((0 - turn) % 64), mask);
        }
    }
}

// Copies `from`, or zeros if that is NULL. The two may be the same, but no row may overlap another in part.
static inline void fqsi_block_assign(const fqsi_block *to_block, const fqsi_block *from_block, size_t planes) {
    if (fqsi_block_is_empty(to_block))
        return;
    static const uint64_t zeros[8] = {0};
    const fqsi_block to = *to_block, nothing = {(uint64_t *)zeros, 0, 0, 0, 0};
    const fqsi_block from = from_block ? *from_block : nothing;
    if (to.cols <= 64) {
        fqsi_block_copy_in_word(&to, 0, &from, 0, to.cols, planes);
        return;
    }
    const size_t whole = to.cols / 64;
    const uint64_t rest = fqsi_low_bits(to.cols % 64);
    for (size_t plane = 0; plane < planes; plane++)
        for (size_t i = 0; i < to.rows; i++) {
            uint64_t *const row = fqsi_block_row(&to, plane, i);
            const uint64_t *const source = fqsi_block_row(&from, plane, i);
            if (whole <= FQSI_COUNT_OF(zeros))
                fqsi_copy_few_words(row, source, whole);
            else if (from_block)
                memmove(row, source, whole * sizeof *row);
            else
                memset(row, 0, whole * sizeof *row);
            if (rest)
                fqsi_merge_bits(&row[whole], from_block ? source[whole] : 0, rest);
        }
}

// Whether x equals y, or is zero if y is NULL.
static inline bool fqsi_block_equal(const fqsi_block *x, const fqsi_block *y, size_t planes) {
    if (fqsi_block_is_empty(x))
        return true;
    for (size_t plane = 0; plane < planes; plane++)
        for (size_t i = 0; i < x->rows; i++)
            for (size_t col = 0; col < x->cols; col += 64) {
                const uint64_t other = y ? fqsi_block_row(y, plane, i)[col / 64] : 0;
                if ((fqsi_block_row(x, plane, i)[col / 64] ^ other) & fqsi_low_bits(x->cols - col))
                    return false;
            }
    return true;
}

// The nonzero entries of one word of a row.
static inline uint64_t fqsi_block_nonzero(const fqsi_block *block, size_t planes, size_t row, size_t word) {
    uint64_t any = 0;
    for (size_t d = 0; d < planes; d++)
        any |= fqsi_block_row(block, d, row)[word];
    return any & fqsi_low_bits(block->cols - 64 * word);
}

// Of up to 64 rows from `top` on, those that are not zero, as bits. The block must have a column. No branch depends on
// one row, so that the cache can fetch many at once.
static inline uint64_t fqsi_block_nonzero_rows(const fqsi_block *block, size_t planes, size_t top, size_t count) {
    const size_t last = (block->cols - 1) / 64, stride = block->stride;
    const uint64_t last_mask = fqsi_low_bits(block->cols - 64 * last), all = fqsi_low_bits(count);
    uint64_t nonzero = 0;
    for (size_t d = 0; d < planes && nonzero != all; d++) {
        const uint64_t *const first = fqsi_block_row(block, d, top);
        uint64_t in_plane = 0;
        for (size_t i = count; i-- > 0;) {
            const uint64_t *const words = first + i * stride;
            uint64_t any = words[last] & last_mask;
            for (size_t w = 0; w + 4 < last; w += 4)
                any |= (words[w] | words[w + 1]) | (words[w + 2] | words[w + 3]);
            if (last >= 4)
                any |= (words[last - 4] | words[last - 3]) | (words[last - 2] | words[last - 1]);
            else if (last > 0)
                any |= words[0] | words[last / 2] | words[last - 1];
            in_plane = 2 * in_plane + (any != 0);
        }
        nonzero |= in_plane;
    }
    return nonzero;
}

static inline void fqsi_block_swap_rows(const fqsi_block *block, size_t planes, size_t i, size_t j) {
    const fqsi_block m = *block;
    for (size_t plane = 0; plane < planes; plane++) {
        uint64_t *const x = fqsi_block_row(&m, plane, i), *const y = fqsi_block_row(&m, plane, j);
        size_t w = 0;
        for (uint64_t held[4]; w + 4 <= m.cols / 64; w += 4) {
            memcpy(held, x + w, sizeof held);
            fqsi_copy_few_words(x + w, y + w, 4);
            memcpy(y + w, held, sizeof held);
        }
        for (; 64 * w < m.cols; w++) {
            const uint64_t difference = (x[w] ^ y[w]) & fqsi_low_bits(m.cols - 64 * w);
            x[w] ^= difference;
            y[w] ^= difference;
        }
    }
}

// Copies `count` columns of every row, at any offsets. Within one block, it may move them to the left.
static inline void fqsi_block_copy_cols(const fqsi_block *to, size_t to_col, const fqsi_block *from, size_t col,
                                        size_t count, size_t planes) {
    if (count == 0 || to->rows == 0)
        return;
    if (fqsi_max(to_col % 64, col % 64) + count <= 64) {
        fqsi_block_copy_in_word(to, to_col, from, col, count, planes);
        return;
    }
    for (size_t plane = 0; plane < planes; plane++)
        for (size_t i = 0; i < to->rows; i++)
            fqsi_copy_bits(fqsi_block_row(to, plane, i), to_col, fqsi_block_row(from, plane, i), col, count);
}

#endif
