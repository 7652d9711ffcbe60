// Arranging the processes, and sharing the work out among them.
#ifndef TOOLS_FQS_MPI_SHARES_H
#define TOOLS_FQS_MPI_SHARES_H

#include "../command.h"
#include "processes.h"

// This process's weight, from a list such as "3,1,0.5".
static inline double parse_weights(const char *list) {
    if (strcmp(list, "equal") == 0)
        return 1;
    double own = 0;
    const char *text = list;
    for (int process = 0; process < count_processes(); process++) {
        char *end = NULL;
        const double weight = strtod(text, &end);
        if (end == text || *end != (process + 1 < count_processes() ? ',' : '\0'))
            stop(EXIT_USAGE, "--weights needs a number for each of the %d processes, with commas between, not \"%s\"",
                 count_processes(), list);
        own = process == own_process() ? weight : own;
        text = end + 1;
    }
    return own;
}

// A square grid gives a product the least traffic. Everything else works on whole rows.
static void prepare_to_load(const command *c, const settings *s) {
    if (c->writes && !strchr(s->given, 'o'))
        stop(EXIT_USAGE, "%s needs -o FILE, or -o - for standard output, whose failure the launcher does not report",
             c->name);
    if (s->grid_rows && count_processes() % s->grid_rows != 0)
        stop(EXIT_USAGE, "--grid-rows must divide the number of processes, %d", count_processes());
    const double weight = s->weights ? parse_weights(s->weights) : 1;
    const int usual_rows = c->rule == CHAINED ? 0 : count_processes();
    check(fqs_mpi_grid_init(together(), MPI_COMM_WORLD, s->grid_rows ? s->grid_rows : usual_rows));
    const fqs_status status = fqs_mpi_grid_set_weight(together(), weight);
    if (status == FQS_ERR_ARGUMENT)
        stop(EXIT_USAGE, "--weights must be finite and not negative, and one must be more than 0");
    check(status);
}

// Launchers bind processes to cores unasked, which would waste most of a node in silence. One process speaks for all.
static inline void tell_of_missing_threads(const settings *s) {
    const unsigned usable = fqs_ring_usable_threads(s->ring);
    int first_short = usable < s->threads ? own_process() : INT_MAX;
    together();
    MPI_Allreduce(MPI_IN_PLACE, &first_short, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first_short == own_process())
        fprintf(stderr,
                PROGRAM ": process %d has CPUs for only %u of its %u threads; "
                        "if its node has more, give mpirun the option --bind-to none\n",
                first_short, usable, s->threads);
}

// A job on smaller matrices takes less time than measuring the processes' speeds would.
enum { LEAST_BYTES_TO_BALANCE = 32 << 20 };

static inline void balance_if_it_pays(const settings *s, double entries) {
    if (!s->weights && entries * fqs_ring_planes(s->ring) / CHAR_BIT >= LEAST_BYTES_TO_BALANCE)
        check(fqs_mpi_grid_balance(together(), s->ring));
}

static inline double count_entries(const matrix *m) {
    return (double)m->rows * (double)m->cols;
}

// The files may name the ring, so the matrices have equal blocks until here. The work is shared by the new weights.
static void prepare_to_run(const settings *s, const matrix m[2]) {
    tell_of_missing_threads(s);
    balance_if_it_pays(s, count_entries(&m[0]) + count_entries(&m[1]));
}

#endif
