// The messages of a distributed product. A parcel is what one rank's block of A or B has of the layer that another rank
// needs at a step. Both ranks work that out for themselves, from the layouts.
#ifndef FQSI_CLUSTER_PRODUCT_PARCELS_H
#define FQSI_CLUSTER_PRODUCT_PARCELS_H

#include "../../matrix/spread.h"
#include "../distributed.h"
#include "../pipeline.h"

typedef enum { FQSI_LEFT_FACTOR, FQSI_RIGHT_FACTOR } fqsi_factor;

typedef struct fqsi_summa {
    fqsi_pipeline pipeline;
    const fqs_mpi_grid *grid;
    fqsi_layout factors[2], c;
    size_t inner, depth, steps; // the depth is that of every layer but the last
    const fqs_ring *ring;       // C's
    fqs_mat sum;                // C's block, or its stand-in if C is A or B
    bool accumulate;
    size_t workspace_bytes; // of the local products
    fqsi_slot_size slot_size;
} fqsi_summa;

// Layers are deep enough for Strassen and for full speed, and shallow enough that two are no larger than a block.
static inline void fqsi_cut_into_layers(fqsi_summa *summa) {
    const size_t inner = summa->inner, parts = fqsi_max((size_t)summa->grid->rows, (size_t)summa->grid->cols);
    const size_t wanted = parts == 1 ? 1 : parts * fqsi_max(2, fqsi_ceil_div(inner, 4096 * parts));
    summa->depth = fqsi_max(256, fqsi_round_up(fqsi_ceil_div(inner, wanted), 64));
    summa->steps = fqsi_ceil_div(inner, summa->depth);
}

// The area of a factor that a rank needs at a step. It is empty if the rank's block of C is.
static inline fqsi_area fqsi_needed_area(const fqsi_summa *summa, fqsi_factor factor, int rank, size_t step) {
    const fqsi_area *const block = &summa->c.blocks[rank];
    if (fqsi_area_is_empty(block))
        return FQSI_MAKE(fqsi_area, 0, 0, 0, 0);
    const size_t skew = summa->factors[FQSI_LEFT_FACTOR].blocks[rank].left +
                        summa->factors[FQSI_RIGHT_FACTOR].blocks[rank].top + summa->depth / 2;
    const size_t first = (skew / summa->depth + step) % summa->steps * summa->depth;
    const size_t end = fqsi_min(first + summa->depth, summa->inner);
    return factor == FQSI_LEFT_FACTOR ? FQSI_MAKE(fqsi_area, block->top, block->bottom, first, end)
                                      : FQSI_MAKE(fqsi_area, first, end, block->left, block->right);
}

// A walk over the parcels of one factor that this rank gets at a step, or that it gives. Each peer has one at most.
typedef struct fqsi_parcels {
    const fqsi_summa *summa;
    fqsi_factor factor;
    size_t step;
    bool giving;
    int peer;
    fqsi_area area;
    size_t offset, end; // of its bytes in the slot's buffer; a parcel from a rank to itself has none
} fqsi_parcels;

// A slot holds the left factor's parcels and then the right one's, first those that come and then those that go.
static inline fqsi_parcels fqsi_parcels_from(size_t offset, const fqsi_summa *summa, fqsi_factor factor, size_t step,
                                             bool giving) {
    return FQSI_MAKE(fqsi_parcels, summa, factor, step, giving, -1, {0, 0, 0, 0}, offset, offset);
}

static inline bool fqsi_next_parcel(fqsi_parcels *parcel) {
    const fqsi_summa *const summa = parcel->summa;
    const int own = fqsi_own_rank(summa->grid);
    while (++parcel->peer < fqsi_count_ranks(summa->grid)) {
        const int giver = parcel->giving ? own : parcel->peer, taker = parcel->giving ? parcel->peer : own;
        const fqsi_area needed = fqsi_needed_area(summa, parcel->factor, taker, parcel->step);
        parcel->area = fqsi_common_area(&needed, &summa->factors[parcel->factor].blocks[giver]);
        if (fqsi_area_is_empty(&parcel->area))
            continue;
        const size_t rows = giver == taker ? 0 : fqsi_height_of(&parcel->area);
        parcel->offset = parcel->end;
        parcel->end =
            fqsi_size_add(parcel->end, fqsi_block_bytes(summa->ring->planes, rows, fqsi_width_of(&parcel->area)));
        return true;
    }
    return false;
}

// An area of this rank's own block of a factor.
static inline fqs_mat fqsi_own_part(const fqsi_summa *summa, fqsi_factor factor, const fqsi_area *area) {
    const fqs_mpi_mat *const m = summa->factors[factor].m;
    const fqsi_area block = fqsi_own_block(m);
    return fqsi_view_of_area(&m->local, &block, area);
}

static inline fqs_mat fqsi_parcel_in_slot(const fqsi_parcels *parcel, const fqsi_slot *slot) {
    return fqsi_matrix_over(slot->buffer + parcel->offset, parcel->summa->ring, fqsi_height_of(&parcel->area),
                            fqsi_width_of(&parcel->area));
}

// An area within a parcel that has come.
static inline fqs_mat fqsi_part_of_parcel(const fqsi_parcels *parcel, const fqsi_slot *slot, const fqsi_area *area) {
    if (parcel->peer == fqsi_own_rank(parcel->summa->grid))
        return fqsi_own_part(parcel->summa, parcel->factor, area);
    const fqs_mat packed = fqsi_parcel_in_slot(parcel, slot);
    return fqsi_view_of_area(&packed, &parcel->area, area);
}

// What to do with a parcel that comes or goes.
typedef void (*fqsi_parcel_work)(fqsi_summa *summa, const fqsi_parcels *parcel);

static inline void fqsi_for_each_parcel(fqsi_summa *summa, size_t step, fqsi_parcel_work work) {
    for (size_t i = 0, offset = 0; i < 4; i++) {
        fqsi_parcels parcel = fqsi_parcels_from(offset, summa, (fqsi_factor)(i % 2), step, i >= 2);
        while (fqsi_next_parcel(&parcel))
            if (parcel.peer != fqsi_own_rank(summa->grid))
                work(summa, &parcel);
        offset = parcel.end;
    }
}

static inline void fqsi_make_room_for_parcel(fqsi_summa *summa, const fqsi_parcels *parcel) {
    summa->slot_size.bytes = fqsi_max(summa->slot_size.bytes, parcel->end);
}

static inline void fqsi_post_parcel(fqsi_summa *summa, const fqsi_parcels *parcel) {
    fqsi_slot *const slot = fqsi_slot_of(&summa->pipeline, parcel->step);
    const fqs_mat packed = fqsi_parcel_in_slot(parcel, slot);
    if (parcel->giving) {
        const fqs_mat part = fqsi_own_part(summa, parcel->factor, &parcel->area);
        fqsi_by_rows(summa->pipeline.call, fqsi_assign, &packed, &part);
        fqsi_start_message(&slot->outgoing, FQSI_SEND, &packed, parcel->peer);
    } else {
        fqsi_start_message(&slot->incoming, FQSI_RECEIVE, &packed, parcel->peer);
    }
}

#endif
