// The size of a grower's tree, by Knuth's method: a random path down it stands for all the paths that it passed by.
#ifndef FQSI_CODES_GROWTH_ESTIMATE_H
#define FQSI_CODES_GROWTH_ESTIMATE_H

#include "grower.h"

// A tree's cost, and how to share it out. A job is one bud with so many columns, and all that grows from it.
typedef struct fqsi_tree_size {
    size_t size; // the most columns in a word
    double cycles, jobs;
    size_t job_columns;
} fqsi_tree_size;

// Goes down one random path, and returns its estimate of the tree's cycles. Adds to buds[i] its estimate of the number
// of buds with i columns.
static inline double fqsi_probe(double *buds, fqsi_grower *grower, uint64_t *random) {
    double paths = 1, cycles = 0;
    fqsi_plant(grower);
    for (bool alive = true; alive && paths < FQSI_NEVER;) {
        fqsi_bud *const bud = &grower->buds[grower->depth - 1];
        size_t columns = 0;
        buds[grower->depth - 1] += paths;
        for (const uint32_t *col = bud->next; col < bud->end; col++)
            columns += grower->marks[*col] != FQSI_BANNED;
        grower->cycles += 4 * columns;
        for (size_t taken = 1 + fqsi_random_below(random, columns); taken > 0; taken--)
            fqsi_take_column(grower, bud);
        const uint64_t before = grower->cycles;
        alive = fqsi_sprout(grower, NULL, 1 + (uint32_t)fqsi_random_below(random, bud->last_value));
        paths *= (double)columns * bud->last_value;
        cycles += paths * (double)(grower->cycles - before);
    }
    while (grower->depth > 0)
        fqsi_drop_bud(grower);
    return cycles;
}

// Spends a small part of what the tree or its rival is expected to cost, whichever is less.
FQSI_CHECKED fqs_status fqsi_estimate_tree(fqsi_tree_size *tree, fqsi_search *search, const fqsi_code *code,
                                           const fqsi_graph *graph, size_t size, double rival) {
    const fqsi_mark mark = fqsi_take_mark(search->call);
    fqsi_grower grower;
    FQSI_TRY(fqsi_make_grower(&grower, search, code, graph, size));
    double *const buds = (double *)fqsi_temporary_array(search->call, size, sizeof *buds);
    FQSI_TRY(fqsi_allocated(buds));
    double probes = 0, cycles = 0;
    while (probes < 16 || (double)grower.cycles < fqsi_lesser(fqsi_lesser(cycles / probes, rival) / 64, 3e7)) {
        cycles += fqsi_probe(buds, &grower, &search->random);
        probes++;
    }

    *tree = FQSI_MAKE(fqsi_tree_size, size, fqsi_lesser(cycles / probes, FQSI_NEVER), 1, 0);
    for (size_t columns = 1; columns < size && tree->cycles > 2 * search->part_cycles * tree->jobs; columns++)
        if (buds[columns] / probes > tree->jobs) {
            tree->jobs = buds[columns] / probes;
            tree->job_columns = columns;
        }
    fqsi_release_to(search->call, mark);
    return FQS_OK;
}

#endif
