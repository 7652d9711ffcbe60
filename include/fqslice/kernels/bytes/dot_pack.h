// Template: the operands of dot.h, as its tiles read them. Part of dot.h, whose parameters it has.

// The leading entries of the inner dimension that go by Winograd's inner product, in groups of three words. The sum
// of two entries must fit a byte, or else be wanted only modulo 256.
static inline size_t FQSI_TIER(dot_paired)(const fqsi_base *base, size_t inner) {
#ifdef FQSI_DOT_BY_WINOGRAD
    if ((base->features & FQSI_CPU_SPARE_ADDERS) && (base->order <= 128 || base->order == 256))
        return inner - inner % 192;
#endif
    (void)base, (void)inner;
    return 0;
}

// From one packed row of A to the next. Its last 64 bytes are for its own term in Winograd's sum.
static inline size_t FQSI_TIER(dot_pitch)(size_t inner) {
    return fqsi_round_up(inner, 64) + 64;
}

// The vectors in a sliver of B. The last four are for its columns' own terms.
static inline size_t FQSI_TIER(dot_sliver)(size_t inner) {
    return fqsi_round_up(inner, FQSI_DOT_STEP) + 4;
}

static inline fqsi_footprint FQSI_TIER(dot_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint, fqsi_round_up(shape->rows, FQSI_DOT_ROWS) * FQSI_TIER(dot_pitch)(shape->inner),
                     FQSI_TIER(dot_sliver)(shape->inner) * fqsi_round_up(shape->cols, 64), 0);
}

// Row by row, with rows of zeros to fill the last tile.
FQSI_KERNEL void FQSI_TIER(dot_pack_left)(const fqsi_task *task) {
    const size_t rows = task->a.rows, inner = task->a.cols, pitch = FQSI_TIER(dot_pitch)(inner);
    const size_t paired = FQSI_TIER(dot_paired)(task->base, inner);
    const fqsi_unpacked packed = {(uint8_t *)task->left, rows, inner, 1, 0, pitch};
    task->base->convert.unpack(&packed, &task->a, task->base->planes, task->base->unit_sign);
    memset(packed.entries + rows * pitch, 0, (fqsi_round_up(rows, FQSI_DOT_ROWS) - rows) * pitch);
    for (uint8_t *row = packed.entries; paired && row < packed.entries + rows * pitch; row += pitch) {
        FQSI_VECTOR terms = FQSI_TIER(zero)();
        for (size_t k = 0; k < paired; k += 192)
            terms = FQSI_TIER(dot)(terms, FQSI_TIER(load)(row + k), FQSI_TIER(load)(row + k + 64));
        const uint32_t own = FQSI_TIER(sum_of_fours)(terms);
        memcpy(row + pitch - 64, &own, sizeof own);
    }
}

// The least entry in row k of B from which the order is subtracted, to make a signed factor.
static inline unsigned FQSI_TIER(dot_least_negative)(unsigned order, size_t k, size_t paired) {
#ifdef FQSI_DOT_UNSIGNED
    (void)k, (void)paired;
    return order;
#else
    return k >= paired || k % 192 >= 128 ? (order + 1) / 2 : k % 192 < 64 ? 0 : order;
#endif
}

// A step's rows of a vector of columns become as many vectors, which have each column's entries side by side.
FQSI_HELPER void FQSI_TIER(dot_interleave)(FQSI_VECTOR *to, const uint8_t *rows, size_t pitch, unsigned order,
                                           unsigned least_negative) {
    FQSI_VECTOR x[FQSI_DOT_STEP];
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_DOT_STEP; i++) {
        const FQSI_TIER(u8) entries = (FQSI_TIER(u8))FQSI_TIER(load)(rows + i * pitch);
        x[i] = (FQSI_VECTOR)(entries - ((FQSI_TIER(u8))(entries >= (uint8_t)least_negative) & (uint8_t)order));
    }
    FQSI_TIER(swap_among)(x, FQSI_DOT_STEP, 8);
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_DOT_STEP; i++)
        to[i] = x[i];
}

// A sliver for each vector of columns.
FQSI_KERNEL void FQSI_TIER(dot_pack_right)(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_block b = task->b;
    const size_t sliver = FQSI_TIER(dot_sliver)(b.rows), paired = FQSI_TIER(dot_paired)(base, b.rows);
    const size_t slivers = fqsi_ceil_div(b.cols, FQSI_VECTOR_BYTES), pitch = fqsi_round_up(b.cols, 64);
    FQSI_VECTOR *const packed = (FQSI_VECTOR *)task->right;
    FQSI_ALIGNED uint8_t rows[16 * FQSI_DOT_COLS];
    for (size_t top = 0; top < b.rows; top += 16) {
        const fqsi_block band = fqsi_block_rows(&b, top, fqsi_min(16, b.rows - top));
        const fqsi_unpacked unpacked = {rows, band.rows, band.cols, 1, 0, pitch};
        const unsigned order = base->order, least_negative = FQSI_TIER(dot_least_negative)(order, top, paired);
        base->convert.unpack(&unpacked, &band, base->planes, base->unit_sign);
        if (band.rows % FQSI_DOT_STEP)
            memset(rows + band.rows * pitch, 0, (FQSI_DOT_STEP - band.rows % FQSI_DOT_STEP) * pitch);
        for (size_t v = 0; v < slivers; v++)
            for (size_t k = 0; k < band.rows; k += FQSI_DOT_STEP)
                FQSI_TIER(dot_interleave)(packed + v * sliver + top + k, rows + k * pitch + v * FQSI_VECTOR_BYTES,
                                          pitch, order, least_negative);
    }
    for (FQSI_VECTOR *vectors = packed; paired && vectors < packed + slivers * sliver; vectors += sliver) {
        FQSI_VECTOR own[4] = {FQSI_TIER(zero)(), FQSI_TIER(zero)(), FQSI_TIER(zero)(), FQSI_TIER(zero)()};
        for (size_t k = 0; k < paired; k += k % 64 < 60 ? 4 : 132) {
            FQSI_UNROLL
            for (size_t j = 0; j < 4; j++)
                own[j] = FQSI_TIER(dot)(own[j], vectors[k + 64 + j], vectors[k + j]);
        }
        FQSI_UNROLL
        for (size_t j = 0; j < 4; j++)
            vectors[sliver - 4 + j] = own[j];
    }
}
