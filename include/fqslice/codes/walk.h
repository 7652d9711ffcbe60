// Random information sets, for the upper bound: Lee and Brickell's method, with Canteaut and Chabaud's walk.
//
// A light word has few entries in a random information set. If it has one or two, it is a row of the systematic
// generators, or a sum of two. In each move, a walker takes a few pivot steps to a nearby information set, and
// then looks at all the rows and at some of the pairs. A move costs a small multiple of k (n - k) operations.
#ifndef FQSI_CODES_WALK_H
#define FQSI_CODES_WALK_H

#include "rounds.h"

enum {
    FQSI_MOST_WALKERS = 64,
    FQSI_WALKERS_BYTES = 16 << 20, // for one side's walkers, though there are always two
    FQSI_PARTNERS = 8              // rows that a move pairs with all the others
};

typedef struct fqsi_walker {
    fqsi_systematic generators;
    uint64_t random;
} fqsi_walker;

// One side's walkers. Each is a part of a round, and more of them set out as the rounds get longer.
typedef struct fqsi_walkers {
    fqsi_walker walkers[FQSI_MOST_WALKERS];
    size_t count, set_out;
    double cycles; // so far
} fqsi_walkers;

typedef struct fqsi_stroll {
    fqsi_walkers *walk;
    size_t moves; // for each walker
} fqsi_stroll;

// Offers each row minus this term, where that is light. A scalar of 0 gives the rows alone.
static inline void fqsi_try_partner(fqsi_seeker *seeker, const fqsi_systematic *g, fqsi_term partner) {
    const fqs_ring *const ring = g->rows.ring;
    const fqs_mat scratch = fqsi_scratch_row(seeker, g, 1);
    const fqsi_block rows = fqsi_block_of(&g->rows), multiple = fqsi_block_of(&scratch);
    const fqsi_block row = fqsi_generator(g, partner.row);
    const fqsi_block list = fqsi_redundancy_of(g, &rows), tags = fqsi_tags_of(g, &multiple);
    const size_t count = partner.scalar ? 2 : 1;
    fqsi_scale(ring, &multiple, &row, partner.scalar);
    for (size_t i = 0; seeker->below > count; i++) {
        i = seeker->search->kernels->first_near(&list, i, &multiple, ring->planes, seeker->below - 1 - count);
        if (i == g->dimension)
            return;
        // Light words of the subcode are many, so they are turned away before the sum is made.
        const fqsi_block other = fqsi_generator(g, i), other_tags = fqsi_tags_of(g, &other);
        if ((count == 2 && i == partner.row) || (tags.cols > 0 && fqsi_block_equal(&tags, &other_tags, ring->planes)))
            continue;
        const fqsi_term terms[2] = {{i, 1}, {partner.row, fqsi_negative(&ring->algebra, partner.scalar)}};
        fqsi_offer(seeker, g, terms, count);
    }
}

static inline double fqsi_looking_cycles(const fqsi_systematic *g) {
    const double words = (double)(g->rows.ring->planes * fqsi_words(g->redundancy));
    return (1 + FQSI_PARTNERS) * (200 + (double)g->dimension * (2 + words / 2));
}

// A move spends as long on pivot steps as on looking at rows. In sparse generators, that is many steps.
static inline double fqsi_move_cycles(const fqsi_systematic *g) {
    return fqsi_looking_cycles(g) + fqsi_greater(fqsi_looking_cycles(g), fqsi_exchange_cycles(g));
}

static inline void fqsi_take_stroll(const void *context, fqsi_seeker *seeker) {
    const fqsi_stroll *const stroll = (const fqsi_stroll *)context;
    fqsi_walker *const walker = &stroll->walk->walkers[seeker->part];
    const fqsi_systematic *const g = &walker->generators;
    const size_t units = g->rows.ring->algebra.order - 1;
    const double looking = fqsi_looking_cycles(g);
    uint64_t random = walker->random;
    for (size_t move = 0; move < stroll->moves && fqsi_still_seeks(seeker, looking); move++) {
        double pivoting = 0;
        while (pivoting < looking && seeker->below > 0) {
            const size_t row = fqsi_random_below(&random, g->dimension);
            const double cycles = fqsi_cycles_to_change(g, fqsi_exchange_at_random(g, row, NULL, &random));
            pivoting += cycles;
            fqsi_still_seeks(seeker, cycles);
        }
        for (size_t i = 0; i <= FQSI_PARTNERS; i++) {
            const size_t row = fqsi_random_below(&random, g->dimension);
            const uint32_t scalar = i == 0 ? 0 : 1 + (uint32_t)fqsi_random_below(&random, units);
            fqsi_try_partner(seeker, g, FQSI_MAKE(fqsi_term, row, scalar));
        }
    }
    walker->random = random;
}

// Finds memory for the walkers of each side.
FQSI_CHECKED fqs_status fqsi_prepare_walks(fqsi_search *search) {
    fqsi_call *const call = search->call;
    search->walks = (fqsi_walkers *)fqsi_temporary_array(call, search->sides.count, sizeof *search->walks);
    FQSI_TRY(fqsi_allocated(search->walks));
    for (size_t side = 0; side < search->sides.count; side++) {
        const fqsi_systematic *const g = &search->sides.codes[side].generators;
        const size_t k = g->dimension, n = fqsi_length_of(g);
        const size_t bytes = fqsi_block_bytes(call->ring->planes, k, g->rows.cols) + n * sizeof(uint64_t);
        fqsi_walkers *const walk = &search->walks[side];
        walk->count = fqsi_min(FQSI_MOST_WALKERS, fqsi_max(FQSI_WALKERS_BYTES / bytes, 2));
        fqs_mat rows;
        size_t *columns;
        FQSI_TRY(fqsi_unset_temporary(&rows, call, walk->count * k, g->rows.cols));
        FQSI_TRY(fqsi_temporary_indices(&columns, call, walk->count * n));
        for (size_t i = 0; i < walk->count; i++) {
            const fqsi_systematic own = {fqsi_row_range(&rows, i * k, (i + 1) * k), k, n - k, columns + i * n};
            walk->walkers[i] = FQSI_MAKE(fqsi_walker, own, fqsi_next_random(&search->random));
        }
    }
    return FQS_OK;
}

// One round of about this many cycles, or fewer.
static inline void fqsi_walk_for(fqsi_search *search, size_t side, double cycles) {
    const fqsi_code *const code = &search->sides.codes[side];
    fqsi_walkers *const walk = &search->walks[side];
    const double move = fqsi_move_cycles(&code->generators), part = fqsi_greater(4 * search->part_cycles, move);
    const size_t parts = (size_t)fqsi_lesser(1 + cycles / part, (double)walk->count);
    // A newcomer starts where the first walker has got to, which may be far from the generators that were given.
    for (; walk->set_out < parts; walk->set_out++)
        fqsi_assign_systematic(&walk->walkers[walk->set_out].generators,
                               walk->set_out ? &walk->walkers[0].generators : &code->generators);
    const fqsi_stroll stroll = {walk, (size_t)fqsi_greater(1, fqsi_lesser(cycles / (double)parts, part) / move)};
    fqsi_run_round(search, code, search->upper, parts, fqsi_take_stroll, &stroll);
    walk->cycles += move * (double)(parts * stroll.moves);
}

// Walks until the upper bound has had its share of the work so far, and of the work that is about to be done.
static inline void fqsi_keep_walking(fqsi_search *search) {
    const double proving = search->proved_cycles + fqsi_lesser(search->cycles_ahead, 1e8);
    const double each = search->walking_share * proving / (double)search->sides.count;
    for (size_t side = 0; side < search->sides.count; side++) {
        const fqsi_walkers *const walk = &search->walks[side];
        while (walk->cycles < each && search->sides.codes[side].lower < fqsi_goal(search) && fqsi_goes_on(search))
            fqsi_walk_for(search, side, each - walk->cycles);
    }
}

// A round of a proof, and then the walking that goes with it. Returns the round's cycles.
static inline double fqsi_run_proof_round(fqsi_search *search, const fqsi_code *code, size_t parts, fqsi_part_work work,
                                          const void *context) {
    const double cycles = fqsi_run_round(search, code, fqsi_proof_limit(search, code), parts, work, context);
    search->proved_cycles += cycles;
    fqsi_forecast(search, fqsi_greater(search->cycles_ahead - cycles, cycles));
    fqsi_keep_walking(search);
    return cycles;
}

#endif
