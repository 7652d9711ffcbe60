// Each method alone, against exhaustive search.
#include "support/codes.h"

static const unsigned ways_to_enumerate[] = {FQSI_BY_SCANNING, FQSI_BY_SCREENING, FQSI_BY_FORCING,
                                             FQSI_BY_SCREENING | FQSI_BY_EXHAUSTING};

// The least weight of `word` plus a combination of the first `rows` rows. Each row of `word` after the first is
// scratch.
static size_t lightest_in_coset(const naive_ring *ring, uint32_t *word, dense basis, size_t rows) {
    if (rows == 0)
        return weight_of((dense){1, basis.cols, word});
    size_t least = SIZE_MAX;
    for (uint32_t scalar = 0, *const sum = word + basis.cols; scalar < ring->order; scalar++) {
        for (size_t j = 0; j < basis.cols; j++)
            sum[j] = naive_add(ring, word[j], naive_mul(ring, scalar, *at(basis, rows - 1, j)));
        const size_t weight = lightest_in_coset(ring, sum, basis, rows - 1);
        least = weight < least ? weight : least;
    }
    return least;
}

// A word outside the span of `subcode` is a multiple of one whose last scalar is 1, in a basis that starts with that.
static size_t exhaustive_distance(fixture *f, dense generators, dense subcode) {
    const dense both = dense_stack(f, subcode, generators), basis = dense_copy(f, both);
    const dense words = dense_filled(f, both.rows + 1, both.cols, 0);
    bool is_new[256];
    naive_rref(&f->naive, dense_copy(f, both), is_new);
    size_t least = FQS_NO_WORD;
    for (size_t i = 0, rank = 0; i < both.rows; i++) {
        if (!is_new[i])
            continue;
        dense_paste(words, 0, 0, dense_part(f, both, i, 0, 1, both.cols));
        const size_t weight = i < subcode.rows ? least : lightest_in_coset(&f->naive, words.entries, basis, rank);
        least = weight < least ? weight : least;
        dense_paste(basis, rank++, 0, dense_part(f, both, i, 0, 1, both.cols));
    }
    return least;
}

static dense dual_of(fixture *f, dense m) {
    const dense form = dense_copy(f, m);
    const size_t rank = naive_rref(&f->naive, form, NULL);
    const dense dual = dense_filled(f, m.cols - rank, m.cols, 0), pivots = dense_filled(f, 1, rank, 0);
    for (size_t col = 0, found = 0; col < m.cols; col++) {
        if (found < rank && *at(form, found, col)) {
            pivots.entries[found++] = (uint32_t)col;
            continue;
        }
        *at(dual, col - found, col) = 1;
        for (size_t i = 0; i < found; i++)
            *at(dual, col - found, pivots.entries[i]) = naive_neg(&f->naive, *at(form, i, col));
    }
    return dual;
}

static dense sparse_rows(fixture *f, size_t rows, size_t cols, size_t entries) {
    const dense m = dense_filled(f, rows, cols, 0);
    for (size_t i = 0; i < rows * entries && cols > 0; i++)
        *at(m, i / entries, below(f, cols)) = 1 + (uint32_t)below(f, f->naive.order - 1);
    return m;
}

// Other rows with the same span, some of them redundant.
static dense disguised(fixture *f, dense m) {
    const dense mixed = dense_product(f, dense_invertible(f, m.rows), m);
    return dense_stack(f, dense_product(f, sparse_rows(f, below(f, 3), m.rows, 2), m), mixed);
}

// The largest dimension whose words are few enough to try.
static size_t most_dimension(const fixture *f) {
    size_t dimension = 1;
    for (size_t words = f->naive.order; words <= (f->naive.order > 100 ? 65536 : 4096); words *= f->naive.order)
        dimension++;
    return dimension;
}

typedef struct sample_code {
    dense generators, checks, subcode;
} sample_code;

static sample_code dense_sample(fixture *f, size_t k, size_t n, size_t light_rows) {
    const dense g = dense_random(f, k, n);
    for (size_t changes = n > 0 && below(f, 2) ? below(f, n / 2 + 1) : 0; changes > 0; changes--)
        dense_paste(g, 0, below(f, n), below(f, 3) ? dense_part(f, g, 0, below(f, n), k, 1) : dense_filled(f, k, 1, 0));
    const dense light = sparse_rows(f, light_rows, n, 2);
    dense_paste(g, 0, 0, light);
    return (sample_code){disguised(f, g), dual_of(f, g), light};
}

static sample_code sparse_sample(fixture *f, size_t k, size_t n, size_t subcode_rows) {
    dense checks = sparse_rows(f, n - k, n, 3 + below(f, 3));
    while (dense_rank(f, checks) < n - k)
        checks = dense_stack(f, checks, sparse_rows(f, 1, n, 4));
    const dense g = dual_of(f, checks);
    return (sample_code){g, checks, dense_product(f, sparse_rows(f, subcode_rows, k, 1), g)};
}

// The first rounds have the dimensions 0, 1 and n, and a subcode that is the whole code.
static sample_code sample_for_round(fixture *f, size_t round) {
    const size_t most = most_dimension(f), k = round < 2 ? round : most - below(f, 2) * below(f, most);
    const size_t longest = round % 8 == 7 && f->naive.order < 16 ? 150 : f->naive.order > 100 ? 6 : 3 * most;
    const size_t n = k + (round == 2 ? 0 : below(f, longest)), subcode_rows = below(f, 2) * below(f, k + 1);
    sample_code code =
        round % 3 == 1 && n < 60 ? sparse_sample(f, k, n, subcode_rows) : dense_sample(f, k, n, subcode_rows);
    code.subcode = round == 3 ? code.generators : code.subcode;
    return code;
}

// Whether growing all the words up to this weight is sure to be quick.
static bool grows_quickly(const fixture *f, dense checks, size_t weight) {
    double by_subsets = (double)checks.cols, by_checks = by_subsets;
    size_t heaviest = 0;
    for (size_t i = 0; i < checks.rows; i++) {
        const size_t row_weight = weight_of((dense){1, checks.cols, at(checks, i, 0)});
        heaviest = row_weight > heaviest ? row_weight : heaviest;
    }
    for (size_t i = 1; weight != FQS_NO_WORD && i < weight; i++) {
        by_subsets *= (double)((f->naive.order - 1) * (checks.cols - i)) / (double)(i + 1);
        by_checks *= (double)((f->naive.order - 1) * heaviest) / 2;
    }
    return by_subsets < 1e8 || by_checks < 1e8;
}

// Walking proves nothing, but it must find a least word if it is asked for one.
static void expect_walk_to_find(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b, size_t distance) {
    const fqs_distance_options options = {.enough = distance + 1};
    cr_assert(checked_bounds(f, form, a, b, &options, FQSI_BY_WALKING).upper == distance);
}

static void expect_of_each_method(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b, bool grows,
                                  size_t distance) {
    for (size_t i = 0; i < COUNT_OF(ways_to_enumerate); i++)
        if (ways_to_enumerate[i] != FQSI_BY_FORCING || a->cols < 32) // or it would take seconds
            expect_distance(f, form, a, b, ways_to_enumerate[i], distance);
    if (grows)
        expect_distance(f, form, a, b, FQSI_BY_GROWING, distance);
    expect_walk_to_find(f, form, a, b, distance);
    expect_distance(f, form, a, b, FQSI_BY_ANY_METHOD, distance);
}

static void check_classical_codes(fixture *f) {
    for (size_t round = 0; round < 4 + rounds(f->naive.order > 100 ? 10 : 30); round++, sweep(f)) {
        const sample_code code = sample_for_round(f, round);
        const size_t distance = exhaustive_distance(f, code.generators, code.subcode);
        const bool grows = grows_quickly(f, code.checks, distance);
        while (next_tier(f)) {
            const fqs_mat *const subcode = code.subcode.rows || below(f, 2) ? operand_of(f, code.subcode) : NULL;
            expect_of_each_method(f, FQS_CODE_GENERATORS, operand_of(f, code.generators), subcode, false, distance);
            expect_of_each_method(f, FQS_CODE_CHECKS, operand_of(f, code.checks), subcode, grows, distance);
        }
    }
}

Test(distance, each_method_matches_exhaustive_search) {
    for_each_ring((const int[]){2, 3, 4, 5, 7, 9, 16, 251, 0}, check_classical_codes);
}

static void check_other_field(fixture *f) {
    for (size_t round = 0; round < rounds(2); round++, sweep(f)) {
        const size_t k = f->naive.order < 40 ? 3 : 2;
        const sample_code code = dense_sample(f, k, k + 1 + below(f, 4), below(f, 2));
        const size_t distance = exhaustive_distance(f, code.generators, code.subcode);
        const fqs_mat *const checks = operand_of(f, code.checks), *const subcode = operand_of(f, code.subcode);
        expect_distance(f, FQS_CODE_CHECKS, checks, subcode, FQSI_BY_FORCING, distance);
        expect_distance(f, FQS_CODE_CHECKS, checks, subcode, FQSI_BY_ANY_METHOD, distance);
        if (f->naive.order <= 1024)
            expect_distance(f, FQS_CODE_CHECKS, checks, subcode, FQSI_BY_SCREENING, distance);
        if (grows_quickly(f, code.checks, distance))
            expect_distance(f, FQS_CODE_CHECKS, checks, subcode, FQSI_BY_GROWING, distance);
    }
}

Test(distance, so_it_does_over_the_other_fields) {
    for_each_ring((const int[]){8, 27, 31, 127, 125, 243, AES, 512, 961, 65521, 59049, 65536, 0}, check_other_field);
}

static void check_css_codes(fixture *f) {
    for (size_t round = 0; round < rounds(12); round++, sweep(f)) {
        const size_t n = 3 * most_dimension(f) / 2, rows = n / 2 - below(f, 2);
        const dense x = dense_random(f, rows, n), allowed = dual_of(f, x);
        const dense z = dense_product(f, dense_random(f, n - rows - 1 - below(f, 2), allowed.rows), allowed);
        const size_t one = exhaustive_distance(f, allowed, z), other = exhaustive_distance(f, dual_of(f, z), x);
        while (next_tier(f))
            expect_of_each_method(f, FQS_CODE_CSS, operand_of(f, x), operand_of(f, z), true, one < other ? one : other);
    }
}

Test(distance, a_css_code_has_the_lesser_of_two) {
    for_each_ring((const int[]){2, 3, 4, 5, 0}, check_css_codes);
}

// Z on the first qubits, after a random circuit of CNOT gates, and of Hadamard and phase gates unless it is to be CSS.
static dense random_stabilisers(fixture *f, size_t rows, size_t n, bool css) {
    const dense s = dense_filled(f, rows, 2 * n, 0);
    for (size_t i = 0; i < rows; i++)
        *at(s, i, i + (css && i % 2 ? 0 : n)) = 1;
    for (size_t gates = n + below(f, 2 * n * n); gates > 0; gates--) {
        const size_t kind = css ? 0 : below(f, 4), a = below(f, n), b = (a + 1 + below(f, n - 1)) % n;
        for (uint32_t *x = s.entries, *z = x + n; x < s.entries + 2 * n * rows; x += 2 * n, z += 2 * n)
            if (kind <= 1) {
                x[b] ^= x[a];
                z[a] ^= z[b];
            } else if (kind == 2) {
                z[a] ^= x[a];
            } else {
                x[a] ^= z[a];
            }
    }
    return s;
}

// Tries every operator. Rows are sets of bits here, with z above x.
static size_t exhaustive_stabiliser_distance(fixture *f, dense s) {
    const size_t n = s.cols / 2;
    const dense word = dense_filled(f, 1, 2 * n, 0);
    uint32_t swapped[32] = {0};
    for (size_t i = 0; i < s.rows * s.cols; i++)
        swapped[i / s.cols] |= s.entries[i] << (i + n) % s.cols;
    size_t least = FQS_NO_WORD;
    for (uint32_t bits = 1; bits >> 2 * n == 0; bits++) {
        const size_t weight = (size_t)__builtin_popcount((bits | bits >> n) & ((1U << n) - 1));
        bool commutes = weight < least;
        for (size_t i = 0; i < s.rows && commutes; i++)
            commutes = !__builtin_parity(bits & swapped[i]);
        for (size_t j = 0; j < 2 * n && commutes; j++)
            word.entries[j] = bits >> j & 1;
        least = commutes && !is_in_span(f, word, s) ? weight : least;
    }
    return least;
}

Test(distance, a_qubit_counts_once) {
    fixture f;
    fixture_open(&f, 2);
    for (size_t round = 0; round < rounds(60); round++, sweep(&f)) {
        const size_t n = round < 6 ? 2 + round : 8 + below(&f, 3), rows = round % 10 == 0 ? n : n - 1 - below(&f, 2);
        const dense s = random_stabilisers(&f, rows, n, round % 4 == 3);
        const size_t distance = exhaustive_stabiliser_distance(&f, s);
        while (next_tier(&f))
            expect_of_each_method(&f, FQS_CODE_STABILIZERS, operand_of(&f, below(&f, 2) ? s : disguised(&f, s)), NULL,
                                  true, distance);
    }
    fixture_close(&f);
}

// These codes are too large to search. Random ones of their sizes seldom have a word as light as the planted one, so a
// level that skips any words is likely to miss the distance.
static void check_planted_word(fixture *f) {
    static const size_t sizes[][4] = {{2, 36, 100, 14}, {2, 20, 150, 34}, {2, 70, 120, 7}, {3, 20, 56, 12},
                                      {4, 14, 50, 16},  {5, 14, 36, 10},  {7, 10, 36, 15}, {9, 10, 28, 10},
                                      {16, 8, 26, 12},  {251, 6, 14, 6}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        for (size_t round = 0; sizes[i][0] == f->naive.order && round < rounds(8); round++, sweep(f)) {
            const size_t k = sizes[i][1], n = sizes[i][2], weight = sizes[i][3] - below(f, 3);
            const dense g = dense_random(f, k, n), word = dense_filled(f, 1, n, 0);
            while (weight_of(word) < weight)
                word.entries[below(f, n)] = 1 + (uint32_t)below(f, f->naive.order - 1);
            dense_paste(g, 0, 0, word);
            const fqs_mat *const generators = operand_of(f, disguised(f, g));
            while (next_tier(f))
                expect_distance(f, FQS_CODE_GENERATORS, generators, NULL, FQSI_BY_SCREENING, weight);
            expect_distance(f, FQS_CODE_GENERATORS, generators, NULL, FQSI_BY_SCANNING, weight);
            if (f->naive.order > 3)
                expect_distance(f, FQS_CODE_GENERATORS, generators, NULL, FQSI_BY_FORCING, weight);
        }
}

Test(distance, a_planted_word_is_found) {
    for_each_ring((const int[]){2, 3, 4, 5, 7, 9, 16, 251, 0}, check_planted_word);
}

// Exhausting one information set meets each word just once. Here any sum of rows may be the only light one.
static void check_each_sum(fixture *f) {
    const size_t k = most_dimension(f) + 1, n = 6 * k;
    for (size_t round = 0; round < rounds(150); round++, sweep(f)) {
        const dense g = dense_random(f, k, n), scalars = dense_random(f, 1, k);
        const size_t row = below(f, k);
        dense_paste(g, 0, 0, dense_identity(f, k));
        dense_paste(g, row, k, dense_filled(f, 1, n - k, 0));
        scalars.entries[row] = naive_neg(&f->naive, 1);
        dense_paste(g, row, k, dense_part(f, dense_product(f, scalars, g), 0, k, 1, n - k));
        const unsigned way = f->naive.order > 3 && round % 3 == 0 ? FQSI_BY_FORCING
                             : round % 2                          ? FQSI_BY_SCANNING
                                                                  : FQSI_BY_SCREENING;
        expect_distance(f, FQS_CODE_GENERATORS, matrix_of(f, g), NULL, way | FQSI_BY_EXHAUSTING, weight_of(scalars));
    }
}

Test(distance, no_sum_of_rows_is_skipped) {
    for_each_ring((const int[]){2, 3, 4, 7, 16, 0}, check_each_sum);
}

// Two rows of (I | A) differ only in I, and there are so few other columns that only this information set is used. So
// the level of two terms must meet every pair of rows, in strips of heads of which at least one is full.
static void check_each_pair(fixture *f) {
    enum { K = FQSI_STRIP + 4, N = K + 30 };
    const dense g = dense_random(f, K, N);
    dense_paste(g, 0, 0, dense_identity(f, K));
    fqs_mat *const original = matrix_of(f, g), *const code = matrix_of(f, g);
    for (size_t pair = 0; pair < (size_t)K * K; pair++) {
        const size_t i = pair / K, j = pair % K;
        for (unsigned way = FQSI_BY_SCANNING; i < j && way <= FQSI_BY_SCREENING; way *= 2) {
            fqs_distance_bounds found = {0, 0, 0};
            OK(fqs_mat_copy(code, original));
            OK(fqs_mat_copy_block(code, i, K, original, j, K, 1, N - K));
            OK(fqsi_distance(&found, NULL, FQS_CODE_GENERATORS, code, NULL, NULL, way));
            cr_assert(found.lower == 2 && found.upper == 2, "method %u misses rows %zu and %zu", way, i, j);
        }
    }
}

Test(large, no_word_of_a_full_strip_is_skipped) {
    for_each_ring((const int[]){2, 3, 0}, check_each_pair);
}

// The shifts of a random word, after it has been multiplied by random polynomials until few are independent.
static dense cyclic_rows(fixture *f, size_t cycle, size_t most_rank) {
    const dense shifts = dense_filled(f, cycle, cycle, 0);
    dense rows = dense_identity(f, cycle);
    while (dense_rank(f, rows) > most_rank) {
        const dense factor = dense_random(f, 1, cycle);
        for (size_t i = 0; i < cycle * cycle; i++)
            shifts.entries[i] = factor.entries[(i + cycle - i / cycle) % cycle];
        rows = dense_product(f, rows, shifts);
    }
    return rows;
}

static bool shift_keeps(fixture *f, dense m, size_t cycle) {
    const dense shifted = dense_copy(f, m);
    for (size_t i = 0; i < m.rows * cycle; i++)
        *at(shifted, i / cycle, (i + 1) % cycle) = *at(m, i / cycle, i % cycle);
    return is_in_span(f, shifted, m);
}

// A false cycle would seldom change the distance of a small code, so the cycle itself is checked.
static void expect_cycle_of(fixture *f, dense g, dense subcode) {
    size_t expected = 0, found = SIZE_MAX;
    for (size_t cycle = g.cols - 1; cycle <= g.cols; cycle++)
        expected = shift_keeps(f, g, cycle) && shift_keeps(f, subcode, cycle) ? cycle : expected;
    FQSI_CALL call = fqsi_call_on(f->ring);
    fqsi_code code;
    OK(fqsi_make_code(&code, &call, operand_of(f, g), false, operand_of(f, subcode)));
    OK(fqsi_find_cycle(&found, &call, &code, FQSI_NEVER));
    cr_assert(found == expected, "a cycle of %zu, and not %zu", found, expected);
}

// Some are extended by the sum of their entries, some by a column of its own, and some subcodes are not cyclic.
static void check_cyclic_codes(fixture *f) {
    const size_t q = f->naive.order, cycles[] = {q % 2 ? 16 : 15, q == 2 ? 21 : q == 3 ? 13 : 12, 14};
    for (size_t round = 0; round < rounds(27); round++, sweep(f)) {
        const size_t cycle = cycles[round % 3], kind = round / 3 % 3;
        const dense g = dense_filled(f, cycle + 1, cycle + (kind > 0), 0);
        const dense rows = cyclic_rows(f, cycle, most_dimension(f) - (kind == 2));
        dense_paste(g, 0, 0, rows);
        if (kind == 1)
            dense_paste(g, 0, cycle, dense_product(f, rows, dense_filled(f, cycle, 1, 1)));
        if (kind == 2)
            *at(g, cycle, cycle) = 1;
        const dense mixer = dense_filled(f, cycle, cycle + 1, 0);
        dense_paste(mixer, 0, 0,
                    below(f, 2) ? cyclic_rows(f, cycle, cycle / 2) : sparse_rows(f, below(f, 4), cycle, 1));
        const dense subcode = dense_stack(f, dense_product(f, mixer, g), dense_part(f, g, cycle, 0, 1, g.cols));
        const size_t distance = exhaustive_distance(f, g, subcode);
        expect_cycle_of(f, g, subcode);
        expect_cycle_of(f, dense_random(f, 3, cycle), dense_filled(f, 0, cycle, 0));
        const unsigned methods = FQSI_BY_SHIFTING | FQSI_BY_SCREENING | FQSI_IN_TINY_PARTS;
        expect_distance(f, FQS_CODE_GENERATORS, operand_of(f, g), operand_of(f, subcode), methods, distance);
        expect_distance(f, FQS_CODE_CHECKS, operand_of(f, dual_of(f, g)), operand_of(f, subcode), methods, distance);
    }
}

Test(distance, one_information_set_serves_a_cyclic_code) {
    for_each_ring((const int[]){2, 3, 4, 5, 0}, check_cyclic_codes);
}

// The generators' weights alone would suggest a divisor of 4, 3 or 2, which the other words need not have.
static void check_false_divisors(fixture *f) {
    const size_t divisor = 6 - f->naive.order;
    for (size_t round = 0; round < rounds(60); round++, sweep(f)) {
        const size_t k = 2 + below(f, 5), n = 2 * k + 2 + below(f, 8);
        const dense g = dense_filled(f, k, n, 0);
        for (size_t i = 0; i < k; i++) {
            *at(g, i, i) = 1;
            while (weight_of((dense){1, n, at(g, i, 0)}) % divisor != 0)
                dense_paste(g, i, k, dense_random(f, 1, n - k));
        }
        expect_distance(f, FQS_CODE_GENERATORS, matrix_of(f, g), NULL, FQSI_BY_SCANNING,
                        exhaustive_distance(f, g, dense_filled(f, 0, n, 0)));
    }
}

Test(distance, bounds_are_rounded_up_only_where_all_weights_allow) {
    for_each_ring((const int[]){2, 3, 4, 0}, check_false_divisors);
}

// These codes are sparse, but too large to search. Enumeration is the reference, since the tests above cover it.
static void check_large_trees(fixture *f) {
    const size_t n = f->naive.order == 2 ? 120 : 48;
    for (size_t round = 0; round < rounds(4); round++, sweep(f)) {
        const dense columns = sparse_rows(f, n, 2 * n / 3, 5);
        fqs_mat *const checks = zero_matrix(f, columns.cols, n);
        OK(fqs_transpose(checks, matrix_of(f, columns)));
        const fqs_distance_options options = {.enough = f->naive.order == 2 ? 11 : 9};
        const fqs_distance_bounds grown =
            checked_bounds(f, FQS_CODE_CHECKS, checks, NULL, &options, FQSI_BY_GROWING | FQSI_IN_TINY_PARTS);
        const size_t distance = checked_bounds(f, FQS_CODE_CHECKS, checks, NULL, NULL, FQSI_BY_SCREENING).upper;
        cr_assert(grown.lower <= distance && (grown.upper < options.enough) == (distance < options.enough));
    }
}

Test(distance, growing_agrees_with_enumerating) {
    for_each_ring((const int[]){2, 3, 4, 0}, check_large_trees);
}
