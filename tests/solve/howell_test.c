// Howell forms, systems, null spaces and determinants over Z/2^k.
#include "support/fixture.h"

static const int wrapping_rings[] = {ZMOD(4), ZMOD(8), ZMOD(32), ZMOD(256), 0};

static void add_row(fixture *f, dense m, size_t to, const uint32_t *row, uint32_t factor) {
    for (size_t j = 0; j < m.cols; j++)
        *at(m, to, j) = (*at(m, to, j) + factor * row[j]) % f->naive.order;
}

// By row operations alone, with Euclid's algorithm on each column. Returns the determinant too, if A is square.
static dense naive_howell(fixture *f, dense a, bool saturate, uint32_t *determinant) {
    const uint32_t q = f->naive.order;
    const dense m = dense_filled(f, a.rows + a.cols + 1, a.cols, 0);
    dense_paste(m, 0, 0, a);
    size_t rank = 0, rows = a.rows;
    *determinant = 1;
    for (size_t j = 0; j < m.cols; j++) {
        for (size_t i = rank + 1; i < rows; i++)
            while (*at(m, i, j)) {
                add_row(f, m, rank, at(m, i, 0), q - *at(m, rank, j) / *at(m, i, j));
                for (size_t t = 0; t < m.cols; t++) {
                    const uint32_t entry = *at(m, i, t);
                    *at(m, i, t) = *at(m, rank, t);
                    *at(m, rank, t) = entry;
                }
                *determinant = (q - *determinant) % q;
            }
        const uint32_t pivot = *at(m, rank, j), power = pivot & (0 - pivot);
        *determinant = *determinant * pivot % q;
        if (!pivot)
            continue;
        add_row(f, m, rank, at(m, rank, 0), naive_pow(&f->naive, pivot / power, q / 2 - 1) - 1);
        for (size_t i = 0; i < rank; i++)
            add_row(f, m, i, at(m, rank, 0), q - *at(m, i, j) / power);
        if (saturate)
            add_row(f, m, rows++, at(m, rank, 0), q / power);
        rank++;
    }
    return dense_part(f, m, 0, 0, rank, m.cols);
}

static dense naive_form(fixture *f, dense a) {
    uint32_t unused = 0;
    return naive_howell(f, a, true, &unused);
}

// Rows and columns with all sorts of factors of 2, and often a low rank.
static dense awkward_matrix(fixture *f, size_t rows, size_t cols) {
    const size_t inner = below(f, 2) ? rows : below(f, rows + 1), rarity = (size_t)1 << below(f, 7);
    const dense left = dense_random(f, rows, inner), right = dense_random(f, inner, cols);
    for (size_t i = 0; i < inner; i++)
        add_row(f, right, i, at(right, i, 0), below(f, rarity) ? 0 : (1U << below(f, 4)) - 1);
    const dense a = dense_product(f, left, right);
    for (size_t j = 0; j < cols; j++)
        for (size_t i = 0, shift = below(f, rarity) ? 0 : below(f, 5); i < rows; i++)
            *at(a, i, j) = (*at(a, i, j) << shift) % f->naive.order;
    return a;
}

static void check_forms(fixture *f) {
    for (size_t round = 0; round < rounds(24); round++, sweep(f)) {
        const size_t rows = awkward_size(f, 140);
        const dense a = awkward_matrix(f, rows, awkward_size(f, 200)), expected = naive_form(f, a);
        while (next_tier(f)) {
            fqs_mat *const m = matrix_of(f, a), *const h = round % 2 ? m : adopt(f);
            OK(fqs_howell_form(h, round % 2 ? m : operand_of(f, a)));
            EXPECT_ENTRIES(f, h, expected);
        }
    }
}

Test(howell, forms_match_row_operations) {
    for_each_ring(wrapping_rings, check_forms);
}

static void check_determinants(fixture *f) {
    for (size_t round = 0; round < rounds(30); round++, sweep(f)) {
        const size_t n = awkward_size(f, round % 3 ? 6 : 140);
        const dense a = round % 2 ? dense_random(f, n, n) : dense_invertible(f, n);
        uint32_t expected = 0, found = 0;
        (void)naive_howell(f, a, false, &expected);
        OK(fqs_determinant(&found, operand_of(f, a)));
        cr_assert(found == expected, "Z/%u, n = %zu: %u, not %u", f->naive.order, n, found, expected);
    }
}

Test(howell, determinants_match_row_operations) {
    for_each_ring(wrapping_rings, check_determinants);
}

// The logarithm of the size of the module that a Howell form's rows span.
static size_t span_bits(fixture *f, dense form) {
    size_t bits = 0;
    for (size_t i = 0, j = 0; i < form.rows; i++) {
        while (!*at(form, i, j))
            j++;
        bits += fqsi_lowest_bit(f->naive.order / *at(form, i, j));
    }
    return bits;
}

static void check_systems(fixture *f) {
    for (size_t round = 0; round < rounds(16); round++, sweep(f)) {
        const size_t rows = awkward_size(f, 150);
        const dense a = awkward_matrix(f, rows, awkward_size(f, 150));
        const dense b = dense_product(f, a, dense_random(f, a.cols, awkward_size(f, 70)));
        fqs_mat *const x = random_operand(f, a.cols, b.cols), *const null = adopt(f);
        OK(fqs_solve(x, operand_of(f, a), operand_of(f, b)));
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, a, dense_of(f, x))), b);
        OK(fqs_left_nullspace_rows(null, operand_of(f, a)));
        cr_assert(fqs_mat_is_zero(matrix_of(f, dense_product(f, dense_of(f, null), a))));
        cr_assert(span_bits(f, naive_form(f, a)) + span_bits(f, naive_form(f, dense_of(f, null))) ==
                  rows * fqs_ring_planes(f->ring));
    }
}

Test(howell, solutions_and_kernels_multiply_back) {
    for_each_ring(wrapping_rings, check_systems);
}

// Column j holds the digits of j.
static dense every_vector(fixture *f, size_t length) {
    const unsigned bits = fqs_ring_planes(f->ring);
    const dense all = dense_filled(f, length, (size_t)1 << (bits * length), 0);
    for (size_t i = 0; i < all.rows * all.cols; i++)
        all.entries[i] = (uint32_t)(i % all.cols >> (i / all.cols * bits)) % f->naive.order;
    return all;
}

// Counts the times that each vector is among the columns.
static dense tally(fixture *f, dense columns) {
    const dense counts = dense_filled(f, 1, every_vector(f, columns.rows).cols, 0);
    for (size_t j = 0; j < columns.cols; j++) {
        size_t number = 0;
        for (size_t i = columns.rows; i-- > 0;)
            number = number * f->naive.order + *at(columns, i, j);
        counts.entries[number]++;
    }
    return counts;
}

static void check_exhaustively(fixture *f) {
    for (size_t round = 0; round < rounds(60); round++, sweep(f)) {
        const size_t rows = 1 + below(f, 3);
        const dense a = awkward_matrix(f, rows, 1 + below(f, 3)), targets = every_vector(f, a.rows);
        const dense images = dense_product(f, a, every_vector(f, a.cols)), reached = tally(f, images);
        fqs_mat *const m = matrix_of(f, a), *const null = adopt(f), *const x = random_operand(f, a.cols, 1);
        for (size_t j = 0; j < targets.cols; j++)
            EXPECT_STATUS(fqs_solve(x, m, matrix_of(f, dense_part(f, targets, 0, j, a.rows, 1))),
                          reached.entries[j] ? FQS_OK : FQS_ERR_INCONSISTENT);
        OK(fqs_right_nullspace_cols(null, m));
        const dense spanned = tally(f, dense_product(f, dense_of(f, null), every_vector(f, null->cols)));
        for (size_t j = 0; j < images.cols; j++)
            if ((spanned.entries[j] > 0) != (tally(f, dense_part(f, images, 0, j, a.rows, 1)).entries[0] == 1))
                cr_assert_fail("Z/%u, vector %zu", f->naive.order, j);
    }
}

Test(howell, tiny_systems_match_exhaustive_search) {
    for_each_ring((const int[]){ZMOD(4), ZMOD(8), 0}, check_exhaustively);
}

Test(howell, the_kernel_of_two_modulo_eight_is_zero_and_four) {
    fixture f;
    fixture_open(&f, ZMOD(8));
    fqs_mat *const a = matrix_of(&f, dense_filled(&f, 1, 1, 2));
    OK(fqs_right_nullspace_cols(a, a));
    EXPECT_ENTRIES(&f, a, dense_filled(&f, 1, 1, 4));
    fixture_close(&f);
}

// The definition: the null space's generators, brought to Howell form by a second elimination.
static void check_null_echelon(fixture *f) {
    for (size_t round = 0; round < rounds(10); round++, sweep(f)) {
        const dense x = dense_dependent(f, awkward_size(f, 80), awkward_size(f, 200));
        for (size_t i = 0; !fqs_ring_is_field(f->ring) && i < x.rows; i++)
            for (size_t j = 0, factor = (size_t)1 << below(f, 3); j < x.cols; j++)
                *at(x, i, j) = *at(x, i, j) * (uint32_t)factor % f->naive.order;
        fqs_mat *const generators = adopt(f), *const expected = adopt(f), *const in_place = matrix_of(f, x);
        OK(fqs_right_nullspace_rows(generators, matrix_of(f, x)));
        OK(fqs_howell_form(expected, generators));
        while (next_tier(f)) {
            fqs_mat *const basis = adopt(f);
            OK(fqs_right_nullspace_echelon(basis, operand_of(f, x)));
            EXPECT_ENTRIES(f, basis, dense_of(f, expected));
        }
        OK(fqs_right_nullspace_echelon(in_place, in_place));
        cr_assert(fqs_mat_equal(in_place, expected));
    }
}

Test(howell, one_elimination_gives_the_null_space_in_echelon_form) {
    for_each_ring((const int[]){2, 3, 7, 4, 9, 65521, ZMOD(4), ZMOD(8), ZMOD(256), 0}, check_null_echelon);
}
