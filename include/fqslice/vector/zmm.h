// Template: what the two AVX-512 tiers share. Parameters: FQSI_ISA and FQSI_KERNEL_TARGET.
//
// The maskz forms with a full mask, here and in the kernels, stand in for plain intrinsics that draw a false
// -Wuninitialized from G++ 12. They compile to the same instructions.
#include "x86.h"

#define FQSI_VECTOR __m512i
#define FQSI_LANES 8
#define FQSI_CIRCUIT_TARGET FQSI_TARGET("avx512f" FQSI_EVEX512)
#define FQSI_MASKED_STORES
#define FQSI_LOGIC3(a, b, c, table) _mm512_ternarylogic_epi64(a, b, c, table)

FQSI_HELPER __m512i FQSI_TIER(load_words)(const uint64_t *from, size_t count) {
#if defined(FQSI_EMULATE) // SIMDe 0.7 has no masked loads or stores
    __m512i v = _mm512_setzero_si512();
    memcpy(&v, from, count * sizeof *from);
    return v;
#else
    return _mm512_maskz_loadu_epi64((uint8_t)((1U << count) - 1), from);
#endif
}

FQSI_HELPER void FQSI_TIER(store_words)(uint64_t *to, __m512i v, size_t count) {
#if defined(FQSI_EMULATE)
    memcpy(to, &v, count * sizeof *to);
#else
    _mm512_mask_storeu_epi64(to, (uint8_t)((1U << count) - 1), v);
#endif
}

FQSI_HELPER __m512i FQSI_TIER(lanes_from_bits)(uint64_t bits) {
    return _mm512_maskz_set1_epi64((uint8_t)bits, -1);
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_lanes)(__m512i v, unsigned bit) {
    return _mm512_test_epi64_mask(v, _mm512_set1_epi64((long long)(UINT64_C(1) << bit)));
}

FQSI_HELPER __m512i FQSI_TIER(bytes_from_bits)(uint64_t bits, uint8_t value) {
    return _mm512_maskz_mov_epi8(bits, _mm512_set1_epi8((char)value));
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_bytes)(__m512i v, unsigned bit) {
    return _mm512_test_epi8_mask(v, _mm512_set1_epi8((char)(1U << bit)));
}

FQSI_HELPER __m512i FQSI_TIER(bytes_above)(__m512i v, uint8_t limit) {
    return _mm512_subs_epu8(v, _mm512_set1_epi8((char)limit));
}

FQSI_HELPER __m512i FQSI_TIER(bytes_min)(__m512i x, __m512i y) {
    return _mm512_min_epu8(x, y);
}

#include "common.h"
