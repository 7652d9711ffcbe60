// The x86 intrinsics: the compiler's, or SIMDe's portable ones in tests.
#ifndef FQSI_VECTOR_X86_H
#define FQSI_VECTOR_X86_H

#include "layer.h"

#if defined(FQSI_EMULATE)
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>
#else
#include <immintrin.h>
#endif

#endif
