// Writing the resulting matrix.
#ifndef TOOLS_FQS_SAVE_H
#define TOOLS_FQS_SAVE_H

#include "options.h"
#include "signals.h"

// This comes before the work, which may be long.
static inline void choose_format(settings *s) {
    fqs_read_error error;
    if (fqs_choose_format(&s->format, s->output, s->into ? s->into : s->ring, &error) != FQS_OK)
        stop_at(s->output, 0, error.message, suggests_format(error.message) ? " (-t names a format)" : "");
}

typedef struct output {
    FILE *stream;
    int failure; // an errno
} output;

static inline bool put_bytes(void *context, const void *bytes, size_t count) {
    output *const out = context;
    if (fwrite(bytes, 1, count, out->stream) != count)
        out->failure = errno;
    return !out->failure && !caught_signal;
}

// On FQS_ERR_IO, errno has the cause.
static inline fqs_status write_stream(FILE *stream, const matrix *m, fqs_format format) {
    output out = {stream, 0};
    const fqs_status status = write_to(&(fqs_output){put_bytes, &out}, m, format);
    errno = out.failure;
    return status;
}

static inline const char *cause_of(fqs_status status) {
    return status == FQS_ERR_IO ? strerror(errno) : fqs_status_string(status);
}

// A signal cancels the writing of a file, and ends the program once its draft is gone. A pipe has no draft, and may
// block for ever.
static inline void save(const settings *s, const matrix *m) {
    if (strcmp(s->output, "-") == 0) {
        const fqs_status status = write_stream(stdout, m, s->format);
        if (status != FQS_OK)
            stop_at("standard output", 0, cause_of(status), remedy_for(status));
        return;
    }
    fqs_read_error error = {0};
    if (!leader_says(is_special(s->output)))
        catch_signals();
    const fqs_status status = write_file(s->output, m, s->format, &error);
    const int number = release_signals();
    if (number)
        raise(number);
    if (status != FQS_OK)
        stop_at(s->output, 0, error.message, remedy_for(status));
}

#endif
