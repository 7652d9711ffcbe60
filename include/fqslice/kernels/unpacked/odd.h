// Template: multiples of an unpacked row in odd characteristic, by Montgomery's reduction in 16-bit lanes.
// Parameters: an open instruction set.
//
// Write X for 2^16 x modulo p, and X' for X / p modulo 2^16. Then c X and (c X' mod 2^16) p have the same lower half,
// so c x is the difference of their upper halves, each of which is below p.

FQSI_HELPER FQSI_VECTOR FQSI_TIER(multiply_low)(FQSI_VECTOR x, FQSI_VECTOR y) {
    return (FQSI_VECTOR)((FQSI_TIER(u16))x * (FQSI_TIER(u16))y);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(subtract_modulo)(FQSI_VECTOR x, FQSI_VECTOR y, FQSI_VECTOR p) {
    const FQSI_TIER(u16) a = (FQSI_TIER(u16))x, b = (FQSI_TIER(u16))y;
    return FQSI_TIER(add_halves)((FQSI_VECTOR)(a - b), ~(FQSI_VECTOR)(a >= b) & p);
}

// sum + c x, given X and X', for one c in all lanes.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(add_product)(FQSI_VECTOR sum, FQSI_VECTOR c, FQSI_VECTOR scaled, FQSI_VECTOR divided,
                                               FQSI_VECTOR p) {
    const FQSI_VECTOR minus = FQSI_TIER(subtract_modulo)(
        FQSI_TIER(multiply_high)(FQSI_TIER(multiply_low)(c, divided), p), FQSI_TIER(multiply_high)(scaled, c), p);
    return FQSI_TIER(subtract_modulo)(sum, minus, p);
}

// One vector of each row. The arrays have coefficient i of z^j times the row at i * degree + j.
// If `sums_fit`, the sum of all the c X is below 2^16: its upper half is zero, and one reduction serves for all.
FQSI_SPECIALISED void FQSI_TIER(add_odd_strip)(fqsi_unpacked to, const uint16_t *factors, const FQSI_VECTOR *scaled,
                                               const FQSI_VECTOR *divided, FQSI_VECTOR p, size_t degree,
                                               bool sums_fit) {
    for (size_t i = 0; i < degree; i++, scaled += degree, divided += degree)
        for (size_t r = 0; r < to.rows; r++) {
            uint8_t *const place = to.entries + r * to.pitch + i * to.segment;
            FQSI_VECTOR sum = FQSI_TIER(load)(place), fraction = FQSI_TIER(zero)();
            for (size_t j = 0; j < degree; j++) {
                const FQSI_VECTOR c = FQSI_TIER(splat_half)(factors[r * degree + j]);
                if (sums_fit)
                    fraction = FQSI_TIER(add_halves)(fraction, FQSI_TIER(multiply_low)(c, divided[j]));
                else
                    sum = FQSI_TIER(add_product)(sum, c, scaled[j], divided[j], p);
            }
            FQSI_TIER(store)(place, sums_fit ? FQSI_TIER(subtract_modulo)(sum, FQSI_TIER(multiply_high)(fraction, p), p)
                                             : sum);
        }
}

// Adds to row i the row times the element whose coefficients start at factors[i * degree]. The row may be one of them.
FQSI_KERNEL void FQSI_TIER(add_odd_multiples)(const fqsi_base *base, const fqsi_unpacked *unpacked,
                                              const uint16_t *factors, const uint8_t *row) {
    enum { most = FQSI_MAX_PLANES / 2 };
    fqsi_unpacked to = *unpacked;
    const size_t degree = base->whole.degree;
    const bool sums_fit = fqsi_sums_fit(base);
    const FQSI_VECTOR p = FQSI_TIER(splat_half)(base->order), inverse = FQSI_TIER(splat_half)(base->order_inverse);
    FQSI_VECTOR scaled[most * most], divided[most * most];
    for (size_t col = 0; col < to.cols; col += FQSI_VECTOR_BYTES / 2) {
        for (size_t j = 0; j < degree; j++)
            for (size_t i = 0, at = j; i < degree; i++, at += degree) {
                const FQSI_VECTOR x = j ? scaled[(degree - 1) * degree + j - 1] : FQSI_TIER(load)(row + i * to.segment);
                const FQSI_VECTOR y = FQSI_TIER(splat_half)(j ? base->whole.reduction[i] : base->two_to_32);
                scaled[at] = FQSI_TIER(add_product)(i && j ? scaled[at - degree - 1] : FQSI_TIER(zero)(), y, x,
                                                    FQSI_TIER(multiply_low)(x, inverse), p);
                divided[at] = FQSI_TIER(multiply_low)(scaled[at], inverse);
            }
        if (sums_fit && degree == 1)
            FQSI_TIER(add_odd_strip)(to, factors, scaled, divided, p, 1, true);
        else if (sums_fit && degree == 2)
            FQSI_TIER(add_odd_strip)(to, factors, scaled, divided, p, 2, true);
        else
            FQSI_TIER(add_odd_strip)(to, factors, scaled, divided, p, degree, sums_fit);
        to.entries += FQSI_VECTOR_BYTES;
        row += FQSI_VECTOR_BYTES;
    }
}

static inline const fqsi_unpacked_kernels *FQSI_TIER(unpacked_odd)(void) {
    FQSI_DESCRIPTOR fqsi_unpacked_kernels kernels = {FQSI_VECTOR_BYTES, FQSI_TIER(add_odd_multiples)};
    return &kernels;
}
