// Every tier. A tier's file opens its instruction set, and has two parts.
//
// First comes FQSI_KERNEL_TABLE, which says for which base rings the tier has which kernels. The scalar tier's is the
// reference. Every other starts from that of a tier below, and states only what differs. A kernel's name ends in the
// tier that it was compiled for. A name with no such ending is portable C, over the ring's row operations. The table is
// the body of a function that fills in `set`, and is read once for each row of base_rings.h:
//
//   FQSI_ORDER, FQSI_PLANES, FQSI_IS_FIELD   of the base ring; an extension field has its prime field's kernels
//   FQSI_HAS_CIRCUITS        false for the row that the other primes share
//   FQSI_RINGS_OWN(name)     a kernel that is made from the ring's circuits: m4rm_avx2 becomes fqsi_gf7_m4rm_avx2
//   FQSI_WINDOW(name)        likewise, but NULL for the rings that have no sliced window. A window is slow to compile,
//                            so a tier keeps the one from below where its own would gain little.
//   FQSI_BYTES(binary, odd)  the kernels on bytes, given by the endings of their names
//   FQSI_USE                 a product kernel for the rings that meet a condition. The others get none in that place.
//
// A kernel's `prepare` may still decline a ring. The kernels' costs are in costs.h.
//
// Then come the templates that are compiled for the tier, each after its tuning numbers. Those that are compiled for
// each ring, m4rm and registers, have only their numbers here, and ring_kernels.h includes them.
//
//   FQSI_<KERNEL>_CUTOFF     the size from which a level of Strassen-Winograd pays. Faster kernels need larger ones.
//   FQSI_M4RM_BITS           rows of B in a table. Narrow vectors make small entries, and leave room for longer tables.
//   FQSI_M4RM_TABLES         tables in a pass. Together they fit 32 KiB of L1, with a little left for the strip of C.
//   FQSI_M4RM_TOGETHER       rows of C in flight. An adder is one long chain of gates, and cannot fill the pipes alone.
//   FQSI_SLICED_WINDOWS      the largest prime for which the tier has sliced windows of its own, if any
//   FQSI_DOT_BY_WINOGRAD     defined if some of the tier's CPUs gain by Winograd's inner product
//   FQSI_DOT_ROWS, FQSI_HALVES_ROWS, FQSI_LOOKUP_ROWS, FQSI_LOOKUP_WORDS, FQSI_REGISTERS_TILE, FQSI_AFFINE_GROUPS
//                            the tile of C that stays in registers
#ifndef FQSI_TIERS_TIERS_H
#define FQSI_TIERS_TIERS_H

// A descriptor leaves out the members that it has no use for, of which C++ compilers would warn.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#include "scalar.h"
#include "sse2.h"
#include "avx2.h"
#include "avx2_gfni.h"
#include "avx512.h"
#include "avx512_gfni.h"
#include "neon.h"
#pragma GCC diagnostic pop

#endif
