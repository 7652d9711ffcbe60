// To and from bit planes in other libraries' memory. docs/rings.md says what each plane holds.
#ifndef FQSI_MATRIX_PLANES_H
#define FQSI_MATRIX_PLANES_H

#include "convert.h"
#include "entries.h"

/// Which end of a byte holds the first of its eight columns, as in numpy.packbits.
typedef enum {
    FQS_BITS_BIG,   ///< The most significant bit: NumPy's default.
    FQS_BITS_LITTLE ///< The least significant bit.
} fqs_bit_order;

// Whether every entry is an element's canonical encoding.
static inline bool fqsi_is_canonical(const fqs_ring *ring, const fqsi_block *block) {
    const fqsi_base *const base = &ring->base;
    uint64_t wrong = 0;
    for (unsigned plane = 0; plane < ring->planes && base->order % 2 == 1 && block->cols > 0; plane += base->planes)
        for (size_t i = 0; i < block->rows; i++) {
            const uint64_t *word = fqsi_block_row(block, plane, i);
            for (size_t col = 0; col < block->cols; col += 64, word++)
                wrong |= fqsi_low_bits(block->cols - col) &
                         (base->unit_sign ? word[block->plane_stride] & ~*word
                                          : fqsi_too_large(base, word, block->plane_stride));
        }
    return wrong == 0;
}

// `unit` is the number of columns in an item of the array.
static inline fqs_status fqsi_check_planes(const fqs_mat *m, const void *array, size_t stride, size_t plane_stride,
                                           size_t unit) {
    const size_t row_length = m ? fqsi_ceil_div(m->cols, unit) : 0;
    FQSI_TRY(fqsi_check_array(m, array, stride, row_length));
    if (m->ring->planes == 1 || fqsi_mat_is_empty(m))
        return FQS_OK;
    if (plane_stride < row_length)
        return FQS_ERR_SHAPE;
    return fqsi_size_mul(plane_stride, m->ring->planes - 1) > (size_t)PTRDIFF_MAX ? FQS_ERR_OVERFLOW : FQS_OK;
}

/// Sets m from bit planes laid out as in M4RI: column j of row i of plane d is bit j % 64 of
/// words[d * plane_stride + i * stride + j / 64]. Bits past the last column are ignored.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for a stride, FQS_ERR_RANGE for bits that are no
/// element's canonical encoding.
FQSI_CHECKED fqs_status fqs_mat_from_planes(fqs_mat *m, const uint64_t *words, size_t stride, size_t plane_stride) {
    FQSI_TRY(fqsi_check_planes(m, words, stride, plane_stride, 64));
    const fqsi_block to = fqsi_block_of(m), from = {(uint64_t *)words, m->rows, m->cols, stride, plane_stride};
    if (!fqsi_is_canonical(m->ring, &from))
        return FQS_ERR_RANGE;
    fqsi_block_assign(&to, &from, m->ring->planes);
    return FQS_OK;
}

/// Writes m as fqs_mat_from_planes reads it. Bits past the last column of a word become zero.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_SHAPE or FQS_ERR_OVERFLOW for a stride.
FQSI_CHECKED fqs_status fqs_mat_to_planes(uint64_t *words, size_t stride, size_t plane_stride, const fqs_mat *m) {
    FQSI_TRY(fqsi_check_planes(m, words, stride, plane_stride, 64));
    const fqsi_block from = fqsi_block_of(m), to = {words, m->rows, m->cols, stride, plane_stride};
    fqsi_block_clear_ends(&to, m->ring->planes);
    fqsi_block_assign(&to, &from, m->ring->planes);
    return FQS_OK;
}

// Between our order of bits and the given one, within each byte.
static inline uint64_t fqsi_order_bits(uint64_t word, fqs_bit_order order) {
    return order == FQS_BITS_BIG ? fqsi_reverse_each_byte(word) : word;
}

static inline fqs_status fqsi_check_packbits(const fqs_mat *m, const uint8_t *bytes, size_t stride, size_t plane_stride,
                                             fqs_bit_order order) {
    return order == FQS_BITS_BIG || order == FQS_BITS_LITTLE ? fqsi_check_planes(m, bytes, stride, plane_stride, 8)
                                                             : FQS_ERR_ARGUMENT;
}

/// Sets m from bit planes as numpy.packbits(planes, axis=-1) gives them. Strides are in bytes.
/// Errors: those of fqs_mat_from_planes, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_mat_from_packbits(fqs_mat *m, const uint8_t *bytes, size_t stride, size_t plane_stride,
                                              fqs_bit_order order) {
    fqs_mat staged;
    FQSI_TRY(fqsi_check_packbits(m, bytes, stride, plane_stride, order));
    FQSI_TRY(fqsi_stage(&staged, m, m->ring->base.order % 2 == 1)); // only odd orders have bits that can be wrong
    const fqsi_block to = fqsi_block_of(&staged);
    for (unsigned d = 0; d < m->ring->planes && m->cols > 0; d++)
        for (size_t i = 0; i < m->rows; i++)
            for (size_t col = 0; col < m->cols; col += 64) {
                uint64_t word = 0;
                memcpy(&word, bytes + d * plane_stride + i * stride + col / 8, fqsi_min(8, (m->cols - col + 7) / 8));
                fqsi_merge_bits(&fqsi_block_row(&to, d, i)[col / 64], fqsi_order_bits(fqsi_little_endian(word), order),
                                fqsi_low_bits(m->cols - col));
            }
    return fqsi_deliver(m, &staged, fqsi_is_canonical(m->ring, &to) ? FQS_OK : FQS_ERR_RANGE);
}

/// Writes m as fqs_mat_from_packbits reads it. Bits past the last column of a byte become zero.
/// Errors: those of fqs_mat_to_planes.
FQSI_CHECKED fqs_status fqs_mat_to_packbits(uint8_t *bytes, size_t stride, size_t plane_stride, const fqs_mat *m,
                                            fqs_bit_order order) {
    FQSI_TRY(fqsi_check_packbits(m, bytes, stride, plane_stride, order));
    const fqsi_block from = fqsi_block_of(m);
    for (unsigned d = 0; d < m->ring->planes && m->cols > 0; d++)
        for (size_t i = 0; i < m->rows; i++)
            for (size_t col = 0; col < m->cols; col += 64) {
                const uint64_t bits = fqsi_block_row(&from, d, i)[col / 64] & fqsi_low_bits(m->cols - col);
                const uint64_t word = fqsi_little_endian(fqsi_order_bits(bits, order));
                memcpy(bytes + d * plane_stride + i * stride + col / 8, &word, fqsi_min(8, (m->cols - col + 7) / 8));
            }
    return FQS_OK;
}

#endif
