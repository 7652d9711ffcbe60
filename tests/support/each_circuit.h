// Template: includes the file PER_CIRCUIT once for each base ring on each tier of this build, with a row of
// tiers/base_rings.h, TIER for the fqs_isa, and TIER_TARGET for the attribute that a user's function needs.

#define FQSI_ISA _scalar
#define FQSI_LANES 1
#define TIER FQS_ISA_SCALAR
#define TIER_TARGET
#include "each_circuit_ring.h"

#if FQSI_BUILD_SSE2
#define FQSI_ISA _sse2
#define FQSI_LANES 2
#define TIER FQS_ISA_SSE2
#define TIER_TARGET
#include "each_circuit_ring.h"
#endif

#if FQSI_BUILD_AVX2
#define FQSI_ISA _avx2
#define FQSI_LANES 4
#define TIER FQS_ISA_AVX2
#define TIER_TARGET FQSI_TARGET("avx2")
#include "each_circuit_ring.h"
#endif

#if FQSI_BUILD_AVX2_GFNI
#define FQSI_ISA _avx2_gfni
#define FQSI_LANES 4
#define TIER FQS_ISA_AVX2_GFNI
#define TIER_TARGET FQSI_TARGET("avx2")
#include "each_circuit_ring.h"
#endif

#if FQSI_BUILD_AVX512
#define FQSI_ISA _avx512
#define FQSI_LANES 8
#define TIER FQS_ISA_AVX512
#define TIER_TARGET FQSI_TARGET("avx512f")
#include "each_circuit_ring.h"
#endif

#if FQSI_BUILD_AVX512_GFNI
#define FQSI_ISA _avx512_gfni
#define FQSI_LANES 8
#define TIER FQS_ISA_AVX512_GFNI
#define TIER_TARGET FQSI_TARGET("avx512f")
#include "each_circuit_ring.h"
#endif

#if FQSI_BUILD_NEON
#define FQSI_ISA _neon
#define FQSI_LANES 2
#define TIER FQS_ISA_NEON
#define TIER_TARGET
#include "each_circuit_ring.h"
#endif
