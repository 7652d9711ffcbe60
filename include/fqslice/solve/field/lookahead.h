// Lookahead, as in parallel LU: the next block's pivots are found while the team updates the rest of the matrix.
//
// The next block needs only its few first rows. So the calling thread copies that corner before the update, updates the
// copy by itself and inverts it, and then joins the others. The result is the one that the block would have got anyway.
#ifndef FQSI_SOLVE_FIELD_LOOKAHEAD_H
#define FQSI_SOLVE_FIELD_LOOKAHEAD_H

#include "gauss_jordan.h"

typedef struct fqsi_lookahead {
    fqsi_pivot_rows *found;
    fqsi_call *call;
    fqsi_update corner; // of the copy, which lies in `found`
    fqs_status status;
} fqsi_lookahead;

// The errand of the calling thread.
static inline void fqsi_invert_corner(void *context) {
    fqsi_lookahead *const ahead = (fqsi_lookahead *)context;
    const fqs_mat *const copy = &ahead->corner.c;
    size_t looked_at = 0;
    ahead->status = fqsi_addmul(copy, ahead->call, &ahead->corner.a, &ahead->corner.b);
    // Without the lookahead, a later row would have been tried in place of a zero one.
    if (ahead->status == FQS_OK &&
        fqsi_list_nonzero_rows(ahead->found->rows, &looked_at, copy, copy->rows) == copy->rows)
        ahead->status = fqsi_invert_rows(ahead->found, ahead->call, copy->rows, copy->cols);
    if (ahead->found->rank < copy->cols)
        ahead->found->rank = 0;
}

// Does an update. The next block is either up to date, or the update's C from column `col` on. `found` comes with a
// rank of 0, and keeps that unless it gets all the block's pivots.
FQSI_CHECKED fqs_status fqsi_update_looking_ahead(fqsi_pivot_rows *found, fqsi_call *call, const fqsi_update *update,
                                                  const fqs_mat *block, size_t col) {
    const size_t width = block->cols, rows = fqsi_min(width + fqsi_spare_rows(call->ring), block->rows);
    const unsigned helpers = fqs_ring_usable_threads(call->ring) - 1;
    if (helpers == 0 || width <= 64 || rows < width || fqsi_mat_is_empty(&update->a))
        return fqsi_addmul(&update->c, call, &update->a, &update->b);

    // A narrow block's inverse is slow for its size. A wide one that would keep the helpers waiting is better left for
    // all the threads to invert afterwards.
    const size_t depth = fqsi_overlap(block, &update->c) ? update->a.cols : 0;
    const double work = (double)width * (double)width * ((double)depth + (width <= 256 ? 3.5 : 1.5) * (double)width);
    const double length = work / fqsi_product_work(&update->a, &update->b);
    if (width > 256 && length * helpers > 1)
        return fqsi_addmul(&update->c, call, &update->a, &update->b);

    const fqsi_update corner = {fqsi_view(&found->reduced, 0, 0, rows, width), fqsi_view(&update->a, 0, 0, rows, depth),
                                fqsi_view(&update->b, 0, col, depth, width)};
    fqsi_assign(&corner.c, block);
    fqsi_lookahead ahead = {found, call, corner, FQS_OK};
    const fqsi_errand errand = {fqsi_invert_corner, &ahead, length};
    FQSI_TRY(fqsi_update_with_errand(update, call, &errand));
    return ahead.status;
}

#endif
