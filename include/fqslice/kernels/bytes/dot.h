// Template: products by the CPU's dot product of bytes, which beats bitslicing over the wide rings.
// Parameters: an open instruction set with `dot`, after tiles.h, and the tier's FQSI_DOT_ numbers.
//
// A tile is a few rows of four vectors of 32-bit sums. Lane l of the j-th vector belongs to column 4l + j, so that
// packing B and narrowing the sums take shifts alone, and no shuffle.

static inline double FQSI_TIER(dot_cost)(const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, FQSI_DOT_ROWS) * FQSI_DOT_ROWS, steps = fqsi_units(shape->inner, 4);
    const double vectors = fqsi_units(shape->cols, FQSI_VECTOR_BYTES), convert = 4.0 + 2.0 * base->planes;
    return 100 + rows * vectors * (steps * FQSI_DOT_CYCLES + 10 + convert) +
           convert * steps * (4 * vectors + rows / 16);
}

static inline fqsi_footprint FQSI_TIER(dot_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_footprint footprint = {fqsi_round_up(shape->rows, FQSI_DOT_ROWS) * fqsi_round_up(shape->inner, 64),
                                      fqsi_round_up(shape->inner, 4) * fqsi_round_up(shape->cols, 64), 0};
    (void)base;
    return footprint;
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

// Swaps the upper half of each group of 2 * `bits` in x with the lower half in y.
FQSI_HELPER void FQSI_TIER(swap_halves)(FQSI_VECTOR *x, FQSI_VECTOR *y, unsigned bits, uint64_t lower_halves) {
    const FQSI_VECTOR swap = (FQSI_TIER(shift_right)(*x, bits) ^ *y) & FQSI_TIER(splat)(lower_halves);
    *x ^= FQSI_TIER(shift_left)(swap, bits);
    *y ^= swap;
}

// For each vector of columns, a panel in which each 32-bit lane holds four rows of one column.
FQSI_KERNEL void FQSI_TIER(dot_pack_right)(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const unsigned planes = task->base->planes;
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
                FQSI_TIER(swap_halves)(&x0, &x2, 16, UINT64_C(0x0000ffff0000ffff));
                FQSI_TIER(swap_halves)(&x1, &x3, 16, UINT64_C(0x0000ffff0000ffff));
                FQSI_TIER(swap_halves)(&x0, &x1, 8, UINT64_C(0x00ff00ff00ff00ff));
                FQSI_TIER(swap_halves)(&x2, &x3, 8, UINT64_C(0x00ff00ff00ff00ff));
                to[0] = x0, to[1] = x1, to[2] = x2, to[3] = x3;
            }
        }
}

// A row of a tile, as reduced bytes.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(dot_narrow)(const FQSI_VECTOR sums[4], unsigned order) {
    typedef FQSI_TIER(i32) fqsi_i32;
    // A block's sums are below 2^24, so floats hold them exactly. This reciprocal is low by more than any rounding
    // error, so a quotient is right or one short, in every rounding mode.
    const float reciprocal = 0.9999995F / (float)order;
    FQSI_TIER(u32) bytes = (FQSI_TIER(u32))FQSI_TIER(zero)();
    FQSI_UNROLL
    for (unsigned j = 0; j < 4; j++) {
        fqsi_i32 x = (fqsi_i32)sums[j];
        if (order % 2 == 0)
            x &= (int32_t)order - 1;
        else
            x -= __builtin_convertvector(__builtin_convertvector(x, FQSI_TIER(f32)) * reciprocal, fqsi_i32) *
                 (int32_t)order;
        bytes |= (FQSI_TIER(u32))x << (8 * j);
    }
    return FQSI_TIER(subtract_if_able)((FQSI_VECTOR)bytes, FQSI_TIER(splat_byte)(order % 256));
}

FQSI_HELPER void FQSI_TIER(dot_tile)(FQSI_VECTOR sums[FQSI_DOT_ROWS][4], const uint8_t *a, const FQSI_VECTOR *b,
                                     size_t depth) {
    FQSI_VECTOR tile[FQSI_DOT_ROWS][4];
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
        tile[i][0] = tile[i][1] = tile[i][2] = tile[i][3] = FQSI_TIER(zero)();
    for (size_t k = 0; k < depth; k += 4) {
        const uint8_t *const factors = a + k / 64 * 64 * FQSI_DOT_ROWS + k % 64;
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_DOT_ROWS; i++) {
            uint32_t four;
            memcpy(&four, factors + 64 * i, sizeof four);
            const FQSI_VECTOR x = (FQSI_VECTOR)((FQSI_TIER(u32))FQSI_TIER(zero)() | four);
            FQSI_UNROLL
            for (size_t j = 0; j < 4; j++)
                tile[i][j] = FQSI_TIER(dot)(tile[i][j], x, b[k + j]);
        }
    }
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
        sums[i][0] = tile[i][0], sums[i][1] = tile[i][1], sums[i][2] = tile[i][2], sums[i][3] = tile[i][3];
}

FQSI_KERNEL void FQSI_TIER(dot_multiply)(const fqsi_task *task) {
    const size_t depth = fqsi_round_up(task->a.cols, 4), pitch = fqsi_round_up(depth, 64), cols = task->c.cols;
    FQSI_VECTOR bytes[FQSI_DOT_ROWS][512 / FQSI_VECTOR_BYTES], sums[FQSI_DOT_ROWS][4];
    for (size_t row = 0; row < task->c.rows; row += FQSI_DOT_ROWS) {
        const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
        for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
            fqsi_block_prefetch(&task->c, task->base->planes, row + i, 0);
        for (size_t v = 0; v < fqsi_words(cols) * FQSI_PER_WORD; v++) {
            const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right + v * depth;
            FQSI_TIER(dot_tile)(sums, a, b, v * FQSI_VECTOR_BYTES < cols ? depth : 0);
            for (size_t i = 0; i < FQSI_DOT_ROWS; i++)
                bytes[i][v] = FQSI_TIER(dot_narrow)(sums[i], task->base->order);
        }
        FQSI_TIER(write_tile)(task, row, 0, FQSI_DOT_ROWS, (uint8_t *)bytes, sizeof bytes[0]);
    }
}

// The inner dimension of a block is what bounds the sums: 1024 * 126^2 < 2^24.
static inline const fqsi_kernel *FQSI_TIER(byte_dot)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "dot",
        .block = {.rows = 2048, .inner = 1024, .cols = 512},
        .col_unit = 64,
        .strassen_cutoff = FQSI_DOT_CUTOFF,
        .folds = false,
        .prepare = NULL,
        .cost = FQSI_TIER(dot_cost),
        .footprint = FQSI_TIER(dot_footprint),
        .pack_left = FQSI_TIER(dot_pack_left),
        .pack_right = FQSI_TIER(dot_pack_right),
        .multiply = FQSI_TIER(dot_multiply),
    };
    return &kernel;
}
