#include "naive.h"

#include <stdlib.h>

enum { MAX_DEGREE = 16 };

uint32_t naive_add(const naive_ring *ring, uint32_t x, uint32_t y) {
    uint32_t sum = 0;
    for (uint32_t place = 1; place < ring->order; place *= ring->radix)
        sum += (x / place + y / place) % ring->radix * place;
    return sum;
}

uint32_t naive_neg(const naive_ring *ring, uint32_t x) {
    return naive_mul(ring, x, ring->radix - 1);
}

static void expand(const naive_ring *ring, uint32_t *coefficients, uint32_t x) {
    for (unsigned i = 0; i < ring->degree; i++, x /= ring->radix)
        coefficients[i] = x % ring->radix;
}

// Long division of a polynomial with 2 * degree - 1 coefficients.
static uint32_t remainder_of(const naive_ring *ring, uint32_t *polynomial) {
    uint32_t modulus[MAX_DEGREE] = {0}, element = 0;
    expand(ring, modulus, ring->modulus);
    for (unsigned top = 2 * ring->degree - 2; top >= ring->degree; top--)
        for (unsigned i = 0; i < ring->degree; i++)
            polynomial[top - ring->degree + i] += polynomial[top] % ring->radix * (ring->radix - modulus[i]);
    for (unsigned i = ring->degree; i-- > 0;)
        element = element * ring->radix + polynomial[i] % ring->radix;
    return element;
}

uint32_t naive_mul(const naive_ring *ring, uint32_t x, uint32_t y) {
    if (ring->degree == 1)
        return x * y % ring->order;
    uint32_t a[MAX_DEGREE] = {0}, b[MAX_DEGREE] = {0}, product[2 * MAX_DEGREE] = {0};
    expand(ring, a, x);
    expand(ring, b, y);
    for (unsigned i = 0; i < ring->degree; i++)
        for (unsigned j = 0; j < ring->degree; j++)
            product[i + j] += a[i] * b[j];
    return remainder_of(ring, product);
}

uint32_t naive_pow(const naive_ring *ring, uint32_t x, uint64_t exponent) {
    if (exponent == 0)
        return 1;
    const uint32_t even = naive_pow(ring, naive_mul(ring, x, x), exponent / 2);
    return exponent % 2 ? naive_mul(ring, even, x) : even;
}

// The sums wait for their reduction.
void naive_addmul(const naive_ring *ring, dense c, dense a, dense b) {
    const size_t degree = ring->degree, cols = c.cols;
    uint32_t *const right = calloc(b.rows * degree * cols + 1, sizeof *right);
    uint64_t *const sums = calloc(2 * degree * cols + 1, sizeof *sums);
    if (!right || !sums)
        abort();
    uint32_t x[2 * MAX_DEGREE] = {0};
    for (size_t k = 0; k < b.rows; k++)
        for (size_t j = 0; j < cols; j++) {
            expand(ring, x, *at(b, k, j));
            for (size_t t = 0; t < degree; t++)
                right[k * degree * cols + t * cols + j] = x[t];
        }
    for (size_t i = 0; i < c.rows; i++) {
        for (size_t k = 0; k < a.cols; k++) {
            expand(ring, x, *at(a, i, k));
            for (size_t s = 0; s < degree; s++)
                for (size_t n = 0, count = x[s] ? degree * cols : 0; n < count; n++)
                    sums[s * cols + n] += (uint64_t)x[s] * right[k * degree * cols + n];
        }
        for (size_t j = 0; j < cols; j++) {
            for (size_t t = 0; t < 2 * degree; t++) {
                x[t] = (uint32_t)(sums[t * cols + j] % ring->radix);
                sums[t * cols + j] = 0;
            }
            *at(c, i, j) = naive_add(ring, *at(c, i, j), remainder_of(ring, x));
        }
    }
    free(right);
    free(sums);
}

uint32_t naive_determinant(const naive_ring *ring, dense m) {
    uint32_t determinant = 1;
    for (size_t k = 0; k < m.rows && determinant; k++) {
        // Adding a row, unlike a swap, leaves the determinant alone.
        for (size_t i = k + 1; i < m.rows && *at(m, k, k) == 0; i++)
            for (size_t j = k; j < m.cols; j++)
                *at(m, k, j) = naive_add(ring, *at(m, k, j), *at(m, i, j));
        determinant = naive_mul(ring, determinant, *at(m, k, k));
        const uint32_t minus_reciprocal = naive_neg(ring, naive_pow(ring, *at(m, k, k), ring->order - 2));
        for (size_t i = k + 1; i < m.rows; i++) {
            const uint32_t factor = naive_mul(ring, *at(m, i, k), minus_reciprocal);
            for (size_t j = k; j < m.cols && factor; j++)
                *at(m, i, j) = naive_add(ring, *at(m, i, j), naive_mul(ring, factor, *at(m, k, j)));
        }
    }
    return determinant;
}

static void subtract_row(const naive_ring *ring, uint32_t *to, const uint32_t *row, size_t pivot, size_t cols) {
    const uint32_t factor = naive_neg(ring, to[pivot]);
    for (size_t j = pivot; j < cols && factor; j++)
        to[j] = naive_add(ring, to[j], naive_mul(ring, factor, row[j]));
}

static size_t first_nonzero(const uint32_t *row, size_t cols) {
    size_t j = 0;
    while (j < cols && !row[j])
        j++;
    return j;
}

size_t naive_rref(const naive_ring *ring, dense m, bool *is_new) {
    size_t rank = 0;
    for (size_t i = 0; i < m.rows; i++) {
        uint32_t *const row = at(m, i, 0);
        for (size_t k = 0; k < rank; k++)
            subtract_row(ring, row, at(m, k, 0), first_nonzero(at(m, k, 0), m.cols), m.cols);
        const size_t pivot = first_nonzero(row, m.cols);
        if (is_new)
            is_new[i] = pivot < m.cols;
        if (pivot == m.cols)
            continue;
        const uint32_t reciprocal = naive_pow(ring, row[pivot], ring->order - 2);
        for (size_t j = 0; j < m.cols; j++)
            row[j] = naive_mul(ring, row[j], reciprocal);
        for (size_t k = 0; k < rank; k++)
            subtract_row(ring, at(m, k, 0), row, pivot, m.cols);
        for (size_t k = i; k > 0 && first_nonzero(at(m, k - 1, 0), m.cols) > pivot; k--)
            for (size_t j = 0; j < m.cols; j++) {
                const uint32_t above = *at(m, k - 1, j);
                *at(m, k - 1, j) = *at(m, k, j);
                *at(m, k, j) = above;
            }
        rank++;
    }
    return rank;
}
