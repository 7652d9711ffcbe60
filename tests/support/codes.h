// What the tests of distances share: naive checks of a word, and a call that makes them.
#ifndef TESTS_SUPPORT_CODES_H
#define TESTS_SUPPORT_CODES_H

#include "fixture.h"
#include "known_codes.h"

static inline fqs_mat *zero_matrix(fixture *f, size_t rows, size_t cols) {
    fqs_mat *const m = adopt(f);
    OK(fqs_mat_init(m, f->ring, rows, cols));
    return m;
}

static inline bool is_in_span(fixture *f, dense word, dense rows) {
    return dense_rank(f, dense_stack(f, rows, word)) == dense_rank(f, rows);
}

static inline size_t weight_of(dense word) {
    size_t weight = 0;
    for (size_t j = 0; j < word.rows * word.cols; j++)
        weight += word.entries[j] != 0;
    return weight;
}

static inline bool passes_checks(fixture *f, dense word, dense checks) {
    return weight_of(dense_product(f, checks, (dense){word.cols, 1, word.entries})) == 0;
}

// The word's weight, after checking that it is one that counts.
static inline size_t checked_weight(fixture *f, dense word, fqs_code_form form, dense a, dense b) {
    if (form == FQS_CODE_STABILIZERS) {
        const size_t n = word.cols / 2;
        const dense swapped = dense_copy(f, word);
        size_t qubits = 0;
        for (size_t j = 0; j < 2 * n; j++)
            swapped.entries[j] = word.entries[(j + n) % (2 * n)];
        for (size_t j = 0; j < n; j++)
            qubits += word.entries[j] || word.entries[n + j];
        cr_assert(passes_checks(f, swapped, a) && !is_in_span(f, word, a), "the word is no logical operator");
        return qubits;
    }
    const bool inside = form == FQS_CODE_GENERATORS ? is_in_span(f, word, a) : passes_checks(f, word, a);
    cr_assert((inside && !is_in_span(f, word, b)) ||
                  (form == FQS_CODE_CSS && passes_checks(f, word, b) && !is_in_span(f, word, a)),
              "the word does not count");
    return weight_of(word);
}

// Searches with these methods, and checks the word against the upper bound.
static inline fqs_distance_bounds checked_bounds(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b,
                                                 const fqs_distance_options *options, unsigned methods) {
    fqs_distance_bounds bounds = {0, 0, -1};
    fqs_mat *const word = random_operand(f, 1, a->cols);
    OK(methods == FQSI_BY_ANY_METHOD ? fqs_distance(&bounds, word, form, a, b, options)
                                     : fqsi_distance(&bounds, word, form, a, b, options, methods));
    cr_assert(bounds.lower >= 1 && bounds.lower <= bounds.upper && bounds.seconds >= 0);
    const dense subcode = b ? dense_of(f, b) : dense_filled(f, 0, a->cols, 0);
    cr_assert(bounds.upper == FQS_NO_WORD
                  ? fqs_mat_is_zero(word)
                  : checked_weight(f, dense_of(f, word), form, dense_of(f, a), subcode) == bounds.upper);
    return bounds;
}

static inline void expect_distance(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b, unsigned methods,
                                   size_t expected) {
    const fqs_distance_options options = {.seed = below(f, 1000)};
    methods |= methods != FQSI_BY_ANY_METHOD && below(f, 2) ? FQSI_IN_TINY_PARTS : 0;
    const fqs_distance_bounds found = checked_bounds(f, form, a, b, &options, methods);
    cr_assert(found.lower == expected && found.upper == expected,
              "GF(%u), %s, form %d, %zu x %zu, methods %u: %zu to %zu, and not %zu", f->naive.order,
              fqs_isa_name(fqs_ring_isa(f->ring)), form, a->rows, a->cols, methods, found.lower, found.upper, expected);
}

typedef struct css_code {
    fqs_mat *x, *z;
} css_code;

static inline css_code css_of_bicycle(fixture *f, bicycle code) {
    const size_t rows = code.x_order * code.y_order;
    const css_code css = {zero_matrix(f, rows, 2 * rows), zero_matrix(f, rows, 2 * rows)};
    OK(set_bicycle(css.x, css.z, &code));
    return css;
}

#endif
