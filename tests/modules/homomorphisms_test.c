// Homomorphisms, isomorphisms, socles and radicals, beside the solutions of the naive equations.
#include "support/modules.h"

// Returns a basis of the maps, one below the other, after checking that they are maps and independent.
static dense maps_between(fixture *f, const dense_module *m, const dense_module *n, size_t expected) {
    fqs_mat_list maps = {0};
    OK(fqs_module_homomorphisms(&maps, operand_of_module(f, m).generators, operand_of_module(f, n).generators,
                                m->count));
    cr_assert(maps.count == expected, "order %u: %zu maps, not %zu", f->naive.order, maps.count, expected);
    const dense all = dense_filled(f, maps.count * m->dimension, n->dimension, 0);
    for (size_t i = 0; i < maps.count; i++) {
        const dense x = dense_of(f, &maps.matrices[i]);
        expect_homomorphism(f, x, m, n);
        dense_paste(all, i * m->dimension, 0, x);
    }
    cr_assert(dense_rank(f, (dense){maps.count, m->dimension * n->dimension, all.entries}) == maps.count);
    fqs_mat_list_clear(&maps);
    return all;
}

// The socle is spanned by the images of the irreducible modules, and the radical is what every map to one kills.
static void expect_socle_and_radical(fixture *f, const dense_module *m, const dense_module *kinds) {
    dense images = dense_filled(f, 0, m->dimension, 0), functionals = images;
    for (const dense_module *kind = kinds; kind < kinds + KINDS_OF_FACTOR; kind++) {
        images = dense_stack(f, images, maps_between(f, kind, m, naive_count_maps(f, kind, m)));
        const dense onto = maps_between(f, m, kind, naive_count_maps(f, m, kind));
        for (size_t top = 0; top < onto.rows; top += m->dimension)
            functionals =
                dense_stack(f, functionals, dense_transpose(f, dense_part(f, onto, top, 0, m->dimension, onto.cols)));
    }
    fqs_subspace *socle = NULL, *radical = NULL;
    OK(fqs_module_socle(&socle, operand_of_module(f, m).generators, m->count));
    OK(fqs_module_radical(&radical, operand_of_module(f, m).generators, m->count));
    const dense bottom = basis_of_subspace(f, socle), below_top = basis_of_subspace(f, radical);
    cr_assert(bottom.rows == dense_rank(f, images) && bottom.rows == dense_rank(f, dense_stack(f, images, bottom)));
    cr_assert(below_top.rows == m->dimension - dense_rank(f, functionals));
    cr_assert(dense_rank(f, dense_product(f, below_top, dense_transpose(f, functionals))) == 0);
    fqs_subspace_free(socle);
    fqs_subspace_free(radical);
}

static void expect_isomorphism(fixture *f, const dense_module *m, const dense_module *n, bool expected) {
    bool isomorphic = !expected;
    const dense before = dense_random(f, m->dimension, n->dimension);
    fqs_mat *const x = operand_of(f, before);
    OK(fqs_module_isomorphism(&isomorphic, x, operand_of_module(f, m).generators, operand_of_module(f, n).generators,
                              m->count));
    cr_assert(isomorphic == expected);
    if (expected) {
        expect_homomorphism(f, dense_of(f, x), m, n);
        cr_assert(dense_rank(f, dense_of(f, x)) == m->dimension);
    } else {
        EXPECT_ENTRIES(f, x, before);
    }
}

static void check_small_maps(fixture *f) {
    for (size_t round = 0; round < rounds(30); round++, sweep(f)) {
        take_next_tier(f);
        const size_t count = 1 + below(f, round % 4 ? 2 : MOST_GENERATORS), most = f->naive.degree > 1 ? 9 : 13;
        const dense_module kinds[] = {small_irreducible(f, count), small_irreducible(f, count),
                                      small_irreducible(f, count)};
        size_t copies[KINDS_OF_FACTOR];
        const dense_module m = planted_module(f, kinds, copies, round < 2 ? round : below(f, most));
        const dense_module n = below(f, 2) ? module_in_random_basis(f, &m) : planted_module(f, kinds, copies, most);
        maps_between(f, &m, &n, naive_count_maps(f, &m, &n));
        maps_between(f, &n, &m, naive_count_maps(f, &n, &m));
        expect_socle_and_radical(f, &m, kinds);

        const dense_module other = below(f, 2) ? module_in_random_basis(f, kinds) : below(f, 2) ? kinds[1] : m;
        const bool isomorphic = other.dimension == kinds->dimension && naive_count_maps(f, kinds, &other) > 0;
        expect_isomorphism(f, kinds, &other, isomorphic);
        expect_isomorphism(f, &other, kinds, isomorphic);
    }
}

Test(homomorphisms, small_modules_match_the_equations) {
    for_each_ring((const int[]){2, 3, 4, 5, 9, 251, AES, 65521, 0}, check_small_maps);
}

// Random generators of these sizes are absolutely irreducible, and their random extensions do not split.
static void check_large_maps(fixture *f) {
    take_next_tier(f);
    const dense_module s = random_module(f, 2, 70), t = random_module(f, 2, 21);
    const dense_module uniserial = extension_of(f, &t, &s, false), two = extension_of(f, &t, &t, true);
    const dense_module sum = extension_of(f, &uniserial, &two, true), m = module_in_random_basis(f, &sum);
    const fqs_mat *const basis = matrix_of(f, maps_between(f, &m, &sum, 1 + 2 + 4));
    take_next_tier(f);
    EXPECT_ENTRIES(f, basis, maps_between(f, &m, &sum, 1 + 2 + 4));
    maps_between(f, &t, &m, 3);
    maps_between(f, &m, &t, 2);
    maps_between(f, &s, &m, 0);
    maps_between(f, &m, &s, 1);

    const dense_module same = module_in_random_basis(f, &s), other = random_module(f, 2, 70);
    expect_isomorphism(f, &s, &same, true);
    expect_isomorphism(f, &s, &other, false);

    // What commutes with a companion matrix is the polynomials in it.
    dense_module cyclic = {1, 66, {dense_filled(f, 66, 66, 0)}};
    dense_paste(cyclic.generators[0], 0, 1, dense_identity(f, 65));
    dense_paste(cyclic.generators[0], 65, 0, dense_random(f, 1, 66));
    const dense_module changed = module_in_random_basis(f, &cyclic);
    maps_between(f, &cyclic, &changed, 66);
}

Test(homomorphisms, larger_modules_have_their_planted_maps) {
    for_each_ring((const int[]){2, 3, 4, 251, 0}, check_large_maps);
}

// Modules that differ only in a generator that the proof's word can lack.
Test(homomorphisms, a_shared_word_is_no_isomorphism) {
    fixture f;
    fixture_open(&f, 2);
    for (size_t round = 0; round < rounds(300); round++, sweep(&f)) {
        const dense_module m = small_irreducible(&f, 3);
        dense_module n = m;
        n.generators[2] = dense_copy(&f, m.generators[2]);
        *at(n.generators[2], below(&f, m.dimension), below(&f, m.dimension)) ^= 1;
        n = module_in_random_basis(&f, &n);
        expect_isomorphism(&f, &m, &n, naive_count_maps(&f, &m, &n) > 0);
    }
    fixture_close(&f);
}
