// Reading a command's one or two matrices over one ring.
#ifndef TOOLS_FQS_LOAD_H
#define TOOLS_FQS_LOAD_H

#include "command.h"
#include "input.h"

// --permutation is for a file that is ambiguous without it, and is crossed off once it has served.
static inline fqs_status load(matrix *m, fqs_ring **ring, input *in, fqs_read_options options, settings *s) {
    mark_start(in);
    options.whole = leader_says(options.whole && !isatty(fileno(in->stream)));
    fqs_status status = read_from(m, ring, in, &options);
    if (status == FQS_ERR_AMBIGUOUS && s->permutation && go_back(in)) {
        options.permutation = s->permutation;
        status = read_from(m, ring, in, &options);
        s->permutation_served |= status == FQS_OK;
    }
    return status;
}

static inline void check_reading(const input *in, fqs_status status) {
    const char *const cause = in->error.message;
    if (status != FQS_OK)
        stop_at(in->path, in->error.line, cause,
                status != FQS_ERR_NEED_RING && suggests_format(cause) ? " (-f names a format)" : remedy_for(status));
}

// The first ring is only the least field of a GAP matrix's entries, and so may the second be. The result is the least
// field that both files allow, or else NULL.
static inline fqs_ring *common_field(const fqs_ring *first, const fqs_ring *second) {
    uint64_t order = fqs_ring_order(second);
    for (unsigned degree = fqs_ring_degree(second); degree % fqs_ring_degree(first) != 0 && order <= 65536;
         degree += fqs_ring_degree(second))
        order *= fqs_ring_order(second);
    fqs_ring *field = NULL;
    if (fqs_ring_characteristic(first) == fqs_ring_characteristic(second) && order <= 65536)
        check(fqs_ring_gf(&field, (uint32_t)order));
    if (fqs_ring_is_inferred(second) || fqs_ring_equal(field, second))
        return field;
    fqs_ring_free(field);
    return NULL;
}

static inline void move_into_common_field(matrix m[2], settings *s, fqs_ring *const rings[2], input *const in[2]) {
    s->ring = common_field(rings[0], rings[1]);
    if (!s->ring)
        stop(EXIT_FAILURE, "%s has entries of GF(%u), which do not fit the ring of %s%s", in[0]->path,
             (unsigned)fqs_ring_order(rings[0]), in[1]->path, remedy_for(FQS_ERR_RING_MISMATCH));
    for (size_t i = 0; i < 2; i++) {
        move_into_field(own_part(&m[i]), s->ring);
        fqs_ring_free(rings[i]);
    }
}

// A file that names no ring is read again, over that of the other.
static inline void load_two(matrix m[2], settings *s, input *const in[2]) {
    fqs_ring *rings[2] = {s->ring, NULL};
    fqs_status statuses[2] = {load(&m[0], &rings[0], in[0], s->reading[0], s), FQS_OK};
    if (statuses[0] != FQS_ERR_NEED_RING || in[0] == in[1])
        check_reading(in[0], statuses[0]);
    rings[1] = fqs_ring_is_inferred(rings[0]) ? NULL : rings[0];
    statuses[1] = load(&m[1], &rings[1], in[1], s->reading[1], s);
    for (size_t i = 0; i < 2; i++)
        if (statuses[i] == FQS_ERR_NEED_RING && statuses[1 - i] == FQS_OK && go_back(in[i])) {
            rings[i] = rings[1 - i];
            statuses[i] = load(&m[i], &rings[i], in[i], s->reading[i], s);
        }
    if (statuses[1] != FQS_ERR_NEED_RING)
        check_reading(in[1], statuses[1]);
    check_reading(in[0], statuses[0]);
    check_reading(in[1], statuses[1]);
    s->ring = rings[0];
    if (rings[0] != rings[1])
        move_into_common_field(m, s, rings, in);
}

// The second path is NULL if there is one matrix.
static inline void load_all(matrix m[2], settings *s, char *const paths[2]) {
    const bool shared = paths[1] && strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0;
    if (shared && s->reading[0].matrix)
        stop(EXIT_USAGE, "- - takes the two matrices of standard input, and no --matrix");
    for (size_t i = 0; i < 2 && paths[i]; i++)
        if (leader_says((s->reading[i].matrix || s->permutation) && strcmp(s->output, "-") != 0 &&
                        is_same_file(paths[i], s->output)))
            stop(EXIT_FAILURE, "writing to %s would lose its other matrices", s->output);
    input first = open_input(paths[0]), second = paths[1] && !shared ? open_input(paths[1]) : (input){0};
    s->reading[0].whole = !shared;
    s->reading[1].whole = true;
    if (paths[1])
        load_two(m, s, (input *const[]){&first, shared ? &first : &second});
    else
        check_reading(&first, load(m, &s->ring, &first, s->reading[0], s));
    close_input(&first);
    if (second.stream)
        close_input(&second);
    if (s->permutation > 1 && !s->permutation_served)
        stop(EXIT_FAILURE, "--permutation is %zu, but no file has a header that announces several", s->permutation);
}

#endif
