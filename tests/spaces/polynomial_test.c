// A matrix's polynomials, on matrices whose blocks are planted; polynomials at a matrix; and long exponents.
#include "support/fixture.h"

// A polynomial is a row of coefficients, the constant first.
static dense times(fixture *f, dense p, dense q) {
    const dense shifts = dense_filled(f, p.cols, p.cols + q.cols - 1, 0);
    for (size_t i = 0; i < p.cols; i++)
        dense_paste(shifts, i, i, q);
    return dense_product(f, p, shifts);
}

static dense monic(fixture *f, size_t degree, bool power_of_x) {
    const dense p = power_of_x ? dense_filled(f, 1, degree + 1, 0) : dense_random(f, 1, degree + 1);
    p.entries[degree] = 1;
    return p;
}

static void expect_polynomials(fixture *f, dense a, dense characteristic, dense minimal) {
    const fqs_mat *const m = operand_of(f, a);
    const dense found = dense_filled(f, 1, a.rows + 1, 0);
    size_t degree = SIZE_MAX;
    OK(fqs_charpoly(found.entries, m));
    EXPECT_ENTRIES(f, matrix_of(f, found), characteristic);
    OK(fqs_minpoly(found.entries, &degree, m));
    EXPECT_ENTRIES(f, matrix_of(f, dense_part(f, found, 0, 0, 1, degree + 1)), minimal);
}

// Companion matrices, each of whose polynomials divides the next. They grow at one block in `rarity`, by up to `step`.
static void check_planted(fixture *f, size_t most, size_t rarity, size_t step, bool nilpotent) {
    const dense a = dense_filled(f, most, most, 0);
    dense characteristic = monic(f, 0, true), minimal = characteristic;
    size_t n = 0;
    for (;;) {
        const dense next =
            n == 0 || below(f, rarity) == 0 ? times(f, minimal, monic(f, 1 + below(f, step), nilpotent)) : minimal;
        const size_t degree = next.cols - 1;
        if (n + degree > most)
            break;
        for (size_t j = 0; j < degree; j++) {
            if (j > 0)
                *at(a, n + j - 1, n + j) = 1;
            *at(a, n + degree - 1, n + j) = naive_neg(&f->naive, next.entries[j]);
        }
        minimal = next;
        characteristic = times(f, next, characteristic);
        n += degree;
    }
    const dense planted = dense_part(f, a, 0, 0, n, n);
    expect_polynomials(f, below(f, 4) ? dense_in_random_basis(f, planted) : planted, characteristic, minimal);
    sweep(f);
}

static void check_structures(fixture *f) {
    const size_t most = f->naive.degree == 1 ? 400 : 150;
    for (size_t round = 0; round < rounds(24); round++) {
        const size_t n = round < 3 ? round : round % 2 ? awkward_size(f, most) : most - below(f, 50);
        const size_t rarity = (size_t)1 << below(f, 8), step = round % 6 == 4 ? n : (size_t)1 << below(f, 7);
        take_next_tier(f);
        check_planted(f, n, rarity, step, round % 5 == 0);
    }
}

Test(polynomial, planted_ones_come_back) {
    for_each_ring(sample_fields, check_structures);
}

static void check_evaluation(fixture *f) {
    for (size_t count = 0; count < 3 + rounds(20); count++, sweep(f)) {
        const size_t n = below(f, 9);
        const dense a = dense_random(f, n, n), p = dense_random(f, 1, count);
        dense expected = dense_filled(f, n, n, 0);
        for (size_t j = count; j-- > 0;) {
            expected = dense_product(f, expected, a);
            for (size_t i = 0; i < n; i++)
                *at(expected, i, i) = naive_add(&f->naive, *at(expected, i, i), p.entries[j]);
        }
        fqs_mat *const m = operand_of(f, a);
        EXPECT_STATUS(fqs_evaluate(m, m, &f->naive.order, 1), FQS_ERR_RANGE);
        OK(fqs_evaluate(m, m, p.entries, count));
        EXPECT_ENTRIES(f, m, expected);
    }
}

Test(polynomial, evaluation_matches_horner) {
    for_each_ring(sample_rings, check_evaluation);
}

static void check_long_exponents(fixture *f) {
    const dense a = dense_invertible(f, 4);
    const uint64_t words[4] = {fqsi_next_random(&f->random_state), 0, 5, 0};
    dense expected = dense_identity(f, 4), square = a;
    for (size_t bit = 0; bit < 192; bit++, square = dense_product(f, square, square))
        if ((words[bit / 64] >> bit % 64) & 1)
            expected = dense_product(f, expected, square);
    fqs_mat *const m = operand_of(f, a), *const b = random_operand(f, 4, 4);
    OK(fqs_pow_words(b, m, words, 4, false));
    EXPECT_ENTRIES(f, b, expected);
    OK(fqs_pow_words(m, m, words, 3, true));
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, dense_of(f, m), expected)), dense_identity(f, 4));
}

Test(polynomial, exponents_have_any_length) {
    for_each_ring(sample_rings, check_long_exponents);
}
