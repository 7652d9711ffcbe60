// Weights from the measured speed of each rank.
#ifndef FQSI_CLUSTER_BALANCE_H
#define FQSI_CLUSTER_BALANCE_H

#include "../base/clock.h"
#include "../matrix/entries.h"
#include "../multiply/multiply.h"
#include "distributed.h"
#include "weights.h"

// In seconds: a product that shows a ring's full speed, one sample of such products, and all the samples together. A
// sample outlasts a time slice, so that a rank which must share its core is seen to be slow. On a shared machine a core
// also halves its speed now and then, often for a second, so the samples must span more than that.
#define FQSI_SHORTEST_TRIAL 0.01
#define FQSI_SHORTEST_SAMPLE 0.05
#define FQSI_ALL_SAMPLES 2.0

// The product C += A A.
typedef struct fqsi_trial {
    fqs_mat a, c;
} fqsi_trial;

// The mean time of a product, over as many as fill `length` seconds, and at least one.
FQSI_CHECKED fqs_status fqsi_sample_trial(double *seconds, fqsi_trial *trial, fqsi_call *call, double length) {
    const double start = fqsi_seconds();
    size_t products = 0;
    do {
        FQSI_TRY(fqsi_addmul(&trial->c, call, &trial->a, &trial->a));
        products++;
    } while (fqsi_seconds() <= start + length);
    *seconds = (fqsi_seconds() - start) / (double)products;
    return FQS_OK;
}

// Finds a size at which a product takes long enough, or else the last that keeps a matrix within 16 MiB. The quicker of
// two products counts, since one may be held up by fresh memory or by another process.
FQSI_CHECKED fqs_status fqsi_size_trial(fqsi_trial *trial, fqsi_call *call) {
    for (size_t n = 256;; n *= 2) {
        double first = 0, second = 0;
        fqsi_release_to(call, 0);
        FQSI_TRY(fqsi_temporary(&trial->a, call, n, n));
        FQSI_TRY(fqsi_temporary(&trial->c, call, n, n));
        FQSI_TRY(fqsi_fill_at_random(&trial->a, n, NULL));
        FQSI_TRY(fqsi_sample_trial(&first, trial, call, 0));
        FQSI_TRY(fqsi_sample_trial(&second, trial, call, 0));
        if (fqsi_lesser(first, second) >= FQSI_SHORTEST_TRIAL || fqsi_row_words(&trial->a) * n > FQSI_BAND_WORDS / 4)
            return FQS_OK;
    }
}

// Multiply-adds a second, in the best of the samples.
FQSI_CHECKED fqs_status fqsi_measure_rate(double *rate, fqsi_trial *trial, fqsi_call *call) {
    const double start = fqsi_seconds();
    double elapsed = 0, seconds = 0;
    for (*rate = 0; elapsed < FQSI_ALL_SAMPLES;) {
        FQSI_TRY(fqsi_report(&call->progress, elapsed / FQSI_ALL_SAMPLES));
        FQSI_TRY(fqsi_sample_trial(&seconds, trial, call, FQSI_SHORTEST_SAMPLE));
        *rate = fqsi_greater(*rate, fqsi_product_work(&trial->a, &trial->a) / seconds);
        elapsed = fqsi_seconds() - start;
    }
    return FQS_OK;
}

/// Sets the weights to the ranks' speeds. Each times products over its own object for the ring, with its instruction
/// set and threads. The best of up to 40 samples counts, and they are spread over two seconds.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_grid_balance(fqs_mpi_grid *grid, const fqs_ring *ring) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const fqsi_terms terms = {ring, {0, 0, 0, 0}};
    FQSI_TRY(fqsi_mpi_agree(grid->all, ring ? FQS_OK : FQS_ERR_ARGUMENT, &terms));
    if (fqsi_count_ranks(grid) == 1)
        return FQS_OK;
    FQSI_CALL call = fqsi_call_on(ring);
    fqsi_trial trial;
    double rate = 0;
    // The ranks start together, so that those on one node share its caches and memory as they will later.
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_size_trial(&trial, &call), NULL));
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_measure_rate(&rate, &trial, &call), NULL));
    FQSI_TRY(fqsi_finish_together(&call, grid));
    return fqs_mpi_grid_set_weight(grid, rate);
}

#endif
