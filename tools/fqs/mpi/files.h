// Reading and writing distributed matrices. All the processes share a native file, and the leader streams any other.
#ifndef TOOLS_FQS_MPI_FILES_H
#define TOOLS_FQS_MPI_FILES_H

#include "../load.h"
#include "processes.h"

// Whether the leader's input is a named file that starts as the native format does.
static inline bool is_native_file(const input *in) {
    char start[4] = "";
    return leader_says(is_leader() && strcmp(in->path, "-") != 0 && !is_special(in->path) &&
                       pread(fileno(in->stream), start, sizeof start, 0) == sizeof start &&
                       memcmp(start, "\211FQS", 4) == 0);
}

// The leader's stream ends up after the matrix, also if that was read by its path, so that a second one is noticed.
static fqs_status read_from(matrix *m, fqs_ring **ring, input *in, const fqs_read_options *options) {
    if (!is_native_file(in)) {
        const fqs_input source = fqs_file_input(in->stream);
        return fqs_mpi_read_from(m, ring, &source, options, &in->notes, &in->error, together());
    }
    const fqs_status status = fqs_mpi_read(m, ring, in->path, options, &in->notes, &in->error, together());
    if (status == FQS_OK) {
        const uint64_t framing_words = 9, row_words = (uint64_t)fqs_ring_planes(*ring) * ((m->cols + 63) / 64);
        move_to(in->stream, (int64_t)(8 * (framing_words + m->rows * row_words)));
    }
    return status;
}

typedef struct output {
    FILE *stream;
    int failure; // an errno
} output;

static inline bool put_bytes(void *context, const void *bytes, size_t count) {
    output *const out = context;
    if (fwrite(bytes, 1, count, out->stream) != count)
        out->failure = errno;
    return !out->failure;
}

// For standard output, a device or a pipe.
static inline void save_in_place(const char *path, const matrix *m, fqs_format format) {
    output out = {!is_leader() || strcmp(path, "-") == 0 ? stdout : fopen(path, "wb"), 0};
    if (!out.stream)
        stop_at(path, 0, strerror(errno), FQS_ERR_IO);
    const fqs_status status = fqs_mpi_write_to(&(fqs_output){put_bytes, &out}, m, format, together());
    if (status != FQS_OK)
        stop_at(path, 0, out.failure ? strerror(out.failure) : fqs_status_string(status), status);
    if ((out.stream == stdout ? fflush(stdout) : fclose(out.stream)) != 0)
        stop_at(path, 0, strerror(errno), FQS_ERR_IO);
}

static void save(const char *path, const matrix *m, fqs_format format) {
    if (leader_says(strcmp(path, "-") == 0 || is_special(path))) {
        save_in_place(path, m, format);
        return;
    }
    char resolved[PATH_MAX];
    fqs_read_error error;
    const fqs_status status = fqs_mpi_write(follow_links(path, resolved), m, format, &error, together());
    if (status != FQS_OK)
        stop_at(path, 0, error.message, status);
}

#endif
