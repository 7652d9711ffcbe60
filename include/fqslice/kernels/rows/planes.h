// Template: sums of bit planes, which are all that a scheme over GF(2^n) adds. Parameters: an open instruction set.

// Up to a vector of columns, in four rows. Rows are given as offsets, and may repeat.
FQSI_SPECIALISED void FQSI_TIER(sum_four_rows)(uint64_t *to, const size_t to_rows[4], const uint64_t *from,
                                               const size_t from_rows[4], const size_t *planes, size_t count,
                                               bool accumulate, size_t cols) {
    FQSI_VECTOR sums[4];
    FQSI_UNROLL
    for (size_t i = 0; i < 4; i++)
        sums[i] = FQSI_TIER(zero)();
    for (size_t k = 0; k < count; k++) {
        FQSI_UNROLL
        for (size_t i = 0; i < 4; i++)
            sums[i] ^= FQSI_TIER(load_words)(from + planes[k] + from_rows[i], fqsi_words(cols));
    }
    FQSI_UNROLL
    for (size_t i = 0; i < 4; i++)
        if (accumulate)
            sums[i] ^= FQSI_TIER(load_words)(to + to_rows[i], fqsi_words(cols));
    FQSI_UNROLL
    for (size_t i = 0; i < 4; i++)
        FQSI_TIER(store_bits)(to + to_rows[i], sums[i], cols);
}

// Sets `to`, or adds to it, the sum of the planes of `from` that are bits of `planes`. The blocks must not be empty.
FQSI_KERNEL void FQSI_TIER(sum_planes)(const fqsi_block *to_block, const fqsi_block *from_block, uint32_t planes,
                                       bool accumulate) {
    const fqsi_block to = *to_block, from = *from_block;
    const size_t whole = to.cols / FQSI_VECTOR_BITS * FQSI_LANES, rest = to.cols % FQSI_VECTOR_BITS;
    size_t offsets[32], count = 0;
    for (; planes; planes &= planes - 1)
        offsets[count++] = fqsi_lowest_bit(planes) * from.plane_stride;
    size_t to_rows[4] = {0}, from_rows[4] = {0};
    for (size_t top = 0; top < to.rows; top += 4) {
        uint64_t *const sums = fqsi_block_row(&to, 0, top);
        const uint64_t *const terms = fqsi_block_row(&from, 0, top);
        if (top == 0 || to.rows - top < 4) {
            FQSI_UNROLL
            for (size_t i = 1; i < 4; i++) {
                to_rows[i] = top + i < to.rows ? i * to.stride : 0;
                from_rows[i] = top + i < to.rows ? i * from.stride : 0;
            }
        }
        for (size_t w = 0; w < whole; w += FQSI_LANES)
            FQSI_TIER(sum_four_rows)(sums + w, to_rows, terms + w, from_rows, offsets, count, accumulate,
                                     FQSI_VECTOR_BITS);
        if (rest)
            FQSI_TIER(sum_four_rows)(sums + whole, to_rows, terms + whole, from_rows, offsets, count, accumulate, rest);
    }
}
