// fqs-mpi: fqs on a cluster. docs/fqs.md is its manual.
#define ACROSS_MPI

#include "run.h"
#include "mpi/commands.h"
#include "mpi/files.h"
#include "mpi/shares.h"

int main(int argc, char **argv) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    prepare_streams();
    run_command_line(argc, argv);
}
