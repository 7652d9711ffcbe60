// Random distributed matrices, with the entries that the serial calls give.
#ifndef FQSI_CLUSTER_RANDOM_H
#define FQSI_CLUSTER_RANDOM_H

#include "../solve/random_invertible.h"
#include "elimination/echelon.h"

FQSI_CHECKED fqs_status fqsi_fill_block_at_random(const fqs_mpi_mat *m, uint64_t seed, const fqs_ring *reporting) {
    return fqsi_fill_part_at_random(&m->local, m->first_row, m->first_col, m->rows, m->cols, seed, reporting);
}

FQSI_CHECKED fqs_status fqsi_agree_on_draw(const fqs_mpi_mat *m, uint64_t seed, const fqs_mpi_grid *grid) {
    const fqs_mat outline = fqsi_outline_of(m);
    return fqsi_agree_on_matrix(FQS_OK, &outline, (size_t)(seed >> 32), (size_t)(seed & UINT32_MAX), grid);
}

/// Fills m as fqs_mat_random would, however it is cut. In odd characteristic each rank must draw all the entries up to
/// its own, so it is quicker to call fqs_mat_random on `local`, with a seed for each rank.
/// Errors: those of fqs_mat_random; FQS_ERR_RING_MISMATCH, or FQS_ERR_SHAPE if the ranks differ on the shape or the
/// seed; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_mat_random(fqs_mpi_mat *m, uint64_t seed, const fqs_mpi_grid *grid) {
    fqsi_layout layout;
    FQSI_TRY(fqsi_agree_on_draw(m, seed, grid));
    FQSI_TRY(fqsi_survey(&layout, m, 0, grid));
    return fqsi_mpi_agree(grid->all, fqsi_fill_block_at_random(m, seed, m->local.ring), NULL);
}

// Collective: lists A's first independent columns, and counts them. Over Z/2^k they are independent modulo 2.
FQSI_CHECKED fqs_status fqsi_independent_cols_together(size_t **cols, size_t *count, fqsi_call *call,
                                                       const fqs_mpi_mat *a, const fqs_mpi_grid *grid) {
    const fqs_ring *const ring = call->ring;
    fqs_ring gf2;
    fqs_mpi_mat over_field = *a;
    if (!fqs_ring_is_field(ring)) {
        fqsi_residue_field(&gf2, ring);
        over_field.local.ring = call->ring = &gf2;
    }
    fqsi_dealt dealt;
    const fqs_status status = fqsi_find_pivots_together(&dealt, call, &over_field, grid);
    call->ring = call->progress.ring = ring;
    FQSI_TRY(status);
    *count = dealt.rank;
    fqsi_discard(call, &dealt.own);
    return fqsi_mpi_agree(grid->all, fqsi_sort_pivots(cols, call, &dealt), NULL);
}

// Collective: makes the last report, and then sets M to these columns of A.
FQSI_CHECKED fqs_status fqsi_select_cols_together(const fqsi_layout *m, fqsi_call *call, const fqs_mpi_mat *a,
                                                  const size_t *cols, const fqs_mpi_grid *grid) {
    fqsi_layout source;
    fqsi_dealt dealt;
    FQSI_TRY(fqsi_survey(&source, a, 0, grid));
    FQSI_TRY(fqsi_deal_into_slabs(&dealt, call, &source, a->cols, grid));
    const fqs_mat chosen = fqsi_col_range(&dealt.own, 0, m->m->cols);
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_select_cols(&chosen, call, &dealt.own, cols), NULL));
    FQSI_TRY(fqsi_finish_together(call, grid));
    return fqsi_move_slabs(&dealt, m, 0, FQSI_INTO_BLOCKS);
}

/// Fills a square matrix as fqs_mat_random_invertible would.
/// Errors: those of that and of fqs_mpi_mat_random.
FQSI_CHECKED fqs_status fqs_mpi_mat_random_invertible(fqs_mpi_mat *m, uint64_t seed, const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_agree_on_draw(m, seed, grid));
    fqsi_layout layout;
    FQSI_TRY(m->rows == m->cols ? fqsi_survey(&layout, m, 1, grid) : FQS_ERR_SHAPE);
    const fqs_mat outline = fqsi_outline_of(m);
    FQSI_CALL call = fqsi_call_to_sweep(outline.ring, &outline, 0, grid);
    fqs_mpi_mat draw;
    FQSI_TRY(fqs_mpi_mat_init(&draw, call.ring, m->rows, m->cols + FQSI_SPARE_COLUMNS, grid));
    fqsi_adopt(&call, draw.local.storage);
    const fqsi_mark mark = fqsi_take_mark(&call);
    size_t *cols = NULL, count = 0;
    do {
        fqsi_release_to(&call, mark);
        FQSI_TRY(fqsi_fill_block_at_random(&draw, fqsi_next_random(&seed), NULL)); // unreported, so it cannot fail
        FQSI_TRY(fqsi_independent_cols_together(&cols, &count, &call, &draw, grid));
    } while (count < m->rows);
    return fqsi_select_cols_together(&layout, &call, &draw, cols, grid);
}

#endif
