// A level over a small field, by trying every combination of rows, up to a scalar.
//
// A word is a head minus a tail, where the tail sums its lowest few rows and the head the others. All the tails are
// listed once. Those that can go with a head are then the start of the list, and the word's weight in A is the number
// of columns in which the two differ. The heads are made a strip at a time, and meet the list through a screen. So
// hardly any word is ever added up, and a level costs a fraction of a cycle for each of its C(k, w) (q - 1)^(w - 1).
#ifndef FQSI_CODES_ENUMERATION_PAIRS_H
#define FQSI_CODES_ENUMERATION_PAIRS_H

#include "keys.h"
#include "sums.h"

// One thread's strip of heads.
typedef struct fqsi_heads {
    FQSI_ALIGNED fqsi_block heads;
    fqsi_block spare;
    fqsi_block columns; // the transpose of the screened columns
    uint64_t *tables;
    fqsi_recipe recipe;
    uint64_t first;           // the number of its first head
    size_t reach[FQSI_STRIP]; // how many tails go with each head. No later head has more.
} fqsi_heads;

typedef struct fqsi_pairing {
    const fqsi_level *level;
    fqsi_split split;
    fqsi_block multiples, tails;
    fqsi_screen screen;
    uint16_t *numbers;
    fqsi_heads *strips; // by seat
    uint64_t first_head, heads, heads_a_part;
    double word_cycles;
} fqsi_pairing;

// A head counts its rows and its scalars from the last, so the heads with the most tails come first.
static inline void fqsi_find_head(fqsi_combination *head, const fqsi_pairing *pairing, uint64_t number) {
    const size_t rows = pairing->level->generators.dimension - pairing->split.tails.terms;
    fqsi_find_combination(head, &pairing->split.heads, rows, number);
}

static inline void fqsi_find_tail(fqsi_combination *tail, const fqsi_pairing *pairing, size_t number) {
    const size_t rows = pairing->level->generators.dimension - pairing->split.heads.terms;
    fqsi_find_combination(tail, &pairing->split.tails, rows, number);
}

// How many tails go with a head whose highest row, counted from the end, is this.
static inline size_t fqsi_reach_of(const fqsi_pairing *pairing, size_t highest) {
    return (size_t)fqsi_count_combinations(&pairing->split.tails, pairing->level->generators.dimension - 1 - highest);
}

static inline void fqsi_list_tails(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_pairing *const pairing = (const fqsi_pairing *)context;
    const fqs_ring *const ring = pairing->level->generators.rows.ring;
    fqsi_heads *const strip = &pairing->strips[seat];
    fqsi_combination tail;
    fqsi_find_tail(&tail, pairing, first);
    for (size_t top = first; top < end; top += FQSI_STRIP) {
        const fqsi_block rows = fqsi_block_rows(&pairing->tails, top, fqsi_min(FQSI_STRIP, end - top));
        if (tail.choices.terms == 0) {
            fqsi_block_assign(&rows, NULL, ring->planes);
        } else {
            fqsi_write_recipe(&strip->recipe, &tail, rows.rows, &pairing->multiples, false);
            fqsi_follow_recipe(ring, &rows, &strip->spare, &strip->recipe, tail.choices.terms, &pairing->multiples);
        }
        fqsi_set_keys(&pairing->screen, pairing->numbers, &rows, top);
    }
}

static inline void fqsi_offer_pair(const fqsi_pairing *pairing, fqsi_seeker *seeker, uint64_t head_number,
                                   size_t tail_number) {
    const fqsi_systematic *const g = &pairing->level->generators;
    fqsi_combination word, tail;
    fqsi_find_head(&word, pairing, head_number);
    fqsi_find_tail(&tail, pairing, tail_number);
    size_t count = 0;
    for (fqsi_term *term = word.terms; count < word.choices.terms; term++, count++)
        *term = FQSI_MAKE(fqsi_term, g->dimension - 1 - term->row, word.choices.units + 1 - term->scalar);
    for (const fqsi_term *term = tail.terms; term < tail.terms + tail.choices.terms; term++)
        word.terms[count++] = FQSI_MAKE(fqsi_term, term->row, fqsi_negative(&g->rows.ring->algebra, term->scalar));
    fqsi_offer(seeker, g, word.terms, count);
}

// Compares one head of the strip with tails [first, end), as far as they go with it.
static inline void fqsi_compare_in_full(const fqsi_pairing *pairing, fqsi_seeker *seeker, size_t head, size_t first,
                                        size_t end) {
    const fqsi_heads *const strip = &pairing->strips[seeker->seat];
    const fqsi_block row = fqsi_block_rows(&strip->heads, head, 1);
    const fqsi_block tails = fqsi_block_rows(&pairing->tails, 0, fqsi_min(end, strip->reach[head]));
    const size_t terms = pairing->level->terms;
    const unsigned planes = pairing->level->generators.rows.ring->planes;
    for (size_t tail = first; seeker->below > terms && fqsi_still_seeks(seeker, 1000); tail++) {
        tail = seeker->search->kernels->first_near(&tails, tail, &row, planes, seeker->below - 1 - terms);
        if (tail == tails.rows)
            return;
        fqsi_offer_pair(pairing, seeker, strip->first + head, tail);
    }
}

static inline void fqsi_screen_strip(const fqsi_pairing *pairing, fqsi_seeker *seeker, size_t heads) {
    const fqsi_heads *const strip = &pairing->strips[seeker->seat];
    const fqsi_screen *const screen = &pairing->screen;
    const fqsi_distance_kernels *const kernels = seeker->search->kernels;
    const size_t cols = strip->columns.rows, squads = fqsi_ceil_div(strip->reach[0], FQSI_SQUAD);
    for (unsigned d = 0; d < screen->planes; d++) {
        const fqsi_block plane = fqsi_block_from_plane(&strip->heads, d);
        const fqsi_block from = fqsi_block_part(&plane, 0, 0, FQSI_STRIP, cols);
        const fqsi_block to = fqsi_block_from_plane(&strip->columns, d);
        pairing->level->generators.rows.ring->base.basics->transpose(&to, &from);
    }
    // A count that overflows its byte only lets a pair through in vain.
    kernels->tabulate(strip->tables, screen, &strip->columns,
                      (unsigned)fqsi_allowed_in(pairing->level, cols, seeker->below));
    uint64_t passed[FQSI_SQUAD];
    for (size_t squad = 0; seeker->below > 0; squad++) {
        squad = kernels->first_through(passed, strip->tables, screen, squad, squads);
        if (squad == squads)
            return;
        for (size_t i = 0, tail = squad * FQSI_SQUAD; i < FQSI_SQUAD; i++, tail++)
            for (uint64_t rest = passed[i] & fqsi_low_bits(heads); rest; rest &= rest - 1)
                fqsi_compare_in_full(pairing, seeker, fqsi_lowest_bit(rest), tail, tail + 1);
    }
}

// Makes the next so many heads, and returns the number of words that they have with their tails.
static inline uint64_t fqsi_fill_strip(fqsi_heads *strip, const fqsi_pairing *pairing, fqsi_combination *head,
                                       size_t count) {
    const fqsi_recipe *const recipe = &strip->recipe;
    uint64_t words = 0;
    fqsi_write_recipe(&strip->recipe, head, count, &pairing->multiples, true);
    fqsi_follow_recipe(pairing->level->generators.rows.ring, &strip->heads, &strip->spare, recipe, head->choices.terms,
                       &pairing->multiples);
    for (size_t i = 0, highest = SIZE_MAX, reach = 0; i < count; i++) {
        if (highest != recipe->highest_row[recipe->run_of[i]]) {
            highest = recipe->highest_row[recipe->run_of[i]];
            reach = fqsi_reach_of(pairing, highest);
        }
        strip->reach[i] = reach;
        words += reach;
    }
    return words;
}

static inline void fqsi_pair_part(const void *context, fqsi_seeker *seeker) {
    const fqsi_pairing *const pairing = (const fqsi_pairing *)context;
    fqsi_heads *const strip = &pairing->strips[seeker->seat];
    const uint64_t first = pairing->first_head + seeker->part * pairing->heads_a_part;
    const uint64_t end =
        first + pairing->heads_a_part < pairing->heads ? first + pairing->heads_a_part : pairing->heads;
    uint64_t words = 0;
    fqsi_combination head;
    fqsi_find_head(&head, pairing, first);
    for (strip->first = first; strip->first < end; strip->first += FQSI_STRIP) {
        const size_t count = end - strip->first < FQSI_STRIP ? (size_t)(end - strip->first) : (size_t)FQSI_STRIP;
        words += fqsi_fill_strip(strip, pairing, &head, count);
        if (pairing->screen.groups > 0)
            fqsi_screen_strip(pairing, seeker, count);
        else
            for (size_t i = 0; i < count; i++)
                fqsi_compare_in_full(pairing, seeker, i, 0, SIZE_MAX);
    }
    seeker->cycles += (uint64_t)((double)words * pairing->word_cycles);
}

FQSI_CHECKED fqs_status fqsi_make_strips(fqsi_pairing *pairing) {
    const fqsi_search *const search = pairing->level->search;
    const fqsi_split *const split = &pairing->split;
    pairing->strips = (fqsi_heads *)fqsi_temporary_array(search->call, search->seats, sizeof *pairing->strips);
    FQSI_TRY(fqsi_allocated(pairing->strips));
    for (fqsi_heads *strip = pairing->strips; strip < pairing->strips + search->seats; strip++) {
        FQSI_TRY(fqsi_temporary_list(&strip->heads, search->call, FQSI_STRIP, pairing->multiples.cols));
        FQSI_TRY(fqsi_temporary_list(&strip->spare, search->call, FQSI_STRIP, pairing->multiples.cols));
        FQSI_TRY(fqsi_temporary_list(&strip->columns, search->call, (size_t)split->groups * split->width, FQSI_STRIP));
        fqsi_block_assign(&strip->heads, NULL, search->call->ring->planes); // the last strip may not be full
        strip->tables =
            (uint64_t *)fqsi_temporary_array(search->call, (size_t)split->groups * split->patterns, FQSI_STRIP);
        FQSI_TRY(fqsi_allocated(strip->tables));
    }
    return FQS_OK;
}

// Does a level that is expected to take so many cycles, unless the search ends first.
FQSI_CHECKED fqs_status fqsi_enumerate_by_pairs(const fqsi_level *level, double cycles) {
    fqsi_search *const search = level->search;
    fqsi_call *const call = search->call;
    const fqsi_systematic *const g = &level->generators;
    const fqsi_choices whole = {level->terms, level->terms - 1, call->ring->algebra.order - 1};
    fqsi_pairing pairing;
    memset(&pairing, 0, sizeof pairing);
    pairing.level = level;
    pairing.split = fqsi_plan_split(level, cycles);
    pairing.heads = fqsi_count_combinations(&pairing.split.heads, g->dimension - pairing.split.tails.terms);
    pairing.word_cycles = cycles / fqsi_about_combinations(&whole, g->dimension);
    const size_t tails = fqsi_reach_of(&pairing, pairing.split.heads.terms - 1);
    FQSI_TRY(fqsi_list_multiples(&pairing.multiples, call, g));
    FQSI_TRY(fqsi_temporary_list(&pairing.tails, call, tails, g->redundancy));
    if (pairing.split.groups > 0)
        FQSI_TRY(fqsi_make_screen(&pairing.screen, &pairing.numbers, call, &pairing.split, tails));
    FQSI_TRY(fqsi_make_strips(&pairing));
    fqsi_foresee_cycles(call, pairing.split.cycles);
    fqsi_spread(call, fqsi_threads_for(call, 40 * (double)tails), tails, FQSI_STRIP, fqsi_list_tails, &pairing);

    while (pairing.first_head < pairing.heads && fqsi_goes_on(search)) {
        fqsi_combination head;
        fqsi_find_head(&head, &pairing, pairing.first_head);
        const double reach = (double)fqsi_reach_of(&pairing, head.terms[head.choices.terms - 1].row);
        const double strips = search->part_cycles / (pairing.split.strip_cycles + reach * pairing.split.tail_cycles);
        pairing.heads_a_part = FQSI_STRIP * (uint64_t)(1 + strips);
        const size_t parts = fqsi_parts_for(search, pairing.heads - pairing.first_head, pairing.heads_a_part);
        fqsi_run_proof_round(search, level->code, parts, fqsi_pair_part, &pairing);
        pairing.first_head += parts * pairing.heads_a_part;
    }
    return FQS_OK;
}

#endif
