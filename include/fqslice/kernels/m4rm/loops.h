// Template: the inner loops of m4rm.h, and its descriptor.
// Parameters: an open instruction set, a row of base_rings.h, and the tier's FQSI_M4RM_ numbers.

enum {
    FQSI_OWN(bits) = FQSI_M4RM_BITS,
    FQSI_OWN(tables) = FQSI_M4RM_TABLES,
    FQSI_OWN(together) = FQSI_M4RM_TOGETHER,
    // Indices are stored shifted, so that x86's addressing can do the rest of the multiplication by an entry's size.
    FQSI_OWN(index_shift) = __builtin_ctz(FQSI_LANES) + (FQSI_PLANES == 2)
};
FQSI_STATIC_ASSERT(FQSI_OWN(index_shift) + FQSI_M4RM_BITS * FQSI_M4RM_TABLES <= (FQSI_PLANES == 1 ? 64 : 32),
                   "the indices of a pass must fit in a chunk");

// Entry i of a table is the sum of the rows that the bits of i select. They are at most a vector wide.
FQSI_KERNEL void FQSI_OWN(m4rm_tabulate)(uint64_t *table, const fqsi_block *block) {
    const fqsi_block rows = *block;
    FQSI_OWN(store_slice)(table, 0, FQSI_OWN(constant)(0));
    for (size_t k = 0, size = 1; k < rows.rows; k++, size *= 2) {
        FQSI_NO_UNROLL
        for (size_t d = 0; d < FQSI_PLANES; d++)
            FQSI_TIER(store)(table + (size * FQSI_PLANES + d) * FQSI_LANES,
                             FQSI_TIER(load_words)(fqsi_block_row(&rows, d, k), fqsi_words(rows.cols)));
        const FQSI_SLICE row = FQSI_OWN(load_slice)(table, size);
        for (size_t i = 1; i < size; i++)
            FQSI_OWN(store_slice)(table, size + i, FQSI_OP(add)(FQSI_OWN(load_slice)(table, i), row));
    }
}

// Adds the entry that plane d has chosen in table t. Over GF(2), a three-input gate can add those of two tables.
FQSI_SPECIALISED void FQSI_OWN(m4rm_add)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d, unsigned t,
                                         bool in_twos) {
#if FQSI_PLANES == 1 && defined(FQSI_OPTIONAL_XOR3)
    FQSI_STATIC_ASSERT(FQSI_OWN(tables) % 2 == 0, "the tables must pair up");
    if (in_twos && t % 2 == 0)
        *carry = term->plane[0];
    else if (in_twos)
        sum->plane[0] = FQSI_TIER(optional_xor3)(sum->plane[0], *carry, term->plane[0]);
#endif
    (void)t;
    if (!in_twos)
        FQSI_OWN(accumulate)(sum, carry, term, d);
}

FQSI_SPECIALISED void FQSI_OWN(m4rm_look_up)(uint64_t *strip, size_t rows, const uint64_t *tables, const void *packed,
                                             unsigned bits, bool in_twos) {
#if FQSI_PLANES == 1
    const uint64_t *chunks = (const uint64_t *)packed, mask = fqsi_low_bits(bits) << FQSI_OWN(index_shift);
#else
    const uint32_t *chunks = (const uint32_t *)packed, mask = ((1U << bits) - 1) << FQSI_OWN(index_shift);
#endif
    for (size_t i = 0; i < rows; i += FQSI_OWN(together), chunks += (size_t)FQSI_PLANES * FQSI_OWN(together)) {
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
                    FQSI_OWN(m4rm_add)(&sum[r], &carry[r], (const FQSI_SLICE *)term, d, t, in_twos);
                }
            }
        }
        FQSI_UNROLL
        for (size_t r = 0; r < FQSI_OWN(together); r++)
            FQSI_OWN(store_slice)(strip, i + r, FQSI_OWN(settle)(sum[r], carry[r]));
    }
}

FQSI_KERNEL void FQSI_OWN(m4rm_pass)(const fqsi_base *base, uint64_t *strip, size_t rows, const uint64_t *tables,
                                     const void *packed, unsigned bits) {
#if FQSI_PLANES == 1 && defined(FQSI_OPTIONAL_XOR3)
    if (base->features & FQSI_OPTIONAL_XOR3) {
        FQSI_OWN(m4rm_look_up)(strip, rows, tables, packed, bits, true);
        return;
    }
#endif
    (void)base;
    FQSI_OWN(m4rm_look_up)(strip, rows, tables, packed, bits, false);
}

static inline bool FQSI_OWN(m4rm_prepare)(fqsi_base *base) {
    FQSI_DESCRIPTOR fqsi_m4rm_loops loops = {
        .bits = FQSI_OWN(bits),
        .tables = FQSI_OWN(tables),
        .together = FQSI_OWN(together),
        .index_shift = FQSI_OWN(index_shift),
        .tabulate = FQSI_OWN(m4rm_tabulate),
        .pass = FQSI_OWN(m4rm_pass),
    };
    base->m4rm = &loops;
    return true;
}

static inline const fqsi_kernel *FQSI_OWN(m4rm)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "m4rm",
        // The widest vectors leave three planes so few rows a pass that packed A takes 2.7 times the room of A.
        .block = {.rows = FQSI_PLANES == 1 ? 4096 : 2048,
                  .inner = FQSI_LANES == 8 && FQSI_PLANES == 3 ? 768 : 2048,
                  .cols = 1 << 14},
        .cost = fqsi_m4rm_cost,
        .multiply = fqsi_m4rm_multiply,
        .pack_left = fqsi_m4rm_pack,
        .footprint = fqsi_m4rm_footprint,
        .prepare = FQSI_OWN(m4rm_prepare),
        .col_unit = FQSI_VECTOR_BITS,
        .strassen_cutoff = FQSI_M4RM_CUTOFF,
    };
    return &kernel;
}
