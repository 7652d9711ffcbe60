// Unpacked rows over a whole field. On a few rows, arithmetic on integers beats the planes' many small steps.
#ifndef FQSI_KERNELS_UNPACKED_ROWS_H
#define FQSI_KERNELS_UNPACKED_ROWS_H

#include "../base_ring.h"

// The integers in an entry.
static inline size_t fqsi_unpacked_digits(const fqsi_base *base) {
    return base->order == 2 ? 1 : base->whole.degree;
}

static inline fqsi_unpacked fqsi_unpacked_over(void *memory, const fqsi_base *base, size_t rows, size_t cols) {
    const size_t size = base->order == 2 && base->whole.degree <= 8 ? 1 : 2, segment = fqsi_round_up(cols, 64) * size;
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

// Converts the block's entries, one way or the other.
static inline void fqsi_convert_rows(const fqsi_base *base, const fqsi_unpacked *rows, const fqsi_block *block,
                                     bool unpack) {
    const unsigned planes = base->order == 2 ? base->whole.degree : base->planes;
    fqsi_unpacked digit = *rows;
    for (size_t i = 0; i < fqsi_unpacked_digits(base); i++, digit.entries += digit.segment) {
        const fqsi_block coefficient = fqsi_block_from_plane(block, i * planes);
        if (unpack)
            base->unpacked->unpack(&digit, &coefficient, planes, base->unit_sign);
        else
            base->unpacked->pack(&coefficient, planes, base->unit_sign, &digit);
    }
}

static inline void fqsi_unpack_rows(const fqsi_base *base, const fqsi_unpacked *to, const fqsi_block *from) {
    fqsi_convert_rows(base, to, from, true);
}

static inline void fqsi_pack_rows(const fqsi_base *base, const fqsi_block *to, const fqsi_unpacked *from) {
    fqsi_convert_rows(base, from, to, false);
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
