// Moving a distributed matrix between its blocks and strips: runs of whole rows, each of which one rank holds.
// Elimination and files work on strips, and a scatter or a gather has a single one.
//
// In round d, every rank sends to the one that is d places after it, so all the links are busy at once. The rows pass
// through two small buffers.
#ifndef FQSI_CLUSTER_STRIPS_H
#define FQSI_CLUSTER_STRIPS_H

#include "../matrix/assemble.h"
#include "distributed.h"
#include "traffic.h"

typedef struct fqsi_strip {
    size_t top, height;
    int holder;
    fqs_mat rows; // only on the holder
} fqsi_strip;

// The rows in a band, which is the most that a rank moves, reads or writes at a time: 2 MiB, or else one row.
static inline size_t fqsi_band_height(const fqs_ring *ring, size_t cols) {
    const size_t words = fqsi_min((size_t)1 << 18, FQSI_MPI_CHUNK_WORDS);
    return fqsi_max(1, words / ring->planes / fqsi_max(1, fqsi_words(cols)));
}

// The memory for moving rows, which is found first so that no rank can fail once the messages have begun.
typedef struct fqsi_courier {
    const fqs_mpi_grid *grid;
    size_t band_height;
    void *outgoing, *incoming;
    fqsi_traffic traffic;
} fqsi_courier;

// A temporary courier for matrices of up to this shape.
FQSI_CHECKED fqs_status fqsi_temporary_courier(fqsi_courier *courier, fqsi_call *call, size_t rows, size_t cols,
                                               const fqs_mpi_grid *grid) {
    const size_t height = fqsi_count_ranks(grid) > 1 ? fqsi_min(rows, fqsi_band_height(call->ring, cols)) : 0;
    const size_t bytes = fqsi_buffer_bytes(call->ring, height, cols);
    const size_t each_way = fqsi_size_add(bytes, fqsi_requests_for(1, bytes) * sizeof(MPI_Request));
    unsigned char *const memory = (unsigned char *)fqsi_temporary_array(call, 2, each_way);
    *courier = FQSI_MAKE(fqsi_courier, grid, height, memory, NULL, fqsi_no_traffic(grid->all, NULL));
    FQSI_TRY(fqsi_allocated(memory));
    courier->incoming = memory + bytes;
    courier->traffic.requests = (MPI_Request *)(memory + 2 * bytes);
    return FQS_OK;
}

typedef enum { FQSI_INTO_STRIPS, FQSI_INTO_BLOCKS } fqsi_way;

typedef struct fqsi_move {
    const fqsi_layout *layout;
    const fqsi_strip *strips; // in any order, and they need not cover the matrix
    size_t count;
    fqsi_way way;
} fqsi_move;

// The rows that one rank's block has in common with another's strips, as either of the two goes through them.
typedef struct fqsi_route {
    const fqsi_move *move;
    const fqsi_area *block;
    int holder;
    bool at_block;           // whether this rank is at that end
    const fqsi_strip *strip; // the one in hand
    size_t passed, left;     // rows: of that strip, and of the whole route
} fqsi_route;

static inline fqsi_area fqsi_area_of_strip(const fqsi_strip *strip, const fqsi_move *move) {
    return FQSI_MAKE(fqsi_area, strip->top, strip->top + strip->height, 0, move->layout->m->cols);
}

static inline size_t fqsi_rows_on_route(const fqsi_route *route, const fqsi_strip *strip) {
    const fqsi_area area = fqsi_area_of_strip(strip, route->move), common = fqsi_common_area(&area, route->block);
    return strip->holder != route->holder || fqsi_area_is_empty(&common) ? 0 : fqsi_height_of(&common);
}

static inline fqsi_route fqsi_route_between(const fqsi_move *move, int sender, int receiver, bool sending) {
    const bool from_block = move->way == FQSI_INTO_STRIPS;
    fqsi_route route = {move,
                        &move->layout->blocks[from_block ? sender : receiver],
                        from_block ? receiver : sender,
                        from_block == sending,
                        move->strips,
                        0,
                        0};
    for (size_t i = 0; i < move->count; i++)
        route.left += fqsi_rows_on_route(&route, &move->strips[i]);
    return route;
}

// This rank's view of the route's next rows, up to `most` of them. Some must be left.
static inline fqs_mat fqsi_advance_on_route(fqsi_route *route, size_t most) {
    for (; route->passed == fqsi_rows_on_route(route, route->strip); route->strip++)
        route->passed = 0;
    const fqsi_area strip = fqsi_area_of_strip(route->strip, route->move);
    fqsi_area part = fqsi_common_area(&strip, route->block);
    part.top += route->passed;
    part.bottom = part.top + fqsi_min(most, fqsi_height_of(&part));
    route->passed += fqsi_height_of(&part);
    route->left -= fqsi_height_of(&part);
    return route->at_block ? fqsi_view_of_area(&route->move->layout->m->local, route->block, &part)
                           : fqsi_view_of_area(&route->strip->rows, &strip, &part);
}

// The route's next message, laid out over a buffer.
static inline fqs_mat fqsi_next_load(const fqsi_route *route, const fqsi_courier *courier, void *buffer) {
    return fqsi_matrix_over(buffer, route->move->layout->m->local.ring, fqsi_min(route->left, courier->band_height),
                            fqsi_width_of(route->block));
}

static inline void fqsi_pack_from_route(const fqs_mat *load, fqsi_route *route) {
    for (size_t row = 0; row < load->rows;) {
        const fqs_mat rows = fqsi_advance_on_route(route, load->rows - row);
        fqsi_copy_rows(load, row, &rows, 0, rows.rows);
        row += rows.rows;
    }
}

static inline void fqsi_unpack_to_route(fqsi_route *route, const fqs_mat *load) {
    for (size_t row = 0; row < load->rows;) {
        const fqs_mat rows = fqsi_advance_on_route(route, load->rows - row);
        fqsi_copy_rows(&rows, 0, load, row, rows.rows);
        row += rows.rows;
    }
}

// Collective, with the same strips on every rank.
FQSI_CHECKED fqs_status fqsi_move_strips(fqsi_courier *courier, const fqsi_layout *layout, const fqsi_strip *strips,
                                         size_t count, fqsi_way way) {
    const fqsi_move move = {layout, strips, count, way};
    const int own = fqsi_own_rank(courier->grid), ranks = fqsi_count_ranks(courier->grid);
    for (int round = 0; round < ranks; round++) {
        const int receiver = (own + round) % ranks, sender = (own + ranks - round) % ranks;
        fqsi_route out = fqsi_route_between(&move, own, receiver, true);
        fqsi_route in = fqsi_route_between(&move, sender, own, false);
        while (round == 0 && out.left > 0) {
            const fqs_mat rows = fqsi_advance_on_route(&out, SIZE_MAX);
            fqsi_unpack_to_route(&in, &rows);
        }
        while (out.left > 0 || in.left > 0) {
            const fqs_mat outgoing = fqsi_next_load(&out, courier, courier->outgoing);
            const fqs_mat incoming = fqsi_next_load(&in, courier, courier->incoming);
            fqsi_start_message(&courier->traffic, FQSI_RECEIVE, &incoming, sender);
            fqsi_pack_from_route(&outgoing, &out);
            fqsi_start_message(&courier->traffic, FQSI_SEND, &outgoing, receiver);
            FQSI_TRY(fqsi_await_traffic(&courier->traffic));
            fqsi_unpack_to_route(&in, &incoming);
        }
    }
    return FQS_OK;
}

#endif
