// Weights from the measured speed of each rank.
#ifndef FQSI_CLUSTER_BALANCE_H
#define FQSI_CLUSTER_BALANCE_H

#include "../matrix/entries.h"
#include "../multiply/multiply.h"
#include "weights.h"

// A product must take this many seconds to show a ring's full speed, and all the timed ones together take this many.
#define FQSI_SHORTEST_TRIAL 0.01
#define FQSI_ALL_TRIALS 0.1

typedef struct fqsi_trial {
    fqs_mat a, c;
    double seconds; // of the last product
} fqsi_trial;

FQSI_CHECKED fqs_status fqsi_time_trial(fqsi_trial *trial, fqsi_call *call) {
    const double start = MPI_Wtime();
    FQSI_TRY(fqsi_multiply(&trial->c, call, &trial->a, &trial->a, true, 0));
    trial->seconds = MPI_Wtime() - start;
    return FQS_OK;
}

// Finds a size at which a product takes long enough, or else the last that keeps a matrix within 16 MiB.
FQSI_CHECKED fqs_status fqsi_size_trial(fqsi_trial *trial, fqsi_call *call) {
    for (size_t n = 256;; n *= 2) {
        fqsi_release_to(call, 0);
        FQSI_TRY(fqsi_temporary(&trial->a, call, n, n));
        FQSI_TRY(fqsi_temporary(&trial->c, call, n, n));
        FQSI_TRY(fqsi_fill_at_random(&trial->a, n, NULL));
        FQSI_TRY(fqsi_time_trial(trial, call));
        FQSI_TRY(fqsi_time_trial(trial, call)); // the first pays for fresh memory
        if (trial->seconds >= FQSI_SHORTEST_TRIAL || fqsi_row_words(&trial->a) * n > FQSI_BAND_WORDS / 4)
            return FQS_OK;
    }
}

// Multiply-adds a second, in the quickest of several products.
FQSI_CHECKED fqs_status fqsi_measure_rate(double *rate, fqsi_trial *trial, fqsi_call *call) {
    double least = trial->seconds;
    for (const double end = MPI_Wtime() + FQSI_ALL_TRIALS; MPI_Wtime() < end;) {
        FQSI_TRY(fqsi_time_trial(trial, call));
        least = trial->seconds < least ? trial->seconds : least;
    }
    const fqsi_shape shape = {trial->a.rows, trial->a.rows, trial->a.rows};
    *rate = fqsi_volume(&shape) / (least + MPI_Wtick());
    return FQS_OK;
}

/// Sets the weights to the ranks' speeds. Each times products over its own object for the ring, with its instruction
/// set and threads, for about a fifth of a second.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_NO_MEMORY, FQS_ERR_MPI.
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
    return fqs_mpi_grid_set_weight(grid, rate);
}

#endif
