// Dividing polynomials, and what is built on that: Euclid's algorithm, and powers modulo a polynomial.
//
// A division takes one row operation for each term of its quotient, so a gcd of degree n takes about 2 n.
#ifndef FQSI_MODULES_REMAINDERS_H
#define FQSI_MODULES_REMAINDERS_H

#include "../matrix/rows.h"
#include "../spaces/polynomial_rows.h"

// Replaces the dividend by its remainder. Unless it is NULL, `quotient` is a row of zeros that gets the quotient.
FQSI_CHECKED fqs_status fqsi_divide(fqs_mat *dividend, const fqs_mat *quotient, fqsi_call *call,
                                    const fqs_mat *divisor) {
    if (dividend->cols < divisor->cols)
        return FQS_OK;
    const fqsi_algebra *const field = &call->ring->algebra;
    const size_t degree = fqsi_degree(divisor), terms = dividend->cols - degree;
    const uint32_t reciprocal = fqsi_ring_reciprocal(call->ring, fqsi_get(divisor, 0, degree));
    fqs_mat room;
    FQSI_TRY(fqsi_room_to_shift(&room, call, divisor));
    for (size_t j = terms; j-- > 0;) {
        const uint32_t term = fqsi_times(field, fqsi_get(dividend, 0, j + degree), reciprocal);
        fqsi_add_shifted(dividend, &room, divisor, j, fqsi_negative(field, term));
        if (quotient)
            fqsi_set(quotient, 0, j, term);
    }
    fqsi_discard(call, &room);
    dividend->cols = degree;
    fqsi_drop_leading_zeros(dividend);
    return FQS_OK;
}

// The quotient by a divisor that leaves no remainder, as a new temporary.
FQSI_CHECKED fqs_status fqsi_cofactor(fqs_mat *cofactor, fqsi_call *call, const fqs_mat *polynomial,
                                      const fqs_mat *divisor) {
    fqs_mat remainder;
    FQSI_TRY(fqsi_temporary(cofactor, call, 1, polynomial->cols - fqsi_degree(divisor)));
    FQSI_TRY(fqsi_temporary_copy(&remainder, call, polynomial, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_divide(&remainder, cofactor, call, divisor));
    fqsi_discard(call, &remainder);
    return FQS_OK;
}

// The monic greatest common divisor, as a new temporary. The first polynomial must not be zero.
FQSI_CHECKED fqs_status fqsi_gcd(fqs_mat *gcd, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    fqs_mat other;
    FQSI_TRY(fqsi_temporary_copy(gcd, call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_temporary_copy(&other, call, b, FQSI_UPRIGHT));
    while (other.cols > 0) {
        fqs_mat remainder = *gcd;
        FQSI_TRY(fqsi_divide(&remainder, NULL, call, &other));
        *gcd = other;
        other = remainder;
    }
    fqsi_discard(call, &other);
    const fqsi_block row = fqsi_block_of(gcd);
    fqsi_scale_row(call->ring, &row, fqsi_ring_reciprocal(call->ring, fqsi_get(gcd, 0, fqsi_degree(gcd))));
    return FQS_OK;
}

// Replaces a temporary by its product with a factor, which may be itself, modulo a polynomial.
FQSI_CHECKED fqs_status fqsi_multiply_modulo(fqs_mat *polynomial, fqsi_call *call, const fqs_mat *factor,
                                             const fqs_mat *modulus) {
    fqs_mat product;
    FQSI_TRY(fqsi_polynomial_product(&product, call, polynomial, factor));
    fqsi_count_work(&call->progress, (double)product.cols * (double)modulus->cols);
    FQSI_TRY(fqsi_progress_status(&call->progress));
    fqsi_discard(call, polynomial);
    *polynomial = product;
    return fqsi_divide(polynomial, NULL, call, modulus);
}

// Replaces a temporary by its power modulo a polynomial. The exponent is positive.
FQSI_CHECKED fqs_status fqsi_raise_modulo(fqs_mat *polynomial, fqsi_call *call, uint32_t exponent,
                                          const fqs_mat *modulus) {
    fqs_mat base;
    FQSI_TRY(fqsi_temporary_copy(&base, call, polynomial, FQSI_UPRIGHT));
    for (unsigned bit = fqsi_bit_length(exponent) - 1; bit-- > 0;) {
        FQSI_TRY(fqsi_multiply_modulo(polynomial, call, polynomial, modulus));
        if (exponent >> bit & 1)
            FQSI_TRY(fqsi_multiply_modulo(polynomial, call, &base, modulus));
    }
    fqsi_discard(call, &base);
    return FQS_OK;
}

// x^degree, as a new temporary.
FQSI_CHECKED fqs_status fqsi_monomial(fqs_mat *monomial, fqsi_call *call, size_t degree) {
    FQSI_TRY(fqsi_temporary(monomial, call, 1, degree + 1));
    fqsi_set_zero_to_one(monomial, 0, degree);
    return FQS_OK;
}

// The gcd of `modulus` and polynomial - x^degree, as a new temporary.
FQSI_CHECKED fqs_status fqsi_gcd_with_difference(fqs_mat *gcd, fqsi_call *call, const fqs_mat *modulus,
                                                 const fqs_mat *polynomial, size_t degree) {
    fqs_mat difference;
    FQSI_TRY(fqsi_temporary(&difference, call, 1, fqsi_max(polynomial->cols, degree + 1)));
    fqsi_copy_cols(&difference, 0, polynomial, 0, polynomial->cols);
    fqsi_add_to_entry(&difference, 0, degree, call->ring->algebra.radix - 1);
    fqsi_drop_leading_zeros(&difference);
    FQSI_TRY(fqsi_gcd(gcd, call, modulus, &difference));
    fqsi_discard(call, &difference);
    return FQS_OK;
}

#endif
