// The part of registers.h that is the same for every ring. Needs an open instruction set with VBMI.

enum {
    FQSI_REGISTER_BITS = 6, // rows of B in a table, whose 64 sums fill a vector
    FQSI_REGISTER_PASS = 16 // tables of each byte of columns in a pass; at most 24 KiB in all
};

static inline size_t fqsi_registers_steps(size_t inner) {
    return fqsi_ceil_div(inner, FQSI_REGISTER_BITS);
}

// A row's next 384 bits, six to a byte. The two bits above are ignored by vpermb.
FQSI_HELPER __m512i fqsi_registers_indices(const uint64_t *row, size_t left) {
    const size_t count = fqsi_min(left, 384);
    const __m512i bits = FQSI_TIER(load_words)(row, fqsi_words(count)) & FQSI_TIER(low_bits)(count);
    const __m512i six_bytes_a_word = _mm512_maskz_permutexvar_epi8(UINT64_MAX, fqsi_byte_pattern(0, 8, 1, 6), bits);
    return _mm512_maskz_multishift_epi64_epi8(UINT64_MAX, fqsi_byte_pattern(0, 8, 6, 0), six_bytes_a_word);
}

// Packed A has, for each pass, 64 rows, step and plane, a vector of those rows' indices.
FQSI_KERNEL void fqsi_registers_pack(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const size_t planes = task->base->planes, tiles = fqsi_words(a.rows), steps = fqsi_registers_steps(a.cols);
    __m512i partly[64];
    for (size_t tile = 0; tile < tiles; tile++)
        for (size_t d = 0; d < planes; d++) {
            const fqsi_block plane = fqsi_block_from_plane(&a, d);
            for (size_t k = 0; k < a.cols; k += 384) {
                for (size_t g = 0; g < 8; g++) {
                    __m512i v[8];
                    FQSI_UNROLL
                    for (size_t i = 0; i < 8; i++) {
                        const size_t row = fqsi_min(64 * tile + 8 * i + g, a.rows - 1);
                        fqsi_block_prefetch(&plane, 1, row + 64, k);
                        v[i] = fqsi_registers_indices(fqsi_block_row(&plane, 0, row) + k / 64, a.cols - k);
                    }
                    fqsi_shuffle_between(partly + g, 8, v, 1);
                }
                for (size_t i = 0, step = k / FQSI_REGISTER_BITS; i < 64 && step < steps; i += 8, step += 8) {
                    const size_t place =
                        (step / FQSI_REGISTER_PASS * tiles + tile) * FQSI_REGISTER_PASS + step % FQSI_REGISTER_PASS;
                    fqsi_shuffle_between((__m512i *)task->left + place * planes + d, planes, partly + i, 1);
                }
            }
        }
}

// Turns one plane of the strips into rows, while the rows of C that they are for arrive.
FQSI_HELPER void fqsi_registers_rows(__m512i rows[64], const fqsi_block *c, size_t plane, const __m512i *strips,
                                     size_t planes, size_t per_strip) {
    const fqsi_block target = fqsi_block_from_plane(c, plane);
    for (size_t j = 0; j < 8; j++) {
        __m512i v[8];
        FQSI_UNROLL
        for (size_t w = 0; w < 8; w++) {
            fqsi_block_prefetch(&target, 1, 8 * j + w, 0);
            v[w] = strips[fqsi_min(w, (c->cols - 1) / 64) * per_strip + j * planes];
        }
        fqsi_shuffle_between(rows + j, 8, v, 1);
    }
    for (size_t i = 0; i < 64; i += 8)
        fqsi_shuffle_between(rows + i, 1, rows + i, 1);
}

// Adds up to eight finished strips to C, or sets C to them. A strip is a word wide, and has a vector for each 64 rows,
// byte of columns and plane.
FQSI_KERNEL void fqsi_registers_write(const fqsi_task *task, const __m512i *strips, size_t col, size_t cols) {
    const size_t planes = task->base->planes, tiles = fqsi_words(task->c.rows), per_strip = 8 * planes * tiles;
    // Whole cache lines of C cost a second round of shuffles, which a word or two do not repay.
    const size_t width = cols <= 128 ? 64 : 512;
    __m512i rows[3][64];
    for (size_t top = 0; top < task->c.rows; top += 64, strips += 8 * planes)
        for (size_t done = 0; done < cols; done += width) {
            const fqsi_block c = fqsi_block_part(&task->c, top, col + done, fqsi_min(task->c.rows - top, 64),
                                                 fqsi_min(cols - done, width));
            for (size_t d = 0; d < planes && width == 64; d++)
                fqsi_shuffle_between(rows[d], 1, strips + done / 64 * per_strip + d, planes);
            for (size_t d = 0; d < planes && width == 512; d++)
                fqsi_registers_rows(rows[d], &c, d, strips + d, planes, per_strip);
            const fqsi_block sums = {(uint64_t *)rows, c.rows, c.cols, width / 64, 512};
            fqsi_combine(task->base, &c, task->accumulate ? &c : NULL, &sums, 1);
        }
}

static inline double fqsi_registers_cost(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double tiles = fqsi_units(shape->rows, 64) * base->planes, words = fqsi_units(shape->cols, 64);
    const double steps = fqsi_units(shape->inner, FQSI_REGISTER_BITS), gates = base->wide->gates;
    const double bytes = fqsi_units(shape->cols, base->planes == 2 ? 64 : 32) * (base->planes == 2 ? 2 : 1);
    const double counts[] = {1,
                             tiles * fqsi_units(shape->inner, 384),
                             tiles * steps,
                             tiles * words,
                             tiles * fqsi_units(shape->cols, 512),
                             steps * words * base->planes,
                             steps * words * gates,
                             tiles * steps * bytes,
                             tiles * steps * bytes * gates};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint fqsi_registers_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t slice = base->planes * sizeof(__m512i), tiles = fqsi_words(shape->rows);
    return FQSI_MAKE(fqsi_footprint,
                     slice * tiles * fqsi_round_up(fqsi_registers_steps(shape->inner), FQSI_REGISTER_PASS), 0,
                     slice * 8 * (FQSI_REGISTER_PASS + tiles * fqsi_min(fqsi_words(shape->cols), 8)));
}
