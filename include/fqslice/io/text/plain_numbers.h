// The fast paths for one short number, and along a row of them. They take only the common spellings, and stop before
// anything else, which numbers.h then reads or refuses.
#ifndef FQSI_IO_TEXT_PLAIN_NUMBERS_H
#define FQSI_IO_TEXT_PLAIN_NUMBERS_H

#include "tokens.h"

enum { FQSI_SHORT_NUMBER_REACH = 48 }; // characters that fqsi_short_number may look at

// The characters from here on, the first in the lowest byte, with each digit turned into its value.
static inline uint64_t fqsi_eight_characters(const unsigned char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return fqsi_little_endian(word) ^ '0' * FQSI_EVERY_BYTE;
}

// The top bit of each byte that is at least `limit`.
static inline uint64_t fqsi_bytes_from(uint64_t word, unsigned limit) {
    const uint64_t top = 0x80 * FQSI_EVERY_BYTE;
    return (((word & ~top) + (0x80 - limit) * FQSI_EVERY_BYTE) | word) & top;
}

// The number whose digits are the first `count` bytes, from one to eight.
static inline uint32_t fqsi_join_digits(uint64_t digits, size_t count) {
    digits <<= 64 - 8 * count;
    digits = digits * (1 + (10 << 8)) >> 8 & UINT64_C(0x00ff00ff00ff00ff);
    digits = digits * (1 + (100 << 16)) >> 16 & UINT64_C(0x0000ffff0000ffff);
    return (uint32_t)(digits * (1 + (UINT64_C(10000) << 32)) >> 32);
}

// Moves the digits that a point and an exponent leave in the whole part into `digits`, and counts them. Returns the
// length of that ending, or 0 if the number is not whole or not short. A file spells its endings alike, so branches,
// which the CPU predicts, find the length sooner than arithmetic would.
FQSI_ALWAYS_INLINE size_t fqsi_float_ending(uint64_t *digits, size_t *count, const unsigned char *point) {
    uint64_t fraction = fqsi_eight_characters(point + 1);
    size_t length = 1, exponent = 0;
    if (fqsi_bytes_from(fraction, 10)) {
        while (fqsi_is_digit(point[length]))
            length++;
        fraction &= fqsi_low_bits(8 * (length - 1));
    } else {
        length = fqsi_eight_characters(point + 9) ? 9 : 17;
        while (point[length] == '0' && length < 32)
            length++;
    }
    if ((point[length] | 0x20) == 'e' && point[length + 1] == '+' && point[length + 2] == '0') {
        exponent = point[length + 3] ^ (unsigned)'0';
        length += 4;
    }
    if (!exponent && !fraction)
        return length;
    if (*count + exponent > 7 || fraction >> 8 * exponent)
        return 0;
    *digits = (*digits & fqsi_low_bits(8 * *count)) | fraction << 8 * *count;
    *count += exponent;
    return length;
}

// Takes a whole number of up to seven digits, as 12, 12.0 or 1.200000000000000000e+01, if white space or this
// separator follows. Returns its length, or else 0.
FQSI_ALWAYS_INLINE size_t fqsi_short_number(uint32_t *value, const unsigned char *text, int separator) {
    uint64_t digits = fqsi_eight_characters(text);
    size_t count = fqsi_lowest_bit(fqsi_bytes_from(digits, 10) | UINT64_C(1) << 63) / 8, length = count;
    if (count == 0)
        return 0;
    if (text[length] == '.')
        length += fqsi_float_ending(&digits, &count, text + length);
    *value = fqsi_join_digits(digits, count);
    return text[length] <= ' ' || text[length] == separator ? length : 0;
}

enum { FQSI_PLAIN_REACH = 72 }; // characters that a step may look at

// A run of plain numbers, each of which is a separator, any spaces, an optional minus, and the number. Each function
// below moves it past the numbers that it takes.
typedef struct fqsi_plain_scan {
    int separator;
    bool reduce;      // or else the run stops at a minus
    size_t too_large; // the run stops at a magnitude of this or more
    const unsigned char *text, *end;
    uint32_t *values, *full; // negative ones wrap round
    bool signs;              // some may be negative
} fqsi_plain_scan;

static inline bool fqsi_can_step(const fqsi_plain_scan *scan) {
    return scan->end - scan->text >= FQSI_PLAIN_REACH && scan->values < scan->full && scan->text[0] == scan->separator;
}

FQSI_ALWAYS_INLINE bool fqsi_take_value(fqsi_plain_scan *scan, uint32_t magnitude, bool negative) {
    if (magnitude >= scan->too_large)
        return false;
    *scan->values++ = (magnitude ^ (0U - negative)) + negative; // signs are too random to branch on
    return true;
}

// For values of up to eight digits and either sign.
static inline void fqsi_reduce_values(uint32_t *values, size_t count, uint32_t limit) {
    const uint32_t lift = (100000000 / limit + 1) * limit;
    const unsigned shift = limit <= 256 ? 36 : 44;
    const uint64_t reciprocal = (UINT64_C(1) << shift) / limit + 1; // exact below 2^28
    for (size_t i = 0; i < count; i++)
        values[i] += lift - (uint32_t)((values[i] + lift) * reciprocal >> shift) * limit;
}

// Single digits after bare separators, four at a time.
static inline void fqsi_take_single_digits(fqsi_plain_scan *scan) {
    const int separator = scan->separator;
    const unsigned too_large = (unsigned)fqsi_min(scan->too_large, 10);
    const uint64_t even = UINT64_C(0x00ff00ff00ff00ff), separators = ((unsigned)separator ^ '0') * FQSI_EVERY_BYTE;
    for (; scan->end - scan->text > 8 && scan->full - scan->values >= 4; scan->text += 8, scan->values += 4) {
        const uint64_t word = fqsi_eight_characters(scan->text);
        if (((word ^ separators) & even) || scan->text[8] != separator || fqsi_bytes_from(word & ~even, too_large))
            return;
        FQSI_UNROLL
        for (size_t i = 0; i < 4; i++)
            scan->values[i] = (uint8_t)(word >> (16 * i + 8));
    }
}

// Text is bitsliced too: bit i of plane d is bit d of character i. Finds the characters that match c from bit `low` up.
FQSI_ALWAYS_INLINE uint64_t fqsi_places_of(const uint64_t planes[8], int c, unsigned low) {
    uint64_t places = UINT64_MAX;
    FQSI_UNROLL
    for (unsigned d = 0; d < 8; d++)
        places &= d < low ? UINT64_MAX : planes[d] ^ ((uint64_t)((c >> d) & 1) - 1);
    return places;
}

// The integers, all bare or all in quotes, that end within 64 characters. Their syntax is checked at once, so that the
// CPU can work on several values together.
static inline void fqsi_take_integers(fqsi_plain_scan *scan, const fqsi_basics *basics) {
    const unsigned char *const text = scan->text;
    uint64_t planes[8] = {0};
    const fqsi_block block = {planes, 1, 64, 1, 1};
    basics->from_bytes(&block, 8, false, text, 0);
    const uint64_t digits = fqsi_places_of(planes, '0', 3) | fqsi_places_of(planes, '8', 1);
    const uint64_t separators = fqsi_places_of(planes, scan->separator, 0), spaces = fqsi_places_of(planes, ' ', 0);
    const uint64_t minuses = scan->reduce ? fqsi_places_of(planes, '-', 0) : 0, quotes = fqsi_places_of(planes, '"', 0);
    const bool quoted = text[1] == '"';
    scan->signs |= minuses != 0;

    // Each kind of character may follow only some others.
    const uint64_t in_gap = (separators | spaces) << 1, in_number = digits << 1;
    const uint64_t opening = quoted ? quotes & in_gap : 0, closing = quoted ? quotes & in_number : 0;
    const uint64_t may_start = quoted ? opening << 1 : in_gap, may_end = quoted ? closing << 1 : in_number;
    const uint64_t right = (separators & (may_end | 1)) | (spaces & in_gap) | opening | closing |
                           (minuses & may_start) | (digits & (may_start | minuses << 1 | in_number));
    const size_t stop = fqsi_lowest_bit(~right | UINT64_C(1) << 63);
    // A number is complete if a separator follows, or the white space that ends the run.
    const uint64_t complete = may_end & ~digits & fqsi_low_bits(stop + (text[stop] <= ' '));

    uint64_t starts = digits & ~in_number;
    for (uint64_t ends = complete; ends && scan->values < scan->full; starts &= starts - 1, ends &= ends - 1) {
        const size_t start = fqsi_lowest_bit(starts), end = fqsi_lowest_bit(ends), count = end - quoted - start;
        if (count > 8 || !fqsi_take_value(scan, fqsi_join_digits(fqsi_eight_characters(text + start), count),
                                          text[start - 1] == '-'))
            return;
        scan->text = text + end;
    }
}

// Whole numbers that may be written as floats, one by one.
static inline void fqsi_take_floats(fqsi_plain_scan *scan) {
    while (fqsi_can_step(scan)) {
        const unsigned char *start = scan->text + 1;
        while (*start == ' ' && start + 1 < scan->text + FQSI_PLAIN_REACH - FQSI_SHORT_NUMBER_REACH)
            start++;
        // Unlike an integer's, this sign is on the path to the next number, and a branch takes it off.
        bool negative = false;
        if (__builtin_expect(*start == '-', 0)) {
            if (!scan->reduce)
                return;
            negative = scan->signs = true;
            start++;
        }
        uint32_t value = 0;
        const size_t length = fqsi_short_number(&value, start, scan->separator);
        if (length == 0 || !fqsi_take_value(scan, value, negative))
            return;
        scan->text = start + length;
    }
}

// From the end of a number, takes up to `room` more, as integers to reduce or as element numbers. Returns how many it
// took. It stops before the file's first integer of p or more, which the caller records in reader->large.
static inline size_t fqsi_scan_plain_run(fqsi_reader *reader, uint32_t *values, size_t room, int separator,
                                         bool reduce) {
    fqsi_source *const source = &reader->source;
    const fqsi_algebra *const k = &reader->ring->algebra;
    const uint32_t too_large = !fqsi_is_seen(&reader->large) ? k->radix : reduce ? UINT32_MAX : k->order;
    const unsigned char *const text = source->buffer + source->next, *const end = source->buffer + source->end;
    fqsi_plain_scan scan = {separator, reduce, too_large, text, end, values, values + room, false};
    for (const unsigned char *before = NULL; scan.text != before;) {
        fqsi_take_single_digits(&scan);
        before = scan.text;
        if (fqsi_can_step(&scan))
            fqsi_take_integers(&scan, reader->ring->base.basics);
    }
    fqsi_take_floats(&scan);
    source->next = (size_t)(scan.text - source->buffer);
    const size_t count = (size_t)(scan.values - values);
    if (scan.signs || too_large == UINT32_MAX)
        fqsi_reduce_values(values, count, k->radix);
    return count;
}

#endif
