// A matrix that is being eliminated: its rows, dealt out in slabs, and the pivots that have been found.
//
// The slabs go round the ranks, as in ScaLAPACK's cyclic layout, but in proportion to the weights. So however many
// have been eliminated, every rank has its share of the rest. They shrink towards the end, where a large one would keep
// the other ranks waiting.
#ifndef FQSI_CLUSTER_ELIMINATION_SLABS_H
#define FQSI_CLUSTER_ELIMINATION_SLABS_H

#include "../strips.h"

typedef struct fqsi_dealt {
    const fqs_mpi_grid *grid;
    fqsi_courier courier;
    size_t rows, cols;
    fqsi_strip *slabs; // from the top down
    size_t count, tallest;
    fqs_mat own;         // this rank's slabs, one below the other
    size_t rank;         // the number of pivots so far
    size_t *pivots;      // their columns, slab by slab, and ascending within each
    size_t *rank_before; // the pivots of the slabs above each one, and last the rank
    size_t kept;         // the echelon rows that this rank has found, which it keeps at the top of `own`
} fqsi_dealt;

// A slab's height is the depth of the products that apply it. From 256 on those are fast, and up to 2048 they gain.
// A narrow matrix has taller slabs, so that its steps are not mere latency, and a short one has lower slabs.
static inline size_t fqsi_slab_height(const fqsi_dealt *dealt, size_t top) {
    const size_t left = dealt->rows - top, ranks = (size_t)fqsi_count_ranks(dealt->grid);
    const size_t most = fqsi_max(2048, ((size_t)1 << 22) / dealt->cols);
    size_t height = fqsi_min(256, fqsi_ceil_div(dealt->rows, 4 * ranks));
    while (height >= 256 && 2 * height <= fqsi_min(most, left / (4 * ranks)))
        height *= 2;
    return fqsi_min(height, left);
}

// Chooses the holders from the bottom up, which balances every tail of the matrix. A lower row takes more work, and
// counts as slightly more. So the ranks of equal weight take turns to get the lowest slab of a round.
FQSI_CHECKED fqs_status fqsi_choose_holders(const fqsi_dealt *dealt, fqsi_call *call) {
    uint64_t *const loads =
        (uint64_t *)fqsi_temporary_array(call, (size_t)fqsi_count_ranks(dealt->grid), sizeof *loads);
    FQSI_TRY(fqsi_allocated(loads));
    for (size_t i = dealt->count; i-- > 0;) {
        fqsi_strip *const slab = &dealt->slabs[i];
        const uint64_t per_row = 1024 + 128 * (uint64_t)slab->top / dealt->rows;
        slab->holder = fqsi_load_least(loads, per_row * slab->height, dealt->grid);
    }
    return FQS_OK;
}

static inline bool fqsi_holds(const fqsi_dealt *dealt, size_t slab) {
    return dealt->slabs[slab].holder == fqsi_own_rank(dealt->grid);
}

// Makes the strips of this rank's slabs show columns [first, end) of their rows.
static inline void fqsi_aim_slabs(const fqsi_dealt *dealt, size_t first, size_t end) {
    for (size_t i = 0, row = 0; i < dealt->count; i++)
        if (fqsi_holds(dealt, i)) {
            dealt->slabs[i].rows = fqsi_view(&dealt->own, row, first, dealt->slabs[i].height, end - first);
            row += dealt->slabs[i].height;
        }
}

// Temporary slabs of zeros, with no pivot yet. Not collective.
FQSI_CHECKED fqs_status fqsi_temporary_slabs(fqsi_dealt *dealt, fqsi_call *call, size_t rows, size_t cols,
                                             const fqs_mpi_grid *grid) {
    memset(dealt, 0, sizeof *dealt);
    dealt->grid = grid;
    dealt->rows = cols > 0 ? rows : 0;
    dealt->cols = cols;
    for (size_t top = 0; top < dealt->rows; top += fqsi_slab_height(dealt, top))
        dealt->count++;
    dealt->slabs = (fqsi_strip *)fqsi_temporary_array(call, dealt->count, sizeof *dealt->slabs);
    FQSI_TRY(fqsi_allocated(dealt->slabs));
    for (size_t i = 0, top = 0; i < dealt->count; top += dealt->slabs[i++].height) {
        dealt->slabs[i].top = top;
        dealt->slabs[i].height = fqsi_slab_height(dealt, top);
        dealt->tallest = fqsi_max(dealt->tallest, dealt->slabs[i].height);
    }
    FQSI_TRY(fqsi_choose_holders(dealt, call));
    size_t own_rows = 0;
    for (size_t i = 0; i < dealt->count; i++)
        own_rows += fqsi_holds(dealt, i) ? dealt->slabs[i].height : 0;
    FQSI_TRY(fqsi_temporary(&dealt->own, call, own_rows, cols));
    FQSI_TRY(fqsi_temporary_indices(&dealt->pivots, call, fqsi_min(rows, cols)));
    FQSI_TRY(fqsi_temporary_indices(&dealt->rank_before, call, dealt->count + 1));
    return fqsi_temporary_courier(&dealt->courier, call, rows, cols, grid);
}

// Collective: moves a matrix into the slabs, or out of them. It has their columns from `first` on.
FQSI_CHECKED fqs_status fqsi_move_slabs(fqsi_dealt *dealt, const fqsi_layout *layout, size_t first, fqsi_way way) {
    fqsi_aim_slabs(dealt, first, first + layout->m->cols);
    return fqsi_move_strips(&dealt->courier, layout, dealt->slabs, dealt->count, way);
}

// Collective: temporary slabs of this many columns, with a matrix in the first of them.
FQSI_CHECKED fqs_status fqsi_deal_into_slabs(fqsi_dealt *dealt, fqsi_call *call, const fqsi_layout *layout, size_t cols,
                                             const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_temporary_slabs(dealt, call, layout->m->rows, cols, grid), NULL));
    return fqsi_move_slabs(dealt, layout, 0, FQSI_INTO_STRIPS);
}

#endif
