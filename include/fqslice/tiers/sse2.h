// The SSE2 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_SSE2_H
#define FQSI_TIERS_SSE2_H

#include "common.h"

#if FQSI_BUILD_SSE2
#include "../vector/sse2.h"

// clang-format off
// The thin kernels are the scalar tier's, to save compile time. Its byte_sums would never beat the others here.
#define FQSI_KERNEL_TABLE                                                                                              \
    .basics   = fqsi_basics_sse2,                                                                                      \
    .convert  = fqsi_converters_sse2,                                                                                  \
    .rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_sse2) : fqsi_modular_rows_sse2,                                \
    .unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_sse2 : FQSI_IS_FIELD ? fqsi_unpacked_odd_sse2 : NULL,           \
    .window   = FQSI_PLANES <= 2 ? FQSI_WINDOW(window_scalar) : (fqsi_window_kernel)NULL,                              \
    .products = {                                                                                                      \
        FQSI_FOR1(FQSI_HAS_CIRCUITS,  FQSI_RINGS_OWN(m4rm_sse2)),                                                      \
        FQSI_FOR1(!FQSI_HAS_CIRCUITS, fqsi_half_dot_sse2),                                                             \
        FQSI_FOR1(FQSI_HAS_CIRCUITS && (FQSI_PLANES <= 3 || FQSI_IS_FIELD), fqsi_row_sums),                            \
        FQSI_FOR1(FQSI_PLANES <= 6,   fqsi_row_dots),                                                                  \
        FQSI_FOR3(FQSI_ORDER == 2,    fqsi_binary_sums, fqsi_binary_dots_scalar, fqsi_binary_word_scalar),             \
        FQSI_FOR1(FQSI_PLANES > 3,    fqsi_byte_dots_scalar),                                                          \
        FQSI_FOR1(FQSI_IS_FIELD,      fqsi_unpacked_product),                                                          \
    }

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    2,    1,    1,    1,    1,    1)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   2,    2,    3,    1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000, 1000, 1000, 1000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"

#define FQSI_HALVES_ROWS 3
#define FQSI_HALVES_CUTOFF 600
#include "../kernels/bytes/dot_halves.h"

#include "instantiate.h"
#endif

#endif
