// What the examples share: stopping on errors, a clock, a progress bar, and loading a file.
#ifndef DOCS_EXAMPLES_COMMON_H
#define DOCS_EXAMPLES_COMMON_H

#include <fqslice.h>

#include <errno.h>
#include <time.h>
#include <unistd.h>

// An example may give up at the first error. The library never does.
static inline _Noreturn void give_up(fqs_status status) {
    fprintf(stderr, "error: %s\n", fqs_status_string(status));
    exit(EXIT_FAILURE);
}

static inline void check(fqs_status status) {
    if (status != FQS_OK)
        give_up(status);
}

static inline fqs_mat new_matrix(const fqs_ring *ring, size_t rows, size_t cols) {
    fqs_mat m;
    check(fqs_mat_init(&m, ring, rows, cols));
    return m;
}

static inline double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct progress_bar {
    const char *label;
    double last_drawn;
} progress_bar;

// A progress callback. It draws on a terminal only, and wipes the line at the end.
static inline bool draw_progress(void *context, double fraction) {
    static const char full[] = "########################################";
    progress_bar *const bar = context;
    if (fraction < 1 && seconds() < bar->last_drawn + 0.1)
        return true;
    bar->last_drawn = seconds();
    if (isatty(STDERR_FILENO) && fraction < 1)
        fprintf(stderr, "\r%s [%-40.*s] %3.0f%%", bar->label, (int)(40 * fraction), full, 100 * fraction);
    else if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
    return true;
}

// Reads a file, or standard input for "-". Stops with "file:line: cause".
static inline fqs_mat load(const char *path, fqs_ring **ring, const fqs_read_options *options) {
    FILE *const in = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!in) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        exit(EXIT_FAILURE);
    }
    fqs_mat m;
    fqs_read_error error;
    if (fqs_read_with(&m, ring, in, options, &error) != FQS_OK) {
        if (error.line > 0)
            fprintf(stderr, "%s:%zu: %s\n", path, error.line, error.message);
        else
            fprintf(stderr, "%s: %s\n", path, error.message);
        exit(EXIT_FAILURE);
    }
    if (in != stdin)
        fclose(in);
    return m;
}

#endif
