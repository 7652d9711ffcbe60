// Q: moving the pivot columns in front of the others, and back. Only the columns from the first free one to the last
// pivot move, which in a dense matrix are few or none.
#ifndef FQSI_SOLVE_COLUMNS_H
#define FQSI_SOLVE_COLUMNS_H

#include "factors.h"

typedef struct fqsi_column_moves {
    size_t first, count; // the range that moves; `first` is a multiple of 64
    size_t *source;      // for each place in the range, the column that moves there; both count from `first`
    size_t *indices;     // room for as many
} fqsi_column_moves;

FQSI_CHECKED fqs_status fqsi_column_moves_init(fqsi_column_moves *moves, const fqs_pluq *f) {
    size_t settled = 0;
    while (settled < f->rank && f->pivots[settled] == settled)
        settled++;
    moves->first = settled / 64 * 64;
    moves->count = settled < f->rank ? f->pivots[f->rank - 1] + 1 - moves->first : 0;
    moves->source = moves->indices = NULL;
    if (moves->count == 0)
        return FQS_OK;
    moves->source =
        (size_t *)fqsi_allocate(&f->lu.ring->allocator, fqsi_size_mul(moves->count, 2 * sizeof(size_t)), false);
    if (!moves->source)
        return FQS_ERR_NO_MEMORY;
    moves->indices = moves->source + moves->count;
    for (size_t j = 0, pivot = moves->first, other = f->rank; j < moves->count; j++)
        moves->source[(f->pivots[pivot] == moves->first + j ? pivot++ : other++) - moves->first] = j;
    return FQS_OK;
}

// Turns the echelon rows into U, a panel's rows at a time, around the multipliers to their left.
FQSI_CHECKED fqs_status fqsi_gather_pivots(fqs_pluq *f) {
    fqsi_column_moves moves;
    FQSI_TRY(fqsi_column_moves_init(&moves, f));
    fqs_status status = FQS_OK;
    for (size_t panel = 0; status == FQS_OK && moves.count > 0 && panel < f->panels; panel++) {
        const size_t top = f->rank_before[panel], bottom = f->rank_before[panel + 1];
        if (top == bottom)
            continue;
        // These rows have multipliers up to column `top`, and zeros from there to their panel.
        const size_t skip = fqsi_max(top / 64 * 64, moves.first) - moves.first;
        for (size_t j = skip; j < moves.count; j++) {
            const size_t source = moves.source[j];
            const bool is_zero = moves.first + source < 64 * panel;
            moves.indices[j - skip] = (moves.first + j < top ? j : is_zero ? top - moves.first : source) - skip;
        }
        fqs_mat rows = fqsi_view(&f->lu, top, moves.first + skip, bottom - top, moves.count - skip);
        status = fqsi_select_cols(&rows, &rows, moves.indices);
    }
    fqsi_release(moves.source);
    return status;
}

// Moves the columns of the first `rank` rows back to their own places.
FQSI_CHECKED fqs_status fqsi_scatter_pivots(fqs_pluq *f) {
    fqsi_column_moves moves;
    FQSI_TRY(fqsi_column_moves_init(&moves, f));
    if (moves.count == 0)
        return FQS_OK;
    for (size_t j = 0; j < moves.count; j++)
        moves.indices[moves.source[j]] = j;
    fqs_mat rows = fqsi_view(&f->lu, 0, moves.first, f->rank, moves.count);
    const fqs_status status = fqsi_select_cols(&rows, &rows, moves.indices);
    fqsi_release(moves.source);
    return status;
}

#endif
