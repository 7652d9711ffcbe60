// Distributed Gauss-Jordan elimination by slabs of rows, with lookahead.
//
// A slab's holder brings it to reduced echelon form by itself, and broadcasts it. Every rank then clears the slab's
// pivot columns in its own rows, with one product. The holder of the next slab does that slab first, so that it can
// travel during the rest. No pivot is ever searched for across ranks, and no row or column is swapped.
//
// The downward sweep finds the pivots. Each is the first entry of its row that is not zero, so together they are those
// of the reduced echelon form. The upward sweep clears them in the rows of the earlier slabs. The products leave out
// the zeros at both ends of a slab, so a dense n x n matrix takes n^3 / 3 multiply-adds. One whose rows have their
// pivots in no order takes up to n^3 / 2.
#ifndef FQSI_CLUSTER_ELIMINATION_SWEEP_H
#define FQSI_CLUSTER_ELIMINATION_SWEEP_H

#include "steps.h"

// The holder has its slab already, and need not wait for the others to get it.
static inline fqsi_traffic *fqsi_traffic_at(fqsi_sweep *sweep, size_t step) {
    fqsi_slot *const slot = fqsi_slot_of(&sweep->pipeline, step);
    return fqsi_holds(sweep->dealt, fqsi_slab_at(sweep, step)) ? &slot->outgoing : &slot->incoming;
}

// Starts the broadcast of the latest slab's rows, as soon as their shape is known.
static inline void fqsi_post_rows_if_known(void *context) {
    fqsi_sweep *const sweep = (fqsi_sweep *)context;
    if (sweep->rows_posted || !fqsi_poll_traffic(&fqsi_slot_of(&sweep->pipeline, sweep->step)->incoming))
        return;
    const fqs_mat echelon = fqsi_echelon_rows_at(sweep, sweep->step);
    fqsi_start_message(fqsi_traffic_at(sweep, sweep->step), FQSI_BROADCAST, &echelon,
                       sweep->dealt->slabs[fqsi_slab_at(sweep, sweep->step)].holder);
    sweep->rows_posted = true;
}

// Collective. A holder that has failed sends a slab without pivots.
FQSI_CHECKED fqs_status fqsi_post_slab(fqsi_sweep *sweep, size_t step) {
    fqsi_pipeline *const pipeline = &sweep->pipeline;
    const size_t slab = fqsi_slab_at(sweep, step);
    size_t *const header = fqsi_header_at(sweep, step);
    FQSI_TRY(fqsi_claim_slot(pipeline, step));
    header[FQSI_SLAB_RANK] = header[FQSI_SLAB_FIRST] = header[FQSI_SLAB_END] = 0;
    if (fqsi_holds(sweep->dealt, slab) && pipeline->status == FQS_OK)
        pipeline->status = fqsi_load_slab(sweep, step);
    fqsi_traffic *const traffic = fqsi_traffic_at(sweep, step);
    fqsi_note_start(traffic, MPI_Ibcast(header, (int)sweep->header_words, FQSI_MPI_SIZE_T,
                                        sweep->dealt->slabs[slab].holder, traffic->all, fqsi_next_request(traffic)));
    sweep->step = step;
    sweep->rows_posted = false;
    fqsi_post_rows_if_known(sweep);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_await_slab(fqsi_sweep *sweep) {
    fqsi_traffic *const incoming = &fqsi_slot_of(&sweep->pipeline, sweep->step)->incoming;
    FQSI_TRY(fqsi_await_traffic(incoming));
    fqsi_post_rows_if_known(sweep);
    return fqsi_await_traffic(incoming);
}

static inline void fqsi_list_pivots(fqsi_dealt *dealt, const size_t *header, size_t slab) {
    fqsi_copy_indices(dealt->pivots + dealt->rank, header + FQSI_SLAB_PIVOTS, header[FQSI_SLAB_RANK]);
    dealt->rank += header[FQSI_SLAB_RANK];
    dealt->rank_before[slab + 1] = dealt->rank;
}

// A matrix of low rank needs less work than was expected, so progress catches up with the rows that are done.
static inline void fqsi_report_rows_done(const fqsi_sweep *sweep, size_t slab) {
    const size_t rows = sweep->heading == FQSI_DOWNWARD ? sweep->dealt->slabs[slab].top : 0;
    fqsi_report(&sweep->pipeline.call->progress, (double)rows / (double)sweep->dealt->rows);
}

FQSI_CHECKED fqs_status fqsi_run_sweep(fqsi_sweep *sweep) {
    fqsi_dealt *const dealt = sweep->dealt;
    fqsi_pipeline *const pipeline = &sweep->pipeline;
    FQSI_TRY(fqsi_post_slab(sweep, 0));
    for (size_t step = 0;; step++) {
        FQSI_TRY(fqsi_await_slab(sweep));
        if (sweep->heading == FQSI_DOWNWARD) {
            fqsi_list_pivots(dealt, fqsi_header_at(sweep, step), step);
            if (dealt->rank == dealt->cols) // the slabs that are left can have no pivot
                dealt->count = step + 1;
        }
        if (step + 1 == dealt->count)
            return FQS_OK;
        FQSI_TRY(fqsi_post_slab(sweep, step + 1));
        fqsi_report_rows_done(sweep, step);
        if (pipeline->status == FQS_OK)
            pipeline->status = fqsi_apply_slab(sweep, step, sweep->waiting);
        if (pipeline->status == FQS_OK)
            pipeline->status = fqsi_progress_status(&pipeline->call->progress);
    }
}

// Collective: one sweep over the slabs. See fqsi_sweep for `right_side`.
FQSI_CHECKED fqs_status fqsi_sweep_slabs(fqsi_dealt *dealt, fqsi_call *call, fqsi_heading heading, size_t right_side) {
    if (dealt->count == 0)
        return FQS_OK;
    const size_t most_pivots = fqsi_min(dealt->tallest, dealt->cols);
    fqsi_sweep sweep;
    sweep.dealt = dealt;
    sweep.heading = heading;
    sweep.right_side = right_side;
    sweep.header_words = FQSI_SLAB_PIVOTS + most_pivots;
    sweep.header_bytes = fqsi_round_up(sweep.header_words * sizeof(size_t), FQSI_CACHE_LINE);
    sweep.rows_posted = true;
    sweep.waiting = FQSI_MAKE(fqsi_interval, 0, heading == FQSI_DOWNWARD ? dealt->own.rows : dealt->kept);
    const fqsi_slot_size size = {
        fqsi_size_add(sweep.header_bytes, fqsi_buffer_bytes(call->ring, most_pivots, dealt->cols)), 2};
    const fqsi_mark mark = fqsi_take_mark(call);
    unsigned char *const slots = (unsigned char *)fqsi_temporary_array(call, fqsi_pipeline_bytes(&size), 1);
    FQSI_TRY(fqsi_mpi_agree(dealt->grid->all, fqsi_allocated(slots), NULL));
    fqsi_open_pipeline(&sweep.pipeline, call, slots, &size, dealt->grid);
    sweep.pipeline.after_poll = fqsi_post_rows_if_known;
    sweep.pipeline.context = &sweep;
    FQSI_TRY(fqsi_close_pipeline(&sweep.pipeline, fqsi_run_sweep(&sweep)));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
