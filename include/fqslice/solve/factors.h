// The decomposition A = P L U Q that everything in this folder builds on.
//
// Columns are eliminated a panel of 64 at a time. Within a panel the echelon rows are fully reduced, so the other
// rows' multipliers are simply their own entries in the pivot columns, and cost nothing to find. The price is that L
// is triangular in blocks, one for each panel, and not entry by entry. Only the inverses of its diagonal blocks are
// kept, which makes every step of a triangular solve a product. U's diagonal blocks are identities.
#ifndef FQSI_SOLVE_FACTORS_H
#define FQSI_SOLVE_FACTORS_H

#include "../matrix/rows.h"
#include "../matrix/select.h"
#include "../multiply/multiply.h"

/// A rank-revealing decomposition of a matrix over a field, for solving many times. Opaque.
/// It keeps no reference to the matrix, but needs its ring. Threads may share one.
typedef struct fqs_pluq fqs_pluq;

struct fqs_pluq {
    // L below the diagonal blocks, in the first `rank` columns. The echelon rows are in the rest: at first in their
    // own columns, and after fqsi_gather_pivots with the pivot columns in front.
    fqs_mat lu;
    fqs_mat inverses; // row i belongs to pivot i
    size_t rank, panels;
    size_t *swaps;        // row i was exchanged with row swaps[i], in that order. Owns the next two arrays as well.
    size_t *pivots;       // their columns, in ascending order
    size_t *rank_before;  // each panel, and the end
    uint32_t determinant; // if the matrix is square and of full rank
};

static inline void fqsi_pluq_clear(fqs_pluq *f) {
    fqs_mat_clear(&f->lu);
    fqs_mat_clear(&f->inverses);
    fqsi_release(f->swaps);
    f->swaps = NULL;
}

// Makes room, with `lu` zero. Whatever the status, the factors can be cleared.
FQSI_CHECKED fqs_status fqsi_pluq_init(fqs_pluq *f, const fqs_ring *ring, size_t rows, size_t cols) {
    const size_t most = fqsi_min(rows, cols);
    memset(f, 0, sizeof *f);
    if (!fqs_ring_is_field(ring))
        return FQS_ERR_NOT_FIELD;
    f->panels = most ? fqsi_words(cols) : 0;
    f->determinant = 1;
    FQSI_TRY(fqs_mat_init(&f->lu, ring, rows, cols));
    FQSI_TRY(fqs_mat_init(&f->inverses, ring, most, 64));
    f->swaps = (size_t *)fqsi_allocate(&ring->allocator, (2 * most + f->panels + 1) * sizeof(size_t), true);
    if (!f->swaps)
        return FQS_ERR_NO_MEMORY;
    f->pivots = f->swaps + most;
    f->rank_before = f->pivots + most;
    return FQS_OK;
}

// What one public call needs while it runs.
typedef struct fqsi_solver {
    fqsi_context context;
    fqs_workspace workspace;
    fqs_mat aligned; // see fqsi_subtract_product
    double unit;     // the share of progress that one multiply-add makes
    double later;    // multiply-adds that follow the decomposition
    bool several;    // whether there may be more than one
} fqsi_solver;

// Multiply-adds to decompose a matrix of full rank.
static inline double fqsi_decomposition_work(size_t rows, size_t cols) {
    const double m = (double)rows, n = (double)cols, r = m < n ? m : n;
    return r * (m * n - (m + n) * r / 2 + r * r / 3);
}

static inline void fqsi_solver_init(fqsi_solver *s, const fqs_ring *ring, double decomposition, double later) {
    s->context.progress = fqsi_progress_start(ring);
    s->context.progress.trusted = 0.95;
    s->context.workspace = &s->workspace;
    fqs_workspace_init(&s->workspace);
    s->aligned = fqsi_no_matrix();
    s->unit = 1 / (1 + decomposition + later);
    s->later = later;
    s->several = false;
}

static inline const fqs_ring *fqsi_solver_ring(const fqsi_solver *s) {
    return s->context.progress.ring;
}

// Releases the solver, and passes on the call's status.
FQSI_CHECKED fqs_status fqsi_solver_finish(fqsi_solver *s, fqs_status status) {
    fqs_workspace_clear(&s->workspace);
    fqs_mat_clear(&s->aligned);
    return status == FQS_OK ? fqsi_progress_finish(&s->context.progress) : status;
}

// From this many rows on, the work within one panel is long enough to ask now and then whether to go on.
enum { FQSI_TALL_PANEL = 1 << 14 };

FQSI_CHECKED fqs_status fqsi_solver_poll(fqsi_solver *s) {
    fqsi_report(&s->context.progress);
    return fqsi_progress_status(&s->context.progress);
}

FQSI_CHECKED fqs_status fqsi_solver_multiply(fqsi_solver *s, const fqs_mat *c, const fqs_mat *a, const fqs_mat *b,
                                             bool accumulate) {
    const fqsi_shape shape = {a->rows, a->cols, b->cols};
    return fqsi_multiply(&s->context, c, a, b, accumulate, s->unit * fqsi_volume(&shape));
}

#endif
