// The characteristic and the minimal polynomial.
//
// A chain's polynomial f divides the minimal one, whose other factor is the minimal polynomial of A on the image of
// f(A). The chains' seeds generate the space, so their images under f(A) generate that one. Nothing is left to chance.
#ifndef FQSI_SPACES_POLYNOMIALS_H
#define FQSI_SPACES_POLYNOMIALS_H

#include "chains.h"
#include "spin.h"

// A monic polynomial as the first row of a matrix, so that the row operations multiply it. The other four are scratch.
typedef struct fqsi_polynomial {
    fqs_mat rows;
    size_t degree;
} fqsi_polynomial;

// Multiplies by the monic polynomial with these lower coefficients, at one row operation for each of the shorter's.
static inline void fqsi_polynomial_multiply(fqsi_polynomial *p, const uint32_t *lower, size_t degree) {
    const fqs_ring *const ring = p->rows.ring;
    const fqs_mat rows = fqsi_view(&p->rows, 0, 0, 3, p->degree + degree + 1);
    const fqsi_block all = fqsi_block_of(&rows), product = fqsi_block_rows(&all, 0, 1),
                     longer = fqsi_block_rows(&all, 1, 1);
    const fqsi_block shifted = fqsi_block_rows(&all, 2, 1);
    const fqs_mat factors = fqsi_row_range(&p->rows, 3, 5);
    fqsi_assign(&factors, NULL);
    fqsi_copy_rows(&factors, 0, &p->rows, 0, 1);
    for (size_t j = 0; j <= degree; j++)
        fqsi_set(&factors, 1, j, j < degree ? lower[j] : 1);
    const size_t shorter = degree < p->degree;
    fqsi_copy_rows(&rows, 1, &factors, 1 - shorter, 1);
    fqsi_block_assign(&product, NULL, ring->planes);
    for (size_t j = 0; j <= fqsi_min(degree, p->degree); j++) {
        fqsi_block_assign(&shifted, NULL, ring->planes);
        fqsi_block_copy_cols(&shifted, j, &longer, 0, longer.cols - j, ring->planes);
        fqsi_add_multiple_of(ring, &product, &shifted, fqsi_get(&factors, shorter, j));
    }
    p->degree += degree;
}

// Y = X f(A), by Horner's rule. `spare` is like Y.
FQSI_CHECKED fqs_status fqsi_apply_polynomial(fqsi_solver *s, fqs_mat *y, fqs_mat *spare, const fqs_mat *x,
                                              const fqsi_operator *a, const uint32_t *lower, size_t degree) {
    const fqsi_block seeds = fqsi_block_of(x);
    fqsi_assign(y, x);
    for (size_t j = degree; j-- > 0;) {
        const fqs_mat next = *spare;
        const fqsi_block sum = fqsi_block_of(&next);
        FQSI_TRY(fqsi_apply(s, &next, y, a));
        fqsi_add_multiple_of(x->ring, &sum, &seeds, lower[j]);
        *spare = *y, *y = next;
    }
    return FQS_OK;
}

// The longest chain whose polynomial takes at most two products to apply to the seeds, or else the shortest. At
// least half are that short, and the longer it is, the less of the space is left.
static inline size_t fqsi_choose_chain(const fqsi_chains *chains) {
    const fqsi_operator *const a = &chains->matrix;
    const double n = (double)a->rows.cols, most = 2 * n * n / ((double)chains->count * (double)a->rows.rows);
    size_t chosen = 0;
    for (size_t i = 1; i < chains->count; i++) {
        const size_t length = chains->lengths[i], best = chains->lengths[chosen];
        if ((double)best > most ? length < best : length > best && (double)length <= most)
            chosen = i;
    }
    return chosen;
}

// Multiplies p by one chain's polynomial, and makes m[0] the action on what that leaves. The others are scratch.
// Whatever the status, all three can be cleared.
FQSI_CHECKED fqs_status fqsi_take_factor(fqs_mat m[3], fqsi_polynomial *p, fqs_subspace *image, fqsi_solver *s,
                                         const fqsi_chains *chains) {
    const fqsi_operator *const a = &chains->matrix;
    const size_t chosen = fqsi_choose_chain(chains), degree = chains->lengths[chosen];
    const uint32_t *lower = chains->coefficients;
    for (size_t i = 0; i < chosen; i++)
        lower += chains->lengths[i];
    fqsi_polynomial_multiply(p, lower, degree);
    // The first chain's polynomial is known to take its seed to zero.
    const fqs_mat seeds = fqsi_row_range(&chains->seeds, chosen == 0, chains->count);
    for (size_t i = 1; i < 3; i++)
        FQSI_TRY(fqs_mat_init(&m[i], seeds.ring, seeds.rows, seeds.cols));
    FQSI_TRY(fqsi_apply_polynomial(s, &m[1], &m[2], &seeds, a, lower, seeds.rows ? degree : 0));
    FQSI_TRY(fqsi_basis_add(image, s, NULL, &m[1]));
    fqs_mat_clear(&m[1]), fqs_mat_clear(&m[2]);
    FQSI_TRY(fqsi_spin(image, s, NULL, 1, a, 0));
    return fqsi_new_restriction(&m[0], &m[1], image, s, a);
}

// Multiplies p by the characteristic polynomial of A, or else by a factor of the minimal one. Then A becomes the
// matrix whose minimal polynomial is the other factor. It is empty once p is whole.
FQSI_CHECKED fqs_status fqsi_polynomial_step(fqsi_polynomial *p, fqs_mat *a, fqsi_solver *s, bool minimal) {
    fqsi_chains chains;
    fqs_subspace image;
    fqs_mat m[3] = {fqsi_no_matrix(), fqsi_no_matrix(), fqsi_no_matrix()};
    FQSI_TRY(fqsi_basis_init(&image, fqsi_solver_ring(s), a->rows));
    fqs_status status = fqsi_find_chains(&chains, s, a);
    if (status == FQS_OK && minimal)
        status = fqsi_take_factor(m, p, &image, s, &chains);
    for (size_t i = 0; status == FQS_OK && !minimal && i < chains.count; i++)
        fqsi_polynomial_multiply(p, chains.coefficients + p->degree, chains.lengths[i]);
    fqsi_chains_clear(&chains), fqsi_basis_clear(&image);
    fqs_mat_clear(a), fqs_mat_clear(&m[1]), fqs_mat_clear(&m[2]);
    *a = m[0];
    return status;
}

FQSI_CHECKED fqs_status fqsi_find_polynomial(uint32_t *coefficients, size_t *degree, const fqs_mat *a, bool minimal) {
    if (!coefficients || !degree || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_check_shape(a, a->cols, a->rows));
    if (!fqs_ring_is_field(a->ring))
        return FQS_ERR_NOT_FIELD;
    fqsi_polynomial p = {fqsi_no_matrix(), 0};
    FQSI_TRY(fqs_mat_init(&p.rows, a->ring, 5, a->rows + 1));
    fqsi_set_zero_to_one(&p.rows, 0, 0);
    const double n = (double)a->rows;
    fqsi_solver s;
    fqsi_solver_for_several(&s, a->ring, 3 * n * n * n);
    fqs_mat rest = fqsi_row_range(a, 0, a->rows);
    fqs_status status = FQS_OK;
    while (status == FQS_OK && rest.rows > 0)
        status = fqsi_polynomial_step(&p, &rest, &s, minimal);
    status = fqsi_solver_finish(&s, status);
    for (size_t j = 0; status == FQS_OK && j <= p.degree; j++)
        coefficients[j] = fqsi_get(&p.rows, 0, j);
    if (status == FQS_OK)
        *degree = p.degree;
    fqs_mat_clear(&rest), fqs_mat_clear(&p.rows);
    return status;
}

/// The characteristic polynomial det(x I - A) of an n x n matrix over a field: n + 1 coefficients, the constant first.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_charpoly(uint32_t *coefficients, const fqs_mat *a) {
    size_t degree = 0;
    return fqsi_find_polynomial(coefficients, &degree, a, false);
}

/// The minimal polynomial, which is monic, and always right. `coefficients` needs room for n + 1, and gets one more
/// than the degree, the constant first.
/// Errors: those of fqs_charpoly.
FQSI_CHECKED fqs_status fqs_minpoly(uint32_t *coefficients, size_t *degree, const fqs_mat *a) {
    return fqsi_find_polynomial(coefficients, degree, a, true);
}

#endif
