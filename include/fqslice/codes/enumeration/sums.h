// Sums of multiples of generators, many at a time, by the ring's row kernels.
#ifndef FQSI_CODES_ENUMERATION_SUMS_H
#define FQSI_CODES_ENUMERATION_SUMS_H

#include "combinations.h"

// Rows of whole words with no gap between them, which the row kernels add as one long row. They are not yet set.
FQSI_CHECKED fqs_status fqsi_temporary_list(fqsi_block *list, fqsi_call *call, size_t rows, size_t cols) {
    const size_t words = fqsi_words(cols), plane_stride = fqsi_round_up(rows * words, 8) + 8;
    void *const memory = fqsi_allocate(&call->ring->allocator, fqsi_size_mul(plane_stride, 8 * call->ring->planes), false);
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

// Copies the rows that start at these words of each plane.
static inline void fqsi_gather_rows(const fqsi_block *to, const fqsi_block *from, const uint32_t *starts,
                                    unsigned planes) {
    const size_t rows = to->rows, words = to->stride;
    for (unsigned d = 0; d < planes; d++) {
        uint64_t *const target = fqsi_block_row(to, d, 0);
        const uint64_t *const source = fqsi_block_row(from, d, 0);
        for (size_t w = 0; w < words; w++)
            for (size_t i = 0; i < rows; i++)
                target[i * words + w] = source[starts[i] + w];
    }
}

// Sets up to a strip of rows to the sums that the next combinations name, and moves past those. `spare` has room for as
// many. If `from_end`, a combination's row 0 is the last generator. Unless it is NULL, `highest` gets each one's last row.
static inline void fqsi_sum_combinations(const fqs_ring *ring, const fqsi_block *sums, const fqsi_block *spare,
                                         size_t *highest, fqsi_combination *c, const fqsi_block *multiples,
                                         bool from_end) {
    const size_t count = sums->rows, terms = c->choices.terms, words = multiples->stride, units = c->choices.units;
    const size_t origin = from_end ? (multiples->rows - units) * words : 0, step = from_end ? 0 - units : units;
    uint32_t starts[FQSI_MOST_TERMS][FQSI_STRIP];
    for (size_t i = 0; i < count; i++, fqsi_next_combination(c)) {
        for (size_t t = 0; t < terms; t++)
            starts[t][i] = (uint32_t)(origin + (c->terms[t].row * step + c->terms[t].scalar - 1) * words);
        if (highest)
            highest[i] = c->terms[terms - 1].row;
    }
    const fqsi_block term = fqsi_block_rows(spare, 0, count);
    if (terms == 0)
        fqsi_block_assign(sums, NULL, ring->planes);
    for (size_t t = 0; t < terms; t++) {
        fqsi_gather_rows(t == 0 ? sums : &term, multiples, starts[t], ring->planes);
        if (t > 0)
            fqsi_add_scaled(ring, sums, sums, &term, 1);
    }
}

#endif
