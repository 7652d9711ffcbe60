#include "byte_loops.h"

#if defined(__x86_64__)

#include <immintrin.h>
#include <string.h>

// Brings a row with an entry in this column up to row `rank`, if there is one.
static inline bool find_pivot(uint8_t (*m)[64], size_t n, size_t rank, size_t col) {
    size_t found = rank;
    while (found < n && !m[found][col])
        found++;
    if (found != rank && found < n) {
        uint8_t row[64];
        memcpy(row, m[found], 64);
        memcpy(m[found], m[rank], 64);
        memcpy(m[rank], row, 64);
    }
    return found < n;
}

#define GFNI __attribute__((target("avx512f,avx512bw,gfni")))

GFNI static inline __m512i gfni_times(const byte_field *k, __m512i row, uint8_t factor) {
    __m512i matrix = _mm512_set1_epi64((long long)k->matrices[factor]);
    __asm__("" : "+v"(matrix)); // Clang before 20 miscompiles a broadcast that it merges into the instruction
    return _mm512_gf2p8affine_epi64_epi8(row, matrix, 0);
}

GFNI size_t gfni_eliminate(const byte_field *k, uint8_t (*m)[64], size_t n, bool solves) {
    __m512i *const rows = (__m512i *)m;
    size_t rank = 0;
    for (size_t col = 0; col < n; col++) {
        if (!find_pivot(m, n, rank, col))
            continue;
        const __m512i pivot = gfni_times(k, rows[rank], k->reciprocals[m[rank][col]]);
        for (size_t i = solves ? 0 : rank + 1; i < n; i++)
            rows[i] ^= gfni_times(k, pivot, m[i][col]);
        rows[rank++] = pivot;
    }
    return rank;
}

#define AVX2 __attribute__((target("avx2")))

AVX2 static inline __m256i avx2_times(const byte_field *k, __m256i x, uint8_t factor, bool two_nibbles) {
    const __m128i *const tables = (const __m128i *)k->nibbles[factor];
    const __m256i low = _mm256_broadcastsi128_si256(_mm_loadu_si128(tables)), mask = _mm256_set1_epi8(15);
    if (!two_nibbles)
        return _mm256_shuffle_epi8(low, x);
    return _mm256_shuffle_epi8(low, x & mask) ^
           _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(tables + 1)),
                               _mm256_srli_epi16(x, 4) & mask);
}

AVX2 static inline __attribute__((always_inline)) size_t avx2_loop(const byte_field *k, uint8_t (*m)[64], size_t n,
                                                                   bool solves, bool two_nibbles) {
    __m256i(*const rows)[2] = (__m256i(*)[2])m;
    size_t rank = 0;
    for (size_t col = 0; col < n; col++) {
        if (!find_pivot(m, n, rank, col))
            continue;
        const uint8_t reciprocal = k->reciprocals[m[rank][col]];
        const __m256i left = avx2_times(k, rows[rank][0], reciprocal, two_nibbles);
        const __m256i right = avx2_times(k, rows[rank][1], reciprocal, two_nibbles);
        for (size_t i = solves ? 0 : rank + 1; i < n; i++) {
            const uint8_t factor = m[i][col];
            const __m256i x = avx2_times(k, left, factor, two_nibbles), y = avx2_times(k, right, factor, two_nibbles);
            rows[i][0] ^= x;
            rows[i][1] ^= y;
        }
        rows[rank][0] = left;
        rows[rank++][1] = right;
    }
    return rank;
}

AVX2 size_t avx2_eliminate(const byte_field *k, uint8_t (*m)[64], size_t n, bool solves) {
    return k->order > 16 ? avx2_loop(k, m, n, solves, true) : avx2_loop(k, m, n, solves, false);
}

#endif
