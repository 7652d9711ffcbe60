// Reading and writing distributed matrices. All the processes share a native file, and the leader streams any other.
#ifndef TOOLS_FQS_MPI_FILES_H
#define TOOLS_FQS_MPI_FILES_H

#include "../input.h"
#include "processes.h"

static fqs_status read_from(matrix *m, fqs_ring **ring, input *in, const fqs_read_options *options) {
    if (leader_says(strcmp(in->path, "-") != 0 && !is_special(in->path)))
        return fqs_mpi_read(m, ring, in->path, options, &in->error, together());
    const fqs_input source = bytes_of(in, options);
    return fqs_mpi_read_from(m, ring, &source, options, &in->error, together());
}

static fqs_status write_to(const fqs_output *out, const matrix *m, fqs_format format) {
    return fqs_mpi_write_to(out, m, format, together());
}

static fqs_status write_file(const char *path, const matrix *m, fqs_format format, fqs_read_error *error) {
    return fqs_mpi_write(path, m, format, error, together());
}

#endif
