// A dense product on several threads. C is cut into tiles, and each gets the whole serial algorithm.
//
// Small tiles balance the load, but each packs its own operands and may lose a level of Strassen's method. So, as in
// guided self-scheduling, the tiles come in rounds with one for each thread. A round takes two thirds of what is left,
// and a thread that is slow or late does less of the later rounds.
#ifndef FQSI_MULTIPLY_THREADS_H
#define FQSI_MULTIPLY_THREADS_H

#include "extension.h"

enum { FQSI_MOST_ROUNDS = 3 };

// One round's tiles, which cover a box of C.
typedef struct fqsi_round {
    fqsi_piece box;
    size_t rows, cols; // of each tile but the last
    size_t across, tiles;
} fqsi_round;

typedef struct fqsi_tiles {
    fqsi_round rounds[FQSI_MOST_ROUNDS];
    size_t count;
    size_t bytes_each; // of workspace, for a thread
    const fqsi_job *job;
    double reported; // the work that the calling thread has counted so far
} fqsi_tiles;

// Cuts a box into at most one tile for each thread, in the shape that costs the kernel least. The last thread to come
// starts late, by this share of the box's time, so the last tiles are that much smaller.
static inline fqsi_round fqsi_round_of(const fqsi_piece *box, const fqsi_base *base, const fqsi_kernel *kernel,
                                       unsigned threads, double late) {
    const fqsi_shape size = box->size;
    fqsi_round round = {*box, size.rows, size.cols, 1, 1};
    double least = fqsi_cost(kernel, base, &size);
    for (unsigned down = threads; down > 0; down = threads / (threads / down + 1)) { // until one more fits across
        const size_t high = down > 1 ? size.rows + (size_t)(late * (double)size.rows) : size.rows;
        const size_t wide = down > 1 ? size.cols : size.cols + (size_t)(late * (double)size.cols);
        const fqsi_shape tile = {
            fqsi_min(size.rows, fqsi_round_up(fqsi_ceil_div(high, down), 64)), size.inner,
            fqsi_min(size.cols, fqsi_round_up(fqsi_ceil_div(wide, threads / down), kernel->col_unit))};
        const double cost = fqsi_cost(kernel, base, &tile);
        if (cost < least) {
            least = cost;
            round.rows = tile.rows;
            round.cols = tile.cols;
        }
    }
    round.across = fqsi_ceil_div(size.cols, round.cols);
    round.tiles = round.across * fqsi_ceil_div(size.rows, round.rows);
    return round;
}

static inline const fqsi_round *fqsi_find_tile(fqsi_piece *tile, const fqsi_tiles *tiles, size_t number) {
    const fqsi_round *round = tiles->rounds;
    for (; number >= round->tiles; round++)
        number -= round->tiles;
    const fqsi_shape first = round->box.first, size = round->box.size;
    const size_t row = number / round->across * round->rows, col = number % round->across * round->cols;
    *tile = FQSI_MAKE(fqsi_piece, {first.rows + row, 0, first.cols + col},
                      {fqsi_min(round->rows, size.rows - row), size.inner, fqsi_min(round->cols, size.cols - col)});
    return round;
}

// Takes the next round's box off what is left of C, along its longer side. If the rest would be too small to repay
// another round, it takes all.
static inline fqsi_piece fqsi_take_box(fqsi_piece *left, unsigned threads, size_t col_unit, bool all) {
    fqsi_piece box = *left;
    const bool by_rows = left->size.rows >= left->size.cols / 2;
    const size_t side = by_rows ? left->size.rows : left->size.cols;
    const bool is_small = (double)left->size.rows * (double)left->size.cols < 1e6 * (double)threads;
    const size_t taken =
        all || is_small ? side : fqsi_min(side, fqsi_round_up(side / 3 * 2, by_rows ? 128 : 2 * col_unit));
    *(by_rows ? &box.size.rows : &box.size.cols) = taken;
    *(by_rows ? &left->first.rows : &left->first.cols) += taken;
    *(by_rows ? &left->size.rows : &left->size.cols) -= taken;
    return box;
}

// `errand` is the calling thread's other work, as a share of the product's.
static inline void fqsi_plan_tiles(fqsi_tiles *tiles, const fqs_ring *ring, const fqsi_plan *plan, unsigned threads,
                                   bool accumulate, double errand) {
    const size_t col_unit = plan->kernel->col_unit;
    fqsi_piece left = {{0, 0, 0}, plan->shape};
    tiles->count = tiles->bytes_each = 0;
    for (size_t i = 0; left.size.rows > 0 && left.size.cols > 0; i++) {
        const fqsi_piece box = fqsi_take_box(&left, threads, col_unit, i + 1 == FQSI_MOST_ROUNDS);
        const double late = i == 0 ? errand * fqsi_volume(&plan->shape) / fqsi_volume(&box.size) : 0;
        tiles->rounds[i] = fqsi_round_of(&box, &ring->base, plan->kernel, threads, late < 1 ? late : 1);
        const fqsi_round *const round = &tiles->rounds[i];
        // A round's tiles have at most four shapes, which are those at its corners.
        const size_t corners[4] = {0, round->across - 1, round->tiles - round->across, round->tiles - 1};
        fqsi_shape last = {0, 0, 0};
        for (size_t corner = 0; corner < 4; corner++) {
            fqsi_piece tile;
            fqsi_find_tile(&tile, tiles, tiles->count + corners[corner]);
            if (tile.size.rows == last.rows && tile.size.cols == last.cols)
                continue;
            last = tile.size;
            const fqsi_plan tile_plan = fqsi_serial_plan(ring, &tile.size);
            tiles->bytes_each = fqsi_max(tiles->bytes_each, fqsi_serial_bytes(ring, &tile_plan, accumulate));
        }
        tiles->count += round->tiles;
    }
}

static inline void fqsi_multiply_tile(void *context, unsigned part, unsigned seat) {
    fqsi_tiles *const tiles = (fqsi_tiles *)context;
    fqsi_piece tile;
    const fqsi_round *const round = fqsi_find_tile(&tile, tiles, part);
    const fqsi_plan plan = fqsi_serial_plan(tiles->job->ring, &tile.size);
    fqsi_job job = fqsi_job_piece(tiles->job, &tile);
    job.workspace += seat * tiles->bytes_each;
    job.work = 0;
    if (seat == 0) { // the calling thread's work stands for that of all the rounds so far
        for (const fqsi_round *earlier = tiles->rounds; earlier <= round; earlier++)
            job.work += fqsi_job_piece(tiles->job, &earlier->box).work;
        job.work -= tiles->reported;
        tiles->reported += job.work;
    }
    fqsi_multiply_serial(&job, &plan);
}

#endif
