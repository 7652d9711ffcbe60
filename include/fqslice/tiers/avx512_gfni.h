// The AVX-512 tier with GFNI. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX512_GFNI_H
#define FQSI_TIERS_AVX512_GFNI_H

#include "avx512.h"

#if FQSI_BUILD_AVX512_GFNI
#include "../vector/avx512_gfni.h"

// clang-format off
// The tables in registers are for two or three planes: GF(2) has a faster kernel, and wider rings would not fit.
#define FQSI_KERNEL_TABLE                                                                                              \
    .basics   = fqsi_basics_avx512,                                                                                    \
    .convert  = fqsi_converters_avx512_gfni,                                                                           \
    .rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_avx512) : fqsi_modular_rows_avx512,                            \
    .unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_avx2 : FQSI_IS_FIELD ? fqsi_unpacked_odd_avx2 : NULL,           \
    .bytes    = FQSI_BYTES(_avx512_gfni, _avx512),                                                                     \
    .window   = FQSI_ORDER == 2 ? fqsi_binary_window_avx512 : FQSI_WINDOW(window_avx2),                                \
    .products = {                                                                                                      \
        FQSI_FOR1(FQSI_HAS_CIRCUITS && FQSI_ORDER != 127, FQSI_RINGS_OWN(m4rm_avx512)),                                \
        FQSI_FOR1(FQSI_HAS_CIRCUITS && (FQSI_PLANES <= 3 || FQSI_IS_FIELD), fqsi_row_sums),                            \
        FQSI_FOR1(FQSI_PLANES <= 3,   fqsi_row_dots),                                                                  \
        FQSI_FOR3(FQSI_ORDER == 2,    fqsi_binary_sums, fqsi_binary_dots_avx2, fqsi_binary_word_avx2),                 \
        FQSI_FOR1(FQSI_PLANES > 3,    fqsi_byte_sums_avx2),                                                            \
        FQSI_FOR1(FQSI_ORDER > 2,     fqsi_byte_dots_avx2),                                                            \
        FQSI_FOR1(FQSI_IS_FIELD,      fqsi_unpacked_product),                                                          \
        FQSI_FOR1(FQSI_ORDER >= 3,    fqsi_byte_dot_avx512_vnni),                                                      \
        FQSI_FOR1(!FQSI_HAS_CIRCUITS, fqsi_half_dot_avx512_vnni),                                                      \
        FQSI_FOR1(FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_avx512_gfni),                                   \
        FQSI_FOR1(FQSI_PLANES == 2 || FQSI_PLANES == 3, FQSI_RINGS_OWN(registers_avx512_gfni)),                        \
        FQSI_FOR1(FQSI_ORDER == 2,    fqsi_gf2_affine_avx512_gfni),                                                    \
        FQSI_FOR1(FQSI_ORDER == 2,    fqsi_affine_word_avx512_gfni),                                                   \
    }
// clang-format on

#define FQSI_REGISTERS_TILE (FQSI_PLANES == 2 ? 8 : 4)
#define FQSI_REGISTERS_CUTOFF (FQSI_PLANES == 2 ? 1900 : 1300)

#include "../kernels/conversions.h"
#include "../kernels/unpacked/bytes.h"
#include "../kernels/window/bytes.h"
#include "../kernels/m4rm/registers_pack.h"

#define FQSI_LOOKUP_ROWS 8
#define FQSI_LOOKUP_WORDS 2
#define FQSI_LOOKUP_CUTOFF 1500
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/lookup.h"

#define FQSI_AFFINE_GROUPS 8
#define FQSI_AFFINE_CUTOFF 12000
#include "../kernels/affine/gf2.h"
#include "../kernels/affine/gf2_word.h"

#include "instantiate.h"
#endif

#endif
