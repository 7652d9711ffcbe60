// A FILE as the source or the place of the bytes that io/ reads and writes.
#ifndef FQSI_FILES_STREAM_H
#define FQSI_FILES_STREAM_H

#include "../io/format.h"
#include "../io/streams.h"

#include <errno.h>
#include <stdio.h>
#if defined(_WIN32)
#include <sys/stat.h>
#endif

// `error` may be NULL.
static inline fqs_status fqsi_fail_with(fqs_read_error *error, fqs_status status, const char *cause) {
    if (error) {
        error->line = 0;
        (void)snprintf(error->message, sizeof error->message, "%s", cause);
    }
    return status;
}

// Passes on the status. If that is a failure it gives the cause, which for FQS_ERR_IO is in errno.
static inline fqs_status fqsi_give_cause(fqs_read_error *error, fqs_status status) {
    return status == FQS_OK
               ? FQS_OK
               : fqsi_fail_with(error, status, status == FQS_ERR_IO ? strerror(errno) : fqs_status_string(status));
}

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
