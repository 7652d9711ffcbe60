// Opens AVX-512 with VBMI, VNNI and GFNI. See layer.h.
#define FQSI_ISA _avx512_gfni
#define FQSI_KERNEL_TARGET                                                                                             \
    FQSI_TARGET("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vnni,gfni,bmi2,popcnt" FQSI_EVEX512)
#define FQSI_DOT_LIMIT 255
#define FQSI_LOOKUP_ENTRIES 64
#define FQSI_SQUARES_BY_WORD 1

#include "zmm.h"

FQSI_HELPER __m512i fqsi_dot_avx512_gfni(__m512i sum, __m512i x, __m512i y) {
    return _mm512_dpbusd_epi32(sum, x, y);
}

FQSI_HELPER __m512i fqsi_dot_halves_avx512_gfni(__m512i sum, __m512i x, __m512i y) {
    return _mm512_dpwssd_epi32(sum, x, y);
}

FQSI_HELPER __m512i fqsi_lookup_avx512_gfni(const uint8_t *table, __m512i indices) {
    return _mm512_maskz_permutexvar_epi8(UINT64_MAX, indices, fqsi_load_avx512_gfni(table));
}

FQSI_HELPER __m512i fqsi_affine_avx512_gfni(__m512i bytes, __m512i matrices) {
    return _mm512_gf2p8affine_epi64_epi8(bytes, matrices, 0);
}

#include "vbmi_shuffles.h"
