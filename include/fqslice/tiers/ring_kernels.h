// Template: one base ring on one tier. Parameters: those of instantiate.h, and a row of base_rings.h.

// The kernels that are made from a ring's circuits are compiled for the tiers that give numbers for them.
#if FQSI_HAS_CIRCUITS
#include "../circuits/slice.h"
#include FQSI_FORMULAS
#include "../kernels/rows/slice_memory.h"
#ifdef FQSI_M4RM_BITS
#if FQSI_ORDER == 2
#include "../kernels/rows/planes.h"
#endif
#if defined(FQSI_SLICED_WINDOWS) && FQSI_IS_FIELD && FQSI_ORDER <= FQSI_SLICED_WINDOWS
#include "../kernels/window/sliced.h"
#endif
#include "../kernels/rows/operations.h"
#include "../kernels/m4rm/loops.h"
#endif
#ifdef FQSI_REGISTERS_TILE
#include "../kernels/m4rm/registers.h"
#endif
#endif

static inline void FQSI_OWN(kernels)(fqsi_kernel_set *set) {
    FQSI_KERNEL_TABLE
}
