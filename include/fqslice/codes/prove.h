// Bringing the two bounds together. The side with the least lower bound takes the next step, by the method that expects
// to raise that bound soonest. Random information sets get a share of the time throughout.
#ifndef FQSI_CODES_PROVE_H
#define FQSI_CODES_PROVE_H

#include "enumeration/brouwer_zimmermann.h"
#include "growth/growth.h"

// One side's two methods, and what each expects its next lower bound to cost.
typedef struct fqsi_prover {
    fqsi_enumeration enumeration;
    fqsi_growth growth;
    fqsi_course next, whole; // of the enumeration
    double growth_cycles;
} fqsi_prover;

// Roughly the cycles that are left of a side's proof. A tree grows about threefold with each further column.
static inline double fqsi_cycles_to_goal(const fqsi_prover *prover, const fqsi_search *search, const fqsi_code *code) {
    double by_growth = prover->growth_cycles;
    for (size_t weight = code->lower + code->divisor; weight < fqsi_goal(search) && by_growth < FQSI_NEVER;
         weight += search->scale)
        by_growth *= 3;
    return fqsi_lesser(by_growth, prover->whole.cycles);
}

// Plans the sides that hold the lower bound down, and returns the first of them in *side.
FQSI_CHECKED fqs_status fqsi_plan_proof(size_t *side, fqsi_prover *provers, fqsi_search *search) {
    double ahead = 0, to_goal = 0;
    for (size_t i = search->sides.count; i-- > 0;) {
        const fqsi_code *const code = &search->sides.codes[i];
        fqsi_prover *const prover = &provers[i];
        if (code->lower > search->lower)
            continue;
        *side = i;
        fqsi_plan_enumeration(&prover->next, &prover->whole, &prover->enumeration, search, code);
        FQSI_TRY(fqsi_plan_growth(&prover->growth_cycles, &prover->growth, search, code, prover->next.cycles));
        ahead += fqsi_lesser(prover->next.cycles, prover->growth_cycles);
        to_goal += fqsi_cycles_to_goal(prover, search, code);
    }
    fqsi_forecast(search, ahead);
    // If the proof will not end soon, a lighter word may be all that the caller gets, or may shorten it greatly.
    const double soon = search->options.seconds > 0 ? fqsi_lesser(2e9 * search->options.seconds, 1e12) : 1e12;
    search->walking_share = !(search->methods & FQSI_BY_WALKING) ? 0 : to_goal < soon ? 1.0 / 32 : 1;
    return FQS_OK;
}

// Goes on until the search is settled or stopped.
FQSI_CHECKED fqs_status fqsi_prove(fqsi_search *search) {
    fqsi_prover *const provers = (fqsi_prover *)fqsi_temporary_array(search->call, 2, sizeof *provers);
    FQSI_TRY(fqsi_allocated(provers));
    FQSI_TRY(fqsi_tabulate_elements(&search->field, search->call));
    FQSI_TRY(fqsi_prepare_walks(search));
    while (fqsi_goes_on(search)) {
        const size_t upper = search->upper;
        size_t side = 0;
        FQSI_TRY(fqsi_plan_proof(&side, provers, search));
        fqsi_heed_caller(search);
        fqsi_keep_walking(search);
        if (search->upper < upper || !fqsi_goes_on(search))
            continue;
        fqsi_prover *const prover = &provers[side];
        fqsi_code *const code = &search->sides.codes[side];
        if (prover->growth_cycles < fqsi_lesser(prover->next.cycles, FQSI_NEVER))
            FQSI_TRY(fqsi_grow(&prover->growth, search, code, prover->next.cycles));
        else if (prover->next.cycles < FQSI_NEVER)
            FQSI_TRY(fqsi_enumerate(&prover->enumeration, search, code, prover->next.first_set, prover->whole.cycles));
        else
            search->proved_cycles += 1e8; // no proof is in reach, so this only lets the walk go on
    }
    return FQS_OK;
}

#endif
