// Reading, filling, copying and comparing entries.
#ifndef FQSI_MATRIX_ENTRIES_H
#define FQSI_MATRIX_ENTRIES_H

#include "bands.h"

static inline uint32_t fqsi_get(const fqs_mat *m, size_t row, size_t col) {
    const fqsi_block block = fqsi_block_of(m);
    uint32_t value = 0;
    for (unsigned i = m->ring->algebra.degree; i-- > 0;) {
        const fqsi_block coefficient = fqsi_coefficient(m->ring, &block, i);
        value = value * m->ring->algebra.radix + fqsi_base_get(&m->ring->base, &coefficient, row, col);
    }
    return value;
}

static inline void fqsi_set(const fqs_mat *m, size_t row, size_t col, uint32_t value) {
    const fqsi_block block = fqsi_block_of(m);
    const uint32_t radix = m->ring->algebra.radix, degree = m->ring->algebra.degree;
    for (unsigned i = 0; i < degree; i++) {
        const fqsi_block coefficient = fqsi_coefficient(m->ring, &block, i);
        const uint32_t rest = i + 1 < degree ? value / radix : 0;
        fqsi_base_set(&m->ring->base, &coefficient, row, col, value - rest * radix);
        value = rest;
    }
}

static inline void fqsi_add_to_entry(const fqs_mat *m, size_t row, size_t col, uint32_t value) {
    if (!value)
        return;
    const uint32_t before = fqsi_get(m, row, col);
    fqsi_set(m, row, col, before ? fqsi_add_multiple(&m->ring->algebra, before, value, 1) : value);
}

// For a square matrix.
static inline void fqsi_add_to_diagonal(const fqs_mat *m, uint32_t value) {
    for (size_t i = 0; i < m->rows; i++)
        fqsi_add_to_entry(m, i, i, value);
}

static inline fqs_status fqsi_check_indices(const size_t *indices, size_t count, size_t limit) {
    if (!indices && count > 0)
        return FQS_ERR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (indices[i] >= limit)
            return FQS_ERR_RANGE;
    return FQS_OK;
}

/// Reads one entry. Indices start at 0.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_mat_get(uint32_t *value, const fqs_mat *m, size_t row, size_t col) {
    if (!value || !fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    if (row >= m->rows || col >= m->cols)
        return FQS_ERR_RANGE;
    *value = fqsi_get(m, row, col);
    return FQS_OK;
}

/// Writes one entry.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE for an index or the value.
FQSI_CHECKED fqs_status fqs_mat_set(fqs_mat *m, size_t row, size_t col, uint32_t value) {
    if (!fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    if (row >= m->rows || col >= m->cols || value >= m->ring->algebra.order)
        return FQS_ERR_RANGE;
    fqsi_set(m, row, col, value);
    return FQS_OK;
}

/// Sets every entry to 0.
/// Errors: FQS_ERR_ARGUMENT.
FQSI_CHECKED fqs_status fqs_mat_zero(fqs_mat *m) {
    if (!fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    fqsi_assign(m, NULL);
    return FQS_OK;
}

// In every ring, 1 is a bit in plane 0 and in no other.
static inline void fqsi_set_zero_to_one(const fqs_mat *m, size_t row, size_t col) {
    m->words[row * m->stride + col / 64] |= UINT64_C(1) << col % 64;
}

/// Sets the diagonal to 1 and the rest to 0, in any shape.
/// Errors: FQS_ERR_ARGUMENT.
FQSI_CHECKED fqs_status fqs_mat_identity(fqs_mat *m) {
    FQSI_TRY(fqs_mat_zero(m));
    for (size_t i = 0; i < fqsi_min(m->rows, m->cols); i++)
        fqsi_set_zero_to_one(m, i, i);
    return FQS_OK;
}

// Among 64 entries in plain binary, those that are no less than the base ring's order.
static inline uint64_t fqsi_too_large(const fqsi_base *base, const uint64_t *word, size_t plane_stride) {
    uint64_t above = 0;
    for (unsigned d = 0; d < base->planes; d++)
        above = ((base->order - 1) >> d) & 1 ? word[d * plane_stride] & above : word[d * plane_stride] | above;
    return above;
}

// Draws 64 entries, and draws again those that are out of range.
static inline void fqsi_random_word(const fqsi_base *base, uint64_t planes[FQSI_MAX_BASE_PLANES], uint64_t *state) {
    for (uint64_t draw = UINT64_MAX; draw; draw = fqsi_too_large(base, planes, 1))
        for (unsigned d = 0; d < base->planes; d++)
            fqsi_merge_bits(&planes[d], fqsi_next_random(state), draw);
    if (base->unit_sign)
        planes[0] |= planes[1];
}

// Passes over this many words of 64 entries. If the base ring's order is even, no draw is rejected and it can jump.
FQSI_ALWAYS_INLINE void fqsi_skip_random_words(const fqsi_base *base, uint64_t planes[FQSI_MAX_BASE_PLANES],
                                               uint64_t words, uint64_t *state) {
    if (base->order % 2 == 0)
        *state += words * base->planes * FQSI_GOLDEN_STEP;
    else
        for (; words > 0; words--)
            fqsi_random_word(base, planes, state);
}

// Fills M with the part that starts at (top, left) of a random matrix with so many rows and columns. The bands run over
// the rows of each coefficient in turn. They report to the callback of `reporting`, unless that is NULL.
FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_fill_part_at_random(const fqs_mat *m, size_t top, size_t left,
                                                                     size_t rows, size_t cols, uint64_t seed,
                                                                     const fqs_ring *reporting) {
    const fqsi_base *const base = &m->ring->base;
    const fqsi_block block = fqsi_block_of(m);
    const size_t words = fqsi_words(cols), after = words - left / 64 - fqsi_words(m->cols);
    const size_t lines = fqsi_mat_is_empty(m) ? 0 : (m->ring->algebra.degree - 1) * rows + top + m->rows;
    uint64_t state = fqsi_next_random(&seed), planes[FQSI_MAX_BASE_PLANES] = {0};
    fqsi_bands bands = fqsi_bands_of_rows(reporting, lines, base->planes * words, 1);
    for (size_t first = 0, i = 0; fqsi_next_band(&bands);)
        for (size_t line = 0; line < bands.height; line++) {
            const bool is_own = rows == block.rows || i - top < block.rows; // the first test folds in a serial fill
            fqsi_skip_random_words(base, planes, is_own ? left / 64 : words - after, &state);
            for (size_t col = 0; is_own && col < block.cols; col += 64) {
                fqsi_random_word(base, planes, &state);
                for (unsigned d = 0; d < base->planes; d++)
                    fqsi_merge_bits(&fqsi_block_row(&block, first + d, i - top)[col / 64], planes[d],
                                    fqsi_low_bits(block.cols - col));
            }
            fqsi_skip_random_words(base, planes, after, &state);
            i = i + 1 < rows ? i + 1 : 0;
            first += i == 0 ? base->planes : 0;
        }
    return fqsi_progress_status(&bands.progress);
}

FQSI_CHECKED fqs_status fqsi_fill_at_random(const fqs_mat *m, uint64_t seed, const fqs_ring *reporting) {
    return fqsi_fill_part_at_random(m, 0, 0, m->rows, m->cols, seed, reporting);
}

/// Fills m with uniform entries that depend only on the seed, the ring and the shape. Not for cryptography.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mat_random(fqs_mat *m, uint64_t seed) {
    return fqsi_is_matrix(m) ? fqsi_fill_at_random(m, seed, m->ring) : FQS_ERR_ARGUMENT;
}

// Entry by entry, an output may be its input, but may not overlap it at an offset.
static inline bool fqsi_overlap_at_offset(const fqs_mat *out, const fqs_mat *in) {
    return out->words != in->words && fqsi_overlap(out, in);
}

/// Copies the entries of a matrix of the same shape.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_mat_copy(fqs_mat *to, const fqs_mat *from) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_alike(to, from, from));
    FQSI_TRY(fqsi_stage(&staged, to, fqsi_overlap_at_offset(to, from)));
    fqsi_assign(&staged, from);
    return fqsi_deliver(to, &staged, FQS_OK);
}

/// Whether two matrices have the same ring, shape and entries.
static inline bool fqs_mat_equal(const fqs_mat *a, const fqs_mat *b) {
    if (fqsi_check_alike(a, b, b) != FQS_OK)
        return false;
    const fqsi_block x = fqsi_block_of(a), y = fqsi_block_of(b);
    return fqsi_block_equal(&x, &y, a->ring->planes);
}

/// Whether m is a matrix with no nonzero entry.
static inline bool fqs_mat_is_zero(const fqs_mat *m) {
    if (!fqsi_is_matrix(m))
        return false;
    const fqsi_block block = fqsi_block_of(m);
    return fqsi_block_equal(&block, NULL, m->ring->planes);
}

#endif
