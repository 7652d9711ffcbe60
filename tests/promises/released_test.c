// The promise that released programs keep working, as far as types and values show it. The compiler does most of it.
#if defined(WITH_MPI)
#include <fqslice/mpi.h>
#endif

#include "support/fixture.h"

#include <fqslice/replace.h>

#define TYPE(found, expected) _Static_assert(__builtin_types_compatible_p(found, expected), #found " has changed")
#define FUNCTION(result, name, ...)                                                                                    \
    TYPE(__typeof__(&(name)), result (*)(__VA_ARGS__)) // NOLINT(bugprone-macro-parentheses)
#define MEMBER(type, name, expected) TYPE(__typeof__(((type *)0)->name), expected)
#define CONSTANT(name, value) _Static_assert((name) == (value), #name " has changed")

#define BINARY(ring, operation, isa)                                                                                   \
    FUNCTION(fqs_##ring##_##isa, fqs_##ring##_##operation##_##isa, fqs_##ring##_##isa, fqs_##ring##_##isa)
#define UNARY(ring, operation, isa) FUNCTION(fqs_##ring##_##isa, fqs_##ring##_##operation##_##isa, fqs_##ring##_##isa)
#define CIRCUITS_ON(ring, planes, isa, vector)                                                                         \
    MEMBER(fqs_##ring##_##isa, plane, __typeof__(vector)[planes]);                                                     \
    BINARY(ring, add, isa);                                                                                            \
    BINARY(ring, sub, isa);                                                                                            \
    BINARY(ring, mul, isa);                                                                                            \
    UNARY(ring, neg, isa);                                                                                             \
    UNARY(ring, double, isa);                                                                                          \
    UNARY(ring, reduce, isa)
#if defined(__x86_64__) && !defined(FQS_NO_SSE2)
#define CIRCUITS(ring, planes)                                                                                         \
    CIRCUITS_ON(ring, planes, scalar, uint64_t);                                                                       \
    CIRCUITS_ON(ring, planes, sse2, __m128i);                                                                          \
    CIRCUITS_ON(ring, planes, avx2, __m256i);                                                                          \
    CIRCUITS_ON(ring, planes, avx2_gfni, __m256i);                                                                     \
    CIRCUITS_ON(ring, planes, avx512, __m512i);                                                                        \
    CIRCUITS_ON(ring, planes, avx512_gfni, __m512i)
#elif defined(__aarch64__) && !defined(FQS_NO_SSE2)
#define CIRCUITS(ring, planes)                                                                                         \
    CIRCUITS_ON(ring, planes, scalar, uint64_t);                                                                       \
    CIRCUITS_ON(ring, planes, neon, uint64x2_t)
#else
#define CIRCUITS(ring, planes) CIRCUITS_ON(gf2, 1, scalar, uint64_t) // this build may lack the other rings
#endif

#include "released.h"

Test(released, members_keep_their_order) {
    cr_assert(offsetof(fqs_read_options, format) == 0 && offsetof(fqs_read_options, max_bytes) <= 8 &&
              offsetof(fqs_read_options, permutation) == offsetof(fqs_read_options, max_bytes) + 8);
    cr_assert(offsetof(fqs_allocator, release) == sizeof(void *) &&
              offsetof(fqs_allocator, context) == 2 * sizeof(void *));
}

Test(released, formats_keep_their_names) {
    static const char *const names[] = {"auto",
                                        "meataxe",
                                        "meataxe-textual",
                                        "meataxe-binary",
                                        "mtx",
                                        "sms",
                                        "npy",
                                        "rows",
                                        "gap",
                                        "fqs",
                                        "csv",
                                        "table",
                                        "digits",
                                        "alist",
                                        "alist-rows",
                                        "mtx-numbers",
                                        "mtx-exponents"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        cr_assert(strcmp(fqs_format_name((fqs_format)i), names[i]) == 0);
}
