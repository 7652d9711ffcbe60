// Template: Four Russians with the tables in registers, for rings of 3 to 8 elements.
// Parameters: an open instruction set with `lookup`, after tiles.h, and the tier's FQSI_LOOKUP_ numbers.
//
// A group of entries makes one index byte: of a row of A, or of a column of B. A's index picks the table of its dot
// products with every possible group, and one shuffle looks up a vector of B's indices in it. The tables depend on
// the ring alone, so nothing is built at run time. That makes this the kernel for small and narrow products.
//
// The inner dimension is cut into as many parts as a group has members, and group s takes entry s of each part.

static inline bool FQSI_TIER(lookup_prepare)(fqsi_base *base) {
    const unsigned q = base->order;
    fqsi_lookup_tables *const tables = &base->lookup;
    memset(tables, 0, sizeof *tables);
    unsigned entries = 1;
    for (; entries * q <= FQSI_LOOKUP_ENTRIES; entries *= q)
        tables->group++;
    for (unsigned x = 0; x < entries; x++)
        for (unsigned y = 0; y < entries; y++)
            tables->dots[x][y] = (uint8_t)((tables->dots[x / q][y / q] + (x % q) * (y % q)) % q);
    for (unsigned i = 0; i < 16; i++) {
        tables->ones[i] = (uint8_t)(i % q);
        tables->sixteens[i] = (uint8_t)(16 * i % q);
    }
    return true;
}

static inline size_t FQSI_TIER(lookup_steps)(const fqsi_base *base, size_t inner) {
    return fqsi_ceil_div(inner, base->lookup.group);
}

static inline double FQSI_TIER(lookup_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double tiles = fqsi_units(shape->rows, FQSI_LOOKUP_ROWS), words = fqsi_units(shape->cols, 64);
    const double inner = fqsi_units(shape->inner, 1), steps = inner / base->lookup.group;
    const double parts_of_a =
        tiles * fqsi_lesser(inner, base->lookup.group) * fqsi_units(shape->inner, (size_t)64 * base->lookup.group);
    const double calls = tiles * fqsi_units(shape->cols, (size_t)64 * FQSI_LOOKUP_WORDS);
    const double counts[] = {1,
                             calls,
                             calls * steps,
                             tiles * words * steps,
                             tiles * words,
                             parts_of_a * base->planes,
                             steps,
                             steps * words,
                             inner * words * base->planes,
                             fqsi_units(shape->rows, 1) * fqsi_units(shape->cols, FQSI_VECTOR_BYTES) * base->planes};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(lookup_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t steps = FQSI_TIER(lookup_steps)(base, shape->inner);
    return FQSI_MAKE(fqsi_footprint, fqsi_round_up(shape->rows, FQSI_LOOKUP_ROWS) * fqsi_round_up(steps, 64),
                     steps * fqsi_round_up(shape->cols, 64), 0);
}

// Tile by tile and 64 steps at a time, the rows' indices. Rows past the end repeat the last.
FQSI_KERNEL void FQSI_TIER(lookup_pack_left)(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_block a = task->a;
    const size_t steps = FQSI_TIER(lookup_steps)(base, a.cols), planes = base->planes;
    FQSI_TIER(bytes) *to = (FQSI_TIER(bytes) *)task->left;
    for (size_t top = 0; top < a.rows; top += FQSI_LOOKUP_ROWS)
        for (size_t step = 0; step < steps; step += 64, to += FQSI_LOOKUP_ROWS) {
            FQSI_TIER(bytes) indices[FQSI_LOOKUP_ROWS];
            FQSI_UNROLL
            for (size_t i = 0; i < FQSI_LOOKUP_ROWS; i++)
                indices[i] = FQSI_TIER(no_bytes)();
            unsigned place = 1;
            for (size_t k = step; k < a.cols; k += steps, place *= base->order) {
                const size_t count = fqsi_min(fqsi_min(64, steps - step), a.cols - k);
                for (size_t d = 0; d < planes; d++) {
                    const uint8_t weight = (uint8_t)(place * base->weights[d]);
                    FQSI_UNROLL
                    for (size_t i = 0; i < FQSI_LOOKUP_ROWS; i++) {
                        const uint64_t *const row = fqsi_block_row(&a, d, fqsi_min(top + i, a.rows - 1));
                        FQSI_TIER(add_bits)(&indices[i], fqsi_read_bits(row, k, count), weight);
                    }
                }
            }
            FQSI_UNROLL
            for (size_t i = 0; i < FQSI_LOOKUP_ROWS; i++)
                to[i] = indices[i];
        }
}

// For each word of columns, a sliver of their indices at each step.
FQSI_KERNEL void FQSI_TIER(lookup_pack_right)(const fqsi_task *task) {
    const fqsi_base *const base = task->base;
    const fqsi_block b = task->b;
    const size_t steps = FQSI_TIER(lookup_steps)(base, b.rows), planes = base->planes;
    for (size_t step = 0; step < steps; step++)
        for (size_t w = 0; w < fqsi_words(b.cols); w++) {
            FQSI_TIER(bytes) indices = FQSI_TIER(no_bytes)();
            unsigned place = 1;
            for (size_t k = step; k < b.rows; k += steps, place *= base->order)
                for (size_t d = 0; d < planes; d++)
                    FQSI_TIER(add_bits)(&indices, fqsi_block_row(&b, d, k)[w], (uint8_t)(place * base->weights[d]));
            ((FQSI_TIER(bytes) *)task->right)[w * steps + step] = indices;
        }
}

// Shrinks each byte 16h + l to l + (16h mod q): to at most 22, and from there to at most 15.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(lookup_shrink)(FQSI_VECTOR x, const fqsi_lookup_tables *tables) {
    const FQSI_VECTOR low = FQSI_TIER(splat_byte)(15);
    return FQSI_TIER(add_bytes)(x & low, FQSI_TIER(lookup)(tables->sixteens, FQSI_TIER(shift_right)(x, 4) & low));
}

// A tile of `words` words, as reduced bytes.
FQSI_SPECIALISED void FQSI_TIER(lookup_tile)(FQSI_VECTOR bytes[FQSI_LOOKUP_ROWS][FQSI_LOOKUP_WORDS * FQSI_PER_WORD],
                                             const uint8_t *a, const FQSI_TIER(bytes) *b, size_t steps, size_t words,
                                             const fqsi_lookup_tables *tables) {
    // Clang keeps the sums in registers only if the loops' bounds are constants.
    const size_t vectors = FQSI_LOOKUP_WORDS * FQSI_PER_WORD, count = FQSI_LOOKUP_ROWS * vectors;
    FQSI_VECTOR sums[(size_t)FQSI_LOOKUP_ROWS * FQSI_LOOKUP_WORDS * FQSI_PER_WORD];
    FQSI_UNROLL
    for (size_t s = 0; s < count; s++)
        sums[s] = FQSI_TIER(zero)();
    // A shrunk sum and 32 more terms fit in a byte: 22 + 32 * 7 < 256.
    for (size_t first = 0; first < steps; first += 32) {
        const uint8_t *indices = a + first / 64 * 64 * FQSI_LOOKUP_ROWS + first % 64;
        for (size_t step = first; step < fqsi_min(first + 32, steps); step++, indices++) {
            FQSI_UNROLL
            for (size_t s = 0; s < count; s++) {
                const size_t w = s % vectors / FQSI_PER_WORD;
                const uint8_t *const dots = tables->dots[indices[s / vectors * 64]];
                if (w < words)
                    sums[s] = FQSI_TIER(add_bytes)(
                        sums[s], FQSI_TIER(lookup)(dots, b[w * steps + step].part[s % FQSI_PER_WORD]));
            }
        }
        FQSI_UNROLL
        for (size_t s = 0; s < count; s++)
            if (s % vectors / FQSI_PER_WORD < words)
                sums[s] = FQSI_TIER(lookup_shrink)(sums[s], tables);
    }
    FQSI_UNROLL
    for (size_t s = 0; s < count; s++)
        if (s % vectors / FQSI_PER_WORD < words)
            bytes[s / vectors][s % vectors] =
                FQSI_TIER(lookup)(tables->ones, FQSI_TIER(lookup_shrink)(sums[s], tables));
}

FQSI_KERNEL void FQSI_TIER(lookup_multiply)(const fqsi_task *task) {
    const size_t steps = FQSI_TIER(lookup_steps)(task->base, task->a.cols), words = fqsi_words(task->c.cols);
    FQSI_VECTOR bytes[FQSI_LOOKUP_ROWS][FQSI_LOOKUP_WORDS * FQSI_PER_WORD];
    for (size_t row = 0; row < task->c.rows; row += FQSI_LOOKUP_ROWS)
        for (size_t w = 0; w < words; w += FQSI_LOOKUP_WORDS) {
            const uint8_t *const a = (const uint8_t *)task->left + row * fqsi_round_up(steps, 64);
            const FQSI_TIER(bytes) *const b = (const FQSI_TIER(bytes) *)task->right + w * steps;
            if (FQSI_LOOKUP_WORDS > 1 && w + 1 == words)
                FQSI_TIER(lookup_tile)(bytes, a, b, steps, 1, &task->base->lookup);
            else
                FQSI_TIER(lookup_tile)(bytes, a, b, steps, FQSI_LOOKUP_WORDS, &task->base->lookup);
            FQSI_TIER(write_tile)(task, row, 64 * w, FQSI_LOOKUP_ROWS, (uint8_t *)bytes, sizeof bytes[0]);
        }
}

static inline const fqsi_kernel *FQSI_TIER(byte_lookup)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "lookup",
        .block = {.rows = 2048, .inner = 1536, .cols = 512},
        .cost = FQSI_TIER(lookup_cost),
        .multiply = FQSI_TIER(lookup_multiply),
        .pack_left = FQSI_TIER(lookup_pack_left),
        .pack_right = FQSI_TIER(lookup_pack_right),
        .footprint = FQSI_TIER(lookup_footprint),
        .prepare = FQSI_TIER(lookup_prepare),
        .strassen_cutoff = 1500,
    };
    return &kernel;
}

#undef FQSI_LOOKUP_ROWS
#undef FQSI_LOOKUP_WORDS
