// Template: what dot.h and lookup.h share. Both unpack the operands to bytes, compute a tile of C in registers, and
// slice it again.
// Parameters: an open instruction set.

// Adds a tile to C, or sets C to it. The tile holds at most 4 KiB of reduced bytes, is whole words wide, and may
// overhang C.
FQSI_KERNEL void FQSI_TIER(write_tile)(const fqsi_task *task, size_t row, size_t col, size_t rows, uint8_t *tile,
                                       size_t cols) {
    const fqsi_base *const base = task->base;
    const fqsi_block c =
        fqsi_block_part(&task->c, row, col, fqsi_min(rows, task->c.rows - row), fqsi_min(cols, task->c.cols - col));
    if (task->accumulate) {
        FQSI_ALIGNED uint8_t before[4096];
        const fqsi_unpacked old = {before, c.rows, c.cols, 1, 0, cols};
        const FQSI_VECTOR modulus = FQSI_TIER(splat_byte)(base->order % 256);
        base->convert.unpack(&old, &c, base->planes, base->unit_sign);
        for (size_t i = 0; i < c.rows; i++)
            for (size_t at = i * cols; at < i * cols + c.cols; at += FQSI_VECTOR_BYTES) {
                // x + y is taken as x - (modulus - y), since the plain sum may not fit a byte.
                const FQSI_VECTOR minus = FQSI_TIER(subtract_bytes)(modulus, FQSI_TIER(load)(before + at));
                FQSI_TIER(store)(tile + at,
                                 FQSI_TIER(subtract_bytes_modulo)(FQSI_TIER(load)(tile + at), minus, modulus));
            }
    }
    const fqsi_unpacked sums = {tile, c.rows, c.cols, 1, 0, cols};
    base->convert.pack(&c, base->planes, base->unit_sign, &sums);
}
