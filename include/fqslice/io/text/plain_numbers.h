// The fast path along a row of separated numbers. It takes only the common spellings, and stops before anything else,
// which the callers' careful code then reads or refuses.
#ifndef FQSI_IO_TEXT_PLAIN_NUMBERS_H
#define FQSI_IO_TEXT_PLAIN_NUMBERS_H

#include "short_numbers.h"

enum { FQSI_PLAIN_REACH = 72 }; // characters that a step may look at

// In a run of plain numbers, each is a separator, any spaces, an optional minus, and the number.
typedef struct fqsi_plain_run {
    int separator;
    uint32_t limit;
    bool reduce; // modulo the limit; otherwise the run stops at a number that needs it
} fqsi_plain_run;

// A run in progress. Each function below moves it past the numbers that it takes.
typedef struct fqsi_plain_scan {
    fqsi_plain_run run;
    const unsigned char *text, *end;
    uint32_t *values, *full; // negative ones wrap round
    uint32_t largest;
} fqsi_plain_scan;

static inline bool fqsi_can_step(const fqsi_plain_scan *scan) {
    return scan->end - scan->text >= FQSI_PLAIN_REACH && scan->values < scan->full &&
           scan->text[0] == scan->run.separator;
}

FQSI_ALWAYS_INLINE bool fqsi_take_value(fqsi_plain_scan *scan, uint32_t magnitude, bool negative) {
    const uint32_t value = (magnitude ^ (0U - negative)) + negative; // signs are too random to branch on
    if (!scan->run.reduce && value >= scan->run.limit)
        return false;
    scan->largest = value > scan->largest ? value : scan->largest;
    *scan->values++ = value;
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

// Whether a value of either sign is as large as the limit.
static inline bool fqsi_any_beyond(const uint32_t *values, size_t count, uint32_t limit) {
    uint32_t largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = values[i] + (limit - 1) > largest ? values[i] + (limit - 1) : largest;
    return largest > 2 * (limit - 1);
}

// Single digits after bare separators, four at a time.
static inline void fqsi_take_single_digits(fqsi_plain_scan *scan) {
    const fqsi_plain_run run = scan->run;
    const uint64_t even = UINT64_C(0x00ff00ff00ff00ff), separators = ((unsigned)run.separator ^ '0') * FQSI_EVERY_BYTE;
    for (; scan->end - scan->text > 8 && scan->full - scan->values >= 4; scan->text += 8, scan->values += 4) {
        const uint64_t word = fqsi_eight_characters(scan->text);
        if (((word ^ separators) & even) || scan->text[8] != run.separator ||
            fqsi_bytes_from(word & ~even, run.limit < 10 ? run.limit : 10))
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
    const uint64_t separators = fqsi_places_of(planes, scan->run.separator, 0), spaces = fqsi_places_of(planes, ' ', 0);
    const uint64_t minuses = fqsi_places_of(planes, '-', 0), quotes = fqsi_places_of(planes, '"', 0);
    const bool quoted = text[1] == '"';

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
            negative = true;
            start++;
        }
        uint32_t value = 0;
        const size_t length = fqsi_short_number(&value, start, scan->run.separator);
        if (length == 0 || !fqsi_take_value(scan, value, negative))
            return;
        scan->text = start + length;
    }
}

// From the end of a number, takes up to `room` more. Returns how many it took.
static inline size_t fqsi_scan_plain_run(fqsi_reader *reader, uint32_t *values, size_t room, fqsi_plain_run run) {
    fqsi_source *const source = &reader->source;
    fqsi_plain_scan scan = {run, source->buffer + source->next, source->buffer + source->end, values, values + room, 0};
    for (const unsigned char *before = NULL; scan.text != before;) {
        fqsi_take_single_digits(&scan);
        before = scan.text;
        if (fqsi_can_step(&scan))
            fqsi_take_integers(&scan, reader->ring->base.basics);
    }
    fqsi_take_floats(&scan);
    source->next = (size_t)(scan.text - source->buffer);
    const size_t count = (size_t)(scan.values - values);
    if (scan.largest < run.limit)
        return count;
    if (reader->reduced_line == FQSI_NO_LINE && fqsi_any_beyond(values, count, run.limit))
        fqsi_note_reduction(reader);
    fqsi_reduce_values(values, count, run.limit);
    return count;
}

#endif
