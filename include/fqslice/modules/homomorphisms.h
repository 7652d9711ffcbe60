// The homomorphisms between any two modules, after Lux and Szőke.
//
// A homomorphism takes the null space of a word on one module into that of the same word on the other. So the seeds of
// a standard basis are drawn from small null spaces, which leaves few candidates for their images. Take one word W,
// and a factor f of its polynomial on the quotient by what the seeds spin to so far. The null spaces of the powers of
// f(W) then hold the next seeds. Chance decides only the time, and the basis that is found.
#ifndef FQSI_MODULES_HOMOMORPHISMS_H
#define FQSI_MODULES_HOMOMORPHISMS_H

#include "../spaces/polynomials.h"
#include "extension.h"
#include "factoring.h"
#include "word.h"

// A standard basis as it grows. Each seed's label is the place of its bound in the list.
typedef struct fqsi_seeding {
    fqsi_standard_basis *basis;
    fqs_mat_list *bounds;
    uint64_t random;
} fqsi_seeding;

// Adds rounds to a word until it has few cyclic chains, which bound its nullities, or two rounds have not helped. Then
// it goes back to the terms that gave the fewest.
FQSI_CHECKED fqs_status fqsi_improve_word(fqsi_algebra_word *word, uint64_t *random, fqsi_call *call,
                                          const fqsi_module *module) {
    size_t best_length = 0;
    for (size_t fewest = SIZE_MAX, failures = 0; fewest > 4 && failures < 2;) {
        FQSI_TRY(fqsi_add_round(word, random, call, module));
        const fqsi_mark mark = fqsi_take_mark(call);
        fqsi_chains chains;
        FQSI_TRY(fqsi_find_chains(&chains, call, &word->matrix));
        fqsi_release_to(call, mark);
        failures += chains.count >= fewest;
        best_length = chains.count < fewest ? word->length : best_length;
        fewest = fqsi_min(fewest, chains.count);
    }
    if (best_length == word->length)
        return FQS_OK;
    word->length = best_length;
    fqsi_assign(&word->matrix, NULL);
    return fqsi_add_terms_on(&word->matrix, call, module, word->terms, word->length);
}

// Whether some of the rows lie outside the span of the basis so far.
FQSI_CHECKED fqs_status fqsi_leaves_span(bool *leaves, fqsi_call *call, const fqsi_standard_basis *basis,
                                         const fqs_mat *rows) {
    fqs_mat residues;
    FQSI_TRY(fqsi_residues(&residues, call, &basis->span, rows));
    *leaves = !fqs_mat_is_zero(&residues);
    fqsi_discard(call, &residues);
    return FQS_OK;
}

// Spins random null vectors until the span holds them all. Their images are null vectors of `value_on_other`.
FQSI_CHECKED fqs_status fqsi_seed_from_null_space(fqsi_seeding *seeding, fqsi_call *call, const fqsi_module *module,
                                                  const fqs_mat *null, const fqs_mat *value_on_other) {
    bool leaves = false;
    FQSI_TRY(fqsi_leaves_span(&leaves, call, seeding->basis, null));
    if (!leaves)
        return FQS_OK;
    fqs_mat bound;
    FQSI_TRY(fqsi_null_rows(&bound, call, value_on_other, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_list_take(seeding->bounds, call, &bound));
    while (leaves) {
        fqs_mat seed;
        FQSI_TRY(fqsi_random_combination(&seed, &seeding->random, call, null));
        FQSI_TRY(fqsi_spin_seed(seeding->basis, call, module, &seed, seeding->bounds->count - 1));
        fqsi_discard(call, &seed);
        FQSI_TRY(fqsi_leaves_span(&leaves, call, seeding->basis, null));
    }
    return FQS_OK;
}

// Draws seeds from the null spaces of all the powers of a word, which has these matrices on the two modules. They are
// overwritten.
FQSI_CHECKED fqs_status fqsi_seed_from_powers(fqsi_seeding *seeding, fqsi_call *call, const fqsi_module *module,
                                              const fqs_mat *value, const fqs_mat *value_on_other) {
    for (size_t nullity = 0;;) {
        fqs_mat null;
        FQSI_TRY(fqsi_null_rows(&null, call, value, FQSI_TRANSPOSED));
        FQSI_TRY(fqsi_seed_from_null_space(seeding, call, module, &null, value_on_other));
        if (null.rows == nullity || seeding->basis->span.dimension == module->dimension)
            return FQS_OK;
        nullity = null.rows;
        fqsi_discard(call, &null);
        FQSI_TRY(fqsi_mul(value, call, value, value));
        FQSI_TRY(fqsi_mul(value_on_other, call, value_on_other, value_on_other));
    }
}

// Chooses a factor of a matrix's polynomial on the quotient by a subspace.
FQSI_CHECKED fqs_status fqsi_factor_on_quotient(fqsi_chosen_factor *factor, uint64_t *random, fqsi_call *call,
                                                const fqs_subspace *space, const fqs_mat *matrix, bool any_degree) {
    fqsi_column_order order;
    fqs_mat on_quotient, charpoly;
    FQSI_TRY(fqsi_sort_columns(&order, call, space));
    FQSI_TRY(fqsi_quotient_action(&on_quotient, call, space, matrix, order.nonpivots));
    FQSI_TRY(fqsi_polynomial_of(&charpoly, call, &on_quotient, fqsi_multiply_by_charpoly));
    return fqsi_choose_factor(factor, random, call, &charpoly, any_degree);
}

// Draws seeds for the factors of a word, until the basis is complete or no factor of a suitable degree is left.
FQSI_CHECKED fqs_status fqsi_seed_from_word(fqsi_seeding *seeding, fqsi_call *call, const fqsi_module *from,
                                            const fqsi_module *to, const fqsi_algebra_word *word, bool any_degree) {
    const fqs_subspace *const span = &seeding->basis->span;
    const fqsi_mark start = fqsi_take_mark(call);
    fqs_mat on_other;
    FQSI_TRY(fqsi_word_on(&on_other, call, to, word->terms, word->length));
    const fqsi_mark mark = fqsi_take_mark(call);
    while (span->dimension < from->dimension) {
        fqsi_chosen_factor factor;
        FQSI_TRY(fqsi_factor_on_quotient(&factor, &seeding->random, call, span, &word->matrix, any_degree));
        if (factor.irreducible.cols == 0)
            break;
        fqs_mat value, value_on_other;
        FQSI_TRY(fqsi_value_at(&value, call, &word->matrix, &factor.irreducible));
        FQSI_TRY(fqsi_value_at(&value_on_other, call, &on_other, &factor.irreducible));
        FQSI_TRY(fqsi_seed_from_powers(seeding, call, from, &value, &value_on_other));
        fqsi_release_to(call, mark);
    }
    fqsi_release_to(call, start);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_homomorphisms(fqs_mat_list *maps, fqsi_call *call, const fqsi_module *from,
                                           const fqsi_module *to) {
    FQSI_LOCAL_LIST bounds = {0, NULL, 0};
    FQSI_LOCAL_STANDARD_BASIS basis;
    fqsi_seeding seeding = {&basis, &bounds, 0};
    fqsi_algebra_word word;
    FQSI_TRY(fqsi_start_standard_basis(&basis, call, from->dimension));
    FQSI_TRY(fqsi_start_word(&word, call, from));
    FQSI_TRY(fqsi_improve_word(&word, &seeding.random, call, from));
    FQSI_TRY(fqsi_seed_from_word(&seeding, call, from, to, &word, false));
    // A factor of large degree means many candidates, so other words get their chance first.
    for (size_t failures = 1; basis.span.dimension < from->dimension; failures++) {
        FQSI_TRY(fqsi_add_round(&word, &seeding.random, call, from));
        FQSI_TRY(fqsi_seed_from_word(&seeding, call, from, to, &word, failures >= 5));
    }

    fqsi_extension e;
    FQSI_TRY(fqsi_start_extension(&e, maps, call, &basis, from, to));
    while (e.end < from->dimension) {
        fqsi_next_seed(&e);
        FQSI_TRY(fqsi_extend_maps(&e, call, &bounds.matrices[basis.parents[e.first]]));
    }
    return fqsi_finish_maps(&e, call);
}

/// Initialises a list with a basis of the homomorphisms from the module M to the module N, each of `count` generators.
/// They are the matrices X with M[i] X = X N[i] for every i. The basis depends only on the generators.
/// Errors: those of fqs_module_split.
FQSI_CHECKED fqs_status fqs_module_homomorphisms(fqs_mat_list *basis, const fqs_mat *m, const fqs_mat *n,
                                                 size_t count) {
    FQSI_TRY(basis ? fqsi_check_modules(m, n, count) : FQS_ERR_ARGUMENT);
    const fqsi_module from = fqsi_module_of(m, count), to = fqsi_module_of(n, count);
    FQSI_CALL call = fqsi_call_on_module(&from, 20);
    FQSI_LOCAL_LIST maps = {0, NULL, 0};
    if (from.dimension > 0 && to.dimension > 0)
        FQSI_TRY(fqsi_homomorphisms(&maps, &call, &from, &to));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    *basis = fqsi_list_move(&maps);
    return FQS_OK;
}

#endif
