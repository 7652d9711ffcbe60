// The SSE2 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_SSE2_H
#define FQSI_TIERS_SSE2_H

#include "scalar.h"

#if FQSI_BUILD_SSE2
#include "../vector/sse2.h"

// clang-format off
// The thin kernels stay the scalar tier's, to save compile time. Its byte-sums would never beat the others here.
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_scalar);                                                                                          \
    set->basics   = fqsi_basics_sse2;                                                                                  \
    set->convert  = fqsi_converters_sse2;                                                                              \
    set->rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_sse2) : fqsi_modular_rows_sse2;                            \
    set->unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_sse2 : FQSI_IS_FIELD ? fqsi_unpacked_odd_sse2 : NULL;       \
    set->window   = FQSI_PLANES <= 2 ? set->window : NULL;                                                             \
    FQSI_USE(FQSI_M4RM,          FQSI_HAS_CIRCUITS,      FQSI_RINGS_OWN(m4rm_sse2));                                   \
    FQSI_USE(FQSI_BYTE_SUMS,     false,                  NULL);                                                        \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_sse2);

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    2,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   2,    2,    3,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 600
#include "../kernels/bytes/dot_halves.h"

#include "instantiate.h"
#endif

#endif
