// The NEON tier.
#ifndef FQSI_TIERS_NEON_H
#define FQSI_TIERS_NEON_H

#include "../cpu/isa.h"
#include "../kernels/descriptor.h"

#if FQSI_BUILD_NEON
#include "../vector/neon.h"

#include "bitsliced.h"
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../kernels/bytes/lookup.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_neon
#define FQSI_PRODUCTS fqsi_byte_dot_neon, fqsi_byte_lookup_neon
#include "describe_tier.h"
#else
#define fqsi_tier_neon NULL
#endif

#endif
