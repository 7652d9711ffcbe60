// The distributed product, by SUMMA. The inner dimension is cut into panels. For each, the owners broadcast their part
// of A along the grid's rows and of B along its columns, and every rank adds the product to its block of C. The next
// panel travels meanwhile.
#ifndef FQSI_CLUSTER_SUMMA_H
#define FQSI_CLUSTER_SUMMA_H

#include "../multiply/multiply.h"
#include "distributed.h"

// A range of the inner dimension that has one owner in each row of the grid, and one in each column.
typedef struct fqsi_summa_panel {
    size_t first, end;
    int a_owner, b_owner;
    fqs_mat a, b;
} fqsi_summa_panel;

// Where one operand's part of a panel travels.
typedef struct fqsi_summa_channel {
    void *buffer;
    MPI_Request *requests;
} fqsi_summa_channel;

typedef struct fqsi_summa {
    const fqs_mpi_grid *grid;
    const fqs_mpi_mat *a, *b;
    const fqs_ring *ring; // C's
    fqs_mat sum;          // C's block, or its stand-in if C is A or B
    // These lie at the end of the call's workspace: libc keeps a single allocation from one call to the next.
    fqsi_summa_channel channels[2][2]; // for alternate panels, and for A and B
    MPI_Request *requests;             // of all four
    int requests_each;
    bool failed;
} fqsi_summa;

// Deep enough for Strassen and for full speed, and shallow enough that two panels are no larger than a block.
static inline size_t fqsi_summa_depth(const fqsi_summa *summa) {
    const size_t inner = summa->a->cols, parts = fqsi_max((size_t)summa->grid->rows, (size_t)summa->grid->cols);
    return parts == 1 ? inner : fqsi_min(4096, fqsi_max(256, fqsi_round_up(inner / (2 * parts), 64)));
}

// Moves on to the next panel, and returns whether there is one.
static inline bool fqsi_summa_advance(const fqsi_summa *summa, fqsi_summa_panel *panel) {
    const size_t inner = summa->a->cols;
    if (panel->end == inner)
        return false;
    panel->first = panel->end;
    panel->a_owner += panel->first == fqsi_part_start(inner, summa->grid->cols, panel->a_owner + 1);
    panel->b_owner += panel->first == fqsi_part_start(inner, summa->grid->rows, panel->b_owner + 1);
    const size_t limit = fqsi_min(fqsi_part_start(inner, summa->grid->cols, panel->a_owner + 1),
                                  fqsi_part_start(inner, summa->grid->rows, panel->b_owner + 1));
    panel->end = panel->first + fqsi_even_step(limit - panel->first, fqsi_summa_depth(summa), 64);
    return true;
}

static inline fqsi_summa_panel fqsi_before_first_panel(void) {
    return FQSI_MAKE(fqsi_summa_panel, 0, 0, 0, 0, fqsi_no_matrix(), fqsi_no_matrix());
}

FQSI_CHECKED fqs_status fqsi_summa_allocate(fqsi_summa *summa, fqsi_call *call) {
    size_t depth = 0, for_products = 0;
    for (fqsi_summa_panel panel = fqsi_before_first_panel(); fqsi_summa_advance(summa, &panel);) {
        const fqsi_shape shape = {summa->sum.rows, panel.end - panel.first, summa->sum.cols};
        depth = fqsi_max(depth, shape.inner);
        if (!fqsi_mat_is_empty(&summa->sum))
            for_products = fqsi_max(for_products, fqsi_multiply_bytes(summa->ring, &shape));
    }
    const size_t buffers[2] = {fqsi_buffer_bytes(summa->ring, summa->grid->cols > 1 ? summa->sum.rows : 0, depth),
                               fqsi_buffer_bytes(summa->ring, summa->grid->rows > 1 ? depth : 0, summa->sum.cols)};
    const size_t chunks = 1 + fqsi_max(buffers[0], buffers[1]) / sizeof(uint64_t) / FQSI_MPI_CHUNK_WORDS;
    const size_t for_panels =
        fqsi_size_mul(2, fqsi_size_add(fqsi_size_add(buffers[0], buffers[1]), 2 * chunks * sizeof(MPI_Request)));
    FQSI_TRY(
        fqsi_workspace_reserve(&call->workspace, &summa->ring->allocator, fqsi_size_add(for_products, for_panels)));

    unsigned char *rest = (unsigned char *)call->workspace.memory + for_products;
    summa->requests = (MPI_Request *)(rest + 2 * (buffers[0] + buffers[1]));
    summa->requests_each = (int)chunks;
    for (size_t i = 0; i < 4 * chunks; i++)
        summa->requests[i] = MPI_REQUEST_NULL;
    for (size_t i = 0; i < 4; rest += buffers[i++ % 2])
        summa->channels[i / 2][i % 2] = FQSI_MAKE(fqsi_summa_channel, rest, summa->requests + i * chunks);
    return FQS_OK;
}

// Finds all the memory first, so that no rank can fail once the messages have begun.
FQSI_CHECKED fqs_status fqsi_summa_prepare(fqsi_summa *summa, fqsi_call *call, const fqs_mpi_mat *c) {
    const fqs_mpi_mat *const operands[3] = {c, summa->a, summa->b};
    for (size_t i = 0; i < 3; i++)
        FQSI_TRY(fqsi_check_distributed(operands[i], summa->grid));
    FQSI_TRY(fqsi_check_rings(&c->local, &summa->a->local, &summa->b->local));
    if (summa->a->cols != summa->b->rows || c->rows != summa->a->rows || c->cols != summa->b->cols)
        return FQS_ERR_SHAPE;
    summa->ring = call->ring = c->local.ring;
    summa->sum = fqsi_row_range(&c->local, 0, c->local.rows);
    if (fqsi_overlap(&c->local, &summa->a->local) || fqsi_overlap(&c->local, &summa->b->local))
        FQSI_TRY(fqsi_temporary(&summa->sum, call, c->local.rows, c->local.cols));
    return fqsi_summa_allocate(summa, call);
}

// One request at a time: GCC takes MPICH's MPI_STATUSES_IGNORE for an array that is too short.
static inline void fqsi_summa_wait(fqsi_summa *summa, const fqsi_summa_channel *channel) {
    for (int i = 0; i < summa->requests_each; i++)
        summa->failed |= MPI_Wait(&channel->requests[i], MPI_STATUS_IGNORE) != MPI_SUCCESS;
}

// Starts to broadcast a packed copy of the owner's part, which only the owner passes, and returns where it will be.
static inline fqs_mat fqsi_summa_broadcast(fqsi_summa *summa, const fqsi_summa_channel *channel, size_t rows,
                                           size_t cols, const fqs_mat *part, int owner, MPI_Comm line) {
    const fqs_mat packed = fqsi_matrix_over(channel->buffer, summa->ring, rows, cols);
    fqsi_summa_wait(summa, channel); // the panel before last may still be leaving
    if (part)
        fqsi_assign(&packed, part);
    MPI_Request *request = channel->requests;
    for (size_t done = 0, words = fqsi_stored_words(&packed); done < words && !summa->failed;
         done += FQSI_MPI_CHUNK_WORDS)
        summa->failed = MPI_Ibcast(packed.words + done, fqsi_chunk_at(done, words), MPI_UINT64_T, owner, line,
                                   request++) != MPI_SUCCESS;
    return packed;
}

// A rank that is alone in its row or column uses its part in place.
static inline void fqsi_summa_fetch(fqsi_summa *summa, fqsi_summa_panel *panel, size_t slot) {
    const fqs_mpi_grid *const grid = summa->grid;
    const size_t depth = panel->end - panel->first;
    const bool owns_a = panel->a_owner == grid->col, owns_b = panel->b_owner == grid->row;
    if (owns_a)
        panel->a = fqsi_view(&summa->a->local, 0, panel->first - summa->a->first_col, summa->sum.rows, depth);
    if (owns_b)
        panel->b = fqsi_view(&summa->b->local, panel->first - summa->b->first_row, 0, depth, summa->sum.cols);
    if (grid->cols > 1)
        panel->a = fqsi_summa_broadcast(summa, &summa->channels[slot][0], summa->sum.rows, depth,
                                        owns_a ? &panel->a : NULL, panel->a_owner, grid->along_row);
    if (grid->rows > 1)
        panel->b = fqsi_summa_broadcast(summa, &summa->channels[slot][1], depth, summa->sum.cols,
                                        owns_b ? &panel->b : NULL, panel->b_owner, grid->along_col);
}

// Most MPIs move a message only while they are being called, so the local product's reports are used to call them.
static inline bool fqsi_summa_report(void *context, double fraction) {
    fqsi_summa *const summa = (fqsi_summa *)context;
    for (int i = 0, waits = 0, arrived = 0; i < 4 * summa->requests_each && waits < 16 && !summa->failed;
         i += arrived != 0) {
        summa->failed = MPI_Test(&summa->requests[i], &arrived, MPI_STATUS_IGNORE) != MPI_SUCCESS;
        waits += !arrived;
    }
    return !summa->ring->progress || summa->ring->progress(summa->ring->progress_context, fraction);
}

// A rank that is cancelled stops multiplying, but goes on with the messages, for which the others are waiting.
FQSI_CHECKED fqs_status fqsi_summa_run(fqsi_summa *summa, fqsi_call *call, bool accumulate) {
    fqs_status status = FQS_OK;
    fqsi_summa_panel next = fqsi_before_first_panel();
    if (!accumulate && summa->a->cols == 0)
        fqsi_assign(&summa->sum, NULL);
    bool more = true;
    for (size_t slot = 0; more && !summa->failed; slot ^= 1) {
        const fqsi_summa_panel arrived = next;
        more = fqsi_summa_advance(summa, &next);
        if (more)
            fqsi_summa_fetch(summa, &next, slot);
        // An owner has its part already, and need not wait for the others to get it.
        if (arrived.a_owner != summa->grid->col)
            fqsi_summa_wait(summa, &summa->channels[slot ^ 1][0]);
        if (arrived.b_owner != summa->grid->row)
            fqsi_summa_wait(summa, &summa->channels[slot ^ 1][1]);
        if (arrived.end > 0 && status == FQS_OK && !summa->failed)
            status = fqsi_multiply(&summa->sum, call, &arrived.a, &arrived.b, accumulate || arrived.first > 0,
                                   (double)(arrived.end - arrived.first) / (double)summa->a->cols);
    }
    for (size_t i = 0; i < 4; i++)
        fqsi_summa_wait(summa, &summa->channels[i / 2][i % 2]);
    if (summa->failed)
        return FQS_ERR_MPI;
    return fqsi_mpi_agree(summa->grid->all, status == FQS_OK ? fqsi_progress_finish(&call->progress) : status, NULL);
}

FQSI_CHECKED fqs_status fqsi_mpi_multiply(fqs_mpi_mat *c, const fqs_mpi_mat *a, const fqs_mpi_mat *b, bool accumulate,
                                          const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    FQSI_CALL call = fqsi_call_on(NULL); // this rank's C may be invalid, and the others must still hear of that
    fqsi_summa summa;
    memset(&summa, 0, sizeof summa);
    summa.grid = grid;
    summa.a = a;
    summa.b = b;
    const fqs_status own = fqsi_summa_prepare(&summa, &call, c);
    const fqsi_terms terms = {summa.ring, {a ? a->rows : 0, a ? a->cols : 0, b ? b->cols : 0, accumulate}};
    FQSI_TRY(fqsi_mpi_agree(grid->all, own, &terms));

    fqs_ring reporting = *summa.ring;
    reporting.progress = fqsi_summa_report;
    reporting.progress_context = &summa;
    call.ring = call.progress.ring = &reporting;
    if (accumulate && summa.sum.owner)
        fqsi_assign(&summa.sum, &c->local);
    FQSI_TRY(fqsi_summa_run(&summa, &call, accumulate));
    if (summa.sum.owner)
        fqsi_assign(&c->local, &summa.sum);
    return FQS_OK;
}

/// C = A B, where C may be A or B. Each rank uses the settings of its own ring for C. With threads, MPI needs
/// MPI_THREAD_FUNNELED.
/// Errors: those of fqs_mul, also if the ranks differ on the ring or the shapes; FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_mul(fqs_mpi_mat *c, const fqs_mpi_mat *a, const fqs_mpi_mat *b,
                                    const fqs_mpi_grid *grid) {
    return fqsi_mpi_multiply(c, a, b, false, grid);
}

/// C += A B.
/// Errors: those of fqs_mpi_mul.
FQSI_CHECKED fqs_status fqs_mpi_addmul(fqs_mpi_mat *c, const fqs_mpi_mat *a, const fqs_mpi_mat *b,
                                       const fqs_mpi_grid *grid) {
    return fqsi_mpi_multiply(c, a, b, true, grid);
}

#endif
