// What the distributed tests share. They run under mpirun, with the plain runner, on any number of ranks.
#ifndef TESTS_CLUSTER_RANKS_H
#define TESTS_CLUSTER_RANKS_H

#define FQSI_MPI_CHUNK_WORDS ((size_t)1000) // so that small matrices make several bands, and messages of several chunks
#include <fqslice/mpi.h>

#include "support/fixture.h"

extern int own_rank, ranks;

// Opens the fixture, and makes a grid of this many rows, or the squarest for 0. All ranks draw the same random numbers,
// and each takes another tier.
fqs_mpi_grid join(fixture *f, int ring, int grid_rows);
void leave(fixture *f, fqs_mpi_grid *grid);

// Runs a check over each ring of a list, on every shape of grid.
void on_every_grid(const int *rings, void (*check)(fixture *f, fqs_mpi_grid *grid));

// Equal weights, or else uneven ones of which some may be 0.
void draw_weights(fixture *f, fqs_mpi_grid *grid);

// A distributed copy, from a random root.
fqs_mpi_mat deal(fixture *f, const fqs_mat *whole, const fqs_mpi_grid *grid);
void expect_whole(fixture *f, const fqs_mpi_mat *m, const fqs_mat *expected, const fqs_mpi_grid *grid);

// Repeats an attempt while each allocation of each rank fails in turn, and then with each rank cancelling at each of
// its first reports and at its last. After every failure, `check_loss` sees that nothing is lost.
typedef struct interruption {
    fqs_status (*attempt)(void *context);
    void (*check_loss)(void *context, fqs_status status);
    void *context;
} interruption;

void interrupt_everywhere(fixture *f, const interruption *how);

#endif
