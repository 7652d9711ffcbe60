// Where bytes come from and where they go: the caller's functions.
#ifndef FQSI_IO_STREAMS_H
#define FQSI_IO_STREAMS_H

#include "../base/compiler.h"

/// Bytes to read. The functions are called on the reading thread, and one that fails ends the read with FQS_ERR_IO.
/// `unread` may be called several times, and each call's bytes go in front of the earlier ones.
typedef struct fqs_input {
    size_t (*read)(void *context, void *bytes, size_t most); ///< Returns how many: 0 at the end, SIZE_MAX on failure.
    bool (*unread)(void *context, const void *bytes, size_t count); ///< Takes back what follows the matrix, or is NULL.
    uint64_t (*bytes_left)(void *context); ///< Spares copies of a growing matrix. May be NULL, or give 0 for unknown.
    bool sparing; ///< Ask for hardly more than the matrix, since `read` waits for all, or `unread` has little room.
    void *context;
} fqs_input;

// 0 if that is not known, or if there is no input.
static inline uint64_t fqsi_bytes_left(const fqs_input *in) {
    return in && in->bytes_left ? in->bytes_left(in->context) : 0;
}

/// A place to write. `write` returns whether it took all the bytes; if not, the call ends with FQS_ERR_IO. During a
/// long stretch of zeros in a sparse format, it is called with none now and then, so that it can cancel.
typedef struct fqs_output {
    bool (*write)(void *context, const void *bytes, size_t count);
    void *context;
} fqs_output;

#endif
