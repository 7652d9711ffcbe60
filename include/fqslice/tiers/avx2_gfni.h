// The AVX2 tier with GFNI. tiers.h explains the names. Its own tile sizes and cut-offs are estimates: no CPU
// that chooses this tier has timed them.
#ifndef FQSI_TIERS_AVX2_GFNI_H
#define FQSI_TIERS_AVX2_GFNI_H

#include "avx2.h"

#if FQSI_BUILD_AVX2_GFNI
#include "../vector/avx2_gfni.h"

// clang-format off
// What GFNI and VNNI would not change is AVX2's.
#define FQSI_KERNEL_TABLE                                                                                              \
    .basics   = fqsi_basics_avx2,                                                                                      \
    .convert  = fqsi_converters_avx2,                                                                                  \
    .rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_avx2) : fqsi_modular_rows_avx2,                                \
    .unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_avx2 : FQSI_IS_FIELD ? fqsi_unpacked_odd_avx2 : NULL,           \
    .bytes    = FQSI_BYTES(_avx2_gfni, _avx2),                                                                         \
    .window   = FQSI_WINDOW(window_avx2),                                                                              \
    .products = {                                                                                                      \
        FQSI_FOR1(FQSI_HAS_CIRCUITS && FQSI_ORDER != 127, FQSI_RINGS_OWN(m4rm_avx2)),                                  \
        FQSI_FOR1(FQSI_HAS_CIRCUITS && (FQSI_PLANES <= 3 || FQSI_IS_FIELD), fqsi_row_sums),                            \
        FQSI_FOR1(FQSI_PLANES <= 3,   fqsi_row_dots),                                                                  \
        FQSI_FOR3(FQSI_ORDER == 2,    fqsi_binary_sums, fqsi_binary_dots_avx2, fqsi_binary_word_avx2),                 \
        FQSI_FOR1(FQSI_PLANES > 3,    fqsi_byte_sums_avx2),                                                            \
        FQSI_FOR1(FQSI_ORDER > 2,     fqsi_byte_dots_avx2),                                                            \
        FQSI_FOR1(FQSI_IS_FIELD,      fqsi_unpacked_product),                                                          \
        FQSI_FOR1(FQSI_ORDER == 3,    fqsi_ternary_avx2),                                                              \
        FQSI_FOR1(FQSI_ORDER >= 3,    fqsi_byte_dot_avx2_gfni),                                                        \
        FQSI_FOR1(!FQSI_HAS_CIRCUITS, fqsi_half_dot_avx2_gfni),                                                        \
        FQSI_FOR1(FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_avx2),                                          \
        FQSI_FOR1(FQSI_ORDER == 2,    fqsi_gf2_affine_avx2_gfni),                                                      \
    }
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/unpacked/bytes.h"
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
