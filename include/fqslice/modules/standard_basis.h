// Parker's standard basis: what spinning some seeds gives if each new vector is kept as it is, and not reduced.
//
// Every vector of it is a seed, or an earlier vector times a generator. So a homomorphism is decided by the images of
// the seeds, and the same steps in the other module give the images of the rest.
#ifndef FQSI_MODULES_STANDARD_BASIS_H
#define FQSI_MODULES_STANDARD_BASIS_H

#include "module.h"

#define FQSI_SEED SIZE_MAX // in the place of a generator's index

typedef struct fqsi_standard_basis {
    fqs_subspace span;
    fqs_mat vectors;    // with a row for each dimension of the module
    size_t *generators; // for each vector, the one that made it
    size_t *parents;    // the vector that it was applied to, counted from its seed; for a seed, a label
} fqsi_standard_basis;

static inline void fqsi_standard_basis_clear(fqsi_standard_basis *basis) {
    fqsi_basis_clear(&basis->span);
}

// Declares one that ends with its function. All but the span is in temporaries.
#define FQSI_LOCAL_STANDARD_BASIS FQSI_AT_END_OF_SCOPE(fqsi_standard_basis_clear) fqsi_standard_basis

FQSI_CHECKED fqs_status fqsi_start_standard_basis(fqsi_standard_basis *basis, fqsi_call *call, size_t dimension) {
    FQSI_TRY(fqsi_basis_init(&basis->span, call->ring, dimension));
    FQSI_TRY(fqsi_temporary(&basis->vectors, call, dimension, dimension));
    FQSI_TRY(fqsi_temporary_indices(&basis->generators, call, dimension));
    return fqsi_temporary_indices(&basis->parents, call, dimension);
}

// Appends those of the rows that are new. Row i has the parent `first + i`.
FQSI_CHECKED fqs_status fqsi_append_new_rows(fqsi_standard_basis *basis, fqsi_call *call, const fqs_mat *rows,
                                             size_t generator, size_t first) {
    bool *const is_new = (bool *)fqsi_temporary_array(call, rows->rows, sizeof *is_new);
    FQSI_TRY(fqsi_allocated(is_new));
    size_t place = basis->span.dimension;
    FQSI_TRY(fqsi_basis_add(&basis->span, is_new, call, rows));
    for (size_t i = 0; i < rows->rows; i++)
        if (is_new[i]) {
            fqsi_copy_rows(&basis->vectors, place, rows, i, 1);
            basis->generators[place] = generator;
            basis->parents[place++] = first + i;
        }
    fqsi_discard_array(call, is_new);
    return fqsi_basis_merge(&basis->span, call);
}

// Appends a seed and what it spins to, unless it is in the span already.
FQSI_CHECKED fqs_status fqsi_spin_seed(fqsi_standard_basis *basis, fqsi_call *call, const fqsi_module *module,
                                       const fqs_mat *seed, size_t label) {
    const fqs_subspace *const span = &basis->span;
    const size_t first = span->dimension;
    size_t done = first;
    FQSI_TRY(fqsi_append_new_rows(basis, call, seed, FQSI_SEED, label));
    while (done < span->dimension && span->dimension < span->length) {
        const fqs_mat block = fqsi_row_range(&basis->vectors, done, span->dimension);
        for (size_t i = 0; i < module->count && span->dimension < span->length; i++) {
            fqs_mat images;
            FQSI_TRY(fqsi_temporary_product(&images, call, &block, &module->generators[i]));
            FQSI_TRY(fqsi_append_new_rows(basis, call, &images, i, done - first));
            fqsi_discard(call, &images);
        }
        done += block.rows;
    }
    return FQS_OK;
}

#endif
