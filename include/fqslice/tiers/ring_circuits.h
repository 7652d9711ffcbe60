// Template: the public field operations of one base ring. Parameters: an open instruction set and a row of
// base_rings.h.
#include "../circuits/slice.h"
#include FQSI_FORMULAS
#include "../kernels/rows/slice_memory.h"
