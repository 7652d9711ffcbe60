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

// Y becomes the values of the pivots' variables for which the form gives Y.
FQSI_CHECKED fqs_status fqsi_howell_substitute(const fqsi_howell *h, fqsi_solver *s, const fqs_mat *form,
                                               const fqs_mat *y) {
    fqs_mat u;
    FQSI_TRY(fqs_mat_init(&u, form->ring, h->rank, h->rank));
    fqs_status status = fqsi_select_cols(&u, form, h->pivots);
    if (status == FQS_OK)
        status = fqsi_substitute(s, &u, y, 0, h->rank);
    fqs_mat_clear(&u);
    return status;
}

static inline void fqsi_set_pivot_rows(const fqs_mat *x, const fqsi_howell *h, const fqs_mat *values) {
    for (size_t i = 0; i < h->rank; i++)
        fqsi_copy_rows(x, h->pivots[i], values, i, 1);
}

FQSI_CHECKED fqs_status fqsi_howell_solve(fqsi_solver *s, const fqs_mat *x, const fqs_mat *a, const fqs_mat *b) {
    fqsi_howell h;
    fqs_status status = fqsi_howell_of(&h, s, a, b, false);
    if (status == FQS_OK) {
        const fqs_mat form = fqsi_howell_finish(&h), left_over = fqsi_row_range(&h.rows, h.middle, h.middle + h.live);
        const fqs_mat y = fqsi_view(&form, 0, form.cols - b->cols, h.rank, b->cols);
        status = fqs_mat_is_zero(&left_over) ? fqsi_howell_substitute(&h, s, &form, &y) : FQS_ERR_INCONSISTENT;
        if (status == FQS_OK) {
            fqsi_assign(x, NULL);
            fqsi_set_pivot_rows(x, &h, &y);
        }
    }
    fqsi_howell_clear(&h);
    return status;
}

// Each column without a pivot of 1 starts a generator of the null space, with the least entry that its own row does not
// notice. The generator is that entry, plus values in the pivots' columns.
typedef struct fqsi_generators {
    fqsi_howell h;
    size_t count;
    size_t *starts, *entries; // one allocation
    fqs_mat values;           // a column for each generator
} fqsi_generators;

static inline void fqsi_generators_clear(fqsi_generators *g) {
    fqsi_howell_clear(&g->h);
    fqsi_release(g->starts);
    fqs_mat_clear(&g->values);
}

FQSI_CHECKED fqs_status fqsi_start_generators(fqsi_generators *g, const fqs_mat *form) {
    const uint32_t order = form->ring->algebra.order;
    g->starts = (size_t *)fqsi_allocate(&form->ring->allocator, fqsi_size_mul(form->cols, 2 * sizeof(size_t)), false);
    if (!g->starts)
        return FQS_ERR_NO_MEMORY;
    g->entries = g->starts + form->cols;
    for (size_t col = 0, i = 0; col < form->cols; col++) {
        const uint32_t pivot = i < g->h.rank && g->h.pivots[i] == col ? fqsi_get(form, i++, col) : order;
        if (pivot != 1) {
            g->starts[g->count] = col;
            g->entries[g->count++] = order / pivot;
        }
    }
    return fqs_mat_init(&g->values, form->ring, g->h.rank, g->count);
}

// For A, that way round. Whatever the status, the generators can be cleared.
FQSI_CHECKED fqs_status fqsi_find_generators(fqsi_generators *g, fqsi_solver *s, const fqs_mat *a,
                                             fqsi_orientation orientation) {
    memset(g, 0, sizeof *g);
    fqs_mat turned = fqsi_view(a, 0, 0, a->rows, a->cols);
    if (orientation != FQSI_UPRIGHT)
        FQSI_TRY(fqsi_new_oriented(&turned, a, orientation));
    const fqs_status status = fqsi_howell_of(&g->h, s, &turned, NULL, false);
    fqs_mat_clear(&turned);
    FQSI_TRY(status);
    const fqs_mat form = fqsi_howell_finish(&g->h);
    FQSI_TRY(fqsi_start_generators(g, &form));
    FQSI_TRY(fqsi_select_cols(&g->values, &form, g->starts));
    for (size_t j = 0; j < g->count; j++)
        if (g->entries[j] != 1)
            FQSI_TRY(fqsi_operate(&g->values, true, FQSI_SCALE, j, j, (uint32_t)g->entries[j]));
    fqsi_negate_matrix(&g->values);
    return fqsi_howell_substitute(&g->h, s, &form, &g->values);
}

FQSI_CHECKED fqs_status fqsi_generators_as_columns(fqs_mat *columns, const fqsi_generators *g, size_t length) {
    FQSI_TRY(fqs_mat_init(columns, g->values.ring, length, g->count));
    fqsi_set_pivot_rows(columns, &g->h, &g->values);
    for (size_t j = 0; j < g->count; j++)
        fqsi_add_to_entry(columns, g->starts[j], j, (uint32_t)g->entries[j]);
    return FQS_OK;
}

#endif
