// A distributed call that goes in steps, where the messages for the next step travel while this one is computed.
//
// Even and odd steps have a slot each for their messages. A rank that fails or is cancelled stops computing, but goes
// on with the messages, for which the others are waiting. Each step carries the ranks' statuses to all of them, so they
// stop together two steps later.
#ifndef FQSI_CLUSTER_PIPELINE_H
#define FQSI_CLUSTER_PIPELINE_H

#include "../matrix/call.h"
#include "grid.h"
#include "traffic.h"

typedef struct fqsi_slot {
    unsigned char *buffer;
    fqsi_traffic incoming, outgoing; // a step waits only for the first
    int worst_status;                // among the ranks, when the step's messages began
} fqsi_slot;

typedef struct fqsi_pipeline {
    fqs_ring polling_ring; // a copy of the user's for the call, whose reports of progress keep the messages moving
    const fqs_ring *users_ring;
    fqsi_call *call;
    fqsi_slot slots[2];
    fqs_status status;                 // this rank's first failure
    void (*after_poll)(void *context); // may start more messages, unless it is NULL
    void *context;
} fqsi_pipeline;

// What one step needs at most.
typedef struct fqsi_slot_size {
    size_t bytes; // in whole cache lines
    size_t messages;
} fqsi_slot_size;

static inline size_t fqsi_slot_requests(const fqsi_slot_size *size) {
    return fqsi_requests_for(size->messages + 1, size->bytes); // one more for the statuses
}

static inline size_t fqsi_pipeline_bytes(const fqsi_slot_size *size) {
    return fqsi_size_mul(2, fqsi_size_add(size->bytes, 2 * fqsi_slot_requests(size) * sizeof(MPI_Request)));
}

static inline bool fqsi_poll_and_report(void *context, double fraction) {
    fqsi_pipeline *const pipeline = (fqsi_pipeline *)context;
    const fqs_ring *const ring = pipeline->users_ring;
    for (size_t i = 0; i < 2; i++) {
        fqsi_poll_traffic(&pipeline->slots[i].incoming);
        fqsi_poll_traffic(&pipeline->slots[i].outgoing);
    }
    if (pipeline->after_poll)
        pipeline->after_poll(pipeline->context);
    return !ring->progress || ring->progress(ring->progress_context, fraction);
}

// Lays the slots out over memory of the size that fqsi_pipeline_bytes gives. fqsi_close_pipeline must follow.
static inline void fqsi_open_pipeline(fqsi_pipeline *pipeline, fqsi_call *call, unsigned char *memory,
                                      const fqsi_slot_size *size, const fqs_mpi_grid *grid) {
    const size_t requests = fqsi_slot_requests(size);
    MPI_Request *const room = (MPI_Request *)(memory + 2 * size->bytes);
    for (size_t i = 0; i < 2; i++)
        pipeline->slots[i] =
            FQSI_MAKE(fqsi_slot, memory + i * size->bytes, fqsi_no_traffic(grid->all, room + 2 * i * requests),
                      fqsi_no_traffic(grid->all, room + (2 * i + 1) * requests), FQS_OK);
    pipeline->status = FQS_OK;
    pipeline->call = call;
    pipeline->users_ring = call->ring;
    pipeline->polling_ring = *call->ring;
    pipeline->polling_ring.progress = fqsi_poll_and_report;
    pipeline->polling_ring.progress_context = pipeline;
    pipeline->after_poll = NULL;
    call->ring = call->progress.ring = &pipeline->polling_ring;
}

static inline fqsi_slot *fqsi_slot_of(fqsi_pipeline *pipeline, size_t step) {
    return &pipeline->slots[step % 2];
}

// Collective: frees the slot for a step's messages. Fails on every rank if one had failed two steps before.
FQSI_CHECKED fqs_status fqsi_claim_slot(fqsi_pipeline *pipeline, size_t step) {
    fqsi_slot *const slot = fqsi_slot_of(pipeline, step);
    FQSI_TRY(fqsi_await_traffic(&slot->outgoing));
    FQSI_TRY((fqs_status)slot->worst_status);
    slot->worst_status = (int)pipeline->status;
    fqsi_note_start(&slot->outgoing, MPI_Iallreduce(MPI_IN_PLACE, &slot->worst_status, 1, MPI_INT, MPI_MAX,
                                                    slot->outgoing.all, fqsi_next_request(&slot->outgoing)));
    return FQS_OK;
}

// Collective: waits for the last messages, and gives all ranks one status. `steps` is what the steps came to.
FQSI_CHECKED fqs_status fqsi_close_pipeline(fqsi_pipeline *pipeline, fqs_status steps) {
    pipeline->call->ring = pipeline->call->progress.ring = pipeline->users_ring;
    bool broken = steps == FQS_ERR_MPI;
    for (size_t i = 0; i < 2; i++) {
        broken |= fqsi_await_traffic(&pipeline->slots[i].incoming) != FQS_OK;
        broken |= fqsi_await_traffic(&pipeline->slots[i].outgoing) != FQS_OK;
    }
    if (broken)
        return FQS_ERR_MPI;
    return fqsi_mpi_agree(pipeline->slots[0].incoming.all, steps != FQS_OK ? steps : pipeline->status, NULL);
}

#endif
