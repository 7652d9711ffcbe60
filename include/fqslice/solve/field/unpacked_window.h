// A window whose rows are unpacked to integers: on bytes where the tier has that kernel, and otherwise as a tableau.
#ifndef FQSI_SOLVE_FIELD_UNPACKED_WINDOW_H
#define FQSI_SOLVE_FIELD_UNPACKED_WINDOW_H

#include "../../matrix/call.h"
#include "tableau.h"

// Conversions write and read whole vectors, which run past the last column. So a right-hand side, which starts at any
// column, has a spare word after it.
static inline fqsi_unpacked fqsi_window_rows(const fqs_ring *ring, size_t rows, size_t cols, size_t cols_beside) {
    fqsi_unpacked m = fqsi_unpacked_over(NULL, &ring->base, rows, cols + cols_beside + (cols_beside ? 64 : 0));
    m.cols = cols + cols_beside;
    return m;
}

// With a spare row.
static inline size_t fqsi_window_bytes(const fqsi_unpacked *m) {
    return (m->rows + 1) * m->pitch;
}

// Eliminates the window's matrix, with B beside it unless that is NULL, and leaves the result in *m.
FQSI_CHECKED fqs_status fqsi_eliminate_unpacked(fqsi_unpacked *m, fqsi_window *window, fqsi_call *call,
                                                const fqsi_block *b) {
    const fqs_ring *const ring = call->ring;
    const fqsi_base *const base = &ring->base;
    *m = fqsi_window_rows(ring, window->from.rows, window->from.cols, b ? b->cols : 0);
    m->entries = (uint8_t *)window->memory;
    if (fqsi_window_bytes(m) > FQSI_WINDOW_BYTES) {
        fqs_workspace *const workspace = fqsi_workspace_of(call);
        FQSI_TRY(fqsi_workspace_reserve(workspace, &ring->allocator, fqsi_window_bytes(m)));
        m->entries = (uint8_t *)workspace->memory;
    }
    const size_t vector = base->bytes ? base->bytes->vector_bytes : 1;
    const size_t indent = m->cols > vector ? (0 - m->cols) & (vector - 1) : 0;
    if (b || indent)
        memset(m->entries, 0, fqsi_window_bytes(m));
    m->entries += indent;
    fqsi_unpack_rows(base, m, &window->from);
    if (b) {
        const fqsi_unpacked beside = fqsi_unpacked_part(m, 0, window->from.cols, m->rows, b->cols);
        fqsi_unpack_rows(base, &beside, b);
    }
    fqsi_number_rows(window);
    if (base->bytes)
        base->bytes->eliminate(base, window, m);
    else
        fqsi_eliminate_tableau(ring, window, m);
    return FQS_OK;
}

// In the first `count` rows, exchanges column j with column swaps[j], for each j below the count.
static inline void fqsi_swap_unpacked_columns(const fqsi_unpacked *m, const size_t *swaps, size_t count) {
    const size_t segment = m->segment, segments_end = count * m->pitch, size = m->size;
    for (size_t j = 0; j < count; j++)
        for (size_t limb = 0; swaps[j] != j && limb < size; limb++) {
            uint8_t *const x = m->entries + j * size + limb, *const y = m->entries + swaps[j] * size + limb;
            for (size_t at = 0; at < segments_end; at += segment) {
                const uint8_t kept = x[at];
                x[at] = y[at];
                y[at] = kept;
            }
        }
}

#endif
