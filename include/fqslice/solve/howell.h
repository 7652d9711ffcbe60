// The Howell form over Z/2^k: the echelon form in which the rows from any one on span every vector that starts no
// sooner. Pivots are powers of 2, and the entries above one are less than it.
//
// A column's pivot is its entry with the fewest factors of 2. If that is 2^v, then 2^(k-v) times its row starts later
// and takes the row's place among those still to do. Row operations are worked out on a panel of 64 columns, and one
// product applies them to the rest.
#ifndef FQSI_SOLVE_HOWELL_H
#define FQSI_SOLVE_HOWELL_H

#include "factors.h"

typedef struct fqsi_howell {
    // Finished rows grow upwards from row `middle`, and those still to do lie below it.
    fqs_mat rows;
    size_t middle, rank, live;
    bool only_determinant; // then no row is kept
    uint32_t determinant;
    size_t *pivots;
    // For each row, the panel in hand, and the combination of `sources` that the rest of the row has yet to get.
    fqs_mat half[2];
    fqs_mat sources; // the rows that gave the panel's pivots, as they were before it
    size_t picked;
} fqsi_howell;

static inline void fqsi_howell_clear(fqsi_howell *h) {
    fqs_mat_clear(&h->rows), fqs_mat_clear(&h->half[0]), fqs_mat_clear(&h->half[1]), fqs_mat_clear(&h->sources);
    fqsi_release(h->pivots);
}

// Starts from A and, if B is not NULL, from B at the next multiple of 64. Whatever the status, it can be cleared.
FQSI_CHECKED fqs_status fqsi_howell_init(fqsi_howell *h, const fqs_ring *ring, const fqs_mat *a, const fqs_mat *b,
                                         bool only_determinant) {
    memset(h, 0, sizeof *h);
    h->only_determinant = only_determinant;
    h->determinant = 1;
    h->middle = only_determinant ? 0 : fqsi_min(a->cols, fqsi_size_mul(a->rows, ring->planes));
    h->live = a->cols || (b && b->cols) ? a->rows : 0;
    const size_t rows = fqsi_size_add(h->middle, h->live), start = fqsi_round_up(a->cols, 64);
    const size_t cols = b ? fqsi_size_add(start, b->cols) : a->cols;
    FQSI_TRY(fqs_mat_init(&h->rows, ring, rows, cols));
    FQSI_TRY(fqs_mat_init(&h->sources, ring, rows ? 64 : 0, cols));
    for (size_t i = 0; i < 2; i++)
        FQSI_TRY(fqs_mat_init(&h->half[i], ring, rows + 64, 64)); // a window may overhang
    h->pivots = (size_t *)fqsi_allocate(&ring->allocator, h->middle * sizeof(size_t), false);
    if (!h->pivots)
        return FQS_ERR_NO_MEMORY;
    const fqs_mat live = fqsi_row_range(&h->rows, h->middle, rows);
    fqsi_copy_cols(&live, 0, a, 0, a->cols);
    if (b)
        fqsi_copy_cols(&live, start, b, 0, b->cols);
    return FQS_OK;
}

// One plane of a column of the panel, in the 64 rows from `top` on, as far as they are in use.
static inline uint64_t fqsi_howell_column(const fqsi_howell *h, unsigned plane, size_t top, unsigned col) {
    const fqsi_block panel = fqsi_block_of(&h->half[0]);
    return h->rows.ring->base.tier->column_bits(fqsi_block_row(&panel, plane, top), col) &
           fqsi_low_bits(h->middle + h->live - top);
}

// Finds the live row whose entry has the fewest factors of 2, and returns their number: k if the column is zero.
static inline unsigned fqsi_howell_find(const fqsi_howell *h, unsigned col, size_t *row) {
    for (unsigned twos = 0; twos < h->rows.ring->planes; twos++)
        for (size_t top = h->middle; top < h->middle + h->live; top += 64) {
            const uint64_t bits = fqsi_howell_column(h, twos, top, col);
            *row = top + (bits ? fqsi_lowest_bit(bits) : 0);
            if (bits)
                return twos;
        }
    return h->rows.ring->planes;
}

// Row `to` of both halves = scalar times the pair of words.
static inline void fqsi_howell_put(const fqsi_howell *h, size_t to, const fqsi_block *pair, unsigned scalar) {
    for (size_t i = 0; i < 2; i++) {
        const fqsi_block half = fqsi_block_of(&h->half[i]), row = fqsi_block_rows(&half, to, 1);
        const fqsi_block word = fqsi_block_part(pair, 0, 64 * i, 1, 64);
        fqsi_combine(&h->rows.ring->base, &row, NULL, &word, scalar);
    }
}

// Drops a row that has become zero, and moves the last into its place.
static inline void fqsi_howell_drop(fqsi_howell *h, size_t row) {
    const size_t last = h->middle + --h->live;
    if ((h->live % 2 == 1) != (row != last))
        h->determinant = fqsi_negative(&h->rows.ring->algebra, h->determinant);
    fqsi_copy_rows(&h->rows, row, &h->rows, last, 1);
    for (size_t i = 0; i < 2; i++)
        fqsi_copy_rows(&h->half[i], row, &h->half[i], last, 1);
}

static inline void fqsi_howell_step(fqsi_howell *h, size_t first_col, unsigned col) {
    const fqs_ring *const ring = h->rows.ring;
    const fqsi_base *const base = &ring->base;
    size_t row = 0;
    const unsigned twos = fqsi_howell_find(h, col, &row), bits = base->planes - twos;
    const uint32_t pivot = bits ? fqsi_get(&h->half[0], row, col) : 0;
    h->determinant = fqsi_times(&ring->algebra, h->determinant, pivot);
    if (!bits)
        return;

    // Row j of the addends is -2^j times the pivot's row, scaled so that the pivot is a power of 2.
    uint64_t storage[16][8][2] = {{{0}}};
    fqsi_copy_rows(&h->sources, h->picked, &h->rows, row, 1);
    const fqsi_block halves[2] = {fqsi_block_of(&h->half[0]), fqsi_block_of(&h->half[1])};
    const fqsi_block addends = {storage[0][0], bits, 128, 2, 16}, minus = fqsi_block_rows(&addends, 0, 1);
    for (unsigned d = 0; d < base->planes; d++)
        for (size_t i = 0; i < 2; i++)
            storage[d][0][i] = *fqsi_block_row(&halves[i], d, row);
    storage[0][0][1] |= UINT64_C(1) << h->picked++;
    fqsi_combine(base, &minus, NULL, &minus, base->order - fqsi_reciprocal(&ring->algebra, pivot >> twos));
    for (unsigned j = 1; j < bits; j++)
        for (unsigned d = 0; d < base->planes; d++)
            memcpy(storage[d + j][j], storage[d][0], sizeof storage[d][0]);

    for (size_t top = h->middle - h->rank; top < h->middle + h->live; top += 64) {
        uint64_t selectors[8];
        for (unsigned j = 0; j < bits; j++)
            selectors[j] = fqsi_howell_column(h, twos + j, top, col);
        for (size_t i = 0; i < 2; i++) {
            const fqsi_block window = fqsi_block_rows(&halves[i], top, 64),
                             words = fqsi_block_part(&addends, 0, 64 * i, bits, 64);
            base->wide->select_add(&window, selectors, &words);
        }
    }
    if (!h->only_determinant) {
        h->pivots[h->rank++] = first_col + col;
        fqsi_howell_put(h, h->middle - h->rank, &minus, base->order - 1);
    }
    if (h->only_determinant || twos == 0) {
        fqsi_howell_drop(h, row);
        return;
    }
    const fqs_mat replaced = fqsi_row_range(&h->rows, row, row + 1);
    fqsi_assign(&replaced, NULL);
    fqsi_howell_put(h, row, &minus, 1U << bits);
}

// Eliminates the first `cols` columns.
FQSI_CHECKED fqs_status fqsi_howell_run(fqsi_howell *h, fqsi_solver *s, size_t cols) {
    for (size_t first = 0; first < cols && h->live > 0 && (h->determinant || !h->only_determinant); first += 64) {
        const size_t width = fqsi_min(cols - first, 64), rest = fqsi_min(first + 64, h->rows.cols);
        const fqs_mat panel = fqsi_view(&h->rows, 0, first, h->rows.rows, width);
        const fqs_mat copy = fqsi_view(&h->half[0], 0, 0, panel.rows, width);
        fqsi_assign(&copy, &panel);
        fqsi_assign(&h->half[1], NULL);
        h->picked = 0;
        for (unsigned col = 0; col < width; col++) {
            fqsi_howell_step(h, first, col);
            if (h->live >= FQSI_TALL_PANEL)
                FQSI_TRY(fqsi_solver_poll(s));
        }
        fqsi_assign(&panel, &copy);
        const size_t top = h->middle - h->rank, rows = h->rank + h->live;
        const fqs_mat right = fqsi_view(&h->rows, top, rest, rows, h->rows.cols - rest);
        const fqs_mat factors = fqsi_view(&h->half[1], top, 0, rows, h->picked);
        const fqs_mat sources = fqsi_view(&h->sources, 0, rest, h->picked, right.cols);
        FQSI_TRY(fqsi_solver_multiply(s, &right, &factors, &sources, true));
    }
    return FQS_OK;
}

// Puts the finished rows in order, and returns them as a view.
static inline fqs_mat fqsi_howell_finish(const fqsi_howell *h) {
    const fqs_mat form = fqsi_row_range(&h->rows, h->middle - h->rank, h->middle);
    fqsi_reverse_rows(&form);
    return form;
}

// Whatever the status, `h` can be cleared.
FQSI_CHECKED fqs_status fqsi_howell_of(fqsi_howell *h, fqsi_solver *s, const fqs_mat *a, const fqs_mat *b,
                                       bool only_determinant) {
    FQSI_TRY(fqsi_howell_init(h, fqsi_solver_ring(s), a, b, only_determinant));
    return fqsi_howell_run(h, s, a->cols);
}

#endif
