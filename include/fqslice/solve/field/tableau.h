// The steps of Gauss-Jordan elimination on a tableau: up to 64 rows, unpacked to an integer for each entry.
//
// A step copies one column out, and adds to every row the multiple of the pivot's row that this column calls for. That
// is one call of a kernel, vectorised along the rows.
#ifndef FQSI_SOLVE_FIELD_TABLEAU_H
#define FQSI_SOLVE_FIELD_TABLEAU_H

#include "../../kernels/unpacked/rows.h"
#include "../../ring/ring.h"

typedef struct fqsi_tableau {
    const fqs_ring *ring;
    fqsi_unpacked rows;                        // with room for one more
    uint16_t column[64 * FQSI_MAX_PLANES / 2]; // the one in hand
} fqsi_tableau;

static inline size_t fqsi_tableau_bytes(const fqs_ring *ring, size_t rows, size_t cols) {
    return fqsi_unpacked_bytes(&ring->base, rows + 1, cols);
}

static inline void fqsi_tableau_init(fqsi_tableau *tableau, const fqs_ring *ring, void *memory, size_t rows,
                                     size_t cols) {
    tableau->ring = ring;
    tableau->rows = fqsi_unpacked_over(memory, &ring->base, rows, cols);
}

// An entry of the column in hand.
static inline uint32_t fqsi_tableau_entry(const fqsi_tableau *tableau, size_t row) {
    const size_t digits = fqsi_unpacked_digits(&tableau->ring->base);
    uint32_t entry = 0;
    for (size_t j = digits; j-- > 0;)
        entry = entry * tableau->ring->base.order + tableau->column[row * digits + j];
    return entry;
}

// Copies out a column, which is then the one in hand. Returns the first of these rows that is nonzero in it, or 64.
static inline unsigned fqsi_tableau_find(fqsi_tableau *tableau, size_t col, uint64_t rows) {
    fqsi_unpacked_column(tableau->column, &tableau->ring->base, &tableau->rows, col);
    while (rows && !fqsi_tableau_entry(tableau, fqsi_lowest_bit(rows)))
        rows &= rows - 1;
    return rows ? fqsi_lowest_bit(rows) : 64;
}

// Divides columns [first, end) of a row by minus this unit, into the spare row, and returns where they are.
static inline const uint8_t *fqsi_tableau_divide(const fqsi_tableau *tableau, const uint8_t *row, size_t first,
                                                 size_t end, uint32_t unit) {
    const fqsi_base *const base = &tableau->ring->base;
    const size_t digits = fqsi_unpacked_digits(base);
    uint16_t minus[FQSI_MAX_DEGREE];
    uint32_t reciprocal = fqsi_ring_reciprocal(tableau->ring, unit);
    for (size_t j = 0; j < digits; j++) {
        const uint32_t rest = j + 1 < digits ? reciprocal / base->order : 0, digit = reciprocal - rest * base->order;
        minus[j] = (uint16_t)(base->order == 2 || digit == 0 ? digit : base->order - digit);
        reciprocal = rest;
    }
    const fqsi_unpacked spare = fqsi_unpacked_part(&tableau->rows, tableau->rows.rows, first, 1, end - first);
    memset(spare.entries - first * spare.size, 0, spare.pitch);
    base->unpacked->add_multiples(base, &spare, minus, row);
    return spare.entries;
}

// Makes the pivot 1, and the rest of the column in hand 0 from row `top` on. The pivot's row must be zero outside
// columns [col, end).
static inline void fqsi_tableau_pivot(fqsi_tableau *tableau, size_t row, size_t col, size_t top, size_t end) {
    const fqs_ring *const ring = tableau->ring;
    const fqsi_base *const base = &ring->base;
    const size_t digits = fqsi_unpacked_digits(base);
    const size_t first = col & ~((base->unpacked->vector_bytes >> (tableau->rows.size - 1)) - 1);
    const uint8_t *source = fqsi_unpacked_part(&tableau->rows, row, first, 1, 0).entries;
    const uint32_t pivot = fqsi_tableau_entry(tableau, row);
    // Subtracting (pivot - 1) / pivot of a row from itself divides it by the pivot, so the update can do that too.
    uint16_t *const own = &tableau->column[row * digits];
    *own = (uint16_t)(base->order == 2 ? *own ^ 1U : (*own ? *own : base->order) - 1);
    if (tableau->rows.size == 2) {
        source = fqsi_tableau_divide(tableau, source, first, end, pivot);
    } else if (pivot != 1) { // with logarithms, it is quicker to divide the column
        const uint8_t *const quotients = ring->powers + ring->algebra.order - 1 - ring->logs[pivot];
        for (size_t i = top; i < tableau->rows.rows; i++)
            tableau->column[i] =
                (uint16_t)(quotients[ring->logs[tableau->column[i]]] & (0 - (tableau->column[i] != 0)));
    }
    const fqsi_unpacked others = fqsi_unpacked_part(&tableau->rows, top, first, tableau->rows.rows - top, end - first);
    base->unpacked->add_multiples(base, &others, tableau->column + top * digits, source);
}

#endif
