// The PLUQ decomposition, by block recursive Gaussian elimination on the columns, as in M4RI's PLE and LAPACK's
// recursive LU.
//
// Eliminate the left part of the columns, apply its row operations to the right part, and eliminate that in the rows
// that are left. The recursion ends at 256 columns if a few rows can invert them (gauss_jordan.h), or else at a
// panel (panel.h). All the other work is in products, which skip the rows and columns of zeros at their far ends.
// Each pivot is in the leftmost column that can have one, so the pivots are the column rank profile. An n x n matrix
// takes n^3 / 3 multiply-adds, a third of a product.
#ifndef FQSI_SOLVE_FIELD_DECOMPOSE_H
#define FQSI_SOLVE_FIELD_DECOMPOSE_H

#include "record.h"
#include "triangular.h"

// A matrix of low rank needs less work than was expected, so progress catches up with what can still remain.
FQSI_CHECKED fqs_status fqsi_report_panels(fqsi_progress *progress, const fqs_pluq *factors, size_t done) {
    const size_t rows_left = factors->lu.rows - factors->rank;
    const size_t cols_left = factors->lu.cols - fqsi_min(factors->lu.cols, 64 * done);
    const double left = (fqsi_decomposition_work(rows_left, cols_left) + progress->later) * progress->unit;
    fqsi_advance(progress, 0.5 * (1 - left - progress->done));
    return fqsi_progress_status(progress);
}

// What an elimination carries from block to block.
typedef struct fqsi_block_search {
    fqsi_lookahead next;
    size_t retry, wait; // after a block fails, none is tried before panel `retry`, and each failure waits longer
} fqsi_block_search;

// Whether one window can take panels [first, end), which makes them as good as one.
static inline bool fqsi_is_panel(const fqs_pluq *factors, size_t first, size_t end) {
    const fqs_ring *const ring = factors->lu.ring;
    const size_t cols = fqsi_panel_range(&factors->lu, first, end).cols;
    return cols <= factors->inverses.cols && fqsi_fits_window(ring, cols + fqsi_spare_rows(ring), cols);
}

// Whether to try to invert panels [first, end) as one block. That is three times the work of eliminating their square,
// so enough else must wait for the block.
static inline bool fqsi_is_block(const fqs_pluq *factors, const fqsi_block_search *search, size_t first, size_t end) {
    const size_t cols = fqsi_panel_range(&factors->lu, first, end).cols;
    const size_t rows_left = factors->lu.rows - factors->rank, cols_left = factors->lu.cols - 64 * first;
    return first >= search->retry && cols <= factors->inverses.cols && rows_left >= cols &&
           rows_left + cols_left >= 4 * cols;
}

// Does the row operations of panels [first, middle) to panels [middle, end), in the rows above `bottom`.
FQSI_CHECKED fqs_status fqsi_update_right(fqs_pluq *factors, fqsi_call *call, fqsi_block_search *search, size_t first,
                                          size_t middle, size_t end, size_t bottom) {
    const size_t top = factors->rank_before[first], rank = factors->rank;
    const fqs_mat right = fqsi_panel_range(&factors->lu, middle, end), pivot_rows = fqsi_row_range(&right, top, rank);
    const fqs_mat x = fqsi_col_range(&right, 0, fqsi_cols_in_use(&pivot_rows));
    FQSI_TRY(fqsi_solve_lower(&x, call, factors, first, middle));
    fqsi_subtraction rest;
    FQSI_TRY(fqsi_start_subtraction(&rest, call, &x, &factors->lu, rank, bottom, top, rank));
    const size_t block_end = fqsi_min(middle + FQSI_BLOCK_PANELS, end);
    const size_t width = fqsi_panel_range(&factors->lu, middle, block_end).cols;
    const bool sees_enough = bottom == factors->lu.rows || bottom - rank >= width + fqsi_spare_rows(call->ring);
    const bool is_whole =
        fqsi_is_panel(factors, middle, block_end) || fqsi_is_block(factors, search, middle, block_end);
    if (sees_enough && is_whole && width <= x.cols && end - first > FQSI_BLOCK_PANELS)
        fqsi_aim_ahead(&search->next, call, &rest.c, 0, width, &rest.a, &rest.b);
    FQSI_TRY(fqsi_addmul_looking_ahead(&rest.c, call, &rest.a, &rest.b, &search->next));
    fqsi_end_subtraction(call, &rest);
    return FQS_OK;
}

// Finds the pivots of a block or a panel. FQS_ERR_SINGULAR says that the range must be split.
FQSI_CHECKED fqs_status fqsi_find_pivots(fqsi_block_search *search, fqsi_call *call, const fqs_pluq *factors,
                                         size_t first, size_t end, const fqs_mat *columns) {
    fqsi_pivot_rows *const found = &search->next.found;
    if (end - first <= FQSI_BLOCK_PANELS && fqsi_take_lookahead(&search->next))
        return FQS_OK;
    if (fqsi_is_panel(factors, first, end))
        return fqsi_search_panel(found, call, columns);
    if (!fqsi_is_block(factors, search, first, end))
        return FQS_ERR_SINGULAR;
    const fqsi_mark mark = fqsi_take_mark(call);
    const fqs_status status = fqsi_invert_few_rows(found, call, columns);
    fqsi_release_to(call, mark);
    if (status == FQS_ERR_SINGULAR) {
        search->retry = end + search->wait;
        search->wait = 2 * search->wait + FQSI_BLOCK_PANELS;
    }
    return status;
}

// Eliminates panels [first, end), which have had the row operations of all earlier ones. They are zero from row
// `bottom` on.
FQSI_CHECKED fqs_status fqsi_eliminate_panels(fqs_pluq *factors, fqsi_call *call, fqsi_block_search *search,
                                              size_t first, size_t end, size_t bottom) {
    const fqs_mat all = fqsi_panel_range(&factors->lu, first, end);
    const fqs_mat columns = fqsi_row_range(&all, factors->rank, bottom);
    const fqs_status status = columns.rows ? fqsi_find_pivots(search, call, factors, first, end, &columns) : FQS_OK;
    if (status != FQS_ERR_SINGULAR) {
        FQSI_TRY(status);
        if (columns.rows > 0 && search->next.found.rank > 0)
            fqsi_record_pivots(factors, call, &search->next.found, first, &columns);
        for (size_t i = first; i < end; i++)
            factors->rank_before[i + 1] = factors->rank;
        return fqsi_report_panels(&call->progress, factors, end);
    }
    const size_t middle = fqsi_middle_panel(first, end);
    const fqs_mat left = fqsi_col_range(&columns, 0, 64 * (middle - first));
    const size_t left_bottom = factors->rank + fqsi_rows_in_use(&left);
    FQSI_TRY(fqsi_eliminate_panels(factors, call, search, first, middle, left_bottom));
    FQSI_TRY(fqsi_update_right(factors, call, search, first, middle, end, left_bottom));
    return fqsi_eliminate_panels(factors, call, search, middle, end, bottom);
}

// Makes temporary factors of A, that way round, as far as the rank, the pivots and the echelon rows. Their diagonal
// blocks are at most this many panels wide.
FQSI_CHECKED fqs_status fqsi_run_elimination(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                             fqsi_orientation orientation, size_t widest) {
    fqsi_foresee_elimination(call, a->rows, a->cols, 1.0 / 3);
    FQSI_TRY(fqsi_start_factors(factors, call, a, orientation, widest));
    if (factors->panels == 0)
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_block_search search;
    search.retry = search.wait = 0;
    FQSI_TRY(fqsi_temporary_lookahead(&search.next, call, factors->inverses.cols));
    FQSI_TRY(fqsi_eliminate_panels(factors, call, &search, 0, factors->panels, factors->lu.rows));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
