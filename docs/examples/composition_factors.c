// Finds the composition factors of a module's symmetric square, and says which are absolutely irreducible.
// Usage: composition_factors A B, for two files of square matrices that name their field.
#include "common.h"

#include <unistd.h>

enum { GENERATORS = 2 };

static fqs_mat load_square(const char *path, fqs_ring **ring) {
    fqs_mat generator;
    fqs_read_error error;
    if (fqs_read_path(&generator, ring, path, NULL, &error) != FQS_OK) {
        fprintf(stderr, "%s: %s\n", path, error.message);
        exit(EXIT_FAILURE);
    }
    const size_t pairs = generator.rows * (generator.rows + 1) / 2;
    fqs_mat square = new_matrix(*ring, pairs, pairs);
    check(fqs_symmetric_square(&square, &generator));
    fqs_mat_clear(&generator);
    return square;
}

// A factor stays irreducible over every larger field exactly if its only endomorphisms are the scalars.
static void describe(const fqs_factor *factor) {
    const fqs_mat *const generators = factor->generators.matrices;
    fqs_mat_list endomorphisms;
    check(fqs_module_homomorphisms(&endomorphisms, generators, generators, GENERATORS));
    printf("dimension %zu, multiplicity %zu, ", factor->dimension, factor->multiplicity);
    if (endomorphisms.count == 1)
        puts("absolutely irreducible");
    else
        printf("splits over an extension of degree %zu\n", endomorphisms.count);
    fqs_mat_list_clear(&endomorphisms);
}

int main(int argc, char **argv) {
    if (argc != 1 + GENERATORS) {
        fputs("usage: composition_factors A B\n", stderr);
        return 2;
    }
    fqs_ring *ring = NULL;
    fqs_mat generators[GENERATORS];
    for (size_t i = 0; i < GENERATORS; i++)
        generators[i] = load_square(argv[1 + i], &ring);

    progress_bar bar = {"splitting", seconds(), isatty(STDERR_FILENO)};
    fqs_composition composition;
    check(fqs_ring_set_progress(ring, draw_progress, &bar));
    check(fqs_module_factors(&composition, generators, GENERATORS, 0));
    check(fqs_ring_set_progress(ring, NULL, NULL));
    for (size_t i = 0; i < composition.count; i++)
        describe(&composition.factors[i]);

    fqs_composition_clear(&composition);
    for (size_t i = 0; i < GENERATORS; i++)
        fqs_mat_clear(&generators[i]);
    fqs_ring_free(ring);
    return 0;
}
