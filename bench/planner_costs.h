// Fitting the rows of include/fqslice/tiers/costs.h to timings.
#ifndef BENCH_PLANNER_COSTS_H
#define BENCH_PLANNER_COSTS_H

#include "fit.h"
#include "planner_timing.h"

#include <ctype.h>

enum { KINDS = FQSI_MOST_KINDS_OF_WORK, MOST_ROWS = MOST_UNKNOWNS / KINDS };

// One kernel's estimate over its time, on one product.
typedef struct sample {
    equation ratio;
    double nearness; // the best kernel's time over this one's
    double weight;
} sample;

// Unknown KINDS r + k is the cycles for work of kind k in row r.
typedef struct costs {
    const char *names[MOST_ROWS];
    unsigned needs[MOST_ROWS];
    size_t rows, count;
    sample *samples;
    double cycles[MOST_UNKNOWNS];
} costs;

static size_t row_of(costs *all, const char *name, unsigned needs) {
    size_t row = 0;
    while (row < all->rows && (strcmp(all->names[row], name) != 0 || all->needs[row] != needs))
        row++;
    check(row < MOST_ROWS ? FQS_OK : FQS_ERR_OVERFLOW);
    all->names[row] = name;
    all->needs[row] = needs;
    all->rows = fqsi_max(all->rows, row + 1);
    return row;
}

static void add_term(equation *e, size_t place, double factor) {
    if (factor == 0)
        return;
    check(e->terms < MOST_TERMS ? FQS_OK : FQS_ERR_OVERFLOW);
    e->places[e->terms] = place;
    e->factors[e->terms++] = factor;
}

// An estimate is linear in the cycles, so giving one kind of work 1 and the others 0 shows how much of it there is.
static equation equation_for(costs *all, const fqs_ring *ring, const fqsi_kernel *kernel, const fqsi_shape *shape,
                             double measured) {
    static fqs_ring probe;
    const bool by_scheme = ring->algebra.degree > 1 && !kernel->whole;
    fqsi_kernel counter = *kernel;
    equation e = {0};
    if (by_scheme)
        probe = *ring;
    for (size_t kind = 0; kind < KINDS; kind++) {
        double one[KINDS] = {0};
        one[kind] = 1;
        probe.base.scheme_cycles = counter.cycles = one;
        add_term(&e, KINDS * row_of(all, kernel->name, kernel->needs) + kind,
                 (by_scheme ? ring->scheme.products : 1) * fqsi_cost(&counter, &ring->base, shape) / measured);
        if (by_scheme)
            add_term(&e, KINDS * row_of(all, "scheme", 0) + kind,
                     fqsi_scheme_cost(&probe, kernel->folds, shape) / measured);
    }
    return e;
}

static void add_timing(costs *all, const fqs_ring *ring, const timing *t, double hertz, double weight) {
    sample *const grown = realloc(all->samples, (all->count + ring->base.kernel_count) * sizeof *grown);
    check(grown ? FQS_OK : FQS_ERR_NO_MEMORY);
    all->samples = grown;
    for (size_t i = 0; i < ring->base.kernel_count; i++)
        if (t->kernels[i] > 0)
            all->samples[all->count++] =
                (sample){equation_for(all, ring, &ring->base.kernels[i], &t->shape, t->kernels[i] * hertz),
                         t->kernels[t->best] / t->kernels[i], weight};
}

// An error matters where the kernel is near the best, or where its estimate says so. And an estimate of half the time
// is as bad as one of double. Both depend on the result, so each round takes its weights from the last.
static void fit_costs(costs *all) {
    static fit equations;
    for (int round = 0; round < 6; round++) {
        memset(&equations, 0, sizeof equations);
        for (size_t i = 0; i < all->count; i++) {
            const sample *const s = &all->samples[i];
            const double ratio = round ? fqsi_greater(fit_value(&s->ratio, all->cycles), 0.1) : 1;
            const double nearness = fqsi_lesser(s->nearness / fqsi_lesser(ratio, 1), 1);
            fit_add(&equations, &s->ratio, s->weight * (nearness * nearness + 0.01) / ratio);
        }
        fit_solve(all->cycles, &equations);
    }
}

// As in C source: avx512-gfni is FQS_ISA_AVX512_GFNI.
static void print_constant(const char *before, const char *name) {
    printf("%s", before);
    for (const char *letter = name; *letter; letter++)
        putchar(*letter == '-' ? '_' : toupper(*letter));
}

static const char *name_of_feature(unsigned feature) {
    switch (feature) {
    case FQSI_CPU_VNNI: return "FQSI_CPU_VNNI";
    case FQSI_CPU_DOTPROD: return "FQSI_CPU_DOTPROD";
    case FQSI_CPU_I8MM: return "FQSI_CPU_I8MM";
    default: return "0";
    }
}

static void print_costs(const costs *all, fqs_isa isa) {
    for (size_t row = 0; row < all->rows; row++) {
        const double *const cycles = all->cycles + KINDS * row;
        size_t count = KINDS;
        while (count > 1 && cycles[count - 1] < 1e-3)
            count--;
        print_constant("        {FQS_ISA_", fqs_isa_name(isa));
        printf(", %s", name_of_feature(all->needs[row]));
        print_constant(", FQSI_", all->names[row]);
        for (size_t kind = 0; kind < count; kind++) {
            const char *const before = kind == 0 ? ",\n         {" : kind == 14 ? ",\n          " : ", ";
            printf(cycles[kind] < 100 ? "%s%.3g" : "%s%.0f", before, cycles[kind] < 1e-3 ? 0 : cycles[kind]);
        }
        printf("}},\n");
    }
}

#endif
