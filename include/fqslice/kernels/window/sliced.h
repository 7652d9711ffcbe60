// Template: a window over a narrow field or its square, in bit planes, with a row in each lane of a vector.
// Parameters: an open instruction set and a row of base_rings.h.
//
// A row's entry in the pivot's column is spread over its lane, so the ring's circuits can multiply the pivot's row by
// it. For each word of columns and each plane, the window keeps the rows' words side by side.

// An element of the field in each place, as its coefficients.
typedef struct FQSI_OWN(elements) {
    FQSI_SLICE of[2];
} FQSI_OWN(elements);

// sum + x y, given x and z x.
FQSI_SPECIALISED FQSI_OWN(elements) FQSI_OWN(add_product)(FQSI_OWN(elements) sum, const FQSI_OWN(elements) x[2],
                                                          FQSI_OWN(elements) y, size_t degree) {
    FQSI_UNROLL
    for (size_t i = 0; i < 2; i++) {
        if (i < degree)
            sum.of[i] = FQSI_OP(add)(sum.of[i], FQSI_OP(mul)(x[0].of[i], y.of[0]));
        if (degree == 2)
            sum.of[i] = FQSI_OP(add)(sum.of[i], FQSI_OP(mul)(x[1].of[i], y.of[1]));
        sum.of[i] = FQSI_OP(reduce)(sum.of[i]);
    }
    return sum;
}

FQSI_HELPER FQSI_OWN(elements) FQSI_OWN(element)(uint32_t value) {
    return FQSI_MAKE(FQSI_OWN(elements),
                     {FQSI_OWN(constant)(value % FQSI_ORDER), FQSI_OWN(constant)(value / FQSI_ORDER)});
}

// Sets x[1] to z x[0]. `square` is z^2.
FQSI_SPECIALISED void FQSI_OWN(times_z)(FQSI_OWN(elements) x[2], FQSI_OWN(elements) square, size_t degree) {
    if (degree == 1)
        return;
    x[1].of[0] = FQSI_OP(mul)(x[0].of[1], square.of[0]);
    x[1].of[1] = FQSI_OP(add)(FQSI_OP(mul)(x[0].of[1], square.of[1]), x[0].of[0]);
}

// One word of columns of the window, and the pivot that is being applied to it.
typedef struct FQSI_OWN(window_step) {
    uint64_t *words;        // plane d of row i is at d * height + i
    const uint64_t *column; // likewise, the words that have the pivot's column
    size_t height, top;     // the rows from `top` on are cleared
    size_t row, found;      // where the pivot's row goes, and where it is
    unsigned bit;           // of the pivot's column
    uint64_t record;        // that bit, if this word has the column and is to record the row operations there
} FQSI_OWN(window_step);

#define FQSI_FOR_PLANE_OF_ELEMENT(d, degree)                                                                           \
    FQSI_UNROLL                                                                                                        \
    for (size_t d = 0; d < (size_t)2 * FQSI_PLANES; d++)                                                               \
        if (d < (degree)*FQSI_PLANES)
#define FQSI_PLANE(x, d) (x).of[(d) / FQSI_PLANES].plane[(d) % FQSI_PLANES]

// Takes the pivot's row out, and returns it times the reciprocal.
FQSI_SPECIALISED FQSI_OWN(elements) FQSI_OWN(normalise)(FQSI_OWN(window_step) step, FQSI_OWN(elements) reciprocal,
                                                        FQSI_OWN(elements) square, size_t degree) {
    FQSI_OWN(elements) row[2] = {FQSI_OWN(element)(0), FQSI_OWN(element)(0)};
    FQSI_FOR_PLANE_OF_ELEMENT(d, degree) {
        const uint64_t word = step.words[d * step.height + step.found];
        FQSI_PLANE(row[0], d) = FQSI_TIER(splat)(d == 0 ? word | step.record : word & ~step.record);
    }
    FQSI_OWN(times_z)(row, square, degree);
    return FQSI_OWN(add_product)(FQSI_OWN(element)(0), row, reciprocal, degree);
}

// Subtracts from each row its multiple of the normalised row, which then takes its place among the pivots' rows.
FQSI_SPECIALISED void FQSI_OWN(clear_column)(FQSI_OWN(window_step) step, FQSI_OWN(elements) normalised,
                                             FQSI_OWN(elements) square, size_t degree) {
    FQSI_OWN(elements) minus[2] = {{{FQSI_OP(neg)(normalised.of[0]), FQSI_OP(neg)(normalised.of[1])}}, normalised};
    FQSI_OWN(times_z)(minus, square, degree);
    const FQSI_VECTOR kept = FQSI_TIER(splat)(~step.record), one = FQSI_TIER(splat)(1);
    for (size_t i = step.top / FQSI_LANES * FQSI_LANES; i < step.height; i += FQSI_LANES) {
        FQSI_OWN(elements) sum = FQSI_OWN(element)(0), factor = sum;
        FQSI_FOR_PLANE_OF_ELEMENT(d, degree) {
            const FQSI_VECTOR column = FQSI_TIER(load)(step.column + d * step.height + i);
            FQSI_PLANE(factor, d) = (FQSI_VECTOR)(0 - (FQSI_TIER(u64))(FQSI_TIER(shift_right)(column, step.bit) & one));
            FQSI_PLANE(sum, d) = FQSI_TIER(load)(step.words + d * step.height + i) & kept;
        }
        sum = FQSI_OWN(add_product)(sum, minus, factor, degree);
        FQSI_FOR_PLANE_OF_ELEMENT(d, degree)
            FQSI_TIER(store)(step.words + d * step.height + i, FQSI_PLANE(sum, d));
    }
    FQSI_FOR_PLANE_OF_ELEMENT(d, degree) {
        uint64_t *const plane = step.words + d * step.height;
        plane[step.found] = plane[step.row];
        memcpy(&plane[step.row], &FQSI_PLANE(normalised, d), sizeof *plane);
    }
}

FQSI_SPECIALISED uint32_t FQSI_OWN(window_entry)(const uint64_t *word, size_t height, unsigned bit, size_t degree) {
    unsigned bits[2] = {0, 0};
    FQSI_FOR_PLANE_OF_ELEMENT(d, degree)
        bits[d / FQSI_PLANES] |= (unsigned)(word[d * height] >> bit & 1) << d % FQSI_PLANES;
    return fqsi_decode(FQSI_UNIT_SIGN, bits[0]) + FQSI_ORDER * fqsi_decode(FQSI_UNIT_SIGN, bits[1]);
}

FQSI_SPECIALISED void FQSI_OWN(eliminate_sliced)(fqsi_window *window, size_t height, uint32_t top_power,
                                                 size_t degree) {
    const size_t rows = window->from.rows, cols = window->from.cols, per_word = degree * FQSI_PLANES * height;
    const size_t units = (degree == 1 ? FQSI_ORDER : FQSI_ORDER * FQSI_ORDER) - 1;
    const FQSI_OWN(elements) square = FQSI_OWN(element)(top_power);
    uint64_t *const words = (uint64_t *)window->memory;
    for (size_t col = 0; col < cols && window->rank < rows; col++) {
        const size_t rank = window->rank, own = col / 64, first = window->goal == FQSI_FOR_INVERSE ? 0 : own;
        FQSI_OWN(window_step) step = {
            NULL, words + own * per_word, height, window->goal == FQSI_FOR_RANK ? rank : 0, rank, rank, col % 64, 0};
        uint32_t pivot = 0;
        while (step.found < rows &&
               (pivot = FQSI_OWN(window_entry)(step.column + step.found, height, step.bit, degree)) == 0)
            step.found++;
        if (pivot == 0)
            continue;
        fqsi_note_pivot(window, step.found, col, pivot);
        const FQSI_OWN(elements) reciprocal = FQSI_OWN(element)(window->powers[units - window->logs[pivot]]);
        // The word with the pivot's column goes last, since the others need that column as it was.
        for (size_t left = fqsi_words(cols) - first, w = own; left-- > 0;) {
            w = w + 1 < fqsi_words(cols) ? w + 1 : first;
            step.words = words + w * per_word;
            step.record = (uint64_t)(w == own && window->goal == FQSI_FOR_INVERSE) << step.bit;
            FQSI_OWN(clear_column)(step, FQSI_OWN(normalise)(step, reciprocal, square, degree), square, degree);
        }
    }
}

FQSI_KERNEL void FQSI_OWN(window)(const fqsi_base *base, fqsi_window *window) {
#if FQSI_ORDER == 2
    if (base->whole.degree == 1) {
        FQSI_TIER(gf2_four_russians)(window);
        return;
    }
#endif
    const size_t height = (window->from.rows + FQSI_LANES - 1) / FQSI_LANES * FQSI_LANES;
    const size_t planes = (size_t)base->whole.degree * FQSI_PLANES;
    fqsi_number_rows(window);
    fqsi_load_window(window, planes, height);
    if (FQSI_ORDER == 2 || (FQSI_ORDER == 3 && base->whole.degree == 2))
        FQSI_OWN(eliminate_sliced)(window, height, base->whole.top_power, 2);
    else
        FQSI_OWN(eliminate_sliced)(window, height, 0, 1);
    if (window->goal != FQSI_FOR_RANK)
        fqsi_store_window(window, planes, height);
}

#undef FQSI_FOR_PLANE_OF_ELEMENT
#undef FQSI_PLANE
