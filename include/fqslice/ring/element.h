// Arithmetic on single elements. The element sum c_i z^i is the integer sum c_i p^i.
#ifndef FQSI_RING_ELEMENT_H
#define FQSI_RING_ELEMENT_H

#include "ring.h"

static inline fqs_status fqsi_check_elements(const uint32_t *result, const fqs_ring *ring, uint32_t x, uint32_t y) {
    if (!result || !ring)
        return FQS_ERR_ARGUMENT;
    return x < ring->algebra.order && y < ring->algebra.order ? FQS_OK : FQS_ERR_RANGE;
}

/// x + y.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_element_add(uint32_t *sum, const fqs_ring *ring, uint32_t x, uint32_t y) {
    FQSI_TRY(fqsi_check_elements(sum, ring, x, y));
    *sum = fqsi_add_multiple(&ring->algebra, x, y, 1);
    return FQS_OK;
}

/// x - y.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_element_sub(uint32_t *difference, const fqs_ring *ring, uint32_t x, uint32_t y) {
    FQSI_TRY(fqsi_check_elements(difference, ring, x, y));
    *difference = fqsi_add_multiple(&ring->algebra, x, y, ring->algebra.radix - 1);
    return FQS_OK;
}

/// x y.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_element_mul(uint32_t *product, const fqs_ring *ring, uint32_t x, uint32_t y) {
    FQSI_TRY(fqsi_check_elements(product, ring, x, y));
    *product = fqsi_times(&ring->algebra, x, y);
    return FQS_OK;
}

/// 1 / x.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE, FQS_ERR_SINGULAR if x is not a unit.
FQSI_CHECKED fqs_status fqs_element_inverse(uint32_t *inverse, const fqs_ring *ring, uint32_t x) {
    FQSI_TRY(fqsi_check_elements(inverse, ring, x, 0));
    if (!fqsi_is_unit(&ring->algebra, x))
        return FQS_ERR_SINGULAR;
    *inverse = fqsi_reciprocal(&ring->algebra, x);
    return FQS_OK;
}

static inline uint64_t fqsi_magnitude(int64_t n) {
    return n < 0 ? 0 - (uint64_t)n : (uint64_t)n;
}

/// x to any power, where 0^0 is 1.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RANGE, FQS_ERR_SINGULAR for a negative power of what is not a unit.
FQSI_CHECKED fqs_status fqs_element_pow(uint32_t *power, const fqs_ring *ring, uint32_t x, int64_t exponent) {
    FQSI_TRY(fqsi_check_elements(power, ring, x, 0));
    if (exponent < 0)
        FQSI_TRY(fqs_element_inverse(&x, ring, x));
    *power = fqsi_power(&ring->algebra, x, fqsi_magnitude(exponent));
    return FQS_OK;
}

#endif
