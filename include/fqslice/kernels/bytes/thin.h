// Template: products with few rows or few columns, by 16-bit dot products. They read the large operand once.
// Parameters: an open instruction set, after residues.h.
//
// Eight planes become bytes by transposing bits across eight vectors: byte b of a word of vector t is then entry 8b + t
// of that word. Nothing here needs them in order. Planes from the ninth on make a second byte, whose factor is 256
// times the first one's. Factors are centred, so a term is at most 255 p / 2 in size. A lane takes up to 128 terms
// between reductions, which 16320 p makes positive and leaves below 2^31.

// A reduced sum, ready for more terms.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(lifted)(FQSI_VECTOR sum, unsigned order) {
    return (FQSI_VECTOR)((FQSI_TIER(u32))sum + 16320 * order);
}

static inline uint16_t FQSI_TIER(thin_factor)(const fqsi_base *base, unsigned entry, size_t first_plane) {
    const unsigned x = first_plane ? 256 * entry % base->order : entry;
    return (uint16_t)(2 * x > base->order ? x - base->order : x);
}

FQSI_HELPER void FQSI_TIER(planes_to_bytes)(FQSI_VECTOR v[8], bool unit_sign) {
    if (unit_sign)
        v[0] ^= v[1];
    FQSI_TIER(swap_among)(v, 8, 1);
}

// Some entries of a column, one to a lane.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(column_entries)(const fqsi_base *base, const fqsi_block *m, size_t top, size_t col) {
    FQSI_TIER(u64) entries = (FQSI_TIER(u64))FQSI_TIER(zero)();
    for (size_t d = base->planes; d-- > 0;) {
        const FQSI_VECTOR words = FQSI_TIER(gather)(fqsi_block_row(m, d, top), m->stride, m->rows - top);
        entries = (base->unit_sign ? entries : entries + entries) + ((FQSI_TIER(u64))words >> col & 1);
    }
    return (FQSI_VECTOR)entries;
}

// For each word of the inner dimension and each byte of an entry, 16 words: entry 16h + s is half h of word s.
FQSI_KERNEL void FQSI_TIER(byte_dots_factors)(const fqsi_task *task, size_t col) {
    const fqsi_base *const base = task->base;
    const fqsi_block b = task->b;
    uint64_t *factors = (uint64_t *)task->scratch;
    for (size_t top = 0; top < b.rows; top += 64) {
        uint64_t entries[64];
        const size_t count = fqsi_min(b.rows - top, 64);
        for (size_t k = 0; k < count; k += FQSI_LANES)
            FQSI_TIER(store)(entries + k, FQSI_TIER(column_entries)(base, &b, top + k, col));
        for (size_t first = 0; first < base->planes; first += 8, factors += 16)
            for (size_t s = 0; s < 16; s++) {
                uint64_t four = 0;
                for (size_t k = s; k < count; k += 16)
                    four |= (uint64_t)FQSI_TIER(thin_factor)(base, (unsigned)entries[k], first) << (k - s);
                factors[s] = four;
            }
    }
}

// A row of A is in each lane.
FQSI_KERNEL void FQSI_TIER(byte_dots_multiply)(const fqsi_task *task) {
    const fqsi_block a = task->a, c = task->c;
    const unsigned order = task->base->order, planes = task->base->planes;
    const bool unit_sign = task->base->unit_sign;
    const FQSI_VECTOR low = FQSI_TIER(splat_half)(255);
    for (size_t col = 0; col < c.cols; col++) {
        FQSI_TIER(byte_dots_factors)(task, col);
        for (size_t top = 0; top < a.rows; top += FQSI_LANES) {
            const uint64_t *factors = (const uint64_t *)task->scratch;
            const size_t count = fqsi_min(a.rows - top, FQSI_LANES);
            FQSI_VECTOR sum =
                task->accumulate ? FQSI_TIER(column_entries)(task->base, &c, top, col) : FQSI_TIER(zero)();
            for (size_t w = 0, steps = 0; w < fqsi_words(a.cols); w++)
                for (size_t first = 0; first < planes; first += 8, factors += 16, steps++) {
                    if (steps % 4 == 0)
                        sum = FQSI_TIER(lifted)(steps ? FQSI_TIER(residue)(sum, order) : sum, order);
                    const uint64_t *const word = fqsi_block_row(&a, first, top) + w;
                    FQSI_VECTOR v[8];
                    FQSI_UNROLL
                    for (size_t d = 0; d < 8; d++)
                        v[d] = first + d < planes ? FQSI_TIER(gather)(word + d * a.plane_stride, a.stride, count)
                                                  : FQSI_TIER(zero)();
                    FQSI_TIER(planes_to_bytes)(v, unit_sign);
                    FQSI_UNROLL
                    for (size_t t = 0; t < 8; t++) {
                        sum = FQSI_TIER(dot_halves)(sum, v[t] & low, FQSI_TIER(splat)(factors[t]));
                        sum = FQSI_TIER(dot_halves)(sum, (FQSI_VECTOR)((FQSI_TIER(u16))v[t] >> 8),
                                                    FQSI_TIER(splat)(factors[8 + t]));
                    }
                }
            uint64_t pairs[FQSI_LANES];
            FQSI_TIER(store)(pairs, FQSI_TIER(residue)(sum, order));
            for (size_t i = 0; i < count; i++) {
                const unsigned total = (uint32_t)pairs[i] + (uint32_t)(pairs[i] >> 32);
                uint64_t *word = fqsi_block_row(&c, 0, top + i);
                uint64_t bits = fqsi_encode(unit_sign, total < order ? total : total - order);
                for (unsigned d = 0; d < planes; d++, word += c.plane_stride, bits >>= 1)
                    fqsi_merge_bits(word, bits << col, UINT64_C(1) << col);
            }
        }
    }
}

static inline double FQSI_TIER(byte_dots_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double cols = fqsi_units(shape->cols, 1), factors = cols * fqsi_units(shape->inner, 1);
    const double groups = cols * fqsi_units(shape->rows, FQSI_LANES), entries = cols * fqsi_units(shape->rows, 1);
    const double words = fqsi_units(shape->inner, 64), limbs = fqsi_units(base->planes, 8), planes = base->planes;
    const double counts[] = {1,
                             cols,
                             cols * words * limbs,
                             factors * limbs,
                             factors * planes,
                             groups,
                             groups * words * limbs,
                             groups * words * planes,
                             entries,
                             entries * planes};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(byte_dots_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint, 0, 0, fqsi_words(shape->inner) * 2 * 16 * sizeof(uint64_t));
}

static inline const fqsi_kernel *FQSI_TIER(byte_dots)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "byte-dots",
        .block = {.rows = 1 << 20, .inner = 4096, .cols = 64},
        .cost = FQSI_TIER(byte_dots_cost),
        .multiply = FQSI_TIER(byte_dots_multiply),
        .footprint = FQSI_TIER(byte_dots_footprint),
    };
    return &kernel;
}

// Adds up to 64 rows of a strip of B, two at a time. Lane l of sums[t][j] belongs to byte 4l + j of vector t.
FQSI_KERNEL void FQSI_TIER(byte_sums_add)(FQSI_VECTOR sums[8][4], const fqsi_base *base, const fqsi_block *strip,
                                          const uint16_t *entries) {
    const fqsi_block b = *strip;
    const size_t words = fqsi_words(b.cols), planes = base->planes;
    for (size_t t = 0; t < 32; t++)
        sums[t / 4][t % 4] = FQSI_TIER(lifted)(sums[t / 4][t % 4], base->order);
    for (size_t first = 0; first < planes; first += 8)
        for (size_t k = 0; k < b.rows; k += 2) {
            FQSI_VECTOR rows[2][8];
            uint32_t pair = 0;
            FQSI_NO_UNROLL
            for (size_t i = 0; i < 2; i++) {
                const uint64_t *const row = fqsi_block_row(&b, first, fqsi_min(k + i, b.rows - 1));
                FQSI_VECTOR v[8];
                FQSI_UNROLL
                for (size_t d = 0; d < 8; d++)
                    v[d] =
                        first + d < planes ? FQSI_TIER(load_words)(row + d * b.plane_stride, words) : FQSI_TIER(zero)();
                FQSI_TIER(planes_to_bytes)(v, base->unit_sign);
                FQSI_UNROLL
                for (size_t t = 0; t < 8; t++)
                    rows[i][t] = v[t];
                pair |= (uint32_t)FQSI_TIER(thin_factor)(base, k + i < b.rows ? entries[k + i] : 0, first) << (16 * i);
            }
            const FQSI_VECTOR factors = FQSI_TIER(splat_four)(&pair);
            for (size_t t = 0; t < 8; t++) {
                FQSI_VECTOR x[2] = {rows[0][t], rows[1][t]};
                FQSI_TIER(swap_halves)(&x[0], &x[1], 16);
                FQSI_UNROLL
                for (size_t j = 0; j < 4; j++)
                    sums[t][j] = FQSI_TIER(dot_halves)(
                        sums[t][j], (FQSI_VECTOR)((FQSI_TIER(u16))x[j / 2] >> (j % 2 * 8) & 255), factors);
            }
        }
    for (size_t t = 0; t < 32; t++)
        sums[t / 4][t % 4] = FQSI_TIER(residue)(sums[t / 4][t % 4], base->order);
}

FQSI_KERNEL void FQSI_TIER(byte_sums_multiply)(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_unpacked entries = {(uint8_t *)task->scratch, 1, task->a.cols, 2, 0, 0};
    for (size_t i = 0; i < task->c.rows; i++) {
        const fqsi_block row = fqsi_block_rows(&task->a, i, 1);
        base->convert.unpack(&entries, &row, base->planes, base->unit_sign);
        for (size_t col = 0; col < task->c.cols; col += FQSI_VECTOR_BITS) {
            const size_t cols = fqsi_min(task->c.cols - col, FQSI_VECTOR_BITS);
            FQSI_VECTOR sums[8][4], planes[16];
            memset(sums, 0, sizeof sums);
            for (size_t k = 0; k < row.cols; k += 64) {
                const fqsi_block strip = fqsi_block_part(&task->b, k, col, fqsi_min(row.cols - k, 64), cols);
                FQSI_TIER(byte_sums_add)(sums, base, &strip, (const uint16_t *)task->scratch + k);
            }
            for (unsigned first = 0; first < base->planes; first += 8) {
                for (size_t t = 0; t < 8; t++) {
                    FQSI_TIER(u32) bytes = (FQSI_TIER(u32))FQSI_TIER(zero)();
                    for (unsigned j = 0; j < 4; j++)
                        bytes |= ((FQSI_TIER(u32))sums[t][j] >> first & 255) << (8 * j);
                    planes[first + t] = (FQSI_VECTOR)bytes;
                }
                FQSI_TIER(swap_among)(planes + first, 8, 1);
            }
            if (base->unit_sign)
                planes[0] |= planes[1];
            uint64_t words[16][FQSI_LANES];
            memcpy(words, planes, base->planes * sizeof planes[0]);
            const fqsi_block product = {words[0], 1, cols, 0, FQSI_LANES};
            const fqsi_block c = fqsi_block_part(&task->c, i, col, 1, cols);
            if (task->accumulate)
                fqsi_combine(base, &c, &c, &product, 1);
            else
                fqsi_block_assign(&c, &product, base->planes);
        }
    }
}

static inline double FQSI_TIER(byte_sums_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, 1), strips = rows * fqsi_units(shape->cols, FQSI_VECTOR_BITS);
    const double pairs = strips * fqsi_units(shape->inner, 2), limbs = fqsi_units(base->planes, 8);
    const double counts[] = {1,
                             rows,
                             strips * fqsi_units(shape->inner, 256),
                             strips * base->planes,
                             strips * fqsi_units(shape->inner, 64),
                             pairs * limbs,
                             pairs * base->planes};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(byte_sums_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint, 0, 0, 2 * fqsi_round_up(shape->inner, 64));
}

static inline const fqsi_kernel *FQSI_TIER(byte_sums)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "byte-sums",
        .block = {.rows = 1 << 20, .inner = 256, .cols = 1 << 12},
        .cost = FQSI_TIER(byte_sums_cost),
        .multiply = FQSI_TIER(byte_sums_multiply),
        .footprint = FQSI_TIER(byte_sums_footprint),
    };
    return &kernel;
}
