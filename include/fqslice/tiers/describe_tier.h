// Template: ends a tier's file. Defines its descriptor, and closes the instruction set.
// Parameters: FQSI_RING_KERNELS, which finds a base ring's bitsliced kernels, and FQSI_PRODUCTS, the tier's others;
// optionally FQSI_WHOLE_PRODUCT.
#ifndef FQSI_WHOLE_PRODUCT
#define FQSI_WHOLE_PRODUCT NULL
#endif

static inline const fqsi_tier *FQSI_TIER(tier)(void) {
    static const fqsi_tier tier = {FQSI_RING_KERNELS,   FQSI_TIER(bytes_at_most), FQSI_TIER(from_bytes),
                                   FQSI_TIER(to_bytes), FQSI_TIER(transpose),     FQSI_TIER(column_bits),
                                   {FQSI_PRODUCTS},     FQSI_WHOLE_PRODUCT};
    return &tier;
}

#undef FQSI_RING_KERNELS
#undef FQSI_PRODUCTS
#undef FQSI_WHOLE_PRODUCT
#include "../vector/close.h"
