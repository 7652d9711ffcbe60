// The lower bound of a code with sparse checks, by growing every word as heavy as the present bound.
//
// With checks of weight r, proving d costs less than n ((r - 1) (q - 1))^(d - 2), whatever the dimension. Each thread
// has a grower, which goes through the whole top of the tree, and enters only the jobs of that thread's parts.
#ifndef FQSI_CODES_GROWTH_GROWTH_H
#define FQSI_CODES_GROWTH_GROWTH_H

#include "../walk.h"
#include "estimate.h"

typedef struct fqsi_growth {
    bool has_graph;
    fqsi_graph graph;
    fqsi_tree_size tree; // of the last size that was estimated
} fqsi_growth;

typedef struct fqsi_gardener {
    fqsi_grower grower;
    uint64_t jobs_passed;
} fqsi_gardener;

typedef struct fqsi_garden {
    fqsi_gardener *gardeners; // by seat
    size_t job_columns;
    uint64_t first_job, jobs_a_part;
} fqsi_garden;

static inline void fqsi_grow_part(const void *context, fqsi_seeker *seeker) {
    const fqsi_garden *const garden = (const fqsi_garden *)context;
    fqsi_gardener *const gardener = &garden->gardeners[seeker->seat];
    fqsi_grower *const grower = &gardener->grower;
    const uint64_t first = garden->first_job + seeker->part * garden->jobs_a_part;
    const double step = 200; // about the cycles of one branch
    while (grower->depth > 0 && gardener->jobs_passed < first + garden->jobs_a_part && fqsi_still_seeks(seeker, step)) {
        if (grower->depth <= garden->job_columns) { // a word this light is known not to count
            fqsi_grow_once(grower, NULL);
        } else if (gardener->jobs_passed++ < first) {
            fqsi_drop_bud(grower);
        } else {
            grower->cycles = 0;
            while (grower->depth > garden->job_columns && fqsi_still_seeks(seeker, step))
                fqsi_grow_once(grower, seeker);
            seeker->cycles += grower->cycles;
        }
    }
}

// The cycles to the side's next lower bound, which another method could reach in `rival`.
FQSI_CHECKED fqs_status fqsi_plan_growth(double *cycles, fqsi_growth *growth, fqsi_search *search,
                                         const fqsi_code *code, double rival) {
    const size_t size = code->lower / search->scale;
    *cycles = FQSI_NEVER;
    if (!(search->methods & FQSI_BY_GROWING) || rival < 2e5) // estimating would take longer
        return FQS_OK;
    if (!growth->has_graph)
        FQSI_TRY(fqsi_make_graph(&growth->graph, search->call, code));
    growth->has_graph = true;
    if (growth->graph.length == 0)
        return FQS_OK;
    if (growth->tree.size != size)
        FQSI_TRY(fqsi_estimate_tree(&growth->tree, search, code, &growth->graph, size, rival));
    *cycles = growth->tree.cycles;
    return FQS_OK;
}

// Raises the lower bound, unless the search ends first. If the estimate was so wrong that the tree takes many times
// longer than its rival would, this corrects it and gives up.
FQSI_CHECKED fqs_status fqsi_grow(fqsi_growth *growth, fqsi_search *search, fqsi_code *code, double rival) {
    fqsi_tree_size *const tree = &growth->tree;
    const fqsi_mark mark = fqsi_take_mark(search->call);
    const double jobs_a_part = fqsi_greater(1, search->part_cycles * tree->jobs / tree->cycles);
    fqsi_garden garden = {NULL, tree->job_columns, 0, (uint64_t)jobs_a_part};
    garden.gardeners = (fqsi_gardener *)fqsi_temporary_array(search->call, search->seats, sizeof *garden.gardeners);
    FQSI_TRY(fqsi_allocated(garden.gardeners));
    for (unsigned seat = 0; seat < search->seats; seat++)
        FQSI_TRY(fqsi_make_grower(&garden.gardeners[seat].grower, search, code, &growth->graph, tree->size));

    const size_t parts = (size_t)fqsi_lesser(1 + 1.5 * tree->cycles / search->part_cycles, (double)search->round_parts);
    bool finished = false;
    double spent = 0;
    for (; !finished && spent < 4 * rival && fqsi_goes_on(search); garden.first_job += parts * garden.jobs_a_part) {
        spent += fqsi_run_proof_round(search, code, parts, fqsi_grow_part, &garden);
        for (unsigned seat = 0; seat < search->seats; seat++)
            finished |= garden.gardeners[seat].grower.depth == 0;
    }
    tree->cycles = fqsi_greater(tree->cycles, spent);
    if (finished && fqsi_goes_on(search))
        fqsi_raise_lower(search, code, code->lower + 1);
    fqsi_release_to(search->call, mark);
    return FQS_OK;
}

#endif
