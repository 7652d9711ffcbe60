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

static inline void fqsi_source_open(fqsi_source *s, const fqs_input *in, uint64_t size) {
    s->in = *in;
    s->next = s->end = 0;
    s->start = s->promised = 0;
    s->size = size;
    s->encoding = FQSI_BYTES;
    s->ended = s->failed = false;
}

static inline uint64_t fqsi_position(const fqsi_source *s) {
    return s->start + s->next;
}

// The unread bytes if they are known, or else 0.
static inline uint64_t fqsi_known_bytes(const fqsi_source *s) {
    return s->size > fqsi_position(s) ? s->size - fqsi_position(s) : 0;
}

// At least this many more characters belong to this matrix, if the file is valid.
static inline void fqsi_promise(fqsi_source *s, size_t count) {
    s->promised = fqsi_position(s) + fqsi_min(count, SIZE_MAX / 2);
}

// Turns `count` UTF-16 code units into as many bytes, in place. All the formats are ASCII, so the rest can be alike.
static inline void fqsi_narrow_utf16(unsigned char *text, size_t count, fqsi_encoding encoding) {
    for (size_t i = 0, low = encoding == FQSI_UTF16_BIG; i < count; i++)
        text[i] = text[2 * i + 1 - low] ? 0xff : text[2 * i + low];
}

// Reads from `least` to `most` units of this many bytes to the end of the buffer, or fewer if the input ends first.
static inline size_t fqsi_fetch(fqsi_source *s, size_t least, size_t most, size_t unit) {
    size_t bytes = 0;
    while (!s->ended && (bytes < least * unit || bytes % unit != 0)) {
        const size_t room = most * unit - bytes, got = s->in.read(s->in.context, s->buffer + s->end + bytes, room);
        s->failed = got > room;
        s->ended = s->failed || got == 0;
        bytes += s->failed ? 0 : got;
    }
    return bytes / unit;
}

// Buffers `count` characters, up to a quarter of the buffer, or as many as are left. Returns whether it got them all.
static inline bool fqsi_refill(fqsi_source *s, size_t count) {
    if (s->ended)
        return false;
    memmove(s->buffer, s->buffer + s->next, s->end - s->next);
    s->start += s->next;
    s->end -= s->next;
    s->next = 0;
    const size_t unit = s->encoding == FQSI_BYTES ? 1 : 2, room = (FQSI_SOURCE_BYTES - s->end) / unit;
    const uint64_t safe = !s->in.sparing ? room : s->promised > s->start + s->end ? s->promised - s->start - s->end : 0;
    const size_t least = count - s->end, most = fqsi_max(least, safe < room ? (size_t)safe : room);
    const size_t got = fqsi_fetch(s, least, most, unit);
    if (unit == 2)
        fqsi_narrow_utf16(s->buffer + s->end, got, s->encoding);
    s->end += got;
    return s->end >= count;
}

FQSI_ALWAYS_INLINE bool fqsi_have(fqsi_source *s, size_t count) {
    return s->end - s->next >= count || fqsi_refill(s, count);
}

// The character this far ahead, or FQSI_END.
static inline int fqsi_peek_at(fqsi_source *s, size_t ahead) {
    return fqsi_have(s, ahead + 1) ? s->buffer[s->next + ahead] : (int)FQSI_END;
}

// The next `count` bytes, or NULL if the input ends first. They last until the next call.
static inline const unsigned char *fqsi_take_bytes(fqsi_source *s, size_t count) {
    if (!fqsi_have(s, count))
        return NULL;
    s->next += count;
    return s->buffer + s->next - count;
}

static inline bool fqsi_starts_with(fqsi_source *s, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (fqsi_peek_at(s, i) != (unsigned char)bytes[i])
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
static inline void fqsi_detect_encoding(fqsi_source *s) {
    if (fqsi_starts_with(s, "\xef\xbb\xbf", 3))
        s->next += 3;
    const bool little = fqsi_starts_with(s, "\xff\xfe", 2), big = fqsi_starts_with(s, "\xfe\xff", 2);
    if (!little && !big && fqsi_peek_at(s, 0) != 0 && fqsi_peek_at(s, 1) != 0)
        return;
    if ((s->end - s->next) % 2 == 1 && s->end < FQSI_SOURCE_BYTES)
        s->end += fqsi_fetch(s, 1, 1, 1);
    s->encoding = big || fqsi_peek_at(s, 0) == 0 ? FQSI_UTF16_BIG : FQSI_UTF16_LITTLE;
    const size_t units = (s->end - s->next) / 2;
    fqsi_narrow_utf16(s->buffer + s->next, units, s->encoding);
    s->end = s->next + units;
    s->next += little || big;
}

// Gives back what was read ahead. Returns whether the input took it.
static inline bool fqsi_source_close(fqsi_source *s) {
    if (!s->in.unread || s->end == s->next)
        return true;
    if (s->encoding == FQSI_BYTES)
        return s->in.unread(s->in.context, s->buffer + s->next, s->end - s->next);
    while (s->end > s->next) {
        unsigned char units[256][2] = {{0}};
        const size_t count = fqsi_min(s->end - s->next, FQSI_COUNT_OF(units));
        s->end -= count;
        for (size_t i = 0; i < count; i++)
            units[i][s->encoding == FQSI_UTF16_BIG] = s->buffer[s->end + i];
        if (!s->in.unread(s->in.context, units, 2 * count))
            return false;
    }
    return true;
}

#endif
