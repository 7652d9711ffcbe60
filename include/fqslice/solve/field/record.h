// Writing the pivots of a block or a panel into the factors.
//
// The echelon rows are reduced, so a lower row's multipliers in L are simply its own entries in the pivot columns. They
// are even in their places already, for as long as every column has had a pivot.
#ifndef FQSI_SOLVE_FIELD_RECORD_H
#define FQSI_SOLVE_FIELD_RECORD_H

#include "factors.h"
#include "panel.h"

// The bits that the mask selects, closed up, as by x86's pext. Each gap takes a step, and dense matrices have few.
static inline uint64_t fqsi_close_up(uint64_t bits, uint64_t mask) {
    bits &= mask;
    while (bits && (mask & (mask + 1))) {
        const uint64_t below = mask & ~(mask + 1), above = mask & ~below;
        const unsigned gap = fqsi_lowest_bit(above) - fqsi_lowest_bit(~mask);
        bits = (bits & below) | (bits & above) >> gap;
        mask = below | above >> gap;
    }
    return bits;
}

// Moving the lower rows' entries in the pivot columns to the next columns of L.
typedef struct fqsi_multiplier_move {
    fqs_mat rows;          // whole rows of `lu`
    size_t to, from, cols; // L's next column, and the first column and the width of the block or panel
    const fqsi_pivot_rows *found;
} fqsi_multiplier_move;

static inline void fqsi_move_multipliers(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_multiplier_move move = *(const fqsi_multiplier_move *)context;
    (void)seat;
    for (size_t w = 0, to = move.to; w < fqsi_words(move.cols); w++) {
        const uint64_t pivots = fqsi_pivots_in_word(move.found, move.cols, w);
        const size_t count = fqsi_count_bits(pivots);
        for (unsigned d = 0; d < move.rows.ring->planes; d++)
            for (size_t i = first; i < end; i++) {
                uint64_t *const row = fqsi_mat_row(&move.rows, d, i), entries = row[move.from / 64 + w];
                if (entries == 0) // so is their new place
                    continue;
                row[move.from / 64 + w] = 0;
                if (count > 0)
                    fqsi_write_bits(row, to, count, fqsi_close_up(entries, pivots));
            }
        to += count;
    }
}

// The next rows of U, with their pivots' columns, and the inverse of L's diagonal block.
static inline void fqsi_record_echelon_rows(const fqs_pluq *factors, const fqsi_pivot_rows *found, size_t first_col,
                                            const fqs_mat *columns) {
    const fqs_mat inverse = fqsi_view(&factors->inverses, factors->rank, 0, found->rank, found->rank);
    const fqs_mat echelon = fqsi_row_range(columns, 0, found->rank);
    if (found->rank == columns->cols) {
        fqsi_assign(&inverse, &found->reduced);
        fqsi_assign(&echelon, NULL);
    }
    for (size_t w = 0, pivot = 0; w < fqsi_words(columns->cols); w++) {
        const uint64_t pivots = fqsi_pivots_in_word(found, columns->cols, w);
        const uint64_t others = fqsi_low_bits(columns->cols - 64 * w) & ~pivots;
        const size_t count = fqsi_count_bits(pivots);
        for (unsigned d = 0; d < columns->ring->planes && found->rank < columns->cols; d++)
            for (size_t i = 0; i < found->rank; i++) {
                const uint64_t entries = fqsi_mat_row(&found->reduced, d, i)[w];
                if (pivots)
                    fqsi_write_bits(fqsi_mat_row(&inverse, d, i), pivot, count, fqsi_close_up(entries, pivots));
                fqsi_mat_row(columns, d, i)[w] = entries & others;
            }
        for (uint64_t left = pivots; left; left &= left - 1, pivot++) {
            fqsi_set_zero_to_one(columns, pivot, 64 * w + fqsi_lowest_bit(left));
            factors->pivots[factors->rank + pivot] = first_col + 64 * w + fqsi_lowest_bit(left);
        }
    }
}

// `columns` is where the pivots were found: it starts at the row of the rank so far, and at the panel `first`.
static inline void fqsi_record_pivots(fqs_pluq *factors, fqsi_call *call, fqsi_pivot_rows *found, size_t first,
                                      const fqs_mat *columns) {
    const size_t top = factors->rank;
    const fqs_mat rows = fqsi_row_range(&factors->lu, top, top + columns->rows);
    const uint32_t determinant = fqsi_turn_into_swaps(found->rows, found->rank, call->ring, found->determinant);
    fqsi_apply_swaps(&rows, call, found->rows, found->rank);
    for (size_t i = 0; i < found->rank; i++)
        factors->swaps[top + i] = top + found->rows[i];
    factors->determinant = fqsi_times(&call->ring->algebra, factors->determinant, determinant);
    fqsi_record_echelon_rows(factors, found, 64 * first, columns);
    factors->rank += found->rank;
    if (factors->rank == 64 * first + columns->cols)
        return;
    const fqsi_multiplier_move move = {fqsi_row_range(&rows, found->rank, rows.rows), top, 64 * first, columns->cols,
                                       found};
    fqsi_spread(call, fqsi_threads_for(call, 2 * fqsi_pass_cycles(columns)), move.rows.rows, 1, fqsi_move_multipliers,
                &move);
}

#endif
