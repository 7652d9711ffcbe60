// A ring's settings. An operation uses those of its output's ring.
#ifndef FQSI_RING_SETTINGS_H
#define FQSI_RING_SETTINGS_H

#include "ring.h"

static inline void fqsi_tabulate_multipliers(fqsi_whole_field *whole, const fqsi_algebra *k) {
    whole->degree = k->degree;
    for (uint32_t x = 1; x < k->order; x++) {
        uint64_t matrix = 0;
        for (uint32_t j = 0, column = x; j < k->degree; j++, column = fqsi_times_z(k, column))
            for (unsigned i = 0; i < k->degree; i++)
                matrix |= (uint64_t)((column >> i) & 1) << (8 * (7 - i) + j);
        whole->multipliers[x] = matrix;
    }
}

// Chooses the kernels. The order must be a base ring's.
static inline void fqsi_ring_bind(fqs_ring *ring, fqs_isa isa) {
    fqsi_base *const base = &ring->base;
    ring->isa = isa;
    base->tier = ring->tiers[isa];
    base->wide = base->tier->ring_kernels(ring->algebra.radix);
    base->narrow = ring->tiers[FQS_ISA_SCALAR]->ring_kernels(ring->algebra.radix);
    base->order = base->wide->order;
    base->planes = base->wide->planes;
    base->unit_sign = base->wide->unit_sign;
    for (unsigned d = 0; d < base->planes; d++)
        base->weights[d] = (uint8_t)(base->unit_sign ? 1 : 1U << d);
    ring->planes = base->planes * ring->algebra.degree;

    base->kernel_count = 0;
    base->kernels[base->kernel_count++] = ring->m4rm(base);
    for (size_t i = 0; i < FQSI_COUNT_OF(ring->thin_kernels); i++)
        base->kernels[base->kernel_count++] = *ring->thin_kernels[i];
    for (size_t i = 0; i < FQSI_COUNT_OF(base->tier->products) && base->tier->products[i]; i++) {
        const fqsi_kernel *const kernel = base->tier->products[i](base->order);
        if (kernel)
            base->kernels[base->kernel_count++] = *kernel;
        if (kernel && kernel->prepare)
            kernel->prepare(base);
    }
    const fqsi_kernel_getter whole = ring->algebra.degree > 1 ? base->tier->whole_product : NULL;
    base->whole.kernel = whole ? whole(ring->algebra.order) : NULL;
    if (base->whole.kernel)
        fqsi_tabulate_multipliers(&base->whole, &ring->algebra);
}

/// Picks an instruction set, whatever FQS_ISA says. Results are the same bits on all of them.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_ISA_UNAVAILABLE.
FQSI_CHECKED fqs_status fqs_ring_set_isa(fqs_ring *ring, fqs_isa isa) {
    if (!ring)
        return FQS_ERR_ARGUMENT;
    if ((unsigned)isa >= FQS_ISA_COUNT || !ring->tiers[isa])
        return FQS_ERR_ISA_UNAVAILABLE;
    fqsi_ring_bind(ring, isa);
    return FQS_OK;
}

#if defined(_OPENMP)
static inline void fqsi_openmp_for(unsigned parts, void (*work)(void *context, unsigned part), void *context) {
#pragma omp parallel for num_threads(parts) schedule(static, 1)
    for (unsigned part = 0; part < parts; part++)
        work(context, part);
}
#endif

/// Lets products and elimination use up to this many threads, from 1 to 4096. Results are the same bits.
/// More than one needs OpenMP in the file that makes this call, and in no other.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NO_THREADS.
FQSI_CHECKED fqs_status fqs_ring_set_threads(fqs_ring *ring, unsigned threads) {
    if (!ring || threads == 0 || threads > 4096)
        return FQS_ERR_ARGUMENT;
#if defined(_OPENMP)
    ring->parallel_for = fqsi_openmp_for;
#else
    if (threads > 1)
        return FQS_ERR_NO_THREADS;
#endif
    ring->threads = threads;
    return FQS_OK;
}

/// Sets where matrices and workspace get memory from now on; NULL restores libc. Memory always returns to the
/// allocator that it came from. The library allocates only on the thread that calls it.
/// Errors: FQS_ERR_ARGUMENT, also if either function is missing.
FQSI_CHECKED fqs_status fqs_ring_set_allocator(fqs_ring *ring, const fqs_allocator *allocator) {
    const fqs_allocator libc = {NULL, NULL, NULL};
    if (!ring || (allocator && (!allocator->allocate || !allocator->release)))
        return FQS_ERR_ARGUMENT;
    ring->allocator = allocator ? *allocator : libc;
    return FQS_OK;
}

/// Sets the progress callback, or removes it if NULL. A call that it cancels returns FQS_ERR_CANCELLED, and the
/// entries of that call's output are then unspecified.
/// Errors: FQS_ERR_ARGUMENT.
FQSI_CHECKED fqs_status fqs_ring_set_progress(fqs_ring *ring, fqs_progress_callback callback, void *context) {
    if (!ring)
        return FQS_ERR_ARGUMENT;
    ring->progress = callback;
    ring->progress_context = context;
    return FQS_OK;
}

/// Sets the size from which products take a level of Strassen-Winograd. Sizes that do not halve evenly wait until up to
/// twice that. SIZE_MAX turns it off, and 0 restores the measured defaults.
/// Errors: FQS_ERR_ARGUMENT.
FQSI_CHECKED fqs_status fqs_ring_set_strassen_cutoff(fqs_ring *ring, size_t cutoff) {
    if (!ring)
        return FQS_ERR_ARGUMENT;
    ring->strassen_cutoff = cutoff;
    return FQS_OK;
}

#endif
