// Saving a matrix so that a failure never leaves a partial file in the place of a whole one.
#ifndef TOOLS_FQS_SERIAL_SAVE_H
#define TOOLS_FQS_SERIAL_SAVE_H

#include "../errors.h"

#include <errno.h>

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

static void save(const char *path, const fqs_mat *m, fqs_format format) {
    const fqs_status status = strcmp(path, "-") == 0 ? fqs_write(stdout, m, format)
                              : is_special(path)     ? write_and_close(fopen(path, "wb"), m, format, false)
                                                     : replace_file(path, m, format);
    if (status != FQS_OK)
        stop_at(path, 0, status == FQS_ERR_IO ? strerror(errno) : fqs_status_string(status), status);
}

#endif
