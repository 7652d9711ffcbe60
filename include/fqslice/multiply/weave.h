// The Kronecker product for a B of up to four columns, by interleaving bits.
//
// Each entry of a row of B gives one multiple of a row of A, which we call a strand. The result's row takes an entry
// from each strand in turn, so each of its planes is woven from the strands' bits.
#ifndef FQSI_MULTIPLY_WEAVE_H
#define FQSI_MULTIPLY_WEAVE_H

#include "../matrix/linear.h"

enum { FQSI_MOST_STRANDS = 4 };

typedef struct fqsi_loom {
    size_t strands;
    uint32_t spaced[256]; // each byte, with its bits that many places apart
    fqs_mat multiples;    // of a strip of A, one below the other
} fqsi_loom;

// Weaves one word of each strand into as many words. The strands lie `apart` words from each other.
FQSI_ALWAYS_INLINE void fqsi_weave_word(uint64_t *to, const uint64_t *first, size_t apart, const uint32_t *spaced,
                                        size_t strands) {
    uint64_t bits[FQSI_MOST_STRANDS], word = 0;
    FQSI_UNROLL
    for (size_t strand = 0; strand < strands; strand++)
        bits[strand] = first[strand * apart];
    FQSI_UNROLL
    for (size_t j = 0; j < 8; j++) {
        const size_t start = 8 * strands * j, shift = start % 64;
        uint64_t piece = 0;
        FQSI_UNROLL
        for (size_t strand = strands; strand-- > 0;)
            piece = 2 * piece + spaced[bits[strand] >> 8 * j & 255];
        word |= piece << shift;
        if (shift + 8 * strands >= 64) {
            to[start / 64] = word;
            word = piece >> 1 >> (63 - shift);
        }
    }
}

FQSI_ALWAYS_INLINE void fqsi_weave_row_of(uint64_t *to, const uint64_t *first, size_t apart, size_t cols,
                                          const uint32_t *spaced, size_t strands) {
    uint64_t last[FQSI_MOST_STRANDS] = {0};
    for (size_t w = 0; w < fqsi_words(cols); w++)
        fqsi_weave_word(w < cols / 64 ? to + strands * w : last, first + w, apart, spaced, strands);
    fqsi_copy_bits(to, cols / 64 * 64 * strands, last, 0, cols % 64 * strands);
}

// With the number of strands a constant, every shift is one too.
static inline void fqsi_weave_row(const fqsi_loom *loom, uint64_t *to, const uint64_t *first, size_t apart) {
    const size_t cols = loom->multiples.cols;
    switch (loom->strands) {
    case 1: fqsi_copy_bits(to, 0, first, 0, cols); break;
    case 2: fqsi_weave_row_of(to, first, apart, cols, loom->spaced, 2); break;
    case 3: fqsi_weave_row_of(to, first, apart, cols, loom->spaced, 3); break;
    default: fqsi_weave_row_of(to, first, apart, cols, loom->spaced, 4);
    }
}

// Computes the rows of C that come from a strip of A and from row k of B. `c` starts at the strip's first.
static inline void fqsi_weave_strip(const fqsi_loom *loom, const fqsi_block *c, const fqsi_block *strip,
                                    const fqs_mat *b, size_t k) {
    const fqs_ring *const ring = loom->multiples.ring;
    const fqsi_block multiples = fqsi_block_of(&loom->multiples);
    for (size_t strand = 0; strand < loom->strands; strand++) {
        const fqsi_block multiple = fqsi_block_rows(&multiples, strand * strip->rows, strip->rows);
        fqsi_scale(ring, &multiple, strip, fqsi_get(b, k, strand));
    }
    for (size_t d = 0; d < ring->planes; d++)
        for (size_t i = 0; i < strip->rows; i++)
            fqsi_weave_row(loom, fqsi_block_row(c, d, i * b->rows + k), fqsi_block_row(&multiples, d, i),
                           strip->rows * multiples.stride);
}

FQSI_CHECKED fqs_status fqsi_kronecker_by_weaving(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    fqsi_loom loom = {b->cols, {0}, fqsi_no_matrix()};
    for (uint32_t x = 1; x < 256; x++)
        loom.spaced[x] = loom.spaced[x / 2] << loom.strands | (x & 1);
    const size_t height = fqsi_min(a->rows, fqsi_rows_per_sweep(c->ring, a->cols));
    FQSI_TRY(fqs_mat_init(&loom.multiples, c->ring, loom.strands * height, a->cols));

    // The bands count a strip once for each row of B.
    const fqsi_block all_c = fqsi_block_of(c), all_a = fqsi_block_of(a);
    fqsi_bands bands =
        fqsi_bands_of_rows(c->ring, fqsi_ceil_div(a->rows, height) * b->rows, height * fqsi_row_words(c), 1);
    while (fqsi_next_band(&bands))
        for (size_t step = bands.top; step < bands.top + bands.height; step++) {
            const size_t top = step / b->rows * height, rows = fqsi_min(height, a->rows - top);
            const fqsi_block strip = fqsi_block_rows(&all_a, top, rows);
            const fqsi_block target = fqsi_block_rows(&all_c, top * b->rows, rows * b->rows);
            fqsi_weave_strip(&loom, &target, &strip, b, step % b->rows);
        }
    fqs_mat_clear(&loom.multiples);
    return fqsi_progress_status(&bands.progress);
}

#endif
