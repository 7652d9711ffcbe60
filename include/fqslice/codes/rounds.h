// Looking for light words on the call's threads.
//
// Work goes in rounds of parts. Neither is cut by the clock or by the number of threads, and of the words that a round
// finds, it keeps the lightest from the earliest part. So a seed decides the whole course of a search.
#ifndef FQSI_CODES_ROUNDS_H
#define FQSI_CODES_ROUNDS_H

#include "search.h"

enum { FQSI_NO_PART = 1 << 16 };

// One thread's share of a round.
typedef struct fqsi_seeker {
    FQSI_ALIGNED fqsi_search *search;
    unsigned seat, part;
    size_t below;      // it wants only words that are lighter than this, which becomes 0 when the search is over
    uint64_t cycles;   // an estimate of its work, which must not depend on what it has found
    double unheeded;   // cycles since it last asked whether the search is over
    unsigned found_in; // the part in which it found its word, or FQSI_NO_PART
    size_t weight;
    uint16_t *word;
    fqs_mat scratch; // two rows, as wide as any side's generators
} fqsi_seeker;

// Does the part that the seeker has in hand.
typedef void (*fqsi_part_work)(const void *context, fqsi_seeker *seeker);

typedef struct fqsi_search_round {
    fqsi_search *search;
    fqsi_part_work work;
    const void *context;
    unsigned unstarted, unfinished; // atomic: counts of its parts
} fqsi_search_round;

// Counts some work, and now and then asks whether the part in hand is still needed. Returns whether it is.
static inline bool fqsi_still_seeks(fqsi_seeker *seeker, double cycles) {
    fqsi_search *const search = seeker->search;
    seeker->unheeded += cycles;
    if (seeker->unheeded >= search->part_cycles) {
        seeker->unheeded = 0;
        if (seeker->seat == 0)
            fqsi_heed_caller(search);
        if (__atomic_load_n(&search->stopped, __ATOMIC_RELAXED) ||
            __atomic_load_n(&search->settled_in, __ATOMIC_RELAXED) < seeker->part)
            seeker->below = 0;
    }
    return seeker->below > 0;
}

// Scratch row 0 or 1, as wide as these generators.
static inline fqs_mat fqsi_scratch_row(const fqsi_seeker *seeker, const fqsi_systematic *g, size_t row) {
    return fqsi_view(&seeker->scratch, row, 0, 1, g->rows.cols);
}

// A multiple of a generator.
typedef struct fqsi_term {
    size_t row;
    uint32_t scalar;
} fqsi_term;

static inline void fqsi_end_search_in(fqsi_search *search, unsigned part) {
    unsigned earliest = __atomic_load_n(&search->settled_in, __ATOMIC_RELAXED);
    while (part < earliest && !__atomic_compare_exchange_n(&search->settled_in, &earliest, part, false,
                                                           __ATOMIC_RELAXED, __ATOMIC_RELAXED))
        continue;
}

// Keeps a sum of multiples of distinct rows, if it counts and is light enough. Uses scratch row 0.
static inline void fqsi_offer(fqsi_seeker *seeker, const fqsi_systematic *g, const fqsi_term *terms, size_t count) {
    const fqs_ring *const ring = g->rows.ring;
    const fqs_mat sum = fqsi_scratch_row(seeker, g, 0);
    const fqsi_block block = fqsi_block_of(&sum);
    const fqsi_block redundant = fqsi_redundancy_of(g, &block), tags = fqsi_tags_of(g, &block);
    size_t weight = 0;
    fqsi_assign(&sum, NULL);
    for (size_t i = 0; i < count; i++) {
        const fqsi_block row = fqsi_generator(g, terms[i].row);
        fqsi_add_multiple_of(ring, &block, &row, terms[i].scalar);
    }
    ring->base.basics->row_weights(&weight, &redundant, ring->planes);
    for (size_t i = 0; i < count; i++)
        weight += terms[i].scalar != 0;
    if (weight == 0 || weight >= seeker->below || (tags.cols > 0 && fqsi_block_equal(&tags, NULL, ring->planes)))
        return;

    memset(seeker->word, 0, fqsi_length_of(g) * sizeof *seeker->word);
    for (size_t i = 0; i < count; i++)
        seeker->word[g->columns[terms[i].row]] = (uint16_t)terms[i].scalar;
    for (size_t col = 0; col < g->redundancy; col++)
        seeker->word[g->columns[g->dimension + col]] = (uint16_t)fqsi_get(&sum, 0, col);
    seeker->below = seeker->weight = weight;
    seeker->found_in = seeker->part;
    if (weight <= fqsi_settling_weight(seeker->search)) {
        seeker->below = 0;
        fqsi_end_search_in(seeker->search, seeker->part);
    }
}

// The other threads' last parts may be long, and only the calling thread can hear that they should stop.
static inline void fqsi_heed_until_finished(const fqsi_search_round *round) {
#if FQSI_HAS_THREADS
    double heeded_at = fqsi_seconds();
    while (__atomic_load_n(&round->unfinished, __ATOMIC_RELAXED) > 0) {
        fqsi_yield();
        if (fqsi_seconds() > heeded_at + 1e-3) {
            fqsi_heed_caller(round->search);
            heeded_at = fqsi_seconds();
        }
    }
#else
    (void)round;
#endif
}

static inline void fqsi_seek_in_part(void *context, unsigned part, unsigned seat) {
    fqsi_search_round *const round = (fqsi_search_round *)context;
    fqsi_seeker *const seeker = &round->search->seekers[seat];
    __atomic_fetch_sub(&round->unstarted, 1, __ATOMIC_RELAXED);
    seeker->part = part;
    if (fqsi_still_seeks(seeker, FQSI_NEVER))
        round->work(round->context, seeker);
    __atomic_fetch_sub(&round->unfinished, 1, __ATOMIC_RELAXED);
    if (seat == 0 && __atomic_load_n(&round->unstarted, __ATOMIC_RELAXED) == 0)
        fqsi_heed_until_finished(round);
}

// All the words that end the search rank alike, since the parts after the first such word may not have run.
static inline bool fqsi_found_better(const fqsi_seeker *seeker, const fqsi_seeker *best) {
    const size_t settling = fqsi_settling_weight(seeker->search);
    const size_t weight = fqsi_max(seeker->weight, settling), best_weight = fqsi_max(best->weight, settling);
    return weight < best_weight || (weight == best_weight && seeker->found_in < best->found_in);
}

static inline void fqsi_start_round(const fqsi_search *search, size_t below) {
    for (fqsi_seeker *seeker = search->seekers; seeker < search->seekers + search->seats; seeker++) {
        seeker->below = below;
        seeker->cycles = 0;
        seeker->part = 0;
        seeker->found_in = FQSI_NO_PART;
        seeker->weight = FQS_NO_WORD;
    }
}

// Takes the round's best word, which is one of this side's. Returns the round's cycles.
static inline double fqsi_end_round(fqsi_search *search, const fqsi_code *code) {
    const fqsi_seeker *best = search->seekers;
    uint64_t cycles = 0;
    for (const fqsi_seeker *seeker = search->seekers; seeker < search->seekers + search->seats; seeker++) {
        cycles += seeker->cycles;
        best = fqsi_found_better(seeker, best) ? seeker : best;
    }
    if (best->weight < search->upper) {
        search->upper = best->weight;
        search->side = (size_t)(code - search->sides.codes);
        memcpy(search->word, best->word, fqsi_length_of(&code->generators) * sizeof *search->word);
    }
    return (double)cycles;
}

// How many parts of so many jobs the next round has, while these jobs are left.
static inline size_t fqsi_parts_for(const fqsi_search *search, uint64_t jobs, uint64_t jobs_a_part) {
    const uint64_t parts = (jobs + jobs_a_part - 1) / jobs_a_part;
    return parts < search->round_parts ? (size_t)parts : search->round_parts;
}

// Looks for words of one side that are lighter than `below`. Returns the cycles.
static inline double fqsi_run_round(fqsi_search *search, const fqsi_code *code, size_t below, size_t parts,
                                    fqsi_part_work work, const void *context) {
    const unsigned threads = parts > 1 ? fqsi_threads_for(search->call, (double)parts * search->part_cycles) : 1;
    fqsi_search_round round = {search, work, context, (unsigned)parts, (unsigned)parts};
    const fqsi_batch batch = {(unsigned)fqsi_min(threads, parts), (unsigned)parts, fqsi_seek_in_part, &round, NULL};
    fqsi_start_round(search, below);
    fqsi_run_batch(search->call, &batch);
    return fqsi_end_round(search, code);
}

// Gives each thread its memory, and starts the upper bound from the generators themselves. Each side must have a word.
FQSI_CHECKED fqs_status fqsi_start_search(fqsi_search *search) {
    fqsi_call *const call = search->call;
    const size_t length = fqsi_length_of(&search->sides.codes[0].generators), room = fqsi_round_up(length, 64);
    search->seats = fqs_ring_usable_threads(call->ring);
    search->part_cycles = search->methods & FQSI_IN_TINY_PARTS ? 500 : 1e6;
    search->round_parts = search->methods & FQSI_IN_TINY_PARTS ? 3 : 512;
    search->settled_in = FQSI_NO_PART;
    search->seekers = (fqsi_seeker *)fqsi_temporary_array(call, search->seats, sizeof *search->seekers);
    FQSI_TRY(fqsi_allocated(search->seekers));
    search->word = (uint16_t *)fqsi_temporary_array(call, room, (1 + search->seats) * sizeof *search->word);
    FQSI_TRY(fqsi_allocated(search->word));
    for (unsigned seat = 0; seat < search->seats; seat++) {
        fqsi_seeker *const seeker = &search->seekers[seat];
        seeker->search = search;
        seeker->seat = seat;
        seeker->word = search->word + (1 + seat) * room;
        FQSI_TRY(fqsi_temporary(&seeker->scratch, call, 2, room + 64));
    }
    search->lower = search->scale;
    for (fqsi_code *code = search->sides.codes; code < search->sides.codes + search->sides.count; code++) {
        fqsi_start_round(search, search->upper);
        for (fqsi_term term = {0, 1}; term.row < code->generators.dimension; term.row++)
            fqsi_offer(search->seekers, &code->generators, &term, 1);
        fqsi_end_round(search, code);
    }
    fqsi_raise_lower(search, search->sides.codes, 1);
    search->began_at = fqsi_seconds();
    return FQS_OK;
}

#endif
