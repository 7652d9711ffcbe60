// Every tier. A tier's file opens its instruction set, and is a table of which kernels it has and how they are tuned:
//
//   FQSI_WITH_<KERNEL>     which rows of base_rings.h get the kernel; leave it undefined for none
//   FQSI_<KERNEL>_CUTOFF   the size from which a level of Strassen-Winograd pays. Faster kernels need larger ones.
//   FQSI_M4RM_BITS         rows of B in a table. Narrow vectors make small entries, and leave room for longer tables.
//   FQSI_M4RM_TABLES       tables in a pass. Together they fit 32 KiB of L1, with a little left for the strip of C.
//   FQSI_M4RM_TOGETHER     rows of C in flight. An adder is one long chain of gates, and cannot fill the pipes alone.
//   FQSI_DOT_ROWS, FQSI_HALVES_ROWS, FQSI_LOOKUP_ROWS, FQSI_LOOKUP_WORDS, FQSI_REGISTERS_TILE, FQSI_AFFINE_GROUPS
//                          the tile of C that stays in registers
//   FQSI_M4RM_GATE_CYCLES, FQSI_DOT_CYCLES, FQSI_HALVES_CYCLES, FQSI_THIN_CYCLES
//                          for the planner: the cost of a gate, and of a step along a tile's row
//   FQSI_BORROWS_FROM      a lower tier whose conversions, row operations and M4RM would only be compiled over again.
//                          So would a kernel that this tier has, but gives no numbers for.
//   FQSI_SMALL_FROM        a narrower tier, whose kernels for small and thin matrices serve as well
//   FQSI_THIN_FROM         the same, for the thin ones alone
#ifndef FQSI_TIERS_TIERS_H
#define FQSI_TIERS_TIERS_H

#include "scalar.h"
#include "sse2.h"
#include "avx2.h"
#include "avx2_gfni.h"
#include "avx512.h"
#include "avx512_gfni.h"
#include "neon.h"

#endif
