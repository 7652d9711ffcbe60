// What Norton's criterion needs to show that a module is irreducible. It also serves to recognise that module again.
#ifndef FQSI_MODULES_PROOF_H
#define FQSI_MODULES_PROOF_H

#include "word.h"

/// The proof that a module is irreducible. It has a word W, and an irreducible polynomial f for which the null space of
/// f(W) has the dimension deg f. One null vector spins to the whole module, and so does one for the transposes.
/// A polynomial is one row, with the constant first. A struct of all zeros is a cleared proof.
typedef struct fqs_proof {
    size_t length;    ///< The number of W's terms.
    fqs_term *terms;  ///< Those terms.
    fqs_mat word;     ///< W's matrix.
    fqs_mat charpoly; ///< Its characteristic polynomial.
    fqs_mat factor;   ///< f, which is monic.
    fqs_mat vector;   ///< A nonzero row v with v f(W) = 0.
} fqs_proof;

/// Frees what a proof holds and zeroes the struct. Harmless on NULL.
static inline void fqs_proof_clear(fqs_proof *proof) {
    if (!proof)
        return;
    fqsi_release(proof->terms);
    fqs_mat_clear(&proof->word);
    fqs_mat_clear(&proof->charpoly);
    fqs_mat_clear(&proof->factor);
    fqs_mat_clear(&proof->vector);
    memset(proof, 0, sizeof *proof);
}

// Lets a proof that is made of temporaries outlive the call.
static inline void fqsi_keep_proof(fqsi_call *call, const fqs_proof *proof) {
    fqsi_keep(call, proof->terms);
    fqsi_keep(call, proof->word.storage);
    fqsi_keep(call, proof->charpoly.storage);
    fqsi_keep(call, proof->factor.storage);
    fqsi_keep(call, proof->vector.storage);
}

// The null space of the proof's f(W) on another module, as a new temporary. Any map takes the proof's vector into it.
FQSI_CHECKED fqs_status fqsi_null_space_on(fqs_mat *null, fqsi_call *call, const fqsi_module *module,
                                           const fqs_proof *proof) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat word, value;
    FQSI_TRY(fqsi_word_on(&word, call, module, proof->terms, proof->length));
    FQSI_TRY(fqsi_value_at(&value, call, &word, &proof->factor));
    FQSI_TRY(fqsi_null_rows(null, call, &value, FQSI_TRANSPOSED));
    fqsi_release_all_but(call, mark, null);
    return FQS_OK;
}

#endif
