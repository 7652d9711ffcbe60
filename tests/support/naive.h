// The reference: textbook algorithms on arrays of integers. It shares no code with the library.
#ifndef TESTS_SUPPORT_NAIVE_H
#define TESTS_SUPPORT_NAIVE_H

#include <stdbool.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct naive_ring {
    uint32_t order, radix;
    unsigned degree;
    uint32_t modulus; // with its leading 1
} naive_ring;

typedef struct dense {
    size_t rows, cols;
    uint32_t *entries;
} dense;

static inline uint32_t *at(dense m, size_t row, size_t col) {
    return &m.entries[row * m.cols + col];
}

uint32_t naive_add(const naive_ring *ring, uint32_t x, uint32_t y);
uint32_t naive_neg(const naive_ring *ring, uint32_t x);
uint32_t naive_mul(const naive_ring *ring, uint32_t x, uint32_t y);
uint32_t naive_pow(const naive_ring *ring, uint32_t x, uint64_t exponent);

// c += a b
void naive_addmul(const naive_ring *ring, dense c, dense a, dense b);

// Over a field. Destroys the matrix.
uint32_t naive_determinant(const naive_ring *ring, dense m);

// In place, a row at a time. Returns the rank. Unless it is NULL, is_new[i] says whether row i raised it.
size_t naive_rref(const naive_ring *ring, dense m, bool *is_new);

#endif
