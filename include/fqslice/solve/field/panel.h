// The pivots of a panel: all the rows of some columns that are narrow enough for a window. That is 64 over any field,
// and 256 over GF(2).
//
// As in M4RI's elimination, the pivots are sought among a few rows, and the others wait. One window on the first rows
// that are not zero finds them all in a dense panel. Otherwise a product with the echelon rows so far shows which
// further rows lie outside their span, and those join the pivots' rows in another window. So a dense panel costs one
// window, and one with fewer pivots than columns also costs a product of its nonzero rows by a square.
#ifndef FQSI_SOLVE_FIELD_PANEL_H
#define FQSI_SOLVE_FIELD_PANEL_H

#include "../../matrix/select.h"
#include "factors.h"
#include "window.h"
#include "zeros.h"

// Independent rows of some columns, as many as their rank. Their entries in the pivot columns make a square.
typedef struct fqsi_pivot_rows {
    size_t rank;
    size_t *rows;         // where they are, in the order that the square has them
    fqs_mat reduced;      // their echelon form, with the inverse of that square in place of its identity
    uint32_t determinant; // of the square
    uint64_t pivot_cols[FQSI_BLOCK_PANELS]; // as bits; not set if every column has a pivot
} fqsi_pivot_rows;

// The pivot columns in one word of a block or a panel that is this wide.
static inline uint64_t fqsi_pivots_in_word(const fqsi_pivot_rows *found, size_t cols, size_t word) {
    return found->rank < cols ? found->pivot_cols[word] : fqsi_low_bits(cols - 64 * word);
}

// Room to try this many rows of these columns.
FQSI_CHECKED fqs_status fqsi_temporary_pivot_rows(fqsi_pivot_rows *found, fqsi_call *call, size_t rows, size_t cols) {
    found->rank = 0;
    FQSI_TRY(fqsi_temporary(&found->reduced, call, rows, cols));
    return fqsi_temporary_indices(&found->rows, call, rows);
}

// Eliminates the first `count` rows of `reduced` as one window. `rows` listed those, and then lists the pivots' rows.
FQSI_CHECKED fqs_status fqsi_reduce_in_window(fqsi_pivot_rows *found, fqsi_call *call, size_t count, size_t cols) {
    const fqs_mat rows = fqsi_view(&found->reduced, 0, 0, count, cols);
    fqsi_window window;
    FQSI_TRY(fqsi_eliminate_window(&window, &rows, call, &rows, FQSI_FOR_INVERSE));
    found->rank = window.rank;
    found->determinant = fqsi_pivot_product(call->ring, &window);
    memset(found->pivot_cols, 0, sizeof found->pivot_cols);
    for (size_t i = 0; i < window.rank && window.rank < cols && fqsi_words(cols) <= FQSI_BLOCK_PANELS; i++)
        found->pivot_cols[window.pivots[i] / 64] |= UINT64_C(1) << window.pivots[i] % 64;
    size_t listed[FQSI_WINDOW_ROWS];
    memcpy(listed, found->rows, count * sizeof *listed);
    for (size_t i = 0; i < window.rank; i++)
        found->rows[i] = listed[window.rows[i]];
    return FQS_OK;
}

// Copies the first `count` listed rows of the columns to the top of `reduced`.
static inline void fqsi_fetch_rows(const fqsi_pivot_rows *found, const fqs_mat *columns, size_t count) {
    const fqs_mat copy = fqsi_view(&found->reduced, 0, 0, count, columns->cols);
    fqsi_select_rows(&copy, columns, found->rows);
}

// Sets a zero square to the matrix that takes a row to zero exactly if it lies in the span of the pivots' rows: the
// identity less their echelon form, with each of its rows in the place of its pivot.
static inline void fqsi_make_sieve(const fqs_mat *sieve, const fqsi_pivot_rows *found) {
    const size_t cols = sieve->cols;
    for (size_t w = 0, pivot = 0; w < fqsi_words(cols); w++)
        for (uint64_t left = found->pivot_cols[w]; left; left &= left - 1, pivot++)
            for (unsigned d = 0; d < sieve->ring->planes; d++)
                for (size_t v = 0; v < fqsi_words(cols); v++)
                    fqsi_mat_row(sieve, d, 64 * w + fqsi_lowest_bit(left))[v] =
                        fqsi_mat_row(&found->reduced, d, pivot)[v] & ~found->pivot_cols[v];
    fqsi_negate(sieve, sieve);
    for (size_t col = 0; col < cols; col++)
        if (!(found->pivot_cols[col / 64] >> col % 64 & 1))
            fqsi_set_zero_to_one(sieve, col, col);
}

// Extends the list of the pivots' rows with rows from *next on that lie outside their span. It stops when the list has
// `most` rows, and leaves the list's length in *count.
FQSI_CHECKED fqs_status fqsi_list_new_rows(fqsi_pivot_rows *found, size_t *count, size_t *next, fqsi_call *call,
                                           const fqs_mat *columns, size_t most) {
    const fqsi_mark mark = fqsi_take_mark(call);
    size_t candidates[256];
    const size_t cols = columns->cols, most_listed = fqsi_min(FQSI_COUNT_OF(candidates), columns->rows - *next);
    fqs_mat room;
    FQSI_TRY(fqsi_temporary(&room, call, 2 * most_listed + cols, cols));
    const fqs_mat sieve = fqsi_row_range(&room, 2 * most_listed, room.rows);
    fqsi_make_sieve(&sieve, found);
    *count = found->rank;
    for (size_t batch = 64; *count < most && *next < columns->rows; batch = fqsi_min(2 * batch, 256)) {
        const size_t listed = fqsi_list_nonzero_rows(candidates, next, columns, batch);
        const fqs_mat entries = fqsi_row_range(&room, 0, listed), residues = fqsi_row_range(&room, listed, 2 * listed);
        fqsi_select_rows(&entries, columns, candidates);
        FQSI_TRY(fqsi_mul(&residues, call, &entries, &sieve));
        size_t looked_at = 0;
        const size_t added = fqsi_list_nonzero_rows(found->rows + *count, &looked_at, &residues, most - *count);
        for (size_t i = *count; i < *count + added; i++)
            found->rows[i] = candidates[found->rows[i]];
        *count += added;
        if (looked_at < listed)
            *next = candidates[looked_at];
    }
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Finds all the pivots of a panel. `found` needs room for as many rows as it has columns, and the spare ones.
FQSI_CHECKED fqs_status fqsi_search_panel(fqsi_pivot_rows *found, fqsi_call *call, const fqs_mat *columns) {
    const size_t most = columns->cols + fqsi_spare_rows(call->ring);
    size_t next = 0, count = fqsi_list_nonzero_rows(found->rows, &next, columns, most);
    for (found->rank = 0; count > found->rank;) {
        fqsi_fetch_rows(found, columns, count);
        FQSI_TRY(fqsi_reduce_in_window(found, call, count, columns->cols));
        if (found->rank == columns->cols || next == columns->rows)
            break;
        FQSI_TRY(fqsi_list_new_rows(found, &count, &next, call, columns, most));
    }
    return FQS_OK;
}

#endif
