// The tile of gf2.h for operands one word wide, where eight rows make one vector and need no packed copy.
// Needs AVX-512 with VBMI.

// Up to 64 rows of one word, with zeros past the end.
FQSI_HELPER void fqsi_affine_gather(__m512i v[8], const fqsi_block *from, size_t top) {
    const size_t count = fqsi_min(from->rows - top, 64);
    const uint64_t *rows = fqsi_block_row(from, 0, top);
    uint64_t gathered[64];
    if (from->stride != 1) {
        for (size_t i = 0; i < count; i++)
            gathered[i] = rows[i * from->stride];
        rows = gathered;
    }
    FQSI_UNROLL
    for (size_t g = 0; g < 8; g++)
        v[g] = 8 * g < count ? FQSI_TIER(load_words)(rows + 8 * g, fqsi_min(count - 8 * g, 8)) : _mm512_setzero_si512();
}

FQSI_KERNEL void fqsi_affine_word_multiply(const fqsi_task *task) {
    const fqsi_block c = task->c;
    const uint64_t mask = fqsi_low_bits(c.cols), kept = task->accumulate ? UINT64_MAX : ~mask;
    __m512i a[8], b[8], tile[8][8];
    uint64_t squares[64], sums[64];
    fqsi_affine_gather(b, &task->b, 0);
    FQSI_UNROLL
    for (size_t g = 0; g < 8; g++)
        b[g] = FQSI_TIER(affine_operand)(FQSI_TIER(swap_bytes)(b[g], true));
    for (size_t top = 0; top < c.rows; top += 64) {
        fqsi_affine_gather(a, &task->a, top);
        FQSI_UNROLL
        for (size_t g = 0; g < 8; g++)
            FQSI_TIER(store)(squares + 8 * g, FQSI_TIER(swap_bytes)(a[g], false));
        FQSI_TIER(affine_tile)(tile, 0, 1, squares, b, FQSI_TIER(affine_depth)(task->a.cols));
        FQSI_UNROLL
        for (size_t g = 0; g < 8; g++)
            FQSI_TIER(store)(sums + 8 * g, FQSI_TIER(swap_bytes)(tile[g][0], false) & FQSI_TIER(splat)(mask));
        const size_t count = fqsi_min(c.rows - top, 64);
        uint64_t *const rows = fqsi_block_row(&c, 0, top);
        size_t i = 0;
        for (; c.stride == 1 && i + 8 <= count; i += 8) {
            const __m512i old = FQSI_TIER(load)(rows + i) & FQSI_TIER(splat)(kept);
            FQSI_TIER(store)(rows + i, old ^ FQSI_TIER(load)(sums + i));
        }
        for (; i < count; i++)
            rows[i * c.stride] = (rows[i * c.stride] & kept) ^ sums[i];
    }
}

// Rows of one word load straight into vectors. Longer rows cost more, since their words must be gathered.
static inline double fqsi_affine_word_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double blocks = fqsi_units(shape->inner, 64) * fqsi_units(shape->cols, 64);
    const double tiles = blocks * fqsi_units(shape->rows, 64), rows = blocks * fqsi_units(shape->rows, 1);
    const double rows_of_b = fqsi_units(shape->inner, 1) * fqsi_units(shape->cols, 64);
    const double counts[] = {1,
                             blocks,
                             tiles,
                             rows,
                             shape->inner > 64 ? rows : 0,
                             shape->cols > 64 ? rows : 0,
                             shape->cols > 64 ? rows_of_b : 0};
    (void)base;
    return FQSI_WEIGH(cycles, counts);
}

static inline const fqsi_kernel *FQSI_TIER(affine_word)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "affine-word",
        .block = {.rows = 1 << 20, .inner = 64, .cols = 64},
        .cost = fqsi_affine_word_cost,
        .multiply = fqsi_affine_word_multiply,
    };
    return &kernel;
}
