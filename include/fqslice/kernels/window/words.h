// The rank of a few rows over GF(2) that are one word each, by the plain loop. It beats gf2.h there, as it needs
// neither to search for pivots nor to say where they are.
#ifndef FQSI_KERNELS_WINDOW_WORDS_H
#define FQSI_KERNELS_WINDOW_WORDS_H

#include "../../base/block.h"

// The row with the top bit of the other cleared, by adding that other if need be.
FQSI_ALWAYS_INLINE uint64_t fqsi_reduce_word(uint64_t row, uint64_t other) {
    const uint64_t sum = row ^ other;
    return sum < row ? sum : row;
}

// Each row is reduced by the independent ones before it. Four go together, since one alone is a chain of waits.
FQSI_NEVER_INLINE size_t fqsi_rank_of_words(const fqsi_block *m) {
    const uint64_t mask = fqsi_low_bits(m->cols);
    uint64_t basis[64 + 4];
    size_t rank = 0;
    for (size_t top = 0; top < m->rows && rank < m->cols; top += 4) {
        uint64_t rows[4];
        FQSI_UNROLL
        for (size_t i = 0; i < 4; i++)
            rows[i] = top + i < m->rows ? *fqsi_block_row(m, 0, top + i) & mask : 0;
        for (size_t k = 0; k < rank; k++) {
            FQSI_UNROLL
            for (size_t i = 0; i < 4; i++)
                rows[i] = fqsi_reduce_word(rows[i], basis[k]);
        }
        FQSI_UNROLL
        for (size_t i = 0; i < 4; i++) {
            FQSI_UNROLL
            for (size_t later = 0; later < 4; later++)
                rows[later] = later > i ? fqsi_reduce_word(rows[later], rows[i]) : rows[later];
            basis[rank] = rows[i];
            rank += rows[i] != 0;
        }
    }
    return rank;
}

#endif
