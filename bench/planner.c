// Times every kernel of the default tier on a grid of shapes. It prints how far the planner's choice is from the best,
// what the loss of each kernel would cost, and the rows of tiers/costs.h that fit the times best.
// Usage: planner [-v] [ORDER...], where -N stands for Z/N. With -v it prints every time.
#include "planner_costs.h"

// The planner is judged on the first fields and on the grid. The other rings and shapes keep the fit general. The
// usual shapes, which are squares, vectors and the updates of an elimination, weigh most in it.
enum { JUDGED_RINGS = 10, SIDE = 6, GRID = SIDE * SIDE * SIDE, SCATTERED = 130, USUAL = 15, PASSES = 3 };
static const long usual_rings[] = {2,  3,  7,  4,     16,   256,   9,   31,  127, 251, 5,   8,
                                   25, 11, 64, 65521, 1009, 65536, 243, 961, -4,  -8,  -32, -256};

static fqsi_shape shape_number(size_t n, uint64_t *random) {
    static const size_t grid[SIDE] = {1, 4, 16, 50, 200, 600};
    static const size_t others[] = {1, 2, 3, 5, 8, 12, 24, 32, 40, 64, 65, 100, 128, 192, 256, 400, 512, 1024};
    static const fqsi_shape usual[USUAL] = {{8, 8, 8},       {32, 32, 32},      {64, 64, 64},    {100, 100, 100},
                                            {128, 128, 128}, {256, 256, 256},   {512, 512, 512}, {900, 900, 900},
                                            {256, 64, 256},  {1024, 256, 1024}, {64, 64, 4096},  {256, 256, 4096},
                                            {4096, 64, 64},  {1, 2048, 2048},   {2048, 2048, 1}};
    if (n < GRID)
        return (fqsi_shape){grid[n / SIDE / SIDE], grid[n / SIDE % SIDE], grid[n % SIDE]};
    if (n >= GRID + SCATTERED)
        return usual[n - GRID - SCATTERED];
    size_t sides[3];
    for (size_t i = 0; i < 3; i++)
        sides[i] = others[fqsi_next_random(random) % FQSI_COUNT_OF(others)];
    return (fqsi_shape){sides[0], sides[1], sides[2]};
}

// The planner's time over the best kernel's, on some products.
typedef struct regrets {
    size_t products, close;
    double worst;
} regrets;

typedef struct survey {
    bool verbose;
    double hertz;
    costs fitted;
    regrets judged, others;
    double losses[MOST_ROWS]; // for each kernel, the most that the next best takes of its time
} survey;

static void print_product(const timing *t) {
    printf(t->ring < 0 ? "Z/%ld" : "GF(%ld)", labs(t->ring));
    printf(", %zu x %zu x %zu: ", t->shape.rows, t->shape.inner, t->shape.cols);
}

static void note_regret(regrets *r, const timing *t, const fqsi_kernel *best) {
    const double regret = t->planner / t->kernels[t->best];
    r->products++;
    r->close += regret <= 1.2;
    r->worst = fqsi_greater(r->worst, regret);
    if (regret > 1.2) {
        print_product(t);
        printf("the planner's choice takes %.2f of the time of %s\n", regret, best->name);
    }
}

static void note_timing(survey *s, const contest *c, const timing *t, bool judged, double weight) {
    const fqsi_kernel *const kernels = c->planner->base.kernels;
    double next_best = 100 * t->kernels[t->best];
    for (size_t i = 0; i < c->kernels; i++) {
        if (t->kernels[i] > 0 && i != t->best)
            next_best = fqsi_lesser(next_best, t->kernels[i]);
        if (t->kernels[i] > 0 && s->verbose) {
            print_product(t);
            printf("%s takes %.0f ns\n", kernels[i].name, 1e9 * t->kernels[i]);
        }
    }
    double *const loss = &s->losses[row_of(&s->fitted, kernels[t->best].name, kernels[t->best].needs)];
    *loss = fqsi_greater(*loss, next_best / t->kernels[t->best]);
    note_regret(judged ? &s->judged : &s->others, t, &kernels[t->best]);
    add_timing(&s->fitted, c->planner, t, s->hertz, weight);
}

// Returns the tier. A kernel that needs a feature which the tier does not may hide another version, so the ring is
// timed again without that feature.
static fqs_isa survey_ring(survey *s, long ring, bool judged) {
    static contest c;
    static timing times[GRID + SCATTERED + USUAL];
    for (unsigned masked = 0;;) {
        uint64_t random = (uint64_t)ring;
        open_contest(&c, ring, masked);
        for (size_t n = 0; n < FQSI_COUNT_OF(times); n++)
            times[n] = (timing){.ring = ring, .shape = shape_number(n, &random)};
        // A noisy spell can outlast all of one product's rounds, so there are several passes, and a miss gets another.
        for (size_t n = 0; n < PASSES * FQSI_COUNT_OF(times); n++)
            time_product(&times[n % FQSI_COUNT_OF(times)], &c);
        for (size_t n = 0; n < FQSI_COUNT_OF(times); n++) {
            if (times[n].planner > 1.2 * times[n].kernels[times[n].best])
                time_product(&times[n], &c);
            note_timing(s, &c, &times[n], judged && n < GRID && !masked, n < GRID + SCATTERED ? 1 : 8);
        }
        const unsigned before = masked;
        for (size_t i = 0; i < c.kernels; i++)
            masked |= c.planner->base.kernels[i].needs & ~fqsi_isa_row_of(c.planner->isa)->needs;
        const fqs_isa isa = fqs_ring_isa(c.planner);
        fqs_ring_free(c.planner);
        if (masked == before)
            return isa;
    }
}

static void print_regrets(const regrets *r, const char *products) {
    printf("%.1f%% of %zu %s are within 20%% of the best kernel, and the worst takes %.2f of its time.\n",
           100.0 * (double)r->close / (double)r->products, r->products, products, r->worst);
}

int main(int argc, char **argv) {
    static survey s;
    s.verbose = argc > 1 && strcmp(argv[1], "-v") == 0;
    s.hertz = cycles_a_second();
    const size_t named = (size_t)argc - 1 - s.verbose;
    fqs_isa isa = FQS_ISA_SCALAR;
    for (size_t i = 0; i < (named ? named : FQSI_COUNT_OF(usual_rings)); i++)
        isa = survey_ring(&s, named ? strtol(argv[1 + s.verbose + i], NULL, 10) : usual_rings[i],
                          named || i < JUDGED_RINGS);

    printf("\nWithout a kernel, some product would take this many times as long:\n");
    for (size_t row = 0; row < s.fitted.rows; row++)
        if (strcmp(s.fitted.names[row], "scheme") != 0)
            printf("  %-15s %5.2f%s\n", s.fitted.names[row], fqsi_greater(s.losses[row], 1),
                   s.fitted.needs[row] ? ", with its optional feature" : "");
    if (!named) { // a few rings would leave some kinds of work unmeasured
        fit_costs(&s.fitted);
        printf("\nThe rows for include/fqslice/tiers/costs.h, at %.2f GHz:\n", s.hertz / 1e9);
        print_costs(&s.fitted, isa);
    }
    printf("\nOn %s:\n", fqs_isa_name(isa));
    print_regrets(&s.judged, "products on the grid");
    print_regrets(&s.others, "other products");
    free(s.fitted.samples);
    return 0;
}
