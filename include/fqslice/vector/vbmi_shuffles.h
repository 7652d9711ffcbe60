// Byte shuffles by VBMI. Part of avx512_gfni.h.

// Byte i of the result is first + (i % period) * step + (i / period) * carry.
FQSI_HELPER __m512i fqsi_byte_pattern(unsigned first, unsigned period, unsigned step, unsigned carry) {
    const fqsi_u8_avx512_gfni count = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                                       16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
                                       32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47,
                                       48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63};
    return (__m512i)(count % (uint8_t)period * (uint8_t)step + count / (uint8_t)period * (uint8_t)carry +
                     (uint8_t)first);
}

FQSI_HELPER __m512i FQSI_TIER(set_lane)(__m512i v, unsigned lane, uint64_t word) {
    return _mm512_mask_set1_epi64(v, (uint8_t)(1U << lane), (long long)word);
}

// Between eight rows, one to a lane, and their eight squares of 8 x 8 bits, either way.
FQSI_HELPER __m512i FQSI_TIER(swap_bytes)(__m512i v, bool rows_reversed) {
    const __m512i order = rows_reversed ? fqsi_byte_pattern(56, 8, 256 - 8, 1) : fqsi_byte_pattern(0, 8, 8, 1);
    return _mm512_maskz_permutexvar_epi8(UINT64_MAX, order, v);
}

// Bit i of lane d becomes bit d of byte i.
FQSI_HELPER __m512i FQSI_TIER(bytes_from_words)(__m512i v) {
    return FQSI_TIER(affine)(FQSI_TIER(splat)(UINT64_C(0x8040201008040201)), FQSI_TIER(swap_bytes)(v, true));
}

// The inverse.
FQSI_HELPER __m512i FQSI_TIER(words_from_bytes)(__m512i v) {
    const __m512i reversed = _mm512_maskz_permutexvar_epi8(UINT64_MAX, fqsi_byte_pattern(7, 8, 255, 8), v);
    return FQSI_TIER(swap_bytes)(FQSI_TIER(affine)(FQSI_TIER(splat)(UINT64_C(0x8040201008040201)), reversed), false);
}

// Three perfect shuffles of 512 bytes. The byte at (vector, word, byte) moves to (word, byte, vector).
FQSI_HELPER void FQSI_TIER(to_squares)(__m512i v[8]) {
    const __m512i low = fqsi_byte_pattern(0, 2, 64, 1), high = fqsi_byte_pattern(32, 2, 64, 1);
    FQSI_UNROLL
    for (int round = 0; round < 3; round++) {
        const __m512i in[8] = {v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]};
        FQSI_UNROLL
        for (size_t i = 0; i < 8; i++)
            v[i] = _mm512_permutex2var_epi8(in[i / 2], i % 2 ? high : low, in[i / 2 + 4]);
    }
}

// The inverse.
FQSI_HELPER void FQSI_TIER(from_squares)(__m512i v[8]) {
    const __m512i even = fqsi_byte_pattern(0, 64, 2, 0), odd = fqsi_byte_pattern(1, 64, 2, 0);
    FQSI_UNROLL
    for (int round = 0; round < 3; round++) {
        const __m512i in[8] = {v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]};
        FQSI_UNROLL
        for (size_t i = 0; i < 8; i++)
            v[i] = _mm512_permutex2var_epi8(in[i % 4 * 2], i / 4 ? odd : even, in[i % 4 * 2 + 1]);
    }
}

// FQSI_TIER(to_squares) on vectors in memory, which are `from_stride` and `to_stride` apart. Two rounds transpose 64 x
// 64 bytes: first over every eighth vector, and then over each eight.
FQSI_HELPER void fqsi_shuffle_between(__m512i *to, size_t to_stride, const __m512i *from, size_t from_stride) {
    __m512i v[8];
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        v[i] = from[i * from_stride];
    FQSI_TIER(to_squares)(v);
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        to[i * to_stride] = v[i];
}
