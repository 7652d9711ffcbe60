// Distributed elimination and random matrices, against the serial calls.
#include "ranks.h"

enum { MOST = 5000 }; // pivots in any test

static const int fields[] = {2, 3, 9, 251, 0};

typedef enum { DENSE, ZERO, LOW_RANK, ONE_BLOCK, ONE_SLAB, SCATTERED, STAIRS, REPEATS, PROFILES } profile;

static fqs_mat *zero_matrix(fixture *f, size_t rows, size_t cols) {
    fqs_mat *const m = adopt(f);
    OK(fqs_mat_init(m, f->ring, rows, cols));
    return m;
}

static fqs_mat *drawn_matrix(fixture *f, size_t rows, size_t cols) {
    fqs_mat *const m = zero_matrix(f, rows, cols);
    OK(fqs_mat_random(m, below(f, 1 << 30)));
    return m;
}

static void draw_part(fixture *f, fqs_mat *m, size_t row, size_t col, size_t rows, size_t cols) {
    OK(fqs_mat_copy_block(m, row, col, drawn_matrix(f, rows, cols), 0, 0, rows, cols));
}

static fqs_mat *matrix_with(fixture *f, profile kind, size_t rows, size_t cols) {
    if (kind == DENSE)
        return drawn_matrix(f, rows, cols);
    if (kind == REPEATS && rows * rows * cols < 30000000)
        return matrix_of(f, dense_dependent(f, rows, cols));
    fqs_mat *const m = zero_matrix(f, rows, cols);
    if (rows == 0 || cols == 0)
        return m;
    const size_t inner = below(f, (rows < cols ? rows : cols) + 1);
    if (kind == LOW_RANK || kind == REPEATS)
        OK(fqs_mul(m, drawn_matrix(f, rows, inner), drawn_matrix(f, inner, cols)));
    if (kind == ONE_BLOCK) // all the pivots are in the last rank's block
        draw_part(f, m, rows - rows / 8, cols - cols / 8, rows / 8, cols / 8);
    if (kind == ONE_SLAB)
        draw_part(f, m, rows / 2, 0, rows / 50, cols);
    for (size_t i = 0; i < 2 * rows && kind == SCATTERED; i++)
        OK(fqs_mat_set(m, below(f, rows), below(f, cols), (uint32_t)below(f, f->naive.order)));
    for (size_t i = 0; i < rows && kind == STAIRS; i++) // each row's pivot is to the left of the one above
        draw_part(f, m, i, cols - (i + 1) * cols / rows, 1, (i + 1) * cols / rows);
    return m;
}

static void check_echelon_form(fixture *f, const fqs_mat *whole, fqs_mpi_grid *grid) {
    static size_t expected_pivots[MOST], pivots[MOST];
    size_t expected_rank = 0, rank = SIZE_MAX;
    fqs_mat *const expected = zero_matrix(f, whole->rows, whole->cols);
    OK(fqs_rref(expected, &expected_rank, expected_pivots, whole));
    fqs_mpi_mat a = deal(f, whole, grid);
    draw_weights(f, grid);
    fqs_mpi_mat r = deal(f, drawn_matrix(f, a.rows, a.cols), grid);
    OK(fqs_mpi_rank(&rank, &a, grid));
    cr_assert(rank == expected_rank, "rank %zu for %zu, of %zu x %zu", rank, expected_rank, a.rows, a.cols);
    rank = SIZE_MAX;
    fqs_mpi_mat *const result = below(f, 3) == 0 ? &a : &r;
    const bool asks = own_rank != 1;
    OK(fqs_mpi_rref(result, asks ? &rank : NULL, asks ? pivots : NULL, &a, grid));
    cr_assert(!asks || (rank == expected_rank && memcmp(pivots, expected_pivots, rank * sizeof *pivots) == 0));
    expect_whole(f, result, expected, grid);
    expect_whole(f, &a, result == &a ? expected : whole, grid);
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&r);
}

// Most right sides are made to have a solution.
static void check_system(fixture *f, const fqs_mat *whole, fqs_mpi_grid *grid) {
    const size_t cols = below(f, 4) == 0 ? whole->cols : awkward_size(f, 200);
    fqs_mat *const right = drawn_matrix(f, whole->rows, cols), *const expected = drawn_matrix(f, whole->cols, cols);
    if (below(f, 4) > 0)
        OK(fqs_mul(right, whole, drawn_matrix(f, whole->cols, cols)));
    fqs_mpi_mat a = deal(f, whole, grid), b = deal(f, right, grid);
    draw_weights(f, grid);
    fqs_mpi_mat x = deal(f, expected, grid);
    fqs_mpi_mat *const result = a.rows == a.cols && below(f, 2) ? &b : &x;
    if (result == &b)
        OK(fqs_mat_copy(expected, right));
    EXPECT_STATUS(fqs_mpi_solve(result, &a, &b, grid), fqs_solve(expected, whole, right));
    expect_whole(f, result, expected, grid);
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&b);
    fqs_mpi_mat_clear(&x);
}

static void check_elimination(fixture *f, fqs_mpi_grid *grid, profile kind, size_t rows, size_t cols) {
    const fqs_mat *const whole = matrix_with(f, kind, rows, cols);
    check_echelon_form(f, whole, grid);
    check_system(f, whole, grid);
    sweep(f);
}

static void check_shapes_and_profiles(fixture *f, fqs_mpi_grid *grid) {
    static const size_t shapes[][2] = {{0, 0}, {0, 70}, {70, 0}, {1, 1}, {1, 500}, {500, 1}, {1500, 90}, {40, 2500}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        check_elimination(f, grid, below(f, 2) ? DENSE : (profile)below(f, PROFILES), shapes[i][0], shapes[i][1]);
    for (size_t round = 0; round < rounds(PROFILES); round++) {
        const size_t rows = awkward_size(f, 600) + 1;
        check_elimination(f, grid, (profile)(round % PROFILES), rows, below(f, 2) ? rows : awkward_size(f, 600) + 1);
    }
}

Test(mpi_elimination, results_equal_the_serial_ones) {
    on_every_grid(fields, check_shapes_and_profiles);
}

// These have slabs of several heights, and products that are long enough for threads.
Test(mpi_elimination, large_results_equal_the_serial_ones) {
    for (profile kind = DENSE; kind <= LOW_RANK; kind += LOW_RANK) {
        fixture f;
        fqs_mpi_grid grid = join(&f, kind == DENSE ? 2 : 3, 0);
        OK(fqs_ring_set_threads(f.ring, own_rank == 0 ? 2 : 1));
        check_elimination(&f, &grid, kind, 2200 * (size_t)ranks + 1, kind == DENSE ? MOST : 1300);
        leave(&f, &grid);
    }
}

// The textbook's method is the judge here, and not the library's serial call.
Test(mpi_elimination, a_system_with_a_known_solution) {
    fixture f;
    fqs_mpi_grid grid = join(&f, 251, 0);
    const dense a = dense_invertible(&f, 150), x = dense_random(&f, 150, 70);
    fqs_mpi_mat left = deal(&f, matrix_of(&f, a), &grid),
                right = deal(&f, matrix_of(&f, dense_product(&f, a, x)), &grid);
    OK(fqs_mpi_solve(&right, &left, &right, &grid));
    expect_whole(&f, &right, matrix_of(&f, x), &grid);
    fqs_mpi_mat_clear(&left);
    fqs_mpi_mat_clear(&right);
    leave(&f, &grid);
}

static void check_draws(fixture *f, fqs_mpi_grid *grid) {
    for (size_t round = 0; round < 6; round++, sweep(f)) {
        const bool invertible = round % 2;
        const size_t rows = awkward_size(f, 500), cols = invertible ? rows : awkward_size(f, 500);
        const uint64_t seed = (uint64_t)below(f, 1000) << 30;
        fqs_mat *const expected = drawn_matrix(f, rows, cols);
        fqs_mpi_mat m = deal(f, expected, grid);
        draw_weights(f, grid);
        OK((invertible ? fqs_mat_random_invertible : fqs_mat_random)(expected, seed));
        OK((invertible ? fqs_mpi_mat_random_invertible : fqs_mpi_mat_random)(&m, seed, grid));
        expect_whole(f, &m, expected, grid);
        fqs_mpi_mat_clear(&m);
    }
}

Test(mpi_elimination, random_matrices_equal_the_serial_ones) {
    on_every_grid((const int[]){2, 3, 8, 9, 251, ZMOD(8), 0}, check_draws);
}

Test(mpi_elimination, a_mistake_on_one_rank_reaches_all) {
    fixture f, z4;
    fqs_mpi_grid grid = join(&f, 3, 0);
    fixture_open(&z4, ZMOD(4));
    const bool culprit = own_rank == ranks - 1;
    size_t rank = 77;
    const fqs_mat *const before = drawn_matrix(&f, 200, 200);
    fqs_mpi_mat a = deal(&f, before, &grid), narrow = deal(&f, drawn_matrix(&f, 200, 9), &grid), cleared = {0};
    fqs_mpi_mat residues = deal(&z4, drawn_matrix(&z4, 200, 200), &grid);
    EXPECT_STATUS(fqs_mpi_rank(culprit ? NULL : &rank, &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_rank(&rank, culprit ? NULL : &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_rank(&rank, &a, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_rank(&rank, &residues, &grid), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_mpi_rref(&a, &rank, NULL, culprit ? &cleared : &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_rref(&a, &rank, NULL, culprit ? &narrow : &a, &grid), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mpi_rref(&a, &rank, NULL, culprit ? &residues : &a, &grid), FQS_ERR_RING_MISMATCH);
    EXPECT_STATUS(fqs_mpi_solve(&a, &a, culprit ? NULL : &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_solve(&a, &a, culprit ? &narrow : &a, &grid), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mpi_solve(&residues, &residues, &residues, &grid), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_mpi_mat_random(culprit ? NULL : &a, 1, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_mat_random_invertible(&narrow, 1, &grid), FQS_ERR_SHAPE);
    if (ranks > 1) {
        EXPECT_STATUS(fqs_mpi_rank(&rank, culprit ? &narrow : &a, &grid), FQS_ERR_SHAPE);
        EXPECT_STATUS(fqs_mpi_mat_random(&a, culprit, &grid), FQS_ERR_SHAPE);
    }
    cr_assert(rank == 77);
    expect_whole(&f, &a, before, &grid);
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&narrow);
    fqs_mpi_mat_clear(&residues);
    leave(&f, &grid);
    fixture_close(&z4);
}

typedef enum { RANK, RREF, SOLVE, INVERTIBLE, JOBS } job;

typedef struct elimination {
    fixture f;
    fqs_mpi_grid grid;
    job which;
    fqs_mat *whole, *results[JOBS];
    fqs_mpi_mat a;
    size_t rank;
} elimination;

static fqs_status eliminate(void *context) {
    elimination *const e = context;
    e->rank = SIZE_MAX;
    switch (e->which) {
    case RANK: return fqs_mpi_rank(&e->rank, &e->a, &e->grid);
    case RREF: return fqs_mpi_rref(&e->a, &e->rank, NULL, &e->a, &e->grid);
    case SOLVE: return fqs_mpi_solve(&e->a, &e->a, &e->a, &e->grid);
    default: return fqs_mpi_mat_random_invertible(&e->a, 5, &e->grid);
    }
}

static void check_outputs(void *context, fqs_status status) {
    elimination *const e = context;
    const fqs_mat *const expected = status == FQS_OK ? e->results[e->which] : e->whole;
    const fqs_mat block = view_of(expected, e->a.first_row, e->a.first_col, e->a.local.rows, e->a.local.cols);
    cr_assert(fqs_mat_equal(&e->a.local, &block), "job %d, status %d", (int)e->which, (int)status);
    cr_assert(e->rank == (status == FQS_OK && e->which <= RREF ? 200 : SIZE_MAX));
    if (status == FQS_OK)
        OK(fqs_mpi_scatter(&e->a, e->whole, 0, &e->grid));
}

Test(mpi_elimination, an_interruption_on_one_rank_reaches_all) {
    enum { N = 384 };
    elimination e;
    e.grid = join(&e.f, 3, 0);
    e.whole = e.results[RANK] = zero_matrix(&e.f, N, N);
    OK(fqs_mul(e.whole, drawn_matrix(&e.f, N, 200), drawn_matrix(&e.f, 200, N)));
    for (job which = RREF; which < JOBS; which++)
        e.results[which] = zero_matrix(&e.f, N, N);
    OK(fqs_rref(e.results[RREF], NULL, NULL, e.whole));
    OK(fqs_solve(e.results[SOLVE], e.whole, e.whole));
    OK(fqs_mat_random_invertible(e.results[INVERTIBLE], 5));
    e.a = deal(&e.f, e.whole, &e.grid);
    for (e.which = RANK; e.which < JOBS; e.which++)
        interrupt_everywhere(&e.f, &(interruption){eliminate, check_outputs, &e});
    fqs_mpi_mat_clear(&e.a);
    leave(&e.f, &e.grid);
}

// The peak counts the input and the result. Tall and wide matrices must not gather anywhere either.
Test(mpi_elimination, memory_stays_within_four_shares) {
    static const size_t shapes[][2] = {{6144, 6144}, {150000, 256}, {384, 100000}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        fixture f;
        fqs_mpi_grid grid = join(&f, 2, i == 1 ? ranks : 1);
        fqs_mpi_mat a = {0};
        OK(fqs_mpi_mat_init(&a, f.ring, shapes[i][0], shapes[i][1], &grid));
        OK(fqs_mpi_mat_random(&a, i, &grid));
        OK(fqs_mpi_rref(&a, NULL, NULL, &a, &grid));
        const size_t share = a.rows * a.cols / 8 / (size_t)ranks, kernels_blocks = 1 << 21;
        cr_assert(f.ledger.peak <= 4 * share + kernels_blocks, "%zu bytes for a share of %zu", f.ledger.peak, share);
        fqs_mpi_mat_clear(&a);
        leave(&f, &grid);
    }
}
