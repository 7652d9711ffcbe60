// The same matrix over another field. Each coefficient of the result is a linear form in those of the source.
#ifndef FQSI_MATRIX_CHANGE_FIELD_H
#define FQSI_MATRIX_CHANGE_FIELD_H

#include "../ring/embedding.h"
#include "linear.h"

static inline bool fqsi_is_zero_form(const uint8_t form[FQSI_MAX_DEGREE]) {
    static const uint8_t zeros[FQSI_MAX_DEGREE] = {0};
    return memcmp(form, zeros, sizeof zeros) == 0;
}

// Returns whether every entry of A has a match in B's field. If not, B holds nothing of use.
static inline bool fqsi_embed(const fqs_mat *b, const fqs_mat *a, const fqsi_embedding *embedding) {
    const fqsi_block to = fqsi_block_of(b), from = fqsi_block_of(a);
    const unsigned planes = a->ring->base.planes;
    for (unsigned j = 0; j < a->ring->algebra.degree; j++) {
        if (fqsi_is_zero_form(embedding->conditions[j]))
            continue;
        fqsi_linear_form(a->ring, &to, &from, embedding->conditions[j]);
        if (!fqsi_block_equal(&to, NULL, planes))
            return false;
    }
    for (unsigned j = 0; j < b->ring->algebra.degree; j++) {
        const fqsi_block coefficient = fqsi_coefficient(b->ring, &to, j);
        if (fqsi_is_zero_form(embedding->image[j]))
            fqsi_block_assign(&coefficient, NULL, planes);
        else
            fqsi_linear_form(a->ring, &coefficient, &from, embedding->image[j]);
    }
    return true;
}

/// B = A, over B's field. That may be a larger field, or any of the same characteristic that holds A's entries.
/// Subfields lie in a field by Conway's convention, as in GAP and Sage: element 2 of GF(4) is element 6 of GF(16).
/// In a field with another modulus, the least root of the Conway polynomial stands for z.
/// Errors: those of fqs_add; FQS_ERR_RING_MISMATCH only if the characteristics differ; FQS_ERR_RANGE for an entry that
/// B's field lacks.
FQSI_CHECKED fqs_status fqs_change_field(fqs_mat *b, const fqs_mat *a) {
    if (!fqsi_is_matrix(b) || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    if (fqs_ring_equal(b->ring, a->ring))
        return fqs_mat_copy(b, a);
    const fqsi_algebra *const to = &b->ring->algebra, *const from = &a->ring->algebra;
    if (to->radix != from->radix)
        return FQS_ERR_RING_MISMATCH;
    FQSI_TRY(fqsi_check_shape(b, a->rows, a->cols));
    const fqsi_embedding embedding = fqsi_embedding_of(to, from);
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, b, to->degree % from->degree != 0)); // an entry may lack a match
    fqsi_bands bands = fqsi_bands_of_rows(b->ring, b->rows, fqsi_max(fqsi_row_words(b), fqsi_row_words(a)), 1);
    while (fqsi_next_band(&bands)) {
        const fqs_mat to_band = fqsi_band(&staged, &bands), from_band = fqsi_band(a, &bands);
        if (!fqsi_embed(&to_band, &from_band, &embedding))
            return fqsi_deliver(b, &staged, FQS_ERR_RANGE);
    }
    return fqsi_deliver(b, &staged, fqsi_progress_status(&bands.progress));
}

#endif
