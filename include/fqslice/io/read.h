// Reading a matrix in any format.
#ifndef FQSI_IO_READ_H
#define FQSI_IO_READ_H

#include "detect.h"
#include "formats/alist.h"
#include "formats/digits.h"
#include "formats/literal.h"
#include "formats/matrix_market.h"
#include "formats/meataxe_binary.h"
#include "formats/meataxe_text.h"
#include "formats/native.h"
#include "formats/npy.h"
#include "formats/rows.h"
#include "formats/sms.h"
#include "notes.h"

FQSI_CHECKED fqs_status fqsi_read_text_as(fqsi_reader *reader, fqs_format format, const fqsi_preamble *above) {
    switch (format) {
    case FQS_FORMAT_MATRIX_MARKET: return fqsi_read_matrix_market(reader);
    case FQS_FORMAT_SMS: return fqsi_read_sms(reader);
    case FQS_FORMAT_ROWS:
    case FQS_FORMAT_CSV:
    case FQS_FORMAT_TABLE: return fqsi_read_rows(reader, above);
    case FQS_FORMAT_DIGITS: return fqsi_read_digits(reader, above);
    case FQS_FORMAT_GAP: return fqsi_read_literal(reader, above);
    case FQS_FORMAT_ALIST: return fqsi_read_alist(reader);
    default: return fqsi_read_meataxe_text(reader);
    }
}

FQSI_CHECKED fqs_status fqsi_detect_and_read(fqsi_reader *reader, fqsi_preamble *above) {
    fqs_format format = FQS_FORMAT_GAP;
    if (!fqsi_at_listed_matrix(reader, ','))
        FQSI_TRY(fqsi_detect_text(reader, &format, above));
    FQSI_TRY(fqsi_read_text_as(reader, format, above));
    fqsi_add_size_note(reader, &above->sizes);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_text(fqsi_reader *reader) {
    fqsi_preamble above;
    memset(&above, 0, sizeof above);
    reader->line = reader->root_step = 1;
    fqsi_detect_encoding(&reader->source);
    const fqs_status status = fqsi_detect_and_read(reader, &above);
    if (status == FQS_ERR_SYNTAX || status == FQS_ERR_RANGE || status == FQS_ERR_AMBIGUOUS)
        fqsi_suspect_hexadecimal(reader, &above);
    return status;
}

FQSI_CHECKED fqs_status fqsi_refuse_archives(fqsi_reader *reader) {
    static const struct {
        const char *magic, *name, *command;
    } archives[] = {{"\x1f\x8b", "gzip", "gunzip"},
                    {"PK\3\4", "zip", "unzip"},
                    {"BZh91AY", "bzip2", "bunzip2"},
                    {"\3757zXZ", "xz", "unxz"},
                    {"\x28\xb5\x2f\xfd", "zstd", "unzstd"}};
    for (size_t i = 0; i < FQSI_COUNT_OF(archives); i++)
        if (fqsi_starts_with(&reader->source, archives[i].magic, strlen(archives[i].magic)))
            return FQSI_MALFORMED(reader, "this is a %s file: unpack it with %s", archives[i].name,
                                  archives[i].command);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_any(fqsi_reader *reader) {
    FQSI_TRY(fqsi_refuse_archives(reader));
    fqsi_source *const source = &reader->source;
    fqs_format format = reader->options.format;
    if (format == FQS_FORMAT_AUTO)
        format = fqsi_starts_with(source, FQSI_NATIVE_MAGIC, 4) ? FQS_FORMAT_NATIVE
                 : fqsi_starts_with(source, FQSI_NPY_MAGIC, 6)  ? FQS_FORMAT_NPY
                 : fqsi_is_meataxe_binary(source)               ? FQS_FORMAT_MEATAXE_BINARY
                                                                : FQS_FORMAT_AUTO;
    switch (fqsi_have(source, 1) ? format : FQS_FORMAT_AUTO) {
    case FQS_FORMAT_NATIVE: return fqsi_read_native(reader);
    case FQS_FORMAT_NPY: return fqsi_read_npy(reader);
    case FQS_FORMAT_MEATAXE_BINARY: return fqsi_read_meataxe_binary(reader);
    default: return fqsi_read_text(reader);
    }
}

FQSI_CHECKED fqs_status fqsi_read_input(fqsi_reader *reader, const fqs_input *in, uint64_t size) {
    fqsi_source_open(&reader->source, in, size);
    const fqs_status status = fqsi_read_any(reader);
    const bool taken_back = fqsi_source_close(&reader->source);
    if (reader->source.failed)
        return FQSI_FAIL(reader, FQS_ERR_IO, "the stream could not be read");
    FQSI_TRY(status);
    if (!taken_back)
        return FQSI_FAIL(reader, FQS_ERR_IO, "the stream could not take back the bytes that follow the matrix");
    fqsi_add_reduction_note(reader);
    fqsi_add_root_note(reader);
    if (!reader->sink)
        return FQS_OK;
    FQSI_TRY(fqsi_pass_on_rows(reader, reader->rows));
    fqs_mat_clear(&reader->matrix);
    return reader->sink->finish(reader);
}

// With a sink, M becomes a cleared matrix.
FQSI_CHECKED fqs_status fqsi_read_sized(fqs_mat *m, fqs_ring **ring, const fqs_input *in, uint64_t size,
                                        const fqsi_sink *sink, const fqs_read_options *options, fqs_read_notes *notes,
                                        fqs_read_error *error) {
    fqsi_reader reader;
    memset(&reader, 0, offsetof(fqsi_reader, source));
    reader.reduced_line = FQSI_NO_LINE;
    reader.sink = sink;
    if (options)
        reader.options = *options;
    if (reader.options.max_bytes == 0)
        reader.options.max_bytes = FQS_DEFAULT_READ_LIMIT;
    fqs_status status = FQS_ERR_ARGUMENT;
    if (m && ring && in && in->read && (unsigned)reader.options.format < FQS_FORMAT_COUNT) {
        reader.ring = *ring;
        status = fqsi_read_input(&reader, in, size);
    }
    fqsi_release(reader.list);
    fqsi_release(reader.powers);
    if (status == FQS_OK) {
        *m = reader.matrix;
        *ring = reader.made ? reader.made : *ring;
        if (notes)
            *notes = reader.notes;
        return FQS_OK;
    }
    fqs_mat_clear(&reader.matrix);
    fqs_ring_free(reader.made);
    if (!reader.error.message[0])
        fqsi_explain(&reader, reader.line, "%s", fqs_status_string(status));
    if (error)
        *error = reader.error;
    return status;
}

/// fqs_read_with from any input, such as fqs_file_input's. On success `notes`, which may be NULL, gets what the read
/// had to assume. Show them to the user: a file that draws one may be no matrix at all.
/// Errors: those of fqs_read.
FQSI_CHECKED fqs_status fqs_read_from(fqs_mat *m, fqs_ring **ring, const fqs_input *in, const fqs_read_options *options,
                                      fqs_read_notes *notes, fqs_read_error *error) {
    return fqsi_read_sized(m, ring, in, fqsi_bytes_left(in), NULL, options, notes, error);
}

/// fqs_read with options, which may be NULL: a named format, another size limit, or a choice among permutations.
/// Errors: those of fqs_read.
FQSI_CHECKED fqs_status fqs_read_with(fqs_mat *m, fqs_ring **ring, FILE *in, const fqs_read_options *options,
                                      fqs_read_error *error) {
    const uint64_t size = fqsi_file_bytes_left(in); // only once, since it takes several system calls
    const fqs_input input = fqsi_input_of(in, size);
    return fqsi_read_sized(m, ring, &input, size, NULL, options, NULL, error);
}

/// Initialises m from the next matrix in the stream, in any format, and leaves the stream after it. Open files in
/// binary mode. If *ring is NULL, it becomes the ring that the file names, for the caller to free; otherwise the file
/// must fit *ring. On failure `error`, which may be NULL, gets the line and the cause.
/// Errors: FQS_ERR_END_OF_INPUT if no matrix is left; FQS_ERR_SYNTAX, FQS_ERR_RANGE, FQS_ERR_AMBIGUOUS,
/// FQS_ERR_TOO_LARGE, FQS_ERR_NEED_RING, FQS_ERR_RING_MISMATCH, FQS_ERR_IO, and those of fqs_ring_gf_modulus.
FQSI_CHECKED fqs_status fqs_read(fqs_mat *m, fqs_ring **ring, FILE *in, fqs_read_error *error) {
    return fqs_read_with(m, ring, in, NULL, error);
}

#endif
