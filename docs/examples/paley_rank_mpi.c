// The 3-rank of a Paley graph that no process holds whole: each makes its own block.
// Usage: mpirun --bind-to none paley_rank_mpi [ORDER [THREADS]], for an order of 9, 81, 729, 6561 or 59049.
#include <fqslice/mpi.h>

#include "paley.h"

int main(int argc, char **argv) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    const unsigned long order = argc > 1 ? strtoul(argv[1], NULL, 10) : 729;
    const size_t expected = paley_rank(order);
    fqs_mpi_grid grid;
    check(fqs_mpi_grid_init(&grid, MPI_COMM_WORLD, 0));
    const bool first = grid.row == 0 && grid.col == 0;
    if (!expected) {
        if (first)
            fputs("usage: paley_rank_mpi [9|81|729|6561|59049 [THREADS]]\n", stderr);
        MPI_Finalize();
        return EXIT_FAILURE;
    }
    fqs_ring *gf3 = NULL;
    progress_bar bar = {"building", seconds(), first}; // a launcher hides whether there is a terminal
    check(fqs_ring_gf(&gf3, 3));
    check(fqs_ring_set_threads(gf3, argc > 2 ? (unsigned)strtoul(argv[2], NULL, 10) : 1));
    check(fqs_ring_set_progress(gf3, draw_progress, &bar));
    // The blocks are equal, as the processes' memory is taken to be.
    fqs_mpi_mat m;
    check(fqs_mpi_mat_init(&m, gf3, order, order, &grid));
    fill_paley_block(&(paley_block){&m.local, order, m.first_row, m.first_col, &bar});

    size_t rank = 0;
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = seconds();
    bar.label = "eliminating";
    check(fqs_mpi_rank(&rank, &m, &grid));
    long peak = peak_mebibytes();
    MPI_Allreduce(MPI_IN_PLACE, &peak, 1, MPI_LONG, MPI_MAX, MPI_COMM_WORLD);
    if (first)
        printf("order %lu: rank %zu (expected %zu) in %.2f s, with at most %ld MiB on each of %d processes\n", order,
               rank, expected, seconds() - start, peak, grid.rows * grid.cols);
    fqs_mpi_mat_clear(&m);
    fqs_mpi_grid_clear(&grid);
    fqs_ring_free(gf3);
    MPI_Finalize();
    return rank == expected ? EXIT_SUCCESS : EXIT_FAILURE;
}
