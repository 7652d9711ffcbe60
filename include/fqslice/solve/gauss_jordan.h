// The inverse over a field, in place, in the multiplications of one product.
//
// Eliminating a range of columns makes them those of the identity, so they can hold the matching columns of the row
// operations instead. Applying these to the other columns is one product. At the end the matrix is its own inverse,
// but for the order of the columns.
#ifndef FQSI_SOLVE_GAUSS_JORDAN_H
#define FQSI_SOLVE_GAUSS_JORDAN_H

#include "panel.h"
#include "triangular.h"

typedef struct fqsi_inversion {
    fqsi_solver *solver;
    fqsi_panel_scratch scratch;
    fqs_mat spare; // for the pivots' rows of the other columns
} fqsi_inversion;

static inline fqs_mat fqsi_panel_range(const fqs_mat *m, size_t first, size_t end) {
    return fqsi_view(m, 0, 64 * first, m->rows, fqsi_min(m->cols, 64 * end) - 64 * first);
}

// Bands no lower than they are wide lose nothing to Strassen, and bound the product's workspace.
FQSI_CHECKED fqs_status fqsi_multiply_in_bands(fqsi_solver *s, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                               bool accumulate) {
    const size_t band = fqsi_even_step(c->rows, fqsi_max(fqsi_round_up(a->cols, 64), 1024), 64);
    for (size_t row = 0; row < c->rows; row += band) {
        const size_t end = fqsi_min(row + band, c->rows);
        const fqs_mat sums = fqsi_row_range(c, row, end), factors = fqsi_row_range(a, row, end);
        FQSI_TRY(fqsi_solver_multiply(s, &sums, &factors, b, accumulate));
    }
    return FQS_OK;
}

// Applies the row operations that `done` holds, whose pivots start at row `top`, to the other columns.
FQSI_CHECKED fqs_status fqsi_apply_operations(fqsi_inversion *v, const fqs_mat *others, const fqs_mat *done,
                                              size_t top) {
    const fqsi_block block = fqsi_block_over(v->spare.words, done->cols, others->cols);
    const fqs_mat copy = {block.rows,   block.cols,         v->spare.ring,    block.words,
                          block.stride, block.plane_stride, v->spare.storage, false};
    const fqs_mat rows = fqsi_row_range(others, top, top + done->cols);
    fqsi_assign(&copy, &rows);
    fqsi_assign(&rows, NULL);
    return fqsi_multiply_in_bands(v->solver, others, done, &copy, true);
}

// Given the inverse of the columns' block at row `top`, which it destroys, turns them into their row operations.
FQSI_CHECKED fqs_status fqsi_record_operations(fqsi_inversion *v, const fqs_mat *columns, const fqs_mat *inverse,
                                               size_t top) {
    const fqs_mat block = fqsi_row_range(columns, top, top + columns->cols);
    const fqs_mat above = fqsi_row_range(columns, 0, top),
                  below = fqsi_row_range(columns, top + block.rows, columns->rows);
    fqsi_assign(&block, inverse);
    fqsi_negate_matrix(inverse);
    FQSI_TRY(fqsi_multiply_in_bands(v->solver, &above, &above, inverse, false));
    return fqsi_multiply_in_bands(v->solver, &below, &below, inverse, false);
}

FQSI_CHECKED fqs_status fqsi_invert_panels(fqsi_inversion *v, fqs_pluq *f, size_t first, size_t end);

// Narrow products are slow. So a few panels look for their pivots among a few rows more than they need, which in a
// dense matrix all but always have them, and the other rows wait for one wide product.
FQSI_CHECKED fqs_status fqsi_invert_on_few_rows(fqsi_inversion *v, fqs_pluq *f, const fqs_mat *columns) {
    const size_t top = f->rank, width = columns->cols;
    const fqs_mat rows = fqsi_row_range(columns, top, fqsi_min(top + width + 16, columns->rows));
    fqs_pluq few;
    fqs_status status = fqsi_pluq_init(&few, f->lu.ring, rows.rows, width);
    if (status == FQS_OK) {
        fqsi_assign(&few.lu, &rows);
        status = fqsi_invert_panels(v, &few, 0, few.panels);
    }
    if (status == FQS_OK) {
        for (size_t i = 0; i < width; i++)
            fqsi_swap_rows(&f->lu, top + i, f->swaps[top + i] = top + few.swaps[i]);
        f->rank += width;
        const fqs_mat inverse = fqsi_row_range(&few.lu, 0, width);
        status = fqsi_record_operations(v, columns, &inverse, top);
    }
    fqsi_pluq_clear(&few);
    return status;
}

FQSI_CHECKED fqs_status fqsi_invert_panels(fqsi_inversion *v, fqs_pluq *f, size_t first, size_t end) {
    const fqs_mat columns = fqsi_panel_range(&f->lu, first, end);
    const size_t top = 64 * first, few = f->lu.rows < 2048 ? 4 : 8;
    if (end - first == 1) {
        FQSI_TRY(fqsi_eliminate_panel(f, v->solver, &v->scratch, first));
        if (f->rank < top + columns.cols)
            return FQS_ERR_SINGULAR;
        const fqs_mat inverse = fqsi_view(&f->inverses, top, 0, columns.cols, columns.cols);
        return fqsi_record_operations(v, &columns, &inverse, top);
    }
    if (end - first <= few && 2 * (end - first) > few && f->lu.rows > 2 * columns.cols) {
        const fqs_status status = fqsi_invert_on_few_rows(v, f, &columns);
        if (status != FQS_ERR_SINGULAR)
            return status;
    }
    const size_t middle = fqsi_middle_panel(first, end);
    const fqs_mat left = fqsi_panel_range(&f->lu, first, middle), right = fqsi_panel_range(&f->lu, middle, end);
    FQSI_TRY(fqsi_invert_panels(v, f, first, middle));
    FQSI_TRY(fqsi_apply_operations(v, &right, &left, top));
    FQSI_TRY(fqsi_invert_panels(v, f, middle, end));
    return fqsi_apply_operations(v, &left, &right, 64 * middle);
}

// B = the result, with the rows' swaps undone on its columns.
FQSI_CHECKED fqs_status fqsi_unswap_columns(const fqs_mat *b, fqs_pluq *f) {
    size_t *const order = f->pivots;
    for (size_t j = 0; j < f->rank; j++)
        order[j] = j;
    for (size_t j = f->rank; j-- > 0;) {
        const size_t other = order[f->swaps[j]];
        order[f->swaps[j]] = order[j], order[j] = other;
    }
    return fqsi_select_cols(b, &f->lu, order);
}

// On the solver's ring. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_invert_over_field(fqsi_solver *s, const fqs_mat *b, const fqs_mat *a) {
    const fqs_ring *const ring = fqsi_solver_ring(s);
    if (a->rows == 0)
        return FQS_OK;
    fqs_pluq f;
    fqsi_inversion v = {s, {fqsi_no_matrix(), NULL}, fqsi_no_matrix()};
    fqs_status status = fqsi_pluq_init(&f, ring, a->rows, a->cols);
    const size_t middle = f.panels > 1 ? fqsi_middle_panel(0, f.panels) : 0,
                 half = 64 * fqsi_max(middle, f.panels - middle);
    if (status == FQS_OK)
        status = fqsi_panel_scratch_init(&v.scratch, ring);
    if (status == FQS_OK && f.panels > 1)
        status = fqs_mat_init(&v.spare, ring, half + (size_t)8 * FQSI_PLANE_PADDING,
                              half); // with room for any part's padding
    if (status == FQS_OK) {
        fqsi_assign(&f.lu, a);
        status = fqsi_invert_panels(&v, &f, 0, f.panels);
    }
    fqs_mat_clear(&v.spare);
    fqsi_panel_scratch_clear(&v.scratch);
    if (status == FQS_OK)
        status = fqsi_unswap_columns(b, &f);
    fqsi_pluq_clear(&f);
    return status;
}

#endif
