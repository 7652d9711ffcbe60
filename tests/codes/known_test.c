// Codes whose distances are published.
#include "support/codes.h"

static void check_quadratic_residues(fixture *f) {
    static const size_t codes[][3] = {{2, 8, 4},   {2, 24, 8},   {2, 32, 8}, {2, 48, 12}, {2, 72, 12},
                                      {2, 80, 16}, {2, 104, 20}, {3, 12, 6}, {3, 24, 9},  {3, 48, 15}};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (codes[i][0] != f->naive.order)
            continue;
        fqs_mat *const g = zero_matrix(f, codes[i][1], codes[i][1]);
        OK(set_quadratic_residues(g));
        cr_assert(2 * dense_rank(f, dense_of(f, g)) == g->cols);
        expect_distance(f, FQS_CODE_GENERATORS, g, NULL, FQSI_BY_ANY_METHOD, codes[i][2]);
    }
}

Test(known, golay_and_quadratic_residue_codes) {
    for_each_ring((const int[]){2, 3, 0}, check_quadratic_residues);
}

static fqs_mat *bch_checks(fixture *f, size_t m, size_t designed) {
    fqs_mat *const checks = zero_matrix(f, designed / 2 * m, ((size_t)1 << m) - 1);
    fixture large;
    fixture_open(&large, 1 << m);
    OK(set_bch_checks(checks, large.ring));
    fixture_close(&large);
    return checks;
}

// Each has its m, its designed distance and its true one.
Test(known, bch_codes) {
    static const unsigned codes[][3] = {{4, 5, 5}, {5, 9, 11},  {6, 11, 11}, {6, 17, 21},
                                        {7, 9, 9}, {7, 29, 31}, {7, 33, 43}, {9, 5, 5}};
    fixture f;
    fixture_open(&f, 2);
    for (size_t i = 0; i < COUNT_OF(codes); i++, sweep(&f))
        expect_distance(&f, FQS_CODE_CHECKS, bch_checks(&f, codes[i][0], codes[i][1]), NULL, FQSI_BY_ANY_METHOD,
                        codes[i][2]);
    fixture_close(&f);
}

Test(known, the_hexacode) {
    uint32_t entries[] = {1, 0, 0, 1, 2, 2, 0, 1, 0, 2, 1, 2, 0, 0, 1, 2, 2, 1};
    fixture f;
    fixture_open(&f, 4);
    const fqs_mat *const g = matrix_of(&f, (dense){3, 6, entries});
    expect_distance(&f, FQS_CODE_GENERATORS, g, NULL, FQSI_BY_ANY_METHOD, 4);
    // All its weights are even, and that alone proves 2.
    const fqs_distance_options two = {.enough = 2};
    cr_assert(checked_bounds(&f, FQS_CODE_GENERATORS, g, NULL, &two, FQSI_BY_WALKING).lower == 2);
    fixture_close(&f);
}

static void check_reed_solomon(fixture *f) {
    const size_t n = f->naive.order < 18 ? f->naive.order : 18;
    for (size_t k = 1; k < n; k += 1 + below(f, 3), sweep(f)) {
        fqs_mat *const g = zero_matrix(f, k, n);
        OK(set_reed_solomon(g));
        expect_distance(f, FQS_CODE_GENERATORS, g, NULL, FQSI_BY_ANY_METHOD, n - k + 1);
        expect_distance(f, FQS_CODE_CHECKS, g, NULL, FQSI_BY_ANY_METHOD, k + 1);
    }
    fqs_mat *const whole = zero_matrix(f, 3, f->naive.order < 200 ? f->naive.order : 200);
    OK(set_reed_solomon(whole));
    expect_distance(f, FQS_CODE_GENERATORS, whole, NULL, FQSI_BY_ANY_METHOD, whole->cols - 2);
    expect_distance(f, FQS_CODE_CHECKS, whole, NULL, FQSI_BY_ANY_METHOD, 4);
}

Test(known, reed_solomon_codes) {
    for_each_ring((const int[]){7, 8, 9, 13, 16, 49, 251, 256, 65521, 0}, check_reed_solomon);
}

// The rows (x | z) of a CSS code, with X and Z exchanged on every other qubit. That keeps its distance.
static fqs_mat *twisted_stabilisers(fixture *f, css_code css) {
    const dense x = dense_of(f, css.x), z = dense_of(f, css.z), s = dense_filled(f, 2 * x.rows, 2 * x.cols, 0);
    for (size_t i = 0; i < x.rows; i++)
        for (size_t j = 0; j < x.cols; j++) {
            *at(s, i, j + j % 2 * x.cols) = *at(x, i, j);
            *at(s, x.rows + i, j + (1 - j % 2) * x.cols) = *at(z, i, j);
        }
    return matrix_of(f, s);
}

Test(known, quantum_codes) {
    const struct {
        bicycle code;
        size_t distance;
    } codes[] = {{toric_code(2, 2), 2}, {toric_code(5, 5), 5}, {toric_code(9, 7), 7}, {toric_code(11, 12), 11},
                 {bicycle_72, 6},       {bicycle_90, 10},      {bicycle_108, 10},     {bicycle_144, 12}};
    fixture f;
    fixture_open(&f, 2);
    for (size_t i = 0; i < COUNT_OF(codes); i++, sweep(&f)) {
        const css_code css = css_of_bicycle(&f, codes[i].code);
        expect_distance(&f, FQS_CODE_CSS, css.x, css.z, FQSI_BY_ANY_METHOD, codes[i].distance);
        expect_distance(&f, FQS_CODE_CHECKS, css.z, css.x, FQSI_BY_GROWING, codes[i].distance);
        if (codes[i].distance <= 7)
            expect_distance(&f, FQS_CODE_STABILIZERS, twisted_stabilisers(&f, css), NULL, FQSI_BY_ANY_METHOD,
                            codes[i].distance);
    }
    const dense five_qubits = dense_filled(&f, 4, 10, 0); // the shifts of XZZXI
    for (size_t i = 0; i < 4; i++) {
        *at(five_qubits, i, i) = *at(five_qubits, i, (i + 3) % 5) = 1;
        *at(five_qubits, i, 5 + (i + 1) % 5) = *at(five_qubits, i, 5 + (i + 2) % 5) = 1;
    }
    expect_distance(&f, FQS_CODE_STABILIZERS, matrix_of(&f, five_qubits), NULL, FQSI_BY_ANY_METHOD, 3);
    fixture_close(&f);
}
