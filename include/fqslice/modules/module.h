// A module: square matrices over a field, its generators, which act on row vectors.
#ifndef FQSI_MODULES_MODULE_H
#define FQSI_MODULES_MODULE_H

#include "../matrix/list.h"
#include "../spaces/action.h"
#include "../spaces/spin.h"

// It does not own its generators, and has at least one.
typedef struct fqsi_module {
    const fqs_mat *generators;
    size_t count, dimension;
} fqsi_module;

static inline fqsi_module fqsi_module_of(const fqs_mat *generators, size_t count) {
    return FQSI_MAKE(fqsi_module, generators, count, generators->rows);
}

static inline fqs_status fqsi_check_module(const fqs_mat *generators, size_t count) {
    if (!generators || count == 0)
        return FQS_ERR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        FQSI_TRY(fqsi_check_square(&generators[i], generators));
    return fqs_ring_is_field(generators->ring) ? FQS_OK : FQS_ERR_NOT_FIELD;
}

static inline fqs_status fqsi_check_modules(const fqs_mat *m, const fqs_mat *n, size_t count) {
    FQSI_TRY(fqsi_check_module(m, count));
    FQSI_TRY(fqsi_check_module(n, count));
    return fqsi_check_rings(m, n, n);
}

// A call that expects to take about as long as this many products for each generator.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_on_module(const fqsi_module *module, double products) {
    const double n = (double)module->dimension;
    return fqsi_call_expecting(module->generators->ring, products * (double)module->count * n * n * n);
}

// Whether every generator is a multiple of the identity.
FQSI_CHECKED fqs_status fqsi_is_scalar(bool *is_scalar, fqsi_call *call, const fqsi_module *module) {
    *is_scalar = true;
    for (size_t i = 0; *is_scalar && i < module->count; i++) {
        fqs_mat difference;
        FQSI_TRY(fqsi_temporary_copy(&difference, call, &module->generators[i], FQSI_UPRIGHT));
        fqsi_add_to_diagonal(&difference, fqsi_negative(&call->ring->algebra, fqsi_get(&difference, 0, 0)));
        *is_scalar = fqs_mat_is_zero(&difference);
        fqsi_discard(call, &difference);
    }
    return FQS_OK;
}

// Grows a submodule by these vectors and their images. Truncating it to its old dimension undoes that.
FQSI_CHECKED fqs_status fqsi_grow_submodule(fqs_subspace *submodule, fqsi_call *call, const fqsi_module *module,
                                            const fqs_mat *vectors) {
    const size_t kept = submodule->dimension;
    FQSI_TRY(fqsi_basis_add(submodule, NULL, call, vectors));
    if (submodule->dimension == kept)
        return FQS_OK;
    return fqsi_spin_under(submodule, call, module->generators, module->count, kept);
}

// Appends the generators to a list, that way round. The submodules of the transposes are the annihilators of theirs.
FQSI_CHECKED fqs_status fqsi_copy_generators(fqs_mat_list *list, fqsi_call *call, const fqsi_module *module,
                                             fqsi_orientation orientation) {
    for (size_t i = 0; i < module->count; i++) {
        fqs_mat copy;
        FQSI_TRY(fqsi_temporary_copy(&copy, call, &module->generators[i], orientation));
        FQSI_TRY(fqsi_list_take(list, call, &copy));
    }
    return FQS_OK;
}

// Replaces a subspace by the vectors that are orthogonal to it.
FQSI_CHECKED fqs_status fqsi_replace_by_annihilator(fqs_subspace *space, fqsi_call *call) {
    const fqs_mat rows = fqsi_basis_rows(space, 0, space->dimension);
    fqs_mat orthogonal;
    FQSI_TRY(fqsi_null_rows(&orthogonal, call, &rows, FQSI_UPRIGHT));
    fqsi_basis_truncate(space, 0);
    FQSI_TRY(fqsi_basis_add(space, NULL, call, &orthogonal));
    fqsi_discard(call, &orthogonal);
    return FQS_OK;
}

// Makes the last report, and gives the user a local subspace, which is then cleared.
FQSI_CHECKED fqs_status fqsi_hand_over_subspace(fqs_subspace **out, fqsi_call *call, fqs_subspace *space) {
    fqs_subspace *const made = (fqs_subspace *)fqsi_temporary_array(call, 1, sizeof *made);
    FQSI_TRY(fqsi_allocated(made));
    FQSI_TRY(fqsi_progress_finish(&call->progress));
    fqsi_keep(call, made);
    *made = *space;
    memset(space, 0, sizeof *space);
    *out = made;
    return FQS_OK;
}

// A random combination of the rows, as a new temporary.
FQSI_CHECKED fqs_status fqsi_random_combination(fqs_mat *vector, uint64_t *random, fqsi_call *call,
                                                const fqs_mat *rows) {
    fqs_mat coefficients;
    FQSI_TRY(fqsi_temporary(&coefficients, call, 1, rows->rows));
    FQSI_TRY(fqsi_fill_at_random(&coefficients, fqsi_next_random(random), NULL));
    FQSI_TRY(fqsi_temporary_product(vector, call, &coefficients, rows));
    fqsi_discard(call, &coefficients);
    return FQS_OK;
}

#endif
