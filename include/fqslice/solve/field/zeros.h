// Finding the zeros that elimination can skip. In a dense matrix, the searches end almost at once.
#ifndef FQSI_SOLVE_FIELD_ZEROS_H
#define FQSI_SOLVE_FIELD_ZEROS_H

#include "../../matrix/matrix.h"

// The rows up to the last one that is not zero. There must be a column.
static inline size_t fqsi_rows_in_use(const fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    for (size_t end = m->rows, count = 1; end > 0; end -= count, count = fqsi_min(end, 64)) {
        const uint64_t nonzero = fqsi_block_nonzero_rows(&block, m->ring->planes, end - count, count);
        if (nonzero)
            return end - count + fqsi_bit_length(nonzero);
    }
    return 0;
}

// The columns up to the last word that is not zero.
static inline size_t fqsi_cols_in_use(const fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    const unsigned planes = m->ring->planes;
    size_t end = 0;
    for (size_t i = m->rows; i-- > 0 && end < m->cols;) {
        const fqsi_block beyond = fqsi_block_from_col(&block, end);
        size_t last = fqsi_words(m->cols) - 1;
        if (!fqsi_block_nonzero(&block, planes, i, last) && !fqsi_block_nonzero_rows(&beyond, planes, i, 1))
            continue;
        while (!fqsi_block_nonzero(&block, planes, i, last))
            last--;
        end = fqsi_min(64 * (last + 1), m->cols);
    }
    return end;
}

// Lists the nonzero rows from *next on, up to `most` of them, and moves *next past them. Returns their number.
static inline size_t fqsi_list_nonzero_rows(size_t *list, size_t *next, const fqs_mat *m, size_t most) {
    const fqsi_block block = fqsi_block_of(m);
    size_t count = 0;
    while (*next < block.rows && count < most) {
        const size_t top = *next, height = fqsi_min(block.rows - top, 64);
        uint64_t nonzero = fqsi_block_nonzero_rows(&block, m->ring->planes, top, height);
        for (; nonzero && count < most; nonzero &= nonzero - 1)
            list[count++] = top + fqsi_lowest_bit(nonzero);
        *next = top + (nonzero ? fqsi_lowest_bit(nonzero) : height);
    }
    return count;
}

#endif
