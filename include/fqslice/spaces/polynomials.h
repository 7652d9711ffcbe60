// The characteristic and the minimal polynomial, from the cyclic chains of chains.h.
//
// The characteristic polynomial is the product of the chains' polynomials. For the minimal one, take any chain's
// polynomial f. That divides it, and the other factor is the minimal polynomial of A on the image of f(A). The chains'
// seeds generate the space, so spinning their images under f(A) gives that image. Repeat on it, until it is zero.
// Nothing is left to chance. A random matrix takes the time of a few products.
#ifndef FQSI_SPACES_POLYNOMIALS_H
#define FQSI_SPACES_POLYNOMIALS_H

#include "action.h"
#include "chains.h"
#include "polynomial_rows.h"
#include "spin.h"

// Multiplies by the monic polynomial with these lower coefficients. The product's row has room for the result.
FQSI_CHECKED fqs_status fqsi_multiply_by_monic(fqs_mat *product, fqsi_call *call, const uint32_t *lower,
                                               size_t degree) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat factor, result;
    FQSI_TRY(fqsi_temporary(&factor, call, 1, degree + 1));
    for (size_t j = 0; j <= degree; j++)
        fqsi_set(&factor, 0, j, j < degree ? lower[j] : 1);
    FQSI_TRY(fqsi_polynomial_product(&result, call, product, &factor));
    product->cols = result.cols;
    fqsi_assign(product, &result);
    fqsi_release_to(call, mark);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_multiply_by_charpoly(fqs_mat *product, fqsi_call *call, const fqs_mat *a) {
    fqsi_chains chains;
    FQSI_TRY(fqsi_find_chains(&chains, call, a));
    for (size_t i = 0, start = 0; i < chains.count; start += chains.lengths[i++])
        FQSI_TRY(fqsi_multiply_by_monic(product, call, chains.coefficients + start, chains.lengths[i]));
    return FQS_OK;
}

// Adds the rows of X f(A) to a subspace, for the monic f with these lower coefficients, by Horner's rule.
FQSI_CHECKED fqs_status fqsi_add_polynomial_images(fqs_subspace *space, fqsi_call *call, const fqs_mat *x,
                                                   const fqsi_operator *a, const uint32_t *lower, size_t degree) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat images, next;
    FQSI_TRY(fqsi_temporary_copy(&images, call, x, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_temporary(&next, call, x->rows, x->cols));
    for (size_t j = degree; j-- > 0 && x->rows > 0;) {
        const fqs_mat previous = images;
        FQSI_TRY(fqsi_apply(&next, call, &previous, a));
        fqsi_sum_or_scale(&next, &next, x, lower[j]);
        images = next;
        next = previous;
    }
    FQSI_TRY(fqsi_basis_add(space, NULL, call, &images));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// The longest chain whose polynomial takes at most two products to apply to the seeds, or else the shortest. At
// least half are that short, and the longer it is, the less of the space is left.
static inline size_t fqsi_choose_chain(const fqsi_chains *chains) {
    const fqsi_operator *const a = &chains->matrix;
    const double n = (double)a->rows.cols, affordable = 2 * n * n / ((double)chains->count * (double)a->rows.rows);
    size_t chosen = 0;
    for (size_t i = 1; i < chains->count; i++) {
        const size_t length = chains->lengths[i], best = chains->lengths[chosen];
        if ((double)best > affordable ? length < best : length > best && (double)length <= affordable)
            chosen = i;
    }
    return chosen;
}

// Multiplies the product by one chain's polynomial f, and replaces A by its action on the image of f(A), a temporary.
FQSI_CHECKED fqs_status fqsi_take_factor(fqs_mat *product, fqs_mat *a, fqsi_call *call) {
    fqsi_chains chains;
    FQSI_TRY(fqsi_find_chains(&chains, call, a));
    const size_t chosen = fqsi_choose_chain(&chains), degree = chains.lengths[chosen];
    const uint32_t *lower = chains.coefficients;
    for (size_t i = 0; i < chosen; i++)
        lower += chains.lengths[i];
    FQSI_TRY(fqsi_multiply_by_monic(product, call, lower, degree));

    // The first chain's polynomial is known to take its seed to zero.
    const fqs_mat seeds = fqsi_row_range(&chains.seeds, chosen == 0 ? 1 : 0, chains.count);
    FQSI_LOCAL_SUBSPACE image;
    FQSI_TRY(fqsi_basis_init(&image, call->ring, a->rows));
    FQSI_TRY(fqsi_add_polynomial_images(&image, call, &seeds, &chains.matrix, lower, degree));
    FQSI_TRY(fqsi_spin(&image, call, &chains.matrix, 1, 0));

    fqs_mat images;
    fqsi_column_order order;
    FQSI_TRY(fqsi_images_of_basis(&images, call, &image, 0, image.dimension, &chains.matrix));
    FQSI_TRY(fqsi_sort_columns(&order, call, &image));
    return fqsi_subspace_action(a, call, &image, &images, &order);
}

FQSI_CHECKED fqs_status fqsi_multiply_by_minpoly(fqs_mat *product, fqsi_call *call, const fqs_mat *a) {
    const fqsi_mark mark = fqsi_take_mark(call);
    for (fqs_mat rest = *a; rest.rows > 0;) {
        FQSI_TRY(fqsi_take_factor(product, &rest, call));
        fqsi_release_all_but(call, mark, &rest);
    }
    return FQS_OK;
}

typedef fqs_status (*fqsi_polynomial_finder)(fqs_mat *product, fqsi_call *call, const fqs_mat *a);

// The characteristic or the minimal polynomial, as a new temporary.
FQSI_CHECKED fqs_status fqsi_polynomial_of(fqs_mat *polynomial, fqsi_call *call, const fqs_mat *a,
                                           fqsi_polynomial_finder multiply_by) {
    FQSI_TRY(fqsi_temporary(polynomial, call, 1, a->rows + 1));
    const fqsi_mark mark = fqsi_take_mark(call);
    polynomial->cols = 1;
    fqsi_set_zero_to_one(polynomial, 0, 0);
    FQSI_TRY(multiply_by(polynomial, call, a));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_find_polynomial(uint32_t *coefficients, size_t *degree, const fqs_mat *a,
                                             fqsi_polynomial_finder multiply_by) {
    FQSI_TRY(coefficients && degree ? fqsi_check_square(a, a) : FQS_ERR_ARGUMENT);
    if (!fqs_ring_is_field(a->ring))
        return FQS_ERR_NOT_FIELD;
    const double n = (double)a->rows;
    FQSI_CALL call = fqsi_call_expecting(a->ring, 3 * n * n * n);
    fqs_mat polynomial;
    FQSI_TRY(fqsi_polynomial_of(&polynomial, &call, a, multiply_by));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    for (size_t j = 0; j < polynomial.cols; j++)
        coefficients[j] = fqsi_get(&polynomial, 0, j);
    *degree = fqsi_degree(&polynomial);
    return FQS_OK;
}

/// The characteristic polynomial det(x I - A) of an n x n matrix over a field: n + 1 coefficients, the constant first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_charpoly(uint32_t *coefficients, const fqs_mat *a) {
    size_t degree = 0;
    return fqsi_find_polynomial(coefficients, &degree, a, fqsi_multiply_by_charpoly);
}

/// The minimal polynomial, which is monic, and always right. `coefficients` needs room for n + 1, and gets one more
/// than the degree, the constant first.
/// Errors: those of fqs_charpoly.
FQSI_CHECKED fqs_status fqs_minpoly(uint32_t *coefficients, size_t *degree, const fqs_mat *a) {
    return fqsi_find_polynomial(coefficients, degree, a, fqsi_multiply_by_minpoly);
}

#endif
