// Keller-Gehrig's change to a Krylov basis, in which a dense matrix takes the shifted form of operator.h.
//
// Stack the Krylov matrix V, V A, V A^2, ..., whose blocks we call levels. Its first independent rows, the row rank
// profile, are a basis of chains v, v A, v A^2, ..., one for each row of V. One echelon form of the transpose finds
// them. It also writes the vector after each chain's end in that basis, which is all that the shifted form needs.
//
// Keller-Gehrig starts from the identity and squares A, which takes log n products. Here V is n / 16 random vectors, so
// about 18 levels span the space. They take the multiply-adds of one product, and the echelon form half as many.
#ifndef FQSI_SPACES_COMPRESS_H
#define FQSI_SPACES_COMPRESS_H

#include "operator.h"

// Given the first level of a Krylov matrix, which is `width` rows, fills in each other as the image of the one before.
FQSI_CHECKED fqs_status fqsi_fill_levels(const fqs_mat *krylov, fqsi_call *call, size_t width, const fqsi_operator *a) {
    for (size_t top = width; top < krylov->rows; top += width) {
        const fqs_mat before = fqsi_row_range(krylov, top - width, top);
        const fqs_mat level = fqsi_row_range(krylov, top, top + width);
        FQSI_TRY(fqsi_apply(&level, call, &before, a));
    }
    return FQS_OK;
}

// Notes that one more entry moves, as part of the last run if it can be.
static inline void fqsi_add_shift(fqsi_operator *a, size_t to, size_t from) {
    fqsi_shift *const last = a->shift_count > 0 ? &a->shifts[a->shift_count - 1] : NULL;
    if (last && last->from + last->count == from && last->to + last->count == to)
        last->count++;
    else
        a->shifts[a->shift_count++] = FQSI_MAKE(fqsi_shift, to, from, 1);
}

// Reads the shifted form, in temporaries, from the echelon form of the Krylov matrix's transpose. Basis vector i is row
// pivots[i] of the Krylov matrix, and its image is `width` rows further down: in the basis too, or else its chain ends.
FQSI_CHECKED fqs_status fqsi_read_shifted_form(fqsi_operator *a, fqsi_call *call, const fqs_pluq *echelon,
                                               size_t width) {
    const size_t dimension = echelon->rank, *const pivots = echelon->pivots;
    FQSI_TRY(fqsi_temporary_indices(&a->ends, call, 2 * width));
    size_t *const after_ends = a->ends + width;
    size_t chains = 0;
    a->shifts = (fqsi_shift *)fqsi_temporary_array(call, 2 * width + 1, sizeof *a->shifts); // an end breaks two runs
    FQSI_TRY(fqsi_allocated(a->shifts));
    for (size_t from = 0, to = 0; from < dimension; from++) {
        const size_t image = pivots[from] + width;
        while (to < dimension && pivots[to] < image)
            to++;
        if (to < dimension && pivots[to] == image) {
            fqsi_add_shift(a, to, from);
        } else {
            a->ends[chains] = from;
            after_ends[chains++] = image;
        }
    }
    const fqs_mat nonzero_rows = fqsi_row_range(&echelon->lu, 0, dimension);
    fqs_mat coordinates;
    FQSI_TRY(fqsi_temporary_cols(&coordinates, call, &nonzero_rows, after_ends, chains));
    FQSI_TRY(fqsi_temporary_copy(&a->rows, call, &coordinates, FQSI_TRANSPOSED));
    fqsi_discard(call, &coordinates);
    return FQS_OK;
}

// Makes `part` the action of A on the span of the chains, in temporaries. That span is usually the whole space. If it
// is less, `basis` gets the chains' vectors, and otherwise it gets no rows. `part` stays plain if A is small, or if
// some chain outlasts the levels.
FQSI_CHECKED fqs_status fqsi_compress(fqsi_operator *part, fqs_mat *basis, fqsi_call *call, const fqs_mat *a) {
    const size_t n = a->rows, width = fqsi_round_up(n / 16, 32); // enough for quick products, and few dense rows
    *part = fqsi_plain_operator(a);
    *basis = fqsi_no_matrix();
    if (n < 96)
        return FQS_OK;
    fqs_mat krylov;
    FQSI_TRY(fqsi_temporary(&krylov, call, (fqsi_ceil_div(n + 16, width) + 1) * width, n));
    const fqs_mat seeds = fqsi_row_range(&krylov, 0, width);
    FQSI_TRY(fqsi_fill_at_random(&seeds, n, NULL));
    FQSI_TRY(fqsi_fill_levels(&krylov, call, width, part));
    fqs_pluq echelon;
    FQSI_TRY(fqsi_rref(&echelon, call, &krylov, FQSI_TRANSPOSED));
    const bool all_ended = echelon.rank > 0 && echelon.pivots[echelon.rank - 1] + width < krylov.rows;
    if (all_ended)
        FQSI_TRY(fqsi_read_shifted_form(part, call, &echelon, width));
    if (all_ended && echelon.rank < n) {
        FQSI_TRY(fqsi_temporary(basis, call, echelon.rank, n));
        fqsi_select_rows(basis, &krylov, echelon.pivots);
    }
    fqsi_discard(call, &krylov);
    fqsi_discard_factors(call, &echelon);
    return FQS_OK;
}

#endif
