// What a rank computes in one step of a sweep: reducing and packing a slab, and applying one. sweep.h has the method.
#ifndef FQSI_CLUSTER_ELIMINATION_STEPS_H
#define FQSI_CLUSTER_ELIMINATION_STEPS_H

#include "../../solve/field/eliminator.h"
#include "../pipeline.h"
#include "multipliers.h"
#include "slabs.h"

// A slab travels as a header, which says where its echelon rows are not zero, and then those columns, negated since
// products only add. The rows lack the ones at their pivots, so the columns of most pivots need not travel or be
// multiplied. The pivots follow these words of the header.
enum { FQSI_SLAB_RANK, FQSI_SLAB_FIRST, FQSI_SLAB_END, FQSI_SLAB_PIVOTS };

typedef enum { FQSI_DOWNWARD, FQSI_UPWARD } fqsi_heading;

typedef struct fqsi_sweep {
    fqsi_pipeline pipeline;
    fqsi_dealt *dealt;
    size_t right_side; // the first column of a system's B, or SIZE_MAX. It has no pivots, and only it is swept upward.
    size_t header_words, header_bytes; // the second is in whole cache lines
    size_t step;                       // the latest whose header has been posted
    fqsi_interval waiting;             // the rows of `own` that are still to be cleared by later slabs
    fqsi_heading heading;
    bool rows_posted; // whether the echelon rows of the latest step have followed its header
} fqsi_sweep;

static inline size_t fqsi_slab_at(const fqsi_sweep *sweep, size_t step) {
    return sweep->heading == FQSI_DOWNWARD ? step : sweep->dealt->count - 1 - step;
}

static inline size_t *fqsi_header_at(fqsi_sweep *sweep, size_t step) {
    return (size_t *)fqsi_slot_of(&sweep->pipeline, step)->buffer;
}

static inline fqs_mat fqsi_echelon_rows_at(fqsi_sweep *sweep, size_t step) {
    const size_t *const header = fqsi_header_at(sweep, step);
    return fqsi_matrix_over(fqsi_slot_of(&sweep->pipeline, step)->buffer + sweep->header_bytes, sweep->dealt->own.ring,
                            header[FQSI_SLAB_RANK], header[FQSI_SLAB_END] - header[FQSI_SLAB_FIRST]);
}

// The columns of M from the first word that is not zero to the last. Both ends are 0 if M is zero.
static inline fqsi_interval fqsi_nonzero_cols(const fqs_mat *m) {
    const size_t end = fqsi_cols_in_use(m);
    fqs_mat before = fqsi_col_range(m, 0, end);
    for (size_t i = 0; i < m->rows; i++) {
        const size_t first = fqsi_first_nonzero(&before, i);
        before.cols = first < before.cols ? first / 64 * 64 : before.cols;
    }
    return FQSI_MAKE(fqsi_interval, before.cols, end);
}

// Clears the pivot columns of a step's slab in these rows of `own`.
FQSI_CHECKED fqs_status fqsi_apply_slab(fqsi_sweep *sweep, size_t step, fqsi_interval own) {
    fqsi_call *const call = sweep->pipeline.call;
    const size_t *const header = fqsi_header_at(sweep, step);
    const fqs_mat rows = fqsi_row_range(&sweep->dealt->own, own.first, own.end);
    const fqs_mat echelon = fqsi_echelon_rows_at(sweep, step);
    if (echelon.rows == 0)
        return FQS_OK;
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat multipliers;
    FQSI_TRY(fqsi_take_multipliers(&multipliers, call, &rows, header + FQSI_SLAB_PIVOTS, echelon.rows));
    const fqs_mat target = fqsi_view(&rows, 0, header[FQSI_SLAB_FIRST], multipliers.rows, echelon.cols);
    FQSI_TRY(fqsi_addmul(&target, call, &multipliers, &echelon));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Reduces these rows of `own`, and keeps the nonzero ones after those of the earlier pivots. Notes their pivots.
FQSI_CHECKED fqs_status fqsi_reduce_slab(fqs_mat *echelon, size_t *pivots, fqsi_sweep *sweep, fqsi_interval own) {
    fqsi_call *const call = sweep->pipeline.call;
    fqsi_dealt *const dealt = sweep->dealt;
    const fqs_mat rows = fqsi_row_range(&dealt->own, own.first, own.end);
    const fqsi_interval used = fqsi_nonzero_cols(&rows);
    const fqs_mat nonzero = fqsi_col_range(&rows, used.first, used.end);
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_pluq reduced;
    FQSI_TRY(fqsi_rref(&reduced, call, &nonzero, FQSI_UPRIGHT));
    *echelon = fqsi_row_range(&dealt->own, dealt->kept, dealt->kept + reduced.rank);
    const fqs_mat place = fqsi_col_range(echelon, used.first, used.end);
    fqsi_by_rows(call, fqsi_assign, echelon, NULL);
    fqsi_by_rows(call, fqsi_assign, &place, &reduced.lu);
    for (size_t j = 0; j < reduced.rank; j++) {
        pivots[j] = used.first + reduced.pivots[j];
        fqsi_set(echelon, j, pivots[j], 0);
    }
    dealt->kept += reduced.rank;
    fqsi_release_to(call, mark);
    return echelon->rows > 0 && pivots[echelon->rows - 1] >= sweep->right_side ? FQS_ERR_INCONSISTENT : FQS_OK;
}

// Puts echelon rows in a step's slot, and completes the header, which has their pivots.
static inline void fqsi_pack_slab(fqsi_sweep *sweep, size_t step, const fqs_mat *echelon) {
    const size_t skipped = sweep->heading == FQSI_UPWARD && sweep->right_side != SIZE_MAX ? sweep->right_side : 0;
    const fqs_mat wanted = fqsi_col_range(echelon, skipped, echelon->cols);
    const fqsi_interval used = fqsi_nonzero_cols(&wanted);
    size_t first = skipped + used.first;
    if (used.end - used.first >= 4096) // a wide product gains more from starting at a cache line than it adds
        first = fqsi_max(skipped, first / 512 * 512);
    size_t *const header = fqsi_header_at(sweep, step);
    header[FQSI_SLAB_RANK] = echelon->rows;
    header[FQSI_SLAB_FIRST] = first;
    header[FQSI_SLAB_END] = skipped + used.end;
    const fqs_mat packed = fqsi_echelon_rows_at(sweep, step);
    const fqs_mat sent = fqsi_col_range(echelon, first, header[FQSI_SLAB_END]);
    fqsi_by_rows(sweep->pipeline.call, fqsi_negate, &packed, &sent);
}

// The holder's part of a step: brings its slab up to date, and puts it in the slot.
FQSI_CHECKED fqs_status fqsi_load_slab(fqsi_sweep *sweep, size_t step) {
    const fqsi_dealt *const dealt = sweep->dealt;
    const size_t slab = fqsi_slab_at(sweep, step);
    const bool downward = sweep->heading == FQSI_DOWNWARD;
    fqsi_interval own = sweep->waiting;
    if (downward) {
        own.end = own.first + dealt->slabs[slab].height;
        sweep->waiting.first = own.end;
    } else {
        own.first = own.end - (dealt->rank_before[slab + 1] - dealt->rank_before[slab]);
        sweep->waiting.end = own.first;
    }
    if (step > 0)
        FQSI_TRY(fqsi_apply_slab(sweep, step - 1, own));
    size_t *const pivots = fqsi_header_at(sweep, step) + FQSI_SLAB_PIVOTS;
    fqs_mat echelon = fqsi_row_range(&dealt->own, own.first, own.end);
    if (downward)
        FQSI_TRY(fqsi_reduce_slab(&echelon, pivots, sweep, own));
    else
        fqsi_copy_indices(pivots, dealt->pivots + dealt->rank_before[slab], echelon.rows);
    fqsi_pack_slab(sweep, step, &echelon);
    return FQS_OK;
}

#endif
