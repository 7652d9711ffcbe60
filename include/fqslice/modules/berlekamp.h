// Berlekamp's method, which splits a squarefree polynomial over GF(q) or shows that it is irreducible.
//
// Modulo the polynomial, b -> b^q is linear. What it fixes is a constant modulo each irreducible factor, so the fixed
// space has a dimension for each factor. As in Cantor and Zassenhaus's method, a random b from that space is mapped to
// 1 modulo about half of the factors, and a gcd collects those. For degree n that takes one product and one null space
// of size n, and about n log(n q) row operations.
#ifndef FQSI_MODULES_BERLEKAMP_H
#define FQSI_MODULES_BERLEKAMP_H

#include "module.h"
#include "remainders.h"

// Given row 0, sets each other row to x times the one before, modulo a monic polynomial that is as long as the rows.
static inline void fqsi_fill_shifts(const fqs_mat *shifts, const fqs_mat *modulus) {
    const size_t degree = fqsi_degree(modulus);
    for (size_t i = 1; i < shifts->rows; i++) {
        const fqs_mat before = fqsi_row_range(shifts, i - 1, i), row = fqsi_row_range(shifts, i, i + 1);
        fqsi_assign(&row, NULL);
        fqsi_copy_cols(&row, 1, &before, 0, degree);
        fqsi_sum_or_scale(&row, &row, modulus, fqsi_negative(&row.ring->algebra, fqsi_get(&row, 0, degree)));
    }
}

// The matrix of b -> b^q modulo a polynomial of degree 2 or more, as a new temporary.
FQSI_CHECKED fqs_status fqsi_frobenius_matrix(fqs_mat *frobenius, fqsi_call *call, const fqs_mat *modulus) {
    const size_t n = fqsi_degree(modulus);
    FQSI_TRY(fqsi_temporary(frobenius, call, n, n));
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat power, shifts;
    FQSI_TRY(fqsi_monomial(&power, call, 1));
    FQSI_TRY(fqsi_raise_modulo(&power, call, call->ring->algebra.order, modulus));
    FQSI_TRY(fqsi_temporary(&shifts, call, n, n + 1));
    const fqs_mat second = fqsi_view(frobenius, 1, 0, 1, power.cols), times_last = fqsi_col_range(&shifts, 0, n);
    fqsi_set_zero_to_one(frobenius, 0, 0);
    fqsi_assign(&second, &power);
    // Row i is x^(q i). The last row so far, times each of the others, doubles their number.
    for (size_t last = 1; last + 1 < n; last *= 2) {
        const fqs_mat later = fqsi_row_range(frobenius, last + 1, fqsi_min(2 * last + 1, n));
        const fqs_mat earlier = fqsi_row_range(frobenius, 1, 1 + later.rows);
        fqsi_copy_rows(&times_last, 0, frobenius, last, 1);
        fqsi_fill_shifts(&shifts, modulus);
        FQSI_TRY(fqsi_mul(&later, call, &earlier, &times_last));
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// The rows b with b^q = b modulo such a polynomial, as a new temporary.
FQSI_CHECKED fqs_status fqsi_fixed_space(fqs_mat *fixed, fqsi_call *call, const fqs_mat *modulus) {
    fqs_mat difference;
    FQSI_TRY(fqsi_frobenius_matrix(&difference, call, modulus));
    fqsi_add_to_diagonal(&difference, call->ring->algebra.radix - 1);
    FQSI_TRY(fqsi_null_rows(fixed, call, &difference, FQSI_TRANSPOSED));
    fqsi_discard(call, &difference);
    return FQS_OK;
}

// Replaces a temporary row b by a polynomial in b that is 1 for about half of the field's elements. That is the
// quadratic character, or in characteristic 2 the trace.
FQSI_CHECKED fqs_status fqsi_map_half_to_one(fqs_mat *b, fqsi_call *call, const fqs_mat *modulus) {
    const fqsi_algebra *const field = &call->ring->algebra;
    if (field->radix != 2) {
        fqsi_drop_leading_zeros(b);
        return fqsi_raise_modulo(b, call, field->order / 2, modulus);
    }
    fqs_mat conjugate;
    FQSI_TRY(fqsi_temporary_copy(&conjugate, call, b, FQSI_UPRIGHT));
    fqsi_drop_leading_zeros(&conjugate);
    for (unsigned i = 1; i < field->degree; i++) {
        FQSI_TRY(fqsi_multiply_modulo(&conjugate, call, &conjugate, modulus));
        const fqs_mat terms = fqsi_col_range(b, 0, conjugate.cols);
        fqsi_add_matrix(&terms, &conjugate);
    }
    fqsi_discard(call, &conjugate);
    fqsi_drop_leading_zeros(b);
    return FQS_OK;
}

// A divisor of at most half the degree, among the call's temporaries, or the polynomial itself if that is irreducible.
FQSI_CHECKED fqs_status fqsi_lesser_half(fqs_mat *half, uint64_t *random, fqsi_call *call, const fqs_mat *squarefree) {
    fqs_mat fixed, divisor = *squarefree;
    FQSI_TRY(fqsi_fixed_space(&fixed, call, squarefree));
    while (fixed.rows > 1 && (divisor.cols == 1 || divisor.cols == squarefree->cols)) {
        fqs_mat b;
        FQSI_TRY(fqsi_random_combination(&b, random, call, &fixed));
        FQSI_TRY(fqsi_map_half_to_one(&b, call, squarefree));
        FQSI_TRY(fqsi_gcd_with_difference(&divisor, call, squarefree, &b, 0));
    }
    *half = divisor;
    if (fixed.rows > 1 && 2 * fqsi_degree(&divisor) > fqsi_degree(squarefree))
        FQSI_TRY(fqsi_cofactor(half, call, squarefree, &divisor));
    fqsi_discard(call, &fixed);
    return FQS_OK;
}

#endif
