// An input file or pipe, which can go back to where a read began.
#ifndef TOOLS_FQS_INPUT_H
#define TOOLS_FQS_INPUT_H

#include "errors.h"

// A pipe's latest bytes are kept, up to this many. That is ample for a read that stops at a header to ask for a ring.
enum { KEPT_BYTES = 1 << 22 };

struct input {
    const char *path;
    FILE *stream;
    int64_t start;       // of the latest read
    unsigned char *kept; // NULL unless it is a pipe
    int64_t forgotten;   // the bytes of the pipe before those
    size_t next, end;    // in the kept bytes
    fqs_read_error error;
};

static inline input open_input(const char *path) {
    const char *const own = is_leader() ? path : "/dev/null";
    input in = {.path = path, .stream = strcmp(own, "-") == 0 ? stdin : fopen(own, "rb")};
    if (!in.stream)
        stop_at(path, 0, strerror(errno), "");
    if (position_in(in.stream) < 0)
        in.kept = new_array(KEPT_BYTES, 1);
    return in;
}

static inline void close_input(const input *in) {
    free(in->kept);
    if (in->stream != stdin)
        fclose(in->stream);
}

static inline size_t read_pipe(void *context, void *bytes, size_t most) {
    input *const in = context;
    const size_t quarter = KEPT_BYTES / 4;
    if (in->next == in->end && in->end > 3 * quarter) {
        memcpy(in->kept, in->kept + in->end - quarter, quarter);
        in->forgotten += (int64_t)(in->end - quarter);
        in->next = in->end = quarter;
    }
    if (in->next == in->end)
        in->end += fread(in->kept + in->end, 1, most < quarter ? most : quarter, in->stream);
    const size_t count = most < in->end - in->next ? most : in->end - in->next;
    memcpy(bytes, in->kept + in->next, count);
    in->next += count;
    return ferror(in->stream) ? SIZE_MAX : count;
}

static inline bool unread_pipe(void *context, const void *bytes, size_t count) {
    input *const in = context;
    (void)bytes;
    if (count > in->next)
        return false;
    in->next -= count;
    return true;
}

// A read that may stop before the end must not wait for a pipe to give more than it needs.
static inline fqs_input bytes_of(input *in, const fqs_read_options *options) {
    const bool sparing = !options->whole || options->matrix > 0;
    return in->kept ? (fqs_input){read_pipe, unread_pipe, NULL, sparing, in} : fqs_file_input(in->stream);
}

static inline void mark_start(input *in) {
    in->start = in->kept ? in->forgotten + (int64_t)in->next : position_in(in->stream);
}

// Returns whether it could.
static inline bool go_back(input *in) {
    if (in->kept && in->start >= in->forgotten)
        in->next = (size_t)(in->start - in->forgotten);
    return leader_says(in->kept ? in->start >= in->forgotten : move_to(in->stream, in->start));
}

#endif
