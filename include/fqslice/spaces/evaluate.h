// A polynomial at a matrix, by the method of Paterson and Stockmeyer.
//
// With the powers up to A^k at hand, Horner's rule in A^k takes k coefficients at a time. For degree d, a k near
// sqrt(d) makes that about 2 sqrt(d) products.
#ifndef FQSI_SPACES_EVALUATE_H
#define FQSI_SPACES_EVALUATE_H

#include "../solve/work.h"
#include "polynomial_rows.h"

// The polynomial at A, as a new temporary. Meanwhile it keeps at most this many powers of A.
FQSI_CHECKED fqs_status fqsi_evaluate(fqs_mat *value, fqsi_call *call, const fqs_mat *a, const fqs_mat *polynomial,
                                      size_t most_powers) {
    const size_t count = polynomial->cols;
    size_t k = 1;
    while (k * k < count && k < most_powers)
        k++;
    fqsi_expect_work(&call->progress, fqsi_solving_work(a, (k - 1 + count / k) * a->cols));
    FQSI_TRY(fqsi_temporary(value, call, a->rows, a->cols));

    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat *const powers = (fqs_mat *)fqsi_temporary_array(call, k + 1, sizeof *powers); // from 1 to k
    FQSI_TRY(fqsi_allocated(powers));
    powers[1] = *a;
    for (size_t i = 2; i <= k && i < count; i++) {
        FQSI_TRY(fqsi_temporary(&powers[i], call, a->rows, a->cols));
        FQSI_TRY(fqsi_mul(&powers[i], call, &powers[i - 1], a));
    }
    for (size_t j = count; j-- > 0;) {
        if (j % k == k - 1 && j + 1 < count)
            FQSI_TRY(fqsi_mul(value, call, value, &powers[k]));
        const uint32_t coefficient = fqsi_get(polynomial, 0, j);
        if (j % k > 0)
            fqsi_sum_or_scale(value, value, &powers[j % k], coefficient);
        else
            fqsi_add_to_diagonal(value, coefficient);
    }
    fqsi_release_to(call, mark);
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
    FQSI_CALL call = fqsi_call_on(b->ring);
    fqs_mat polynomial, value;
    FQSI_TRY(fqsi_temporary(&polynomial, &call, 1, count));
    for (size_t j = 0; j < count; j++)
        fqsi_set(&polynomial, 0, j, coefficients[j]);
    fqsi_drop_leading_zeros(&polynomial);
    FQSI_TRY(fqsi_evaluate(&value, &call, a, &polynomial, SIZE_MAX));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    fqsi_assign(b, &value);
    return FQS_OK;
}

#endif
