// The state of one read, with its errors and its ring. storing.h has the matrix as it grows.
#ifndef FQSI_IO_READER_H
#define FQSI_IO_READER_H

#include "../matrix/convert.h"
#include "../setup/create.h"
#include "format.h"
#include "source.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct fqsi_word {
    char text[32]; // cut short if need be
} fqsi_word;

// The first entry of some kind. Its text is empty until there is one.
typedef struct fqsi_sighting {
    size_t line;
    fqsi_word entry;
} fqsi_sighting;

// A ring that a title names, which counts only if the data names none.
typedef struct fqsi_titled_ring {
    size_t line; // 0 for none
    uint64_t order;
    bool field;
    bool fits, several; // some title agrees with the caller's ring; the titles disagree
} fqsi_titled_ring;

typedef struct fqsi_sink fqsi_sink;

typedef struct fqsi_reader {
    // These belong to one matrix.
    fqs_format format;
    const fqs_ring *ring; // the caller's, or `made`, or NULL so far
    fqs_ring *made;
    bool names_ring; // the file does
    fqsi_titled_ring titled;
    fqs_mat matrix; // with room for what has been read so far
    size_t rows, cols;
    const fqsi_sink *sink; // NULL if the reader keeps the matrix
    size_t passed_on;      // the rows that the sink has had, which `matrix` no longer holds
    uint32_t *list;        // for the formats that must be read through before their entries make sense
    size_t listed, list_room;
    fqsi_field field;     // the last that the file named, which GAP does in every entry
    fqsi_log_tables of_z; // or in a prime field of the generator, once needed
    bool splicing;        // GAP's joining of lines that end in a backslash
    fqsi_sighting large;  // an integer that is, but for its sign, at least the characteristic
    fqsi_sighting padded; // a number with a leading zero
    fqsi_sighting root;   // a name in a polynomial, which stands for z to the power of root_step
    uint32_t root_step;

    // These last from one matrix to the next.
    fqs_read_options options;
    const fqs_ring *given;
    fqs_read_error error;
    bool several;                       // the caller expects several matrices, so a blank line ends plain rows
    size_t line;                        // 0 in a binary file
    uint64_t after_cr;                  // the position, or 0
    uint64_t taken;                     // the bytes of the earlier matrices, if the caller keeps those
    uint64_t permutations_left, degree; // under the last header
    fqsi_source source;
} fqsi_reader;

static inline bool fqsi_is_seen(const fqsi_sighting *sighting) {
    return sighting->entry.text[0] != 0;
}

static inline bool fqsi_is_guessing(const fqsi_reader *reader) {
    return reader->options.format == FQS_FORMAT_AUTO;
}

__attribute__((format(FQSI_PRINTF, 3, 4))) static inline void fqsi_explain(fqsi_reader *reader, size_t line,
                                                                           const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reader->error.message, sizeof reader->error.message, format, arguments);
    va_end(arguments);
    reader->error.line = line;
}

// Records the cause at the current line, and yields the status.
#define FQSI_FAIL(reader, status, ...) FQSI_FAIL_AT(reader, (reader)->line, status, __VA_ARGS__)
#define FQSI_MALFORMED(reader, ...) FQSI_FAIL(reader, FQS_ERR_SYNTAX, __VA_ARGS__)
#define FQSI_AMBIGUOUS(reader, line, ...) FQSI_FAIL_AT(reader, line, FQS_ERR_AMBIGUOUS, __VA_ARGS__)
#define FQSI_FAIL_AT(reader, line, status, ...) (fqsi_explain(reader, line, __VA_ARGS__), status)

static inline fqs_status fqsi_cut_short(fqsi_reader *reader) {
    return FQSI_MALFORMED(reader, "expected more data, but the file ends: it is cut short");
}

static inline fqsi_word fqsi_name_ring(uint64_t order, bool field, uint32_t modulus) {
    const char *const form = !field ? "Z/%llu" : modulus ? "GF(%llu) with modulus %u" : "GF(%llu)";
    fqsi_word name;
    (void)snprintf(name.text, sizeof name.text, form, (unsigned long long)order, (unsigned)modulus);
    return name;
}

static inline fqs_status fqsi_wrong_ring(fqsi_reader *reader, const char *named) {
    const fqsi_word given = fqsi_name_ring(fqs_ring_order(reader->ring), fqs_ring_is_field(reader->ring),
                                           reader->ring->conway ? 0 : fqs_ring_modulus(reader->ring));
    return FQSI_FAIL(reader, FQS_ERR_RING_MISMATCH, "the file is over %s, but expected %s", named, given.text);
}

// The file names a ring: make it, or check the caller's against it.
FQSI_CHECKED fqs_status fqsi_use_ring(fqsi_reader *reader, uint64_t order, bool field, uint32_t modulus) {
    reader->names_ring = true;
    reader->source.allowance -= reader->ring ? FQSI_LINE_COST : FQSI_RING_COST;
    if (reader->ring) {
        const bool same_modulus = modulus ? fqs_ring_modulus(reader->ring) == modulus : reader->ring->conway;
        const bool same =
            fqs_ring_order(reader->ring) == order && fqs_ring_is_field(reader->ring) == field && same_modulus;
        return same ? FQS_OK : fqsi_wrong_ring(reader, fqsi_name_ring(order, field, modulus).text);
    }
    const fqsi_word name = fqsi_name_ring(order, field, modulus);
    const fqs_status status = fqsi_make_named_ring(&reader->made, order, field, modulus);
    reader->ring = reader->made;
    return status == FQS_OK ? FQS_OK : FQSI_FAIL(reader, status, "%s: %s", name.text, fqs_status_string(status));
}

// GAP writes each entry in its least field, so the matrix may belong over a larger one.
FQSI_CHECKED fqs_status fqsi_infer_field(fqsi_reader *reader, uint64_t order) {
    FQSI_TRY(fqsi_use_ring(reader, order, true, 0));
    reader->made->inferred = true;
    return FQS_OK;
}

// For data that names no ring: the caller or a title must have.
FQSI_CHECKED fqs_status fqsi_need_ring(fqsi_reader *reader, const char *what) {
    const fqsi_titled_ring *const titled = &reader->titled;
    reader->names_ring |= titled->fits;
    if (titled->line && !reader->names_ring && (reader->ring || !titled->several)) {
        const fqs_status status = fqsi_use_ring(reader, titled->order, titled->field, 0);
        reader->error.line = titled->line;
        return status;
    }
    return reader->ring ? FQS_OK
                        : FQSI_FAIL(reader, FQS_ERR_NEED_RING, "%s names no field, so a ring must be given", what);
}

// Entries from (row, col) to the end of the matrix.
static inline size_t fqsi_entries_left(const fqsi_reader *reader, size_t row, size_t col) {
    return fqsi_size_mul(reader->rows - row, reader->cols) - col;
}

static inline bool fqsi_over_extension(const fqsi_reader *reader) {
    return reader->ring && reader->ring->algebra.degree > 1;
}

FQSI_CHECKED fqs_status fqsi_tabulate_powers(fqsi_reader *reader) {
    if (reader->of_z.powers)
        return FQS_OK;
    reader->source.allowance -= (int64_t)reader->ring->algebra.order * FQSI_ENTRY_COST;
    return fqsi_new_log_tables(&reader->of_z, reader->ring);
}

#endif
