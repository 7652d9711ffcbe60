// The scalar tier. tiers.h explains the names.
#ifndef FQSI_TIERS_SCALAR_H
#define FQSI_TIERS_SCALAR_H

#include "common.h"

#include "../vector/scalar.h"

// clang-format off
#define FQSI_KERNEL_TABLE                                                                                              \
    set->basics   = fqsi_basics_scalar;                                                                                \
    set->convert  = fqsi_converters_scalar;                                                                            \
    set->rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_scalar) : fqsi_modular_rows_scalar;                        \
    set->unpacked = FQSI_ORDER == 2 ? fqsi_unpacked_binary_scalar : FQSI_IS_FIELD ? fqsi_unpacked_odd_scalar : NULL;   \
    set->window   = FQSI_WINDOW(window_scalar);                                                                        \
    FQSI_USE(FQSI_M4RM,          FQSI_HAS_CIRCUITS,      FQSI_RINGS_OWN(m4rm_scalar));                                 \
    FQSI_USE(FQSI_ROW_SUMS,      FQSI_HAS_CIRCUITS && (FQSI_PLANES <= 3 || FQSI_IS_FIELD), fqsi_row_sums);             \
    FQSI_USE(FQSI_ROW_DOTS,      FQSI_PLANES <= 6,       fqsi_row_dots);                                               \
    FQSI_USE(FQSI_BINARY_SUMS,   FQSI_ORDER == 2,        fqsi_binary_sums);                                            \
    FQSI_USE(FQSI_BINARY_DOTS,   FQSI_ORDER == 2,        fqsi_binary_dots_scalar);                                     \
    FQSI_USE(FQSI_BINARY_WORD,   FQSI_ORDER == 2,        fqsi_binary_word_scalar);                                     \
    FQSI_USE(FQSI_BYTE_SUMS,     FQSI_PLANES > 3,        fqsi_byte_sums_scalar);                                       \
    FQSI_USE(FQSI_BYTE_DOTS,     FQSI_PLANES > 3,        fqsi_byte_dots_scalar);                                       \
    FQSI_USE(FQSI_UNPACKED,      FQSI_IS_FIELD,          fqsi_unpacked_product);                                       \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_scalar);

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   7,    8,    8,    8,    8)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   8,    3,    3,    3,    2)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   1,    1,    1,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(3500, 2000, 1000, 1000, 1000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/window/gf2.h"
#define FQSI_SLICED_WINDOWS 7
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"

#define FQSI_HALVES_ROWS 2
#define FQSI_HALVES_CUTOFF 600
#include "../kernels/bytes/dot_halves.h"

#include "../kernels/rows/binary.h"
#include "../kernels/bytes/thin.h"

#include "instantiate.h"

#endif
