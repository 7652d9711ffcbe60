// Where Brouwer-Zimmermann stands, what bound that proves, and which levels lead most cheaply to a higher one.
#ifndef FQSI_CODES_ENUMERATION_COURSE_H
#define FQSI_CODES_ENUMERATION_COURSE_H

#include "forcing.h"
#include "information_sets.h"
#include "split.h"

typedef struct fqsi_enumeration {
    fqsi_systematic generators;    // these move from set to set, and are cleared until the first step
    fqsi_information_sets sets;    // until then, only the deficits that can be hoped for
    size_t levels[FQSI_MOST_SETS]; // that each set has been through
} fqsi_enumeration;

// The fewest entries that a word which has not been seen has in a set's own columns.
static inline size_t fqsi_owed_to(const fqsi_information_sets *sets, const size_t *levels, size_t set) {
    return fqsi_max(levels[set] + 1, sets->deficits[set]) - sets->deficits[set];
}

// The least weight of such a word, or FQS_NO_WORD if all have been seen.
static inline size_t fqsi_bound_after(const fqsi_information_sets *sets, const size_t *levels, size_t dimension) {
    size_t bound = 0;
    for (size_t set = 0; set < sets->count; set++) {
        if (levels[set] == dimension)
            return FQS_NO_WORD;
        bound += fqsi_owed_to(sets, levels, set);
    }
    return sets->cycle > 0 ? (size_t)(((uint64_t)bound * sets->cycle + dimension - 1) / dimension) : bound;
}

// A rough cost for a level, with the cheaper way to do it.
typedef struct fqsi_level_cost {
    double cycles;
    bool by_forcing;
} fqsi_level_cost;

static inline fqsi_level_cost fqsi_cost_of_level(const fqsi_search *search, const fqsi_code *code, size_t terms) {
    const fqsi_systematic *const g = &code->generators;
    const fqs_ring *const ring = g->rows.ring;
    const fqsi_choices whole = {terms, terms - 1, ring->algebra.order - 1};
    const double words = fqsi_about_combinations(&whole, g->dimension);
    const double row_words = ring->planes * (double)fqsi_words(g->redundancy);
    const double supports = fqsi_about_binomial(g->dimension, terms), multiples = (double)g->dimension * whole.units;
    const size_t spare = fqsi_max(fqsi_proof_limit(search, code) - 1, terms) - terms;
    double by_pairs = FQSI_NEVER, by_forcing = FQSI_NEVER;
    // Up to GF(7), the multiples take no more memory than the integers of forcing would.
    if (search->methods & (FQSI_BY_SCANNING | FQSI_BY_SCREENING) && words < FQSI_MOST_COMBINATIONS &&
        (whole.units <= 6 || 8 * multiples * row_words <= FQSI_LIST_BYTES / 3) && multiples < UINT32_MAX) {
        const bool can_screen = spare < FQSI_MOST_ALLOWED && ring->algebra.order <= 256;
        const double screened = ring->planes * fqsi_greater((double)g->redundancy / 64, 0.5) / 8;
        by_pairs = whole.units * fqsi_exchange_cycles(g) + words * (can_screen ? screened : row_words);
    }
    if (search->methods & FQSI_BY_FORCING && supports < FQSI_MOST_COMBINATIONS)
        by_forcing = fqsi_lesser(supports * fqsi_forcing_cycles(g, terms, spare), FQSI_NEVER);
    return FQSI_MAKE(fqsi_level_cost, fqsi_lesser(by_pairs, by_forcing), by_forcing < by_pairs);
}

// A sequence of steps: its cost, and the set that it starts with.
typedef struct fqsi_course {
    double cycles;
    size_t first_set;
} fqsi_course;

// The course to a bound that uses only the first so many sets, and raises the bound as cheaply as it can each time.
// `cycles` has the cost of each level.
static inline fqsi_course fqsi_course_on(const fqsi_enumeration *e, size_t usable, size_t bound, size_t dimension,
                                         const double cycles[FQSI_MOST_TERMS + 1]) {
    size_t levels[FQSI_MOST_SETS];
    fqsi_course course = {0, FQSI_NO_SET};
    memcpy(levels, e->levels, sizeof levels);
    while (fqsi_bound_after(&e->sets, levels, dimension) < bound && course.cycles < FQSI_NEVER) {
        double least = FQSI_NEVER;
        size_t cheapest = 0;
        for (size_t set = 0; set < usable; set++) {
            double cost = 0;
            for (size_t w = levels[set] + 1; w <= fqsi_max(levels[set] + 1, e->sets.deficits[set]) && cost < least; w++)
                cost += w <= FQSI_MOST_TERMS ? cycles[w] : FQSI_NEVER;
            cheapest = cost < least ? set : cheapest;
            least = fqsi_lesser(cost, least);
        }
        levels[cheapest] = fqsi_max(levels[cheapest] + 1, e->sets.deficits[cheapest]);
        course.first_set = course.first_set == FQSI_NO_SET ? cheapest : course.first_set;
        course.cycles += least;
    }
    return course;
}

// The courses to a side's next lower bound and to the goal.
static inline void fqsi_plan_enumeration(fqsi_course *next, fqsi_course *whole, fqsi_enumeration *e,
                                         const fqsi_search *search, const fqsi_code *code) {
    const fqsi_systematic *const g = &code->generators;
    const size_t k = g->dimension, goal = fqsi_proof_limit(search, code);
    const bool started = e->generators.rows.ring != NULL;
    if (!started)
        fqsi_ideal_deficits(&e->sets, k, fqsi_length_of(g));
    double staying[FQSI_MOST_TERMS + 1], moving[FQSI_MOST_TERMS + 1];
    for (size_t w = 1; w <= FQSI_MOST_TERMS; w++) {
        const bool reachable = w <= k && (w == 1 || staying[w - 1] < FQSI_NEVER);
        staying[w] = reachable ? 2e4 + fqsi_cost_of_level(search, code, w).cycles : FQSI_NEVER;
        moving[w] = staying[w] + fqsi_cycles_to_change_set(g);
    }
    *next = fqsi_course_on(e, e->sets.count, code->lower + 1, k, moving);
    *whole = fqsi_course_on(e, e->sets.count, goal, k, moving);
    // A long code of low dimension has fewer words than all its sets together have light ones. Seeing them all proves
    // little until the end, so that must be in sight, and the sets' cheap levels come first.
    const fqsi_course alone = fqsi_course_on(e, 1, goal, k, staying);
    if (search->methods & FQSI_BY_EXHAUSTING && alone.cycles < fqsi_lesser(whole->cycles, 1e14)) {
        *whole = alone;
        if (32 * (double)e->sets.count * next->cycles > alone.cycles)
            *next = fqsi_course_on(e, 1, code->lower + 1, k, staying);
    }
    if (!started)
        next->cycles += (double)e->sets.count * fqsi_cycles_to_change_set(g);
}

#endif
