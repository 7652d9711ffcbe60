// Template: GF(2). See slice.h.
#include "unique.h"

#define FQSI_LOOKUP_GATES 1

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(add)(FQSI_SLICE x, FQSI_SLICE y) {
    x.plane[0] ^= y.plane[0];
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(sub)(FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OP(add)(x, y);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(neg)(FQSI_SLICE x) {
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(double)(FQSI_SLICE x) {
    return FQSI_OP(add)(x, x);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(mul)(FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OWN(where)(x, y.plane[0]);
}

FQSI_CIRCUIT void FQSI_OWN(accumulate)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d) {
    (void)carry, (void)d;
    *sum = FQSI_OP(add)(*sum, *term);
}
