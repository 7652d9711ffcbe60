// From integers of any type, in an array with any strides or at coordinates.
#ifndef FQSI_MATRIX_INTEGERS_H
#define FQSI_MATRIX_INTEGERS_H

#include "convert.h"
#include "entries.h"

/// The type of the integers in an array, in this machine's byte order. They need no alignment.
typedef enum {
    FQS_INT8,
    FQS_UINT8,
    FQS_INT16,
    FQS_UINT16,
    FQS_INT32,
    FQS_UINT32,
    FQS_INT64,
    FQS_UINT64
} fqs_integer_type;

static inline size_t fqsi_integer_size(fqs_integer_type type) {
    return (size_t)1 << (type / 2);
}

// In two's complement.
FQSI_ALWAYS_INLINE uint64_t fqsi_load_integer(const char *from, size_t size, bool is_signed) {
    const uint64_t bits = fqsi_unsigned_from((const unsigned char *)from, size, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    const uint64_t sign = (uint64_t)is_signed << (8 * size - 1);
    return (bits ^ sign) - sign;
}

FQSI_ALWAYS_INLINE bool fqsi_load_sized(uint32_t *values, size_t count, uint32_t order, const char *from,
                                        ptrdiff_t stride, size_t size, bool is_signed) {
    bool reduced = false;
    for (size_t j = 0; j < count; j++) {
        uint64_t x = fqsi_load_integer(from + (ptrdiff_t)j * stride, size, is_signed);
        if (x >= order) {
            x = is_signed && x >> 63 ? order - 1 - ~x % order : x % order;
            reduced = true;
        }
        values[j] = (uint32_t)x;
    }
    return reduced;
}

// Loads integers modulo the order. Returns whether any was out of range.
static inline bool fqsi_load_integers(uint32_t *values, size_t count, uint32_t order, const char *from,
                                      ptrdiff_t stride, fqs_integer_type type) {
    const bool is_signed = type % 2 == 0;
    switch (fqsi_integer_size(type)) {
    case 1: return fqsi_load_sized(values, count, order, from, stride, 1, is_signed);
    case 2: return fqsi_load_sized(values, count, order, from, stride, 2, is_signed);
    case 4: return fqsi_load_sized(values, count, order, from, stride, 4, is_signed);
    default: return fqsi_load_sized(values, count, order, from, stride, 8, is_signed);
    }
}

// Over an extension field an integer is an element's number, which no reduction could mend.
static inline fqs_status fqsi_check_integers(const fqs_ring *ring, size_t count, const char *from, ptrdiff_t stride,
                                             fqs_integer_type type) {
    uint32_t values[FQSI_RUN];
    for (size_t j = 0; ring->algebra.degree > 1 && j < count; j += FQSI_RUN)
        if (fqsi_load_integers(values, fqsi_min(count - j, FQSI_RUN), ring->algebra.order, from + (ptrdiff_t)j * stride,
                               stride, type))
            return FQS_ERR_RANGE;
    return FQS_OK;
}

static inline size_t fqsi_span(size_t count, ptrdiff_t stride) {
    return fqsi_size_mul(count - 1, stride < 0 ? 0 - (size_t)stride : (size_t)stride);
}

/// Sets entry (i, j) of m from the integer that is i * row_stride + j * col_stride bytes from `entries`. Strides may
/// be negative or zero. Integers are reduced over a prime field or Z/2^k, and are elements' numbers over an extension.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW for a stride, FQS_ERR_RANGE for an entry over an extension field.
FQSI_CHECKED fqs_status fqs_mat_from_integers(fqs_mat *m, const void *entries, fqs_integer_type type,
                                              ptrdiff_t row_stride, ptrdiff_t col_stride) {
    if (!fqsi_is_matrix(m) || (unsigned)type > FQS_UINT64 || (!entries && !fqsi_mat_is_empty(m)))
        return FQS_ERR_ARGUMENT;
    if (fqsi_mat_is_empty(m))
        return FQS_OK;
    if (fqsi_size_add(fqsi_span(m->rows, row_stride), fqsi_span(m->cols, col_stride)) > (size_t)PTRDIFF_MAX)
        return FQS_ERR_OVERFLOW;
    // Rows of bytes that need no reduction have kernels of their own.
    const uint32_t order = m->ring->algebra.order;
    const bool bytes = type == FQS_UINT8 || (type == FQS_INT8 && (order <= 128 || m->ring->algebra.radix == 256));
    if (bytes && col_stride == 1 && row_stride >= 0 &&
        fqs_mat_from_u8(m, (const uint8_t *)entries, (size_t)row_stride) == FQS_OK)
        return FQS_OK;

    const char *const first = (const char *)entries;
    for (size_t i = 0; i < m->rows; i++)
        FQSI_TRY(fqsi_check_integers(m->ring, m->cols, first + (ptrdiff_t)i * row_stride, col_stride, type));
    uint32_t values[FQSI_RUN] = {0};
    // Where columns are contiguous, going down a run of them finds the next row's integers in the cache.
    const bool downwards = fqsi_span(2, row_stride) < fqsi_span(2, col_stride);
    const size_t band = downwards ? m->rows : 1;
    for (size_t top = 0; top < m->rows; top += band)
        for (size_t col = 0; col < m->cols; col += FQSI_RUN)
            for (size_t i = top; i < top + band; i++) {
                const char *const start = first + (ptrdiff_t)i * row_stride + (ptrdiff_t)col * col_stride;
                const fqs_mat run = fqsi_run_in_row(m, i, col);
                (void)fqsi_load_integers(values, run.cols, order, start, col_stride, type);
                fqsi_set_run(&run, values);
            }
    return FQS_OK;
}

/// Sets m to zero, and adds values[t] to entry (rows[t], cols[t]) for each t below `count`, so that repeats add up.
/// The values are an array of this type, taken as by fqs_mat_from_integers, or all 1 if `values` is NULL.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE for an index, or for a value over an extension field;
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mat_from_coordinates(fqs_mat *m, size_t count, const size_t *rows, const size_t *cols,
                                                 const void *values, fqs_integer_type type) {
    if (!fqsi_is_matrix(m) || (unsigned)type > FQS_UINT64)
        return FQS_ERR_ARGUMENT;
    const size_t size = fqsi_integer_size(type);
    FQSI_TRY(fqsi_check_indices(rows, count, m->rows));
    FQSI_TRY(fqsi_check_indices(cols, count, m->cols));
    FQSI_TRY(fqsi_check_integers(m->ring, values ? count : 0, (const char *)values, (ptrdiff_t)size, type));
    fqsi_assign(m, NULL);
    fqsi_bands bands = fqsi_bands_of_rows(m->ring, count, (size_t)2 * m->ring->planes, 1);
    while (fqsi_next_band(&bands))
        for (size_t t = bands.top; t < bands.top + bands.height; t++) {
            uint32_t value = 1;
            if (values)
                (void)fqsi_load_integers(&value, 1, m->ring->algebra.order, (const char *)values + t * size, 0, type);
            fqsi_add_to_entry(m, rows[t], cols[t], value);
        }
    return fqsi_progress_status(&bands.progress);
}

#endif
