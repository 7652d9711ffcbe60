// The matrix 2A + I of the Paley graph of order 3^(2e), over GF(3). Brouwer and van Eijl showed that its rank is 4^e.
#ifndef DOCS_EXAMPLES_PALEY_H
#define DOCS_EXAMPLES_PALEY_H

#include "common.h"

// 0 unless the order is 9, 81, 729, 6561 or 59049.
static inline size_t paley_rank(unsigned long order) {
    size_t rank = 4;
    unsigned long power = 9;
    for (; power < order && power < 59049; power *= 9)
        rank *= 4;
    return power == order ? rank : 0;
}

// The part of the n x n matrix that starts at (top, left).
typedef struct paley_block {
    fqs_mat *m;
    size_t n, top, left;
    progress_bar *bar;
} paley_block;

// Entry (x, y) depends on y - x, whose digits in base 3 subtract separately. So if x has the top digit d at `place`,
// its row is the row without that digit, with the three thirds of every run of 3 * place entries rotated by d.
static inline void fill_rows(const paley_block *block, size_t x, size_t place, uint8_t *row) {
    const size_t n = block->n;
    if (place == 0) {
        fqs_mat view;
        check(fqs_mat_view(&view, block->m, x - block->top, 0, 1, block->m->cols));
        check(fqs_mat_from_u8(&view, row + block->left, n));
        draw_progress(block->bar, (double)(x - block->top + 1) / (double)block->m->rows);
        return;
    }
    uint8_t *const rotated = row + n;
    for (size_t d = 0; d < 3; d++) {
        if (x + (d + 1) * place <= block->top || x + d * place >= block->top + block->m->rows)
            continue;
        for (size_t run = 0; run < n; run += 3 * place)
            for (size_t j = 0; j < 3 * place; j++)
                rotated[run + j] = row[run + (j < d * place ? j + 3 * place : j) - d * place];
        fill_rows(block, x + d * place, place / 3, rotated);
    }
}

static inline void fill_paley_block(const paley_block *block) {
    fqs_ring *vertices = NULL;
    check(fqs_ring_gf(&vertices, (uint32_t)block->n));
    uint8_t *const rows = calloc(fqs_ring_degree(vertices) + 1, block->n); // one for each level of the recursion
    if (!rows)
        give_up(FQS_ERR_NO_MEMORY);
    for (uint32_t y = 0, square = 0; y < block->n; y++) {
        check(fqs_element_mul(&square, vertices, y, y));
        rows[square] = y ? 2 : 1;
    }
    fill_rows(block, 0, block->n / 3, rows);
    free(rows);
    fqs_ring_free(vertices);
}

#endif
