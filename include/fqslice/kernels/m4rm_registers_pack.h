// The part of m4rm_registers.h that is the same for every ring. Included by avx512_gfni.h.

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
    __m512i partly[8][8];
    for (size_t tile = 0; tile < tiles; tile++)
        for (size_t d = 0; d < planes; d++)
            for (size_t k = 0; k < a.cols; k += 384) {
                // Transposes 64 x 64 bytes, in two rounds of shuffles.
                __m512i v[8];
                for (size_t g = 0; g < 8; g++) {
                    FQSI_UNROLL
                    for (size_t i = 0; i < 8; i++) {
                        const size_t row = fqsi_min(64 * tile + 8 * i + g, a.rows - 1);
                        v[i] = fqsi_registers_indices(fqsi_block_row(&a, d, row) + k / 64, a.cols - k);
                    }
                    fqsi_shuffle_bytes(v);
                    FQSI_UNROLL
                    for (size_t w = 0; w < 8; w++)
                        partly[w][g] = v[w];
                }
                for (size_t w = 0, step = k / FQSI_REGISTER_BITS; w < 8 && step < steps; w++, step += 8) {
                    const size_t pass = step / FQSI_REGISTER_PASS;
                    __m512i *const to =
                        (__m512i *)task->left + d +
                        planes * ((pass * tiles + tile) * FQSI_REGISTER_PASS + step % FQSI_REGISTER_PASS);
                    FQSI_UNROLL
                    for (size_t g = 0; g < 8; g++)
                        v[g] = partly[w][g];
                    fqsi_shuffle_bytes(v);
                    FQSI_UNROLL
                    for (size_t i = 0; i < 8; i++)
                        to[i * planes] = v[i];
                }
            }
}

// Adds a finished strip to C, or sets C to it. It has, for each 64 rows, byte of columns and plane, a vector.
FQSI_KERNEL void fqsi_registers_write(const fqsi_task *task, const __m512i *strip, size_t col) {
    const size_t planes = task->base->planes;
    __m512i words[FQSI_MAX_BASE_PLANES][8];
    for (size_t top = 0; top < task->c.rows; top += 64, strip += 8 * planes) {
        for (size_t d = 0; d < planes; d++) {
            __m512i v[8];
            FQSI_UNROLL
            for (size_t j = 0; j < 8; j++)
                v[j] = strip[j * planes + d];
            fqsi_shuffle_bytes(v);
            FQSI_UNROLL
            for (size_t g = 0; g < 8; g++)
                words[d][g] = v[g];
        }
        const fqsi_block c =
            fqsi_block_part(&task->c, top, col, fqsi_min(task->c.rows - top, 64), fqsi_min(task->c.cols - col, 64));
        uint64_t rows[FQSI_MAX_BASE_PLANES][64];
        memcpy(rows, words, planes * sizeof rows[0]);
        const fqsi_block sums = {rows[0], c.rows, c.cols, 1, 64};
        fqsi_combine(task->base, &c, task->accumulate ? &c : NULL, &sums, 1);
    }
}

static inline double fqsi_registers_cost(const fqsi_base *base, const fqsi_shape *shape) {
    const double tiles = fqsi_units(shape->rows, 64), steps = fqsi_units(shape->inner, FQSI_REGISTER_BITS);
    const double planes = base->planes, lookup = 0.3 * (planes + base->wide->gates);
    const double strip = 8 * steps * (tiles * planes + 2.5) * lookup + 180 * tiles * planes;
    return 200 + 500 * tiles * planes * fqsi_units(shape->inner, 384) + strip * fqsi_units(shape->cols, 64);
}

static inline fqsi_footprint fqsi_registers_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t slice = base->planes * sizeof(__m512i), tiles = fqsi_words(shape->rows);
    const fqsi_footprint footprint = {slice * tiles *
                                          fqsi_round_up(fqsi_registers_steps(shape->inner), FQSI_REGISTER_PASS),
                                      0, slice * 8 * (FQSI_REGISTER_PASS + tiles)};
    return footprint;
}
