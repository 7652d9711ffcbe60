// Matrices whose zeros or dependencies send products and elimination down their other paths.
#ifndef TESTS_SUPPORT_PATTERNS_H
#define TESTS_SUPPORT_PATTERNS_H

#include "fixture.h"

typedef enum {
    PATTERN_DENSE,
    PATTERN_ZERO_COLUMNS,  // a few, so that most blocks still have all their pivots
    PATTERN_REPEATED_ROWS, // in pairs
    PATTERN_ANTI_TRIANGLE, // zero above the other diagonal, so that the first pivots are in the last rows
    PATTERN_BAND,
    PATTERN_MONOMIAL, // one entry in each row and column, and mostly 1
    PATTERN_FEW_A_ROW,
    PATTERN_FEW_ROWS, // most rows are zero, and the others are dense
    PATTERNS
} pattern;

static inline uint32_t random_nonzero(fixture *f) {
    return 1 + (uint32_t)below(f, f->naive.order - 1);
}

static inline void fill_pattern_row(fixture *f, dense m, size_t i, pattern kind) {
    const bool is_zero = kind == PATTERN_FEW_ROWS && below(f, 40) > 0;
    for (size_t j = 0; j < m.cols && !is_zero; j++) {
        const bool outside = (kind == PATTERN_ZERO_COLUMNS && j % 450 == 300) ||
                             (kind == PATTERN_ANTI_TRIANGLE && i + j + 1 < m.rows) ||
                             (kind == PATTERN_BAND && (j + 8 < i || j >= i + 8));
        if (kind == PATTERN_REPEATED_ROWS && i % 2 == 1)
            *at(m, i, j) = *at(m, i - 1, j);
        else if (kind == PATTERN_ANTI_TRIANGLE && i + j + 1 == m.rows)
            *at(m, i, j) = random_nonzero(f);
        else if (!outside)
            *at(m, i, j) = (uint32_t)below(f, f->naive.order);
    }
}

static inline dense dense_patterned(fixture *f, size_t rows, size_t cols, pattern kind) {
    const dense m = dense_filled(f, rows, cols, 0), places = dense_filled(f, 1, fqsi_max(rows, cols), 0);
    for (size_t i = 0; i < places.cols; i++) {
        const size_t other = below(f, i + 1);
        places.entries[i] = places.entries[other];
        places.entries[other] = (uint32_t)i;
    }
    for (size_t i = 0; i < rows && cols > 0; i++) {
        if (kind == PATTERN_MONOMIAL && places.entries[i] < cols)
            *at(m, i, places.entries[i]) = below(f, 4) ? 1 : random_nonzero(f);
        for (size_t left = kind == PATTERN_FEW_A_ROW ? below(f, 12) : 0; left > 0; left--)
            *at(m, i, below(f, cols)) = random_nonzero(f);
        if (kind != PATTERN_MONOMIAL && kind != PATTERN_FEW_A_ROW)
            fill_pattern_row(f, m, i, kind);
    }
    return m;
}

#endif
