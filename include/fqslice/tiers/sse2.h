// The SSE2 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_SSE2_H
#define FQSI_TIERS_SSE2_H

#include "common.h"

#if FQSI_BUILD_SSE2
#include "../vector/sse2.h"

#define FQSI_WITH_M4RM 1
// clang-format off
#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    2,    1,    1,    1,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   2,    2,    3,    1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000, 1000, 1000, 1000)
#define FQSI_M4RM_GATE_CYCLES 0.33
// clang-format on

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 600
#define FQSI_HALVES_CYCLES 2.5

#define FQSI_THIN_FROM _scalar // to save compile time

#include "instantiate.h"
#endif

#endif
