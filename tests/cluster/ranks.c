#include "ranks.h"

int own_rank, ranks;

static void leave_mpi(void) {
    MPI_Finalize();
}

static void enter_mpi(void) {
    if (ranks > 0)
        return;
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    atexit(leave_mpi);
}

fqs_mpi_grid join(fixture *f, int ring, int grid_rows) {
    enter_mpi();
    fixture_open(f, ring);
    for (int turns = 0; turns <= own_rank;)
        turns += next_tier(f);
    fqs_mpi_grid grid = {0};
    OK(fqs_mpi_grid_init(&grid, MPI_COMM_WORLD, grid_rows));
    return grid;
}

void leave(fixture *f, fqs_mpi_grid *grid) {
    fqs_mpi_grid_clear(grid);
    fixture_close(f);
}

void on_every_grid(const int *rings, void (*check)(fixture *f, fqs_mpi_grid *grid)) {
    enter_mpi();
    for (; *rings; rings++)
        for (int rows = 1; rows <= ranks; rows++) {
            if (ranks % rows != 0)
                continue;
            fixture f;
            fqs_mpi_grid grid = join(&f, *rings, rows);
            f.random_state += 1000 * (uint64_t)(ranks + 10 * rows);
            check(&f, &grid);
            leave(&f, &grid);
        }
}

void draw_weights(fixture *f, fqs_mpi_grid *grid) {
    const bool equal = below(f, 3) == 0;
    const int never_idle = (int)below(f, (size_t)ranks);
    size_t own = 1;
    for (int rank = 0; rank < ranks && !equal; rank++) {
        const size_t weight = below(f, 5) + (rank == never_idle);
        own = rank == own_rank ? weight : own;
    }
    OK(fqs_mpi_grid_set_weight(grid, (double)own));
}

fqs_mpi_mat deal(fixture *f, const fqs_mat *whole, const fqs_mpi_grid *grid) {
    const int root = (int)below(f, (size_t)ranks);
    fqs_mpi_mat m = {0};
    OK(fqs_mpi_mat_init(&m, f->ring, whole->rows, whole->cols, grid));
    OK(fqs_mpi_scatter(&m, own_rank == root ? whole : NULL, root, grid));
    return m;
}

void expect_whole(fixture *f, const fqs_mpi_mat *m, const fqs_mat *expected, const fqs_mpi_grid *grid) {
    const int root = (int)below(f, (size_t)ranks);
    fqs_mat *const whole = random_operand(f, m->rows, m->cols);
    OK(fqs_mpi_gather(own_rank == root ? whole : NULL, m, root, grid));
    cr_assert(own_rank != root || fqs_mat_equal(whole, expected), "order %u, %zu x %zu", f->naive.order, m->rows,
              m->cols);
    if (m->local.rows == 0 || m->local.cols == 0)
        return;
    const fqs_mat block = view_of(expected, m->first_row, m->first_col, m->local.rows, m->local.cols);
    cr_assert(fqs_mat_equal(&m->local, &block));
}

static void fail_each_allocation(fixture *f, const interruption *how, bool culprit) {
    for (size_t failing = 1;; failing++) {
        f->ledger.calls = 0;
        f->ledger.failing_call = culprit ? failing : 0;
        const fqs_status status = how->attempt(how->context);
        f->ledger.failing_call = 0;
        int failed = culprit && f->ledger.calls >= failing;
        MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_LOR, MPI_COMM_WORLD);
        EXPECT_STATUS(status, failed ? FQS_ERR_NO_MEMORY : FQS_OK);
        how->check_loss(how->context, status);
        if (!failed)
            return;
        failing += failing / 16; // the later ones repeat the earlier
    }
}

typedef struct reports {
    size_t count, cancelling; // the second is from 1; 0 cancels at the last
    double fraction;
} reports;

static bool hear_report(void *context, double fraction) {
    reports *const heard = context;
    cr_assert(fraction >= heard->fraction && fraction <= 1, "%g after %g", fraction, heard->fraction);
    heard->fraction = fraction;
    return heard->cancelling ? ++heard->count < heard->cancelling && fraction < 1 : fraction < 1;
}

void interrupt_everywhere(fixture *f, const interruption *how) {
    for (int culprit = 0; culprit<ranks; culprit += ranks> 3 ? ranks - 1 : 1) {
        fail_each_allocation(f, how, own_rank == culprit);
        for (size_t cancelling = 0; cancelling < 40; cancelling = 2 * cancelling + 1) {
            reports heard = {0, cancelling, 0};
            OK(fqs_ring_set_progress(f->ring, own_rank == culprit ? hear_report : NULL, &heard));
            const fqs_status status = how->attempt(how->context);
            OK(fqs_ring_set_progress(f->ring, NULL, NULL));
            EXPECT_STATUS(status, FQS_ERR_CANCELLED);
            how->check_loss(how->context, status);
        }
    }
}
