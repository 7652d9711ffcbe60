// The SSE2 tier.
#ifndef FQSI_TIERS_SSE2_H
#define FQSI_TIERS_SSE2_H

#include "../cpu/isa.h"
#include "../kernels/descriptor.h"

#if FQSI_BUILD_SSE2
#include "../vector/sse2.h"

#include "bitsliced.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_sse2
#define FQSI_PRODUCTS NULL
#include "describe_tier.h"
#else
#define fqsi_tier_sse2 NULL
#endif

#endif
