// The Howell form over Z/2^k, by Howell's elimination, blocked as LAPACK's LU is.
//
// It is the echelon form in which the rows from any one on span every vector of the row space that starts no sooner.
// Pivots are powers of 2, and the entries above one are less than it. That makes it unique.
//
// A column's pivot is its entry with the fewest factors of 2, which divides all the others. If that is 2^v, then
// 2^(k-v) times its row starts later, and takes the row's place among those still to do. The row operations are worked
// out on a panel of 64 columns, and one product applies them to the rest. An n x n matrix takes about n^3 / 2
// multiply-adds if its pivots are units, and up to twice that if not.
#ifndef FQSI_SOLVE_Z2K_HOWELL_H
#define FQSI_SOLVE_Z2K_HOWELL_H

#include "../../matrix/rows.h"
#include "../../matrix/select.h"
#include "../work.h"

typedef enum { FQSI_FOR_FORM, FQSI_FOR_DETERMINANT } fqsi_howell_goal;

typedef struct fqsi_howell {
    fqsi_howell_goal goal; // for a determinant, finished rows are dropped
    // The `rank` finished rows grow upwards from row `middle`. The `live` ones, which are still to do, start there.
    fqs_mat rows;
    size_t middle, rank, live;
    fqs_mat form; // at the end, a view of the finished rows in order
    size_t *pivots;
    uint32_t determinant;
    fqs_mat panel;   // each row's entries in the 64 columns in hand
    fqs_mat pending; // for each row, the combination of `sources` that its later columns have yet to get
    fqs_mat sources; // the rows that gave the panel's pivots, as they were before it
    size_t source_count;
} fqsi_howell;

// Starts from A and, if B is not NULL, from B at the next multiple of 64 columns.
FQSI_CHECKED fqs_status fqsi_start_howell(fqsi_howell *howell, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                          fqsi_howell_goal goal) {
    howell->goal = goal;
    howell->determinant = 1;
    howell->rank = 0;
    howell->middle = goal == FQSI_FOR_FORM ? fqsi_min(a->cols, fqsi_size_mul(a->rows, call->ring->planes)) : 0;
    howell->live = a->cols || (b && b->cols) ? a->rows : 0;
    const size_t rows = fqsi_size_add(howell->middle, howell->live), b_start = fqsi_round_up(a->cols, 64);
    const size_t cols = b ? fqsi_size_add(b_start, b->cols) : a->cols;
    FQSI_TRY(fqsi_temporary(&howell->rows, call, rows, cols));
    FQSI_TRY(fqsi_temporary(&howell->sources, call, rows ? 64 : 0, cols));
    FQSI_TRY(fqsi_temporary(&howell->panel, call, rows + 64, 64)); // the kernels take 64 rows, and may overhang
    FQSI_TRY(fqsi_temporary(&howell->pending, call, rows + 64, 64));
    FQSI_TRY(fqsi_temporary_indices(&howell->pivots, call, howell->middle));
    const fqs_mat live = fqsi_row_range(&howell->rows, howell->middle, rows);
    fqsi_copy_cols(&live, 0, a, 0, a->cols);
    if (b)
        fqsi_copy_cols(&live, b_start, b, 0, b->cols);
    return FQS_OK;
}

// One plane of a column of the panel, in the 64 rows from `top` on, as far as they are in use.
static inline uint64_t fqsi_howell_column(const fqsi_howell *howell, unsigned plane, size_t top, unsigned col) {
    const uint64_t bits = howell->rows.ring->base.basics->column_bits(fqsi_mat_row(&howell->panel, plane, top), col);
    return bits & fqsi_low_bits(howell->middle + howell->live - top);
}

// Finds the live row whose entry has the fewest factors of 2, and returns their number: k if the column is zero.
static inline unsigned fqsi_find_howell_pivot(size_t *row, const fqsi_howell *howell, unsigned col) {
    for (unsigned twos = 0; twos < howell->rows.ring->planes; twos++)
        for (size_t top = howell->middle; top < howell->middle + howell->live; top += 64) {
            const uint64_t bits = fqsi_howell_column(howell, twos, top, col);
            *row = top + (bits ? fqsi_lowest_bit(bits) : 0);
            if (bits)
                return twos;
        }
    return howell->rows.ring->planes;
}

// Rows of `panel` (side 0) or of `pending` (side 1). A step treats the two as one row of two words.
static inline fqsi_block fqsi_howell_side(const fqsi_howell *howell, size_t side, size_t top, size_t rows) {
    const fqsi_block all = fqsi_block_of(side == 0 ? &howell->panel : &howell->pending);
    return fqsi_block_rows(&all, top, rows);
}

// Sets a row of `panel` and `pending` to a multiple of a row of two words.
static inline void fqsi_set_howell_row(const fqsi_howell *howell, size_t row, const fqsi_block *from, unsigned scalar) {
    for (size_t side = 0; side < 2; side++) {
        const fqsi_block to = fqsi_howell_side(howell, side, row, 1), word = fqsi_block_part(from, 0, 64 * side, 1, 64);
        fqsi_combine(&howell->rows.ring->base, &to, NULL, &word, scalar);
    }
}

// Drops a live row, and moves the last into its place. The determinant's sign follows that move.
static inline void fqsi_drop_live_row(fqsi_howell *howell, size_t row) {
    howell->live--;
    const size_t last = howell->middle + howell->live;
    if ((howell->live % 2 == 1) != (row != last))
        howell->determinant = fqsi_negative(&howell->rows.ring->algebra, howell->determinant);
    fqsi_copy_rows(&howell->rows, row, &howell->rows, last, 1);
    fqsi_copy_rows(&howell->panel, row, &howell->panel, last, 1);
    fqsi_copy_rows(&howell->pending, row, &howell->pending, last, 1);
}

// Reduces a column of all the rows modulo its pivot, 2^twos. Row j of `addends` is -2^j times the pivot's row, and bit
// twos + j of an entry says whether its row gets that.
static inline void fqsi_reduce_howell_column(const fqsi_howell *howell, unsigned col, unsigned twos,
                                             const fqsi_block *addends) {
    for (size_t top = howell->middle - howell->rank; top < howell->middle + howell->live; top += 64) {
        uint64_t selectors[8];
        for (unsigned j = 0; j < addends->rows; j++)
            selectors[j] = fqsi_howell_column(howell, twos + j, top, col);
        for (size_t side = 0; side < 2; side++) {
            const fqsi_block rows = fqsi_howell_side(howell, side, top, 64);
            const fqsi_block words = fqsi_block_part(addends, 0, 64 * side, addends->rows, 64);
            howell->rows.ring->base.wide->select_add(&rows, selectors, &words);
        }
    }
}

// Eliminates one column of the panel that starts at `first_col`.
static inline void fqsi_howell_step(fqsi_howell *howell, size_t first_col, unsigned col) {
    const fqs_ring *const ring = howell->rows.ring;
    const fqsi_base *const base = &ring->base;
    size_t row = 0;
    const unsigned twos = fqsi_find_howell_pivot(&row, howell, col), bits = base->planes - twos;
    const uint32_t pivot = bits ? fqsi_get(&howell->panel, row, col) : 0;
    howell->determinant = fqsi_times(&ring->algebra, howell->determinant, pivot);
    if (!pivot)
        return;

    // The pivot's row becomes a source. Its negative, divided by the pivot's odd part, is the first of the addends.
    uint64_t words[16][8][2] = {{{0}}}; // by plane, row and side, with room for the planes that doubling shifts out
    const fqsi_block addends = {words[0][0], bits, 128, 2, 16}, minus_row = fqsi_block_rows(&addends, 0, 1);
    for (unsigned d = 0; d < base->planes; d++) {
        words[d][0][0] = *fqsi_mat_row(&howell->panel, d, row);
        words[d][0][1] = *fqsi_mat_row(&howell->pending, d, row);
    }
    words[0][0][1] |= UINT64_C(1) << howell->source_count;
    fqsi_copy_rows(&howell->sources, howell->source_count++, &howell->rows, row, 1);
    fqsi_combine(base, &minus_row, NULL, &minus_row, base->order - fqsi_reciprocal(&ring->algebra, pivot >> twos));
    for (unsigned j = 1; j < bits; j++)
        for (unsigned d = 0; d < base->planes; d++)
            memcpy(words[d + j][j], words[d][0], sizeof words[d][0]);
    fqsi_reduce_howell_column(howell, col, twos, &addends);

    if (howell->goal == FQSI_FOR_FORM) {
        howell->pivots[howell->rank++] = first_col + col;
        fqsi_set_howell_row(howell, howell->middle - howell->rank, &minus_row, base->order - 1);
    }
    if (howell->goal == FQSI_FOR_DETERMINANT || twos == 0) {
        fqsi_drop_live_row(howell, row);
        return;
    }
    // The multiple that makes the pivot zero stays live.
    const fqs_mat replaced = fqsi_row_range(&howell->rows, row, row + 1);
    fqsi_assign(&replaced, NULL);
    fqsi_set_howell_row(howell, row, &minus_row, 1U << bits);
}

// Eliminates this many columns from `first` on, at most 64, and updates the columns of the later panels.
FQSI_CHECKED fqs_status fqsi_howell_panel(fqsi_howell *howell, fqsi_call *call, size_t first, size_t width) {
    const fqs_mat columns = fqsi_col_range(&howell->rows, first, first + width);
    const fqs_mat panel = fqsi_view(&howell->panel, 0, 0, columns.rows, width);
    fqsi_assign(&panel, &columns);
    fqsi_assign(&howell->pending, NULL);
    howell->source_count = 0;
    for (unsigned col = 0; col < width; col++) {
        fqsi_howell_step(howell, first, col);
        if (howell->live >= 1 << 14) // one column then takes long enough to ask whether to go on
            FQSI_TRY(fqsi_report(&call->progress, 0));
    }
    fqsi_assign(&columns, &panel);
    const size_t top = howell->middle - howell->rank, next = fqsi_min(first + 64, howell->rows.cols);
    const fqs_mat later = fqsi_view(&howell->rows, top, next, howell->rank + howell->live, howell->rows.cols - next);
    const fqs_mat pending = fqsi_view(&howell->pending, top, 0, later.rows, howell->source_count);
    const fqs_mat sources = fqsi_view(&howell->sources, 0, next, howell->source_count, later.cols);
    return fqsi_addmul(&later, call, &pending, &sources);
}

// Eliminates A, in temporaries. B, which may be NULL, gets the same row operations.
FQSI_CHECKED fqs_status fqsi_find_howell(fqsi_howell *howell, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                         fqsi_howell_goal goal) {
    FQSI_TRY(fqsi_start_howell(howell, call, a, b, goal));
    for (size_t first = 0; first < a->cols && howell->live > 0; first += 64)
        if (goal == FQSI_FOR_FORM || howell->determinant != 0)
            FQSI_TRY(fqsi_howell_panel(howell, call, first, fqsi_min(a->cols - first, 64)));
    howell->form = fqsi_row_range(&howell->rows, howell->middle - howell->rank, howell->middle);
    fqsi_reverse_rows(&howell->form);
    return FQS_OK;
}

#endif
