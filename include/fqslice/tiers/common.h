// What every tier needs before it opens its instruction set.
#ifndef FQSI_TIERS_COMMON_H
#define FQSI_TIERS_COMMON_H

#include "../cpu/isa.h"
#include "../kernels/m4rm/m4rm.h"
#include "../kernels/rows/thin.h"
#include "../kernels/unpacked/product.h"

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
