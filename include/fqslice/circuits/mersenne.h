// Template: GF(2^n - 1) in n bits of plain binary, for GF(7), GF(31) and GF(127). See slice.h.
// As 2^n = 1, the carry out of the top plane comes round to the bottom. All ones is a second encoding of zero.
#include "ripple.h"

#ifdef FQSI_LOGIC3
#define FQSI_LOOKUP_GATES (2 * FQSI_PLANES)
#else
#define FQSI_LOOKUP_GATES (5 * FQSI_PLANES)
#endif

// This cannot carry again: no sum that started without a carry has both a carry and all ones.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(settle)(FQSI_SLICE sum, FQSI_VECTOR carry) {
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        sum.plane[d] = FQSI_TIER(half_add)(sum.plane[d], &carry);
    return sum;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(add)(FQSI_SLICE x, FQSI_SLICE y) {
#ifdef FQSI_LOGIC3
    // Cheaper with three inputs: find the end-around carry first, one majority gate a plane, and add with it.
    FQSI_VECTOR carry = x.plane[0] & y.plane[0];
    FQSI_UNROLL
    for (int d = 1; d < FQSI_PLANES; d++)
        carry = FQSI_LOGIC3(carry, x.plane[d], y.plane[d], 0xe8);
    return FQSI_OWN(ripple)(x, y, &carry);
#else
    FQSI_VECTOR carry = FQSI_TIER(zero)();
    const FQSI_SLICE sum = FQSI_OWN(ripple)(x, y, &carry);
    return FQSI_OWN(settle)(sum, carry);
#endif
}

// 2^count x: a rotation of the planes.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(rotate)(const FQSI_SLICE *x, int count) {
    FQSI_SLICE r;
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        r.plane[d] = x->plane[(d + FQSI_PLANES - count) % FQSI_PLANES];
    return r;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(double)(FQSI_SLICE x) {
    return FQSI_OWN(rotate)(&x, 1);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(neg)(FQSI_SLICE x) {
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = ~x.plane[d];
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(sub)(FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OP(add)(x, FQSI_OP(neg)(y));
}

// The paper prints "or" for this "and".
FQSI_CIRCUIT FQSI_SLICE FQSI_OP(reduce)(FQSI_SLICE x) {
    FQSI_VECTOR all_ones = x.plane[0];
    FQSI_UNROLL
    for (int d = 1; d < FQSI_PLANES; d++)
        all_ones &= x.plane[d];
    return FQSI_OWN(where)(x, ~all_ones);
}

#include "horner.h"

// The carry out of one addition waits to be the carry into the next, so a term costs one full adder a plane.
FQSI_CIRCUIT void FQSI_OWN(accumulate)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d) {
    *sum = FQSI_OWN(ripple)(*sum, FQSI_OWN(rotate)(term, d), carry);
}
