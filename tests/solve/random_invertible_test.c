// Random invertible matrices.
#include "support/fixture.h"

static void check_random_invertible(fixture *f) {
    for (size_t round = 0; round < rounds(3); round++, sweep(f)) {
        const size_t n = awkward_size(f, f->naive.degree == 1 ? 140 : 70);
        fqs_mat *const first = random_operand(f, n, n), *const inverse = random_operand(f, n, n);
        OK(fqs_mat_random_invertible(first, round));
        OK(fqs_inverse(inverse, first));
        EXPECT_ENTRIES(f, matrix_of(f, dense_identity(f, n)),
                       dense_product(f, dense_of(f, first), dense_of(f, inverse)));
        while (next_tier(f)) {
            fqs_mat *const again = random_operand(f, n, n);
            OK(fqs_mat_random_invertible(again, round));
            cr_assert(fqs_mat_equal(again, first));
        }
    }
    EXPECT_STATUS(fqs_mat_random_invertible(random_operand(f, 2, 3), 1), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mat_random_invertible(NULL, 1), FQS_ERR_ARGUMENT);
}

Test(random_invertible, the_seed_decides_an_invertible_matrix) {
    for_each_ring(sample_rings, check_random_invertible);
}

// Each of the 6 matrices of GL(2, 2) is expected 1000 times, give or take 29. Some of the draws need a second try.
static void check_uniformity(fixture *f) {
    fqs_mat *const m = random_operand(f, 2, 2);
    size_t counts[16] = {0};
    for (uint64_t seed = 0; seed < 6000; seed++) {
        uint8_t entries[4] = {0};
        OK(fqs_mat_random_invertible(m, seed));
        OK(fqs_mat_to_u8(entries, 2, m));
        counts[entries[0] + 2 * entries[1] + 4 * entries[2] + 8 * entries[3]]++;
    }
    for (unsigned bits = 0; bits < 16; bits++) {
        const bool invertible = ((bits & 9) == 9) != ((bits & 6) == 6);
        cr_assert(invertible ? counts[bits] > 880 && counts[bits] < 1120 : counts[bits] == 0);
    }
}

Test(random_invertible, every_matrix_is_as_likely) {
    for_each_ring((const int[]){2, 0}, check_uniformity);
}
