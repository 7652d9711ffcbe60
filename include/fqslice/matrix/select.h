// Chosen rows and columns.
#ifndef FQSI_MATRIX_SELECT_H
#define FQSI_MATRIX_SELECT_H

#include "assemble.h"

// The length of the run of consecutive indices that starts at indices[j]. It stops at a multiple of 64, of j or of the
// index, so that a run of columns lies in one word on both sides.
static inline size_t fqsi_run_length(const size_t *indices, size_t j, size_t count) {
    size_t length = 1;
    while (j + length < count && (j + length) % 64 != 0 && indices[j + length] == indices[j] + length &&
           indices[j + length] % 64 != 0)
        length++;
    return length;
}

// The two must not overlap. Rows in a run are copied together, since a short row takes less time than its call.
static inline void fqsi_select_rows(const fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    for (size_t i = 0, run = 0; i < b->rows; i += run) {
        run = fqsi_run_length(indices, i, b->rows);
        fqsi_copy_rows(b, i, a, indices[i], run);
    }
}

// The converse of fqsi_select_rows: copies the first `count` rows of A to the rows of B that the indices name.
static inline void fqsi_scatter_rows(const fqs_mat *b, const size_t *indices, const fqs_mat *a, size_t count) {
    for (size_t i = 0, run = 0; i < count; i += run) {
        run = fqsi_run_length(indices, i, count);
        fqsi_copy_rows(b, indices[i], a, i, run);
    }
}

/// Row i of B becomes row indices[i] of A, for each row of B. Indices may repeat, in any order.
/// Errors: those of fqs_add, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_select_rows(fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_shape(b, b->rows, a->cols));
    FQSI_TRY(fqsi_check_indices(indices, b->rows, a->rows));
    FQSI_TRY(fqsi_stage(&staged, b, fqsi_overlap(b, a)));
    fqsi_bands bands = fqsi_bands_of(b);
    while (fqsi_next_band(&bands)) {
        const fqs_mat band = fqsi_band(&staged, &bands);
        fqsi_select_rows(&band, a, indices + bands.top);
    }
    return fqsi_deliver(b, &staged, fqsi_progress_status(&bands.progress));
}

// fqsi_select_rows for blocks of one stride that have no neighbour to their right, which it copies in whole strides.
static inline void fqsi_gather_rows(const fqsi_block *to, const fqsi_block *from, const size_t *indices,
                                    unsigned planes) {
    const size_t rows = to->rows, words = to->stride;
    for (unsigned d = 0; d < planes; d++) {
        uint64_t *const target = fqsi_block_row(to, d, 0);
        const uint64_t *const source = fqsi_block_row(from, d, 0);
        for (size_t i = 0; words == 1 && i < rows; i++)
            target[i] = source[indices[i]];
        for (size_t i = 0; words > 1 && i < rows; i++)
            for (size_t w = 0; w < words; w += 8)
                fqsi_copy_few_words(target + i * words + w, source + indices[i] * words + w, fqsi_min(words - w, 8));
    }
}

// Whether the indices say where each column of the result comes from, or where each column of the source goes.
typedef enum { FQSI_GATHER, FQSI_SCATTER } fqsi_direction;

// Moves a run of columns at a time, on a band of rows that stays in the cache. The two must not overlap.
static inline void fqsi_move_runs(const fqs_mat *b, const fqs_mat *a, const size_t *indices, fqsi_direction direction) {
    const fqsi_block to = fqsi_block_of(b), from = fqsi_block_of(a);
    const bool gather = direction == FQSI_GATHER;
    const size_t count = gather ? to.cols : from.cols;
    // If the columns are only reordered, and a sample of them stays, all are first copied along the rows.
    const bool most_stay = gather && to.cols == from.cols && count > 128 && indices[count / 3] == count / 3;
    for (unsigned d = 0; d < b->ring->planes; d++)
        for (size_t top = 0; top < to.rows; top += 128) {
            const size_t rows = fqsi_min(128, to.rows - top);
            const fqsi_block to_plane = fqsi_block_from_plane(&to, d), from_plane = fqsi_block_from_plane(&from, d);
            const fqsi_block to_band = fqsi_block_rows(&to_plane, top, rows);
            const fqsi_block from_band = fqsi_block_rows(&from_plane, top, rows);
            if (most_stay)
                fqsi_block_assign(&to_band, &from_band, 1);
            for (size_t j = 0, length = 0; j < count; j += length) {
                length = fqsi_run_length(indices, j, count);
                if (!most_stay || indices[j] != j)
                    fqsi_block_copy_in_word(&to_band, gather ? j : indices[j], &from_band, gather ? indices[j] : j,
                                            length, 1);
            }
        }
}

// Choosing the same columns from every row of a band.
typedef struct fqsi_selection {
    fqs_mat to, from;
    const size_t *indices;
    size_t strip;    // rows that are transposed at a time
    fqs_mat columns; // for each seat, a strip's transpose and then its chosen rows
} fqsi_selection;

// The target must not overlap the source.
static inline void fqsi_select_runs(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_selection *const selection = (const fqsi_selection *)context;
    const fqs_mat to = fqsi_row_range(&selection->to, first, end), from = fqsi_row_range(&selection->from, first, end);
    (void)seat;
    fqsi_move_runs(&to, &from, selection->indices, FQSI_GATHER);
}

// Many columns are cheapest to move as the rows of a transposed strip. The target may be the source.
static inline void fqsi_select_transposed(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_selection *const selection = (const fqsi_selection *)context;
    const size_t all = selection->from.cols, some = selection->to.cols, own = seat * (all + some);
    for (size_t top = first; top < end; top += selection->strip) {
        const size_t bottom = fqsi_min(top + selection->strip, end);
        const fqs_mat from = fqsi_row_range(&selection->from, top, bottom);
        const fqs_mat to = fqsi_row_range(&selection->to, top, bottom);
        const fqs_mat columns = fqsi_view(&selection->columns, own, 0, all, from.rows);
        const fqs_mat chosen = fqsi_view(&selection->columns, own + all, 0, some, from.rows);
        const fqsi_block target = fqsi_block_of(&chosen), source = fqsi_block_of(&columns);
        fqsi_transpose(&columns, &from);
        fqsi_gather_rows(&target, &source, selection->indices, to.ring->planes);
        fqsi_transpose(&to, &chosen);
    }
}

// A run takes about a quarter of the time that transposing takes for a word, but that works on 64 rows at least.
static inline bool fqsi_has_few_runs(const fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    const size_t most = 4 * (fqsi_words(a->cols) + fqsi_words(b->cols) + 4) * fqsi_ceil_div(72, a->rows + 8);
    size_t runs = 0;
    for (size_t j = 0; j < b->cols && runs <= most; j += fqsi_run_length(indices, j, b->cols))
        runs++;
    return runs <= most;
}

// `reporting` is the ring whose callback hears of the progress, or NULL.
FQSI_CHECKED fqs_status fqsi_select_cols_reporting(const fqs_mat *b, fqsi_call *call, const fqs_mat *a,
                                                   const size_t *indices, const fqs_ring *reporting) {
    if (fqsi_mat_is_empty(b))
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    const bool by_runs = fqsi_has_few_runs(b, a, indices);
    fqsi_selection selection = {*b, *a, indices, fqsi_min(a->rows, a->rows >= 4096 ? 512 : 256), fqsi_no_matrix()};
    const unsigned threads =
        (unsigned)fqsi_min(fqsi_threads_for(call, 4 * fqsi_pass_cycles(b)), fqsi_ceil_div(a->rows, selection.strip));
    if (!by_runs)
        FQSI_TRY(fqsi_temporary(&selection.columns, call, threads * (a->cols + b->cols), selection.strip));
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, b, by_runs ? fqsi_overlap(b, a) : fqsi_overlap_at_offset(b, a)));
    fqsi_bands bands = fqsi_bands_of_rows(reporting, b->rows, fqsi_max(fqsi_row_words(a), fqsi_row_words(b)), 512);
    while (fqsi_next_band(&bands)) {
        selection.to = fqsi_band(&staged, &bands);
        selection.from = fqsi_band(a, &bands);
        fqsi_spread(call, threads, bands.height, selection.strip, by_runs ? fqsi_select_runs : fqsi_select_transposed,
                    &selection);
    }
    fqsi_release_to(call, mark);
    return fqsi_deliver(b, &staged, fqsi_progress_status(&bands.progress));
}

// Unchecked, and as a step of a larger call.
FQSI_CHECKED fqs_status fqsi_select_cols(const fqs_mat *b, fqsi_call *call, const fqs_mat *a, const size_t *indices) {
    return fqsi_select_cols_reporting(b, call, a, indices, NULL);
}

// These columns of A, as a new temporary.
FQSI_CHECKED fqs_status fqsi_temporary_cols(fqs_mat *chosen, fqsi_call *call, const fqs_mat *a, const size_t *indices,
                                            size_t count) {
    FQSI_TRY(fqsi_temporary(chosen, call, a->rows, count));
    return fqsi_select_cols(chosen, call, a, indices);
}

/// Column j of B becomes column indices[j] of A, for each column of B. Indices may repeat, in any order.
/// Errors: those of fqs_add, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_select_cols(fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_shape(b, a->rows, b->cols));
    FQSI_TRY(fqsi_check_indices(indices, b->cols, a->cols));
    FQSI_CALL call = fqsi_call_on(b->ring);
    return fqsi_select_cols_reporting(b, &call, a, indices, b->ring);
}

#endif
