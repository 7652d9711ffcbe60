// Uniform invertible matrices: draw a few columns too many, and keep the first that are independent.
//
// Multiplying the draw by an invertible matrix changes neither its probability nor which columns are kept, so every
// result is as likely as any other. It costs one elimination, where rejecting singular draws costs 3.5 over GF(2).
#ifndef FQSI_SOLVE_RANDOM_INVERTIBLE_H
#define FQSI_SOLVE_RANDOM_INVERTIBLE_H

#include "z2k/lift.h"

enum { FQSI_SPARE_COLUMNS = 8 }; // what each seed gives depends on this

// Temporary factors whose pivots are A's first independent columns. Over Z/2^k they are independent modulo 2.
FQSI_CHECKED fqs_status fqsi_independent_cols(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a) {
    const fqs_ring *const ring = call->ring;
    if (fqs_ring_is_field(ring))
        return fqsi_eliminate(factors, call, a, FQSI_UPRIGHT);
    fqs_ring gf2;
    fqsi_residue_field(&gf2, ring);
    fqs_mat bits = *a;
    bits.ring = call->ring = &gf2;
    const fqs_status status = fqsi_eliminate(factors, call, &bits, FQSI_UPRIGHT);
    call->ring = ring;
    return status;
}

/// Fills a square matrix with a uniform invertible one, which depends only on the seed, the ring and the size. Not for
/// cryptography.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mat_random_invertible(fqs_mat *m, uint64_t seed) {
    FQSI_TRY(fqsi_check_square(m, m));
    FQSI_CALL call = fqsi_call_to_solve(m->ring, m, 0);
    fqs_mat draw;
    FQSI_TRY(fqsi_temporary(&draw, &call, m->rows, m->cols + FQSI_SPARE_COLUMNS));
    const fqsi_mark mark = fqsi_take_mark(&call);
    fqs_pluq factors;
    do {
        fqsi_release_to(&call, mark);
        FQSI_TRY(fqsi_fill_at_random(&draw, fqsi_next_random(&seed), NULL));
        FQSI_TRY(fqsi_independent_cols(&factors, &call, &draw));
    } while (factors.rank < m->rows);
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    return fqsi_select_cols(m, &call, &draw, factors.pivots);
}

#endif
