// Elimination in one panel of 64 columns. Rows pass through the window only until it is full: about 64 of a dense
// matrix. If it never fills, the Four Russians product shows which rows lie outside its span.
#ifndef FQSI_SOLVE_PANEL_H
#define FQSI_SOLVE_PANEL_H

#include "window.h"

enum { FQSI_PANEL_SCRATCH_ROWS = 6 * 64 };

// What every panel of one elimination reuses.
typedef struct fqsi_panel_scratch {
    fqs_mat words;
    void *tableau;
} fqsi_panel_scratch;

// Whatever the status, it can be cleared.
FQSI_CHECKED fqs_status fqsi_panel_scratch_init(fqsi_panel_scratch *scratch, const fqs_ring *ring) {
    scratch->words = fqsi_no_matrix(), scratch->tableau = NULL;
    FQSI_TRY(fqs_mat_init(&scratch->words, ring, FQSI_PANEL_SCRATCH_ROWS, 64));
    if (fqsi_window_is_sliced(ring))
        return FQS_OK;
    scratch->tableau = fqsi_allocate(&ring->allocator, fqsi_tableau_bytes(ring, 64, 128), false);
    return scratch->tableau ? FQS_OK : FQS_ERR_NO_MEMORY;
}

static inline void fqsi_panel_scratch_clear(fqsi_panel_scratch *scratch) {
    fqs_mat_clear(&scratch->words);
    fqsi_release(scratch->tableau);
}

typedef struct fqsi_panel {
    fqs_mat columns; // the panel, in all rows
    fqsi_window window;
    fqs_mat basis[2];      // minus the window's pivot rows, each in the row numbered like its column
    fqs_mat candidates[2]; // nonzero rows of the panel, and then what is left of them outside the span
    size_t candidate_row[64], slot_row[64];
    size_t next_row;
    uint64_t in_basis; // the pivot columns that `basis` has
} fqsi_panel;

static inline uint64_t *fqsi_word_of(const fqs_mat *m, unsigned plane, size_t row) {
    return m->words + plane * m->plane_stride + row * m->stride;
}

static inline bool fqsi_word_is_zero(const fqs_mat *m, size_t row) {
    uint64_t any = 0;
    for (unsigned d = 0; d < m->ring->planes; d++)
        any |= *fqsi_word_of(m, d, row);
    return any == 0;
}

// Whole words are safe to copy: `lu` is no view, so its bits past the last column are zero.
static inline void fqsi_copy_word(const fqs_mat *to, size_t to_row, const fqs_mat *from, size_t row) {
    for (unsigned d = 0, planes = to->ring->planes; d < planes; d++)
        *fqsi_word_of(to, d, to_row) = *fqsi_word_of(from, d, row);
}

// Collects up to this many of the next nonzero rows, and returns how many.
static inline size_t fqsi_panel_collect(fqsi_panel *p, size_t most) {
    size_t count = 0;
    for (; p->next_row < p->columns.rows && count < most; p->next_row++)
        if (!fqsi_word_is_zero(&p->columns, p->next_row)) {
            fqsi_copy_word(&p->candidates[0], count, &p->columns, p->next_row);
            p->candidate_row[count++] = p->next_row;
        }
    return count;
}

// Subtracts from each candidate its part in the window's span.
FQSI_CHECKED fqs_status fqsi_panel_project(fqsi_panel *p, fqsi_solver *s, size_t count) {
    const fqsi_window *const w = &p->window;
    const fqs_mat left = fqsi_row_range(&p->candidates[0], 0, count),
                  right = fqsi_row_range(&p->candidates[1], 0, count);
    if (!w->pivot_cols) {
        fqsi_assign(&right, NULL);
        return FQS_OK;
    }
    for (size_t h = 0; h < 2 && p->in_basis != w->pivot_cols; h++) {
        fqsi_assign(&p->basis[h], NULL);
        for (uint64_t cols = w->pivot_cols; cols; cols &= cols - 1)
            fqsi_copy_word(&p->basis[h], fqsi_lowest_bit(cols), &w->half[h], w->slot_of[fqsi_lowest_bit(cols)]);
        fqsi_negate_matrix(&p->basis[h]);
    }
    p->in_basis = w->pivot_cols;
    FQSI_TRY(fqsi_multiply(&s->context, &right, &left, &p->basis[1], false, 0));
    return fqsi_multiply(&s->context, &left, &left, &p->basis[0], true, 0);
}

// Moves the candidates that are still nonzero into free slots, and returns those slots.
static inline uint64_t fqsi_panel_admit(fqsi_panel *p, size_t count) {
    fqsi_window *const w = &p->window;
    uint64_t fresh = 0;
    for (size_t i = 0; i < count; i++) {
        if (fqsi_word_is_zero(&p->candidates[0], i))
            continue;
        const uint64_t free_slots = ~(w->pivot_slots | fresh);
        if (!free_slots) {
            p->next_row = p->candidate_row[i];
            break;
        }
        const unsigned slot = fqsi_lowest_bit(free_slots);
        fqsi_copy_word(&w->half[0], slot, &p->candidates[0], i);
        fqsi_copy_word(&w->half[1], slot, &p->candidates[1], i);
        fqsi_set_zero_to_one(&w->half[1], slot, slot);
        p->slot_row[slot] = p->candidate_row[i];
        fresh |= UINT64_C(1) << slot;
    }
    return fresh;
}

// The bits that the mask selects, closed up. It takes a step for each gap, and dense matrices have few.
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

// Brings the pivots' original rows to the top, in the order of their slots. Returns whether the swaps were odd.
static inline bool fqsi_panel_raise_rows(fqsi_panel *p, fqs_pluq *f) {
    bool odd = false;
    size_t row = f->rank;
    for (uint64_t slots = p->window.pivot_slots; slots; slots &= slots - 1, row++) {
        const size_t from = f->swaps[row] = p->slot_row[fqsi_lowest_bit(slots)];
        if (from == row)
            continue;
        fqsi_swap_rows(&f->lu, row, from);
        odd = !odd;
        for (uint64_t later = slots; later; later &= later - 1)
            if (p->slot_row[fqsi_lowest_bit(later)] == row)
                p->slot_row[fqsi_lowest_bit(later)] = from;
    }
    return odd;
}

// Records the panel's pivots: the echelon rows, their block of the inverses, and the other rows' multipliers.
static inline void fqsi_panel_record(fqsi_panel *p, fqs_pluq *f, size_t first_col) {
    const fqsi_window *const w = &p->window;
    const fqs_ring *const ring = f->lu.ring;
    const size_t first = f->rank;
    bool odd = fqsi_panel_raise_rows(p, f);
    uint64_t seen = 0;
    for (uint64_t cols = w->pivot_cols; cols; cols &= cols - 1, f->rank++) {
        const unsigned col = fqsi_lowest_bit(cols), slot = w->slot_of[col];
        f->pivots[f->rank] = first_col + col;
        fqsi_copy_word(&p->columns, f->rank, &w->half[0], slot);
        for (unsigned d = 0; d < ring->planes; d++)
            *fqsi_word_of(&f->inverses, d, f->rank) =
                fqsi_close_up(*fqsi_word_of(&w->half[1], d, slot), w->pivot_slots);
        odd ^= (bool)__builtin_parityll(seen >> slot);
        seen |= UINT64_C(1) << slot;
    }
    f->determinant = fqsi_times(&ring->algebra, f->determinant, w->pivot_product);
    if (odd)
        f->determinant = fqsi_negative(&ring->algebra, f->determinant);

    if (f->rank == first || f->rank == first_col + p->columns.cols)
        return; // no multipliers, or all in their places already
    for (unsigned d = 0; d < ring->planes; d++)
        for (size_t i = f->rank; i < f->lu.rows; i++) {
            uint64_t *const word = fqsi_word_of(&p->columns, d, i);
            const uint64_t multipliers = fqsi_close_up(*word, w->pivot_cols);
            *word = 0;
            fqsi_write_bits(fqsi_word_of(&f->lu, d, i), first, f->rank - first, multipliers);
        }
}

// All earlier panels must have been eliminated from this one.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_eliminate_panel(fqs_pluq *f, fqsi_solver *s,
                                                                   const fqsi_panel_scratch *scratch, size_t panel) {
    fqsi_panel p;
    p.columns = fqsi_view(&f->lu, 0, 64 * panel, f->lu.rows, fqsi_min(f->lu.cols - 64 * panel, 64));
    for (size_t h = 0; h < 2; h++) {
        p.window.half[h] = fqsi_view(&scratch->words, 64 * h, 0, 64, 64);
        p.basis[h] = fqsi_view(&scratch->words, 64 * (2 + h), 0, 64, 64);
        p.candidates[h] = fqsi_view(&scratch->words, 64 * (4 + h), 0, 64, 64);
    }
    p.window.pivot_slots = p.window.pivot_cols = p.in_basis = 0;
    p.window.tableau = scratch->tableau;
    p.window.pivot_product = 1;
    p.next_row = f->rank;
    // A dense matrix needs only a few rows more than there are pivots to find.
    for (size_t spare = 4; p.window.pivot_cols != fqsi_low_bits(p.columns.cols) && p.next_row < f->lu.rows;
         spare = fqsi_min(2 * spare, 64)) {
        const size_t stretch = p.next_row / FQSI_TALL_PANEL;
        const size_t count =
            fqsi_panel_collect(&p, fqsi_min(p.columns.cols - fqsi_count_bits(p.window.pivot_cols) + spare, 64));
        FQSI_TRY(fqsi_panel_project(&p, s, count));
        fqsi_window_reduce(&p.window, fqsi_panel_admit(&p, count), p.columns.cols);
        if (p.next_row / FQSI_TALL_PANEL > stretch)
            FQSI_TRY(fqsi_solver_poll(s));
    }
    fqsi_panel_record(&p, f, 64 * panel);
    return FQS_OK;
}

#endif
