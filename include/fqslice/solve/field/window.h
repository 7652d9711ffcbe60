// Which matrices are small enough to eliminate as one window (kernels/window/window.h), and by which kernel.
//
// What a window takes of a larger elimination depends on the field and the shape alone, and a field's kernels all
// choose the same rows for its pivots. So results are the same on every instruction set.
#ifndef FQSI_SOLVE_FIELD_WINDOW_H
#define FQSI_SOLVE_FIELD_WINDOW_H

#include "../../kernels/window/words.h"
#include "../../matrix/select.h"
#include "swaps.h"
#include "unpacked_window.h"

// Whether a field's windows stay in bit planes. The wider fields are quicker unpacked.
static inline bool fqsi_window_is_sliced(const fqs_ring *ring) {
    return ring->base.window && ring->algebra.order <= 9 && ring->algebra.order != 8;
}

// How many more rows than columns to try, so that a random block all but surely has a pivot in every column.
static inline size_t fqsi_spare_rows(const fqs_ring *ring) {
    return ring->algebra.order == 2 ? 16 : ring->algebra.order < 16 ? 8 : 4;
}

// Whether one window is the quickest way to eliminate a matrix over a field, on every tier. It always is for 64 columns
// and as many rows, with the spare ones.
static inline bool fqsi_fits_window(const fqs_ring *ring, size_t rows, size_t cols) {
    if (ring->algebra.order == 2)
        return rows - 1 < FQSI_WINDOW_ROWS - 1 && cols - 1 < 1024;
    if (ring->algebra.order <= 4)
        return rows - 1 < 136 && cols - 1 < 128;
    return rows - 1 < FQSI_TABLEAU_ROWS && cols - 1 < 128;
}

// The same on the ring's own tier, for a call whose result does not depend on the choice of rows. A window on bytes
// reaches further, the less work it has for an entry. A tall matrix is quicker in panels, which look at few rows.
static inline bool fqsi_fits_tiers_window(const fqs_ring *ring, size_t rows, size_t cols) {
    if (fqsi_fits_window(ring, rows, cols))
        return true;
    if (!ring->base.bytes || fqsi_window_is_sliced(ring) || rows - 1 >= FQSI_WINDOW_ROWS || cols - 1 >= 1024)
        return false;
    const size_t n = ring->algebra.degree, for_binary = n > 3 ? 1 : 2, for_odd = n == 1 ? 5 : 2 * n * n;
    const size_t work = ring->base.order == 2 ? for_binary : for_odd;
    return rows <= 2 * cols && rows * fqsi_words(cols) * work <= 1280;
}

// The product of the pivots, before their rows were divided by them.
static inline uint32_t fqsi_pivot_product(const fqs_ring *ring, const fqsi_window *window) {
    uint32_t product = 1, logarithm = 0;
    for (size_t i = 0; i < window->rank && ring->algebra.order > 2; i++)
        if (ring->algebra.order <= 256)
            logarithm += ring->small_field.logs[window->values[i]];
        else
            product = fqsi_times(&ring->algebra, product, window->values[i]);
    return logarithm ? ring->small_field.powers[logarithm % (ring->algebra.order - 1)] : product;
}

// `stack` has FQSI_WINDOW_BYTES, and is aligned to a cache line.
static inline void fqsi_open_window(fqsi_window *window, void *stack, const fqs_mat *to, const fqs_mat *from,
                                    fqsi_window_goal goal) {
    window->goal = goal;
    window->to = fqsi_block_of(to);
    window->from = fqsi_block_of(from);
    window->memory = stack;
    window->rank = 0;
}

// Reorders the n rows that gave the pivots of an inverse, so that each one that was among the first n rows keeps its
// place. That spares a larger matrix nearly all of its swaps of rows. The inverse's columns are reordered to match: in
// *m, or if that is NULL in `to`. The first pivot takes the sign, so that their product is still the determinant.
FQSI_CHECKED fqs_status fqsi_settle_rows(fqsi_window *window, const fqs_mat *to, const fqsi_unpacked *m,
                                         fqsi_call *call) {
    const size_t size = window->rank;
    size_t source[FQSI_WINDOW_ROWS]; // for each place, the pivot whose row gets it
    uint16_t rows[FQSI_WINDOW_ROWS];
    memcpy(rows, window->rows, size * sizeof *rows);
    memset(source, 0xff, size * sizeof *source);
    bool moved = false;
    for (size_t i = 0; i < size; i++) {
        moved |= rows[i] != i;
        if (rows[i] < size)
            source[rows[i]] = i;
    }
    if (!moved)
        return FQS_OK;
    for (size_t place = 0, outsider = 0; place < size; place++) {
        for (; source[place] == SIZE_MAX; outsider++)
            if (rows[outsider] >= size)
                source[place] = outsider;
        window->rows[place] = rows[source[place]];
    }
    const fqs_mat inverse = fqsi_view(to, 0, 0, size, size);
    if (!m)
        FQSI_TRY(fqsi_select_cols(&inverse, call, &inverse, source));
    if (m || call->ring->algebra.order > 2)
        window->values[0] = (uint16_t)fqsi_turn_into_swaps(source, size, call->ring, window->values[0]);
    if (m)
        fqsi_swap_unpacked_columns(m, source, size);
    return FQS_OK;
}

// Eliminates `from`, and writes to `to` what the goal asks for. The rank and the pivots are left in the window.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_eliminate_window(fqsi_window *window, const fqs_mat *to,
                                                                 fqsi_call *call, const fqs_mat *from,
                                                                 fqsi_window_goal goal) {
    const fqs_ring *const ring = call->ring;
    const bool is_sliced = fqsi_window_is_sliced(ring);
    FQSI_ALIGNED uint8_t stack[FQSI_WINDOW_BYTES];
    fqsi_unpacked m;
    fqsi_open_window(window, stack, to, from, goal);
    if (goal == FQSI_FOR_RANK && ring->algebra.order == 2 && from->cols <= 64 && from->rows <= 96)
        window->rank = fqsi_rank_of_words(&window->from);
    else if (is_sliced)
        ring->base.window(&ring->base, window);
    const fqs_status status = is_sliced ? FQS_OK : fqsi_eliminate_unpacked(&m, window, call, NULL);
    window->memory = NULL;
    FQSI_TRY(status);
    if (goal == FQSI_FOR_INVERSE && window->rank == from->cols)
        FQSI_TRY(fqsi_settle_rows(window, to, is_sliced ? NULL : &m, call));
    if (goal != FQSI_FOR_RANK && !is_sliced)
        fqsi_pack_rows(&ring->base, &window->to, &m);
    return FQS_OK;
}

#endif
