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

// A pivot step on a nonzero entry of A. Its column enters the information set, and its row's column leaves. Returns the
// number of rows that it changed.
static inline size_t fqsi_exchange(const fqsi_systematic *g, size_t row, size_t col) {
    const fqs_ring *const ring = g->rows.ring;
    const fqsi_block rows = fqsi_block_of(&g->rows), pivot_row = fqsi_generator(g, row);
    const uint32_t reciprocal = fqsi_ring_reciprocal(ring, fqsi_get(&g->rows, row, col));
    size_t changed = 1;
    fqsi_scale_row(ring, &pivot_row, reciprocal);
    // The two columns share one place in A. With their sum there, one subtraction clears the old and makes the new.
    fqsi_set(&g->rows, row, col, fqsi_add_multiple(&ring->algebra, reciprocal, 1, 1));
    for (size_t top = 0; top < g->dimension; top += 64) {
        uint64_t entries[FQSI_MAX_PLANES];
        const fqsi_block band = fqsi_block_rows(&rows, top, fqsi_min(g->dimension - top, 64));
        const fqsi_block column = {entries, 1, band.rows, 1, 1};
        fqsi_gather_column(&column, 0, &band, col, ring->planes);
        for (uint64_t rest = fqsi_block_nonzero(&column, ring->planes, 0, 0); rest; rest &= rest - 1) {
            const size_t i = top + fqsi_lowest_bit(rest);
            if (i == row)
                continue;
            const fqsi_block other = fqsi_generator(g, i);
            fqsi_add_multiple_of(ring, &other, &pivot_row,
                                 ring->planes == 1 ? 1 : fqsi_negative(&ring->algebra, fqsi_get(&g->rows, i, col)));
            changed++;
        }
    }
    fqsi_set(&g->rows, row, col, reciprocal);
    fqsi_swap_indices(g->columns, row, g->dimension + col);
    return changed;
}

// For an exchange that changes so many rows. Like all costs in this folder, this is the same on every tier, so that the
// search takes the same course on all of them.
static inline double fqsi_cycles_to_change(const fqsi_systematic *g, size_t rows) {
    const fqs_ring *const ring = g->rows.ring;
    const double planes = ring->planes, degree = ring->algebra.degree, words = (double)fqsi_words(g->rows.cols);
    const double each = 50 * degree * degree + words * planes * planes * (ring->base.order > 7 ? 8 : 0.5);
    return 200 + 3 * planes * (double)g->dimension + (double)rows * each;
}

// For an exchange in dense generators.
static inline double fqsi_exchange_cycles(const fqsi_systematic *g) {
    return fqsi_cycles_to_change(g, g->dimension - g->dimension / g->rows.ring->algebra.order);
}

// Of one word of a row of A, the nonzero entries whose columns are wanted.
static inline uint64_t fqsi_wanted_entries(const fqsi_systematic *g, size_t row, size_t word, const bool *wanted) {
    const fqsi_block rows = fqsi_block_of(&g->rows);
    uint64_t entries = fqsi_block_nonzero(&rows, g->rows.ring->planes, row, word);
    for (uint64_t rest = wanted ? entries : 0; rest; rest &= rest - 1)
        if (!wanted[g->columns[g->dimension + 64 * word + fqsi_lowest_bit(rest)]])
            entries ^= rest & (0 - rest);
    return entries;
}

// Exchanges a row's column for a random one of those that are wanted, if there is any that can take its place. `wanted`
// has a flag for each of the code's columns, or is NULL for all. Returns the number of rows that it changed.
static inline size_t fqsi_exchange_at_random(const fqsi_systematic *g, size_t row, const bool *wanted,
                                             uint64_t *state) {
    const size_t words = fqsi_words(g->redundancy);
    size_t candidates = 0;
    for (size_t w = 0; w < words; w++)
        candidates += fqsi_count_bits(fqsi_wanted_entries(g, row, w, wanted));
    for (size_t w = 0, skip = candidates ? fqsi_random_below(state, candidates) : 0; w < words; w++) {
        uint64_t entries = fqsi_wanted_entries(g, row, w, wanted);
        if (skip >= fqsi_count_bits(entries)) {
            skip -= fqsi_count_bits(entries);
            continue;
        }
        for (; skip > 0; skip--)
            entries &= entries - 1;
        return fqsi_exchange(g, row, 64 * w + fqsi_lowest_bit(entries));
    }
    return 0;
}

#endif
