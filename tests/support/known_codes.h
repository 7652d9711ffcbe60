// Families of codes whose distances are published. The benchmarks use them too. Each function sets a zero matrix.
#ifndef TESTS_SUPPORT_KNOWN_CODES_H
#define TESTS_SUPPORT_KNOWN_CODES_H

#include <fqslice.h>

// Hx = (A | B) and Hz = (B^T | A^T), where A and B are sums of monomials in two cyclic shifts x and y.
typedef struct bicycle {
    size_t x_order, y_order, terms;
    size_t a[3][2], b[3][2]; // the exponents of x and y
} bicycle;

// Bravyi, Cross, Gambetta, Maslov, Rall and Yoder's.
static const bicycle bicycle_72 = {6, 6, 3, {{3, 0}, {0, 1}, {0, 2}}, {{0, 3}, {1, 0}, {2, 0}}};
static const bicycle bicycle_90 = {15, 3, 3, {{9, 0}, {0, 1}, {0, 2}}, {{0, 0}, {2, 0}, {7, 0}}};
static const bicycle bicycle_108 = {9, 6, 3, {{3, 0}, {0, 1}, {0, 2}}, {{0, 3}, {1, 0}, {2, 0}}};
static const bicycle bicycle_144 = {12, 6, 3, {{3, 0}, {0, 1}, {0, 2}}, {{0, 3}, {1, 0}, {2, 0}}};
static const bicycle bicycle_288 = {12, 12, 3, {{3, 0}, {0, 2}, {0, 7}}, {{0, 3}, {1, 0}, {2, 0}}};

// Its distance is the shorter side.
static inline bicycle toric_code(size_t width, size_t height) {
    const bicycle code = {width, height, 2, {{0, 0}, {1, 0}}, {{0, 0}, {0, 1}}};
    return code;
}

// Both matrices have a row for each monomial, and twice as many columns.
static inline fqs_status set_bicycle(fqs_mat *hx, fqs_mat *hz, const bicycle *code) {
    const size_t l = code->x_order, m = code->y_order;
    for (size_t row = 0; row < l * m; row++)
        for (size_t t = 0; t < code->terms; t++) {
            const size_t a = (row / m + code->a[t][0]) % l * m + (row + code->a[t][1]) % m;
            const size_t b = (row / m + code->b[t][0]) % l * m + (row + code->b[t][1]) % m;
            FQSI_TRY(fqs_mat_set(hx, row, a, 1));
            FQSI_TRY(fqs_mat_set(hx, row, l * m + b, 1));
            FQSI_TRY(fqs_mat_set(hz, b, row, 1));
            FQSI_TRY(fqs_mat_set(hz, a, l * m + row, 1));
        }
    return FQS_OK;
}

// Redundant generators of an extended quadratic residue code, in a square whose side is one more than the prime. Over
// GF(2) the prime is 7 modulo 8, and over GF(3) it is 11 modulo 12. The rows are the shifts of the residues' indicator,
// each with the entry that makes its sum zero, and then a row of ones.
static inline fqs_status set_quadratic_residues(fqs_mat *g) {
    const size_t prime = g->cols - 1;
    const uint32_t q = fqs_ring_order(fqs_mat_ring(g));
    for (size_t shift = 0; shift < prime; shift++) {
        for (size_t root = 1; root < prime; root++)
            FQSI_TRY(fqs_mat_set(g, shift, (shift + root * root) % prime, 1));
        FQSI_TRY(fqs_mat_set(g, shift, prime, (uint32_t)((q - 1) * (prime / 2) % q)));
    }
    for (size_t col = 0; col <= prime; col++)
        FQSI_TRY(fqs_mat_set(g, prime, col, 1));
    return FQS_OK;
}

// The checks of a binary BCH code of length 2^m - 1, given GF(2^m). They are the binary digits of the powers of z, z^3,
// z^5 and so on, with m rows for each.
static inline fqs_status set_bch_checks(fqs_mat *h, const fqs_ring *large) {
    const unsigned m = fqs_ring_degree(large);
    for (size_t i = 0; i < h->rows; i++)
        for (uint32_t j = 0, power = 0; j < h->cols; j++) {
            FQSI_TRY(fqs_element_pow(&power, large, 2, (int64_t)((i / m * 2 + 1) * j)));
            FQSI_TRY(fqs_mat_set(h, i, j, power >> i % m & 1));
        }
    return FQS_OK;
}

// A Vandermonde matrix. Its distance is n - k + 1 as generators, and one more than its rows as checks.
static inline fqs_status set_reed_solomon(fqs_mat *g) {
    for (size_t i = 0; i < g->rows; i++)
        for (uint32_t point = 0, power = 0; point < g->cols; point++) {
            FQSI_TRY(fqs_element_pow(&power, fqs_mat_ring(g), point, (int64_t)i));
            FQSI_TRY(fqs_mat_set(g, i, point, power));
        }
    return FQS_OK;
}

#endif
