// A polynomial at a matrix, after Paterson and Stockmeyer: with the powers up to A^k at hand, Horner's rule in A^k
// takes k coefficients at a time.
#ifndef FQSI_SPACES_EVALUATE_H
#define FQSI_SPACES_EVALUATE_H

#include "../solve/inverse.h"

// powers[i] becomes A^(i + 1). Whatever the status, they and the sum can be cleared.
FQSI_CHECKED fqs_status fqsi_evaluate(fqs_mat *sum, fqs_mat *powers, size_t k, fqsi_solver *s, const fqs_mat *a,
                                      const uint32_t *coefficients, size_t count) {
    const fqs_ring *const ring = fqsi_solver_ring(s);
    FQSI_TRY(fqs_mat_init(sum, ring, a->rows, a->cols));
    powers[0] = fqsi_row_range(a, 0, a->rows);
    for (size_t i = 1; i < k; i++) {
        FQSI_TRY(fqs_mat_init(&powers[i], ring, a->rows, a->cols));
        FQSI_TRY(fqsi_solver_multiply(s, &powers[i], &powers[i - 1], a, false));
    }
    const fqsi_block total = fqsi_block_of(sum);
    for (size_t j = count; j-- > 0;) {
        if (j % k == k - 1 && j + 1 < count)
            FQSI_TRY(fqsi_solver_multiply(s, sum, sum, &powers[k - 1], false));
        const fqsi_block term = fqsi_block_of(&powers[(j + k - 1) % k]);
        if (j % k > 0)
            fqsi_add_multiple_of(ring, &total, &term, coefficients[j]);
        for (size_t i = 0; j % k == 0 && i < a->rows; i++)
            fqsi_add_to_entry(sum, i, i, coefficients[j]);
    }
    return FQS_OK;
}

/// B = the polynomial with these `count` coefficients, the constant first, at the square matrix A, over any ring.
/// For degree d it takes about 2 sqrt(d) products, and memory for sqrt(d) matrices.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_RANGE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_evaluate(fqs_mat *b, const fqs_mat *a, const uint32_t *coefficients, size_t count) {
    FQSI_TRY(coefficients || count == 0 ? fqsi_check_square(b, a) : FQS_ERR_ARGUMENT);
    for (size_t j = 0; j < count; j++)
        if (coefficients[j] >= a->ring->algebra.order)
            return FQS_ERR_RANGE;
    while (count > 0 && coefficients[count - 1] == 0)
        count--;
    size_t k = 1;
    while (k * k < count)
        k++;
    fqs_mat *const powers = (fqs_mat *)fqsi_allocate(&b->ring->allocator, k * sizeof *powers, true),
                   sum = fqsi_no_matrix();
    if (!powers)
        return FQS_ERR_NO_MEMORY;
    fqsi_solver s;
    fqsi_solver_for(&s, b->ring, a, 2 * (k - 1) * a->cols);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_evaluate(&sum, powers, k, &s, a, coefficients, count));
    if (status == FQS_OK)
        fqsi_assign(b, &sum);
    for (size_t i = 0; i < k; i++)
        fqs_mat_clear(&powers[i]);
    fqs_mat_clear(&sum);
    fqsi_release(powers);
    return status;
}

#endif
