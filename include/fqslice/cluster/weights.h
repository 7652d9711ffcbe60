// The ranks' weights, and sharing things out in proportion to them. The weights are kept as integers, so that every
// CPU makes the same cuts.
#ifndef FQSI_CLUSTER_WEIGHTS_H
#define FQSI_CLUSTER_WEIGHTS_H

#include "grid.h"

#include <float.h>

// The sum of the weights of ranks [first, end).
static inline uint64_t fqsi_weigh(const fqs_mpi_grid *grid, int first, int end) {
    uint64_t sum = 0;
    for (int rank = first; rank < end; rank++)
        sum += grid->weights[rank];
    return sum;
}

/// The fraction of a new matrix, and of an elimination's work, that falls to this rank; not collective. 0 if there is
/// no such rank.
static inline double fqs_mpi_grid_share(const fqs_mpi_grid *grid, int rank) {
    if (!fqsi_is_grid(grid) || rank < 0 || rank >= fqsi_count_ranks(grid))
        return 0;
    return grid->weights[rank] / (double)fqsi_weigh(grid, 0, fqsi_count_ranks(grid));
}

/// Sets the weights, for which each rank passes its own, in any unit. A rank of weight 0 gets nothing. Matrices that
/// exist keep their blocks, and work together with later ones.
/// Errors: FQS_ERR_ARGUMENT, also if a weight is negative or not finite, or if all are 0; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_grid_set_weight(fqs_mpi_grid *grid, double weight) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_mpi_agree(grid->all, weight >= 0 && weight <= DBL_MAX ? FQS_OK : FQS_ERR_ARGUMENT, NULL));
    double largest = 0;
    FQSI_TRY(fqsi_mpi_status(MPI_Allreduce(&weight, &largest, 1, MPI_DOUBLE, MPI_MAX, grid->all)));
    if (largest == 0)
        return FQS_ERR_ARGUMENT;
    const uint32_t most = UINT32_MAX / (uint32_t)fqsi_count_ranks(grid); // so that the sum has 32 bits
    const uint32_t own = (uint32_t)(weight / largest * most);
    return fqsi_mpi_status(MPI_Allgather(&own, 1, MPI_UINT32_T, grid->weights, 1, MPI_UINT32_T, grid->all));
}

typedef struct fqsi_interval {
    size_t first, end;
} fqsi_interval;

// Products are several percent faster on whole vectors, so large parts are cut at multiples of up to 512.
static inline size_t fqsi_unit_of_cuts(size_t size, int parts) {
    size_t unit = 64;
    while (unit < 512 && 16 * unit <= size / (size_t)parts)
        unit *= 2;
    return unit;
}

// Cuts [0, size) among `count` groups of `group` ranks each, which start at rank `first`, and returns the part of group
// `index`. Each takes its share of what is left. That is rounded up only if it slows this group less than rounding down
// would slow the rest.
static inline fqsi_interval fqsi_cut_by_weight(size_t size, const fqs_mpi_grid *grid, int first, int group, int count,
                                               int index) {
    const size_t unit = fqsi_unit_of_cuts(size, count);
    uint64_t weight_left = fqsi_weigh(grid, first, first + count * group);
    fqsi_interval part = {0, 0};
    for (int i = 0; i <= index; i++, first += group) {
        const uint64_t weight = fqsi_weigh(grid, first, first + group), words = fqsi_words(size - part.end) + unit / 64;
        const uint64_t units_left = fqsi_ceil_div(size - part.end, unit);
        uint64_t units = units_left; // also if no weight is left: a grid row without any has columns, but no rows
        if (weight < weight_left)
            units = (words / weight_left * weight + words % weight_left * weight / weight_left) / (unit / 64);
        part.first = part.end;
        part.end = units < units_left ? part.first + unit * (size_t)units : size;
        weight_left -= weight;
    }
    return part;
}

// The rank that has the least load for its weight, once it has taken on this one. Adds it to that rank's in `loads`.
static inline int fqsi_load_least(uint64_t *loads, uint64_t load, const fqs_mpi_grid *grid) {
    int least = 0;
    for (int rank = 1; rank < fqsi_count_ranks(grid); rank++) {
        // Stored, so that x87 rounds them as other CPUs do.
        const volatile double here = (double)(loads[rank] + load) * grid->weights[least];
        const volatile double there = (double)(loads[least] + load) * grid->weights[rank];
        least = here < there ? rank : least;
    }
    loads[least] += load;
    return least;
}

#endif
