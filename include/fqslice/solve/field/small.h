// The textbook's Gauss-Jordan elimination, for matrices so small that one tableau on the stack is quicker than a
// decomposition. It takes one step for each pivot, and allocates nothing.
#ifndef FQSI_SOLVE_FIELD_SMALL_H
#define FQSI_SOLVE_FIELD_SMALL_H

#include "window.h"

enum { FQSI_SMALL_BYTES = 36864 };

static inline bool fqsi_is_small(const fqs_mat *a) {
    const fqs_ring *const ring = a->ring;
    // The most rows. Where the window is sliced, the decomposition overtakes a tableau sooner.
    const size_t most = !fqsi_window_is_sliced(ring)  ? 64
                        : ring->base.wide->lanes == 1 ? 16
                        : ring->algebra.order <= 3    ? 26
                                                      : 44;
    return fqs_ring_is_field(ring) && a->rows - 1 < most && a->cols - 1 < 2 * most &&
           fqsi_tableau_bytes(ring, a->rows, a->cols) <= FQSI_SMALL_BYTES;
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

// Returns the rank. It finds either the reduced echelon form or the determinant, and the other must be NULL. The
// determinant means something only if A is square and of full rank. `pivots` may be NULL.
static inline size_t fqsi_eliminate_small(const fqs_mat *form, uint32_t *determinant, size_t *pivots,
                                          const fqs_mat *a) {
    const fqs_ring *const ring = form ? form->ring : a->ring;
    FQSI_ALIGNED uint8_t memory[FQSI_SMALL_BYTES];
    const fqsi_block from = fqsi_block_of(a), to = fqsi_block_of(form ? form : a);
    fqsi_tableau tableau;
    fqsi_tableau_init(&tableau, ring, memory, a->rows, a->cols);
    fqsi_unpack_rows(&ring->base, &tableau.rows, &from);
    size_t rank = 0;
    uint32_t product = 1;
    bool odd = false;
    for (size_t col = 0; col < a->cols && rank < a->rows; col++) {
        const size_t row = fqsi_tableau_find(&tableau, col, fqsi_low_bits(a->rows) >> rank << rank);
        if (row == 64)
            continue;
        if (row != rank)
            fqsi_tableau_swap(&tableau, rank, row);
        odd ^= row != rank;
        if (!form && ring->algebra.order > 2)
            product = fqsi_times(&ring->algebra, product, fqsi_tableau_entry(&tableau, rank));
        fqsi_tableau_pivot(&tableau, rank, col, form ? 0 : rank, a->cols);
        if (pivots)
            pivots[rank] = col;
        rank++;
    }
    if (form)
        fqsi_pack_rows(&ring->base, &to, &tableau.rows);
    else
        *determinant = odd ? fqsi_negative(&ring->algebra, product) : product;
    return rank;
}

#endif
