// Template: what every kind of AVX-512 shares. Parameters: FQSI_ISA and FQSI_KERNEL_TARGET.
//
// The maskz forms with a full mask, here and in the kernels, stand in for plain intrinsics that draw a false
// -Wuninitialized from G++ 12. They compile to the same instructions.
#include "layer.h"

#define FQSI_VECTOR __m512i
#define FQSI_LANES 8
#define FQSI_CIRCUIT_TARGET FQSI_TARGET("avx512f" FQSI_EVEX512)
#define FQSI_LOGIC3(a, b, c, table) _mm512_ternarylogic_epi64(a, b, c, table)
#define FQSI_MASKED_ADD(bytes, bits, addend) _mm512_mask_add_epi8(bytes, bits, bytes, addend)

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

FQSI_HELPER __m512i FQSI_TIER(min_bytes)(__m512i x, __m512i y) {
    return _mm512_min_epu8(x, y);
}

FQSI_HELPER uint64_t FQSI_TIER(bytes_below)(__m512i x, __m512i y) {
    return _mm512_cmplt_epu8_mask(x, y);
}

FQSI_HELPER __m512i FQSI_TIER(multiply_high)(__m512i x, __m512i y) {
#if defined(FQSI_EMULATE) // SIMDe 0.7 has only the signed one
    const __m512i for_signs = _mm512_add_epi16(_mm512_srai_epi16(x, 15) & y, _mm512_srai_epi16(y, 15) & x);
    return _mm512_add_epi16(_mm512_mulhi_epi16(x, y), for_signs);
#else
    return _mm512_mulhi_epu16(x, y);
#endif
}

FQSI_HELPER void FQSI_TIER(zip_bytes)(__m512i *x, __m512i *y) {
    const __m512i order = _mm512_set_epi64(7, 3, 6, 2, 5, 1, 4, 0);
    const __m512i low = _mm512_maskz_permutexvar_epi64(0xff, order, *x);
    const __m512i high = _mm512_maskz_permutexvar_epi64(0xff, order, *y);
    *x = _mm512_unpacklo_epi8(low, high);
    *y = _mm512_unpackhi_epi8(low, high);
}

FQSI_HELPER __m512i FQSI_TIER(low_bytes)(__m512i x, __m512i y) {
    const __m512i packed = _mm512_packus_epi16(x & _mm512_set1_epi16(255), y & _mm512_set1_epi16(255));
    return _mm512_maskz_permutexvar_epi64(0xff, _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0), packed);
}

#include "common.h"
