// Powers, by squaring and multiplying from the exponent's top bit down. Each bit takes one or two products.
#ifndef FQSI_SOLVE_POWER_H
#define FQSI_SOLVE_POWER_H

#include "../ring/element.h"
#include "inverse.h"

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
    if (negative)
        products += fqsi_inverse_products(b->ring);
    FQSI_CALL call = fqsi_call_to_solve(b->ring, a, a->cols * products);

    fqs_mat base = *a, power;
    if (negative) {
        FQSI_TRY(fqsi_temporary(&base, &call, a->rows, a->cols));
        FQSI_TRY(fqsi_invert(&base, &call, a));
    }
    FQSI_TRY(fqsi_temporary_copy(&power, &call, &base, FQSI_UPRIGHT));
    for (size_t bit = bits - 1; bit-- > 0;) {
        FQSI_TRY(fqsi_mul(&power, &call, &power, &power));
        if ((words[bit / 64] >> bit % 64) & 1)
            FQSI_TRY(fqsi_mul(&power, &call, &power, &base));
    }
    fqsi_assign(b, &power);
    return fqsi_progress_finish(&call.progress);
}

/// B = A to any power. The power 0 is the identity, and negative ones are the inverse's.
/// Errors: those of fqs_inverse; FQS_ERR_SINGULAR only for a negative exponent.
FQSI_CHECKED fqs_status fqs_pow(fqs_mat *b, const fqs_mat *a, int64_t exponent) {
    const uint64_t magnitude = fqsi_magnitude(exponent);
    return fqs_pow_words(b, a, &magnitude, 1, exponent < 0);
}

#endif
