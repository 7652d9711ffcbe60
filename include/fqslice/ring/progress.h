// Telling the ring's callback how far one public call has got, and hearing whether to go on.
#ifndef FQSI_RING_PROGRESS_H
#define FQSI_RING_PROGRESS_H

#include "ring.h"

// All the threads of a call share one.
typedef struct fqsi_progress {
    const fqs_ring *ring;
    double done;    // as a fraction of the expected work, which a call may exceed
    double trusted; // the fraction up to which that expectation is taken at its word; 1 if it is exact
    double unit;    // the fraction that one multiply-add makes, in a call of many products
    double later;   // the multiply-adds that are expected after the elimination in hand
    bool several;   // whether the call may have more than one elimination
    bool told_end;
    bool cancelled; // atomic
} fqsi_progress;

static inline fqsi_progress fqsi_progress_start(const fqs_ring *ring) {
    return FQSI_MAKE(fqsi_progress, ring, 0, 1, 0, 0, false, false, false);
}

static inline bool fqsi_is_cancelled(const fqsi_progress *progress) {
    return __atomic_load_n(&progress->cancelled, __ATOMIC_RELAXED);
}

FQSI_CHECKED fqs_status fqsi_progress_status(const fqsi_progress *progress) {
    return fqsi_is_cancelled(progress) ? FQS_ERR_CANCELLED : FQS_OK;
}

// Past the trusted fraction, reports rise ever more slowly, so that a call which outlasts its estimate stays below 1.
static inline double fqsi_fraction_done(const fqsi_progress *progress) {
    const double doubted = 1 - progress->trusted, beyond = progress->done - progress->trusted;
    if (doubted == 0 && beyond > -1e-9)
        return 1;
    return beyond <= 0 ? progress->done : 1 - doubted * doubted / (doubted + beyond);
}

// Calls the callback, even if no work has been counted since the last time. Only the calling thread may.
static inline void fqsi_report(fqsi_progress *progress) {
    const fqs_ring *const ring = progress->ring;
    if (!ring->progress || fqsi_is_cancelled(progress))
        return;
    const double fraction = fqsi_fraction_done(progress);
    progress->told_end = fraction == 1;
    if (!ring->progress(ring->progress_context, fraction))
        __atomic_store_n(&progress->cancelled, true, __ATOMIC_RELAXED);
}

// Counts and reports a share of the work. That of the other threads has a share of zero.
static inline void fqsi_advance(fqsi_progress *progress, double share) {
    if (!progress->ring->progress || share <= 0)
        return;
    progress->done += share;
    fqsi_report(progress);
}

// Makes sure that the last report is 1.
FQSI_CHECKED fqs_status fqsi_progress_finish(fqsi_progress *progress) {
    progress->done = progress->trusted = 1;
    if (!progress->told_end)
        fqsi_report(progress);
    return fqsi_progress_status(progress);
}

#endif
