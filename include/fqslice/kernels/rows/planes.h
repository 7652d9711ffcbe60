// Template: sums of bit planes, which are all that a scheme over GF(2^n) adds. Parameters: an open instruction set.

// The planes to add, as offsets in words.
typedef struct FQSI_TIER(plane_list) {
    size_t offsets[32], count;
} FQSI_TIER(plane_list);

// Up to a vector of columns, in one row or in four, which share the loop over the planes.
FQSI_SPECIALISED void FQSI_TIER(sum_vectors)(uint64_t *to, size_t to_stride, const uint64_t *from, size_t stride,
                                             const FQSI_TIER(plane_list) *planes, bool accumulate, size_t rows,
                                             size_t cols) {
    FQSI_VECTOR sums[4];
    FQSI_UNROLL
    for (size_t i = 0; i < 4; i++) {
        sums[i] = FQSI_TIER(zero)();
        if (i < rows && accumulate)
            sums[i] = FQSI_TIER(load_words)(to + i * to_stride, fqsi_words(cols));
    }
    for (size_t k = 0; k < planes->count; k++) {
        FQSI_UNROLL
        for (size_t i = 0; i < 4; i++)
            if (i < rows)
                sums[i] ^= FQSI_TIER(load_words)(from + planes->offsets[k] + i * stride, fqsi_words(cols));
    }
    FQSI_UNROLL
    for (size_t i = 0; i < 4; i++)
        if (i < rows)
            FQSI_TIER(store_bits)(to + i * to_stride, sums[i], cols);
}

// Sets `to`, or adds to it, the sum of the planes of `from` that are bits of `planes`. The blocks must not be empty.
FQSI_KERNEL void FQSI_TIER(sum_planes)(const fqsi_block *to_block, const fqsi_block *from_block, uint32_t planes,
                                       bool accumulate) {
    const fqsi_block to = *to_block, from = *from_block;
    const size_t whole = to.cols / FQSI_VECTOR_BITS * FQSI_LANES;
    FQSI_TIER(plane_list) list;
    for (list.count = 0; planes; planes &= planes - 1)
        list.offsets[list.count++] = fqsi_lowest_bit(planes) * from.plane_stride;
    for (size_t top = 0; top < to.rows; top += 4) {
        const size_t rows = fqsi_min(to.rows - top, 4);
        uint64_t *const sums = fqsi_block_row(&to, 0, top);
        const uint64_t *const terms = fqsi_block_row(&from, 0, top);
        size_t w = 0;
        for (; rows == 4 && w < whole; w += FQSI_LANES)
            FQSI_TIER(sum_vectors)(sums + w, to.stride, terms + w, from.stride, &list, accumulate, 4, FQSI_VECTOR_BITS);
        for (; 64 * w < to.cols; w += FQSI_LANES)
            for (size_t i = 0; i < rows; i++)
                FQSI_TIER(sum_vectors)(sums + i * to.stride + w, 0, terms + i * from.stride + w, 0, &list, accumulate,
                                       1, fqsi_min(to.cols - 64 * w, FQSI_VECTOR_BITS));
    }
}
