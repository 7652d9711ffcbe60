// Template: multiples of an unpacked row over GF(2^n), by the Four Russians on each nibble of the factors.
// Parameters: an open instruction set.

// `ones` has the lowest bit of each entry set.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(times_z)(FQSI_VECTOR x, unsigned degree, FQSI_VECTOR ones, FQSI_VECTOR top_power) {
    const FQSI_VECTOR top = FQSI_TIER(shift_right)(x, degree - 1) & ones, beyond = FQSI_TIER(shift_left)(top, degree);
    const FQSI_VECTOR overflows = (FQSI_VECTOR)((FQSI_TIER(u64))beyond - (FQSI_TIER(u64))top);
    return FQSI_TIER(shift_left)(x, 1) ^ beyond ^ (overflows & top_power);
}

// One vector of each row. Table t has the multiples that nibble t of a factor can ask for.
FQSI_SPECIALISED void FQSI_TIER(add_by_nibbles)(uint8_t *sum, fqsi_unpacked to, const uint16_t *factors,
                                                FQSI_VECTOR tables[4][16], unsigned nibbles) {
    for (size_t i = 0; i < to.rows; i++, sum += to.pitch) {
        FQSI_VECTOR total = FQSI_TIER(load)(sum);
        FQSI_UNROLL
        for (unsigned t = 0; t < 4; t++)
            if (t < nibbles)
                total ^= tables[t][(size_t)factors[i] >> 4 * t & 15];
        FQSI_TIER(store)(sum, total);
    }
}

// Adds factors[i] times the row to row i. The row may be one of them.
FQSI_KERNEL void FQSI_TIER(add_binary_multiples)(const fqsi_base *base, const fqsi_unpacked *unpacked,
                                                 const uint16_t *factors, const uint8_t *row) {
    const fqsi_unpacked to = *unpacked;
    const unsigned degree = base->whole.degree;
    const uint64_t each = to.size == 1 ? FQSI_EVERY_BYTE : UINT64_C(0x0001000100010001);
    const FQSI_VECTOR ones = FQSI_TIER(splat)(each), top_power = FQSI_TIER(splat)(each * base->whole.top_power);
    FQSI_VECTOR tables[4][16];
    tables[0][0] = tables[1][0] = tables[2][0] = tables[3][0] = FQSI_TIER(zero)();
    for (size_t at = 0; at < to.cols * to.size; at += FQSI_VECTOR_BYTES) {
        FQSI_VECTOR multiple = FQSI_TIER(load)(row + at);
        uint8_t *sum = to.entries + at;
        if (to.rows == 1) { // too few to repay the tables
            FQSI_VECTOR total = FQSI_TIER(load)(sum);
            for (unsigned d = 0; d < degree; d++, multiple = FQSI_TIER(times_z)(multiple, degree, ones, top_power))
                total ^= multiple & FQSI_TIER(lanes_from_bits)(0 - (uint64_t)((factors[0] >> d) & 1));
            FQSI_TIER(store)(sum, total);
            continue;
        }
        for (unsigned first = 0; first < degree; first += 4) {
            FQSI_VECTOR *const table = tables[first / 4];
            FQSI_UNROLL
            for (unsigned d = 0; d < 4; d++) {
                if (first + d == degree)
                    break;
                if (first + d > 0)
                    multiple = FQSI_TIER(times_z)(multiple, degree, ones, top_power);
                FQSI_UNROLL
                for (size_t i = 0; i < 8; i++)
                    if (i >> d == 0)
                        table[(1U << d) + i] = table[i] ^ multiple;
            }
        }
        if (degree <= 4)
            FQSI_TIER(add_by_nibbles)(sum, to, factors, tables, 1);
        else if (degree <= 8)
            FQSI_TIER(add_by_nibbles)(sum, to, factors, tables, 2);
        else
            FQSI_TIER(add_by_nibbles)(sum, to, factors, tables, 4);
    }
}

static inline const fqsi_unpacked_kernels *FQSI_TIER(unpacked_binary)(void) {
    FQSI_DESCRIPTOR fqsi_unpacked_kernels kernels = {FQSI_VECTOR_BYTES, FQSI_TIER(add_binary_multiples)};
    return &kernels;
}
