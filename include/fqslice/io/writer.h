// Buffered output, and the walks over a matrix that the formats share.
#ifndef FQSI_IO_WRITER_H
#define FQSI_IO_WRITER_H

#include "../matrix/convert.h"
#include "format.h"
#include "streams.h"

typedef struct fqsi_writer {
    fqs_output out;
    const fqs_mat *m;
    uint16_t *logs; // to the base of the generator, once needed
    bool failed;    // after which output is dropped, and the walks stop
    size_t used;
    unsigned char buffer[16384];
} fqsi_writer;

static inline void fqsi_flush(fqsi_writer *w) {
    w->failed = w->failed || !w->out.write(w->out.context, w->buffer, w->used);
    w->used = 0;
}

static inline void fqsi_put_byte(fqsi_writer *w, unsigned value) {
    if (w->used == sizeof w->buffer)
        fqsi_flush(w);
    w->buffer[w->used++] = (unsigned char)value;
}

static inline void fqsi_put_text(fqsi_writer *w, const char *text) {
    for (; *text; text++)
        fqsi_put_byte(w, (unsigned char)*text);
}

// In decimal, after some text, and padded on the left to a width.
static inline void fqsi_put_number(fqsi_writer *w, const char *before, uint64_t number, size_t width) {
    char digits[21] = {0};
    size_t first = 20;
    do
        digits[--first] = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    fqsi_put_text(w, before);
    for (; width > 20 - first; width--)
        fqsi_put_byte(w, ' ');
    fqsi_put_text(w, digits + first);
}

static inline void fqsi_put_little_endian(fqsi_writer *w, uint64_t value, size_t bytes) {
    const uint64_t ordered = fqsi_little_endian(value);
    if (w->used + sizeof ordered > sizeof w->buffer)
        fqsi_flush(w);
    memcpy(w->buffer + w->used, &ordered, sizeof ordered);
    w->used += bytes;
}

// A walk over the entries, row by row: while (fqsi_walk_next(&walk, w)) uses row, col and value.
typedef struct fqsi_walk {
    size_t row, col, runs;
    uint32_t value;
    bool started, ends_row;
    uint32_t values[FQSI_RUN];
} fqsi_walk;

static inline void fqsi_walk_start(fqsi_walk *walk) {
    memset(walk, 0, sizeof *walk);
}

static inline bool fqsi_walk_next(fqsi_walk *walk, fqsi_writer *w) {
    walk->row += walk->ends_row;
    walk->col = walk->started && !walk->ends_row ? walk->col + 1 : 0;
    walk->started = true;
    if (walk->col % FQSI_RUN == 0) {
        if (++walk->runs % 16384 == 0) // a sparse format may have nothing to say for long, and the output may cancel
            fqsi_flush(w);
        if (walk->row == w->m->rows || w->m->cols == 0 || w->failed)
            return false;
        fqsi_get_run(walk->values, w->m, walk->row, walk->col);
    }
    walk->value = walk->values[walk->col % FQSI_RUN];
    walk->ends_row = walk->col + 1 == w->m->cols;
    return true;
}

// Separated numbers. A row starts a line, and wraps after this many.
static inline void fqsi_put_rows(fqsi_writer *w, const char *separator, size_t per_line) {
    fqsi_walk walk;
    size_t in_line = 0;
    for (fqsi_walk_start(&walk); fqsi_walk_next(&walk, w);) {
        fqsi_put_number(w, in_line > 0 ? separator : "", walk.value, 0);
        if (++in_line == per_line || walk.ends_row) {
            fqsi_put_byte(w, '\n');
            in_line = 0;
        }
    }
}

// A line "row column value" for each nonzero entry. The value is a logarithm if those have been tabulated.
static inline void fqsi_put_triples(fqsi_writer *w) {
    fqsi_walk walk;
    for (fqsi_walk_start(&walk); fqsi_walk_next(&walk, w);)
        if (walk.value) {
            fqsi_put_number(w, "", walk.row + 1, 0);
            fqsi_put_number(w, " ", walk.col + 1, 0);
            fqsi_put_number(w, " ", w->logs ? w->logs[walk.value] : walk.value, 0);
            fqsi_put_byte(w, '\n');
        }
}

FQSI_CHECKED fqs_status fqsi_tabulate_logs(fqsi_writer *w) {
    const fqs_ring *const ring = w->m->ring;
    w->logs = (uint16_t *)fqsi_allocate(&ring->allocator, ring->algebra.order * sizeof *w->logs, true);
    FQSI_TRY(fqsi_allocated(w->logs));
    for (uint32_t e = 0, x = 1; e + 1 < ring->algebra.order; e++, x = fqsi_times(&ring->algebra, x, ring->generator))
        w->logs[x] = (uint16_t)e;
    return FQS_OK;
}

// MeatAxe and GAP know a field only by its order, and so only with its Conway polynomial.
static inline bool fqsi_is_standard_field(const fqs_ring *ring) {
    return fqs_ring_is_field(ring) && ring->conway;
}

#endif
