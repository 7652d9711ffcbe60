// Template: ends a tier's file. Includes the kernels that its table names, and closes the instruction set.
// Parameters: those that tiers.h lists.

#ifdef FQSI_BORROWS_FROM
#define FQSI_ROWS_FROM FQSI_BORROWS_FROM
#else
#define FQSI_ROWS_FROM FQSI_ISA
#endif
#define FQSI_BORROWED(name) FQSI_JOIN(fqsi, FQSI_RING, _##name, FQSI_ROWS_FROM)
#define FQSI_LOWER(name) FQSI_JOIN(fqsi, _##name, FQSI_ROWS_FROM, )
#define FQSI_THIN(name) FQSI_JOIN(fqsi, _##name, FQSI_THIN_FROM, )
#define FQSI_SMALL(name) FQSI_JOIN(fqsi, _##name, FQSI_SMALL_FROM, )

#include "../kernels/bytes/convert.h"
#include "../kernels/bytes/residues.h"
#include "../kernels/unpacked/convert.h"
#include "../kernels/bytes/dot_halves.h"
#ifndef FQSI_BORROWS_FROM
#include "../kernels/rows/modular.h"
#include "../kernels/rows/transpose.h"
#include "../kernels/rows/weights.h"
#endif
#ifndef FQSI_SMALL_FROM
#define FQSI_SMALL_FROM FQSI_ISA
#include "../kernels/unpacked/binary.h"
#include "../kernels/unpacked/odd.h"
#endif
#ifndef FQSI_THIN_FROM
#define FQSI_THIN_FROM FQSI_SMALL_FROM
#endif
#ifdef FQSI_THIN_CYCLES
#include "../kernels/rows/binary.h"
#include "../kernels/bytes/thin.h"
#endif
#if defined(FQSI_WITH_DOT) || defined(FQSI_WITH_LOOKUP)
#include "../kernels/bytes/tiles.h"
#endif
#ifdef FQSI_WITH_DOT
#include "../kernels/bytes/dot.h"
#endif
#ifdef FQSI_LOOKUP_ROWS
#include "../kernels/bytes/lookup.h"
#endif
#ifdef FQSI_TERNARY_CUTOFF
#include "../kernels/m4rm/ternary.h"
#endif
#ifdef FQSI_WITH_REGISTERS
#include "../kernels/m4rm/registers_pack.h"
#endif
#ifdef FQSI_WITH_AFFINE
#include "../kernels/affine/bytes.h"
#include "../kernels/affine/gf2.h"
#if FQSI_SQUARES_BY_WORD
#include "../kernels/affine/gf2_word.h"
#endif
#endif

#ifndef FQSI_BORROWS_FROM
static inline const fqsi_tier *FQSI_TIER(tier)(void) {
    FQSI_DESCRIPTOR fqsi_tier tier = {
        .bytes_at_most = FQSI_TIER(bytes_at_most),
        .from_bytes = FQSI_TIER(from_bytes),
        .to_bytes = FQSI_TIER(to_bytes),
        .transpose = FQSI_TIER(transpose),
        .column_bits = FQSI_TIER(column_bits),
        .row_weights = FQSI_TIER(row_weights),
    };
    return &tier;
}
#endif

#include "prime_kernels.h"
#define FQSI_PER_RING "ring_kernels.h"
#include "base_rings.h"

#undef FQSI_BORROWS_FROM
#undef FQSI_ROWS_FROM
#undef FQSI_BORROWED
#undef FQSI_SMALL_FROM
#undef FQSI_SMALL
#undef FQSI_THIN_FROM
#undef FQSI_THIN
#undef FQSI_LOWER
#undef FQSI_WITH_M4RM
#undef FQSI_M4RM_BITS
#undef FQSI_M4RM_TABLES
#undef FQSI_M4RM_TOGETHER
#undef FQSI_M4RM_CUTOFF
#undef FQSI_M4RM_GATE_CYCLES
#undef FQSI_WITH_LOOKUP
#undef FQSI_LOOKUP_ROWS
#undef FQSI_LOOKUP_WORDS
#undef FQSI_LOOKUP_CUTOFF
#undef FQSI_WITH_DOT
#undef FQSI_DOT_ROWS
#undef FQSI_DOT_CUTOFF
#undef FQSI_DOT_CYCLES
#undef FQSI_WITH_TERNARY
#undef FQSI_TERNARY_CUTOFF
#undef FQSI_THIN_CYCLES
#undef FQSI_HALVES_ROWS
#undef FQSI_HALVES_CUTOFF
#undef FQSI_HALVES_CYCLES
#undef FQSI_WITH_REGISTERS
#undef FQSI_REGISTERS_TILE
#undef FQSI_REGISTERS_CUTOFF
#undef FQSI_WITH_AFFINE
#undef FQSI_AFFINE_GROUPS
#undef FQSI_AFFINE_CUTOFF
#include "../vector/close.h"
