// The standard headers and the compiler extensions (GCC and Clang) that the whole library uses.
#ifndef FQSI_BASE_COMPILER_H
#define FQSI_BASE_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Every function is static: the linker must never swap in a copy that was built for another instruction set.
#define FQSI_ALWAYS_INLINE static inline __attribute__((always_inline, unused))
#define FQSI_NEVER_INLINE static __attribute__((noinline, unused))
#define FQSI_RARELY static inline __attribute__((cold)) // stays out of line, so that its callers can be inlined
#define FQSI_MUST_USE __attribute__((warn_unused_result))
#define FQSI_ALIGNED __attribute__((aligned(64)))

// Starts the declaration of a variable whose address is passed to this function on every way out of its block.
#define FQSI_AT_END_OF_SCOPE(function) __attribute__((cleanup(function)))

// Starts a constant whose members are given by name, which C++17 has only as an extension. It wants them in order.
#define FQSI_DESCRIPTOR __extension__ static const

// At -O2, GCC keeps an array of vectors in registers only if told to unroll the loops over it.
#if defined(__clang__)
#define FQSI_UNROLL _Pragma("unroll")
#define FQSI_NO_UNROLL _Pragma("nounroll")
#define FQSI_UNROLL_VARYING // Clang unrolls a loop of unknown length unasked, and warns if asked in vain
#else
#define FQSI_UNROLL _Pragma("GCC unroll 16")
#define FQSI_NO_UNROLL _Pragma("GCC unroll 1")
#define FQSI_UNROLL_VARYING FQSI_UNROLL
#endif

// Asks for a line in L2. It may lie outside the object, where pointer arithmetic would be undefined.
FQSI_ALWAYS_INLINE void fqsi_prefetch(const void *start, size_t offset) {
    __builtin_prefetch((const void *)((uintptr_t)start + offset), 0, 2); // NOLINT(performance-no-int-to-ptr)
}

// Stops Clang from computing a group of addresses in vector registers, which the kernels need for themselves.
FQSI_ALWAYS_INLINE size_t fqsi_keep_scalar(size_t value) {
#if defined(__clang__)
    __asm__("" : "+r"(value));
#endif
    return value;
}

// Hides a loop's count, where GCC would unroll it in spite of FQSI_NO_UNROLL.
FQSI_ALWAYS_INLINE size_t fqsi_opaque(size_t value) {
    __asm__("" : "+r"(value));
    return value;
}

// To MinGW, plain `printf` means Microsoft's, which has no %zu and is not the one that it calls.
#if defined(__MINGW32__)
#define FQSI_PRINTF __MINGW_PRINTF_FORMAT
#else
#define FQSI_PRINTF printf
#endif

// What C and C++ spell differently. FQSI_MAKE is a struct of this type, from its members in order.
#if defined(__cplusplus)
#define FQSI_STATIC_ASSERT static_assert
#define FQSI_MAKE(type, ...) (type{__VA_ARGS__})
#else
#define FQSI_STATIC_ASSERT _Static_assert
#define FQSI_MAKE(type, ...) ((type){__VA_ARGS__})
#endif

#define FQSI_JOIN_EXPANDED(a, b, c, d) a##b##c##d
#define FQSI_JOIN(a, b, c, d) FQSI_JOIN_EXPANDED(a, b, c, d)

#define FQSI_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
