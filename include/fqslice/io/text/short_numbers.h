// Short numbers, eight characters at a time. What is not taken here, numbers.h reads or refuses.
#ifndef FQSI_IO_TEXT_SHORT_NUMBERS_H
#define FQSI_IO_TEXT_SHORT_NUMBERS_H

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

#endif
