// Telling the ring's callback how far one public call has got, and hearing whether to go on.
//
// A call says how much work it expects, in a unit of its choice, and its steps count what they do. Products count their
// multiply-adds. In a call that expects nothing, the steps report nothing, and so cannot be cancelled half done.
#ifndef FQSI_RING_PROGRESS_H
#define FQSI_RING_PROGRESS_H

#include "ring.h"

// All the threads of a call share one.
typedef struct fqsi_progress {
    const fqs_ring *ring;
    double done;     // as a fraction of the expected work, which a call may exceed
    double unit;     // the fraction that one unit of work makes
    double step_end; // the fraction at which the step in hand should end
    bool finished;
    bool cancelled; // atomic
} fqsi_progress;

static inline fqsi_progress fqsi_progress_start(const fqs_ring *ring) {
    return FQSI_MAKE(fqsi_progress, ring, 0, 0, 0, false, false);
}

static inline bool fqsi_is_cancelled(const fqsi_progress *progress) {
    return __atomic_load_n(&progress->cancelled, __ATOMIC_RELAXED);
}

FQSI_CHECKED fqs_status fqsi_progress_status(const fqsi_progress *progress) {
    return fqsi_is_cancelled(progress) ? FQS_ERR_CANCELLED : FQS_OK;
}

// Says that about this much work is still to come. A later estimate counts only if it slows the progress.
static inline void fqsi_expect_work(fqsi_progress *progress, double work) {
    const double left = 1 - progress->done;
    if (left > 0 && (progress->unit == 0 || work * progress->unit > left))
        progress->unit = left / fqsi_greater(work, 1);
}

// Only the calling thread may.
static inline void fqsi_tell_callback(fqsi_progress *progress, double fraction) {
    const fqs_ring *const ring = progress->ring;
    if (ring->progress && !progress->finished && !fqsi_is_cancelled(progress) &&
        !ring->progress(ring->progress_context, fraction))
        __atomic_store_n(&progress->cancelled, true, __ATOMIC_RELAXED);
}

// Reports that at least this fraction is done. In the last twentieth, reports rise ever more slowly, so that a call
// which outlasts its estimate stays below 1.
static inline fqs_status fqsi_report(fqsi_progress *progress, double fraction) {
    const double done = progress->done = fqsi_greater(progress->done, fraction);
    fqsi_tell_callback(progress, done <= 0.95 ? done : 1 - 0.05 * 0.05 / (done - 0.9));
    return fqsi_progress_status(progress);
}

// Counts work that has been done. The other threads must count none.
static inline void fqsi_count_work(fqsi_progress *progress, double work) {
    if (progress->ring->progress && work > 0 && progress->unit > 0)
        fqsi_report(progress, progress->done + work * progress->unit);
}

// Starts a step that will take at most about this much work.
static inline void fqsi_begin_step(fqsi_progress *progress, double work) {
    progress->step_end = fqsi_lesser(progress->done + work * progress->unit, 1);
}

// Says that at most this much of the step is left. If it has skipped work, the progress makes up half of that.
FQSI_CHECKED fqs_status fqsi_step_has_left(fqsi_progress *progress, double work) {
    const double skipped = progress->step_end - work * progress->unit - progress->done;
    return skipped > 0 ? fqsi_report(progress, progress->done + skipped / 2) : fqsi_progress_status(progress);
}

// Makes the last report, which is the only one of 1.
FQSI_CHECKED fqs_status fqsi_progress_finish(fqsi_progress *progress) {
    fqsi_tell_callback(progress, 1);
    progress->finished = true;
    return fqsi_progress_status(progress);
}

#endif
