// Pivots among the first columns only.
#include "support/fixture.h"

// The textbook's Gauss-Jordan elimination, in place. Returns the rank.
static size_t eliminate_with_swaps(const naive_ring *ring, dense m, size_t cols, size_t *pivots) {
    size_t rank = 0;
    for (size_t col = 0; col < cols; col++) {
        size_t found = rank;
        while (found < m.rows && *at(m, found, col) == 0)
            found++;
        if (found == m.rows)
            continue;
        const uint32_t reciprocal = naive_pow(ring, *at(m, found, col), ring->order - 2);
        for (size_t j = 0; j < m.cols; j++) {
            const uint32_t entry = naive_mul(ring, *at(m, found, j), reciprocal);
            *at(m, found, j) = *at(m, rank, j);
            *at(m, rank, j) = entry;
        }
        for (size_t i = 0; i < m.rows; i++) {
            const uint32_t factor = i == rank ? 0 : naive_neg(ring, *at(m, i, col));
            for (size_t j = 0; factor && j < m.cols; j++)
                *at(m, i, j) = naive_add(ring, *at(m, i, j), naive_mul(ring, factor, *at(m, rank, j)));
        }
        pivots[rank++] = col;
    }
    return rank;
}

static void check_limited_echelon(fixture *f) {
    const size_t most = f->naive.degree == 1 ? 200 : 70;
    for (size_t round = 0; round < rounds(9); round++, sweep(f)) {
        const size_t rows = awkward_size(f, most), cols = awkward_size(f, most);
        const dense x = dense_random(f, rows, cols + awkward_size(f, 70));
        if (round % 3 == 1)
            dense_paste(x, 0, 0, dense_dependent(f, rows, cols));
        for (size_t i = 0; round % 3 == 2 && i < rows * x.cols; i++)
            x.entries[i] *= below(f, 20) == 0; // sparse, so that most pivots need a swap
        const dense expected = dense_copy(f, x);
        size_t expected_pivots[200];
        const size_t expected_rank = eliminate_with_swaps(&f->naive, expected, cols, expected_pivots);
        while (next_tier(f)) {
            fqs_mat *const a = operand_of(f, x), *const r = below(f, 2) ? a : random_operand(f, x.rows, x.cols);
            size_t rank = SIZE_MAX, pivots[200];
            OK(fqs_rref_limited(r, &rank, pivots, a, cols));
            EXPECT_STATUS(fqs_rref_limited(r, NULL, NULL, a, x.cols + 1), FQS_ERR_RANGE);
            EXPECT_ENTRIES(f, r, expected);
            cr_assert(rank == expected_rank && memcmp(pivots, expected_pivots, rank * sizeof *pivots) == 0);
        }
    }
}

Test(limited_echelon, the_rows_are_the_textbooks) {
    for_each_ring(sample_fields, check_limited_echelon);
}
