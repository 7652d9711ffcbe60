// Template: what dot.h and lookup.h share. Both unpack the operands to bytes, compute a tile of C in registers, and
// slice it again.
// Parameters: an open instruction set, after convert.h.

FQSI_HELPER FQSI_VECTOR FQSI_TIER(splat_byte)(unsigned value) {
    return FQSI_TIER(splat)(value * FQSI_EVERY_BYTE);
}

// x + y, as x - (modulus - y), since the plain sum may not fit a byte.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(add_bytes_modulo)(FQSI_VECTOR x, FQSI_VECTOR y, FQSI_VECTOR modulus) {
    const FQSI_TIER(u8) a = (FQSI_TIER(u8))x, b = (FQSI_TIER(u8))modulus - (FQSI_TIER(u8))y;
    return FQSI_TIER(add_bytes)((FQSI_VECTOR)(a - b), ~(FQSI_VECTOR)(a >= b) & modulus);
}

// Adds a tile to C, or sets C to it. The tile holds reduced bytes, is whole words wide, and may overhang C.
FQSI_KERNEL void FQSI_TIER(write_tile)(const fqsi_task *task, size_t row, size_t col, size_t rows, uint8_t *tile,
                                       size_t cols) {
    const fqsi_base *const base = task->base;
    const fqsi_block c =
        fqsi_block_part(&task->c, row, col, fqsi_min(rows, task->c.rows - row), fqsi_min(cols, task->c.cols - col));
    const unsigned planes = base->planes;
    const bool unit_sign = base->unit_sign, accumulate = task->accumulate;
    const FQSI_VECTOR modulus = FQSI_TIER(splat_byte)(base->order % 256);
    for (size_t i = 0; i < c.rows; i++)
        for (size_t j = 0; j < c.cols; j += 64) {
            uint64_t *const word = fqsi_block_row(&c, 0, i) + j / 64;
            uint8_t *const bytes = tile + i * cols + j;
            if (accumulate) {
                FQSI_TIER(bytes) sum = FQSI_TIER(entries)(word, c.plane_stride, planes, base->weights, UINT64_MAX);
                FQSI_UNROLL
                for (size_t v = 0; v < FQSI_PER_WORD; v++)
                    sum.part[v] = FQSI_TIER(add_bytes_modulo)(sum.part[v],
                                                              FQSI_TIER(load)(bytes + v * FQSI_VECTOR_BYTES), modulus);
                FQSI_TIER(store_bytes)(bytes, &sum);
            }
            FQSI_TIER(set_entries)(word, c.plane_stride, planes, unit_sign, bytes, fqsi_low_bits(c.cols - j));
        }
}
