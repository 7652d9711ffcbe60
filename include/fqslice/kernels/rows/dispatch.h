// Row operations of any width. The tier's own kernels take the whole vectors of a row, and the scalar tier's the rest.
#ifndef FQSI_KERNELS_ROWS_DISPATCH_H
#define FQSI_KERNELS_ROWS_DISPATCH_H

#include "../encoding.h"

// The columns of a row that the wide kernels take. The narrow ones take the rest.
static inline size_t fqsi_wide_cols(const fqsi_base *base, size_t cols) {
    if (base->wide->ragged)
        return cols <= 128 ? 0 : cols;
    return cols & ~((size_t)64 * base->wide->lanes - 1);
}

// to = x + scalar y, where a NULL x is zero. `to` may be x or y, but may not overlap them otherwise.
static inline void fqsi_combine(const fqsi_base *base, const fqsi_block *to, const fqsi_block *x, const fqsi_block *y,
                                unsigned scalar) {
    if (fqsi_block_is_empty(to))
        return;
    // Rows with no gap between them are taken as one, since short ones would leave most of a vector idle.
    if (to->cols == 64 * to->stride && to->rows > 1 && y->stride == to->stride && (!x || x->stride == to->stride)) {
        const fqsi_block long_to = fqsi_block_as_row(to), long_y = fqsi_block_as_row(y);
        const fqsi_block long_x = fqsi_block_as_row(x ? x : y);
        fqsi_combine(base, &long_to, x ? &long_x : NULL, &long_y, scalar);
        return;
    }
    const size_t wide = fqsi_wide_cols(base, to->cols);
    if (wide == 0 || wide == to->cols) {
        (wide ? base->wide : base->narrow)->combine(base, to, x, y, scalar);
        return;
    }
    const fqsi_block start = fqsi_block_part(to, 0, 0, to->rows, wide), end = fqsi_block_from_col(to, wide);
    const fqsi_block x_end = fqsi_block_from_col(x ? x : y, wide), y_end = fqsi_block_from_col(y, wide);
    base->wide->combine(base, &start, x, y, scalar);
    base->narrow->combine(base, &end, x ? &x_end : NULL, &y_end, scalar);
}

// The nonzero values that the octal digits of an element can take, digit by digit.
FQSI_ALWAYS_INLINE size_t fqsi_digit_steps(unsigned order) {
    return order <= 8 ? order - 1 : order <= 64 ? 7 + (order - 1) / 8 : 14 + (order - 1) / 64;
}

// Adds multiples of up to 64 rows to one row. See rows/operations.h.
static inline void fqsi_add_rows(const fqsi_base *base, const fqsi_block *to, const fqsi_block *rows,
                                 const uint64_t *by_digit) {
    const size_t wide = fqsi_wide_cols(base, to->cols);
    const fqsi_block start = fqsi_block_part(to, 0, 0, 1, wide);
    if (wide > 0)
        base->wide->add_rows(&start, rows, by_digit);
    if (wide == to->cols)
        return;
    const fqsi_block to_end = fqsi_block_from_col(to, wide), rows_end = fqsi_block_from_col(rows, wide);
    base->narrow->add_rows(&to_end, &rows_end, by_digit);
}

// Adds to each sum the dot product of that row of x and the first of y. See rows/operations.h.
static inline void fqsi_add_row_dots(const fqsi_base *base, uint8_t *sums, const fqsi_block *x, const fqsi_block *y) {
    const size_t wide = base->wide->row_dots ? fqsi_wide_cols(base, x->cols) : 0;
    const fqsi_block start = fqsi_block_part(x, 0, 0, x->rows, wide);
    const fqsi_block x_end = fqsi_block_from_col(x, wide), y_end = fqsi_block_from_col(y, wide);
    if (wide > 0)
        base->wide->row_dots(sums, &start, y);
    if (wide < x->cols)
        base->narrow->row_dots(sums, &x_end, &y_end);
}

#endif
