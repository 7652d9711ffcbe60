// Products against the naive one.
#include "support/fixture.h"

typedef struct problem {
    dense a, b, c, product, sum;
} problem;

static problem problem_of(fixture *f, dense a, dense b) {
    const dense c = dense_random(f, a.rows, b.cols), product = dense_product(f, a, b), sum = dense_copy(f, c);
    for (size_t i = 0; i < c.rows * c.cols; i++)
        sum.entries[i] = naive_add(&f->naive, c.entries[i], product.entries[i]);
    return (problem){a, b, c, product, sum};
}

static problem random_problem(fixture *f, fqsi_shape shape) {
    const dense a = dense_random(f, shape.rows, shape.inner);
    return problem_of(f, a, dense_random(f, shape.inner, shape.cols));
}

static fqsi_shape awkward_shape(fixture *f, size_t rows, size_t inner, size_t cols) {
    fqsi_shape shape;
    shape.rows = awkward_size(f, rows);
    shape.inner = awkward_size(f, inner);
    shape.cols = awkward_size(f, cols);
    return shape;
}

static void check_problem(fixture *f, const problem *p) {
    const fqs_mat *const a = operand_of(f, p->a), *const b = operand_of(f, p->b);
    fqs_mat *const c = operand_of(f, p->c);
    OK(fqs_addmul(c, a, b));
    EXPECT_ENTRIES(f, c, p->sum);
    OK(fqs_mul(c, a, b));
    EXPECT_ENTRIES(f, c, p->product);
}

static void check_on_every_tier(fixture *f, problem p) {
    while (next_tier(f))
        check_problem(f, &p);
    sweep(f);
}

static void check_on_every_kernel(fixture *f, problem p, bool small_blocks) {
    while (next_variant(f)) {
        fqsi_kernel *kernel;
        for (size_t i = 0; (kernel = force_kernel(f, i)); i++) {
            if (small_blocks)
                kernel->block = (fqsi_shape){64, fqsi_min(kernel->block.inner, 128), fqsi_min(kernel->block.cols, 128)};
            check_problem(f, &p);
        }
    }
    sweep(f);
}

static void check_shapes(fixture *f) {
    const size_t most = f->naive.degree <= 2 ? 200 : 70;
    for (size_t round = 0; round < rounds(f->naive.degree <= 2 ? 12 : 3); round++)
        check_on_every_tier(f, random_problem(f, awkward_shape(f, most / 2, most, most)));
}

Test(multiply, every_ring_matches) {
    for_each_ring(all_rings, check_shapes);
}

static void check_tiny(fixture *f) {
    for (size_t n = 0; n < 27; n++)
        check_on_every_tier(f, random_problem(f, (fqsi_shape){n % 3, n / 3 % 3, n / 9}));
}

Test(multiply, sizes_from_zero_match) {
    for_each_ring(sample_rings, check_tiny);
}

static void check_kernels(fixture *f) {
    for (size_t round = 0; round < rounds(f->naive.order <= 8 ? 12 : 3); round++) {
        const size_t stretch = round % 3;
        const fqsi_shape shape =
            awkward_shape(f, stretch == 0 ? 270 : 20, stretch == 1 ? 800 : 140, stretch == 2 ? 1100 : 140);
        check_on_every_kernel(f, random_problem(f, shape), round % 2);
        check_on_every_kernel(f, random_problem(f, awkward_shape(f, 64, 64, 64)), false);
    }
}

Test(multiply, every_kernel_matches) {
    for_each_ring(base_rings, check_kernels);
    for_each_ring((const int[]){4, 8, 16, 32, AES, 512, 9, 243, 125, 169, 0}, check_kernels);
}

static void check_block_boundaries(fixture *f) {
    while (next_variant(f)) {
        const fqsi_kernel *kernel;
        for (size_t i = 0; (kernel = force_kernel(f, i)); i++)
            for (size_t round = 0, first = below(f, 9); round < fqsi_min(rounds(9), 9); round++, sweep(f)) {
                const size_t n = (first + round) % 9;
                const size_t limits[3] = {kernel->block.rows, kernel->block.inner, kernel->block.cols};
                size_t sizes[3] = {2, 3, 5};
                sizes[n / 3] = fqsi_min(limits[n / 3], 8192) - 1 + n % 3;
                const problem p = random_problem(f, (fqsi_shape){sizes[0], sizes[1], sizes[2]});
                check_problem(f, &p);
            }
    }
}

Test(multiply, one_off_each_cache_block_matches) {
    for_each_ring((const int[]){2, 3, 5, 7, 8, 127, 251, 65521, ZMOD(256), 0}, check_block_boundaries);
}

// Late reductions overflow first where all terms are as large as can be: unreduced in the first case, and reduced
// in the second. Kernels that reduce a group of terms at once meet their worst case among the others.
static void check_worst_cases(fixture *f) {
    const uint32_t top = f->naive.order - 1;
    for (uint32_t i = 0; i < fqsi_min(top, f->naive.order <= 8 ? 7 : 2); i++)
        check_on_every_kernel(f, problem_of(f, dense_filled(f, 3, 4200, top), dense_filled(f, 4200, 9, i ? i : top)),
                              false);
    // Centred entries are largest in the middle, with either sign.
    for (uint32_t signs = 0; signs < 4 && f->naive.order > 8; signs++)
        check_on_every_kernel(
            f,
            problem_of(f, dense_filled(f, 3, 2048, top / 2 + signs % 2), dense_filled(f, 2048, 9, top / 2 + signs / 2)),
            false);
}

Test(multiply, the_largest_terms_do_not_overflow) {
    for_each_ring(base_rings, check_worst_cases);
}

// Row i of A and column j of B each repeat one of the entries at which some encoding is at its largest.
static problem extreme_problem(fixture *f, size_t inner) {
    const uint32_t top = f->naive.order - 1, extremes[] = {top, top / 2, top / 2 + 1, 1, 0};
    const dense a = dense_filled(f, COUNT_OF(extremes), inner, 0), b = dense_filled(f, inner, COUNT_OF(extremes), 0);
    for (size_t k = 0; k < inner; k++)
        for (size_t i = 0; i < COUNT_OF(extremes); i++)
            *at(a, i, k) = *at(b, k, i) = extremes[i];
    return problem_of(f, a, b);
}

static void check_long_extremes(fixture *f) {
    check_on_every_kernel(f, extreme_problem(f, 1024 + fqsi_min(rounds(68976), 68976)), false);
}

Test(multiply, extreme_entries_stay_exact_over_70000_terms) {
    for_each_ring((const int[]){3, 7, 11, 127, 131, 251, 257, 65521, ZMOD(128), ZMOD(256), 0}, check_long_extremes);
}

// Each prime has its own rounding error in the reduction of a block's sums.
static void check_reduction(fixture *f) {
    if (f->naive.degree > 1)
        return;
    const problem problems[] = {extreme_problem(f, 1024), random_problem(f, (fqsi_shape){13, 450, 70})};
    while (next_variant(f)) {
        const fqsi_kernel *kernel;
        for (size_t i = 0; (kernel = force_kernel(f, i)); i++)
            for (size_t n = 0; n < COUNT_OF(problems) && strcmp(kernel->name, "dot") == 0; n++)
                check_problem(f, &problems[n]);
    }
}

Test(multiply, dot_products_match_modulo_every_small_prime) {
    for_each_field_to_256(check_reduction);
}

static bool has_cycles(const double *cycles) {
    double sum = 0;
    for (size_t i = 0; i < FQSI_MOST_KINDS_OF_WORK; i++)
        sum += cycles[i];
    return sum > 0;
}

static void check_costs(fixture *f) {
    const fqsi_base *const base = &f->ring->base;
    while (next_variant(f)) {
        cr_assert(has_cycles(base->scheme_cycles));
        for (size_t i = 0; i < base->kernel_count; i++)
            cr_assert(has_cycles(base->kernels[i].cycles), "tiers/costs.h lacks %s on %s", base->kernels[i].name,
                      fqs_isa_name(fqs_ring_isa(f->ring)));
    }
}

Test(multiply, every_kernel_has_its_costs) {
    for_each_ring(sample_rings, check_costs);
}

// More shapes than the ring's table of plans has places, twice over, so that plans are both replaced and reused.
Test(multiply, remembered_plans_suit_their_shapes) {
    fixture f;
    fixture_open(&f, 31);
    const problem p = random_problem(&f, (fqsi_shape){20, 1, 250});
    const dense wide = dense_random(&f, 20, 70), tall = dense_random(&f, 70, 3);
    const fqs_mat *const a = matrix_of(&f, p.a), *const b = matrix_of(&f, p.b), *const all = matrix_of(&f, p.product);
    const fqs_mat *const x = matrix_of(&f, wide), *const y = matrix_of(&f, tall);
    const fqs_mat *const xy = matrix_of(&f, dense_product(&f, wide, tall));
    fqs_mat *const c = matrix_of(&f, p.c), *const z = random_operand(&f, 20, 3);
    for (size_t n = 0; n < (size_t)2 * 20 * 250; n++) {
        const size_t rows = 1 + n % 20, cols = 1 + n / 20 % 250;
        const fqs_mat left = view_of(a, 0, 0, rows, 1), right = view_of(b, 0, 0, 1, cols);
        const fqs_mat expected = view_of(all, 0, 0, rows, cols);
        fqs_mat product = view_of(c, 0, 0, rows, cols);
        OK(fqs_mat_random(&product, n));
        OK(fqs_mul(&product, &left, &right));
        OK(fqs_mul(z, x, y));
        cr_assert(fqs_mat_equal(&product, &expected) && fqs_mat_equal(z, xy));
    }
    fixture_close(&f);
}

static void check_long_inner(fixture *f) {
    check_on_every_tier(f, random_problem(f, (fqsi_shape){2, 40001, 3}));
}

Test(multiply, long_inner_dimensions_match) {
    for_each_ring((const int[]){2, 3, 5, 7, 31, ZMOD(8), 9, 0}, check_long_inner);
}

static void check_strassen(fixture *f) {
    OK(fqs_ring_set_strassen_cutoff(f->ring, 1));
    if (f->naive.degree > 1) {
        check_on_every_tier(f, random_problem(f, (fqsi_shape){3, 129, 131}));
        return;
    }
    for (size_t round = 0; round < rounds(3); round++) {
        fqsi_shape shape = awkward_shape(f, 30, 450, 450);
        shape.rows += 2;
        shape.inner += 128;
        shape.cols += 128;
        check_on_every_tier(f, random_problem(f, shape));
    }
}

Test(multiply, strassen_matches_on_odd_shapes) {
    for_each_ring(all_rings, check_strassen);
}

// Too large for the naive product, so C x is checked against A (B x).
static void check_large(fixture *f) {
    const size_t rows = 1030 + below(f, 200), inner = 500 + below(f, 200), cols = 1030 + below(f, 200);
    const dense a = dense_random(f, rows, inner), b = dense_random(f, inner, cols), x = dense_random(f, cols, 20);
    const fqs_mat *const left = operand_of(f, a), *const right = operand_of(f, b);
    fqs_mat *const c = random_operand(f, rows, cols), *const again = random_operand(f, rows, cols);
    OK(fqs_mul(c, left, right));
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, dense_of(f, c), x)), dense_product(f, a, dense_product(f, b, x)));
    OK(fqs_ring_set_strassen_cutoff(f->ring, 500));
    while (next_tier(f)) {
        OK(fqs_mat_random(again, 1));
        OK(fqs_mul(again, left, right));
        cr_assert(fqs_mat_equal(again, c), "order %u, %s", f->naive.order, fqs_isa_name(fqs_ring_isa(f->ring)));
    }
}

Test(large, products_pass_freivalds_check) {
    for_each_ring((const int[]){2, 3, 5, 7, 4, ZMOD(4), 0}, check_large);
}

static void check_overlapping_product(fixture *f) {
    for (size_t round = 0; round < rounds(8); round++, sweep(f)) {
        const size_t n = 66, shift = round < 2 ? 0 : below(f, 3), col = round < 2 ? 0 : 64 * below(f, 4);
        const dense all = dense_random(f, 140, 260), expected = dense_copy(f, all);
        const dense c = round % 2 ? dense_part(f, all, shift, col, n, n) : dense_filled(f, n, n, 0);
        naive_addmul(&f->naive, c, dense_part(f, all, 0, 0, n, n), dense_part(f, all, shift * 33, 0, n, n));
        dense_paste(expected, shift, col, c);
        while (next_tier(f)) {
            const fqs_mat *const whole = matrix_of(f, all);
            const fqs_mat a = view_of(whole, 0, 0, n, n);
            const fqs_mat b = view_of(whole, shift * 33, 0, n, n);
            fqs_mat out = view_of(whole, shift, col, n, n);
            OK((round % 2 ? fqs_addmul : fqs_mul)(&out, &a, &b));
            EXPECT_ENTRIES(f, whole, expected);
        }
    }
}

Test(multiply, the_output_may_overlap_the_inputs) {
    for_each_ring(sample_rings, check_overlapping_product);
}

Test(multiply, two_objects_for_one_ring_mix) {
    fixture f, other;
    fixture_open(&f, 7);
    fixture_open(&other, ZMOD(7));
    OK(fqs_ring_set_isa(other.ring, FQS_ISA_SCALAR));
    const problem p = random_problem(&f, (fqsi_shape){30, 70, 90});
    fqs_mat *const c = operand_of(&f, p.c);
    OK(fqs_mul(c, operand_of(&other, p.a), operand_of(&f, p.b)));
    EXPECT_ENTRIES(&f, c, p.product);
    fixture_close(&f);
    fixture_close(&other);
}
