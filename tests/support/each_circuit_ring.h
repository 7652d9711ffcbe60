// Ends a row of each_circuit.h: runs the template on every base ring, and undefines the row.
#define FQSI_PER_RING PER_CIRCUIT
#include <fqslice/tiers/base_rings.h>

#undef FQSI_ISA
#undef FQSI_LANES
#undef TIER
#undef TIER_TARGET
