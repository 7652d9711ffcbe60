// Template: what one base ring has on the GFNI tier. Parameters: a row of base_rings.h.
#include "ring_circuits.h"

// GF(2) has a faster kernel, and wider rings would not fit in the registers.
#if FQSI_PLANES == 2 || FQSI_PLANES == 3
#include "../kernels/m4rm/registers.h"
#endif
