// The distributed rank, reduced echelon form and solution of a system. sweep.h has the method.
#ifndef FQSI_CLUSTER_ELIMINATION_ECHELON_H
#define FQSI_CLUSTER_ELIMINATION_ECHELON_H

#include "../../solve/systems.h"
#include "sweep.h"

// A call that does this rank's share of eliminating a matrix of this outline, and of solving with it for about this
// many columns.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_to_sweep(const fqs_ring *ring, const fqs_mat *outline, size_t columns,
                                                const fqs_mpi_grid *grid) {
    return fqsi_call_expecting(ring,
                               fqsi_solving_work(outline, columns) * fqs_mpi_grid_share(grid, fqsi_own_rank(grid)));
}

// Collective: fqsi_agree_on_matrix, for a matrix that must be over a field, and a right side of this many columns.
FQSI_CHECKED fqs_status fqsi_agree_to_eliminate(fqs_status own, const fqs_mat *outline, size_t columns,
                                                const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_agree_on_matrix(own, outline, columns, 0, grid));
    return fqs_ring_is_field(outline->ring) ? FQS_OK : FQS_ERR_NOT_FIELD;
}

// Collective: temporary slabs with A's pivots and echelon rows.
FQSI_CHECKED fqs_status fqsi_find_pivots_together(fqsi_dealt *dealt, fqsi_call *call, const fqs_mpi_mat *a,
                                                  const fqs_mpi_grid *grid) {
    fqsi_layout layout;
    FQSI_TRY(fqsi_survey(&layout, a, 0, grid));
    FQSI_TRY(fqsi_deal_into_slabs(dealt, call, &layout, a->cols, grid));
    return fqsi_sweep_slabs(dealt, call, FQSI_DOWNWARD, SIZE_MAX);
}

/// The rank of A, on every MPI rank. The work is shared out by the grid's weights, whatever A's blocks are. Each MPI
/// rank uses the settings of its own ring for A. With threads, MPI needs MPI_THREAD_FUNNELED.
/// Errors: those of fqs_rank; FQS_ERR_RING_MISMATCH or FQS_ERR_SHAPE if the MPI ranks differ; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_rank(size_t *rank, const fqs_mpi_mat *a, const fqs_mpi_grid *grid) {
    const fqs_mat outline = fqsi_outline_of(a);
    FQSI_TRY(fqsi_agree_to_eliminate(rank ? FQS_OK : FQS_ERR_ARGUMENT, &outline, 0, grid));
    FQSI_CALL call = fqsi_call_to_sweep(outline.ring, &outline, 0, grid);
    fqsi_dealt dealt;
    FQSI_TRY(fqsi_find_pivots_together(&dealt, &call, a, grid));
    FQSI_TRY(fqsi_finish_together(&call, grid));
    *rank = dealt.rank;
    return FQS_OK;
}

// Lists the echelon rows, from column `first_col` on, as strips of the result, and returns the number of strips. With
// NULL it only counts. Each row goes to the row of the result that its entry in the list of pivots names.
static inline size_t fqsi_list_echelon_strips(fqsi_strip *strips, const fqsi_dealt *dealt, size_t first_col) {
    const size_t *const places = dealt->pivots;
    size_t count = 0;
    for (size_t slab = 0, row = 0; slab < dealt->count; slab++)
        for (size_t i = dealt->rank_before[slab], run = 0; i < dealt->rank_before[slab + 1]; i += run, count++) {
            run = fqsi_run_length(places, i, dealt->rank_before[slab + 1]);
            const size_t held = fqsi_holds(dealt, slab) ? run : 0;
            if (strips)
                strips[count] = FQSI_MAKE(fqsi_strip, places[i], run, dealt->slabs[slab].holder,
                                          fqsi_view(&dealt->own, row, first_col, held, dealt->cols - first_col));
            row += held;
        }
    return count;
}

// Collective: makes the last report, and then fills the result with the echelon rows, and with zeros elsewhere.
FQSI_CHECKED fqs_status fqsi_deliver_echelon_rows(const fqsi_layout *result, fqsi_call *call, fqsi_dealt *dealt,
                                                  size_t first_col) {
    const size_t count = fqsi_list_echelon_strips(NULL, dealt, first_col);
    fqsi_strip *const strips = (fqsi_strip *)fqsi_temporary_array(call, count, sizeof *strips);
    FQSI_TRY(fqsi_mpi_agree(dealt->grid->all, fqsi_allocated(strips), NULL));
    FQSI_TRY(fqsi_finish_together(call, dealt->grid));
    fqsi_list_echelon_strips(strips, dealt, first_col);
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
    for (size_t slab = 0, row = 0; slab < dealt->count; slab++)
        for (size_t i = dealt->rank_before[slab]; i < dealt->rank_before[slab + 1]; i++) {
            size_t *const pivot = &dealt->pivots[i];
            if (fqsi_holds(dealt, slab))
                fqsi_set_zero_to_one(&dealt->own, row++, *pivot);
            const void *const found = bsearch(pivot, sorted, dealt->rank, sizeof *sorted, fqsi_compare_indices);
            *pivot = (size_t)((const size_t *)found - sorted);
        }
}

/// fqs_rref, where R may be A. Every MPI rank gets the rank and all the pivots, and any may pass NULL for either.
/// Each uses the settings of its own ring for R.
/// Errors: those of fqs_mpi_rank.
FQSI_CHECKED fqs_status fqs_mpi_rref(fqs_mpi_mat *r, size_t *rank, size_t *pivots, const fqs_mpi_mat *a,
                                     const fqs_mpi_grid *grid) {
    const fqs_mat form = fqsi_outline_of(r), outline = fqsi_outline_of(a);
    FQSI_TRY(fqsi_agree_to_eliminate(fqsi_check_alike(&form, &outline, &outline), &outline, 0, grid));
    FQSI_CALL call = fqsi_call_to_sweep(form.ring, &outline, (a->cols - fqsi_min(a->rows, a->cols)) / 2, grid);
    fqsi_layout result;
    fqsi_dealt dealt;
    size_t *sorted = NULL;
    FQSI_TRY(fqsi_survey(&result, r, 1, grid));
    FQSI_TRY(fqsi_find_pivots_together(&dealt, &call, a, grid));
    FQSI_TRY(fqsi_sweep_slabs(&dealt, &call, FQSI_UPWARD, SIZE_MAX));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_sort_pivots(&sorted, &call, &dealt), NULL));
    fqsi_complete_echelon_rows(&dealt, sorted);
    FQSI_TRY(fqsi_deliver_echelon_rows(&result, &call, &dealt, 0));
    if (pivots)
        fqsi_copy_indices(pivots, sorted, dealt.rank);
    if (rank)
        *rank = dealt.rank;
    return FQS_OK;
}

/// fqs_solve over a field, where X may be A or B. Each rank uses the settings of its own ring for X.
/// Errors: those of fqs_mpi_rank, FQS_ERR_INCONSISTENT.
FQSI_CHECKED fqs_status fqs_mpi_solve(fqs_mpi_mat *x, const fqs_mpi_mat *a, const fqs_mpi_mat *b,
                                      const fqs_mpi_grid *grid) {
    const fqs_mat unknowns = fqsi_outline_of(x), left = fqsi_outline_of(a), right = fqsi_outline_of(b);
    FQSI_TRY(fqsi_agree_to_eliminate(fqsi_check_system(&unknowns, &left, &right), &left, right.cols, grid));
    FQSI_CALL call = fqsi_call_to_sweep(unknowns.ring, &left, b->cols, grid);
    fqsi_layout coefficients, right_side, result;
    FQSI_TRY(fqsi_survey(&coefficients, a, 0, grid));
    FQSI_TRY(fqsi_survey(&right_side, b, 1, grid));
    FQSI_TRY(fqsi_survey(&result, x, 2, grid));
    if (a->rows == 0 || b->cols == 0) {
        FQSI_TRY(fqsi_finish_together(&call, grid));
        return fqs_mat_zero(&x->local);
    }

    // In the reduced form of [A | B], with A padded to whole words, B's part has the values of the pivots' variables.
    const size_t split = fqsi_round_up(a->cols, 64);
    fqsi_dealt dealt;
    FQSI_TRY(fqsi_deal_into_slabs(&dealt, &call, &coefficients, split + b->cols, grid));
    FQSI_TRY(fqsi_move_slabs(&dealt, &right_side, split, FQSI_INTO_STRIPS));
    FQSI_TRY(fqsi_sweep_slabs(&dealt, &call, FQSI_DOWNWARD, split));
    FQSI_TRY(fqsi_sweep_slabs(&dealt, &call, FQSI_UPWARD, split));
    return fqsi_deliver_echelon_rows(&result, &call, &dealt, split);
}

#endif
