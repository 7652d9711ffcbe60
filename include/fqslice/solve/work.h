// How much work a call of eliminations and products expects, in multiply-adds, so that it can report its progress.
#ifndef FQSI_SOLVE_WORK_H
#define FQSI_SOLVE_WORK_H

#include "../multiply/multiply.h"

// Multiply-adds to decompose a matrix of full rank.
static inline double fqsi_decomposition_work(size_t rows, size_t cols) {
    const double m = (double)rows, n = (double)cols, rank = m < n ? m : n;
    return rank * (m * n - (m + n) * rank / 2 + rank * rank / 3);
}

// A call that expects this many multiply-adds in one decomposition, and this many after it.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_expecting(const fqs_ring *ring, double decomposition, double later) {
    fqsi_call call = fqsi_call_on(ring);
    call.progress.trusted = 0.95;
    call.progress.unit = 1 / (1 + decomposition + later);
    call.progress.later = later;
    return call;
}

// A call that decomposes A, and then solves with it for about this many columns.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_to_solve(const fqs_ring *ring, const fqs_mat *a, size_t columns) {
    const double rank = (double)fqsi_min(a->rows, a->cols);
    return fqsi_call_expecting(ring, fqsi_decomposition_work(a->rows, a->cols), rank * rank * (double)columns);
}

// A call of several eliminations and products, with about this many multiply-adds in all.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_of_several(const fqs_ring *ring, double work) {
    fqsi_call call = fqsi_call_expecting(ring, 0, work);
    call.progress.several = true;
    call.progress.trusted = 0.9; // such estimates are rough
    return call;
}

// Slows the progress of a call that has just learnt that about this many multiply-adds are still to come.
static inline void fqsi_expect_work(fqsi_progress *progress, double work) {
    const double left = 1 - progress->done;
    if (left > 0 && work * progress->unit > left)
        progress->unit = left / work;
}

// Lets the team start early for an elimination that takes this share of a product of this shape.
static inline void fqsi_foresee_elimination(fqsi_call *call, size_t rows, size_t cols, double share) {
    const fqsi_shape shape = {rows, fqsi_min(rows, cols), cols};
    if (call->ring->runner.seats > 1 && shape.inner > 0)
        fqsi_foresee_cycles(call, share * fqsi_choose(call->ring, &shape).cost);
}

// From this many rows on, the work within one panel is long enough to ask now and then whether to go on.
enum { FQSI_TALL_PANEL = 1 << 14 };

FQSI_CHECKED fqs_status fqsi_ask_to_go_on(fqsi_progress *progress) {
    fqsi_report(progress);
    return fqsi_progress_status(progress);
}

#endif
