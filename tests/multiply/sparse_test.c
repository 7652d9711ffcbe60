// Products whose left factor is mostly zeros, against the naive one.
#include "support/patterns.h"

// Runs the sparse method whatever its cost, as C += A B or C = A B.
static void multiply_as_sparse(fixture *f, fqs_mat *c, const fqs_mat *a, const fqs_mat *b, bool accumulate) {
    FQSI_CALL call = fqsi_call_on(f->ring);
    fqsi_sparse_plan plan = fqsi_plan_sparse(f->ring, b->cols);
    OK(fqsi_workspace_reserve(&call.workspace, &f->ring->allocator, plan.bytes_each));
    const fqsi_job job = {f->ring,    fqsi_block_of(c), fqsi_block_of(a),      fqsi_block_of(b),
                          accumulate, {1, 1},           call.workspace.memory, &call.progress,
                          0};
    fqsi_run_sparse(&job, &call, 1, &plan);
}

static void check_sparse_method(fixture *f) {
    for (pattern kind = PATTERN_BAND; kind < PATTERNS; kind++, sweep(f)) {
        // Past 4096 columns, a row of A is scanned in two pieces.
        const size_t inner = kind == PATTERN_FEW_A_ROW ? 4200 : 1 + below(f, 150), rows = 1 + below(f, 60);
        const dense x = dense_patterned(f, kind == PATTERN_FEW_A_ROW ? 5 : rows, inner, kind);
        const dense y = dense_random(f, inner, 1 + below(f, kind == PATTERN_FEW_A_ROW ? 70 : 600));
        const dense before = dense_random(f, x.rows, y.cols), product = dense_product(f, x, y);
        const dense sum = dense_copy(f, before);
        naive_addmul(&f->naive, sum, x, y);
        const fqs_mat *const a = operand_of(f, x), *const b = operand_of(f, y);
        while (next_tier(f)) {
            fqs_mat *const c = operand_of(f, before);
            multiply_as_sparse(f, c, a, b, true);
            EXPECT_ENTRIES(f, c, sum);
            multiply_as_sparse(f, c, a, b, false);
            EXPECT_ENTRIES(f, c, product);
        }
    }
}

Test(multiply, the_sparse_method_matches) {
    for_each_ring(sample_rings, check_sparse_method);
}

static bool is_planned_as_sparse(fixture *f, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_CALL call = fqsi_call_on(f->ring);
    const fqsi_job job = {
        f->ring, fqsi_block_of(c), fqsi_block_of(a), fqsi_block_of(b), false, {1, 1}, NULL, &call.progress, 0};
    const fqsi_shape shape = fqsi_shape_of(&job);
    fqsi_method method;
    fqsi_choose_method(&method, &call, &job, NULL);
    cr_assert(method.bytes <= fqsi_multiply_bytes(f->ring, &shape));
    return method.is_sparse;
}

static void check_sparse_planning(fixture *f) {
    const size_t n = 2000;
    const dense monomial = dense_patterned(f, 300, n, PATTERN_MONOMIAL), y = dense_random(f, n, 1500);
    const dense expected = dense_filled(f, monomial.rows, y.cols, 0);
    for (size_t i = 0; i < monomial.rows; i++)
        for (size_t k = 0; k < n; k++)
            if (*at(monomial, i, k))
                naive_addmul(&f->naive, (dense){1, y.cols, at(expected, i, 0)}, (dense){1, 1, at(monomial, i, k)},
                             (dense){1, y.cols, at(y, k, 0)});
    const fqs_mat *const a = operand_of(f, monomial), *const b = operand_of(f, y);
    fqs_mat *const c = random_operand(f, a->rows, b->cols), *const misleading = random_operand(f, a->rows, n);
    for (size_t i = 1; i < 8; i += 2) // the rows that the cheap look reads
        OK(fqs_scale_row(misleading, a->rows * i / 8, 0));
    while (next_tier(f)) {
        cr_assert(is_planned_as_sparse(f, c, a, b) && !is_planned_as_sparse(f, c, misleading, b));
        OK(fqs_mul(c, a, b));
        EXPECT_ENTRIES(f, c, expected);
    }
}

Test(large, the_planner_tells_sparse_factors_from_dense_ones) {
    for_each_ring((const int[]){2, 3, 251, 16, ZMOD(8), 0}, check_sparse_planning);
}
