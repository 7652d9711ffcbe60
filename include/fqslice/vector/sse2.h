// Opens SSE2. See layer.h.
#include "layer.h"

#define FQSI_ISA _sse2
#define FQSI_VECTOR __m128i
#define FQSI_LANES 2
#define FQSI_CIRCUIT_TARGET // part of x86-64
#define FQSI_KERNEL_TARGET
#define FQSI_AVERAGE(x, y) _mm_avg_epu8(x, y)

FQSI_HELPER __m128i fqsi_load_words_sse2(const uint64_t *from, size_t count) {
    return count == 1 ? _mm_loadl_epi64((const __m128i *)from) : _mm_loadu_si128((const __m128i *)from);
}

FQSI_HELPER void fqsi_store_words_sse2(uint64_t *to, __m128i v, size_t count) {
    if (count == 1)
        _mm_storel_epi64((__m128i *)to, v);
    else
        _mm_storeu_si128((__m128i *)to, v);
}

FQSI_HELPER __m128i fqsi_lanes_from_bits_sse2(uint64_t bits) {
    const __m128i own_bit = _mm_setr_epi32(1, 1, 2, 2);
    return _mm_cmpeq_epi32(_mm_set1_epi32((int)(bits & 3)) & own_bit, own_bit);
}

FQSI_HELPER uint64_t fqsi_bits_from_lanes_sse2(__m128i v, unsigned bit) {
    return (uint64_t)_mm_movemask_pd(_mm_castsi128_pd(_mm_slli_epi64(v, (int)(63 - bit))));
}

FQSI_HELPER __m128i fqsi_bytes_from_bits_sse2(uint64_t bits, uint8_t value) {
    const __m128i own_bit = _mm_set1_epi64x((long long)UINT64_C(0x8040201008040201));
    __m128i v = _mm_cvtsi32_si128((int)(bits & 0xffff));
    v = _mm_unpacklo_epi8(v, v);
    v = _mm_unpacklo_epi16(v, v);
    v = _mm_unpacklo_epi32(v, v);
    return _mm_cmpeq_epi8(v & own_bit, own_bit) & _mm_set1_epi8((char)value);
}

FQSI_HELPER uint64_t fqsi_bits_from_bytes_sse2(__m128i v, unsigned bit) {
    return (uint64_t)_mm_movemask_epi8(_mm_slli_epi64(v, (int)(7 - bit)));
}

FQSI_HELPER __m128i fqsi_bytes_above_sse2(__m128i v, uint8_t limit) {
    return _mm_subs_epu8(v, _mm_set1_epi8((char)limit));
}

FQSI_HELPER __m128i fqsi_multiply_high_sse2(__m128i x, __m128i y) {
    return _mm_mulhi_epu16(x, y);
}

FQSI_HELPER __m128i fqsi_dot_halves_sse2(__m128i sum, __m128i x, __m128i y) {
    return _mm_add_epi32(sum, _mm_madd_epi16(x, y));
}

FQSI_HELPER void fqsi_zip_bytes_sse2(__m128i *x, __m128i *y) {
    const __m128i low = *x, high = *y;
    *x = _mm_unpacklo_epi8(low, high);
    *y = _mm_unpackhi_epi8(low, high);
}

FQSI_HELPER __m128i fqsi_low_bytes_sse2(__m128i x, __m128i y) {
    return _mm_packus_epi16(x & _mm_set1_epi16(255), y & _mm_set1_epi16(255));
}

#include "common.h"
