// The tables of a field of up to 256 elements: its logarithms, and what the kernels on bytes look up.
#ifndef FQSI_RING_BYTE_TABLES_H
#define FQSI_RING_BYTE_TABLES_H

#include "ring.h"

// The powers go round twice, so that a sum of two logarithms needs no reduction.
static inline void fqsi_tabulate_logarithms(fqs_ring *ring) {
    const uint32_t units = ring->algebra.order - 1;
    for (uint32_t e = 0, x = 1; e < units; e++, x = fqsi_times(&ring->algebra, x, ring->generator)) {
        ring->logs[x] = (uint8_t)e;
        ring->powers[e] = ring->powers[e + units] = (uint8_t)x;
    }
}

static inline uint8_t fqsi_times_by_logarithms(const fqs_ring *ring, uint32_t x, uint32_t y) {
    return x && y ? ring->powers[ring->logs[x] + ring->logs[y]] : 0;
}

// The tables start as zeros, and the entries that no element can ask for stay so.
static inline void fqsi_tabulate_bytes(fqs_ring *ring, fqsi_byte_tables *tables) {
    const uint32_t order = ring->algebra.order, p = ring->algebra.radix, factors = p == 2 ? order : p;
    ring->base.byte_tables = tables;
    fqsi_tabulate_logarithms(ring);
    for (uint32_t x = 1; x < order; x++) {
        tables->minus_reciprocals[x] = fqsi_times_by_logarithms(ring, p - 1, fqsi_ring_reciprocal(ring, x));
        if (p != 2) {
            tables->times_z[x] = fqsi_times_by_logarithms(ring, x, p % order);
            fqsi_digits(&ring->algebra, tables->digits[x], x);
        }
    }
    if (p != 2)
        fqsi_digits(&ring->algebra, tables->modulus, ring->algebra.modulus);
    for (uint32_t nibble = 1; nibble < 16; nibble++) {
        const uint32_t low = nibble % factors, high = 16 * nibble % factors;
        for (uint32_t x = 1; x < factors; x++) {
            tables->times_low[x][nibble] = fqsi_times_by_logarithms(ring, x, low);
            tables->times_high[x][nibble] = fqsi_times_by_logarithms(ring, x, high);
        }
    }
    for (uint32_t x = 1; p == 2 && x < order; x++)
        for (unsigned j = 0; j < ring->algebra.degree; j++) {
            const uint64_t column = fqsi_times_by_logarithms(ring, x, 1U << j);
            tables->matrices[x] |= (column * UINT64_C(0x8040201008040201) >> 7 & FQSI_EVERY_BYTE) << j;
        }
}

#endif
