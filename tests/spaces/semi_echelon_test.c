// The semi-echelon form.
#include "support/fixture.h"

// Reduces each row by those that were kept before it, and keeps it unless it is then zero. Returns the rank.
static size_t reduce_row_by_row(const naive_ring *ring, dense form, dense m, size_t *pivots) {
    size_t rank = 0;
    for (size_t i = 0; i < m.rows; i++) {
        for (size_t kept = 0; kept < rank; kept++) {
            const uint32_t factor = naive_neg(ring, *at(m, i, pivots[kept]));
            for (size_t j = 0; factor && j < m.cols; j++)
                *at(m, i, j) = naive_add(ring, *at(m, i, j), naive_mul(ring, factor, *at(form, kept, j)));
        }
        size_t pivot = 0;
        while (pivot < m.cols && *at(m, i, pivot) == 0)
            pivot++;
        if (pivot == m.cols)
            continue;
        const uint32_t reciprocal = naive_pow(ring, *at(m, i, pivot), ring->order - 2);
        for (size_t j = 0; j < m.cols; j++)
            *at(form, rank, j) = naive_mul(ring, reciprocal, *at(m, i, j));
        pivots[rank++] = pivot;
    }
    return rank;
}

static void check_semi_echelon(fixture *f) {
    const size_t most = f->naive.degree == 1 ? 200 : 70;
    for (size_t round = 0; round < rounds(9); round++, sweep(f)) {
        const size_t rows = awkward_size(f, most), cols = awkward_size(f, round % 4 == 3 ? 700 : most);
        const dense x = round % 3 == 1 ? dense_dependent(f, rows, cols) : dense_random(f, rows, cols);
        for (size_t i = 0; round % 3 == 2 && i < rows * cols; i++)
            x.entries[i] *= below(f, cols) < 2; // sparse, so that the pivots come in any order
        const dense expected = dense_filled(f, rows, cols, 0);
        size_t expected_pivots[200];
        const size_t expected_rank = reduce_row_by_row(&f->naive, expected, dense_copy(f, x), expected_pivots);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x), *const e = below(f, 2) ? a : random_operand(f, rows, cols);
            size_t rank = SIZE_MAX, pivots[200];
            OK(fqs_semi_echelon(e, &rank, pivots, a));
            EXPECT_ENTRIES(f, e, expected);
            cr_assert(rank == expected_rank && memcmp(pivots, expected_pivots, rank * sizeof *pivots) == 0);
        }
    }
}

Test(semi_echelon, each_row_is_reduced_by_the_earlier_ones_only) {
    for_each_ring(sample_fields, check_semi_echelon);
}
