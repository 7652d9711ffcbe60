// The base case of PLUQ: the factorisation of a panel, which is all the rows of 64 columns.
//
// As in M4RI's elimination, the pivots are sought among a few rows, and the others wait. Rows enter a window of 64
// (window.h), which keeps a reduced echelon basis of those that it has seen. A dense panel has all its pivots after
// about 64 rows. Otherwise the search goes on, and two products with the basis show which further rows lie outside its
// span.
//
// Because that basis is reduced, a row's multipliers in L are simply its own entries in the pivot columns. So a dense
// panel costs one window, and a panel with fewer pivots than columns costs 2 x 64^2 multiply-adds more for each row.
#ifndef FQSI_SOLVE_FIELD_PANEL_H
#define FQSI_SOLVE_FIELD_PANEL_H

#include "window.h"

// What the search for a panel's pivots needs. One serves all the panels of an elimination in turn.
typedef struct fqsi_panel {
    fqs_mat columns; // the panel in hand
    size_t next_row; // the first that has not been looked at
    fqsi_window window;
    fqsi_augmented minus_basis;             // minus the window's pivot rows, each in the row numbered like its column
    uint64_t cols_in_basis;                 // the pivot columns that it has
    fqsi_augmented candidates;              // nonzero rows of the panel, and then what is left of them outside the span
    size_t candidate_row[64], slot_row[64]; // where in the panel each candidate and each slot's row came from
} fqsi_panel;

// The pair of 64 x 64 matrices with this number, in a column of such pairs.
static inline fqsi_augmented fqsi_augmented_in(const fqs_mat *pairs, size_t number) {
    return FQSI_MAKE(fqsi_augmented, fqsi_view(pairs, 128 * number, 0, 64, 64),
                     fqsi_view(pairs, 128 * number + 64, 0, 64, 64));
}

FQSI_CHECKED fqs_status fqsi_temporary_panel(fqsi_panel *panel, fqsi_call *call) {
    fqs_mat pairs; // one allocation, since small matrices would notice six
    FQSI_TRY(fqsi_temporary(&pairs, call, (size_t)3 * 128, 64));
    panel->window.rows = fqsi_augmented_in(&pairs, 0);
    panel->minus_basis = fqsi_augmented_in(&pairs, 1);
    panel->candidates = fqsi_augmented_in(&pairs, 2);
    panel->window.tableau = NULL;
    if (fqsi_window_is_sliced(call->ring))
        return FQS_OK;
    // The tableau is not zeroed, since that would make a tiny inverse a sixth slower.
    panel->window.tableau = fqsi_allocate(&call->ring->allocator, fqsi_tableau_bytes(call->ring, 64, 128), false);
    fqsi_adopt(call, panel->window.tableau);
    return fqsi_allocated(panel->window.tableau);
}

static inline bool fqsi_word_is_zero(const fqs_mat *m, size_t row) {
    uint64_t any = 0;
    for (unsigned d = 0; d < m->ring->planes; d++)
        any |= *fqsi_mat_row(m, d, row);
    return any == 0;
}

// Copies a row of one word. Whole words are safe to copy: `lu` is no view, so its bits past the last column are zero.
static inline void fqsi_copy_word(const fqs_mat *to, size_t to_row, const fqs_mat *from, size_t row) {
    for (unsigned d = 0, planes = to->ring->planes; d < planes; d++)
        *fqsi_mat_row(to, d, to_row) = *fqsi_mat_row(from, d, row);
}

static inline void fqsi_copy_augmented_row(const fqsi_augmented *to, size_t to_row, const fqsi_augmented *from,
                                           size_t row) {
    fqsi_copy_word(&to->entries, to_row, &from->entries, row);
    fqsi_copy_word(&to->record, to_row, &from->record, row);
}

// Makes candidates of up to this many of the next nonzero rows, and returns how many.
static inline size_t fqsi_collect_candidates(fqsi_panel *panel, size_t most) {
    size_t count = 0;
    for (; panel->next_row < panel->columns.rows && count < most; panel->next_row++)
        if (!fqsi_word_is_zero(&panel->columns, panel->next_row)) {
            fqsi_copy_word(&panel->candidates.entries, count, &panel->columns, panel->next_row);
            panel->candidate_row[count++] = panel->next_row;
        }
    return count;
}

// Subtracts from each candidate its part in the window's span, and records what was subtracted.
FQSI_CHECKED fqs_status fqsi_reduce_candidates(fqsi_panel *panel, fqsi_call *call, size_t count) {
    const fqsi_window *const window = &panel->window;
    const fqsi_augmented *const minus_basis = &panel->minus_basis;
    const fqs_mat entries = fqsi_row_range(&panel->candidates.entries, 0, count);
    const fqs_mat record = fqsi_row_range(&panel->candidates.record, 0, count);
    if (!window->pivot_cols) {
        fqsi_assign(&record, NULL);
        return FQS_OK;
    }
    if (panel->cols_in_basis != window->pivot_cols) {
        fqsi_assign(&minus_basis->entries, NULL);
        fqsi_assign(&minus_basis->record, NULL);
        for (uint64_t cols = window->pivot_cols; cols; cols &= cols - 1)
            fqsi_copy_augmented_row(minus_basis, fqsi_lowest_bit(cols), &window->rows,
                                    window->slot_of[fqsi_lowest_bit(cols)]);
        fqsi_negate_matrix(&minus_basis->entries);
        fqsi_negate_matrix(&minus_basis->record);
        panel->cols_in_basis = window->pivot_cols;
    }
    FQSI_TRY(fqsi_multiply(&record, call, &entries, &minus_basis->record, false, 0));
    return fqsi_multiply(&entries, call, &entries, &minus_basis->entries, true, 0);
}

// Moves the candidates that are still nonzero into free slots of the window, and returns those slots.
static inline uint64_t fqsi_admit_candidates(fqsi_panel *panel, size_t count) {
    fqsi_window *const window = &panel->window;
    uint64_t fresh = 0;
    for (size_t i = 0; i < count; i++) {
        if (fqsi_word_is_zero(&panel->candidates.entries, i))
            continue;
        const uint64_t free_slots = ~(window->pivot_slots | fresh);
        if (!free_slots) {
            panel->next_row = panel->candidate_row[i];
            break;
        }
        const unsigned slot = fqsi_lowest_bit(free_slots);
        fqsi_copy_augmented_row(&window->rows, slot, &panel->candidates, i);
        fqsi_set_zero_to_one(&window->rows.record, slot, slot);
        panel->slot_row[slot] = panel->candidate_row[i];
        fresh |= UINT64_C(1) << slot;
    }
    return fresh;
}

// The bits that the mask selects, closed up, as by x86's pext. Each gap takes a step, and dense matrices have few.
static inline uint64_t fqsi_close_up(uint64_t bits, uint64_t mask) {
    bits &= mask;
    while (bits && (mask & (mask + 1))) {
        const uint64_t below = mask & ~(mask + 1), above = mask & ~below;
        const unsigned gap = fqsi_lowest_bit(above) - fqsi_lowest_bit(~mask);
        bits = (bits & below) | (bits & above) >> gap;
        mask = below | above >> gap;
    }
    return bits;
}

// The panel's part of P: swaps the rows that gave pivots to the top, in the order of their slots. Returns whether that
// took an odd number of swaps.
static inline bool fqsi_raise_pivot_rows(fqs_pluq *factors, fqsi_panel *panel) {
    bool odd = false;
    size_t row = factors->rank;
    for (uint64_t slots = panel->window.pivot_slots; slots; slots &= slots - 1, row++) {
        const size_t from = panel->slot_row[fqsi_lowest_bit(slots)];
        factors->swaps[row] = from;
        if (from == row)
            continue;
        fqsi_swap_rows(&factors->lu, row, from);
        odd = !odd;
        for (uint64_t later = slots; later; later &= later - 1)
            if (panel->slot_row[fqsi_lowest_bit(later)] == row)
                panel->slot_row[fqsi_lowest_bit(later)] = from;
    }
    return odd;
}

// The panel's part of Q and U: the pivots' columns and the echelon rows. The window's record says how those came from
// the raised rows, so it is the inverse of L's diagonal block.
static inline void fqsi_record_pivots(fqs_pluq *factors, fqsi_panel *panel, size_t first_col) {
    const fqsi_window *const window = &panel->window;
    const fqs_ring *const ring = factors->lu.ring;
    bool odd = fqsi_raise_pivot_rows(factors, panel);
    uint64_t seen = 0;
    for (uint64_t cols = window->pivot_cols; cols; cols &= cols - 1, factors->rank++) {
        const unsigned col = fqsi_lowest_bit(cols), slot = window->slot_of[col];
        factors->pivots[factors->rank] = first_col + col;
        fqsi_copy_word(&panel->columns, factors->rank, &window->rows.entries, slot);
        for (unsigned d = 0; d < ring->planes; d++)
            *fqsi_mat_row(&factors->inverses, d, factors->rank) =
                fqsi_close_up(*fqsi_mat_row(&window->rows.record, d, slot), window->pivot_slots);
        odd ^= (bool)__builtin_parityll(seen >> slot); // the inversions between the slots' order and the columns'
        seen |= UINT64_C(1) << slot;
    }
    factors->determinant = fqsi_times(&ring->algebra, factors->determinant, window->pivot_product);
    if (odd)
        factors->determinant = fqsi_negative(&ring->algebra, factors->determinant);
}

// The panel's part of L: moves the lower rows' entries in its pivot columns to the columns from `first` to the rank.
static inline void fqsi_record_multipliers(const fqs_pluq *factors, const fqsi_panel *panel, size_t first) {
    for (unsigned d = 0; d < factors->lu.ring->planes; d++)
        for (size_t i = factors->rank; i < factors->lu.rows; i++) {
            uint64_t *const word = fqsi_mat_row(&panel->columns, d, i);
            const uint64_t multipliers = fqsi_close_up(*word, panel->window.pivot_cols);
            *word = 0;
            fqsi_write_bits(fqsi_mat_row(&factors->lu, d, i), first, factors->rank - first, multipliers);
        }
}

// Factors the panel with this number. The row operations of all earlier ones must have been applied to it.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_eliminate_panel(fqs_pluq *factors, fqsi_call *call,
                                                                   fqsi_panel *panel, size_t number) {
    fqsi_window *const window = &panel->window;
    const size_t rank_before = factors->rank;
    panel->columns = fqsi_panel_range(&factors->lu, number, number + 1);
    panel->next_row = rank_before;
    window->pivot_slots = window->pivot_cols = panel->cols_in_basis = 0;
    window->pivot_product = 1;
    const size_t width = panel->columns.cols;
    size_t spare = 4; // a dense matrix needs only a few rows more than there are pivots to find
    while (window->pivot_cols != fqsi_low_bits(width) && panel->next_row < factors->lu.rows) {
        const size_t first_row = panel->next_row, missing = width - fqsi_count_bits(window->pivot_cols);
        const size_t count = fqsi_collect_candidates(panel, fqsi_min(missing + spare, 64));
        FQSI_TRY(fqsi_reduce_candidates(panel, call, count));
        fqsi_window_reduce(window, fqsi_admit_candidates(panel, count), width);
        if (panel->next_row / FQSI_TALL_PANEL > first_row / FQSI_TALL_PANEL)
            FQSI_TRY(fqsi_ask_to_go_on(&call->progress));
        spare = fqsi_min(2 * spare, 64);
    }
    fqsi_record_pivots(factors, panel, 64 * number);
    const bool in_place = factors->rank == 64 * number + width; // since every column so far has a pivot
    if (factors->rank > rank_before && !in_place)
        fqsi_record_multipliers(factors, panel, rank_before);
    return FQS_OK;
}

#endif
