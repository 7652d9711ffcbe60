// The recursive decomposition.
#ifndef FQSI_SOLVE_DECOMPOSE_H
#define FQSI_SOLVE_DECOMPOSE_H

#include "columns.h"
#include "panel.h"
#include "triangular.h"

// A matrix of low rank needs less work than was estimated, so progress catches up with what can still remain.
FQSI_CHECKED fqs_status fqsi_report_panel(const fqs_pluq *f, fqsi_solver *s, size_t panel) {
    fqsi_progress *const progress = &s->context.progress;
    const size_t cols_left = f->lu.cols - fqsi_min(f->lu.cols, 64 * (panel + 1));
    const double left = (fqsi_decomposition_work(f->lu.rows - f->rank, cols_left) + s->later) * s->unit;
    fqsi_advance(progress, 0.5 * (1 - left - progress->done));
    return fqsi_progress_status(progress);
}

FQSI_CHECKED fqs_status fqsi_eliminate_panels(fqs_pluq *f, fqsi_solver *s, const fqsi_panel_scratch *scratch,
                                              size_t first, size_t end) {
    if (f->rank == f->lu.rows || first == end) {
        for (size_t panel = first; panel < end; panel++)
            f->rank_before[panel + 1] = f->rank;
        return FQS_OK;
    }
    if (end - first == 1) {
        FQSI_TRY(fqsi_eliminate_panel(f, s, scratch, first));
        f->rank_before[end] = f->rank;
        return fqsi_report_panel(f, s, first);
    }
    const size_t middle = fqsi_middle_panel(first, end);
    const fqs_mat right = fqsi_view(&f->lu, 0, 64 * middle, f->lu.rows, fqsi_min(f->lu.cols, 64 * end) - 64 * middle);
    FQSI_TRY(fqsi_eliminate_panels(f, s, scratch, first, middle));
    FQSI_TRY(fqsi_apply_panels(f, s, &right, first, middle));
    return fqsi_eliminate_panels(f, s, scratch, middle, end);
}

// Decomposes A, that way round, on the solver's ring, up to the echelon rows. Whatever the status, the factors can
// be cleared.
FQSI_QUICK_TO_COMPILE FQSI_CHECKED fqs_status fqsi_run_elimination(fqs_pluq *f, fqsi_solver *s, const fqs_mat *a,
                                                                   fqsi_orientation orientation) {
    const fqs_ring *const ring = fqsi_solver_ring(s);
    const bool transposed = orientation == FQSI_TRANSPOSED;
    FQSI_TRY(fqsi_pluq_init(f, ring, transposed ? a->cols : a->rows, transposed ? a->rows : a->cols));
    fqsi_orient(&f->lu, a, orientation);
    fqsi_panel_scratch scratch;
    fqs_status status = fqsi_panel_scratch_init(&scratch, ring);
    if (status == FQS_OK)
        status = fqsi_eliminate_panels(f, s, &scratch, 0, f->panels);
    fqsi_panel_scratch_clear(&scratch);
    return status;
}

// The same, as compiled where the ring was made.
FQSI_CHECKED fqs_status fqsi_eliminate(fqs_pluq *f, fqsi_solver *s, const fqs_mat *a, fqsi_orientation orientation) {
    if (s->several) {
        const double work = fqsi_decomposition_work(a->rows, a->cols), left = (1 - s->context.progress.done) / s->unit;
        s->later = left > work ? left - work : 0;
    }
    return ((__typeof__(&fqsi_run_elimination))fqsi_solver_ring(s)->eliminate)(f, s, a, orientation);
}

// The same, up to U.
FQSI_CHECKED fqs_status fqsi_decompose(fqs_pluq *f, fqsi_solver *s, const fqs_mat *a, fqsi_orientation orientation) {
    FQSI_TRY(fqsi_eliminate(f, s, a, orientation));
    return fqsi_gather_pivots(f);
}

// Starts a call that decomposes A, and then solves with it for about this many columns.
static inline void fqsi_solver_for(fqsi_solver *s, const fqs_ring *ring, const fqs_mat *a, size_t columns) {
    const double rank = (double)fqsi_min(a->rows, a->cols);
    fqsi_solver_init(s, ring, fqsi_decomposition_work(a->rows, a->cols), rank * rank * (double)columns);
}

// Starts a call of several eliminations and products, with about this many multiply-adds in all.
static inline void fqsi_solver_for_several(fqsi_solver *s, const fqs_ring *ring, double work) {
    fqsi_solver_init(s, ring, 0, work);
    s->several = true;
    s->context.progress.trusted = 0.9; // such estimates are rough
}

// Slows the progress of such a call, which has just learnt that about this many multiply-adds are still to come.
static inline void fqsi_solver_expect(fqsi_solver *s, double work) {
    const double left = 1 - s->context.progress.done;
    if (left > 0 && work * s->unit > left)
        s->unit = left / work;
}

/// Frees a decomposition, or does nothing for NULL.
static inline void fqs_pluq_free(fqs_pluq *pluq) {
    if (pluq)
        fqsi_pluq_clear(pluq);
    fqsi_release(pluq);
}

/// Decomposes A as P L U Q, with the settings of A's ring.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NOT_FIELD, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_pluq_new(fqs_pluq **pluq, const fqs_mat *a) {
    if (!pluq || !fqsi_is_matrix(a))
        return FQS_ERR_ARGUMENT;
    fqs_pluq *const f = (fqs_pluq *)fqsi_allocate(&a->ring->allocator, sizeof *f, true);
    if (!f)
        return FQS_ERR_NO_MEMORY;
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, 0);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_decompose(f, &s, a, FQSI_UPRIGHT));
    if (status == FQS_OK)
        *pluq = f;
    else
        fqs_pluq_free(f);
    return status;
}

/// The rank of the decomposed matrix; 0 for NULL.
static inline size_t fqs_pluq_rank(const fqs_pluq *pluq) {
    return pluq ? pluq->rank : 0;
}

/// Its pivot columns in ascending order, as many as the rank. The array lives as long as the decomposition.
static inline const size_t *fqs_pluq_pivots(const fqs_pluq *pluq) {
    return pluq ? pluq->pivots : NULL;
}

#endif
