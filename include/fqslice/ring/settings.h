// A ring's settings. An operation uses those of its output's ring.
#ifndef FQSI_RING_SETTINGS_H
#define FQSI_RING_SETTINGS_H

#include "../tiers/costs.h"
#include "choice.h"

// What the kernels need to know of the arithmetic.
static inline void fqsi_describe_algebra(fqsi_base *base, const fqsi_algebra *k) {
    const uint32_t p = k->radix, two_to_16 = 65536 % p;
    base->order = p;
    base->planes = fqsi_bit_length(p - 1);
    base->two_to_32 = (uint16_t)(two_to_16 * two_to_16 % p);
    uint32_t inverse = p; // right in three bits, and each of Newton's steps doubles them
    for (int step = 0; step < 3; step++)
        inverse *= 2 - p * inverse;
    base->order_inverse = (uint16_t)inverse;
    base->whole.degree = k->degree;
    base->whole.top_power = fqsi_negative(k, k->modulus);
    for (uint32_t i = 0, rest = base->whole.top_power; i < k->degree; i++, rest /= p)
        base->whole.reduction[i] = (uint16_t)(rest % p * two_to_16 % p);
}

static inline void fqsi_forget_plans(fqs_ring *ring) {
    if (ring->small_plans)
        memset(ring->small_plans, 0, FQSI_SMALL_PLANS * sizeof *ring->small_plans);
}

// Chooses the kernels.
static inline void fqsi_ring_bind(fqs_ring *ring, fqs_isa isa) {
    fqsi_base *const base = &ring->base;
    fqsi_kernel_set set = {base->features, NULL, NULL, NULL, NULL, NULL, NULL, {NULL}};
    ring->family->on[FQS_ISA_SCALAR](&set);
    base->narrow = set.rows();
    ring->family->on[isa](&set);
    ring->isa = isa;
    base->basics = set.basics();
    base->convert = *set.convert();
    base->wide = set.rows();
    base->unpacked = set.unpacked ? set.unpacked() : NULL;
    base->bytes = set.bytes && base->byte_tables ? set.bytes() : NULL;
    base->window = set.window;
    base->unit_sign = base->wide->unit_sign;
    base->weights = fqsi_weights(base->unit_sign);
    fqsi_describe_algebra(base, &ring->algebra);
    ring->planes = base->planes * ring->algebra.degree;

    const fqsi_cost_row *const costs = fqsi_costs_on(isa);
    base->kernel_count = 0;
    for (int whole = 0; whole < 2; whole++) {
        base->base_kernels = base->kernel_count;
        for (size_t i = 0; i < FQSI_MAX_KERNELS; i++) {
            const fqsi_kernel *const kernel = set.products[i] ? set.products[i]() : NULL;
            if (kernel && kernel->whole == whole && (!kernel->prepare || kernel->prepare(base))) {
                base->kernels[base->kernel_count] = fqsi_with_defaults(*kernel);
                base->kernels[base->kernel_count++].cycles = fqsi_cycles_of(costs, i, kernel->needs);
            }
        }
    }
    base->scheme_cycles = fqsi_cycles_of(costs, FQSI_SCHEME, 0);
    fqsi_forget_plans(ring);
}

/// Picks an instruction set, whatever FQS_ISA says. Results are the same bits on all of them.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_ISA_UNAVAILABLE.
FQSI_CHECKED fqs_status fqs_ring_set_isa(fqs_ring *ring, fqs_isa isa) {
    if (!ring)
        return FQS_ERR_ARGUMENT;
    if ((unsigned)isa >= FQS_ISA_COUNT || !ring->family->on[isa] ||
        !fqsi_has_all(ring->base.features, fqsi_isa_row_of(isa)->needs))
        return FQS_ERR_ISA_UNAVAILABLE;
    fqsi_ring_bind(ring, isa);
    return FQS_OK;
}

/// Lets long calls use up to this many threads, from 1 to 4096, but no more than the CPUs that the calling thread may
/// run on now. Results are the same bits. They are POSIX or Windows threads, and the caller does the work of any that
/// cannot start. If the file that makes this call is compiled with OpenMP, they are OpenMP's.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NO_THREADS.
FQSI_CHECKED fqs_status fqs_ring_set_threads(fqs_ring *ring, unsigned threads) {
    const fqsi_runner runner = fqsi_runner_here(threads);
    if (!ring || threads == 0 || threads > 4096)
        return FQS_ERR_ARGUMENT;
    if (threads > 1 && !runner.run)
        return FQS_ERR_NO_THREADS;
    ring->runner = runner;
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
    fqsi_forget_plans(ring);
    return FQS_OK;
}

#endif
