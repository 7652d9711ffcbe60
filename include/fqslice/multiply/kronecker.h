// The Kronecker product, in time proportional to its size. Each entry of one factor scales the other factor.
//
// An entry of A gives a multiple of B, which is a block of the result. If B is narrow, that works on few bits at a
// time, so the entries of B scale A instead. The columns of such a multiple lie apart in the result. It is therefore
// made transposed, where they are rows, and the multiples for one row of B are transposed back together.
#ifndef FQSI_MULTIPLY_KRONECKER_H
#define FQSI_MULTIPLY_KRONECKER_H

#include "../matrix/assemble.h"
#include "multiply.h"

typedef struct fqsi_kronecker {
    fqs_mat scalars;     // the factor whose entries scale the other
    bool transposes;     // whether that is B
    size_t step;         // words of C from the rows that one row of scalars gives to those that the next gives
    size_t height;       // of the strips in which the other factor is scaled
    fqs_mat strip;       // one row, with those of a strip or of its transpose end to end
    fqs_mat multiples;   // of that row, by each of a row of scalars
    fqs_mat column;      // those scalars, if the multiples are its product with the strip; otherwise empty
    fqs_mat interleaved; // the transpose of the rows of C that the multiples make
} fqsi_kronecker;

// Views the words from a row of M on as a matrix of another shape and stride.
static inline fqs_mat fqsi_reshaped(const fqs_mat *m, size_t row, size_t rows, size_t cols, size_t stride) {
    fqs_mat reshaped = fqsi_view(m, row, 0, rows, cols);
    reshaped.stride = stride;
    return reshaped;
}

// The multiples of the strip by row i of the scalars.
FQSI_CHECKED fqs_status fqsi_scale_strip(const fqsi_kronecker *k, fqsi_call *call, size_t i) {
    const fqs_mat scalars = fqsi_row_range(&k->scalars, i, i + 1);
    if (k->column.rows > 0) {
        fqsi_transpose(&k->column, &scalars);
        return fqsi_mul(&k->multiples, call, &k->column, &k->strip);
    }
    for (size_t j = 0; j < scalars.cols; j++) {
        const fqs_mat multiple = fqsi_row_range(&k->multiples, j, j + 1);
        fqsi_sum_or_scale(&multiple, NULL, &k->strip, fqsi_get(&scalars, 0, j));
        fqsi_count_work(&call->progress, (double)multiple.cols);
    }
    return fqsi_progress_status(&call->progress);
}

// Makes these rows of C from the multiples, which are laid out like the strip.
static inline void fqsi_place_multiples(const fqs_mat *rows, const fqsi_kronecker *k, const fqs_mat *strip) {
    const fqs_mat interleaved = fqsi_view(&k->interleaved, 0, 0, rows->cols, rows->rows);
    for (size_t j = 0, count = k->multiples.rows; j < count; j++) {
        const fqs_mat multiple = fqsi_reshaped(&k->multiples, j, strip->rows, strip->cols, strip->stride);
        const fqs_mat spaced = fqsi_reshaped(&interleaved, j, strip->rows, strip->cols, count * interleaved.stride);
        if (k->transposes)
            fqsi_assign(&spaced, &multiple);
        else
            fqsi_copy_cols(rows, j * strip->cols, &multiple, 0, strip->cols);
    }
    if (k->transposes)
        fqsi_transpose(rows, &interleaved);
}

// Places all the multiples of X. `first` is the rows of C that come from the first row of scalars.
FQSI_CHECKED fqs_status fqsi_scale_by_entries(const fqs_mat *first, fqsi_call *call, const fqsi_kronecker *k,
                                              const fqs_mat *x) {
    for (size_t top = 0; top < x->rows && x->cols > 0; top += k->height) {
        const fqs_mat part = fqsi_row_range(x, top, fqsi_min(top + k->height, x->rows));
        const size_t height = k->transposes ? part.cols : part.rows, width = k->transposes ? part.rows : part.cols;
        const fqs_mat strip = fqsi_reshaped(&k->strip, 0, height, width, fqsi_words(width));
        (k->transposes ? fqsi_transpose : fqsi_assign)(&strip, &part);
        for (size_t i = 0; i < k->scalars.rows; i++) {
            fqs_mat rows = fqsi_row_range(first, top, top + part.rows);
            rows.words += i * k->step;
            FQSI_TRY(fqsi_scale_strip(k, call, i));
            fqsi_place_multiples(&rows, k, &strip);
        }
    }
    return FQS_OK;
}

// Finds all the memory for strips of this many columns, so that no later step can fail with C half written.
FQSI_CHECKED fqs_status fqsi_prepare_kronecker(fqsi_kronecker *k, fqsi_call *call, const fqs_mat *c, size_t cols) {
    const size_t count = k->scalars.cols;
    const size_t length = 64 * (k->transposes ? cols * fqsi_words(k->height) : k->height * fqsi_words(cols));
    // One product beats the row operations if there are many multiples, or if those operations have no circuits.
    const fqsi_shape product = {count > 4 || !call->ring->base.wide->add_rows ? count : 0, 1, length};
    fqsi_expect_work(&call->progress, (double)c->rows * (double)c->cols * (double)length / (double)(k->height * cols));
    FQSI_TRY(fqsi_temporary(&k->strip, call, 1, length));
    FQSI_TRY(fqsi_temporary(&k->multiples, call, count, length));
    FQSI_TRY(fqsi_temporary(&k->column, call, product.rows, 1));
    FQSI_TRY(fqsi_temporary(&k->interleaved, call, k->transposes ? cols * count : 0, k->height));
    const size_t bytes = product.rows > 0 ? fqsi_multiply_bytes(call->ring, &product) : 0;
    return fqsi_workspace_reserve(&call->workspace, &call->ring->allocator, bytes);
}

FQSI_CHECKED fqs_status fqsi_run_kronecker(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_CALL call = fqsi_call_on(c->ring);
    // The transpose of few rows would leave its words nearly empty. So a flat A is taken a row at a time, with the
    // row's whole words as the rows of a tall matrix.
    const size_t tall = fqsi_max(a->rows, a->cols / 64);
    fqsi_kronecker k;
    k.transposes = tall > b->cols && (b->cols % 64 > 0 || b->rows < 16); // blocks of whole words are quick to place
    k.scalars = k.transposes ? *b : *a;
    k.step = k.transposes ? c->stride : b->rows * c->stride;
    k.height = k.transposes ? fqsi_even_step(tall, 256, 64) : fqsi_even_step(b->rows, 64, 1);
    const size_t words = k.transposes && tall > a->rows ? tall : 0;
    FQSI_TRY(fqsi_prepare_kronecker(&k, &call, c, !k.transposes ? b->cols : words ? 64 : a->cols));
    for (size_t i = 0; words > 0 && i < a->rows; i++) {
        const fqs_mat first = fqsi_reshaped(c, i * b->rows, words, 64 * b->cols, b->cols);
        const fqs_mat row = fqsi_reshaped(a, i, words, 64, 1);
        FQSI_TRY(fqsi_scale_by_entries(&first, &call, &k, &row));
    }
    const fqs_mat rest = k.transposes ? fqsi_col_range(a, 64 * words, a->cols) : *b;
    fqs_mat first = fqsi_col_range(c, 64 * words * b->cols, c->cols);
    first.stride *= k.transposes ? b->rows : 1;
    FQSI_TRY(fqsi_scale_by_entries(&first, &call, &k, &rest));
    return fqsi_progress_finish(&call.progress);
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
    return fqsi_deliver(c, &staged, fqsi_run_kronecker(&staged, a, b));
}

#endif
