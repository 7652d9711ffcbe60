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

#include "panel.h"

// Takes the first `count` rows of `reduced`, which are at least as many as `cols`. If some of them are invertible, it
// leaves their inverse in the first rows, and lists them first in `rows`. If not, the rank is less than `cols`.
FQSI_CHECKED fqs_status fqsi_invert_rows(fqsi_pivot_rows *found, fqsi_call *call, size_t count, size_t cols);

// The same on the first `most` nonzero rows of some columns, for which `found` must have room.
FQSI_CHECKED fqs_status fqsi_invert_first_rows(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns,
                                               size_t most) {
    size_t next = 0;
    const size_t count = fqsi_list_nonzero_rows(found->rows, &next, columns, most);
    found->rank = 0;
    if (count < columns->cols)
        return FQS_OK;
    fqsi_fetch_rows(found, columns, count);
    return fqsi_invert_rows(found, call, count, columns->cols);
}

FQSI_CHECKED fqs_status fqsi_invert_few_rows(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns) {
    return fqsi_invert_first_rows(found, call, columns, columns->cols + fqsi_spare_rows(call->ring));
}

// The same on any rows that will do. `found` may get new temporaries.
FQSI_CHECKED fqs_status fqsi_invert_block(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns) {
    if (columns->cols <= 64)
        return fqsi_search_panel(found, call, columns);
    FQSI_TRY(fqsi_invert_few_rows(found, call, columns));
    if (found->rank == columns->cols || columns->rows <= columns->cols + fqsi_spare_rows(call->ring))
        return FQS_OK;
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
    fqsi_negate(to, from);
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

typedef struct fqsi_inversion {
    fqsi_pivot_rows *all; // its rank is the number of columns that are done
    fqs_mat m, multipliers;
    fqs_mat block;         // the next step's columns, from the diagonal down; none if there is no such step
    fqsi_pivot_rows found; // room for that block's pivots. Its rank is 0 unless it has them already.
    fqsi_update pending;   // the last product of a step, which is left to the caller
} fqsi_inversion;

FQSI_CHECKED fqs_status fqsi_start_inversion(fqsi_inversion *inversion, fqsi_pivot_rows *all, fqsi_call *call,
                                             size_t count, size_t cols) {
    const size_t step = fqsi_min(fqsi_inversion_step(call->ring, cols), cols);
    all->rank = 0;
    all->determinant = 1;
    inversion->all = all;
    inversion->m = fqsi_view(&all->reduced, 0, 0, count, cols);
    inversion->block = fqsi_col_range(&inversion->m, 0, step);
    FQSI_TRY(fqsi_unset_temporary(&inversion->multipliers, call, count, step));
    return fqsi_temporary_pivot_rows(&inversion->found, call, step + fqsi_spare_rows(call->ring), step);
}

// Clears the next block, given the inverse of its square on the diagonal.
FQSI_CHECKED fqs_status fqsi_apply_inverse(fqsi_inversion *inversion, fqsi_call *call, const fqs_mat *inverse) {
    const fqs_mat *const m = &inversion->m;
    const size_t width = inverse->cols, top = inversion->all->rank, bottom = top + width;
    const fqs_mat columns = fqsi_col_range(m, top, bottom), pivot_rows = fqsi_row_range(m, top, bottom);
    const fqs_mat multipliers = fqsi_col_range(&inversion->multipliers, 0, width);
    fqsi_by_rows(call, fqsi_take_out_negative, &multipliers, &columns);
    FQSI_TRY(fqsi_divide_rows(&pivot_rows, call, inverse, top));
    const fqsi_update above = {fqsi_row_range(m, 0, top), fqsi_row_range(&multipliers, 0, top), pivot_rows};
    const fqsi_update below = {fqsi_row_range(m, bottom, m->rows), fqsi_row_range(&multipliers, bottom, m->rows),
                               pivot_rows};
    inversion->all->rank = bottom;
    inversion->block = fqsi_col_range(&below.c, bottom, fqsi_min(bottom + width, m->cols));
    // The rows above come last, since the next block does not need them.
    inversion->pending = top > 0 ? above : below;
    return top > 0 ? fqsi_addmul(&below.c, call, &below.a, &below.b) : FQS_OK;
}

// One step. If the block's columns are dependent, it is the last, and its pending product is empty.
FQSI_CHECKED fqs_status fqsi_eliminate_block(fqsi_inversion *inversion, fqsi_call *call) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_pivot_rows *const all = inversion->all, found = inversion->found;
    const size_t width = inversion->block.cols;
    inversion->found.rank = 0;
    if (found.rank == 0)
        FQSI_TRY(fqsi_invert_block(&found, call, &inversion->block));
    if (found.rank < width) {
        inversion->block = fqsi_view(&inversion->m, 0, 0, 0, 0);
        inversion->pending = FQSI_MAKE(fqsi_update, inversion->block, inversion->block, inversion->block);
        return FQS_OK;
    }
    const fqs_mat rest = fqsi_row_range(&inversion->m, all->rank, inversion->m.rows);
    const fqs_mat inverse = fqsi_view(&found.reduced, 0, 0, width, width);
    all->determinant = fqsi_times(&call->ring->algebra, all->determinant, found.determinant);
    fqsi_turn_into_swaps(found.rows, width, call->ring, 1);
    fqsi_apply_swaps(&rest, call, found.rows, width);
    for (size_t i = 0; i < width; i++)
        fqsi_swap_indices(all->rows + all->rank, i, found.rows[i]);
    FQSI_TRY(fqsi_apply_inverse(inversion, call, &inverse));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_invert_rows(fqsi_pivot_rows *found, fqsi_call *call, size_t count, size_t cols) {
    if (fqsi_fits_window(call->ring, count, cols))
        return fqsi_reduce_in_window(found, call, count, cols);
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_inversion inversion;
    FQSI_TRY(fqsi_start_inversion(&inversion, found, call, count, cols));
    while (inversion.block.cols > 0) {
        FQSI_TRY(fqsi_eliminate_block(&inversion, call));
        FQSI_TRY(fqsi_addmul(&inversion.pending.c, call, &inversion.pending.a, &inversion.pending.b));
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
