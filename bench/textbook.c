#include "textbook.h"

void textbook_multiply(const textbook_field *k, uint8_t *c, const uint8_t *a, const uint8_t *b, size_t rows,
                       size_t inner, size_t cols) {
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < cols; j++) {
            unsigned sum = 0;
            if (k->order == k->characteristic) {
                for (size_t t = 0; t < inner; t++)
                    sum += (unsigned)a[i * inner + t] * b[t * cols + j];
                sum %= k->order;
            } else if (k->characteristic == 2) {
                for (size_t t = 0; t < inner; t++)
                    sum ^= k->product[a[i * inner + t]][b[t * cols + j]];
            } else {
                for (size_t t = 0; t < inner; t++)
                    sum = k->sum[k->product[a[i * inner + t]][b[t * cols + j]]][sum];
            }
            c[i * cols + j] = (uint8_t)sum;
        }
}

void textbook_multiply_words(uint64_t *c, const uint64_t *a, const uint64_t *b, size_t rows, size_t inner) {
    for (size_t i = 0; i < rows; i++) {
        uint64_t sum = 0;
        for (size_t t = 0; t < inner; t++)
            sum ^= b[t] & (0 - ((a[i] >> t) & 1));
        c[i] = sum;
    }
}

void textbook_apply_words(uint64_t *c, const uint64_t *a, uint64_t vector, size_t rows) {
    for (size_t i = 0; i < rows; i++)
        c[i] = (uint64_t)__builtin_parityll(a[i] & vector);
}

static void add_multiple(const textbook_field *k, uint8_t *to, const uint8_t *row, unsigned factor, size_t count) {
    const uint8_t *const multiples = k->product[factor];
    const unsigned order = k->order;
    if (order == 2)
        for (size_t j = 0; j < count; j++)
            to[j] ^= row[j];
    else if (order == k->characteristic)
        for (size_t j = 0; j < count; j++)
            to[j] = (uint8_t)((to[j] + factor * row[j]) % order);
    else if (k->characteristic == 2)
        for (size_t j = 0; j < count; j++)
            to[j] ^= multiples[row[j]];
    else
        for (size_t j = 0; j < count; j++)
            to[j] = k->sum[to[j]][multiples[row[j]]];
}

size_t textbook_rref(const textbook_field *k, uint8_t *m, size_t rows, size_t cols) {
    size_t rank = 0;
    for (size_t col = 0; col < cols && rank < rows; col++) {
        size_t found = rank;
        while (found < rows && !m[found * cols + col])
            found++;
        if (found == rows)
            continue;
        const uint8_t *const scaled = k->product[k->reciprocal[m[found * cols + col]]];
        for (size_t j = col; j < cols; j++) {
            const uint8_t entry = m[found * cols + j];
            m[found * cols + j] = m[rank * cols + j];
            m[rank * cols + j] = scaled[entry];
        }
        for (size_t i = 0; i < rows; i++)
            if (i != rank && m[i * cols + col])
                add_multiple(k, &m[i * cols + col], &m[rank * cols + col], k->negative[m[i * cols + col]], cols - col);
        rank++;
    }
    return rank;
}
