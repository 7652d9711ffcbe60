// The Q of P L U Q: moving the pivot columns in front of the others, and back. Only the columns from the first one
// without a pivot to the last one with a pivot move, which in a dense matrix are few or none.
#ifndef FQSI_SOLVE_FIELD_COLUMNS_H
#define FQSI_SOLVE_FIELD_COLUMNS_H

#include "factors.h"

// The columns before the first one that has no pivot.
static inline size_t fqsi_settled_pivots(const fqs_pluq *factors) {
    size_t settled = 0;
    while (settled < factors->rank && factors->pivots[settled] == settled)
        settled++;
    return settled;
}

typedef struct fqsi_column_moves {
    size_t first, count; // the range that moves; `first` is a multiple of 64
    size_t *source;      // for each place in the range, the column that moves there; both count from `first`
    size_t *indices;     // room for as many
} fqsi_column_moves;

FQSI_CHECKED fqs_status fqsi_plan_column_moves(fqsi_column_moves *moves, fqsi_call *call, const fqs_pluq *factors) {
    const size_t rank = factors->rank, *const pivots = factors->pivots;
    const size_t settled = fqsi_settled_pivots(factors);
    moves->first = settled / 64 * 64;
    moves->count = settled < rank ? pivots[rank - 1] + 1 - moves->first : 0;
    if (moves->count == 0)
        return FQS_OK;
    FQSI_TRY(fqsi_temporary_indices(&moves->source, call, 2 * moves->count));
    moves->indices = moves->source + moves->count;
    for (size_t j = 0, pivot = moves->first, nonpivot = rank; j < moves->count; j++) {
        const size_t place = pivots[pivot] == moves->first + j ? pivot++ : nonpivot++;
        moves->source[place - moves->first] = j;
    }
    return FQS_OK;
}

// Turns the echelon rows into U, a diagonal block's rows at a time, and leaves L's entries to their left alone.
FQSI_CHECKED fqs_status fqsi_gather_pivots(fqs_pluq *factors, fqsi_call *call) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_column_moves moves = {0, 0, NULL, NULL};
    FQSI_TRY(fqsi_plan_column_moves(&moves, call, factors));
    for (size_t panel = 0; moves.count > 0 && panel < factors->panels; panel++) {
        const size_t top = factors->rank_before[panel], bottom = factors->rank_before[panel + 1];
        if (top == bottom)
            continue;
        // These rows hold L up to column `top`, and zeros from there to their panel. As echelon rows they are zero in
        // all of those columns, so column `top` stands in for any of them.
        const size_t skip = fqsi_max(top / 64 * 64, moves.first) - moves.first;
        for (size_t j = skip; j < moves.count; j++) {
            const bool holds_l = moves.first + j < top, is_zero = moves.first + moves.source[j] < 64 * panel;
            moves.indices[j - skip] = (holds_l ? j : is_zero ? top - moves.first : moves.source[j]) - skip;
        }
        const fqs_mat rows = fqsi_view(&factors->lu, top, moves.first + skip, bottom - top, moves.count - skip);
        FQSI_TRY(fqsi_select_cols(&rows, call, &rows, moves.indices));
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Moves the columns of the first `rank` rows back to their own places.
FQSI_CHECKED fqs_status fqsi_scatter_pivots(fqs_pluq *factors, fqsi_call *call) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_column_moves moves = {0, 0, NULL, NULL};
    FQSI_TRY(fqsi_plan_column_moves(&moves, call, factors));
    for (size_t j = 0; j < moves.count; j++)
        moves.indices[moves.source[j]] = j;
    const fqs_mat rows = fqsi_view(&factors->lu, 0, moves.first, factors->rank, moves.count);
    FQSI_TRY(fqsi_select_cols(&rows, call, &rows, moves.indices));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

#endif
