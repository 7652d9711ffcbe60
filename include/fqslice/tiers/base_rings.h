// The table of base rings. Includes the template FQSI_PER_RING once for each. A row gives the infix of the ring's
// names, its order, its number of planes and its file of formulas. Templates read those through the macros of common.h.

#define FQSI_BASE_RING(pick) pick(_gf2, 2, 1, "../circuits/gf2.h")
#include "visit_ring.h"

#ifndef FQS_NO_GF3
#define FQSI_BASE_RING(pick) pick(_gf3, 3, 2, "../circuits/gf3.h")
#include "visit_ring.h"
#else
#define fqsi_gf3_family fqsi_no_family
#endif

#ifndef FQS_NO_GF5
#define FQSI_BASE_RING(pick) pick(_gf5, 5, 3, "../circuits/gf5.h")
#include "visit_ring.h"
#else
#define fqsi_gf5_family fqsi_no_family
#endif

#ifndef FQS_NO_GF7
#define FQSI_BASE_RING(pick) pick(_gf7, 7, 3, "../circuits/mersenne.h")
#include "visit_ring.h"
#else
#define fqsi_gf7_family fqsi_no_family
#endif

#ifndef FQS_NO_GF31
#define FQSI_BASE_RING(pick) pick(_gf31, 31, 5, "../circuits/mersenne.h")
#include "visit_ring.h"
#else
#define fqsi_gf31_family fqsi_no_family
#endif

#ifndef FQS_NO_GF127
#define FQSI_BASE_RING(pick) pick(_gf127, 127, 7, "../circuits/mersenne.h")
#include "visit_ring.h"
#else
#define fqsi_gf127_family fqsi_no_family
#endif

#ifndef FQS_NO_Z4
#define FQSI_BASE_RING(pick) pick(_z4, 4, 2, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z4_family fqsi_no_family
#endif

#ifndef FQS_NO_Z8
#define FQSI_BASE_RING(pick) pick(_z8, 8, 3, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z8_family fqsi_no_family
#endif

#ifndef FQS_NO_Z16
#define FQSI_BASE_RING(pick) pick(_z16, 16, 4, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z16_family fqsi_no_family
#endif

#ifndef FQS_NO_Z32
#define FQSI_BASE_RING(pick) pick(_z32, 32, 5, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z32_family fqsi_no_family
#endif

#ifndef FQS_NO_Z64
#define FQSI_BASE_RING(pick) pick(_z64, 64, 6, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z64_family fqsi_no_family
#endif

#ifndef FQS_NO_Z128
#define FQSI_BASE_RING(pick) pick(_z128, 128, 7, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z128_family fqsi_no_family
#endif

#ifndef FQS_NO_Z256
#define FQSI_BASE_RING(pick) pick(_z256, 256, 8, "../circuits/z2k.h")
#include "visit_ring.h"
#else
#define fqsi_z256_family fqsi_no_family
#endif

// All the other odd primes share a row, which has no formulas. Its order and planes are those of the largest.
#ifndef FQS_NO_OTHER_PRIMES
#define FQSI_BASE_RING(pick) pick(_prime, 65521, 16, none)
#include "visit_ring.h"
#else
#define fqsi_prime_family fqsi_no_family
#endif

#undef FQSI_PER_RING

// The row for GF(q), and for Z/n. As these are macros, a constant leaves the compiler one row to compile.
// clang-format off
#define FQSI_FIELD_FAMILY(q)                                                                          \
    ((q) %   2 == 0 ? fqsi_gf2_family  : (q) %   3 == 0 ? fqsi_gf3_family   :                         \
     (q) %   5 == 0 ? fqsi_gf5_family  : (q) %   7 == 0 ? fqsi_gf7_family   :                         \
     (q) %  31 == 0 ? fqsi_gf31_family : (q) % 127 == 0 ? fqsi_gf127_family : fqsi_prime_family)
#define FQSI_ZMOD_FAMILY(n)                                                                           \
    ((n) ==   4 ? fqsi_z4_family   : (n) ==  8 ? fqsi_z8_family  : (n) ==  16 ? fqsi_z16_family  :    \
     (n) ==  32 ? fqsi_z32_family  : (n) == 64 ? fqsi_z64_family : (n) == 128 ? fqsi_z128_family :    \
     (n) == 256 ? fqsi_z256_family : FQSI_FIELD_FAMILY(n))
// clang-format on
