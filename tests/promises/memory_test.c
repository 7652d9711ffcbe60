// How much memory calls take.
#include "support/fixture.h"

static fqs_mat *square(fixture *f, size_t n) {
    fqs_mat *const m = adopt(f);
    OK(fqs_mat_init(m, f->ring, n, n));
    OK(fqs_mat_random(m, below(f, 1000)));
    return m;
}

// The most that was in use since the last call, beyond what is now.
static size_t workspace_used(fixture *f) {
    const size_t used = f->ledger.peak - f->ledger.bytes;
    f->ledger.peak = f->ledger.bytes;
    return used;
}

static void check_small(fixture *f) {
    fqs_mat *const a = square(f, 100), *const c = square(f, 100);
    const size_t calls = f->ledger.calls;
    while (next_tier(f))
        OK(fqs_mul(c, a, a));
    cr_assert(f->ledger.calls == calls, "order %u", f->naive.order);
}

Test(memory, small_products_allocate_nothing) {
    for_each_ring((const int[]){2, 3, 5, 7, 4, 9, 256, 0}, check_small);
}

Test(memory, a_workspace_is_reused) {
    fixture f;
    fixture_open(&f, 3);
    fqs_mat *const a = square(&f, 700), *const c = square(&f, 700), *const expected = square(&f, 700);
    OK(fqs_mul(expected, a, a));
    OK(fqs_add(expected, expected, expected));
    fqs_workspace workspace;
    fqs_workspace_init(&workspace);
    OK(fqs_mul_using(c, a, a, &workspace));
    const size_t calls = f.ledger.calls;
    OK(fqs_addmul_using(c, a, a, &workspace));
    cr_assert(f.ledger.calls == calls && fqs_mat_equal(c, expected));
    fqs_workspace_clear(&workspace);
    fixture_close(&f);
}

// The product is cancelled as soon as it has its memory.
static bool cancel(void *context, double fraction) {
    (void)context, (void)fraction;
    return false;
}

static void check_product_workspace(fixture *f) {
    OK(fqs_ring_set_progress(f->ring, cancel, NULL));
    for (size_t n = 2048; n <= 4096; n *= 2, sweep(f)) {
        fqs_mat *const a = square(f, n), *const c = square(f, n);
        for (workspace_used(f); next_tier(f);) {
            EXPECT_STATUS(fqs_addmul(c, a, a), FQS_ERR_CANCELLED);
            const size_t used = workspace_used(f);
            cr_assert(used < 3 * n * n / 8 * fqs_ring_planes(f->ring), "order %u, n = %zu: %zu bytes", f->naive.order,
                      n, used);
        }
    }
}

Test(large, a_product_needs_less_than_its_operands) {
    for_each_ring((const int[]){2, 3, 5, 7, 4, 9, 0}, check_product_workspace);
}

// The input is dense, since blocks of zeros are skipped and need no workspace.
static void check_elimination_workspace(fixture *f) {
    const size_t n = 2048, input = n * n / 8 * fqs_ring_planes(f->ring);
    fqs_mat *const a = square(f, n), *const r = square(f, n);
    const bool is_field = fqs_ring_is_field(f->ring);
    OK(fqs_mat_random_invertible(a, 1));
    for (workspace_used(f); next_tier(f);) {
        if (is_field)
            OK(fqs_rref(r, NULL, NULL, a));
        const size_t for_rref = workspace_used(f);
        OK(fqs_inverse(r, a));
        const size_t for_inverse = workspace_used(f);
        cr_assert(for_rref <= 2 * input && for_inverse <= (is_field ? input * 5 / 2 : input * 6),
                  "order %u: %zu and %zu bytes for %zu", f->naive.order, for_rref, for_inverse, input);
    }
}

Test(large, elimination_needs_a_few_times_its_input) {
    for_each_ring((const int[]){2, 3, 7, 4, 9, ZMOD(4), ZMOD(16), 0}, check_elimination_workspace);
}

static void check_polynomial_workspace(fixture *f) {
    const size_t n = 1536, input = n * n / 8 * fqs_ring_planes(f->ring);
    static uint32_t coefficients[1537];
    size_t degree = 0;
    const fqs_mat *const a = square(f, n);
    workspace_used(f);
    OK(fqs_minpoly(coefficients, &degree, a));
    const size_t used = workspace_used(f);
    cr_assert(used <= 8 * input, "order %u: %zu bytes for %zu", f->naive.order, used, input);
}

Test(large, a_polynomial_needs_a_few_matrices) {
    for_each_ring((const int[]){2, 3, 4, 0}, check_polynomial_workspace);
}
