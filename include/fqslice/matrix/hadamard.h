// The Hadamard product, entry by entry, by shifting and adding.
//
// An entry of B is the sum of the weights of the planes in which it has a bit. So for each plane, the product gains
// that weight times A, wherever the plane's bit is set. Over a ring of d planes, that takes about 2 d sums.
#ifndef FQSI_MATRIX_HADAMARD_H
#define FQSI_MATRIX_HADAMARD_H

#include "call.h"
#include "linear.h"

// A tile is copied so that its rows lie end to end, and is then worked on as one row, which stays in the cache.
enum { FQSI_TILE_WORDS = 128, FQSI_MASK_WORDS = 8 };

typedef struct fqsi_hadamard_rows {
    fqsi_block a, b, multiple, term, sum;
} fqsi_hadamard_rows;

// to = from where the mask has a bit, and zero elsewhere. Both are one row, of a multiple of FQSI_MASK_WORDS.
static inline void fqsi_mask_row(const fqsi_block *to, const fqsi_block *from, const uint64_t *mask, unsigned planes) {
    const size_t words = to->cols / 64;
    for (unsigned d = 0; d < planes; d++) {
        uint64_t *const target = fqsi_block_row(to, d, 0);
        const uint64_t *const source = fqsi_block_row(from, d, 0);
        for (size_t w = 0; w < words; w += FQSI_MASK_WORDS) {
            uint64_t kept[FQSI_MASK_WORDS]; // a copy of constant size, so that compilers vectorise the loop
            FQSI_UNROLL
            for (size_t k = 0; k < FQSI_MASK_WORDS; k++)
                kept[k] = source[w + k] & mask[w + k];
            memcpy(target + w, kept, sizeof kept);
        }
    }
}

// Sets `sum` to the product of `a` and `b`.
static inline void fqsi_multiply_entries(const fqs_ring *ring, const fqsi_hadamard_rows *rows) {
    const fqsi_block *multiple = &rows->a; // A times the weight of the plane in hand
    uint32_t power_of_z = 1;
    fqsi_mask_row(&rows->sum, multiple, rows->b.words, ring->planes);
    for (unsigned plane = 1; plane < ring->planes; plane++) {
        if (plane % ring->base.planes == 0) {
            power_of_z *= ring->algebra.radix;
            fqsi_scale(ring, &rows->multiple, &rows->a, power_of_z);
            multiple = &rows->multiple;
        } else if (!ring->base.unit_sign) { // both of GF(3)'s planes weigh the same
            fqsi_add_scaled(ring, &rows->multiple, multiple, multiple, 1);
            multiple = &rows->multiple;
        }
        fqsi_mask_row(&rows->term, multiple, fqsi_block_row(&rows->b, plane, 0), ring->planes);
        fqsi_add_scaled(ring, &rows->sum, &rows->sum, &rows->term, 1);
    }
}

// The start of a row, as a block of the tile's shape.
static inline fqsi_block fqsi_folded_like(const fqsi_block *row, const fqsi_block *tile) {
    return FQSI_MAKE(fqsi_block, row->words, tile->rows, tile->cols, fqsi_words(tile->cols), row->plane_stride);
}

// `room` has five rows that can each hold the tile.
static inline void fqsi_hadamard_tile(const fqs_mat *room, const fqsi_block *c, const fqsi_block *a,
                                      const fqsi_block *b) {
    const fqs_ring *const ring = room->ring;
    const fqs_mat used = fqsi_col_range(room, 0, 64 * fqsi_round_up(c->rows * fqsi_words(c->cols), FQSI_MASK_WORDS));
    const fqsi_block all = fqsi_block_of(&used);
    const fqsi_hadamard_rows rows = {fqsi_block_rows(&all, 0, 1), fqsi_block_rows(&all, 1, 1),
                                     fqsi_block_rows(&all, 2, 1), fqsi_block_rows(&all, 3, 1),
                                     fqsi_block_rows(&all, 4, 1)};
    const fqsi_block a_copy = fqsi_folded_like(&rows.a, c), b_copy = fqsi_folded_like(&rows.b, c);
    const fqsi_block product = fqsi_folded_like(&rows.sum, c);
    fqsi_block_assign(&a_copy, a, ring->planes);
    fqsi_block_assign(&b_copy, b, ring->planes);
    fqsi_multiply_entries(ring, &rows);
    fqsi_block_assign(c, &product, ring->planes);
}

// C may be A or B, but may not overlap them at an offset.
FQSI_CHECKED fqs_status fqsi_hadamard(const fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_CALL call = fqsi_call_on(c->ring);
    const size_t width = fqsi_min(fqsi_words(c->cols), FQSI_TILE_WORDS);
    const size_t height = fqsi_min(c->rows, FQSI_TILE_WORDS / width);
    fqs_mat room;
    FQSI_TRY(fqsi_temporary(&room, &call, 5, 64 * fqsi_round_up(height * width, FQSI_MASK_WORDS)));
    const fqsi_block whole_c = fqsi_block_of(c), whole_a = fqsi_block_of(a), whole_b = fqsi_block_of(b);
    fqsi_bands bands = fqsi_bands_of_rows(c->ring, c->rows, c->ring->planes * fqsi_row_words(c), height);
    while (fqsi_next_band(&bands))
        for (size_t top = bands.top; top < bands.top + bands.height; top += height)
            for (size_t col = 0; col < c->cols; col += 64 * width) {
                const size_t rows = fqsi_min(height, c->rows - top), cols = fqsi_min(64 * width, c->cols - col);
                const fqsi_block c_tile = fqsi_block_part(&whole_c, top, col, rows, cols);
                const fqsi_block a_tile = fqsi_block_part(&whole_a, top, col, rows, cols);
                const fqsi_block b_tile = fqsi_block_part(&whole_b, top, col, rows, cols);
                fqsi_hadamard_tile(&room, &c_tile, &a_tile, &b_tile);
            }
    return fqsi_progress_status(&bands.progress);
}

/// C = the entrywise product of A and B.
/// Errors: those of fqs_add.
FQSI_CHECKED fqs_status fqs_hadamard(fqs_mat *c, const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_alike(c, a, b));
    if (fqsi_mat_is_empty(c))
        return FQS_OK;
    fqs_mat staged;
    FQSI_TRY(fqsi_stage(&staged, c, fqsi_overlap_at_offset(c, a) || fqsi_overlap_at_offset(c, b)));
    return fqsi_deliver(c, &staged, fqsi_hadamard(&staged, a, b));
}

#endif
