// Systematic generators (I | A) of a code, with their columns in any order. Only A is stored.
//
// The columns of I are an information set, and those of A the redundancy. Where the words of a subcode do not count,
// each row also has a tag. That is a linear function of the word, which is zero on the subcode and nowhere else.
#ifndef FQSI_CODES_SYSTEMATIC_H
#define FQSI_CODES_SYSTEMATIC_H

#include "../matrix/rows.h"
#include "../matrix/select.h"

typedef struct fqsi_systematic {
    fqs_mat rows; // A and then the tags, each filled up with zeros to whole words
    size_t dimension, redundancy;
    size_t *columns; // the code's column for each row's 1 in I, and then for each column of A
} fqsi_systematic;

static inline size_t fqsi_length_of(const fqsi_systematic *g) {
    return g->dimension + g->redundancy;
}

// The part in A of rows that are laid out like the generators'.
static inline fqsi_block fqsi_redundancy_of(const fqsi_systematic *g, const fqsi_block *rows) {
    return fqsi_block_part(rows, 0, 0, rows->rows, fqsi_round_up(g->redundancy, 64));
}

// Their tags. These have no columns if every nonzero word counts.
static inline fqsi_block fqsi_tags_of(const fqsi_systematic *g, const fqsi_block *rows) {
    return fqsi_block_from_col(rows, fqsi_round_up(g->redundancy, 64));
}

static inline fqsi_block fqsi_generator(const fqsi_systematic *g, size_t row) {
    const fqsi_block rows = fqsi_block_of(&g->rows);
    return fqsi_block_rows(&rows, row, 1);
}

static inline void fqsi_assign_systematic(const fqsi_systematic *to, const fqsi_systematic *from) {
    fqsi_assign(&to->rows, &from->rows);
    fqsi_copy_indices(to->columns, from->columns, fqsi_length_of(from));
}

FQSI_CHECKED fqs_status fqsi_temporary_systematic(fqsi_systematic *copy, fqsi_call *call, const fqsi_systematic *g) {
    *copy = *g;
    FQSI_TRY(fqsi_unset_temporary(&copy->rows, call, g->dimension, g->rows.cols));
    FQSI_TRY(fqsi_temporary_indices(&copy->columns, call, fqsi_length_of(g)));
    fqsi_assign_systematic(copy, g);
    return FQS_OK;
}

static inline bool fqsi_has_entry(const fqsi_systematic *g, size_t row, size_t col) {
    const fqsi_block rows = fqsi_block_of(&g->rows);
    return fqsi_block_nonzero(&rows, g->rows.ring->planes, row, col / 64) >> col % 64 & 1;
}

// A pivot step on a nonzero entry of A. Its column enters the information set, and its row's column leaves.
static inline void fqsi_exchange(const fqsi_systematic *g, size_t row, size_t col) {
    const fqs_ring *const ring = g->rows.ring;
    const fqsi_block pivot_row = fqsi_generator(g, row);
    const uint32_t reciprocal = fqsi_ring_reciprocal(ring, fqsi_get(&g->rows, row, col));
    fqsi_scale_row(ring, &pivot_row, reciprocal);
    // The two columns share one place in A. With their sum there, one subtraction clears the old and makes the new.
    fqsi_set(&g->rows, row, col, fqsi_add_multiple(&ring->algebra, reciprocal, 1, 1));
    for (size_t i = 0; i < g->dimension; i++)
        if (i != row && fqsi_has_entry(g, i, col)) {
            const fqsi_block other = fqsi_generator(g, i);
            fqsi_add_multiple_of(ring, &other, &pivot_row, fqsi_negative(&ring->algebra, fqsi_get(&g->rows, i, col)));
        }
    fqsi_set(&g->rows, row, col, reciprocal);
    fqsi_swap_indices(g->columns, row, g->dimension + col);
}

// Like all costs in this folder, this is the same on every tier. So the search takes the same course on all of them.
static inline double fqsi_exchange_cycles(const fqsi_systematic *g) {
    const fqs_ring *const ring = g->rows.ring;
    const double planes = ring->planes, degree = ring->algebra.degree, words = (double)fqsi_words(g->rows.cols);
    return (double)g->dimension * (50 * degree * degree + words * planes * planes * (ring->base.order > 7 ? 4 : 0.3));
}

// A number below the limit, with a bias that is too small to slow a search.
static inline size_t fqsi_random_below(uint64_t *state, size_t limit) {
    return (size_t)(fqsi_next_random(state) % limit);
}

// Exchanges a row's column for a random one of those that are wanted, if there is any that can take its place. `wanted`
// has a flag for each of the code's columns, or is NULL for all.
static inline void fqsi_exchange_at_random(const fqsi_systematic *g, size_t row, const bool *wanted, uint64_t *state) {
    size_t col = g->redundancy ? fqsi_random_below(state, g->redundancy) : 0;
    for (size_t tried = 0; tried < g->redundancy; tried++) {
        if ((!wanted || wanted[g->columns[g->dimension + col]]) && fqsi_has_entry(g, row, col)) {
            fqsi_exchange(g, row, col);
            return;
        }
        col = col + 1 < g->redundancy ? col + 1 : 0;
    }
}

#endif
