// Matrices that are spread over a grid, one block to a rank.
#ifndef FQSI_CLUSTER_DISTRIBUTED_H
#define FQSI_CLUSTER_DISTRIBUTED_H

#include "../matrix/call.h"
#include "grid.h"

/// A distributed matrix. The caller owns the struct and may read every member. `local` is this rank's block, an
/// ordinary matrix that may be empty. Any function may read or write it, and any matrix or view of its shape and ring
/// may take its place.
typedef struct fqs_mpi_mat {
    size_t rows, cols;           ///< Of the whole matrix.
    size_t first_row, first_col; ///< Where the block starts in it; multiples of 64 unless the block is empty.
    fqs_mat local;
} fqs_mpi_mat;

// A rank's block, with its place and shape but no storage.
static inline fqs_mpi_mat fqsi_mpi_layout(const fqs_mpi_grid *grid, int rank, size_t rows, size_t cols) {
    const int row = rank / grid->cols, col = rank % grid->cols;
    fqs_mpi_mat m = {rows, cols, fqsi_part_start(rows, grid->rows, row), fqsi_part_start(cols, grid->cols, col),
                     fqsi_no_matrix()};
    m.local.rows = fqsi_part_start(rows, grid->rows, row + 1) - m.first_row;
    m.local.cols = fqsi_part_start(cols, grid->cols, col + 1) - m.first_col;
    return m;
}

static inline int fqsi_own_rank(const fqs_mpi_grid *grid) {
    return grid->row * grid->cols + grid->col;
}

static inline fqs_status fqsi_check_distributed(const fqs_mpi_mat *m, const fqs_mpi_grid *grid) {
    if (!m || !fqsi_is_matrix(&m->local))
        return FQS_ERR_ARGUMENT;
    const fqs_mpi_mat expected = fqsi_mpi_layout(grid, fqsi_own_rank(grid), m->rows, m->cols);
    if (m->first_row != expected.first_row || m->first_col != expected.first_col)
        return FQS_ERR_SHAPE;
    return fqsi_check_shape(&m->local, expected.local.rows, expected.local.cols);
}

/// Frees this rank's block; not collective. Harmless on NULL or a cleared matrix.
static inline void fqs_mpi_mat_clear(fqs_mpi_mat *m) {
    if (!m)
        return;
    fqs_mat_clear(&m->local);
    m->rows = m->cols = m->first_row = m->first_col = 0;
}

/// Makes a zero matrix. Each rank passes its own object for the same ring, with its own settings.
/// Errors: those of fqs_mat_init; FQS_ERR_RING_MISMATCH or FQS_ERR_SHAPE if the ranks differ; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_mat_init(fqs_mpi_mat *m, const fqs_ring *ring, size_t rows, size_t cols,
                                         const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    fqs_mpi_mat made = fqsi_mpi_layout(grid, fqsi_own_rank(grid), rows, cols);
    const fqsi_terms terms = {ring, {rows, cols, 0, 0}};
    const fqs_status own = m ? fqs_mat_init(&made.local, ring, made.local.rows, made.local.cols) : FQS_ERR_ARGUMENT;
    const fqs_status status = fqsi_mpi_agree(grid->all, own, &terms);
    if (status == FQS_OK)
        *m = made;
    else
        fqs_mpi_mat_clear(&made);
    return status;
}

// Room for fqsi_matrix_over to lay out any matrix up to this shape, in whole cache lines. A smaller one may have
// padding where the largest has none.
static inline size_t fqsi_buffer_bytes(const fqs_ring *ring, size_t rows, size_t cols) {
    return fqsi_size_add(fqsi_block_bytes(ring->planes, rows, cols),
                         (size_t)FQSI_PLANE_PADDING * FQSI_CACHE_LINE * ring->planes);
}

// A view is not, nor a matrix that grew while it was read.
static inline bool fqsi_is_packed(const fqs_mat *m) {
    const fqsi_block packed = fqsi_block_over(NULL, m->rows, m->cols);
    return m->owner && m->stride == packed.stride && m->plane_stride == packed.plane_stride;
}

static inline size_t fqsi_stored_words(const fqs_mat *m) {
    return m->plane_stride * m->ring->planes;
}

FQSI_CHECKED fqs_status fqsi_mpi_transfer(const fqs_mat *block, bool sending, int peer, MPI_Comm all) {
    for (size_t done = 0, words = fqsi_stored_words(block); done < words; done += FQSI_MPI_CHUNK_WORDS) {
        uint64_t *const chunk = block->words + done;
        const int count = fqsi_chunk_at(done, words);
        FQSI_TRY(fqsi_mpi_status(sending ? MPI_Send(chunk, count, MPI_UINT64_T, peer, 0, all)
                                         : MPI_Recv(chunk, count, MPI_UINT64_T, peer, 0, all, MPI_STATUS_IGNORE)));
    }
    return FQS_OK;
}

// The root's side of a scatter or a gather: each other rank's block passes through the buffer.
FQSI_CHECKED fqs_status fqsi_mpi_serve(const fqs_mpi_mat *m, const fqs_mat *whole, void *buffer, bool scatter,
                                       const fqs_mpi_grid *grid) {
    for (int rank = 0; rank < grid->rows * grid->cols; rank++) {
        const fqs_mpi_mat place = fqsi_mpi_layout(grid, rank, m->rows, m->cols);
        const bool own = rank == fqsi_own_rank(grid);
        const fqs_mat part = fqsi_view(whole, place.first_row, place.first_col, place.local.rows, place.local.cols);
        const fqs_mat block = own ? m->local : fqsi_matrix_over(buffer, whole->ring, part.rows, part.cols);
        if (scatter)
            fqsi_assign(&block, &part);
        if (!own)
            FQSI_TRY(fqsi_mpi_transfer(&block, scatter, rank, grid->all));
        if (!scatter)
            fqsi_assign(&part, &block);
    }
    return FQS_OK;
}

// Another rank's side. It has a buffer only if its block cannot travel as it is.
FQSI_CHECKED fqs_status fqsi_mpi_visit(const fqs_mat *local, void *buffer, bool scatter, int root, MPI_Comm all) {
    const fqs_mat block = buffer ? fqsi_matrix_over(buffer, local->ring, local->rows, local->cols) : *local;
    if (buffer && !scatter)
        fqsi_assign(&block, local);
    FQSI_TRY(fqsi_mpi_transfer(&block, !scatter, root, all));
    if (buffer && scatter)
        fqsi_assign(local, &block);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_prepare_exchange(void **buffer, fqsi_call *call, const fqs_mpi_mat *m,
                                              const fqs_mat *whole, int root, const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_check_distributed(m, grid));
    if (root < 0 || root >= grid->rows * grid->cols)
        return FQS_ERR_ARGUMENT;
    if (root == fqsi_own_rank(grid)) {
        FQSI_TRY(fqsi_check_rings(whole, &m->local, &m->local));
        FQSI_TRY(fqsi_check_shape(whole, m->rows, m->cols));
    } else if (fqsi_is_packed(&m->local)) {
        return FQS_OK;
    }
    const fqs_mat largest = fqsi_mpi_layout(grid, 0, m->rows, m->cols).local;
    const size_t rows = grid->rows * grid->cols > 1 ? largest.rows : 0;
    *buffer = fqsi_temporary_array(call, fqsi_buffer_bytes(call->ring, rows, largest.cols), 1);
    return fqsi_allocated(*buffer);
}

FQSI_CHECKED fqs_status fqsi_mpi_exchange(const fqs_mpi_mat *m, const fqs_mat *whole, int root, bool scatter,
                                          const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_on(m ? m->local.ring : NULL);
    void *buffer = NULL;
    const fqsi_terms terms = {call.ring, {m ? m->rows : 0, m ? m->cols : 0, (size_t)root, scatter}};
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_prepare_exchange(&buffer, &call, m, whole, root, grid), &terms));
    return root == fqsi_own_rank(grid) ? fqsi_mpi_serve(m, whole, buffer, scatter, grid)
                                       : fqsi_mpi_visit(&m->local, buffer, scatter, root, grid->all);
}

/// Deals out a matrix that fits on the rank `root`. The other ranks ignore `whole`, which may be NULL there.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_scatter(fqs_mpi_mat *m, const fqs_mat *whole, int root, const fqs_mpi_grid *grid) {
    return fqsi_mpi_exchange(m, whole, root, true, grid);
}

/// Collects m in `whole`, which the rank `root` has initialised. The other ranks ignore it.
/// Errors: those of fqs_mpi_scatter.
FQSI_CHECKED fqs_status fqs_mpi_gather(fqs_mat *whole, const fqs_mpi_mat *m, int root, const fqs_mpi_grid *grid) {
    return fqsi_mpi_exchange(m, whole, root, false, grid);
}

#endif
