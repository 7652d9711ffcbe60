// MeatAxe binary.
#ifndef FQSI_IO_FORMATS_MEATAXE_BINARY_H
#define FQSI_IO_FORMATS_MEATAXE_BINARY_H

#include "permutation.h"
#include "../writer.h"

// The entries in a byte, for an order from 2 to 256.
static inline unsigned fqsi_entries_per_byte(uint32_t order) {
    unsigned count = 0;
    for (uint32_t size = order; size <= 256; size *= order)
        count++;
    return count;
}

// The format has no magic number. Its first integer is -1 or a field's order, and no text starts like those.
static inline bool fqsi_is_meataxe_binary(fqsi_source *source) {
    if (!fqsi_have(source, 4))
        return false;
    const uint64_t first = fqsi_unsigned_from(source->buffer + source->next, 4, false);
    return first == UINT32_MAX || (first >= 2 && first <= 65536 && first != 0xfeff);
}

static inline fqs_status fqsi_refuse_logarithms(fqsi_reader *reader) {
    return FQSI_MALFORMED(reader,
                          "expected packed bytes, found a field or a length that does not fit them; if the file "
                          "has 16-bit logarithms, from a MeatAxe for large fields, convert it with that one's zpr");
}

// Whether all the bytes so far could be 16-bit logarithms, which are below the order, or 0xffff for zero.
typedef struct fqsi_logarithms {
    uint64_t bytes;
    unsigned low;
    bool ruled_out;
} fqsi_logarithms;

static inline void fqsi_note_bytes(fqsi_logarithms *logs, const unsigned char *bytes, size_t count, uint64_t order) {
    for (size_t i = 0; i < count && !logs->ruled_out; logs->low = bytes[i++])
        logs->ruled_out = logs->bytes++ % 2 == 1 && (bytes[i] ? (bytes[i] & logs->low) != 0xff : logs->low >= order);
}

FQSI_CHECKED fqs_status fqsi_read_packed_rows(fqsi_reader *reader, fqsi_logarithms *logs) {
    const uint32_t order = reader->ring->algebra.order;
    const size_t per_byte = fqsi_entries_per_byte(order), run_bytes = 512; // so that runs are whole words
    uint8_t unpacked[256][8] = {{0}}, buffer[512 * 8 + 8];
    size_t valid = 1;
    for (size_t i = 0; i < per_byte; i++, valid *= order)
        for (size_t packed = 0; packed < 256; packed++)
            unpacked[packed][per_byte - 1 - i] = (uint8_t)(packed / valid % order);
    // A byte that is too large unpacks to an entry outside the field, which fqs_mat_from_u8 refuses.
    for (size_t packed = valid; packed < 256; packed++)
        unpacked[packed][0] = (uint8_t)order;
    for (size_t i = 0; i < reader->rows && reader->cols > 0; i++)
        for (size_t col = 0; col < reader->cols; col += run_bytes * per_byte) {
            fqs_mat run;
            FQSI_TRY(fqsi_reserve_run(&run, reader, i, col, run_bytes * per_byte));
            fqsi_promise(&reader->source, fqsi_entries_left(reader, i, col) / per_byte);
            const size_t count = fqsi_ceil_div(run.cols, per_byte);
            const unsigned char *bytes = fqsi_take_bytes(&reader->source, count);
            if (!bytes)
                return fqsi_cut_short(reader);
            fqsi_note_bytes(logs, bytes, count, order);
            const size_t to_unpack = per_byte > 1 ? count : 0;
            FQSI_UNROLL_VARYING
            for (size_t j = 0; j < to_unpack; j++)
                memcpy(buffer + j * per_byte, unpacked[bytes[j]], 8);
            if (fqs_mat_from_u8(&run, per_byte > 1 ? buffer : bytes, 0) == FQS_OK)
                continue;
            while (*bytes < valid)
                bytes++;
            return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected bytes below %zu in row %zu, found %d", valid, i + 1,
                             *bytes);
        }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_meataxe_binary(fqsi_reader *reader) {
    fqsi_source *const source = &reader->source;
    const unsigned char *const header = fqsi_take_bytes(source, 12);
    if (!header)
        return fqsi_cut_short(reader);
    const uint64_t order = fqsi_unsigned_from(header, 4, false), rows = fqsi_unsigned_from(header + 4, 4, false);
    const uint64_t cols = fqsi_unsigned_from(header + 8, 4, false);
    if (order == UINT32_MAX)
        return fqsi_read_permutations(reader, rows, cols);
    FQSI_TRY(fqsi_use_ring(reader, order, true, 0));
    if (order > 256)
        return fqsi_refuse_logarithms(reader);
    FQSI_TRY(fqsi_use_shape(reader, rows, cols, fqsi_entries_per_byte((uint32_t)order)));
    fqsi_logarithms logs = {0, 0, source->size > 0 && fqsi_known_bytes(source) != 2 * rows * cols};
    FQSI_TRY(fqsi_read_packed_rows(reader, &logs));
    if (!fqsi_have(source, 1))
        return FQS_OK;
    // What follows must be another object, and not the rest of the logarithms. Eight bytes fit back into a pipe.
    if (!fqsi_have(source, 8) || !fqsi_is_meataxe_binary(source))
        return fqsi_refuse_logarithms(reader);
    logs.ruled_out |= logs.bytes + 8 > 2 * rows * cols;
    fqsi_note_bytes(&logs, source->buffer + source->next, 8, order);
    return logs.ruled_out ? FQS_OK : fqsi_refuse_logarithms(reader);
}

FQSI_CHECKED fqs_status fqsi_write_meataxe_binary(fqsi_writer *writer) {
    const fqs_mat *const m = writer->m;
    const uint32_t order = m->ring->algebra.order;
    if (!fqsi_is_standard_field(m->ring) || order > 256 || m->rows > INT32_MAX || m->cols > INT32_MAX)
        return FQS_ERR_FORMAT;
    fqsi_put_little_endian(writer, order, 4);
    fqsi_put_little_endian(writer, m->rows, 4);
    fqsi_put_little_endian(writer, m->cols, 4);
    const unsigned per_byte = fqsi_entries_per_byte(order);
    unsigned packed = 0, filled = 0;
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);) {
        packed = packed * order + walk.value;
        for (filled++; walk.ends_row && filled < per_byte; filled++)
            packed *= order;
        if (filled == per_byte) {
            fqsi_put_byte(writer, packed);
            packed = 0;
            filled = 0;
        }
    }
    return FQS_OK;
}

#endif
