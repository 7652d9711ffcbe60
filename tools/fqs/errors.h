// Stopping with the cause and the remedy.
#ifndef TOOLS_FQS_ERRORS_H
#define TOOLS_FQS_ERRORS_H

#include "program.h"

#include <stdarg.h>

enum { EXIT_USAGE = 2 };

#define RINGS_THAT_EXIST "GF(q) for every prime power q up to 65536, and Z/2^k up to Z/256"

__attribute__((format(SYSTEM_PRINTF, 2, 3))) static inline _Noreturn void stop(int code, const char *format, ...) {
    if (must_explain(code)) {
        va_list arguments;
        va_start(arguments, format);
        fputs(PROGRAM ": ", stderr);
        vfprintf(stderr, format, arguments);
        fputs(code == EXIT_USAGE ? "; see " PROGRAM " --help\n" : "\n", stderr);
        va_end(arguments);
    }
    leave(code);
}

// What to do about a status, for the end of a message.
static inline const char *remedy_for(fqs_status status) {
    switch (status) {
    case FQS_ERR_NEED_RING: return "; give the field's order with -q, or Z/N with --zmod";
    case FQS_ERR_UNSUPPORTED_RING: return "; the rings are " RINGS_THAT_EXIST;
    case FQS_ERR_RING_MISMATCH: return "; all files, and -q, --modulus or --zmod if given, must agree on the ring";
    case FQS_ERR_TRAILING: return "; if it holds several matrices, --matrix K takes the K-th";
    case FQS_ERR_TOO_LARGE: return "; --limit raises the limit";
    case FQS_ERR_NO_MEMORY:
    case FQS_ERR_OVERFLOW: return "; the matrices are too large for this machine";
    case FQS_ERR_ISA_NAME: return "; unset it, or use a name that " PROGRAM " --help lists";
    case FQS_ERR_NOT_FIELD: return ", and Z/2^k is none; howell gives its echelon form, and --zmod 2 works modulo 2";
    case FQS_ERR_SINGULAR: return ": the matrix is singular; nullspace shows which rows depend on the others";
    case FQS_ERR_INCONSISTENT:
        return ": a column of B is no combination of the columns of A; for X A = B, transpose both";
    case FQS_ERR_FORMAT: return "; choose another with -t, such as fqs, which holds any matrix with its ring";
    default: return "";
    }
}

// Whether a message of the library's asks for a format, but cannot say by which option.
static inline bool suggests_format(const char *message) {
    return strstr(message, "name the format") != NULL;
}

// A line of 0 is left out.
static inline _Noreturn void stop_at(const char *path, size_t line, const char *cause, const char *remedy) {
    if (must_explain(EXIT_FAILURE)) {
        fputs(path, stderr);
        if (line > 0)
            fprintf(stderr, ":%zu", line);
        fprintf(stderr, ": %s%s\n", cause, remedy);
    }
    leave(EXIT_FAILURE);
}

static inline void flush_output(void) {
    if (fflush(stdout) != 0 || ferror(stdout))
        stop_at("standard output", 0, strerror(errno), "");
}

static inline void check(fqs_status status) {
    if (status != FQS_OK)
        stop(EXIT_FAILURE, "%s%s", fqs_status_string(status), remedy_for(status));
}

static inline void *new_array(size_t count, size_t size) {
    void *const array = calloc(count, size);
    check(array ? FQS_OK : FQS_ERR_NO_MEMORY);
    return array;
}

static inline fqs_mat new_matrix(const fqs_ring *ring, size_t rows, size_t cols) {
    fqs_mat m;
    check(fqs_mat_init(&m, ring, rows, cols));
    return m;
}

#endif
