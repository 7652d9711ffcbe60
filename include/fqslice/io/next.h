// Reading the next matrix of an input, whatever its format.
#ifndef FQSI_IO_NEXT_H
#define FQSI_IO_NEXT_H

#include "detect.h"
#include "formats/literal.h"
#include "formats/matrix_market.h"
#include "formats/meataxe_binary.h"
#include "formats/native.h"
#include "formats/npy.h"
#include "formats/sms.h"

FQSI_CHECKED fqs_status fqsi_read_text(fqsi_reader *reader) {
    fqsi_preamble above;
    memset(&above, 0, sizeof above);
    reader->line = fqsi_max(reader->line, 1);
    reader->root_step = 1;
    reader->source.next += fqsi_starts_with(&reader->source, "\xef\xbb\xbf", 3) ? 3 : 0; // a byte-order mark
    if (fqsi_at_listed_matrix(reader, ','))
        reader->format = FQS_FORMAT_GAP;
    else
        FQSI_TRY(fqsi_detect_text(reader, &above));
    switch (reader->format) {
    case FQS_FORMAT_MATRIX_MARKET: return fqsi_read_matrix_market(reader);
    case FQS_FORMAT_SMS: return fqsi_read_sms(reader);
    case FQS_FORMAT_ROWS:
    case FQS_FORMAT_DIGITS: return fqsi_read_rows(reader, &above);
    case FQS_FORMAT_GAP: return fqsi_read_literal(reader, &above);
    case FQS_FORMAT_ALIST: return fqsi_read_alist(reader, &above);
    default: return fqsi_read_meataxe_text(reader);
    }
}

FQSI_CHECKED fqs_status fqsi_refuse_archives(fqsi_reader *reader) {
    static const char *const magics[] = {"\x1f\x8b", "PK\3\4", "BZh91AY", "\3757zXZ", "\x28\xb5\x2f\xfd"};
    static const char *const commands[] = {"gunzip", "unzip", "bunzip2", "unxz", "unzstd"};
    for (size_t i = 0; i < FQSI_COUNT_OF(magics); i++)
        if (fqsi_starts_with(&reader->source, magics[i], strlen(magics[i])))
            return FQSI_MALFORMED(reader, "expected a matrix, found a compressed file: unpack it with %s", commands[i]);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_any(fqsi_reader *reader) {
    fqsi_source *const source = &reader->source;
    if (reader->permutations_left > 0)
        return fqsi_read_permutation(reader);
    FQSI_TRY(fqsi_refuse_archives(reader));
    const fqs_format format = !fqsi_have(source, 1)                            ? FQS_FORMAT_AUTO
                              : !fqsi_is_guessing(reader)                      ? reader->options.format
                              : fqsi_starts_with(source, FQSI_NATIVE_MAGIC, 4) ? FQS_FORMAT_NATIVE
                              : fqsi_starts_with(source, FQSI_NPY_MAGIC, 6)    ? FQS_FORMAT_NPY
                              : fqsi_is_meataxe_binary(source)                 ? FQS_FORMAT_MEATAXE_BINARY
                                                                               : FQS_FORMAT_AUTO;
    if (format != FQS_FORMAT_NATIVE && format != FQS_FORMAT_NPY && format != FQS_FORMAT_MEATAXE_BINARY)
        return fqsi_read_text(reader);
    reader->format = format;
    reader->line = 0;
    return format == FQS_FORMAT_NATIVE ? fqsi_read_native(reader)
           : format == FQS_FORMAT_NPY  ? fqsi_read_npy(reader)
                                       : fqsi_read_meataxe_binary(reader);
}

// Refuses entries that have a second reading, which can be known only once the ring is.
FQSI_CHECKED fqs_status fqsi_check_entries(fqsi_reader *reader) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    const fqsi_sighting *const large = &reader->large, *const root = &reader->root;
    const fqsi_sighting *const either = fqsi_is_seen(large) ? large : root;
    if (fqsi_is_seen(large) && fqsi_is_seen(root))
        return FQSI_AMBIGUOUS(reader, root->line,
                              "%s stands for the generator, but line %zu has the element number %s: use one notation",
                              root->entry.text, large->line, large->entry.text);
    if (fqsi_is_seen(either) && reader->ring->inferred && !reader->names_ring)
        return FQSI_FAIL_AT(reader, either->line, FQS_ERR_NEED_RING,
                            "%s may stand for an element of GF(%u), which is only the least field of another file's "
                            "entries, or of a larger field",
                            either->entry.text, k->order);
    if (!fqsi_is_guessing(reader))
        return FQS_OK;
    if (fqsi_is_listed(root->entry.text, " i j I J ") && fqsi_times_z(k, k->radix) != k->radix - 1)
        return FQSI_AMBIGUOUS(reader, root->line,
                              "%s may be a square root of -1, or the root of this field's modulus: give x^2 + 1 as the "
                              "modulus, or name the format rows for the root",
                              root->entry.text);
    // The other formats can hold nothing but a matrix.
    const bool open =
        reader->format == FQS_FORMAT_ROWS || reader->format == FQS_FORMAT_GAP || reader->format == FQS_FORMAT_NPY;
    if (fqsi_is_seen(large) && open && k->degree == 1 && !reader->names_ring)
        return FQSI_AMBIGUOUS(reader, large->line,
                              "%s may be an integer to reduce modulo %u, or an index, a shift or an element of another "
                              "ring, so that this is not the matrix itself: name the format %s to reduce it",
                              large->entry.text, k->radix, reader->format == FQS_FORMAT_NPY ? "npy" : "rows");
    return FQS_OK;
}

// An input that was ended early looks to the formats as if it were complete, or cut short. So its state comes first.
FQSI_CHECKED fqs_status fqsi_check_source(fqsi_reader *reader, fqs_status status) {
    if (reader->source.state == FQSI_BROKEN)
        return FQSI_FAIL(reader, FQS_ERR_IO, "the stream could not be read");
    if (reader->source.state == FQSI_NO_ENTRIES)
        return FQSI_MALFORMED(reader, "expected an entry or the end of the file, found 8 MiB without either");
    if (reader->source.allowance < 0)
        return FQSI_FAIL(reader, FQS_ERR_TOO_LARGE, "the file is too long for the limit of %llu bytes",
                         (unsigned long long)reader->options.max_bytes);
    return status;
}

// Frees what the reader still has of the last matrix.
static inline void fqsi_forget_matrix(fqsi_reader *reader) {
    fqsi_release(reader->list);
    fqsi_release(reader->of_z.logs);
    fqs_mat_clear(&reader->matrix);
    fqs_ring_free(reader->made);
    memset(reader, 0, offsetof(fqsi_reader, options));
}

// The sink may be NULL.
FQSI_CHECKED fqs_status fqsi_read_next(fqsi_reader *reader, const fqsi_sink *sink) {
    fqsi_forget_matrix(reader);
    reader->ring = reader->given;
    reader->sink = sink;
    reader->source.allowance -= FQSI_LINE_COST;
    FQSI_TRY(fqsi_check_source(reader, fqsi_read_any(reader)));
    return fqsi_check_entries(reader);
}

#endif
