// The state of one read: its errors, its ring, and the matrix as it grows.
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
    uint32_t *list; // for the formats that must be read through before their entries make sense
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

__attribute__((format(FQSI_PRINTF, 3, 4))) static inline void fqsi_explain(fqsi_reader *r, size_t line,
                                                                           const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(r->error.message, sizeof r->error.message, format, arguments);
    va_end(arguments);
    r->error.line = line;
}

static inline void fqsi_explain_further(fqsi_reader *r, const char *text) {
    const size_t used = strlen(r->error.message);
    (void)snprintf(r->error.message + used, sizeof r->error.message - used, "%s", text);
}

__attribute__((format(FQSI_PRINTF, 3, 4))) static inline void fqsi_add_note(fqsi_reader *r, size_t line,
                                                                            const char *format, ...) {
    if (r->options.format != FQS_FORMAT_AUTO || r->notes.count == FQS_MAX_READ_NOTES)
        return;
    fqs_read_error *const note = &r->notes.notes[r->notes.count++];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note->message, sizeof note->message, format, arguments);
    va_end(arguments);
    note->line = line;
}

// Records the cause at the current line, and yields the status.
#define FQSI_FAIL(r, status, ...) FQSI_FAIL_AT(r, (r)->line, status, __VA_ARGS__)
#define FQSI_FAIL_AT(r, line, status, ...) (fqsi_explain(r, line, __VA_ARGS__), status)

static inline fqs_status fqsi_cut_short(fqsi_reader *r) {
    return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected more data, but the file ends: it is cut short");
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

static inline fqs_status fqsi_wrong_ring(fqsi_reader *r, const char *named) {
    const fqsi_ring_name given = fqsi_name_ring(fqs_ring_order(r->ring), fqs_ring_is_field(r->ring),
                                                r->ring->conway ? 0 : fqs_ring_modulus(r->ring));
    return FQSI_FAIL(r, FQS_ERR_RING_MISMATCH, "the file is over %s, but expected %s", named, given.text);
}

// The file names a ring: make it, or check the caller's against it. A modulus of 0 is the Conway polynomial.
FQSI_CHECKED fqs_status fqsi_use_ring(fqsi_reader *r, uint64_t order, bool field, uint32_t modulus) {
    const fqsi_ring_name name = fqsi_name_ring(order, field, modulus);
    r->names_ring = true;
    if (r->ring) {
        const bool same_modulus = modulus ? fqs_ring_modulus(r->ring) == modulus : r->ring->conway;
        const bool same = fqs_ring_order(r->ring) == order && fqs_ring_is_field(r->ring) == field && same_modulus;
        return same ? FQS_OK : fqsi_wrong_ring(r, name.text);
    }
    const uint32_t q = order <= UINT32_MAX ? (uint32_t)order : 0;
    const fqs_status status = !field    ? fqs_ring_zmod(&r->made, q)
                              : modulus ? fqs_ring_gf_modulus(&r->made, q, modulus)
                                        : fqs_ring_gf(&r->made, q);
    r->ring = r->made;
    return status == FQS_OK ? FQS_OK : FQSI_FAIL(r, status, "%s: %s", name.text, fqs_status_string(status));
}

FQSI_CHECKED fqs_status fqsi_use_titled_ring(fqsi_reader *r) {
    const fqsi_titled_ring *const titled = &r->titled;
    r->names_ring |= titled->fits;
    if (!titled->line || r->names_ring || (!r->ring && titled->several))
        return FQS_OK;
    const fqs_status status = fqsi_use_ring(r, titled->order, titled->field, 0);
    r->error.line = titled->line;
    return status;
}

FQSI_CHECKED fqs_status fqsi_need_ring(fqsi_reader *r, const char *what) {
    FQSI_TRY(fqsi_use_titled_ring(r));
    return r->ring ? FQS_OK : FQSI_FAIL(r, FQS_ERR_NEED_RING, "%s names no field, so a ring must be given", what);
}

FQSI_CHECKED fqs_status fqsi_check_limit(fqsi_reader *r, uint64_t rows, uint64_t cols) {
    const uint64_t limit = r->options.max_bytes < (uint64_t)PTRDIFF_MAX ? r->options.max_bytes : (uint64_t)PTRDIFF_MAX;
    if (rows <= limit && cols / 8 <= limit && cols <= (uint64_t)PTRDIFF_MAX &&
        fqsi_block_bytes(r->ring ? r->ring->planes : 1, (size_t)rows, (size_t)cols) <= limit)
        return FQS_OK;
    return FQSI_FAIL(r, FQS_ERR_TOO_LARGE, "a %llu x %llu matrix is above the limit of %llu bytes",
                     (unsigned long long)rows, (unsigned long long)cols, (unsigned long long)limit);
}

// Gives the matrix this much room, and keeps its entries.
FQSI_CHECKED fqs_status fqsi_resize(fqsi_reader *r, size_t rows, size_t cols) {
    fqs_mat larger;
    FQSI_TRY(fqs_mat_init(&larger, r->ring, rows, cols));
    if (r->matrix.ring) {
        const fqs_mat old = fqsi_view(&larger, 0, 0, r->matrix.rows, r->matrix.cols);
        fqsi_assign(&old, &r->matrix);
    }
    fqs_mat_clear(&r->matrix);
    r->matrix = larger;
    return FQS_OK;
}

// The header gives the shape. The matrix is allocated at once only if it is small, or the file is visibly long enough
// for it at this many entries a byte; 0 means that the file is sparse. Otherwise it grows as entries arrive.
FQSI_CHECKED fqs_status fqsi_use_shape(fqsi_reader *r, uint64_t rows, uint64_t cols, unsigned entries_per_byte) {
    FQSI_TRY(fqsi_check_limit(r, rows, cols));
    r->rows = (size_t)rows;
    r->cols = (size_t)cols;
    const bool whole = entries_per_byte == 0 || fqsi_block_bytes(r->ring->planes, r->rows, r->cols) <= 1 << 18 ||
                       fqsi_known_bytes(&r->source) >= fqsi_size_mul(r->rows, r->cols) / entries_per_byte;
    return whole ? fqsi_resize(r, r->rows, r->cols) : FQS_OK;
}

// The least of total, total / 16, total / 256, ... that is enough. The last step copies a sixteenth of the matrix.
static inline size_t fqsi_next_room(size_t needed, size_t total) {
    while (total / 16 >= needed)
        total /= 16;
    return total;
}

// Makes room for the entries above and to the left of these bounds, which are not zero.
FQSI_CHECKED fqs_status fqsi_reserve(fqsi_reader *r, size_t rows, size_t cols) {
    if (rows <= r->matrix.rows && cols <= r->matrix.cols)
        return FQS_OK;
    return fqsi_resize(r, fqsi_next_room(fqsi_max(rows, r->matrix.rows), r->rows),
                       fqsi_next_room(fqsi_max(cols, r->matrix.cols), r->cols));
}

// Up to this many entries from (row, col) on, as a view with room.
FQSI_CHECKED fqs_status fqsi_reserve_run(fqs_mat *run, fqsi_reader *r, size_t row, size_t col, size_t most) {
    const size_t count = fqsi_min(r->cols - col, most);
    FQSI_TRY(fqsi_reserve(r, row + 1, col + count));
    *run = fqsi_view(&r->matrix, row, col, 1, count);
    return FQS_OK;
}

// Entries from (row, col) to the end of the matrix.
static inline size_t fqsi_entries_left(const fqsi_reader *r, size_t row, size_t col) {
    return fqsi_size_mul(r->rows - row, r->cols) - col;
}

static inline void fqsi_note_reduction(fqsi_reader *r) {
    r->reduced_line = fqsi_min(r->reduced_line, r->line);
}

// Returns the line noted so far, and forgets it.
static inline size_t fqsi_take_reduced_line(fqsi_reader *r) {
    const size_t line = r->reduced_line;
    r->reduced_line = FQSI_NO_LINE;
    return line;
}

static inline bool fqsi_over_extension(const fqsi_reader *r) {
    return r->ring && r->ring->algebra.degree > 1;
}

static inline void *fqsi_reader_allocate(const fqsi_reader *r, size_t bytes) {
    const fqs_allocator libc = {NULL, NULL, NULL};
    return fqsi_allocate(r->ring ? &r->ring->allocator : &libc, bytes, false);
}

FQSI_CHECKED fqs_status fqsi_append(fqsi_reader *r, uint32_t value) {
    if (r->listed == r->list_room) {
        FQSI_TRY(fqsi_check_limit(r, 1, r->listed));
        const size_t room = fqsi_max(FQSI_RUN, 2 * r->list_room);
        uint32_t *const list = (uint32_t *)fqsi_reader_allocate(r, fqsi_size_mul(room, sizeof *list));
        FQSI_TRY(fqsi_allocated(list));
        if (r->list)
            memcpy(list, r->list, r->listed * sizeof *list);
        fqsi_release(r->list);
        r->list = list;
        r->list_room = room;
    }
    r->list[r->listed++] = value;
    return FQS_OK;
}

// Tabulates the powers of z, or of a prime field's generator, for the formats that write exponents.
FQSI_CHECKED fqs_status fqsi_tabulate_powers(fqsi_reader *r) {
    const fqsi_algebra *const k = &r->ring->algebra;
    if (r->powers)
        return FQS_OK;
    r->powers = (uint16_t *)fqsi_reader_allocate(r, k->order * sizeof *r->powers);
    FQSI_TRY(fqsi_allocated(r->powers));
    for (uint32_t e = 0, x = 1; e < k->order; e++) {
        r->powers[e] = (uint16_t)x;
        x = k->degree > 1 ? fqsi_times_z(k, x) : fqsi_times(k, x, r->ring->generator);
    }
    return FQS_OK;
}

#endif
