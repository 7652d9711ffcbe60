// Which matrices are small enough to eliminate as one window (kernels/window/window.h), and by which kernel.
//
// What fits a window depends on the field and the shape alone, and a field's kernels all choose the same rows for its
// pivots. So results are the same on every instruction set.
#ifndef FQSI_SOLVE_FIELD_WINDOW_H
#define FQSI_SOLVE_FIELD_WINDOW_H

#include "../../matrix/call.h"
#include "tableau.h"

// Whether a field's windows stay in bit planes. The wider fields are quicker unpacked.
static inline bool fqsi_window_is_sliced(const fqs_ring *ring) {
    return ring->base.window && ring->algebra.order <= 9 && ring->algebra.order != 8;
}

// How many more rows than columns to try, so that a random block all but surely has a pivot in every column.
static inline size_t fqsi_spare_rows(const fqs_ring *ring) {
    return ring->algebra.order == 2 ? 16 : ring->algebra.order < 16 ? 8 : 4;
}

// Whether one window is the quickest way to eliminate a matrix over a field. It always is for 64 columns and as many
// rows, with the spare ones.
static inline bool fqsi_fits_window(const fqs_ring *ring, size_t rows, size_t cols) {
    if (ring->algebra.order == 2)
        return rows - 1 < FQSI_WINDOW_ROWS - 1 && cols - 1 < 1024;
    if (ring->algebra.order <= 4)
        return rows - 1 < 136 && cols - 1 < 128;
    return rows - 1 < FQSI_TABLEAU_ROWS && cols - 1 < 128;
}

// Eliminates `from`, and writes to `to` what the goal asks for. The rank and the pivots are left in the window.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_eliminate_window(fqsi_window *window, const fqs_mat *to,
                                                                    fqsi_call *call, const fqs_mat *from,
                                                                    fqsi_window_goal goal) {
    const fqs_ring *const ring = call->ring;
    FQSI_ALIGNED uint8_t stack[FQSI_WINDOW_BYTES];
    window->goal = goal;
    window->to = fqsi_block_of(to);
    window->from = fqsi_block_of(from);
    window->memory = stack;
    window->logs = ring->logs;
    window->powers = ring->powers;
    window->rank = 0;
    if (fqsi_window_is_sliced(ring)) {
        ring->base.window(&ring->base, window);
    } else {
        const size_t bytes = fqsi_tableau_bytes(ring, from->rows, from->cols);
        if (bytes > sizeof stack) {
            fqs_workspace *const workspace = fqsi_workspace_of(call);
            FQSI_TRY(fqsi_workspace_reserve(workspace, &ring->allocator, bytes));
            window->memory = workspace->memory;
        }
        fqsi_eliminate_tableau(ring, window);
    }
    window->memory = NULL;
    return FQS_OK;
}

// The product of the pivots, before their rows were divided by them.
static inline uint32_t fqsi_pivot_product(const fqs_ring *ring, const fqsi_window *window) {
    uint32_t product = 1, logarithm = 0;
    for (size_t i = 0; i < window->rank && ring->algebra.order > 2; i++)
        if (ring->algebra.order <= 256)
            logarithm += ring->logs[window->values[i]];
        else
            product = fqsi_times(&ring->algebra, product, window->values[i]);
    return logarithm ? ring->powers[logarithm % (ring->algebra.order - 1)] : product;
}

#endif
