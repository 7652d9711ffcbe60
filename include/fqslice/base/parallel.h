// Running the parts of a job side by side: on OpenMP if this file is compiled with it, and otherwise on POSIX threads.
#ifndef FQSI_BASE_PARALLEL_H
#define FQSI_BASE_PARALLEL_H

#include "compiler.h"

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

#elif defined(__unix__) || defined(__APPLE__)

#include <pthread.h>

// Before 2.34, glibc has threads in a library of their own. A program that does not link it finds these NULL.
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34
static __typeof__(pthread_create) fqsi_start_thread __attribute__((weakref("pthread_create"), unused));
static __typeof__(pthread_join) fqsi_join_thread __attribute__((weakref("pthread_join"), unused));
#define FQSI_THREADS_ARE_LINKED (fqsi_start_thread && fqsi_join_thread)
#else
#define fqsi_start_thread pthread_create
#define fqsi_join_thread pthread_join
#define FQSI_THREADS_ARE_LINKED true
#endif

typedef struct fqsi_parts {
    unsigned first, end;
    fqsi_work work;
    void *context;
} fqsi_parts;

// Hands the upper half to a new thread, so that threads start each other and need no list.
static inline void *fqsi_run_parts(void *argument) {
    const fqsi_parts *const all = (const fqsi_parts *)argument;
    if (all->end - all->first == 1) {
        all->work(all->context, all->first);
        return NULL;
    }
    fqsi_parts lower = *all, upper = *all;
    lower.end = upper.first = (all->first + all->end) / 2;
    pthread_t thread;
    const bool started = fqsi_start_thread(&thread, NULL, fqsi_run_parts, &upper) == 0;
    fqsi_run_parts(&lower);
    if (started)
        fqsi_join_thread(thread, NULL);
    else
        fqsi_run_parts(&upper);
    return NULL;
}

// No thread outlives the call, so there is no pool to go stale in a forked child.
static inline void fqsi_run_on_pthreads(unsigned parts, fqsi_work work, void *context) {
    fqsi_parts all = {0, parts, work, context};
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state); // the threads use the caller's stack
    fqsi_run_parts(&all);
    pthread_setcancelstate(cancel_state, &cancel_state);
}

static inline fqsi_runner fqsi_runner_here(void) {
    fqsi_runner runner;
    runner.run = FQSI_THREADS_ARE_LINKED ? fqsi_run_on_pthreads : NULL;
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
