// A window as a tableau, for the fields and the tiers that have no window on bytes. Its rows are unpacked to integers.
//
// A step copies one column out, and adds to every row the multiple of the pivot's row that this column calls for. That
// is one call of a kernel, vectorised along the rows.
#ifndef FQSI_SOLVE_FIELD_TABLEAU_H
#define FQSI_SOLVE_FIELD_TABLEAU_H

#include "../../kernels/unpacked/rows.h"
#include "../../ring/ring.h"

enum { FQSI_TABLEAU_ROWS = 72 };

typedef struct fqsi_tableau {
    const fqs_ring *ring;
    fqsi_unpacked rows;                                       // with room for one more
    uint16_t column[FQSI_TABLEAU_ROWS * FQSI_MAX_PLANES / 2]; // the one in hand
} fqsi_tableau;

// An entry of the column in hand.
static inline uint32_t fqsi_tableau_entry(const fqsi_tableau *tableau, size_t row) {
    const size_t digits = fqsi_unpacked_digits(&tableau->ring->base);
    uint32_t entry = 0;
    for (size_t j = digits; j-- > 0;)
        entry = entry * tableau->ring->base.order + tableau->column[row * digits + j];
    return entry;
}

static inline void fqsi_tableau_swap(fqsi_tableau *tableau, size_t i, size_t j) {
    const size_t digits = fqsi_unpacked_digits(&tableau->ring->base), pitch = tableau->rows.pitch;
    for (size_t at = 0; at < pitch; at += 64) {
        uint8_t *const x = tableau->rows.entries + i * pitch + at;
        uint8_t *const y = tableau->rows.entries + j * pitch + at;
        uint8_t line[64];
        memcpy(line, x, 64);
        memcpy(x, y, 64);
        memcpy(y, line, 64);
    }
    for (size_t d = 0; d < digits; d++) {
        const uint16_t digit = tableau->column[i * digits + d];
        tableau->column[i * digits + d] = tableau->column[j * digits + d];
        tableau->column[j * digits + d] = digit;
    }
}

// Adds an element of the base ring to one entry.
static inline void fqsi_tableau_add(const fqsi_tableau *tableau, size_t row, size_t col, unsigned addend) {
    uint8_t *const entry = fqsi_unpacked_part(&tableau->rows, row, col, 1, 1).entries;
    const unsigned order = tableau->ring->base.order;
    if (tableau->rows.size == 1) {
        *entry ^= (uint8_t)addend;
        return;
    }
    uint16_t digit;
    memcpy(&digit, entry, sizeof digit);
    const unsigned sum = digit + addend;
    digit = (uint16_t)(order == 2 ? digit ^ addend : sum >= order ? sum - order : sum);
    memcpy(entry, &digit, sizeof digit);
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
        const uint32_t reciprocal = fqsi_ring_reciprocal(ring, pivot);
        for (size_t i = top; i < tableau->rows.rows; i++)
            tableau->column[i] = fqsi_times_by_logs(&ring->small_field, tableau->column[i], reciprocal);
    }
    const fqsi_unpacked others = fqsi_unpacked_part(&tableau->rows, top, first, tableau->rows.rows - top, end - first);
    base->unpacked->add_multiples(base, &others, tableau->column + top * digits, source);
}

// The window has at most FQSI_TABLEAU_ROWS rows, and room for one more.
static inline void fqsi_eliminate_tableau(const fqs_ring *ring, fqsi_window *window, const fqsi_unpacked *m) {
    const size_t rows = m->rows, cols = m->cols;
    const bool records = window->goal == FQSI_FOR_INVERSE;
    fqsi_tableau tableau;
    tableau.ring = ring;
    tableau.rows = *m;
    for (size_t col = 0; col < cols && window->rank < rows; col++) {
        const size_t rank = window->rank;
        fqsi_unpacked_column(tableau.column, &ring->base, &tableau.rows, col);
        size_t found = rank;
        while (found < rows && !fqsi_tableau_entry(&tableau, found))
            found++;
        if (found == rows)
            continue;
        if (found != rank)
            fqsi_tableau_swap(&tableau, rank, found);
        fqsi_note_pivot(window, rank, found, col, fqsi_tableau_entry(&tableau, rank));
        // The 1 that [A | I] has in the pivot's row rides along in the pivot's own column.
        if (records)
            fqsi_tableau_add(&tableau, rank, col, 1);
        fqsi_tableau_pivot(&tableau, rank, records ? 0 : col, window->goal == FQSI_FOR_RANK ? rank : 0, cols);
        if (records)
            fqsi_tableau_add(&tableau, rank, col, ring->base.order - 1);
    }
}

#endif
