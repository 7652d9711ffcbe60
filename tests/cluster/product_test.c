// Distributed products.
#include "ranks.h"

static void check_product(fixture *f, const size_t shape[3], fqs_mpi_grid *grid, bool reweighs) {
    fqs_mat *const a = random_operand(f, shape[0], shape[1]), *const b = random_operand(f, shape[1], shape[2]);
    fqs_mat *const c = random_operand(f, shape[0], shape[2]);
    const fqs_mat *const wholes[3] = {a, b, c};
    fqs_mpi_mat dealt[3];
    for (size_t i = 0; i < 3; i++) {
        if (reweighs)
            draw_weights(f, grid);
        dealt[i] = deal(f, wholes[i], grid);
    }
    fqs_mpi_mat x = dealt[0], y = dealt[1], z = dealt[2];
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

// At first the weights are equal, and then each matrix has others.
static void check_products(fixture *f, fqs_mpi_grid *grid) {
    static const size_t shapes[][3] = {{0, 5, 5},     {70, 0, 70},   {5, 5, 0},       {1, 1, 1},
                                       {3, 1300, 70}, {400, 65, 65}, {333, 700, 700}, {64, 513, 129}};
    OK(fqs_ring_set_threads(f->ring, f->naive.order == 3 && grid->rows == 1 ? 2 : 1));
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++)
        check_product(f, shapes[i % COUNT_OF(shapes)], grid, i >= COUNT_OF(shapes));
}

Test(mpi_product, products_equal_the_local_ones) {
    on_every_grid((const int[]){2, 3, 9, 251, ZMOD(8), 0}, check_products);
}

// Blocks that grew while they were read, and views, have strides of their own.
Test(mpi_product, any_matrix_may_be_a_block) {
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
    leave(&f, &grid);
}

Test(mpi_product, a_mistake_on_one_rank_reaches_all) {
    fixture f, other;
    fqs_mpi_grid grid = join(&f, 3, 0), never = {0}, column = {0};
    fixture_open(&other, 5);
    const bool culprit = own_rank == ranks - 1;
    const fqs_mat *const before = random_operand(&f, 700, 700);
    fqs_mpi_mat a = deal(&f, before, &grid), narrow = deal(&f, random_operand(&f, 700, 9), &grid), unmade = {0};
    EXPECT_STATUS(fqs_mpi_grid_init(&never, MPI_COMM_WORLD, culprit ? ranks + 1 : 0), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, culprit ? NULL : &a, &grid), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, culprit ? &narrow : &a, &grid), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mpi_scatter(&a, NULL, 0, &grid), FQS_ERR_ARGUMENT);
    fqs_mpi_mat cropped = a;
    cropped.local.rows -= culprit;
    EXPECT_STATUS(fqs_mpi_mul(&a, &a, &cropped, &grid), FQS_ERR_SHAPE);
    if (ranks > 1) {
        EXPECT_STATUS(fqs_mpi_mat_init(&unmade, culprit ? other.ring : f.ring, 5, 5, &grid), FQS_ERR_RING_MISMATCH);
        EXPECT_STATUS(fqs_mpi_mat_init(&unmade, f.ring, 5, 5 + culprit, &grid), FQS_ERR_SHAPE);
        OK(fqs_mpi_grid_init(&column, MPI_COMM_WORLD, ranks));
        EXPECT_STATUS(fqs_mpi_mul(&a, &a, &a, &column), FQS_ERR_SHAPE);
    }
    expect_whole(&f, &a, before, &grid);
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&narrow);
    fqs_mpi_grid_clear(&column);
    leave(&f, &grid);
    fixture_close(&other);
}

typedef struct squaring {
    fixture f;
    fqs_mpi_grid grid;
    fqs_mat *whole;
    fqs_mpi_mat a;
} squaring;

static fqs_status square(void *context) {
    squaring *const s = context;
    return fqs_mpi_mul(&s->a, &s->a, &s->a, &s->grid);
}

static void check_square(void *context, fqs_status status) {
    squaring *const s = context;
    if (status == FQS_OK)
        OK(fqs_mul(s->whole, s->whole, s->whole));
    expect_whole(&s->f, &s->a, s->whole, &s->grid);
}

Test(mpi_product, an_interruption_on_one_rank_reaches_all) {
    squaring s;
    s.grid = join(&s.f, 3, 0);
    s.whole = random_operand(&s.f, 1100, 1100);
    s.a = deal(&s.f, s.whole, &s.grid);
    interrupt_everywhere(&s.f, &(interruption){square, check_square, &s});
    fqs_mpi_mat_clear(&s.a);
    leave(&s.f, &s.grid);
}
