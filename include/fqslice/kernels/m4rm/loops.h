// Template: the inner loops of m4rm.h. Parameters: an open instruction set and a row of base_rings.h.

enum {
    // Narrow vectors make small entries, and leave room for longer tables.
    FQSI_OWN(bits) = FQSI_LANES == 8                       ? (FQSI_PLANES <= 3 ? 6 : 5)
                     : FQSI_LANES == 4 || FQSI_PLANES == 1 ? 7
                                                           : 8,
    // Many CPUs have 32 KiB of L1, and the strip of C needs a little of it. Z/256 cannot leave it any.
    FQSI_OWN(tables_in_l1) = (FQSI_PLANES < 8 ? 28672 : 32768) / (sizeof(FQSI_SLICE) << FQSI_OWN(bits)),
    FQSI_OWN(tables_in_chunk) = (FQSI_PLANES == 1 ? 56 : 28) / FQSI_OWN(bits),
    FQSI_OWN(tables) =
        FQSI_OWN(tables_in_l1) < FQSI_OWN(tables_in_chunk) ? FQSI_OWN(tables_in_l1) : FQSI_OWN(tables_in_chunk),
    // An adder is one long chain of dependent gates, so independent rows must be in flight to fill the CPU's pipes.
    FQSI_OWN(together) = FQSI_PLANES > 3 || FQSI_LANES == 1 ? 1
                         : FQSI_REGISTERS == 32             ? 4
                         : FQSI_PLANES == 3                 ? 3
                                                            : 2,
    // Indices are stored shifted, so that x86's addressing can do the rest of the multiplication by an entry's size.
    FQSI_OWN(index_shift) = (FQSI_LANES == 8 ? 3 : FQSI_LANES / 2) + (FQSI_PLANES == 2),
    // Measured. The faster the kernel, the larger a product must be to repay a level's additions.
    FQSI_OWN(strassen_cutoff) = (FQSI_PLANES == 1   ? 3500
                                 : FQSI_PLANES == 2 ? 2000
                                                    : 1000) +
                                (FQSI_LANES == 8 ? 1000 : 0)
};

// Fills a table of 2^bits entries, in which entry 0 and the powers of two are in place.
FQSI_KERNEL void FQSI_OWN(m4rm_tabulate)(uint64_t *table, unsigned bits) {
    for (size_t size = 2; size < (size_t)1 << bits; size *= 2) {
        const FQSI_SLICE row = FQSI_OWN(load_slice)(table, size);
        for (size_t i = 1; i < size; i++)
            FQSI_OWN(store_slice)(table, size + i, FQSI_OP(add)(FQSI_OWN(load_slice)(table, i), row));
    }
}

FQSI_KERNEL void FQSI_OWN(m4rm_pass)(uint64_t *strip, size_t rows, const uint64_t *tables, const void *packed,
                                     unsigned bits) {
#if FQSI_PLANES == 1
    const uint64_t *chunks = (const uint64_t *)packed, mask = fqsi_low_bits(bits) << FQSI_OWN(index_shift);
#else
    const uint32_t *chunks = (const uint32_t *)packed, mask = ((1U << bits) - 1) << FQSI_OWN(index_shift);
#endif
    for (size_t i = 0; i < rows; i += FQSI_OWN(together), chunks += (size_t)FQSI_OWN(together) * FQSI_PLANES) {
        FQSI_SLICE sum[FQSI_OWN(together)];
        FQSI_VECTOR carry[FQSI_OWN(together)];
        FQSI_UNROLL
        for (size_t r = 0; r < FQSI_OWN(together); r++) {
            sum[r] = FQSI_OWN(load_slice)(strip, i + r);
            carry[r] = FQSI_TIER(zero)();
        }
#if FQSI_PLANES <= 2 // from three planes on, a table's work dwarfs the loop's
        FQSI_UNROLL
#else
        FQSI_NO_UNROLL
#endif
        for (unsigned t = 0; t < FQSI_OWN(tables); t++) {
            const char *const table = (const char *)tables + (t * sizeof(FQSI_SLICE) << FQSI_OWN(bits));
            FQSI_UNROLL
            for (int d = FQSI_PLANES - 1; d >= 0; d--) {
                FQSI_UNROLL
                for (int r = 0; r < FQSI_OWN(together); r++) {
                    const size_t index = fqsi_keep_scalar((size_t)((chunks[r * FQSI_PLANES + d] >> (t * bits)) & mask));
                    const void *const term = table + index * (sizeof(FQSI_SLICE) >> FQSI_OWN(index_shift));
                    FQSI_OWN(accumulate)(&sum[r], &carry[r], (const FQSI_SLICE *)term, d);
                }
            }
        }
        FQSI_UNROLL
        for (size_t r = 0; r < FQSI_OWN(together); r++)
            FQSI_OWN(store_slice)(strip, i + r, FQSI_OWN(settle)(sum[r], carry[r]));
    }
}
