// Triangular solves with the factors, in place. They recurse on ranges of panels, and consist of products alone.
#ifndef FQSI_SOLVE_TRIANGULAR_H
#define FQSI_SOLVE_TRIANGULAR_H

#include "factors.h"

// Rows [top, bottom) of x -= lu[those rows, columns [first, end)] times rows [first, end) of x.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_subtract_product(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *x,
                                                                    size_t top, size_t bottom, size_t first,
                                                                    size_t end) {
    if (top == bottom || first == end)
        return FQS_OK;
    const fqs_mat target = fqsi_row_range(x, top, bottom), factors = fqsi_row_range(&f->lu, top, bottom);
    const fqs_mat solved = fqsi_row_range(x, first, end);
    // A view starts at a multiple of 64, so the columns before one are copied out.
    const size_t split = fqsi_min(fqsi_round_up(first, 64), end);
    if (split > first && s->aligned.rows < f->lu.rows) {
        fqs_mat_clear(&s->aligned);
        FQSI_TRY(fqs_mat_init(&s->aligned, fqsi_solver_ring(s), f->lu.rows, 64));
    }
    fqsi_negate_matrix(&solved);
    if (split > first) {
        const fqs_mat a = fqsi_view(&s->aligned, 0, 0, target.rows, split - first), b = fqsi_row_range(x, first, split);
        fqsi_copy_cols(&a, 0, &factors, first, a.cols);
        FQSI_TRY(fqsi_solver_multiply(s, &target, &a, &b, true));
    }
    const fqs_mat a = fqsi_view(&factors, 0, split, target.rows, end - split), b = fqsi_row_range(x, split, end);
    FQSI_TRY(fqsi_solver_multiply(s, &target, &a, &b, true));
    fqsi_negate_matrix(&solved);
    return FQS_OK;
}

// Splits a range of two or more panels, at a multiple of the widest vector where it can.
static inline size_t fqsi_middle_panel(size_t first, size_t end) {
    const size_t half = (end - first + 1) / 2;
    return first + (end - first > 8 ? fqsi_max(8, (half + 3) / 8 * 8) : half);
}

// Multiplies the rows of x that belong to the pivots of panels [first, end) by the inverse of L's block for them.
FQSI_CHECKED fqs_status fqsi_solve_lower(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *x, size_t first,
                                         size_t end) {
    const size_t top = f->rank_before[first], bottom = f->rank_before[end];
    if (top == bottom || x->cols == 0)
        return FQS_OK;
    if (end - first == 1) {
        const fqs_mat inverse = fqsi_view(&f->inverses, top, 0, bottom - top, bottom - top);
        const fqs_mat rows = fqsi_row_range(x, top, bottom);
        return fqsi_solver_multiply(s, &rows, &inverse, &rows, false);
    }
    const size_t middle = fqsi_middle_panel(first, end);
    FQSI_TRY(fqsi_solve_lower(f, s, x, first, middle));
    FQSI_TRY(fqsi_subtract_product(f, s, x, f->rank_before[middle], bottom, top, f->rank_before[middle]));
    return fqsi_solve_lower(f, s, x, middle, end);
}

// Applies the row operations of panels [first, end) to all of x.
FQSI_CHECKED fqs_status fqsi_apply_panels(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *x, size_t first,
                                          size_t end) {
    FQSI_TRY(fqsi_solve_lower(f, s, x, first, end));
    return fqsi_subtract_product(f, s, x, f->rank_before[end], x->rows, f->rank_before[first], f->rank_before[end]);
}

// As fqsi_solve_lower, for U. The pivots must have been gathered.
FQSI_CHECKED fqs_status fqsi_solve_upper(const fqs_pluq *f, fqsi_solver *s, const fqs_mat *x, size_t first,
                                         size_t end) {
    const size_t top = f->rank_before[first], bottom = f->rank_before[end];
    if (top == bottom || x->cols == 0 || end - first == 1)
        return FQS_OK;
    const size_t middle = fqsi_middle_panel(first, end);
    FQSI_TRY(fqsi_solve_upper(f, s, x, middle, end));
    FQSI_TRY(fqsi_subtract_product(f, s, x, top, f->rank_before[middle], f->rank_before[middle], bottom));
    return fqsi_solve_upper(f, s, x, first, middle);
}

#endif
