// Making rings. Only these functions name the kernels, so only a file that calls them compiles any.
#ifndef FQSI_SETUP_CREATE_H
#define FQSI_SETUP_CREATE_H

#include "../tiers/tiers.h"
#include "../ring/settings.h"

// Defined in solve/algorithms.h.
static inline void fqsi_install_algorithms(fqs_ring *ring);

// The algebra must be a field with this row of the tables, or else Z/2^k with no row.
FQSI_CHECKED fqs_status fqsi_ring_create(fqs_ring **result, const fqsi_algebra *algebra, const fqsi_field_row *field) {
#define FQSI_ROW(name, rank, needs, built, tier) tier,
    static const fqsi_tier *(*const tiers[FQS_ISA_COUNT])(void) = {FQSI_ISA_TABLE(FQSI_ROW)};
#undef FQSI_ROW
    if (!fqsi_tier_scalar()->ring_kernels(algebra->radix))
        return FQS_ERR_UNSUPPORTED_RING;
    const unsigned features = fqsi_cpu_features();
    fqs_isa isa = FQS_ISA_SCALAR;
    FQSI_TRY(fqsi_best_isa(&isa, features, getenv("FQS_ISA")));
    const fqs_allocator libc = {NULL, NULL, NULL};
    fqs_ring *const ring = (fqs_ring *)fqsi_allocate(&libc, sizeof *ring, true);
    if (!ring)
        return FQS_ERR_NO_MEMORY;

    ring->algebra = *algebra;
    ring->generator = field ? fqsi_least_primitive(algebra) : 0;
    ring->conway = algebra->degree == 1 || algebra->modulus == field->conway;
    if (algebra->degree > 1)
        fqsi_scheme_init(&ring->scheme, algebra, field);
    for (int i = 0; i < FQS_ISA_COUNT; i++)
        ring->tiers[i] = tiers[i] && fqsi_isa_runs_with((fqs_isa)i, features) ? tiers[i]() : NULL;
    ring->m4rm = fqsi_m4rm;
    ring->thin_kernels[0] = fqsi_row_sums();
    ring->thin_kernels[1] = fqsi_row_dots();
    ring->threads = 1;
    fqsi_install_algorithms(ring);
    fqsi_ring_bind(ring, isa);
    *result = ring;
    return FQS_OK;
}

/// Makes the field of this order with a modulus of the caller's, primitive or not. That is a monic polynomial of the
/// field's degree, given as the number whose digits in base p are its coefficients: AES has 0x11b.
/// Errors: those of fqs_ring_gf, FQS_ERR_RANGE for a modulus of another degree or not monic, FQS_ERR_REDUCIBLE.
FQSI_CHECKED fqs_status fqs_ring_gf_modulus(fqs_ring **ring, uint32_t order, uint32_t modulus) {
    const fqsi_field_row *const field = fqsi_field_row_of(order);
    if (!ring)
        return FQS_ERR_ARGUMENT;
    if (!field)
        return FQS_ERR_UNSUPPORTED_RING;
    if (modulus / order != 1)
        return FQS_ERR_RANGE;
    const fqsi_algebra algebra = {order, field->prime, field->degree, field->degree > 1 ? modulus - order : 0};
    return fqsi_modulus_is_irreducible(&algebra) ? fqsi_ring_create(ring, &algebra, field) : FQS_ERR_REDUCIBLE;
}

/// Makes GF(order) with its Conway polynomial, for any power of 2, 3, 5, 7, 31 or 127 up to 65536. The ring starts
/// with one thread and the best instruction set, which the environment variable FQS_ISA may cap.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_UNSUPPORTED_RING, FQS_ERR_ISA_NAME, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_ring_gf(fqs_ring **ring, uint32_t order) {
    const fqsi_field_row *const field = fqsi_field_row_of(order);
    return fqs_ring_gf_modulus(ring, order, field ? order + field->conway : 0);
}

/// Makes the integers modulo 2^k, for k from 1 to 8, or modulo a prime that fqs_ring_gf accepts.
/// Errors: those of fqs_ring_gf.
FQSI_CHECKED fqs_status fqs_ring_zmod(fqs_ring **ring, uint32_t modulus) {
    const fqsi_field_row *const field = fqsi_field_row_of(modulus);
    const fqsi_algebra algebra = {modulus, modulus, 1, 0};
    return ring ? fqsi_ring_create(ring, &algebra, field && field->degree == 1 ? field : NULL) : FQS_ERR_ARGUMENT;
}

/// Frees a ring, or does nothing for NULL. Its matrices may still be cleared afterwards, but not otherwise used.
static inline void fqs_ring_free(fqs_ring *ring) {
    fqsi_release(ring);
}

#endif
