// Distributed products and ranks on two MPI ranks, beside the serial calls on one.
// Usage: mpirun -n 2 cluster [N [Q [FAST SLOW]]], where FAST and SLOW name instruction sets.
#include <fqslice/mpi.h>

#include "../docs/examples/common.h"

enum { ROUNDS = 12 };

typedef enum { PRODUCT, RANK, JOBS } job;
typedef enum { SERIAL, ONE_RANK, TWO_FAST, FAST_AND_SLOW, TEAMS } team_kind;

// Who does the jobs, and on which matrices.
typedef struct team {
    fqs_ring *ring;
    fqs_mpi_grid grid;
    fqs_mpi_mat a, b, c;
} team;

static team make_team(team_kind kind, size_t n, uint32_t order, const char *isa_name) {
    team t;
    fqs_isa isa = FQS_ISA_SCALAR;
    check(fqs_isa_from_name(&isa, isa_name));
    check(fqs_ring_gf(&t.ring, order));
    check(fqs_ring_set_isa(t.ring, isa));
    check(fqs_mpi_grid_init(&t.grid, kind <= ONE_RANK ? MPI_COMM_SELF : MPI_COMM_WORLD, 0));
    if (kind == FAST_AND_SLOW)
        check(fqs_mpi_grid_balance(&t.grid, t.ring));
    fqs_mpi_mat *const matrices[] = {&t.a, &t.b, &t.c};
    for (uint64_t i = 0; i < 3; i++) {
        check(fqs_mpi_mat_init(matrices[i], t.ring, n, n, &t.grid));
        check(fqs_mat_random(&matrices[i]->local, i + 3 * (uint64_t)t.grid.col));
    }
    return t;
}

static void clear_team(team *t) {
    fqs_mpi_mat_clear(&t->a);
    fqs_mpi_mat_clear(&t->b);
    fqs_mpi_mat_clear(&t->c);
    fqs_mpi_grid_clear(&t->grid);
    fqs_ring_free(t->ring);
}

// A rank that spun in a barrier could slow the one that is being timed.
static void sleep_until_both_come(void) {
    MPI_Request request;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int come = 0; MPI_Test(&request, &come, MPI_STATUS_IGNORE) == MPI_SUCCESS && !come;)
        usleep(1000);
}

static double time_job(team *t, job which, bool serial) {
    size_t rank = 0;
    MPI_Barrier(t->grid.cols > 1 ? MPI_COMM_WORLD : MPI_COMM_SELF);
    const double start = seconds();
    if (which == PRODUCT)
        check(serial ? fqs_mul(&t->c.local, &t->a.local, &t->b.local) : fqs_mpi_mul(&t->c, &t->a, &t->b, &t->grid));
    else
        check(serial ? fqs_rank(&rank, &t->a.local) : fqs_mpi_rank(&rank, &t->a, &t->grid));
    return seconds() - start;
}

int main(int argc, char **argv) {
    int own = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &own);
    const size_t n = argc > 1 ? strtoul(argv[1], NULL, 10) : 12288;
    const uint32_t order = argc > 2 ? (uint32_t)strtoul(argv[2], NULL, 10) : 3;
    const char *const fast = argc > 4 ? argv[3] : "avx2", *const slow = argc > 4 ? argv[4] : "sse2";
    // The unequal pair is balanced only once, as in a real job, so that a poor measurement shows.
    team teams[TEAMS];
    for (team_kind kind = SERIAL; kind < TEAMS; kind++)
        teams[kind] = make_team(kind, n, order, own > 0 && kind == FAST_AND_SLOW ? slow : fast);
    double least[TEAMS][JOBS] = {{0}};
    for (int round = 0; round < ROUNDS; round++)
        for (team_kind kind = SERIAL; kind < TEAMS; kind++) {
            sleep_until_both_come();
            if (own > 0 && kind <= ONE_RANK)
                continue;
            for (job which = PRODUCT; which < JOBS; which++) {
                const double taken = time_job(&teams[kind], which, kind == SERIAL);
                least[kind][which] = round == 0 || taken < least[kind][which] ? taken : least[kind][which];
            }
        }

    if (own == 0) {
        const char *const names[TEAMS] = {"the serial call", "one rank", "two fast ranks", "fast and slow"};
        printf("GF(%u), n = %zu, %s as fast and %s as slow, best of %d\n", order, n, fast, slow, ROUNDS);
        printf("%-16s %10s %6s %10s %6s\n", "", "product, s", "gain", "rank, s", "gain");
        for (team_kind kind = SERIAL; kind < TEAMS; kind++)
            printf("%-16s %10.3f %6.2f %10.3f %6.2f\n", names[kind], least[kind][PRODUCT],
                   least[SERIAL][PRODUCT] / least[kind][PRODUCT], least[kind][RANK],
                   least[SERIAL][RANK] / least[kind][RANK]);
        printf("The fast rank's share is %.2f.\n", fqs_mpi_grid_share(&teams[FAST_AND_SLOW].grid, 0));
    }
    for (team_kind kind = SERIAL; kind < TEAMS; kind++)
        clear_team(&teams[kind]);
    MPI_Finalize();
    return EXIT_SUCCESS;
}
