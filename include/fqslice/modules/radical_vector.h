// Ivanyos and Lux's extension of the MeatAxe, for the modules on which null vectors hardly ever spin to a submodule.
//
// Such a module is made of copies of one factor that is not absolutely irreducible, and does not fall apart into them.
// If the null space N of f(W) meets its image, then a common vector is likely to lie in the radical. Otherwise, project
// onto N along that image. Modulo the radical, the projections of any two words are likely to commute, so their
// commutator maps N into the radical.
#ifndef FQSI_MODULES_RADICAL_VECTOR_H
#define FQSI_MODULES_RADICAL_VECTOR_H

#include "word.h"

// The matrix of the projection of v -> v A, in the basis `null`, as a new temporary. `dual` is that basis's dual one.
FQSI_CHECKED fqs_status fqsi_projected(fqs_mat *projected, fqsi_call *call, const fqs_mat *a, const fqs_mat *null,
                                       const fqs_mat *dual) {
    fqs_mat images;
    FQSI_TRY(fqsi_temporary_product(&images, call, null, a));
    FQSI_TRY(fqsi_temporary_product(projected, call, &images, dual));
    fqsi_discard(call, &images);
    return FQS_OK;
}

// The commutator of the projections of the word and of a new one, among the call's temporaries.
FQSI_CHECKED fqs_status fqsi_projected_commutator(fqs_mat *commutator, uint64_t *random, fqsi_call *call,
                                                  const fqsi_module *module, const fqsi_algebra_word *word,
                                                  const fqs_mat *null, const fqs_mat *dual) {
    fqsi_algebra_word other;
    FQSI_TRY(fqsi_start_word(&other, call, module));
    while (other.rounds < word->rounds)
        FQSI_TRY(fqsi_add_round(&other, random, call, module));
    fqs_mat x, y;
    FQSI_TRY(fqsi_projected(&x, call, &word->matrix, null, dual));
    FQSI_TRY(fqsi_projected(&y, call, &other.matrix, null, dual));
    FQSI_TRY(fqsi_temporary_product(commutator, call, &y, &x));
    fqsi_negate(commutator, commutator);
    return fqsi_addmul(commutator, call, &x, &y);
}

// A vector that may lie in the radical, or be zero, as a new temporary. The null vectors of f(W) are the rows of
// `null`, and those of its transpose the rows of `transposed_null`.
FQSI_CHECKED fqs_status fqsi_radical_vector(fqs_mat *vector, uint64_t *random, fqsi_call *call,
                                            const fqsi_module *module, const fqsi_algebra_word *word,
                                            const fqs_mat *null, const fqs_mat *transposed_null) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat dual, pairing, combinations, combination;
    FQSI_TRY(fqsi_temporary_copy(&dual, call, transposed_null, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_temporary_product(&pairing, call, null, &dual));
    FQSI_TRY(fqsi_null_rows(&combinations, call, &pairing, FQSI_TRANSPOSED)); // those that lie in the image
    if (combinations.rows == 0) {
        FQSI_TRY(fqsi_invert_over_field(&pairing, call, &pairing));
        FQSI_TRY(fqsi_mul(&dual, call, &dual, &pairing));
        FQSI_TRY(fqsi_projected_commutator(&combinations, random, call, module, word, null, &dual));
    }
    FQSI_TRY(fqsi_random_combination(&combination, random, call, &combinations));
    FQSI_TRY(fqsi_temporary_product(vector, call, &combination, null));
    fqsi_release_all_but(call, mark, vector);
    return FQS_OK;
}

#endif
