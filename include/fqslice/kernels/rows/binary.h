// Template: narrow products over GF(2^n), with a row of the large operand in each lane.
// Parameters: an open instruction set.

FQSI_HELPER uint64_t FQSI_TIER(xor_of_lanes)(FQSI_VECTOR v) {
    uint64_t words[FQSI_LANES], sum = 0;
    FQSI_TIER(store)(words, v);
    FQSI_UNROLL
    for (size_t lane = 0; lane < FQSI_LANES; lane++)
        sum ^= words[lane];
    return sum;
}

// B is at most 64 x 64. Plane t of A and plane d of B give to the coefficient of z^(t + d).
FQSI_SPECIALISED void FQSI_TIER(multiply_words)(const fqsi_task *task, size_t degree) {
    const fqsi_block a = task->a, b = task->b, c = task->c;
    const size_t groups = (b.rows + FQSI_LANES - 1) / FQSI_LANES;
    const uint64_t inner = fqsi_low_bits(b.rows);
    const uint64_t mask = fqsi_low_bits(c.cols);
    const uint64_t kept = task->accumulate ? UINT64_MAX : ~mask;
    FQSI_VECTOR *const rows = (FQSI_VECTOR *)task->scratch, *const chosen = rows + degree * groups;
    const bool in_place = degree == 1 && b.stride == 1 && b.rows % FQSI_LANES == 0;
    for (size_t d = 0; d < degree && !in_place; d++)
        for (size_t g = 0; g < groups; g++)
            rows[d * groups + g] =
                FQSI_TIER(gather)(fqsi_block_row(&b, d, g * FQSI_LANES), b.stride, b.rows - g * FQSI_LANES);
    for (size_t i = 0; i < c.rows; i++) {
        uint64_t polynomial[2 * FQSI_MAX_DEGREE];
        for (size_t t = 0; t < degree && degree > 1; t++)
            for (size_t g = 0; g < groups; g++)
                chosen[t * groups + g] =
                    FQSI_TIER(lanes_from_bits)((*fqsi_block_row(&a, degree - 1 - t, i) & inner) >> (g * FQSI_LANES));
        for (size_t power = 0; power < 2 * degree - 1; power++) {
            FQSI_VECTOR sum = FQSI_TIER(zero)();
            if (degree == 1) {
                const uint64_t *const row = in_place ? b.words : (const uint64_t *)rows;
                const uint64_t bits = *fqsi_block_row(&a, 0, i) & inner;
                for (size_t k = 0; k < b.rows; k += FQSI_LANES)
                    sum ^= FQSI_TIER(load)(row + k) & FQSI_TIER(lanes_from_bits)(bits >> k);
            } else { // A's planes were stored in reverse, so both run forwards
                const size_t d = power < degree ? 0 : power + 1 - degree, t = d + degree - 1 - power;
                for (size_t n = 0; n < (degree - fqsi_max(d, t)) * groups; n++)
                    sum ^= rows[d * groups + n] & chosen[t * groups + n];
            }
            polynomial[power] = FQSI_TIER(xor_of_lanes)(sum);
        }
        for (size_t power = 2 * degree - 2; power >= degree; power--)
            for (uint32_t terms = task->base->whole.top_power; terms; terms &= terms - 1)
                polynomial[power - degree + fqsi_lowest_bit(terms)] ^= polynomial[power];
        for (size_t d = 0; d < degree; d++)
            *fqsi_block_row(&c, d, i) = (*fqsi_block_row(&c, d, i) & kept) ^ (polynomial[d] & mask);
    }
}

FQSI_KERNEL void FQSI_TIER(binary_word_multiply)(const fqsi_task *task) {
    if (task->base->whole.degree == 1)
        FQSI_TIER(multiply_words)(task, 1);
    else
        FQSI_TIER(multiply_words)(task, task->base->whole.degree);
}

static inline double FQSI_TIER(binary_word_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double n = base->whole.degree, words = fqsi_units(shape->cols, 64), rows = fqsi_units(shape->rows, 1);
    const double blocks = words * fqsi_units(shape->inner, 64), groups = words * fqsi_units(shape->inner, FQSI_LANES);
    const double plain = n == 1 ? rows : 0, scaled = n == 1 ? 0 : rows * n; // rows over GF(2), and planes of the others
    const bool gathers = n > 1 || shape->cols > 64 || shape->inner % FQSI_LANES != 0;
    const double counts[] = {1,
                             blocks,
                             groups,
                             gathers ? groups * n : 0,
                             plain * blocks,
                             plain * groups,
                             scaled * blocks,
                             scaled * blocks * n,
                             scaled * groups,
                             scaled * groups * n};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(binary_word_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    (void)shape;
    return FQSI_MAKE(fqsi_footprint, 0, 0, sizeof(uint64_t) * 2 * 64 * base->whole.degree);
}

static inline const fqsi_kernel *FQSI_TIER(binary_word)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "binary-word",
        .block = {.rows = 1 << 20, .inner = 64, .cols = 64},
        .cost = FQSI_TIER(binary_word_cost),
        .multiply = FQSI_TIER(binary_word_multiply),
        .footprint = FQSI_TIER(binary_word_footprint),
        .whole = true,
    };
    return &kernel;
}

// Plane e of an entry of C is the parity of A's planes d under plane e of z^d times the column of B.
// Those masks lie in the order of their use: by four planes e, by d, by word, and by e.
FQSI_KERNEL void FQSI_TIER(binary_dots_masks)(const fqsi_task *task, size_t col) {
    const fqsi_block b = task->b;
    const size_t degree = task->base->whole.degree, words = fqsi_words(b.rows);
    for (size_t w = 0; w < words; w++) {
        uint64_t planes[FQSI_MAX_DEGREE] = {0};
        for (size_t d = 0; d < degree; d++) {
            uint64_t bits = 0;
            for (size_t k = 64 * w; k < fqsi_min(64 * w + 64, b.rows); k += FQSI_LANES)
                bits |= FQSI_TIER(bits_from_lanes)(FQSI_TIER(gather)(fqsi_block_row(&b, d, k), b.stride, b.rows - k),
                                                   (unsigned)col)
                        << k % 64;
            planes[d] = bits & fqsi_low_bits(b.rows - 64 * w);
        }
        for (size_t d = 0; d < degree; d++, fqsi_words_times_z(&task->base->whole, planes))
            for (size_t e = 0; e < degree; e += 4)
                memcpy((uint64_t *)task->scratch + (e * degree + 4 * d) * words + 4 * w, planes + e,
                       4 * sizeof *planes);
    }
}

// Writes planes [first, first + count) of some entries of a column of C, where count is 1, 2 or 4.
FQSI_SPECIALISED void FQSI_TIER(binary_dots_planes)(const fqsi_task *task, const fqsi_block *c, size_t col,
                                                    const FQSI_VECTOR *rows, size_t length, size_t first,
                                                    size_t count) {
    const uint64_t *const masks = (const uint64_t *)task->scratch + first * length, bit = UINT64_C(1) << col;
    const uint64_t kept = task->accumulate ? UINT64_MAX : ~bit;
    FQSI_VECTOR sums[4] = {FQSI_TIER(zero)(), FQSI_TIER(zero)(), FQSI_TIER(zero)(), FQSI_TIER(zero)()};
    for (size_t n = 0; n < length; n++) {
        FQSI_UNROLL
        for (size_t e = 0; e < 4; e++)
            if (e < count)
                sums[e] ^= rows[n] & FQSI_TIER(splat)(masks[4 * n + e]);
    }
    uint64_t words[4][FQSI_LANES];
    FQSI_UNROLL
    for (size_t e = 0; e < 4; e++)
        FQSI_TIER(store)(words[e], sums[e]);
    for (size_t e = 0; e < fqsi_min(count, task->base->whole.degree - first); e++) {
        uint64_t *word = fqsi_block_row(c, first + e, 0);
        for (size_t i = 0; i < c->rows; i++, word += c->stride)
            *word = (*word & kept) ^ (uint64_t)__builtin_parityll(words[e][i]) << col;
    }
}

FQSI_KERNEL void FQSI_TIER(binary_dots_multiply)(const fqsi_task *task) {
    const fqsi_block a = task->a;
    const size_t degree = task->base->whole.degree, words = fqsi_words(a.cols), length = degree * words;
    FQSI_VECTOR *const rows = (FQSI_VECTOR *)task->left;
    for (size_t col = 0; col < task->c.cols; col++) {
        FQSI_TIER(binary_dots_masks)(task, col);
        const fqsi_block column = task->c;
        const uint64_t mask = *(const uint64_t *)task->scratch;
        const uint64_t kept = task->accumulate ? UINT64_MAX : ~(UINT64_C(1) << col);
        for (size_t i = 0; length == 1 && i < a.rows; i++) { // a row of one word is quicker without vectors
            uint64_t *const word = fqsi_block_row(&column, 0, i);
            *word = (*word & kept) ^ (uint64_t)__builtin_parityll(*fqsi_block_row(&a, 0, i) & mask) << col;
        }
        for (size_t top = 0; length > 1 && top < a.rows; top += FQSI_LANES) {
            const fqsi_block c = fqsi_block_rows(&task->c, top, fqsi_min(a.rows - top, FQSI_LANES));
            for (size_t d = 0; d < degree; d++)
                for (size_t w = 0; w < words; w++)
                    rows[d * words + w] = FQSI_TIER(gather)(fqsi_block_row(&a, d, top) + w, a.stride, c.rows);
            if (degree == 1)
                FQSI_TIER(binary_dots_planes)(task, &c, col, rows, length, 0, 1);
            else if (degree == 2)
                FQSI_TIER(binary_dots_planes)(task, &c, col, rows, length, 0, 2);
            for (size_t first = 0; degree > 2 && first < degree; first += 4)
                FQSI_TIER(binary_dots_planes)(task, &c, col, rows, length, first, 4);
        }
    }
}

static inline double FQSI_TIER(binary_dots_cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape) {
    const double n = base->whole.degree, cols = fqsi_units(shape->cols, 1), length = n * fqsi_units(shape->inner, 64);
    const double entries = cols * fqsi_units(shape->rows, 1), passes = fqsi_units(base->whole.degree, 4);
    const double groups = length == 1 ? 0 : cols * fqsi_units(shape->rows, FQSI_LANES);
    const double counts[] = {1,
                             cols,
                             cols * length,
                             cols * length * n,
                             cols * n * fqsi_units(shape->inner, FQSI_LANES),
                             length == 1 ? entries : 0,
                             length == 1 ? 0 : entries * n,
                             groups,
                             groups * passes,
                             groups * length,
                             groups * length * (n <= 2 ? n : 4 * passes)};
    return FQSI_WEIGH(cycles, counts);
}

static inline fqsi_footprint FQSI_TIER(binary_dots_footprint)(const fqsi_base *base, const fqsi_shape *shape) {
    const size_t length = base->whole.degree * fqsi_words(shape->inner);
    return FQSI_MAKE(fqsi_footprint, length * FQSI_VECTOR_BYTES, 0,
                     length * fqsi_round_up(base->whole.degree, 4) * sizeof(uint64_t));
}

static inline const fqsi_kernel *FQSI_TIER(binary_dots)(void) {
    FQSI_DESCRIPTOR fqsi_kernel kernel = {
        .name = "binary-dots",
        .block = {.rows = 1 << 20, .inner = 2048, .cols = 64},
        .cost = FQSI_TIER(binary_dots_cost),
        .multiply = FQSI_TIER(binary_dots_multiply),
        .footprint = FQSI_TIER(binary_dots_footprint),
        .whole = true,
    };
    return &kernel;
}
