// Arithmetic on sizes.
#ifndef FQSI_BASE_SIZES_H
#define FQSI_BASE_SIZES_H

#include "compiler.h"

static inline size_t fqsi_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t fqsi_max(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline size_t fqsi_ceil_div(size_t n, size_t unit) {
    return n / unit + (n % unit != 0);
}

static inline size_t fqsi_round_up(size_t n, size_t unit) {
    return fqsi_ceil_div(n, unit) * unit;
}

// The number of 64-bit words that hold this many bits.
static inline size_t fqsi_words(size_t bits) {
    return fqsi_ceil_div(bits, 64);
}

// Saturating arithmetic: an overflow anywhere in a formula leaves SIZE_MAX, which no allocation accepts.
static inline size_t fqsi_size_add(size_t a, size_t b) {
    size_t sum;
    return __builtin_add_overflow(a, b, &sum) ? SIZE_MAX : sum;
}

static inline size_t fqsi_size_mul(size_t a, size_t b) {
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

#endif
