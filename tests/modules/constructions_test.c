// The dual and the two squares, beside their formulas.
#include "support/modules.h"

static dense naive_square(fixture *f, dense a, bool exterior) {
    const naive_ring *const ring = &f->naive;
    const size_t n = a.rows, pairs = exterior ? n * (n - 1) / 2 : n * (n + 1) / 2;
    const dense square = dense_filled(f, pairs, pairs, 0);
    uint32_t *entry = square.entries;
    for (size_t i = 0; i < n; i++)
        for (size_t j = i + exterior; j < n; j++)
            for (size_t k = 0; k < n; k++)
                for (size_t l = k + exterior; l < n; l++) {
                    const uint32_t crossed = l == k ? 0 : naive_mul(ring, *at(a, i, l), *at(a, j, k));
                    *entry++ = naive_add(ring, naive_mul(ring, *at(a, i, k), *at(a, j, l)),
                                         exterior ? naive_neg(ring, crossed) : crossed);
                }
    return square;
}

static void expect_square(fixture *f, size_t n, bool exterior) {
    const dense a = dense_random(f, n, n), expected = naive_square(f, a, exterior);
    fqs_mat *const square = random_operand(f, expected.rows, expected.cols);
    fqs_mat input = *operand_of(f, a);
    if (expected.rows >= n && below(f, 2)) {
        input = view_of(square, 0, 0, n, n);
        OK(fqs_mat_copy(&input, matrix_of(f, a)));
    }
    OK((exterior ? fqs_exterior_square : fqs_symmetric_square)(square, &input));
    EXPECT_ENTRIES(f, square, expected);
}

static void check_constructions(fixture *f) {
    for (size_t round = 0; round < rounds(12); round++, sweep(f)) {
        take_next_tier(f);
        const size_t n = round < 3 ? round : below(f, 18);
        expect_square(f, n, true);
        expect_square(f, n, false);
        const dense a = dense_invertible(f, n);
        fqs_mat *const dual = operand_of(f, a);
        OK(fqs_dual(dual, dual));
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, dense_transpose(f, a), dense_of(f, dual))),
                       dense_identity(f, n));
    }
}

Test(constructions, match_their_formulas) {
    for_each_ring(sample_rings, check_constructions);
}

Test(large, a_square_of_more_than_one_word) {
    fixture f;
    fixture_open(&f, 2);
    expect_square(&f, 66, true);
    fixture_close(&f);
}
