// The 3-rank of a Paley graph.
// Usage: paley_rank [ORDER [THREADS]], for an order of 9, 81, 729, 6561 or 59049.
#include "paley.h"

int main(int argc, char **argv) {
    const unsigned long order = argc > 1 ? strtoul(argv[1], NULL, 10) : 729;
    const size_t expected = paley_rank(order);
    if (!expected) {
        fputs("usage: paley_rank [9|81|729|6561|59049 [THREADS]]\n", stderr);
        return EXIT_FAILURE;
    }
    fqs_ring *gf3 = NULL;
    progress_bar bar = {"building", seconds(), isatty(STDERR_FILENO)};
    check(fqs_ring_gf(&gf3, 3));
    check(fqs_ring_set_threads(gf3, argc > 2 ? (unsigned)strtoul(argv[2], NULL, 10) : 1));
    check(fqs_ring_set_progress(gf3, draw_progress, &bar));
    fqs_mat m = new_matrix(gf3, order, order);
    fill_paley_block(&(paley_block){&m, order, 0, 0, &bar});

    size_t rank = 0;
    const double start = seconds();
    bar.label = "eliminating";
    check(fqs_rank(&rank, &m));
    printf("order %lu: rank %zu (expected %zu) in %.2f s, with %ld MiB at the peak\n", order, rank, expected,
           seconds() - start, peak_mebibytes());
    fqs_mat_clear(&m);
    fqs_ring_free(gf3);
    return rank == expected ? EXIT_SUCCESS : EXIT_FAILURE;
}
