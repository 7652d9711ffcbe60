// Saving a matrix so that a failure never leaves a partial file in the place of a whole one.
#ifndef TOOLS_FQS_SAVE_H
#define TOOLS_FQS_SAVE_H

#include "options.h"

#include <errno.h>

static inline bool suits_meataxe(const fqs_ring *ring) {
    fqs_ring *standard = NULL;
    const bool suits = fqs_ring_gf(&standard, fqs_ring_order(ring)) == FQS_OK && fqs_ring_equal(ring, standard);
    fqs_ring_free(standard);
    return suits;
}

// The format of -t, or else of the extension. Stops rather than write under the extension of another format.
static inline fqs_format output_format(const settings *s, const fqs_ring *ring) {
    const fqs_format implied = fqs_format_of_path(s->output);
    if (s->format && implied && implied != s->format)
        fprintf(stderr, "%s: note: -t asks for %s, which is not what the extension says\n", s->output,
                fqs_format_name(s->format));
    if (!s->format && implied == FQS_FORMAT_COUNT)
        stop(EXIT_FAILURE,
             "%s has the extension of a format that is not written: use csv, npy or another that --help lists",
             s->output);
    return s->format             ? s->format
           : implied             ? implied
           : suits_meataxe(ring) ? FQS_FORMAT_MEATAXE
                                 : FQS_FORMAT_MATRIX_MARKET;
}

static inline fqs_status write_and_close(FILE *out, const fqs_mat *m, fqs_format format, bool sync) {
    if (!out)
        return FQS_ERR_IO;
    fqs_status status = fqs_write(out, m, format);
    if (status == FQS_OK && sync && !reaches_disk(out))
        status = FQS_ERR_IO;
    return fclose(out) != 0 && status == FQS_OK ? FQS_ERR_IO : status;
}

// Writes beside the target, and renames at the end.
static inline fqs_status replace_file(const char *path, const fqs_mat *m, fqs_format format) {
    char resolved[PATH_MAX], temporary[PATH_MAX + 8];
    const char *const target = follow_links(path, resolved); // so that a link stays a link
    snprintf(temporary, sizeof temporary, "%s.XXXXXX", target);
    FILE *const file = create_unique(temporary, target);
    if (!file)
        return FQS_ERR_IO;
    fqs_status status = write_and_close(file, m, format, true);
    if (status == FQS_OK && !rename_over(temporary, target))
        status = FQS_ERR_IO;
    if (status != FQS_OK)
        unlink(temporary);
    return status;
}

// Writes a file, or standard output for "-". Stops with "file: cause".
static inline void save(const char *path, const fqs_mat *m, fqs_format format) {
    const fqs_status status = strcmp(path, "-") == 0 ? fqs_write(stdout, m, format)
                              : is_special(path)     ? write_and_close(fopen(path, "wb"), m, format, false)
                                                     : replace_file(path, m, format);
    if (status == FQS_OK)
        return;
    fprintf(stderr, "%s: %s%s\n", path, status == FQS_ERR_IO ? strerror(errno) : fqs_status_string(status),
            remedy_for(status));
    exit(EXIT_FAILURE);
}

#endif
