// The AVX-512 tier.
#ifndef FQSI_TIERS_AVX512_H
#define FQSI_TIERS_AVX512_H

#include "../cpu/isa.h"
#include "../kernels/descriptor.h"

#if FQSI_BUILD_AVX512
#include "../vector/avx512.h"

#include "bitsliced.h"
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../kernels/bytes/lookup.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_avx512
#define FQSI_PRODUCTS fqsi_byte_dot_avx512, fqsi_byte_lookup_avx512
#include "describe_tier.h"
#else
#define fqsi_tier_avx512 NULL
#endif

#endif
