// Powers.
#ifndef FQSI_SOLVE_POWER_H
#define FQSI_SOLVE_POWER_H

#include "../ring/element.h"
#include "inverse.h"

// power = base^exponent, by squaring and multiplying from the top bit down. The exponent is not zero.
FQSI_CHECKED fqs_status fqsi_raise(fqsi_solver *s, const fqs_mat *power, const fqs_mat *base, uint64_t exponent) {
    fqsi_assign(power, base);
    for (int bit = 62 - __builtin_clzll(exponent); bit >= 0; bit--) {
        FQSI_TRY(fqsi_solver_multiply(s, power, power, power, false));
        if ((exponent >> bit) & 1)
            FQSI_TRY(fqsi_solver_multiply(s, power, power, base, false));
    }
    return FQS_OK;
}

/// B = A to any power. The power 0 is the identity, and negative ones are the inverse's.
/// Errors: those of fqs_inverse; FQS_ERR_SINGULAR only for a negative exponent.
FQSI_CHECKED fqs_status fqs_pow(fqs_mat *b, const fqs_mat *a, int64_t exponent) {
    FQSI_TRY(fqsi_check_square(b, a));
    if (exponent == 0)
        return fqs_mat_identity(b);
    const uint64_t magnitude = fqsi_magnitude(exponent);
    const size_t products = fqsi_count_bits(magnitude) + (size_t)62 - (size_t)__builtin_clzll(magnitude);
    fqsi_solver s;
    fqsi_solver_for(&s, b->ring, a, a->cols * (products + (exponent < 0 ? fqsi_inverse_products(b->ring) : 0)));
    fqs_mat inverse = fqsi_no_matrix(), power = inverse;
    fqs_status status = exponent < 0 ? fqs_mat_init(&inverse, b->ring, a->rows, a->cols) : FQS_OK;
    if (status == FQS_OK && exponent < 0)
        status = fqsi_invert(&s, &inverse, a);
    if (status == FQS_OK)
        status = fqs_mat_init(&power, b->ring, a->rows, a->cols);
    if (status == FQS_OK)
        status = fqsi_raise(&s, &power, exponent < 0 ? &inverse : a, magnitude);
    if (status == FQS_OK)
        fqsi_assign(b, &power);
    fqs_mat_clear(&inverse), fqs_mat_clear(&power);
    return fqsi_solver_finish(&s, status);
}

#endif
