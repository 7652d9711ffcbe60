// The processes of fqs-mpi, and how they end together.
//
// Any of them may stop on its own, such as for a bad FQS_ISA. So they call the roll before each collective call, and
// one that stops answers the next roll call instead. Then all end, with one message and one exit status.
#ifndef TOOLS_FQS_MPI_PROCESSES_H
#define TOOLS_FQS_MPI_PROCESSES_H

#include "../program.h"

static fqs_mpi_grid grid;

// As MPI_MINLOC takes it: the first process that is stopping, or INT_MAX, and its exit status.
static struct { int process, code; } stopper = {INT_MAX, EXIT_SUCCESS};

static inline int own_process(void) {
    int process = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &process);
    return process;
}

static inline int count_processes(void) {
    int count = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return count;
}

static bool is_leader(void) {
    return own_process() == 0;
}

static inline void call_roll(void) {
    MPI_Allreduce(MPI_IN_PLACE, &stopper, 1, MPI_2INT, MPI_MINLOC, MPI_COMM_WORLD);
}

static bool must_explain(int code) {
    stopper.process = own_process();
    stopper.code = code;
    call_roll();
    return stopper.process == own_process();
}

static _Noreturn void leave(int code) {
    if (stopper.process == INT_MAX)
        call_roll();
    fflush(NULL); // the launcher kills all the processes once one has failed
    fqs_mpi_grid_clear(&grid);
    MPI_Finalize();
    exit(stopper.process == INT_MAX ? code : stopper.code);
}

// The grid for a collective call. It does not return if another process has stopped.
static inline fqs_mpi_grid *together(void) {
    call_roll();
    if (stopper.process != INT_MAX)
        leave(stopper.code);
    return &grid;
}

static uint64_t leader_says(uint64_t answer) {
    together();
    MPI_Bcast(&answer, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    return answer;
}

#endif
