// Products over GF(4) to GF(256) with a byte to an entry. Needs an open instruction set with GFNI.
//
// Multiplying by an entry of A is a linear map on the bits of a byte, whatever the modulus, and vgf2p8affineqb applies
// it to 64 entries of B. That is more arithmetic than a scheme's products over GF(2), but it packs only once, so it
// wins on small and thin shapes.

enum { FQSI_BYTE_AFFINE_ROWS = 8 };

static inline bool fqsi_byte_affine_prepare(fqsi_base *base) {
    fqsi_whole_field *const field = &base->whole;
    if (field->degree < 2 || field->degree > 8)
        return false;
    const uint32_t order = 1U << field->degree;
    for (uint32_t x = 0; x < order; x++) {
        uint64_t matrix = 0;
        for (uint32_t j = 0, column = x; j < field->degree; j++) {
            for (unsigned i = 0; i < field->degree; i++)
                matrix |= (uint64_t)((column >> i) & 1) << (8 * (7 - i) + j);
            column = 2 * column < order ? 2 * column : 2 * column ^ order ^ field->top_power;
        }
        field->multipliers[x] = matrix;
    }
    return true;
}

static inline double fqsi_byte_affine_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, FQSI_BYTE_AFFINE_ROWS) * (int)FQSI_BYTE_AFFINE_ROWS;
    const double inner = fqsi_units(shape->inner, 1), words = fqsi_units(shape->cols, 64);
    const double convert = 4.0 + 1.5 * base->whole.degree;
    return 100 + rows * inner * (0.3 + 0.5 * words) +
           convert * (inner * words + rows * (2 * words + fqsi_units(shape->inner, 64)));
}

static inline fqsi_footprint fqsi_byte_affine_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_footprint footprint = {fqsi_round_up(shape->rows, FQSI_BYTE_AFFINE_ROWS) *
                                          fqsi_round_up(shape->inner, 64),
                                      shape->inner * fqsi_round_up(shape->cols, 64), 0};
    (void)base;
    return footprint;
}

// Row by row, in whole words. What lies past the last column never reaches C.
static inline void fqsi_byte_affine_pack(void *to, const fqsi_block *from, unsigned degree) {
    const fqsi_block words = fqsi_block_part(from, 0, 0, from->rows, fqsi_round_up(from->cols, 64));
    FQSI_TIER(to_bytes)((uint8_t *)to, words.cols, &words, degree, fqsi_weights(false));
}

static inline void fqsi_byte_affine_pack_left(const fqsi_task *task) {
    const size_t rows = task->a.rows, pitch = fqsi_round_up(task->a.cols, 64);
    fqsi_byte_affine_pack(task->left, &task->a, task->base->whole.degree);
    memset((uint8_t *)task->left + rows * pitch, 0, (fqsi_round_up(rows, FQSI_BYTE_AFFINE_ROWS) - rows) * pitch);
}

static inline void fqsi_byte_affine_pack_right(const fqsi_task *task) {
    fqsi_byte_affine_pack(task->right, &task->b, task->base->whole.degree);
}

FQSI_HELPER __m512i fqsi_byte_affine_map(uint64_t matrix) {
    __m512i map = FQSI_TIER(splat)(matrix);
#if defined(__clang__) && !defined(FQSI_EMULATE)
    __asm__("" : "+v"(map)); // Clang before 20 miscompiles a broadcast that it merges into the instruction
#endif
    return map;
}

// A tile of one or two words.
FQSI_SPECIALISED void fqsi_byte_affine_tile(__m512i tile[FQSI_BYTE_AFFINE_ROWS][2], const fqsi_task *task, size_t row,
                                            size_t words) {
    const size_t inner = task->a.cols, pitch = fqsi_round_up(inner, 64);
    const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
    const __m512i *const b = (const __m512i *)task->right;
    const uint64_t *const multipliers = task->base->whole.multipliers;
    __m512i sums[FQSI_BYTE_AFFINE_ROWS][2];
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_BYTE_AFFINE_ROWS; i++)
        sums[i][0] = sums[i][1] = _mm512_setzero_si512();
    for (size_t k = 0; k < inner; k++) {
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_BYTE_AFFINE_ROWS; i++) {
            const __m512i map = fqsi_byte_affine_map(multipliers[a[i * pitch + k]]);
            sums[i][0] ^= _mm512_gf2p8affine_epi64_epi8(b[k * words], map, 0);
            if (words == 2)
                sums[i][1] ^= _mm512_gf2p8affine_epi64_epi8(b[k * words + 1], map, 0);
        }
    }
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_BYTE_AFFINE_ROWS; i++)
        tile[i][0] = sums[i][0], tile[i][1] = sums[i][1];
}

FQSI_KERNEL void fqsi_byte_affine_multiply(const fqsi_task *task) {
    const fqsi_block c = task->c;
    const unsigned degree = task->base->whole.degree;
    __m512i tile[FQSI_BYTE_AFFINE_ROWS][2];
    for (size_t row = 0; row < c.rows; row += FQSI_BYTE_AFFINE_ROWS) {
        if (c.cols > 64)
            fqsi_byte_affine_tile(tile, task, row, 2);
        else
            fqsi_byte_affine_tile(tile, task, row, 1);
        for (size_t col = 0; col < c.cols; col += 64) {
            const uint64_t mask = fqsi_low_bits(c.cols - col), kept = task->accumulate ? UINT64_MAX : ~mask;
            for (size_t i = 0; i < FQSI_BYTE_AFFINE_ROWS && row + i < c.rows; i++)
                for (unsigned d = 0; d < degree; d++) {
                    uint64_t *const word = fqsi_block_row(&c, d, row + i) + col / 64;
                    *word = (*word & kept) ^ (FQSI_TIER(bits_from_bytes)(tile[i][col / 64], d) & mask);
                }
        }
    }
}

// A block of B stays in L1.
static inline const fqsi_kernel *fqsi_byte_affine(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "byte-affine",
        .block = {.rows = 1024, .inner = 256, .cols = 128},
        .col_unit = 64,
        .strassen_cutoff = SIZE_MAX,
        .folds = false,
        .whole = true,
        .prepare = fqsi_byte_affine_prepare,
        .cost = fqsi_byte_affine_cost,
        .footprint = fqsi_byte_affine_footprint,
        .pack_left = fqsi_byte_affine_pack_left,
        .pack_right = fqsi_byte_affine_pack_right,
        .multiply = fqsi_byte_affine_multiply,
    };
    return &kernel;
}
