// Planning a level that is done by pairs: how to split its words into heads and tails, and what screen to use.
//
// Longer tails make a longer list, which takes time and memory, but lets each strip of heads meet more of them. More
// screened columns cost more lookups, but leave fewer pairs to compare in full. Costs are in cycles with AVX2.
#ifndef FQSI_CODES_ENUMERATION_SPLIT_H
#define FQSI_CODES_ENUMERATION_SPLIT_H

#include "level.h"

#define FQSI_LIST_BYTES 96e6
#define FQSI_SCANNED_BYTES 256e3 // without a screen, each head reads the whole list, so that should stay in L2
#define FQSI_NEAR_ENTRIES 480.0  // of a screen's tables, that fit in L1

enum {
    FQSI_MOST_ENTRIES = 4096,
    FQSI_MOST_SCREENED = 255,   // columns
    FQSI_MOST_PATTERN_BITS = 12 // of a group's columns, in all the planes
};

typedef struct fqsi_split {
    fqsi_choices heads, tails;
    unsigned groups, width, patterns; // of the screen; there are no groups if the pairs are compared one at a time
    double strip_cycles;              // to make a strip of heads and its tables
    double tail_cycles;               // to compare one tail with a strip
    double cycles;                    // in all
} fqsi_split;

// The chance that a word of the level is nonzero in a column of A. Sparse generators have sparse sums.
static inline double fqsi_density_of(const fqsi_level *level) {
    const fqsi_systematic *const g = &level->generators;
    const double uniform = 1 - 1.0 / g->rows.ring->algebra.order;
    double entries = 0, untouched = 1;
    for (size_t i = 0, weight = 0; i < g->dimension; i++) {
        const fqsi_block row = fqsi_generator(g, i), redundant = fqsi_redundancy_of(g, &row);
        g->rows.ring->base.basics->row_weights(&weight, &redundant, g->rows.ring->planes);
        entries += (double)weight;
    }
    for (size_t i = 0; i < level->terms; i++)
        untouched *= fqsi_greater(1 - entries / (double)g->dimension / (double)g->redundancy / uniform, 0);
    return uniform * (1 - untouched);
}

// For each number of screened columns, the share of pairs that get through, or 1 if bytes cannot count so far.
static inline void fqsi_chances_to_pass(double chances[FQSI_MOST_SCREENED + 1], const fqsi_level *level) {
    const size_t below = fqsi_proof_limit(level->search, level->code);
    const double density = fqsi_density_of(level);
    double by_weight[FQSI_MOST_SCREENED + 1] = {1};
    chances[0] = 1;
    for (size_t cols = 1; cols <= FQSI_MOST_SCREENED; cols++) {
        const size_t allowed = fqsi_allowed_in(level, cols, below);
        chances[cols] = chances[cols - 1];
        if (cols > level->generators.redundancy)
            continue;
        for (size_t weight = cols; weight > 0; weight--)
            by_weight[weight] += density * (by_weight[weight - 1] - by_weight[weight]);
        by_weight[0] *= 1 - density;
        chances[cols] = allowed > FQSI_MOST_ALLOWED || cols > allowed + FQSI_MOST_EXCESS;
        for (size_t weight = 0; weight <= fqsi_min(allowed, cols) && chances[cols] < 1; weight++)
            chances[cols] += by_weight[weight];
    }
}

// Takes this screen in the place of the best so far, if it is cheaper with some length of tails.
static inline void fqsi_consider_screen(fqsi_split *best, const fqsi_level *level, fqsi_split split, double chance) {
    const fqsi_systematic *const g = &level->generators;
    const uint32_t units = g->rows.ring->algebra.order - 1;
    const double planes = g->rows.ring->planes, words = planes * (double)fqsi_words(g->redundancy);
    const double strip = FQSI_STRIP, groups = split.groups, entries = groups * split.patterns;
    const double lookup = entries <= FQSI_NEAR_ENTRIES ? 1 : 1.5 - 0.5 * FQSI_NEAR_ENTRIES / entries;
    const double full_comparison = split.groups ? 200 + 2 * words : 1 + words;
    const double tables = split.groups ? 300 * words + 4 * entries * lookup : 0;
    const double most_tails = (split.groups ? FQSI_LIST_BYTES : FQSI_SCANNED_BYTES) / (8 * words + 2 * groups);
    const fqsi_choices whole = {level->terms, level->terms - 1, units};
    const double pairs = fqsi_about_combinations(&whole, g->dimension);
    split.tail_cycles = 0.5 + groups * lookup + strip * chance * full_comparison;
    for (size_t t = 0, h = level->terms; h > 0; t++, h--) {
        split.heads = FQSI_MAKE(fqsi_choices, h, h - 1, units);
        split.tails = FQSI_MAKE(fqsi_choices, t, t, units);
        const double tails = fqsi_about_combinations(&split.tails, g->dimension - h);
        if (t > 0 && tails > most_tails)
            return;
        const double strips = 1 + fqsi_about_combinations(&split.heads, g->dimension - t) / strip;
        const double each_tail = 10 + 6 * words + 2 * groups * (1 + planes) + split.tail_cycles / 2;
        split.strip_cycles = 200 + strip * (12 + (4 + (double)h / 2) * words) + tables;
        split.cycles = tails * each_tail + strips * split.strip_cycles + pairs / strip * split.tail_cycles;
        if (split.cycles < best->cycles)
            *best = split;
    }
}

// The cheapest way to do a level that is expected to take about so many cycles.
static inline fqsi_split fqsi_plan_split(const fqsi_level *level, double cycles) {
    const fqs_ring *const ring = level->generators.rows.ring;
    const size_t most_cols = fqsi_min(fqsi_round_up(level->generators.redundancy, 64), FQSI_MOST_SCREENED);
    const bool must_screen = !(level->search->methods & FQSI_BY_SCANNING);
    fqsi_split split = {{0, 0, 0}, {0, 0, 0}, 0, 0, 1, 0, 0, FQSI_NEVER}, best = split;
    fqsi_consider_screen(&best, level, split, 1);
    if (!(level->search->methods & FQSI_BY_SCREENING) || (cycles < 1e4 && !must_screen))
        return best;
    best.cycles = must_screen ? FQSI_NEVER : best.cycles;
    double chances[FQSI_MOST_SCREENED + 1];
    fqsi_chances_to_pass(chances, level);
    for (split.width = 1; split.width * ring->planes <= FQSI_MOST_PATTERN_BITS; split.width++) {
        split.patterns *= ring->algebra.order;
        const size_t most_groups = fqsi_min(most_cols / split.width, FQSI_MOST_ENTRIES / split.patterns);
        for (split.groups = 1; split.groups <= most_groups; split.groups++) {
            const double chance = chances[(size_t)split.groups * split.width];
            if (chance < (must_screen ? 1 : 0.1))
                fqsi_consider_screen(&best, level, split, chance);
            if (chance < 1e-7)
                break;
        }
    }
    return best;
}

#endif
