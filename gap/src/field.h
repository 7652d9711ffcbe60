// A field, with the tables between GAP's elements and the library's numbers for them.
#ifndef FQSLICE_FIELD_H
#define FQSLICE_FIELD_H

#include "kernel.h"

typedef struct field {
    UInt order;
    FF id; // GAP's
    fqs_ring *ring;
    Obj threads; // the setting that the ring has

    // Only a field that GAP compresses has these. GAP's library keeps the types alive.
    Obj row_types[2][2]; // by whether a row is locked, and whether it is mutable
    Obj matrix_types[2]; // by whether a matrix is mutable

    // From GF(3) to GF(256), a compressed row has as many entries in a byte as fit.
    size_t per_byte;
    uint8_t numbers_in_byte[256][8];
    uint8_t byte_of_numbers[256]; // by the sum of number j times order^j

    // GAP's value of an element is 0, or 1 + its logarithm.
    uint16_t *value_of_number;
    uint16_t number_of_value[];
} field;

// An order that GAP code has given, or 0 if it is not that of one of the library's fields.
static inline UInt field_of_order(Obj order) {
    const bool is_small = IS_POS_INTOBJ(order) && INT_INTOBJ(order) <= LARGEST_FIELD;
    return is_small && FiniteFieldBySize((UInt)INT_INTOBJ(order)) != 0 ? (UInt)INT_INTOBJ(order) : 0;
}

// Lends out a field for one job alone, since a job in GAP's break loop may run while another waits. This may run GAP
// code, and so must come before the job holds any memory.
fqs_status borrow_field(field **borrowed, UInt order);

void return_field(field *borrowed);

// The element with this number.
static inline Obj element_of(const field *k, uint32_t number) {
    return NEW_FFE(k->id, k->value_of_number[number]);
}

#endif
