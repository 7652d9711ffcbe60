// The functions that GAP calls. Each returns TRY_NEXT_METHOD if its arguments are better left to GAP's own method.
#ifndef FQSLICE_FUNCTIONS_H
#define FQSLICE_FUNCTIONS_H

#include "kernel.h"

// arithmetic.c
Obj product(Obj self, Obj left, Obj right);
Obj power(Obj self, Obj matrix, Obj exponent);
Obj inverse_mutable(Obj self, Obj matrix);
Obj inverse_immutable(Obj self, Obj matrix);
Obj inverse_same_mutability(Obj self, Obj matrix);

// elimination.c
Obj rank(Obj self, Obj matrix);
Obj determinant(Obj self, Obj matrix);
Obj nullspace(Obj self, Obj matrix);
Obj triangulized_nullspace(Obj self, Obj matrix);
Obj triangulized(Obj self, Obj matrix);
Obj base(Obj self, Obj matrix);
Obj semi_echelon(Obj self, Obj matrix);

// in_place.c: `triangulize` returns nothing.
Obj rank_destructive(Obj self, Obj matrix);
Obj determinant_destructive(Obj self, Obj matrix);
Obj nullspace_destructive(Obj self, Obj matrix);
Obj semi_echelon_destructive(Obj self, Obj matrix);
Obj transformation_destructive(Obj self, Obj matrix);
Obj triangulize(Obj self, Obj matrix);

// systems.c
Obj solution(Obj self, Obj matrix, Obj vector);

// polynomials.c: coefficients start with the constant, and `evaluate` takes them as a matrix of one row.
Obj evaluate(Obj self, Obj coefficients, Obj matrix, Obj identity);
Obj characteristic_polynomial(Obj self, Obj order, Obj matrix);
Obj minimal_polynomial(Obj self, Obj order, Obj matrix);

// meataxe.c
Obj split(Obj self, Obj order, Obj generators, Obj seed, Obj wants_factors);
Obj homomorphisms(Obj self, Obj order, Obj from, Obj to);

// submodules.c
Obj spin(Obj self, Obj order, Obj vectors, Obj generators);
Obj actions(Obj self, Obj order, Obj basis, Obj generators, Obj wanted);

// codes.c: `checks` is fail unless the code is CSS. The result is fail for a code without words, and false if the
// checks of a CSS code do not commute.
Obj distance(Obj self, Obj order, Obj matrix, Obj checks, Obj report_function);

#endif
