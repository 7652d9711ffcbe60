// Elimination on matrices that are large enough for blocks. A naive elimination would be slow there, so each result is
// checked by what proves it: factors that are triangular and multiply back.
#include "support/patterns.h"

static void expect_product(fixture *f, const fqs_mat *a, const fqs_mat *b, const fqs_mat *expected) {
    fqs_mat *const product = random_operand(f, a->rows, b->cols);
    OK(fqs_mul(product, a, b));
    cr_assert(fqs_mat_equal(product, expected), "GF(%u), %zu x %zu", f->naive.order, expected->rows, expected->cols);
}

// Whether a permutation matrix is odd. Destroys it.
static bool is_odd_permutation(dense p) {
    bool odd = false;
    for (size_t i = 0; i < p.rows; i++) {
        size_t row = i;
        while (row < p.rows && *at(p, row, i) != 1)
            row++;
        cr_assert(row < p.rows);
        odd ^= row != i;
        memmove(at(p, row, 0), at(p, i, 0), p.cols * sizeof *p.entries);
    }
    return odd;
}

// Checks A = P L U Q, which proves the rank, and returns the determinant that follows if A is square.
static uint32_t check_proof_by_factors(fixture *f, const fqs_mat *a, size_t rank) {
    fqs_pluq *pluq = NULL;
    OK(fqs_pluq_new(&pluq, a));
    cr_assert(fqs_pluq_rank(pluq) == rank);
    fqs_mat *const p = random_operand(f, a->rows, a->rows), *const l = random_operand(f, a->rows, rank);
    fqs_mat *const u = random_operand(f, rank, a->cols), *const q = random_operand(f, a->cols, a->cols);
    OK(fqs_pluq_factors(p, l, u, q, pluq));
    fqs_pluq_free(pluq);
    const dense lower = dense_of(f, l), upper = dense_of(f, u);
    const bool odd = is_odd_permutation(dense_of(f, p)) != is_odd_permutation(dense_of(f, q));
    uint32_t determinant = odd ? naive_neg(&f->naive, 1) : 1;
    for (size_t i = 0; i < rank; i++) {
        for (size_t j = 0; j <= i; j++)
            if (*at(lower, j, i) != (i == j) || (*at(upper, i, j) != 0) != (i == j))
                cr_assert_fail("GF(%u): not triangular at (%zu, %zu)", f->naive.order, i, j);
        determinant = naive_mul(&f->naive, determinant, *at(upper, i, i));
    }
    OK(fqs_mul(l, p, l));
    OK(fqs_mul(u, u, q));
    expect_product(f, l, u, a);
    return rank == a->rows ? determinant : 0;
}

static void expect_reduced(fixture *f, const fqs_mat *r, const size_t *pivots, size_t rank) {
    const dense entries = dense_of(f, r);
    for (size_t i = 0; i < r->rows; i++) {
        size_t first = 0;
        OK(fqs_first_nonzero(&first, r, i));
        cr_assert(first == (i < rank ? pivots[i] : r->cols) && (i == 0 || i >= rank || pivots[i - 1] < first));
        for (size_t j = 0; j < rank; j++)
            if (*at(entries, i, pivots[j]) != (i == j))
                cr_assert_fail("GF(%u): the column of pivot %zu is not cleared", f->naive.order, j);
    }
}

static void check_in_blocks(fixture *f, const fqs_mat *a) {
    fqs_mat *const r = random_operand(f, a->rows, a->cols), *const t = random_operand(f, a->rows, a->rows);
    size_t rank = 0, pivots[1000];
    OK(fqs_rref_transform(r, t, &rank, pivots, a));
    expect_reduced(f, r, pivots, rank);
    expect_product(f, t, a, r);
    const uint32_t expected = check_proof_by_factors(f, a, rank);
    fqs_mat *const other_r = random_operand(f, a->rows, a->cols), *const other_t = random_operand(f, a->rows, a->rows);
    while (next_tier(f)) { // T is not unique, and must still be the same on all of them
        OK(fqs_rref_transform(other_r, other_t, NULL, NULL, a));
        cr_assert(fqs_mat_equal(other_r, r) && fqs_mat_equal(other_t, t));
    }
    if (a->rows != a->cols)
        return;
    uint32_t determinant = UINT32_MAX;
    OK(fqs_determinant(&determinant, a));
    cr_assert(determinant == expected, "GF(%u): %u, not %u", f->naive.order, determinant, expected);
    EXPECT_STATUS(fqs_inverse(other_t, a), expected ? FQS_OK : FQS_ERR_SINGULAR);
    cr_assert(fqs_mat_equal(other_t, t)); // which is the inverse, if there is one
}

static void check_patterns_in_blocks(fixture *f) {
    for (size_t round = 0; round < rounds(PATTERNS + 2); round++, sweep(f)) {
        const size_t rows = 530 + below(f, f->naive.order <= 3 ? 400 : 80);
        const size_t cols = round < PATTERNS ? rows : round % 2 ? rows + 200 : rows - 100;
        check_in_blocks(f, operand_of(f, dense_patterned(f, rows, cols, (pattern)(round % PATTERNS))));
    }
}

Test(blocks, factors_prove_the_results_in_characteristic_2) {
    for_each_ring((const int[]){2, 4, 16, 0}, check_patterns_in_blocks);
}

Test(blocks, factors_prove_the_results_in_odd_characteristic) {
    for_each_ring((const int[]){3, 7, 9, 13, 0}, check_patterns_in_blocks);
}

// On either side of each limit on a window's size.
static void check_largest_windows(fixture *f) {
    const size_t rows = f->naive.order == 2 ? 319 : f->naive.order <= 4 ? 136 : 72;
    const size_t cols = f->naive.order == 2 ? 1024 : 128;
    for (size_t over = 0; over < 4; over++, sweep(f)) {
        const dense x = dense_patterned(f, rows + over % 2, cols + over / 2, (pattern)below(f, PATTERNS));
        const dense echelon = dense_copy(f, x);
        const size_t expected = naive_rref(&f->naive, echelon, NULL);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x);
            size_t rank = 0;
            OK(fqs_rank(&rank, a));
            OK(fqs_rref(a, NULL, NULL, a));
            cr_assert(rank == expected);
            EXPECT_ENTRIES(f, a, echelon);
        }
    }
}

Test(blocks, the_largest_windows_match) {
    for_each_ring((const int[]){2, 3, 4, 5, 9, 256, 251, 6561, 0}, check_largest_windows);
}
