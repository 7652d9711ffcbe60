// What the examples share: stopping on errors, a clock, a progress bar and the peak of memory.
#ifndef DOCS_EXAMPLES_COMMON_H
#define DOCS_EXAMPLES_COMMON_H

#include <fqslice.h>

#include "../../tools/fqs/progress.h"

#include <sys/resource.h>

// An example may give up at the first error. The library never does.
static inline _Noreturn void give_up(fqs_status status) {
    fprintf(stderr, "error: %s\n", fqs_status_string(status));
    exit(EXIT_FAILURE);
}

static inline void check(fqs_status status) {
    if (status != FQS_OK)
        give_up(status);
}

// By the clock of the progress bar.
static inline double seconds(void) {
    return fqsi_seconds();
}

static inline fqs_mat new_matrix(const fqs_ring *ring, size_t rows, size_t cols) {
    fqs_mat m;
    check(fqs_mat_init(&m, ring, rows, cols));
    return m;
}

static inline long peak_mebibytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

#endif
