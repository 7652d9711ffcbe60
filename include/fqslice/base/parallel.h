// Running the parts of a job side by side: on OpenMP if the file is compiled with it, or else on the system's threads.
#ifndef FQSI_BASE_PARALLEL_H
#define FQSI_BASE_PARALLEL_H

#include "thread.h"

typedef void (*fqsi_work)(void *context, unsigned part);

typedef struct fqsi_runner {
    // Does each part below `parts`, and part 0 on the calling thread. NULL if this program cannot have threads.
    void (*run)(unsigned parts, fqsi_work work, void *context);
    double least_cycles; // of work that repays a thread
} fqsi_runner;

#if defined(_OPENMP)

static inline void fqsi_run_on_openmp(unsigned parts, fqsi_work work, void *context) {
#pragma omp parallel for num_threads(parts) schedule(static, 1)
    for (unsigned part = 0; part < parts; part++)
        work(context, part);
}

static inline fqsi_runner fqsi_runner_here(void) {
    FQSI_DESCRIPTOR fqsi_runner runner = {.run = fqsi_run_on_openmp, .least_cycles = 50000};
    return runner;
}

#elif FQSI_HAS_THREADS

typedef struct fqsi_parts {
    unsigned first, end;
    fqsi_work work;
    void *context;
} fqsi_parts;

// Hands the upper half to a new thread, so that threads start each other and need no list.
static inline void fqsi_run_parts(void *argument) {
    const fqsi_parts *const all = (const fqsi_parts *)argument;
    if (all->end - all->first == 1) {
        all->work(all->context, all->first);
        return;
    }
    fqsi_parts lower = *all, upper = *all;
    lower.end = upper.first = (all->first + all->end) / 2;
    fqsi_thread thread;
    const bool started = fqsi_start_thread(&thread, fqsi_run_parts, &upper);
    fqsi_run_parts(&lower);
    if (started)
        fqsi_join_thread(&thread);
    else
        fqsi_run_parts(&upper);
}

// No thread outlives the call, so there is no pool to go stale in a forked child.
static inline void fqsi_run_on_threads(unsigned parts, fqsi_work work, void *context) {
    fqsi_parts all = {0, parts, work, context};
    fqsi_run_parts(&all);
}

static inline fqsi_runner fqsi_runner_here(void) {
    fqsi_runner runner;
    runner.run = fqsi_threads_are_linked() ? fqsi_run_on_threads : NULL;
    runner.least_cycles = 400000;
    return runner;
}

#else

static inline fqsi_runner fqsi_runner_here(void) {
    FQSI_DESCRIPTOR fqsi_runner runner = {.run = NULL, .least_cycles = 0};
    return runner;
}

#endif

#endif
