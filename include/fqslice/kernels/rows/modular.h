// Template: row operations modulo a prime that is known only at run time. Parameters: an open instruction set.

typedef struct FQSI_TIER(residues) {
    FQSI_VECTOR plane[FQSI_MAX_BASE_PLANES];
} FQSI_TIER(residues);

// to = x + y, or x - y. The sum is taken modulo 2^planes, and then mended by adding or subtracting the prime.
FQSI_KERNEL void FQSI_TIER(add_modulo)(FQSI_TIER(residues) *to, const FQSI_TIER(residues) *x,
                                       const FQSI_TIER(residues) *y, bool subtract, const fqsi_base *base) {
    const unsigned planes = base->planes, prime = base->order;
    const FQSI_VECTOR flip = FQSI_TIER(splat)(0 - (uint64_t)subtract);
    FQSI_VECTOR carry = flip, reaches_prime = ~FQSI_TIER(zero)();
    for (unsigned d = 0; d < planes; d++) {
        const FQSI_VECTOR bit = to->plane[d] = FQSI_TIER(full_add)(x->plane[d], y->plane[d] ^ flip, &carry);
        if ((prime >> d) & 1)
            reaches_prime &= bit;
        else
            reaches_prime |= bit;
    }
    const FQSI_VECTOR wrong = (carry ^ flip) | (reaches_prime & ~flip);
    const unsigned mend = subtract ? prime : 0 - prime;
    carry = FQSI_TIER(zero)();
    for (unsigned d = 0; d < planes; d++)
        to->plane[d] = (mend >> d) & 1 ? FQSI_TIER(full_add)(to->plane[d], wrong, &carry)
                                       : FQSI_TIER(half_add)(to->plane[d], &carry);
}

// to = x + scalar y, where a NULL x is zero. It doubles and adds, for the lesser of the scalar and its negative.
FQSI_KERNEL void FQSI_TIER(combine_modulo)(const fqsi_base *base, const fqsi_block *to, const fqsi_block *x,
                                           const fqsi_block *y, unsigned scalar) {
    const unsigned planes = base->planes;
    const bool subtract = 2 * scalar > base->order;
    const unsigned factor = subtract ? base->order - scalar : scalar;
    FQSI_TIER(residues) sum, term, multiple;
    for (size_t i = 0; i < to->rows; i++)
        for (size_t col = 0; col < to->cols; col += FQSI_VECTOR_BITS) {
            for (unsigned d = 0; d < planes; d++) {
                sum.plane[d] = x ? FQSI_TIER(load)(fqsi_block_row(x, d, i) + col / 64) : FQSI_TIER(zero)();
                term.plane[d] = FQSI_TIER(load)(fqsi_block_row(y, d, i) + col / 64);
            }
            const FQSI_TIER(residues) *so_far = &term;
            for (int bit = 30 - __builtin_clz(factor | 1); bit >= 0; bit--, so_far = &multiple) {
                FQSI_TIER(add_modulo)(&multiple, so_far, so_far, false, base);
                if ((factor >> bit) & 1)
                    FQSI_TIER(add_modulo)(&multiple, &multiple, &term, false, base);
            }
            if (factor)
                FQSI_TIER(add_modulo)(&sum, &sum, so_far, subtract, base);
            for (unsigned d = 0; d < planes; d++)
#if FQSI_LANES == 1
                fqsi_merge_bits(fqsi_block_row(to, d, i) + col / 64, sum.plane[d], fqsi_low_bits(to->cols - col));
#else
                FQSI_TIER(store)(fqsi_block_row(to, d, i) + col / 64, sum.plane[d]);
#endif
        }
}

static inline const fqsi_row_kernels *FQSI_TIER(modular_rows)(void) {
    FQSI_DESCRIPTOR fqsi_row_kernels kernels = {
        .lanes = FQSI_LANES,
        .gates = 100,
        .ragged = FQSI_LANES == 1,
        .combine = FQSI_TIER(combine_modulo),
    };
    return &kernels;
}
