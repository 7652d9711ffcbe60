// Opens AVX-512 with VBMI and GFNI. See layer.h.
#define FQSI_ISA _avx512_gfni
#define FQSI_KERNEL_TARGET FQSI_TARGET("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,gfni,bmi2,popcnt" FQSI_EVEX512)
#define FQSI_LOOKUP_ENTRIES 64
#define FQSI_HAS_AFFINE
#define FQSI_SQUARES_BY_WORD 1
#define FQSI_TURNS_WORDS

#include "zmm.h"

FQSI_HELPER __m512i fqsi_lookup_avx512_gfni(const uint8_t *table, __m512i indices) {
    return _mm512_maskz_permutexvar_epi8(UINT64_MAX, indices, fqsi_load_avx512_gfni(table));
}

FQSI_HELPER __m512i fqsi_affine_avx512_gfni(__m512i bytes, __m512i matrices) {
    return _mm512_gf2p8affine_epi64_epi8(bytes, matrices, 0);
}

#include "vbmi_shuffles.h"
