// The distributed rank, reduced echelon form and solution of a system. sweep.h has the method.
#ifndef FQSI_CLUSTER_ELIMINATION_ECHELON_H
#define FQSI_CLUSTER_ELIMINATION_ECHELON_H

#include "sweep.h"

// A call that does this rank's share of eliminating A, and of solving with it for about this many columns.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_to_sweep(const fqs_ring *ring, const fqs_mpi_mat *a, size_t columns,
                                                const fqs_mpi_grid *grid) {
    const size_t rows = a ? a->rows : 0, cols = a ? a->cols : 0;
    const double rank = (double)fqsi_min(rows, cols);
    const double work = fqsi_decomposition_work(rows, cols) + rank * rank * (double)columns;
    return fqsi_call_of_several(ring, work * fqs_mpi_grid_share(grid, fqsi_own_rank(grid)));
}

// Collective: checks that the ranks have valid arguments over one field, and agree on A's shape and this number.
FQSI_CHECKED fqs_status fqsi_agree_to_eliminate(const fqsi_call *call, fqs_status arguments, const fqs_mpi_mat *a,
                                                size_t number, const fqs_mpi_grid *grid) {
    const fqsi_terms terms = {call->ring, {a ? a->rows : 0, a ? a->cols : 0, number, 0}};
    FQSI_TRY(fqsi_mpi_agree(grid->all, arguments, &terms));
    return fqs_ring_is_field(call->ring) ? FQS_OK : FQS_ERR_NOT_FIELD;
}

// Collective: temporary panels with A's pivots and echelon rows.
FQSI_CHECKED fqs_status fqsi_find_pivots_together(fqsi_dealt *dealt, fqsi_call *call, const fqs_mpi_mat *a,
                                                  const fqs_mpi_grid *grid) {
    fqsi_layout layout;
    FQSI_TRY(fqsi_survey(&layout, a, 0, grid));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_temporary_panels(dealt, call, a->rows, a->cols, grid), NULL));
    FQSI_TRY(fqsi_move_panels(dealt, &layout, 0, FQSI_INTO_STRIPS));
    return fqsi_sweep_panels(dealt, call, FQSI_DOWNWARD, SIZE_MAX);
}

/// The rank of A, on every MPI rank. The work is shared out by the grid's weights, whatever A's blocks are. Each MPI
/// rank uses the settings of its own ring for A. With threads, MPI needs MPI_THREAD_FUNNELED.
/// Errors: those of fqs_rank; FQS_ERR_RING_MISMATCH or FQS_ERR_SHAPE if the MPI ranks differ; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_rank(size_t *rank, const fqs_mpi_mat *a, const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_to_sweep(fqs_mat_ring(fqsi_local_of(a)), a, 0, grid);
    FQSI_TRY(fqsi_agree_to_eliminate(&call, rank && call.ring ? FQS_OK : FQS_ERR_ARGUMENT, a, 0, grid));
    fqsi_dealt dealt;
    FQSI_TRY(fqsi_find_pivots_together(&dealt, &call, a, grid));
    FQSI_TRY(fqsi_finish_together(&call, grid));
    *rank = dealt.rank;
    return FQS_OK;
}

// Lists the echelon rows as strips, if there is room for them, and returns their number. The row of each pivot is to
// become the result's row of that index in `places`, with its columns from `first_col` on.
static inline size_t fqsi_list_echelon_strips(fqsi_strip *strips, const fqsi_dealt *dealt, const size_t *places,
                                              size_t first_col) {
    size_t count = 0;
    for (size_t panel = 0, row = 0; panel < dealt->count; panel++)
        for (size_t i = dealt->rank_before[panel], run = 0; i < dealt->rank_before[panel + 1]; i += run, count++) {
            run = fqsi_run_length(places, i, dealt->rank_before[panel + 1]);
            const size_t held = fqsi_holds(dealt, panel) ? run : 0;
            if (strips)
                strips[count] = FQSI_MAKE(fqsi_strip, places[i], run, dealt->panels[panel].holder,
                                          fqsi_view(&dealt->own, row, first_col, held, dealt->cols - first_col));
            row += held;
        }
    return count;
}

// Collective: makes the last report, and then fills the result with those strips, and with zeros elsewhere.
FQSI_CHECKED fqs_status fqsi_deliver_echelon_rows(const fqsi_layout *result, fqsi_call *call, fqsi_dealt *dealt,
                                                  const size_t *places, size_t first_col) {
    const size_t count = fqsi_list_echelon_strips(NULL, dealt, places, first_col);
    fqsi_strip *const strips = (fqsi_strip *)fqsi_temporary_array(call, count, sizeof *strips);
    FQSI_TRY(fqsi_mpi_agree(dealt->grid->all, fqsi_allocated(strips), NULL));
    FQSI_TRY(fqsi_finish_together(call, dealt->grid));
    fqsi_list_echelon_strips(strips, dealt, places, first_col);
    fqsi_by_rows(call, fqsi_assign, &result->m->local, NULL);
    return fqsi_move_strips(&dealt->courier, result, strips, count, FQSI_INTO_BLOCKS);
}

static inline int fqsi_compare_indices(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

// A temporary list of the pivots in ascending order.
FQSI_CHECKED fqs_status fqsi_sort_pivots(size_t **sorted, fqsi_call *call, const fqsi_dealt *dealt) {
    FQSI_TRY(fqsi_temporary_indices(sorted, call, dealt->rank));
    fqsi_copy_indices(*sorted, dealt->pivots, dealt->rank);
    qsort(*sorted, dealt->rank, sizeof **sorted, fqsi_compare_indices);
    return FQS_OK;
}

// Puts the ones into the pivots' columns, and turns each pivot into its place among the sorted ones.
static inline void fqsi_complete_echelon_rows(const fqsi_dealt *dealt, const size_t *sorted) {
    for (size_t panel = 0, row = 0; panel < dealt->count; panel++)
        for (size_t i = dealt->rank_before[panel]; i < dealt->rank_before[panel + 1]; i++) {
            size_t *const pivot = &dealt->pivots[i];
            if (fqsi_holds(dealt, panel))
                fqsi_set_zero_to_one(&dealt->own, row++, *pivot);
            const void *const found = bsearch(pivot, sorted, dealt->rank, sizeof *sorted, fqsi_compare_indices);
            *pivot = (size_t)((const size_t *)found - sorted);
        }
}

static inline fqs_status fqsi_check_alike_together(const fqs_mpi_mat *a, const fqs_mpi_mat *b) {
    FQSI_TRY(fqsi_check_rings(fqsi_local_of(a), fqsi_local_of(b), fqsi_local_of(b)));
    return a->rows == b->rows && a->cols == b->cols ? FQS_OK : FQS_ERR_SHAPE;
}

/// fqs_rref, where R may be A. Every MPI rank gets the rank and all the pivots, and any may pass NULL for either.
/// Each uses the settings of its own ring for R.
/// Errors: those of fqs_mpi_rank.
FQSI_CHECKED fqs_status fqs_mpi_rref(fqs_mpi_mat *r, size_t *rank, size_t *pivots, const fqs_mpi_mat *a,
                                     const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const size_t nonpivots = a ? a->cols - fqsi_min(a->rows, a->cols) : 0;
    FQSI_CALL call = fqsi_call_to_sweep(fqs_mat_ring(fqsi_local_of(r)), a, nonpivots / 2, grid);
    FQSI_TRY(fqsi_agree_to_eliminate(&call, fqsi_check_alike_together(r, a), a, 0, grid));
    fqsi_layout result;
    fqsi_dealt dealt;
    size_t *sorted = NULL;
    FQSI_TRY(fqsi_survey(&result, r, 1, grid));
    FQSI_TRY(fqsi_find_pivots_together(&dealt, &call, a, grid));
    FQSI_TRY(fqsi_sweep_panels(&dealt, &call, FQSI_UPWARD, SIZE_MAX));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_sort_pivots(&sorted, &call, &dealt), NULL));
    fqsi_complete_echelon_rows(&dealt, sorted);
    FQSI_TRY(fqsi_deliver_echelon_rows(&result, &call, &dealt, dealt.pivots, 0));
    if (pivots)
        fqsi_copy_indices(pivots, sorted, dealt.rank);
    if (rank)
        *rank = dealt.rank;
    return FQS_OK;
}

static inline fqs_status fqsi_check_system_together(const fqs_mpi_mat *x, const fqs_mpi_mat *a, const fqs_mpi_mat *b) {
    FQSI_TRY(fqsi_check_rings(fqsi_local_of(x), fqsi_local_of(a), fqsi_local_of(b)));
    return a->rows == b->rows && x->rows == a->cols && x->cols == b->cols ? FQS_OK : FQS_ERR_SHAPE;
}

/// fqs_solve over a field, where X may be A or B. Each rank uses the settings of its own ring for X.
/// Errors: those of fqs_mpi_rank, FQS_ERR_INCONSISTENT.
FQSI_CHECKED fqs_status fqs_mpi_solve(fqs_mpi_mat *x, const fqs_mpi_mat *a, const fqs_mpi_mat *b,
                                      const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const size_t columns = b ? b->cols : 0;
    FQSI_CALL call = fqsi_call_to_sweep(fqs_mat_ring(fqsi_local_of(x)), a, columns, grid);
    FQSI_TRY(fqsi_agree_to_eliminate(&call, fqsi_check_system_together(x, a, b), a, columns, grid));
    fqsi_layout left, right, result;
    FQSI_TRY(fqsi_survey(&left, a, 0, grid));
    FQSI_TRY(fqsi_survey(&right, b, 1, grid));
    FQSI_TRY(fqsi_survey(&result, x, 2, grid));
    if (a->rows == 0 || columns == 0) {
        FQSI_TRY(fqsi_finish_together(&call, grid));
        return fqs_mat_zero(&x->local);
    }

    // In the reduced form of [A | B], with A padded to whole words, B's part has the values of the pivots' variables.
    const size_t split = fqsi_round_up(a->cols, 64);
    fqsi_dealt dealt;
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_temporary_panels(&dealt, &call, a->rows, split + columns, grid), NULL));
    FQSI_TRY(fqsi_move_panels(&dealt, &left, 0, FQSI_INTO_STRIPS));
    FQSI_TRY(fqsi_move_panels(&dealt, &right, split, FQSI_INTO_STRIPS));
    FQSI_TRY(fqsi_sweep_panels(&dealt, &call, FQSI_DOWNWARD, split));
    FQSI_TRY(fqsi_sweep_panels(&dealt, &call, FQSI_UPWARD, split));
    return fqsi_deliver_echelon_rows(&result, &call, &dealt, dealt.pivots, split);
}

#endif
