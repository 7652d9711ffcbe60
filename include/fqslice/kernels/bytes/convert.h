// Template: between bit planes and one byte an entry. Parameters: an open instruction set.

// 64 bytes, as vectors.
typedef struct FQSI_TIER(bytes) {
    FQSI_VECTOR part[FQSI_PER_WORD];
} FQSI_TIER(bytes);

FQSI_HELPER FQSI_TIER(bytes) FQSI_TIER(no_bytes)(void) {
    FQSI_TIER(bytes) bytes;
    FQSI_UNROLL
    for (size_t v = 0; v < FQSI_PER_WORD; v++)
        bytes.part[v] = FQSI_TIER(zero)();
    return bytes;
}

// Adds `weight` to the bytes whose bits are set.
FQSI_HELPER void FQSI_TIER(add_bits)(FQSI_TIER(bytes) *bytes, uint64_t bits, uint8_t weight) {
    FQSI_UNROLL
    for (size_t v = 0; v < FQSI_PER_WORD; v++)
        bytes->part[v] = FQSI_TIER(add_where)(bytes->part[v], bits >> (v * FQSI_VECTOR_BYTES), weight);
}

// The entries of one word of a row, where `mask` is set.
FQSI_HELPER FQSI_TIER(bytes) FQSI_TIER(entries)(const uint64_t *word, size_t plane_stride, unsigned planes,
                                                const uint8_t *weights, uint64_t mask) {
    FQSI_TIER(bytes) bytes = FQSI_TIER(no_bytes)();
    for (unsigned d = 0; d < planes; d++)
        FQSI_TIER(add_bits)(&bytes, word[d * plane_stride] & mask, weights[d]);
    return bytes;
}

FQSI_HELPER void FQSI_TIER(store_bytes)(uint8_t *to, const FQSI_TIER(bytes) *bytes) {
    FQSI_UNROLL
    for (size_t v = 0; v < FQSI_PER_WORD; v++)
        memcpy(to + v * FQSI_VECTOR_BYTES, &bytes->part[v], FQSI_VECTOR_BYTES);
}

// Sets the entries of one word of a row, where `mask` is set.
FQSI_HELPER void FQSI_TIER(set_entries)(uint64_t *word, size_t plane_stride, unsigned planes, bool unit_sign,
                                        const uint8_t *from, uint64_t mask) {
    FQSI_TIER(bytes) bytes = FQSI_TIER(no_bytes)();
    FQSI_UNROLL
    for (size_t v = 0; v < FQSI_PER_WORD; v++) {
        bytes.part[v] = FQSI_TIER(load)(from + v * FQSI_VECTOR_BYTES);
        if (unit_sign)
            bytes.part[v] |= FQSI_TIER(shift_right)(bytes.part[v], 1);
    }
    for (unsigned d = 0; d < planes; d++) {
        uint64_t bits = 0;
        FQSI_UNROLL
        for (size_t v = 0; v < FQSI_PER_WORD; v++)
            bits |= FQSI_TIER(bits_from_bytes)(bytes.part[v], d) << (v * FQSI_VECTOR_BYTES);
        fqsi_merge_bits(&word[d * plane_stride], bits, mask);
    }
}

// Whether no byte exceeds the limit.
FQSI_KERNEL bool FQSI_TIER(bytes_at_most)(const uint8_t *bytes, size_t count, uint8_t limit) {
    FQSI_VECTOR above = FQSI_TIER(zero)();
    size_t i = 0;
    for (; i + FQSI_VECTOR_BYTES <= count; i += FQSI_VECTOR_BYTES) {
        fqsi_prefetch(bytes, i + 4096);
        above |= FQSI_TIER(bytes_above)(FQSI_TIER(load)(bytes + i), limit);
    }
    uint64_t words[FQSI_LANES], any = 0;
    FQSI_TIER(store)(words, above);
    for (size_t lane = 0; lane < FQSI_LANES; lane++)
        any |= words[lane];
    for (; i < count; i++)
        any |= bytes[i] > limit;
    return any == 0;
}

// Sets up to 8 planes from the bits of the bytes. `stride` is the distance between their rows.
FQSI_KERNEL void FQSI_TIER(from_bytes)(const fqsi_block *block, unsigned planes, bool unit_sign, const uint8_t *bytes,
                                       size_t stride) {
    const fqsi_block to = *block;
    const size_t whole = to.cols / 64, rest = to.cols % 64;
    uint8_t end[64] = {0};
    for (size_t i = 0; i < to.rows; i++) {
        uint64_t *const row = fqsi_block_row(&to, 0, i);
        const uint8_t *const from = bytes + i * stride;
        for (size_t w = 0; w < whole; w++) {
            fqsi_prefetch(from, 64 * w + 4096);
            FQSI_TIER(set_entries)(row + w, to.plane_stride, planes, unit_sign, from + 64 * w, UINT64_MAX);
        }
        if (rest) {
            memcpy(end, from + 64 * whole, rest);
            FQSI_TIER(set_entries)(row + whole, to.plane_stride, planes, unit_sign, end, fqsi_low_bits(rest));
        }
    }
}

// Each byte is the sum of the weights of the planes in which its entry has a bit.
FQSI_KERNEL void FQSI_TIER(to_bytes)(uint8_t *bytes, size_t stride, const fqsi_block *block, unsigned planes,
                                     const uint8_t *weights) {
    const fqsi_block from = *block;
    for (size_t i = 0; i < from.rows; i++)
        for (size_t col = 0; col < from.cols; col += 64) {
            const FQSI_TIER(bytes) entries = FQSI_TIER(entries)(fqsi_block_row(&from, 0, i) + col / 64,
                                                                from.plane_stride, planes, weights, UINT64_MAX);
            if (from.cols - col >= 64) {
                FQSI_TIER(store_bytes)(bytes + i * stride + col, &entries);
            } else {
                uint8_t end[64];
                FQSI_TIER(store_bytes)(end, &entries);
                memcpy(bytes + i * stride + col, end, from.cols - col);
            }
        }
}
