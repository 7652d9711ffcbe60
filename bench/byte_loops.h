// The loops that a cryptographer would write for small systems: Gauss-Jordan elimination with a row in 64 bytes.
#ifndef BENCH_BYTE_LOOPS_H
#define BENCH_BYTE_LOOPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// GF(16) or GF(256). By element: its products with the low and the high nibbles, and its matrix for GFNI.
typedef struct byte_field {
    unsigned order;
    uint8_t reciprocals[256], nibbles[256][2][16];
    uint64_t matrices[256];
} byte_field;

// They return the rank of the first n columns of n rows, which are aligned. To find only that, they leave the rows
// above each pivot alone.
size_t gfni_eliminate(const byte_field *k, uint8_t (*m)[64], size_t n, bool solves);
size_t avx2_eliminate(const byte_field *k, uint8_t (*m)[64], size_t n, bool solves);

#endif
