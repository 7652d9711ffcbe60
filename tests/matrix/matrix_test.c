// Storage, views, entries, sums and the transpose.
#include "support/fixture.h"

static void check_entries(fixture *f) {
    const dense values = dense_random(f, 5, 131);
    fqs_mat *const m = random_operand(f, 5, 131);
    OK(fqs_mat_zero(m));
    cr_assert(fqs_mat_is_zero(m));
    for (size_t i = 0; i < values.rows; i++)
        for (size_t j = 0; j < values.cols; j++) {
            uint32_t value = 0;
            OK(fqs_mat_set(m, i, j, f->naive.order - 1));
            OK(fqs_mat_set(m, i, j, *at(values, i, j)));
            OK(fqs_mat_get(&value, m, i, j));
            cr_assert(value == *at(values, i, j));
        }
    EXPECT_ENTRIES(f, m, values);
    *at(values, 4, 130) = naive_add(&f->naive, *at(values, 4, 130), f->naive.order - 1);
    cr_assert(!fqs_mat_equal(m, operand_of(f, values)) && !fqs_mat_is_zero(m));
    OK(fqs_mat_identity(m));
    EXPECT_ENTRIES(f, m, dense_part(f, dense_identity(f, 131), 0, 0, 5, 131));
}

Test(matrix, entries_are_kept) {
    for_each_ring(all_rings, check_entries);
}

static void check_random(fixture *f) {
    fqs_mat *const a = random_operand(f, 200, 300), *const b = random_operand(f, 200, 300);
    OK(fqs_mat_random(a, 1));
    OK(fqs_mat_random(b, 2));
    cr_assert(!fqs_mat_equal(a, b));
    OK(fqs_mat_random(b, 1));
    cr_assert(fqs_mat_equal(a, b));
    const dense values = dense_of(f, a), counts = dense_filled(f, 1, f->naive.order, 0);
    EXPECT_ENTRIES(f, a, values);
    for (size_t i = 0; i < a->rows * a->cols; i++)
        counts.entries[values.entries[i]]++;
    const double mean = 60000.0 / f->naive.order;
    double chi_squared = 0;
    for (size_t i = 0; i < counts.cols; i++)
        chi_squared += (counts.entries[i] - mean) * (counts.entries[i] - mean) / mean;
    cr_assert(chi_squared < 40 + 1.5 * f->naive.order, "order %u: %f", f->naive.order, chi_squared);
}

Test(matrix, random_entries_are_uniform_and_seeded) {
    for_each_ring(sample_rings, check_random);
}

static dense sum_of(fixture *f, dense x, dense y, uint32_t scalar) {
    const dense sum = dense_copy(f, x);
    for (size_t i = 0; i < x.rows * x.cols; i++)
        sum.entries[i] = naive_add(&f->naive, x.entries[i], naive_mul(&f->naive, scalar, y.entries[i]));
    return sum;
}

static void check_linear(fixture *f) {
    for (size_t round = 0; round < rounds(6); round++, sweep(f)) {
        const size_t rows = below(f, 4), cols = awkward_size(f, 1100);
        const uint32_t scalar = (uint32_t)below(f, f->naive.order), minus_one = f->naive.radix - 1;
        const dense x = dense_random(f, rows, cols);
        const dense y = dense_random(f, rows, cols);
        const dense zero = dense_filled(f, rows, cols, 0);
        const dense sum = sum_of(f, x, y, 1);
        const dense multiple = sum_of(f, zero, x, scalar);
        const dense negative = sum_of(f, zero, y, minus_one);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x), *const b = operand_of(f, y), *const c = random_operand(f, rows, cols);
            OK(fqs_add(c, a, b));
            EXPECT_ENTRIES(f, c, sum);
            OK(fqs_sub(c, c, b));
            EXPECT_ENTRIES(f, c, x);
            OK(fqs_scale(c, c, scalar));
            EXPECT_ENTRIES(f, c, multiple);
            OK(fqs_neg(c, b));
            EXPECT_ENTRIES(f, c, negative);
        }
    }
}

Test(matrix, sums_and_multiples_match) {
    for_each_ring(all_rings, check_linear);
}

static void check_transpose(fixture *f) {
    for (size_t round = 0; round < rounds(6); round++, sweep(f)) {
        const size_t rows = round == 0 ? 512 + awkward_size(f, 600) : awkward_size(f, 140);
        const dense x = dense_random(f, rows, awkward_size(f, 600)), expected = dense_transpose(f, x);
        while (next_tier(f)) {
            fqs_mat *const t = random_operand(f, x.cols, x.rows);
            OK(fqs_transpose(t, operand_of(f, x)));
            EXPECT_ENTRIES(f, t, expected);
        }
    }
}

Test(matrix, transposes_match) {
    for_each_ring(sample_rings, check_transpose);
}

static void check_overlap(fixture *f) {
    for (size_t round = 0; round < rounds(16); round++, sweep(f)) {
        const size_t n = 70, row = below(f, 3), col = 64 * below(f, 3);
        const uint32_t scalar = f->naive.order - 1;
        const dense all = dense_random(f, 72, 200), x = dense_part(f, all, 1, 64, n, n);
        const fqs_mat *const whole = matrix_of(f, all), from = view_of(whole, 1, 64, n, n);
        fqs_mat to = view_of(whole, row, col, n, n);
        switch (round % 4) {
        case 0: OK(fqs_mat_copy(&to, &from)), dense_paste(all, row, col, x); break;
        case 1: OK(fqs_add(&to, &from, &from)), dense_paste(all, row, col, sum_of(f, x, x, 1)); break;
        case 2: OK(fqs_transpose(&to, &from)), dense_paste(all, row, col, dense_transpose(f, x)); break;
        default:
            OK(fqs_scale(&to, &from, scalar));
            dense_paste(all, row, col, sum_of(f, dense_filled(f, n, n, 0), x, scalar));
        }
        EXPECT_ENTRIES(f, whole, all);
    }
}

Test(matrix, outputs_may_overlap_inputs) {
    for_each_ring(sample_rings, check_overlap);
}
