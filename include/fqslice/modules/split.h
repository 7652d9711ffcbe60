// Holt and Rees's form of Parker's MeatAxe: finding a proper submodule, or proving that there is none.
//
// Take a random word W, and an irreducible factor f of its characteristic polynomial. Spin a null vector of f(W), and
// if that fills the module, spin one of the transpose under the generators' transposes. If the null space has the
// dimension deg f, then a proper submodule either holds all of it, or its annihilator holds all of the transpose's. So
// the module is irreducible if both spins fill it, which is Norton's criterion. If the null space is larger, try
// another word. The first usually decides, in the time of about fifteen products.
#ifndef FQSI_MODULES_SPLIT_H
#define FQSI_MODULES_SPLIT_H

#include "../spaces/polynomials.h"
#include "factoring.h"
#include "proof.h"
#include "radical_vector.h"

// A word and what has been found from it, among the call's temporaries.
typedef struct fqsi_word_trial {
    fqsi_algebra_word word;
    fqs_mat charpoly;
    fqsi_chosen_factor factor;
    fqs_mat value, null; // f(W), and its null vectors
    bool is_proof;       // that the module is irreducible
} fqsi_word_trial;

// Makes a zero subspace the submodule that the first row spins to, unless that is the whole module.
//
// A generator of order 2 takes many images back to known vectors, and a word hardly any. So the word and the last
// generator go first, and if the module is irreducible they usually fill it.
FQSI_CHECKED fqs_status fqsi_spin_if_proper(fqs_subspace *submodule, fqsi_call *call, const fqsi_module *module,
                                            const fqs_mat *word, const fqs_mat *rows) {
    const fqs_mat vector = fqsi_row_range(rows, 0, 1), pair[2] = {module->generators[module->count - 1], *word};
    FQSI_TRY(fqsi_basis_add(submodule, NULL, call, &vector));
    if (module->count > 1)
        FQSI_TRY(fqsi_spin_under(submodule, call, pair, 2, 0));
    FQSI_TRY(fqsi_spin_under(submodule, call, module->generators, module->count, 0));
    if (submodule->dimension == module->dimension)
        fqsi_basis_truncate(submodule, 0);
    return FQS_OK;
}

// The same under the transposes. The submodule is then the annihilator of what the row spins to.
FQSI_CHECKED fqs_status fqsi_spin_transposed(fqs_subspace *submodule, fqsi_call *call, const fqsi_module *module,
                                             const fqs_mat *word, const fqs_mat *rows) {
    FQSI_LOCAL_LIST transposes = {0, NULL, 0};
    fqs_mat transposed_word;
    FQSI_TRY(fqsi_copy_generators(&transposes, call, module, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_temporary_copy(&transposed_word, call, word, FQSI_TRANSPOSED));
    const fqsi_module transposed = fqsi_module_of(transposes.matrices, transposes.count);
    FQSI_TRY(fqsi_spin_if_proper(submodule, call, &transposed, &transposed_word, rows));
    fqsi_discard(call, &transposed_word);
    return submodule->dimension > 0 ? fqsi_replace_by_annihilator(submodule, call) : FQS_OK;
}

// Spins null vectors of the trial's factor. The submodule stays zero unless one gives a proper one.
FQSI_CHECKED fqs_status fqsi_try_null_vectors(fqs_subspace *submodule, fqsi_word_trial *trial, uint64_t *random,
                                              fqsi_call *call, const fqsi_module *module) {
    FQSI_TRY(fqsi_value_at(&trial->value, call, &trial->word.matrix, &trial->factor.irreducible));
    FQSI_TRY(fqsi_null_rows(&trial->null, call, &trial->value, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_spin_if_proper(submodule, call, module, &trial->word.matrix, &trial->null));
    if (submodule->dimension > 0)
        return FQS_OK;

    fqs_mat transposed_null;
    FQSI_TRY(fqsi_null_rows(&transposed_null, call, &trial->value, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_spin_transposed(submodule, call, module, &trial->word.matrix, &transposed_null));
    if (submodule->dimension > 0)
        return FQS_OK;

    trial->is_proof = trial->null.rows == fqsi_degree(&trial->factor.irreducible);
    if (trial->is_proof || trial->word.rounds < 3) // before that, another word is the better bet
        return FQS_OK;
    fqs_mat vector;
    FQSI_TRY(fqsi_radical_vector(&vector, random, call, module, &trial->word, &trial->null, &transposed_null));
    return fqsi_spin_if_proper(submodule, call, module, &trial->word.matrix, &vector);
}

FQSI_CHECKED fqs_status fqsi_try_word(fqs_subspace *submodule, fqsi_word_trial *trial, uint64_t *random,
                                      fqsi_call *call, const fqsi_module *module) {
    FQSI_TRY(fqsi_polynomial_of(&trial->charpoly, call, &trial->word.matrix, fqsi_multiply_by_charpoly));
    FQSI_TRY(fqsi_choose_factor(&trial->factor, random, call, &trial->charpoly, trial->word.rounds >= 3));
    if (trial->factor.irreducible.cols == 0)
        return FQS_OK;
    if (trial->factor.irreducible.cols < trial->charpoly.cols)
        return fqsi_try_null_vectors(submodule, trial, random, call, module);
    // The word alone has no invariant subspace, and f(W) is zero.
    trial->is_proof = true;
    FQSI_TRY(fqsi_temporary(&trial->null, call, 1, module->dimension));
    return fqs_mat_identity(&trial->null);
}

// Makes a zero subspace a proper submodule, or else leaves a trial that is a proof. The dimension is positive.
FQSI_CHECKED fqs_status fqsi_split_module(fqs_subspace *submodule, fqsi_word_trial *trial, uint64_t *random,
                                          fqsi_call *call, const fqsi_module *module) {
    trial->is_proof = false;
    FQSI_TRY(fqsi_start_word(&trial->word, call, module));
    for (;;) {
        FQSI_TRY(fqsi_add_round(&trial->word, random, call, module));
        const fqsi_mark mark = fqsi_take_mark(call);
        FQSI_TRY(fqsi_try_word(submodule, trial, random, call, module));
        if (submodule->dimension > 0 || trial->is_proof)
            return FQS_OK;
        fqsi_release_to(call, mark);
    }
}

// A trial's proof, in temporaries.
FQSI_CHECKED fqs_status fqsi_proof_from(fqs_proof *proof, fqsi_call *call, const fqsi_word_trial *trial) {
    const fqs_mat vector = fqsi_row_range(&trial->null, 0, 1);
    proof->length = trial->word.length;
    proof->terms = trial->word.terms;
    proof->word = trial->word.matrix;
    proof->charpoly = trial->charpoly;
    FQSI_TRY(fqsi_temporary_copy(&proof->factor, call, &trial->factor.irreducible, FQSI_UPRIGHT));
    return fqsi_temporary_copy(&proof->vector, call, &vector, FQSI_UPRIGHT);
}

// Makes the last report, and gives the user a local submodule unless it is zero, and a proof that is in temporaries.
// It stays out of line, or GCC would warn the user that the outputs may be uninitialised.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_hand_over_split(fqs_subspace **submodule, fqs_proof *proof,
                                                                fqsi_call *call, fqs_subspace *found,
                                                                const fqs_proof *made) {
    fqs_subspace *proper = NULL;
    FQSI_TRY(found->dimension > 0 ? fqsi_hand_over_subspace(&proper, call, found)
                                  : fqsi_progress_finish(&call->progress));
    *submodule = proper;
    if (proof) {
        fqsi_keep_proof(call, made);
        *proof = *made;
    }
    return FQS_OK;
}

/// Finds a submodule that is neither zero nor everything, for the caller to free. If there is none it gives NULL, and
/// the module is irreducible unless its dimension is 0. `proof` may be NULL. Otherwise it is initialised, with the
/// proof if the module is irreducible, and with zeros if not. The seed decides which submodule is found, and how soon.
///
/// Here and below, a module is an array of `count` square matrices over a field, at least one. They act on row vectors,
/// and may be singular. A call has the settings of the first one's ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_module_split(fqs_subspace **submodule, fqs_proof *proof, const fqs_mat *generators,
                                         size_t count, uint64_t seed) {
    FQSI_TRY(submodule ? fqsi_check_module(generators, count) : FQS_ERR_ARGUMENT);
    const fqsi_module module = fqsi_module_of(generators, count);
    FQSI_CALL call = fqsi_call_on_module(&module, 5);
    FQSI_LOCAL_SUBSPACE found;
    FQSI_TRY(fqsi_basis_init(&found, call.ring, module.dimension));
    fqsi_word_trial trial;
    fqs_proof made;
    memset(&made, 0, sizeof made);
    if (module.dimension > 0)
        FQSI_TRY(fqsi_split_module(&found, &trial, &seed, &call, &module));
    if (module.dimension > 0 && trial.is_proof)
        FQSI_TRY(fqsi_proof_from(&made, &call, &trial));
    return fqsi_hand_over_split(submodule, proof, &call, &found, &made);
}

#endif
