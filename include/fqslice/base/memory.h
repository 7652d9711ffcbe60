// Allocation.
#ifndef FQSI_BASE_MEMORY_H
#define FQSI_BASE_MEMORY_H

#include "sizes.h"
#include "status.h"

#include <stdlib.h>
#if defined(__linux__)
#include <sys/mman.h>
#endif

/// A user's allocator. `allocate` returns NULL on failure, and needs no particular alignment.
typedef struct fqs_allocator {
    void *(*allocate)(void *context, size_t bytes);
    void (*release)(void *context, void *memory);
    void *context;
} fqs_allocator;

// Sits in front of every allocation, so that memory can outlive its ring, or a change of the ring's allocator.
typedef struct fqsi_receipt {
    void *memory;
    void (*release)(void *context, void *memory); // NULL for free()
    void *context;
    struct fqsi_receipt *older; // these two are for a call that owns the memory as a temporary
    size_t number;
} fqsi_receipt;

static inline fqsi_receipt *fqsi_receipt_of(void *start) {
    return (fqsi_receipt *)start - 1;
}

enum { FQSI_CACHE_LINE = 64, FQSI_HUGE_PAGE = 1 << 21 };

// Huge pages save page faults and TLB misses. Under a strict -std=c11, libc hides the call and we go without.
static inline void fqsi_advise_huge_pages(unsigned char *memory, size_t bytes) {
#if defined(MADV_HUGEPAGE)
    const size_t skip = (size_t)(0 - (uintptr_t)memory) % FQSI_HUGE_PAGE;
    if (bytes >= skip + FQSI_HUGE_PAGE)
        (void)madvise(memory + skip, (bytes - skip) / FQSI_HUGE_PAGE * FQSI_HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)memory, (void)bytes;
#endif
}

// Memory aligned to a cache line, or NULL. An allocator without functions stands for libc's.
static inline void *fqsi_allocate(const fqs_allocator *allocator, size_t bytes, bool zeroed) {
    const size_t total = fqsi_size_add(bytes, sizeof(fqsi_receipt) + FQSI_CACHE_LINE);
    if (total > (size_t)PTRDIFF_MAX)
        return NULL;
    // calloc gets large blocks as untouched pages of zeros, but in glibc it misses the cache of small ones.
    const bool by_calloc = zeroed && !allocator->allocate && total > 1024;
    unsigned char *const memory = (unsigned char *)(allocator->allocate ? allocator->allocate(allocator->context, total)
                                                    : by_calloc         ? calloc(total, 1)
                                                                        : malloc(total));
    if (!memory)
        return NULL;
    if (!allocator->allocate)
        fqsi_advise_huge_pages(memory, total);
    unsigned char *start = memory + sizeof(fqsi_receipt);
    start += (size_t)(0 - (uintptr_t)start) % FQSI_CACHE_LINE;
    *fqsi_receipt_of(start) = FQSI_MAKE(fqsi_receipt, memory, allocator->release, allocator->context, NULL, 0);
    return zeroed && !by_calloc ? memset(start, 0, bytes) : start;
}

static inline fqs_status fqsi_allocated(const void *memory) {
    return memory ? FQS_OK : FQS_ERR_NO_MEMORY;
}

static inline void fqsi_release(void *start) {
    if (!start)
        return;
    const fqsi_receipt receipt = *fqsi_receipt_of(start);
    if (receipt.release)
        receipt.release(receipt.context, receipt.memory);
    else
        free(receipt.memory);
}

#endif
