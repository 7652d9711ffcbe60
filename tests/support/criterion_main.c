// Runs the suite under Criterion, whose own main reports success when it finds no tests.
#include <criterion/criterion.h>
#include <stdio.h>

int main(int argc, char **argv) {
    struct criterion_test_set *const found = criterion_initialize();
    bool passed = found->tests > 0;
    if (!passed)
        fputs("Criterion found no tests. It needs /proc to be mounted.\n", stderr);
    else if (criterion_handle_args(argc, argv, true))
        passed = criterion_run_all_tests(found);
    criterion_finalize(found);
    return !passed;
}
