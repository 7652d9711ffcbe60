// A matrix with more than 2^32 entries. It takes minutes and 2 GiB, so only `./run test slow` runs it.
#include "support/fixture.h"

// [I; X] [I Y] has the rank of I, and so it does with its rows in reverse order.
Test(slow, the_planted_rank_of_a_huge_matrix_is_found) {
    enum { ROWS = 66000, COLS = 66100, RANK = 4999 };
    fixture f;
    fixture_open(&f, 2);
    fqs_mat *const left = adopt(&f), *const right = adopt(&f), *const a = adopt(&f);
    OK(fqs_mat_init(left, f.ring, ROWS, RANK));
    OK(fqs_mat_init(right, f.ring, RANK, COLS));
    OK(fqs_mat_init(a, f.ring, ROWS, COLS));
    OK(fqs_mat_random(left, 1));
    OK(fqs_mat_random(right, 2));
    fqs_mat bottom = view_of(left, ROWS - RANK, 0, RANK, RANK), start = view_of(right, 0, 0, RANK, RANK);
    OK(fqs_mat_identity(&bottom));
    OK(fqs_mat_identity(&start));
    OK(fqs_mul(a, left, right));
    size_t rank = 0;
    OK(fqs_rank(&rank, a));
    cr_assert(rank == RANK, "rank %zu", rank);

    // One more entry, in the far corner, adds one to the rank: its row and its column are outside the spans.
    uint32_t corner = 0;
    OK(fqs_mat_get(&corner, a, ROWS - RANK - 1, COLS - 1));
    OK(fqs_mat_set(a, ROWS - RANK - 1, COLS - 1, corner ^ 1));
    OK(fqs_rank(&rank, a));
    cr_assert(rank == RANK + 1, "rank %zu", rank);
    fixture_close(&f);
}
