// Which fields there are.
#ifndef FQSI_RING_FIELDS_H
#define FQSI_RING_FIELDS_H

#include "field_tables.h"

enum { FQSI_LARGEST_ORDER = 65536 };

// All zeros if no field has this order.
static inline fqsi_field fqsi_field_of(uint64_t order) {
    size_t count = 0;
    const fqsi_field *const extensions = fqsi_extension_fields(&count);
    for (size_t i = 0; i < count; i++)
        if (extensions[i].order == order)
            return extensions[i];
    const fqsi_field none = {0, 0, 0, 0, 0, 0, 0}, prime = {(uint32_t)order, (uint16_t)order, 0, 1, 1, 0, 0};
    if (order < 2 || order > FQSI_LARGEST_ORDER)
        return none;
    for (uint32_t d = 2; d * d <= prime.order; d++)
        if (prime.order % d == 0)
            return none;
    return prime;
}

// base^exponent, or something above 65536 if it is.
static inline uint64_t fqsi_order_of(uint64_t base, uint64_t exponent) {
    uint64_t order = 1;
    for (uint64_t i = 0; i < exponent && i < 17 && order <= 65536; i++)
        order *= base;
    return order;
}

#endif
