// A level over a large field, by forcing zeros. The cost does not depend on the field.
//
// The sums of multiples of w given rows are a space of dimension w. Going along the columns, a light word either is
// zero at the next one, which lowers the dimension, or else uses up one of its few entries. At dimension 1, only the
// word's multiples are left. So with t entries to spend, there are about C(t + w, w - 1) cases in the place of
// (q - 1)^(w - 1).
//
// If the columns end at a higher dimension, the word is a sum of lighter words. If it is outside the subcode, so is one
// of those. It is then no least word, and need not be found.
#ifndef FQSI_CODES_ENUMERATION_FORCING_H
#define FQSI_CODES_ENUMERATION_FORCING_H

#include "../../matrix/convert.h"
#include "level.h"

// A job is one choice of rows. If a choice takes long, it is cut into `shares` jobs, by the column of the first zero.
typedef struct fqsi_forcing {
    const fqsi_level *level;
    uint16_t *entries; // of A
    uint16_t *bases;   // for each seat, a basis for each dimension
    size_t width;      // of a basis: the columns of A, and then each vector's scalars
    size_t seat_size, shares;
    uint64_t first_job, jobs, jobs_a_part;
    size_t below; // the round's limit. If it fell with each word that is found, the work would depend on the threads.
} fqsi_forcing;

typedef struct fqsi_forcer {
    const fqsi_forcing *forcing;
    fqsi_seeker *seeker;
    fqsi_combination rows;
    size_t share;
} fqsi_forcer;

// For one choice of rows, if a word has `spare` more entries to spend.
static inline double fqsi_forcing_cycles(const fqsi_systematic *g, size_t terms, size_t spare) {
    const double cases = fqsi_about_binomial(fqsi_min(spare + terms, g->redundancy + 1), terms - 1);
    return fqsi_greater(cases, (double)terms) * (40 + 2 * (double)(g->redundancy + terms));
}

// Sets `lower` to a basis of the vectors that are zero in this column, as far as the later columns go.
static inline void fqsi_force_zero(uint16_t *lower, const fqsi_forcing *forcing, const uint16_t *basis,
                                   size_t dimension, const uint16_t *pivot, size_t col) {
    const fqsi_elements field = forcing->level->search->field;
    const size_t width = forcing->width;
    for (const uint16_t *vector = basis; vector < basis + dimension * width; vector += width) {
        if (vector == pivot)
            continue;
        const uint32_t log = vector[col] ? fqsi_log_to_cancel(&field, vector[col], pivot[col]) : field.tables.logs[0];
        for (size_t j = col + 1; j < width; j++)
            lower[j] = fqsi_add_by_log(&field, vector[j], log, pivot[j]);
        lower += width;
    }
}

// Tries the words of a space, which have `weight` entries to the left of this column.
static inline void fqsi_force_from(fqsi_forcer *forcer, uint16_t *basis, size_t dimension, size_t col, size_t weight) {
    const fqsi_forcing *const forcing = forcer->forcing;
    const fqsi_level *const level = forcing->level;
    uint16_t *const lower = basis + dimension * forcing->width;
    const size_t cycles = 30 + 4 * dimension * (forcing->width - col);
    forcer->seeker->cycles += cycles;
    if (!fqsi_still_seeks(forcer->seeker, (double)cycles))
        return;
    for (; col < level->generators.redundancy; col++) {
        const uint16_t *pivot = basis;
        while (pivot < lower && pivot[col] == 0)
            pivot += forcing->width;
        if (pivot == lower)
            continue;
        if (dimension > 1 && (dimension < level->terms || col % forcing->shares == forcer->share)) {
            fqsi_force_zero(lower, forcing, basis, dimension, pivot, col);
            fqsi_force_from(forcer, lower, dimension - 1, col + 1, weight);
        }
        if (++weight + level->elsewhere[col + 1] >= forcing->below)
            return;
    }
    if (dimension > 1 || !fqsi_still_seeks(forcer->seeker, fqsi_cycles_to_change(&level->generators, level->terms)))
        return;
    fqsi_term terms[FQSI_MOST_TERMS];
    for (size_t i = 0; i < level->terms; i++)
        terms[i] = FQSI_MAKE(fqsi_term, forcer->rows.terms[i].row, basis[level->generators.redundancy + i]);
    fqsi_offer(forcer->seeker, &level->generators, terms, level->terms);
}

static inline void fqsi_force_part(const void *context, fqsi_seeker *seeker) {
    const fqsi_forcing *const forcing = (const fqsi_forcing *)context;
    const size_t terms = forcing->level->terms, redundancy = forcing->level->generators.redundancy;
    const uint64_t first = forcing->first_job + seeker->part * forcing->jobs_a_part;
    const uint64_t end = first + forcing->jobs_a_part < forcing->jobs ? first + forcing->jobs_a_part : forcing->jobs;
    const fqsi_choices choices = {terms, 0, 1};
    uint16_t *const basis = forcing->bases + seeker->seat * forcing->seat_size;
    fqsi_forcer forcer = {forcing, seeker, {choices, {{0, 0}}}, (size_t)(first % forcing->shares)};
    fqsi_find_combination(&forcer.rows, &choices, forcing->level->generators.dimension, first / forcing->shares);
    for (uint64_t job = first; job < end; job++) {
        for (size_t i = 0; i < terms; i++) {
            uint16_t *const vector = basis + i * forcing->width;
            memcpy(vector, forcing->entries + forcer.rows.terms[i].row * redundancy, redundancy * sizeof *vector);
            vector[redundancy + i] = 1;
        }
        fqsi_force_from(&forcer, basis, terms, 0, 0);
        forcer.share = (forcer.share + 1) % forcing->shares;
        if (forcer.share == 0)
            fqsi_next_combination(&forcer.rows);
    }
}

// Does a level that is expected to take so many cycles, unless the search ends first.
FQSI_CHECKED fqs_status fqsi_enumerate_by_forcing(const fqsi_level *level, double cycles) {
    fqsi_search *const search = level->search;
    const fqsi_systematic *const g = &level->generators;
    const uint64_t supports = fqsi_binomial(g->dimension, level->terms);
    const double parts_a_support = level->terms > 1 ? cycles / (double)supports / search->part_cycles : 0;
    fqsi_forcing forcing;
    forcing.level = level;
    forcing.width = g->redundancy + level->terms;
    forcing.seat_size = fqsi_round_up(forcing.width * level->terms * (level->terms + 1) / 2, FQSI_CACHE_LINE);
    forcing.shares = (size_t)fqsi_lesser(1 + parts_a_support, (double)fqsi_min(g->redundancy, 128));
    forcing.jobs = supports * forcing.shares;
    forcing.jobs_a_part = (uint64_t)(1 + search->part_cycles * (double)forcing.jobs / cycles);
    forcing.entries = (uint16_t *)fqsi_temporary_array(search->call, g->dimension, g->redundancy * sizeof(uint16_t));
    FQSI_TRY(fqsi_allocated(forcing.entries));
    forcing.bases = (uint16_t *)fqsi_temporary_array(search->call, search->seats, forcing.seat_size * sizeof(uint16_t));
    FQSI_TRY(fqsi_allocated(forcing.bases));
    const fqs_mat redundant = fqsi_col_range(&g->rows, 0, g->redundancy);
    FQSI_TRY(fqs_mat_to_u16(forcing.entries, g->redundancy, &redundant));

    // Zeros in the generators can make the level far shorter than expected, so the forecast goes by the jobs so far.
    const double afterwards = fqsi_greater(search->cycles_ahead - cycles, 0);
    double spent = 0;
    for (forcing.first_job = 0; forcing.first_job < forcing.jobs && fqsi_goes_on(search);) {
        const size_t parts = fqsi_parts_for(search, forcing.jobs - forcing.first_job, forcing.jobs_a_part);
        if (forcing.first_job > 0)
            fqsi_forecast(search, afterwards + spent * ((double)forcing.jobs / (double)forcing.first_job - 1));
        forcing.below = fqsi_proof_limit(search, level->code);
        spent += fqsi_run_proof_round(search, level->code, parts, fqsi_force_part, &forcing);
        forcing.first_job += parts * forcing.jobs_a_part;
    }
    return FQS_OK;
}

#endif
