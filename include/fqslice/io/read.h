// The calls that read: the next matrix of an input, its only one, its k-th, or each.
#ifndef FQSI_IO_READ_H
#define FQSI_IO_READ_H

#include "next.h"

FQSI_CHECKED fqs_status fqsi_start_reading(fqsi_reader *reader, fqs_ring *const *ring, const fqs_input *in,
                                           uint64_t size, const fqs_read_options *options) {
    memset(reader, 0, offsetof(fqsi_reader, source) + offsetof(fqsi_source, buffer));
    reader->options = fqsi_options_or_defaults(options);
    if (!ring || !in || !in->read || (unsigned)reader->options.format >= FQS_FORMAT_COUNT)
        return FQS_ERR_ARGUMENT;
    const uint64_t asked = reader->options.max_bytes ? reader->options.max_bytes : FQS_DEFAULT_READ_LIMIT;
    const uint64_t largest = sizeof(size_t) < 8 ? (uint64_t)PTRDIFF_MAX : UINT64_C(1) << 56;
    reader->options.max_bytes = asked < largest ? asked : largest;
    reader->given = *ring;
    reader->several = reader->options.matrix > 0;
    reader->source.in = *in;
    reader->source.size = size;
    reader->source.allowance = 32 * ((int64_t)reader->options.max_bytes + (1 << 20));
    return FQS_OK;
}

// Passes on the status, and gives the cause if it is a failure.
FQSI_CHECKED fqs_status fqsi_end_reading(fqsi_reader *reader, fqs_status status, fqs_read_error *error) {
    if (status != FQS_OK && !reader->error.message[0])
        fqsi_explain(reader, reader->line, "%s", fqs_status_string(status));
    if (status != FQS_OK && error)
        *error = reader->error;
    fqsi_forget_matrix(reader);
    return status;
}

FQSI_CHECKED fqs_status fqsi_expect_end(fqsi_reader *reader) {
    const bool binary = reader->line == 0;
    reader->splicing = false;
    fqsi_promise(&reader->source, SIZE_MAX);
    while (fqsi_skip_space(reader, '#') == '%')
        fqsi_skip_to_break(reader);
    (void)fqsi_accept(reader, 0x1a); // with which DOS ended a text
    reader->line = binary ? 0 : reader->line;
    if (fqsi_peek(reader) == FQSI_END)
        return FQS_OK;
    (void)fqsi_expected(reader, "the end of the file after its matrix");
    return FQS_ERR_TRAILING;
}

FQSI_CHECKED fqs_status fqsi_read_chosen(fqsi_reader *reader, const fqsi_sink *sink) {
    const size_t wanted = fqsi_max(reader->options.matrix, 1);
    for (size_t i = 1; i <= wanted; i++) {
        const fqs_status status = fqsi_read_next(reader, i == wanted ? sink : NULL);
        if (status == FQS_ERR_END_OF_INPUT && i > 1)
            return FQSI_FAIL(reader, status, "expected %zu matrices or more, found %zu", wanted, i - 1);
        FQSI_TRY(status);
    }
    if (reader->options.whole && !reader->several)
        FQSI_TRY(fqsi_check_source(reader, fqsi_expect_end(reader)));
    return sink ? sink->finish(reader) : FQS_OK;
}

// With a sink, M becomes a cleared matrix.
FQSI_CHECKED fqs_status fqsi_read_sized(fqs_mat *m, fqs_ring **ring, const fqs_input *in, uint64_t size,
                                        const fqsi_sink *sink, const fqs_read_options *options, fqs_read_error *error) {
    fqsi_reader reader;
    fqs_status status = fqsi_start_reading(&reader, m ? ring : NULL, in, size, options);
    status = status == FQS_OK ? fqsi_read_chosen(&reader, sink) : status;
    const size_t ahead = reader.source.end - reader.source.next;
    const unsigned char *const rest = reader.source.buffer + reader.source.next;
    if (ahead > 0 && in->unread && !in->unread(in->context, rest, ahead) && status == FQS_OK)
        status = FQSI_FAIL(&reader, FQS_ERR_IO, "the stream could not take back the bytes that follow the matrix");
    if (status == FQS_OK) {
        *m = reader.matrix;
        *ring = reader.made ? reader.made : *ring;
        reader.matrix.owner = false;
        reader.made = NULL;
    }
    return fqsi_end_reading(&reader, status, error);
}

/// fqs_read_with from any input, such as fqs_file_input's.
/// Errors: those of fqs_read_with.
FQSI_CHECKED fqs_status fqs_read_from(fqs_mat *m, fqs_ring **ring, const fqs_input *in, const fqs_read_options *options,
                                      fqs_read_error *error) {
    return fqsi_read_sized(m, ring, in, fqsi_bytes_left(in), NULL, options, error);
}

/// Takes over a matrix that was read, and the ring that was made for it, which is NULL if the caller gave one. Returns
/// false to cancel.
typedef bool (*fqs_matrix_taker)(void *context, fqs_mat *m, fqs_ring *made);

/// Reads all the matrices of an input, and gives each to `take`. The limit is on their sum. `ring` may be NULL, and
/// the options `matrix` and `whole` play no part.
/// Errors: those of fqs_read, with FQS_ERR_END_OF_INPUT only if there is no matrix at all; FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_read_each(fqs_matrix_taker take, void *context, fqs_ring *ring, const fqs_input *in,
                                      const fqs_read_options *options, fqs_read_error *error) {
    fqsi_reader reader;
    fqs_status status = fqsi_start_reading(&reader, take ? &ring : NULL, in, fqsi_bytes_left(in), options);
    reader.several = true;
    while (status == FQS_OK && (status = fqsi_read_next(&reader, NULL)) == FQS_OK) {
        fqs_mat m = reader.matrix;
        reader.taken += fqsi_block_bytes(m.ring->planes, m.rows, m.cols) + 4 * sizeof m; // with the caller's handle
        reader.taken += reader.made ? sizeof *reader.made : 0;
        status = take(context, &m, reader.made) ? FQS_OK : FQS_ERR_CANCELLED;
        reader.matrix.owner = false;
        reader.made = NULL;
    }
    return fqsi_end_reading(&reader, status == FQS_ERR_END_OF_INPUT && reader.taken ? FQS_OK : status, error);
}

#endif
