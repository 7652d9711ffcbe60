// The AVX2 tier with GFNI. tiers.h explains the names. Its own numbers are estimates: no such CPU has timed them.
#ifndef FQSI_TIERS_AVX2_GFNI_H
#define FQSI_TIERS_AVX2_GFNI_H

#include "avx2.h"

#if FQSI_BUILD_AVX2_GFNI
#include "../vector/avx2_gfni.h"

#define FQSI_BORROWS_FROM _avx2
#define FQSI_SMALL_FROM _avx2
#define FQSI_WITH_M4RM (FQSI_ORDER != 127)
#define FQSI_WITH_TERNARY (FQSI_ORDER == 3)
#define FQSI_WITH_LOOKUP (FQSI_ORDER >= 3 && FQSI_ORDER <= 8)

#define FQSI_WITH_AFFINE (FQSI_ORDER == 2)
#define FQSI_AFFINE_GROUPS 4
#define FQSI_AFFINE_CUTOFF 8000

#define FQSI_WITH_DOT (FQSI_ORDER >= 8)
#define FQSI_DOT_ROWS 3
#define FQSI_DOT_CUTOFF 1200
#define FQSI_DOT_CYCLES 2.1

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 1200
#define FQSI_HALVES_CYCLES 2

#include "instantiate.h"
#endif

#endif
