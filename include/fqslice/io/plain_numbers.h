#ifndef FQSI_IO_PLAIN_NUMBERS_H
#define FQSI_IO_PLAIN_NUMBERS_H
// The fast path through separated numbers. It looks at eight characters at once, takes only the common spellings,
// and stops before anything else, which the callers' careful code then reads or refuses.

#include "tokens.h"

#define FQSI_EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

// The characters from here on, the first in the lowest byte, with each digit turned into its value.
static inline uint64_t fqsi_eight_characters(const unsigned char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return fqsi_little_endian(word) ^ FQSI_EACH_BYTE('0');
}

// The top bit of each byte that is at least `limit`.
static inline uint64_t fqsi_bytes_from(uint64_t word, unsigned limit) {
    return (((word & FQSI_EACH_BYTE(0x7f)) + FQSI_EACH_BYTE(0x80 - limit)) | word) & FQSI_EACH_BYTE(0x80);
}

// The number whose digits are the bytes.
static inline uint32_t fqsi_join_digits(uint64_t digits) {
    digits = (digits * 10 + (digits >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * 100 + (digits >> 16)) & UINT64_C(0x0000ffff0000ffff);
    return (uint32_t)(digits * 10000 + (digits >> 32));
}

// Bit i is set if character i of 64 is a digit.
static inline uint64_t fqsi_digit_places(const unsigned char *text) {
    uint64_t others = 0;
    FQSI_UNROLL
    for (size_t i = 0; i < 64; i += 8)
        others |= (fqsi_bytes_from(fqsi_eight_characters(text + i), 10) * UINT64_C(0x0002040810204081)) >> 56 << i;
    return ~others;
}

// What a run of plain numbers looks like: each is a separator, any spaces, an optional minus, and digits.
typedef struct fqsi_plain_run {
    int separator;
    uint32_t limit;
    bool reduce; // modulo the limit; otherwise the run stops at a number that would need it
} fqsi_plain_run;

// Four single digits, each after a bare separator.
static inline bool fqsi_has_four_digits(const unsigned char *text, fqsi_plain_run run) {
    const uint64_t even = UINT64_C(0x00ff00ff00ff00ff), word = fqsi_eight_characters(text);
    return (word & even) == (FQSI_EACH_BYTE((unsigned)run.separator ^ '0') & even) && text[8] == run.separator &&
           !fqsi_bytes_from(word & ~even, run.limit < 10 ? run.limit : 10);
}

// Takes the numbers that end within 64 characters. Finding them all first lets the CPU work on several at once.
static inline const unsigned char *fqsi_scan_window(const unsigned char *text, uint32_t **values, const uint32_t *full,
                                                    fqsi_plain_run run) {
    const uint64_t digits = fqsi_digit_places(text);
    uint64_t starts = digits & ~(digits << 1), ends = ~digits & digits << 1;
    uint32_t *to = *values;
    size_t done = 0;
    for (; ends && to < full; starts &= starts - 1, ends &= ends - 1) {
        const size_t start = fqsi_lowest_bit(starts), end = fqsi_lowest_bit(ends);
        if (end - start > 8 || (text[end] != run.separator && text[end] > ' '))
            break;
        const bool negative = text[start - 1] == '-';
        size_t gap = start - negative - 1;
        while (gap > done && text[gap] == ' ')
            gap--;
        uint32_t value = fqsi_join_digits(fqsi_eight_characters(text + start) << 8 * (8 + start - end));
        if (gap != done || text[done] != run.separator || (!run.reduce && (negative || value >= run.limit)))
            break;
        if (value >= run.limit)
            value %= run.limit;
        *to++ = value + (uint32_t)(negative & (value > 0)) * (run.limit - 2 * value); // signs defeat branch prediction
        done = end;
    }
    *values = to;
    return text + done;
}

// From the end of a number, takes up to `room` more. Returns how many it took.
static inline size_t fqsi_scan_plain_run(fqsi_source *s, uint32_t *values, size_t room, fqsi_plain_run run) {
    const unsigned char *text = s->buffer + s->next, *const end = s->buffer + s->end;
    uint32_t *to = values, *const full = values + room;
    for (const unsigned char *before = NULL; text != before;) {
        for (; end - text > 8 && full - to >= 4 && fqsi_has_four_digits(text, run); text += 8, to += 4)
            to[0] = text[1] & 15U, to[1] = text[3] & 15U, to[2] = text[5] & 15U, to[3] = text[7] & 15U;
        before = text;
        if (end - text >= 72 && text[0] == run.separator)
            text = fqsi_scan_window(text, &to, full, run);
    }
    s->next = (size_t)(text - s->buffer);
    return (size_t)(to - values);
}

#endif
