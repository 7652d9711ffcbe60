// Composition factors: splitting a module again and again, the submodule before the quotient.
//
// A piece is first compared with the known factors of its dimension, by their own words, which needs no polynomial.
// The splits are balanced, so the largest ones take most of the time.
#ifndef FQSI_MODULES_COMPOSITION_H
#define FQSI_MODULES_COMPOSITION_H

#include "balance.h"
#include "isomorphism.h"

/// An irreducible module, and how often it is a factor of another.
typedef struct fqs_factor {
    size_t dimension, multiplicity;
    fqs_mat_list generators; ///< One for each of the other module's.
    fqs_proof proof;         ///< That it is irreducible.
} fqs_factor;

/// The composition factors of a module, which this struct owns. A struct of all zeros is a cleared one.
typedef struct fqs_composition {
    size_t count;        ///< The number of factors, of which no two are isomorphic.
    fqs_factor *factors; ///< They are in ascending order of dimension.
    size_t length;       ///< The sum of their multiplicities.
    size_t *series;      ///< The index of the factor at each step of one composition series, from a submodule up.
} fqs_composition;

/// Frees the factors and zeroes the struct. Harmless on NULL.
static inline void fqs_composition_clear(fqs_composition *composition) {
    if (!composition)
        return;
    for (size_t i = 0; i < composition->count; i++) {
        fqs_mat_list_clear(&composition->factors[i].generators);
        fqs_proof_clear(&composition->factors[i].proof);
    }
    fqsi_release(composition->factors);
    fqsi_release(composition->series);
    memset(composition, 0, sizeof *composition);
}

// Declares a composition that ends with its function: FQSI_LOCAL_COMPOSITION found = {0, NULL, 0, NULL};
#define FQSI_LOCAL_COMPOSITION FQSI_AT_END_OF_SCOPE(fqs_composition_clear) fqs_composition

static inline fqsi_module fqsi_module_of_factor(const fqs_factor *factor) {
    return fqsi_module_of(factor->generators.matrices, factor->generators.count);
}

// A quick test that isomorphic modules pass: their dimensions and their generators' traces agree. In dimension 1 that
// is proof.
static inline bool fqsi_looks_alike(const fqs_factor *factor, const fqsi_module *piece) {
    bool alike = factor->dimension == piece->dimension;
    for (size_t i = 0; alike && i < piece->count; i++)
        alike = fqsi_trace(&factor->generators.matrices[i]) == fqsi_trace(&piece->generators[i]);
    return alike;
}

// The index of the known factor that is isomorphic to the piece, or else their number.
FQSI_CHECKED fqs_status fqsi_recognise(size_t *index, fqsi_call *call, const fqs_composition *known,
                                       const fqsi_module *piece) {
    FQSI_LOCAL_LIST maps = {0, NULL, 0};
    for (*index = 0; *index < known->count; ++*index) {
        const fqs_factor *const factor = &known->factors[*index];
        const fqsi_module irreducible = fqsi_module_of_factor(factor);
        if (!fqsi_looks_alike(factor, piece))
            continue;
        if (piece->dimension > 1)
            FQSI_TRY(fqsi_isomorphism(&maps, call, &irreducible, &factor->proof, piece));
        if (piece->dimension == 1 || maps.count > 0)
            break;
    }
    return FQS_OK;
}

// Counts a factor as the next step of the series.
static inline void fqsi_count_factor(fqs_composition *known, size_t index) {
    known->factors[index].multiplicity++;
    known->series[known->length++] = index;
}

// Puts a piece that a trial has proved irreducible among the known factors, after those that are no larger.
FQSI_CHECKED fqs_status fqsi_add_factor(fqs_composition *known, fqsi_call *call, const fqsi_module *piece,
                                        const fqsi_word_trial *trial) {
    fqs_proof proof;
    FQSI_LOCAL_LIST generators = {0, NULL, 0};
    FQSI_TRY(fqsi_proof_from(&proof, call, trial));
    FQSI_TRY(fqsi_copy_generators(&generators, call, piece, FQSI_UPRIGHT));
    if ((known->count & (known->count - 1)) == 0) { // the array doubles at each power of two
        fqs_factor *const factors = (fqs_factor *)fqsi_temporary_array(call, 2 * known->count + 1, sizeof *factors);
        FQSI_TRY(fqsi_allocated(factors));
        for (size_t i = 0; i < known->count; i++)
            factors[i] = known->factors[i];
        fqsi_keep(call, factors);
        fqsi_release(known->factors);
        known->factors = factors;
    }
    size_t place = known->count++;
    for (; place > 0 && known->factors[place - 1].dimension > piece->dimension; place--)
        known->factors[place] = known->factors[place - 1];
    for (size_t i = 0; i < known->length; i++)
        known->series[i] += known->series[i] >= place;
    fqsi_keep_proof(call, &proof);
    known->factors[place] = FQSI_MAKE(fqs_factor, piece->dimension, 0, fqsi_list_move(&generators), proof);
    fqsi_count_factor(known, place);
    return FQS_OK;
}

// Appends to a list the generators of the quotient by a submodule, and then those of the submodule.
FQSI_CHECKED fqs_status fqsi_append_halves(fqs_mat_list *list, fqsi_call *call, const fqsi_module *module,
                                           const fqs_subspace *submodule) {
    const fqsi_mark start = fqsi_take_mark(call);
    fqsi_column_order order;
    FQSI_TRY(fqsi_sort_columns(&order, call, submodule));
    const fqsi_mark mark = fqsi_take_mark(call);
    const fqs_mat basis = fqsi_basis_rows(submodule, 0, submodule->dimension);
    fqs_mat action, images;
    for (size_t i = 0; i < module->count; i++) {
        FQSI_TRY(fqsi_quotient_action(&action, call, submodule, &module->generators[i], order.nonpivots));
        FQSI_TRY(fqsi_list_take(list, call, &action));
        fqsi_release_to(call, mark);
    }
    for (size_t i = 0; i < module->count; i++) {
        FQSI_TRY(fqsi_temporary_product(&images, call, &basis, &module->generators[i]));
        FQSI_TRY(fqsi_subspace_action(&action, call, submodule, &images, &order));
        FQSI_TRY(fqsi_list_take(list, call, &action));
        fqsi_release_to(call, mark);
    }
    fqsi_release_to(call, start);
    return FQS_OK;
}

// Counts a piece as a factor, or else splits it. `pending` has the generators of the pieces that are yet to be done,
// with the lowest piece last.
FQSI_CHECKED fqs_status fqsi_chop_piece(fqs_composition *known, fqs_mat_list *pending, uint64_t *random,
                                        fqsi_call *call, const fqsi_module *piece) {
    size_t index = 0;
    FQSI_TRY(fqsi_recognise(&index, call, known, piece));
    if (index < known->count) {
        fqsi_count_factor(known, index);
        return FQS_OK;
    }
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_word_trial trial;
    FQSI_LOCAL_SUBSPACE submodule;
    FQSI_TRY(fqsi_basis_init(&submodule, call->ring, piece->dimension));
    FQSI_TRY(fqsi_split_module(&submodule, &trial, random, call, piece));
    FQSI_TRY(trial.is_proof ? fqsi_add_factor(known, call, piece, &trial)
                            : fqsi_balance(&submodule, &trial, call, piece));
    fqsi_release_to(call, mark);
    return trial.is_proof ? FQS_OK : fqsi_append_halves(pending, call, piece, &submodule);
}

// As fqsi_chop_piece, but a piece on which the generators are scalars is counted at once as copies of its first line.
FQSI_CHECKED fqs_status fqsi_take_piece(fqs_composition *known, fqs_mat_list *pending, uint64_t *random,
                                        fqsi_call *call, const fqsi_module *piece) {
    bool is_scalar = false;
    FQSI_TRY(fqsi_is_scalar(&is_scalar, call, piece));
    if (!is_scalar)
        return fqsi_chop_piece(known, pending, random, call, piece);
    fqs_mat *const corners = (fqs_mat *)fqsi_temporary_array(call, piece->count, sizeof *corners);
    FQSI_TRY(fqsi_allocated(corners));
    for (size_t i = 0; i < piece->count; i++)
        corners[i] = fqsi_view(&piece->generators[i], 0, 0, 1, 1);
    const fqsi_module line = fqsi_module_of(corners, piece->count);
    FQSI_TRY(fqsi_chop_piece(known, pending, random, call, &line));
    for (size_t copies = 1; copies < piece->dimension; copies++)
        fqsi_count_factor(known, known->series[known->length - 1]);
    fqsi_discard_array(call, corners);
    return FQS_OK;
}

// Fills a cleared composition.
FQSI_CHECKED fqs_status fqsi_chop(fqs_composition *known, fqsi_call *call, const fqsi_module *module, uint64_t random) {
    if (module->dimension == 0)
        return FQS_OK;
    FQSI_TRY(fqsi_temporary_indices(&known->series, call, module->dimension));
    fqsi_keep(call, known->series);
    FQSI_LOCAL_LIST pending = {0, NULL, 0};
    FQSI_TRY(fqsi_take_piece(known, &pending, &random, call, module));
    while (pending.count > 0) {
        FQSI_LOCAL_LIST generators = {0, NULL, 0};
        FQSI_TRY(fqsi_list_move_last(&generators, call, &pending, module->count));
        const fqsi_module piece = fqsi_module_of(generators.matrices, generators.count);
        FQSI_TRY(fqsi_take_piece(known, &pending, &random, call, &piece));
    }
    return FQS_OK;
}

// Makes the last report, and moves a local composition to the user's. It stays out of line, or GCC would warn the user
// that the output may be uninitialised.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_hand_over_composition(fqs_composition *out, fqsi_call *call,
                                                                      fqs_composition *found) {
    FQSI_TRY(fqsi_progress_finish(&call->progress));
    *out = *found;
    memset(found, 0, sizeof *found);
    return FQS_OK;
}

/// Initialises `composition` with a module's composition factors. A module of dimension 0 has none. The seed decides
/// only their bases, the order of those of one dimension, the series and the time.
/// Errors: those of fqs_module_split.
FQSI_CHECKED fqs_status fqs_module_factors(fqs_composition *composition, const fqs_mat *generators, size_t count,
                                           uint64_t seed) {
    FQSI_TRY(composition ? fqsi_check_module(generators, count) : FQS_ERR_ARGUMENT);
    const fqsi_module module = fqsi_module_of(generators, count);
    FQSI_CALL call = fqsi_call_on_module(&module, 10);
    FQSI_LOCAL_COMPOSITION found = {0, NULL, 0, NULL};
    FQSI_TRY(fqsi_chop(&found, &call, &module, seed));
    return fqsi_hand_over_composition(composition, &call, &found);
}

#endif
