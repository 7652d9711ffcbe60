// The echelon form with pivots among the first columns only, exactly as the textbook's Gauss-Jordan leaves it.
//
// If those columns have the matrix's whole rank, this is the reduced echelon form. If not, it depends on which rows the
// pivots come from. The textbook swaps up the first row that will do, whereas the fast elimination takes any. So the
// textbook's swaps are found first, by a recursive Gauss-Jordan elimination on the pivot columns, taken as rows.
// Then the pivots' rows are reduced, and one product clears the others. In all that is about four times an rref's work.
#ifndef FQSI_SOLVE_LIMITED_ECHELON_H
#define FQSI_SOLVE_LIMITED_ECHELON_H

#include "echelon.h"
#include "field/clearing.h"

// Column `pivot` of A is row `pivot` of `columns`, and is zero in the earlier pivots' rows. Swaps the first row that is
// not zero there into its place in the order, and makes that entry 1.
static inline void fqsi_swap_up_pivot(size_t *order, const fqs_mat *columns, size_t pivot) {
    const fqs_mat row = fqsi_row_range(columns, pivot, pivot + 1);
    const fqsi_block column = fqsi_block_of(&row);
    size_t place = pivot;
    while (!(fqsi_block_nonzero(&column, row.ring->planes, 0, order[place] / 64) >> order[place] % 64 & 1))
        place++;
    const size_t found = order[place];
    order[place] = order[pivot];
    order[pivot] = found;
    fqsi_scale_row(row.ring, &column, fqsi_ring_reciprocal(row.ring, fqsi_get(&row, 0, found)));
}

// Does the textbook's swaps for pivots [first, end) to the order of A's rows. `columns` has A's pivot columns as rows.
// Those of the range end as an identity in its pivots' rows.
FQSI_CHECKED fqs_status fqsi_order_rows(size_t *order, fqsi_call *call, const fqs_mat *columns, size_t first,
                                        size_t end) {
    if (end - first == 1)
        fqsi_swap_up_pivot(order, columns, first);
    if (end - first <= 1)
        return FQS_OK;
    const size_t half = (end - first + 1) / 2, middle = first + (half > 64 ? half / 64 * 64 : half);
    const fqs_mat earlier = fqsi_row_range(columns, first, middle), later = fqsi_row_range(columns, middle, end);
    FQSI_TRY(fqsi_order_rows(order, call, columns, first, middle));
    FQSI_TRY(fqsi_subtract_by_columns(&later, call, &later, order + first, &earlier));
    FQSI_TRY(fqsi_order_rows(order, call, columns, middle, end));
    if (end == columns->rows) // no column is left for these to clear
        return FQS_OK;
    return fqsi_subtract_by_columns(&earlier, call, &earlier, order + middle, &later);
}

// A's rows as a temporary, after the textbook's swaps for these pivot columns.
FQSI_CHECKED fqs_status fqsi_swapped_rows(fqs_mat *swapped, fqsi_call *call, const fqs_mat *a, const size_t *pivots,
                                          size_t rank) {
    const fqsi_mark mark = fqsi_take_mark(call);
    size_t *order;
    FQSI_TRY(fqsi_temporary_indices(&order, call, a->rows));
    for (size_t i = 0; i < a->rows; i++)
        order[i] = i;
    fqs_mat chosen, columns;
    FQSI_TRY(fqsi_temporary_cols(&chosen, call, a, pivots, rank));
    FQSI_TRY(fqsi_temporary_copy(&columns, call, &chosen, FQSI_TRANSPOSED));
    fqsi_discard(call, &chosen);
    FQSI_TRY(fqsi_order_rows(order, call, &columns, 0, rank));
    fqsi_discard(call, &columns);
    FQSI_TRY(fqsi_temporary(swapped, call, a->rows, a->cols));
    fqsi_select_rows(swapped, a, order);
    fqsi_release_all_but(call, mark, swapped);
    return FQS_OK;
}

/// fqs_rref with pivots only among the first `cols` columns, so that [A | B] becomes [T A | T B] with T A reduced.
/// The rank is that of those columns. The rows are those of the textbook's Gauss-Jordan elimination, which swaps each
/// pivot's row up from the first place that has one.
/// Errors: those of fqs_rref, FQS_ERR_RANGE if A has fewer columns.
FQSI_CHECKED fqs_status fqs_rref_limited(fqs_mat *r, size_t *rank, size_t *pivots, const fqs_mat *a, size_t cols) {
    FQSI_TRY(fqsi_check_alike(r, a, a));
    if (cols >= a->cols)
        return cols == a->cols ? fqs_rref(r, rank, pivots, a) : FQS_ERR_RANGE;
    FQSI_CALL call = fqsi_call_expecting(r->ring, 3 * fqsi_decomposition_work(a->rows, a->cols));
    fqs_pluq whole, echelon;
    FQSI_TRY(fqsi_decompose(&whole, &call, a, FQSI_UPRIGHT));
    size_t found = 0;
    while (found < whole.rank && whole.pivots[found] < cols)
        found++;
    if (found == whole.rank) {
        FQSI_TRY(fqsi_reduce_factors(&whole, &call));
        return fqsi_deliver_echelon(r, rank, pivots, &call, &whole);
    }
    fqsi_discard(&call, &whole.lu);
    fqs_mat swapped;
    FQSI_TRY(fqsi_swapped_rows(&swapped, &call, a, whole.pivots, found));
    const fqs_mat pivot_rows = fqsi_row_range(&swapped, 0, found), others = fqsi_row_range(&swapped, found, a->rows);
    FQSI_TRY(fqsi_rref(&echelon, &call, &pivot_rows, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_subtract_by_columns(&others, &call, &others, echelon.pivots, &echelon.lu));
    FQSI_TRY(fqsi_deliver_pivots(rank, pivots, &call, &echelon));
    fqsi_copy_rows(r, 0, &echelon.lu, 0, found);
    fqsi_copy_rows(r, found, &others, 0, others.rows);
    return FQS_OK;
}

#endif
