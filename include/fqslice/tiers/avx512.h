// The AVX-512 tier. tiers.h explains the names.
#ifndef FQSI_TIERS_AVX512_H
#define FQSI_TIERS_AVX512_H

#include "avx2.h"

#if FQSI_BUILD_AVX512
// The dot products are compiled a second time, for the CPUs that have VNNI.
#include "../vector/avx512_vnni.h"
#include "../kernels/bytes/residues.h"

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 1200
#include "../kernels/bytes/dot_halves.h"

#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 2400
#define FQSI_DOT_BY_WINOGRAD
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../vector/close.h"

#include "../vector/avx512.h"

// clang-format off
// Thin products and sliced windows gain nothing from wider vectors, so their kernels stay AVX2's.
#define FQSI_KERNEL_TABLE                                                                                              \
    FQSI_START_FROM(_avx2);                                                                                            \
    set->basics   = fqsi_basics_avx512;                                                                                \
    set->convert  = fqsi_converters_avx512;                                                                            \
    set->rows     = FQSI_HAS_CIRCUITS ? FQSI_RINGS_OWN(rows_avx512) : fqsi_modular_rows_avx512;                        \
    set->bytes    = FQSI_BYTES(_avx512, _avx512);                                                                      \
    set->window   = FQSI_ORDER == 2 ? fqsi_binary_window_avx512 : set->window;                                         \
    FQSI_USE(FQSI_M4RM,          FQSI_HAS_CIRCUITS && FQSI_ORDER != 127, FQSI_RINGS_OWN(m4rm_avx512));                 \
    FQSI_USE(FQSI_TERNARY,       false,                  NULL);                                                        \
    FQSI_USE(FQSI_DOT,           FQSI_ORDER >= 8,        fqsi_byte_dot_avx512);                                        \
    FQSI_USE(FQSI_DOT_HALVES,    !FQSI_HAS_CIRCUITS,     fqsi_half_dot_avx512);                                        \
    FQSI_USE(FQSI_LOOKUP,        FQSI_ORDER >= 3 && FQSI_ORDER <= 8, fqsi_byte_lookup_avx512);                         \
    if (set->features & FQSI_CPU_VNNI) {                                                                               \
        FQSI_USE(FQSI_DOT,        FQSI_ORDER >= 3,       fqsi_byte_dot_avx512_vnni);                                   \
        FQSI_USE(FQSI_DOT_HALVES, !FQSI_HAS_CIRCUITS,    fqsi_half_dot_avx512_vnni);                                   \
    }

#define FQSI_M4RM_BITS        FQSI_BY_PLANES(   6,    6,    6,    5,    5)
#define FQSI_M4RM_TABLES      FQSI_BY_PLANES(   7,    3,    2,    3,    2)
#define FQSI_M4RM_TOGETHER    FQSI_BY_PLANES(   4,    4,    4,    1,    1)
#define FQSI_M4RM_CUTOFF      FQSI_BY_PLANES(4500, 3000, 2000, 2000, 2000)
// clang-format on

#include "../kernels/conversions.h"
#include "../kernels/basics.h"
#include "../kernels/window/bytes.h"
#include "../kernels/window/gf2.h"

// Only long rows over GF(2) gain enough from the wider vectors.
static inline void fqsi_binary_window_avx512(const fqsi_base *base, fqsi_window *window) {
    if (base->whole.degree == 1 && window->from.cols > 256)
        fqsi_gf2_four_russians_avx512(window);
    else
        fqsi_gf2_window_avx2(base, window);
}

#define FQSI_HALVES_ROWS 6
#define FQSI_HALVES_CUTOFF 1200
#include "../kernels/bytes/dot_halves.h"

#define FQSI_DOT_ROWS 6
#define FQSI_DOT_CUTOFF 1200
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"

#define FQSI_LOOKUP_ROWS 8
#define FQSI_LOOKUP_WORDS 2
#include "../kernels/bytes/lookup.h"

#include "instantiate.h"
#endif

#endif
