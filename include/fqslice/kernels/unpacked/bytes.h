// Template: multiples of rows over a field of up to 256 elements, with a byte to each of the rows' integers.
// Parameters: an open instruction set with `lookup`.
//
// Multiplying by a constant is linear, so it takes a lookup in the constant's table for each nibble of the other
// factor. In characteristic 2, GFNI does it in one instruction. The one operation here is to subtract a multiple.

// A vector of entries that is ready to be multiplied.
typedef struct FQSI_TIER(nibbles) {
    FQSI_VECTOR low, high;
} FQSI_TIER(nibbles);

// A field's arithmetic. The kind is always a constant, so each kind's loops are compiled apart.
typedef struct FQSI_TIER(byte_field) {
    fqsi_byte_kind kind;
    const fqsi_byte_tables *tables;
    FQSI_VECTOR prime, fifteen;
} FQSI_TIER(byte_field);

FQSI_SPECIALISED FQSI_TIER(byte_field) FQSI_TIER(byte_field_of)(const fqsi_base *base, fqsi_byte_kind kind) {
    // If GCC knew the last constant, it would build it afresh for each pivot.
    return FQSI_MAKE(FQSI_TIER(byte_field), kind, base->byte_tables, FQSI_TIER(splat_byte)(base->order),
                     FQSI_TIER(splat_byte)((unsigned)fqsi_opaque(15)));
}

FQSI_SPECIALISED FQSI_TIER(nibbles) FQSI_TIER(nibbles_of)(FQSI_TIER(byte_field) field, FQSI_VECTOR x) {
    if (fqsi_needs_two_lookups(field.kind))
        return FQSI_MAKE(FQSI_TIER(nibbles), x & field.fifteen, FQSI_TIER(shift_right)(x, 4) & field.fifteen);
    return FQSI_MAKE(FQSI_TIER(nibbles), x, x);
}

FQSI_SPECIALISED FQSI_VECTOR FQSI_TIER(subtract_entries)(FQSI_TIER(byte_field) field, FQSI_VECTOR x, FQSI_VECTOR y) {
    if (fqsi_is_binary(field.kind))
        return x ^ y;
    if (field.kind == FQSI_PRIME_TO_251)
        return FQSI_TIER(subtract_bytes_modulo)(x, y, field.prime);
    const FQSI_VECTOR difference = FQSI_TIER(subtract_bytes)(x, y);
    return FQSI_TIER(min_bytes)(difference, FQSI_TIER(add_bytes)(difference, field.prime));
}

// x - factor y. In odd characteristic, the factor is in the prime field.
FQSI_SPECIALISED FQSI_VECTOR FQSI_TIER(subtract_multiple)(FQSI_TIER(byte_field) field, FQSI_VECTOR x, size_t factor,
                                                          FQSI_TIER(nibbles) y) {
#ifdef FQSI_HAS_AFFINE
    FQSI_VECTOR matrix = FQSI_TIER(splat)(field.tables->matrices[factor]);
#if defined(__clang__) && !defined(FQSI_EMULATE)
    __asm__("" : "+v"(matrix)); // Clang before 20 miscompiles a broadcast that it merges into the instruction
#endif
    return x ^ FQSI_TIER(affine)(y.low, matrix);
#else
    x = FQSI_TIER(subtract_entries)(field, x, FQSI_TIER(lookup)(field.tables->times_low[factor], y.low));
    if (fqsi_needs_two_lookups(field.kind))
        x = FQSI_TIER(subtract_entries)(field, x, FQSI_TIER(lookup)(field.tables->times_high[factor], y.high));
    return x;
#endif
}

// From each row of a strip of one or two vectors, subtracts its combination of up to four sources. The counts are
// constants. A row's factors are read before it is written, so they may lie in it.
FQSI_SPECIALISED void FQSI_TIER(subtract_from_strip)(FQSI_TIER(byte_field) field, fqsi_byte_strip strip,
                                                     FQSI_TIER(nibbles) sources[][2], size_t terms, size_t vectors) {
    for (size_t i = 0; i < strip.rows; i++, strip.first += strip.pitch, strip.factors += strip.factor_pitch) {
        FQSI_VECTOR x[2] = {FQSI_TIER(load)(strip.first), FQSI_TIER(load)(strip.first + (vectors - 1) * strip.apart)};
        FQSI_UNROLL
        for (size_t s = 0; s < 8; s++)
            if (s / 2 < terms && s % 2 < vectors)
                x[s % 2] = FQSI_TIER(subtract_multiple)(field, x[s % 2], strip.factors[s / 2], sources[s / 2][s % 2]);
        FQSI_TIER(store)(strip.first, x[0]);
        if (vectors == 2)
            FQSI_TIER(store)(strip.first + strip.apart, x[1]);
    }
}

// C += A B on one or two vectors of columns, in characteristic 2. The entries of A past its last column are zero.
FQSI_SPECIALISED void FQSI_TIER(add_binary_strip)(FQSI_TIER(byte_field) field, fqsi_unpacked c, fqsi_unpacked a,
                                                  fqsi_unpacked b, size_t col, size_t vectors) {
    const size_t terms = fqsi_needs_two_lookups(field.kind) ? 2 : 4; // as many as fit the registers
    for (size_t k = 0; k < b.rows; k += terms) {
        FQSI_TIER(nibbles) sources[4][2];
        FQSI_UNROLL
        for (size_t s = 0; s < 8; s++)
            if (s / 2 < terms && s % 2 < vectors)
                sources[s / 2][s % 2] =
                    FQSI_TIER(nibbles_of)(field, FQSI_TIER(load)(b.entries + fqsi_min(k + s / 2, b.rows - 1) * b.pitch +
                                                                 col + s % 2 * FQSI_VECTOR_BYTES));
        const fqsi_byte_strip strip = {c.entries + col, FQSI_VECTOR_BYTES, c.rows, c.pitch, a.entries + k, a.pitch};
        FQSI_TIER(subtract_from_strip)(field, strip, sources, terms, vectors);
    }
}

FQSI_SPECIALISED void FQSI_TIER(add_binary_product)(FQSI_TIER(byte_field) field, fqsi_unpacked c, fqsi_unpacked a,
                                                    fqsi_unpacked b) {
    size_t col = 0;
    for (; col + FQSI_VECTOR_BYTES < c.cols; col += 2 * FQSI_VECTOR_BYTES)
        FQSI_TIER(add_binary_strip)(field, c, a, b, col, 2);
    if (col < c.cols)
        FQSI_TIER(add_binary_strip)(field, c, a, b, col, 1);
}

FQSI_KERNEL void FQSI_TIER(add_binary_byte_product)(const fqsi_base *base, const fqsi_unpacked *c,
                                                    const fqsi_unpacked *a, const fqsi_unpacked *b) {
#ifndef FQSI_HAS_AFFINE
    if (base->whole.degree > 4) {
        FQSI_TIER(add_binary_product)(FQSI_TIER(byte_field_of)(base, FQSI_BINARY_BY_NIBBLES), *c, *a, *b);
        return;
    }
#endif
    FQSI_TIER(add_binary_product)(FQSI_TIER(byte_field_of)(base, FQSI_BINARY_AT_ONCE), *c, *a, *b);
}

#ifndef FQSI_HAS_AFFINE
// Over GF(p^n), a row is n rows over GF(p), and a multiple of it is a combination of the row times 1, z, z^2 and so on.
FQSI_SPECIALISED void FQSI_TIER(add_scaled_multiples)(FQSI_TIER(byte_field) field, size_t degree, fqsi_unpacked to,
                                                      fqsi_unpacked factors, const uint8_t *row, size_t row_segment,
                                                      size_t scalar) {
    for (size_t col = 0; col < to.cols; col += FQSI_VECTOR_BYTES) {
        FQSI_VECTOR minus[FQSI_MAX_ODD_BYTE_DEGREE + 1]; // the coefficients of -scalar z^j row
        FQSI_UNROLL
        for (size_t d = 0; d < FQSI_COUNT_OF(minus); d++)
            minus[d] = FQSI_TIER(zero)();
        for (size_t e = 0, element = scalar; e < degree; e++, element = field.tables->times_z[element]) {
            const FQSI_TIER(nibbles) x = FQSI_TIER(nibbles_of)(field, FQSI_TIER(load)(row + e * row_segment + col));
            for (size_t d = 0; d < degree; d++)
                minus[d] = FQSI_TIER(subtract_multiple)(field, minus[d], field.tables->digits[element][d], x);
        }
        for (size_t j = 0; j < degree; j++) {
            const FQSI_TIER(nibbles) top = FQSI_TIER(nibbles_of)(field, minus[degree - 1]);
            for (size_t d = degree; j > 0 && d-- > 0;)
                minus[d] = FQSI_TIER(subtract_multiple)(field, d ? minus[d - 1] : FQSI_TIER(zero)(),
                                                        field.tables->modulus[d], top);
            for (size_t d = 0; d < degree; d += 2) {
                FQSI_TIER(nibbles) sources[1][2] = {
                    {FQSI_TIER(nibbles_of)(field, minus[d]), FQSI_TIER(nibbles_of)(field, minus[d + 1])}};
                const fqsi_byte_strip strip = {to.entries + d * to.segment + col,     to.segment,   to.rows, to.pitch,
                                               factors.entries + j * factors.segment, factors.pitch};
                if (field.kind == FQSI_PRIME_TO_13 && d + 1 < degree)
                    FQSI_TIER(subtract_from_strip)(field, strip, sources, 1, 2);
                else
                    FQSI_TIER(subtract_from_strip)(field, strip, sources, 1, 1);
            }
        }
    }
}

// Adds to row i the scalar times the row, times the first entry in row i of the factors, in odd characteristic.
// The row may be one of those added to, but the factors may not lie in them.
FQSI_KERNEL void FQSI_TIER(add_odd_byte_multiples)(const fqsi_base *base, const fqsi_unpacked *to,
                                                   const fqsi_unpacked *factors, const uint8_t *row, size_t row_segment,
                                                   size_t scalar) {
    if (base->order <= 13)
        FQSI_TIER(add_scaled_multiples)(FQSI_TIER(byte_field_of)(base, FQSI_PRIME_TO_13), base->whole.degree, *to,
                                        *factors, row, row_segment, scalar);
    else
        FQSI_TIER(add_scaled_multiples)(FQSI_TIER(byte_field_of)(base, FQSI_PRIME_TO_251), 1, *to, *factors, row,
                                        row_segment, scalar);
}

FQSI_KERNEL void FQSI_TIER(add_odd_byte_product)(const fqsi_base *base, const fqsi_unpacked *c, const fqsi_unpacked *a,
                                                 const fqsi_unpacked *b) {
    fqsi_unpacked column = *a;
    for (size_t k = 0; k < b->rows; k++, column.entries++)
        FQSI_TIER(add_odd_byte_multiples)(base, c, &column, b->entries + k * b->pitch, b->segment, 1);
}
#endif
