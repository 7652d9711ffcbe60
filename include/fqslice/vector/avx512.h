// Opens AVX-512 as Skylake has it. See layer.h.
#define FQSI_ISA _avx512
#define FQSI_KERNEL_TARGET FQSI_TARGET("avx512f,avx512bw,avx512dq,avx512vl,bmi2,popcnt" FQSI_EVEX512)
#define FQSI_DOT_LIMIT 127 // vpmaddubsw saturates above
#define FQSI_DOT_IN_PAIRS
#define FQSI_LOOKUP_ENTRIES 16

#include "zmm.h"

FQSI_HELPER __m512i fqsi_dot_avx512(__m512i sum, __m512i x, __m512i y) {
    return _mm512_add_epi16(sum, _mm512_maddubs_epi16(x, y));
}

FQSI_HELPER __m512i fqsi_dot_halves_avx512(__m512i sum, __m512i x, __m512i y) {
    return _mm512_add_epi32(sum, _mm512_madd_epi16(x, y));
}

FQSI_HELPER __m512i fqsi_lookup_avx512(const uint8_t *table, __m512i indices) {
    return _mm512_shuffle_epi8(_mm512_maskz_broadcast_i32x4(0xffff, _mm_loadu_si128((const __m128i *)table)), indices);
}
