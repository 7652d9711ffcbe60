// Template: a window over a narrow prime field, or over GF(4) or GF(9), with a row in each lane of a vector.
// Parameters: an open instruction set and a row of base_rings.h.
//
// A row's entry in the pivot's column is spread over its lane, so that the ring's circuits can multiply the pivot's row
// by it. The memory is laid out by fqsi_load_window. `degree` is 1 or 2, and always a constant.

// Whether elements have a second coefficient. The first test spares the compiler that code for the wider rings.
#define FQSI_HAS_B (FQSI_ORDER <= 3 && degree == 2)

// A slice of field elements a + b z. Over a prime field, b is unused.
typedef struct FQSI_OWN(pair) {
    FQSI_SLICE a, b;
} FQSI_OWN(pair);

FQSI_HELPER FQSI_OWN(pair) FQSI_OWN(constant_pair)(uint32_t element) {
    return FQSI_MAKE(FQSI_OWN(pair), FQSI_OWN(constant)(element % FQSI_ORDER),
                     FQSI_OWN(constant)(element / FQSI_ORDER));
}

FQSI_HELPER FQSI_SLICE FQSI_OWN(add_product)(FQSI_SLICE sum, FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OP(add)(sum, FQSI_OP(mul)(x, y));
}

// z x, given z^2.
FQSI_SPECIALISED FQSI_OWN(pair) FQSI_OWN(times_z)(FQSI_OWN(pair) x, FQSI_OWN(pair) square, size_t degree) {
    if (!FQSI_HAS_B)
        return x;
    return FQSI_MAKE(FQSI_OWN(pair), FQSI_OP(mul)(x.b, square.a), FQSI_OWN(add_product)(x.a, x.b, square.b));
}

// sum + x y, given x and z x. The result is canonical.
FQSI_SPECIALISED FQSI_OWN(pair) FQSI_OWN(add_pair_product)(FQSI_OWN(pair) sum, FQSI_OWN(pair) x, FQSI_OWN(pair) zx,
                                                           FQSI_OWN(pair) y, size_t degree) {
    sum.a = FQSI_OP(reduce)(FQSI_OWN(add_product)(sum.a, x.a, y.a));
    if (FQSI_HAS_B) { // GF(2) and GF(3) have only canonical encodings
        sum.a = FQSI_OWN(add_product)(sum.a, zx.a, y.b);
        sum.b = FQSI_OWN(add_product)(FQSI_OWN(add_product)(sum.b, x.b, y.a), zx.b, y.b);
    }
    return sum;
}

// One row's word, in every lane.
FQSI_HELPER FQSI_SLICE FQSI_OWN(splat_row)(const uint64_t *word, size_t height) {
    FQSI_SLICE x;
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = FQSI_TIER(splat)(word[d * height]);
    return x;
}

// The next rows' entries at one bit of their words, each spread over its lane.
FQSI_HELPER FQSI_SLICE FQSI_OWN(spread_entries)(const uint64_t *words, size_t height, unsigned bit) {
    FQSI_SLICE x = FQSI_OWN(load)(words, height);
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = (FQSI_VECTOR)(0 - ((FQSI_TIER(u64))x.plane[d] >> bit & 1));
    return x;
}

FQSI_HELPER unsigned FQSI_OWN(coefficient_at)(const uint64_t *word, size_t height, unsigned bit) {
    unsigned bits = 0;
    FQSI_UNROLL
    for (unsigned d = 0; d < FQSI_PLANES; d++)
        bits |= (unsigned)(word[d * height] >> bit & 1) << d;
    return fqsi_decode(FQSI_UNIT_SIGN, bits);
}

// Finishes a swap: the row that has just made way goes to row `found`, and a lane of x takes its place.
FQSI_HELPER void FQSI_OWN(put_pivot_row)(uint64_t *words, size_t height, size_t row, size_t found, FQSI_SLICE x) {
    FQSI_UNROLL
    for (size_t d = 0; d < FQSI_PLANES; d++) {
        words[d * height + found] = words[d * height + row];
        FQSI_TIER(store_words)(&words[d * height + row], x.plane[d], 1);
    }
}

// A pivot, as each word of columns needs it.
typedef struct FQSI_OWN(pivot) {
    const uint64_t *column; // the words that have its column
    unsigned bit;           // of that column
    size_t row, found;      // where its row goes, and where that is now
    size_t top, height;     // it clears the rows from `top` on
    FQSI_OWN(pair) minus_reciprocal, square, zero;
} FQSI_OWN(pivot);

// Does a pivot's row operations in one word of columns. `record` is the pivot's bit if that is to record them, or 0.
FQSI_SPECIALISED void FQSI_OWN(apply_pivot)(uint64_t *words, const FQSI_OWN(pivot) *pivot, uint64_t record,
                                            size_t degree) {
    const size_t height = pivot->height;
    const FQSI_VECTOR kept = FQSI_TIER(splat)(~record);
    FQSI_OWN(pair) row = pivot->zero;
    row.a = FQSI_OWN(where)(FQSI_OWN(splat_row)(words + pivot->found, height), kept);
    row.a.plane[0] |= ~kept;
    if (FQSI_HAS_B)
        row.b = FQSI_OWN(where)(FQSI_OWN(splat_row)(words + FQSI_PLANES * height + pivot->found, height), kept);
    const FQSI_OWN(pair) minus = FQSI_OWN(add_pair_product)(
        pivot->zero, row, FQSI_OWN(times_z)(row, pivot->square, degree), pivot->minus_reciprocal, degree);
    row.a = FQSI_OP(reduce)(FQSI_OP(neg)(minus.a));
    if (FQSI_HAS_B)
        row.b = FQSI_OP(neg)(minus.b);
    const FQSI_OWN(pair) z_minus = FQSI_OWN(times_z)(minus, pivot->square, degree);
    for (size_t i = pivot->top / FQSI_LANES * FQSI_LANES; i < height; i += FQSI_LANES) {
        FQSI_OWN(pair) factors = pivot->zero, sum = pivot->zero;
        factors.a = FQSI_OWN(spread_entries)(pivot->column + i, height, pivot->bit);
        sum.a = FQSI_OWN(where)(FQSI_OWN(load)(words + i, height), kept);
        if (FQSI_HAS_B) {
            factors.b = FQSI_OWN(spread_entries)(pivot->column + FQSI_PLANES * height + i, height, pivot->bit);
            sum.b = FQSI_OWN(where)(FQSI_OWN(load)(words + FQSI_PLANES * height + i, height), kept);
        }
        sum = FQSI_OWN(add_pair_product)(sum, minus, z_minus, factors, degree);
        FQSI_OWN(store)(words + i, height, sum.a);
        if (FQSI_HAS_B)
            FQSI_OWN(store)(words + FQSI_PLANES * height + i, height, sum.b);
    }
    FQSI_OWN(put_pivot_row)(words, height, pivot->row, pivot->found, row.a);
    if (FQSI_HAS_B)
        FQSI_OWN(put_pivot_row)(words + FQSI_PLANES * height, height, pivot->row, pivot->found, row.b);
}

FQSI_SPECIALISED void FQSI_OWN(eliminate_sliced)(const fqsi_base *base, fqsi_window *window, size_t height,
                                                 size_t degree) {
    const size_t rows = window->from.rows, cols = window->from.cols, per_word = degree * FQSI_PLANES * height;
    const bool records = window->goal == FQSI_FOR_INVERSE;
    uint64_t *const words = (uint64_t *)window->memory;
    FQSI_OWN(pivot) pivot;
    pivot.height = height;
    pivot.zero = FQSI_OWN(constant_pair)(0);
    pivot.square = FQSI_OWN(constant_pair)(FQSI_HAS_B ? base->whole.top_power : 0);
    for (size_t col = 0; col < cols && window->rank < rows; col++) {
        const size_t own = col / 64, first = records ? 0 : own;
        pivot.column = words + own * per_word;
        pivot.bit = col % 64;
        pivot.row = window->rank;
        pivot.top = window->goal == FQSI_FOR_RANK ? pivot.row : 0;
        uint32_t value = 0;
        for (pivot.found = pivot.row; pivot.found < rows; pivot.found++) {
            const uint64_t *const word = pivot.column + pivot.found;
            value = FQSI_OWN(coefficient_at)(word, height, pivot.bit);
            if (FQSI_HAS_B)
                value += FQSI_OWN(coefficient_at)(word + per_word / 2, height, pivot.bit) * FQSI_ORDER;
            if (value)
                break;
        }
        if (!value)
            continue;
        fqsi_note_pivot(window, pivot.row, pivot.found, col, value);
        pivot.minus_reciprocal = FQSI_OWN(constant_pair)(base->byte_tables->minus_reciprocals[value]);
        // The word with the pivot's column goes last, since the others need that column as it was.
        for (size_t left = fqsi_words(cols) - first, w = own; left > 0; left--) {
            w = w + 1 < fqsi_words(cols) ? w + 1 : first;
            FQSI_OWN(apply_pivot)(words + w * per_word, &pivot, (uint64_t)(records && w == own) << pivot.bit, degree);
        }
    }
}

// The base ring's window kernel. GF(2) itself has a quicker method, in gf2.h.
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
        FQSI_OWN(eliminate_sliced)(base, window, height, 2);
    else
        FQSI_OWN(eliminate_sliced)(base, window, height, 1);
    if (window->goal != FQSI_FOR_RANK)
        fqsi_store_window(window, planes, height);
}

#undef FQSI_HAS_B
