// Where a read puts the entries: in a matrix that grows as they arrive, or in a sink that takes them away.
#ifndef FQSI_IO_STORING_H
#define FQSI_IO_STORING_H

#include "reader.h"

// Takes a matrix that is too large to keep. A file gives it either rows or entries. A literal or an alist file makes
// sense only as a whole, and gives all its rows at once.
struct fqsi_sink {
    // Makes the reader's matrix a band that holds this row, which is the last one or the next. The rows that it takes
    // away may turn out to have a first column of labels, which the reader's `cols` then lacks.
    fqs_status (*reserve_row)(fqsi_reader *reader, size_t row);
    fqs_status (*add_entry)(fqsi_reader *reader, size_t row, size_t col, uint32_t value);
    fqs_status (*read_planes)(fqsi_reader *reader); // all that follows the header of a lone native matrix; or NULL
    fqs_status (*finish)(fqsi_reader *reader);
    void *context;
};

FQSI_CHECKED fqs_status fqsi_check_limit(fqsi_reader *reader, uint64_t rows, uint64_t cols) {
    const uint64_t limit = reader->options.max_bytes;
    if (rows <= limit && cols / 8 <= limit && cols <= (uint64_t)PTRDIFF_MAX && reader->taken <= limit &&
        fqsi_block_bytes(reader->ring ? reader->ring->planes : 1, (size_t)rows, (size_t)cols) <= limit - reader->taken)
        return FQS_OK;
    return FQSI_FAIL(reader, FQS_ERR_TOO_LARGE, "a %llu x %llu matrix is%s above the limit of %llu bytes",
                     (unsigned long long)rows, (unsigned long long)cols, reader->taken ? ", with those before it," : "",
                     (unsigned long long)limit);
}

// Gives the matrix this much room, and keeps its entries.
FQSI_CHECKED fqs_status fqsi_resize(fqsi_reader *reader, size_t rows, size_t cols) {
    fqs_mat larger;
    FQSI_TRY(fqs_mat_init(&larger, reader->ring, rows, cols));
    reader->source.allowance -= (int64_t)(fqsi_block_bytes(reader->ring->planes, rows, cols) / 4);
    if (reader->matrix.ring) {
        const fqs_mat old = fqsi_view(&larger, 0, 0, reader->matrix.rows, reader->matrix.cols);
        fqsi_assign(&old, &reader->matrix);
    }
    fqs_mat_clear(&reader->matrix);
    reader->matrix = larger;
    return FQS_OK;
}

// The header gives the shape. The matrix is allocated at once only if it is small, or the file is visibly long enough
// for it at this many entries a byte; 0 means that the file is sparse. Otherwise it grows as entries arrive.
FQSI_CHECKED fqs_status fqsi_use_shape(fqsi_reader *reader, uint64_t rows, uint64_t cols, unsigned entries_per_byte) {
    FQSI_TRY(fqsi_check_limit(reader, rows, cols));
    reader->rows = (size_t)rows;
    reader->cols = (size_t)cols;
    const bool whole =
        entries_per_byte == 0 || fqsi_block_bytes(reader->ring->planes, reader->rows, reader->cols) <= 1 << 18 ||
        fqsi_known_bytes(&reader->source) >= fqsi_size_mul(reader->rows, reader->cols) / entries_per_byte;
    return whole && !reader->sink ? fqsi_resize(reader, reader->rows, reader->cols) : FQS_OK;
}

// The same for a format that needs the whole matrix at hand, even if there is a sink.
FQSI_CHECKED fqs_status fqsi_use_whole_matrix(fqsi_reader *reader, uint64_t rows, uint64_t cols) {
    FQSI_TRY(fqsi_use_shape(reader, rows, cols, 0));
    return reader->sink ? fqsi_resize(reader, reader->rows, reader->cols) : FQS_OK;
}

// The least of total, total / 16, total / 256, ... that is enough. The last step copies a sixteenth of the matrix.
static inline size_t fqsi_next_room(size_t needed, size_t total) {
    while (total / 16 >= needed)
        total /= 16;
    return total;
}

// Makes room for the entries above and to the left of these bounds, which are not zero.
FQSI_CHECKED fqs_status fqsi_reserve(fqsi_reader *reader, size_t rows, size_t cols) {
    if (rows <= reader->matrix.rows && cols <= reader->matrix.cols)
        return FQS_OK;
    return fqsi_resize(reader, fqsi_next_room(fqsi_max(rows, reader->matrix.rows), reader->rows),
                       fqsi_next_room(fqsi_max(cols, reader->matrix.cols), reader->cols));
}

// Up to this many entries from (row, col) on, as a view with room. The rows must come in order, and be written whole.
FQSI_CHECKED fqs_status fqsi_reserve_run(fqs_mat *run, fqsi_reader *reader, size_t row, size_t col, size_t most) {
    const size_t count = fqsi_min(reader->cols - col, most);
    reader->source.gap = 0;
    FQSI_TRY(reader->sink ? reader->sink->reserve_row(reader, row) : fqsi_reserve(reader, row + 1, col + count));
    *run = fqsi_view(&reader->matrix, row - reader->passed_on, col, 1, count);
    return FQS_OK;
}

// For a format whose entries come in any order. If it lets them repeat, they add up.
FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_store_entry(fqsi_reader *reader, size_t row, size_t col,
                                                             uint32_t value, bool may_repeat) {
    reader->source.gap = 0;
    reader->source.allowance -= 3 * (int64_t)reader->ring->planes;
    if (reader->sink)
        return value ? reader->sink->add_entry(reader, row, col, value) : FQS_OK;
    FQSI_TRY(fqsi_reserve(reader, row + 1, col + 1));
    if (may_repeat)
        fqsi_add_to_entry(&reader->matrix, row, col, value);
    else
        fqsi_set(&reader->matrix, row, col, value);
    return FQS_OK;
}

enum { FQSI_FREE_LIST_BYTES = 1 << 23 }; // do not count against the limit

// The list's room is a multiple of a run, and all of it is initialised, so that fqsi_set_run may take any part.
FQSI_CHECKED fqs_status fqsi_grow_list(fqsi_reader *reader) {
    const size_t room = fqsi_max(FQSI_RUN, 2 * reader->list_room), bytes = fqsi_size_mul(room, sizeof *reader->list);
    if (bytes > reader->options.max_bytes + FQSI_FREE_LIST_BYTES)
        return FQSI_FAIL(reader, FQS_ERR_TOO_LARGE, "a list of over %zu entries is above the limit of %llu bytes",
                         reader->listed, (unsigned long long)reader->options.max_bytes);
    const fqs_allocator libc = {NULL, NULL, NULL};
    uint32_t *const list = (uint32_t *)fqsi_allocate(reader->ring ? &reader->ring->allocator : &libc, bytes, true);
    FQSI_TRY(fqsi_allocated(list));
    if (reader->list)
        memcpy(list, reader->list, reader->listed * sizeof *list);
    fqsi_release(reader->list);
    reader->list = list;
    reader->list_room = room;
    return FQS_OK;
}

FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_append(fqsi_reader *reader, uint32_t value) {
    if (reader->listed == reader->list_room)
        FQSI_TRY(fqsi_grow_list(reader));
    reader->list[reader->listed++] = value;
    reader->source.gap = 0;
    return FQS_OK;
}

#endif
