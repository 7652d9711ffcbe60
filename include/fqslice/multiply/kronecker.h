// The Kronecker product. Each of its three methods takes time in proportion to the size of the result.
//
// If B is wide, or A has few entries, each entry of A scales B and puts it in place. Otherwise that would work on a few
// bits at a time. But a row of the result is a row of A with each entry x replaced by x b, where b is a row of B. For
// each word of A, that is a product by the matrix that has 64 copies of b down its diagonal. A B of at most four
// columns does better still, in weave.h.
#ifndef FQSI_MULTIPLY_KRONECKER_H
#define FQSI_MULTIPLY_KRONECKER_H

#include "../matrix/assemble.h"
#include "multiply.h"
#include "weave.h"

FQSI_CHECKED fqs_status fqsi_kronecker_by_entries(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_CALL call = fqsi_call_on(c->ring);
    fqs_mat multiple;
    FQSI_TRY(fqsi_temporary(&multiple, &call, b->rows, b->cols));
    fqsi_bands bands = fqsi_bands_of_rows(c->ring, c->rows, a->cols * fqsi_row_words(b), 1);
    while (fqsi_next_band(&bands))
        for (size_t row = bands.top, end = row + bands.height; row < end;) {
            const size_t i = row / b->rows, first = row % b->rows, rows = fqsi_min(b->rows - first, end - row);
            const fqs_mat target = fqsi_view(c, row, 0, rows, c->cols);
            const fqs_mat source = fqsi_view(b, first, 0, rows, b->cols);
            const fqs_mat scaled = fqsi_view(&multiple, 0, 0, rows, b->cols);
            const fqsi_block to = fqsi_block_of(&scaled), from = fqsi_block_of(&source);
            for (size_t j = 0; j < a->cols; j++) {
                fqsi_scale(c->ring, &to, &from, fqsi_get(a, i, j));
                fqsi_copy_cols(&target, j * b->cols, &scaled, 0, b->cols);
            }
            row += rows;
        }
    return fqsi_progress_status(&bands.progress);
}

// A is taken in tiles that are all of one size, so that only the first product can lack memory.
typedef struct fqsi_tiling {
    size_t height, width; // of a tile, in rows and in words
    fqs_mat words;        // of one tile, a word to a row
    fqs_mat diagonal;     // the copies of a row of B
    fqs_mat spread;       // the product of those two
} fqsi_tiling;

// Views a matrix whose rows touch, with every `count` of them joined into one.
static inline fqs_mat fqsi_rows_joined(const fqs_mat *m, size_t count, size_t rows, size_t cols) {
    fqs_mat joined = fqsi_view(m, 0, 0, rows, cols);
    joined.stride *= count;
    return joined;
}

// Computes the rows of C that come from row k of B.
FQSI_CHECKED fqs_status fqsi_spread_by_row(const fqs_mat *c, fqsi_call *call, const fqsi_tiling *tiling,
                                           const fqs_mat *a, const fqs_mat *b, size_t k) {
    const fqs_mat b_row = fqsi_view(b, k, 0, 1, b->cols);
    for (size_t j = 0; j < tiling->diagonal.rows; j++) {
        const fqs_mat row = fqsi_view(&tiling->diagonal, j, 0, 1, tiling->diagonal.cols);
        fqsi_copy_cols(&row, j * b->cols, &b_row, 0, b->cols);
    }
    const fqs_mat product = fqsi_view(&tiling->spread, 0, 0, tiling->spread.rows, tiling->diagonal.rows * b->cols);
    fqs_mat touching = product; // the same memory, once the columns of zeros are closed up
    touching.stride = fqsi_words(product.cols);
    for (size_t top = 0; top < a->rows; top += tiling->height)
        for (size_t col = 0; col < a->cols; col += 64 * tiling->width) {
            const size_t rows = fqsi_min(tiling->height, a->rows - top);
            const size_t cols = fqsi_min(64 * tiling->width, a->cols - col);
            const fqs_mat tile = fqsi_view(a, top, col, rows, cols);
            const fqs_mat words = fqsi_rows_joined(&tiling->words, tiling->width, rows, cols);
            const fqs_mat spread = fqsi_rows_joined(&touching, tiling->width, rows, cols * b->cols);
            fqs_mat target = fqsi_view(c, top * b->rows + k, col * b->cols, rows, spread.cols);
            target.stride *= b->rows;
            fqsi_assign(&words, &tile);
            FQSI_TRY(fqsi_mul(&tiling->spread, call, &tiling->words, &tiling->diagonal));
            fqsi_assign(&touching, &product);
            fqsi_assign(&target, &spread);
        }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_kronecker_by_products(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_CALL call = fqsi_call_on(c->ring);
    // A tile's product stays in the cache, unless it would then be too low to repay packing the diagonal.
    const size_t most_words = fqsi_max(65536 / (b->cols * c->ring->planes), 512), depth = fqsi_min(a->cols, 64);
    fqsi_tiling tiling;
    tiling.width = fqsi_even_step(fqsi_words(a->cols), most_words, 1);
    tiling.height = fqsi_even_step(a->rows, most_words / tiling.width, 1);
    // Columns of zeros fill the gaps between the rows, which makes sums of them quicker.
    const size_t padded_cols = 64 * fqsi_block_over(NULL, 1, depth * b->cols).stride;
    FQSI_TRY(fqsi_temporary(&tiling.words, &call, tiling.height * tiling.width, depth));
    FQSI_TRY(fqsi_temporary(&tiling.diagonal, &call, depth, padded_cols));
    FQSI_TRY(fqsi_temporary(&tiling.spread, &call, tiling.words.rows, padded_cols));
    fqsi_expect_work(&call.progress, (double)c->rows * (double)c->cols * (double)depth);
    for (size_t k = 0; k < b->rows; k++)
        FQSI_TRY(fqsi_spread_by_row(c, &call, &tiling, a, b, k));
    return fqsi_progress_finish(&call.progress);
}

// Products pay once A has entries enough to repay making a diagonal. A B of more than a few rows spreads the cost of
// each entry over them, so then products pay only where the entries would fill a small part of a word.
static inline bool fqsi_spreading_pays(const fqs_mat *a, const fqs_mat *b) {
    const size_t entries = fqsi_size_mul(a->rows, a->cols);
    if (entries < 256)
        return false;
    return b->rows <= 4 ? b->cols <= 256 : b->cols <= 32 && a->cols >= 16 && entries >= 64 * b->cols;
}

// Weaving takes whole words of A, so those must be full enough.
static inline bool fqsi_weaving_pays(const fqs_mat *a, const fqs_mat *b) {
    return b->cols <= FQSI_MOST_STRANDS && a->cols >= 48;
}

/// C = the Kronecker product, whose block (i, j) is A's entry (i, j) times B.
/// Errors: those of fqs_mul.
FQSI_CHECKED fqs_status fqs_kronecker(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_rings(c, a, b));
    FQSI_TRY(fqsi_check_shape(c, fqsi_size_mul(a->rows, b->rows), fqsi_size_mul(a->cols, b->cols)));
    if (fqsi_mat_is_empty(c))
        return FQS_OK;
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, c, fqsi_overlap(c, a) || fqsi_overlap(c, b)));
    if (fqsi_weaving_pays(a, b))
        return fqsi_deliver(c, &staged, fqsi_kronecker_by_weaving(&staged, a, b));
    if (fqsi_spreading_pays(a, b))
        return fqsi_deliver(c, &staged, fqsi_kronecker_by_products(&staged, a, b));
    return fqsi_deliver(c, &staged, fqsi_kronecker_by_entries(&staged, a, b));
}

#endif
