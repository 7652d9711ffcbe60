// Polynomials as matrices of one row, with the constant first, so that the ring's row operations add their multiples.
//
// The last entry of such a row is not zero, so the zero polynomial has no columns. A product takes one row operation
// for each term of the shorter factor.
#ifndef FQSI_SPACES_POLYNOMIAL_ROWS_H
#define FQSI_SPACES_POLYNOMIAL_ROWS_H

#include "../matrix/assemble.h"

// For a polynomial that is not zero.
static inline size_t fqsi_degree(const fqs_mat *polynomial) {
    return polynomial->cols - 1;
}

static inline void fqsi_drop_leading_zeros(fqs_mat *polynomial) {
    while (polynomial->cols > 0 && fqsi_get(polynomial, 0, polynomial->cols - 1) == 0)
        polynomial->cols--;
}

// A temporary row with room for a polynomial's shifts within a word.
FQSI_CHECKED fqs_status fqsi_room_to_shift(fqs_mat *room, fqsi_call *call, const fqs_mat *polynomial) {
    return fqsi_temporary(room, call, 1, polynomial->cols + 63);
}

// sum += scalar x^shift polynomial, where `room` is from fqsi_room_to_shift.
static inline void fqsi_add_shifted(const fqs_mat *sum, const fqs_mat *room, const fqs_mat *polynomial, size_t shift,
                                    uint32_t scalar) {
    if (scalar == 0)
        return;
    const fqs_mat shifted = fqsi_col_range(room, 0, shift % 64 + polynomial->cols);
    const fqs_mat target = fqsi_col_range(sum, shift - shift % 64, shift + polynomial->cols);
    for (unsigned d = 0; d < sum->ring->planes; d++)
        *fqsi_mat_row(room, d, 0) = 0;
    fqsi_copy_cols(&shifted, shift % 64, polynomial, 0, polynomial->cols);
    fqsi_sum_or_scale(&target, &target, &shifted, scalar);
}

// The product, as a new temporary.
FQSI_CHECKED fqs_status fqsi_polynomial_product(fqs_mat *product, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    const fqs_mat *const shorter = a->cols < b->cols ? a : b, *const longer = a->cols < b->cols ? b : a;
    fqs_mat room;
    FQSI_TRY(fqsi_temporary(product, call, 1, shorter->cols > 0 ? a->cols + b->cols - 1 : 0));
    FQSI_TRY(fqsi_room_to_shift(&room, call, longer));
    for (size_t j = 0; j < shorter->cols; j++)
        fqsi_add_shifted(product, &room, longer, j, fqsi_get(shorter, 0, j));
    fqsi_discard(call, &room);
    return FQS_OK;
}

#endif
