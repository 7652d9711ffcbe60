// Cutting the space into chains v, v A, v A^2, ..., each of which ends where it falls into the span of itself and the
// earlier ones. That relation is a polynomial, and the characteristic polynomial is the product of them all. The seeds
// are random only for speed: any will do.
//
// Chains of random seeds seldom get longer. So several are run at once, to the length of the last ones, and an echelon
// form of the transpose finds where each ends.
#ifndef FQSI_SPACES_CHAINS_H
#define FQSI_SPACES_CHAINS_H

#include "compress.h"

typedef struct fqsi_chains {
    size_t count;
    size_t *lengths;        // owns the next array as well
    uint32_t *coefficients; // of each chain's polynomial in turn, from the constant up, without the leading 1
    fqs_mat seeds;          // one for each chain
    fqsi_operator matrix;   // in the seeds' basis
} fqsi_chains;

static inline void fqsi_chains_clear(fqsi_chains *chains) {
    fqsi_release(chains->lengths);
    fqs_mat_clear(&chains->seeds);
    fqsi_operator_clear(&chains->matrix);
}

typedef struct fqsi_chain_search {
    fqsi_chains *found;
    const fqsi_operator *a;
    fqs_subspace span; // of the chains so far; their rows are left out once they fill the space
    size_t dimension;
    size_t width, depth; // the chains of the next batch, and the vectors of each
    uint64_t seed;
    fqs_mat levels, batch; // its vectors level by level, and then chain by chain modulo the span
    fqs_pluq echelon;
} fqsi_chain_search;

// Makes the levels. A lone chain that was too short goes on from where it was.
FQSI_CHECKED fqs_status fqsi_run_batch(fqsi_chain_search *c, fqsi_solver *s) {
    fqs_mat levels;
    FQSI_TRY(fqs_mat_init(&levels, fqsi_solver_ring(s), c->width * c->depth, c->span.length));
    const size_t known = c->levels.rows;
    const fqs_mat seeds = fqsi_row_range(&levels, 0, c->width);
    if (known)
        fqsi_copy_rows(&levels, 0, &c->levels, 0, known);
    fqs_mat_clear(&c->levels);
    c->levels = levels;
    if (!known)
        FQSI_TRY(fqsi_fill_at_random(&seeds, ++c->seed, NULL));
    const fqs_mat rest = fqsi_row_range(&levels, known ? known - 1 : 0, levels.rows);
    FQSI_TRY(fqsi_fill_levels(s, &rest, c->width, c->a));

    FQSI_TRY(fqs_mat_init(&c->batch, levels.ring, levels.rows, levels.cols));
    for (size_t i = 0; i < levels.rows; i++)
        fqsi_copy_rows(&c->batch, i, &levels, i % c->depth * c->width + i / c->depth, 1);
    FQSI_TRY(fqsi_basis_reduce(&c->span, s, &c->batch));
    return fqsi_reduce(&c->echelon, s, &c->batch, FQSI_TRANSPOSED);
}

// Records the batch's chains up to the first that has not ended, and moves their vectors to its top. Returns how many.
static inline size_t fqsi_record_chains(fqsi_chain_search *c, size_t *longest) {
    const fqs_pluq *const f = &c->echelon;
    fqsi_chains *const found = c->found;
    size_t chain = 0;
    for (size_t first = 0; chain < c->width; chain++) {
        size_t length = 0;
        while (first + length < f->rank && f->pivots[first + length] < (chain + 1) * c->depth)
            length++;
        if (length == c->depth)
            break;
        for (size_t i = 0; i < length; i++) {
            const uint32_t factor = fqsi_get(&f->lu, first + i, chain * c->depth + length);
            found->coefficients[c->dimension++] = fqsi_negative(&f->lu.ring->algebra, factor);
        }
        fqsi_copy_rows(&c->batch, first, &c->batch, chain * c->depth, length);
        if (length > 0) {
            const fqs_mat seed = fqsi_view(&found->seeds, found->count, 0, 1, c->levels.cols);
            fqsi_copy_rows(&seed, 0, &c->levels, chain, 1);
            found->lengths[found->count++] = length;
        }
        first += length;
        *longest = fqsi_max(*longest, length);
    }
    return chain;
}

// One batch, and the sizes of the next. That is at most twice what was of use in this one, which bounds the waste.
FQSI_CHECKED fqs_status fqsi_search_step(fqsi_chain_search *c, fqsi_solver *s) {
    FQSI_TRY(fqsi_run_batch(c, s));
    const size_t before = c->dimension;
    size_t longest = 0;
    const size_t ended = fqsi_record_chains(c, &longest), left = c->span.length - c->dimension;
    const fqs_mat vectors = fqsi_row_range(&c->batch, 0, c->dimension - before);
    fqsi_pluq_clear(&c->echelon);
    if (left > 0 && vectors.rows > 0)
        FQSI_TRY(fqsi_basis_append(&c->span, s, NULL, &vectors));
    fqs_mat_clear(&c->batch);
    if (ended > 0 || c->width > 1)
        fqs_mat_clear(&c->levels);
    c->depth = fqsi_min(left + 1, ended < c->width ? c->depth + c->depth / 2 + 1 : longest + longest / 16 + 2);
    c->width = ended == 0 ? 1 : fqsi_max(1, fqsi_min(2 * vectors.rows + 64, left + left / 4 + 16) / c->depth);
    return FQS_OK;
}

// Finds chains until they fill the space. The rows of `known`, which may be NULL, span those found already.
FQSI_CHECKED fqs_status fqsi_search_chains(fqsi_chains *chains, fqsi_solver *s, const fqs_mat *known) {
    const size_t n = chains->matrix.rows.cols;
    fqsi_chain_search c;
    memset(&c, 0, sizeof c);
    FQSI_TRY(fqsi_basis_init(&c.span, fqsi_solver_ring(s), n));
    fqs_status status = known ? fqsi_basis_append(&c.span, s, NULL, known) : FQS_OK;
    c.found = chains, c.a = &chains->matrix, c.dimension = c.span.dimension, c.width = 1;
    c.seed = n + c.dimension; // not the block's, whose vectors are all in the known span
    c.depth = 1 + (known ? fqsi_min(chains->lengths[chains->count - 1] + 1, n - c.dimension) : n);
    while (status == FQS_OK && c.dimension < n)
        status = fqsi_search_step(&c, s);
    fqsi_basis_clear(&c.span), fqsi_pluq_clear(&c.echelon);
    fqs_mat_clear(&c.levels), fqs_mat_clear(&c.batch);
    return status;
}

// The long chains, whose vectors come one by one, are in the part that compresses. Any others are short, so many
// run at once on A itself. Whatever the status, the chains can be cleared.
FQSI_CHECKED fqs_status fqsi_find_chains(fqsi_chains *chains, fqsi_solver *s, const fqs_mat *a) {
    const fqs_ring *const ring = fqsi_solver_ring(s);
    const size_t n = a->rows;
    memset(chains, 0, sizeof *chains);
    chains->lengths = (size_t *)fqsi_allocate(&ring->allocator, n * (sizeof(size_t) + sizeof(uint32_t)), false);
    if (!chains->lengths)
        return FQS_ERR_NO_MEMORY;
    chains->coefficients = (uint32_t *)(chains->lengths + n);
    fqs_mat basis;
    fqs_status status = fqsi_compress(&chains->matrix, &basis, s, a);
    if (status == FQS_OK)
        status = fqs_mat_init(&chains->seeds, ring, n, n);
    if (status == FQS_OK)
        status = fqsi_search_chains(chains, s, NULL);
    if (status == FQS_OK && basis.ring) {
        const fqs_mat seeds = fqsi_row_range(&chains->seeds, 0, chains->count),
                      own = fqsi_view(&seeds, 0, 0, seeds.rows, basis.rows);
        fqsi_solver_expect(s, 5 * (double)n * (double)n * (double)(n - basis.rows));
        fqsi_operator_clear(&chains->matrix);
        chains->matrix = fqsi_plain_operator(a);
        status = fqsi_solver_multiply(s, &seeds, &own, &basis, false);
    }
    if (status == FQS_OK && basis.ring)
        status = fqsi_search_chains(chains, s, &basis);
    fqs_mat_clear(&basis);
    return status;
}

#endif
