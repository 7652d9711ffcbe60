// Dealing out a matrix as rank 0 reads it. That rank's reader has a sink, which announces what is to be done next, and
// then all the ranks do it.
//
// Entries in any order are broadcast in batches, and each rank keeps its own. Rows go to the ranks a band at a time,
// and into the blocks only at the end, since some formats do not say how many rows there will be.
#ifndef FQSI_CLUSTER_FILES_DEALING_H
#define FQSI_CLUSTER_FILES_DEALING_H

#include "../../io/read.h"
#include "planes.h"

typedef enum { FQSI_ROWS_COME, FQSI_ENTRIES_COME, FQSI_PLANES_COME, FQSI_ALL_HAS_COME, FQSI_READER_ENDS } fqsi_news;

// What rank 0 announces, with the ring and the shape as far as it knows them.
typedef struct fqsi_notice {
    size_t news, count; // the count is of the rows or the entries that come
    size_t order, is_field, modulus, inferred, rows, cols;
    size_t millionths; // of the input that have been read; 0 if its size is not known
} fqsi_notice;

typedef struct fqsi_placed_entry {
    size_t row, col, value;
} fqsi_placed_entry;

enum { FQSI_ENTRIES_IN_BATCH = 1024 };

typedef struct fqsi_dealing {
    const fqs_mpi_grid *grid;
    fqsi_call *call;       // its ring is NULL until it is known
    fqs_ring *made;        // if the caller gave no ring
    fqsi_shared_file file; // its path is NULL if the input is a stream
    bool all_can_open;     // that file
    fqs_mpi_mat m;         // cleared until the shape is final
    fqsi_strip *bands;     // all so far, from the top down
    size_t band_count, band_room, rows_dealt;
    uint64_t *loads; // the rows that each rank holds
    fqsi_courier courier;
    fqsi_planes_pass pass;
    fqs_mat rows; // that rank 0 is passing on
    size_t batched;
    fqsi_placed_entry batch[FQSI_ENTRIES_IN_BATCH];
} fqsi_dealing;

// Collective: makes the ring on a rank that has none, and checks that all have the file's.
FQSI_CHECKED fqs_status fqsi_settle_ring(fqsi_dealing *dealing, const fqsi_notice *notice) {
    fqsi_call *const call = dealing->call;
    fqs_status own = FQS_OK;
    if (!call->ring) {
        own = fqsi_make_named_ring(&dealing->made, notice->order, notice->is_field != 0, (uint32_t)notice->modulus);
        call->ring = dealing->made;
        if (own == FQS_OK)
            dealing->made->inferred = notice->inferred != 0;
    }
    call->progress.ring = call->ring;
    if (own == FQS_OK) {
        dealing->loads =
            (uint64_t *)fqsi_temporary_array(call, (size_t)fqsi_count_ranks(dealing->grid), sizeof(uint64_t));
        own = fqsi_allocated(dealing->loads);
    }
    const fqsi_terms terms = {call->ring, {0, 0, 0, 0}};
    return fqsi_mpi_agree(dealing->grid->all, own, &terms);
}

// Collective: makes the matrix, unless it exists.
FQSI_CHECKED fqs_status fqsi_settle_shape(fqsi_dealing *dealing, const fqsi_notice *notice) {
    return dealing->m.local.ring
               ? FQS_OK
               : fqs_mpi_mat_init(&dealing->m, dealing->call->ring, notice->rows, notice->cols, dealing->grid);
}

// Adds a band to the list, with a temporary for its rows on the rank that has the fewest for its weight.
FQSI_CHECKED fqs_status fqsi_add_band(fqsi_dealing *dealing, size_t height, size_t cols) {
    fqsi_call *const call = dealing->call;
    if (dealing->band_count == 0)
        FQSI_TRY(fqsi_temporary_courier(&dealing->courier, call, SIZE_MAX, cols, dealing->grid));
    if (dealing->band_count == dealing->band_room) {
        dealing->band_room = 2 * dealing->band_room + 16;
        fqsi_strip *const more = (fqsi_strip *)fqsi_temporary_array(call, dealing->band_room, sizeof *more);
        FQSI_TRY(fqsi_allocated(more));
        for (size_t i = 0; i < dealing->band_count; i++)
            more[i] = dealing->bands[i];
        fqsi_discard_array(call, dealing->bands);
        dealing->bands = more;
    }
    fqsi_strip *const band = &dealing->bands[dealing->band_count++];
    const int holder = fqsi_load_least(dealing->loads, height, dealing->grid);
    *band = FQSI_MAKE(fqsi_strip, dealing->rows_dealt, height, holder, fqsi_no_matrix());
    dealing->rows_dealt += height;
    return holder == fqsi_own_rank(dealing->grid) ? fqsi_temporary(&band->rows, call, height, cols) : FQS_OK;
}

// Collective: takes the rows that rank 0 is passing on to their holder.
FQSI_CHECKED fqs_status fqsi_deal_band(fqsi_dealing *dealing, const fqsi_notice *notice) {
    FQSI_TRY(fqsi_mpi_agree(dealing->grid->all, fqsi_add_band(dealing, notice->count, notice->cols), NULL));
    const fqsi_strip *const band = &dealing->bands[dealing->band_count - 1];
    fqsi_courier *const courier = &dealing->courier;
    const int own = fqsi_own_rank(dealing->grid);
    if (own == 0 && band->holder == 0) {
        fqsi_assign(&band->rows, &dealing->rows);
    } else if (own == 0) {
        const fqs_mat packed = fqsi_matrix_over(courier->outgoing, dealing->call->ring, notice->count, notice->cols);
        fqsi_assign(&packed, &dealing->rows);
        fqsi_start_message(&courier->traffic, FQSI_SEND, &packed, band->holder);
    } else if (own == band->holder) {
        fqsi_start_message(&courier->traffic, FQSI_RECEIVE, &band->rows, 0);
    }
    return fqsi_await_traffic(&courier->traffic);
}

// Collective: broadcasts rank 0's batch, and adds each entry to its block.
FQSI_CHECKED fqs_status fqsi_deal_batch(fqsi_dealing *dealing, size_t count) {
    const fqsi_area block = fqsi_own_block(&dealing->m);
    FQSI_TRY(fqsi_mpi_status(MPI_Bcast(dealing->batch, 3 * (int)count, FQSI_MPI_SIZE_T, 0, dealing->grid->all)));
    for (const fqsi_placed_entry *entry = dealing->batch; entry < dealing->batch + count; entry++)
        if (entry->row >= block.top && entry->row < block.bottom && entry->col >= block.left &&
            entry->col < block.right)
            fqsi_add_to_entry(&dealing->m.local, entry->row - block.top, entry->col - block.left,
                              (uint32_t)entry->value);
    return FQS_OK;
}

// Collective: moves the bands, if there are any, into the blocks.
FQSI_CHECKED fqs_status fqsi_place_bands(fqsi_dealing *dealing) {
    if (dealing->band_count == 0)
        return FQS_OK;
    for (size_t i = 0; i < dealing->band_count; i++)
        if (dealing->bands[i].rows.cols > dealing->m.cols)
            fqsi_drop_first_column(&dealing->bands[i].rows);
    fqsi_layout layout;
    FQSI_TRY(fqsi_survey(&layout, &dealing->m, 0, dealing->grid));
    return fqsi_move_strips(&dealing->courier, &layout, dealing->bands, dealing->band_count, FQSI_INTO_BLOCKS);
}

// Collective: does what a notice announces.
FQSI_CHECKED fqs_status fqsi_act_on_notice(fqsi_dealing *dealing, const fqsi_notice *notice) {
    if (!dealing->loads)
        FQSI_TRY(fqsi_settle_ring(dealing, notice));
    if (notice->news != FQSI_ROWS_COME)
        FQSI_TRY(fqsi_settle_shape(dealing, notice));
    if (notice->news == FQSI_PLANES_COME)
        return fqsi_pass_over_planes(&dealing->pass, dealing->call, &dealing->file, &dealing->m, FQSI_FROM_FILE);
    if (notice->news == FQSI_ALL_HAS_COME) {
        FQSI_TRY(fqsi_place_bands(dealing));
        return fqsi_finish_together(dealing->call, dealing->grid);
    }
    const fqs_status own = fqsi_report(&dealing->call->progress, (double)notice->millionths / 1e6);
    FQSI_TRY(fqsi_mpi_agree(dealing->grid->all, own, NULL));
    return notice->news == FQSI_ROWS_COME ? fqsi_deal_band(dealing, notice) : fqsi_deal_batch(dealing, notice->count);
}

// Collective: rank 0's notice goes to all.
FQSI_CHECKED fqs_status fqsi_spread_notice(fqsi_notice *notice, const fqs_mpi_grid *grid) {
    return fqsi_mpi_status(MPI_Bcast(notice, (int)(sizeof *notice / sizeof(size_t)), FQSI_MPI_SIZE_T, 0, grid->all));
}

#endif
