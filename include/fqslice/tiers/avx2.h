// The AVX2 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX2_H
#define FQSI_TIERS_AVX2_H

#include "scalar.h"

#if FQSI_BUILD_AVX2 || FQSI_BUILD_AVX512 // which uses some of these kernels
#include "../vector/avx2.h"

// clang-format off
// Over GF(127), dot products beat m4rm on every shape. The other wide rings gain on short inner dimensions at least.
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_scalar);                                                                                          \
    set->basics   = fqsi_basics_avx2;                                                                                  \
    set->convert  = fqsi_converters_avx2;                                                                              \
    set->rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_avx2) : fqsi_modular_rows_avx2;                            \
    set->unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_avx2 : FQSI_IS_FIELD ? fqsi_unpacked_odd_avx2 : NULL;       \
    set->bytes    = FQSI_BYTES(_avx2, _avx2);                                                                          \
    set->window   = FQSI_WINDOW(window_avx2);                                                                          \
    FQSI_USE(FQSI_M4RM,          FQSI_HAS_CIRCUITS && FQSI_ORDER != 127, FQSI_RINGS_OWN(m4rm_avx2));                   \
    FQSI_USE(FQSI_ROW_DOTS,      FQSI_PLANES <= 3,       fqsi_row_dots);                                               \
    FQSI_USE(FQSI_BINARY_DOTS,   FQSI_ORDER == 2,        fqsi_binary_dots_avx2);                                       \
    FQSI_USE(FQSI_BINARY_WORD,   FQSI_ORDER == 2,        fqsi_binary_word_avx2);                                       \
    FQSI_USE(FQSI_BYTE_SUMS,     FQSI_PLANES > 3,        fqsi_byte_sums_avx2);                                         \
    FQSI_USE(FQSI_BYTE_DOTS,     FQSI_ORDER > 2,         fqsi_byte_dots_avx2);                                         \
    FQSI_USE(FQSI_TERNARY,       FQSI_ORDER == 3,        fqsi_ternary_avx2);                                           \
    FQSI_USE(FQSI_DOT,           FQSI_ORDER >= 4 && FQSI_ORDER != 256, fqsi_byte_dot_avx2);                            \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_avx2);                                          \
    FQSI_USE(FQSI_LOOKUP,        FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_avx2);

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    7,    7,    7,    7)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   7,    3,    2,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   2,    2,    3,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/window/bytes.h"
#include "../kernels/window/gf2.h"
#define FQSI_SLICED_WINDOWS 3
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 900
#include "../kernels/bytes/dot_halves.h"

#include "../kernels/rows/binary.h"
#include "../kernels/bytes/thin.h"

#define FQSI_DOT_ROWS 3
#define FQSI_DOT_CUTOFF 1000
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"

#define FQSI_LOOKUP_ROWS 4
#define FQSI_LOOKUP_WORDS 1
#include "../kernels/bytes/lookup.h"

#define FQSI_TERNARY_CUTOFF 2500
#include "../kernels/m4rm/ternary.h"

#include "instantiate.h"
#endif

#endif
