// What fqs and fqs-mpi each define for the code that they share. The folders serial/ and mpi/ have the definitions.
#ifndef TOOLS_FQS_PROGRAM_H
#define TOOLS_FQS_PROGRAM_H

#include "system.h"

#if defined(ACROSS_MPI)
#include <fqslice/mpi.h>
#define PROGRAM "fqs-mpi"
typedef fqs_mpi_mat matrix;
#else
#include <fqslice/replace.h>
#define PROGRAM "fqs"
typedef fqs_mat matrix;
#endif

typedef struct command command;
typedef struct input input;
typedef struct settings settings;

// Every process runs the whole program, but only the leader touches streams and prints results.
static bool is_leader(void);
static uint64_t leader_says(uint64_t answer); // gives every process the leader's

// Starts to end the program with this exit status. Of the processes that do, only one is told to say why.
static bool must_explain(int code);
static _Noreturn void leave(int code);

static void print_commands(void);
static const command *command_named(const char *name); // NULL if there is none

// The first comes before the matrices are read, and the second once the ring is known and has its threads.
static void prepare_to_load(const command *c, const settings *s);
static void prepare_to_run(const settings *s, const matrix m[2]);

static fqs_mat *own_part(matrix *m);
static fqs_status read_from(matrix *m, fqs_ring **ring, input *in, const fqs_read_options *options);
static fqs_status write_to(const fqs_output *out, const matrix *m, fqs_format format);
static fqs_status write_file(const char *path, const matrix *m, fqs_format format, fqs_read_error *error);

#endif
