// Timing one product with each of a ring's kernels, and with the planner's choice.
#ifndef BENCH_PLANNER_TIMING_H
#define BENCH_PLANNER_TIMING_H

#include <fqslice.h>

#include <time.h>

static void check(fqs_status status) {
    if (status != FQS_OK) {
        fprintf(stderr, "error: %s\n", fqs_status_string(status));
        exit(EXIT_FAILURE);
    }
}

// From a chain of additions, each of which waits one cycle for the last.
static double cycles_a_second(void) {
    double best = 0;
    for (int round = 0; round < 200; round++) {
        const double start = fqsi_seconds();
        size_t sum = 0;
        for (size_t i = 0; i < 250000; i++)
            sum = fqsi_opaque(fqsi_opaque(fqsi_opaque(fqsi_opaque(sum + i) + i) + i) + i);
        __asm__ volatile("" : : "r"(sum));
        best = fqsi_greater(best, 1e6 / (fqsi_seconds() - start));
    }
    return best;
}

// A ring as the user gets it, and a copy for each of its kernels that must choose that one.
typedef struct contest {
    fqs_ring forced[FQSI_MAX_KERNELS], *planner;
    uint32_t forced_plans[FQSI_MAX_KERNELS][FQSI_SMALL_PLANS];
    size_t kernels;
} contest;

// A negative number names Z/n. The CPU is taken to lack the masked features.
static void open_contest(contest *c, long number, unsigned masked) {
    static const double no_cycles[FQSI_MOST_KINDS_OF_WORK];
    fqs_ring *ring = NULL;
    check(number < 0 ? fqs_ring_zmod(&ring, (uint32_t)-number) : fqs_ring_gf(&ring, (uint32_t)number));
    ring->base.features &= ~masked;
    check(fqs_ring_set_isa(ring, fqs_ring_isa(ring)));
    c->planner = ring;
    c->kernels = ring->base.kernel_count;
    for (size_t i = 0; i < c->kernels; i++) {
        c->forced[i] = *ring;
        c->forced[i].small_plans = memset(c->forced_plans[i], 0, sizeof c->forced_plans[i]);
        fqsi_base *const base = &c->forced[i].base;
        const size_t place = ring->base.kernels[i].whole; // a kernel for the whole field follows one for its base
        base->kernels[place] = ring->base.kernels[i];
        if (place)
            base->kernels[place].cycles = no_cycles;
        base->base_kernels = 1;
        base->kernel_count = 1 + place;
    }
}

// The time of one product in a short burst, with the settings of this ring.
static double burst(const fqs_ring *ring, const fqs_mat operands[3]) {
    fqs_mat c = operands[2];
    c.ring = ring;
    for (size_t calls = 1;; calls *= 4) {
        const double start = fqsi_seconds();
        for (size_t i = 0; i < calls; i++)
            check(fqs_mul(&c, &operands[0], &operands[1]));
        const double elapsed = fqsi_seconds() - start;
        if (elapsed > 5e-5)
            return elapsed / (double)calls;
    }
}

// In seconds. A kernel that was not worth timing has 0.
typedef struct timing {
    long ring;
    fqsi_shape shape;
    double kernels[FQSI_MAX_KERNELS], planner;
    size_t best;
} timing;

// The rounds take turns, so that a noisy spell falls on all alike. Kernels that are far behind drop out. The least
// time counts, since noise has touched it least, and a second call can only lower it.
static void time_product(timing *t, const contest *c) {
    const fqsi_shape shape = t->shape;
    const size_t rows[3] = {shape.rows, shape.inner, shape.rows}, cols[3] = {shape.inner, shape.cols, shape.cols};
    const fqsi_base *const base = &c->planner->base;
    const double hopeless = 1e6 + 20 * fqsi_choose(c->planner, &shape).cost;
    fqs_mat operands[3];
    for (size_t i = 0; i < 3; i++) {
        check(fqs_mat_init(&operands[i], c->planner, rows[i], cols[i]));
        check(fqs_mat_random(&operands[i], i));
    }
    for (int round = 0; round < 3; round++) {
        for (size_t i = 0; i < c->kernels; i++) {
            if (fqsi_cost(&base->kernels[i], base, &shape) > hopeless ||
                (round > 0 && t->kernels[i] > 2.5 * t->kernels[t->best]))
                continue;
            const double time = burst(&c->forced[i], operands);
            t->kernels[i] = t->kernels[i] > 0 ? fqsi_lesser(t->kernels[i], time) : time;
            if (t->kernels[t->best] == 0 || time < t->kernels[t->best])
                t->best = i;
        }
        const double time = burst(c->planner, operands);
        t->planner = t->planner > 0 ? fqsi_lesser(t->planner, time) : time;
    }
    for (size_t i = 0; i < 3; i++)
        fqs_mat_clear(&operands[i]);
}

#endif
