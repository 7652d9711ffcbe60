// The calls on modules when they fail: for their arguments, for each allocation in turn, or by the progress callback.
#include "support/modules.h"
#include "support/watcher.h"

typedef enum { SPLIT, CHOP, MAPS, ISOMORPHISM, SOCLE, RADICAL, DUAL, SQUARE, MODULE_CALLS } module_call;

// Checks that an output is there exactly after a success, and frees it.
static fqs_status run_on_modules(module_call which, const fqs_mat *m, const fqs_mat *n, size_t count, fqs_mat *x) {
    fqs_subspace *space = NULL;
    fqs_proof proof = {0};
    fqs_composition composition = {0};
    fqs_mat_list maps = {0};
    bool isomorphic = false;
    fqs_status status = FQS_OK;
    switch (which) {
    case SPLIT: status = fqs_module_split(&space, &proof, m, count, 1); break;
    case CHOP: status = fqs_module_factors(&composition, m, count, 1); break;
    case MAPS: status = fqs_module_homomorphisms(&maps, m, n, count); break;
    case ISOMORPHISM: status = fqs_module_isomorphism(&isomorphic, x, m, n, count); break;
    case SOCLE: status = fqs_module_socle(&space, m, count); break;
    case RADICAL: status = fqs_module_radical(&space, m, count); break;
    case DUAL: return fqs_dual(x, n);
    default: return fqs_exterior_square(x, (const fqs_mat[]){view_of(m, 0, 0, 9, 9)});
    }
    cr_assert((space || proof.length || composition.count || maps.count || isomorphic) == (status == FQS_OK));
    fqs_subspace_free(space);
    fqs_proof_clear(&proof);
    fqs_composition_clear(&composition);
    fqs_mat_list_clear(&maps);
    return status;
}

// At less than the usual effort, only some of the allocations fail.
static void cut_short(fixture *f, module_call which, const dense_module *m) {
    dense_module same = module_in_random_basis(f, m);
    if (which == DUAL)
        same.generators[0] = dense_invertible(f, m->dimension);
    const module_operand from = operand_of_module(f, m), to = operand_of_module(f, &same);
    const dense before = dense_random(f, m->dimension, m->dimension);
    const fqs_mat *const unchanged = matrix_of(f, before);
    fqs_mat *const x = operand_of(f, before);
    const size_t live = f->ledger.live, step = rounds(100) >= 100 ? 1 : 7;
    fqs_status status = FQS_ERR_NO_MEMORY;
    for (size_t failing = 1; status != FQS_OK; failing += step) {
        f->ledger.calls = 0;
        f->ledger.failing_call = failing;
        status = run_on_modules(which, from.generators, to.generators, m->count, x);
        f->ledger.failing_call = 0;
        cr_assert(f->ledger.live == live, "call %d leaks when allocation %zu fails", which, failing);
        EXPECT_STATUS(status, f->ledger.calls >= failing ? FQS_ERR_NO_MEMORY : FQS_OK);
        cr_assert(status == FQS_OK || fqs_mat_equal(x, unchanged));
    }

    watcher w = {0, SIZE_MAX, 0};
    OK(fqs_ring_set_progress(f->ring, watch, &w));
    OK(run_on_modules(which, from.generators, to.generators, m->count, x));
    cr_assert(w.last == 1);
    for (size_t stop = w.reports; stop > 0; stop = stop * 2 / 3) {
        w = (watcher){0, stop, 0};
        EXPECT_STATUS(run_on_modules(which, from.generators, to.generators, m->count, x), FQS_ERR_CANCELLED);
        cr_assert(f->ledger.live == live);
    }
    OK(fqs_ring_set_progress(f->ring, NULL, NULL));
}

// Between them, these take every path: balancing, Ivanyos and Lux's extension, and factors of large degree.
static void check_modules_cut_short(fixture *f) {
    const dense z = dense_filled(f, 6, 6, 0); // its polynomial x^6 + x + 1 is irreducible over GF(2)
    dense_paste(z, 0, 1, dense_identity(f, 5));
    *at(z, 5, 0) = *at(z, 5, 1) = 1;
    const dense_module factor = module_over(f, z, 2, 2), stalling = extension_of(f, &factor, &factor, false);
    const dense_module one = random_module(f, 1, 24), irreducible = random_module(f, 2, 36);
    dense_module many = random_module(f, 2, 0);
    while (many.dimension < 10)
        many = extension_of(f, &many, (const dense_module[]){random_module(f, 2, 1)}, many.dimension % 3);
    for (module_call which = SPLIT; which < MODULE_CALLS; which++) {
        cut_short(f, which, &irreducible);
        if (which == CHOP || which == MAPS)
            cut_short(f, which, &one);
        if (which == SPLIT || which == CHOP)
            cut_short(f, which, &stalling);
        if (which == CHOP || which == MAPS || which == SOCLE)
            cut_short(f, which, &many);
    }
}

Test(module_failures, a_call_that_is_cut_short_loses_nothing) {
    for_each_ring((const int[]){2, 3, 0}, check_modules_cut_short);
}

Test(module_failures, bad_arguments_are_refused) {
    fixture f, other, residues;
    fixture_open(&f, 3);
    fixture_open(&other, 5);
    fixture_open(&residues, ZMOD(4));
    const fqs_mat one = *matrix_of(&f, dense_identity(&f, 3)), foreign = *random_operand(&other, 3, 3);
    fqs_mat *const x = random_operand(&f, 3, 3);
    const struct {
        fqs_mat m[2];
        fqs_status status;
    } cases[] = {{{one, {0}}, FQS_ERR_ARGUMENT},
                 {{one, *random_operand(&f, 2, 2)}, FQS_ERR_SHAPE},
                 {{*random_operand(&f, 2, 3), *random_operand(&f, 2, 3)}, FQS_ERR_SHAPE},
                 {{one, foreign}, FQS_ERR_RING_MISMATCH},
                 {{*random_operand(&residues, 3, 3), *random_operand(&residues, 3, 3)}, FQS_ERR_NOT_FIELD}};
    for (module_call which = SPLIT; which < DUAL; which++) {
        EXPECT_STATUS(run_on_modules(which, NULL, &one, 1, x), FQS_ERR_ARGUMENT);
        EXPECT_STATUS(run_on_modules(which, &one, &one, 0, x), FQS_ERR_ARGUMENT);
        for (size_t i = 0; i < COUNT_OF(cases); i++)
            EXPECT_STATUS(run_on_modules(which, cases[i].m, cases[i].m, 2, x), cases[i].status);
    }
    EXPECT_STATUS(run_on_modules(MAPS, &one, &foreign, 1, x), FQS_ERR_RING_MISMATCH);
    EXPECT_STATUS(run_on_modules(ISOMORPHISM, &one, &one, 1, x), FQS_ERR_NOT_IRREDUCIBLE);
    EXPECT_STATUS(run_on_modules(ISOMORPHISM, &one, &one, 1, random_operand(&f, 3, 2)), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_module_factors(NULL, &one, 1, 0), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_dual(x, matrix_of(&f, dense_filled(&f, 3, 3, 1))), FQS_ERR_SINGULAR);
    EXPECT_STATUS(fqs_symmetric_square(x, &one), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_exterior_square(x, &foreign), FQS_ERR_RING_MISMATCH);
    fixture_close(&f);
    fixture_close(&other);
    fixture_close(&residues);
}
