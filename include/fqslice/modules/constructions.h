// A generator's matrix on the dual, and on the exterior and the symmetric square.
//
// A square has a basis vector for each pair (i, j), and its entry for (k, l) is a[i][k] a[j][l] plus or minus
// a[j][k] a[i][l]. For one i and one k, those entries are a block: a multiple of part of A, plus a column times a row.
// So the time is in proportion to the result's size, and the tensor square, which is four times as large, is not made.
#ifndef FQSI_MODULES_CONSTRUCTIONS_H
#define FQSI_MODULES_CONSTRUCTIONS_H

#include "../solve/inverse.h"

/// B = the transpose of A's inverse, which is how an element of a group acts on the dual module.
/// Errors: those of fqs_inverse.
FQSI_CHECKED fqs_status fqs_dual(fqs_mat *b, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_square(b, a));
    FQSI_CALL call = fqsi_call_to_solve(b->ring, a, a->cols * fqsi_inverse_products(b->ring));
    fqs_mat transpose;
    FQSI_TRY(fqsi_temporary_copy(&transpose, &call, a, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_invert(b, &call, &transpose));
    return fqsi_progress_finish(&call.progress);
}

// The value is the least difference j - i in a pair.
typedef enum { FQSI_SYMMETRIC_SQUARE = 0, FQSI_EXTERIOR_SQUARE = 1 } fqsi_square_kind;

// Writes the columns of a square for the pairs (k, l), which start at this one.
FQSI_CHECKED fqs_status fqsi_square_columns(const fqs_mat *square, size_t first, fqsi_call *call, const fqs_mat *a,
                                            size_t k, fqsi_square_kind kind) {
    const fqsi_mark mark = fqsi_take_mark(call);
    const size_t n = a->rows, gap = kind, width = n - k - gap;
    fqs_mat column, later, signed_later, room;
    FQSI_TRY(fqsi_temporary_cols(&column, call, a, &k, 1));
    FQSI_TRY(fqsi_temporary(&later, call, n, width));
    FQSI_TRY(fqsi_temporary(&signed_later, call, n, width));
    FQSI_TRY(fqsi_temporary(&room, call, n, width));
    fqsi_copy_last_cols(&later, a);
    if (kind == FQSI_EXTERIOR_SQUARE)
        fqsi_negate(&signed_later, &later);
    else // the pair (k, k) has only the first term
        fqsi_copy_cols(&signed_later, 1, &later, 1, width - 1);

    for (size_t i = 0, top = 0; i + gap < n; top += n - i - gap, i++) {
        const fqs_mat block = fqsi_row_range(&room, i + gap, n), scaled = fqsi_row_range(&later, i + gap, n);
        const fqs_mat left = fqsi_row_range(&column, i + gap, n), right = fqsi_row_range(&signed_later, i, i + 1);
        const fqs_mat rows = fqsi_row_range(square, top, top + block.rows);
        FQSI_TRY(fqsi_mul(&block, call, &left, &right));
        fqsi_sum_or_scale(&block, &block, &scaled, fqsi_get(a, i, k));
        fqsi_copy_cols(&rows, first, &block, 0, width);
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_square(fqs_mat *b, const fqs_mat *a, fqsi_square_kind kind) {
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_square(a, a));
    const size_t n = a->rows, gap = kind, pairs = fqsi_size_mul(n, n + 1 - 2 * gap) / 2;
    FQSI_TRY(fqsi_check_shape(b, pairs, pairs));
    FQSI_CALL call = fqsi_call_expecting(b->ring, (double)pairs * (double)pairs);
    fqs_mat square;
    FQSI_TRY(fqsi_temporary(&square, &call, pairs, pairs));
    for (size_t k = 0, first = 0; k + gap < n; first += n - k - gap, k++)
        FQSI_TRY(fqsi_square_columns(&square, first, &call, a, k, kind));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    fqsi_assign(b, &square);
    return FQS_OK;
}

/// B = the action of an n x n matrix on the exterior square, over any ring. B has n (n - 1) / 2 rows and columns, for
/// the products e_i ^ e_j with i < j, in the order (0, 1), (0, 2), ..., (1, 2), ...
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_exterior_square(fqs_mat *b, const fqs_mat *a) {
    return fqsi_square(b, a, FQSI_EXTERIOR_SQUARE);
}

/// B = the action of an n x n matrix on the symmetric square, which is the quadratic polynomials in the unit vectors.
/// B has n (n + 1) / 2 rows and columns, for the products e_i e_j with i <= j, in the order (0, 0), (0, 1), ...
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_symmetric_square(fqs_mat *b, const fqs_mat *a) {
    return fqsi_square(b, a, FQSI_SYMMETRIC_SQUARE);
}

#endif
