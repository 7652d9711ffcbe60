// Opens AVX2. See layer.h.
#define FQSI_ISA _avx2
#define FQSI_KERNEL_TARGET FQSI_TARGET("avx2,bmi2,popcnt")
#define FQSI_DOT_LIMIT 127 // vpmaddubsw saturates above
#define FQSI_DOT_IN_PAIRS

#include "ymm.h"

FQSI_HELPER __m256i fqsi_dot_avx2(__m256i sum, __m256i x, __m256i y) {
    return _mm256_add_epi16(sum, _mm256_maddubs_epi16(x, y));
}

FQSI_HELPER __m256i fqsi_dot_halves_avx2(__m256i sum, __m256i x, __m256i y) {
    return _mm256_add_epi32(sum, _mm256_madd_epi16(x, y));
}
