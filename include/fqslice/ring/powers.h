// Tables between a field's elements and their exponents.
#ifndef FQSI_RING_POWERS_H
#define FQSI_RING_POWERS_H

#include "ring.h"

typedef enum { FQSI_POWERS, FQSI_LOGARITHMS } fqsi_power_table;

// The powers of z, or in a prime field those of the generator, for the caller to release. Logarithms need that base to
// be primitive.
FQSI_CHECKED fqs_status fqsi_new_power_table(uint16_t **table, const fqs_ring *ring, fqsi_power_table kind) {
    const fqsi_algebra *const k = &ring->algebra;
    *table = (uint16_t *)fqsi_allocate(&ring->allocator, k->order * sizeof **table, true);
    FQSI_TRY(fqsi_allocated(*table));
    for (uint32_t e = 0, x = 1; e + 1 < k->order; e++) {
        (*table)[kind == FQSI_POWERS ? e : x] = (uint16_t)(kind == FQSI_POWERS ? x : e);
        x = k->degree > 1 ? fqsi_times_z(k, x) : fqsi_times(k, x, ring->generator);
    }
    return FQS_OK;
}

#endif
