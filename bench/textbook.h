// The loops that a user would write instead, with a byte to an entry. Matrices are row-major.
#ifndef BENCH_TEXTBOOK_H
#define BENCH_TEXTBOOK_H

#include <stddef.h>
#include <stdint.h>

// A prime field uses only its order and the reciprocals.
typedef struct textbook_field {
    unsigned order, characteristic;
    uint8_t sum[256][256], product[256][256], negative[256], reciprocal[256];
} textbook_field;

// At -O2. Over GF(2), a row is one word.
void textbook_multiply(const textbook_field *k, uint8_t *c, const uint8_t *a, const uint8_t *b, size_t rows,
                       size_t inner, size_t cols);
void textbook_multiply_words(uint64_t *c, const uint64_t *a, const uint64_t *b, size_t rows, size_t inner);
void textbook_apply_words(uint64_t *c, const uint64_t *a, uint64_t vector, size_t rows);
size_t textbook_rref(const textbook_field *k, uint8_t *m, size_t rows, size_t cols);

// Vectorised, with the field and the shape known to the compiler. Each is compiled for this very CPU, and for AVX2.
// The matrices are twice as wide as they are high. Over GF(2) they have 64, 128, 256 or 512 columns, a bit to an entry.
size_t native_rref_gf2(uint64_t *m, size_t cols);
size_t avx2_rref_gf2(uint64_t *m, size_t cols);
// Over GF(127) they have 252 columns, in rows of 256 entries.
size_t native_rref_gf127(uint16_t *entries, size_t cols);
size_t avx2_rref_gf127(uint16_t *entries, size_t cols);
// These take a 32 x 32 matrix over GF(2).
size_t native_rank_gf2(uint32_t *m);
size_t avx2_rank_gf2(uint32_t *m);

#endif
