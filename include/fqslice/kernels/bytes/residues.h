// Template: reducing 32-bit sums. Parameters: an open instruction set.

// x modulo the order, where x is below 2^31 and below a million times the order. The reciprocal is low by more than
// the three roundings can add, and by less than 9 in 10^7 after them. So the quotient is right or one short, in every
// rounding mode.
FQSI_HELPER FQSI_VECTOR FQSI_TIER(residue)(FQSI_VECTOR sums, unsigned order) {
    typedef FQSI_TIER(i32) fqsi_i32;
    const float reciprocal = 0.9999995F / (float)order;
    fqsi_i32 x = (fqsi_i32)sums;
    x -= __builtin_convertvector(__builtin_convertvector(x, FQSI_TIER(f32)) * reciprocal, fqsi_i32) * (int32_t)order;
    return (FQSI_VECTOR)(x - ((x > (int32_t)order - 1) & (int32_t)order));
}
