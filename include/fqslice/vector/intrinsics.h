// The intrinsics that this build's tiers need: the compiler's, or SIMDe's portable ones in tests.
#ifndef FQSI_VECTOR_INTRINSICS_H
#define FQSI_VECTOR_INTRINSICS_H

#include "../cpu/isa.h"

// These versions of Clang can be told that AVX-512 stops at 256 bits. The others do not know the feature.
#if defined(__clang__) && __clang_major__ >= 18 && __clang_major__ <= 21
#define FQSI_EVEX512 ",evex512"
#else
#define FQSI_EVEX512
#endif

#if FQSI_BUILD_NEON
#include <arm_neon.h>
#elif !FQSI_BUILD_SSE2 && !FQSI_BUILD_AVX2 && !FQSI_BUILD_AVX512
// The scalar tier needs none.
#elif defined(FQSI_EMULATE)
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>
// SIMDe 0.7 declares these aliases with the wrong number of arguments.
#undef _mm512_madd_epi16
#undef _mm512_maskz_multishift_epi64_epi8
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _mm512_maskz_multishift_epi64_epi8 simde_mm512_maskz_multishift_epi64_epi8
// It lacks these.
#define _mm256_dpbusd_avx_epi32(sum, x, y)                                                                             \
    simde_mm512_castsi512_si256(simde_mm512_dpbusd_epi32(                                                              \
        simde_mm512_broadcast_i64x4(sum), simde_mm512_broadcast_i64x4(x), simde_mm512_broadcast_i64x4(y)))
#define _mm256_dpwssd_avx_epi32(sum, x, y) _mm256_add_epi32(sum, _mm256_madd_epi16(x, y))
#elif __GNUC__ == 12 && !defined(_IMMINTRIN_H_INCLUDED)
// GCC takes longer over <immintrin.h> than over this whole library, so read only the parts in use. They insist on
// that header's guard. A later #include <immintrin.h> works as usual.
#include <smmintrin.h>
#define _IMMINTRIN_H_INCLUDED
#include <avxintrin.h>
#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <avx512vlintrin.h>
#include <avx512bwintrin.h>
#include <avx512vbmiintrin.h>
#include <avx512vnniintrin.h>
#include <gfniintrin.h>
#undef _IMMINTRIN_H_INCLUDED
#else
#include <immintrin.h>
#endif

#endif
