// The standard headers and the compiler extensions (GCC and Clang) that the whole library uses.
#ifndef FQSI_BASE_COMPILER_H
#define FQSI_BASE_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Every function is static: the linker must never swap in a copy that was built for another instruction set.
#define FQSI_ALWAYS_INLINE static inline __attribute__((always_inline, unused))
#define FQSI_MUST_USE __attribute__((warn_unused_result))
#define FQSI_ALIGNED __attribute__((aligned(64)))
#define FQSI_MAY_ALIAS __attribute__((may_alias))

// At -O2, GCC keeps an array of vectors in registers only if told to unroll the loops over it.
#if defined(__clang__)
#define FQSI_UNROLL _Pragma("unroll")
#define FQSI_NO_UNROLL _Pragma("nounroll")
#else
#define FQSI_UNROLL _Pragma("GCC unroll 16")
#define FQSI_NO_UNROLL _Pragma("GCC unroll 1")
#endif

#define FQSI_JOIN_EXPANDED(a, b, c, d) a##b##c##d
#define FQSI_JOIN(a, b, c, d) FQSI_JOIN_EXPANDED(a, b, c, d)

#define FQSI_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
