// The P of P L U Q: a list of swaps of rows, applied in order. Each thread does all of them in its own columns.
#ifndef FQSI_SOLVE_FIELD_SWAPS_H
#define FQSI_SOLVE_FIELD_SWAPS_H

#include "../../matrix/rows.h"
#include "../../matrix/spread.h"

// Turns a list of different rows into the swaps that bring them to the top in that order: row i is then to be exchanged
// with row rows[i]. Returns the determinant times the sign of those swaps.
static inline uint32_t fqsi_turn_into_swaps(size_t *rows, size_t count, const fqs_ring *ring, uint32_t determinant) {
    bool odd = false;
    for (size_t i = 0; i < count; i++) {
        size_t row = rows[i];
        while (row < i) // an earlier swap has moved it
            row = rows[row];
        rows[i] = row;
        odd ^= row != i;
    }
    return odd ? fqsi_negative(&ring->algebra, determinant) : determinant;
}

typedef struct fqsi_swapping {
    const fqs_mat *m;
    const size_t *swaps;
    size_t count;
} fqsi_swapping;

static inline void fqsi_swap_in_columns(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_swapping *const swapping = (const fqsi_swapping *)context;
    const fqs_mat columns = fqsi_col_range(swapping->m, first, end);
    (void)seat;
    for (size_t i = 0; i < swapping->count; i++)
        fqsi_swap_rows(&columns, i, swapping->swaps[i]);
}

// Exchanges row i with row swaps[i], for each i below the count.
static inline void fqsi_apply_swaps(const fqs_mat *m, fqsi_call *call, const size_t *swaps, size_t count) {
    const fqsi_swapping swapping = {m, swaps, count};
    size_t moves = 0;
    for (size_t i = 0; i < count; i++)
        moves += swaps[i] != i;
    const fqs_mat as_many_rows = fqsi_row_range(m, 0, moves);
    const unsigned threads = fqsi_threads_for(call, 2 * fqsi_pass_cycles(&as_many_rows));
    fqsi_spread(call, threads, m->cols, 1024, fqsi_swap_in_columns, &swapping);
}

#endif
