// Weights, and the blocks that they give.
#include "ranks.h"

#include <math.h>

// A cut is at a whole word, or in a large matrix at up to 512 entries, which is at most an eighth of a block.
static bool is_even_part(size_t part, size_t size, int parts) {
    const double even = (double)size / parts;
    return fabs((double)part - even) <= (even < 2048 ? 128 : even / 8);
}

static void check_even_blocks(fixture *f, fqs_mpi_grid *grid) {
    for (size_t round = 0; round < 40; round++) {
        if (round == 20)
            OK(fqs_mpi_grid_set_weight(grid, 0.37));
        const size_t rows = below(f, round % 2 ? 1500 : 40000), cols = below(f, round % 2 ? 40000 : 1500);
        fqs_mpi_mat m = {0};
        OK(fqs_mpi_mat_init(&m, f->ring, rows, cols, grid));
        cr_assert(is_even_part(m.local.rows, rows, grid->rows) && is_even_part(m.local.cols, cols, grid->cols),
                  "%zu x %zu of %zu x %zu", m.local.rows, m.local.cols, rows, cols);
        fqs_mpi_mat_clear(&m);
    }
}

Test(mpi_weights, equal_weights_give_even_blocks) {
    on_every_grid((const int[]){2, 0}, check_even_blocks);
}

static void check_proportions(fixture *f, fqs_mpi_grid *grid) {
    enum { N = 12000 };
    const double weight = own_rank == 1 ? 0 : 1e300 * (1 + own_rank * own_rank);
    double total = 0;
    MPI_Allreduce(&weight, &total, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    OK(fqs_mpi_grid_set_weight(grid, weight));
    cr_assert(fabs(fqs_mpi_grid_share(grid, own_rank) - weight / total) < 1e-6);
    fqs_mpi_mat m = {0};
    OK(fqs_mpi_mat_init(&m, f->ring, N, N, grid));
    const double share = (double)m.local.rows * (double)m.local.cols / N / N;
    cr_assert(weight == 0 ? share == 0 : fabs(share - weight / total) < 0.03, "%g for %g", share, weight / total);
    fqs_mpi_mat_clear(&m);
}

Test(mpi_weights, blocks_are_in_proportion) {
    on_every_grid((const int[]){2, 0}, check_proportions);
}

static bool stop_at_second_report(void *context, double fraction) {
    (void)context;
    return fraction == 0;
}

Test(mpi_weights, bad_weights_and_failed_balancing_change_nothing) {
    fixture f, other;
    fqs_mpi_grid grid = join(&f, 3, 0);
    fixture_open(&other, 5);
    const bool culprit = own_rank == ranks - 1;
    const double bad[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        EXPECT_STATUS(fqs_mpi_grid_set_weight(&grid, culprit ? bad[i] : 1), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_grid_set_weight(&grid, 0), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_grid_set_weight(NULL, 1), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_grid_balance(&grid, culprit ? NULL : f.ring), FQS_ERR_ARGUMENT);
    if (ranks > 1) {
        EXPECT_STATUS(fqs_mpi_grid_balance(&grid, culprit ? other.ring : f.ring), FQS_ERR_RING_MISMATCH);
        f.ledger.failing_call = culprit ? f.ledger.calls + 2 : 0;
        EXPECT_STATUS(fqs_mpi_grid_balance(&grid, f.ring), FQS_ERR_NO_MEMORY);
        OK(fqs_ring_set_progress(f.ring, stop_at_second_report, NULL));
        EXPECT_STATUS(fqs_mpi_grid_balance(&grid, f.ring), FQS_ERR_CANCELLED);
    }
    cr_assert(fqs_mpi_grid_share(&grid, own_rank) == 1.0 / ranks);
    cr_assert(fqs_mpi_grid_share(&grid, ranks) == 0 && fqs_mpi_grid_share(&grid, -1) == 0);
    leave(&f, &grid);
    fixture_close(&other);
}

// How good the shares are is for the benchmark to say.
Test(mpi_weights, balancing_gives_every_rank_a_share) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 3, 0);
    fqs_mat *const whole = random_operand(&f, 900, 900);
    fqs_mpi_mat earlier = deal(&f, whole, &grid);
    OK(fqs_mpi_grid_balance(&grid, f.ring));
    double total = fqs_mpi_grid_share(&grid, own_rank);
    cr_assert(total > 0);
    MPI_Allreduce(MPI_IN_PLACE, &total, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    cr_assert(fabs(total - 1) < 1e-9);
    fqs_mpi_mat later = deal(&f, whole, &grid);
    OK(fqs_mpi_mul(&later, &earlier, &later, &grid));
    OK(fqs_mul(whole, whole, whole));
    expect_whole(&f, &later, whole, &grid);
    fqs_mpi_mat_clear(&earlier);
    fqs_mpi_mat_clear(&later);
    leave(&f, &grid);
}
