// Choosing an irreducible factor of a characteristic polynomial, without finding the others.
//
// The MeatAxe wants a factor that is not repeated, since its null space is then as small as can be, and of small
// degree, since it is evaluated at a matrix. Over GF(q), the factors whose degree divides d are those of x^(q^d) - x.
// So distinct-degree factoring takes a gcd for d = 1, 2, ..., and stops at the first that is not 1.
#ifndef FQSI_MODULES_FACTORING_H
#define FQSI_MODULES_FACTORING_H

#include "berlekamp.h"

enum { FQSI_SMALL_DEGREE = 8 }; // fourteen in fifteen random polynomials have a factor of at most this degree

// Both are among the call's temporaries, and have no columns if no factor was found.
typedef struct fqsi_chosen_factor {
    fqs_mat irreducible;
    fqs_mat cluster; // its product with about half of the factors that were found with it
} fqsi_chosen_factor;

// The derivative, as a new temporary.
FQSI_CHECKED fqs_status fqsi_derivative(fqs_mat *derivative, fqsi_call *call, const fqs_mat *polynomial) {
    const fqsi_algebra *const field = &call->ring->algebra;
    FQSI_TRY(fqsi_temporary(derivative, call, 1, fqsi_degree(polynomial)));
    for (size_t j = 1; j < polynomial->cols; j++)
        fqsi_set(derivative, 0, j - 1,
                 fqsi_add_multiple(field, 0, fqsi_get(polynomial, 0, j), (uint32_t)(j % field->radix)));
    fqsi_drop_leading_zeros(derivative);
    return FQS_OK;
}

// A squarefree divisor of positive degree, among the call's temporaries. It has all the factors that are not repeated.
FQSI_CHECKED fqs_status fqsi_squarefree_divisor(fqs_mat *divisor, fqsi_call *call, const fqs_mat *polynomial) {
    const fqsi_algebra *const field = &call->ring->algebra;
    fqs_mat root = *polynomial, derivative, repeats;
    FQSI_TRY(fqsi_derivative(&derivative, call, &root));
    while (derivative.cols == 0) { // as it is for a p-th power
        const fqs_mat power = root;
        FQSI_TRY(fqsi_temporary(&root, call, 1, fqsi_degree(&power) / field->radix + 1));
        for (size_t j = 0; j < root.cols; j++)
            fqsi_set(&root, 0, j,
                     fqsi_power(field, fqsi_get(&power, 0, j * field->radix), field->order / field->radix));
        FQSI_TRY(fqsi_derivative(&derivative, call, &root));
    }
    FQSI_TRY(fqsi_gcd(&repeats, call, &root, &derivative));
    return fqsi_cofactor(divisor, call, &root, &repeats);
}

// Replaces x^(q^d) by its q-th power, among the call's temporaries. Squaring does that for x, and for a power that is
// still too short to need reducing. For the others `frobenius`, which starts cleared, gets the matrix of that map.
FQSI_CHECKED fqs_status fqsi_next_conjugate(fqs_mat *power, fqs_mat *frobenius, fqsi_call *call,
                                            const fqs_mat *modulus) {
    const uint32_t q = call->ring->algebra.order;
    if (power->cols <= 2 + modulus->cols / q)
        return fqsi_raise_modulo(power, call, q, modulus);
    if (!fqsi_is_matrix(frobenius))
        FQSI_TRY(fqsi_frobenius_matrix(frobenius, call, modulus));
    const fqs_mat before = *power, rows = fqsi_row_range(frobenius, 0, power->cols);
    FQSI_TRY(fqsi_temporary_product(power, call, &before, &rows));
    fqsi_drop_leading_zeros(power);
    return FQS_OK;
}

// The product of the factors of least degree, among the call's temporaries. If that degree is not small, it is given as
// 0, and the product is the whole polynomial.
FQSI_CHECKED fqs_status fqsi_least_factors(fqs_mat *product, size_t *degree, fqsi_call *call,
                                           const fqs_mat *squarefree) {
    const size_t n = fqsi_degree(squarefree), last = fqsi_min(n / 2, FQSI_SMALL_DEGREE);
    fqs_mat power, common, frobenius = fqsi_no_matrix();
    FQSI_TRY(fqsi_monomial(&power, call, 1));
    *product = *squarefree;
    *degree = last == n / 2 ? n : 0;
    for (size_t d = 1; d <= last; d++) {
        FQSI_TRY(fqsi_next_conjugate(&power, &frobenius, call, squarefree));
        FQSI_TRY(fqsi_gcd_with_difference(&common, call, squarefree, &power, 1));
        if (fqsi_degree(&common) > 0) {
            *product = common;
            *degree = d;
            break;
        }
    }
    fqsi_discard(call, &frobenius);
    return FQS_OK;
}

// Chooses among the factors of a squarefree polynomial of positive degree.
FQSI_CHECKED fqs_status fqsi_choose_among(fqsi_chosen_factor *chosen, uint64_t *random, fqsi_call *call,
                                          const fqs_mat *squarefree, bool any_degree) {
    fqs_mat product;
    size_t degree = 0;
    FQSI_TRY(fqsi_least_factors(&product, &degree, call, squarefree));
    if (degree == 0 && !any_degree)
        return FQS_OK;
    chosen->cluster = product;
    for (size_t halvings = 0; fqsi_degree(&product) > degree; halvings++) {
        const fqs_mat whole = product;
        FQSI_TRY(fqsi_lesser_half(&product, random, call, &whole));
        if (halvings == 0)
            chosen->cluster = product;
        if (product.cols == whole.cols)
            break;
    }
    chosen->irreducible = product;
    return FQS_OK;
}

// Chooses a factor of a monic polynomial of positive degree. Unless any degree will do, it may find none.
FQSI_CHECKED fqs_status fqsi_choose_factor(fqsi_chosen_factor *chosen, uint64_t *random, fqsi_call *call,
                                           const fqs_mat *polynomial, bool any_degree) {
    chosen->irreducible = chosen->cluster = fqsi_no_matrix();
    fqs_mat squarefree, rest, repeated, single;
    FQSI_TRY(fqsi_squarefree_divisor(&squarefree, call, polynomial));
    FQSI_TRY(fqsi_cofactor(&rest, call, polynomial, &squarefree));
    FQSI_TRY(fqsi_gcd(&repeated, call, &squarefree, &rest));
    FQSI_TRY(fqsi_cofactor(&single, call, &squarefree, &repeated));
    if (fqsi_degree(&single) > 0)
        FQSI_TRY(fqsi_choose_among(chosen, random, call, &single, any_degree));
    if (chosen->irreducible.cols == 0 && fqsi_degree(&repeated) > 0)
        FQSI_TRY(fqsi_choose_among(chosen, random, call, &repeated, any_degree));
    return FQS_OK;
}

#endif
