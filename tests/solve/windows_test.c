// Eliminations that are one window, over every field that has them on bytes, against the naive ones.
#include "support/fixture.h"

// Random, of low rank, or with so many zeros that most pivots need a swap.
static dense window_input(fixture *f, size_t rows, size_t cols) {
    const size_t kind = below(f, 3);
    const dense a = kind == 0 ? dense_dependent(f, rows, cols) : dense_random(f, rows, cols);
    for (size_t i = 0; kind == 1 && i < rows * cols; i++)
        a.entries[i] *= below(f, 4) == 0;
    return a;
}

// The solution whose free variables are zero, from the echelon form of [A | B]. False if there is none.
static bool naive_solution(fixture *f, dense x, dense a, dense b) {
    const dense both = dense_filled(f, a.rows, a.cols + b.cols, 0);
    dense_paste(both, 0, 0, a);
    dense_paste(both, 0, a.cols, b);
    const size_t rank = naive_rref(&f->naive, both, NULL);
    for (size_t i = 0, col = 0; i < rank; i++) {
        while (!*at(both, i, col))
            col++;
        if (col >= a.cols)
            return false;
        dense_paste(x, col, 0, dense_part(f, both, i, a.cols, 1, b.cols));
    }
    return true;
}

static void check_window_system(fixture *f, dense a, dense b) {
    const dense x = dense_filled(f, a.cols, b.cols, 0), before = dense_random(f, a.cols, b.cols);
    const bool solvable = naive_solution(f, x, a, b);
    while (next_tier(f)) {
        fqs_mat *const out = operand_of(f, before);
        EXPECT_STATUS(fqs_solve(out, operand_of(f, a), operand_of(f, b)), solvable ? FQS_OK : FQS_ERR_INCONSISTENT);
        EXPECT_ENTRIES(f, out, solvable ? x : before);
    }
}

static void check_window(fixture *f, size_t rows, size_t cols) {
    const dense a = window_input(f, rows, cols), echelon = dense_copy(f, a);
    const size_t expected = naive_rref(&f->naive, echelon, NULL), sides = below(f, 2) ? 1 : 1 + below(f, 40);
    while (next_tier(f)) {
        fqs_mat *const m = operand_of(f, a);
        size_t rank = SIZE_MAX;
        OK(fqs_rank(&rank, m));
        cr_assert(rank == expected, "GF(%u), %zu x %zu: rank %zu, not %zu", f->naive.order, rows, cols, rank, expected);
        OK(fqs_rref(m, NULL, NULL, m));
        EXPECT_ENTRIES(f, m, echelon);
    }
    check_window_system(f, a,
                        below(f, 3) ? dense_product(f, a, dense_random(f, cols, sides)) : dense_random(f, rows, sides));
    sweep(f);
}

static void check_square_window(fixture *f, size_t n) {
    const dense a = window_input(f, n, n), inverse = dense_filled(f, n, n, 0);
    const uint32_t expected = naive_determinant(&f->naive, dense_copy(f, a));
    cr_assert(naive_solution(f, inverse, a, dense_identity(f, n)) == (expected != 0));
    while (next_tier(f)) {
        fqs_mat *const m = operand_of(f, a);
        uint32_t determinant = UINT32_MAX;
        OK(fqs_determinant(&determinant, m));
        cr_assert(determinant == expected, "GF(%u), n = %zu: %u, not %u", f->naive.order, n, determinant, expected);
        EXPECT_STATUS(fqs_inverse(m, m), expected ? FQS_OK : FQS_ERR_SINGULAR);
        EXPECT_ENTRIES(f, m, expected ? inverse : a);
    }
    sweep(f);
}

static void check_small_windows(fixture *f) {
    for (size_t round = 0; round < rounds(4); round++) {
        const size_t rows = 1 + below(f, round % 2 ? 20 : 45);
        check_window(f, rows, 1 + below(f, 70));
        check_square_window(f, 1 + below(f, round % 2 ? 12 : 36));
    }
}

Test(solve, small_windows_match_over_every_field_to_256) {
    for_each_field_to_256(check_small_windows);
}

// The sizes are often next to the end of a vector, and go past the largest window.
static void check_large_windows(fixture *f) {
    const size_t most = f->naive.radix == 2 || f->naive.degree == 1 ? 150 : 80;
    for (size_t round = 0; round < rounds(5); round++) {
        const size_t rows = 1 + awkward_size(f, most);
        check_window(f, rows, 1 + awkward_size(f, round % 2 ? most : 2 * most));
        check_square_window(f, 1 + awkward_size(f, most));
    }
}

Test(solve, large_windows_match) {
    for_each_ring((const int[]){2, 5, 8, 16, 25, 27, 31, 32, 251, AES, 0}, check_large_windows);
}

static void check_largest_byte_windows(fixture *f) {
    check_square_window(f, 256);
    check_window(f, 256, 255);
    check_window(f, 320, 190);
}

Test(large, the_largest_windows_on_bytes_match) {
    for_each_ring((const int[]){16, 256, 0}, check_largest_byte_windows);
}
