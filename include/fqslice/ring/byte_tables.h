// The tables of a field of up to 256 elements that the kernels on bytes look up.
#ifndef FQSI_RING_BYTE_TABLES_H
#define FQSI_RING_BYTE_TABLES_H

#include "ring.h"

// The tables start as zeros, and the entries that no element can ask for stay so.
static inline void fqsi_tabulate_bytes(fqs_ring *ring, fqsi_byte_tables *tables) {
    const uint32_t order = ring->algebra.order, p = ring->algebra.radix, factors = p == 2 ? order : p;
    const fqsi_log_tables *const field = &ring->small_field;
    ring->base.byte_tables = tables;
    for (uint32_t x = 1; x < order; x++) {
        tables->minus_reciprocals[x] = (uint8_t)fqsi_times_by_logs(field, p - 1, fqsi_ring_reciprocal(ring, x));
        if (p != 2) {
            tables->times_z[x] = (uint8_t)fqsi_times_by_logs(field, x, p % order);
            fqsi_digits(&ring->algebra, tables->digits[x], x);
        }
    }
    if (p != 2)
        fqsi_digits(&ring->algebra, tables->modulus, ring->algebra.modulus);
    for (uint32_t nibble = 1; nibble < 16; nibble++) {
        const uint32_t low = nibble % factors, high = 16 * nibble % factors;
        for (uint32_t x = 1; x < factors; x++) {
            tables->times_low[x][nibble] = (uint8_t)fqsi_times_by_logs(field, x, low);
            tables->times_high[x][nibble] = (uint8_t)fqsi_times_by_logs(field, x, high);
        }
    }
    for (uint32_t x = 1; p == 2 && x < order; x++)
        for (unsigned j = 0; j < ring->algebra.degree; j++) {
            const uint64_t column = fqsi_times_by_logs(field, x, 1U << j);
            tables->matrices[x] |= (column * UINT64_C(0x8040201008040201) >> 7 & FQSI_EVERY_BYTE) << j;
        }
}

#endif
