// Linear systems over Z/2^k, by back substitution through the Howell form.
//
// That never meets a dead end: what is left of a row's equation is a multiple of its pivot, since the later rows span
// the multiples of that row which start later. For r pivots and n right-hand sides it takes r^2 n / 2 multiply-adds.
#ifndef FQSI_SOLVE_Z2K_SYSTEMS_H
#define FQSI_SOLVE_Z2K_SYSTEMS_H

#include "howell.h"

// Solves rows [first, end) of U X = Y in place, where U is the form's pivot columns and `first` is a multiple of 64.
FQSI_CHECKED fqs_status fqsi_substitute(const fqs_mat *y, fqsi_call *call, const fqs_mat *u, size_t first, size_t end) {
    const fqsi_base *const base = &call->ring->base;
    if (end - first > 64) {
        const size_t middle = first + fqsi_round_up((end - first) / 2, 64);
        const fqs_mat above = fqsi_row_range(y, first, middle), below = fqsi_row_range(y, middle, end);
        const fqs_mat corner = fqsi_view(u, first, middle, above.rows, below.rows);
        FQSI_TRY(fqsi_substitute(y, call, u, middle, end));
        fqsi_negate(&above, &above);
        FQSI_TRY(fqsi_addmul(&above, call, &corner, &below));
        fqsi_negate(&above, &above);
        return fqsi_substitute(y, call, u, first, middle);
    }
    const fqsi_block all = fqsi_block_of(y);
    for (size_t i = end; i-- > first;) {
        const unsigned twos = fqsi_lowest_bit(fqsi_get(u, i, i));
        if (twos == 0)
            continue; // there are only zeros above a pivot of 1
        // Dividing by the pivot moves the planes down.
        const fqsi_block row = fqsi_block_rows(&all, i, 1), quotient = fqsi_block_from_plane(&row, twos);
        const fqsi_block top_planes = fqsi_block_from_plane(&row, base->planes - twos);
        fqsi_block_assign(&row, &quotient, base->planes - twos);
        fqsi_block_assign(&top_planes, NULL, twos);
        for (size_t j = first; j < i; j++) {
            const fqsi_block other = fqsi_block_rows(&all, j, 1);
            fqsi_combine(base, &other, &other, &row, (base->order - fqsi_get(u, j, i)) % base->order);
        }
    }
    return FQS_OK;
}

// Replaces right-hand sides Y of the form's equations by the values of the pivots' variables.
FQSI_CHECKED fqs_status fqsi_howell_substitute(const fqs_mat *y, fqsi_call *call, const fqsi_howell *howell) {
    fqs_mat u;
    FQSI_TRY(fqsi_temporary_cols(&u, call, &howell->form, howell->pivots, howell->rank));
    FQSI_TRY(fqsi_substitute(y, call, &u, 0, howell->rank));
    fqsi_discard(call, &u);
    return FQS_OK;
}

// Solves A X = B.
FQSI_CHECKED fqs_status fqsi_howell_solve(const fqs_mat *x, fqsi_call *call, const fqs_mat *a, const fqs_mat *b) {
    fqsi_howell howell;
    FQSI_TRY(fqsi_find_howell(&howell, call, a, b, FQSI_FOR_FORM));
    const fqs_mat left_over = fqsi_row_range(&howell.rows, howell.middle, howell.middle + howell.live);
    if (!fqs_mat_is_zero(&left_over))
        return FQS_ERR_INCONSISTENT;
    const fqs_mat y = fqsi_col_range(&howell.form, howell.form.cols - b->cols, howell.form.cols);
    FQSI_TRY(fqsi_howell_substitute(&y, call, &howell));
    fqsi_assign(x, NULL);
    fqsi_scatter_rows(x, howell.pivots, &y, howell.rank);
    return FQS_OK;
}

#endif
