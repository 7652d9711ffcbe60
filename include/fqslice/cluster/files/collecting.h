// Writing a distributed matrix from rank 0, whose ordinary writer fetches one band of rows after another.
#ifndef FQSI_CLUSTER_FILES_COLLECTING_H
#define FQSI_CLUSTER_FILES_COLLECTING_H

#include "../../io/write.h"
#include "../../solve/work.h"
#include "../strips.h"

#define FQSI_NO_MORE_BANDS SIZE_MAX

typedef struct fqsi_collection {
    fqsi_call *call;
    fqsi_layout layout;
    fqsi_courier courier;
    size_t band_height;
    fqs_mat room;      // for a band, on rank 0
    fqs_status status; // of the last band
} fqsi_collection;

FQSI_CHECKED fqs_status fqsi_prepare_collection(fqsi_collection *collection, fqs_format format,
                                                const fqs_mpi_grid *grid) {
    const fqs_mpi_mat *const m = collection->layout.m;
    fqsi_call *const call = collection->call;
    const fqs_format parent = fqsi_parent_format(format);
    const double passes = parent == FQS_FORMAT_MATRIX_MARKET ? 2 : 1; // it counts the entries first
    collection->band_height =
        parent == FQS_FORMAT_ALIST ? m->rows : fqsi_min(m->rows, fqsi_band_height(call->ring, m->cols));
    fqsi_expect_work(&call->progress, passes * (double)m->rows);
    collection->status = FQS_OK;
    FQSI_TRY(fqsi_temporary(&collection->room, call, fqsi_own_rank(grid) == 0 ? collection->band_height : 0, m->cols));
    return fqsi_temporary_courier(&collection->courier, call, m->rows, m->cols, grid);
}

// Collective: rank 0 names the first row of the band that it wants, and gets that band.
FQSI_CHECKED fqs_status fqsi_collect_band(fqsi_collection *collection, size_t *top) {
    MPI_Comm all = collection->courier.grid->all;
    fqsi_progress *const progress = &collection->call->progress;
    FQSI_TRY(fqsi_mpi_status(MPI_Bcast(top, 1, FQSI_MPI_SIZE_T, 0, all)));
    if (*top == FQSI_NO_MORE_BANDS)
        return FQS_OK;
    const fqsi_strip band = {*top, fqsi_min(collection->band_height, collection->layout.m->rows - *top), 0,
                             collection->room};
    fqsi_count_work(progress, (double)band.height);
    FQSI_TRY(fqsi_mpi_agree(all, fqsi_progress_status(progress), NULL));
    return fqsi_move_strips(&collection->courier, &collection->layout, &band, 1, FQSI_INTO_STRIPS);
}

static inline bool fqsi_supply_band(void *context, fqs_mat *band, size_t top) {
    fqsi_collection *const collection = (fqsi_collection *)context;
    *band = fqsi_row_range(&collection->room, 0, fqsi_min(collection->band_height, collection->layout.m->rows - top));
    collection->status = fqsi_collect_band(collection, &top);
    return collection->status == FQS_OK;
}

// Collective: writes M to rank 0's output.
FQSI_CHECKED fqs_status fqsi_write_collected(const fqs_output *out, fqsi_call *call, const fqs_mpi_mat *m,
                                             fqs_format format, const fqs_mpi_grid *grid) {
    fqsi_collection collection;
    collection.call = call;
    FQSI_TRY(fqsi_survey(&collection.layout, m, 0, grid));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_prepare_collection(&collection, format, grid), NULL));
    fqs_status written = FQS_OK;
    if (fqsi_own_rank(grid) == 0) {
        const fqs_mat outline = fqsi_outline_of(m);
        const fqsi_supplier supplier = {fqsi_supply_band, &collection};
        written = fqsi_write_supplied(out, &outline, &supplier, format);
        written = collection.status != FQS_OK ? collection.status : written;
    }
    // Rank 0 now says that it wants no more. The others have been here all along, giving it what it asked for.
    for (size_t top = 0; top != FQSI_NO_MORE_BANDS && collection.status != FQS_ERR_MPI;) {
        top = FQSI_NO_MORE_BANDS;
        collection.status = fqsi_collect_band(&collection, &top);
    }
    return collection.status == FQS_ERR_MPI ? FQS_ERR_MPI : fqsi_mpi_agree(grid->all, written, NULL);
}

#endif
