// The memory in which products pack their operands.
#ifndef FQSI_BASE_WORKSPACE_H
#define FQSI_BASE_WORKSPACE_H

#include "memory.h"

/// Memory that products can reuse, which spares each the allocation and its page faults. It grows as needed.
/// The members are private. One thread at a time may use it, with any rings.
typedef struct fqs_workspace {
    void *memory;
    size_t bytes;
} fqs_workspace;

/// Makes an empty workspace. A struct of all zeros is one too.
static inline void fqs_workspace_init(fqs_workspace *workspace) {
    if (workspace)
        memset(workspace, 0, sizeof *workspace);
}

/// Frees a workspace's memory, and leaves it empty. Harmless on NULL.
static inline void fqs_workspace_clear(fqs_workspace *workspace) {
    if (workspace)
        fqsi_release(workspace->memory);
    fqs_workspace_init(workspace);
}

FQSI_CHECKED fqs_status fqsi_workspace_reserve(fqs_workspace *workspace, const fqs_allocator *allocator, size_t bytes) {
    if (bytes <= workspace->bytes)
        return FQS_OK;
    fqs_workspace_clear(workspace);
    workspace->memory = fqsi_allocate(allocator, bytes, false);
    workspace->bytes = workspace->memory ? bytes : 0;
    return fqsi_allocated(workspace->memory);
}

#endif
