// Reading and writing whole matrices.
#ifndef TOOLS_FQS_SERIAL_FILES_H
#define TOOLS_FQS_SERIAL_FILES_H

#include "../input.h"
#include "../save.h"

static fqs_status read_from(matrix *m, fqs_ring **ring, input *in, const fqs_read_options *options) {
    const fqs_input source = bytes_of(in, options);
    return fqs_read_from(m, ring, &source, options, &in->error);
}

static fqs_status write_to(const fqs_output *out, const matrix *m, fqs_format format) {
    return fqs_write_to(out, m, format);
}

// Not fqs_write_path, which a signal cannot cancel.
static fqs_status write_file(const char *path, const matrix *m, fqs_format format, fqs_read_error *error) {
    fqs_draft *draft = NULL;
    fqs_status status = fqs_draft_new(&draft, path);
    status = status == FQS_OK ? write_stream(fqs_draft_stream(draft), m, format) : status;
    status = status == FQS_OK ? fqs_draft_commit(draft) : status;
    fqs_draft_free(draft);
    snprintf(error->message, sizeof error->message, "%s", cause_of(status));
    return status;
}

#endif
