// Matrices so small that one tableau on the stack is quicker than a decomposition.
#ifndef FQSI_SOLVE_SMALL_H
#define FQSI_SOLVE_SMALL_H

#include "window.h"

enum { FQSI_SMALL_BYTES = 36864 };

typedef struct fqsi_small_echelon {
    size_t rank;
    uint8_t pivots[64];
    uint32_t determinant; // if the matrix is square and of full rank, and no form was asked for
} fqsi_small_echelon;

static inline bool fqsi_is_small(const fqs_mat *a) {
    const fqs_ring *const ring = a->ring;
    // The planes of the narrow rings soon win, and sooner without vectors.
    const size_t most = !fqsi_window_is_sliced(ring)  ? 64
                        : ring->base.wide->lanes == 1 ? 16
                        : ring->algebra.order <= 3    ? 26
                                                      : 44;
    return fqs_ring_is_field(ring) && a->rows - 1 < most && a->cols - 1 < 2 * most &&
           fqsi_tableau_bytes(ring, a->rows, a->cols) <= FQSI_SMALL_BYTES;
}

static inline void fqsi_tableau_swap(fqsi_tableau *t, size_t i, size_t j) {
    const size_t digits = fqsi_unpacked_digits(&t->ring->base), pitch = t->rows.pitch;
    for (size_t at = 0; at < pitch; at += 64) {
        uint8_t line[64], *const x = t->rows.entries + i * pitch + at, *const y = t->rows.entries + j * pitch + at;
        memcpy(line, x, 64), memcpy(x, y, 64), memcpy(y, line, 64);
    }
    for (size_t d = 0; d < digits; d++) {
        const uint16_t digit = t->column[i * digits + d];
        t->column[i * digits + d] = t->column[j * digits + d], t->column[j * digits + d] = digit;
    }
}

// Writes the reduced echelon form too, unless `form` is NULL.
static inline void fqsi_eliminate_small(fqsi_small_echelon *result, const fqs_ring *ring, const fqs_mat *form,
                                        const fqs_mat *a) {
    FQSI_ALIGNED uint8_t memory[FQSI_SMALL_BYTES];
    const fqsi_block from = fqsi_block_of(a), to = fqsi_block_of(form ? form : a);
    fqsi_tableau t;
    fqsi_tableau_init(&t, ring, memory, a->rows, a->cols);
    fqsi_unpack_rows(&ring->base, &t.rows, &from);
    size_t rank = 0;
    uint32_t product = 1;
    bool odd = false;
    for (size_t col = 0; col < a->cols && rank < a->rows; col++) {
        const size_t row = fqsi_tableau_find(&t, col, fqsi_low_bits(a->rows) >> rank << rank);
        if (row == 64)
            continue;
        if (row != rank)
            fqsi_tableau_swap(&t, rank, row), odd = !odd;
        if (!form && ring->algebra.order > 2)
            product = fqsi_times(&ring->algebra, product, fqsi_tableau_entry(&t, rank));
        fqsi_tableau_pivot(&t, rank, col, form ? 0 : rank, a->cols);
        result->pivots[rank++] = (uint8_t)col;
    }
    result->rank = rank;
    result->determinant = odd && !form ? fqsi_negative(&ring->algebra, product) : product;
    if (form)
        fqsi_pack_rows(&ring->base, &to, &t.rows);
}

#endif
