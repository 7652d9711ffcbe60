// To and from arrays with one integer an entry.
//
// The kernels slice bytes. An element that is not simply a byte of its planes' bits is cut into limbs that are:
// its coefficients over an extension of an odd prime, and otherwise bytes.
#ifndef FQSI_MATRIX_CONVERT_H
#define FQSI_MATRIX_CONVERT_H

#include "matrix.h"

enum { FQSI_RUN = 256 }; // entries cut into limbs at a time; a constant, so that compilers vectorise the loops

static inline bool fqsi_has_byte_limbs(const fqs_ring *ring) {
    return ring->algebra.radix == 2 || ring->algebra.radix > 256;
}

static inline unsigned fqsi_limb_planes(const fqs_ring *ring) {
    return fqsi_has_byte_limbs(ring) ? (unsigned)fqsi_min(ring->planes, 8) : ring->base.planes;
}

static inline uint32_t fqsi_limb_radix(const fqs_ring *ring) {
    return fqsi_has_byte_limbs(ring) ? 256 : ring->algebra.radix;
}

static inline bool fqsi_has_one_limb(const fqs_ring *ring) {
    return fqsi_limb_planes(ring) == ring->planes;
}

// The limb that starts at this plane.
static inline void fqsi_limb_from_bytes(const fqs_mat *m, unsigned plane, const uint8_t *bytes, size_t stride) {
    const fqsi_block block = fqsi_block_of(m), limb = fqsi_block_from_plane(&block, plane);
    const unsigned planes = (unsigned)fqsi_min(fqsi_limb_planes(m->ring), m->ring->planes - plane);
    m->ring->base.basics->from_bytes(&limb, planes, m->ring->base.unit_sign, bytes, stride);
}

static inline void fqsi_limb_to_bytes(uint8_t *bytes, size_t stride, const fqs_mat *m, unsigned plane) {
    const fqsi_block block = fqsi_block_of(m), limb = fqsi_block_from_plane(&block, plane);
    const unsigned planes = (unsigned)fqsi_min(fqsi_limb_planes(m->ring), m->ring->planes - plane);
    m->ring->base.basics->to_bytes(bytes, stride, &limb, planes, m->ring->base.weights);
}

// Up to FQSI_RUN entries of a row, from a column that is a multiple of 64.
static inline fqs_mat fqsi_run_in_row(const fqs_mat *m, size_t row, size_t col) {
    return fqsi_view(m, row, col, 1, fqsi_min(m->cols - col, FQSI_RUN));
}

// Short rows share a run, since cutting one into limbs takes as long however few entries it has.
static inline size_t fqsi_rows_in_run(const fqs_mat *m) {
    return m->cols < FQSI_RUN ? FQSI_RUN / m->cols : 1;
}

static inline fqs_mat fqsi_run_at(const fqs_mat *m, size_t row, size_t col) {
    return fqsi_view(m, row, col, fqsi_min(m->rows - row, fqsi_rows_in_run(m)), fqsi_min(m->cols - col, FQSI_RUN));
}

// Sets a run from its values, row after row. Destroys them.
static inline void fqsi_set_run(const fqs_mat *run, uint32_t values[FQSI_RUN]) {
    const fqs_ring *const ring = run->ring;
    const uint32_t radix = fqsi_limb_radix(ring), reciprocal = UINT32_MAX / radix + 1; // exact below 2^16
    uint8_t limbs[FQSI_RUN];
    unsigned plane = 0;
    for (; plane + fqsi_limb_planes(ring) < ring->planes; plane += fqsi_limb_planes(ring)) {
        for (size_t j = 0; j < FQSI_RUN; j++) {
            const uint32_t quotient = (uint32_t)(((uint64_t)values[j] * reciprocal) >> 32);
            limbs[j] = (uint8_t)(values[j] - quotient * radix);
            values[j] = quotient;
        }
        fqsi_limb_from_bytes(run, plane, limbs, run->cols);
    }
    for (size_t j = 0; j < FQSI_RUN; j++)
        limbs[j] = (uint8_t)values[j];
    fqsi_limb_from_bytes(run, plane, limbs, run->cols);
}

static inline void fqsi_get_run(uint32_t values[FQSI_RUN], const fqs_mat *run) {
    uint8_t limbs[FQSI_RUN] = {0};
    uint16_t place = 1;
    memset(values, 0, FQSI_RUN * sizeof *values);
    for (unsigned plane = 0; plane < run->ring->planes; plane += fqsi_limb_planes(run->ring)) {
        fqsi_limb_to_bytes(limbs, run->cols, run, plane);
        for (size_t j = 0; j < FQSI_RUN; j++)
            values[j] += (uint16_t)(limbs[j] * place);
        place = (uint16_t)(place * fqsi_limb_radix(run->ring));
    }
}

static inline fqs_status fqsi_check_array(const fqs_mat *m, const void *entries, size_t stride, size_t row_length) {
    if (!fqsi_is_matrix(m) || (!entries && !fqsi_mat_is_empty(m)))
        return FQS_ERR_ARGUMENT;
    if (m->rows <= 1 || m->cols == 0)
        return FQS_OK;
    if (stride < row_length)
        return FQS_ERR_SHAPE;
    return fqsi_size_mul(m->rows - 1, stride) > (size_t)PTRDIFF_MAX ? FQS_ERR_OVERFLOW : FQS_OK;
}

// Writes unsigned integers of `size` bytes, which is 1, 2 or 4.
FQSI_ALWAYS_INLINE fqs_status fqsi_to_array(void *entries, size_t size, size_t stride, const fqs_mat *m) {
    FQSI_TRY(fqsi_check_array(m, entries, stride, m ? m->cols : 0));
    uint32_t values[FQSI_RUN];
    uint16_t halves[FQSI_RUN];
    uint8_t bytes[FQSI_RUN];
    const void *const narrowed = size == 1 ? (void *)bytes : size == 2 ? (void *)halves : (void *)values;
    for (size_t top = 0; top < m->rows && m->cols > 0; top += fqsi_rows_in_run(m))
        for (size_t col = 0; col < m->cols; col += FQSI_RUN) {
            const fqs_mat run = fqsi_run_at(m, top, col);
            fqsi_get_run(values, &run);
            for (size_t j = 0; size == 2 && j < FQSI_RUN; j++)
                halves[j] = (uint16_t)values[j];
            for (size_t j = 0; size == 1 && j < FQSI_RUN; j++)
                bytes[j] = (uint8_t)values[j];
            for (size_t i = 0; i < run.rows; i++)
                memcpy((char *)entries + ((top + i) * stride + col) * size,
                       (const char *)narrowed + i * run.cols * size, run.cols * size);
        }
    return FQS_OK;
}

// Reads elements of `size` bytes, which is 1 or 4.
FQSI_ALWAYS_INLINE fqs_status fqsi_from_array(const fqs_mat *m, const void *entries, size_t size, size_t stride) {
    uint32_t values[FQSI_RUN] = {0};
    uint8_t bytes[FQSI_RUN] = {0};
    for (size_t top = 0; top < m->rows && m->cols > 0; top += fqsi_rows_in_run(m))
        for (size_t col = 0; col < m->cols; col += FQSI_RUN) {
            const fqs_mat run = fqsi_run_at(m, top, col);
            for (size_t i = 0; i < run.rows; i++)
                memcpy((size == 1 ? (char *)bytes : (char *)values) + i * run.cols * size,
                       (const char *)entries + ((top + i) * stride + col) * size, run.cols * size);
            for (size_t j = 0; size == 1 && j < FQSI_RUN; j++)
                values[j] = bytes[j];
            fqsi_set_run(&run, values);
        }
    return FQS_OK;
}

/// Sets m from row-major bytes, whose rows start `stride` entries apart.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for the stride, FQS_ERR_RANGE for an entry.
FQSI_CHECKED fqs_status fqs_mat_from_u8(fqs_mat *m, const uint8_t *entries, size_t stride) {
    FQSI_TRY(fqsi_check_array(m, entries, stride, m ? m->cols : 0));
    if (fqsi_mat_is_empty(m))
        return FQS_OK;
    for (size_t i = 0; m->ring->algebra.order < 256 && i < m->rows; i++)
        if (!m->ring->base.basics->bytes_at_most(entries + i * stride, m->cols, (uint8_t)(m->ring->algebra.order - 1)))
            return FQS_ERR_RANGE;
    if (fqsi_has_one_limb(m->ring)) {
        fqsi_limb_from_bytes(m, 0, entries, stride);
        return FQS_OK;
    }
    return fqsi_from_array(m, entries, sizeof *entries, stride);
}

/// Writes m as row-major bytes, whose rows start `stride` entries apart.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for the stride, FQS_ERR_RANGE if the ring has more
/// than 256 elements.
FQSI_CHECKED fqs_status fqs_mat_to_u8(uint8_t *entries, size_t stride, const fqs_mat *m) {
    FQSI_TRY(fqsi_check_array(m, entries, stride, m ? m->cols : 0));
    if (m->ring->algebra.order > 256)
        return FQS_ERR_RANGE;
    if (fqsi_mat_is_empty(m))
        return FQS_OK;
    if (!fqsi_has_one_limb(m->ring))
        return fqsi_to_array(entries, sizeof *entries, stride, m);
    fqsi_limb_to_bytes(entries, stride, m, 0);
    return FQS_OK;
}

static inline bool fqsi_all_below(const uint32_t *values, size_t count, uint32_t limit) {
    uint32_t any = 0;
    size_t j = 0;
    for (; j + 64 <= count; j += 64)
        for (size_t t = 0; t < 64; t++)
            any |= values[j + t] >= limit;
    for (; j < count; j++)
        any |= values[j] >= limit;
    return any == 0;
}

/// As fqs_mat_from_u8, for 32-bit entries.
/// Errors: those of fqs_mat_from_u8.
FQSI_CHECKED fqs_status fqs_mat_from_u32(fqs_mat *m, const uint32_t *entries, size_t stride) {
    FQSI_TRY(fqsi_check_array(m, entries, stride, m ? m->cols : 0));
    for (size_t i = 0; i < m->rows && m->cols > 0; i++)
        if (!fqsi_all_below(entries + i * stride, m->cols, m->ring->algebra.order))
            return FQS_ERR_RANGE;
    return fqsi_from_array(m, entries, sizeof *entries, stride);
}

/// As fqs_mat_to_u8, for 16-bit entries and any ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for the stride.
FQSI_CHECKED fqs_status fqs_mat_to_u16(uint16_t *entries, size_t stride, const fqs_mat *m) {
    return fqsi_to_array(entries, sizeof *entries, stride, m);
}

/// As fqs_mat_to_u8, for 32-bit entries and any ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for the stride.
FQSI_CHECKED fqs_status fqs_mat_to_u32(uint32_t *entries, size_t stride, const fqs_mat *m) {
    return fqsi_to_array(entries, sizeof *entries, stride, m);
}

#endif
