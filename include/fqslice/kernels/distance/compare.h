// Template: comparing rows, one pair at a time or through a screen. Parameters: an open instruction set.

// The columns of one word in which two rows differ.
FQSI_SPECIALISED size_t FQSI_TIER(differences_in)(const uint64_t *x, size_t x_stride, const uint64_t *y,
                                                  size_t y_stride, size_t planes) {
    uint64_t differ = 0;
    for (size_t d = 0; d < planes; d++)
        differ |= x[d * x_stride] ^ y[d * y_stride];
    return fqsi_count_bits(differ);
}

FQSI_SPECIALISED size_t FQSI_TIER(scan_rows)(fqsi_block rows, size_t first, fqsi_block row, size_t planes, size_t words,
                                             size_t most) {
    for (size_t i = first; i < rows.rows; i++) {
        const uint64_t *const x = fqsi_block_row(&rows, 0, i), *const y = row.words;
        size_t differences = 0, w = 0;
        for (; planes <= 2 && w + 2 <= words && differences <= most; w += 2) {
            FQSI_UNROLL
            for (size_t j = 0; j < 2; j++)
                differences +=
                    FQSI_TIER(differences_in)(x + w + j, rows.plane_stride, y + w + j, row.plane_stride, planes);
        }
        for (; w < words && differences <= most; w++)
            differences += FQSI_TIER(differences_in)(x + w, rows.plane_stride, y + w, row.plane_stride, planes);
        if (differences <= most)
            return i;
    }
    return rows.rows;
}

// Of the rows from `first` on, the first that differs from `row` in at most so many columns, or else the number of
// rows. The columns must fill whole words.
FQSI_KERNEL size_t FQSI_TIER(first_near)(const fqsi_block *rows, size_t first, const fqsi_block *row, unsigned planes,
                                         size_t most) {
    const size_t words = rows->cols / 64;
    if (planes == 1 && words == 1)
        return FQSI_TIER(scan_rows)(*rows, first, *row, 1, 1, most);
    if (planes == 1 && words == 2)
        return FQSI_TIER(scan_rows)(*rows, first, *row, 1, 2, most);
    if (planes == 1)
        return FQSI_TIER(scan_rows)(*rows, first, *row, 1, words, most);
    if (planes == 2)
        return FQSI_TIER(scan_rows)(*rows, first, *row, 2, words, most);
    return FQSI_TIER(scan_rows)(*rows, first, *row, planes, words, most);
}

// Adds 1 to the bytes of these rows of the strip, in each of `count` entries. `to` may be `from`.
FQSI_HELPER void FQSI_TIER(count_differences)(uint64_t *to, const uint64_t *from, size_t count, uint64_t rows) {
    FQSI_VECTOR ones[FQSI_PER_WORD];
    FQSI_UNROLL
    for (size_t v = 0; v < FQSI_PER_WORD; v++)
        ones[v] = FQSI_TIER(bytes_from_bits)(rows >> v * FQSI_VECTOR_BYTES, 1);
    for (size_t at = 0; at < 8 * count; at += 8) {
        FQSI_UNROLL
        for (size_t v = 0; v < FQSI_PER_WORD; v++) {
            const FQSI_VECTOR before = FQSI_TIER(load)(from + at + v * FQSI_LANES);
            FQSI_TIER(store)(to + at + v * FQSI_LANES, FQSI_TIER(add_bytes)(before, ones[v]));
        }
    }
}

// Makes a strip's tables from its transpose, to let through the pairs with at most `allowed` differences. Each table
// starts as that of no columns, and takes in one column at a time.
FQSI_KERNEL void FQSI_TIER(tabulate_screen)(uint64_t *tables, const fqsi_screen *screen, const fqsi_block *columns,
                                            unsigned allowed) {
    for (size_t group = 0, col = 0; group < screen->groups; group++) {
        uint64_t *const table = tables + 8 * group * screen->patterns;
        memset(table, group == 0 ? FQSI_MOST_ALLOWED - (int)allowed : 0, FQSI_STRIP);
        for (size_t size = 1; size < screen->patterns; size *= screen->order, col++)
            for (size_t element = screen->order; element-- > 0;) {
                uint64_t differ = 0;
                for (unsigned d = 0; d < screen->planes; d++)
                    differ |= *fqsi_block_row(columns, d, col) ^ (0 - (uint64_t)(screen->encodings[element] >> d & 1));
                FQSI_TIER(count_differences)(table + 8 * element * size, table, size, differ);
            }
    }
}

// Screens FQSI_LANES rows, whose counts make eight vectors on every tier. Returns whether any pair gets through.
FQSI_HELPER bool FQSI_TIER(screen_rows)(FQSI_VECTOR counts[8], const uint64_t *tables, const uint16_t *keys,
                                        size_t groups) {
    FQSI_UNROLL
    for (size_t v = 0; v < 8; v++)
        counts[v] = FQSI_TIER(load)(tables + keys[v / FQSI_PER_WORD] + v % FQSI_PER_WORD * FQSI_LANES);
    for (const uint16_t *key = keys + FQSI_SQUAD; key != keys + groups * FQSI_SQUAD; key += FQSI_SQUAD) {
        FQSI_UNROLL
        for (size_t v = 0; v < 8; v++) {
            const uint64_t *const entry = tables + fqsi_keep_scalar(key[v / FQSI_PER_WORD]);
            counts[v] = FQSI_TIER(add_bytes)(counts[v], FQSI_TIER(load)(entry + v % FQSI_PER_WORD * FQSI_LANES));
        }
    }
    const FQSI_VECTOR all =
        ((counts[0] & counts[1]) & (counts[2] & counts[3])) & ((counts[4] & counts[5]) & (counts[6] & counts[7]));
    return FQSI_TIER(bits_from_bytes)(all, 7) != fqsi_low_bits(FQSI_VECTOR_BYTES);
}

// Of squads [first, end), the first with a pair that gets through, or else `end`. For each row of that squad, `passed`
// gets the rows of the strip that are its partners.
FQSI_KERNEL size_t FQSI_TIER(first_through)(uint64_t passed[FQSI_SQUAD], const uint64_t *tables,
                                            const fqsi_screen *screen, size_t first, size_t end) {
    const size_t groups = screen->groups;
    const uint16_t *keys = screen->keys + first * groups * FQSI_SQUAD;
    bool any = false;
    memset(passed, 0, FQSI_SQUAD * sizeof *passed);
    for (size_t squad = first; squad < end; squad++, keys += groups * FQSI_SQUAD) {
        for (size_t row = 0; row < FQSI_SQUAD; row += FQSI_LANES) {
            FQSI_VECTOR counts[8];
            if (__builtin_expect(!FQSI_TIER(screen_rows)(counts, tables, keys + row, groups), 1))
                continue;
            any = true;
            FQSI_UNROLL
            for (size_t v = 0; v < 8; v++)
                passed[row + v / FQSI_PER_WORD] |= FQSI_TIER(bits_from_bytes)(~counts[v], 7)
                                                   << v % FQSI_PER_WORD * FQSI_VECTOR_BYTES;
        }
        if (any)
            return squad;
    }
    return end;
}

static inline const fqsi_distance_kernels *FQSI_TIER(distance_kernels)(void) {
    FQSI_DESCRIPTOR fqsi_distance_kernels kernels = {FQSI_TIER(first_near), FQSI_TIER(tabulate_screen),
                                                     FQSI_TIER(first_through)};
    return &kernels;
}
