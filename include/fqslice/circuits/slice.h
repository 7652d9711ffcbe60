// Template: a slice is one vector of each plane of a base ring, which makes FQSI_VECTOR_BITS entries.
// Parameters: an open instruction set, FQSI_RING (such as _gf3) and FQSI_PLANES.
//
// Over slices, each ring's file in this folder defines six public operations, entry by entry:
//
//   add(x, y)   sub(x, y)   mul(x, y)   neg(x)   double(x)   reduce(x)
//
// They accept every encoding of an element and may return any; reduce returns the canonical one, which is what
// matrices store. The file also defines two internal ones, for the Four Russians loop:
//
//   accumulate(sum, carry, term, d)   adds the term times the weight of plane d; the weights are the paper's additive
//                                     basis. Calls come in rounds, with d from the top plane down to 0. The sum need
//                                     make sense only between rounds, and a carry may be pending, at first zero.
//   settle(sum, carry)                the sum with its pending carry added
//
// and FQSI_LOOKUP_GATES, about how many instructions each of those terms costs.

#define FQSI_SLICE FQSI_JOIN(fqs, FQSI_RING, FQSI_ISA, )             // fqs_gf3_avx2
#define FQSI_OP(name) FQSI_JOIN(fqs, FQSI_RING, _##name, FQSI_ISA)   // fqs_gf3_add_avx2
#define FQSI_OWN(name) FQSI_JOIN(fqsi, FQSI_RING, _##name, FQSI_ISA) // fqsi_gf3_settle_avx2

typedef struct FQSI_SLICE {
    FQSI_VECTOR plane[FQSI_PLANES];
} FQSI_SLICE;

// x where the mask is set, and zero elsewhere.
FQSI_CIRCUIT FQSI_SLICE FQSI_OWN(where)(FQSI_SLICE x, FQSI_VECTOR mask) {
    FQSI_UNROLL
    for (int d = 0; d < FQSI_PLANES; d++)
        x.plane[d] &= mask;
    return x;
}
