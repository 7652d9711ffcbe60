// Sums of multiples of generators, many at a time, by the ring's row kernels.
#ifndef FQSI_CODES_ENUMERATION_SUMS_H
#define FQSI_CODES_ENUMERATION_SUMS_H

#include "combinations.h"

// Rows of whole words with no gap between them, which the row kernels add as one long row. They are not yet set.
FQSI_CHECKED fqs_status fqsi_temporary_list(fqsi_block *list, fqsi_call *call, size_t rows, size_t cols) {
    const size_t words = fqsi_words(cols), plane_stride = fqsi_round_up(rows * words, 8) + 8;
    void *const memory = fqsi_allocate(&call->ring->allocator,
                                       fqsi_size_mul(plane_stride, sizeof(uint64_t) * call->ring->planes), false);
    fqsi_adopt(call, memory);
    *list = FQSI_MAKE(fqsi_block, (uint64_t *)memory, rows, 64 * words, words, plane_stride);
    return fqsi_allocated(memory);
}

// The nonzero multiples of each row of A in turn.
FQSI_CHECKED fqs_status fqsi_list_multiples(fqsi_block *multiples, fqsi_call *call, const fqsi_systematic *g) {
    const uint32_t units = call->ring->algebra.order - 1;
    const fqsi_block rows = fqsi_block_of(&g->rows), redundant = fqsi_redundancy_of(g, &rows);
    FQSI_TRY(fqsi_temporary_list(multiples, call, g->dimension * units, g->redundancy));
    for (uint32_t scalar = 1; scalar <= units; scalar++) {
        fqsi_block alike = fqsi_block_rows(multiples, scalar - 1, g->dimension);
        alike.stride *= units;
        fqsi_scale(call->ring, &alike, &redundant, scalar);
    }
    return FQS_OK;
}

// Up to a strip of combinations, as rows of the list of multiples. Those of a run differ only in their lowest terms.
typedef struct fqsi_recipe {
    size_t count, runs;
    size_t lowest[FQSI_STRIP], run_of[FQSI_STRIP];
    size_t others[FQSI_MOST_TERMS][FQSI_STRIP]; // for each further term, and each run
    size_t highest_row[FQSI_STRIP];             // for each run
} fqsi_recipe;

// Takes the next `count` combinations, which must have a term. If `mirrored`, they count both their rows and their
// scalars from the last.
static inline void fqsi_write_recipe(fqsi_recipe *recipe, fqsi_combination *c, size_t count,
                                     const fqsi_block *multiples, bool mirrored) {
    const uint32_t origin = mirrored ? (uint32_t)multiples->rows - 1 : 0, step = (uint32_t)(mirrored ? -1 : 1);
    const size_t terms = c->choices.terms;
    const uint32_t units = c->choices.units;
    size_t run = 0;
    for (size_t i = 0; i < count; run++) {
        const uint32_t first = (uint32_t)c->terms[0].row * units + c->terms[0].scalar - 1;
        const size_t length = terms == 1 ? 1 : fqsi_min(count - i, c->terms[1].row * units - first);
        for (size_t t = 1; t < terms; t++)
            recipe->others[t - 1][run] = origin + step * ((uint32_t)c->terms[t].row * units + c->terms[t].scalar - 1);
        recipe->highest_row[run] = c->terms[terms - 1].row;
        for (uint32_t j = 0; j < length; j++, i++) {
            recipe->lowest[i] = origin + step * (first + j);
            recipe->run_of[i] = run;
        }
        const uint32_t last = first + (uint32_t)length - 1;
        c->terms[0] = FQSI_MAKE(fqsi_term, last / units, last % units + 1);
        fqsi_next_combination(c);
    }
    recipe->count = count;
    recipe->runs = run;
}

// Sets the first rows of `sums` by a recipe of so many terms. `spare` has room for as many rows.
static inline void fqsi_follow_recipe(const fqs_ring *ring, const fqsi_block *sums, const fqsi_block *spare,
                                      const fqsi_recipe *recipe, size_t terms, const fqsi_block *multiples) {
    const fqsi_block shared = fqsi_block_rows(spare, 0, recipe->runs), term = fqsi_block_rows(sums, 0, recipe->runs);
    const fqsi_block all = fqsi_block_rows(sums, 0, recipe->count), lowest = fqsi_block_rows(spare, 0, recipe->count);
    for (size_t t = 0; t + 1 < terms; t++) {
        fqsi_gather_rows(t == 0 ? &shared : &term, multiples, recipe->others[t], ring->planes);
        if (t > 0)
            fqsi_add_scaled(ring, &shared, &shared, &term, 1);
    }
    if (terms > 1)
        fqsi_gather_rows(&all, &shared, recipe->run_of, ring->planes);
    fqsi_gather_rows(terms > 1 ? &lowest : &all, multiples, recipe->lowest, ring->planes);
    if (terms > 1)
        fqsi_add_scaled(ring, &all, &all, &lowest, 1);
}

#endif
