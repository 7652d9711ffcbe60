// Least squares with no negative unknown, for equations that each have few terms.
#ifndef BENCH_FIT_H
#define BENCH_FIT_H

#include <stddef.h>

enum { MOST_UNKNOWNS = 512, MOST_TERMS = 32 };

// The sum of factors[i] times unknown places[i] should be 1.
typedef struct equation {
    size_t terms, places[MOST_TERMS];
    double factors[MOST_TERMS];
} equation;

// The normal equations. They start as zeros.
typedef struct fit {
    double squares[MOST_UNKNOWNS][MOST_UNKNOWNS], sums[MOST_UNKNOWNS];
} fit;

static inline double fit_value(const equation *e, const double *unknowns) {
    double sum = 0;
    for (size_t i = 0; i < e->terms; i++)
        sum += e->factors[i] * unknowns[e->places[i]];
    return sum;
}

static inline void fit_add(fit *f, const equation *e, double weight) {
    for (size_t i = 0; i < e->terms; i++) {
        f->sums[e->places[i]] += weight * e->factors[i];
        for (size_t j = 0; j < e->terms; j++)
            f->squares[e->places[i]][e->places[j]] += weight * e->factors[i] * e->factors[j];
    }
}

// By coordinate descent, from the unknowns as they are. One that no equation has stays as it is.
static inline void fit_solve(double unknowns[MOST_UNKNOWNS], const fit *f) {
    for (int sweep = 0; sweep < 2000; sweep++)
        for (size_t i = 0; i < MOST_UNKNOWNS; i++) {
            if (f->squares[i][i] == 0)
                continue;
            double shortfall = f->sums[i];
            for (size_t j = 0; j < MOST_UNKNOWNS; j++)
                shortfall -= f->squares[i][j] * unknowns[j];
            const double best = unknowns[i] + shortfall / f->squares[i][i];
            unknowns[i] = best > 0 ? best : 0;
        }
}

#endif
