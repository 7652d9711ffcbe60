// Lookahead, as in parallel LU: the next block's pivots are found while the team updates the rest of the matrix.
//
// The next block needs only its few first rows. So the calling thread copies that corner before the update, updates the
// copy by itself and inverts it, and then joins the others. The result is the one that the block would have got anyway.
#ifndef FQSI_SOLVE_FIELD_LOOKAHEAD_H
#define FQSI_SOLVE_FIELD_LOOKAHEAD_H

#include "panel.h"

// In gauss_jordan.h, whose own steps look ahead.
FQSI_CHECKED fqs_status fqsi_invert_rows(fqsi_pivot_rows *found, fqsi_call *call, size_t count, size_t cols);

typedef struct fqsi_lookahead {
    fqsi_pivot_rows found; // room for the pivots' rows of one block after another
    bool ready;            // whether it has those of the next block
    fqs_mat corner, a, b;  // the corner has yet to get the product of the other two; it has no rows if there is no aim
    fqsi_call *call;
    fqs_status status;
} fqsi_lookahead;

FQSI_CHECKED fqs_status fqsi_temporary_lookahead(fqsi_lookahead *next, fqsi_call *call, size_t widest) {
    next->ready = false;
    next->corner = fqsi_no_matrix();
    return fqsi_temporary_pivot_rows(&next->found, call, widest + fqsi_spare_rows(call->ring), widest);
}

// Whether `found` has the next block's pivots already. It then goes back to being room.
static inline bool fqsi_take_lookahead(fqsi_lookahead *next) {
    const bool ready = next->ready;
    next->ready = false;
    return ready;
}

// Says that the next block is these columns of C, once C += A B. A and B are NULL if C is up to date.
static inline void fqsi_aim_ahead(fqsi_lookahead *next, const fqsi_call *call, const fqs_mat *c, size_t col,
                                  size_t width, const fqs_mat *a, const fqs_mat *b) {
    const size_t rows = fqsi_min(width + fqsi_spare_rows(call->ring), c->rows);
    if (call->ring->runner.seats <= 1 || call->on_errand || width <= 64 || rows < width)
        return;
    next->corner = fqsi_view(c, 0, col, rows, width);
    next->a = a ? fqsi_row_range(a, 0, rows) : fqsi_col_range(&next->corner, 0, 0);
    next->b = b ? fqsi_col_range(b, col, col + width) : fqsi_row_range(&next->corner, 0, 0);
}

FQSI_CHECKED fqs_status fqsi_invert_corner(fqsi_lookahead *next, fqsi_call *call) {
    const fqs_mat corner = fqsi_view(&next->found.reduced, 0, 0, next->corner.rows, next->corner.cols);
    FQSI_TRY(fqsi_multiply(&corner, call, &next->a, &next->b, true, 0));
    // Without the lookahead, a later row would have been tried in place of a zero one.
    size_t looked_at = 0;
    if (fqsi_list_nonzero_rows(next->found.rows, &looked_at, &corner, corner.rows) < corner.rows)
        return FQS_ERR_SINGULAR;
    return fqsi_invert_rows(&next->found, call, corner.rows, corner.cols);
}

// The errand of the calling thread. The team has the call's workspace, so it uses another.
static inline void fqsi_look_ahead(void *context) {
    fqsi_lookahead *const next = (fqsi_lookahead *)context;
    fqsi_call *const call = next->call;
    const fqsi_mark mark = fqsi_take_mark(call);
    call->on_errand = true;
    next->status = fqsi_invert_corner(next, call);
    call->on_errand = false;
    fqsi_release_to(call, mark);
}

// About the time that the errand takes, over that of the update. A narrow block's inverse is slow for its size.
static inline double fqsi_errand_length(const fqsi_lookahead *next, const fqs_mat *a, const fqs_mat *b) {
    const size_t width = next->corner.cols;
    const fqsi_shape errand = {width, next->a.cols + (width <= 256 ? 3 : 1) * width + width / 2, width};
    const fqsi_shape update = {a->rows, a->cols, b->cols};
    return fqsi_volume(&errand) / fqsi_volume(&update);
}

// C += A B. If there is an aim and there are threads, the next block's pivots may be ready afterwards.
FQSI_CHECKED fqs_status fqsi_addmul_looking_ahead(const fqs_mat *c, fqsi_call *call, const fqs_mat *a, const fqs_mat *b,
                                                  fqsi_lookahead *next) {
    const bool aims = next->corner.rows > 0 && !fqsi_mat_is_empty(a);
    const fqsi_errand errand = {fqsi_look_ahead, next, aims ? fqsi_errand_length(next, a, b) : 0};
    next->call = call;
    next->status = FQS_ERR_SINGULAR;
    // A wide block that would keep the team waiting is better left for all of them to invert afterwards.
    if (aims && (next->corner.cols <= 256 || errand.length * (call->ring->runner.seats - 1) <= 1)) {
        const fqs_mat copy = fqsi_view(&next->found.reduced, 0, 0, next->corner.rows, next->corner.cols);
        fqsi_assign(&copy, &next->corner);
        FQSI_TRY(fqsi_multiply_planned(c, call, a, b, true, fqsi_share_of_product(call, a, b), NULL, &errand));
    } else {
        FQSI_TRY(fqsi_addmul(c, call, a, b));
    }
    next->corner = fqsi_no_matrix();
    next->ready = next->status == FQS_OK;
    return next->status == FQS_ERR_SINGULAR ? FQS_OK : next->status;
}

#endif
