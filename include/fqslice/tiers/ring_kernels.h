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
        .tier = FQSI_TIER(tier),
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
            fqsi_row_sums, fqsi_row_dots,
#if defined(FQSI_WITH_DOT) && FQSI_WITH_DOT
            FQSI_TIER(byte_dot),
#endif
#if defined(FQSI_WITH_LOOKUP) && FQSI_WITH_LOOKUP
            FQSI_TIER(byte_lookup),
#endif
#if defined(FQSI_WITH_REGISTERS) && FQSI_WITH_REGISTERS
            FQSI_OWN(registers),
#endif
#if defined(FQSI_WITH_AFFINE) && FQSI_WITH_AFFINE
            fqsi_affine, fqsi_affine_word,
#endif
        },
#if defined(FQSI_WITH_AFFINE) && FQSI_WITH_AFFINE
        .whole_product = fqsi_byte_affine,
#else
        .whole_product = NULL,
#endif
    };
    // clang-format on
    return &set;
}
