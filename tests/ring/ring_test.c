// Making rings, their elements, and the schemes of the extension fields.
#include "support/fixture.h"

Test(ring, a_constant_order_gives_the_same_ring) {
    fqs_ring *constant = NULL, *variable = NULL;
    OK(fqs_ring_gf(&constant, 2 * 2));
    OK(new_gf(&variable, 4));
    cr_assert(fqs_ring_equal(constant, variable) && fqs_ring_isa(constant) == fqs_ring_isa(variable));
    fqs_ring_free(constant);
    fqs_ring_free(variable);
    OK(fqs_ring_gf_modulus(&constant, 256, 0x11b));
    cr_assert(fqs_ring_generator(constant) == 3);
    fqs_ring_free(constant);
    EXPECT_STATUS(fqs_ring_gf(&constant, 6), FQS_ERR_UNSUPPORTED_RING);
    EXPECT_STATUS(fqs_ring_zmod(&constant, 10), FQS_ERR_UNSUPPORTED_RING);
}

// The degree of the field of this order, or 0.
static unsigned degree_of(int order) {
    int prime = 2;
    while (order % prime != 0 && prime < order)
        prime = prime * prime > order ? order : prime + 1;
    unsigned degree = 0;
    for (int rest = order; rest > 1 && order <= 65536; rest /= prime, degree++)
        if (rest % prime != 0)
            return 0;
    return degree;
}

static void check_product_and_inverse(fixture *f) {
    const dense a = dense_invertible(f, 5), b = dense_random(f, 5, 5);
    fqs_mat *const left = matrix_of(f, a), *const c = matrix_of(f, b);
    OK(fqs_mul(c, left, c));
    EXPECT_ENTRIES(f, c, dense_product(f, a, b));
    OK(fqs_inverse(left, left));
    EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, a, dense_of(f, left))), dense_identity(f, 5));
}

Test(ring, every_field_works_and_nothing_else_exists) {
    for (int order = 0; order <= 70000; order++) {
        const unsigned degree = degree_of(order);
        const bool prime = degree == 1, wraps = degree && order % 2 == 0 && order <= 256;
        fqs_ring *field = NULL, *residues = NULL;
        EXPECT_STATUS(new_gf(&field, (uint32_t)order), degree ? FQS_OK : FQS_ERR_UNSUPPORTED_RING);
        EXPECT_STATUS(new_zmod(&residues, (uint32_t)order), prime || wraps ? FQS_OK : FQS_ERR_UNSUPPORTED_RING);
        if (fqs_ring_equal(field, residues) != prime || fqs_ring_is_field(residues) != prime)
            cr_assert_fail("order %d", order);
        fqs_ring_free(field);
        fqs_ring_free(residues);
        if (degree)
            for_each_ring((const int[]){order, 0}, check_product_and_inverse);
    }
    EXPECT_STATUS(new_gf(NULL, 2), FQS_ERR_ARGUMENT);
}

static void check_elements(fixture *f) {
    const naive_ring *const k = &f->naive;
    uint32_t r = 0;
    for (size_t round = 0; round < rounds(200); round++) {
        const uint32_t x = (uint32_t)below(f, k->order), y = (uint32_t)below(f, k->order);
        const int64_t exponent = (int64_t)below(f, 100000);
        cr_assert(fqs_element_add(&r, f->ring, x, y) == FQS_OK && r == naive_add(k, x, y));
        cr_assert(fqs_element_sub(&r, f->ring, x, y) == FQS_OK && naive_add(k, r, y) == x);
        cr_assert(fqs_element_mul(&r, f->ring, x, y) == FQS_OK && r == naive_mul(k, x, y));
        const uint32_t power = naive_pow(k, x, (uint64_t)exponent);
        cr_assert(fqs_element_pow(&r, f->ring, x, exponent) == FQS_OK && r == power);
        if (fqs_ring_is_field(f->ring) ? x == 0 : x % 2 == 0) {
            EXPECT_STATUS(fqs_element_inverse(&r, f->ring, x), FQS_ERR_SINGULAR);
            continue;
        }
        cr_assert(fqs_element_inverse(&r, f->ring, x) == FQS_OK && naive_mul(k, r, x) == 1);
        cr_assert(fqs_element_pow(&r, f->ring, x, -exponent) == FQS_OK && naive_mul(k, r, power) == 1);
    }
    EXPECT_STATUS(fqs_element_mul(&r, f->ring, k->order, 0), FQS_ERR_RANGE);
    for (uint32_t d = 1; d < k->order - 1 && fqs_ring_is_field(f->ring); d++)
        if ((k->order - 1) % d == 0)
            cr_assert(naive_pow(k, fqs_ring_generator(f->ring), d) != 1, "GF(%u)", k->order);
}

Test(ring, elements_match_polynomial_arithmetic) {
    for_each_ring(all_rings, check_elements);
}

// The example in section 4.2 of FIPS 197.
Test(ring, the_aes_field_works_and_is_its_own_ring) {
    fqs_ring *aes = NULL, *conway = NULL;
    uint32_t product = 0;
    OK(new_gf_modulus(&aes, 256, 0x11b));
    OK(new_gf(&conway, 256));
    OK(fqs_element_mul(&product, aes, 0x57, 0x83));
    cr_assert(product == 0xc1 && fqs_ring_generator(aes) == 3);
    cr_assert(fqs_ring_modulus(conway) == 0x11d && !fqs_ring_equal(aes, conway));
    fqs_ring_free(aes);
    fqs_ring_free(conway);
}

// A column of the basis times a row of it holds the product of every pair.
static void check_basis_pairs(fixture *f) {
    const dense column = dense_filled(f, f->naive.degree, 1, 1), row = {1, column.rows, column.entries};
    for (size_t i = 1; i < column.rows; i++)
        column.entries[i] = column.entries[i - 1] * f->naive.radix;
    fqs_mat *const pairs = random_operand(f, column.rows, column.rows);
    OK(fqs_mul(pairs, matrix_of(f, column), matrix_of(f, row)));
    EXPECT_ENTRIES(f, pairs, dense_product(f, column, row));
}

Test(ring, schemes_are_right_on_all_basis_pairs) {
    for_each_ring(all_rings, check_basis_pairs);
}

// The counts of monic irreducible polynomials are Gauss's.
Test(ring, every_irreducible_modulus_works_and_no_other) {
    static const uint32_t cases[][2] = {{4, 1},     {8, 2},      {16, 3},    {64, 9},   {256, 30},  {512, 56},
                                        {1024, 99}, {4096, 335}, {9, 3},     {81, 18},  {729, 116}, {125, 40},
                                        {625, 150}, {49, 21},    {961, 465}, {121, 55}, {1331, 440}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint32_t order = cases[i][0];
        uint32_t irreducible = 0;
        fixture f;
        fixture_open(&f, (int)order);
        for (uint32_t modulus = order; modulus < 2 * order; modulus++) {
            fqs_ring *ring = NULL;
            const fqs_status status = new_gf_modulus(&ring, order, modulus);
            EXPECT_STATUS(status, ring ? FQS_OK : FQS_ERR_REDUCIBLE);
            if (!ring)
                continue;
            irreducible++;
            fqs_ring_free(f.ring);
            f.ring = ring;
            f.naive.modulus = modulus;
            check_basis_pairs(&f);
            sweep(&f);
        }
        cr_assert(irreducible == cases[i][1], "GF(%u) has %u moduli", order, irreducible);
        EXPECT_STATUS(new_gf_modulus(&f.ring, order, order - 1), FQS_ERR_RANGE);
        fixture_close(&f);
    }
}

Test(ring, schemes_take_the_documented_number_of_products) {
    static const unsigned counts[][17] = {{2, 3, 6, 9, 13, 15, 22, 24, 30, 33, 39, 42, 48, 51, 54, 60},
                                          {3, 3, 6, 9, 12, 15, 19, 23, 27, 31},
                                          {5, 3, 5, 8, 11, 14},
                                          {7, 3, 5, 7, 10},
                                          {11, 3, 5, 7},
                                          {31, 3, 5},
                                          {127, 3}};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        for (unsigned n = 1, order = counts[i][0]; counts[i][n]; n++) {
            fqs_ring *ring = NULL;
            OK(new_gf(&ring, order *= counts[i][0]));
            cr_assert(ring->scheme.products == counts[i][n], "GF(%u)", order);
            fqs_ring_free(ring);
        }
}
