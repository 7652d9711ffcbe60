// Where the decomposition's recursion ends: at columns whose pivots make one diagonal block.
//
// A window can take one panel over any field, and four over GF(2) (panel.h). Up to four panels are also one block if a
// few rows can invert them (gauss_jordan.h). In a matrix of low rank or with many zeros that mostly fails, so each
// failure doubles the wait before the next try.
#ifndef FQSI_SOLVE_FIELD_BLOCKS_H
#define FQSI_SOLVE_FIELD_BLOCKS_H

#include "gauss_jordan.h"
#include "record.h"

// Panels [first, end), which are zero from row `bottom` on.
typedef struct fqsi_panels {
    size_t first, end, bottom;
} fqsi_panels;

typedef struct fqsi_halves {
    fqsi_panels left, right;
} fqsi_halves;

// What a decomposition carries from block to block.
typedef struct fqsi_elimination {
    fqs_pluq *factors;
    fqsi_call *call;
    fqsi_pivot_rows found; // between blocks its rank is 0, unless it has the next block's pivots already
    size_t retry, wait;    // the first panel at which to try an inverse, and the panels to skip if that fails
} fqsi_elimination;

FQSI_CHECKED fqs_status fqsi_start_elimination(fqsi_elimination *elimination, fqsi_call *call, fqs_pluq *factors) {
    const size_t widest = factors->inverses.cols;
    elimination->factors = factors;
    elimination->call = call;
    elimination->retry = elimination->wait = 0;
    fqsi_begin_step(&call->progress, fqsi_decomposition_work(factors->lu.rows, factors->lu.cols));
    return fqsi_temporary_pivot_rows(&elimination->found, call, widest + fqsi_spare_rows(call->ring), widest);
}

// The panels' rows that have no pivot yet.
static inline fqs_mat fqsi_rows_to_eliminate(const fqs_pluq *factors, const fqsi_panels *panels) {
    const fqs_mat all = fqsi_panel_range(&factors->lu, panels->first, panels->end);
    return fqsi_row_range(&all, factors->rank, panels->bottom);
}

static inline bool fqsi_window_takes(const fqs_pluq *factors, size_t cols) {
    const fqs_ring *const ring = factors->lu.ring;
    return cols <= factors->inverses.cols && fqsi_fits_window(ring, cols + fqsi_spare_rows(ring), cols);
}

// Whether to try to invert this many columns from the panel `first` on. That is three times the work of eliminating
// their square, so enough else must wait for them.
static inline bool fqsi_inverting_pays(const fqsi_elimination *elimination, size_t first, size_t cols) {
    const fqs_pluq *const factors = elimination->factors;
    const size_t rows_left = factors->lu.rows - factors->rank, cols_left = factors->lu.cols - 64 * first;
    return first >= elimination->retry && cols <= factors->inverses.cols && rows_left >= cols &&
           rows_left + cols_left >= 4 * cols;
}

// Finds all the pivots of these rows of the panels, if they make one block.
FQSI_CHECKED fqs_status fqsi_find_block(bool *is_block, fqsi_elimination *elimination, const fqsi_panels *panels,
                                        const fqs_mat *rows) {
    fqsi_pivot_rows *const found = &elimination->found;
    *is_block = true;
    if (rows->rows == 0 || found->rank == rows->cols)
        return FQS_OK;
    if (fqsi_window_takes(elimination->factors, rows->cols))
        return fqsi_search_panel(found, elimination->call, rows);
    if (fqsi_inverting_pays(elimination, panels->first, rows->cols)) {
        FQSI_TRY(fqsi_invert_few_rows(found, elimination->call, rows));
        if (found->rank == rows->cols)
            return FQS_OK;
        found->rank = 0;
        elimination->retry = panels->end + elimination->wait;
        elimination->wait = 2 * elimination->wait + FQSI_BLOCK_PANELS;
    }
    *is_block = false;
    return FQS_OK;
}

// If the panels do not make one block, the factors stay as they are.
FQSI_CHECKED fqs_status fqsi_eliminate_as_one_block(bool *done, fqsi_elimination *elimination,
                                                    const fqsi_panels *panels) {
    fqs_pluq *const factors = elimination->factors;
    const fqs_mat rows = fqsi_rows_to_eliminate(factors, panels);
    FQSI_TRY(fqsi_find_block(done, elimination, panels, &rows));
    if (!*done)
        return FQS_OK;
    if (elimination->found.rank > 0)
        fqsi_record_pivots(factors, elimination->call, &elimination->found, panels->first, &rows);
    elimination->found.rank = 0;
    for (size_t i = panels->first; i < panels->end; i++)
        factors->rank_before[i + 1] = factors->rank;
    const size_t rows_left = factors->lu.rows - factors->rank;
    const size_t cols_left = factors->lu.cols - 64 * panels->first - rows.cols;
    return fqsi_step_has_left(&elimination->call->progress, fqsi_decomposition_work(rows_left, cols_left));
}

// The block that starts the right half, as a part of the rest that the left half updates. It has no columns unless it
// will be tried whole, and on rows that the rest has.
static inline fqs_mat fqsi_next_block(const fqsi_elimination *elimination, const fqsi_halves *halves,
                                      const fqs_mat *rest) {
    const fqs_pluq *const factors = elimination->factors;
    const size_t first = halves->right.first, end = halves->right.end;
    const size_t cols = fqsi_panel_range(&factors->lu, first, fqsi_min(first + FQSI_BLOCK_PANELS, end)).cols;
    const bool has_its_rows =
        halves->left.bottom == factors->lu.rows || rest->rows >= cols + fqsi_spare_rows(rest->ring);
    const bool is_whole = end - halves->left.first > FQSI_BLOCK_PANELS &&
                          (fqsi_window_takes(factors, cols) || fqsi_inverting_pays(elimination, first, cols));
    return fqsi_col_range(rest, 0, has_its_rows && is_whole && cols <= rest->cols ? cols : 0);
}

#endif
