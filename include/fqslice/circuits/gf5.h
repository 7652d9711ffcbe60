// Template: GF(5), in three bits of plain binary. See slice.h. The encodings 5, 6 and 7 stand for 0, 1 and 2.
#include "ripple.h"

#ifdef FQSI_LOGIC3
#define FQSI_LOOKUP_GATES 7
#else
#define FQSI_LOOKUP_GATES 17
#endif

// The paper's 8-gate fold5: three bits that equal s3 s2 s1 s0 modulo 5.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(fold)(FQSI_VECTOR s3, FQSI_VECTOR s2, FQSI_VECTOR s1, FQSI_VECTOR s0) {
    const FQSI_VECTOR t = s2 | s1;
    const FQSI_VECTOR r2 = s0 ^ t;
    const FQSI_VECTOR r1 = FQSI_TIER(xor3)(r2 & s0, s3, s1);
    return FQSI_MAKE(FQSI_SLICE, {(t ^ s2) | (r1 & s3), r1, r2});
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(add)(FQSI_SLICE x, FQSI_SLICE y) {
    FQSI_VECTOR carry = FQSI_TIER(zero)();
    const FQSI_SLICE s = FQSI_OWN(ripple)(x, y, &carry);
    return FQSI_OWN(fold)(carry, s.plane[2], s.plane[1], s.plane[0]);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(double)(FQSI_SLICE x) {
    return FQSI_OWN(fold)(x.plane[2], x.plane[1], x.plane[0], FQSI_TIER(zero)());
}

// -x = 4x, and the bit of weight 16 comes round to weight 1.
FQSI_CIRCUIT FQSI_SLICE FQSI_OP(neg)(FQSI_SLICE x) {
    return FQSI_OWN(fold)(x.plane[1], x.plane[0], FQSI_TIER(zero)(), x.plane[2]);
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OP(sub)(FQSI_SLICE x, FQSI_SLICE y) {
    return FQSI_OP(add)(x, FQSI_OP(neg)(y));
}

// Not the paper's formula, which is wrong.
FQSI_CIRCUIT FQSI_SLICE FQSI_OP(reduce)(FQSI_SLICE x) {
    const FQSI_VECTOR four_or_six = x.plane[2] & ~x.plane[0], four = four_or_six & ~x.plane[1];
    return FQSI_MAKE(FQSI_SLICE, {FQSI_TIER(xor3)(x.plane[0], x.plane[2], four), x.plane[1] & ~four_or_six, four});
}

#include "horner.h"

// Plain binary for s0 + 2 s1 - 2 c. The carry cancels s1, or else turns 0 into 3 and 1 into 4.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(fold_carry)(FQSI_VECTOR s0, FQSI_VECTOR s1, FQSI_VECTOR c) {
#ifdef FQSI_LOGIC3
    const FQSI_SLICE r = {{FQSI_LOGIC3(s0, s1, c, 0xd2), FQSI_LOGIC3(s1, c, s0, 0x34), FQSI_LOGIC3(c, s1, s0, 0x20)}};
#else
    const FQSI_VECTOR left = c & ~s1, four = s0 & left;
    const FQSI_SLICE r = {{s0 ^ left, s1 ^ c ^ four, four}};
#endif
    return r;
}

// Modulo 5, a carry's weight runs round 4 = -1, 8 = -2, 1, 2. So one carry can circle through the two low planes,
// subtracted for one lap and added for the next, and take in a bit of its own weight at each step. Three terms have
// nine bits, which makes nine adders and one fold where three plain additions would have three folds.
FQSI_CIRCUIT void FQSI_OWN(accumulate)(FQSI_SLICE *sum, FQSI_VECTOR *carry, const FQSI_SLICE *term, int d) {
    (void)carry;
    const FQSI_VECTOR *const x = term->plane;
    FQSI_VECTOR s0 = sum->plane[0], s1 = sum->plane[1], c = sum->plane[2];
    if (d == 2) {
        s0 = FQSI_TIER(full_sub)(s0, x[0], &c);
        s1 = FQSI_TIER(full_sub)(s1, x[1], &c);
        s0 = FQSI_TIER(full_add)(s0, x[2], &c);
    } else if (d == 1) {
        s1 = FQSI_TIER(full_add)(s1, x[0], &c);
        s0 = FQSI_TIER(full_sub)(s0, x[1], &c);
        s1 = FQSI_TIER(full_sub)(s1, x[2], &c);
    } else {
        s0 = FQSI_TIER(full_add)(s0, x[0], &c);
        s1 = FQSI_TIER(full_add)(s1, x[1], &c);
        s0 = FQSI_TIER(full_sub)(s0, x[2], &c);
    }
    const FQSI_SLICE circling = {{s0, s1, c}};
    *sum = d == 0 ? FQSI_OWN(fold_carry)(s0, s1, c) : circling;
}

FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(settle)(FQSI_SLICE sum, FQSI_VECTOR carry) {
    (void)carry;
    return sum;
}
