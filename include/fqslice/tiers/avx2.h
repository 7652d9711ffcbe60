// The AVX2 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX2_H
#define FQSI_TIERS_AVX2_H

#include "common.h"

#if FQSI_BUILD_AVX2
#include "../vector/avx2.h"

// Over GF(127), dot products win on every shape. The other wide rings gain on short inner dimensions at least.
#define FQSI_WITH_M4RM (FQSI_ORDER != 127)
// clang-format off
#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    7,    7,    7,    7,    7,    7,    7)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   7,    3,    2,    1,    1,    1,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   2,    2,    3,    1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000, 1000, 1000, 1000)
#define FQSI_M4RM_GATE_CYCLES 0.33
// clang-format on

#define FQSI_WITH_TERNARY (FQSI_ORDER == 3)
#define FQSI_TERNARY_CUTOFF 2500

#define FQSI_WITH_LOOKUP (FQSI_ORDER >= 3 && FQSI_ORDER <= 8)
#define FQSI_LOOKUP_ROWS 4
#define FQSI_LOOKUP_WORDS 1
#define FQSI_LOOKUP_CUTOFF 1500

#define FQSI_WITH_DOT (FQSI_ORDER >= 8 && FQSI_ORDER - 1 <= FQSI_DOT_LIMIT)
#define FQSI_DOT_ROWS 3
#define FQSI_DOT_CUTOFF 1000
#define FQSI_DOT_CYCLES 3.6

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 900
#define FQSI_HALVES_CYCLES 3.5

#define FQSI_THIN_CYCLES 56

#include "instantiate.h"
#endif

#endif
