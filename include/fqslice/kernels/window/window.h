// The base case of all elimination over a field: the textbook's Gauss-Jordan, on a matrix that fits the L1 cache.
//
// Column by column, it finds a pivot in a row that has none yet, makes it 1 and clears the rest of its column. The
// result has the pivots' rows first, in order.
//
// The pivots' rows and columns cross in an invertible square. Inverting it by the textbook's [A | I] would take twice
// the room. So for FQSI_FOR_INVERSE, each cleared column is reused for the matching column of the right half. The
// square then ends as its own inverse, and the rows without a pivot hold nothing of use.
#ifndef FQSI_KERNELS_WINDOW_WINDOW_H
#define FQSI_KERNELS_WINDOW_WINDOW_H

#include "../../base/block.h"

enum { FQSI_WINDOW_ROWS = 320, FQSI_WINDOW_BYTES = 40960 };

typedef enum {
    FQSI_FOR_RANK, // writes nothing to `to`
    FQSI_FOR_ECHELON,
    FQSI_FOR_INVERSE
} fqsi_window_goal;

typedef struct fqsi_window {
    fqsi_window_goal goal;
    fqsi_block to, from; // not empty; they may overlap
    void *memory;        // aligned to a cache line

    size_t rank;
    // Pivot i is in column pivots[i], and came from row rows[i]. Over GF(2) its value need not be written, and for
    // FQSI_FOR_RANK nor need the rest.
    uint16_t pivots[FQSI_WINDOW_ROWS], rows[FQSI_WINDOW_ROWS], values[FQSI_WINDOW_ROWS];
} fqsi_window;

// For a kernel that swaps each pivot's row up as it finds it.
static inline void fqsi_number_rows(fqsi_window *window) {
    for (size_t i = 0; i < window->from.rows; i++)
        window->rows[i] = (uint16_t)i;
}

static inline void fqsi_note_pivot(fqsi_window *window, size_t rank, size_t row, size_t col, uint32_t value) {
    if (row != rank) {
        const uint16_t origin = window->rows[row];
        window->rows[row] = window->rows[rank];
        window->rows[rank] = origin;
    }
    window->pivots[rank] = (uint16_t)col;
    window->values[rank] = (uint16_t)value;
    window->rank = rank + 1;
}

// Copies `from` to the memory as columns of words: for each word of a row and each plane, `height` rows side by side.
static inline void fqsi_load_window(const fqsi_window *window, size_t planes, size_t height) {
    const fqsi_block from = window->from;
    uint64_t *words = (uint64_t *)window->memory;
    for (size_t w = 0; w < fqsi_words(from.cols); w++)
        for (size_t d = 0; d < planes; d++, words += height) {
            const uint64_t *const column = fqsi_block_row(&from, d, 0) + w, mask = fqsi_low_bits(from.cols - 64 * w);
            for (size_t i = 0; i < height; i++)
                words[i] = i < from.rows ? column[i * from.stride] & mask : 0;
        }
}

// Copies such columns to `to`.
static inline void fqsi_store_window(const fqsi_window *window, size_t planes, size_t height) {
    const fqsi_block to = window->to;
    const uint64_t *words = (const uint64_t *)window->memory;
    for (size_t w = 0; w < fqsi_words(to.cols); w++)
        for (size_t d = 0; d < planes; d++, words += height) {
            uint64_t *const column = fqsi_block_row(&to, d, 0) + w;
            const uint64_t mask = fqsi_low_bits(to.cols - 64 * w);
            for (size_t i = 0; i < to.rows; i++)
                fqsi_merge_bits(&column[i * to.stride], words[i], mask);
        }
}

#endif
