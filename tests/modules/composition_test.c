// Splitting and composition factors, on modules whose factors are planted.
#include "support/modules.h"

// The word is the sum of its terms, and the vector is one of a null space as small as the factor's degree.
static void expect_proof(fixture *f, const fqs_proof *proof, const dense_module *m) {
    const size_t n = m->dimension, degree = proof->factor.cols - 1;
    const dense word = dense_filled(f, n, n, 0), coefficients = dense_filled(f, 1, n + 1, 0);
    dense product = word;
    for (const fqs_term *term = proof->terms; term < proof->terms + proof->length; term++) {
        const dense g = m->generators[term->generator];
        product = term->continues ? dense_product(f, product, g) : g;
        naive_addmul(&f->naive, (dense){1, n * n, word.entries}, dense_filled(f, 1, 1, term->coefficient),
                     (dense){1, n * n, product.entries});
    }
    EXPECT_ENTRIES(f, &proof->word, word);
    OK(fqs_charpoly(coefficients.entries, &proof->word));
    EXPECT_ENTRIES(f, &proof->charpoly, coefficients);
    fqs_mat *const value = random_operand(f, n, n);
    OK(fqs_evaluate(value, &proof->word, dense_of(f, &proof->factor).entries, degree + 1));
    cr_assert(dense_rank(f, dense_of(f, value)) == n - degree && !fqs_mat_is_zero(&proof->vector));
    cr_assert(dense_rank(f, dense_product(f, dense_of(f, &proof->vector), dense_of(f, value))) == 0);
}

static void expect_split(fixture *f, const dense_module *m, size_t length) {
    fqs_subspace *submodule = NULL;
    fqs_proof proof;
    OK(fqs_module_split(&submodule, &proof, operand_of_module(f, m).generators, m->count, below(f, 1000)));
    cr_assert((submodule != NULL) == (length > 1) && (proof.length > 0) == (length == 1));
    if (submodule) {
        const dense basis = basis_of_subspace(f, submodule);
        cr_assert(basis.rows > 0 && basis.rows < m->dimension && naive_spin(f, m, basis).rows == basis.rows);
    } else if (length == 1) {
        expect_proof(f, &proof, m);
    }
    fqs_subspace_free(submodule);
    fqs_proof_clear(&proof);
}

static fqs_composition factors_of(fixture *f, const dense_module *m, uint64_t seed) {
    fqs_composition found = {0};
    OK(fqs_module_factors(&found, operand_of_module(f, m).generators, m->count, seed));
    for (size_t i = 0; i < found.count; i++) {
        size_t steps = 0;
        for (size_t step = 0; step < found.length; step++)
            steps += found.series[step] == i;
        cr_assert(steps == found.factors[i].multiplicity);
        cr_assert(i == 0 || found.factors[i - 1].dimension <= found.factors[i].dimension);
    }
    return found;
}

static void check_planted_factors(fixture *f) {
    for (size_t round = 0; round < rounds(40); round++, sweep(f)) {
        take_next_tier(f);
        const size_t count = 1 + below(f, round % 4 ? 2 : MOST_GENERATORS);
        const dense_module kinds[] = {small_irreducible(f, count), small_irreducible(f, count),
                                      small_irreducible(f, count)};
        size_t copies[KINDS_OF_FACTOR], dimension = 0;
        const dense_module m = planted_module(f, kinds, copies, round < 2 ? round : below(f, round % 8 ? 16 : 80));
        expect_split(f, &m, copies[0] + copies[1] + copies[2]);

        fqs_composition found = factors_of(f, &m, round);
        for (size_t i = 0; i < found.count; i++) {
            const fqs_factor *const factor = &found.factors[i];
            const dense_module irreducible = module_of_factor(f, factor);
            size_t planted = 0;
            for (size_t k = 0; k < KINDS_OF_FACTOR; k++)
                if (kinds[k].dimension == factor->dimension && naive_count_maps(f, &kinds[k], &irreducible) > 0)
                    planted += copies[k];
            cr_assert(factor->multiplicity == planted, "order %u, round %zu", f->naive.order, round);
            expect_proof(f, &factor->proof, &irreducible);
            dimension += factor->dimension * factor->multiplicity;
        }
        cr_assert(dimension == m.dimension && found.length == copies[0] + copies[1] + copies[2]);
        fqs_composition_clear(&found);
    }
}

Test(composition, planted_factors_are_found) {
    for_each_ring((const int[]){2, 3, 4, 5, 9, 251, AES, 65521, 0}, check_planted_factors);
}

// Random generators of this size are absolutely irreducible, and their random extensions do not split.
static void check_series(fixture *f) {
    const dense_module small = random_module(f, 2, 20), large = random_module(f, 2, 25);
    const dense_module lower = extension_of(f, &large, &small, false), whole = extension_of(f, &lower, &small, false);
    const dense_module m = module_in_random_basis(f, &whole);
    for (uint64_t seed = 0; seed < 4; seed++) {
        fqs_composition found = factors_of(f, &m, seed);
        cr_assert(found.count == 2 && found.length == 3 && found.factors[0].dimension == 20);
        cr_assert(found.series[0] == 1 && found.series[1] == 0 && found.series[2] == 0);
        fqs_composition_clear(&found);
    }
}

Test(composition, the_series_starts_with_a_submodule) {
    for_each_ring((const int[]){2, 3, 9, 0}, check_series);
}

// A matrix whose characteristic polynomial is irreducible.
static dense field_of_degree(fixture *f, size_t degree) {
    for (;;) {
        const dense z = dense_random(f, degree, degree);
        fqs_subspace *submodule = NULL;
        OK(fqs_module_split(&submodule, NULL, matrix_of(f, z), 1, 0));
        if (!submodule)
            return z;
        fqs_subspace_free(submodule);
    }
}

// Null vectors lie in the radical with a chance of q^-e, so without Ivanyos and Lux's extension this would not end.
static void check_stalling(fixture *f) {
    const size_t degrees[] = {2, 5, f->naive.order == 2 ? 24 : 10};
    for (size_t round = 0; round < rounds(6); round++, sweep(f)) {
        take_next_tier(f);
        const dense z = field_of_degree(f, degrees[round % COUNT_OF(degrees)]);
        const dense_module factor = module_over(f, z, 3, 2 + below(f, 2));
        const dense_module twice = extension_of(f, &factor, &factor, round / 3 % 2);
        const dense_module m = module_in_random_basis(f, &twice);
        expect_split(f, &factor, 1);
        expect_split(f, &m, 2);
        fqs_composition found = factors_of(f, &m, round);
        cr_assert(found.count == 1 && found.length == 2);
        fqs_composition_clear(&found);
    }
}

Test(composition, factors_that_are_not_absolutely_irreducible) {
    for_each_ring((const int[]){2, 3, 4, 251, 0}, check_stalling);
}

// A cycle of prime length n has 1 and factors whose degree is the order of q modulo n. Tensored with a Jordan block,
// each is there several times.
static void check_cycles(fixture *f) {
    const size_t primes[] = {7, 11, 31, 37, 41, 127};
    for (size_t i = 0; i < COUNT_OF(primes); i++, sweep(f)) {
        const size_t n = primes[i], copies = n < 100 ? 1 + i % 3 : 1;
        size_t degree = 1;
        for (size_t power = f->naive.order % n; power != 1; power = power * f->naive.order % n)
            degree++;
        dense_module m = {1, n * copies, {dense_filled(f, n * copies, n * copies, 0)}};
        for (size_t row = 0; row < m.dimension; row++) {
            *at(m.generators[0], row, row / n * n + (row + 1) % n) = 1;
            if (row >= n)
                *at(m.generators[0], row, row - n) = 1;
        }
        m = module_in_random_basis(f, &m);
        fqs_composition found = factors_of(f, &m, i);
        cr_assert(found.count == 1 + (n - 1) / degree);
        for (size_t k = 0; k < found.count; k++)
            cr_assert(found.factors[k].dimension == (k ? degree : 1) && found.factors[k].multiplicity == copies);
        fqs_composition_clear(&found);
    }
}

Test(composition, one_generator_has_factors_of_any_degree) {
    for_each_ring((const int[]){2, 3, 4, 9, 251, 0}, check_cycles);
}

static void check_same_factors(fixture *f) {
    const dense_module kinds[] = {random_module(f, 2, 3), random_module(f, 2, 70), random_module(f, 2, 33)};
    dense_module m = extension_of(f, &kinds[1], &kinds[2], false);
    for (size_t i = 0; i < 40; i++)
        m = extension_of(f, &m, &kinds[i % 16 ? 0 : 1], true);
    m = module_in_random_basis(f, &m);
    fqs_composition first = factors_of(f, &m, 7);
    OK(fqs_ring_set_threads(f->ring, 2));
    f->ring->runner.part_cycles = f->ring->runner.start_cycles = 1000;
    while (next_tier(f)) {
        fqs_composition again = factors_of(f, &m, 7);
        cr_assert(again.count == first.count && again.length == first.length);
        cr_assert(memcmp(again.series, first.series, first.length * sizeof *first.series) == 0);
        for (size_t i = 0; i < 2 * first.count; i++)
            cr_assert(fqs_mat_equal(&again.factors[i / 2].generators.matrices[i % 2],
                                    &first.factors[i / 2].generators.matrices[i % 2]));
        fqs_composition_clear(&again);
    }
    fqs_composition_clear(&first);
}

Test(composition, a_seed_gives_the_same_on_every_tier_and_with_threads) {
    for_each_ring((const int[]){2, 7, 4, 0}, check_same_factors);
}

static void expect_little_memory(fixture *f, const dense_module *m) {
    const module_operand given = operand_of_module(f, m);
    const size_t input = 2 * m->dimension * m->dimension / 8 * fqs_ring_planes(f->ring), before = f->ledger.bytes;
    for (uint64_t seed = 0; seed < 3; seed++) {
        fqs_composition found = {0};
        f->ledger.peak = before;
        OK(fqs_module_factors(&found, given.generators, 2, seed));
        cr_assert(f->ledger.peak - before <= 12 * input, "%zu bytes for %zu", f->ledger.peak - before, input);
        fqs_composition_clear(&found);
    }
}

// The most goes on a factor's large degree, and on recognising a factor that has many endomorphisms.
static void check_memory(fixture *f) {
    const dense_module factor = module_over(f, field_of_degree(f, 32), 2, 16);
    const dense_module twice = extension_of(f, &factor, &factor, false), random = random_module(f, 2, 1024);
    const dense_module commutative = {2, 1024, {random.generators[0], random.generators[0]}};
    expect_little_memory(f, &twice);
    expect_little_memory(f, &random);
    expect_little_memory(f, &commutative);
}

Test(large, splitting_needs_a_few_times_its_generators) {
    for_each_ring((const int[]){2, 3, 0}, check_memory);
}
