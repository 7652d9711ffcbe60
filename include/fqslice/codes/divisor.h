// A number that divides the weight of every word, so that lower bounds can be rounded up.
//
// A binary code is even if its generators are. If their weights are multiples of 4 and they are orthogonal, all weights
// are multiples of 4. A word's product with itself is its weight modulo 3 over GF(3), and so is its Hermitian product
// modulo 2 over GF(4). So self-orthogonal codes over those fields have the divisors 3 and 2.
#ifndef FQSI_CODES_DIVISOR_H
#define FQSI_CODES_DIVISOR_H

#include "../solve/work.h"
#include "systematic.h"

// Whether the rows of (I | A) are orthogonal to themselves and each other. Over GF(4), the product is Hermitian.
FQSI_CHECKED fqs_status fqsi_is_self_orthogonal(bool *orthogonal, fqsi_call *call, const fqs_mat *redundant) {
    fqs_mat adjoint, products;
    FQSI_TRY(fqsi_temporary_copy(&adjoint, call, redundant, FQSI_TRANSPOSED));
    if (call->ring->algebra.order == 4) { // the conjugate of a + b z is a + b + b z
        const fqsi_block a = fqsi_block_of(&adjoint), b = fqsi_block_from_plane(&a, 1);
        fqsi_combine(&call->ring->base, &a, &a, &b, 1);
    }
    FQSI_TRY(fqsi_temporary(&products, call, redundant->rows, redundant->rows));
    FQSI_TRY(fqs_mat_identity(&products));
    FQSI_TRY(fqsi_addmul(&products, call, redundant, &adjoint));
    *orthogonal = fqs_mat_is_zero(&products);
    return FQS_OK;
}

// For the code that (I | A) generates.
FQSI_CHECKED fqs_status fqsi_weight_divisor(size_t *divisor, fqsi_call *call, const fqs_mat *redundant) {
    const uint32_t q = call->ring->algebra.order;
    const size_t if_orthogonal = q == 2 ? 4 : q == 3 ? 3 : q == 4 ? 2 : 1;
    const fqsi_mark mark = fqsi_take_mark(call);
    size_t *weights;
    FQSI_TRY(fqsi_temporary_indices(&weights, call, redundant->rows));
    FQSI_TRY(fqs_row_weights(weights, redundant));
    bool even = q == 2, orthogonal = if_orthogonal > 1 && redundant->rows <= redundant->cols;
    for (size_t i = 0; i < redundant->rows; i++) {
        even &= (1 + weights[i]) % 2 == 0;
        orthogonal &= (1 + weights[i]) % if_orthogonal == 0;
    }
    if (orthogonal)
        FQSI_TRY(fqsi_is_self_orthogonal(&orthogonal, call, redundant));
    *divisor = orthogonal ? if_orthogonal : even ? 2 : 1;
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
