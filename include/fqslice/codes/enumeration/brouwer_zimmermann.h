// Brouwer and Zimmermann's method, for the lower bound of any code.
//
// Once all the words with up to w entries in an information set have been seen, any other has more than w there. So it
// has at least w + 1 - deficit in the set's own columns, and the sum of these over the sets bounds its weight. Each
// step takes one set to its next level. With m sets, proving d takes levels up to about d / m.
#ifndef FQSI_CODES_ENUMERATION_BROUWER_ZIMMERMANN_H
#define FQSI_CODES_ENUMERATION_BROUWER_ZIMMERMANN_H

#include "course.h"
#include "pairs.h"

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

// Copies the generators, with the columns of A sorted by the set that owns them. The last set comes first: a light word
// can have the fewest entries in its columns, so they turn heavy words away soonest. The columns that no set owns are
// zero, as a rule, and come at the end.
FQSI_CHECKED fqs_status fqsi_order_by_sets(fqsi_systematic *ordered, fqsi_call *call, const fqsi_enumeration *e) {
    const fqsi_systematic *const g = &e->generators;
    const size_t *const columns = g->columns + g->dimension;
    size_t *order, placed = 0;
    FQSI_TRY(fqsi_temporary_systematic(ordered, call, g));
    FQSI_TRY(fqsi_temporary_indices(&order, call, g->redundancy));
    for (size_t turn = 0; turn <= e->sets.count; turn++) {
        const size_t owner = turn < e->sets.count ? e->sets.count - 1 - turn : (size_t)FQSI_NO_SET;
        for (size_t col = 0; col < g->redundancy; col++)
            if (e->sets.owners[columns[col]] == owner) {
                ordered->columns[g->dimension + placed] = columns[col];
                order[placed++] = col;
            }
    }
    const fqs_mat from = fqsi_col_range(&g->rows, 0, g->redundancy);
    const fqs_mat to = fqsi_col_range(&ordered->rows, 0, g->redundancy);
    return fqsi_select_cols(&to, call, &from, order);
}

// The level that a set has next. The generators must be on that set.
FQSI_CHECKED fqs_status fqsi_make_level(fqsi_level *level, const fqsi_enumeration *e, size_t set) {
    const fqsi_systematic *const g = &level->generators;
    FQSI_TRY(fqsi_order_by_sets(&level->generators, level->search->call, e));
    FQSI_TRY(fqsi_temporary_indices(&level->elsewhere, level->search->call, g->redundancy + 1));
    level->terms = e->levels[set] + 1;
    size_t owed[FQSI_MOST_SETS + 1] = {0}, all_owed = 0;
    for (size_t other = 0; other < e->sets.count; other++) {
        owed[other] = fqsi_owed_to(&e->sets, e->levels, other);
        all_owed += owed[other];
    }
    // Each column that is passed may hold one of the entries that its set is owed.
    for (size_t passed = 1; passed <= fqsi_length_of(g); passed++) {
        const size_t owner = e->sets.owners[g->columns[passed - 1]];
        if (owed[owner] > 0) {
            owed[owner]--;
            all_owed--;
        }
        if (passed >= g->dimension)
            level->elsewhere[passed - g->dimension] = level->terms + all_owed;
    }
    return FQS_OK;
}

// Takes one step. The first chooses the sets, and tries harder if there are many cycles to save. Each later one does a
// set's next level.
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
