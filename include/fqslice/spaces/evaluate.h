// A polynomial at a matrix, by the method of Paterson and Stockmeyer.
//
// With the powers up to A^k at hand, Horner's rule in A^k takes k coefficients at a time. For degree d, a k near
// sqrt(d) makes that about 2 sqrt(d) products.
#ifndef FQSI_SPACES_EVALUATE_H
#define FQSI_SPACES_EVALUATE_H

#include "../solve/work.h"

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
    FQSI_CALL call = fqsi_call_to_solve(b->ring, a, 2 * (k - 1) * a->cols);

    fqs_mat *const powers = (fqs_mat *)fqsi_temporary_array(&call, k + 1, sizeof *powers); // from 1 to k
    FQSI_TRY(fqsi_allocated(powers));
    powers[1] = *a;
    for (size_t i = 2; i <= k; i++) {
        FQSI_TRY(fqsi_temporary(&powers[i], &call, a->rows, a->cols));
        FQSI_TRY(fqsi_mul(&powers[i], &call, &powers[i - 1], a));
    }
    fqs_mat sum;
    FQSI_TRY(fqsi_temporary(&sum, &call, a->rows, a->cols));
    for (size_t j = count; j-- > 0;) {
        if (j % k == k - 1 && j + 1 < count)
            FQSI_TRY(fqsi_mul(&sum, &call, &sum, &powers[k]));
        if (j % k > 0)
            fqsi_sum_or_scale(&sum, &sum, &powers[j % k], coefficients[j]);
        else
            for (size_t i = 0; i < a->rows; i++)
                fqsi_add_to_entry(&sum, i, i, coefficients[j]);
    }
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    fqsi_assign(b, &sum);
    return FQS_OK;
}

#endif
