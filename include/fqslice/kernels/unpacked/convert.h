// Template: between bit planes and unpacked rows, for one coefficient. Parameters: an open instruction set.

// The bytes that planes [first, end) make of a vector of entries, which starts at this bit of the word.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(limb)(const uint64_t *word, size_t plane_stride, size_t first, size_t end,
                                        bool unit_sign, size_t shift) {
    FQSI_VECTOR bytes = FQSI_TIER(zero)();
    for (size_t d = end; d-- > first;) {
        const uint64_t bits = FQSI_TIER(bits_for_bytes)(&word[d * plane_stride], shift);
        bytes = FQSI_TIER(add_bytes)(unit_sign ? bytes : FQSI_TIER(add_bytes)(bytes, bytes),
                                     FQSI_TIER(bytes_from_bits)(bits, 1));
    }
    return bytes;
}

// Entries past the last column are zero, to the end of a vector of bytes.
FQSI_KERNEL void FQSI_TIER(unpack)(const fqsi_unpacked *unpacked, const fqsi_block *block, unsigned planes,
                                   bool unit_sign) {
    const fqsi_unpacked to = *unpacked;
    const fqsi_block from = *block;
    for (size_t col = 0; col < from.cols; col += FQSI_VECTOR_BYTES) {
        const FQSI_VECTOR mask = FQSI_TIER(bytes_from_bits)(fqsi_low_bits(from.cols - col), 255);
        const uint64_t *word = from.words + col / 64;
        uint8_t *out = to.entries + col * to.size;
        for (size_t i = 0; i < from.rows; i++, word += from.stride, out += to.pitch) {
            FQSI_VECTOR low;
            if (unit_sign)
                low = FQSI_TIER(limb)(word, from.plane_stride, 0, 2, true, col % 64);
            else
                low = FQSI_TIER(limb)(word, from.plane_stride, 0, fqsi_min(planes, 8), false, col % 64);
            low &= mask;
            if (to.size == 2) {
                FQSI_VECTOR high = FQSI_TIER(limb)(word, from.plane_stride, 8, planes, false, col % 64) & mask;
                FQSI_TIER(zip_bytes)(&low, &high);
                FQSI_TIER(store)(out + FQSI_VECTOR_BYTES, high);
            }
            FQSI_TIER(store)(out, low);
        }
    }
}

FQSI_KERNEL void FQSI_TIER(pack)(const fqsi_block *block, unsigned planes, bool unit_sign,
                                 const fqsi_unpacked *unpacked) {
    const fqsi_block to = *block;
    const fqsi_unpacked from = *unpacked;
    for (size_t col = 0; col < to.cols; col += FQSI_VECTOR_BYTES) {
        const uint64_t mask = fqsi_low_bits(fqsi_min(to.cols - col, FQSI_VECTOR_BYTES)) << col % 64;
        for (unsigned first = 0; first < planes; first += 8) {
            const uint8_t *in = from.entries + col * from.size;
            for (size_t i = 0; i < to.rows; i++, in += from.pitch) {
                FQSI_VECTOR bytes = FQSI_TIER(load)(in);
                if (from.size == 2)
                    bytes =
                        FQSI_TIER(low_bytes)(FQSI_TIER(shift_right)(bytes, first),
                                             FQSI_TIER(shift_right)(FQSI_TIER(load)(in + FQSI_VECTOR_BYTES), first));
                if (unit_sign)
                    bytes |= FQSI_TIER(shift_right)(bytes, 1);
                uint64_t *word = fqsi_block_row(&to, first, i) + col / 64;
                for (unsigned d = 0; d < 8 && first + d < planes; d++, word += to.plane_stride)
                    fqsi_merge_bits(word, FQSI_TIER(bits_from_bytes)(bytes, d) << col % 64, mask);
            }
        }
    }
}
