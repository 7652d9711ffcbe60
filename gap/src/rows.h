// Between one of GAP's rows and a row of a buffer.
#ifndef FQSLICE_ROWS_H
#define FQSLICE_ROWS_H

#include "field.h"
#include "operand.h"

// How a buffer holds a row.
typedef enum {
    BITS,   // as GAP compresses it over GF(2)
    BYTES,  // a number in each byte, for the other compressed rows
    NUMBERS // a number in 32 bits, for any row
} row_layout;

static inline row_layout layout_for(const field *k, bool is_compressed) {
    if (!is_compressed)
        return NUMBERS;
    return k->order == 2 ? BITS : BYTES;
}

size_t buffered_row_bytes(row_layout layout, size_t cols);

// Returns false if an entry lies outside the field.
bool read_row(void *buffered, row_layout layout, const field *k, const operand *a, Obj row);

// The buffer must be zero past the last entry. NUMBERS give a plain list, which is never locked.
Obj new_row(const void *buffered, row_layout layout, const field *k, size_t cols, bool is_mutable, bool is_locked);

#endif
