// The transpose, and the mirror image.
#ifndef FQSI_MATRIX_TRANSPOSE_H
#define FQSI_MATRIX_TRANSPOSE_H

#include "spread.h"

// The two must not overlap.
static inline void fqsi_transpose(const fqs_mat *to, const fqs_mat *from) {
    const fqsi_block to_block = fqsi_block_of(to), from_block = fqsi_block_of(from);
    for (unsigned d = 0; d < to->ring->planes && !fqsi_mat_is_empty(to); d++) {
        const fqsi_block to_plane = fqsi_block_from_plane(&to_block, d);
        const fqsi_block from_plane = fqsi_block_from_plane(&from_block, d);
        to->ring->base.basics->transpose(&to_plane, &from_plane);
    }
}

// fqsi_transpose on the call's threads. Each writes whole cache lines.
static inline void fqsi_transpose_together(const fqs_mat *to, fqsi_call *call, const fqs_mat *from) {
    const fqsi_pass pass = {fqsi_transpose, to, from, true};
    if (call->ring->runner.seats <= 1)
        fqsi_transpose(to, from);
    else
        fqsi_spread(call, fqsi_threads_for(call, 2 * fqsi_pass_cycles(from)), from->rows, 512, fqsi_pass_over_rows,
                    &pass);
}

// Copies to a matrix that is no view and may be unset. The bits past its last column become zero.
static inline void fqsi_fill(const fqs_mat *to, const fqs_mat *from) {
    fqsi_clear_ends(to);
    fqsi_assign(to, from);
}

// Reverses the order of the columns. The two must not overlap, and `to` must be no view.
static inline void fqsi_mirror(const fqs_mat *to, const fqs_mat *from) {
    const fqsi_block target = fqsi_block_of(to), source = fqsi_block_of(from);
    const size_t whole = source.cols / 64, rest = source.cols % 64;
    for (unsigned d = 0; d < to->ring->planes && source.cols > 0; d++)
        for (size_t i = 0; i < source.rows; i++) {
            uint64_t *const mirrored = fqsi_block_row(&target, d, i);
            const uint64_t *const row = fqsi_block_row(&source, d, i);
            for (size_t w = 0; w < whole; w++)
                mirrored[whole - 1 - w] = fqsi_reverse_bits(fqsi_read_bits(row + w, rest, 64));
            if (rest > 0)
                mirrored[whole] = fqsi_reverse_bits(row[0]) >> (64 - rest);
        }
}

// Which way round an algorithm takes its matrix.
typedef enum { FQSI_UPRIGHT, FQSI_TRANSPOSED, FQSI_MIRRORED } fqsi_orientation;

FQSI_CHECKED fqs_status fqsi_temporary_copy(fqs_mat *copy, fqsi_call *call, const fqs_mat *a,
                                            fqsi_orientation orientation) {
    const bool transposed = orientation == FQSI_TRANSPOSED;
    FQSI_TRY(fqsi_unset_temporary(copy, call, transposed ? a->cols : a->rows, transposed ? a->rows : a->cols));
    if (transposed) {
        fqsi_clear_ends(copy);
        fqsi_transpose_together(copy, call, a);
    } else {
        fqsi_by_rows(call, orientation == FQSI_MIRRORED ? fqsi_mirror : fqsi_fill, copy, a);
    }
    return FQS_OK;
}

// A whole public call, with its threads and its reports of progress.
FQSI_CHECKED fqs_status fqsi_transpose_in_bands(const fqs_mat *b, const fqs_mat *a) {
    FQSI_AT_END_OF_SCOPE(fqsi_end_plain_call) fqsi_call call = fqsi_call_on(b->ring);
    fqsi_bands bands = fqsi_bands_of_rows(b->ring, a->rows, fqsi_row_words(a), 512); // whole cache lines of B
    while (fqsi_next_band(&bands)) {
        const fqs_mat to = fqsi_view(b, 0, bands.top, b->rows, bands.height), from = fqsi_band(a, &bands);
        fqsi_transpose_together(&to, &call, &from);
    }
    return fqsi_progress_status(&bands.progress);
}

/// B = the transpose of A.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_transpose(fqs_mat *b, const fqs_mat *a) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_rings(b, a, a));
    FQSI_TRY(fqsi_check_shape(b, a->cols, a->rows));
    FQSI_TRY(fqsi_stage(&staged, b, fqsi_overlap(b, a)));
    if (fqsi_size_mul(a->rows, fqsi_row_words(a)) > 4096)
        return fqsi_deliver(b, &staged, fqsi_transpose_in_bands(&staged, a));
    fqsi_transpose(&staged, a); // setting up a call would cost a tiny matrix a tenth of its time
    return fqsi_deliver(b, &staged, FQS_OK);
}

#endif
