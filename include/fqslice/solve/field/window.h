// Gauss-Jordan elimination on a window of 64 rows by 64 columns, which finds the pivots of a panel.
//
// Each pivot is one update of all 64 rows. The narrow fields do that in bit planes, with a row in each lane of a
// vector. The others unpack the window to a tableau of integers (tableau.h).
#ifndef FQSI_SOLVE_FIELD_WINDOW_H
#define FQSI_SOLVE_FIELD_WINDOW_H

#include "factors.h"
#include "tableau.h"

// The textbook's [A | I]. Row operations act on both halves, so that the record always says which combination of the
// original rows the entries are.
typedef struct fqsi_augmented {
    fqs_mat entries, record;
} fqsi_augmented;

// Each row is a slot for one row of the panel. Sets of slots and of columns are the bits of a word.
typedef struct fqsi_window {
    fqsi_augmented rows;
    void *tableau; // memory for the rows, if they are to be unpacked
    uint64_t pivot_slots, pivot_cols;
    uint8_t slot_of[64]; // each pivot column
    uint32_t pivot_product;
} fqsi_window;

// Whether the window stays in bit planes. It does for the primes up to 7 and for GF(9), and on the scalar tier for
// every extension of 3, 5 and 7. The other fields are quicker unpacked.
static inline bool fqsi_window_is_sliced(const fqs_ring *ring) {
    const fqsi_row_kernels *const rows = ring->base.wide;
    return rows->select_add &&
           (ring->algebra.degree == 1 || ring->algebra.order == 9 || (rows->lanes == 1 && ring->base.order > 2));
}

static inline void fqsi_note_pivot(fqsi_window *window, unsigned slot, unsigned col, uint32_t pivot) {
    window->pivot_slots |= UINT64_C(1) << slot;
    window->pivot_cols |= UINT64_C(1) << col;
    window->slot_of[col] = (uint8_t)slot;
    if (pivot != 1)
        window->pivot_product = fqsi_times(&window->rows.entries.ring->algebra, window->pivot_product, pivot);
}

// Row j of `multiples` becomes the pivot's row, divided by minus the pivot, times the element that plane j stands for.
// The pivot's row is the one after them. Each multiple is made from an earlier one.
static inline void fqsi_pivot_multiples(const fqs_ring *ring, const fqsi_block *multiples, uint32_t pivot) {
    for (unsigned j = 0; j < ring->planes; j++) {
        const unsigned d = j % ring->base.planes;
        const fqsi_block to = fqsi_block_rows(multiples, j, 1);
        const fqsi_block from = fqsi_block_rows(multiples, j ? j - (d ? d : ring->base.planes) : ring->planes, 1);
        const uint32_t step = d ? ring->base.weights[d] : ring->algebra.radix; // the radix is the element z
        fqsi_scale(ring, &to, &from, j ? step : fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, pivot)));
    }
}

// Takes the first of these slots that is nonzero in the column, if any, as its pivot, and clears the rest of the
// column. Plane j of the column selects the rows that get multiple j of the pivot's row, as in the Four Russians.
FQSI_ALWAYS_INLINE void fqsi_window_step_sliced(fqsi_window *window, uint64_t slots, unsigned col, unsigned planes) {
    const fqs_ring *const ring = window->rows.entries.ring;
    const fqsi_base *const base = &ring->base;
    const fqsi_block halves[2] = {fqsi_block_of(&window->rows.entries), fqsi_block_of(&window->rows.record)};
    uint64_t selectors[FQSI_MAX_PLANES], storage[FQSI_MAX_PLANES][FQSI_MAX_PLANES + 1][2], nonzero = 0;
    for (unsigned d = 0; d < planes; d++) {
        selectors[d] = base->basics->column_bits(fqsi_block_row(&halves[0], d, 0), col);
        nonzero |= selectors[d];
    }
    if (!(slots & nonzero))
        return;
    const unsigned slot = fqsi_lowest_bit(slots & nonzero);
    const fqsi_block column = {selectors, 1, 64, 1, 1};
    const fqsi_block multiples = {storage[0][0], planes, 128, 2, 2 * FQSI_COUNT_OF(storage[0])};
    const uint32_t pivot = planes == 1 ? 1 : fqsi_get(&window->rows.entries, slot, col);
    for (unsigned d = 0; d < planes; d++)
        for (size_t h = 0; h < 2; h++)
            storage[d][planes == 1 ? 0 : planes][h] = *fqsi_block_row(&halves[h], d, slot);
    // Subtracting (pivot - 1) / pivot of a row from itself divides it by the pivot, so the update can do that too.
    if (planes == 1) {
        selectors[0] ^= UINT64_C(1) << slot;
    } else {
        fqsi_pivot_multiples(ring, &multiples, pivot);
        fqsi_base_set(base, &column, 0, slot, (pivot + base->order - 1) % base->order);
    }
    for (size_t h = 0; h < 2; h++)
        for (unsigned first = 0; first < planes; first += planes == 1 ? 1 : base->planes) {
            const fqsi_block all = fqsi_block_part(&multiples, 0, 64 * h, planes, 64);
            const fqsi_block to = fqsi_block_from_plane(&halves[h], first);
            const fqsi_block addends = fqsi_block_from_plane(&all, first);
            base->wide->select_add(&to, selectors, &addends);
        }
    fqsi_note_pivot(window, slot, col, pivot);
}

// The same step on a tableau.
static inline void fqsi_window_step_unpacked(fqsi_window *window, fqsi_tableau *tableau, uint64_t slots, unsigned col) {
    const unsigned slot = fqsi_tableau_find(tableau, col, slots);
    if (slot == 64)
        return;
    fqsi_note_pivot(window, slot, col, fqsi_tableau_entry(tableau, slot));
    fqsi_tableau_pivot(tableau, slot, col, 0, 64 + fqsi_bit_length(window->pivot_slots));
}

static inline void fqsi_window_convert(const fqsi_window *window, const fqsi_tableau *tableau, bool unpack) {
    for (size_t h = 0; h < 2; h++) {
        const fqsi_unpacked rows = fqsi_unpacked_part(&tableau->rows, 0, 64 * h, tableau->rows.rows, 64);
        const fqsi_block half = fqsi_block_of(h == 0 ? &window->rows.entries : &window->rows.record);
        const fqsi_block used = fqsi_block_rows(&half, 0, rows.rows);
        fqsi_convert_rows(&tableau->ring->base, &rows, &used, unpack);
    }
}

// Takes in the rows in the `fresh` slots, which must be zero in the pivot columns. Each ends as a pivot row or as
// zero, and the pivot rows stay a reduced echelon basis.
static inline void fqsi_window_reduce(fqsi_window *window, uint64_t fresh, size_t width) {
    const bool unpacked = window->tableau && fresh;
    fqsi_tableau tableau;
    if (unpacked) {
        fqsi_tableau_init(&tableau, window->rows.entries.ring, window->tableau,
                          fqsi_bit_length(fresh | window->pivot_slots), 128);
        fqsi_window_convert(window, &tableau, true);
    }
    const unsigned planes = window->rows.entries.ring->planes;
    for (uint64_t open = fqsi_low_bits(width) & ~window->pivot_cols; open && (fresh & ~window->pivot_slots);
         open &= open - 1)
        if (unpacked)
            fqsi_window_step_unpacked(window, &tableau, fresh & ~window->pivot_slots, fqsi_lowest_bit(open));
        else if (planes == 1) // GF(2) gets a copy of the step that has no loops over planes
            fqsi_window_step_sliced(window, fresh & ~window->pivot_slots, fqsi_lowest_bit(open), 1);
        else
            fqsi_window_step_sliced(window, fresh & ~window->pivot_slots, fqsi_lowest_bit(open), planes);
    if (unpacked)
        fqsi_window_convert(window, &tableau, false);
}

#endif
