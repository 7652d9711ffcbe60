// Results beside FLINT's.
#include "support/fixture.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

// With room for the rows that a Howell form may gain.
static void convert(nmod_mat_t to, fixture *f, dense m, size_t rows) {
    nmod_mat_init(to, (slong)rows, (slong)m.cols, f->naive.order);
    for (size_t i = 0; i < m.rows * m.cols; i++)
        to->entries[i] = m.entries[i];
}

static void check_howell_forms(fixture *f) {
    for (size_t round = 0; round < rounds(20); round++, sweep(f)) {
        const size_t rows = 1 + awkward_size(f, 100), rarity = 1 + below(f, 4);
        const dense a = dense_random(f, rows, 1 + awkward_size(f, 140));
        for (size_t i = 0; i < a.rows * a.cols; i++)
            a.entries[i] = (a.entries[i] << (i / a.cols % rarity + i % a.cols % rarity)) % f->naive.order;
        nmod_mat_t theirs;
        convert(theirs, f, a, fqsi_max(a.rows, a.cols));
        const dense expected = dense_filled(f, (size_t)nmod_mat_howell_form(theirs), a.cols, 0);
        for (size_t i = 0; i < expected.rows * a.cols; i++)
            expected.entries[i] = (uint32_t)nmod_mat_entry(theirs, i / a.cols, i % a.cols);
        nmod_mat_clear(theirs);
        fqs_mat *const form = adopt(f);
        OK(fqs_howell_form(form, operand_of(f, a)));
        EXPECT_ENTRIES(f, form, expected);
    }
}

Test(flint, howell_forms_agree) {
    for_each_ring((const int[]){ZMOD(4), ZMOD(8), ZMOD(16), ZMOD(32), ZMOD(64), ZMOD(128), ZMOD(256), 2, 11, 0},
                  check_howell_forms);
}

static void expect_polynomial(const nmod_poly_t theirs, const uint32_t *ours, size_t degree) {
    cr_assert(nmod_poly_degree(theirs) == (slong)degree);
    for (size_t j = 0; j <= degree; j++)
        cr_assert(nmod_poly_get_coeff_ui(theirs, (slong)j) == ours[j], "coefficient %zu", j);
}

// Zero, scalar, permutation, nilpotent, repeated blocks with some glue between them, and random.
static dense special_matrix(fixture *f, size_t kind, size_t n) {
    const dense a = dense_filled(f, n, n, 0), random = dense_random(f, n, n);
    const size_t block = 1 + below(f, 6), rarity = 1 + below(f, 40);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const uint32_t glue = j > i && below(f, rarity * n) == 0 ? *at(random, i, j) : 0;
            const uint32_t entries[] = {0,
                                        i == j ? random.entries[0] : 0,
                                        i == j,
                                        j > i && below(f, rarity) == 0 ? *at(random, i, j) : 0,
                                        i / block == j / block ? *at(random, i % block, j % block) : glue,
                                        *at(random, i, j)};
            *at(a, i, j) = entries[kind];
        }
    for (size_t i = 1; kind == 2 && i < n; i++) {
        const size_t other = below(f, i + 1);
        const dense row = dense_part(f, a, i, 0, 1, n);
        dense_paste(a, i, 0, dense_part(f, a, other, 0, 1, n));
        dense_paste(a, other, 0, row);
    }
    return kind == 2 || below(f, 4) == 0 ? a : dense_in_random_basis(f, a);
}

static void check_polynomials(fixture *f) {
    for (size_t round = 0; round < rounds(36); round++, sweep(f)) {
        const dense a = special_matrix(f, round % 6, 1 + awkward_size(f, 140));
        uint32_t ours[142];
        size_t degree = 0;
        nmod_mat_t theirs;
        nmod_poly_t polynomial;
        convert(theirs, f, a, a.rows);
        nmod_poly_init(polynomial, f->naive.order);
        OK(fqs_charpoly(ours, operand_of(f, a)));
        nmod_mat_charpoly(polynomial, theirs);
        expect_polynomial(polynomial, ours, a.rows);
        OK(fqs_minpoly(ours, &degree, operand_of(f, a)));
        nmod_mat_minpoly(polynomial, theirs);
        expect_polynomial(polynomial, ours, degree);
        nmod_mat_clear(theirs);
        nmod_poly_clear(polynomial);
    }
}

Test(flint, polynomials_agree) {
    for_each_ring((const int[]){2, 3, 7, 251, 65521, 0}, check_polynomials);
}
