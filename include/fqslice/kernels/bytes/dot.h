// Template: products by the CPU's dot product of bytes, which beats bitslicing over the wide rings.
// Parameters: an open instruction set with `dot`, after tiles.h, and the tier's FQSI_DOT_ numbers.
//
// A tile is a few rows of four vectors of 32-bit sums. Lane l of the j-th vector belongs to column 4l + j, so that
// packing B and narrowing the sums take shifts alone, and no shuffle.

static inline bool FQSI_TIER(dot_prepare)(fqsi_base *base) {
    return base->order - 1 <= FQSI_DOT_LIMIT;
}

// The steps whose sums a tile can hold. B is centred, so in pairs a step adds at most order (order - 1) in size to 16
// signed bits. Up to an order of 128 that leaves room for two steps, and vpmaddubsw never saturates.
static inline size_t FQSI_TIER(dot_run)(unsigned order) {
#ifdef FQSI_DOT_IN_PAIRS
    return 32767 / (order * (order - 1));
#else
    (void)order;
    return 256;
#endif
}

static inline double FQSI_TIER(dot_cost)(const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, FQSI_DOT_ROWS) * FQSI_DOT_ROWS, steps = fqsi_units(shape->inner, 4);
    const double vectors = fqsi_units(shape->cols, 64) * 64 / FQSI_VECTOR_BYTES, convert = 4.0 + 2.0 * base->planes;
    const double step = FQSI_DOT_CYCLES * (1 + 1.0 / (double)FQSI_TIER(dot_run)(base->order));
    return 60 +
           rows *
               (fqsi_units(shape->cols, FQSI_VECTOR_BYTES) * steps * step + vectors * (8 * FQSI_DOT_CYCLES + convert)) +
           convert * (4 * steps * vectors + rows * fqsi_units(shape->inner, FQSI_VECTOR_BYTES));
}

static inline fqsi_footprint FQSI_TIER(dot_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint, fqsi_round_up(shape->rows, FQSI_DOT_ROWS) * fqsi_round_up(shape->inner, 64),
                     fqsi_round_up(shape->inner, 4) * fqsi_round_up(shape->cols, 64), 0);
}

// Tile by tile and word by word, the rows' 64 bytes each. Rows past the end repeat the last.
FQSI_KERNEL void FQSI_TIER(dot_pack_left)(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const unsigned planes = task->base->planes;
    uint8_t *to = (uint8_t *)task->left;
    for (size_t top = 0; top < a.rows; top += FQSI_DOT_ROWS)
        for (size_t k = 0; k < a.cols; k += 64)
            for (size_t i = top; i < top + FQSI_DOT_ROWS; i++, to += 64) {
                const FQSI_TIER(bytes) entries =
                    FQSI_TIER(entries)(fqsi_block_row(&a, 0, fqsi_min(i, a.rows - 1)) + k / 64, a.plane_stride, planes,
                                       task->base->weights, fqsi_low_bits(a.cols - k));
                FQSI_TIER(store_bytes)(to, &entries);
            }
}

// The second factors are signed, so entries are centred.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(as_signed)(FQSI_VECTOR x, unsigned order) {
    const FQSI_TIER(u8) bytes = (FQSI_TIER(u8))x;
    return (FQSI_VECTOR)(bytes - ((FQSI_TIER(u8))(bytes >= (uint8_t)((order + 1) / 2)) & (uint8_t)order));
}

// For each vector of columns, a panel in which each 32-bit lane holds four rows of one column.
FQSI_KERNEL void FQSI_TIER(dot_pack_right)(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const unsigned planes = task->base->planes, order = task->base->order;
    const size_t depth = fqsi_round_up(b.rows, 4);
    for (size_t k = 0; k < depth; k += 4)
        for (size_t col = 0; col < b.cols; col += 64) {
            FQSI_TIER(bytes) rows[4];
            FQSI_UNROLL
            for (size_t i = 0; i < 4; i++)
                rows[i] = FQSI_TIER(entries)(fqsi_block_row(&b, 0, fqsi_min(k + i, b.rows - 1)) + col / 64,
                                             b.plane_stride, planes, task->base->weights, UINT64_MAX);
            FQSI_UNROLL
            for (size_t v = 0; v < FQSI_PER_WORD; v++) {
                FQSI_VECTOR *const to = (FQSI_VECTOR *)task->right + (col / FQSI_VECTOR_BYTES + v) * depth + k;
                FQSI_VECTOR x0 = rows[0].part[v], x1 = rows[1].part[v], x2 = rows[2].part[v], x3 = rows[3].part[v];
                FQSI_TIER(swap_halves)(&x0, &x2, 16);
                FQSI_TIER(swap_halves)(&x1, &x3, 16);
                FQSI_TIER(swap_halves)(&x0, &x1, 8);
                FQSI_TIER(swap_halves)(&x2, &x3, 8);
                to[0] = FQSI_TIER(as_signed)(x0, order);
                to[1] = FQSI_TIER(as_signed)(x1, order);
                to[2] = FQSI_TIER(as_signed)(x2, order);
                to[3] = FQSI_TIER(as_signed)(x3, order);
            }
        }
}

// A row of a tile, as reduced bytes. A block has at most 1024 terms, each less than 128 times the order in size, so
// 2^17 times the order makes a sum positive and leaves it below 2^18 times the order.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(dot_narrow)(const FQSI_VECTOR sums[4], unsigned order) {
    FQSI_VECTOR bytes = FQSI_TIER(zero)();
    FQSI_UNROLL
    for (unsigned j = 0; j < 4; j++) {
        const FQSI_TIER(u32) x = (FQSI_TIER(u32))sums[j] + (order << 17);
        bytes |= FQSI_TIER(shift_left)(
            order % 2 ? FQSI_TIER(residue)((FQSI_VECTOR)x, order) : (FQSI_VECTOR)(x & (order - 1)), 8 * j);
    }
    return bytes;
}

#ifdef FQSI_DOT_IN_PAIRS
typedef FQSI_TIER(u16) FQSI_TIER(dot_sum); // as `dot` sees it, or GCC would copy each sum at each step
#else
typedef FQSI_TIER(u32) FQSI_TIER(dot_sum);
#endif

FQSI_SPECIALISED void FQSI_TIER(dot_step)(FQSI_TIER(dot_sum) tile[FQSI_DOT_ROWS][4], const uint8_t *a,
                                          const FQSI_VECTOR *b, size_t k, bool first) {
    FQSI_UNROLL
    for (size_t outer = 0; outer < FQSI_DOT_ROWS; outer++) {
        FQSI_UNROLL
        for (size_t inner = 0; inner < 4; inner++) {
#ifdef FQSI_DOT_FROM_REGISTERS // column by column, since only one vector of B fits beside the tile and A's factors
            const size_t i = (4 * outer + inner) % FQSI_DOT_ROWS, j = (4 * outer + inner) / FQSI_DOT_ROWS;
#else
            const size_t i = outer, j = inner;
#endif
            const FQSI_VECTOR x = FQSI_TIER(splat_four)(a + k / 64 * 64 * FQSI_DOT_ROWS + k % 64 + 64 * i);
            tile[i][j] =
                (FQSI_TIER(dot_sum))FQSI_TIER(dot)(first ? FQSI_TIER(zero)() : (FQSI_VECTOR)tile[i][j], x, b[k + j]);
        }
    }
}

FQSI_HELPER void FQSI_TIER(dot_tile)(FQSI_VECTOR sums[FQSI_DOT_ROWS][4], const uint8_t *a, const FQSI_VECTOR *b,
                                     size_t depth, size_t run) {
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
        sums[i][0] = sums[i][1] = sums[i][2] = sums[i][3] = FQSI_TIER(zero)();
    for (size_t start = 0; start < depth; start += run) {
        FQSI_TIER(dot_sum) tile[FQSI_DOT_ROWS][4];
        FQSI_TIER(dot_step)(tile, a, b, start, true);
        for (size_t k = start + 4; k < fqsi_min(start + run, depth); k += 4)
            FQSI_TIER(dot_step)(tile, a, b, k, false);
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_DOT_ROWS; i++) {
            FQSI_UNROLL
            for (size_t j = 0; j < 4; j++) {
#ifdef FQSI_DOT_IN_PAIRS
                sums[i][j] = FQSI_TIER(dot_halves)(sums[i][j], (FQSI_VECTOR)tile[i][j], FQSI_TIER(splat_half)(1));
#else
                sums[i][j] = (FQSI_VECTOR)((FQSI_TIER(u32))sums[i][j] + tile[i][j]);
#endif
            }
        }
    }
}

FQSI_KERNEL void FQSI_TIER(dot_multiply)(const fqsi_task *task) {
    const size_t depth = fqsi_round_up(task->a.cols, 4), pitch = fqsi_round_up(depth, 64), cols = task->c.cols;
    const size_t run = 4 * FQSI_TIER(dot_run)(task->base->order);
    FQSI_VECTOR bytes[FQSI_DOT_ROWS][512 / FQSI_VECTOR_BYTES], sums[FQSI_DOT_ROWS][4];
    for (size_t row = 0; row < task->c.rows; row += FQSI_DOT_ROWS) {
        const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
        for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
            fqsi_block_prefetch(&task->c, task->base->planes, row + i, 0);
        for (size_t v = 0; v < fqsi_words(cols) * FQSI_PER_WORD; v++) {
            const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right + v * depth;
            FQSI_TIER(dot_tile)(sums, a, b, v * FQSI_VECTOR_BYTES < cols ? depth : 0, run);
            for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
                bytes[i][v] = FQSI_TIER(dot_narrow)(sums[i], task->base->order);
        }
        FQSI_TIER(write_tile)(task, row, 0, FQSI_DOT_ROWS, (uint8_t *)bytes, sizeof bytes[0]);
    }
}

static inline const fqsi_kernel *FQSI_TIER(byte_dot)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "dot",
        .block = {.rows = 2048, .inner = 1024, .cols = 512},
        .cost = FQSI_TIER(dot_cost),
        .multiply = FQSI_TIER(dot_multiply),
        .pack_left = FQSI_TIER(dot_pack_left),
        .pack_right = FQSI_TIER(dot_pack_right),
        .footprint = FQSI_TIER(dot_footprint),
        .prepare = FQSI_TIER(dot_prepare),
        .strassen_cutoff = FQSI_DOT_CUTOFF,
    };
    return &kernel;
}

#undef FQSI_DOT_ROWS
#undef FQSI_DOT_CUTOFF
#undef FQSI_DOT_CYCLES
