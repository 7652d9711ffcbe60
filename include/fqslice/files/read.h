// Reading from a FILE or a path.
#ifndef FQSI_FILES_READ_H
#define FQSI_FILES_READ_H

#include "../io/read.h"
#include "stream.h"

/// fqs_read with options, which may be NULL.
/// Errors: those of fqs_read; FQS_ERR_TRAILING.
FQSI_CHECKED fqs_status fqs_read_with(fqs_mat *m, fqs_ring **ring, FILE *in, const fqs_read_options *options,
                                      fqs_read_error *error) {
    const uint64_t size = fqsi_file_bytes_left(in); // only once, since it takes several system calls
    const fqs_input input = fqsi_input_of(in, size);
    return fqsi_read_sized(m, ring, &input, size, NULL, options, error);
}

/// Initialises m from the next matrix in the stream, in any format, and leaves the stream after it. Open files in
/// binary mode. If *ring is NULL, it becomes the ring that the file names, for the caller to free; otherwise the file
/// must fit *ring. On failure `error`, which may be NULL, gets the line and the cause.
/// Errors: FQS_ERR_END_OF_INPUT if no matrix is left; FQS_ERR_SYNTAX, FQS_ERR_RANGE, FQS_ERR_AMBIGUOUS,
/// FQS_ERR_TOO_LARGE, FQS_ERR_NEED_RING, FQS_ERR_RING_MISMATCH, FQS_ERR_IO, and those of fqs_ring_gf_modulus.
FQSI_CHECKED fqs_status fqs_read(fqs_mat *m, fqs_ring **ring, FILE *in, fqs_read_error *error) {
    return fqs_read_with(m, ring, in, NULL, error);
}

/// fqs_read_with for a file that holds one matrix and nothing else. To take one of several, set the option `matrix`.
/// Errors: those of fqs_read_with.
FQSI_CHECKED fqs_status fqs_read_path(fqs_mat *m, fqs_ring **ring, const char *path, const fqs_read_options *options,
                                      fqs_read_error *error) {
    FILE *const in = path ? fopen(path, "rb") : NULL;
    if (!in)
        return fqsi_give_cause(error, path ? FQS_ERR_IO : FQS_ERR_ARGUMENT);
    fqs_read_options own = fqsi_options_or_defaults(options);
    own.whole = true;
    const fqs_status status = fqs_read_with(m, ring, in, &own, error);
    (void)fclose(in);
    return status;
}

#endif
