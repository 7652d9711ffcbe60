// Bad arguments return a status and change nothing.
#include "support/fixture.h"

typedef fqs_status (*binary_call)(fqs_mat *c, const fqs_mat *a, const fqs_mat *b);
typedef fqs_status (*unary_call)(fqs_mat *b, const fqs_mat *a);

static fqs_status rref(fqs_mat *r, const fqs_mat *a) {
    return fqs_rref(r, NULL, NULL, a);
}

static fqs_status cube(fqs_mat *b, const fqs_mat *a) {
    return fqs_pow(b, a, 3);
}

Test(errors, operands_must_be_matrices_that_fit) {
    static const binary_call binary[] = {fqs_mul,   fqs_addmul, fqs_add,       fqs_sub,     fqs_solve,
                                         fqs_stack, fqs_join,   fqs_kronecker, fqs_hadamard};
    static const unary_call unary[] = {fqs_mat_copy, fqs_neg, fqs_transpose, fqs_inverse, rref, cube};
    static const int pairs[][2] = {{4, ZMOD(4)}, {4, 3}, {256, AES}, {2, 4}};
    for (size_t p = 0; p < COUNT_OF(pairs); p++) {
        fixture f, other;
        fixture_open(&f, pairs[p][0]);
        fixture_open(&other, pairs[p][1]);
        const dense before = dense_random(&f, 5, 5);
        fqs_mat *const out = operand_of(&f, before), *const good = random_operand(&f, 5, 5), cleared = {0};
        const fqs_mat *const bad[] = {NULL, &cleared, random_operand(&other, 5, 5), random_operand(&f, 5, 4),
                                      random_operand(&f, 6, 5)};
        const fqs_status statuses[] = {FQS_ERR_ARGUMENT, FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE,
                                       FQS_ERR_SHAPE};
        for (size_t i = 0; i < COUNT_OF(bad); i++) {
            for (size_t call = 0; call < COUNT_OF(binary); call++) {
                EXPECT_STATUS(binary[call](out, bad[i], good), statuses[i]);
                EXPECT_STATUS(binary[call](out, good, bad[i]), statuses[i]);
                EXPECT_STATUS(binary[call](NULL, good, good), FQS_ERR_ARGUMENT);
            }
            for (size_t call = 0; call < COUNT_OF(unary); call++)
                EXPECT_STATUS(unary[call](out, bad[i]), statuses[i]);
            cr_assert(!fqs_mat_equal(good, bad[i]));
        }
        EXPECT_ENTRIES(&f, out, before);
        fixture_close(&f);
        fixture_close(&other);
    }
}

Test(errors, indices_values_and_strides_are_checked) {
    fixture f;
    fixture_open(&f, 5);
    const dense before = dense_random(&f, 2, 70);
    fqs_mat *const m = matrix_of(&f, before), view = {0};
    uint32_t value = 0;
    EXPECT_STATUS(fqs_mat_set(m, 2, 0, 1), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_mat_set(m, 0, 70, 1), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_mat_set(m, 0, 0, 5), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_scale(m, m, 5), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_select_rows(m, m, (const size_t[]){1, 2}), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_select_cols(m, m, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_determinant(&value, m), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mat_from_u32(m, before.entries, 69), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_mat_from_u32(m, before.entries, SIZE_MAX), FQS_ERR_OVERFLOW);
    EXPECT_STATUS(fqs_mat_from_u8(m, NULL, 70), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mat_view(&view, m, 0, 1, 1, 1), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_mat_view(&view, m, 0, 64, 2, 7), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_mat_view(&view, m, 1, 0, SIZE_MAX, 1), FQS_ERR_RANGE);
    EXPECT_STATUS(fqs_mat_view(m, m, 0, 0, 1, 1), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_ring_set_threads(f.ring, 0), FQS_ERR_ARGUMENT);
    EXPECT_ENTRIES(&f, m, before);
    cr_assert(!fqs_mat_ring(&view));
    fixture_close(&f);
}

Test(errors, sizes_never_wrap) {
    const size_t root = (size_t)1 << (4 * sizeof(size_t));
    const size_t shapes[][2] = {
        {SIZE_MAX, SIZE_MAX}, {SIZE_MAX, 1}, {SIZE_MAX / 8 + 2, 64}, {4, SIZE_MAX}, {8 * root, 8 * root}};
    fixture f;
    fixture_open(&f, 3);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        fqs_mat m = {0};
        EXPECT_STATUS(fqs_mat_init(&m, f.ring, shapes[i][0], shapes[i][1]), FQS_ERR_OVERFLOW);
        cr_assert(!fqs_mat_ring(&m));
    }
    fixture_close(&f);
}

Test(errors, a_rank_needs_a_field) {
    fixture f;
    fixture_open(&f, ZMOD(8));
    fqs_mat *const a = matrix_of(&f, dense_identity(&f, 3));
    fqs_pluq *pluq = NULL;
    size_t rank = 0;
    EXPECT_STATUS(fqs_rank(&rank, a), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(rref(a, a), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_rref_limited(a, NULL, NULL, a, 1), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_semi_echelon(a, NULL, NULL, a), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_pluq_new(&pluq, a), FQS_ERR_NOT_FIELD);
    OK(fqs_mat_set(a, 1, 1, 2));
    EXPECT_STATUS(fqs_inverse(a, a), FQS_ERR_SINGULAR);
    fixture_close(&f);
}

Test(errors, each_status_has_its_own_text) {
    for (int i = 0; i <= FQS_ERR_NOT_INVARIANT; i++)
        for (int j = i + 1; j <= FQS_ERR_NOT_INVARIANT + 1; j++)
            cr_assert(strcmp(fqs_status_string((fqs_status)i), fqs_status_string((fqs_status)j)) != 0);
}
