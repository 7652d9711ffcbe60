// Information sets that overlap as little as possible.
//
// Each set takes as many columns as it can that no earlier one has. Those are its own, and its deficit is the number
// that it must borrow. The choice is greedy and random, and is made again a few times unless it is the best possible.
#ifndef FQSI_CODES_ENUMERATION_INFORMATION_SETS_H
#define FQSI_CODES_ENUMERATION_INFORMATION_SETS_H

#include "../search.h"
#include "cycle.h"

enum { FQSI_MOST_SETS = 64, FQSI_NO_SET = FQSI_MOST_SETS };

typedef struct fqsi_information_sets {
    size_t count, deficits[FQSI_MOST_SETS];
    size_t cycle;    // the columns in a cyclic code's cycle, and then there is just one set; otherwise 0
    size_t *columns; // k for each set
    uint8_t *owners; // for each of the code's columns, the set whose own it is, or FQSI_NO_SET
} fqsi_information_sets;

// The deficits that so many nonzero columns would have at best.
static inline void fqsi_ideal_deficits(fqsi_information_sets *sets, size_t dimension, size_t length) {
    sets->count = fqsi_min(fqsi_ceil_div(length, dimension), FQSI_MOST_SETS);
    for (size_t i = 0; i < sets->count; i++)
        sets->deficits[i] = dimension - fqsi_min(dimension, length - i * dimension);
}

// Higher is better. A few whole sets are worth more than many partial ones.
static inline double fqsi_merit_of(const fqsi_information_sets *sets, size_t dimension) {
    double merit = 0;
    for (size_t i = 0; i < sets->count; i++)
        merit += (double)(dimension - sets->deficits[i]) * (double)(dimension - sets->deficits[i]);
    return merit;
}

// Brings as many wanted columns as possible into the information set, unless the search is stopped first.
static inline void fqsi_bring_in(fqsi_search *search, const fqsi_systematic *g, const bool *wanted) {
    const size_t rows_a_report = (size_t)(1 + search->part_cycles / fqsi_exchange_cycles(g));
    for (size_t row = 0; row < g->dimension && !search->stopped; row++) {
        if (!wanted[g->columns[row]])
            fqsi_exchange_at_random(g, row, wanted, &search->random);
        if ((row + 1) % rows_a_report == 0)
            fqsi_heed_caller(search);
    }
}

// The first set is the generators' own. `unowned` is scratch.
static inline void fqsi_choose_greedily(fqsi_information_sets *sets, fqsi_search *search, const fqsi_systematic *g,
                                        bool *unowned) {
    const size_t k = g->dimension, n = fqsi_length_of(g);
    memset(unowned, true, n);
    memset(sets->owners, FQSI_NO_SET, n);
    for (sets->count = 0; sets->count < FQSI_MOST_SETS; sets->count++) {
        size_t deficit = k;
        fqsi_bring_in(search, g, unowned);
        for (const size_t *col = g->columns; col < g->columns + k; col++)
            if (unowned[*col]) {
                unowned[*col] = false;
                sets->owners[*col] = (uint8_t)sets->count;
                deficit--;
            }
        if (deficit == k)
            return;
        sets->deficits[sets->count] = deficit;
        fqsi_copy_indices(sets->columns + sets->count * k, g->columns, k);
    }
}

// Takes the one set of a cyclic code. The column outside the cycle stays in it only if that column alone is a word. A
// least word is then that one, or is zero there, so the bound still holds.
static inline void fqsi_choose_in_cycle(fqsi_information_sets *sets, fqsi_search *search, const fqsi_systematic *g,
                                        bool *in_cycle) {
    for (size_t col = 0; col < fqsi_length_of(g); col++)
        in_cycle[col] = col < sets->cycle;
    fqsi_bring_in(search, g, in_cycle);
    memset(sets->owners, FQSI_NO_SET, fqsi_length_of(g));
    for (size_t i = 0; i < g->dimension; i++) {
        sets->columns[i] = g->columns[i];
        sets->owners[g->columns[i]] = 0;
    }
    sets->count = 1;
    sets->deficits[0] = 0;
}

FQSI_CHECKED fqs_status fqsi_room_for_sets(fqsi_information_sets *sets, fqsi_call *call, const fqsi_systematic *g) {
    sets->cycle = 0;
    FQSI_TRY(fqsi_temporary_indices(&sets->columns, call, FQSI_MOST_SETS * g->dimension));
    sets->owners = (uint8_t *)fqsi_temporary_array(call, fqsi_length_of(g), 1);
    return fqsi_allocated(sets->owners);
}

// Makes the choice again, up to so many times, until it is the best possible. `other` and `unowned` are scratch.
static inline void fqsi_improve_sets(fqsi_information_sets *best, fqsi_information_sets *other, fqsi_search *search,
                                     const fqsi_systematic *g, bool *unowned, size_t tries) {
    const size_t k = g->dimension;
    size_t owned = 0;
    for (size_t i = 0; i < best->count; i++)
        owned += k - best->deficits[i];
    fqsi_ideal_deficits(other, k, owned);
    const double ideal = fqsi_merit_of(other, k);
    for (; tries > 0 && fqsi_merit_of(best, k) < ideal && !search->stopped; tries--) {
        for (size_t row = 0; row < k; row += 4)
            fqsi_exchange_at_random(g, fqsi_random_below(&search->random, k), NULL, &search->random);
        fqsi_choose_greedily(other, search, g, unowned);
        if (fqsi_merit_of(other, k) > fqsi_merit_of(best, k)) {
            const fqsi_information_sets worse = *best;
            *best = *other;
            *other = worse;
        }
    }
}

static inline double fqsi_cycles_to_change_set(const fqsi_systematic *g) {
    return (double)fqsi_min(g->dimension, g->redundancy) * fqsi_exchange_cycles(g);
}

// Chooses a code's sets, and may spend so many cycles on doing it well. That moves the generators to another set.
FQSI_CHECKED fqs_status fqsi_choose_sets(fqsi_information_sets *sets, fqsi_search *search, const fqsi_code *code,
                                         const fqsi_systematic *g, double budget) {
    fqsi_information_sets other;
    FQSI_TRY(fqsi_room_for_sets(sets, search->call, g));
    FQSI_TRY(fqsi_room_for_sets(&other, search->call, g));
    bool *const flags = (bool *)fqsi_temporary_array(search->call, fqsi_length_of(g), sizeof *flags);
    FQSI_TRY(fqsi_allocated(flags));
    if (search->methods & FQSI_BY_SHIFTING)
        FQSI_TRY(fqsi_find_cycle(&sets->cycle, search->call, code,
                                 search->methods & FQSI_IN_TINY_PARTS ? FQSI_NEVER : budget));
    if (sets->cycle > 0) {
        fqsi_choose_in_cycle(sets, search, g, flags);
    } else {
        fqsi_choose_greedily(sets, search, g, flags);
        const double each_try = (double)fqsi_max(sets->count, 1) * fqsi_cycles_to_change_set(g);
        fqsi_improve_sets(sets, &other, search, g, flags, (size_t)fqsi_lesser(32, budget / each_try));
    }
    return FQS_OK;
}

#endif
