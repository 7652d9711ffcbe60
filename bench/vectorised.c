#include "textbook.h"

#include <string.h>

#ifdef HELD_TO_AVX2
#define VECTORISED(name) avx2_##name
#else
#define VECTORISED(name) native_##name
#endif

static inline __attribute__((always_inline)) size_t rref_of_words(uint64_t *m, size_t words) {
    const size_t rows = 32 * words;
    size_t rank = 0;
    for (size_t col = 0; col < 64 * words && rank < rows; col++) {
        size_t found = rank;
        while (found < rows && !((m[found * words + col / 64] >> col % 64) & 1))
            found++;
        if (found == rows)
            continue;
        uint64_t pivot[8];
        for (size_t w = 0; w < words; w++) {
            pivot[w] = m[found * words + w];
            m[found * words + w] = m[rank * words + w];
        }
        for (size_t i = 0; i < rows; i++) {
            const uint64_t mask = 0 - ((m[i * words + col / 64] >> col % 64) & 1);
            for (size_t w = 0; w < words; w++)
                m[i * words + w] ^= pivot[w] & mask;
        }
        memcpy(m + rank++ * words, pivot, words * sizeof *m);
    }
    return rank;
}

size_t VECTORISED(rref_gf2)(uint64_t *m, size_t cols) {
    switch (cols) {
    case 64: return rref_of_words(m, 1);
    case 128: return rref_of_words(m, 2);
    case 256: return rref_of_words(m, 4);
    default: return rref_of_words(m, 8);
    }
}

// Each row in turn clears its lowest bit from all the rows, itself included.
size_t VECTORISED(rank_gf2)(uint32_t *m) {
    size_t rank = 0;
    for (size_t i = 0; i < 32; i++) {
        const uint32_t pivot = m[i], bit = pivot & (0 - pivot);
        rank += pivot != 0;
        for (size_t j = 0; j < 32; j++)
            m[j] ^= m[j] & bit ? pivot : 0;
    }
    return rank;
}

size_t VECTORISED(rref_gf127)(uint16_t *entries, size_t cols) {
    uint16_t(*const m)[256] = (uint16_t(*)[256])entries;
    (void)cols;
    size_t rank = 0;
    for (size_t col = 0; col < 252 && rank < 126; col++) {
        size_t found = rank;
        while (found < 126 && !m[found][col])
            found++;
        if (found == 126)
            continue;
        uint16_t reciprocal = 1, pivot[256];
        for (unsigned e = 125, x = m[found][col]; e; e /= 2, x = x * x % 127)
            reciprocal = (uint16_t)(e % 2 ? reciprocal * x % 127 : reciprocal);
        for (size_t j = 0; j < 256; j++)
            pivot[j] = (uint16_t)(m[found][j] * reciprocal) % 127;
        memmove(m[found], m[rank], sizeof m[0]);
        for (size_t i = 0; i < 126; i++) {
            const uint16_t factor = (uint16_t)(127 - m[i][col]);
            for (size_t j = col / 32 * 32; j < 256; j++)
                m[i][j] = (uint16_t)(m[i][j] + factor * pivot[j]) % 127;
        }
        memcpy(m[rank++], pivot, sizeof pivot);
    }
    return rank;
}
