// How an element of a base ring lies in the bit planes: in plain binary, or for GF(3) as a unit and a sign.
#ifndef FQSI_KERNELS_ENCODING_H
#define FQSI_KERNELS_ENCODING_H

#include "base_ring.h"

// What a bit in each plane adds to an element.
static inline const uint8_t *fqsi_weights(bool unit_sign) {
    static const uint8_t weights[9] = {1, 1, 2, 4, 8, 16, 32, 64, 128};
    return weights + !unit_sign;
}

// The planes' bits for an element, and back.
static inline unsigned fqsi_encode(bool unit_sign, unsigned value) {
    return unit_sign ? value | value >> 1 : value;
}

static inline unsigned fqsi_decode(bool unit_sign, unsigned bits) {
    return unit_sign ? bits - (bits >> 1) : bits;
}

static inline unsigned fqsi_base_get(const fqsi_base *base, const fqsi_block *block, size_t row, size_t col) {
    unsigned bits = 0;
    for (unsigned d = 0; d < base->planes; d++)
        bits |= (unsigned)((fqsi_block_row(block, d, row)[col / 64] >> col % 64) & 1) << d;
    return fqsi_decode(base->unit_sign, bits);
}

static inline void fqsi_base_set(const fqsi_base *base, const fqsi_block *block, size_t row, size_t col,
                                 unsigned value) {
    const uint64_t bits = fqsi_encode(base->unit_sign, value);
    for (unsigned d = 0; d < base->planes; d++)
        fqsi_merge_bits(fqsi_block_row(block, d, row) + col / 64, bits >> d << col % 64, UINT64_C(1) << col % 64);
}

// Over GF(2^n), multiplies by z the entries whose planes are these words.
static inline void fqsi_words_times_z(const fqsi_whole_field *field, uint64_t planes[FQSI_MAX_DEGREE]) {
    const uint64_t top = planes[field->degree - 1];
    for (unsigned d = field->degree; d-- > 0;)
        planes[d] = (d ? planes[d - 1] : 0) ^ (top & (0 - (uint64_t)((field->top_power >> d) & 1)));
}

#endif
