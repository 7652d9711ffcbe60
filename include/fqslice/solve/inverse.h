// The inverse.
#ifndef FQSI_SOLVE_INVERSE_H
#define FQSI_SOLVE_INVERSE_H

#include "../ring/settings.h"
#include "decompose.h"
#include "gauss_jordan.h"

// Working on a strip of columns at a time keeps the workspace below twice the input.
static inline size_t fqsi_strip_width(size_t n) {
    return n < 256 ? n : fqsi_round_up(fqsi_ceil_div(n, 8), 64);
}

// The columns of the identity from `col` on, and zero past its end.
static inline void fqsi_identity_strip(const fqs_mat *strip, size_t col) {
    fqsi_assign(strip, NULL);
    for (size_t j = 0; j < strip->cols && col + j < strip->rows; j++)
        fqsi_set_zero_to_one(strip, col + j, j);
}

// The inverse modulo 2, in the lowest plane of X: that plane is a matrix over GF(2).
FQSI_CHECKED fqs_status fqsi_invert_lowest_plane(fqsi_solver *s, const fqs_mat *x, const fqs_mat *a) {
    const fqs_ring *const ring = fqsi_solver_ring(s);
    fqs_ring binary = *ring;
    binary.algebra.order = binary.algebra.radix = 2;
    binary.family = ring->family->residues(2);
    fqsi_ring_bind(&binary, ring->isa);
    fqs_mat x_bits = *x, a_bits = *a;
    x_bits.ring = a_bits.ring = s->context.progress.ring = &binary;
    const fqs_status status = fqsi_invert_over_field(s, &x_bits, &a_bits);
    s->context.progress.ring = ring;
    return status;
}

// Newton's step X += X (I - A X) doubles the number of right bits.
FQSI_CHECKED fqs_status fqsi_lift_inverse(fqsi_solver *s, const fqs_mat *x, const fqs_mat *a, const fqs_mat *strip) {
    const size_t n = a->rows;
    for (unsigned bits = 1; bits < x->ring->planes; bits *= 2)
        for (size_t col = 0; col < n; col += strip->cols) {
            const fqs_mat part = fqsi_view(x, 0, col, n, fqsi_min(strip->cols, n - col));
            const fqs_mat error = fqsi_view(strip, 0, 0, n, part.cols);
            fqsi_identity_strip(&error, col);
            fqsi_negate_matrix(&error);
            FQSI_TRY(fqsi_solver_multiply(s, &error, a, &part, true));
            fqsi_negate_matrix(&error);
            FQSI_TRY(fqsi_solver_multiply(s, &part, x, &error, true));
        }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_invert(fqsi_solver *s, const fqs_mat *b, const fqs_mat *a) {
    if (fqs_ring_is_field(b->ring))
        return fqsi_invert_over_field(s, b, a);
    fqs_mat x, strip = fqsi_no_matrix();
    FQSI_TRY(fqs_mat_init(&x, b->ring, a->rows, a->rows));
    fqs_status status = fqsi_invert_lowest_plane(s, &x, a);
    if (status == FQS_OK)
        status = fqs_mat_init(&strip, b->ring, a->rows, fqsi_strip_width(a->rows));
    if (status == FQS_OK)
        status = fqsi_lift_inverse(s, &x, a, &strip);
    if (status == FQS_OK)
        fqsi_assign(b, &x);
    fqs_mat_clear(&x), fqs_mat_clear(&strip);
    return status;
}

// For progress: the work of inverting, past the decomposition, in products of square matrices.
static inline size_t fqsi_inverse_products(const fqs_ring *ring) {
    size_t products = 1;
    for (unsigned bits = 1; !fqs_ring_is_field(ring) && bits < ring->planes; bits *= 2)
        products += 2;
    return products;
}

static inline fqs_status fqsi_check_square(const fqs_mat *b, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(b, a, a));
    return fqsi_check_shape(a, a->cols, a->rows);
}

/// B = the inverse of A. Over Z/2^k it is lifted from the inverse modulo 2.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_SINGULAR, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_inverse(fqs_mat *b, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_square(b, a));
    fqsi_solver s;
    fqsi_solver_for(&s, b->ring, a, a->cols * fqsi_inverse_products(b->ring));
    return fqsi_solver_finish(&s, fqsi_invert(&s, b, a));
}

#endif
