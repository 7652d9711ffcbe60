// One level of Brouwer-Zimmermann: the words that have a given number of entries in one information set.
#ifndef FQSI_CODES_ENUMERATION_LEVEL_H
#define FQSI_CODES_ENUMERATION_LEVEL_H

#include "../walk.h"
#include "combinations.h"

typedef struct fqsi_level {
    fqsi_search *search;
    const fqsi_code *code;
    fqsi_systematic generators; // on that information set
    size_t terms;
    // The earlier levels have seen every word that is light in some other information set. So a word that they missed
    // has at least elsewhere[j] entries outside the first j columns of A, counting those in this information set.
    size_t *elsewhere;
} fqsi_level;

// The most entries that a word lighter than `below` can have in the first so many columns of A.
static inline size_t fqsi_allowed_in(const fqsi_level *level, size_t cols, size_t below) {
    const size_t elsewhere = level->elsewhere[fqsi_min(cols, level->generators.redundancy)];
    return below > elsewhere ? below - 1 - elsewhere : 0;
}

#endif
