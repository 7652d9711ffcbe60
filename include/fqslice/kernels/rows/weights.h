// Template: counting nonzero entries. Parameters: an open instruction set.

// For each row, the columns that have a bit in any of these planes.
FQSI_KERNEL void FQSI_TIER(row_weights)(size_t *weights, const fqsi_block *block, unsigned planes) {
    const fqsi_block m = *block;
    for (size_t i = 0; i < m.rows; i++) {
        const uint64_t *const row = fqsi_block_row(&m, 0, i);
        size_t weight = 0, w = 0;
        for (; planes == 1 && w + 4 <= m.cols / 64; w += 4)
            weight += fqsi_count_bits(row[w]) + fqsi_count_bits(row[w + 1]) + fqsi_count_bits(row[w + 2]) +
                      fqsi_count_bits(row[w + 3]);
        for (; planes == 1 && w < m.cols / 64; w++)
            weight += fqsi_count_bits(row[w]);
        for (; w + FQSI_LANES <= m.cols / 64; w += FQSI_LANES) {
            FQSI_VECTOR any = FQSI_TIER(load)(row + w);
            for (size_t d = 1; d < planes; d++)
                any |= FQSI_TIER(load)(row + d * m.plane_stride + w);
            uint64_t words[FQSI_LANES];
            FQSI_TIER(store)(words, any);
            FQSI_UNROLL
            for (size_t lane = 0; lane < FQSI_LANES; lane++)
                weight += fqsi_count_bits(words[lane]);
        }
        for (; 64 * w < m.cols; w++)
            weight += fqsi_count_bits(fqsi_block_nonzero(&m, planes, i, w));
        weights[i] = weight;
    }
}
