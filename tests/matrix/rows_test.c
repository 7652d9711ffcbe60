// Operations on single rows and columns, and what elimination knows.
#include "support/fixture.h"

static void naive_operate(fixture *f, dense m, bool cols, size_t kind, size_t to, size_t from, uint32_t scalar) {
    for (size_t t = 0; t < (cols ? m.rows : m.cols); t++) {
        uint32_t *const x = cols ? at(m, t, to) : at(m, to, t);
        uint32_t *const y = cols ? at(m, t, from) : at(m, from, t);
        uint32_t old = *x;
        *x = kind == 0   ? *y
             : kind == 1 ? naive_mul(&f->naive, old, scalar)
                         : naive_add(&f->naive, old, naive_mul(&f->naive, *y, scalar));
        if (kind == 0)
            *y = old;
    }
}

static void check_operations(fixture *f) {
    for (size_t round = 0; round < rounds(4); round++, sweep(f)) {
        const size_t rows = round == 0 ? 2 : 1 + awkward_size(f, 140);
        const dense x = dense_random(f, rows, round == 0 ? 2100 : 1 + awkward_size(f, 300));
        fqs_mat *const m = operand_of(f, x);
        while (next_tier(f))
            for (size_t n = 0; n < 6; n++) {
                const bool cols = n >= 3;
                const size_t size = cols ? x.cols : x.rows;
                const size_t to = below(f, size);
                const size_t from = below(f, 4) ? below(f, size) : to;
                const uint32_t scalar = (uint32_t)below(f, f->naive.order);
                OK(n % 3 == 0   ? (cols ? fqs_swap_cols : fqs_swap_rows)(m, to, from)
                   : n % 3 == 1 ? (cols ? fqs_scale_col : fqs_scale_row)(m, to, scalar)
                                : (cols ? fqs_add_col_multiple : fqs_add_row_multiple)(m, to, from, scalar));
                naive_operate(f, x, cols, n % 3, to, from, scalar);
            }
        EXPECT_STATUS(fqs_swap_rows(m, 0, x.rows), FQS_ERR_RANGE);
        EXPECT_STATUS(fqs_add_col_multiple(m, x.cols, 0, 1), FQS_ERR_RANGE);
        EXPECT_STATUS(fqs_scale_row(m, 0, f->naive.order), FQS_ERR_RANGE);
        EXPECT_ENTRIES(f, m, x);
    }
}

Test(rows, operations_match) {
    for_each_ring(sample_rings, check_operations);
}

static void check_weights(fixture *f) {
    for (size_t round = 0; round < rounds(6); round++, sweep(f)) {
        const dense x = dense_random(f, 4, awkward_size(f, 1200));
        size_t expected[4] = {0}, first[4] = {x.cols, x.cols, x.cols, x.cols}, found[4], col = 0;
        for (size_t i = 0; i < 4; i++)
            for (size_t j = x.cols; j-- > 0;) {
                *at(x, i, j) = j < i * x.cols / 3 ? 0 : *at(x, i, j);
                expected[i] += *at(x, i, j) != 0;
                first[i] = *at(x, i, j) ? j : first[i];
            }
        const fqs_mat *const m = operand_of(f, x);
        while (next_tier(f))
            cr_assert(fqs_row_weights(found, m) == FQS_OK && memcmp(found, expected, sizeof found) == 0);
        for (size_t i = 0; i < 4; i++)
            cr_assert(fqs_first_nonzero(&col, m, i) == FQS_OK && col == first[i]);
    }
}

Test(rows, weights_and_first_entries_match) {
    for_each_ring(sample_rings, check_weights);
}

static void check_pivots(fixture *f) {
    for (size_t round = 0; round < rounds(10); round++, sweep(f)) {
        const size_t rows = 1 + awkward_size(f, 90);
        const dense x = dense_random(f, rows, 1 + awkward_size(f, 300));
        const size_t row = below(f, x.rows), col = below(f, x.cols);
        fqs_mat *const m = operand_of(f, x);
        uint32_t reciprocal = 0;
        const fqs_status status = fqs_element_inverse(&reciprocal, f->ring, *at(x, row, col));
        EXPECT_STATUS(fqs_pivot(m, row, col), status);
        naive_operate(f, x, false, 1, row, row, status == FQS_OK ? reciprocal : 1);
        for (size_t i = 0; i < x.rows && status == FQS_OK; i++)
            naive_operate(f, x, false, 2, i, row, i == row ? 0 : naive_neg(&f->naive, *at(x, i, col)));
        EXPECT_ENTRIES(f, m, x);
    }
}

Test(rows, a_pivot_step_clears_its_column) {
    for_each_ring(sample_rings, check_pivots);
}

static void expect_permutation(dense p) {
    for (size_t i = 0; i < p.rows; i++) {
        uint32_t across = 0, down = 0;
        for (size_t j = 0; j < p.rows; j++) {
            across += *at(p, i, j);
            down += *at(p, j, i);
        }
        cr_assert(across == 1 && down == 1);
    }
}

static void check_factors(fixture *f, dense a) {
    fqs_pluq *pluq = NULL;
    OK(fqs_pluq_new(&pluq, operand_of(f, a)));
    const size_t rank = fqs_pluq_rank(pluq);
    fqs_mat *const m[4] = {random_operand(f, a.rows, a.rows), random_operand(f, a.rows, rank),
                           random_operand(f, rank, a.cols), random_operand(f, a.cols, a.cols)};
    OK(fqs_pluq_factors(m[0], m[1], NULL, NULL, pluq));
    OK(fqs_pluq_factors(NULL, NULL, m[2], m[3], pluq));
    fqs_pluq_free(pluq);
    const dense p = dense_of(f, m[0]), l = dense_of(f, m[1]), u = dense_of(f, m[2]), q = dense_of(f, m[3]);
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, dense_product(f, p, l), dense_product(f, u, q))), a);
    expect_permutation(p);
    expect_permutation(q);
    for (size_t i = 0; i < rank; i++)
        for (size_t j = 0; j <= i; j++)
            if (*at(l, j, i) != (i == j) || (*at(u, i, j) != 0) != (i == j))
                cr_assert_fail("GF(%u): not triangular at (%zu, %zu)", f->naive.order, i, j);
}

static void check_knowledge(fixture *f) {
    for (size_t round = 0; round < rounds(6); round++, sweep(f)) {
        const size_t most = f->naive.degree == 1 ? 200 : 80, rows = awkward_size(f, most);
        const dense a = dense_dependent(f, rows, awkward_size(f, most)), echelon = dense_copy(f, a);
        bool is_new[200];
        size_t listed[200], rank = 0, again = 0;
        const size_t expected = naive_rref(&f->naive, echelon, is_new);
        const fqs_mat *const m = operand_of(f, a);
        OK(fqs_pivot_rows(listed, &rank, m));
        cr_assert(rank == expected);
        for (size_t i = 0; i < rank; i++)
            cr_assert(is_new[listed[i]] && (i == 0 || listed[i - 1] < listed[i]));

        fqs_mat *const r = random_operand(f, a.rows, a.cols);
        fqs_mat *const t = random_operand(f, a.rows, a.rows);
        fqs_mat *const null = adopt(f);
        OK(fqs_rref_transform(r, t, &again, NULL, m));
        EXPECT_ENTRIES(f, r, echelon);
        EXPECT_ENTRIES(f, r, dense_product(f, dense_of(f, t), a));
        cr_assert(again == rank && naive_rref(&f->naive, dense_of(f, t), NULL) == a.rows);

        OK(fqs_right_nullspace_rows(null, m));
        fqs_mat *const columns = random_operand(f, null->cols, null->rows);
        OK(fqs_transpose(columns, null));
        cr_assert(fqs_mat_is_zero(matrix_of(f, dense_product(f, a, dense_of(f, columns)))));
        cr_assert(null->rows == a.cols - rank && naive_rref(&f->naive, dense_of(f, null), NULL) == null->rows);
        check_factors(f, a);
    }
}

Test(rows, what_elimination_knows_multiplies_back) {
    for_each_ring(sample_fields, check_knowledge);
}
