// The AVX-512 tier with GFNI. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX512_GFNI_H
#define FQSI_TIERS_AVX512_GFNI_H

#include "avx512.h"

#if FQSI_BUILD_AVX512_GFNI
#include "../vector/avx512_gfni.h"

// clang-format off
// The tables in registers are for two or three planes: GF(2) has a faster kernel, and wider rings would not fit.
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_avx512);                                                                                          \
    set->convert  = fqsi_converters_avx512_gfni;                                                                       \
    set->bytes    = FQSI_BYTES(_avx512_gfni, _avx512);                                                                 \
    FQSI_USE(FQSI_LOOKUP,        FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_avx512_gfni);                    \
    FQSI_USE(FQSI_M4RM_REGISTERS, FQSI_PLANES == 2 || FQSI_PLANES == 3, FQSI_RINGS_OWN(registers_avx512_gfni));        \
    FQSI_USE(FQSI_AFFINE,        FQSI_ORDER == 2,        fqsi_gf2_affine_avx512_gfni);                                 \
    FQSI_USE(FQSI_AFFINE_WORD,   FQSI_ORDER == 2,        fqsi_affine_word_avx512_gfni);
// clang-format on

#define FQSI_REGISTERS_TILE (FQSI_PLANES == 2 ? 8 : 4)
#define FQSI_REGISTERS_CUTOFF (FQSI_PLANES == 2 ? 1900 : 1300)

#include "../kernels/conversions.h"
#include "../kernels/window/bytes.h"
#include "../kernels/m4rm/registers_pack.h"

#define FQSI_LOOKUP_ROWS 8
#define FQSI_LOOKUP_WORDS 2
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/lookup.h"

#define FQSI_AFFINE_GROUPS 8
#define FQSI_AFFINE_CUTOFF 12000
#include "../kernels/affine/gf2.h"
#include "../kernels/affine/gf2_word.h"

#include "instantiate.h"
#endif

#endif
