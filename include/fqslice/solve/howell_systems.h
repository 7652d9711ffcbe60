// Linear systems and null spaces over Z/2^k. Substituting back through a Howell form never meets a dead end: what is
// left of a row's equation is a multiple of its pivot, since the later rows span the multiples of it that start later.
#ifndef FQSI_SOLVE_HOWELL_SYSTEMS_H
#define FQSI_SOLVE_HOWELL_SYSTEMS_H

#include "howell.h"

// Solves rows [first, end) of U X = Y in place, where U is the form's pivot columns and `first` is a multiple of 64.
FQSI_CHECKED fqs_status fqsi_substitute(fqsi_solver *s, const fqs_mat *u, const fqs_mat *y, size_t first, size_t end) {
    const fqsi_base *const base = &fqsi_solver_ring(s)->base;
    if (end - first > 64) {
        const size_t middle = first + fqsi_round_up((end - first) / 2, 64);
        const fqs_mat above = fqsi_row_range(y, first, middle), below = fqsi_row_range(y, middle, end);
        const fqs_mat factors = fqsi_view(u, first, middle, above.rows, below.rows);
        FQSI_TRY(fqsi_substitute(s, u, y, middle, end));
        fqsi_negate_matrix(&above);
        FQSI_TRY(fqsi_solver_multiply(s, &above, &factors, &below, true));
        fqsi_negate_matrix(&above);
        return fqsi_substitute(s, u, y, first, middle);
    }
    const fqsi_block all = fqsi_block_of(y);
    for (size_t i = end; i-- > first;) {
        const unsigned twos = fqsi_lowest_bit(fqsi_get(u, i, i));
        if (twos == 0)
            continue; // there are only zeros above a pivot of 1
        const fqsi_block row = fqsi_block_rows(&all, i, 1), shifted = fqsi_block_from_plane(&row, twos);
        const fqsi_block top = fqsi_block_from_plane(&row, base->planes - twos);
        fqsi_block_assign(&row, &shifted, base->planes - twos);
        fqsi_block_assign(&top, NULL, twos);
        for (size_t j = first; j < i; j++) {
            const fqsi_block other = fqsi_block_rows(&all, j, 1);
            fqsi_combine(base, &other, &other, &row, (base->order - fqsi_get(u, j, i)) % base->order);
        }
    }
    return FQS_OK;
}

// Destroys Y, and adds to the pivots' rows of X what makes the form give Y more. On failure X is as it was.
FQSI_CHECKED fqs_status fqsi_howell_add_solution(const fqsi_howell *h, fqsi_solver *s, const fqs_mat *form,
                                                 const fqs_mat *y, const fqs_mat *x, bool clear_first) {
    fqs_mat u;
    FQSI_TRY(fqs_mat_init(&u, form->ring, h->rank, h->rank));
    fqs_status status = fqsi_select_cols(&u, form, h->pivots);
    if (status == FQS_OK)
        status = fqsi_substitute(s, &u, y, 0, h->rank);
    fqs_mat_clear(&u);
    FQSI_TRY(status);
    if (clear_first)
        fqsi_assign(x, NULL);
    const fqsi_block to = fqsi_block_of(x), from = fqsi_block_of(y);
    for (size_t i = 0; i < h->rank; i++) {
        const fqsi_block sum = fqsi_block_rows(&to, h->pivots[i], 1), row = fqsi_block_rows(&from, i, 1);
        fqsi_combine(&form->ring->base, &sum, &sum, &row, 1);
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_howell_solve(fqsi_solver *s, const fqs_mat *x, const fqs_mat *a, const fqs_mat *b) {
    fqsi_howell h;
    fqs_status status = fqsi_howell_of(&h, s, a, b, false);
    if (status == FQS_OK) {
        const fqs_mat form = fqsi_howell_finish(&h), left_over = fqsi_row_range(&h.rows, h.middle, h.middle + h.live);
        const fqs_mat y = fqsi_view(&form, 0, form.cols - b->cols, h.rank, b->cols);
        status =
            fqs_mat_is_zero(&left_over) ? fqsi_howell_add_solution(&h, s, &form, &y, x, true) : FQS_ERR_INCONSISTENT;
    }
    fqsi_howell_clear(&h);
    return status;
}

// Each column without a pivot of 1 starts a generator, with the least entry that its own row does not notice.
// Sets those entries, and Y to what the form makes of them. `starts` has room for a column for each generator.
FQSI_CHECKED fqs_status fqsi_start_generators(const fqs_mat *generators, const fqs_mat *y, size_t *starts,
                                              const fqsi_howell *h, const fqs_mat *form) {
    const uint32_t order = form->ring->algebra.order;
    for (size_t col = 0, i = 0, j = 0; j < generators->cols; col++) {
        const uint32_t pivot = i < h->rank && h->pivots[i] == col ? fqsi_get(form, i++, col) : order;
        if (pivot != 1) {
            fqsi_set(generators, col, j, order / pivot);
            starts[j++] = col;
        }
    }
    FQSI_TRY(fqsi_select_cols(y, form, starts));
    for (size_t j = 0; j < generators->cols; j++) {
        const uint32_t entry = fqsi_get(generators, starts[j], j);
        if (entry != 1)
            FQSI_TRY(fqsi_operate(y, true, FQSI_SCALE, j, j, entry));
    }
    return FQS_OK;
}

// Whatever the status, `generators` can be cleared.
FQSI_CHECKED fqs_status fqsi_howell_null_columns(fqs_mat *generators, const fqsi_howell *h, fqsi_solver *s) {
    const fqs_mat form = fqsi_howell_finish(h);
    size_t count = form.cols;
    for (size_t i = 0; i < h->rank; i++)
        count -= fqsi_get(&form, i, h->pivots[i]) == 1;
    FQSI_TRY(fqs_mat_init(generators, form.ring, form.cols, count));
    fqs_mat y;
    FQSI_TRY(fqs_mat_init(&y, form.ring, h->rank, count));
    size_t *const starts = (size_t *)fqsi_allocate(&form.ring->allocator, count * sizeof *starts, false);
    fqs_status status = starts ? fqsi_start_generators(generators, &y, starts, h, &form) : FQS_ERR_NO_MEMORY;
    fqsi_release(starts);
    fqsi_negate_matrix(&y);
    if (status == FQS_OK)
        status = fqsi_howell_add_solution(h, s, &form, &y, generators, false);
    fqs_mat_clear(&y);
    return status;
}

#endif
