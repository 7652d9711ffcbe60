// Buffered input that leaves the stream at the end of the matrix, ready for the next one.
//
// It reads ahead, and gives back the rest at the end. From a sparing input, such as a pipe, it reads ahead only as far
// as the format has promised that the matrix goes.
#ifndef FQSI_IO_SOURCE_H
#define FQSI_IO_SOURCE_H

#include "../base/sizes.h"
#include "streams.h"

enum { FQSI_SOURCE_BYTES = 32768, FQSI_END = -1 };

typedef enum { FQSI_BYTES, FQSI_UTF16_LITTLE, FQSI_UTF16_BIG } fqsi_encoding;

typedef struct fqsi_source {
    fqs_input in;
    size_t next, end;  // what is unread in the buffer
    uint64_t start;    // the position of the buffer's first character
    uint64_t promised; // the position up to which reading ahead is safe
    uint64_t size;     // of the input, or 0 if that is not known
    fqsi_encoding encoding;
    bool ended, failed;
    unsigned char buffer[FQSI_SOURCE_BYTES];
} fqsi_source;

static inline void fqsi_source_open(fqsi_source *source, const fqs_input *in, uint64_t size) {
    source->in = *in;
    source->next = source->end = 0;
    source->start = source->promised = 0;
    source->size = size;
    source->encoding = FQSI_BYTES;
    source->ended = source->failed = false;
}

static inline uint64_t fqsi_position(const fqsi_source *source) {
    return source->start + source->next;
}

// The unread bytes if they are known, or else 0.
static inline uint64_t fqsi_known_bytes(const fqsi_source *source) {
    return source->size > fqsi_position(source) ? source->size - fqsi_position(source) : 0;
}

// At least this many more characters belong to this matrix, if the file is valid.
static inline void fqsi_promise(fqsi_source *source, size_t count) {
    source->promised = fqsi_position(source) + fqsi_min(count, SIZE_MAX / 2);
}

// Turns `count` UTF-16 code units into as many bytes, in place. All the formats are ASCII, so the rest can be alike.
static inline void fqsi_narrow_utf16(unsigned char *text, size_t count, fqsi_encoding encoding) {
    for (size_t i = 0, low = encoding == FQSI_UTF16_BIG; i < count; i++)
        text[i] = text[2 * i + 1 - low] ? 0xff : text[2 * i + low];
}

// Reads from `least` to `most` units of this many bytes to the end of the buffer, or fewer if the input ends first.
static inline size_t fqsi_fetch(fqsi_source *source, size_t least, size_t most, size_t unit) {
    size_t bytes = 0;
    while (!source->ended && (bytes < least * unit || bytes % unit != 0)) {
        const size_t room = most * unit - bytes;
        const size_t got = source->in.read(source->in.context, source->buffer + source->end + bytes, room);
        source->failed = got > room;
        source->ended = source->failed || got == 0;
        bytes += source->failed ? 0 : got;
    }
    return bytes / unit;
}

// Buffers `count` characters, up to a quarter of the buffer, or as many as are left. Returns whether it got them all.
static inline bool fqsi_refill(fqsi_source *source, size_t count) {
    if (source->ended)
        return false;
    memmove(source->buffer, source->buffer + source->next, source->end - source->next);
    source->start += source->next;
    source->end -= source->next;
    source->next = 0;
    const size_t unit = source->encoding == FQSI_BYTES ? 1 : 2, room = (FQSI_SOURCE_BYTES - source->end) / unit;
    const uint64_t safe = !source->in.sparing ? room
                          : source->promised > source->start + source->end
                              ? source->promised - source->start - source->end
                              : 0;
    const size_t least = count - source->end, most = fqsi_max(least, safe < room ? (size_t)safe : room);
    const size_t got = fqsi_fetch(source, least, most, unit);
    if (unit == 2)
        fqsi_narrow_utf16(source->buffer + source->end, got, source->encoding);
    source->end += got;
    return source->end >= count;
}

FQSI_ALWAYS_INLINE bool fqsi_have(fqsi_source *source, size_t count) {
    return source->end - source->next >= count || fqsi_refill(source, count);
}

// The character this far ahead, or FQSI_END.
static inline int fqsi_peek_at(fqsi_source *source, size_t ahead) {
    return fqsi_have(source, ahead + 1) ? source->buffer[source->next + ahead] : (int)FQSI_END;
}

// The next `count` bytes, or NULL if the input ends first. They last until the next call.
static inline const unsigned char *fqsi_take_bytes(fqsi_source *source, size_t count) {
    if (!fqsi_have(source, count))
        return NULL;
    source->next += count;
    return source->buffer + source->next - count;
}

static inline bool fqsi_starts_with(fqsi_source *source, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (fqsi_peek_at(source, i) != (unsigned char)bytes[i])
            return false;
    return true;
}

static inline uint64_t fqsi_unsigned_from(const unsigned char *bytes, size_t count, bool big_endian) {
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value |= (uint64_t)bytes[big_endian ? count - 1 - i : i] << (8 * i);
    return value;
}

// Skips a byte-order mark, and switches to UTF-16 if that, or the place of the zero bytes, calls for it.
static inline void fqsi_detect_encoding(fqsi_source *source) {
    if (fqsi_starts_with(source, "\xef\xbb\xbf", 3))
        source->next += 3;
    const bool little = fqsi_starts_with(source, "\xff\xfe", 2), big = fqsi_starts_with(source, "\xfe\xff", 2);
    if (!little && !big && fqsi_peek_at(source, 0) != 0 && fqsi_peek_at(source, 1) != 0)
        return;
    if ((source->end - source->next) % 2 == 1 && source->end < FQSI_SOURCE_BYTES)
        source->end += fqsi_fetch(source, 1, 1, 1);
    source->encoding = big || fqsi_peek_at(source, 0) == 0 ? FQSI_UTF16_BIG : FQSI_UTF16_LITTLE;
    const size_t units = (source->end - source->next) / 2;
    fqsi_narrow_utf16(source->buffer + source->next, units, source->encoding);
    source->end = source->next + units;
    source->next += little || big;
}

// Gives back what was read ahead. Returns whether the input took it.
static inline bool fqsi_source_close(fqsi_source *source) {
    if (!source->in.unread || source->end == source->next)
        return true;
    if (source->encoding == FQSI_BYTES)
        return source->in.unread(source->in.context, source->buffer + source->next, source->end - source->next);
    while (source->end > source->next) {
        unsigned char units[256][2] = {{0}};
        const size_t count = fqsi_min(source->end - source->next, FQSI_COUNT_OF(units));
        source->end -= count;
        for (size_t i = 0; i < count; i++)
            units[i][source->encoding == FQSI_UTF16_BIG] = source->buffer[source->end + i];
        if (!source->in.unread(source->in.context, units, 2 * count))
            return false;
    }
    return true;
}

#endif
