// Unpacked rows over a whole field. On a few rows, arithmetic on integers beats the planes' many small steps.
#ifndef FQSI_KERNELS_UNPACKED_ROWS_H
#define FQSI_KERNELS_UNPACKED_ROWS_H

#include "../base_ring.h"

// The integers in an entry.
static inline size_t fqsi_unpacked_digits(const fqsi_base *base) {
    return base->order == 2 ? 1 : base->whole.degree;
}

// In odd characteristic, whether 16 bits hold a coefficient of a product before it is reduced.
static inline bool fqsi_sums_fit(const fqsi_base *base) {
    return base->whole.degree * (base->order - 1) * (base->order - 1) < 65536;
}

// An integer is a byte where the ring has kernels on bytes, and for any field of characteristic 2 that fits one.
static inline fqsi_unpacked fqsi_unpacked_over(void *memory, const fqsi_base *base, size_t rows, size_t cols) {
    const size_t size = base->bytes || (base->order == 2 && base->whole.degree <= 8) ? 1 : 2;
    const size_t segment = fqsi_round_up(cols, 64) * size;
    return FQSI_MAKE(fqsi_unpacked, (uint8_t *)memory, rows, cols, size, segment, segment * fqsi_unpacked_digits(base));
}

static inline size_t fqsi_unpacked_bytes(const fqsi_base *base, size_t rows, size_t cols) {
    return rows * fqsi_unpacked_over(NULL, base, rows, cols).pitch;
}

static inline fqsi_unpacked fqsi_unpacked_part(const fqsi_unpacked *whole, size_t row, size_t col, size_t rows,
                                               size_t cols) {
    return FQSI_MAKE(fqsi_unpacked, whole->entries + row * whole->pitch + col * whole->size, rows, cols, whole->size,
                     whole->segment, whole->pitch);
}

// Converts the block's entries, one way or the other, a coefficient at a time.
FQSI_NEVER_INLINE void fqsi_convert_digits(const fqsi_base *base, const fqsi_unpacked *rows, const fqsi_block *block,
                                           bool unpack) {
    fqsi_unpacked digit = fqsi_unpacked_part(rows, 0, 0, rows->rows, rows->cols);
    fqsi_block coefficient = {block->words, block->rows, block->cols, block->stride, block->plane_stride};
    for (size_t i = 0; i < base->whole.degree; i++) {
        digit.entries = rows->entries + i * rows->segment;
        coefficient.words = fqsi_block_row(block, i * base->planes, 0);
        if (unpack)
            base->convert.unpack(&digit, &coefficient, base->planes, base->unit_sign);
        else
            base->convert.pack(&coefficient, base->planes, base->unit_sign, &digit);
    }
}

static inline void fqsi_unpack_rows(const fqsi_base *base, const fqsi_unpacked *to, const fqsi_block *from) {
    if (fqsi_unpacked_digits(base) == 1)
        base->convert.unpack(to, from, base->whole.degree * base->planes, base->unit_sign);
    else
        fqsi_convert_digits(base, to, from, true);
}

static inline void fqsi_pack_rows(const fqsi_base *base, const fqsi_block *to, const fqsi_unpacked *from) {
    if (fqsi_unpacked_digits(base) == 1)
        base->convert.pack(to, base->whole.degree * base->planes, base->unit_sign, from);
    else
        fqsi_convert_digits(base, from, to, false);
}

// A column, as add_multiples takes its factors.
static inline void fqsi_unpacked_column(uint16_t *factors, const fqsi_base *base, const fqsi_unpacked *from,
                                        size_t col) {
    const size_t digits = fqsi_unpacked_digits(base), rows = from->rows, pitch = from->pitch;
    const uint8_t *entry = from->entries + col * from->size;
    for (size_t i = 0; from->size == 1 && i < rows; i++)
        factors[i] = entry[i * pitch];
    for (size_t j = 0; from->size == 2 && j < digits; j++, entry += from->segment)
        for (size_t i = 0; i < rows; i++)
            memcpy(&factors[i * digits + j], entry + i * pitch, sizeof *factors);
}

#endif
