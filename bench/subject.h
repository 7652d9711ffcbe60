// The library behind plain types, so that two versions of it can live in one program.
#ifndef BENCH_SUBJECT_H
#define BENCH_SUBJECT_H

#include <stddef.h>

typedef enum { PRODUCT, RREF, RANK, INVERSE, NULL_SPACE, SUM, TRANSPOSE, RANDOM, READ } trial_kind;

typedef struct trial {
    trial_kind what;
    int ring, isa;
    size_t rows, inner, cols; // `inner` is the format, for READ
} trial;

typedef struct subject {
    int tiers;                     // how many values fqs_isa has in this version
    void *(*open)(const trial *t); // NULL if this version cannot do it
    int (*run)(void *state);       // a status
    void (*close)(void *state);
} subject;

#endif
