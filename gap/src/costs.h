// Whether an operation is faster here, with its conversions, than in GAP.
#ifndef FQSLICE_COSTS_H
#define FQSLICE_COSTS_H

#include "operand.h"

typedef enum {
    PRODUCT,
    INVERSE,
    RANK,
    DETERMINANT,
    NULLSPACE,
    TRIANGULIZED_NULLSPACE,
    TRIANGULIZED,
    BASE,
    SEMI_ECHELON,
    IN_PLACE,
    SEMI_ECHELON_IN_PLACE,
    SOLUTION,
    CHARACTERISTIC_POLYNOMIAL,
    MINIMAL_POLYNOMIAL,
    SPIN,
    ACTIONS,
    OPERATIONS
} gap_operation;

// A first test, by the number of rows alone. GAP takes a tenth of a microsecond for some calls, so it must be quick.
bool is_too_small(gap_operation operation, Obj matrix);

// This also decides for powers and the values of polynomials, which are made of such products.
bool product_pays(const operand *left, const operand *right);

// For the operations on one matrix. Returns false if the matrix is better left to GAP.
bool outline_if_it_pays(operand *a, gap_operation operation, Obj matrix);

// Whether a matrix is so large that little is lost if we eliminate it and must then leave the same job to GAP.
bool can_afford_to_repeat(const operand *a);

// For the MeatAxe's operations, which take vectors and the generators of a module over the field of this order.
bool module_pays(gap_operation operation, UInt order, const operand *generator, const operand *vectors);

// For the MeatAxe's whole algorithms, on modules of these dimensions.
bool splitting_pays(UInt order, size_t dimension);
bool homomorphisms_pay(UInt order, size_t from, size_t to);

#endif
