// Template: GF(3). See slice.h. Plane 0 marks units and plane 1 is the sign: 0 = 00, 1 = 10 and -1 = 11.
// The three-input formulas come from docs/examples/formula_search.c.
#include "unique.h"

#ifdef FQSI_LOGIC3
#define FQSI_LOOKUP_GATES 3
#else
#define FQSI_LOOKUP_GATES 6
#endif

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(add)(FQSI_SLICE x, FQSI_SLICE y) {
    const FQSI_VECTOR x0 = x.plane[0], x1 = x.plane[1], y0 = y.plane[0], y1 = y.plane[1];
#ifdef FQSI_LOGIC3
    const FQSI_VECTOR t = FQSI_LOGIC3(y1, x0, x1, 0x94);
    const FQSI_SLICE r = {{FQSI_LOGIC3(x0, y0, t, 0xbc), FQSI_LOGIC3(x1, y0, t, 0x18)}};
#else
    // The paper prints the two results the other way round.
    const FQSI_VECTOR u = x0 ^ y1, v = x1 ^ y0;
    const FQSI_SLICE r = {{(u ^ x1) | (v ^ y1), u & v}};
#endif
    return r;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(sub)(FQSI_SLICE x, FQSI_SLICE y) {
    const FQSI_VECTOR x0 = x.plane[0], x1 = x.plane[1], y0 = y.plane[0], y1 = y.plane[1];
#ifdef FQSI_LOGIC3
    const FQSI_VECTOR t = FQSI_LOGIC3(y1, x0, x1, 0x94);
    const FQSI_SLICE r = {{FQSI_LOGIC3(x0, y0, t, 0x7c), FQSI_LOGIC3(x1, y0, t, 0x14)}};
#else
    const FQSI_VECTOR t = x0 ^ y0;
    const FQSI_SLICE r = {{t | (x1 ^ y1), (t ^ y1) & (y0 ^ x1)}};
#endif
    return r;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(neg)(FQSI_SLICE x) {
    x.plane[1] ^= x.plane[0];
    return x;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(double)(FQSI_SLICE x) {
    return FQSI_OP(neg)(x);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(mul)(FQSI_SLICE x, FQSI_SLICE y) {
    const FQSI_VECTOR unit = x.plane[0] & y.plane[0];
    return FQSI_MAKE(FQSI_SLICE, {unit, unit & (x.plane[1] ^ y.plane[1])});
}

// As -1 = 1 + 1, an element is the sum of its two bits. So the basis {1, 1} serves for the paper's {1, -1}, and
// the stored planes index the tables as they are.
FQSI_CIRCUIT void FQSI_OWN(accumulate)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d) {
    (void)carry, (void)d;
    *sum = FQSI_OP(add)(*sum, *term);
}
