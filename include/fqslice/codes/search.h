// What the methods share: the two bounds, the lightest word, and the reports to the caller.
#ifndef FQSI_CODES_SEARCH_H
#define FQSI_CODES_SEARCH_H

#include "../base/clock.h"
#include "../tiers/families.h"
#include "elements.h"
#include "quantum.h"

#define FQSI_NEVER 1e200 // the cycles of a step that cannot be taken

// What the search may use. The public call allows everything, and the tests try one thing at a time.
typedef enum {
    FQSI_BY_WALKING = 1,
    FQSI_BY_GROWING = 2,
    FQSI_BY_SCANNING = 4, // this and the next two are the ways to do a level of Brouwer-Zimmermann
    FQSI_BY_SCREENING = 8,
    FQSI_BY_FORCING = 16,
    FQSI_BY_EXHAUSTING = 32, // it may stay on one information set until it has seen every word
    FQSI_BY_SHIFTING = 64,   // and likewise if the code is cyclic
    FQSI_BY_ANY_METHOD = 127,
    FQSI_IN_TINY_PARTS = 128 // treats a small code as a large one, with many parts and rounds
} fqsi_search_method;

typedef struct fqsi_search {
    fqsi_call *call;
    const fqsi_distance_kernels *kernels;
    fqs_distance_options options;
    unsigned methods;
    uint64_t random;
    fqsi_elements field;
    fqsi_sides sides;
    struct fqsi_walkers *walks; // one for each side
    size_t scale;               // a word's weight here, over its weight for the user
    size_t enough;              // the user's, times the scale

    size_t lower, upper;
    uint16_t *word; // of the upper bound's weight
    size_t side;    // the one that has the word

    double proved_cycles; // spent on lower bounds
    double cycles_ahead;  // until the next one
    double walking_share; // of the work on lower bounds that is also spent on the upper
    double called_at, began_at, due_at;

    struct fqsi_seeker *seekers; // by seat
    unsigned seats;
    double part_cycles;  // about what a part should take
    size_t round_parts;  // the most in a round
    unsigned settled_in; // atomic: the earliest part that found a word which ends the search
    bool stopped;        // atomic: by the time limit or by a callback
} fqsi_search;

// The lower bound that would end the search.
static inline size_t fqsi_goal(const fqsi_search *search) {
    return search->enough ? fqsi_min(search->upper, search->enough) : search->upper;
}

// The heaviest word that would end it.
static inline size_t fqsi_settling_weight(const fqsi_search *search) {
    return fqsi_max(search->lower, search->enough ? search->enough - 1 : 0);
}

static inline bool fqsi_is_settled(const fqsi_search *search) {
    return search->lower >= fqsi_goal(search) || search->upper <= fqsi_settling_weight(search);
}

static inline bool fqsi_goes_on(const fqsi_search *search) {
    return !search->stopped && !fqsi_is_settled(search);
}

// A proof need look only at the words that are lighter than this.
static inline size_t fqsi_proof_limit(const fqsi_search *search, const fqsi_code *code) {
    return (fqsi_goal(search) - 1) / code->divisor * code->divisor + 1;
}

// Records a side's new lower bound. A proof ignores words as heavy as the goal, so it cannot show more than the goal.
static inline void fqsi_raise_lower(fqsi_search *search, fqsi_code *code, size_t bound) {
    code->lower = fqsi_max(code->lower, fqsi_round_up(fqsi_min(bound, fqsi_goal(search)), code->divisor));
    search->lower = search->upper;
    for (size_t i = 0; i < search->sides.count; i++)
        search->lower = fqsi_min(search->lower, search->sides.codes[i].lower);
}

// Sets the work that is left before the next lower bound. It should take as long for each cycle as the work so far.
static inline void fqsi_forecast(fqsi_search *search, double cycles) {
    const double now = fqsi_seconds();
    search->cycles_ahead = cycles;
    search->due_at = now + cycles * (now - search->began_at + 1e-3) / (search->proved_cycles + 3e6);
}

static inline fqs_distance_bounds fqsi_bounds_of(const fqsi_search *search) {
    const size_t lower = search->lower, upper = search->upper;
    return FQSI_MAKE(fqs_distance_bounds, lower == FQS_NO_WORD ? lower : lower / search->scale,
                     upper == FQS_NO_WORD ? upper : upper / search->scale,
                     fqsi_is_settled(search) ? 0 : fqsi_greater(search->due_at - fqsi_seconds(), 0));
}

static inline void fqsi_report_bounds(const fqsi_search *search) {
    fqsi_progress *const progress = &search->call->progress;
    if (!search->options.report || fqsi_is_cancelled(progress))
        return;
    const fqs_distance_bounds bounds = fqsi_bounds_of(search);
    if (!search->options.report(search->options.context, &bounds))
        __atomic_store_n(&progress->cancelled, true, __ATOMIC_RELAXED);
}

// Tells the callbacks, and stops the search if they or the clock say so. Only the calling thread may.
static inline void fqsi_heed_caller(fqsi_search *search) {
    const fqs_distance_options *const options = &search->options;
    fqsi_report_bounds(search);
    if (fqsi_report(&search->call->progress, (double)search->lower / (double)fqsi_goal(search)) != FQS_OK ||
        (options->seconds > 0 && fqsi_seconds() >= search->called_at + options->seconds))
        __atomic_store_n(&search->stopped, true, __ATOMIC_RELAXED);
}

#endif
