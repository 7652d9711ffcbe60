// The inverse over a field, by blocked Gauss-Jordan elimination in place. It takes n^3 multiply-adds, as one product
// does.
//
// A step takes a block of columns, finds rows on which they are invertible, and inverts that square by the same
// method, down to a window. One product divides those rows by the square, and another clears the block in the other
// rows. A cleared block says nothing, so it holds the matching columns of the row operations instead. At the end the
// matrix is its own inverse, but for the order of the columns.
//
// Narrow products are slow, so a block's pivots are sought among a few rows more than it needs. In a dense matrix they
// all but always have them, and the other rows wait for the wide product.
#ifndef FQSI_SOLVE_FIELD_GAUSS_JORDAN_H
#define FQSI_SOLVE_FIELD_GAUSS_JORDAN_H

#include "lookahead.h"
#include "small.h"

// Inverts the columns on some of their first `most` nonzero rows, for which `found` must have room.
// FQS_ERR_SINGULAR says only that those did not suffice.
FQSI_CHECKED fqs_status fqsi_invert_first_rows(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns,
                                               size_t most) {
    size_t next = 0;
    const size_t count = fqsi_list_nonzero_rows(found->rows, &next, columns, most);
    if (count < columns->cols)
        return FQS_ERR_SINGULAR;
    fqsi_fetch_rows(found, columns, count);
    return fqsi_invert_rows(found, call, count, columns->cols);
}

FQSI_CHECKED fqs_status fqsi_invert_few_rows(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns) {
    return fqsi_invert_first_rows(found, call, columns, columns->cols + fqsi_spare_rows(call->ring));
}

// Inverts the columns on some of their rows, wherever those are. `found` may get new temporaries.
FQSI_CHECKED fqs_status fqsi_invert_block(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns) {
    if (columns->cols <= 64) {
        FQSI_TRY(fqsi_search_panel(found, call, columns));
        return found->rank == columns->cols ? FQS_OK : FQS_ERR_SINGULAR;
    }
    const fqs_status status = fqsi_invert_few_rows(found, call, columns);
    if (status != FQS_ERR_SINGULAR || columns->rows <= columns->cols + fqsi_spare_rows(call->ring))
        return status;
    FQSI_TRY(fqsi_temporary_pivot_rows(found, call, columns->rows, columns->cols));
    return fqsi_invert_first_rows(found, call, columns, columns->rows);
}

// The columns in a step. Wide steps make quick products, but their own inverses are extra work and memory.
static inline size_t fqsi_inversion_step(const fqs_ring *ring, size_t cols) {
    // A window takes 256 columns over GF(2), and the wide primes' products must be deep to repay their conversions.
    if (cols <= (ring->algebra.order == 2 || ring->base.planes > 3 ? 256 : 384))
        return 64;
    return fqsi_even_step(cols, fqsi_max(cols >= 2000 ? 512 : 256, cols / 4 / 256 * 256), cols < 1024 ? 64 : 256);
}

// Moves minus a block of columns out to a matrix that may be unset, and leaves zeros.
static inline void fqsi_take_out_negative(const fqs_mat *to, const fqs_mat *from) {
    fqsi_clear_ends(to);
    fqsi_assign_negative(to, from);
    fqsi_assign(from, NULL);
}

// Multiplies the pivots' rows by the inverse of their square, which starts at column `first` and has been cleared. It
// gets the inverse itself, by the same product if it is too narrow to repay leaving it out.
FQSI_CHECKED fqs_status fqsi_divide_rows(const fqs_mat *rows, fqsi_call *call, const fqs_mat *inverse, size_t first) {
    const size_t end = first + inverse->cols;
    if (inverse->cols <= 128) {
        for (size_t j = first; j < end; j++)
            fqsi_set_zero_to_one(rows, j - first, j);
        return fqsi_mul(rows, call, inverse, rows);
    }
    const fqs_mat left = fqsi_col_range(rows, 0, first), right = fqsi_col_range(rows, end, rows->cols);
    const fqs_mat square = fqsi_col_range(rows, first, end);
    fqsi_by_rows(call, fqsi_assign, &square, inverse);
    FQSI_TRY(fqsi_mul(&left, call, inverse, &left));
    return fqsi_mul(&right, call, inverse, &right);
}

// Eliminates the block of columns that starts on the diagonal at `top`, given the inverse of its square there.
// `room` is as high as the matrix and as wide as the block, or wider.
FQSI_CHECKED fqs_status fqsi_apply_inverse(const fqs_mat *m, fqsi_call *call, fqsi_lookahead *next, const fqs_mat *room,
                                           const fqs_mat *inverse, size_t top) {
    const size_t width = inverse->cols, bottom = top + width;
    const fqs_mat columns = fqsi_col_range(m, top, bottom), pivot_rows = fqsi_row_range(m, top, bottom);
    const fqs_mat multipliers = fqsi_col_range(room, 0, width);
    fqsi_by_rows(call, fqsi_take_out_negative, &multipliers, &columns);
    FQSI_TRY(fqsi_divide_rows(&pivot_rows, call, inverse, top));

    // The rows above come last, so that their update can hide the search for the next pivots.
    const fqs_mat above = fqsi_row_range(m, 0, top), for_above = fqsi_row_range(&multipliers, 0, top);
    const fqs_mat below = fqsi_row_range(m, bottom, m->rows), for_below = fqsi_row_range(&multipliers, bottom, m->rows);
    const size_t next_width = fqsi_min(width, m->cols - bottom);
    if (above.rows == 0) {
        fqsi_aim_ahead(next, call, &below, bottom, next_width, &for_below, &pivot_rows);
        return fqsi_addmul_looking_ahead(&below, call, &for_below, &pivot_rows, next);
    }
    FQSI_TRY(fqsi_addmul(&below, call, &for_below, &pivot_rows));
    fqsi_aim_ahead(next, call, &below, bottom, next_width, NULL, NULL);
    return fqsi_addmul_looking_ahead(&above, call, &for_above, &pivot_rows, next);
}

// Takes the first `count` rows of `reduced`, which are at least as many as `cols`, and leaves in their first rows the
// inverse of some of them. It keeps `rows` in step, so that those are then listed first.
FQSI_CHECKED fqs_status fqsi_invert_rows(fqsi_pivot_rows *found, fqsi_call *call, size_t count, size_t cols) {
    const fqs_ring *const ring = call->ring;
    if (fqsi_fits_window(ring, count, cols)) {
        FQSI_TRY(fqsi_reduce_in_window(found, call, count, cols));
        return found->rank == cols ? FQS_OK : FQS_ERR_SINGULAR;
    }
    const fqsi_mark mark = fqsi_take_mark(call);
    const fqs_mat m = fqsi_view(&found->reduced, 0, 0, count, cols);
    const size_t step = fqsi_min(fqsi_inversion_step(ring, cols), cols);
    fqs_mat multipliers;
    fqsi_lookahead next;
    FQSI_TRY(fqsi_unset_temporary(&multipliers, call, count, step));
    FQSI_TRY(fqsi_temporary_lookahead(&next, call, step));
    found->determinant = 1;
    for (size_t top = 0; top < cols; top += step) {
        const fqsi_mark step_mark = fqsi_take_mark(call);
        const size_t width = fqsi_min(step, cols - top);
        const fqs_mat rest = fqsi_row_range(&m, top, count), columns = fqsi_col_range(&rest, top, top + width);
        fqsi_pivot_rows block = next.found;
        if (!fqsi_take_lookahead(&next))
            FQSI_TRY(fqsi_invert_block(&block, call, &columns));
        found->determinant = fqsi_times(&ring->algebra, found->determinant, block.determinant);
        fqsi_turn_into_swaps(block.rows, width, ring, 1);
        fqsi_apply_swaps(&rest, call, block.rows, width);
        for (size_t i = 0; i < width; i++)
            fqsi_swap_indices(found->rows + top, i, block.rows[i]);
        const fqs_mat inverse = fqsi_view(&block.reduced, 0, 0, width, width);
        FQSI_TRY(fqsi_apply_inverse(&m, call, &next, &multipliers, &inverse, top));
        fqsi_release_to(call, step_mark);
    }
    found->rank = cols;
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// B = the inverse of A, which is not empty. All memory is found before B is touched.
FQSI_CHECKED fqs_status fqsi_run_inversion(const fqs_mat *b, fqsi_call *call, const fqs_mat *a) {
    const size_t n = a->rows;
    if (fqsi_inverts_unpacked(call->ring, n))
        return fqsi_invert_unpacked(b, call, a);
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_foresee_elimination(call, n, n, 1);
    fqsi_pivot_rows all;
    FQSI_TRY(fqsi_temporary_copy(&all.reduced, call, a, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_temporary_indices(&all.rows, call, 2 * n));
    for (size_t i = 0; i < n; i++)
        all.rows[i] = i;
    FQSI_TRY(fqsi_invert_rows(&all, call, n, n));
    // The order that A's rows took is undone on its inverse's columns.
    size_t *const place = all.rows + n;
    for (size_t i = 0; i < n; i++)
        place[all.rows[i]] = i;
    FQSI_TRY(fqsi_select_cols(b, call, &all.reduced, place));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
