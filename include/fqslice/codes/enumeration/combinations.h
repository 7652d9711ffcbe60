// The ways to choose some rows and a nonzero scalar for each, in an order in which any one is found by its number.
//
// The order is colexicographic: the term with the lowest row changes fastest, through its scalars and then its rows.
// So the combinations of the first m rows come before all others.
#ifndef FQSI_CODES_ENUMERATION_COMBINATIONS_H
#define FQSI_CODES_ENUMERATION_COMBINATIONS_H

#include "../rounds.h"

// A level with more combinations than this is never tried. That also keeps the terms few.
#define FQSI_MOST_COMBINATIONS 1e17
enum { FQSI_MOST_TERMS = 64 };

// The lowest `scaled` terms run through the scalars 1 to `units`, and any others have the scalar 1.
typedef struct fqsi_choices {
    size_t terms, scaled;
    uint32_t units;
} fqsi_choices;

typedef struct fqsi_combination {
    fqsi_choices choices;
    fqsi_term terms[FQSI_MOST_TERMS]; // by ascending rows
} fqsi_combination;

// Roughly, for costs.
static inline double fqsi_about_binomial(size_t n, size_t k) {
    double count = k <= n;
    for (size_t i = 0; i < k && i < n - k && count < FQSI_NEVER; i++)
        count = count * (double)(n - i) / (double)(i + 1);
    return count;
}

static inline double fqsi_about_combinations(const fqsi_choices *choices, size_t rows) {
    double count = fqsi_about_binomial(rows, choices->terms);
    for (size_t i = 0; i < choices->scaled && count < FQSI_NEVER; i++)
        count *= choices->units;
    return count;
}

// Exactly, if it is at most FQSI_MOST_COMBINATIONS.
static inline uint64_t fqsi_binomial(size_t n, size_t k) {
    uint64_t count = k <= n;
    for (size_t i = 0; i < k && i < n - k; i++)
        count = count * (n - i) / (i + 1);
    return count;
}

// Of the first so many rows.
static inline uint64_t fqsi_count_combinations(const fqsi_choices *choices, size_t rows) {
    uint64_t count = fqsi_binomial(rows, choices->terms);
    for (size_t i = 0; i < choices->scaled; i++)
        count *= choices->units;
    return count;
}

// The combination with this number, which must be one of the first so many rows.
static inline void fqsi_find_combination(fqsi_combination *c, const fqsi_choices *choices, size_t rows,
                                         uint64_t number) {
    c->choices = *choices;
    for (size_t i = choices->terms; i-- > 0;) {
        const fqsi_choices with_this = {i + 1, fqsi_min(choices->scaled, i + 1), choices->units};
        const fqsi_choices lower = {i, fqsi_min(choices->scaled, i), choices->units};
        size_t row = i;
        while (row + 1 < rows) {
            const size_t middle = row + (rows - row) / 2;
            if (fqsi_count_combinations(&with_this, middle) <= number)
                row = middle;
            else
                rows = middle;
        }
        rows = row;
        number -= fqsi_count_combinations(&with_this, row);
        const uint64_t for_each_scalar = fqsi_count_combinations(&lower, row);
        c->terms[i] = FQSI_MAKE(fqsi_term, row, 1 + (uint32_t)(number / for_each_scalar));
        number %= for_each_scalar;
    }
}

// Moves on to the next combination.
FQSI_ALWAYS_INLINE void fqsi_next_combination(fqsi_combination *c) {
    fqsi_term *const terms = c->terms;
    for (size_t i = 0; i < c->choices.terms; i++) {
        if (i < c->choices.scaled && terms[i].scalar < c->choices.units) {
            terms[i].scalar++;
            return;
        }
        terms[i].scalar = 1;
        terms[i].row++;
        if (i + 1 == c->choices.terms || terms[i].row < terms[i + 1].row)
            return;
        terms[i].row = i;
    }
}

#endif
