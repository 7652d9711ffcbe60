// Template: a window over GF(2), by the Four Russians, eight columns at a time. Parameters: an open instruction set.
//
// The eight columns are turned into words with a bit for each row, where a pivot takes a few scalar instructions. They
// then say which of the pivots' rows each row needs, and two lookups add them all. The window is kept as strips a
// vector wide, with a row of zeros after the last. No row moves until the end.

// Eight columns, with 64 rows to a word.
typedef uint64_t FQSI_TIER(gf2_columns)[FQSI_WINDOW_ROWS / 64][8];

// Reads the eight columns from `col` on, in the strip that has them. Its height is a multiple of 4.
FQSI_SPECIALISED void FQSI_TIER(gf2_read_columns)(FQSI_TIER(gf2_columns) columns, const FQSI_VECTOR *strip, size_t rows,
                                                  size_t words, size_t col) {
    const size_t place = (col % FQSI_VECTOR_BITS / 8) ^ (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 7 : 0);
    FQSI_ALIGNED uint8_t bytes[FQSI_WINDOW_ROWS];
    memset(bytes + 64 * (words - 1), 0, 64);
    for (size_t i = 0; i < rows; i += 4) {
        FQSI_UNROLL
        for (size_t k = 0; k < 4; k++)
            bytes[i + k] = ((const uint8_t *)&strip[i + k])[place];
    }
    for (size_t w = 0; w < words; w++) {
        uint64_t bits[8] = {0};
        for (size_t i = 0; i < 64 && (i == 0 || 64 * w + i < rows); i += FQSI_VECTOR_BYTES) {
            FQSI_UNROLL
            for (unsigned j = 0; j < 8; j++)
                bits[j] |= FQSI_TIER(bits_from_bytes)(FQSI_TIER(load)(bytes + 64 * w + i), j) << i;
        }
        FQSI_UNROLL
        for (unsigned j = 0; j < 8; j++)
            columns[w][j] = bits[j];
    }
}

// Eliminates column j of the eight with the first open row that has a 1 there, and returns that row, or else `none`.
// The column then marks the pivot's row and those that got it.
FQSI_SPECIALISED size_t FQSI_TIER(gf2_take_pivot)(FQSI_TIER(gf2_columns) columns, uint64_t *open, size_t words,
                                                  unsigned j, size_t none) {
    size_t home = 0;
    while (words > 1 && home + 1 < words && !(columns[home][j] & open[home]))
        home++;
    const uint64_t candidates = columns[home][j] & open[home], pivot = candidates & (0 - candidates);
    if (!pivot)
        return none;
    const unsigned bit = fqsi_lowest_bit(candidates);
    uint64_t in_pivot_row[8];
    FQSI_UNROLL
    for (unsigned k = 0; k < 8; k++)
        in_pivot_row[k] = (uint64_t)((int64_t)(columns[home][k] << (63 - bit)) >> 63);
    open[home] ^= pivot;
    for (size_t w = 0; w < words; w++) {
        const uint64_t own = columns[w][j], others = own ^ (w == home ? pivot : 0);
        FQSI_UNROLL
        for (unsigned k = 0; k < 8; k++)
            columns[w][k] ^= others & in_pivot_row[k];
        columns[w][j] = own;
    }
    return 64 * home + bit;
}

// What eight columns do to every strip.
typedef struct FQSI_TIER(gf2_step) {
    size_t sources[8]; // each column's pivot row, or else the row of zeros
    // For each row, which of the first and the last four of those it gets, as bits. They are times 8, so that x86's
    // addressing can do the rest of the multiplication by a vector's size.
    FQSI_ALIGNED uint8_t indices[2][FQSI_WINDOW_ROWS];
} FQSI_TIER(gf2_step);

FQSI_SPECIALISED void FQSI_TIER(gf2_plan_step)(FQSI_TIER(gf2_step) *step, uint64_t *open, const FQSI_VECTOR *strip,
                                               size_t rows, size_t col, bool is_low) {
    const size_t words = is_low ? 1 : fqsi_words(rows);
    FQSI_TIER(gf2_columns) columns;
    FQSI_TIER(gf2_read_columns)(columns, strip, rows, words, col);
    if (is_low) { // unrolled, one word's columns stay in registers
        FQSI_UNROLL
        for (unsigned j = 0; j < 8; j++)
            step->sources[j] = FQSI_TIER(gf2_take_pivot)(columns, open, 1, j, rows);
    } else {
        FQSI_NO_UNROLL
        for (unsigned j = 0; j < 8; j++)
            step->sources[j] = FQSI_TIER(gf2_take_pivot)(columns, open, words, j, rows);
    }
    FQSI_TIER(gf2_columns) stored; // a copy, so that reading it in pieces leaves the other in registers
    for (size_t w = 0; w < words; w++) {
        FQSI_UNROLL
        for (size_t j = 0; j < 8; j++)
            stored[w][j] = columns[w][j];
    }
    for (size_t w = 0; w < words; w++)
        for (size_t i = 0; i < 64 && (i == 0 || 64 * w + i < rows); i += FQSI_VECTOR_BYTES) {
            FQSI_VECTOR indices[2] = {FQSI_TIER(zero)(), FQSI_TIER(zero)()};
            FQSI_UNROLL
            for (unsigned j = 0; j < 8; j++)
                indices[j / 4] |=
                    FQSI_TIER(bytes_from_bits)(FQSI_TIER(bits_for_bytes)(&stored[w][j], i), (uint8_t)(8U << j % 4));
            memcpy(&step->indices[0][64 * w + i], &indices[0], sizeof indices[0]);
            memcpy(&step->indices[1][64 * w + i], &indices[1], sizeof indices[1]);
        }
}

// Does a step to rows [top, rows) of a strip. `records` has the pivots' columns if they are to take the row operations.
FQSI_HELPER void FQSI_TIER(gf2_do_step)(FQSI_VECTOR *strip, size_t top, size_t rows, const FQSI_TIER(gf2_step) *step,
                                        FQSI_VECTOR records) {
    FQSI_VECTOR tables[2][16];
    FQSI_UNROLL
    for (size_t t = 0; t < 2; t++) {
        FQSI_VECTOR four[4];
        FQSI_UNROLL
        for (size_t k = 0; k < 4; k++) {
            const FQSI_VECTOR record = records & FQSI_TIER(splat)(FQSI_EVERY_BYTE << (4 * t + k));
            four[k] = strip[step->sources[4 * t + k]] ^ record;
            strip[step->sources[4 * t + k]] = record; // a pivot's row is made afresh
        }
        const FQSI_VECTOR low[4] = {FQSI_TIER(zero)(), four[0], four[1], four[0] ^ four[1]};
        const FQSI_VECTOR high[4] = {FQSI_TIER(zero)(), four[2], four[3], four[2] ^ four[3]};
        FQSI_UNROLL
        for (size_t i = 0; i < 16; i++)
            tables[t][i] = low[i % 4] ^ high[i / 4];
    }
    for (size_t i = top / 4 * 4; i < rows; i += 4) {
        FQSI_UNROLL
        for (size_t k = 0; k < 4; k++) {
            const char *const first = (const char *)tables[0] + (size_t)step->indices[0][i + k] * FQSI_LANES;
            const char *const second = (const char *)tables[1] + (size_t)step->indices[1][i + k] * FQSI_LANES;
            strip[i + k] = FQSI_TIER(xor3)(strip[i + k], FQSI_TIER(load)(first), FQSI_TIER(load)(second));
        }
    }
}

FQSI_HELPER void FQSI_TIER(gf2_eliminate)(fqsi_window *window, FQSI_VECTOR *strips, size_t count, size_t height) {
    const size_t rows = window->from.rows, cols = window->from.cols;
    const bool inverts = window->goal == FQSI_FOR_INVERSE, skips_pivot_rows = window->goal == FQSI_FOR_RANK;
    uint64_t open[FQSI_WINDOW_ROWS / 64]; // the rows that have no pivot
    for (size_t w = 0; w < fqsi_words(rows); w++)
        open[w] = fqsi_low_bits(rows - 64 * w);
    size_t rank = 0, top = 0;
    for (size_t col = 0; col < cols && rank < rows; col += 8) {
        const size_t own = col / FQSI_VECTOR_BITS;
        FQSI_TIER(gf2_step) step;
        while (skips_pivot_rows && !open[top / 64])
            top += 64;
        if (FQSI_LANES == 4 && rows <= 64)
            FQSI_TIER(gf2_plan_step)(&step, open, strips + own * height, rows, col, true);
        else
            FQSI_TIER(gf2_plan_step)(&step, open, strips + own * height, rows, col, false);
        uint64_t found = 0;
        FQSI_UNROLL
        for (size_t j = 0; j < 8; j++) {
            window->rows[rank] = (uint16_t)step.sources[j];
            window->pivots[rank] = (uint16_t)(col + j);
            found |= (uint64_t)(step.sources[j] < rows) << j;
            rank += step.sources[j] < rows;
        }
        const FQSI_VECTOR records = FQSI_TIER(splat)(found << col % 64) &
                                    FQSI_TIER(lanes_from_bits)((uint64_t)inverts << (col % FQSI_VECTOR_BITS / 64));
        for (size_t s = inverts ? 0 : own; s < count && found; s++)
            FQSI_TIER(gf2_do_step)(strips + s * height, top, rows, &step,
                                   records & FQSI_TIER(splat)(0 - (uint64_t)(s == own)));
    }
    window->rank = rank;
}

// The window has fewer than FQSI_WINDOW_ROWS rows.
FQSI_KERNEL void FQSI_TIER(gf2_four_russians)(fqsi_window *window) {
    const fqsi_block from = window->from, to = window->to;
    FQSI_VECTOR *const strips = (FQSI_VECTOR *)window->memory;
    const size_t count = (from.cols + FQSI_VECTOR_BITS - 1) / FQSI_VECTOR_BITS, height = from.rows / 4 * 4 + 4;
    for (size_t s = 0; s < count; s++) {
        const size_t cols = fqsi_min(from.cols - s * FQSI_VECTOR_BITS, FQSI_VECTOR_BITS);
        const FQSI_VECTOR mask = FQSI_TIER(low_bits)(cols);
        for (size_t i = from.rows; i < height; i++)
            strips[s * height + i] = FQSI_TIER(zero)();
        for (size_t i = 0; i < from.rows; i++)
            strips[s * height + i] =
                FQSI_TIER(load_words)(fqsi_block_row(&from, 0, i) + s * FQSI_LANES, fqsi_words(cols)) & mask;
    }
    FQSI_TIER(gf2_eliminate)(window, strips, count, height);
    if (window->goal == FQSI_FOR_RANK)
        return;
    for (size_t i = window->rank; i < to.rows; i++)
        window->rows[i] = (uint16_t)to.rows;
    for (size_t s = 0; s < count; s++) {
        const size_t cols = fqsi_min(to.cols - s * FQSI_VECTOR_BITS, FQSI_VECTOR_BITS);
        const FQSI_VECTOR *const strip = strips + s * height;
        uint64_t *const first = to.words + s * FQSI_LANES;
        for (size_t i = 0; i < to.rows && cols % 64 == 0; i++)
            FQSI_TIER(store_words)(first + i * to.stride, strip[window->rows[i]], cols / 64);
        for (size_t i = 0; i < to.rows && cols % 64 != 0; i++)
            FQSI_TIER(store_bits)(first + i * to.stride, strip[window->rows[i]], cols);
    }
}
