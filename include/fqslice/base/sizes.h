// Arithmetic on sizes, and on estimates of them.
#ifndef FQSI_BASE_SIZES_H
#define FQSI_BASE_SIZES_H

#include "compiler.h"

static inline size_t fqsi_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t fqsi_max(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline double fqsi_lesser(double x, double y) {
    return x < y ? x : y;
}

static inline double fqsi_greater(double x, double y) {
    return x > y ? x : y;
}

static inline size_t fqsi_ceil_div(size_t n, size_t unit) {
    return n / unit + (n % unit != 0);
}

static inline size_t fqsi_round_up(size_t n, size_t unit) {
    return fqsi_ceil_div(n, unit) * unit;
}

// Unlike memcpy, this takes NULL for an empty list.
static inline void fqsi_copy_indices(size_t *to, const size_t *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

static inline void fqsi_swap_indices(size_t *indices, size_t i, size_t j) {
    const size_t index = indices[i];
    indices[i] = indices[j];
    indices[j] = index;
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
