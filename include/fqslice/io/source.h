// Buffered input that leaves the stream at the end of the matrix, ready for the next one.
//
// From a file it reads ahead, and seeks back at the end. A pipe cannot seek, so from one it reads ahead only as far
// as the format has promised that the matrix goes.
#ifndef FQSI_IO_SOURCE_H
#define FQSI_IO_SOURCE_H

#include "../base/sizes.h"

#include <stdio.h>

enum { FQSI_SOURCE_BYTES = 32768, FQSI_END = -1 };

typedef enum { FQSI_BYTES, FQSI_UTF16_LITTLE, FQSI_UTF16_BIG } fqsi_encoding;

typedef struct fqsi_source {
    FILE *in;
    size_t next, end;  // what is unread in the buffer
    uint64_t start;    // the position of the buffer's first character
    uint64_t promised; // the position up to which reading ahead is safe
    uint64_t size;     // of the input, if the stream can seek
    fqsi_encoding encoding;
    bool seekable, ended;
    unsigned char buffer[FQSI_SOURCE_BYTES];
} fqsi_source;

static inline void fqsi_source_open(fqsi_source *s, FILE *in) {
    s->in = in;
    s->next = s->end = 0;
    s->start = s->promised = s->size = 0;
    s->encoding = FQSI_BYTES;
    s->ended = s->seekable = false;
    const long here = ftell(in);
    if (here >= 0 && fseek(in, 0, SEEK_END) == 0) {
        const long end = ftell(in);
        s->seekable = fseek(in, here, SEEK_SET) == 0 && end > here;
        s->size = s->seekable ? (uint64_t)(end - here) : 0;
    }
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

// Buffers `count` characters, up to a quarter of the buffer, or as many as are left. Returns whether it got them all.
static inline bool fqsi_refill(fqsi_source *s, size_t count) {
    if (s->ended)
        return false;
    memmove(s->buffer, s->buffer + s->next, s->end - s->next);
    s->start += s->next, s->end -= s->next, s->next = 0;
    const size_t unit = s->encoding == FQSI_BYTES ? 1 : 2, room = (FQSI_SOURCE_BYTES - s->end) / unit;
    const uint64_t safe = s->seekable ? room : s->promised > s->start + s->end ? s->promised - s->start - s->end : 0;
    const size_t wanted = fqsi_max(count - s->end, safe < room ? (size_t)safe : room);
    const size_t got = fread(s->buffer + s->end, unit, wanted, s->in);
    if (unit == 2)
        fqsi_narrow_utf16(s->buffer + s->end, got, s->encoding);
    s->end += got;
    s->ended = got < wanted;
    return s->end >= count;
}

static inline bool fqsi_have(fqsi_source *s, size_t count) {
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
    if ((s->end - s->next) % 2 == 1)
        (void)fqsi_have(s, s->end - s->next + 1);
    s->encoding = big || fqsi_peek_at(s, 0) == 0 ? FQSI_UTF16_BIG : FQSI_UTF16_LITTLE;
    const size_t units = (s->end - s->next) / 2;
    fqsi_narrow_utf16(s->buffer + s->next, units, s->encoding);
    s->end = s->next + units;
    s->next += little || big;
}

// Gives back what was read ahead.
static inline void fqsi_source_close(fqsi_source *s) {
    const size_t unit = s->encoding == FQSI_BYTES ? 1 : 2;
    if (s->seekable && s->end > s->next)
        (void)fseek(s->in, -(long)((s->end - s->next) * unit), SEEK_CUR);
    for (; !s->seekable && s->end > s->next; s->end--) {
        if (s->encoding == FQSI_UTF16_LITTLE)
            (void)ungetc(0, s->in);
        (void)ungetc(s->buffer[s->end - 1], s->in);
        if (s->encoding == FQSI_UTF16_BIG)
            (void)ungetc(0, s->in);
    }
}

#endif
