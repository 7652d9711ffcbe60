// Template: products over GF(2) by vgf2p8affineqb.
// Parameters: an open instruction set with `affine`, and the tier's FQSI_AFFINE_ numbers.
//
// A 64-bit lane holds an 8 x 8 square of bits, a byte to a row. One instruction multiplies a square of A, in every
// lane, by a vector of squares from eight rows of B. A line is a vector's width of columns, and makes eight vectors of
// squares. A tile of C, some groups of eight rows by one or two such vectors, stays in registers for the whole of the
// inner dimension.

// The vectors that have the squares of these words.
static inline size_t FQSI_TIER(affine_vectors)(size_t words) {
    return FQSI_SQUARES_BY_WORD ? words : fqsi_ceil_div(words, FQSI_LANES) * 8;
}

// Where in packed A the first eight rows have the square for step k, in words. Each vector is followed by those of
// the other 56 rows.
FQSI_ALWAYS_INLINE size_t FQSI_TIER(affine_place)(size_t k) {
    const size_t word = k / 8, in_word = k % 8;
    return FQSI_SQUARES_BY_WORD ? 64 * word + in_word
                                : (word / FQSI_LANES * 8 + in_word) * 8 * FQSI_LANES + word % FQSI_LANES;
}

// The instruction wants the squares of B transposed. It does that itself, to squares whose rows are in reverse order.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(affine_operand)(FQSI_VECTOR reversed_squares) {
    return FQSI_TIER(affine)(FQSI_TIER(splat)(0x0102040810204080), reversed_squares);
}

// Sets tile[g][first + v] for every group g of eight rows. Packed B has, for each vector of squares, one for each step.
FQSI_SPECIALISED void FQSI_TIER(affine_tile)(FQSI_VECTOR tile[8][8], size_t first, size_t vectors, const uint64_t *a,
                                             const FQSI_VECTOR *b, size_t depth) {
    for (size_t top = 0; top < 8; top += FQSI_AFFINE_GROUPS) {
        FQSI_VECTOR sums[FQSI_AFFINE_GROUPS][2];
        FQSI_UNROLL
        for (size_t g = 0; g < FQSI_AFFINE_GROUPS; g++)
            sums[g][0] = sums[g][1] = FQSI_TIER(zero)();
        for (size_t k = 0; k < depth; k += 2) {
            const uint64_t *const squares = a + FQSI_TIER(affine_place)(k) + top * FQSI_LANES;
            FQSI_UNROLL
            for (size_t g = 0; g < FQSI_AFFINE_GROUPS; g++) {
                // A is the operand that cannot be in memory, as Clang before 20 miscompiles a broadcast in the other.
                const FQSI_VECTOR a0 = FQSI_TIER(splat)(squares[FQSI_LANES * g]);
                const FQSI_VECTOR a1 = FQSI_TIER(splat)(squares[FQSI_LANES * g + FQSI_TIER(affine_place)(1)]);
                FQSI_UNROLL
                for (size_t v = 0; v < vectors; v++)
                    sums[g][v] = FQSI_TIER(xor3)(sums[g][v], FQSI_TIER(affine)(a0, b[v * depth + k]),
                                                 FQSI_TIER(affine)(a1, b[v * depth + k + 1]));
            }
        }
        FQSI_UNROLL
        for (size_t g = 0; g < FQSI_AFFINE_GROUPS; g++) {
            FQSI_UNROLL
            for (size_t v = 0; v < vectors; v++)
                tile[top + g][first + v] = sums[g][v];
        }
    }
}

// Groups of eight rows of B, two to a step of the loop.
static inline size_t FQSI_TIER(affine_depth)(size_t inner) {
    return fqsi_ceil_div(inner, 16) * 2;
}

// Eight rows of up to a line of a sum of planes, as squares. Rows past the end are zero.
FQSI_HELPER void FQSI_TIER(affine_load)(FQSI_VECTOR v[8], const fqsi_block *from, uint32_t planes, size_t top,
                                        size_t word, size_t words, bool reversed) {
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        v[i] = FQSI_TIER(zero)();
    for (; planes && top < from->rows; planes &= planes - 1) {
        const uint64_t *const rows = fqsi_block_row(from, fqsi_lowest_bit(planes), top) + word;
        FQSI_UNROLL
        for (size_t i = 0, at = 0; i < 8; i++, at += from->stride) {
            if (top + i >= from->rows)
                break;
            fqsi_prefetch(rows + at, 16 * from->stride * sizeof *rows);
            v[reversed ? 7 - i : i] ^= FQSI_TIER(load_words)(rows + at, words);
        }
    }
    FQSI_TIER(to_squares)(v);
}

// Scatters the first `count` of eight vectors.
FQSI_HELPER void FQSI_TIER(affine_store)(FQSI_VECTOR *to, size_t stride, const FQSI_VECTOR v[8], size_t count) {
    FQSI_UNROLL
    for (size_t w = 0; w < 8; w++)
        if (w < count)
            to[w * stride] = v[w];
}

FQSI_KERNEL void FQSI_TIER(affine_pack_left)(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const size_t width = fqsi_words(a.cols);
    FQSI_VECTOR *const packed = (FQSI_VECTOR *)task->left;
    for (size_t g = 0; g < fqsi_words(a.rows) * 8; g++)
        for (size_t word = 0; word < width; word += FQSI_LANES) {
            const size_t words = fqsi_min(width - word, FQSI_LANES);
            FQSI_VECTOR v[8];
            FQSI_TIER(affine_load)(v, &a, task->folding.form, 8 * g, word, words, false);
            FQSI_TIER(affine_store)(
                packed + (g / 8 * FQSI_TIER(affine_vectors)(width) + FQSI_TIER(affine_vectors)(word)) * 8 + g % 8, 8, v,
                FQSI_TIER(affine_vectors)(words));
        }
}

FQSI_KERNEL void FQSI_TIER(affine_pack_right)(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const size_t width = fqsi_words(b.cols), depth = FQSI_TIER(affine_depth)(b.rows);
    FQSI_VECTOR *const packed = (FQSI_VECTOR *)task->right;
    for (size_t k = 0; k < depth; k++)
        for (size_t word = 0; word < width; word += FQSI_LANES) {
            const size_t words = fqsi_min(width - word, FQSI_LANES);
            FQSI_VECTOR v[8];
            FQSI_TIER(affine_load)(v, &b, task->folding.form, 8 * k, word, words, true);
            FQSI_UNROLL
            for (size_t w = 0; w < 8; w++)
                v[w] = FQSI_TIER(affine_operand)(v[w]);
            FQSI_TIER(affine_store)(packed + FQSI_TIER(affine_vectors)(word) * depth + k, depth, v,
                                    FQSI_TIER(affine_vectors)(words));
        }
}

// Adds up to 64 rows of a line to these planes of C, or sets them to it.
FQSI_HELPER void FQSI_TIER(affine_write)(const fqsi_block *c, uint32_t planes, FQSI_VECTOR tile[8][8],
                                         bool accumulate) {
    const FQSI_VECTOR mask = FQSI_TIER(low_bits)(c->cols), kept = accumulate ? ~FQSI_TIER(zero)() : ~mask;
    const size_t words = fqsi_words(c->cols);
    for (size_t g = 0; 8 * g < c->rows; g++) {
        FQSI_VECTOR v[8], sums[8];
        FQSI_UNROLL
        for (size_t w = 0; w < 8; w++)
            v[w] = tile[g][w];
        FQSI_TIER(from_squares)(v);
        for (uint32_t left = planes; left; left &= left - 1) {
            uint64_t *const rows = fqsi_block_row(c, fqsi_lowest_bit(left), 8 * g);
            // All loads come first: one that follows a masked store to the same cache line would wait for it.
            FQSI_UNROLL
            for (size_t i = 0; i < 8; i++) {
                sums[i] = v[i] & mask;
                if (8 * g + i < c->rows)
                    sums[i] ^= FQSI_TIER(load_words)(rows + i * c->stride, words) & kept;
            }
            FQSI_UNROLL
            for (size_t i = 0; i < 8; i++)
                if (8 * g + i < c->rows)
                    FQSI_TIER(store_words)(rows + i * c->stride, sums[i], words);
        }
    }
}

FQSI_HELPER void FQSI_TIER(affine_prefetch)(const fqsi_block *c, uint32_t planes, size_t top, size_t count) {
    for (; planes; planes &= planes - 1) {
        const fqsi_block plane = fqsi_block_from_plane(c, fqsi_lowest_bit(planes));
        for (size_t i = top; i < fqsi_min(top + count, c->rows); i++)
            fqsi_block_prefetch(&plane, 1, i, 0);
    }
}

FQSI_KERNEL void FQSI_TIER(affine_multiply)(const fqsi_task *task) {
    const size_t depth = FQSI_TIER(affine_depth)(task->a.cols);
    FQSI_VECTOR tile[8][8];
    memset(tile, 0, sizeof tile);
    for (size_t row = 0; row < task->c.rows; row += 64)
        for (size_t col = 0; col < task->c.cols; col += FQSI_VECTOR_BITS) {
            const fqsi_block c = fqsi_block_part(&task->c, row, col, fqsi_min(task->c.rows - row, 64),
                                                 fqsi_min(task->c.cols - col, FQSI_VECTOR_BITS));
            const uint64_t *const a = (const uint64_t *)task->left +
                                      row / 8 * FQSI_LANES * FQSI_TIER(affine_vectors)(fqsi_words(task->a.cols));
            const FQSI_VECTOR *const b = (const FQSI_VECTOR *)task->right + FQSI_TIER(affine_vectors)(col / 64) * depth;
            const size_t vectors = FQSI_TIER(affine_vectors)(fqsi_words(c.cols));
            for (size_t v = 0; v + 2 <= vectors; v += 2) {
                FQSI_TIER(affine_prefetch)(&c, task->folding.share, 8 * v, 16);
                FQSI_TIER(affine_tile)(tile, v, 2, a, b + v * depth, depth);
            }
            if (FQSI_SQUARES_BY_WORD && vectors % 2)
                FQSI_TIER(affine_tile)(tile, vectors - 1, 1, a, b + (vectors - 1) * depth, depth);
            FQSI_TIER(affine_write)(&c, task->folding.share, tile, task->accumulate);
        }
}

static inline double FQSI_TIER(affine_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double tiles = fqsi_units(shape->rows, 64), steps = fqsi_units(shape->inner, 16);
    const double rows = fqsi_units(shape->rows, 1), lines = fqsi_units(shape->cols, FQSI_VECTOR_BITS);
    const double lines_of_a = fqsi_units(shape->inner, FQSI_VECTOR_BITS);
    const double vectors = tiles * fqsi_units(FQSI_TIER(affine_vectors)(fqsi_words(shape->cols)), 1);
    const double counts[] = {
        1,       tiles * lines_of_a, rows * lines_of_a, steps * lines, fqsi_units(shape->inner, 1) * lines,
        vectors, vectors * steps,    tiles * lines,     rows * lines};
    (void)base;
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(affine_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t across_a = FQSI_TIER(affine_vectors)(fqsi_words(shape->inner));
    const size_t across_b = FQSI_TIER(affine_vectors)(fqsi_words(shape->cols));
    (void)base;
    return FQSI_MAKE(fqsi_footprint, FQSI_VECTOR_BYTES * 8 * fqsi_words(shape->rows) * across_a,
                     FQSI_VECTOR_BYTES * FQSI_TIER(affine_depth)(shape->inner) * across_b, 0);
}

// 64 rows of packed A stay in L1 while packed B streams from L2.
static inline const fqsi_kernel *FQSI_TIER(gf2_affine)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "affine",
        .block = {.rows = 8192, .inner = 2560, .cols = 1536},
        .cost = FQSI_TIER(affine_cost),
        .multiply = FQSI_TIER(affine_multiply),
        .pack_left = FQSI_TIER(affine_pack_left),
        .pack_right = FQSI_TIER(affine_pack_right),
        .footprint = FQSI_TIER(affine_footprint),
        .col_unit = FQSI_SQUARES_BY_WORD ? 64 : FQSI_VECTOR_BITS,
        .strassen_cutoff = FQSI_AFFINE_CUTOFF,
        .folds = true,
    };
    return &kernel;
}

#undef FQSI_AFFINE_GROUPS
#undef FQSI_AFFINE_CUTOFF
