// What every tier needs before it opens its instruction set.
#ifndef FQSI_TIERS_COMMON_H
#define FQSI_TIERS_COMMON_H

#include "../cpu/isa.h"
#include "../kernels/distance/screen.h"
#include "../kernels/m4rm/m4rm.h"
#include "../kernels/rows/thin.h"
#include "../kernels/unpacked/byte_kinds.h"
#include "../kernels/unpacked/product.h"

// The row of base_rings.h that is in hand.
#define FQSI_RING FQSI_BASE_RING(FQSI_FIRST)
#define FQSI_ORDER FQSI_BASE_RING(FQSI_SECOND)
#define FQSI_PLANES FQSI_BASE_RING(FQSI_THIRD)
#define FQSI_FORMULAS FQSI_BASE_RING(FQSI_FOURTH)
#define FQSI_HAS_CIRCUITS (FQSI_PLANES <= 8)
#define FQSI_IS_FIELD (FQSI_ORDER == 2 || FQSI_ORDER % 2 == 1)
#define FQSI_UNIT_SIGN (FQSI_ORDER == 3)

#define FQSI_FIRST(a, b, c, d) a
#define FQSI_SECOND(a, b, c, d) b
#define FQSI_THIRD(a, b, c, d) c
#define FQSI_FOURTH(a, b, c, d) d

// The rows of a tier's table, which tiers.h explains. The rings that fail a condition get NULL, so a file that makes
// only such a ring does not compile that kernel.
#define FQSI_START_FROM(tier) FQSI_JOIN(fqsi, FQSI_RING, _kernels, tier)(set)
#define FQSI_USE(place, rings, kernel) set->products[place] = (rings) ? (kernel) : (fqsi_kernel_getter)NULL

// A field's kernels on bytes, from one tier in characteristic 2 and from another otherwise.
#define FQSI_BYTES(binary, odd)                                                                                        \
    (FQSI_ORDER == 2    ? fqsi_binary_bytes##binary                                                                    \
     : !FQSI_IS_FIELD   ? NULL                                                                                         \
     : FQSI_ORDER <= 13 ? fqsi_odd_bytes_to_13##odd                                                                    \
                        : fqsi_odd_bytes##odd)

// A tuning number for base rings of one to four planes, and for the wider ones.
#define FQSI_BY_PLANES(p1, p2, p3, p4, wider)                                                                          \
    (FQSI_PLANES == 1 ? (p1) : FQSI_PLANES == 2 ? (p2) : FQSI_PLANES == 3 ? (p3) : FQSI_PLANES == 4 ? (p4) : (wider))

#endif
