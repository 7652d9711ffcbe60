// Words and rows of bits. Bit j of a row is bit j % 64 of word j / 64.
#ifndef FQSI_BASE_BITS_H
#define FQSI_BASE_BITS_H

#include "sizes.h"

#define FQSI_EVERY_BYTE UINT64_C(0x0101010101010101) // times a byte, a word with that in all eight

// A word with its lowest `count` bits set; all of them from 64 up.
static inline uint64_t fqsi_low_bits(size_t count) {
    return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

// The position of the lowest set bit of a nonzero word.
static inline unsigned fqsi_lowest_bit(uint64_t word) {
    return (unsigned)__builtin_ctzll(word);
}

// The position after the highest set bit of a nonzero word.
static inline unsigned fqsi_bit_length(uint64_t word) {
    return 64 - (unsigned)__builtin_clzll(word);
}

static inline unsigned fqsi_count_bits(uint64_t word) {
    return (unsigned)__builtin_popcountll(word);
}

// Bits [first, first + count) of a row, for a count from 1 to 64. Reads no word outside them.
static inline uint64_t fqsi_read_bits(const uint64_t *row, size_t first, size_t count) {
    const size_t shift = first % 64;
    uint64_t bits = row[first / 64] >> shift;
    if (shift + count > 64)
        bits |= row[first / 64 + 1] << 1 << (63 - shift);
    return bits & (UINT64_MAX >> (64 - count));
}

// Replaces the bits of a word that `mask` selects. They are set first, so that Valgrind sees the old ones go, which may
// be uninitialised. Compilers turn the usual form into ((old ^ new) & mask) ^ old, in which it cannot.
static inline void fqsi_merge_bits(uint64_t *word, uint64_t bits, uint64_t mask) {
    *word = (*word | mask) ^ (~bits & mask);
}

// Overwrites bits [first, first + count) of a row, for a count from 1 to 64.
static inline void fqsi_write_bits(uint64_t *row, size_t first, size_t count, uint64_t bits) {
    const size_t shift = first % 64;
    const uint64_t mask = fqsi_low_bits(count);
    fqsi_merge_bits(&row[first / 64], bits << shift, mask << shift);
    if (shift + count > 64)
        fqsi_merge_bits(&row[first / 64 + 1], bits >> 1 >> (63 - shift), mask >> 1 >> (63 - shift));
}

// Copies a run of bits between rows. Within one row, it may move them to the left.
static inline void fqsi_copy_bits(uint64_t *to, size_t to_first, const uint64_t *from, size_t first, size_t count) {
    const size_t head = fqsi_min(count, (64 - to_first % 64) % 64);
    const size_t whole = (count - head) / 64, tail = (count - head) % 64;
    if (head > 0)
        fqsi_merge_bits(&to[to_first / 64], fqsi_read_bits(from, first, head) << to_first % 64,
                        fqsi_low_bits(head) << to_first % 64);
    uint64_t *const words = to + (to_first + head) / 64;
    for (size_t w = 0; w < whole; w++)
        words[w] = fqsi_read_bits(from + w, first + head, 64);
    if (tail > 0)
        fqsi_merge_bits(&words[whole], fqsi_read_bits(from + whole, first + head, tail), fqsi_low_bits(tail));
}

static inline uint64_t fqsi_reverse_each_byte(uint64_t word) {
    word = (word & 0x55 * FQSI_EVERY_BYTE) << 1 | (word >> 1 & 0x55 * FQSI_EVERY_BYTE);
    word = (word & 0x33 * FQSI_EVERY_BYTE) << 2 | (word >> 2 & 0x33 * FQSI_EVERY_BYTE);
    return (word & 0x0f * FQSI_EVERY_BYTE) << 4 | (word >> 4 & 0x0f * FQSI_EVERY_BYTE);
}

static inline uint64_t fqsi_reverse_bits(uint64_t word) {
    return fqsi_reverse_each_byte(__builtin_bswap64(word));
}

// Converts between this CPU's byte order and little-endian, either way.
static inline uint64_t fqsi_little_endian(uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

// For 1, 2, 4 or 8 bytes.
static inline uint64_t fqsi_unsigned_from(const unsigned char *bytes, size_t count, bool big_endian) {
    uint64_t value = 0;
    switch (count) { // so that each copy is one load
    case 1: return bytes[0];
    case 2: memcpy(&value, bytes, 2); break;
    case 4: memcpy(&value, bytes, 4); break;
    default: memcpy(&value, bytes, 8); break;
    }
    value = fqsi_little_endian(value);
    return big_endian ? __builtin_bswap64(value) >> (64 - 8 * count) : value;
}

#define FQSI_GOLDEN_STEP UINT64_C(0x9e3779b97f4a7c15) // from one state of SplitMix64 to the next

// SplitMix64. It is not linear over GF(2); generators that are give matrices of low rank.
static inline uint64_t fqsi_next_random(uint64_t *state) {
    uint64_t z = *state += FQSI_GOLDEN_STEP;
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

// A number below the limit, with a bias that is too small to slow a search.
static inline size_t fqsi_random_below(uint64_t *state, size_t limit) {
    return (size_t)(fqsi_next_random(state) % limit);
}

#endif
