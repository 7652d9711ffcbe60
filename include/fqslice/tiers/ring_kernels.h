// Template: all that one base ring has on one tier. Parameters: those of instantiate.h, and a row of base_rings.h.
#include "../circuits/slice.h"
#include FQSI_FORMULAS
#include "../kernels/rows/slice_memory.h"
#ifndef FQSI_BORROWS_FROM
#include "../kernels/rows/operations.h"
#if FQSI_WITH_M4RM
#include "../kernels/m4rm/loops.h"
#endif
#endif
#if defined(FQSI_WITH_REGISTERS) && FQSI_WITH_REGISTERS
#include "../kernels/m4rm/registers.h"
#endif

static inline const fqsi_kernel_set *FQSI_OWN(kernels)(void) {
    // clang-format off
    FQSI_DESCRIPTOR fqsi_kernel_set set = {
        .tier = FQSI_LOWER(tier),
        .rows = FQSI_BORROWED(rows),
#if FQSI_ORDER == 2
        .unpacked = FQSI_SMALL(unpacked_binary),
#elif FQSI_IS_FIELD
        .unpacked = FQSI_SMALL(unpacked_odd),
#else
        .unpacked = NULL,
#endif
        .products = {
#if FQSI_WITH_M4RM
            FQSI_BORROWED(m4rm),
#endif
#if FQSI_PLANES <= 3 || FQSI_IS_FIELD
            fqsi_row_sums,
#endif
#if FQSI_PLANES <= (FQSI_LANES < 4 ? 6 : 3)
            fqsi_row_dots,
#endif
#if FQSI_ORDER == 2
            fqsi_binary_sums, FQSI_THIN(binary_dots), FQSI_THIN(binary_word),
#elif FQSI_PLANES > 3 || FQSI_LANES >= 4
            FQSI_THIN(byte_sums), FQSI_THIN(byte_dots),
#endif
#if FQSI_IS_FIELD
            fqsi_unpacked_product,
#endif
#if defined(FQSI_WITH_TERNARY) && FQSI_WITH_TERNARY
            FQSI_LOWER(ternary),
#endif
#if defined(FQSI_WITH_DOT) && FQSI_WITH_DOT
            FQSI_TIER(byte_dot),
#endif
#if defined(FQSI_WITH_LOOKUP) && FQSI_WITH_LOOKUP && defined(FQSI_LOOKUP_ROWS)
            FQSI_TIER(byte_lookup),
#elif defined(FQSI_WITH_LOOKUP) && FQSI_WITH_LOOKUP
            FQSI_LOWER(byte_lookup),
#endif
#if defined(FQSI_WITH_REGISTERS) && FQSI_WITH_REGISTERS
            FQSI_OWN(registers),
#endif
#if defined(FQSI_WITH_AFFINE) && FQSI_WITH_AFFINE
            FQSI_TIER(gf2_affine), FQSI_TIER(byte_affine),
#if FQSI_SQUARES_BY_WORD
            fqsi_affine_word,
#endif
#endif
        },
    };
    // clang-format on
    return &set;
}
