// The inverse over a field, by recursive Gauss-Jordan elimination in place. It takes n^3 multiply-adds, as one product
// does.
//
// Eliminating a range of columns makes them those of the identity, so they can hold the matching columns of the row
// operations instead. Applying these to the other columns is one product. At the end the matrix is its own inverse,
// but for the order of the columns.
#ifndef FQSI_SOLVE_FIELD_GAUSS_JORDAN_H
#define FQSI_SOLVE_FIELD_GAUSS_JORDAN_H

#include "panel.h"

typedef struct fqsi_inversion {
    fqsi_panel panel;
    fqs_mat spare; // memory for a copy of the pivots' rows, in the columns that they are applied to
} fqsi_inversion;

// C = A B or C += A B, a band of rows at a time, which bounds the workspace. Bands no lower than they are wide lose
// nothing to Strassen.
FQSI_CHECKED fqs_status fqsi_multiply_in_bands(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                               bool accumulate) {
    const size_t height = fqsi_even_step(c->rows, fqsi_max(fqsi_round_up(a->cols, 64), 1024), 64);
    for (size_t top = 0; top < c->rows; top += height) {
        const size_t bottom = fqsi_min(top + height, c->rows);
        const fqs_mat c_band = fqsi_row_range(c, top, bottom), a_band = fqsi_row_range(a, top, bottom);
        FQSI_TRY(fqsi_multiply(&c_band, call, &a_band, b, accumulate, fqsi_share_of_product(call, &a_band, b)));
    }
    return FQS_OK;
}

// Applies row operations, whose pivots start at row `top`, to other columns.
FQSI_CHECKED fqs_status fqsi_apply_operations(const fqs_mat *others, fqsi_call *call, const fqsi_inversion *inversion,
                                              const fqs_mat *operations, size_t top) {
    const fqs_mat pivot_rows = fqsi_row_range(others, top, top + operations->cols);
    const fqs_mat copy = fqsi_matrix_over(inversion->spare.words, call->ring, pivot_rows.rows, pivot_rows.cols);
    fqsi_assign(&copy, &pivot_rows);
    fqsi_assign(&pivot_rows, NULL);
    return fqsi_multiply_in_bands(others, call, operations, &copy, true);
}

// Turns columns into the row operations that eliminate them, given the inverse of their square block at row `top`.
// That inverse is left negated.
FQSI_CHECKED fqs_status fqsi_record_operations(const fqs_mat *columns, fqsi_call *call, const fqs_mat *inverse,
                                               size_t top) {
    const fqs_mat above = fqsi_row_range(columns, 0, top);
    const fqs_mat block = fqsi_row_range(columns, top, top + columns->cols);
    const fqs_mat below = fqsi_row_range(columns, top + columns->cols, columns->rows);
    fqsi_assign(&block, inverse);
    fqsi_negate_matrix(inverse);
    FQSI_TRY(fqsi_multiply_in_bands(&above, call, &above, inverse, false));
    return fqsi_multiply_in_bands(&below, call, &below, inverse, false);
}

FQSI_CHECKED fqs_status fqsi_invert_panels(fqs_pluq *factors, fqsi_call *call, fqsi_inversion *inversion, size_t first,
                                           size_t end);

// Narrow products are slow. So a few panels look for their pivots among a few rows more than they need, which in a
// dense matrix all but always have them, and the other rows wait for one wide product. FQS_ERR_SINGULAR says only that
// those rows did not suffice, and then nothing has changed.
FQSI_CHECKED fqs_status fqsi_invert_on_few_rows(fqs_pluq *factors, fqsi_call *call, fqsi_inversion *inversion,
                                                const fqs_mat *columns) {
    const size_t top = factors->rank, width = columns->cols;
    const fqs_mat rows = fqsi_row_range(columns, top, fqsi_min(top + width + 16, columns->rows));
    fqs_pluq few;
    FQSI_TRY(fqsi_start_factors(&few, call, &rows, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_invert_panels(&few, call, inversion, 0, few.panels));
    for (size_t i = 0; i < width; i++) {
        factors->swaps[top + i] = top + few.swaps[i];
        fqsi_swap_rows(&factors->lu, top + i, top + few.swaps[i]);
    }
    factors->rank += width;
    const fqs_mat inverse = fqsi_row_range(&few.lu, 0, width);
    return fqsi_record_operations(columns, call, &inverse, top);
}

// Eliminates the columns of panels [first, end), and leaves their row operations in their place.
FQSI_CHECKED fqs_status fqsi_invert_panels(fqs_pluq *factors, fqsi_call *call, fqsi_inversion *inversion, size_t first,
                                           size_t end) {
    const fqs_mat columns = fqsi_panel_range(&factors->lu, first, end);
    const size_t top = 64 * first, few = factors->lu.rows < 2048 ? 4 : 8;
    if (end - first == 1) {
        FQSI_TRY(fqsi_eliminate_panel(factors, call, &inversion->panel, first));
        if (factors->rank < top + columns.cols)
            return FQS_ERR_SINGULAR;
        const fqs_mat inverse = fqsi_view(&factors->inverses, top, 0, columns.cols, columns.cols);
        return fqsi_record_operations(&columns, call, &inverse, top);
    }
    if (end - first <= few && 2 * (end - first) > few && factors->lu.rows > 2 * columns.cols) {
        const fqsi_mark mark = fqsi_take_mark(call);
        const fqs_status status = fqsi_invert_on_few_rows(factors, call, inversion, &columns);
        fqsi_release_to(call, mark);
        if (status != FQS_ERR_SINGULAR)
            return status;
    }
    const size_t middle = fqsi_middle_panel(first, end);
    const fqs_mat left = fqsi_panel_range(&factors->lu, first, middle);
    const fqs_mat right = fqsi_panel_range(&factors->lu, middle, end);
    FQSI_TRY(fqsi_invert_panels(factors, call, inversion, first, middle));
    FQSI_TRY(fqsi_apply_operations(&right, call, inversion, &left, top));
    FQSI_TRY(fqsi_invert_panels(factors, call, inversion, middle, end));
    return fqsi_apply_operations(&left, call, inversion, &right, 64 * middle);
}

// Turns `lu` into the inverse of A with its rows swapped.
FQSI_CHECKED fqs_status fqsi_invert_in_place(fqs_pluq *factors, fqsi_call *call) {
    const fqsi_mark mark = fqsi_take_mark(call);
    const size_t middle = factors->panels > 1 ? fqsi_middle_panel(0, factors->panels) : 0;
    const size_t half = middle ? 64 * fqsi_max(middle, factors->panels - middle) : 0;
    const size_t padding = (size_t)8 * FQSI_PLANE_PADDING; // rows, for a smaller copy whose planes are padded
    fqsi_inversion inversion;
    FQSI_TRY(fqsi_temporary_panel(&inversion.panel, call));
    FQSI_TRY(fqsi_temporary(&inversion.spare, call, half + padding, half));
    FQSI_TRY(fqsi_invert_panels(factors, call, &inversion, 0, factors->panels));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// B = the inverse of A. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_invert_over_field(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    if (a->rows == 0)
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_pluq factors;
    FQSI_TRY(fqsi_start_factors(&factors, call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_invert_in_place(&factors, call));
    // The swaps of A's rows are undone on its inverse's columns.
    size_t *const order = factors.pivots; // which are of no more use
    for (size_t j = 0; j < factors.rank; j++)
        order[j] = j;
    for (size_t j = factors.rank; j-- > 0;)
        fqsi_swap_indices(order, j, factors.swaps[j]);
    FQSI_TRY(fqsi_select_cols(b, &factors.lu, order));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
