// Distributed products. Runs under mpirun, with the plain runner, on any number of ranks.
#define FQSI_MPI_CHUNK_WORDS ((size_t)1000) // so that small matrices make messages of several chunks
#include <fqslice/mpi.h>

#include "support/fixture.h"

static int rank, ranks;

static void leave_mpi(void) {
    MPI_Finalize();
}

// All ranks draw the same random numbers, and each takes another tier.
static fqs_mpi_grid join(fixture *f, int ring, int grid_rows) {
    if (ranks == 0) {
        int provided = 0;
        MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        MPI_Comm_size(MPI_COMM_WORLD, &ranks);
        atexit(leave_mpi);
    }
    fixture_open(f, ring);
    for (int turns = 0; turns <= rank;)
        turns += next_tier(f);
    fqs_mpi_grid grid = {0};
    OK(fqs_mpi_grid_init(&grid, MPI_COMM_WORLD, grid_rows < 0 ? ranks : grid_rows));
    return grid;
}

static fqs_mpi_mat deal(fixture *f, const fqs_mat *whole, const fqs_mpi_grid *grid) {
    const int root = (int)below(f, (size_t)ranks);
    fqs_mpi_mat m = {0};
    OK(fqs_mpi_mat_init(&m, f->ring, whole->rows, whole->cols, grid));
    OK(fqs_mpi_scatter(&m, rank == root ? whole : NULL, root, grid));
    return m;
}

static void expect_whole(fixture *f, const fqs_mpi_mat *m, const fqs_mat *expected, const fqs_mpi_grid *grid) {
    const int root = (int)below(f, (size_t)ranks);
    fqs_mat *const whole = random_operand(f, m->rows, m->cols);
    OK(fqs_mpi_gather(rank == root ? whole : NULL, m, root, grid));
    cr_assert(rank != root || fqs_mat_equal(whole, expected), "order %u, %zu x %zu", f->naive.order, m->rows, m->cols);
    if (m->local.rows == 0 || m->local.cols == 0)
        return;
    const fqs_mat block = view_of(expected, m->first_row, m->first_col, m->local.rows, m->local.cols);
    cr_assert(fqs_mat_equal(&m->local, &block));
}

static void check_product(fixture *f, const size_t shape[3], const fqs_mpi_grid *grid) {
    fqs_mat *const a = random_operand(f, shape[0], shape[1]), *const b = random_operand(f, shape[1], shape[2]);
    fqs_mat *const c = random_operand(f, shape[0], shape[2]);
    fqs_mpi_mat x = deal(f, a, grid), y = deal(f, b, grid), z = deal(f, c, grid);
    OK(fqs_mpi_addmul(&z, &x, &y, grid));
    OK(fqs_addmul(c, a, b));
    expect_whole(f, &z, c, grid);
    OK(fqs_mpi_mul(&z, &x, &y, grid));
    OK(fqs_mul(c, a, b));
    expect_whole(f, &z, c, grid);
    if (shape[1] == shape[2]) {
        OK(fqs_mpi_addmul(&x, &x, &y, grid));
        OK(fqs_addmul(a, a, b));
        expect_whole(f, &x, a, grid);
    }
    fqs_mpi_mat_clear(&x);
    fqs_mpi_mat_clear(&y);
    fqs_mpi_mat_clear(&z);
    sweep(f);
}

Test(mpi, products_equal_the_local_ones) {
    static const int rings[] = {2, 3, 9, ZMOD(8)}, grid_rows[] = {0, 1, -1};
    static const size_t shapes[][3] = {{0, 5, 5},     {70, 0, 70},   {5, 5, 0},       {1, 1, 1},
                                       {3, 1300, 70}, {400, 65, 65}, {333, 700, 700}, {64, 513, 129}};
    for (size_t i = 0; i < COUNT_OF(rings) * COUNT_OF(grid_rows); i++) {
        fixture f;
        fqs_mpi_grid grid = join(&f, rings[i / 3], grid_rows[i % 3]);
        OK(fqs_ring_set_threads(f.ring, i == 3 ? 2 : 1));
        for (size_t s = 0; s < COUNT_OF(shapes); s++)
            check_product(&f, shapes[s], &grid);
        fqs_mpi_grid_clear(&grid);
        fixture_close(&f);
    }
}

// Blocks that grew while they were read, and views, have strides of their own.
Test(mpi, any_matrix_may_be_a_block) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 5, 0);
    for (size_t round = 0; round < 4; round++, sweep(&f)) {
        fqs_mat *const whole = random_operand(&f, 300, 300);
        fqs_mpi_mat m = deal(&f, whole, &grid);
        fqs_mat *const roomy = adopt(&f);
        OK(fqs_mat_init(roomy, f.ring, m.local.rows + 50, m.local.cols + round % 2 * 200));
        const fqs_mat dealt = m.local;
        m.local = round % 2 ? view_of(roomy, 1, 64, dealt.rows, dealt.cols) : *roomy;
        m.local.rows = dealt.rows;
        OK(round < 2 ? fqs_mat_copy(&m.local, &dealt) : fqs_mpi_scatter(&m, whole, 0, &grid));
        expect_whole(&f, &m, whole, &grid);
        OK(fqs_mpi_mul(&m, &m, &m, &grid));
        OK(fqs_mul(whole, whole, whole));
        expect_whole(&f, &m, whole, &grid);
        m.local = dealt;
        fqs_mpi_mat_clear(&m);
    }
    fqs_mpi_grid_clear(&grid);
    fixture_close(&f);
}

static bool cancel(void *context, double fraction) {
    (void)context, (void)fraction;
    return false;
}

Test(mpi, a_failure_on_one_rank_reaches_all) {
    fixture f, other;
    fqs_mpi_grid grid = join(&f, 3, 0), never = {0};
    fixture_open(&other, 5);
    const bool culprit = rank == ranks - 1;
    const fqs_mat *const before = random_operand(&f, 700, 700);
    fqs_mpi_mat a = deal(&f, before, &grid), narrow = deal(&f, random_operand(&f, 700, 9), &grid), unmade = {0};
    EXPECT_STATUS(fqs_mpi_grid_init(&never, MPI_COMM_WORLD, culprit ? ranks + 1 : 0), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, culprit ? NULL : &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, culprit ? &narrow : &a, &grid), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mpi_scatter(&a, NULL, 0, &grid), FQS_ERR_ARGUMENT);
    if (ranks > 1) {
        EXPECT_STATUS(fqs_mpi_mat_init(&unmade, culprit ? other.ring : f.ring, 5, 5, &grid), FQS_ERR_RING_MISMATCH);
        EXPECT_STATUS(fqs_mpi_mat_init(&unmade, f.ring, 5, 5 + culprit, &grid), FQS_ERR_SHAPE);
    }
    size_t failing = 0;
    for (fqs_status status = FQS_ERR_NO_MEMORY; status != FQS_OK;) {
        expect_whole(&f, &a, before, &grid);
        failing++;
        f.ledger.calls = 0;
        f.ledger.failing_call = culprit ? failing : 0;
        status = fqs_mpi_mul(&a, &a, &a, &grid);
        f.ledger.failing_call = 0;
        EXPECT_STATUS(status, status == FQS_OK ? FQS_OK : FQS_ERR_NO_MEMORY);
    }
    cr_assert(failing == 3); // the stand-in for C and the workspace fail in turn, and then nothing does
    OK(fqs_ring_set_progress(f.ring, culprit ? cancel : NULL, NULL));
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, &a, &grid), FQS_ERR_CANCELLED);
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&narrow);
    fqs_mpi_grid_clear(&grid);
    fixture_close(&f);
    fixture_close(&other);
}
