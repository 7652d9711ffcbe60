// Times every kernel on a grid of shapes, and prints how far the planner's choice is from the best.
// Usage: planner [-v] [ORDER...]. With -v it prints each time beside the kernel's own estimate.
#include <fqslice.h>

#include <time.h>

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void check(fqs_status status) {
    if (status != FQS_OK) {
        fprintf(stderr, "error: %s\n", fqs_status_string(status));
        exit(EXIT_FAILURE);
    }
}

static double no_cost(const fqsi_base *base, const fqsi_shape *shape) {
    (void)base, (void)shape;
    return 0;
}

// A ring that has only this kernel, and for a whole one, one more that it never chooses.
static void force(fqs_ring *ring, const fqsi_kernel *kernel) {
    fqsi_base *const base = &ring->base;
    base->kernels[kernel->whole] = *kernel;
    if (kernel->whole)
        base->kernels[1].cost = no_cost;
    base->base_kernels = 1;
    base->kernel_count = 1 + (size_t)kernel->whole;
    fqsi_plan_small_products(ring);
}

// The time of one product in a short burst, with the settings of this ring.
static double burst(const fqs_ring *ring, const fqs_mat operands[3]) {
    fqs_mat c = operands[2];
    c.ring = ring;
    for (size_t calls = 1;; calls *= 4) {
        const double start = seconds();
        for (size_t i = 0; i < calls; i++)
            check(fqs_mul(&c, &operands[0], &operands[1]));
        const double elapsed = seconds() - start;
        if (elapsed > 5e-5)
            return elapsed / (double)calls;
    }
}

// The planner's time over the best kernel's. The last of the rings is the one that plans.
static double regret(const fqs_ring *rings, size_t kernels, fqsi_shape shape, bool verbose) {
    const fqs_ring *const planner = &rings[kernels];
    const size_t rows[3] = {shape.rows, shape.inner, shape.rows}, cols[3] = {shape.inner, shape.cols, shape.cols};
    fqs_mat operands[3];
    for (size_t i = 0; i < 3; i++) {
        check(fqs_mat_init(&operands[i], planner, rows[i], cols[i]));
        check(fqs_mat_random(&operands[i], i));
    }
    // The rounds take turns, so that a noisy spell falls on all alike. Those far behind drop out.
    double times[FQSI_MAX_KERNELS + 1] = {0}, best = 1e9;
    const fqsi_choice choice = fqsi_choose(planner, &shape);
    size_t winner = 0;
    for (int round = 0; round < 7; round++)
        for (size_t i = 0; i <= kernels; i++) {
            const bool hopeless =
                i < kernels && planner->base.kernels[i].cost(&planner->base, &shape) > 1e6 + 20 * choice.cost;
            if (hopeless || (round > 1 && i < kernels && times[i] > 2 * best))
                continue;
            const double time = burst(&rings[i], operands);
            times[i] = round == 0 || time < times[i] ? time : times[i];
            if (i < kernels && time < best) {
                best = time;
                winner = i;
            }
        }
    for (size_t i = 0; verbose && i < kernels; i++)
        if (times[i] > 0)
            printf("  %u %zu %zu %zu %s: %.0f ns, estimate %.0f\n", fqs_ring_order(planner), shape.rows, shape.inner,
                   shape.cols, planner->base.kernels[i].name, 1e9 * times[i],
                   planner->base.kernels[i].whole ? planner->base.kernels[i].cost(&planner->base, &shape)
                                                  : fqsi_choose(&rings[i], &shape).cost);
    if (times[kernels] > 1.2 * best)
        printf("GF(%u), %zu x %zu x %zu: %s takes %.2f of the time of %s\n", fqs_ring_order(planner), shape.rows,
               shape.inner, shape.cols, choice.kernel->name, times[kernels] / best, planner->base.kernels[winner].name);
    for (size_t i = 0; i < 3; i++)
        fqs_mat_clear(&operands[i]);
    return times[kernels] / best;
}

int main(int argc, char **argv) {
    static const char *const usual[] = {"2", "3", "7", "4", "16", "256", "9", "31", "127", "251", NULL};
    static const size_t sizes[] = {1, 4, 16, 50, 200, 600};
    static fqs_ring rings[FQSI_MAX_KERNELS + 1];
    const size_t count = FQSI_COUNT_OF(sizes);
    const bool verbose = argc > 1 && strcmp(argv[1], "-v") == 0;
    size_t shapes = 0, close = 0;
    double worst = 0;
    for (const char *const *order = argc > 1 + verbose ? (const char *const *)argv + 1 + verbose : usual; *order;
         order++) {
        fqs_ring *ring = NULL;
        check(fqs_ring_gf(&ring, (uint32_t)strtoul(*order, NULL, 10)));
        const size_t kernels = ring->base.kernel_count;
        for (size_t i = 0; i <= kernels; i++) {
            rings[i] = *ring;
            if (i < kernels)
                force(&rings[i], &ring->base.kernels[i]);
        }
        fqs_ring_free(ring);
        for (size_t n = 0; n < count * count * count; n++, shapes++) {
            const fqsi_shape shape = {sizes[n / count / count], sizes[n / count % count], sizes[n % count]};
            const double ratio = regret(rings, kernels, shape, verbose);
            close += ratio <= 1.2;
            worst = ratio > worst ? ratio : worst;
        }
    }
    printf("On %s, %.1f%% of %zu products are within 20%% of the best kernel, and the worst takes %.2f of its time.\n",
           fqs_isa_name(rings->isa), 100.0 * (double)close / (double)shapes, shapes, worst);
    return 0;
}
