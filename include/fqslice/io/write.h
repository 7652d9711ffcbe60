// Writing a matrix in any format.
#ifndef FQSI_IO_WRITE_H
#define FQSI_IO_WRITE_H

#include "formats/alist.h"
#include "formats/gap.h"
#include "formats/matrix_market.h"
#include "formats/meataxe_binary.h"
#include "formats/meataxe_text.h"
#include "formats/native.h"
#include "formats/npy.h"
#include "formats/rows.h"
#include "formats/sms.h"

#if defined(__linux__)
#include <signal.h>
#include <time.h>
#endif

FQSI_CHECKED fqs_status fqsi_write_any(fqsi_writer *writer, fqs_format format) {
    switch (format) {
    case FQS_FORMAT_MEATAXE: return fqsi_write_meataxe_text(writer, true);
    case FQS_FORMAT_MEATAXE_TEXTUAL: return fqsi_write_meataxe_text(writer, false);
    case FQS_FORMAT_MEATAXE_BINARY: return fqsi_write_meataxe_binary(writer);
    case FQS_FORMAT_MATRIX_MARKET: return fqsi_write_matrix_market(writer);
    case FQS_FORMAT_SMS: return fqsi_write_sms(writer);
    case FQS_FORMAT_NPY: return fqsi_write_npy(writer);
    case FQS_FORMAT_ROWS: return fqsi_write_rows(writer, " ");
    case FQS_FORMAT_CSV: return fqsi_write_rows(writer, ",");
    case FQS_FORMAT_DIGITS: return fqsi_write_rows(writer, "");
    case FQS_FORMAT_TABLE: return fqsi_write_table(writer);
    case FQS_FORMAT_ALIST: return fqsi_write_alist(writer);
    case FQS_FORMAT_GAP: return fqsi_write_gap(writer);
    case FQS_FORMAT_NATIVE: return fqsi_write_native(writer);
    default: return FQS_ERR_ARGUMENT;
    }
}

// The supplier is NULL if M has its entries.
FQSI_CHECKED fqs_status fqsi_write_supplied(const fqs_output *out, const fqs_mat *m, const fqsi_supplier *supplier,
                                            fqs_format format) {
    if (!out || !out->write || !fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    fqsi_writer writer;
    fqsi_start_writer(&writer, out, m, supplier);
    const fqs_status status = fqsi_write_any(&writer, format);
    fqsi_release(writer.logs);
    FQSI_TRY(status);
    fqsi_flush(&writer);
    return writer.failed ? FQS_ERR_IO : FQS_OK;
}

/// fqs_write to any output.
/// Errors: those of fqs_write.
FQSI_CHECKED fqs_status fqs_write_to(const fqs_output *out, const fqs_mat *m, fqs_format format) {
    return fqsi_write_supplied(out, m, NULL, format);
}

FQSI_CHECKED fqs_status fqsi_write_and_flush(FILE *file, const fqs_mat *m, fqs_format format) {
    const fqs_output out = {fqsi_file_write, file};
    FQSI_TRY(fqs_write_to(&out, m, format));
    return fflush(file) == 0 ? FQS_OK : FQS_ERR_IO;
}

/// Writes m and flushes the stream. A closed pipe gives a status and no SIGPIPE on Linux, unless a strict -std=c11
/// hides the POSIX calls; elsewhere, ignore that signal to get the status.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_FORMAT or FQS_ERR_NO_MEMORY before anything is written; FQS_ERR_IO.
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
    if (status == FQS_ERR_IO && !sigismember(&before, SIGPIPE))
        (void)sigtimedwait(&broken_pipe, NULL, &at_once);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return status;
#else
    return fqsi_write_and_flush(out, m, format);
#endif
}

#endif
