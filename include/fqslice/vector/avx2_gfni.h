// Opens AVX2 with GFNI and AVX-VNNI. See layer.h.
#define FQSI_ISA _avx2_gfni
#define FQSI_KERNEL_TARGET FQSI_TARGET("avx2,gfni,bmi2,popcnt")
#define FQSI_DOT_LIMIT 255
#define FQSI_DOT_FROM_REGISTERS
#define FQSI_HAS_AFFINE
#define FQSI_SQUARES_BY_WORD 0

#include "avx_vnni.h"
#include "ymm.h"

FQSI_HELPER __m256i fqsi_dot_avx2_gfni(__m256i sum, __m256i x, __m256i y) {
    FQSI_VPDPBUSD(sum, x, y);
    return sum;
}

FQSI_HELPER __m256i fqsi_dot_halves_avx2_gfni(__m256i sum, __m256i x, __m256i y) {
    const long long any = sum[0] | sum[1] | sum[2] | sum[3];
    if (__builtin_constant_p(any) && any == 0) // AVX2's own instruction spares a register of zeros
        return _mm256_madd_epi16(x, y);
    FQSI_VPDPWSSD(sum, x, y);
    return sum;
}

FQSI_HELPER __m256i fqsi_affine_avx2_gfni(__m256i bytes, __m256i matrices) {
    return _mm256_gf2p8affine_epi64_epi8(bytes, matrices, 0);
}

FQSI_HELPER void fqsi_to_squares_avx2_gfni(__m256i v[8]) {
    fqsi_swap_among_avx2_gfni(v, 8, 8);
}

FQSI_HELPER void fqsi_from_squares_avx2_gfni(__m256i v[8]) {
    fqsi_swap_among_avx2_gfni(v, 8, 8);
}
