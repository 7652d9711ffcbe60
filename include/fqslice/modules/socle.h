// The socle and the radical.
//
// The socle is the sum of the irreducible submodules, and so of the images of all maps from the composition factors.
// The radical is the intersection of the maximal submodules, and so the annihilator of the transposes' socle.
#ifndef FQSI_MODULES_SOCLE_H
#define FQSI_MODULES_SOCLE_H

#include "composition.h"

// Adds to a subspace all the submodules that are isomorphic to a factor.
FQSI_CHECKED fqs_status fqsi_add_copies(fqs_subspace *sum, fqsi_call *call, const fqsi_module *module,
                                        const fqs_factor *factor) {
    const fqsi_mark mark = fqsi_take_mark(call);
    const fqsi_module irreducible = fqsi_module_of_factor(factor);
    FQSI_LOCAL_LIST maps = {0, NULL, 0};
    FQSI_LOCAL_STANDARD_BASIS basis;
    fqsi_extension e;
    fqs_mat null, images;
    FQSI_TRY(fqsi_start_from_seed(&e, &maps, &basis, call, &irreducible, &factor->proof.vector, module));
    FQSI_TRY(fqsi_null_space_on(&null, call, module, &factor->proof));
    FQSI_TRY(fqsi_extend_maps(&e, call, &null));
    FQSI_TRY(fqsi_temporary(&images, call, maps.count * factor->dimension, module->dimension));
    for (size_t i = 0; i < maps.count; i++)
        fqsi_copy_rows(&images, i * factor->dimension, &maps.matrices[i], 0, factor->dimension);
    FQSI_TRY(fqsi_basis_add(sum, NULL, call, &images));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Initialises a local subspace.
FQSI_CHECKED fqs_status fqsi_socle(fqs_subspace *socle, fqsi_call *call, const fqsi_module *module) {
    FQSI_TRY(fqsi_basis_init(socle, call->ring, module->dimension));
    FQSI_LOCAL_COMPOSITION composition = {0, NULL, 0, NULL};
    FQSI_TRY(fqsi_chop(&composition, call, module, 0));
    for (size_t i = 0; i < composition.count; i++)
        FQSI_TRY(fqsi_add_copies(socle, call, module, &composition.factors[i]));
    return FQS_OK;
}

/// Makes a module's socle, which is the sum of its irreducible submodules, for the caller to free.
/// Errors: those of fqs_module_split.
FQSI_CHECKED fqs_status fqs_module_socle(fqs_subspace **socle, const fqs_mat *generators, size_t count) {
    FQSI_TRY(socle ? fqsi_check_module(generators, count) : FQS_ERR_ARGUMENT);
    const fqsi_module module = fqsi_module_of(generators, count);
    FQSI_CALL call = fqsi_call_on_module(&module, 30);
    FQSI_LOCAL_SUBSPACE found;
    FQSI_TRY(fqsi_socle(&found, &call, &module));
    return fqsi_hand_over_subspace(socle, &call, &found);
}

/// Makes a module's radical, which is the intersection of its maximal submodules, for the caller to free.
/// Errors: those of fqs_module_split.
FQSI_CHECKED fqs_status fqs_module_radical(fqs_subspace **radical, const fqs_mat *generators, size_t count) {
    FQSI_TRY(radical ? fqsi_check_module(generators, count) : FQS_ERR_ARGUMENT);
    const fqsi_module module = fqsi_module_of(generators, count);
    FQSI_CALL call = fqsi_call_on_module(&module, 30);
    FQSI_LOCAL_LIST transposes = {0, NULL, 0};
    FQSI_TRY(fqsi_copy_generators(&transposes, &call, &module, FQSI_TRANSPOSED));
    const fqsi_module transposed = fqsi_module_of(transposes.matrices, count);
    FQSI_LOCAL_SUBSPACE found;
    FQSI_TRY(fqsi_socle(&found, &call, &transposed));
    FQSI_TRY(fqsi_replace_by_annihilator(&found, &call));
    return fqsi_hand_over_subspace(radical, &call, &found);
}

#endif
