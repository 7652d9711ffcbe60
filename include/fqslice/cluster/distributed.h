// Matrices that are spread over a grid, one block to a rank.
//
// The rows are cut among the grid's rows, by the sums of their weights. Each grid row then cuts the columns among its
// own ranks, so that every block is in proportion to its rank's weight. This is Kalinov and Lastovetsky's layout.
#ifndef FQSI_CLUSTER_DISTRIBUTED_H
#define FQSI_CLUSTER_DISTRIBUTED_H

#include "../matrix/call.h"
#include "weights.h"

/// A distributed matrix. The caller owns the struct and may read every member. `local` is this rank's block, an
/// ordinary matrix that may be empty. Any function may read or write it, and any matrix or view of its shape and ring
/// may take its place.
typedef struct fqs_mpi_mat {
    size_t rows, cols;           ///< Of the whole matrix.
    size_t first_row, first_col; ///< Where the block starts in it; multiples of 64 unless the block is empty.
    fqs_mat local;
} fqs_mpi_mat;

/// Frees this rank's block; not collective. Harmless on NULL or a cleared matrix.
static inline void fqs_mpi_mat_clear(fqs_mpi_mat *m) {
    if (!m)
        return;
    fqs_mat_clear(&m->local);
    m->rows = m->cols = m->first_row = m->first_col = 0;
}

// Initialises the user's output with a new matrix if the status is FQS_OK, or else clears that. Passes on the status.
// It stays out of line, or GCC at -O1 would warn the user that the output may be uninitialised.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_keep_or_clear(fqs_mpi_mat *out, fqs_mpi_mat *made, fqs_status status) {
    if (status == FQS_OK)
        *out = *made;
    else
        fqs_mpi_mat_clear(made);
    return status;
}

/// Makes a zero matrix, with blocks in proportion to the grid's weights. Each rank passes its own object for the same
/// ring, with its own settings.
/// Errors: those of fqs_mat_init; FQS_ERR_RING_MISMATCH or FQS_ERR_SHAPE if the ranks differ; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_mat_init(fqs_mpi_mat *m, const fqs_ring *ring, size_t rows, size_t cols,
                                         const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const fqsi_interval down = fqsi_cut_by_weight(rows, grid, 0, grid->cols, grid->rows, grid->row);
    const fqsi_interval across = fqsi_cut_by_weight(cols, grid, grid->row * grid->cols, 1, grid->cols, grid->col);
    fqs_mpi_mat made = {rows, cols, down.first, across.first, fqsi_no_matrix()};
    const fqsi_terms terms = {ring, {rows, cols, 0, 0}};
    const fqs_status own =
        m ? fqs_mat_init(&made.local, ring, down.end - down.first, across.end - across.first) : FQS_ERR_ARGUMENT;
    return fqsi_keep_or_clear(m, &made, fqsi_mpi_agree(grid->all, own, &terms));
}

// M's ring and shape as a matrix without entries, so that the serial calls' checks apply. NULL gives a cleared matrix.
static inline fqs_mat fqsi_outline_of(const fqs_mpi_mat *m) {
    return m ? FQSI_MAKE(fqs_mat, m->rows, m->cols, m->local.ring, NULL, 0, 0, NULL, false) : fqsi_no_matrix();
}

// Collective: checks a call's grid and arguments. `own` is what this rank's own checks came to. The ranks must also
// agree on the outline's ring and shape, and on two more numbers.
FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_agree_on_matrix(fqs_status own, const fqs_mat *outline, size_t first,
                                                                 size_t second, const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    const fqsi_terms terms = {outline->ring, {outline->rows, outline->cols, first, second}};
    return fqsi_mpi_agree(grid->all, fqsi_is_matrix(outline) ? own : FQS_ERR_ARGUMENT, &terms);
}

// Collective: makes the call's last report, which is the last chance to cancel it.
FQSI_CHECKED fqs_status fqsi_finish_together(fqsi_call *call, const fqs_mpi_grid *grid) {
    return fqsi_mpi_agree(grid->all, fqsi_progress_finish(&call->progress), NULL);
}

static inline size_t fqsi_height_of(const fqsi_area *area) {
    return area->bottom - area->top;
}

static inline size_t fqsi_width_of(const fqsi_area *area) {
    return area->right - area->left;
}

static inline bool fqsi_area_is_empty(const fqsi_area *area) {
    return area->top >= area->bottom || area->left >= area->right;
}

static inline fqsi_area fqsi_common_area(const fqsi_area *a, const fqsi_area *b) {
    return FQSI_MAKE(fqsi_area, fqsi_max(a->top, b->top), fqsi_min(a->bottom, b->bottom), fqsi_max(a->left, b->left),
                     fqsi_min(a->right, b->right));
}

static inline fqsi_area fqsi_own_block(const fqs_mpi_mat *m) {
    return FQSI_MAKE(fqsi_area, m->first_row, m->first_row + m->local.rows, m->first_col, m->first_col + m->local.cols);
}

// A view of `part`, in a matrix that holds the area `held` around it.
static inline fqs_mat fqsi_view_of_area(const fqs_mat *m, const fqsi_area *held, const fqsi_area *part) {
    return fqsi_view(m, part->top - held->top, part->left - held->left, fqsi_height_of(part), fqsi_width_of(part));
}

// A distributed matrix as one call sees it. Its blocks are asked of the ranks, since the weights may have changed.
typedef struct fqsi_layout {
    const fqs_mpi_mat *m;
    const fqsi_area *blocks; // one for each rank
} fqsi_layout;

// Whether a span starts where the one before it ended, and ends at a whole word, or at `size` if it is the last.
static inline bool fqsi_continues_cut(size_t before, size_t first, size_t end, size_t size, bool last) {
    return first == before && first <= end && (end == size || (!last && end < size && end % 64 == 0));
}

static inline bool fqsi_tiles_matrix(const fqsi_layout *layout, const fqs_mpi_grid *grid) {
    const fqsi_area *block = layout->blocks;
    for (int row = 0; row < grid->rows; row++) {
        const size_t top = row > 0 ? block[-1].bottom : 0, bottom = block->bottom;
        for (int col = 0; col < grid->cols; col++, block++)
            if (block->bottom != bottom ||
                !fqsi_continues_cut(top, block->top, bottom, layout->m->rows, row + 1 == grid->rows) ||
                !fqsi_continues_cut(col > 0 ? block[-1].right : 0, block->left, block->right, layout->m->cols,
                                    col + 1 == grid->cols))
                return false;
    }
    return true;
}

// Collective, for ranks that agree on M's shape. Each operand of a call has its own number, below FQSI_MOST_OPERANDS.
FQSI_CHECKED fqs_status fqsi_survey(fqsi_layout *layout, const fqs_mpi_mat *m, int operand, const fqs_mpi_grid *grid) {
    fqsi_area *const blocks = grid->blocks + (size_t)operand * (size_t)fqsi_count_ranks(grid);
    const fqsi_area own = fqsi_own_block(m);
    *layout = FQSI_MAKE(fqsi_layout, m, blocks);
    FQSI_TRY(fqsi_mpi_status(MPI_Allgather(&own, 4, FQSI_MPI_SIZE_T, blocks, 4, FQSI_MPI_SIZE_T, grid->all)));
    return fqsi_tiles_matrix(layout, grid) ? FQS_OK : FQS_ERR_SHAPE;
}

#endif
