// The commands of fqs-mpi.
#ifndef TOOLS_FQS_MPI_COMMANDS_H
#define TOOLS_FQS_MPI_COMMANDS_H

#include "../command.h"
#include "processes.h"
#include "shares.h"

static fqs_mat *own_part(matrix *m) {
    return &m->local;
}

static inline matrix new_blocks(const fqs_ring *ring, size_t rows, size_t cols) {
    matrix m;
    check(fqs_mpi_mat_init(&m, ring, rows, cols, together()));
    return m;
}

static inline void replace_blocks(matrix *m, matrix result) {
    fqs_mpi_mat_clear(m);
    *m = result;
}

static inline void check_elimination(fqs_status status) {
    if (status == FQS_ERR_NOT_FIELD)
        stop(EXIT_FAILURE, "elimination needs a field; over Z/2^k, use the howell and solve of fqs");
    check(status);
}

COMMAND(run_mul) {
    matrix product = new_blocks(s->ring, m[0].rows, m[1].cols);
    check(fqs_mpi_mul(&product, &m[0], &m[1], together()));
    replace_blocks(m, product);
}

COMMAND(run_solve) {
    matrix x = new_blocks(s->ring, m[0].cols, m[1].cols);
    check_elimination(fqs_mpi_solve(&x, &m[0], &m[1], together()));
    replace_blocks(m, x);
}

COMMAND(run_rank) {
    size_t rank = 0;
    check_elimination(fqs_mpi_rank(&rank, m, together()));
    if (is_leader())
        printf("%zu\n", rank);
}

// If the first columns lack some of the pivots, the result depends on the textbook's order of swaps, which only the
// serial call follows.
COMMAND(run_rref) {
    const size_t cols = pivot_cols(m, s, arguments[0]);
    size_t rank = 0, *const pivots = calloc((m->rows < m->cols ? m->rows : m->cols) + 1, sizeof *pivots);
    check(pivots ? FQS_OK : FQS_ERR_NO_MEMORY);
    check_elimination(fqs_mpi_rref(m, &rank, pivots, m, together()));
    if (rank > 0 && pivots[rank - 1] >= cols)
        stop(EXIT_FAILURE, "the first %zu columns of %s have less than its rank, %zu, and only fqs reduces those alone",
             cols, arguments[0], rank);
    free(pivots);
}

COMMAND(run_random) {
    const shape wanted = random_shape(s, arguments);
    if (s->invertible)
        balance_if_it_pays(s, (double)wanted.rows * (double)wanted.cols);
    *m = new_blocks(s->ring, wanted.rows, wanted.cols);
    const uint64_t seed = random_seed(s);
    check((s->invertible ? fqs_mpi_mat_random_invertible : fqs_mpi_mat_random)(m, seed, together()));
}

static void print_commands(void) {
    fputs("  mul A B           the product\n"
          "  solve A B         an X with A X = B\n"
          "  rank A            the rank\n"
          "  rref A            the reduced row echelon form\n"
          "  random ROWS COLS  a random matrix\n\n"
          "Start it with mpirun or srun. The results are those of fqs.\n",
          stdout);
}

static const command *command_named(const char *name) {
    // clang-format off
    static const command commands[] = {
        //     arguments reads  writes shapes     options
        {"mul",    2,    true,  true,  CHAINED,   "",   run_mul},
        {"solve",  2,    true,  true,  SAME_ROWS, "",   run_solve},
        {"rank",   1,    true,  false, ANY_SHAPE, "",   run_rank},
        {"rref",   1,    true,  true,  ANY_SHAPE, "n",  run_rref},
        {"random", 2,    false, true,  ANY_SHAPE, "su", run_random},
    };
    // clang-format on
    return find_command(name, commands, sizeof commands / sizeof *commands);
}

#endif
