// Powers.
#ifndef FQSI_SOLVE_POWER_H
#define FQSI_SOLVE_POWER_H

#include "../ring/element.h"
#include "inverse.h"

// power = base^exponent, by squaring and multiplying from the top bit down. The exponent has this many bits.
FQSI_CHECKED fqs_status fqsi_raise(fqsi_solver *s, const fqs_mat *power, const fqs_mat *base, const uint64_t *exponent,
                                   size_t bits) {
    fqsi_assign(power, base);
    for (size_t bit = bits - 1; bit-- > 0;) {
        FQSI_TRY(fqsi_solver_multiply(s, power, power, power, false));
        if ((exponent[bit / 64] >> bit % 64) & 1)
            FQSI_TRY(fqsi_solver_multiply(s, power, power, base, false));
    }
    return FQS_OK;
}

/// fqs_pow for an exponent of any length. Its size is in `count` words, the least significant first, as GMP has them.
/// Errors: those of fqs_pow.
FQSI_CHECKED fqs_status fqs_pow_words(fqs_mat *b, const fqs_mat *a, const uint64_t *words, size_t count,
                                      bool negative) {
    FQSI_TRY(words || count == 0 ? fqsi_check_square(b, a) : FQS_ERR_ARGUMENT);
    while (count > 0 && words[count - 1] == 0)
        count--;
    if (count == 0)
        return fqs_mat_identity(b);
    const size_t bits = 64 * (count - 1) + fqsi_bit_length(words[count - 1]);
    size_t products = bits;
    for (size_t i = 0; i < count; i++)
        products += fqsi_count_bits(words[i]);
    products -= 2; // the top bit takes neither kind
    fqsi_solver s;
    fqsi_solver_for(&s, b->ring, a, a->cols * (products + (negative ? fqsi_inverse_products(b->ring) : 0)));
    fqs_mat inverse = fqsi_no_matrix(), power = inverse;
    fqs_status status = negative ? fqs_mat_init(&inverse, b->ring, a->rows, a->cols) : FQS_OK;
    if (status == FQS_OK && negative)
        status = fqsi_invert(&s, &inverse, a);
    if (status == FQS_OK)
        status = fqs_mat_init(&power, b->ring, a->rows, a->cols);
    if (status == FQS_OK)
        status = fqsi_raise(&s, &power, negative ? &inverse : a, words, bits);
    if (status == FQS_OK)
        fqsi_assign(b, &power);
    fqs_mat_clear(&inverse), fqs_mat_clear(&power);
    return fqsi_solver_finish(&s, status);
}

/// B = A to any power. The power 0 is the identity, and negative ones are the inverse's.
/// Errors: those of fqs_inverse; FQS_ERR_SINGULAR only for a negative exponent.
FQSI_CHECKED fqs_status fqs_pow(fqs_mat *b, const fqs_mat *a, int64_t exponent) {
    const uint64_t magnitude = fqsi_magnitude(exponent);
    return fqs_pow_words(b, a, &magnitude, 1, exponent < 0);
}

#endif
