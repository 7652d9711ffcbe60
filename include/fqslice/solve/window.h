// The base case: Gauss-Jordan elimination on a window of 64 rows by 64 columns, vectorised across the rows.
// Like the Four Russians, it adds a row's multiples plane by plane over the additive basis.
#ifndef FQSI_SOLVE_WINDOW_H
#define FQSI_SOLVE_WINDOW_H

#include "factors.h"

// Each row is a slot for one row of the matrix. Row operations act on both halves, so that the right one always says
// which combination of the slots' original rows the left one is.
typedef struct fqsi_window {
    fqs_mat half[2];
    uint64_t pivot_slots, pivot_cols;
    uint8_t slot_of[64]; // each pivot column
    uint32_t pivot_product;
} fqsi_window;

// to = z from, given the digits of z^degree: each coefficient moves up, and the top one comes round.
static inline void fqsi_scale_by_z(const fqs_ring *ring, const fqsi_block *to, const fqsi_block *from,
                                   const uint8_t *reduction) {
    const fqsi_block top = fqsi_coefficient(ring, from, ring->algebra.degree - 1);
    for (unsigned i = 0; i < ring->algebra.degree; i++) {
        const fqsi_block sum = fqsi_coefficient(ring, to, i), below = fqsi_coefficient(ring, from, i > 0 ? i - 1 : 0);
        fqsi_combine(&ring->base, &sum, i > 0 ? &below : NULL, &top, reduction[i]);
    }
}

// The multiples of the pivot row that the planes of an entry stand for, negated and divided by the pivot.
// Both halves of a multiple make one row of the block.
static inline void fqsi_pivot_multiples(const fqsi_window *w, const fqsi_block *multiples, unsigned slot,
                                        uint32_t pivot) {
    const fqs_ring *const ring = w->half[0].ring;
    const uint32_t factor =
        ring->algebra.order == 2 ? 1 : fqsi_negative(&ring->algebra, fqsi_reciprocal(&ring->algebra, pivot));
    const fqsi_block first = fqsi_block_rows(multiples, 0, 1), spare = fqsi_block_rows(multiples, ring->planes, 1);
    const fqsi_block *const row = factor == 1 ? &first : &spare;
    for (unsigned d = 0; d < ring->planes; d++)
        for (size_t h = 0; h < 2; h++)
            fqsi_block_row(row, d, 0)[h] = w->half[h].words[d * w->half[h].plane_stride + slot];
    if (factor != 1)
        fqsi_scale(ring, &first, &spare, factor);
    uint8_t reduction[FQSI_MAX_DEGREE];
    if (ring->algebra.degree > 1)
        fqsi_digits(&ring->algebra, reduction, fqsi_negative(&ring->algebra, ring->algebra.modulus));
    for (unsigned j = 1; j < ring->planes; j++) {
        const unsigned d = j % ring->base.planes;
        const fqsi_block to = fqsi_block_rows(multiples, j, 1);
        const fqsi_block from = fqsi_block_rows(multiples, j - (d ? d : ring->base.planes), 1);
        if (d)
            fqsi_scale(ring, &to, &from, ring->base.weights[d]);
        else
            fqsi_scale_by_z(ring, &to, &from, reduction);
    }
}

// Makes the entry at (slot, col) 1 and the rest of its column 0. `column` holds that column's planes.
static inline void fqsi_window_pivot(fqsi_window *w, unsigned slot, unsigned col, uint64_t *column) {
    const fqs_ring *const ring = w->half[0].ring;
    const fqsi_base *const base = &ring->base;
    uint64_t storage[FQSI_MAX_PLANES][FQSI_MAX_PLANES + 1][2];
    const fqsi_block multiples = {storage[0][0], ring->planes + 1, 128, 2, FQSI_COUNT_OF(storage[0]) * 2};
    const uint32_t pivot = ring->algebra.order == 2 ? 1 : fqsi_get(&w->half[0], slot, col);
    fqsi_pivot_multiples(w, &multiples, slot, pivot);

    // Treating the pivot row's own entry as one less makes the same update scale that row.
    const fqsi_block constant_term = {column, 1, 64, 1, 1};
    fqsi_base_set(base, &constant_term, 0, slot,
                  (fqsi_base_get(base, &constant_term, 0, slot) + base->order - 1) % base->order);
    for (size_t h = 0; h < 2; h++) {
        const fqsi_block half = fqsi_block_of(&w->half[h]);
        const fqsi_block addends = fqsi_block_part(&multiples, 0, 64 * h, ring->planes, 64);
        for (unsigned i = 0; i < ring->algebra.degree; i++) {
            const fqsi_block to = fqsi_coefficient(ring, &half, i), from = fqsi_coefficient(ring, &addends, i);
            base->wide->select_add(&to, column, &from);
        }
    }
    w->pivot_slots |= UINT64_C(1) << slot;
    w->pivot_cols |= UINT64_C(1) << col;
    w->slot_of[col] = (uint8_t)slot;
    if (pivot != 1)
        w->pivot_product = fqsi_times(&ring->algebra, w->pivot_product, pivot);
}

// Takes in the rows in the `fresh` slots, which must be zero in the pivot columns. Each ends as a pivot row or as
// zero, and the pivot rows stay a reduced echelon basis.
static inline void fqsi_window_reduce(fqsi_window *w, uint64_t fresh, size_t width) {
    const fqs_mat *const left = &w->half[0];
    for (uint64_t open = fqsi_low_bits(width) & ~w->pivot_cols; open && (fresh & ~w->pivot_slots); open &= open - 1) {
        const unsigned col = fqsi_lowest_bit(open);
        uint64_t column[FQSI_MAX_PLANES] = {0}, nonzero = 0;
        for (unsigned d = 0; d < left->ring->planes; d++) {
            column[d] = left->ring->base.tier->column_bits(left->words + d * left->plane_stride, col);
            nonzero |= column[d];
        }
        nonzero &= fresh & ~w->pivot_slots;
        if (nonzero)
            fqsi_window_pivot(w, fqsi_lowest_bit(nonzero), col, column);
    }
}

#endif
