// Calls that pass once over a matrix go a band of rows at a time, and report their progress after each.
// A matrix of up to 16 MiB is a single band, and then nothing is reported.
#ifndef FQSI_MATRIX_BANDS_H
#define FQSI_MATRIX_BANDS_H

#include "../ring/progress.h"
#include "matrix.h"

enum { FQSI_BAND_WORDS = 1 << 21 };

// while (fqsi_next_band(&bands)) works on rows [top, top + height).
typedef struct fqsi_bands {
    size_t top, height;
    size_t rows, step;
    fqsi_progress progress;
} fqsi_bands;

static inline bool fqsi_has_bands(const fqs_ring *ring, size_t rows, size_t words) {
    return ring && ring->progress && fqsi_size_mul(rows, words) > FQSI_BAND_WORDS;
}

// Bands of rows that take this many words each, or as long. Their heights are multiples of `unit`. They report to the
// ring's callback; a step of a larger call, which has a progress of its own, gives NULL for the ring.
static inline fqsi_bands fqsi_bands_of_rows(const fqs_ring *ring, size_t rows, size_t words, size_t unit) {
    fqsi_bands bands = {0, 0, rows, rows, fqsi_progress_start(ring)};
    if (fqsi_has_bands(ring, rows, words))
        bands.step = fqsi_round_up(fqsi_ceil_div(FQSI_BAND_WORDS, words), unit);
    return bands;
}

static inline size_t fqsi_row_words(const fqs_mat *m) {
    return m->ring->planes * fqsi_words(m->cols);
}

static inline fqsi_bands fqsi_bands_of(const fqs_mat *m) {
    return fqsi_bands_of_rows(m->ring, m->rows, fqsi_row_words(m), 1);
}

// False after the last band, or once the call is cancelled.
static inline bool fqsi_next_band(fqsi_bands *bands) {
    bands->top += bands->height;
    bands->height = fqsi_min(bands->step, bands->rows - bands->top);
    if (bands->step < bands->rows && bands->top > 0)
        fqsi_tell_callback(&bands->progress, (double)bands->top / (double)bands->rows);
    return bands->height > 0 && !fqsi_is_cancelled(&bands->progress);
}

static inline fqs_mat fqsi_band(const fqs_mat *m, const fqsi_bands *bands) {
    return fqsi_view(m, bands->top, 0, bands->height, m->cols);
}

#endif
