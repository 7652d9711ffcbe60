// Enlarging a small submodule, so that a module with many factors is split near its middle.
//
// Taking one small factor off at a time would take as many splits of nearly full size as there are factors. So more
// null vectors are spun, twice as many at each step. Those of f(W) take in further copies of a factor, those of a
// product of polynomials take in different factors, and those of its powers climb a long series of extensions.
#ifndef FQSI_MODULES_BALANCE_H
#define FQSI_MODULES_BALANCE_H

#include "split.h"

// Spins ever more of the null vectors, of which `taken` have been. Stops for good once the submodule has a third of
// the dimension, or would have all.
FQSI_CHECKED fqs_status fqsi_spin_more(fqs_subspace *submodule, bool *stopped, fqsi_call *call,
                                       const fqsi_module *module, const fqs_mat *null, size_t taken) {
    while (!*stopped && taken < null->rows) {
        taken = fqsi_min(2 * taken, null->rows);
        const fqs_mat vectors = fqsi_row_range(null, 0, taken);
        const size_t before = submodule->dimension;
        FQSI_TRY(fqsi_grow_submodule(submodule, call, module, &vectors));
        *stopped = 3 * submodule->dimension >= module->dimension;
        if (submodule->dimension == module->dimension)
            fqsi_basis_truncate(submodule, before);
    }
    return FQS_OK;
}

// The trial is the one that found the submodule. Its value and its null vectors are used up.
FQSI_CHECKED fqs_status fqsi_balance(fqs_subspace *submodule, fqsi_word_trial *trial, fqsi_call *call,
                                     const fqsi_module *module) {
    bool stopped = 8 * submodule->dimension >= module->dimension;
    bool has_cluster = trial->factor.cluster.cols > trial->factor.irreducible.cols;
    for (size_t taken = 1; !stopped; has_cluster = false) {
        FQSI_TRY(fqsi_spin_more(submodule, &stopped, call, module, &trial->null, taken));
        if (stopped)
            break;
        taken = trial->null.rows;
        fqsi_discard(call, &trial->null);
        FQSI_TRY(has_cluster ? fqsi_value_at(&trial->value, call, &trial->word.matrix, &trial->factor.cluster)
                             : fqsi_mul(&trial->value, call, &trial->value, &trial->value));
        FQSI_TRY(fqsi_null_rows(&trial->null, call, &trial->value, FQSI_TRANSPOSED));
        stopped = trial->null.rows == taken;
    }
    return FQS_OK;
}

#endif
