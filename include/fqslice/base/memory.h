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
} fqsi_receipt;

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
    unsigned char *const memory = (unsigned char *)(allocator->allocate ? allocator->allocate(allocator->context, total)
                                                    : zeroed            ? calloc(total, 1)
                                                                        : malloc(total));
    if (!memory)
        return NULL;
    if (!allocator->allocate)
        fqsi_advise_huge_pages(memory, total);
    else if (zeroed)
        memset(memory, 0, total);
    const fqsi_receipt receipt = {memory, allocator->release, allocator->context};
    unsigned char *start = memory + sizeof receipt;
    start += (size_t)(0 - (uintptr_t)start) % FQSI_CACHE_LINE;
    memcpy(start - sizeof receipt, &receipt, sizeof receipt);
    return start;
}

static inline void fqsi_release(void *start) {
    if (!start)
        return;
    fqsi_receipt receipt;
    memcpy(&receipt, (unsigned char *)start - sizeof receipt, sizeof receipt);
    if (receipt.release)
        receipt.release(receipt.context, receipt.memory);
    else
        free(receipt.memory);
}

#endif
