// Template: the method of m4rm.h with the lookups done by vpermb.
// Parameters: an open instruction set with VBMI, a row of base_rings.h, and the tier's FQSI_REGISTERS_ numbers.
//
// The roles turn. A table holds the 64 sums of six rows of B, for just eight columns, so a plane of it is one vector.
// A vector of indices holds six bits from each of 64 rows of A, and one shuffle looks them all up. A tile of C, 64
// rows by a few bytes of columns, stays in registers for a whole pass.

// Lane i is the sum of those of three rows that the bits of i select.
FQSI_HELPER FQSI_SLICE FQSI_OWN(registers_sums)(const fqsi_block *b, size_t row, size_t col) {
    static const uint8_t lanes_with_bit[3] = {0xaa, 0xcc, 0xf0};
    FQSI_SLICE sum = FQSI_OWN(constant)(0);
    FQSI_UNROLL
    for (size_t i = 0; i < 3; i++) {
        // Past the end of B the indices have no bits, so any row will do.
        const uint64_t *const word = fqsi_block_row(b, 0, fqsi_min(row + i, b->rows - 1)) + col / 64;
        FQSI_SLICE term;
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++)
            term.plane[d] = _mm512_maskz_set1_epi64(lanes_with_bit[i], (long long)word[d * b->plane_stride]);
        sum = i == 0 ? term : FQSI_OP(add)(sum, term);
    }
    return sum;
}

FQSI_HELPER FQSI_SLICE FQSI_OWN(registers_look_up)(const FQSI_SLICE *table, __m512i indices) {
    FQSI_SLICE x;
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = _mm512_maskz_permutexvar_epi8(UINT64_MAX, indices, table->plane[d]);
    return x;
}

// The tables of six rows, one for each byte of a word of columns.
FQSI_HELPER void FQSI_OWN(registers_tabulate)(FQSI_SLICE tables[8], const fqsi_block *b, size_t row, size_t col) {
    const FQSI_SLICE low = FQSI_OWN(registers_sums)(b, row, col), high = FQSI_OWN(registers_sums)(b, row + 3, col);
    __m512i from_low = fqsi_byte_pattern(0, 8, 8, 0), from_high = fqsi_byte_pattern(0, 8, 0, 8);
    for (size_t j = 0; j < 8; j++) {
        tables[j] =
            FQSI_OP(add)(FQSI_OWN(registers_look_up)(&low, from_low), FQSI_OWN(registers_look_up)(&high, from_high));
        from_low = FQSI_TIER(add_bytes)(from_low, _mm512_set1_epi8(1));
        from_high = FQSI_TIER(add_bytes)(from_high, _mm512_set1_epi8(1));
    }
}

FQSI_HELPER void FQSI_OWN(registers_tile)(FQSI_SLICE *tile, const __m512i *indices, const FQSI_SLICE *tables,
                                          size_t steps) {
    FQSI_SLICE sum[FQSI_REGISTERS_TILE];
    FQSI_VECTOR carry[FQSI_REGISTERS_TILE];
    FQSI_UNROLL
    for (size_t j = 0; j < FQSI_REGISTERS_TILE; j++) {
        sum[j] = FQSI_OWN(load_slice)(tile, j);
        carry[j] = FQSI_TIER(zero)();
    }
    for (size_t step = 0; step < steps; step++, indices += FQSI_PLANES, tables += 8) {
        FQSI_UNROLL
        for (int d = FQSI_PLANES - 1; d >= 0; d--) {
            FQSI_UNROLL
            for (size_t j = 0; j < FQSI_REGISTERS_TILE; j++) {
                const FQSI_SLICE term = FQSI_OWN(registers_look_up)(&tables[j], indices[d]);
                FQSI_OWN(accumulate)(&sum[j], &carry[j], &term, d);
            }
        }
    }
    FQSI_UNROLL
    for (size_t j = 0; j < FQSI_REGISTERS_TILE; j++)
        FQSI_OWN(store_slice)(tile, j, FQSI_OWN(settle)(sum[j], carry[j]));
}

FQSI_KERNEL void FQSI_OWN(registers_multiply)(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const size_t tiles = fqsi_words(task->a.rows), steps = fqsi_registers_steps(b.rows);
    FQSI_SLICE *const tables = (FQSI_SLICE *)task->scratch, *const strips = tables + (size_t)8 * FQSI_REGISTER_PASS;
    const size_t per_tile = (size_t)FQSI_REGISTER_PASS * FQSI_PLANES;
    for (size_t left = 0; left < b.cols; left += 512) {
        const size_t right = fqsi_min(left + 512, b.cols);
        const __m512i *indices = (const __m512i *)task->left;
        memset(strips, 0, 8 * tiles * fqsi_words(right - left) * sizeof *strips);
        for (size_t first = 0; first < steps; first += FQSI_REGISTER_PASS, indices += tiles * per_tile) {
            const size_t count = fqsi_min(steps - first, FQSI_REGISTER_PASS);
            for (size_t i = 0; i < (size_t)FQSI_REGISTER_PASS * FQSI_REGISTER_BITS; i++)
                fqsi_block_prefetch(&b, FQSI_PLANES, (first + count) * FQSI_REGISTER_BITS + i, left);
            FQSI_SLICE *sums = strips;
            for (size_t col = left; col < right; col += 64) {
                for (size_t step = 0; step < count; step++)
                    FQSI_OWN(registers_tabulate)(tables + 8 * step, &b, (first + step) * FQSI_REGISTER_BITS, col);
                for (size_t tile = 0; tile < tiles; tile++, sums += 8)
                    for (size_t j = 0; j < 8 && col + 8 * j < right; j += FQSI_REGISTERS_TILE)
                        FQSI_OWN(registers_tile)(sums + j, indices + tile * per_tile, tables + j, count);
            }
        }
        fqsi_registers_write(task, (const __m512i *)strips, left, right - left);
    }
}

static inline const fqsi_kernel *FQSI_OWN(registers)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "m4rm-registers",
        .block = {.rows = 2048, .inner = 3072, .cols = 1 << 20},
        .cost = fqsi_registers_cost,
        .multiply = FQSI_OWN(registers_multiply),
        .pack_left = fqsi_registers_pack,
        .footprint = fqsi_registers_footprint,
        .strassen_cutoff = FQSI_REGISTERS_CUTOFF,
    };
    return &kernel;
}
