// Products over GF(2) by vgf2p8affineqb. Needs an open instruction set with GFNI and VBMI.
//
// A 64-bit lane holds an 8 x 8 square of bits, a byte to a row. One instruction multiplies a square of A, in every
// lane, by the eight squares of B that make up 8 rows and 64 columns. A tile of C, 64 rows by one or two words,
// stays in registers for the whole of the inner dimension.

// The instruction wants the squares of B transposed. It does that itself, to squares whose rows are in reverse order.
FQSI_HELPER __m512i fqsi_affine_operand(__m512i reversed_squares) {
    return _mm512_gf2p8affine_epi64_epi8(_mm512_set1_epi64(0x0102040810204080), reversed_squares, 0);
}

// Squares of a tile: tile[g][w] covers word w of the g-th eight rows. Packed A has, for each word of the inner
// dimension, a vector for each eight rows. Packed B has, for each word of columns, a vector for each eight rows.
FQSI_SPECIALISED void fqsi_affine_tile(__m512i tile[8][8], size_t word, size_t words, const uint64_t *a,
                                       const __m512i *b, size_t depth) {
    __m512i sums[8][2];
    FQSI_UNROLL
    for (size_t g = 0; g < 8; g++)
        sums[g][0] = sums[g][1] = _mm512_setzero_si512();
    for (size_t k = 0; k < depth; k += 2) {
        const uint64_t *const squares = a + k / 8 * 64 + k % 8;
        FQSI_UNROLL
        for (size_t g = 0; g < 8; g++) {
            // A is the first operand, which cannot be in memory. Clang before 20 miscompiles a broadcast second one.
            const __m512i a0 = FQSI_TIER(splat)(squares[8 * g]), a1 = FQSI_TIER(splat)(squares[8 * g + 1]);
            FQSI_UNROLL
            for (size_t w = 0; w < words; w++)
                sums[g][w] = FQSI_TIER(xor3)(sums[g][w], _mm512_gf2p8affine_epi64_epi8(a0, b[w * depth + k], 0),
                                             _mm512_gf2p8affine_epi64_epi8(a1, b[w * depth + k + 1], 0));
        }
    }
    FQSI_UNROLL
    for (size_t g = 0; g < 8; g++) {
        FQSI_UNROLL
        for (size_t w = 0; w < words; w++)
            tile[g][word + w] = sums[g][w];
    }
}

// Groups of eight rows of B, two to a step of the loop.
static inline size_t fqsi_affine_depth(size_t inner) {
    return fqsi_ceil_div(inner, 16) * 2;
}

// Eight rows of up to eight words of a sum of planes, as squares. Rows past the end are zero.
FQSI_HELPER void fqsi_affine_load(__m512i v[8], const fqsi_block *from, uint32_t planes, size_t top, size_t word,
                                  size_t words, bool reversed) {
    FQSI_UNROLL
    for (size_t i = 0; i < 8; i++)
        v[i] = _mm512_setzero_si512();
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
    fqsi_shuffle_bytes(v);
}

// Scatters the first `count` of eight vectors.
FQSI_HELPER void fqsi_affine_store(__m512i *to, size_t stride, const __m512i v[8], size_t count) {
    FQSI_UNROLL
    for (size_t w = 0; w < 8; w++)
        if (w < count)
            to[w * stride] = v[w];
}

FQSI_KERNEL void fqsi_affine_pack_left(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const size_t width = fqsi_words(a.cols);
    __m512i *const packed = (__m512i *)task->left;
    for (size_t g = 0; g < fqsi_words(a.rows) * 8; g++)
        for (size_t word = 0; word < width; word += 8) {
            const size_t words = fqsi_min(width - word, 8);
            __m512i v[8];
            fqsi_affine_load(v, &a, task->folding.form, 8 * g, word, words, false);
            fqsi_affine_store(packed + (g / 8 * width + word) * 8 + g % 8, 8, v, words);
        }
}

FQSI_KERNEL void fqsi_affine_pack_right(const fqsi_task *task) {
    const fqsi_block b = task->b;
    const size_t width = fqsi_words(b.cols), depth = fqsi_affine_depth(b.rows);
    __m512i *const packed = (__m512i *)task->right;
    for (size_t k = 0; k < depth; k++)
        for (size_t word = 0; word < width; word += 8) {
            const size_t words = fqsi_min(width - word, 8);
            __m512i v[8];
            fqsi_affine_load(v, &b, task->folding.form, 8 * k, word, words, true);
            FQSI_UNROLL
            for (size_t w = 0; w < 8; w++)
                v[w] = fqsi_affine_operand(v[w]);
            fqsi_affine_store(packed + word * depth + k, depth, v, words);
        }
}

// Adds up to 64 rows and 512 columns to these planes of C, or sets them to it.
FQSI_HELPER void fqsi_affine_write(const fqsi_block *c, uint32_t planes, __m512i tile[8][8], bool accumulate) {
    const __m512i mask = FQSI_TIER(low_bits)(c->cols), kept = accumulate ? _mm512_set1_epi64(-1) : ~mask;
    const size_t words = fqsi_words(c->cols);
    for (size_t g = 0; 8 * g < c->rows; g++) {
        __m512i v[8], sums[8];
        FQSI_UNROLL
        for (size_t w = 0; w < 8; w++)
            v[w] = tile[g][w];
        fqsi_unshuffle_bytes(v);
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

FQSI_HELPER void fqsi_affine_prefetch(const fqsi_block *c, uint32_t planes, size_t top, size_t count) {
    for (; planes; planes &= planes - 1) {
        const fqsi_block plane = fqsi_block_from_plane(c, fqsi_lowest_bit(planes));
        for (size_t i = top; i < fqsi_min(top + count, c->rows); i++)
            fqsi_block_prefetch(&plane, 1, i, 0);
    }
}

FQSI_KERNEL void fqsi_affine_multiply(const fqsi_task *task) {
    const size_t depth = fqsi_affine_depth(task->a.cols);
    __m512i tile[8][8];
    memset(tile, 0, sizeof tile);
    for (size_t row = 0; row < task->c.rows; row += 64)
        for (size_t col = 0; col < task->c.cols; col += 512) {
            const fqsi_block c = fqsi_block_part(&task->c, row, col, fqsi_min(task->c.rows - row, 64),
                                                 fqsi_min(task->c.cols - col, 512));
            const uint64_t *const a = (const uint64_t *)task->left + row * fqsi_words(task->a.cols);
            const __m512i *const b = (const __m512i *)task->right + col / 64 * depth;
            const size_t words = fqsi_words(c.cols);
            for (size_t w = 0; w + 2 <= words; w += 2) {
                fqsi_affine_prefetch(&c, task->folding.share, 8 * w, 16);
                fqsi_affine_tile(tile, w, 2, a, b + w * depth, depth);
            }
            if (words % 2)
                fqsi_affine_tile(tile, words - 1, 1, a, b + (words - 1) * depth, depth);
            fqsi_affine_write(&c, task->folding.share, tile, task->accumulate);
        }
}

static inline double fqsi_affine_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const double rows = fqsi_units(shape->rows, 64), steps = fqsi_units(shape->inner, 16);
    const double lines = fqsi_units(shape->cols, 512);
    (void)base;
    return 200 + 9 * rows * steps * fqsi_units(shape->cols, 64) + 60 * steps * lines +
           240 * rows * (fqsi_units(shape->inner, 512) + lines);
}

static inline fqsi_footprint fqsi_affine_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_footprint footprint = {512 * fqsi_words(shape->rows) * fqsi_words(shape->inner),
                                      64 * fqsi_affine_depth(shape->inner) * fqsi_words(shape->cols), 0};
    (void)base;
    return footprint;
}

// 64 rows of packed A stay in L1 while packed B streams from L2.
static inline const fqsi_kernel *fqsi_affine(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "affine",
        .block = {.rows = 8192, .inner = 2560, .cols = 1536},
        .col_unit = 64,
        .strassen_cutoff = FQSI_AFFINE_CUTOFF,
        .folds = true,
        .whole = false,
        .prepare = NULL,
        .cost = fqsi_affine_cost,
        .footprint = fqsi_affine_footprint,
        .pack_left = fqsi_affine_pack_left,
        .pack_right = fqsi_affine_pack_right,
        .multiply = fqsi_affine_multiply,
    };
    return &kernel;
}
