// The NEON tier. tiers.h explains the names.
#ifndef FQSI_TIERS_NEON_H
#define FQSI_TIERS_NEON_H

#include "common.h"

#if FQSI_BUILD_NEON
#include "../vector/neon.h"

#define FQSI_WITH_M4RM 1
// clang-format off
#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    2,    1,    1,    1,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   4,    4,    4,    1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000, 1000, 1000, 1000)
#define FQSI_M4RM_GATE_CYCLES 0.33
// clang-format on

#define FQSI_WITH_LOOKUP (FQSI_ORDER >= 3 && FQSI_ORDER <= 8)
#define FQSI_LOOKUP_ROWS 4
#define FQSI_LOOKUP_WORDS 1
#define FQSI_LOOKUP_CUTOFF 1500

#define FQSI_WITH_DOT (FQSI_ORDER >= 8 && FQSI_ORDER - 1 <= FQSI_DOT_LIMIT)
#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 1200
#define FQSI_DOT_CYCLES 5

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 900
#define FQSI_HALVES_CYCLES 6

#define FQSI_THIN_CYCLES 70

#include "instantiate.h"
#endif

#endif
