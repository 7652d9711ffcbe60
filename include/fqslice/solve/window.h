// The base case: Gauss-Jordan elimination on a window of 64 rows by 64 columns.
#ifndef FQSI_SOLVE_WINDOW_H
#define FQSI_SOLVE_WINDOW_H

#include "factors.h"
#include "tableau.h"

// Each row is a slot for one row of the matrix. Row operations act on both halves, so that the right one always says
// which combination of the slots' original rows the left one is.
typedef struct fqsi_window {
    fqs_mat half[2];
    void *tableau; // memory for both halves, if they are to be unpacked
    uint64_t pivot_slots, pivot_cols;
    uint8_t slot_of[64]; // each pivot column
    uint32_t pivot_product;
} fqsi_window;

// The narrow prime fields stay in planes, vectorised across the rows. So does GF(9), and where there are no
// vectors to multiply, every extension of an odd one.
static inline bool fqsi_window_is_sliced(const fqs_ring *ring) {
    const fqsi_row_kernels *const rows = ring->base.wide;
    return rows->select_add &&
           (ring->algebra.degree == 1 || ring->algebra.order == 9 || (rows->lanes == 1 && ring->base.order > 2));
}

static inline void fqsi_window_note(fqsi_window *w, unsigned slot, unsigned col, uint32_t pivot) {
    w->pivot_slots |= UINT64_C(1) << slot;
    w->pivot_cols |= UINT64_C(1) << col;
    w->slot_of[col] = (uint8_t)slot;
    if (pivot != 1)
        w->pivot_product = fqsi_times(&w->half[0].ring->algebra, w->pivot_product, pivot);
}

// From the pivot's row, which is the last, makes the multiples that the planes of an entry stand for, negated and
// divided by the pivot.
static inline void fqsi_pivot_multiples(const fqs_ring *ring, const fqsi_block *multiples, uint32_t pivot) {
    for (unsigned j = 0; j < ring->planes; j++) {
        const unsigned d = j % ring->base.planes;
        const fqsi_block to = fqsi_block_rows(multiples, j, 1);
        const fqsi_block from = fqsi_block_rows(multiples, j ? j - (d ? d : ring->base.planes) : ring->planes, 1);
        const uint32_t step = d ? ring->base.weights[d] : ring->algebra.radix;
        fqsi_scale(ring, &to, &from, j ? step : fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, pivot)));
    }
}

// Like the Four Russians, this adds the pivot row's multiples plane by plane over the additive basis.
FQSI_ALWAYS_INLINE void fqsi_window_step_sliced(fqsi_window *w, uint64_t slots, unsigned col, unsigned planes) {
    const fqs_ring *const ring = w->half[0].ring;
    const fqsi_base *const base = &ring->base;
    const fqsi_block halves[2] = {fqsi_block_of(&w->half[0]), fqsi_block_of(&w->half[1])};
    uint64_t selectors[FQSI_MAX_PLANES], storage[FQSI_MAX_PLANES][FQSI_MAX_PLANES + 1][2], nonzero = 0;
    for (unsigned d = 0; d < planes; d++)
        nonzero |= selectors[d] = base->tier->column_bits(fqsi_block_row(&halves[0], d, 0), col);
    if (!(slots & nonzero))
        return;
    const unsigned slot = fqsi_lowest_bit(slots & nonzero);
    const fqsi_block column = {selectors, 1, 64, 1, 1},
                     multiples = {storage[0][0], planes, 128, 2, 2 * FQSI_COUNT_OF(storage[0])};
    const uint32_t pivot = planes == 1 ? 1 : fqsi_get(&w->half[0], slot, col);
    for (unsigned d = 0; d < planes; d++)
        for (size_t h = 0; h < 2; h++)
            storage[d][planes == 1 ? 0 : planes][h] = *fqsi_block_row(&halves[h], d, slot);
    // Treating the pivot as one less makes the same update scale its own row.
    if (planes == 1) {
        selectors[0] ^= UINT64_C(1) << slot;
    } else {
        fqsi_pivot_multiples(ring, &multiples, pivot);
        fqsi_base_set(base, &column, 0, slot, (pivot + base->order - 1) % base->order);
    }
    for (size_t h = 0; h < 2; h++)
        for (unsigned first = 0; first < planes; first += planes == 1 ? 1 : base->planes) {
            const fqsi_block all = fqsi_block_part(&multiples, 0, 64 * h, planes, 64);
            const fqsi_block to = fqsi_block_from_plane(&halves[h], first),
                             addends = fqsi_block_from_plane(&all, first);
            base->wide->select_add(&to, selectors, &addends);
        }
    fqsi_window_note(w, slot, col, pivot);
}

static inline void fqsi_window_step_unpacked(fqsi_window *w, fqsi_tableau *t, uint64_t slots, unsigned col) {
    const unsigned slot = fqsi_tableau_find(t, col, slots);
    if (slot == 64)
        return;
    fqsi_window_note(w, slot, col, fqsi_tableau_entry(t, slot));
    fqsi_tableau_pivot(t, slot, col, 0, 64 + fqsi_bit_length(w->pivot_slots));
}

static inline void fqsi_window_convert(const fqsi_window *w, const fqsi_tableau *t, bool unpack) {
    for (size_t h = 0; h < 2; h++) {
        const fqsi_unpacked rows = fqsi_unpacked_part(&t->rows, 0, 64 * h, t->rows.rows, 64);
        const fqsi_block half = fqsi_block_of(&w->half[h]), used = fqsi_block_rows(&half, 0, rows.rows);
        fqsi_convert_rows(&t->ring->base, &rows, &used, unpack);
    }
}

// Takes in the rows in the `fresh` slots, which must be zero in the pivot columns. Each ends as a pivot row or as
// zero, and the pivot rows stay a reduced echelon basis.
static inline void fqsi_window_reduce(fqsi_window *w, uint64_t fresh, size_t width) {
    const bool unpacked = w->tableau && fresh;
    fqsi_tableau t;
    if (unpacked) {
        fqsi_tableau_init(&t, w->half[0].ring, w->tableau, fqsi_bit_length(fresh | w->pivot_slots), 128);
        fqsi_window_convert(w, &t, true);
    }
    for (uint64_t open = fqsi_low_bits(width) & ~w->pivot_cols; open && (fresh & ~w->pivot_slots); open &= open - 1)
        if (unpacked)
            fqsi_window_step_unpacked(w, &t, fresh & ~w->pivot_slots, fqsi_lowest_bit(open));
        else if (w->half[0].ring->planes == 1)
            fqsi_window_step_sliced(w, fresh & ~w->pivot_slots, fqsi_lowest_bit(open), 1);
        else
            fqsi_window_step_sliced(w, fresh & ~w->pivot_slots, fqsi_lowest_bit(open), w->half[0].ring->planes);
    if (unpacked)
        fqsi_window_convert(w, &t, false);
}

#endif
