// Unchecked arithmetic on single elements. It builds no tables, so that making a ring is quick.
#ifndef FQSI_RING_ARITHMETIC_H
#define FQSI_RING_ARITHMETIC_H

#include "../base/block.h"

// (Z/radix)[z] modulo a monic polynomial. An element is the number whose digits are its coefficients.
typedef struct fqsi_algebra {
    uint32_t order, radix;
    unsigned degree;
    uint32_t modulus; // without its leading 1; unused in degree 1
} fqsi_algebra;

static inline bool fqsi_is_field(const fqsi_algebra *k) {
    return k->radix == 2 || k->radix % 2 == 1;
}

// For an extension field, whose radix fits a byte.
static inline void fqsi_digits(const fqsi_algebra *k, uint8_t *digits, uint32_t x) {
    for (unsigned i = 0; i < k->degree; i++, x /= k->radix)
        digits[i] = (uint8_t)(x % k->radix);
}

// x + scalar y, for a scalar below the radix.
static inline uint32_t fqsi_add_multiple(const fqsi_algebra *k, uint32_t x, uint32_t y, uint32_t scalar) {
    if (k->radix == 2)
        return scalar ? x ^ y : x;
    uint32_t sum = 0;
    for (uint32_t place = 1; place < k->order; place *= k->radix, x /= k->radix, y /= k->radix)
        sum += (x % k->radix + scalar * (y % k->radix)) % k->radix * place;
    return sum;
}

static inline uint32_t fqsi_negative(const fqsi_algebra *k, uint32_t x) {
    return fqsi_add_multiple(k, 0, x, k->radix - 1);
}

static inline uint32_t fqsi_times_z(const fqsi_algebra *k, uint32_t x) {
    const uint32_t shifted = x * k->radix;
    if (k->radix == 2)
        return shifted < k->order ? shifted : shifted ^ k->order ^ k->modulus;
    return fqsi_add_multiple(k, shifted % k->order, k->modulus, (k->radix - shifted / k->order) % k->radix);
}

// Divisions are slow, so the coefficients wait for theirs. None exceeds 2 degree radix^2.
static inline uint32_t fqsi_times_polynomials(const fqsi_algebra *k, uint32_t x, uint32_t y) {
    uint8_t a[FQSI_MAX_DEGREE], b[FQSI_MAX_DEGREE], modulus[FQSI_MAX_DEGREE];
    uint32_t sums[2 * FQSI_MAX_DEGREE] = {0}, product = 0;
    fqsi_digits(k, a, x);
    fqsi_digits(k, b, y);
    fqsi_digits(k, modulus, k->modulus);
    for (unsigned i = 0; i < k->degree; i++)
        for (unsigned j = 0; j < k->degree; j++)
            sums[i + j] += (uint32_t)a[i] * b[j];
    for (unsigned i = k->degree - 1; i-- > 0;) {
        const uint32_t minus_top = k->radix - sums[i + k->degree] % k->radix;
        for (unsigned j = 0; j < k->degree; j++)
            sums[i + j] += minus_top * modulus[j];
    }
    for (unsigned i = k->degree; i-- > 0;)
        product = product * k->radix + sums[i] % k->radix;
    return product;
}

static inline uint32_t fqsi_times(const fqsi_algebra *k, uint32_t x, uint32_t y) {
    if (k->degree == 1)
        return x * y % k->order;
    if (k->radix != 2)
        return fqsi_times_polynomials(k, x, y);
    uint32_t product = 0;
    for (; y; y /= 2, x = fqsi_times_z(k, x))
        product ^= x * (y % 2);
    return product;
}

static inline uint32_t fqsi_power(const fqsi_algebra *k, uint32_t x, uint64_t exponent) {
    uint32_t power = 1;
    for (; exponent; exponent /= 2, x = fqsi_times(k, x, x))
        if (exponent % 2)
            power = fqsi_times(k, power, x);
    return power;
}

static inline bool fqsi_is_unit(const fqsi_algebra *k, uint32_t x) {
    return fqsi_is_field(k) ? x != 0 : x % 2 == 1;
}

static inline uint32_t fqsi_reciprocal(const fqsi_algebra *k, uint32_t unit) {
    const uint32_t units = fqsi_is_field(k) ? k->order - 1 : k->order / 2;
    return unit == 1 ? 1 : fqsi_power(k, unit, units - 1);
}

// Whether a nonzero element of a field generates its units.
static inline bool fqsi_is_primitive(const fqsi_algebra *k, uint32_t x) {
    uint32_t rest = k->order - 1;
    for (uint32_t prime = 2; rest > 1; prime = prime * prime < rest ? prime + 1 : rest) {
        if (rest % prime == 0 && fqsi_power(k, x, (k->order - 1) / prime) == 1)
            return false;
        while (rest % prime == 0)
            rest /= prime;
    }
    return true;
}

// The least primitive element of a field. Under a Conway polynomial that is z, or the least primitive root.
static inline uint32_t fqsi_least_primitive(const fqsi_algebra *k) {
    uint32_t x = k->degree > 1 ? k->radix : 1;
    while (!fqsi_is_primitive(k, x))
        x++;
    return x;
}

// Rabin's test. If z^q = z, the modulus has distinct factors whose degrees divide its own, and a unit is whatever
// has u^(q-1) = 1. It has no factor of a degree that divides d if z^(p^d) - z is a unit.
static inline bool fqsi_modulus_is_irreducible(const fqsi_algebra *k) {
    const uint32_t z = k->radix;
    uint32_t conjugate = z;
    for (unsigned d = 1; d < k->degree; d++) {
        conjugate = fqsi_power(k, conjugate, k->radix);
        if (k->degree % d == 0 && fqsi_power(k, fqsi_add_multiple(k, conjugate, z, k->radix - 1), k->order - 1) != 1)
            return false;
    }
    return k->degree == 1 || fqsi_power(k, conjugate, k->radix) == z;
}

#endif
