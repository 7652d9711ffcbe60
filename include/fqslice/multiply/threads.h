// Threads. Each takes one tile of C and runs the whole serial algorithm on it, so they meet only at the end.
#ifndef FQSI_MULTIPLY_THREADS_H
#define FQSI_MULTIPLY_THREADS_H

#include "extension.h"

typedef struct fqsi_team {
    unsigned down, across; // tiles
    size_t rows, cols;     // of each but the last
    size_t bytes_each;
    const fqsi_job *job;
} fqsi_team;

static inline fqsi_piece fqsi_tile_of(const fqsi_team *team, const fqsi_shape *shape, unsigned part) {
    const size_t row = part / team->across * team->rows, col = part % team->across * team->cols;
    return FQSI_MAKE(fqsi_piece, {row, 0, col},
                     {fqsi_min(team->rows, shape->rows - row), shape->inner, fqsi_min(team->cols, shape->cols - col)});
}

// As many threads as have work enough to repay starting them, on tiles as square as can be.
static inline fqsi_team fqsi_team_of(const fqs_ring *ring, const fqsi_plan *plan, bool accumulate) {
    const fqsi_shape *const shape = &plan->shape;
    fqsi_team team = {1, 1, shape->rows, shape->cols, 0, NULL};
    if (ring->threads == 1) {
        team.bytes_each = fqsi_serial_bytes(ring, plan, accumulate);
        return team;
    }
    const double worth = fqsi_choose(ring, shape).cost / ring->runner.least_cycles;
    const unsigned threads = worth < ring->threads ? (unsigned)worth : ring->threads;
    double least = (double)shape->rows * (double)shape->cols * 2;
    for (unsigned down = threads; down > 0; down--) {
        const size_t rows = fqsi_min(shape->rows, fqsi_round_up(fqsi_ceil_div(shape->rows, down), 64));
        const size_t cols =
            fqsi_min(shape->cols, fqsi_round_up(fqsi_ceil_div(shape->cols, threads / down), plan->kernel->col_unit));
        // A tile's time is its area, and a little for packing along its sides.
        const double time = ((double)rows + 64) * ((double)cols + 64) - 64 * 64;
        if (time < least) {
            least = time;
            team.rows = rows;
            team.cols = cols;
        }
    }
    team.down = (unsigned)fqsi_ceil_div(shape->rows, team.rows);
    team.across = (unsigned)fqsi_ceil_div(shape->cols, team.cols);
    for (unsigned part = 0; part < team.down * team.across; part++) {
        const fqsi_piece tile = fqsi_tile_of(&team, shape, part);
        const fqsi_plan tile_plan = fqsi_serial_plan(ring, &tile.size);
        team.bytes_each = fqsi_max(team.bytes_each, fqsi_serial_bytes(ring, &tile_plan, accumulate));
    }
    return team;
}

static inline size_t fqsi_team_bytes(const fqsi_team *team) {
    return fqsi_size_mul(team->bytes_each, (size_t)team->down * team->across);
}

static inline void fqsi_multiply_tile(void *context, unsigned part) {
    const fqsi_team *const team = (const fqsi_team *)context;
    const fqsi_shape shape = fqsi_shape_of(team->job);
    const fqsi_piece tile = fqsi_tile_of(team, &shape, part);
    const fqsi_plan plan = fqsi_serial_plan(team->job->ring, &tile.size);
    fqsi_job job = fqsi_job_piece(team->job, &tile);
    job.workspace += part * team->bytes_each;
    job.share = part == 0 ? team->job->share : 0; // the first tile's progress stands for all
    fqsi_multiply_serial(&job, &plan);
}

static inline void fqsi_multiply_team(const fqsi_job *job, const fqsi_plan *plan, fqsi_team *team) {
    team->job = job;
    if (team->down * team->across == 1)
        fqsi_multiply_serial(job, plan);
    else
        job->ring->runner.run(team->down * team->across, fqsi_multiply_tile, team);
}

#endif
