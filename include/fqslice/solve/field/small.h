// A whole system or a whole inverse in one window. Neither touches its output unless it succeeds.
#ifndef FQSI_SOLVE_FIELD_SMALL_H
#define FQSI_SOLVE_FIELD_SMALL_H

#include "window.h"

// In bit planes, A is padded to whole words before B joins it. Over GF(4) that costs more than unpacking to bytes.
static inline bool fqsi_solves_sliced(const fqs_ring *ring) {
    return fqsi_window_is_sliced(ring) && !(ring->algebra.order == 4 && ring->base.bytes);
}

// Where B starts in [A | B].
static inline size_t fqsi_right_side_of(const fqs_ring *ring, const fqs_mat *a) {
    return fqsi_solves_sliced(ring) ? 64 * fqsi_words(a->cols) : a->cols;
}

static inline bool fqsi_is_small_system(const fqs_ring *ring, const fqs_mat *a, const fqs_mat *b) {
    return a->cols > 0 && b->cols > 0 &&
           fqsi_fits_tiers_window(ring, a->rows, fqsi_size_add(fqsi_right_side_of(ring, a), b->cols));
}

// After reducing [A | B], B's part holds the values of the pivots' variables, and a pivot in it means no solution.
static inline fqs_status fqsi_list_variables(size_t *variables, const fqsi_window *window, size_t right_side) {
    for (size_t i = 0; i < window->rank; i++)
        variables[i] = window->pivots[i];
    return window->rank > 0 && variables[window->rank - 1] >= right_side ? FQS_ERR_INCONSISTENT : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_solve_sliced(const fqs_mat *x, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    const size_t split = fqsi_right_side_of(call->ring, a);
    fqs_mat both;
    FQSI_TRY(fqsi_temporary(&both, call, a->rows, split + b->cols));
    const fqs_mat left = fqsi_col_range(&both, 0, a->cols), right = fqsi_col_range(&both, split, both.cols);
    fqsi_assign(&left, a);
    fqsi_assign(&right, b);
    fqsi_window window;
    size_t variables[FQSI_WINDOW_ROWS];
    FQSI_TRY(fqsi_eliminate_window(&window, &both, call, &both, FQSI_FOR_ECHELON));
    FQSI_TRY(fqsi_list_variables(variables, &window, split));
    fqsi_assign(x, NULL);
    fqsi_scatter_rows(x, variables, &right, window.rank);
    return FQS_OK;
}

FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_solve_unpacked(const fqs_mat *x, fqsi_call *call, const fqs_mat *a,
                                                               const fqs_mat *b) {
    FQSI_ALIGNED uint8_t stack[FQSI_WINDOW_BYTES];
    const fqsi_block beside = fqsi_block_of(b);
    fqsi_window window;
    fqsi_unpacked m;
    size_t variables[FQSI_WINDOW_ROWS];
    fqsi_open_window(&window, stack, x, a, FQSI_FOR_ECHELON);
    FQSI_TRY(fqsi_eliminate_unpacked(&m, &window, call, &beside));
    FQSI_TRY(fqsi_list_variables(variables, &window, a->cols));
    if (window.rank < x->rows)
        fqsi_assign(x, NULL);
    for (size_t i = 0, run = 0; i < window.rank; i += run) {
        run = window.rank == x->rows ? window.rank : fqsi_run_length(variables, i, window.rank);
        const fqsi_block to = fqsi_block_rows(&window.to, variables[i], run);
        const fqsi_unpacked values = fqsi_unpacked_part(&m, i, a->cols, run, b->cols);
        fqsi_pack_rows(&call->ring->base, &to, &values);
    }
    return FQS_OK;
}

// Solves A X = B, if fqsi_is_small_system says so.
FQSI_CHECKED fqs_status fqsi_solve_small(const fqs_mat *x, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_solves_sliced(call->ring) ? fqsi_solve_sliced(x, call, a, b) : fqsi_solve_unpacked(x, call, a, b);
}

// In bit planes, putting the columns of a small inverse in order takes longer than finding it.
static inline bool fqsi_inverts_unpacked(const fqs_ring *ring, size_t n) {
    const fqsi_byte_kernels *const bytes = ring->base.bytes;
    if (!fqsi_window_is_sliced(ring))
        return fqsi_fits_tiers_window(ring, n, n);
    return bytes && ring->algebra.order <= 4 && n <= (ring->algebra.order == 4 ? 2 * bytes->vector_bytes : 32);
}

// B = the inverse of A, if fqsi_inverts_unpacked says so.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_invert_unpacked(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    FQSI_ALIGNED uint8_t stack[FQSI_WINDOW_BYTES];
    fqsi_window window;
    fqsi_unpacked m;
    fqsi_open_window(&window, stack, b, a, FQSI_FOR_INVERSE);
    FQSI_TRY(fqsi_eliminate_unpacked(&m, &window, call, NULL));
    FQSI_TRY(window.rank == a->rows ? fqsi_settle_rows(&window, b, &m, call) : FQS_ERR_SINGULAR);
    fqsi_pack_rows(&call->ring->base, &window.to, &m);
    return FQS_OK;
}

#endif
