// Template: between bit planes and unpacked rows, for one coefficient. Parameters: an open instruction set.
//
// A limb is the byte that up to eight planes make of an entry. Both ways go through bands of a few rows, so that they
// can work out once for each strip where its columns lie, and still find the next strip in the cache.

#define FQSI_BAND_ROWS 16

// Clang 14 would not unroll a loop whose count it could work out from this test, nor one that ends with it.
FQSI_HELPER bool FQSI_TIER(is_past_planes)(unsigned d, size_t planes) {
    return d > 0 && fqsi_keep_scalar(d) == planes;
}

// The limbs of a vector of entries, which starts at this bit of the word.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(read_limbs)(const uint64_t *word, size_t plane_stride, size_t planes,
                                              size_t first_bit) {
    FQSI_VECTOR v = FQSI_TIER(zero)();
#if defined(FQSI_TURNS_WORDS)
    (void)first_bit;
    FQSI_UNROLL
    for (unsigned d = 0; d < 8; d++, word += plane_stride) {
        if (FQSI_TIER(is_past_planes)(d, planes))
            break;
        v = FQSI_TIER(set_lane)(v, d, *word);
    }
    return FQSI_TIER(bytes_from_words)(v);
#else
    const unsigned count = (unsigned)fqsi_min(planes, 8);
    FQSI_NO_UNROLL
    for (unsigned d = 0; d < count; d++, word += plane_stride)
        v = FQSI_TIER(push_top_bits)(v, FQSI_TIER(bits_for_bytes)(word, first_bit));
    return FQSI_TIER(shift_right)(v, 8 - count);
#endif
}

// The converse, for the first `count` entries.
FQSI_SPECIALISED void FQSI_TIER(write_limbs)(uint64_t *word, size_t plane_stride, size_t planes, size_t first_bit,
                                             size_t count, FQSI_VECTOR limbs) {
#ifdef FQSI_TURNS_WORDS
    uint64_t words[8];
    FQSI_TIER(store)(words, FQSI_TIER(words_from_bytes)(limbs));
    __asm__("" : "+m"(words)); // or GCC would take each word out of the vector by shuffles
#endif
    FQSI_UNROLL
    for (unsigned d = 0; d < 8; d++, word += plane_stride) {
        if (FQSI_TIER(is_past_planes)(d, planes))
            break;
#ifdef FQSI_TURNS_WORDS
        const uint64_t bits = words[d];
#else
        const uint64_t bits = FQSI_TIER(bits_from_bytes)(limbs, d);
#endif
        FQSI_TIER(store_bits_for_bytes)(word, first_bit, count, bits);
    }
}

// Entries past the last column are zero, to the end of a vector of bytes.
FQSI_KERNEL void FQSI_TIER(unpack)(const fqsi_unpacked *unpacked, const fqsi_block *block, unsigned planes,
                                   bool unit_sign) {
    const fqsi_unpacked to = *unpacked;
    const fqsi_block from = *block;
    for (size_t top = 0; top < from.rows; top += FQSI_BAND_ROWS)
        for (size_t col = 0; col < from.cols; col += FQSI_VECTOR_BYTES) {
            const size_t rows = fqsi_min(from.rows - top, FQSI_BAND_ROWS), first_bit = col & (64 - FQSI_VECTOR_BYTES);
            const FQSI_VECTOR mask = FQSI_TIER(bytes_from_bits)(fqsi_low_bits(from.cols - col), 255);
            const uint64_t *word = fqsi_block_row(&from, 0, top) + col / 64;
            uint8_t *out = to.entries + top * to.pitch + col * to.size;
            // The CPU is slow to follow so many planes of long rows.
            for (size_t i = 0; from.stride > 4 && col % 512 == 0 && i < rows; i++)
                fqsi_block_prefetch(&from, planes, top + FQSI_BAND_ROWS + i, col);
            for (size_t i = 0; i < rows; i++, word += from.stride, out += to.pitch) {
                FQSI_VECTOR low = FQSI_TIER(read_limbs)(word, from.plane_stride, planes, first_bit) & mask;
                if (__builtin_expect(unit_sign, false))
                    low ^= FQSI_TIER(shift_right)(low, 1) & FQSI_TIER(splat_byte)(1);
                if (__builtin_expect(to.size == 2, false)) {
                    FQSI_VECTOR high = FQSI_TIER(zero)();
                    if (planes > 8)
                        high = mask & FQSI_TIER(read_limbs)(word + 8 * from.plane_stride, from.plane_stride, planes - 8,
                                                            first_bit);
                    FQSI_TIER(zip_bytes)(&low, &high);
                    FQSI_TIER(store)(out + FQSI_VECTOR_BYTES, high);
                }
                FQSI_TIER(store)(out, low);
            }
        }
}

// Packs one limb of the `count` entries from `col` on, in each row of a band.
FQSI_SPECIALISED void FQSI_TIER(pack_strip)(fqsi_block band, size_t col, size_t count, unsigned first_plane,
                                            unsigned planes, bool unit_sign, const uint8_t *in, size_t pitch,
                                            size_t size) {
    uint64_t *word = fqsi_block_row(&band, first_plane, 0) + col / 64;
    for (size_t i = 0; i < band.rows; i++, word += band.stride, in += pitch) {
        FQSI_VECTOR limbs = FQSI_TIER(load)(in);
        if (__builtin_expect(size == 2, false))
            limbs = FQSI_TIER(low_bytes)(FQSI_TIER(shift_right)(limbs, first_plane),
                                         FQSI_TIER(shift_right)(FQSI_TIER(load)(in + FQSI_VECTOR_BYTES), first_plane));
        if (__builtin_expect(unit_sign, false))
            limbs |= FQSI_TIER(shift_right)(limbs, 1);
        FQSI_TIER(write_limbs)(word, band.plane_stride, planes - first_plane, col & (64 - FQSI_VECTOR_BYTES), count,
                               limbs);
    }
}

// It reads on to the end of a vector of bytes, but ignores the entries past the last column.
FQSI_KERNEL void FQSI_TIER(pack)(const fqsi_block *block, unsigned planes, bool unit_sign,
                                 const fqsi_unpacked *unpacked) {
    const fqsi_block to = *block;
    const fqsi_unpacked from = *unpacked;
    for (unsigned first = 0; first < planes; first += 8)
        for (size_t top = 0; top < to.rows; top += FQSI_BAND_ROWS) {
            const fqsi_block band = {to.words + top * to.stride, fqsi_min(to.rows - top, FQSI_BAND_ROWS), to.cols,
                                     to.stride, to.plane_stride};
            const uint8_t *in = from.entries + top * from.pitch;
            size_t col = 0;
            for (; col + FQSI_VECTOR_BYTES <= to.cols; col += FQSI_VECTOR_BYTES, in += FQSI_VECTOR_BYTES * from.size)
                FQSI_TIER(pack_strip)(band, col, FQSI_VECTOR_BYTES, first, planes, unit_sign, in, from.pitch,
                                      from.size);
            if (col < to.cols)
                FQSI_TIER(pack_strip)(band, col, to.cols % FQSI_VECTOR_BYTES, first, planes, unit_sign, in, from.pitch,
                                      from.size);
        }
}

static inline const fqsi_converters *FQSI_TIER(converters)(void) {
    FQSI_DESCRIPTOR fqsi_converters converters = {FQSI_VECTOR_BYTES, FQSI_TIER(unpack), FQSI_TIER(pack)};
    return &converters;
}

#undef FQSI_BAND_ROWS
