// Runs the suites that the arguments name, or all of them.
#include "criterion/criterion.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef enum { PASSED, FAILED, SKIPPED } outcome;

static plain_test *first, **last = &first;
static jmp_buf ending;

void plain_register(plain_test *test) {
    *last = test;
    last = &test->next;
}

void plain_end(bool failed, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    longjmp(ending, failed ? FAILED : SKIPPED);
}

static outcome run(const plain_test *test) {
    switch (setjmp(ending)) {
    case FAILED: return FAILED;
    case SKIPPED: return SKIPPED;
    default: test->run(); return PASSED;
    }
}

int main(int argc, char **argv) {
    unsigned counts[3] = {0};
    for (const plain_test *test = first; test; test = test->next) {
        bool wanted = argc == 1;
        for (int i = 1; i < argc; i++)
            wanted = wanted || strcmp(argv[i], test->suite) == 0;
        if (!wanted)
            continue;
        const outcome result = run(test);
        counts[result]++;
        if (result != PASSED)
            printf(" [%s %s::%s]\n", result == FAILED ? "FAILED" : "skipped", test->suite, test->name);
        fflush(stdout);
    }
    printf("%u passed, %u failed, %u skipped\n", counts[PASSED], counts[FAILED], counts[SKIPPED]);
    return counts[FAILED] > 0 || counts[PASSED] == 0;
}
