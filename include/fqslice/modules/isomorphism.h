// Isomorphisms from an irreducible module, whose proof has a vector with few possible images.
//
// By Schur's lemma, any nonzero map to a module of the same dimension is an isomorphism. The images of the vector under
// all such maps are a line over the field of endomorphisms. That is usually the whole null space in the other module,
// so one null vector is tried first. If that fails, relations narrow the null space until one succeeds or none is left.
// Only one candidate is in memory at a time.
#ifndef FQSI_MODULES_ISOMORPHISM_H
#define FQSI_MODULES_ISOMORPHISM_H

#include "extension.h"
#include "split.h"

// Replaces a temporary bound by its part that respects the relations in hand.
FQSI_CHECKED fqs_status fqsi_narrow_bound(fqs_mat *bound, fqsi_extension *e, fqsi_call *call) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat all = fqsi_no_matrix(), defects, combinations;
    for (size_t i = 0; i < bound->rows; i++) {
        const fqs_mat image = fqsi_row_range(bound, i, i + 1);
        FQSI_TRY(fqsi_add_candidates(e, call, &image));
        FQSI_TRY(fqsi_find_defects(&defects, call, e));
        if (i == 0)
            FQSI_TRY(fqsi_temporary(&all, call, bound->rows, defects.cols));
        fqsi_copy_rows(&all, i, &defects, 0, 1);
        fqsi_discard(call, &defects);
        fqs_mat_list_clear(e->maps);
    }
    FQSI_TRY(fqsi_null_rows(&combinations, call, &all, FQSI_TRANSPOSED));
    const fqs_mat narrower = fqsi_row_range(bound, 0, combinations.rows);
    FQSI_TRY(fqsi_mul(&narrower, call, &combinations, bound));
    bound->rows = narrower.rows;
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Finds one map that takes the only seed into a temporary bound, if there is any.
FQSI_CHECKED fqs_status fqsi_find_one_map(fqsi_extension *e, fqs_mat *bound, fqsi_call *call) {
    while (bound->rows > 0) {
        const fqs_mat first = fqsi_row_range(bound, 0, 1);
        FQSI_TRY(fqsi_extend_maps(e, call, &first));
        if (e->maps->count > 0 || bound->rows == 1)
            break;
        FQSI_TRY(fqsi_narrow_bound(bound, e, call)); // by the relations that the first row broke
    }
    return fqsi_finish_maps(e, call);
}

// Puts an isomorphism in an empty list, if there is one. The modules have the same dimension.
FQSI_CHECKED fqs_status fqsi_isomorphism(fqs_mat_list *maps, fqsi_call *call, const fqsi_module *irreducible,
                                         const fqs_proof *proof, const fqsi_module *other) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat null;
    FQSI_TRY(fqsi_null_space_on(&null, call, other, proof));
    if (null.rows == fqsi_degree(&proof->factor)) {
        FQSI_LOCAL_STANDARD_BASIS basis;
        fqsi_extension e;
        FQSI_TRY(fqsi_start_from_seed(&e, maps, &basis, call, irreducible, &proof->vector, other));
        FQSI_TRY(fqsi_find_one_map(&e, &null, call));
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Leaves a trial that is a proof exactly if the module is irreducible.
FQSI_CHECKED fqs_status fqsi_test_irreducible(fqsi_word_trial *trial, fqsi_call *call, const fqsi_module *module) {
    uint64_t random = 0;
    FQSI_LOCAL_SUBSPACE submodule;
    FQSI_TRY(fqsi_basis_init(&submodule, call->ring, module->dimension));
    return fqsi_split_module(&submodule, trial, &random, call, module);
}

// As fqsi_isomorphism, for modules of one positive dimension of which either may be the irreducible one.
FQSI_CHECKED fqs_status fqsi_isomorphism_if_irreducible(fqs_mat_list *maps, fqsi_call *call, const fqsi_module *from,
                                                        const fqsi_module *to) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_word_trial trial;
    FQSI_TRY(fqsi_test_irreducible(&trial, call, from));
    if (trial.is_proof) {
        fqs_proof proof;
        FQSI_TRY(fqsi_proof_from(&proof, call, &trial));
        return fqsi_isomorphism(maps, call, from, &proof, to);
    }
    fqsi_release_to(call, mark);
    FQSI_TRY(fqsi_test_irreducible(&trial, call, to));
    return trial.is_proof ? FQS_OK : FQS_ERR_NOT_IRREDUCIBLE;
}

/// Whether the modules M and N, each of `count` generators, are isomorphic. If so, and unless it is NULL, X becomes an
/// invertible matrix with M[i] X = X N[i] for every i. It has M's dimension as its rows, and N's as its columns.
/// If the dimensions are equal and not 0, then one of the modules must be irreducible.
/// Errors: those of fqs_module_split, FQS_ERR_NOT_IRREDUCIBLE.
FQSI_CHECKED fqs_status fqs_module_isomorphism(bool *isomorphic, fqs_mat *x, const fqs_mat *m, const fqs_mat *n,
                                               size_t count) {
    FQSI_TRY(isomorphic ? fqsi_check_modules(m, n, count) : FQS_ERR_ARGUMENT);
    FQSI_TRY(fqsi_check_optional(x, m, m->rows, n->rows));
    const fqsi_module from = fqsi_module_of(m, count), to = fqsi_module_of(n, count);
    FQSI_CALL call = fqsi_call_on_module(&from, 10);
    FQSI_LOCAL_LIST maps = {0, NULL, 0};
    if (from.dimension == to.dimension && from.dimension > 0)
        FQSI_TRY(fqsi_isomorphism_if_irreducible(&maps, &call, &from, &to));
    FQSI_TRY(fqsi_progress_finish(&call.progress));
    if (x && maps.count > 0)
        fqsi_assign(x, &maps.matrices[0]);
    *isomorphic = maps.count > 0 || from.dimension + to.dimension == 0;
    return FQS_OK;
}

#endif
