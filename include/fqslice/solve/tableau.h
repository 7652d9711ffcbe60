// Gauss-Jordan elimination on up to 64 unpacked rows.
#ifndef FQSI_SOLVE_TABLEAU_H
#define FQSI_SOLVE_TABLEAU_H

#include "../kernels/unpacked/rows.h"
#include "../ring/ring.h"

typedef struct fqsi_tableau {
    const fqs_ring *ring;
    fqsi_unpacked rows;                        // with room for one more
    uint16_t column[64 * FQSI_MAX_PLANES / 2]; // the one in hand
} fqsi_tableau;

static inline size_t fqsi_tableau_bytes(const fqs_ring *ring, size_t rows, size_t cols) {
    return fqsi_unpacked_bytes(&ring->base, rows + 1, cols);
}

static inline void fqsi_tableau_init(fqsi_tableau *t, const fqs_ring *ring, void *memory, size_t rows, size_t cols) {
    t->ring = ring;
    t->rows = fqsi_unpacked_over(memory, &ring->base, rows, cols);
}

// An entry of the column in hand.
static inline uint32_t fqsi_tableau_entry(const fqsi_tableau *t, size_t row) {
    const size_t digits = fqsi_unpacked_digits(&t->ring->base);
    uint32_t entry = 0;
    for (size_t j = digits; j-- > 0;)
        entry = entry * t->ring->base.order + t->column[row * digits + j];
    return entry;
}

// Takes a column in hand. Returns the first of these rows that is nonzero in it, or 64.
static inline unsigned fqsi_tableau_find(fqsi_tableau *t, size_t col, uint64_t rows) {
    fqsi_unpacked_column(t->column, &t->ring->base, &t->rows, col);
    while (rows && !fqsi_tableau_entry(t, fqsi_lowest_bit(rows)))
        rows &= rows - 1;
    return rows ? fqsi_lowest_bit(rows) : 64;
}

// Writes to the spare row what a row of the same width is, divided by minus this unit. Returns the spare row.
static inline const uint8_t *fqsi_tableau_divide(const fqsi_tableau *t, const uint8_t *row, size_t first, size_t end,
                                                 uint32_t unit) {
    const fqsi_base *const base = &t->ring->base;
    const size_t digits = fqsi_unpacked_digits(base);
    uint16_t minus[FQSI_MAX_DEGREE];
    uint32_t reciprocal = fqsi_ring_reciprocal(t->ring, unit);
    for (size_t j = 0; j < digits; j++) {
        const uint32_t rest = j + 1 < digits ? reciprocal / base->order : 0, digit = reciprocal - rest * base->order;
        minus[j] = (uint16_t)(base->order == 2 || digit == 0 ? digit : base->order - digit);
        reciprocal = rest;
    }
    const fqsi_unpacked spare = fqsi_unpacked_part(&t->rows, t->rows.rows, first, 1, end - first);
    memset(spare.entries - first * spare.size, 0, spare.pitch);
    base->unpacked->add_multiples(base, &spare, minus, row);
    return spare.entries;
}

// Makes the pivot 1, and the rest of the column in hand 0 from row `top` on. The pivot's row must be zero outside
// columns [col, end).
static inline void fqsi_tableau_pivot(fqsi_tableau *t, size_t row, size_t col, size_t top, size_t end) {
    const fqs_ring *const ring = t->ring;
    const fqsi_base *const base = &ring->base;
    const size_t digits = fqsi_unpacked_digits(base);
    const size_t first = col & ~((base->unpacked->vector_bytes >> (t->rows.size - 1)) - 1);
    const uint8_t *source = fqsi_unpacked_part(&t->rows, row, first, 1, 0).entries;
    const uint32_t pivot = fqsi_tableau_entry(t, row);
    // Treating the pivot as one less makes the same update scale its own row.
    uint16_t *const own = &t->column[row * digits];
    *own = (uint16_t)(base->order == 2 ? *own ^ 1U : (*own ? *own : base->order) - 1);
    if (t->rows.size == 2) {
        source = fqsi_tableau_divide(t, source, first, end, pivot);
    } else if (pivot != 1) { // with logarithms, it is quicker to divide the column
        const uint8_t *const quotients = ring->powers + ring->algebra.order - 1 - ring->logs[pivot];
        for (size_t i = top; i < t->rows.rows; i++)
            t->column[i] = (uint16_t)(quotients[ring->logs[t->column[i]]] & (0 - (t->column[i] != 0)));
    }
    const fqsi_unpacked others = fqsi_unpacked_part(&t->rows, top, first, t->rows.rows - top, end - first);
    base->unpacked->add_multiples(base, &others, t->column + top * digits, source);
}

#endif
