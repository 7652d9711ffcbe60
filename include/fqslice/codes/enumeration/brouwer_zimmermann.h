// Brouwer and Zimmermann's method, for the lower bound of any code.
//
// Once all the words with up to w entries in an information set have been seen, any other has more than w there. So it
// has at least w + 1 - deficit in the set's own columns, and the sum of these over the sets bounds its weight. Each
// step takes one set to its next level. With m sets, proving d takes levels up to about d / m.
#ifndef FQSI_CODES_ENUMERATION_BROUWER_ZIMMERMANN_H
#define FQSI_CODES_ENUMERATION_BROUWER_ZIMMERMANN_H

#include "forcing.h"
#include "information_sets.h"
#include "pairs.h"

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
    const double words = fqsi_about_combinations(&whole, g->dimension),
                 row_words = ring->planes * (double)fqsi_words(g->redundancy);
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

// Moves the generators to a set, unless the search is stopped first.
FQSI_CHECKED fqs_status fqsi_move_to_set(const fqsi_enumeration *e, fqsi_search *search, size_t set) {
    const fqsi_systematic *const g = &e->generators;
    bool *const wanted = (bool *)fqsi_temporary_array(search->call, fqsi_length_of(g), sizeof *wanted);
    FQSI_TRY(fqsi_allocated(wanted));
    for (size_t i = 0; i < g->dimension; i++)
        wanted[e->sets.columns[set * g->dimension + i]] = true;
    fqsi_bring_in(search, g, wanted);
    return FQS_OK;
}

// The level that a set has next. Its columns of A go set by set, from the last. A word owes the fewest entries to that
// one, so there a light word soon stands out. The columns that no set owns are zero, as a rule, and come last.
FQSI_CHECKED fqs_status fqsi_make_level(fqsi_level *level, const fqsi_enumeration *e, size_t set) {
    fqsi_call *const call = level->search->call;
    const fqsi_systematic *const g = &e->generators;
    const size_t k = g->dimension;
    size_t *order;
    FQSI_TRY(fqsi_temporary_systematic(&level->generators, call, g));
    FQSI_TRY(fqsi_temporary_indices(&order, call, g->redundancy));
    FQSI_TRY(fqsi_temporary_indices(&level->elsewhere, call, g->redundancy + 1));
    size_t *const columns = level->generators.columns, placed = 0;
    for (size_t turn = e->sets.count + 1; turn-- > 0;)
        for (size_t col = 0; col < g->redundancy; col++)
            if (e->sets.owners[g->columns[k + col]] == (turn > 0 ? turn - 1 : (size_t)FQSI_NO_SET)) {
                columns[k + placed] = g->columns[k + col];
                order[placed++] = col;
            }
    const fqs_mat from = fqsi_col_range(&g->rows, 0, g->redundancy);
    const fqs_mat to = fqsi_col_range(&level->generators.rows, 0, g->redundancy);
    FQSI_TRY(fqsi_select_cols(&to, call, &from, order));

    // Each column that is passed may hold one of the entries that its set is owed.
    size_t owed[FQSI_MOST_SETS + 1] = {0}, all_owed = 0;
    for (size_t other = 0; other < e->sets.count; other++)
        all_owed += owed[other] = fqsi_owed_to(&e->sets, e->levels, other);
    level->terms = e->levels[set] + 1;
    for (size_t i = 0; i < k + g->redundancy; i++) {
        if (owed[e->sets.owners[columns[i]]] > 0) {
            owed[e->sets.owners[columns[i]]]--;
            all_owed--;
        }
        if (i + 1 >= k)
            level->elsewhere[i + 1 - k] = level->terms + all_owed;
    }
    return FQS_OK;
}

// The first step chooses the sets, and tries harder if there are many cycles to save. Each later one does a level.
FQSI_CHECKED fqs_status fqsi_enumerate(fqsi_enumeration *e, fqsi_search *search, fqsi_code *code, size_t set,
                                       double cycles_to_goal) {
    const fqsi_systematic *const g = &code->generators;
    if (!e->generators.rows.ring) {
        FQSI_TRY(fqsi_temporary_systematic(&e->generators, search->call, g));
        FQSI_TRY(fqsi_choose_sets(&e->sets, search, code, &e->generators, fqsi_lesser(cycles_to_goal / 8, 1e9)));
    } else {
        const fqsi_mark mark = fqsi_take_mark(search->call);
        fqsi_level level = {search, code, *g, 0, NULL};
        FQSI_TRY(fqsi_move_to_set(e, search, set));
        if (search->stopped)
            return FQS_OK;
        FQSI_TRY(fqsi_make_level(&level, e, set));
        const fqsi_level_cost cost = fqsi_cost_of_level(search, code, level.terms);
        FQSI_TRY((cost.by_forcing ? fqsi_enumerate_by_forcing : fqsi_enumerate_by_pairs)(&level, cost.cycles));
        fqsi_release_to(search->call, mark);
        e->levels[set]++;
    }
    search->proved_cycles += fqsi_cycles_to_change_set(g);
    if (fqsi_goes_on(search))
        fqsi_raise_lower(search, code, fqsi_bound_after(&e->sets, e->levels, g->dimension));
    return FQS_OK;
}

#endif
