// What every tier needs before it opens its instruction set.
#ifndef FQSI_TIERS_COMMON_H
#define FQSI_TIERS_COMMON_H

#include "../cpu/isa.h"
#include "../kernels/m4rm/m4rm.h"
#include "../kernels/rows/thin.h"
#include "../kernels/unpacked/product.h"

// A row of a tier's table: up to three kernels, for the rings that meet the condition. The others get NULLs, so a file
// that makes only such a ring does not compile those kernels.
#define FQSI_FOR(rings, ...) FQSI_FIRST_THREE_FOR(rings, __VA_ARGS__, NULL, NULL, )
#define FQSI_FIRST_THREE_FOR(rings, a, b, c, ...) FQSI_ONE_FOR(rings, a), FQSI_ONE_FOR(rings, b), FQSI_ONE_FOR(rings, c)
#define FQSI_ONE_FOR(rings, kernel) ((rings) ? (kernel) : (fqsi_kernel_getter)NULL)

// A tuning number for base rings of one to eight planes.
#define FQSI_BY_PLANES(p1, p2, p3, p4, p5, p6, p7, p8)                                                                 \
    (FQSI_PLANES == 1   ? (p1)                                                                                         \
     : FQSI_PLANES == 2 ? (p2)                                                                                         \
     : FQSI_PLANES == 3 ? (p3)                                                                                         \
     : FQSI_PLANES == 4 ? (p4)                                                                                         \
     : FQSI_PLANES == 5 ? (p5)                                                                                         \
     : FQSI_PLANES == 6 ? (p6)                                                                                         \
     : FQSI_PLANES == 7 ? (p7)                                                                                         \
                        : (p8))

#endif
