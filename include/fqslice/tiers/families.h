// Finding kernels. A file compiles those of every family that it names.
#ifndef FQSI_TIERS_FAMILIES_H
#define FQSI_TIERS_FAMILIES_H

#include "tiers.h"

// Given the order of a ring, its base ring's family or NULL. A family's own finder knows only that one.
typedef const fqsi_family *(*fqsi_family_finder)(uint32_t order);

static inline const fqsi_family *fqsi_no_family(uint32_t order) {
    (void)order;
    return NULL;
}

#define FQSI_IF_BUILT_0(name) NULL
#define FQSI_IF_BUILT_1(name) name
#define FQSI_KERNELS_ON(name, rank, needs, built, suffix)                                                              \
    FQSI_JOIN(FQSI_IF_BUILT_, built, , )(FQSI_JOIN(fqsi, FQSI_RING, _kernels, suffix)),
#define FQSI_PER_RING "family.h"
#include "base_rings.h"

// No ring points to these, so only a file that asks for a distance compiles them. The tier must be one that is built.
static inline const fqsi_distance_kernels *fqsi_distance_kernels_on(fqs_isa isa) {
#define FQSI_ROW(name, rank, needs, built, suffix) FQSI_JOIN(FQSI_IF_BUILT_, built, , )(fqsi_distance_kernels##suffix),
    const fqsi_distance_kernels *(*const on[FQS_ISA_COUNT])(void) = {FQSI_ISA_TABLE(FQSI_ROW)};
#undef FQSI_ROW
    return on[isa]();
}

static inline const fqsi_family *fqsi_any_field_family(uint32_t order) {
    return FQSI_FIELD_FAMILY(order)(order);
}

static inline const fqsi_family *fqsi_any_zmod_family(uint32_t order) {
    return FQSI_ZMOD_FAMILY(order)(order);
}

// These evaluate their argument only if it is a constant.
#define FQSI_FIELD_FINDER(q) (__builtin_constant_p(q) ? FQSI_FIELD_FAMILY((uint32_t)(q)) : fqsi_any_field_family)
#define FQSI_ZMOD_FINDER(n) (__builtin_constant_p(n) ? FQSI_ZMOD_FAMILY((uint32_t)(n)) : fqsi_any_zmod_family)

#endif
