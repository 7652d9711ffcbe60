// Template: products over GF(4) to GF(256) with a byte to an entry. Parameters: those of gf2.h, which comes after it.
//
// Multiplying by an entry of A is a linear map on the bits of a byte, whatever the modulus, and vgf2p8affineqb applies
// it to a vector of B's entries. That is more arithmetic than a scheme's products over GF(2), but it packs only once,
// so it wins on small and thin shapes.

static inline bool FQSI_TIER(byte_affine_prepare)(fqsi_base *base) {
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

static inline double FQSI_TIER(byte_affine_cost)(const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, 1);
    const double padded_rows = fqsi_units(shape->rows, FQSI_AFFINE_GROUPS) * FQSI_AFFINE_GROUPS;
    const double inner = fqsi_units(shape->inner, 1), words = fqsi_units(shape->cols, FQSI_VECTOR_BYTES);
    const double convert = 4.0 + 1.5 * base->whole.degree;
    return 60 * fqsi_units(shape->cols, 2 * FQSI_VECTOR_BYTES) + padded_rows * inner * (0.3 + 0.5 * words) +
           convert * (inner * words + rows * (2 * words + fqsi_units(shape->inner, 64)));
}

static inline fqsi_footprint FQSI_TIER(byte_affine_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base;
    return FQSI_MAKE(fqsi_footprint, fqsi_round_up(shape->rows, FQSI_AFFINE_GROUPS) * fqsi_round_up(shape->inner, 64),
                     shape->inner * fqsi_round_up(shape->cols, 64), 0);
}

// Row by row, in whole words. What lies past the last column never reaches C.
static inline void FQSI_TIER(byte_affine_pack)(void *to, const fqsi_block *from, const fqsi_base *base) {
    const fqsi_block words = fqsi_block_part(from, 0, 0, from->rows, fqsi_round_up(from->cols, 64));
    base->basics->to_bytes((uint8_t *)to, words.cols, &words, base->whole.degree, fqsi_weights(false));
}

static inline void FQSI_TIER(byte_affine_pack_left)(const fqsi_task *task) {
    const size_t rows = task->a.rows, pitch = fqsi_round_up(task->a.cols, 64);
    FQSI_TIER(byte_affine_pack)(task->left, &task->a, task->base);
    memset((uint8_t *)task->left + rows * pitch, 0, (fqsi_round_up(rows, FQSI_AFFINE_GROUPS) - rows) * pitch);
}

static inline void FQSI_TIER(byte_affine_pack_right)(const fqsi_task *task) {
    FQSI_TIER(byte_affine_pack)(task->right, &task->b, task->base);
}

FQSI_HELPER FQSI_VECTOR FQSI_TIER(byte_affine_map)(uint64_t matrix) {
    FQSI_VECTOR map = FQSI_TIER(splat)(matrix);
#if defined(__clang__) && !defined(FQSI_EMULATE)
    __asm__("" : "+v"(map)); // Clang before 20 miscompiles a broadcast that it merges into the instruction
#endif
    return map;
}

// A tile of one or two vectors.
FQSI_SPECIALISED void FQSI_TIER(byte_affine_tile)(FQSI_VECTOR tile[FQSI_AFFINE_GROUPS][2], const fqsi_task *task,
                                                  size_t row, size_t vectors) {
    const size_t inner = task->a.cols, pitch = fqsi_round_up(inner, 64);
    const uint8_t *const a = (const uint8_t *)task->left + row * pitch;
    const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right;
    const uint64_t *const multipliers = task->base->whole.multipliers;
    FQSI_VECTOR sums[FQSI_AFFINE_GROUPS][2];
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_AFFINE_GROUPS; i++)
        sums[i][0] = sums[i][1] = FQSI_TIER(zero)();
    for (size_t k = 0; k < inner; k++) {
        FQSI_UNROLL
        for (size_t i = 0; i < FQSI_AFFINE_GROUPS; i++) {
            const FQSI_VECTOR map = FQSI_TIER(byte_affine_map)(multipliers[a[i * pitch + k]]);
            sums[i][0] ^= FQSI_TIER(affine)(b[k * vectors], map);
            if (vectors == 2)
                sums[i][1] ^= FQSI_TIER(affine)(b[k * vectors + 1], map);
        }
    }
    FQSI_UNROLL
    for (size_t i = 0; i < FQSI_AFFINE_GROUPS; i++) {
        tile[i][0] = sums[i][0];
        tile[i][1] = sums[i][1];
    }
}

FQSI_KERNEL void FQSI_TIER(byte_affine_multiply)(const fqsi_task *task) {
    const fqsi_block c = task->c;
    const unsigned degree = task->base->whole.degree;
    FQSI_VECTOR tile[FQSI_AFFINE_GROUPS][2];
    for (size_t row = 0; row < c.rows; row += FQSI_AFFINE_GROUPS) {
        if (FQSI_PER_WORD == 2 || c.cols > 64)
            FQSI_TIER(byte_affine_tile)(tile, task, row, 2);
        else
            FQSI_TIER(byte_affine_tile)(tile, task, row, 1);
        for (size_t col = 0; col < c.cols; col += FQSI_VECTOR_BYTES) {
            const uint64_t mask = fqsi_low_bits(fqsi_min(c.cols - col, FQSI_VECTOR_BYTES)) << col % 64;
            const uint64_t kept = task->accumulate ? UINT64_MAX : ~mask;
            for (size_t i = 0; i < FQSI_AFFINE_GROUPS && row + i < c.rows; i++)
                for (unsigned d = 0; d < degree; d++) {
                    uint64_t *const word = fqsi_block_row(&c, d, row + i) + col / 64;
                    *word = (*word & kept) ^
                            (FQSI_TIER(bits_from_bytes)(tile[i][col / FQSI_VECTOR_BYTES], d) << col % 64 & mask);
                }
        }
    }
}

// A block of B stays in L1.
static inline const fqsi_kernel *FQSI_TIER(byte_affine)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "byte-affine",
        .block = {.rows = 1024, .inner = 256, .cols = 2 * FQSI_VECTOR_BYTES},
        .cost = FQSI_TIER(byte_affine_cost),
        .multiply = FQSI_TIER(byte_affine_multiply),
        .pack_left = FQSI_TIER(byte_affine_pack_left),
        .pack_right = FQSI_TIER(byte_affine_pack_right),
        .footprint = FQSI_TIER(byte_affine_footprint),
        .prepare = FQSI_TIER(byte_affine_prepare),
        .whole = true,
    };
    return &kernel;
}
