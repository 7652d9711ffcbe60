// The 3-rank of 2A + I for the Paley graph of order 3^(2e), which Brouwer and van Eijl showed to be 4^e.
// Usage: paley_rank [ORDER [THREADS]], for an order of 9, 81, 729, 6561 or 59049.
#include "common.h"

#include <sys/resource.h>

// Entry (x, y) depends on y - x, whose digits in base 3 subtract separately. So if x has the top digit d at `place`,
// its row is the row without that digit, with the three thirds of every run of 3 * place entries rotated by d.
static void fill_rows(fqs_mat *m, size_t x, size_t place, uint8_t *row, progress_bar *bar) {
    const size_t n = m->cols;
    if (place == 0) {
        fqs_mat view;
        check(fqs_mat_view(&view, m, x, 0, 1, n));
        check(fqs_mat_from_u8(&view, row, n));
        draw_progress(bar, (double)(x + 1) / (double)n);
        return;
    }
    uint8_t *const rotated = row + n;
    for (size_t d = 0; d < 3; d++) {
        for (size_t run = 0; run < n; run += 3 * place)
            for (size_t j = 0; j < 3 * place; j++)
                rotated[run + j] = row[run + (j < d * place ? j + 3 * place : j) - d * place];
        fill_rows(m, x + d * place, place / 3, rotated, bar);
    }
}

static fqs_mat paley_matrix(const fqs_ring *gf3, const fqs_ring *vertices, progress_bar *bar) {
    const uint32_t n = fqs_ring_order(vertices);
    uint8_t *const rows = calloc(fqs_ring_degree(vertices) + 1, n); // one for each level of the recursion
    if (!rows)
        give_up(FQS_ERR_NO_MEMORY);
    for (uint32_t y = 0, square = 0; y < n; y++) {
        check(fqs_element_mul(&square, vertices, y, y));
        rows[square] = y ? 2 : 1;
    }
    fqs_mat m = new_matrix(gf3, n, n);
    fill_rows(&m, 0, n / 3, rows, bar);
    free(rows);
    return m;
}

int main(int argc, char **argv) {
    const unsigned long order = argc > 1 ? strtoul(argv[1], NULL, 10) : 729;
    size_t expected = 4;
    unsigned long power = 9;
    for (; power < order && power < 59049; power *= 9)
        expected *= 4;
    if (power != order) {
        fputs("usage: paley_rank [9|81|729|6561|59049 [THREADS]]\n", stderr);
        return EXIT_FAILURE;
    }
    fqs_ring *gf3 = NULL, *vertices = NULL;
    progress_bar bar = {"building", seconds()};
    check(fqs_ring_gf(&gf3, 3));
    check(fqs_ring_gf(&vertices, (uint32_t)order));
    check(fqs_ring_set_threads(gf3, argc > 2 ? (unsigned)strtoul(argv[2], NULL, 10) : 1));
    check(fqs_ring_set_progress(gf3, draw_progress, &bar));
    fqs_mat m = paley_matrix(gf3, vertices, &bar);

    size_t rank = 0;
    const double start = seconds();
    bar.label = "eliminating";
    check(fqs_rank(&rank, &m));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("order %lu: rank %zu (expected %zu) in %.2f s, with %ld MiB at the peak\n", order, rank, expected,
           seconds() - start, usage.ru_maxrss / 1024);
    fqs_mat_clear(&m);
    fqs_ring_free(gf3);
    fqs_ring_free(vertices);
    return rank == expected ? EXIT_SUCCESS : EXIT_FAILURE;
}
