// Sums, scalar multiples and the trace.
#ifndef FQSI_MATRIX_LINEAR_H
#define FQSI_MATRIX_LINEAR_H

#include "entries.h"

// to = x + scalar y for a scalar in the base ring, where a NULL x is zero. `to` may be x or y.
static inline void fqsi_add_scaled(const fqs_ring *ring, const fqsi_block *to, const fqsi_block *x, const fqsi_block *y,
                                   unsigned scalar) {
    for (unsigned i = 0; i < ring->algebra.degree; i++) {
        const fqsi_block to_i = fqsi_coefficient(ring, to, i), y_i = fqsi_coefficient(ring, y, i);
        const fqsi_block x_i = fqsi_coefficient(ring, x ? x : y, i);
        fqsi_combine(&ring->base, &to_i, x ? &x_i : NULL, &y_i, scalar);
    }
}

// Rows to take at a time, so that what is written once and read again stays in L1.
static inline size_t fqsi_rows_per_sweep(const fqs_ring *ring, size_t cols) {
    return 1 + 1024 / (1 + ring->base.planes * fqsi_words(cols));
}

// Sets a block over the base ring to a linear form, not all zero, of the coefficients of `from`.
static inline void fqsi_linear_form(const fqs_ring *ring, const fqsi_block *to, const fqsi_block *from,
                                    const uint8_t *form) {
    // A term with a factor of 1 rides along with the first addition for free.
    const uint8_t *const one = (const uint8_t *)memchr(form, 1, ring->algebra.degree);
    const size_t sweep = fqsi_rows_per_sweep(ring, to->cols);
    for (size_t top = 0; top < to->rows && to->cols > 0; top += sweep) {
        const size_t rows = fqsi_min(sweep, to->rows - top);
        const fqsi_block sum = fqsi_block_rows(to, top, rows), terms = fqsi_block_rows(from, top, rows);
        const fqsi_block first = fqsi_coefficient(ring, &terms, one ? (unsigned)(one - form) : 0);
        const fqsi_block *so_far = one ? &first : NULL;
        for (unsigned i = 0; i < ring->algebra.degree; i++)
            if (form[i] && &form[i] != one) {
                const fqsi_block term = fqsi_coefficient(ring, &terms, i);
                fqsi_combine(&ring->base, &sum, so_far, &term, form[i]);
                so_far = &sum;
            }
        if (so_far != &sum)
            fqsi_block_assign(&sum, so_far, ring->base.planes);
    }
}

// to = scalar from, for any element. Over an extension field the two must not overlap.
static inline void fqsi_scale(const fqs_ring *ring, const fqsi_block *to, const fqsi_block *from, uint32_t scalar) {
    const fqsi_algebra *const k = &ring->algebra;
    if (scalar < k->radix) {
        fqsi_add_scaled(ring, to, NULL, from, scalar);
        return;
    }
    uint8_t forms[FQSI_MAX_DEGREE][FQSI_MAX_DEGREE], digits[FQSI_MAX_DEGREE];
    for (unsigned j = 0; j < k->degree; j++, scalar = fqsi_times_z(k, scalar)) {
        fqsi_digits(k, digits, scalar);
        for (unsigned i = 0; i < k->degree; i++)
            forms[i][j] = digits[i];
    }
    for (unsigned i = 0; i < k->degree; i++) {
        const fqsi_block coefficient = fqsi_coefficient(ring, to, i);
        fqsi_linear_form(ring, &coefficient, from, forms[i]);
    }
}

// to += scalar from, for any element. The two must not overlap.
static inline void fqsi_add_multiple_of(const fqs_ring *ring, const fqsi_block *to, const fqsi_block *from,
                                        uint32_t scalar) {
    const fqsi_algebra *const k = &ring->algebra;
    for (unsigned j = 0; j < k->degree; j++) {
        const fqsi_block term = fqsi_coefficient(ring, from, j);
        scalar = j ? fqsi_times_z(k, scalar) : scalar;
        for (uint32_t i = 0, digits = scalar; digits; i++) {
            const uint32_t rest = k->degree == 1 ? 0 : digits / k->radix, digit = digits - rest * k->radix;
            const fqsi_block sum = fqsi_coefficient(ring, to, i);
            if (digit)
                fqsi_combine(&ring->base, &sum, &sum, &term, digit);
            digits = rest;
        }
    }
}

// to = x + scalar y, where a NULL x is zero. Unless the scalar is a nonzero element of the base ring, x must be NULL or
// `to`, and y must not overlap `to`.
FQSI_ALWAYS_INLINE void fqsi_sum_or_scale(const fqs_mat *to, const fqs_mat *x, const fqs_mat *y, uint32_t scalar) {
    const fqsi_block target = fqsi_block_of(to), first = fqsi_block_of(x ? x : y), second = fqsi_block_of(y);
    if (!x)
        fqsi_scale(to->ring, &target, &second, scalar);
    else if (scalar > 0 && scalar < to->ring->algebra.radix)
        fqsi_add_scaled(to->ring, &target, &first, &second, scalar);
    else
        fqsi_add_multiple_of(to->ring, &target, &second, scalar);
}

// to += from.
static inline void fqsi_add_matrix(const fqs_mat *to, const fqs_mat *from) {
    fqsi_sum_or_scale(to, to, from, 1);
}

// to = -from. The two may be the same.
static inline void fqsi_negate(const fqs_mat *to, const fqs_mat *from) {
    if (to->ring->algebra.radix != 2)
        fqsi_sum_or_scale(to, NULL, from, to->ring->algebra.radix - 1);
    else if (to->words != from->words)
        fqsi_assign(to, from);
}

FQSI_CHECKED fqs_status fqsi_sum_or_scale_in_bands(const fqs_mat *to, const fqs_mat *x, const fqs_mat *y,
                                                   uint32_t scalar) {
    fqsi_bands bands = fqsi_bands_of(to);
    while (fqsi_next_band(&bands)) {
        const fqs_mat to_band = fqsi_band(to, &bands);
        const fqs_mat x_band = fqsi_band(x ? x : y, &bands), y_band = fqsi_band(y, &bands);
        fqsi_sum_or_scale(&to_band, x ? &x_band : NULL, &y_band, scalar);
    }
    return fqsi_progress_status(&bands.progress);
}

// A band would cost a tiny matrix a tenth of its time, so a lone one is not set up.
FQSI_ALWAYS_INLINE fqs_status fqsi_run_linear(const fqs_mat *to, const fqs_mat *x, const fqs_mat *y, uint32_t scalar) {
    if (fqsi_has_bands(to->ring, to->rows, fqsi_row_words(to)))
        return fqsi_sum_or_scale_in_bands(to, x, y, scalar);
    fqsi_sum_or_scale(to, x, y, scalar);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_add_or_subtract(fqs_mat *c, const fqs_mat *a, const fqs_mat *b, bool subtract) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_alike(c, a, b));
    FQSI_TRY(fqsi_stage(&staged, c, fqsi_overlap_at_offset(c, a) || fqsi_overlap_at_offset(c, b)));
    return fqsi_deliver(c, &staged, fqsi_run_linear(&staged, a, b, subtract ? c->ring->algebra.radix - 1 : 1));
}

/// C = A + B.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_add(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_add_or_subtract(c, a, b, false);
}

/// C = A - B.
/// Errors: those of fqs_add.
FQSI_CHECKED fqs_status fqs_sub(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    return fqsi_add_or_subtract(c, a, b, true);
}

/// B = scalar A.
/// Errors: those of fqs_add, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_scale(fqs_mat *b, const fqs_mat *a, uint32_t scalar) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_alike(b, a, a));
    if (scalar >= b->ring->algebra.order)
        return FQS_ERR_RANGE;
    const bool mixes_coefficients = scalar >= b->ring->algebra.radix;
    FQSI_TRY(fqsi_stage(&staged, b, mixes_coefficients ? fqsi_overlap(b, a) : fqsi_overlap_at_offset(b, a)));
    return fqsi_deliver(b, &staged, fqsi_run_linear(&staged, NULL, a, scalar));
}

/// B = -A.
/// Errors: those of fqs_add.
FQSI_CHECKED fqs_status fqs_neg(fqs_mat *b, const fqs_mat *a) {
    return fqsi_is_matrix(a) ? fqs_scale(b, a, a->ring->algebra.radix - 1) : FQS_ERR_ARGUMENT;
}

static inline uint32_t fqsi_trace(const fqs_mat *a) {
    uint32_t trace = 0;
    for (size_t i = 0; i < a->rows; i++)
        trace = fqsi_add_multiple(&a->ring->algebra, trace, fqsi_get(a, i, i), 1);
    return trace;
}

/// The sum of the diagonal of a square matrix.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE.
FQSI_CHECKED fqs_status fqs_trace(uint32_t *trace, const fqs_mat *a) {
    FQSI_TRY(trace ? fqsi_check_square(a, a) : FQS_ERR_ARGUMENT);
    *trace = fqsi_trace(a);
    return FQS_OK;
}

#endif
