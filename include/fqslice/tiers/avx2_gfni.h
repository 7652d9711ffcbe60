// The AVX2 tier with GFNI. tiers.h explains the names. Its own tile sizes and cut-offs are estimates: no CPU
// that chooses this tier has timed them.
#ifndef FQSI_TIERS_AVX2_GFNI_H
#define FQSI_TIERS_AVX2_GFNI_H

#include "avx2.h"

#if FQSI_BUILD_AVX2_GFNI
#include "../vector/avx2_gfni.h"

// clang-format off
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_avx2);                                                                                            \
    set->bytes    = FQSI_BYTES(_avx2_gfni, _avx2);                                                                     \
    FQSI_USE(FQSI_DOT,           FQSI_ORDER >= 3,        fqsi_byte_dot_avx2_gfni);                                     \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_avx2_gfni);                                     \
    FQSI_USE(FQSI_AFFINE,        FQSI_ORDER == 2,        fqsi_gf2_affine_avx2_gfni);
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/window/bytes.h"

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 1200
#include "../kernels/bytes/dot_halves.h"

#define FQSI_DOT_ROWS 3
#define FQSI_DOT_CUTOFF 1200
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"

#define FQSI_AFFINE_GROUPS 4
#define FQSI_AFFINE_CUTOFF 8000
#include "../kernels/affine/gf2.h"

#include "instantiate.h"
#endif

#endif
