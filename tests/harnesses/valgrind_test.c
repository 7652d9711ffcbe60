// Calls of every kind on fresh memory, for Valgrind, which must report nothing. A use of any uninitialised bit in a
// result shows too, since each is compared.
#include "support/files.h"

static void use_products(fixture *f, size_t rows, size_t inner, size_t cols) {
    const fqs_mat *const a = random_operand(f, rows, inner), *const b = random_operand(f, inner, cols);
    fqs_mat *const c = random_operand(f, rows, cols), *const square = random_operand(f, cols, cols);
    OK(fqs_mul(c, a, b));
    OK(fqs_neg(c, c));
    OK(fqs_addmul(c, a, b));
    OK(fqs_mul(c, c, square));
    cr_assert(fqs_mat_is_zero(c));
}

static void use_assembly(fixture *f, size_t rows, size_t cols) {
    const fqs_mat *const a = random_operand(f, rows, cols), *const b = random_operand(f, 2, 3);
    fqs_mat *const turned = random_operand(f, cols, rows), *const c = random_operand(f, 2 * rows, 3 * cols);
    OK(fqs_kronecker(c, a, b));
    OK(fqs_kronecker(c, b, a));
    OK(fqs_transpose(turned, a));
    OK(fqs_scale_col(turned, 1, f->naive.order - 1));
    EXPECT_ENTRIES(f, turned, dense_of(f, turned));
    EXPECT_ENTRIES(f, c, dense_of(f, c));
}

static void use_elimination(fixture *f, size_t n) {
    const fqs_mat *const a = matrix_of(f, dense_dependent(f, n, n + 9));
    const fqs_mat *const unit = matrix_of(f, dense_invertible(f, n));
    fqs_mat *const x = random_operand(f, n + 9, n + 9), *const b = random_operand(f, n, n + 9);
    fqs_mat *const inverse = random_operand(f, n, n), *const form = adopt(f), *const null = adopt(f);
    uint32_t determinant = 0;
    OK(fqs_solve(x, a, a));
    OK(fqs_mul(b, a, x));
    OK(fqs_inverse(inverse, unit));
    OK(fqs_determinant(&determinant, inverse));
    OK(fqs_howell_form(form, a));
    OK(fqs_right_nullspace_echelon(null, a));
    cr_assert(fqs_mat_equal(a, b) && determinant != 0 && form->rows + null->rows >= n + 9);
    EXPECT_ENTRIES(f, form, dense_of(f, form));
    EXPECT_ENTRIES(f, null, dense_of(f, null));
}

static void use_spaces(fixture *f, size_t n) {
    const fqs_mat *const a = random_operand(f, n, n);
    fqs_mat *const value = random_operand(f, n, n);
    const dense coefficients = dense_filled(f, 1, n + 1, 0);
    fqs_subspace *space = NULL;
    size_t rank = 0, degree = 0;
    OK(fqs_rank(&rank, a));
    OK(fqs_minpoly(coefficients.entries, &degree, a));
    OK(fqs_evaluate(value, a, coefficients.entries, degree + 1));
    OK(fqs_subspace_new(&space, f->ring, n));
    OK(fqs_subspace_insert(space, NULL, random_operand(f, 1, n)));
    OK(fqs_subspace_spin(space, a, 1));
    cr_assert(rank + 10 > n && fqs_mat_is_zero(value) && fqs_subspace_dimension(space) <= degree);
    fqs_subspace_free(space);
}

static void use_codes(fixture *f) {
    const size_t rows = f->naive.order == 2 ? 12 : f->naive.order <= 9 ? 4 : 2;
    const fqs_mat *const checks = random_operand(f, rows, 2 * rows + 1);
    const unsigned methods[] = {FQSI_BY_ANY_METHOD, FQSI_BY_FORCING, FQSI_BY_SCREENING, FQSI_BY_GROWING};
    fqs_distance_bounds bounds[COUNT_OF(methods)];
    for (size_t i = 0; i < (f->naive.order <= 9 ? COUNT_OF(methods) : 1); i++) {
        OK(fqsi_distance(&bounds[i], NULL, FQS_CODE_CHECKS, checks, NULL, NULL, methods[i]));
        cr_assert(bounds[i].lower == bounds[0].upper);
    }
}

static void use_files(fixture *f) {
    const dense entries = dense_random(f, 5, 70);
    for (fqs_format format = FQS_FORMAT_MEATAXE; format < FQS_FORMAT_COUNT; format++) {
        const bytes content = written(matrix_of(f, entries), format);
        if (content.data)
            expect_reading(f, content, format, entries);
        free(content.data);
    }
}

static void use_each_call(fixture *f) {
    OK(fqs_ring_set_allocator(f->ring, NULL)); // the fixture's fills its memory
    for (; next_tier(f); sweep(f)) {
        for (size_t kernel = 0; force_kernel(f, kernel); kernel++)
            for (size_t round = rounds(2); round > 0; round--)
                use_products(f, 1 + below(f, 30), 1 + below(f, 140), 1 + below(f, 140));
        OK(fqs_ring_set_strassen_cutoff(f->ring, 130));
        use_products(f, 301, 270, 333);
        OK(fqs_ring_set_strassen_cutoff(f->ring, 0));
        for (size_t n = 11; n < 150; n += 99) {
            use_assembly(f, n, n + 30);
            use_elimination(f, n);
            if (fqs_ring_is_field(f->ring))
                use_spaces(f, n);
        }
        if (fqs_ring_is_field(f->ring))
            use_codes(f);
        use_files(f);
    }
}

Test(valgrind, no_call_uses_an_uninitialised_bit) {
    for_each_ring((const int[]){2, 3, 5, 7, 4, 9, 127, 256, 65521, ZMOD(8), 0}, use_each_call);
}
