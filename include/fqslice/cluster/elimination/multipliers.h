// Taking the entries in a slab's pivot columns out of other rows. They say how much of each of its rows to subtract.
#ifndef FQSI_CLUSTER_ELIMINATION_MULTIPLIERS_H
#define FQSI_CLUSTER_ELIMINATION_MULTIPLIERS_H

#include "../../solve/field/record.h"
#include "../../solve/field/zeros.h"

typedef struct fqsi_taking {
    fqs_mat multipliers, rows;
    const uint64_t *pivots; // as a row of bits
} fqsi_taking;

static inline void fqsi_take_from_rows(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_taking taking = *(const fqsi_taking *)context;
    const size_t words = fqsi_words(taking.rows.cols);
    (void)seat;
    for (unsigned d = 0; d < taking.rows.ring->planes; d++)
        for (size_t i = first; i < end; i++) {
            uint64_t *const row = fqsi_mat_row(&taking.rows, d, i);
            uint64_t *const taken = fqsi_mat_row(&taking.multipliers, d, i);
            for (size_t w = 0; w < fqsi_min(words, 64); w += 8) // the rows are too far apart for the CPU to foresee
                fqsi_prefetch(row + w, 8 * taking.rows.stride * sizeof *row);
            for (size_t w = 0, col = 0; w < words; w++) {
                const uint64_t pivots = taking.pivots[w];
                if (!pivots)
                    continue;
                const size_t count = pivots == UINT64_MAX ? 64 : fqsi_count_bits(pivots);
                fqsi_write_bits(taken, col, count, count == 64 ? row[w] : fqsi_close_up(row[w], pivots));
                row[w] &= ~pivots;
                col += count;
            }
        }
}

// Moves these columns of M, which ascend, to a temporary, and leaves zeros in their place. The temporary lacks the last
// rows if they are zero there. There must be a column.
FQSI_CHECKED fqs_status fqsi_take_multipliers(fqs_mat *multipliers, fqsi_call *call, const fqs_mat *m,
                                              const size_t *pivots, size_t count) {
    const size_t left = pivots[0] / 64 * 64;
    const fqs_mat spanned = fqsi_col_range(m, left, pivots[count - 1] + 1);
    uint64_t *const bits = (uint64_t *)fqsi_temporary_array(call, fqsi_words(spanned.cols), sizeof *bits);
    FQSI_TRY(fqsi_allocated(bits));
    for (size_t j = 0; j < count; j++)
        fqsi_write_bits(bits, pivots[j] - left, 1, 1);
    FQSI_TRY(fqsi_unset_temporary(multipliers, call, fqsi_rows_in_use(&spanned), count));
    fqsi_clear_ends(multipliers);
    const fqsi_taking taking = {*multipliers, spanned, bits};
    fqsi_spread(call, fqsi_threads_for(call, 4 * fqsi_pass_cycles(multipliers)), multipliers->rows, 8,
                fqsi_take_from_rows, &taking);
    return FQS_OK;
}

#endif
