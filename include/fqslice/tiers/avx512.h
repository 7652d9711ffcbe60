// The AVX-512 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX512_H
#define FQSI_TIERS_AVX512_H

#include "common.h"

#if FQSI_BUILD_AVX512
#include "../vector/avx512.h"

#if FQSI_BUILD_AVX2
#define FQSI_SMALL_FROM _avx2
#else
#define FQSI_THIN_CYCLES 60
#endif
#define FQSI_WITH_M4RM (FQSI_ORDER != 127)
// clang-format off
#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   6,    6,    6,    5,    5,    5,    5,    5)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   7,    3,    2,    3,    2,    2,    2,    2)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   4,    4,    4,    1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(4500, 3000, 2000, 2000, 2000, 2000, 2000, 2000)
#define FQSI_M4RM_GATE_CYCLES 0.65
// clang-format on

#define FQSI_WITH_LOOKUP (FQSI_ORDER >= 3 && FQSI_ORDER <= 8)
#define FQSI_LOOKUP_ROWS 8
#define FQSI_LOOKUP_WORDS 2
#define FQSI_LOOKUP_CUTOFF 1500

#define FQSI_WITH_DOT (FQSI_ORDER >= 8 && FQSI_ORDER - 1 <= FQSI_DOT_LIMIT)
#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 1200
#define FQSI_DOT_CYCLES 4

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 1200
#define FQSI_HALVES_CYCLES 4

#include "instantiate.h"
#endif

#endif
