// Finding the zeros that elimination can skip. In a dense matrix, each search stops at the first row that it reads.
#ifndef FQSI_SOLVE_FIELD_ZEROS_H
#define FQSI_SOLVE_FIELD_ZEROS_H

#include "../../matrix/matrix.h"

// The rows up to the last one that is not zero. There must be a column.
static inline size_t fqsi_rows_in_use(const fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    size_t end = m->rows;
    while (end > 0 && fqsi_block_row_is_zero(&block, m->ring->planes, end - 1))
        end--;
    return end;
}

// The columns up to the last word that is not zero.
static inline size_t fqsi_cols_in_use(const fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    size_t end = 0;
    for (size_t i = m->rows; i-- > 0 && end < m->cols;) {
        const fqsi_block beyond = fqsi_block_from_col(&block, end);
        const size_t last = fqsi_words(m->cols) - 1;
        if (!fqsi_block_nonzero(&block, m->ring->planes, i, last) && fqsi_block_row_is_zero(&beyond, m->ring->planes, i))
            continue;
        size_t w = last;
        while (!fqsi_block_nonzero(&block, m->ring->planes, i, w))
            w--;
        end = fqsi_min(64 * (w + 1), m->cols);
    }
    return end;
}

// Lists the nonzero rows from *next on, up to `most` of them, and moves *next past them. Returns their number.
static inline size_t fqsi_list_nonzero_rows(size_t *list, size_t *next, const fqs_mat *m, size_t most) {
    const fqsi_block block = fqsi_block_of(m);
    size_t count = 0, row = *next;
    for (; row < block.rows && count < most; row++)
        if (!fqsi_block_row_is_zero(&block, m->ring->planes, row))
            list[count++] = row;
    *next = row;
    return count;
}

#endif
