// Where bytes come from and where they go: the caller's functions, or a FILE.
#ifndef FQSI_IO_STREAMS_H
#define FQSI_IO_STREAMS_H

#include "../base/compiler.h"

#include <stdio.h>
#if defined(_WIN32)
#include <sys/stat.h>
#endif

/// Bytes to read. The functions are called on the reading thread, and one that fails ends the read with FQS_ERR_IO.
/// `unread` may be called several times, and each call's bytes go in front of the earlier ones. From UTF-16 text,
/// it gets U+00FF in place of each later character.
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

#if defined(_WIN32)

// Windows lets a pipe seem to seek, and its `long` has 32 bits.
static inline int64_t fqsi_file_position(FILE *file) {
    struct _stat64 about;
    return _fstat64(_fileno(file), &about) == 0 && (about.st_mode & _S_IFMT) == _S_IFREG ? _ftelli64(file) : -1;
}

static inline bool fqsi_file_seek(FILE *file, int64_t offset, int whence) {
    return _fseeki64(file, offset, whence) == 0;
}

#else

// Negative if the file cannot seek.
static inline int64_t fqsi_file_position(FILE *file) {
    return ftell(file);
}

static inline bool fqsi_file_seek(FILE *file, int64_t offset, int whence) {
    return fseek(file, (long)offset, whence) == 0;
}

#endif

static inline size_t fqsi_file_read(void *context, void *bytes, size_t most) {
    FILE *const file = (FILE *)context;
    const size_t count = fread(bytes, 1, most, file);
    return ferror(file) ? SIZE_MAX : count;
}

static inline uint64_t fqsi_file_bytes_left(void *context) {
    FILE *const file = (FILE *)context;
    const int64_t here = file ? fqsi_file_position(file) : -1;
    if (here < 0 || !fqsi_file_seek(file, 0, SEEK_END))
        return 0;
    const int64_t end = fqsi_file_position(file);
    return fqsi_file_seek(file, here, SEEK_SET) && end > here ? (uint64_t)(end - here) : 0;
}

static inline bool fqsi_file_unread(void *file, const void *bytes, size_t count) {
    (void)bytes;
    return fqsi_file_seek((FILE *)file, -(int64_t)count, SEEK_CUR);
}

static inline bool fqsi_pipe_unread(void *pipe, const void *bytes, size_t count) {
    while (count > 0 && ungetc(((const unsigned char *)bytes)[count - 1], (FILE *)pipe) != EOF)
        count--;
    return count == 0;
}

static inline bool fqsi_file_write(void *file, const void *bytes, size_t count) {
    return fwrite(bytes, 1, count, (FILE *)file) == count;
}

// A file that shows no bytes left is taken for a pipe.
static inline fqs_input fqsi_input_of(FILE *file, uint64_t bytes_left) {
    const fqs_input seeking = {fqsi_file_read, fqsi_file_unread, fqsi_file_bytes_left, false, file};
    const fqs_input piped = {file ? fqsi_file_read : NULL, fqsi_pipe_unread, NULL, true, file};
    return bytes_left > 0 ? seeking : piped;
}

/// The input that fqs_read takes from an open file or pipe. It serves for any number of reads. For NULL, reading from
/// it gives FQS_ERR_ARGUMENT.
static inline fqs_input fqs_file_input(FILE *file) {
    return fqsi_input_of(file, fqsi_file_bytes_left(file));
}

#endif
