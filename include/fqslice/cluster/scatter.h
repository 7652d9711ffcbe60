// Between a distributed matrix and a whole one on a single rank.
#ifndef FQSI_CLUSTER_SCATTER_H
#define FQSI_CLUSTER_SCATTER_H

#include "strips.h"

static inline fqs_status fqsi_check_whole(const fqs_mat *outline, const fqs_mat *whole, int root,
                                          const fqs_mpi_grid *grid) {
    if (root < 0 || root >= fqsi_count_ranks(grid))
        return FQS_ERR_ARGUMENT;
    return root == fqsi_own_rank(grid) ? fqsi_check_alike(whole, outline, outline) : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_move_whole(const fqs_mpi_mat *m, const fqs_mat *whole, int root, fqsi_way way,
                                        const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const fqs_mat outline = fqsi_outline_of(m);
    FQSI_TRY(
        fqsi_agree_on_matrix(fqsi_check_whole(&outline, whole, root, grid), &outline, (size_t)root, (size_t)way, grid));
    FQSI_CALL call = fqsi_call_on(outline.ring);
    fqsi_layout layout;
    fqsi_courier courier;
    FQSI_TRY(fqsi_survey(&layout, m, 0, grid));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_temporary_courier(&courier, &call, m->rows, m->cols, grid), NULL));
    const fqsi_strip strip = {0, m->rows, root, root == fqsi_own_rank(grid) ? *whole : fqsi_no_matrix()};
    return fqsi_move_strips(&courier, &layout, &strip, 1, way);
}

/// Deals out a matrix that fits on the rank `root`. The other ranks ignore `whole`, which may be NULL there.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_scatter(fqs_mpi_mat *m, const fqs_mat *whole, int root, const fqs_mpi_grid *grid) {
    return fqsi_move_whole(m, whole, root, FQSI_INTO_BLOCKS, grid);
}

/// Collects m in `whole`, which the rank `root` has initialised. The other ranks ignore it.
/// Errors: those of fqs_mpi_scatter.
FQSI_CHECKED fqs_status fqs_mpi_gather(fqs_mat *whole, const fqs_mpi_mat *m, int root, const fqs_mpi_grid *grid) {
    return fqsi_move_whole(m, whole, root, FQSI_INTO_STRIPS, grid);
}

#endif
