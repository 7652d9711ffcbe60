// Template: a window over GF(2), by the Four Russians, eight columns at a time. Parameters: an open instruction set.
//
// The eight columns are turned into words with a bit for each row, where a pivot takes a few scalar instructions. That
// leaves each row a byte, which names the pivots' rows that it needs, and two lookups add them all. The window is kept
// as strips a vector wide.

// Eight columns, with 64 rows to a word.
typedef uint64_t FQSI_TIER(gf2_columns)[FQSI_WINDOW_ROWS / 64][8];

FQSI_HELPER void FQSI_TIER(gf2_columns_from_bytes)(FQSI_TIER(gf2_columns) columns, const uint8_t *bytes, size_t rows) {
    for (size_t w = 0; w < fqsi_words(rows); w++) {
        uint64_t bits[8] = {0};
        for (size_t i = 0; i < fqsi_min(rows - 64 * w, 64); i += FQSI_VECTOR_BYTES) {
            FQSI_UNROLL
            for (unsigned j = 0; j < 8; j++)
                bits[j] |= FQSI_TIER(bits_from_bytes)(FQSI_TIER(load)(bytes + 64 * w + i), j) << i;
        }
        FQSI_UNROLL
        for (unsigned j = 0; j < 8; j++)
            columns[w][j] = bits[j];
    }
}

FQSI_HELPER void FQSI_TIER(gf2_columns_to_bytes)(uint8_t *bytes, FQSI_TIER(gf2_columns) columns, size_t rows) {
    for (size_t i = 0; i < rows; i += FQSI_VECTOR_BYTES) {
        FQSI_VECTOR sum = FQSI_TIER(zero)();
        FQSI_UNROLL
        for (unsigned j = 0; j < 8; j++)
            sum |= FQSI_TIER(bytes_from_bits)(columns[i / 64][j] >> i % 64, (uint8_t)(1U << j));
        memcpy(bytes + i, &sum, sizeof sum);
    }
}

// Eliminates column j of the eight with the first of the open rows that has a 1 there, and returns that row, or else
// SIZE_MAX. The column then marks the rows that got the pivot's row, and the pivot's row itself.
FQSI_SPECIALISED size_t FQSI_TIER(gf2_pivot)(FQSI_TIER(gf2_columns) columns, uint64_t *open, size_t first_word,
                                             size_t words, unsigned j) {
    size_t home = first_word;
    while (!(columns[home][j] & open[home]))
        if (++home == words)
            return SIZE_MAX;
    const unsigned bit = fqsi_lowest_bit(columns[home][j] & open[home]);
    uint64_t in_pivot_row[8];
    FQSI_UNROLL
    for (unsigned k = 0; k < 8; k++)
        in_pivot_row[k] = k == j ? 0 : 0 - (columns[home][k] >> bit & 1);
    open[home] ^= UINT64_C(1) << bit;
    for (size_t w = 0; w < words; w++) {
        const uint64_t others = columns[w][j] ^ (uint64_t)(w == home) << bit;
        FQSI_UNROLL
        for (unsigned k = 0; k < 8; k++)
            columns[w][k] ^= others & in_pivot_row[k];
    }
    return 64 * home + bit;
}

// Finds the pivots among the eight columns from `col` on, which are the bytes. Each byte then names the rows to add to
// its row: bit j stands for row sources[j]. Returns the columns that have a pivot.
FQSI_SPECIALISED unsigned FQSI_TIER(gf2_find_pivots)(size_t sources[8], uint8_t *bytes, size_t rank, size_t rows,
                                                     size_t words) {
    FQSI_TIER(gf2_columns) columns;
    uint64_t open[FQSI_WINDOW_ROWS / 64];
    FQSI_TIER(gf2_columns_from_bytes)(columns, bytes, words == 1 ? fqsi_min(rows, 64) : rows);
    for (size_t w = 0; w < words; w++)
        open[w] = fqsi_low_bits(rows - 64 * w) & ~fqsi_low_bits(rank - fqsi_min(rank, 64 * w));
    unsigned found = 0;
    FQSI_UNROLL
    for (unsigned j = 0; j < 8; j++) {
        sources[j] = FQSI_TIER(gf2_pivot)(columns, open, words == 1 ? 0 : rank / 64, words, j);
        found |= (unsigned)(sources[j] != SIZE_MAX) << j;
    }
    FQSI_TIER(gf2_columns_to_bytes)(bytes, columns, words == 1 ? fqsi_min(rows, 64) : rows);
    return found;
}

// Adds to rows [top, rows) of a strip the terms that their bytes name.
FQSI_HELPER void FQSI_TIER(gf2_add_terms)(FQSI_VECTOR *strip, size_t top, size_t rows, const FQSI_VECTOR terms[8],
                                          const uint8_t *bytes) {
    FQSI_VECTOR tables[2][16];
    for (size_t t = 0; t < 2; t++) {
        const FQSI_VECTOR *const four = terms + 4 * t;
        const FQSI_VECTOR low[4] = {FQSI_TIER(zero)(), four[0], four[1], four[0] ^ four[1]};
        const FQSI_VECTOR high[4] = {FQSI_TIER(zero)(), four[2], four[3], four[2] ^ four[3]};
        FQSI_UNROLL
        for (size_t i = 0; i < 16; i++)
            tables[t][i] = low[i % 4] ^ high[i / 4];
    }
    for (size_t i = top; i < rows; i++) {
        const size_t byte = bytes[i];
        strip[i] = FQSI_TIER(xor3)(strip[i], tables[0][byte & 15], tables[1][byte >> 4]);
    }
}

// Eliminates the eight columns from `col` on.
FQSI_HELPER void FQSI_TIER(gf2_eliminate_eight)(fqsi_window *window, FQSI_VECTOR *strips, size_t count, size_t col) {
    const size_t rows = window->from.rows, top = window->rank, own = col / FQSI_VECTOR_BITS;
    const size_t place = (col % FQSI_VECTOR_BITS / 8) ^ (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 7 : 0);
    FQSI_ALIGNED uint8_t bytes[FQSI_WINDOW_ROWS];
    memset(bytes + (rows - 1) / 64 * 64, 0, 64);
    for (size_t i = 0; i < rows; i++)
        bytes[i] = ((const uint8_t *)&strips[own * rows + i])[place];
    size_t sources[8];
    const unsigned found = rows <= 64 ? FQSI_TIER(gf2_find_pivots)(sources, bytes, top, rows, 1)
                                      : FQSI_TIER(gf2_find_pivots)(sources, bytes, top, rows, fqsi_words(rows));
    // A pivot's row may have been swapped away by an earlier one. It also cancels its own old self.
    for (unsigned left = found; left; left &= left - 1) {
        const unsigned j = fqsi_lowest_bit(left);
        size_t row = sources[j];
        bytes[row] ^= (uint8_t)(1U << j);
        for (size_t i = top; i < window->rank; i++)
            row = row == i ? window->swaps[i] : row;
        fqsi_note_pivot(window, row, col + j, 1);
    }
    for (size_t s = window->goal == FQSI_FOR_INVERSE ? 0 : own; s < count && found; s++) {
        FQSI_VECTOR *const strip = strips + s * rows, terms[8];
        const size_t lane = col % FQSI_VECTOR_BITS / 64;
        const uint64_t records = (uint64_t)(window->goal == FQSI_FOR_INVERSE && s == own) << col % 64;
        const FQSI_VECTOR record = FQSI_TIER(splat)(records) & FQSI_TIER(lanes_from_bits)(UINT64_C(1) << lane);
        FQSI_UNROLL
        for (unsigned j = 0; j < 8; j++) {
            terms[j] = FQSI_TIER(zero)();
            if (found >> j & 1)
                terms[j] = strip[sources[j]] ^ FQSI_TIER(shift_left)(record, j);
        }
        FQSI_TIER(gf2_add_terms)(strip, window->goal == FQSI_FOR_RANK ? top : 0, rows, terms, bytes);
        for (size_t i = top; i < window->rank; i++) {
            const FQSI_VECTOR held = strip[i];
            strip[i] = strip[window->swaps[i]];
            strip[window->swaps[i]] = held;
        }
    }
}

FQSI_KERNEL void FQSI_TIER(gf2_four_russians)(fqsi_window *window) {
    const fqsi_block from = window->from, to = window->to;
    FQSI_VECTOR *const strips = (FQSI_VECTOR *)window->memory;
    const size_t count = (from.cols + FQSI_VECTOR_BITS - 1) / FQSI_VECTOR_BITS;
    for (size_t s = 0; s < count; s++) {
        const size_t cols = fqsi_min(from.cols - s * FQSI_VECTOR_BITS, FQSI_VECTOR_BITS);
        const FQSI_VECTOR mask = FQSI_TIER(low_bits)(cols);
        for (size_t i = 0; i < from.rows; i++)
            strips[s * from.rows + i] =
                FQSI_TIER(load_words)(fqsi_block_row(&from, 0, i) + s * FQSI_LANES, fqsi_words(cols)) & mask;
    }
    for (size_t col = 0; col < from.cols && window->rank < from.rows; col += 8)
        FQSI_TIER(gf2_eliminate_eight)(window, strips, count, col);
    for (size_t w = 0; w < fqsi_words(to.cols) && window->goal != FQSI_FOR_RANK; w++) {
        const char *const lane = (const char *)(strips + w / FQSI_LANES * to.rows) + w % FQSI_LANES * sizeof(uint64_t);
        const uint64_t mask = fqsi_low_bits(to.cols - 64 * w);
        for (size_t i = 0; i < to.rows; i++) {
            uint64_t word;
            memcpy(&word, lane + i * FQSI_VECTOR_BYTES, sizeof word);
            fqsi_merge_bits(fqsi_block_row(&to, 0, i) + w, word, mask);
        }
    }
}
