// Writing to a FILE.
#ifndef FQSI_FILES_WRITE_H
#define FQSI_FILES_WRITE_H

#include "../io/write.h"
#include "stream.h"

#if defined(__linux__)
#include <signal.h>
#include <time.h>
#endif

FQSI_CHECKED fqs_status fqsi_write_and_flush(FILE *file, const fqs_mat *m, fqs_format format) {
    const fqs_output out = {fqsi_file_write, file};
    FQSI_TRY(fqs_write_to(&out, m, format));
    return fflush(file) == 0 ? FQS_OK : FQS_ERR_IO;
}

/// Writes m and flushes the stream. A closed pipe gives a status and no SIGPIPE on Linux, unless a strict -std=c11
/// hides the POSIX calls; elsewhere, ignore that signal to get the status.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_FORMAT or FQS_ERR_NO_MEMORY before anything is written; FQS_ERR_IO, with the
/// cause in errno.
FQSI_CHECKED fqs_status fqs_write(FILE *out, const fqs_mat *m, fqs_format format) {
    if (!out)
        return FQS_ERR_ARGUMENT;
#if defined(__linux__) && defined(SIGEV_SIGNAL) // every libc shows this and sigtimedwait together
    // On Linux the mask is this thread's alone. A signal that our own write raised is taken before unblocking.
    const struct timespec at_once = {0, 0};
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    sigprocmask(SIG_BLOCK, &broken_pipe, &before);
    const fqs_status status = fqsi_write_and_flush(out, m, format);
    const int cause = errno;
    if (status == FQS_ERR_IO && !sigismember(&before, SIGPIPE))
        (void)sigtimedwait(&broken_pipe, NULL, &at_once);
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return status;
#else
    return fqsi_write_and_flush(out, m, format);
#endif
}

#endif
