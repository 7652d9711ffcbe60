// The few parts of Criterion that the suite uses, in one process.
//
// Criterion runs each test by executing itself again, which escapes QEMU's emulated CPU, and Debian has no build of
// it for the cross compilers. Those runs, ThreadSanitizer's and those without /proc put this folder first on the
// include path.
#ifndef TESTS_PLAIN_CRITERION_CRITERION_H
#define TESTS_PLAIN_CRITERION_CRITERION_H

#include <stdbool.h>
#include <stdio.h>

typedef struct plain_test {
    const char *suite, *name;
    void (*run)(void);
    struct plain_test *next;
} plain_test;

void plain_register(plain_test *test);

// To MinGW, plain `printf` means Microsoft's, which has no %zu.
#if defined(__MINGW_PRINTF_FORMAT)
#define PLAIN_PRINTF __MINGW_PRINTF_FORMAT
#else
#define PLAIN_PRINTF printf
#endif

__attribute__((format(PLAIN_PRINTF, 2, 3))) _Noreturn void plain_end(bool failed, const char *format, ...);

#define Test(suite, name)                                                                                              \
    static void suite##_##name(void);                                                                                  \
    __attribute__((constructor)) static void register_##suite##_##name(void) {                                         \
        static plain_test test = {#suite, #name, suite##_##name, 0};                                                   \
        plain_register(&test);                                                                                         \
    }                                                                                                                  \
    static void suite##_##name(void)

#define PLAIN_QUOTE(text) #text
#define PLAIN_PLACE(line) __FILE__ ":" PLAIN_QUOTE(line) ": "
#define cr_assert(condition, ...) ((condition) ? (void)0 : plain_end(true, PLAIN_PLACE(__LINE__) __VA_ARGS__))
#define cr_assert_fail(...) plain_end(true, __VA_ARGS__)
#define cr_skip_test(...) plain_end(false, __VA_ARGS__)

#endif
