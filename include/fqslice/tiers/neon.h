// The NEON tier. tiers.h explains the names.
#ifndef FQSI_TIERS_NEON_H
#define FQSI_TIERS_NEON_H

#include "scalar.h"

#if FQSI_BUILD_NEON
// The dot product of bytes is compiled again for each feature that speeds it up. The cut-offs are estimates, scaled
// from AVX-512's by the speed of these loops beside that of a sum.
#include "../vector/neon_i8mm.h"
#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 6000
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../vector/close.h"

#include "../vector/neon_dotprod.h"
#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 3000
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../vector/close.h"

#include "../vector/neon.h"

// clang-format off
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_scalar);                                                                                          \
    set->basics   = fqsi_basics_neon;                                                                                  \
    set->convert  = fqsi_converters_neon;                                                                              \
    set->rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_neon) : fqsi_modular_rows_neon;                            \
    set->unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_neon : FQSI_IS_FIELD ? fqsi_unpacked_odd_neon : NULL;       \
    set->bytes    = FQSI_BYTES(_neon, _neon);                                                                          \
    set->window   = FQSI_WINDOW(window_neon);                                                                          \
    FQSI_USE(FQSI_M4RM,          FQSI_HAS_CIRCUITS,      FQSI_RINGS_OWN(m4rm_neon));                                   \
    FQSI_USE(FQSI_BINARY_DOTS,   FQSI_ORDER == 2,        fqsi_binary_dots_neon);                                       \
    FQSI_USE(FQSI_BINARY_WORD,   FQSI_ORDER == 2,        fqsi_binary_word_neon);                                       \
    FQSI_USE(FQSI_BYTE_SUMS,     FQSI_PLANES > 3,        fqsi_byte_sums_neon);                                         \
    FQSI_USE(FQSI_BYTE_DOTS,     FQSI_PLANES > 3,        fqsi_byte_dots_neon);                                         \
    FQSI_USE(FQSI_DOT,           FQSI_ORDER >= 3,        fqsi_byte_dot_neon);                                          \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_neon);                                          \
    FQSI_USE(FQSI_LOOKUP,        FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_neon);                           \
    if (set->features & FQSI_CPU_DOTPROD)                                                                              \
        FQSI_USE(FQSI_DOT,       FQSI_ORDER >= 3,        fqsi_byte_dot_neon_dotprod);                                  \
    if (set->features & FQSI_CPU_I8MM)                                                                                 \
        FQSI_USE(FQSI_DOT,       FQSI_ORDER >= 3,        fqsi_byte_dot_neon_i8mm);

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    2,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   4,    4,    4,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/window/bytes.h"
#include "../kernels/window/gf2.h"
#define FQSI_SLICED_WINDOWS 3
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 900
#include "../kernels/bytes/dot_halves.h"

#include "../kernels/rows/binary.h"
#include "../kernels/bytes/thin.h"

#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 1200
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"

#define FQSI_LOOKUP_ROWS 4
#define FQSI_LOOKUP_WORDS 1
#include "../kernels/bytes/lookup.h"

#include "instantiate.h"
#endif

#endif
