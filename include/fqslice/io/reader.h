// The state of one read, with its errors and its ring. storing.h has the matrix as it grows.
#ifndef FQSI_IO_READER_H
#define FQSI_IO_READER_H

#include "../matrix/convert.h"
#include "../matrix/entries.h"
#include "../setup/create.h"
#include "format.h"
#include "source.h"

#include <stdarg.h>

#define FQSI_NO_LINE SIZE_MAX

// A ring that a title names, which counts only if the data names none.
typedef struct fqsi_titled_ring {
    size_t line; // 0 for none
    uint64_t order;
    bool field;
    bool fits, several; // some title agrees with the caller's ring; the titles disagree
} fqsi_titled_ring;

typedef struct fqsi_sink fqsi_sink;

typedef struct fqsi_reader {
    fqs_read_options options;
    fqs_read_error error;
    fqs_read_notes notes;
    const fqs_ring *ring; // the caller's, or `made`, or NULL so far
    fqs_ring *made;
    bool names_ring; // the file does
    fqsi_titled_ring titled;
    size_t reduced_line; // the first with an entry outside the ring and its negatives, or FQSI_NO_LINE
    fqs_mat matrix;      // with room for what has been read so far
    size_t rows, cols;
    const fqsi_sink *sink; // NULL if the reader keeps the matrix
    size_t passed_on;      // the rows that the sink has had, which `matrix` no longer holds
    uint32_t *list;        // for the formats that must be read through before their entries make sense
    size_t listed, list_room;
    fqsi_field field;        // the last that the file named, which GAP does in every entry
    uint16_t *powers;        // of z, once needed
    size_t line;             // 0 in a binary file
    bool after_cr, splicing; // splicing is GAP's joining of lines that end in a backslash
    // Of entries that are polynomials: the root's name, the first line with it, and the first with an integer that is
    // outside the prime field. The name stands for z to the power of root_step.
    char root_name[8];
    size_t root_line, numbered_line;
    uint32_t root_step;
    fqsi_source source;
} fqsi_reader;

// To MinGW, plain `printf` means Microsoft's, which has no %zu and is not the one that it calls.
#if defined(__MINGW_PRINTF_FORMAT)
#define FQSI_PRINTF __MINGW_PRINTF_FORMAT
#else
#define FQSI_PRINTF printf
#endif

__attribute__((format(FQSI_PRINTF, 3, 4))) static inline void fqsi_explain(fqsi_reader *reader, size_t line,
                                                                           const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reader->error.message, sizeof reader->error.message, format, arguments);
    va_end(arguments);
    reader->error.line = line;
}

static inline void fqsi_explain_further(fqsi_reader *reader, const char *text) {
    const size_t used = strlen(reader->error.message);
    (void)snprintf(reader->error.message + used, sizeof reader->error.message - used, "%s", text);
}

__attribute__((format(FQSI_PRINTF, 3, 4))) static inline void fqsi_add_note(fqsi_reader *reader, size_t line,
                                                                            const char *format, ...) {
    if (reader->options.format != FQS_FORMAT_AUTO || reader->notes.count == FQS_MAX_READ_NOTES)
        return;
    fqs_read_error *const note = &reader->notes.notes[reader->notes.count++];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note->message, sizeof note->message, format, arguments);
    va_end(arguments);
    note->line = line;
}

// Records the cause at the current line, and yields the status.
#define FQSI_FAIL(reader, status, ...) FQSI_FAIL_AT(reader, (reader)->line, status, __VA_ARGS__)
#define FQSI_MALFORMED(reader, ...) FQSI_FAIL(reader, FQS_ERR_SYNTAX, __VA_ARGS__)
#define FQSI_FAIL_AT(reader, line, status, ...) (fqsi_explain(reader, line, __VA_ARGS__), status)

static inline fqs_status fqsi_cut_short(fqsi_reader *reader) {
    return FQSI_MALFORMED(reader, "expected more data, but the file ends: it is cut short");
}

typedef struct fqsi_ring_name {
    char text[64];
} fqsi_ring_name;

static inline fqsi_ring_name fqsi_name_ring(uint64_t order, bool field, uint32_t modulus) {
    fqsi_ring_name name;
    (void)snprintf(name.text, sizeof name.text,
                   !field    ? "Z/%llu"
                   : modulus ? "GF(%llu) with modulus %lu"
                             : "GF(%llu)",
                   (unsigned long long)order, (unsigned long)modulus);
    return name;
}

static inline fqs_status fqsi_wrong_ring(fqsi_reader *reader, const char *named) {
    const fqsi_ring_name given = fqsi_name_ring(fqs_ring_order(reader->ring), fqs_ring_is_field(reader->ring),
                                                reader->ring->conway ? 0 : fqs_ring_modulus(reader->ring));
    return FQSI_FAIL(reader, FQS_ERR_RING_MISMATCH, "the file is over %s, but expected %s", named, given.text);
}

// A modulus of 0 is the Conway polynomial.
FQSI_CHECKED fqs_status fqsi_make_named_ring(fqs_ring **ring, uint64_t order, bool field, uint32_t modulus) {
    const uint32_t q = order <= UINT32_MAX ? (uint32_t)order : 0;
    return !field ? fqs_ring_zmod(ring, q) : modulus ? fqs_ring_gf_modulus(ring, q, modulus) : fqs_ring_gf(ring, q);
}

// The file names a ring: make it, or check the caller's against it.
FQSI_CHECKED fqs_status fqsi_use_ring(fqsi_reader *reader, uint64_t order, bool field, uint32_t modulus) {
    const fqsi_ring_name name = fqsi_name_ring(order, field, modulus);
    reader->names_ring = true;
    if (reader->ring) {
        const bool same_modulus = modulus ? fqs_ring_modulus(reader->ring) == modulus : reader->ring->conway;
        const bool same =
            fqs_ring_order(reader->ring) == order && fqs_ring_is_field(reader->ring) == field && same_modulus;
        return same ? FQS_OK : fqsi_wrong_ring(reader, name.text);
    }
    const fqs_status status = fqsi_make_named_ring(&reader->made, order, field, modulus);
    reader->ring = reader->made;
    return status == FQS_OK ? FQS_OK : FQSI_FAIL(reader, status, "%s: %s", name.text, fqs_status_string(status));
}

FQSI_CHECKED fqs_status fqsi_use_titled_ring(fqsi_reader *reader) {
    const fqsi_titled_ring *const titled = &reader->titled;
    reader->names_ring |= titled->fits;
    if (!titled->line || reader->names_ring || (!reader->ring && titled->several))
        return FQS_OK;
    const fqs_status status = fqsi_use_ring(reader, titled->order, titled->field, 0);
    reader->error.line = titled->line;
    return status;
}

FQSI_CHECKED fqs_status fqsi_need_ring(fqsi_reader *reader, const char *what) {
    FQSI_TRY(fqsi_use_titled_ring(reader));
    return reader->ring ? FQS_OK
                        : FQSI_FAIL(reader, FQS_ERR_NEED_RING, "%s names no field, so a ring must be given", what);
}

// Entries from (row, col) to the end of the matrix.
static inline size_t fqsi_entries_left(const fqsi_reader *reader, size_t row, size_t col) {
    return fqsi_size_mul(reader->rows - row, reader->cols) - col;
}

static inline void fqsi_note_reduction(fqsi_reader *reader) {
    reader->reduced_line = fqsi_min(reader->reduced_line, reader->line);
}

// Returns the line noted so far, and forgets it.
static inline size_t fqsi_take_reduced_line(fqsi_reader *reader) {
    const size_t line = reader->reduced_line;
    reader->reduced_line = FQSI_NO_LINE;
    return line;
}

static inline bool fqsi_over_extension(const fqsi_reader *reader) {
    return reader->ring && reader->ring->algebra.degree > 1;
}

static inline void *fqsi_reader_allocate(const fqsi_reader *reader, size_t bytes) {
    const fqs_allocator libc = {NULL, NULL, NULL};
    return fqsi_allocate(reader->ring ? &reader->ring->allocator : &libc, bytes, false);
}

// Tabulates the powers of z, or of a prime field's generator, for the formats that write exponents.
FQSI_CHECKED fqs_status fqsi_tabulate_powers(fqsi_reader *reader) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    if (reader->powers)
        return FQS_OK;
    reader->powers = (uint16_t *)fqsi_reader_allocate(reader, k->order * sizeof *reader->powers);
    FQSI_TRY(fqsi_allocated(reader->powers));
    for (uint32_t e = 0, x = 1; e < k->order; e++) {
        reader->powers[e] = (uint16_t)x;
        x = k->degree > 1 ? fqsi_times_z(k, x) : fqsi_times(k, x, reader->ring->generator);
    }
    return FQS_OK;
}

#endif
