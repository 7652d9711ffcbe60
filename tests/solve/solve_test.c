// Elimination, on matrices built from a planted echelon form.
#include "support/fixture.h"

typedef struct planted {
    dense a, echelon;
    dense outside; // a column that is not in A's column space, unless that is everything
    size_t rank, pivots[400];
} planted;

// Row i of the echelon form is mixed into the others by an invertible matrix: dense, or else a rotation with a few
// additions, which keeps a sparse matrix sparse.
static void plant(fixture *f, planted *p, size_t rows, size_t cols, size_t rank, bool scattered, bool sparse) {
    p->rank = 0;
    p->echelon = dense_filled(f, rows, cols, 0);
    for (size_t j = 0; j < cols; j++) {
        if (scattered ? below(f, cols - j) < rank - p->rank : p->rank < rank) {
            *at(p->echelon, p->rank, j) = 1;
            p->pivots[p->rank++] = j;
            continue;
        }
        for (size_t i = 0; i < p->rank; i++)
            *at(p->echelon, i, j) = sparse && below(f, 50) ? 0 : (uint32_t)below(f, f->naive.order);
    }
    const dense mixer = sparse ? dense_filled(f, rows, rows, 0) : dense_invertible(f, rows);
    for (size_t i = 0, turn = below(f, rows); sparse && i < rows; i++) {
        *at(mixer, (rows - 1 - i + turn) % rows, below(f, i + 1)) = (uint32_t)below(f, f->naive.order);
        *at(mixer, (rows - 1 - i + turn) % rows, i) = 1 + (uint32_t)below(f, f->naive.order - 1);
    }
    p->a = dense_product(f, mixer, p->echelon);
    p->outside = dense_part(f, mixer, 0, rank, rows, rank < rows);
}

static void plant_any(fixture *f, planted *p, size_t round) {
    const size_t most = f->naive.degree == 1 ? 330 : f->naive.degree <= 3 ? 150 : 80;
    const size_t rows = awkward_size(f, round % 5 == 3 ? 20 : most), cols = awkward_size(f, round % 5 == 4 ? 20 : most);
    const size_t full = fqsi_min(rows, cols);
    const size_t ranks[] = {full, below(f, full + 1), full - (full > 0), fqsi_min(full, below(f, 4))};
    const bool scattered = below(f, 3) > 0;
    plant(f, p, rows, cols, ranks[(round + 1) % 4], scattered, below(f, 3) == 0);
}

static size_t rank_of(const fqs_mat *m) {
    size_t rank = SIZE_MAX;
    OK(fqs_rank(&rank, m));
    return rank;
}

static void check_echelon_form(fixture *f, const planted *p) {
    while (next_tier(f)) {
        fqs_mat *const a = operand_of(f, p->a), *const r = below(f, 2) ? a : random_operand(f, a->rows, a->cols);
        size_t rank = SIZE_MAX, pivots[COUNT_OF(p->pivots)];
        cr_assert(rank_of(a) == p->rank);
        EXPECT_ENTRIES(f, a, p->a);
        OK(fqs_rref(r, &rank, pivots, a));
        EXPECT_ENTRIES(f, r, p->echelon);
        cr_assert(rank == p->rank && memcmp(pivots, p->pivots, rank * sizeof *pivots) == 0);
    }
    sweep(f);
}

static void check_echelon_forms(fixture *f) {
    planted p;
    for (size_t round = 0; round < rounds(16); round++) {
        plant_any(f, &p, round);
        check_echelon_form(f, &p);
    }
    for (size_t round = 0; round < rounds(12); round++) {
        const size_t rows = 1 + below(f, 64), cols = 1 + below(f, 128);
        plant(f, &p, rows, cols, below(f, fqsi_min(rows, cols) + 1), true, round % 3 == 0);
        check_echelon_form(f, &p);
    }
    for (size_t n = 0; n < 9; n++) {
        plant(f, &p, n % 3, n / 3, 0, false, false);
        check_echelon_form(f, &p);
    }
    plant(f, &p, 40, 1300, 37, true, false);
    check_echelon_form(f, &p);
}

Test(solve, planted_echelon_forms_come_back) {
    for_each_ring(sample_fields, check_echelon_forms);
}

static void check_one_echelon_form(fixture *f) {
    planted p;
    if (!fqs_ring_is_field(f->ring))
        return;
    plant(f, &p, 21, 70, 19, true, false);
    check_echelon_form(f, &p);
}

Test(solve, every_field_eliminates) {
    for_each_ring(all_rings, check_one_echelon_form);
}

static void check_field_systems(fixture *f) {
    planted p;
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        plant_any(f, &p, round);
        const dense b = dense_product(f, p.a, dense_random(f, p.a.cols, awkward_size(f, 70)));
        const fqs_mat *const a = operand_of(f, p.a);
        fqs_mat *const first = random_operand(f, p.a.cols, b.cols);
        OK(fqs_solve(first, a, operand_of(f, b)));
        const dense solution = dense_of(f, first);
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, p.a, solution)), b);
        while (next_tier(f)) {
            fqs_pluq *pluq = NULL;
            fqs_mat *const x = random_operand(f, p.a.cols, b.cols);
            OK(fqs_pluq_new(&pluq, a));
            cr_assert(fqs_pluq_rank(pluq) == p.rank &&
                      memcmp(fqs_pluq_pivots(pluq), p.pivots, p.rank * sizeof(size_t)) == 0);
            OK(fqs_pluq_solve(x, pluq, operand_of(f, b)));
            EXPECT_ENTRIES(f, x, solution);
            const dense before = dense_random(f, p.a.cols, p.outside.cols);
            fqs_mat *const y = operand_of(f, before);
            EXPECT_STATUS(fqs_pluq_solve(y, pluq, operand_of(f, p.outside)),
                          p.outside.cols ? FQS_ERR_INCONSISTENT : FQS_OK);
            EXPECT_ENTRIES(f, y, before);
            fqs_pluq_free(pluq);
        }
    }
}

Test(solve, solutions_multiply_back) {
    for_each_ring(sample_fields, check_field_systems);
}

// Enough vectors that the later ones come from the table of unit solutions, as columns and as rows in turn.
static void check_vectors_in_turn(fixture *f) {
    planted p;
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        plant_any(f, &p, round);
        const size_t count = p.a.rows / 32 + 4;
        const dense b = dense_product(f, p.a, dense_random(f, p.a.cols, count));
        const fqs_mat *const a = operand_of(f, p.a);
        fqs_mat *const all = random_operand(f, p.a.cols, count);
        OK(fqs_solve(all, a, operand_of(f, b)));
        const dense solutions = dense_of(f, all);
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, p.a, solutions)), b);
        while (next_tier(f)) {
            fqs_pluq *pluq = NULL;
            fqs_mat *const column = random_operand(f, p.a.cols, 1), *const row = random_operand(f, 1, p.a.cols);
            OK(fqs_pluq_new(&pluq, a));
            for (size_t j = 0; j < count; j++) {
                const dense right = dense_part(f, b, 0, j, b.rows, 1);
                const dense solution = dense_part(f, solutions, 0, j, solutions.rows, 1);
                OK(fqs_pluq_solve(column, pluq, operand_of(f, right)));
                OK(fqs_pluq_solve_vector(row, pluq, operand_of(f, dense_transpose(f, right))));
                if (p.outside.cols) {
                    EXPECT_STATUS(fqs_pluq_solve(column, pluq, operand_of(f, p.outside)), FQS_ERR_INCONSISTENT);
                    EXPECT_STATUS(fqs_pluq_solve_vector(row, pluq, operand_of(f, dense_transpose(f, p.outside))),
                                  FQS_ERR_INCONSISTENT);
                }
                EXPECT_ENTRIES(f, column, solution);
                EXPECT_ENTRIES(f, row, dense_transpose(f, solution));
            }
            EXPECT_STATUS(fqs_pluq_solve_vector(row, pluq, random_operand(f, 2, p.a.rows)), FQS_ERR_SHAPE);
            EXPECT_STATUS(fqs_pluq_solve_vector(row, NULL, row), FQS_ERR_ARGUMENT);
            fqs_pluq_free(pluq);
        }
    }
}

Test(solve, kept_factors_solve_vectors_in_turn) {
    for_each_ring(sample_fields, check_vectors_in_turn);
}

// The last pivot lies among the first columns, further on, or beyond all that one window holds.
static void check_wide_systems(fixture *f) {
    const size_t last_pivots[] = {9, 63, 64, 700, 1099};
    for (size_t i = 0; i < sizeof last_pivots / sizeof *last_pivots; i++, sweep(f)) {
        const size_t last = last_pivots[i];
        const dense a = dense_random(f, 10, 1100), expected = dense_filled(f, 1100, 2, 0);
        dense_paste(a, 0, 0, dense_invertible(f, 9));
        dense_paste(a, 9, 0, dense_filled(f, 1, last, 0));
        *at(a, 9, last) = 1;
        dense_paste(expected, 0, 0, dense_random(f, 9, 2));
        *at(expected, last, 1) = 1;
        fqs_mat *const x = random_operand(f, 1100, 2);
        OK(fqs_solve(x, operand_of(f, a), operand_of(f, dense_product(f, a, expected))));
        EXPECT_ENTRIES(f, x, expected);
    }
}

Test(solve, wide_systems_have_free_variables_of_zero) {
    for_each_ring(sample_fields, check_wide_systems);
}

// The promised basis of a left null space has an identity in the columns of the rows that depend on earlier ones.
static void expect_promised_basis(fixture *f, const fqs_mat *basis, dense a) {
    bool *const is_new = calloc(a.rows + 1, sizeof *is_new);
    naive_rref(&f->naive, dense_copy(f, a), is_new);
    const dense vectors = dense_of(f, basis);
    for (size_t row = 0, dependent = 0; row < a.rows; dependent += !is_new[row++])
        for (size_t i = 0; !is_new[row] && i < vectors.rows; i++)
            cr_assert(*at(vectors, i, row) == (i == dependent));
    free(is_new);
}

static const fqs_mat *transposed(fixture *f, const fqs_mat *m) {
    fqs_mat *const transpose = random_operand(f, m->cols, m->rows);
    OK(fqs_transpose(transpose, m));
    return transpose;
}

static void check_nullspaces(fixture *f) {
    planted p;
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        plant_any(f, &p, round);
        const fqs_mat *const a = operand_of(f, p.a);
        fqs_mat *const right = adopt(f), *const left = adopt(f);
        OK(fqs_right_nullspace_cols(right, a));
        OK(fqs_left_nullspace_rows(left, a));
        cr_assert(right->rows == a->cols && right->cols == a->cols - p.rank && rank_of(right) == right->cols);
        cr_assert(left->cols == a->rows && left->rows == a->rows - p.rank && rank_of(left) == left->rows);
        cr_assert(fqs_mat_is_zero(matrix_of(f, dense_product(f, p.a, dense_of(f, right)))));
        cr_assert(fqs_mat_is_zero(matrix_of(f, dense_product(f, dense_of(f, left), p.a))));
        expect_promised_basis(f, left, p.a);
        expect_promised_basis(f, transposed(f, right), dense_of(f, transposed(f, a)));
        while (next_tier(f)) {
            fqs_mat *const in_place = matrix_of(f, p.a);
            OK((round % 2 ? fqs_left_nullspace_rows : fqs_right_nullspace_cols)(in_place, in_place));
            cr_assert(fqs_mat_equal(in_place, round % 2 ? left : right));
        }
    }
}

Test(solve, null_spaces_have_the_promised_bases) {
    for_each_ring(sample_fields, check_nullspaces);
}

static void check_field_determinants(fixture *f) {
    planted p;
    for (size_t round = 0; round < rounds(10); round++, sweep(f)) {
        const size_t n = awkward_size(f, f->naive.degree == 1 ? 150 : round == 0 ? 70 : 20);
        plant(f, &p, n, n, n, false, true);
        const dense a = round % 2 ? p.a : dense_random(f, n, n);
        const uint32_t expected = naive_determinant(&f->naive, dense_copy(f, a));
        while (next_tier(f)) {
            uint32_t determinant = UINT32_MAX;
            OK(fqs_determinant(&determinant, operand_of(f, a)));
            cr_assert(determinant == expected, "GF(%u), n = %zu: %u, not %u", f->naive.order, n, determinant, expected);
        }
    }
}

Test(solve, determinants_match) {
    for_each_ring(sample_fields, check_field_determinants);
}

static void check_inverses(fixture *f) {
    for (size_t round = 0; round < rounds(4); round++, sweep(f)) {
        const size_t n = round == 0 && f->naive.degree == 1 ? 270 : awkward_size(f, 70);
        const dense x = dense_invertible(f, n);
        fqs_mat *const first = random_operand(f, n, n);
        OK(fqs_inverse(first, operand_of(f, x)));
        const dense inverse = dense_of(f, first);
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, x, inverse)), dense_identity(f, n));
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x);
            OK(fqs_inverse(a, a));
            EXPECT_ENTRIES(f, a, inverse);
        }
        if (n < 2)
            continue;
        dense_paste(x, n - 1, 0, dense_part(f, x, 0, 0, 1, n));
        EXPECT_STATUS(fqs_inverse(first, operand_of(f, x)), FQS_ERR_SINGULAR);
        EXPECT_STATUS(fqs_pow(first, operand_of(f, x), -1), FQS_ERR_SINGULAR);
        EXPECT_ENTRIES(f, first, inverse);
    }
}

Test(solve, inverses_multiply_back) {
    for_each_ring(sample_rings, check_inverses);
}

static void check_powers(fixture *f) {
    const dense x = dense_invertible(f, 19), identity = dense_identity(f, 19);
    dense power = identity;
    for (int64_t exponent = 0; exponent < 8; exponent++, power = dense_product(f, power, x)) {
        fqs_mat *const a = operand_of(f, x), *const b = random_operand(f, 19, 19);
        OK(fqs_pow(b, a, -exponent));
        OK(fqs_pow(a, a, exponent));
        EXPECT_ENTRIES(f, a, power);
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, power, dense_of(f, b))), identity);
    }
    fqs_mat *const a = operand_of(f, x), *const b = random_operand(f, 19, 19);
    OK(fqs_pow(b, a, INT64_MIN));
    OK(fqs_pow(a, a, INT64_MAX));
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, x, dense_product(f, dense_of(f, a), dense_of(f, b)))), identity);
}

Test(solve, powers_match) {
    for_each_ring(sample_rings, check_powers);
}

// Large enough for the recursion's wide splits and for Strassen. The planted form is [I X], with its columns dealt out.
static void check_large_systems(fixture *f) {
    const size_t rank = 1100, rows = 1300, cols = 1500;
    const dense echelon = dense_filled(f, rows, cols, 0);
    for (size_t j = 0, found = 0; j < cols; j++) {
        const bool pivot = below(f, cols - j) < rank - found;
        for (size_t i = 0; i < found && !pivot; i++)
            *at(echelon, i, j) = (uint32_t)below(f, f->naive.order);
        if (pivot)
            *at(echelon, found++, j) = 1;
    }
    fqs_mat *const expected = matrix_of(f, echelon), *const a = random_operand(f, rows, cols);
    OK(fqs_mul(a, random_operand(f, rows, rows), expected));
    OK(fqs_ring_set_strassen_cutoff(f->ring, 400));
    OK(fqs_rref(a, NULL, NULL, a));
    EXPECT_ENTRIES(f, a, echelon);
}

Test(large, planted_echelon_forms_come_back) {
    for_each_ring((const int[]){2, 3, 5, 7, 4, 0}, check_large_systems);
}

// A dense matrix has its pivots near the diagonal, and one with its rows in reverse and a zero triangle has not.
static void check_large_inverses(fixture *f) {
    for (size_t round = 0; round < 3; round++, sweep(f)) {
        const size_t n = (round == 2 && f->naive.order == 2 ? 2100 : 600) + below(f, 200);
        const dense lower = dense_random(f, n, n), upper = dense_random(f, n, n);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j <= i; j++)
                *at(lower, j, i) = *at(upper, n - 1 - i, j) = i == j;
        fqs_mat *const a = operand_of(f, upper), *const b = random_operand(f, n, n);
        if (round > 0)
            OK(fqs_mul(a, matrix_of(f, lower), a));
        OK(fqs_inverse(b, a));
        OK(fqs_mul(b, b, a));
        EXPECT_ENTRIES(f, b, dense_identity(f, n));
    }
}

Test(large, inverses_multiply_back) {
    for_each_ring((const int[]){2, 3, 4, 251, 0}, check_large_inverses);
}
