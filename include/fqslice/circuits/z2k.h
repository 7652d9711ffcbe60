// Template: Z/2^k in k bits of plain binary, for k from 2 to 8. See slice.h. The last carry is dropped.
#include "unique.h"

#ifdef FQSI_LOGIC3
#define FQSI_LOOKUP_GATES FQSI_PLANES
#else
#define FQSI_LOOKUP_GATES (2 * FQSI_PLANES)
#endif

// x + 2^shift y. The planes below the shift cost nothing.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(add_shifted)(FQSI_SLICE x, const FQSI_SLICE *y, int shift) {
    FQSI_VECTOR carry = FQSI_TIER(zero)();
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        if (d >= shift)
            x.plane[d] = FQSI_TIER(full_add)(x.plane[d], y->plane[d - shift], &carry);
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(add)(FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OWN(add_shifted)(x, &y, 0);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(sub)(FQSI_SLICE x, FQSI_SLICE y) {
    FQSI_VECTOR borrow = FQSI_TIER(zero)();
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        x.plane[d] = FQSI_TIER(full_sub)(x.plane[d], y.plane[d], &borrow);
    return x;
}

// Flips every bit above the lowest set one.
FQSI_CIRCUIT FQSI_SLICE FQSI_OP(neg)(FQSI_SLICE x) {
    FQSI_VECTOR any_below = x.plane[0];
    FQSI_UNROLL
    for (int d = 1; d < FQSI_PLANES; d++) {
        x.plane[d] ^= any_below;
        any_below |= x.plane[d];
    }
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(double)(FQSI_SLICE x) {
    FQSI_UNROLL
    for (int d = FQSI_PLANES - 1; d > 0; d--)
        x.plane[d] = x.plane[d - 1];
    x.plane[0] = FQSI_TIER(zero)();
    return x;
}

#include "horner.h"

FQSI_CIRCUIT void FQSI_OWN(accumulate)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d) {
    (void)carry;
    *sum = FQSI_OWN(add_shifted)(*sum, term, d);
}
