// The inverse over Z/2^k, by Newton's iteration, or Hensel lifting, from the inverse modulo 2.
//
// If X is right modulo 2^j, then X + X (I - A X) is right modulo 2^(2j). Each of the log2 k steps takes two products.
#ifndef FQSI_SOLVE_Z2K_LIFT_H
#define FQSI_SOLVE_Z2K_LIFT_H

#include "../../ring/settings.h"
#include "../field/eliminator.h"

// Makes GF(2) with the settings of this Z/2^k. The lowest plane of a matrix is then its residue modulo 2.
static inline void fqsi_residue_field(fqs_ring *gf2, const fqs_ring *ring) {
    *gf2 = *ring;
    gf2->algebra.order = gf2->algebra.radix = 2;
    gf2->family = ring->family->residues(2);
    gf2->small_plans = NULL;
    fqsi_ring_bind(gf2, ring->isa);
}

// The inverse modulo 2, in the lowest plane of X. That plane is a matrix over GF(2), so the call takes that ring.
FQSI_CHECKED fqs_status fqsi_invert_lowest_plane(const fqs_mat *x, fqsi_call *call, const fqs_mat *a) {
    const fqs_ring *const ring = call->ring;
    fqs_ring gf2;
    fqsi_residue_field(&gf2, ring);
    fqs_mat x_bits = *x, a_bits = *a;
    x_bits.ring = a_bits.ring = call->ring = &gf2;
    const fqs_status status = fqsi_invert_over_field(&x_bits, call, &a_bits);
    call->ring = ring;
    return status;
}

// One step, on a strip of columns at a time, so that no second matrix is needed.
FQSI_CHECKED fqs_status fqsi_newton_step(const fqs_mat *x, fqsi_call *call, const fqs_mat *a) {
    const size_t n = a->rows, width = n < 256 ? n : fqsi_round_up(fqsi_ceil_div(n, 8), 64);
    for (size_t col = 0; col < n; col += width) {
        const fqs_mat strip = fqsi_col_range(x, col, fqsi_min(col + width, n));
        fqs_mat error; // these columns of I - A X
        FQSI_TRY(fqsi_temporary(&error, call, n, strip.cols));
        for (size_t j = 0; j < strip.cols; j++)
            fqsi_set_zero_to_one(&error, col + j, j);
        fqsi_negate(&error, &error);
        FQSI_TRY(fqsi_addmul(&error, call, a, &strip));
        fqsi_negate(&error, &error);
        FQSI_TRY(fqsi_addmul(&strip, call, x, &error));
        fqsi_discard(call, &error);
    }
    return FQS_OK;
}

// B = the inverse of A. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_invert_by_lifting(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    fqs_mat x;
    FQSI_TRY(fqsi_temporary(&x, call, a->rows, a->rows));
    FQSI_TRY(fqsi_invert_lowest_plane(&x, call, a));
    for (unsigned bits = 1; bits < call->ring->planes; bits *= 2)
        FQSI_TRY(fqsi_newton_step(&x, call, a));
    fqsi_assign(b, &x);
    fqsi_discard(call, &x);
    return FQS_OK;
}

#endif
