// The scalar tier.
#ifndef FQSI_TIERS_SCALAR_H
#define FQSI_TIERS_SCALAR_H

#include "../cpu/isa.h"
#include "../kernels/descriptor.h"

#include "../vector/scalar.h"

#include "bitsliced.h"

#define FQSI_RING_KERNELS fqsi_ring_kernels_scalar
#define FQSI_PRODUCTS NULL
#include "describe_tier.h"

#endif
