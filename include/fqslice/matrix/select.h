// Chosen rows and columns.
#ifndef FQSI_MATRIX_SELECT_H
#define FQSI_MATRIX_SELECT_H

#include "assemble.h"

// The two must not overlap.
static inline void fqsi_select_rows(const fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    for (size_t i = 0; i < b->rows; i++)
        fqsi_copy_rows(b, i, a, indices[i], 1);
}

// The length of the run of consecutive indices that starts at indices[j]. It stops at a multiple of 64, of j or of the
// index, so that a run of columns lies in one word on both sides.
static inline size_t fqsi_run_length(const size_t *indices, size_t j, size_t count) {
    size_t length = 1;
    while (j + length < count && (j + length) % 64 != 0 && indices[j + length] == indices[j] + length &&
           indices[j + length] % 64 != 0)
        length++;
    return length;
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

// For matrices that are no views, and have one stride.
static inline void fqsi_select_whole_rows(const fqs_mat *to, const fqs_mat *from, const size_t *indices) {
    const size_t rows = to->rows, stride = to->stride;
    for (unsigned d = 0; d < to->ring->planes; d++) {
        uint64_t *const target = to->words + d * to->plane_stride;
        const uint64_t *const source = from->words + d * from->plane_stride;
        for (size_t i = 0; i < rows; i++)
            for (size_t w = 0; w < stride; w++)
                target[i * stride + w] = source[indices[i] * stride + w];
    }
}

// Whether the indices say where each column of the result comes from, or where each column of the source goes.
typedef enum { FQSI_GATHER, FQSI_SCATTER } fqsi_direction;

// Moves a run of columns at a time, on a band of rows that stays in the cache. The two must not overlap.
static inline void fqsi_move_runs(const fqs_mat *b, const fqs_mat *a, const size_t *indices, fqsi_direction direction) {
    const fqsi_block to = fqsi_block_of(b), from = fqsi_block_of(a);
    const bool gather = direction == FQSI_GATHER;
    const size_t count = gather ? to.cols : from.cols;
    for (unsigned d = 0; d < b->ring->planes; d++)
        for (size_t top = 0; top < to.rows; top += 128) {
            const size_t rows = fqsi_min(128, to.rows - top);
            for (size_t j = 0, length = 0; j < count; j += length) {
                length = fqsi_run_length(indices, j, count);
                const size_t to_col = gather ? j : indices[j], from_col = gather ? indices[j] : j;
                const uint64_t *const source = fqsi_block_row(&from, d, top) + from_col / 64;
                uint64_t *const target = fqsi_block_row(&to, d, top) + to_col / 64;
                const uint64_t mask = fqsi_low_bits(length) << to_col % 64;
                const size_t turn = (to_col - from_col) % 64;
                for (size_t i = 0; i < rows; i++) {
                    const uint64_t word = source[i * from.stride];
                    fqsi_merge_bits(&target[i * to.stride], word << turn | word >> ((0 - turn) % 64), mask);
                }
            }
        }
}

// The two must not overlap.
FQSI_CHECKED fqs_status fqsi_select_runs(const fqs_mat *b, const fqs_mat *a, const size_t *indices, fqsi_bands *bands) {
    while (fqsi_next_band(bands)) {
        const fqs_mat to = fqsi_band(b, bands), from = fqsi_band(a, bands);
        fqsi_move_runs(&to, &from, indices, FQSI_GATHER);
    }
    return fqsi_progress_status(&bands->progress);
}

// Many columns are cheapest to move as the rows of a transposed strip. B may be A.
FQSI_CHECKED fqs_status fqsi_select_transposed(const fqs_mat *b, const fqs_mat *a, const size_t *indices,
                                               fqsi_bands *bands) {
    const size_t strip = fqsi_min(a->rows, a->rows >= 4096 ? 512 : 64);
    FQSI_CALL call = fqsi_call_on(b->ring);
    fqs_mat columns, chosen;
    FQSI_TRY(fqsi_temporary(&columns, &call, a->cols, strip));
    FQSI_TRY(fqsi_temporary(&chosen, &call, b->cols, strip));
    while (fqsi_next_band(bands))
        for (size_t top = bands->top, end = top + bands->height; top < end; top += strip) {
            const size_t rows = fqsi_min(strip, end - top);
            const fqs_mat from = fqsi_view(a, top, 0, rows, a->cols), to = fqsi_view(b, top, 0, rows, b->cols);
            columns.cols = chosen.cols = rows;
            fqsi_transpose(&columns, &from);
            fqsi_select_whole_rows(&chosen, &columns, indices);
            fqsi_transpose(&to, &chosen);
        }
    return fqsi_progress_status(&bands->progress);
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
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_select_cols_reporting(const fqs_mat *b, const fqs_mat *a,
                                                                         const size_t *indices,
                                                                         const fqs_ring *reporting) {
    if (fqsi_mat_is_empty(b))
        return FQS_OK;
    const bool by_runs = fqsi_has_few_runs(b, a, indices);
    fqsi_bands bands = fqsi_bands_of_rows(reporting, b->rows, fqsi_max(fqsi_row_words(a), fqsi_row_words(b)), 512);
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, b, by_runs ? fqsi_overlap(b, a) : fqsi_overlap_at_offset(b, a)));
    const fqs_status status =
        by_runs ? fqsi_select_runs(&staged, a, indices, &bands) : fqsi_select_transposed(&staged, a, indices, &bands);
    return fqsi_deliver(b, &staged, status);
}

// Unchecked, and as a step of a larger call.
FQSI_CHECKED fqs_status fqsi_select_cols(const fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    return fqsi_select_cols_reporting(b, a, indices, NULL);
}

// These columns of A, as a new temporary.
FQSI_CHECKED fqs_status fqsi_temporary_cols(fqs_mat *chosen, fqsi_call *call, const fqs_mat *a, const size_t *indices,
                                            size_t count) {
    FQSI_TRY(fqsi_temporary(chosen, call, a->rows, count));
    return fqsi_select_cols(chosen, a, indices);
}

/// Column j of B becomes column indices[j] of A, for each column of B. Indices may repeat, in any order.
/// Errors: those of fqs_add, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_select_cols(fqs_mat *b, const fqs_mat *a, const size_t *indices) {
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_shape(b, a->rows, b->cols));
    FQSI_TRY(fqsi_check_indices(indices, b->cols, a->cols));
    return fqsi_select_cols_reporting(b, a, indices, b->ring);
}

#endif
