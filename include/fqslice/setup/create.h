// Making rings. Only these functions name the kernels, so only a file that calls them compiles any.
#ifndef FQSI_SETUP_CREATE_H
#define FQSI_SETUP_CREATE_H

#include "../ring/byte_tables.h"
#include "../ring/settings.h"
#include "../solve/field/decompose.h"
#include "../solve/field/eliminator.h"
#include "../solve/field/inversion.h"
#include "../tiers/families.h"

// A ring's one allocation. The tables lie outside the ring, so that a call can copy that cheaply while threads use it.
typedef struct fqsi_ring_storage {
    fqs_ring ring;
    uint32_t small_plans[FQSI_SMALL_PLANS];
    uint32_t logs[FQSI_LOG_WORDS * 256];
    fqsi_byte_tables byte_tables;
} fqsi_ring_storage;

// The algebra must be this field, or else the integers modulo something that is not prime, with no field.
FQSI_CHECKED fqs_status fqsi_ring_create(fqs_ring **result, const fqsi_algebra *algebra, const fqsi_field *field,
                                         const fqsi_family *family) {
    static const fqsi_multiplier multiplier = {fqsi_run_product, fqsi_multiply_planned};
    static const fqsi_eliminator eliminator = {fqsi_eliminate_window, fqsi_solve_small, fqsi_run_inversion,
                                               fqsi_run_elimination};
    if (!family || (family->order ? family->order != algebra->radix : !field))
        return FQS_ERR_UNSUPPORTED_RING;
    const unsigned features = fqsi_cpu_features();
    fqs_isa isa = FQS_ISA_SCALAR;
    FQSI_TRY(fqsi_best_isa(&isa, features, getenv("FQS_ISA")));
    const fqs_allocator libc = {NULL, NULL, NULL};
    fqsi_ring_storage *const storage = (fqsi_ring_storage *)fqsi_allocate(&libc, sizeof *storage, true);
    FQSI_TRY(fqsi_allocated(storage));

    fqs_ring *const ring = &storage->ring;
    ring->small_plans = storage->small_plans;
    ring->algebra = *algebra;
    ring->generator = field ? fqsi_least_primitive(algebra) : 0;
    ring->conway = algebra->degree == 1 || algebra->modulus == field->conway;
    if (algebra->degree > 1)
        fqsi_scheme_init(&ring->scheme, algebra, field);
    if (field && algebra->order <= 256) {
        ring->small_field = fqsi_tabulate_logs(storage->logs, algebra, ring->generator);
        fqsi_tabulate_bytes(ring, &storage->byte_tables);
    }
    ring->base.features = features;
    ring->family = family;
    ring->multiplier = &multiplier;
    ring->eliminator = &eliminator;
    ring->threads = 1;
    fqsi_ring_bind(ring, isa);
    *result = ring;
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_ring_gf_modulus(fqs_ring **ring, uint32_t order, uint32_t modulus,
                                             fqsi_family_finder find) {
    const fqsi_field field = fqsi_field_of(order);
    if (!ring)
        return FQS_ERR_ARGUMENT;
    if (!field.order)
        return FQS_ERR_UNSUPPORTED_RING;
    if (modulus / order != 1)
        return FQS_ERR_RANGE;
    const fqsi_algebra algebra = {order, field.prime, field.degree, field.degree > 1 ? modulus - order : 0};
    return algebra.modulus == field.conway || fqsi_modulus_is_irreducible(&algebra)
               ? fqsi_ring_create(ring, &algebra, &field, find(order))
               : FQS_ERR_REDUCIBLE;
}

FQSI_CHECKED fqs_status fqsi_ring_gf(fqs_ring **ring, uint32_t order, fqsi_family_finder find) {
    return fqsi_ring_gf_modulus(ring, order, order + fqsi_field_of(order).conway, find);
}

FQSI_CHECKED fqs_status fqsi_ring_zmod(fqs_ring **ring, uint32_t modulus, fqsi_family_finder find) {
    const fqsi_field field = fqsi_field_of(modulus);
    const fqsi_algebra algebra = {modulus, modulus, 1, 0};
    return ring ? fqsi_ring_create(ring, &algebra, field.degree == 1 ? &field : NULL, find(modulus)) : FQS_ERR_ARGUMENT;
}

/// Makes GF(order) with its Conway polynomial, for any prime power up to 65536. The ring starts
/// with one thread and the best instruction set, which the environment variable FQS_ISA may cap. If the order is a
/// constant, the file compiles the kernels of that characteristic alone; so it does with the next two functions.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_UNSUPPORTED_RING, FQS_ERR_ISA_NAME, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_ring_gf(fqs_ring **ring, uint32_t order) {
    return fqsi_ring_gf(ring, order, fqsi_any_field_family);
}

/// Makes the field of this order with a modulus of the caller's, primitive or not. That is a monic polynomial of the
/// field's degree, given as the number whose digits in base p are its coefficients: AES has 0x11b.
/// Errors: those of fqs_ring_gf, FQS_ERR_RANGE for a modulus of another degree or not monic, FQS_ERR_REDUCIBLE.
FQSI_CHECKED fqs_status fqs_ring_gf_modulus(fqs_ring **ring, uint32_t order, uint32_t modulus) {
    return fqsi_ring_gf_modulus(ring, order, modulus, fqsi_any_field_family);
}

/// Makes the integers modulo 2^k, for k from 1 to 8, or modulo a prime below 65536.
/// Errors: those of fqs_ring_gf.
FQSI_CHECKED fqs_status fqs_ring_zmod(fqs_ring **ring, uint32_t modulus) {
    return fqsi_ring_zmod(ring, modulus, fqsi_any_zmod_family);
}

// Direct calls go through these, as libc's may. An inline function would not do: GCC spends a fifth of its time on
// kernels before it finds them unused. The last argument may hold a C++ template's commas.
#if !defined(fqs_ring_gf) // the shared library's source has its own macros of these names
#define fqs_ring_gf(ring, ...) fqsi_ring_gf(ring, __VA_ARGS__, FQSI_FIELD_FINDER((__VA_ARGS__)))
#define fqs_ring_gf_modulus(ring, order, ...) fqsi_ring_gf_modulus(ring, order, __VA_ARGS__, FQSI_FIELD_FINDER(order))
#define fqs_ring_zmod(ring, ...) fqsi_ring_zmod(ring, __VA_ARGS__, FQSI_ZMOD_FINDER((__VA_ARGS__)))
#endif

// A modulus of 0 is the Conway polynomial.
FQSI_CHECKED fqs_status fqsi_make_named_ring(fqs_ring **ring, uint64_t order, bool field, uint32_t modulus) {
    const uint32_t q = order <= UINT32_MAX ? (uint32_t)order : 0;
    return !field ? fqs_ring_zmod(ring, q) : modulus ? fqs_ring_gf_modulus(ring, q, modulus) : fqs_ring_gf(ring, q);
}

/// Frees a ring, or does nothing for NULL. Its matrices may still be cleared afterwards, but not otherwise used.
static inline void fqs_ring_free(fqs_ring *ring) {
    fqsi_release(ring);
}

#endif
