// Buffered output, and the walks over a matrix that the formats share.
#ifndef FQSI_IO_WRITER_H
#define FQSI_IO_WRITER_H

#include "../matrix/convert.h"
#include "format.h"
#include "streams.h"

// Fetches a band of a matrix that is too large to hold, from row `top` on. The band lasts until the next is fetched.
typedef struct fqsi_supplier {
    bool (*fetch)(void *context, fqs_mat *band, size_t top);
    void *context;
} fqsi_supplier;

typedef struct fqsi_writer {
    fqs_output out;
    const fqs_mat *m; // only its ring and its shape
    fqs_mat band;     // its rows from `top` on: all of them, unless there is a supplier
    size_t top;
    const fqsi_supplier *supplier;
    fqsi_log_tables field; // to the base of the generator, once needed
    bool failed;           // after which output is dropped, and the walks stop
    size_t used;
    unsigned char buffer[16384];
} fqsi_writer;

static inline void fqsi_start_writer(fqsi_writer *writer, const fqs_output *out, const fqs_mat *m,
                                     const fqsi_supplier *supplier) {
    memset(writer, 0, offsetof(fqsi_writer, buffer));
    writer->out = *out;
    writer->m = m;
    writer->band = supplier ? fqsi_no_matrix() : *m;
    writer->supplier = supplier;
}

// Brings a row into the band. False once the writer has failed.
static inline bool fqsi_have_row(fqsi_writer *writer, size_t row) {
    if (!writer->failed && row - writer->top >= writer->band.rows) {
        writer->top = row;
        writer->failed = !writer->supplier->fetch(writer->supplier->context, &writer->band, row);
    }
    return !writer->failed;
}

static inline void fqsi_flush(fqsi_writer *writer) {
    writer->failed = writer->failed || !writer->out.write(writer->out.context, writer->buffer, writer->used);
    writer->used = 0;
}

static inline void fqsi_put_byte(fqsi_writer *writer, unsigned value) {
    if (writer->used == sizeof writer->buffer)
        fqsi_flush(writer);
    writer->buffer[writer->used++] = (unsigned char)value;
}

static inline void fqsi_put_text(fqsi_writer *writer, const char *text) {
    for (; *text; text++)
        fqsi_put_byte(writer, (unsigned char)*text);
}

// In decimal, after some text, and padded on the left to a width.
static inline void fqsi_put_number(fqsi_writer *writer, const char *before, uint64_t number, size_t width) {
    char digits[21] = {0};
    size_t first = 20;
    do
        digits[--first] = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    fqsi_put_text(writer, before);
    for (; width > 20 - first; width--)
        fqsi_put_byte(writer, ' ');
    fqsi_put_text(writer, digits + first);
}

static inline void fqsi_put_little_endian(fqsi_writer *writer, uint64_t value, size_t bytes) {
    const uint64_t ordered = fqsi_little_endian(value);
    if (writer->used + sizeof ordered > sizeof writer->buffer)
        fqsi_flush(writer);
    memcpy(writer->buffer + writer->used, &ordered, sizeof ordered);
    writer->used += bytes;
}

// A walk over the entries, row by row: while (fqsi_walk_next(&walk, writer)) uses row, col and value.
typedef struct fqsi_walk {
    size_t row, col, runs;
    uint32_t value;
    bool started, ends_row;
    uint32_t values[FQSI_RUN];
} fqsi_walk;

static inline fqsi_walk fqsi_walk_start(void) {
    return FQSI_MAKE(fqsi_walk, 0, 0, 0, 0, false, false, {0});
}

static inline bool fqsi_walk_next(fqsi_walk *walk, fqsi_writer *writer) {
    walk->row += walk->ends_row;
    walk->col = walk->started && !walk->ends_row ? walk->col + 1 : 0;
    walk->started = true;
    if (walk->col % FQSI_RUN == 0) {
        if (++walk->runs % 16384 == 0) // a sparse format may have nothing to say for long, and the output may cancel
            fqsi_flush(writer);
        if (walk->row == writer->m->rows || writer->m->cols == 0 || !fqsi_have_row(writer, walk->row))
            return false;
        const fqs_mat run = fqsi_run_in_row(&writer->band, walk->row - writer->top, walk->col);
        fqsi_get_run(walk->values, &run);
    }
    walk->value = walk->values[walk->col % FQSI_RUN];
    walk->ends_row = walk->col + 1 == writer->m->cols;
    return true;
}

// Separated numbers. A row starts a line, perhaps with its own number, and wraps after this many.
static inline void fqsi_put_rows(fqsi_writer *writer, const char *separator, size_t per_line, bool labelled) {
    size_t in_line = 0;
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);) {
        if (labelled && walk.col == 0)
            fqsi_put_number(writer, "", walk.row, 0);
        fqsi_put_number(writer, in_line > 0 || labelled ? separator : "", walk.value, 0);
        if (++in_line == per_line || walk.ends_row) {
            fqsi_put_byte(writer, '\n');
            in_line = 0;
        }
    }
}

// A line "row column value" for each nonzero entry. The value is a logarithm if those have been tabulated.
static inline void fqsi_put_triples(fqsi_writer *writer) {
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);)
        if (walk.value) {
            fqsi_put_number(writer, "", walk.row + 1, 0);
            fqsi_put_number(writer, " ", walk.col + 1, 0);
            fqsi_put_number(writer, " ", writer->field.logs ? writer->field.logs[walk.value] : walk.value, 0);
            fqsi_put_byte(writer, '\n');
        }
}

#endif
