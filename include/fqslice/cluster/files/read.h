// Reading a distributed matrix. Rank 0 runs the ordinary reader, with a sink that tells the others of each act.
#ifndef FQSI_CLUSTER_FILES_READ_H
#define FQSI_CLUSTER_FILES_READ_H

#include "../../files/stream.h"
#include "dealing.h"

static inline fqsi_dealing *fqsi_dealing_of(const fqsi_reader *reader) {
    return (fqsi_dealing *)reader->sink->context;
}

// Tells all the ranks what comes, and deals with it together with them.
FQSI_CHECKED fqs_status fqsi_give_notice(fqsi_reader *reader, fqsi_news news, size_t count, size_t cols) {
    fqsi_dealing *const dealing = fqsi_dealing_of(reader);
    const fqs_ring *const ring = dealing->call->ring = reader->ring;
    const uint64_t position = fqsi_position(&reader->source), size = reader->source.size;
    fqsi_notice notice = {(size_t)news,
                          count,
                          fqs_ring_order(ring),
                          fqs_ring_is_field(ring),
                          fqs_ring_modulus(ring),
                          fqs_ring_is_inferred(ring),
                          reader->rows,
                          cols,
                          position <= size ? (size_t)(999999 * (double)position / (double)size) : 0};
    FQSI_TRY(fqsi_spread_notice(&notice, dealing->grid));
    return fqsi_act_on_notice(dealing, &notice);
}

// Deals out the rows before this one that the reader still holds.
FQSI_CHECKED fqs_status fqsi_pass_on_rows(fqsi_reader *reader, size_t end) {
    const size_t count = end - reader->passed_on, cols = reader->matrix.cols;
    reader->passed_on = end;
    for (size_t top = 0, height = 0; top < count && cols > 0; top += height) {
        height = fqsi_min(fqsi_band_height(reader->ring, cols), count - top);
        fqsi_dealing_of(reader)->rows = fqsi_row_range(&reader->matrix, top, top + height);
        FQSI_TRY(fqsi_give_notice(reader, FQSI_ROWS_COME, height, cols));
    }
    return FQS_OK;
}

static inline fqs_status fqsi_sink_row(fqsi_reader *reader, size_t row) {
    if (!reader->matrix.ring)
        return fqsi_resize(reader, fqsi_band_height(reader->ring, reader->cols), reader->cols);
    return row - reader->passed_on < reader->matrix.rows ? FQS_OK : fqsi_pass_on_rows(reader, row);
}

FQSI_CHECKED fqs_status fqsi_flush_batch(fqsi_reader *reader) {
    const size_t count = fqsi_dealing_of(reader)->batched;
    fqsi_dealing_of(reader)->batched = 0;
    return count > 0 ? fqsi_give_notice(reader, FQSI_ENTRIES_COME, count, reader->cols) : FQS_OK;
}

static inline fqs_status fqsi_sink_entry(fqsi_reader *reader, size_t row, size_t col, uint32_t value) {
    fqsi_dealing *const dealing = fqsi_dealing_of(reader);
    dealing->batch[dealing->batched++] = FQSI_MAKE(fqsi_placed_entry, row, col, value);
    return dealing->batched == FQSI_ENTRIES_IN_BATCH ? fqsi_flush_batch(reader) : FQS_OK;
}

static inline fqs_status fqsi_sink_planes(fqsi_reader *reader) {
    fqsi_dealing *const dealing = fqsi_dealing_of(reader);
    uint64_t stored = 0;
    if (reader->source.size < fqsi_native_position(reader->ring, reader->rows, reader->cols) + sizeof stored)
        return fqsi_cut_short(reader);
    FQSI_TRY(fqsi_give_notice(reader, FQSI_PLANES_COME, 0, reader->cols));
    FQSI_TRY(fqsi_transfer_bytes(&dealing->file, FQSI_FROM_FILE, &stored, sizeof stored));
    reader->source.next = reader->source.end; // the ranks have read it all
    reader->source.state = FQSI_AT_END;
    if (fqsi_little_endian(stored) != dealing->pass.checksum)
        return fqsi_refuse_checksum(reader, "entries");
    return dealing->pass.bad_bands > 0 ? fqsi_refuse_planes(reader) : FQS_OK;
}

static inline fqs_status fqsi_sink_end(fqsi_reader *reader) {
    FQSI_TRY(fqsi_pass_on_rows(reader, reader->rows));
    fqs_mat_clear(&reader->matrix);
    FQSI_TRY(fqsi_flush_batch(reader));
    return fqsi_give_notice(reader, FQSI_ALL_HAS_COME, 0, reader->cols);
}

// Rank 0's part. On success its reader may have made the ring.
FQSI_CHECKED fqs_status fqsi_lead_reading(fqsi_dealing *dealing, const fqs_input *in, const fqs_read_options *options,
                                          fqs_read_error *error) {
    const uint64_t size = fqsi_bytes_left(in), ranks = (uint64_t)fqsi_count_ranks(dealing->grid);
    const bool all_can_read = dealing->all_can_open && size > 0; // and not a named pipe
    const fqsi_sink sink = {fqsi_sink_row, fqsi_sink_entry, all_can_read ? fqsi_sink_planes : NULL, fqsi_sink_end,
                            dealing};
    fqs_read_options own = fqsi_options_or_defaults(options);
    own.whole |= dealing->file.path != NULL;
    if (own.max_bytes == 0)
        own.max_bytes = ranks * FQS_DEFAULT_READ_LIMIT;
    const fqs_ring *const given = dealing->call->ring;
    fqs_ring *ring = (fqs_ring *)given;
    fqs_mat nothing;
    const fqs_status status = fqsi_read_sized(&nothing, &ring, in, size, &sink, &own, error);
    dealing->made = given ? NULL : ring;
    fqsi_notice notice = {FQSI_READER_ENDS, 0, 0, 0, 0, 0, 0, 0, 0};
    FQSI_TRY(status == FQS_ERR_MPI ? status : fqsi_spread_notice(&notice, dealing->grid));
    return status;
}

// Another rank's part. If an act fails, it does so on rank 0 too, whose reader then ends.
FQSI_CHECKED fqs_status fqsi_follow_reading(fqsi_dealing *dealing) {
    for (fqs_status status = FQS_OK; status != FQS_ERR_MPI;) {
        fqsi_notice notice;
        FQSI_TRY(fqsi_spread_notice(&notice, dealing->grid));
        if (notice.news == FQSI_READER_ENDS)
            return status;
        status = fqsi_act_on_notice(dealing, &notice);
    }
    return FQS_ERR_MPI;
}

// Collective: the whole read, up to the delivery. Only rank 0 has an input.
FQSI_CHECKED fqs_status fqsi_read_together(fqsi_dealing *dealing, const fqs_input *in, const fqs_read_options *options,
                                           fqs_read_error *error) {
    const fqs_mpi_grid *const grid = dealing->grid;
    fqs_read_error readers = {0, {0}};
    const fqs_status own =
        fqsi_own_rank(grid) == 0 ? fqsi_lead_reading(dealing, in, options, &readers) : fqsi_follow_reading(dealing);
    const fqs_status status = fqsi_close_together(&dealing->file, FQSI_FROM_FILE, own);
    // The reader has only the status's description if the cause lay with another rank's file.
    const bool knows_cause = strcmp(readers.message, fqs_status_string(status)) != 0 && readers.message[0];
    return fqsi_share_cause(error, status, knows_cause ? &readers : &dealing->file.why, grid);
}

// Collective: a whole public read. `own` is this rank's status so far, and `file` has the cause if that is a failure.
FQSI_CHECKED fqs_status fqsi_mpi_read(fqs_mpi_mat *m, fqs_ring **ring, const fqs_input *in,
                                      const fqs_read_options *options, fqs_read_error *error,
                                      const fqsi_shared_file *file, fqs_status own) {
    const fqs_mpi_grid *const grid = file->grid;
    const fqsi_terms terms = {NULL, {file->path != NULL, 0, 0, 0}};
    FQSI_TRY(fqsi_share_cause(error, fqsi_mpi_agree(grid->all, m && ring ? own : FQS_ERR_ARGUMENT, &terms), &file->why,
                              grid));
    FQSI_CALL call = fqsi_call_on(*ring);
    fqsi_dealing dealing;
    memset(&dealing, 0, offsetof(fqsi_dealing, batch));
    dealing.grid = grid;
    dealing.call = &call;
    dealing.file = *file;
    FQSI_TRY(fqsi_all_can_open(&dealing.all_can_open, file->path, grid));
    const fqs_status status = fqsi_keep_or_clear(m, &dealing.m, fqsi_read_together(&dealing, in, options, error));
    if (status != FQS_OK) {
        fqs_ring_free(dealing.made);
        return status;
    }
    *ring = dealing.made ? dealing.made : *ring;
    return FQS_OK;
}

/// fqs_read_from for a distributed matrix. Rank 0 reads its input, and deals out the rows as they come; the other ranks
/// ignore `in` and `options`. Each rank passes its own `*ring`, or NULL to get one. All get the error. The
/// default size limit is multiplied by the number of ranks.
/// Errors: those of fqs_read and of fqs_mpi_mat_init, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_mpi_read_from(fqs_mpi_mat *m, fqs_ring **ring, const fqs_input *in,
                                          const fqs_read_options *options, fqs_read_error *error,
                                          const fqs_mpi_grid *grid) {
    const fqsi_shared_file none = fqsi_unopened_file(NULL, grid);
    return fqsi_is_grid(grid) ? fqsi_mpi_read(m, ring, in, options, error, &none, FQS_OK) : FQS_ERR_ARGUMENT;
}

/// The same for a file, which must hold nothing else unless the option `matrix` is set. If it is one matrix in the
/// native format, every rank opens it at its own `path`, and reads only its share. A path that MPI-IO cannot take,
/// such as one with a colon, is read by rank 0 alone.
/// Errors: those of fqs_mpi_read_from.
FQSI_CHECKED fqs_status fqs_mpi_read(fqs_mpi_mat *m, fqs_ring **ring, const char *path, const fqs_read_options *options,
                                     fqs_read_error *error, const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    fqsi_shared_file file = fqsi_unopened_file(path, grid);
    const bool opens = path && fqsi_own_rank(grid) == 0;
    FILE *const stream = opens ? fopen(path, "rb") : NULL;
    const fqs_status own = !path              ? FQS_ERR_ARGUMENT
                           : opens && !stream ? fqsi_file_failed(&file, "open the file", strerror(errno))
                                              : FQS_OK;
    const fqs_input in = fqs_file_input(stream);
    const fqs_status status = fqsi_mpi_read(m, ring, &in, options, error, &file, own);
    if (stream)
        (void)fclose(stream);
    return status;
}

#endif
