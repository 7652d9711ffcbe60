// Reading a command's matrices over one ring.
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

// A file on its way in.
typedef struct incoming {
    input own, *in; // standard input is opened only once
    fqs_ring *ring;
    fqs_status status;
} incoming;

// The first ring is only the least field of a GAP matrix's entries. The result is the least field that holds it and the
// second, or NULL if there is none or the second may not grow to it.
static inline fqs_ring *common_field(const fqs_ring *first, const fqs_ring *second, bool may_grow) {
    uint64_t order = fqs_ring_order(second);
    for (unsigned degree = fqs_ring_degree(second); degree % fqs_ring_degree(first) != 0 && order <= 65536;
         degree += fqs_ring_degree(second))
        order *= fqs_ring_order(second);
    fqs_ring *field = NULL;
    if (fqs_ring_characteristic(first) == fqs_ring_characteristic(second) && order <= 65536)
        check(fqs_ring_gf(&field, (uint32_t)order));
    if (may_grow || fqs_ring_equal(field, second))
        return field;
    fqs_ring_free(field);
    return NULL;
}

// Puts the matrices over one field, if some have a ring of their own beside the model's.
static inline void move_into_common_field(matrix *m, settings *s, const incoming *sources, const incoming *model) {
    s->ring = model->ring;
    for (const incoming *other = sources; other < sources + s->files; other++) {
        if (other->ring == model->ring)
            continue;
        fqs_ring *const field = common_field(other->ring, s->ring, fqs_ring_is_inferred(model->ring));
        if (!field)
            stop(EXIT_FAILURE, "%s has entries of GF(%u), which do not fit the ring of %s%s", other->in->path,
                 (unsigned)fqs_ring_order(other->ring), model->in->path, remedy_for(FQS_ERR_RING_MISMATCH));
        if (s->ring != model->ring)
            fqs_ring_free(s->ring);
        s->ring = field;
    }
    if (s->ring == model->ring)
        return;
    for (size_t i = 0; i < s->files; i++) {
        move_into_field(own_part(&m[i]), s->ring);
        if (sources[i].ring != model->ring)
            fqs_ring_free(sources[i].ring);
    }
    fqs_ring_free(model->ring);
}

// The model is the first file that names its ring, or else the last GAP file. One that has no ring is read again over
// the model's, unless it shares its input with the next.
static inline void load_over_one_ring(matrix *m, settings *s, incoming *sources) {
    const incoming *model = NULL;
    fqs_ring *named = s->ring;
    for (size_t i = 0; i < s->files; i++) {
        incoming *const file = &sources[i];
        file->ring = named;
        file->status = load(&m[i], &file->ring, file->in, s->reading[i], s);
        if (file->status != FQS_ERR_NEED_RING || !s->reading[i].whole)
            check_reading(file->in, file->status);
        if (file->status == FQS_OK && !(model && named)) {
            model = file;
            named = fqs_ring_is_inferred(file->ring) ? NULL : file->ring;
        }
    }
    for (size_t i = 0; i < s->files; i++) {
        incoming *const file = &sources[i];
        if (file->status == FQS_ERR_NEED_RING && model && go_back(file->in)) {
            file->ring = model->ring;
            file->status = load(&m[i], &file->ring, file->in, s->reading[i], s);
        }
        check_reading(file->in, file->status);
    }
    if (model)
        move_into_common_field(m, s, sources, model);
}

// Each - after the first takes the next matrix of standard input.
static inline void open_sources(incoming *sources, settings *s, char *const *paths) {
    size_t last_piped = SIZE_MAX;
    for (size_t i = 0; i < s->files; i++) {
        if (leader_says((s->reading[i].matrix || s->permutation) && strcmp(s->output, "-") != 0 &&
                        is_same_file(paths[i], s->output)))
            stop(EXIT_FAILURE, "writing to %s would lose its other matrices", s->output);
        const bool is_piped = strcmp(paths[i], "-") == 0;
        if (is_piped && last_piped != SIZE_MAX) {
            if (s->reading[i].matrix)
                stop(EXIT_USAGE, "- - takes the matrices of standard input in turn, and no --matrix");
            s->reading[last_piped].whole = false;
            sources[i].in = sources[last_piped].in;
        } else {
            sources[i].own = open_input(paths[i]);
            sources[i].in = &sources[i].own;
        }
        s->reading[i].whole = true;
        last_piped = is_piped ? i : last_piped;
    }
}

static inline void load_all(matrix *m, settings *s, char *const *paths) {
    incoming *const sources = new_array(s->files, sizeof *sources);
    open_sources(sources, s, paths);
    load_over_one_ring(m, s, sources);
    for (size_t i = 0; i < s->files; i++)
        if (sources[i].own.stream)
            close_input(&sources[i].own);
    free(sources);
    if (s->permutation > 1 && !s->permutation_served)
        stop(EXIT_FAILURE, "--permutation is %zu, but no file has a header that announces several", s->permutation);
}

#endif
