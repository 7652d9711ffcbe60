// The distributed product, by SUMMA with Cannon's skew.
//
// The inner dimension is cut into layers. At each step, a rank gets the parts of one layer of A and of B that its block
// of C needs, from whichever ranks hold them, and adds their product. So the three matrices may be cut in any ways. The
// ranks start at different layers, so that none has to serve all the others at once.
#ifndef FQSI_CLUSTER_PRODUCT_SUMMA_H
#define FQSI_CLUSTER_PRODUCT_SUMMA_H

#include "../../multiply/multiply.h"
#include "parcels.h"

// One local product: the part of a parcel of A, and of one of B, that have their inner indices in common.
typedef struct fqsi_summand {
    const fqsi_parcels *a_parcel, *b_parcel;
    fqsi_area a, b;
    bool is_first; // whether no earlier summand has written its area of C
} fqsi_summand;

typedef void (*fqsi_summand_work)(fqsi_summa *summa, const fqsi_summand *summand);

static inline void fqsi_for_each_summand(fqsi_summa *summa, size_t step, fqsi_summand_work work) {
    fqsi_parcels a = fqsi_parcels_from(0, summa, FQSI_LEFT_FACTOR, step, false), past_a = a;
    const size_t start = fqsi_needed_area(summa, FQSI_LEFT_FACTOR, fqsi_own_rank(summa->grid), 0).left;
    while (fqsi_next_parcel(&past_a))
        continue;
    while (fqsi_next_parcel(&a))
        for (fqsi_parcels b = fqsi_parcels_from(past_a.end, summa, FQSI_RIGHT_FACTOR, step, false);
             fqsi_next_parcel(&b);) {
            const size_t first = fqsi_max(a.area.left, b.area.top), end = fqsi_min(a.area.right, b.area.bottom);
            const fqsi_summand summand = {&a,
                                          &b,
                                          {a.area.top, a.area.bottom, first, end},
                                          {first, end, b.area.left, b.area.right},
                                          first == start};
            if (first < end)
                work(summa, &summand);
        }
}

static inline void fqsi_make_room_for_summand(fqsi_summa *summa, const fqsi_summand *summand) {
    const fqsi_shape shape = {fqsi_height_of(&summand->a), fqsi_width_of(&summand->a), fqsi_width_of(&summand->b)};
    summa->workspace_bytes = fqsi_max(summa->workspace_bytes, fqsi_multiply_bytes(summa->ring, &shape));
}

static inline void fqsi_add_summand(fqsi_summa *summa, const fqsi_summand *summand) {
    fqsi_pipeline *const pipeline = &summa->pipeline;
    if (pipeline->status != FQS_OK)
        return;
    const fqsi_slot *const slot = fqsi_slot_of(pipeline, summand->a_parcel->step);
    const fqsi_area block = fqsi_own_block(summa->c.m);
    const fqsi_area target = {summand->a.top, summand->a.bottom, summand->b.left, summand->b.right};
    const fqs_mat a = fqsi_part_of_parcel(summand->a_parcel, slot, &summand->a);
    const fqs_mat b = fqsi_part_of_parcel(summand->b_parcel, slot, &summand->b);
    const fqs_mat c = fqsi_view_of_area(&summa->sum, &block, &target);
    pipeline->status = (summa->accumulate || !summand->is_first ? fqsi_addmul : fqsi_mul)(&c, pipeline->call, &a, &b);
}

// Finds all the memory first, so that no rank can fail with C half written. The slots lie after the products'
// workspace, since libc keeps a single allocation from one call to the next.
FQSI_CHECKED fqs_status fqsi_prepare_summa(fqsi_summa *summa, fqsi_call *call) {
    const fqs_mat *const c = &summa->c.m->local;
    summa->sum = fqsi_row_range(c, 0, c->rows);
    if (fqsi_overlap(c, &summa->factors[0].m->local) || fqsi_overlap(c, &summa->factors[1].m->local))
        FQSI_TRY(fqsi_temporary(&summa->sum, call, c->rows, c->cols));
    summa->workspace_bytes = 0;
    summa->slot_size = FQSI_MAKE(fqsi_slot_size, 0, 2 * (size_t)fqsi_count_ranks(summa->grid));
    for (size_t step = 0; step < summa->steps; step++) {
        fqsi_for_each_parcel(summa, step, fqsi_make_room_for_parcel);
        fqsi_for_each_summand(summa, step, fqsi_make_room_for_summand);
    }
    return fqsi_workspace_reserve(&call->workspace, &summa->ring->allocator,
                                  fqsi_size_add(summa->workspace_bytes, fqsi_pipeline_bytes(&summa->slot_size)));
}

FQSI_CHECKED fqs_status fqsi_post_summa_step(fqsi_summa *summa, size_t step) {
    if (step == summa->steps)
        return FQS_OK;
    FQSI_TRY(fqsi_claim_slot(&summa->pipeline, step));
    fqsi_for_each_parcel(summa, step, fqsi_post_parcel);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_run_summa(fqsi_summa *summa) {
    FQSI_TRY(fqsi_post_summa_step(summa, 0));
    for (size_t step = 0; step < summa->steps; step++) {
        FQSI_TRY(fqsi_post_summa_step(summa, step + 1));
        FQSI_TRY(fqsi_await_traffic(&fqsi_slot_of(&summa->pipeline, step)->incoming));
        fqsi_for_each_summand(summa, step, fqsi_add_summand);
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_mpi_multiply(fqs_mpi_mat *c, const fqs_mpi_mat *a, const fqs_mpi_mat *b, bool accumulate,
                                          const fqs_mpi_grid *grid) {
    const fqs_mat product = fqsi_outline_of(c), left = fqsi_outline_of(a), right = fqsi_outline_of(b);
    FQSI_TRY(fqsi_agree_on_matrix(fqsi_check_product(&product, &left, &right), &product, left.cols, accumulate, grid));
    FQSI_CALL call = fqsi_call_expecting(product.ring, (double)c->local.rows * (double)a->cols * (double)c->local.cols);
    fqsi_summa summa;
    summa.grid = grid;
    summa.ring = call.ring;
    summa.accumulate = accumulate;
    summa.inner = c->rows > 0 && c->cols > 0 ? a->cols : 0;
    FQSI_TRY(fqsi_survey(&summa.factors[FQSI_LEFT_FACTOR], a, 0, grid));
    FQSI_TRY(fqsi_survey(&summa.factors[FQSI_RIGHT_FACTOR], b, 1, grid));
    FQSI_TRY(fqsi_survey(&summa.c, c, 2, grid));
    fqsi_cut_into_layers(&summa);
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_prepare_summa(&summa, &call), NULL));

    if (accumulate && summa.sum.owner)
        fqsi_assign(&summa.sum, &c->local);
    if (!accumulate && summa.steps == 0)
        fqsi_assign(&summa.sum, NULL);
    unsigned char *const slots = (unsigned char *)call.workspace.memory + summa.workspace_bytes;
    fqsi_open_pipeline(&summa.pipeline, &call, slots, &summa.slot_size, grid);
    FQSI_TRY(fqsi_close_pipeline(&summa.pipeline, fqsi_run_summa(&summa)));
    FQSI_TRY(fqsi_finish_together(&call, grid));
    if (summa.sum.owner)
        fqsi_assign(&c->local, &summa.sum);
    return FQS_OK;
}

/// C = A B, where C may be A or B. The work is shared out as C's blocks are. Each rank uses the settings of its own
/// ring for C. With threads, MPI needs MPI_THREAD_FUNNELED.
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
