// Who runs a batch of parts: OpenMP if the file is compiled with it, or else a team of the system's threads.
#ifndef FQSI_BASE_PARALLEL_H
#define FQSI_BASE_PARALLEL_H

#include "team.h"

#if defined(_OPENMP)
#include <omp.h>
#endif

typedef struct fqsi_runner {
    // Does a batch, and makes the call's team if *team is NULL. `run` is NULL if this program cannot have threads.
    void (*run)(fqsi_team **team, const struct fqsi_runner *runner, const fqs_allocator *allocator,
                const fqsi_batch *batch);
    void (*dismiss)(fqsi_team *team);
    unsigned seats;      // the most threads on one batch
    double part_cycles;  // of work that repays handing it to a thread
    double start_cycles; // of work that repays starting the first helper
} fqsi_runner;

#if defined(_OPENMP)

static inline void fqsi_run_on_openmp(fqsi_team **team, const fqsi_runner *runner, const fqs_allocator *allocator,
                                      const fqsi_batch *batch) {
    (void)team, (void)runner, (void)allocator;
#pragma omp parallel num_threads(batch->threads)
    {
        const unsigned seat = (unsigned)omp_get_thread_num();
        if (seat == 0)
            fqsi_run_errand(batch);
#pragma omp for schedule(monotonic : dynamic) nowait
        for (unsigned part = 0; part < batch->parts; part++)
            batch->work(batch->context, part, seat);
    }
}

#elif FQSI_HAS_THREADS

static inline void fqsi_run_on_threads(fqsi_team **team, const fqsi_runner *runner, const fqs_allocator *allocator,
                                       const fqsi_batch *batch) {
    if (!*team)
        *team = fqsi_new_team(allocator, runner->seats);
    if (*team)
        fqsi_run_on_team(*team, batch);
    else
        fqsi_run_alone(batch);
}

#endif

// The runner for up to this many threads. It seats no more than there are CPUs, since the rest could only slow it.
static inline fqsi_runner fqsi_runner_here(unsigned threads) {
    fqsi_runner runner = {NULL, NULL, threads, 10000, 0};
    unsigned cpus = 0;
#if defined(_OPENMP)
    runner.run = fqsi_run_on_openmp;
    cpus = (unsigned)omp_get_num_procs();
#elif FQSI_HAS_THREADS
    runner.run = fqsi_threads_are_linked() ? fqsi_run_on_threads : NULL;
    runner.dismiss = fqsi_dismiss_team;
    runner.start_cycles = 1000000;
    cpus = threads > 1 ? fqsi_count_cpus() : 1;
#endif
    if (cpus > 0 && cpus < threads)
        runner.seats = cpus;
    return runner;
}

#endif
