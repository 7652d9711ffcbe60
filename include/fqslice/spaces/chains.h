// Krylov's method: cutting the space into cyclic chains, in which a matrix is block triangular with companion blocks.
// This is Keller-Gehrig's polycyclic form.
//
// A chain is v, v A, v A^2, ... for some seed v. It ends where the next vector falls into the span of this chain and
// the earlier ones. That relation is the chain's polynomial, and the characteristic polynomial is the product of them
// all. The seeds are random only for speed: any will do.
//
// The first chain of a random seed is usually the longest, and often fills the space. Later ones seldom get longer. So
// several are run as a batch, to the length of the last ones, and one echelon form of the transpose finds where each
// ends. The work is about n vectors times A, which compress.h makes cheap, and echelon forms of about n rows in all.
#ifndef FQSI_SPACES_CHAINS_H
#define FQSI_SPACES_CHAINS_H

#include "compress.h"

typedef struct fqsi_chains {
    size_t count;
    size_t *lengths;
    uint32_t *coefficients; // of each chain's polynomial in turn, from the constant up, without the leading 1
    fqs_mat seeds;          // one for each chain
    fqsi_operator matrix;   // A, in the basis that the seeds are written in
} fqsi_chains;

typedef struct fqsi_chain_search {
    size_t dimension;    // that the chains so far span
    size_t width, depth; // the chains of the next batch, and the vectors of each
    fqs_mat krylov;      // the batch's vectors, level by level
    uint64_t random_seed;
} fqsi_chain_search;

// Makes the batch's Krylov matrix from new seeds. If the last was a lone chain that did not end, that goes on instead.
FQSI_CHECKED fqs_status fqsi_extend_chains(fqsi_chain_search *search, fqsi_call *call, const fqsi_operator *a) {
    const size_t known = search->krylov.rows;
    fqs_mat krylov;
    FQSI_TRY(fqsi_temporary(&krylov, call, search->width * search->depth, a->rows.cols));
    const fqs_mat seeds = fqsi_row_range(&krylov, 0, search->width);
    if (known)
        fqsi_copy_rows(&krylov, 0, &search->krylov, 0, known);
    else
        FQSI_TRY(fqsi_fill_at_random(&seeds, ++search->random_seed, NULL));
    fqsi_discard(call, &search->krylov);
    search->krylov = krylov;
    const fqs_mat rest = fqsi_row_range(&krylov, known ? known - 1 : 0, krylov.rows);
    return fqsi_fill_levels(&rest, call, search->width, a);
}

// What came of a batch.
typedef struct fqsi_batch_outcome {
    size_t ended, longest; // chains, up to the first that has not ended
    size_t vectors;        // in all of those
} fqsi_batch_outcome;

// Records the chains that have ended, and moves their vectors to the top of `residues`. That has the batch's vectors
// chain by chain, modulo the earlier chains, and `echelon` is the echelon form of its transpose.
static inline fqsi_batch_outcome fqsi_record_chains(fqsi_chains *chains, const fqs_mat *residues,
                                                    const fqsi_chain_search *search, const fqs_pluq *echelon) {
    fqsi_batch_outcome outcome = {0, 0, 0};
    for (; outcome.ended < search->width; outcome.ended++) {
        // The chain's independent vectors are the next pivots, and the column after them holds its relation.
        const size_t start = outcome.ended * search->depth, first = outcome.vectors;
        size_t length = 0;
        while (first + length < echelon->rank && echelon->pivots[first + length] < start + search->depth)
            length++;
        if (length == search->depth)
            break;
        if (length == 0)
            continue;
        for (size_t i = first; i < first + length; i++)
            chains->coefficients[search->dimension + i] =
                fqsi_negative(&residues->ring->algebra, fqsi_get(&echelon->lu, i, start + length));
        fqsi_copy_rows(residues, first, residues, start, length);
        const fqs_mat seeds = fqsi_col_range(&chains->seeds, 0, residues->cols);
        fqsi_copy_rows(&seeds, chains->count, &search->krylov, outcome.ended, 1);
        chains->lengths[chains->count++] = length;
        outcome.vectors += length;
        outcome.longest = fqsi_max(outcome.longest, length);
    }
    return outcome;
}

// Sizes the next batch. It has at most twice the vectors that were of use in this one, which bounds the waste.
static inline void fqsi_plan_batch(fqsi_chain_search *search, const fqsi_batch_outcome *outcome,
                                   size_t dimensions_left) {
    const bool all_ended = outcome->ended == search->width;
    const size_t depth =
        all_ended ? outcome->longest + outcome->longest / 16 + 2 : search->depth + search->depth / 2 + 1;
    const size_t vectors = fqsi_min(2 * outcome->vectors + 64, dimensions_left + dimensions_left / 4 + 16);
    search->depth = fqsi_min(depth, dimensions_left + 1);
    search->width = outcome->ended == 0 ? 1 : fqsi_max(1, vectors / search->depth);
}

// Runs one batch. `span` is that of the chains so far, and gets the new ones unless they fill the space.
FQSI_CHECKED fqs_status fqsi_search_step(fqsi_chains *chains, fqs_subspace *span, fqsi_chain_search *search,
                                         fqsi_call *call) {
    FQSI_TRY(fqsi_extend_chains(search, call, &chains->matrix));
    fqs_mat residues;
    FQSI_TRY(fqsi_temporary(&residues, call, search->krylov.rows, span->length));
    for (size_t chain = 0; chain < search->width; chain++)
        for (size_t level = 0; level < search->depth; level++)
            fqsi_copy_rows(&residues, chain * search->depth + level, &search->krylov, level * search->width + chain, 1);
    FQSI_TRY(fqsi_basis_reduce(&residues, call, span));

    fqs_pluq echelon;
    FQSI_TRY(fqsi_rref(&echelon, call, &residues, FQSI_TRANSPOSED));
    const fqsi_batch_outcome outcome = fqsi_record_chains(chains, &residues, search, &echelon);
    fqsi_discard_factors(call, &echelon);

    search->dimension += outcome.vectors;
    const fqs_mat vectors = fqsi_row_range(&residues, 0, outcome.vectors);
    if (outcome.vectors > 0 && search->dimension < span->length)
        FQSI_TRY(fqsi_basis_append(span, call, &vectors));
    fqsi_discard(call, &residues);
    if (outcome.ended > 0 || search->width > 1)
        fqsi_discard(call, &search->krylov);
    fqsi_plan_batch(search, &outcome, span->length - search->dimension);
    return FQS_OK;
}

// Finds chains until they fill the space. The rows of `known`, which may be NULL, span those found already.
FQSI_CHECKED fqs_status fqsi_search_chains(fqsi_chains *chains, fqsi_call *call, const fqs_mat *known) {
    const size_t n = chains->matrix.rows.cols;
    FQSI_LOCAL_SUBSPACE span;
    FQSI_TRY(fqsi_basis_init(&span, call->ring, n));
    if (known)
        FQSI_TRY(fqsi_basis_append(&span, call, known));
    const size_t likely_length = known ? fqsi_min(chains->lengths[chains->count - 1] + 1, n - span.dimension) : n;
    // The random seed must differ from that of fqsi_compress, whose vectors are all in the known span.
    fqsi_chain_search search = {span.dimension, 1, likely_length + 1, fqsi_no_matrix(), n + span.dimension};
    while (search.dimension < n)
        FQSI_TRY(fqsi_search_step(chains, &span, &search, call));
    return FQS_OK;
}

// Finds the chains of A, in temporaries. The long ones, whose vectors come one by one, are in the part that compresses.
// Any others are short, so many of them run at once on A itself.
FQSI_CHECKED fqs_status fqsi_find_chains(fqsi_chains *chains, fqsi_call *call, const fqs_mat *a) {
    const size_t n = a->rows;
    chains->count = 0;
    FQSI_TRY(fqsi_temporary_indices(&chains->lengths, call, n));
    chains->coefficients = (uint32_t *)fqsi_temporary_array(call, n, sizeof *chains->coefficients);
    FQSI_TRY(fqsi_allocated(chains->coefficients));
    fqs_mat basis;
    FQSI_TRY(fqsi_compress(&chains->matrix, &basis, call, a));
    FQSI_TRY(fqsi_temporary(&chains->seeds, call, n, n));
    FQSI_TRY(fqsi_search_chains(chains, call, NULL));
    if (basis.rows == 0)
        return FQS_OK;

    // The compressed part was not the whole space, so the search goes on in A's own basis.
    fqsi_expect_work(&call->progress, 5 * (double)n * (double)n * (double)(n - basis.rows));
    fqsi_discard_operator(call, &chains->matrix);
    chains->matrix = fqsi_plain_operator(a);
    const fqs_mat seeds = fqsi_row_range(&chains->seeds, 0, chains->count);
    const fqs_mat coordinates = fqsi_col_range(&seeds, 0, basis.rows);
    FQSI_TRY(fqsi_mul(&seeds, call, &coordinates, &basis));
    FQSI_TRY(fqsi_search_chains(chains, call, &basis));
    fqsi_discard(call, &basis);
    return FQS_OK;
}

#endif
