// Buffered input that leaves the stream at the end of the matrix, ready for the next one.
//
// It reads ahead, and gives back the rest at the end. From a sparing input, such as a pipe, it reads ahead only as far
// as the format has promised that the matrix goes.
//
// An input ends early if it goes on for too long without an entry, or uses up its allowance. Each byte costs one unit
// of that, and each slow step about as many as the bytes that could be read in its time.
#ifndef FQSI_IO_SOURCE_H
#define FQSI_IO_SOURCE_H

#include "../base/sizes.h"
#include "streams.h"

enum { FQSI_SOURCE_BYTES = 32768, FQSI_LONGEST_GAP = 1 << 23, FQSI_END = -1 };
enum {
    FQSI_BREAK_COST = 4,
    FQSI_FETCH_COST = 16,
    FQSI_ENTRY_COST = 32,
    FQSI_LINE_COST = 512,
    FQSI_RING_COST = 1 << 17
};

typedef enum { FQSI_OPEN, FQSI_AT_END, FQSI_BROKEN, FQSI_TOO_LONG, FQSI_NO_ENTRIES } fqsi_source_state;

typedef struct fqsi_source {
    fqs_input in;
    size_t next, end;  // what is unread in the buffer
    uint64_t start;    // the position of the buffer's first character
    uint64_t promised; // the position up to which reading ahead is safe
    uint64_t size;     // of the input, or 0 if that is not known
    int64_t allowance;
    size_t gap; // the bytes fetched since the last entry
    fqsi_source_state state;
    unsigned char buffer[FQSI_SOURCE_BYTES];
} fqsi_source;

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

// Reads up to this many bytes to the end of the buffer.
static inline void fqsi_fetch(fqsi_source *source, size_t most) {
    const size_t got = source->in.read(source->in.context, source->buffer + source->end, most);
    if (got == 0 || got > most) {
        source->state = got == 0 ? FQSI_AT_END : FQSI_BROKEN;
        return;
    }
    source->end += got;
    source->gap += got;
    source->allowance -= (int64_t)got + FQSI_FETCH_COST;
    source->state = source->allowance < 0            ? FQSI_TOO_LONG
                    : source->gap > FQSI_LONGEST_GAP ? FQSI_NO_ENTRIES
                                                     : FQSI_OPEN;
}

// Buffers `count` characters, up to a quarter of the buffer, or as many as are left. Returns whether it got them all.
static inline bool fqsi_refill(fqsi_source *source, size_t count) {
    if (source->state != FQSI_OPEN)
        return false;
    memmove(source->buffer, source->buffer + source->next, source->end - source->next);
    source->start += source->next;
    source->end -= source->next;
    source->next = 0;
    const bool sparing = source->in.sparing && source->promised < source->start + FQSI_SOURCE_BYTES;
    const size_t safe = source->promised > source->start ? (size_t)(source->promised - source->start) : 0;
    while (source->state == FQSI_OPEN && source->end < count)
        fqsi_fetch(source, (sparing ? fqsi_max(count, safe) : (size_t)FQSI_SOURCE_BYTES) - source->end);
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

#endif
