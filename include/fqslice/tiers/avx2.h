// The AVX2 tier.
#ifndef FQSI_TIERS_AVX2_H
#define FQSI_TIERS_AVX2_H

#include "../cpu/isa.h"
#include "../kernels/descriptor.h"

#if FQSI_BUILD_AVX2
#include "../vector/avx2.h"

#include "bitsliced.h"
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../kernels/bytes/lookup.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_avx2
#define FQSI_PRODUCTS fqsi_byte_dot_avx2, fqsi_byte_lookup_avx2
#include "describe_tier.h"
#else
#define fqsi_tier_avx2 NULL
#endif

#endif
