// Splits a module as the MeatAxe does: a null vector of a random word in the generators often lies in a submodule.
// Usage: split_module A B, for two files of square matrices that name their field.
#include "common.h"

static fqs_mat load(const char *path, fqs_ring **ring) {
    fqs_mat m;
    fqs_read_error error;
    if (fqs_read_path(&m, ring, path, NULL, &error) != FQS_OK) {
        fprintf(stderr, "%s: %s\n", path, error.message);
        exit(EXIT_FAILURE);
    }
    return m;
}

// The dimension that the first of these rows spins to. A proper submodule is described.
static size_t try_vector(const fqs_mat *rows, const fqs_mat generators[2]) {
    const size_t n = rows->cols;
    fqs_subspace *module = NULL;
    fqs_mat vector;
    check(fqs_mat_view(&vector, rows, 0, 0, 1, n));
    check(fqs_subspace_new(&module, fqs_mat_ring(rows), n));
    check(fqs_subspace_insert(module, NULL, &vector));
    check(fqs_subspace_spin(module, generators, 2));
    const size_t d = fqs_subspace_dimension(module);
    for (size_t i = 0; d < n && i < 2; i++) {
        fqs_mat sub = new_matrix(fqs_mat_ring(rows), d, d), quotient = new_matrix(fqs_mat_ring(rows), n - d, n - d);
        check(fqs_subspace_action(&sub, &quotient, module, &generators[i]));
        printf("Generator %zu acts on a submodule of dimension %zu, and on a quotient of dimension %zu.\n", i + 1,
               sub.rows, quotient.rows);
        fqs_mat_clear(&sub);
        fqs_mat_clear(&quotient);
    }
    fqs_subspace_free(module);
    return d;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: split_module A B\n", stderr);
        return 2;
    }
    fqs_ring *ring = NULL;
    fqs_mat generators[2];
    generators[0] = load(argv[1], &ring);
    generators[1] = load(argv[2], &ring);
    const size_t n = generators[0].rows;
    fqs_mat product = new_matrix(ring, n, n), word = new_matrix(ring, n, n), coins = new_matrix(ring, 100, 1), null;
    check(fqs_mat_identity(&product));
    check(fqs_mat_random(&coins, 1));
    size_t dimension = n;
    for (size_t i = 0; i < coins.rows && dimension == n; i++) {
        uint32_t coin = 0;
        check(fqs_mat_get(&coin, &coins, i, 0));
        check(fqs_mul(&product, &product, &generators[coin % 2]));
        check(fqs_add(&word, &word, &product));
        check(fqs_left_nullspace_rows(&null, &word));
        dimension = null.rows > 0 ? try_vector(&null, generators) : n;
        fqs_mat_clear(&null);
    }
    if (dimension == n)
        printf("No submodule showed in %zu words.\n", coins.rows);
    fqs_mat_clear(&product);
    fqs_mat_clear(&word);
    fqs_mat_clear(&coins);
    fqs_mat_clear(&generators[0]);
    fqs_mat_clear(&generators[1]);
    fqs_ring_free(ring);
    return 0;
}
