// Template: turning the columns of one bit plane into rows. Parameters: an open instruction set.

// Transposes the 64 x 64 bits in each lane, by swapping ever smaller squares across the diagonal.
FQSI_HELPER void FQSI_TIER(transpose_lanes)(FQSI_VECTOR rows[64]) {
    uint64_t left_halves = UINT32_MAX;
    for (unsigned side = 32; side > 0; side /= 2) {
        const FQSI_VECTOR mask = FQSI_TIER(splat)(left_halves);
        for (unsigned i = 0; i < 64; i = (i + side + 1) & ~side) {
            const FQSI_VECTOR swap = (FQSI_TIER(shift_right)(rows[i], side) ^ rows[i + side]) & mask;
            rows[i] ^= FQSI_TIER(shift_left)(swap, side);
            rows[i + side] ^= swap;
        }
        left_halves ^= left_halves << (side / 2);
    }
}

// The blocks must not overlap.
FQSI_KERNEL void FQSI_TIER(transpose)(const fqsi_block *to_block, const fqsi_block *from_block) {
    const fqsi_block to = *to_block, from = *from_block;
    FQSI_VECTOR rows[64];
    for (size_t col = 0; col < from.cols; col += FQSI_VECTOR_BITS) {
        const size_t width = fqsi_min(from.cols - col, FQSI_VECTOR_BITS);
        for (size_t top = 0; top < from.rows; top += 64) {
            const size_t height = fqsi_min(from.rows - top, 64);
            for (size_t i = 0; i < 64; i++) {
                fqsi_block_prefetch(&from, 1, top + i + 64, col);
                rows[i] = i < height
                              ? FQSI_TIER(load_words)(fqsi_block_row(&from, 0, top + i) + col / 64, fqsi_words(width))
                              : FQSI_TIER(zero)();
            }
            FQSI_TIER(transpose_lanes)(rows);
            for (size_t j = 0; j < width; j++) {
                uint64_t word, *const place = fqsi_block_row(&to, 0, col + j) + top / 64;
                memcpy(&word, (const char *)&rows[j % 64] + j / 64 * sizeof word, sizeof word);
                if (height == 64)
                    *place = word;
                else
                    fqsi_merge_bits(place, word, fqsi_low_bits(height));
            }
        }
    }
}

// One bit from each of 64 consecutive words.
FQSI_KERNEL uint64_t FQSI_TIER(column_bits)(const uint64_t *words, unsigned bit) {
    uint64_t bits = 0;
    for (size_t i = 0; i < 64; i += FQSI_LANES)
        bits |= FQSI_TIER(bits_from_lanes)(FQSI_TIER(load)(words + i), bit) << i;
    return bits;
}
