// Template: the field operations and bitsliced kernels of every base ring. Parameters: an open instruction set.
#define FQSI_PER_RING "ring_kernels.h"
#include "base_rings.h"

static inline const fqsi_ring_kernels *FQSI_TIER(ring_kernels)(unsigned order) {
    switch (order) {
#define FQSI_PER_RING "ring_case.h"
#include "base_rings.h"
    default: return NULL;
    }
}

#include "../kernels/bytes/convert.h"
#include "../kernels/rows/transpose.h"
