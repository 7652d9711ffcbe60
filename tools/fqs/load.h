// Reading a command's one or two matrices over one ring.
#ifndef TOOLS_FQS_LOAD_H
#define TOOLS_FQS_LOAD_H

#include "options.h"

struct input {
    const char *path;
    FILE *stream;
    int64_t start;
    fqs_read_notes notes;
    fqs_read_error error;
};

// A pipe is copied to a temporary file if it may have to be read twice, or cannot take back what follows a matrix.
static inline input open_input(const char *path, bool twice) {
    const char *const own = is_leader() ? path : "/dev/null";
    input in = {.path = path, .stream = strcmp(own, "-") == 0 ? stdin : fopen(own, "rb")};
    if (in.stream && (twice || !PIPES_TAKE_BACK) && position_in(in.stream) < 0) {
        FILE *const pipe = in.stream;
        char chunk[65536];
        in.stream = temporary_file();
        for (size_t count; in.stream && (count = fread(chunk, 1, sizeof chunk, pipe)) > 0;)
            fwrite(chunk, 1, count, in.stream);
        if (in.stream && (ferror(pipe) || ferror(in.stream) || !move_to(in.stream, 0)))
            in.stream = NULL;
    }
    if (!in.stream)
        stop_at(path, 0, strerror(errno), FQS_ERR_IO);
    in.start = position_in(in.stream);
    return in;
}

static inline void check_reading(const input *in, fqs_status status) {
    if (status != FQS_OK)
        stop_at(in->path, in->error.line, in->error.message, status);
}

static inline void print_notes(const input *in) {
    for (size_t i = 0; i < in->notes.count && is_leader(); i++) {
        print_place(in->path, in->notes.notes[i].line);
        fprintf(stderr, ": note: %s (-f names the format, and silences this)\n", in->notes.notes[i].message);
    }
}

// The size limit of one byte stops the reader at the next header.
static inline void close_input(const input *in, const settings *s) {
    const fqs_read_options glance = {.format = s->reading.format, .max_bytes = 1};
    const int64_t end = position_in(in->stream);
    fqs_ring *ring = NULL;
    fqs_mat next = {0};
    const fqs_status status =
        isatty(fileno(in->stream)) ? FQS_ERR_END_OF_INPUT : fqs_read_with(&next, &ring, in->stream, &glance, NULL);
    if (status != FQS_ERR_END_OF_INPUT && status != FQS_ERR_SYNTAX && status != FQS_ERR_IO)
        fprintf(stderr,
                "%s: note: the file holds a second matrix, which is not used; \"- - <FILE\" gives a command two\n",
                in->path);
    fqs_mat_clear(&next);
    fqs_ring_free(ring);
    if (in->stream != stdin)
        fclose(in->stream);
    else if (end >= 0)
        move_to(stdin, end);
}

static inline void load_one(matrix *m, settings *s, const char *path) {
    input in = open_input(path, false);
    check_reading(&in, read_from(m, &s->ring, &in, &s->reading));
    print_notes(&in);
    close_input(&in, s);
}

// The ring that a file names by itself, or NULL. Leaves the file at its start.
static inline fqs_ring *ring_named_by(input *in, const settings *s) {
    fqs_ring *ring = NULL;
    matrix m;
    move_to(in->stream, in->start);
    if (read_from(&m, &ring, in, &s->reading) == FQS_OK)
        fqs_mat_clear(own_part(&m));
    move_to(in->stream, in->start);
    return ring;
}

// GAP writes each entry in its least field, so two files over one field may name two of its subfields.
static inline fqs_ring *common_ring(fqs_ring *first, fqs_ring *second) {
    if (!first || !second)
        return first ? first : second;
    uint64_t order = fqs_ring_order(first);
    for (unsigned degree = fqs_ring_degree(first); degree % fqs_ring_degree(second) != 0 && order <= 65536;
         degree += fqs_ring_degree(first))
        order *= fqs_ring_order(first);
    fqs_ring *larger = NULL;
    if (fqs_ring_characteristic(first) == fqs_ring_characteristic(second) && order > fqs_ring_order(first) &&
        order <= 65536 && fqs_ring_gf(&larger, (uint32_t)order) == FQS_OK) {
        fqs_ring_free(first);
        first = larger;
    }
    fqs_ring_free(second);
    return first;
}

// Returns how many of the two it read.
static inline size_t read_in_turn(matrix m[2], settings *s, input in[2], fqs_status *status) {
    for (size_t i = 0; i < 2; i++) {
        in[i].start = position_in(in[i].stream);
        if ((*status = read_from(&m[i], &s->ring, &in[i], &s->reading)) != FQS_OK)
            return i;
    }
    return 2;
}

static inline void load_two(matrix m[2], settings *s, char *const paths[2]) {
    const bool guessed = !s->ring, shared = strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0;
    input in[2] = {open_input(paths[0], guessed)};
    in[1] = shared ? in[0] : open_input(paths[1], guessed);
    fqs_status status = FQS_OK;
    size_t done = read_in_turn(m, s, in, &status);
    if (guessed && status == (done == 0 ? FQS_ERR_NEED_RING : FQS_ERR_RING_MISMATCH)) {
        fqs_mat_clear(own_part(&m[0]));
        s->ring = common_ring(s->ring, ring_named_by(&in[1], s));
        move_to(in[0].stream, in[0].start);
        done = read_in_turn(m, s, in, &status);
    }
    check_reading(&in[done % 2], status);
    print_notes(&in[0]);
    print_notes(&in[1]);
    for (size_t i = shared; i < 2; i++)
        close_input(&in[i], s);
}

#endif
