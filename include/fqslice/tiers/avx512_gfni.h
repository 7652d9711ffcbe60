// The AVX-512 tier with GFNI. Its bitsliced kernels would be the AVX-512 tier's over again, so it borrows those.
#ifndef FQSI_TIERS_AVX512_GFNI_H
#define FQSI_TIERS_AVX512_GFNI_H

#include "avx512.h"

#if FQSI_BUILD_AVX512_GFNI
#include "../vector/avx512_gfni.h"

#include "../vector/vbmi_shuffles.h"
#include "../kernels/m4rm/registers_pack.h"

#define FQSI_PER_RING "ring_registers.h"
#include "base_rings.h"

#include "../kernels/bytes/convert.h"
#include "../kernels/rows/transpose.h"
#include "../kernels/bytes/tiles.h"
#include "../kernels/bytes/dot.h"
#include "../kernels/bytes/lookup.h"
#include "../kernels/affine/bytes.h"
#include "../kernels/affine/gf2.h"

static inline const fqsi_kernel *fqsi_m4rm_registers(unsigned order) {
    switch (order) {
#define FQSI_PER_RING "ring_registers_case.h"
#include "base_rings.h"
    default: return NULL;
    }
}

#define FQSI_RING_KERNELS fqsi_ring_kernels_avx512
#define FQSI_PRODUCTS                                                                                                  \
    fqsi_byte_dot_avx512_gfni, fqsi_byte_lookup_avx512_gfni, fqsi_m4rm_registers, fqsi_affine, fqsi_affine_word
#define FQSI_WHOLE_PRODUCT fqsi_byte_affine
#include "describe_tier.h"
#else
#define fqsi_tier_avx512_gfni NULL
#endif

#endif
