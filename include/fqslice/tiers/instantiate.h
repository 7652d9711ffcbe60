// Template: ends a tier's file. Adds the kernels that every tier has, gives each base ring its kernels from the tier's
// table, and closes the instruction set. Parameters: those that tiers.h lists.
#include "../kernels/distance/compare.h"

#define FQSI_PER_RING "ring_kernels.h"
#include "base_rings.h"

#undef FQSI_KERNEL_TABLE
#undef FQSI_M4RM_BITS
#undef FQSI_M4RM_TABLES
#undef FQSI_M4RM_TOGETHER
#undef FQSI_M4RM_CUTOFF
#undef FQSI_SLICED_WINDOWS
#undef FQSI_REGISTERS_TILE
#undef FQSI_REGISTERS_CUTOFF
#include "../vector/close.h"
