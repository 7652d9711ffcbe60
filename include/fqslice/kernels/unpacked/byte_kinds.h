// What the instances of bytes.h and window/bytes.h share.
#ifndef FQSI_KERNELS_UNPACKED_BYTE_KINDS_H
#define FQSI_KERNELS_UNPACKED_BYTE_KINDS_H

#include "rows.h"

// The ways to multiply and subtract vectors of bytes.
typedef enum {
    FQSI_BINARY_AT_ONCE,    // by one lookup up to GF(16), or by GFNI
    FQSI_BINARY_BY_NIBBLES, // by two
    FQSI_PRIME_TO_13,       // by one lookup
    FQSI_PRIME_TO_127,      // by two, and a negative difference still shows in the top bit
    FQSI_PRIME_TO_251
} fqsi_byte_kind;

FQSI_ALWAYS_INLINE bool fqsi_is_binary(fqsi_byte_kind kind) {
    return kind == FQSI_BINARY_AT_ONCE || kind == FQSI_BINARY_BY_NIBBLES;
}

FQSI_ALWAYS_INLINE bool fqsi_needs_two_lookups(fqsi_byte_kind kind) {
    return kind != FQSI_BINARY_AT_ONCE && kind != FQSI_PRIME_TO_13;
}

// One or two vectors of each of some rows, with the factors for each row.
typedef struct fqsi_byte_strip {
    uint8_t *first;
    size_t apart; // bytes from a row's first vector to its second
    size_t rows, pitch;
    const uint8_t *factors;
    size_t factor_pitch;
} fqsi_byte_strip;

// A pivot whose row is in its place.
typedef struct fqsi_byte_pivot {
    size_t row, col, minus_reciprocal;
    size_t top, bottom; // the rows that it clears
    bool records;       // whether its column is to record the row operations
} fqsi_byte_pivot;

// Pivots down a diagonal from (row, col), which so far have cleared only rows [row, bottom).
typedef struct fqsi_byte_run {
    size_t row, col, pivots, bottom;
} fqsi_byte_run;

// A walk over the vectors of a row that a pivot changes, in pairs from the row's end. The pair with the pivot's column
// comes last, since the others need that column as it was.
typedef struct fqsi_vector_pairs {
    size_t first, count;  // the vectors to visit are [first, count)
    size_t end, last_end; // of the pair in hand, and of the last one
} fqsi_vector_pairs;

FQSI_ALWAYS_INLINE fqsi_vector_pairs fqsi_vector_pairs_for(size_t cols, size_t col, bool records, size_t vector_bytes) {
    const size_t count = (cols + vector_bytes - 1) / vector_bytes, own = col / vector_bytes;
    const size_t last_end = own + 1 + (count - 1 - own) % 2;
    return FQSI_MAKE(fqsi_vector_pairs, records ? 0 : own, count, last_end, last_end);
}

// Steps on. False if the step has only the first vector.
FQSI_ALWAYS_INLINE bool fqsi_next_is_pair(fqsi_vector_pairs *pairs) {
    pairs->end = pairs->end > pairs->first + 2 ? pairs->end - 2 : pairs->count;
    return pairs->end >= pairs->first + 2;
}

#endif
