// The AVX-512 tier with GFNI. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX512_GFNI_H
#define FQSI_TIERS_AVX512_GFNI_H

#include "avx512.h"

#if FQSI_BUILD_AVX512_GFNI
#include "../vector/avx512_gfni.h"

#define FQSI_BORROWS_FROM _avx512
#if FQSI_BUILD_AVX2
#define FQSI_SMALL_FROM _avx2
#else
#define FQSI_SMALL_FROM _avx512
#endif
#define FQSI_WITH_M4RM (FQSI_ORDER != 127)

// GF(2) has a faster kernel, and wider rings would not fit in the registers.
#define FQSI_WITH_REGISTERS (FQSI_PLANES == 2 || FQSI_PLANES == 3)
#define FQSI_REGISTERS_TILE FQSI_BY_PLANES(0, 8, 4, 0, 0, 0, 0, 0)
#define FQSI_REGISTERS_CUTOFF FQSI_BY_PLANES(0, 1900, 1300, 0, 0, 0, 0, 0)

#define FQSI_WITH_AFFINE (FQSI_ORDER == 2)
#define FQSI_AFFINE_GROUPS 8
#define FQSI_AFFINE_CUTOFF 12000

#define FQSI_WITH_LOOKUP (FQSI_ORDER >= 3 && FQSI_ORDER <= 8)
#define FQSI_LOOKUP_ROWS 8
#define FQSI_LOOKUP_WORDS 2
#define FQSI_LOOKUP_CUTOFF 1500

#define FQSI_WITH_DOT (FQSI_ORDER >= 8 && FQSI_ORDER - 1 <= FQSI_DOT_LIMIT)
#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 1200
#define FQSI_DOT_CYCLES 2.1

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 1200
#define FQSI_HALVES_CYCLES 2

#include "instantiate.h"
#endif

#endif
