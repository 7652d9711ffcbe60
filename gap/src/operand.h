// Looking at one of GAP's matrices without converting it.
#ifndef FQSLICE_OPERAND_H
#define FQSLICE_OPERAND_H

#include "kernel.h"

// lib/solutions.gi knows these by their numbers.
typedef enum {
    COMPRESSED_MATRIX, // a positional object with compressed rows
    COMPRESSED_ROWS,   // a plain list of compressed rows
    PLAIN_ROWS         // a plain list of plain lists
} storage;

// A matrix as its first row shows it. The other rows are checked as they are read.
typedef struct operand {
    Obj matrix;
    storage storage;
    size_t rows, cols;
    UInt stored_order; // of the field that the rows are compressed over, or 0
    Obj byte_info;     // GAP's tables for that field, unless it is GF(2)
    Obj row_type;      // that of the first row, if it is compressed
    bool is_mutable, has_mutable_rows;
} operand;

// The number of rows, or 0 for what cannot be a matrix. Small matrices are turned away by this alone, which is quick.
static inline size_t count_rows(Obj matrix) {
    if (IS_PLIST(matrix))
        return (size_t)LEN_PLIST(matrix);
    const bool has_length = TNUM_OBJ(matrix) == T_POSOBJ && SIZE_OBJ(matrix) >= SIZE_PLEN_GF2MAT(0);
    return has_length && IS_POS_INTOBJ(CONST_ADDR_OBJ(matrix)[1]) ? (size_t)LEN_GF2MAT(matrix) : 0;
}

// Returns false if the matrix is empty, or is stored in some other way.
bool outline(operand *a, Obj matrix);

// Row i, counted from 0. It is NULL unless it has the first row's length and representation.
Obj row_of(const operand *a, size_t i);

// Entry j of such a row. In a plain row it may be any object, or NULL.
static inline Obj entry_of(const operand *a, Obj row, size_t j) {
    if (a->stored_order == 0)
        return ELM_PLIST(row, (Int)j + 1);
    if (a->stored_order == 2)
        return NEW_FFE(GF2_ID, CONST_BLOCKS_GF2VEC(row)[j / 64] >> j % 64 & 1);
    const size_t per_byte = ELS_BYTE_FIELDINFO_8BIT(a->byte_info);
    const size_t byte = CONST_BYTES_VEC8BIT(row)[j / per_byte];
    return FFE_FELT_FIELDINFO_8BIT(a->byte_info, GETELT_FIELDINFO_8BIT(a->byte_info)[256 * (j % per_byte) + byte]);
}

// The order of the smallest field that holds an element.
UInt field_of_element(Obj element);

// The order of the smallest field that holds the entries, or 0 if the library has no such field.
UInt smallest_field(const operand *a);

// The same for the fields that GAP stores the entries in, which may be larger.
UInt stored_field(const operand *a);

// The field that is quickest to work in.
static inline UInt working_field(const operand *a) {
    return a->stored_order ? a->stored_order : smallest_field(a);
}

// The order of the smallest field that holds both of these, or 0 as above. Either may be 0.
UInt common_field(UInt order, UInt other);

#endif
