// Spreading a step of a call over the call's threads.
#ifndef FQSI_MATRIX_SPREAD_H
#define FQSI_MATRIX_SPREAD_H

#include "bands.h"
#include "call.h"

// The threads that a step of this many cycles can keep busy, once they have started.
static inline unsigned fqsi_useful_threads(const fqs_ring *ring, double cycles) {
    const fqsi_runner *const runner = &ring->runner;
    if (runner->seats <= 1 || cycles < 2 * runner->part_cycles)
        return 1;
    return cycles < runner->seats * runner->part_cycles ? (unsigned)(cycles / runner->part_cycles) : runner->seats;
}

// The threads to give a step. The team starts for one long step, or after the call has gone without it for so many
// short ones that starting it can add little to the time.
static inline unsigned fqsi_threads_for(fqsi_call *call, double cycles) {
    const unsigned threads = call->on_errand ? 1 : fqsi_useful_threads(call->ring, cycles);
    if (threads == 1)
        return 1;
    call->divisible_cycles += cycles;
    return cycles + call->divisible_cycles / 8 >= call->ring->runner.start_cycles ? threads : 1;
}

// Tells of work that is certain to come, so that the team may start with the first of its steps. It counts double,
// since unlike past work it can still repay the start.
static inline void fqsi_foresee_cycles(fqsi_call *call, double cycles) {
    call->divisible_cycles += 2 * cycles;
}

// The steps of an errand get no threads, and a workspace of their own.
static inline void fqsi_run_batch(fqsi_call *call, const fqsi_batch *batch) {
    const fqs_ring *const ring = call->ring;
    call->on_errand = batch->errand != NULL;
    if (batch->threads > 1)
        ring->runner.run(&call->team, &ring->runner, &ring->allocator, batch);
    else
        fqsi_run_alone(batch);
    call->on_errand = false;
}

// Work on items [first, end), such as rows, by the thread in this seat.
typedef void (*fqsi_range_work)(const void *context, size_t first, size_t end, unsigned seat);

typedef struct fqsi_ranges {
    size_t count, step;
    fqsi_range_work work;
    const void *context;
} fqsi_ranges;

static inline void fqsi_do_range(void *context, unsigned part, unsigned seat) {
    const fqsi_ranges *const ranges = (const fqsi_ranges *)context;
    const size_t first = part * ranges->step;
    ranges->work(ranges->context, first, fqsi_min(first + ranges->step, ranges->count), seat);
}

// Does the work on `count` items, in a few ranges for each thread. They start at multiples of `unit`.
static inline void fqsi_spread(fqsi_call *call, unsigned threads, size_t count, size_t unit, fqsi_range_work work,
                               const void *context) {
    if (threads == 1 || count <= unit) {
        work(context, 0, count, 0);
        return;
    }
    fqsi_ranges ranges = {count, fqsi_round_up(fqsi_ceil_div(count, (size_t)4 * threads), unit), work, context};
    const fqsi_batch batch = {threads, (unsigned)fqsi_ceil_div(count, ranges.step), fqsi_do_range, &ranges, NULL};
    fqsi_run_batch(call, &batch);
}

// About the cycles that it takes to copy a matrix which is not in the nearest caches.
static inline double fqsi_pass_cycles(const fqs_mat *m) {
    return (double)(ptrdiff_t)m->rows * (double)(ptrdiff_t)(fqsi_row_words(m) + (size_t)8 * m->ring->planes);
}

// Sets each row of `to`, or each column if it transposes, from the same row of `from`. That may be NULL where the
// operation allows it.
typedef void (*fqsi_row_operation)(const fqs_mat *to, const fqs_mat *from);

typedef struct fqsi_pass {
    fqsi_row_operation operation;
    const fqs_mat *to, *from;
    bool transposes;
} fqsi_pass;

static inline void fqsi_pass_over_rows(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_pass *const pass = (const fqsi_pass *)context;
    const fqs_mat to = pass->transposes ? fqsi_col_range(pass->to, first, end) : fqsi_row_range(pass->to, first, end);
    const fqs_mat from = fqsi_row_range(pass->from ? pass->from : pass->to, first, end);
    (void)seat;
    pass->operation(&to, pass->from ? &from : NULL);
}

// Applies an operation to a whole matrix, in bands of rows on the call's threads.
static inline void fqsi_by_rows(fqsi_call *call, fqsi_row_operation operation, const fqs_mat *to, const fqs_mat *from) {
    const fqsi_pass pass = {operation, to, from, false};
    if (call->ring->runner.seats <= 1)
        operation(to, from);
    else
        fqsi_spread(call, fqsi_threads_for(call, fqsi_pass_cycles(to)), to->rows, 8, fqsi_pass_over_rows, &pass);
}

#endif
