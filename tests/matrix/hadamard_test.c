// The entrywise product and the trace.
#include "support/fixture.h"

static void check_hadamard(fixture *f) {
    for (size_t round = 0; round < rounds(4); round++, sweep(f)) {
        const size_t rows = round == 1 ? 2 : awkward_size(f, 140), cols = round == 1 ? 8300 : awkward_size(f, 200);
        const dense x = dense_random(f, rows, cols), y = dense_random(f, rows, cols), expected = dense_copy(f, x);
        for (size_t i = 0; i < rows * cols; i++)
            expected.entries[i] = naive_mul(&f->naive, x.entries[i], y.entries[i]);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x), *const b = operand_of(f, y);
            fqs_mat *const outputs[] = {a, b, random_operand(f, rows, cols)}, *const c = outputs[below(f, 3)];
            OK(fqs_hadamard(c, a, b));
            EXPECT_ENTRIES(f, c, expected);
        }
    }
}

Test(hadamard, products_match) {
    for_each_ring(base_rings, check_hadamard);
    for_each_ring(sample_rings, check_hadamard);
}

static void check_shifted_hadamard(fixture *f) {
    const dense x = dense_random(f, 200, 70), expected = dense_copy(f, x);
    for (size_t i = x.cols; i < x.rows * x.cols; i++)
        expected.entries[i] = naive_mul(&f->naive, x.entries[i], x.entries[i - x.cols]);
    const fqs_mat *const a = matrix_of(f, x);
    fqs_mat low = view_of(a, 1, 0, x.rows - 1, x.cols), high = view_of(a, 0, 0, x.rows - 1, x.cols);
    OK(fqs_hadamard(&low, &low, &high));
    EXPECT_ENTRIES(f, a, expected);
}

Test(hadamard, the_output_may_overlap_at_an_offset) {
    for_each_ring((const int[]){2, 9, 0}, check_shifted_hadamard);
}

static void check_trace(fixture *f) {
    const size_t n = awkward_size(f, 130);
    const dense x = dense_random(f, n, n);
    uint32_t trace = 1, expected = 0;
    for (size_t i = 0; i < n; i++)
        expected = naive_add(&f->naive, expected, *at(x, i, i));
    OK(fqs_trace(&trace, operand_of(f, x)));
    EXPECT_STATUS(fqs_trace(&trace, random_operand(f, 2, 3)), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_trace(NULL, operand_of(f, x)), FQS_ERR_ARGUMENT);
    cr_assert(trace == expected);
}

Test(hadamard, traces_match) {
    for_each_ring(sample_rings, check_trace);
}
