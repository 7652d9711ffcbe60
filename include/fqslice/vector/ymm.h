// Template: what the two AVX2 tiers share. Parameters: FQSI_ISA and FQSI_KERNEL_TARGET.
#include "layer.h"

#define FQSI_VECTOR __m256i
#define FQSI_LANES 4
#define FQSI_CIRCUIT_TARGET FQSI_TARGET("avx2")
#define FQSI_LOOKUP_ENTRIES 16
#define FQSI_AVERAGE(x, y) _mm256_avg_epu8(x, y)

FQSI_HELPER __m256i FQSI_TIER(lanes_from_bits)(uint64_t bits) {
    const __m256i own_bit = _mm256_setr_epi64x(1, 2, 4, 8);
    return _mm256_cmpeq_epi64(_mm256_set1_epi64x((long long)bits) & own_bit, own_bit);
}

// From halves: QEMU lets the idle lanes of vpmaskmovq fault.
FQSI_HELPER __m256i FQSI_TIER(load_words)(const uint64_t *from, size_t count) {
    const __m128i *const halves = (const __m128i *)from;
    if (count == 4)
        return _mm256_loadu_si256((const __m256i *)from);
    return _mm256_setr_m128i(count == 1 ? _mm_loadl_epi64(halves) : _mm_loadu_si128(halves),
                             count == 3 ? _mm_loadl_epi64(halves + 1) : _mm_setzero_si128());
}

FQSI_HELPER void FQSI_TIER(store_words)(uint64_t *to, __m256i v, size_t count) {
    __m128i *const halves = (__m128i *)to;
    if (count == 4)
        _mm256_storeu_si256((__m256i *)to, v);
    else if (count == 1)
        _mm_storel_epi64(halves, _mm256_castsi256_si128(v));
    else
        _mm_storeu_si128(halves, _mm256_castsi256_si128(v));
    if (count == 3)
        _mm_storel_epi64(halves + 1, _mm256_extracti128_si256(v, 1));
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_lanes)(__m256i v, unsigned bit) {
    return (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(_mm256_slli_epi64(v, (int)(63 - bit))));
}

FQSI_HELPER __m256i FQSI_TIER(bytes_from_bits)(uint64_t bits, uint8_t value) {
    const __m256i own_byte = _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i own_bit = _mm256_set1_epi64x((long long)UINT64_C(0x8040201008040201));
    const __m256i v = _mm256_shuffle_epi8(_mm256_set1_epi32((int)(uint32_t)bits), own_byte);
    return _mm256_cmpeq_epi8(v & own_bit, own_bit) & _mm256_set1_epi8((char)value);
}

FQSI_HELPER uint64_t FQSI_TIER(bits_from_bytes)(__m256i v, unsigned bit) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi64(v, (int)(7 - bit)));
}

FQSI_HELPER __m256i FQSI_TIER(bytes_above)(__m256i v, uint8_t limit) {
    return _mm256_subs_epu8(v, _mm256_set1_epi8((char)limit));
}

FQSI_HELPER __m256i FQSI_TIER(min_bytes)(__m256i x, __m256i y) {
    return _mm256_min_epu8(x, y);
}

FQSI_HELPER __m256i FQSI_TIER(lookup)(const uint8_t *table, __m256i indices) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table)), indices);
}

FQSI_HELPER __m256i FQSI_TIER(multiply_high)(__m256i x, __m256i y) {
    return _mm256_mulhi_epu16(x, y);
}

FQSI_HELPER void FQSI_TIER(zip_bytes)(__m256i *x, __m256i *y) {
    const __m256i low = _mm256_permute4x64_epi64(*x, 0xd8), high = _mm256_permute4x64_epi64(*y, 0xd8);
    *x = _mm256_unpacklo_epi8(low, high);
    *y = _mm256_unpackhi_epi8(low, high);
}

FQSI_HELPER __m256i FQSI_TIER(low_bytes)(__m256i x, __m256i y) {
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(x & _mm256_set1_epi16(255), y & _mm256_set1_epi16(255)), 0xd8);
}

#include "common.h"
