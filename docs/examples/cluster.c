// A balanced product that no rank holds whole, checked by Freivalds' method.
// Usage: mpirun --bind-to none cluster [N [Q [THREADS]]] multiplies N x N matrices over GF(Q).
#include <fqslice/mpi.h>

#include "common.h"

// Each rank fills its own block.
static fqs_mpi_mat random_matrix(const fqs_ring *ring, size_t rows, size_t cols, uint64_t seed,
                                 const fqs_mpi_grid *grid) {
    fqs_mpi_mat m;
    check(fqs_mpi_mat_init(&m, ring, rows, cols, grid));
    check(fqs_mat_random(&m.local, seed << 32 | (uint64_t)(grid->row * grid->cols + grid->col)));
    return m;
}

// C X = A (B X) for a random X of 64 columns.
static bool is_product(const fqs_mpi_mat *c, const fqs_mpi_mat *a, const fqs_mpi_mat *b, const fqs_mpi_grid *grid) {
    const fqs_ring *const ring = fqs_mat_ring(&c->local);
    fqs_mpi_mat x = random_matrix(ring, c->cols, 64, 0, grid), y = random_matrix(ring, c->cols, 64, 0, grid);
    check(fqs_mpi_mul(&x, c, &x, grid));
    check(fqs_mpi_mul(&y, b, &y, grid));
    check(fqs_mpi_mul(&y, a, &y, grid));
    int equal = fqs_mat_equal(&x.local, &y.local);
    MPI_Allreduce(MPI_IN_PLACE, &equal, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    fqs_mpi_mat_clear(&x);
    fqs_mpi_mat_clear(&y);
    return equal;
}

int main(int argc, char **argv) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    const size_t n = argc > 1 ? strtoul(argv[1], NULL, 10) : 4096;
    fqs_ring *ring = NULL;
    fqs_mpi_grid grid;
    check(fqs_ring_gf(&ring, argc > 2 ? (uint32_t)strtoul(argv[2], NULL, 10) : 3));
    check(fqs_ring_set_threads(ring, argc > 3 ? (unsigned)strtoul(argv[3], NULL, 10) : 1));
    check(fqs_mpi_grid_init(&grid, MPI_COMM_WORLD, 0));
    check(fqs_mpi_grid_balance(&grid, ring));
    const bool first = grid.row == 0 && grid.col == 0;
    progress_bar bar = {"multiplying", seconds() + 1, first}; // a launcher hides whether there is a terminal
    check(fqs_ring_set_progress(ring, draw_progress, &bar));

    fqs_mpi_mat a = random_matrix(ring, n, n, 1, &grid);
    fqs_mpi_mat b = random_matrix(ring, n, n, 2, &grid);
    fqs_mpi_mat c = random_matrix(ring, n, n, 3, &grid);
    double time = 1e9;
    for (int run = 0; run < 3; run++) { // the first runs pay for fresh memory and connections
        MPI_Barrier(MPI_COMM_WORLD);
        const double start = seconds();
        check(fqs_mpi_mul(&c, &a, &b, &grid));
        MPI_Barrier(MPI_COMM_WORLD);
        const double taken = seconds() - start;
        time = taken < time ? taken : time;
    }
    printf("rank (%d, %d) on %s: a %zu x %zu block, %ld MiB at the peak\n", grid.row, grid.col,
           fqs_isa_name(fqs_ring_isa(ring)), c.local.rows, c.local.cols, peak_mebibytes());
    fflush(stdout);
    const bool right = is_product(&c, &a, &b, &grid);
    if (first)
        printf("GF(%u), n = %zu, on a %d x %d grid: %.3f s, %s\n", fqs_ring_order(ring), n, grid.rows, grid.cols, time,
               right ? "checked" : "WRONG");
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&b);
    fqs_mpi_mat_clear(&c);
    fqs_mpi_grid_clear(&grid);
    fqs_ring_free(ring);
    MPI_Finalize();
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
