// The NEON tier.
#ifndef FQSI_KERNELS_NEON_H
#define FQSI_KERNELS_NEON_H

#include "../cpu/isa.h"
#include "descriptor.h"

#if FQSI_BUILD_NEON
#include "../vector/neon.h"

#include "bitsliced.h"
#include "byte_tiles.h"
#include "byte_dot.h"
#include "byte_lookup.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_neon
#define FQSI_PRODUCTS fqsi_byte_dot_neon, fqsi_byte_lookup_neon
#include "describe_tier.h"
#else
#define fqsi_tier_neon NULL
#endif

#endif
