// The ring object, and what can be asked of it.
#ifndef FQSI_RING_RING_H
#define FQSI_RING_RING_H

#include "../base/memory.h"
#include "../base/parallel.h"
#include "../kernels/rows/dispatch.h"
#include "logarithms.h"
#include "scheme.h"

/// Told now and then how far a long call has got, from 0 to 1, on the thread that made the call. Returns true to go on,
/// or false to cancel. Calls that pass once over a matrix, such as fqs_add, report only if it takes more than 16 MiB.
typedef bool (*fqs_progress_callback)(void *context, double fraction);

// The two largest algorithms. A ring only carries these handles, and the folders that use them say what they hold.
typedef struct fqsi_multiplier fqsi_multiplier;
typedef struct fqsi_eliminator fqsi_eliminator;

enum { FQSI_SMALL_PLANS = 4096 };

/// A ring of coefficients, with the settings for computing over it. Opaque.
/// Threads may share a ring, as long as none changes its settings meanwhile.
typedef struct fqs_ring fqs_ring;

struct fqs_ring {
    fqsi_base base;
    fqsi_algebra algebra;
    unsigned planes;
    uint32_t generator;
    fqsi_scheme scheme;
    bool conway, inferred;
    fqsi_log_tables small_field; // to the base of the generator, if the ring is a field of up to 256 elements
    uint32_t *small_plans;       // the table of multiply/small.h; NULL in a ring that lives for only one call
    // Pointers, so that a file which only uses the ring compiles neither the kernels nor the two largest algorithms.
    const fqsi_family *family;
    const fqsi_multiplier *multiplier;
    const fqsi_eliminator *eliminator;
    size_t strassen_cutoff; // 0 for each kernel's own
    fqs_isa isa;
    unsigned threads;
    fqsi_runner runner;
    fqs_allocator allocator;
    fqs_progress_callback progress;
    void *progress_context;
};

static inline uint32_t fqsi_ring_reciprocal(const fqs_ring *ring, uint32_t unit) {
    const fqsi_log_tables *const field = &ring->small_field;
    return field->logs ? field->powers[ring->algebra.order - 1 - field->logs[unit]]
                       : fqsi_reciprocal(&ring->algebra, unit);
}

// Tables to the base z, or in a prime field to that of the generator, for the caller to release.
FQSI_CHECKED fqs_status fqsi_new_log_tables(fqsi_log_tables *tables, const fqs_ring *ring) {
    const fqsi_algebra *const k = &ring->algebra;
    uint32_t *const memory =
        (uint32_t *)fqsi_allocate(&ring->allocator, FQSI_LOG_WORDS * sizeof *memory * k->order, true);
    if (memory)
        *tables = fqsi_tabulate_logs(memory, k, k->degree > 1 ? k->radix : ring->generator);
    return fqsi_allocated(memory);
}

/// The number of elements; 0 for NULL.
static inline uint32_t fqs_ring_order(const fqs_ring *ring) {
    return ring ? ring->algebra.order : 0;
}

/// p for GF(p^n), and 2^k for Z/2^k; 0 for NULL.
static inline uint32_t fqs_ring_characteristic(const fqs_ring *ring) {
    return ring ? ring->algebra.radix : 0;
}

/// n for GF(p^n), and 1 for Z/2^k; 0 for NULL.
static inline unsigned fqs_ring_degree(const fqs_ring *ring) {
    return ring ? ring->algebra.degree : 0;
}

/// The number of bit planes in a matrix over the ring; 0 for NULL.
static inline unsigned fqs_ring_planes(const fqs_ring *ring) {
    return ring ? ring->planes : 0;
}

/// False for Z/2^k with k > 1, and for NULL.
static inline bool fqs_ring_is_field(const fqs_ring *ring) {
    return ring && fqsi_is_field(&ring->algebra);
}

// MeatAxe and GAP know a field only by its order, and so only with its Conway polynomial.
static inline bool fqsi_is_standard_field(const fqs_ring *ring) {
    return fqs_ring_is_field(ring) && ring->conway;
}

/// The least element that generates a field's units. Under the Conway polynomial this is z, GAP's Z(q).
/// 0 if the ring is not a field.
static inline uint32_t fqs_ring_generator(const fqs_ring *ring) {
    return ring ? ring->generator : 0;
}

/// An extension field's modulus, as the number whose digits in base p are its coefficients: x^2 + x + 1 is 7.
/// 0 for a ring of degree 1.
static inline uint32_t fqs_ring_modulus(const fqs_ring *ring) {
    return fqs_ring_degree(ring) > 1 ? ring->algebra.order + ring->algebra.modulus : 0;
}

/// Whether a read made this field only because it is the least that holds the entries of a GAP matrix, which may belong
/// over a larger one. A file that names no ring is read over such a field only if it has no entry that a larger field
/// would give another meaning.
static inline bool fqs_ring_is_inferred(const fqs_ring *ring) {
    return ring && ring->inferred;
}

/// Whether two objects are the same ring, modulus included, so that their matrices mix. Settings play no part.
static inline bool fqs_ring_equal(const fqs_ring *a, const fqs_ring *b) {
    return a && b &&
           (a == b || (a->algebra.order == b->algebra.order && a->algebra.radix == b->algebra.radix &&
                       a->algebra.modulus == b->algebra.modulus));
}

/// The instruction set that the ring computes with; FQS_ISA_SCALAR for NULL.
static inline fqs_isa fqs_ring_isa(const fqs_ring *ring) {
    return ring ? ring->isa : FQS_ISA_SCALAR;
}

/// The number of threads that was set; 0 for NULL.
static inline unsigned fqs_ring_threads(const fqs_ring *ring) {
    return ring ? ring->threads : 0;
}

/// The most threads that one call uses; 0 for NULL. It is less than fqs_ring_threads if there were fewer CPUs to run on
/// when that was set, as in a process that an MPI launcher has bound to one core.
static inline unsigned fqs_ring_usable_threads(const fqs_ring *ring) {
    return ring ? (unsigned)fqsi_max(ring->runner.seats, 1) : 0;
}

#endif
