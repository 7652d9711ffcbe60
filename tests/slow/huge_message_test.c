// Panels and blocks above 2 GiB, on two ranks. It takes 20 GiB in all, so only `./run test slow` runs it.
#include <fqslice/mpi.h>

#include "support/fixture.h"

Test(slow, messages_above_2_gib_arrive_whole) {
    enum { INNER = 512, COLS = (1 << 26) + (1 << 20), ROWS = 65 };
    MPI_Init(NULL, NULL);
    fixture f;
    fixture_open(&f, 2);
    fqs_mpi_grid grid = {0};
    fqs_mpi_mat a = {0}, b = {0}, c = {0};
    OK(fqs_mpi_grid_init(&grid, MPI_COMM_WORLD, 2));
    OK(fqs_mpi_mat_init(&a, f.ring, ROWS, INNER, &grid));
    OK(fqs_mpi_mat_init(&b, f.ring, INNER, COLS, &grid));
    OK(fqs_mpi_mat_init(&c, f.ring, ROWS, COLS, &grid));
    OK(fqs_mat_random(&b.local, (uint64_t)grid.row));
    // Each rank's first row of A picks the last row of the other's block of B, which ends a panel.
    const size_t other = 1 - (size_t)grid.row;
    OK(fqs_mat_set(&a.local, 0, other * 256 + 255, 1));
    OK(fqs_mpi_mul(&c, &a, &b, &grid));
    fqs_mat *const theirs = adopt(&f), *const whole = adopt(&f);
    OK(fqs_mat_init(theirs, f.ring, 256, COLS));
    OK(fqs_mat_random(theirs, other));
    const fqs_mat picked = view_of(&c.local, 0, 0, 1, COLS), expected = view_of(theirs, 255, 0, 1, COLS);
    cr_assert(fqs_mat_equal(&picked, &expected));

    OK(fqs_mat_init(whole, f.ring, grid.row == 0 ? INNER : 0, COLS));
    OK(fqs_mpi_gather(whole, &b, 0, &grid));
    if (grid.row == 0) {
        const fqs_mat received = view_of(whole, 256, 0, 256, COLS);
        cr_assert(fqs_mat_equal(&received, theirs));
    }
    fqs_mpi_mat_clear(&a);
    fqs_mpi_mat_clear(&b);
    fqs_mpi_mat_clear(&c);
    fqs_mpi_grid_clear(&grid);
    fixture_close(&f);
    MPI_Finalize();
}
