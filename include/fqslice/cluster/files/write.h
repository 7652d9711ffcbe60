// Writing a distributed matrix. A file is written under another name, and takes the place of the old one at the end.
#ifndef FQSI_CLUSTER_FILES_WRITE_H
#define FQSI_CLUSTER_FILES_WRITE_H

#include "collecting.h"
#include "planes.h"

#include <errno.h>
#include <sys/stat.h>

static inline bool fqsi_put_in_file(void *file, const void *bytes, size_t count) {
    return fqsi_transfer_bytes((fqsi_shared_file *)file, FQSI_TO_FILE, (void *)bytes, count) == FQS_OK;
}

// The checksum of a native file's entries, and then its header, without which an unfinished file is no matrix.
FQSI_CHECKED fqs_status fqsi_frame_planes(fqsi_shared_file *file, const fqs_mpi_mat *m, uint64_t checksum) {
    const fqs_output out = {fqsi_put_in_file, file};
    const fqs_mat outline = fqsi_outline_of(m);
    fqsi_writer writer;
    fqsi_start_writer(&writer, &out, &outline, NULL);
    fqsi_put_little_endian(&writer, checksum, sizeof checksum);
    fqsi_flush(&writer);
    file->position = 0;
    fqsi_put_native_header(&writer);
    fqsi_flush(&writer);
    return writer.failed ? FQS_ERR_IO : FQS_OK;
}

// Collective: fills the file, which the caller closes. Only rank 0 may know of the last failures.
FQSI_CHECKED fqs_status fqsi_fill_file(fqsi_shared_file *file, fqsi_call *call, const fqs_mpi_mat *m,
                                       fqs_format format) {
    const bool leads = fqsi_own_rank(file->grid) == 0;
    if (format == FQS_FORMAT_NATIVE) {
        fqsi_planes_pass pass;
        FQSI_TRY(fqsi_pass_over_planes(&pass, call, file, m, FQSI_TO_FILE));
        return leads ? fqsi_frame_planes(file, m, pass.checksum) : FQS_OK;
    }
    const fqs_output out = {fqsi_put_in_file, file};
    FQSI_TRY(fqsi_mpi_agree(file->grid->all, leads ? fqsi_open_file(file, MPI_MODE_WRONLY) : FQS_OK, NULL));
    return fqsi_write_collected(&out, call, m, format, file->grid);
}

// The file that is being written, beside the one that it is to replace.
typedef struct fqsi_draft {
    fqsi_shared_file file;
    const char *target;
    char *name;
    size_t name_bytes;
    unsigned number; // in the name
    bool created, replaces;
    struct stat old;
} fqsi_draft;

static inline void fqsi_name_draft(fqsi_draft *draft) {
    (void)snprintf(draft->name, draft->name_bytes, "%s.%u.part", draft->target, draft->number);
}

// Rank 0 creates an empty file with a name that is not taken, which only those may read who may read the old one.
FQSI_CHECKED fqs_status fqsi_create_draft(fqsi_draft *draft) {
    draft->replaces = stat(draft->target, &draft->old) == 0;
    if (draft->replaces && !S_ISREG(draft->old.st_mode))
        return fqsi_file_failed(&draft->file, "replace the file", "it is not a regular file");
    FILE *empty = NULL;
    do {
        draft->number++;
        fqsi_name_draft(draft);
        empty = fopen(draft->name, "wbx");
    } while (!empty && errno == EEXIST);
    draft->created = empty != NULL;
    if (!empty || fclose(empty) != 0)
        return fqsi_file_failed(&draft->file, "create the file", strerror(errno));
    if (draft->replaces)
        (void)chmod(draft->name, draft->old.st_mode | S_IRUSR | S_IWUSR);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_publish_draft(fqsi_draft *draft) {
    if (draft->replaces)
        (void)chmod(draft->name, draft->old.st_mode);
    return rename(draft->name, draft->target) == 0
               ? FQS_OK
               : fqsi_file_failed(&draft->file, "replace the file", strerror(errno));
}

// Collective: creates the draft, fills it, and puts it in the target's place. After a failure the caller removes it.
FQSI_CHECKED fqs_status fqsi_write_draft(fqsi_draft *draft, fqsi_call *call, const fqs_mpi_mat *m, fqs_format format) {
    const fqs_mpi_grid *const grid = draft->file.grid;
    const bool leads = fqsi_own_rank(grid) == 0;
    draft->name_bytes = strlen(draft->target) + 32;
    draft->file.path = draft->name = (char *)fqsi_temporary_array(call, draft->name_bytes, 1);
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_allocated(draft->name), NULL));
    FQSI_TRY(fqsi_mpi_agree(grid->all, leads ? fqsi_create_draft(draft) : FQS_OK, NULL));
    FQSI_TRY(fqsi_mpi_status(MPI_Bcast(&draft->number, 1, MPI_UNSIGNED, 0, grid->all)));
    fqsi_name_draft(draft);
    FQSI_TRY(fqsi_close_together(&draft->file, FQSI_TO_FILE, fqsi_fill_file(&draft->file, call, m, format)));
    FQSI_TRY(fqsi_finish_together(call, grid));
    return fqsi_mpi_agree(grid->all, leads ? fqsi_publish_draft(draft) : FQS_OK, NULL);
}

FQSI_CHECKED fqs_status fqsi_agree_to_write(const fqs_mpi_mat *m, fqs_format format, bool has_place,
                                            const fqs_mpi_grid *grid) {
    const fqs_mat outline = fqsi_outline_of(m);
    return fqsi_agree_on_matrix(has_place ? FQS_OK : FQS_ERR_ARGUMENT, &outline, (size_t)format, 0, grid);
}

/// fqs_write_to for a distributed matrix. Rank 0 collects a few rows at a time, and writes them to its output; the
/// other ranks ignore `out`.
/// Errors: those of fqs_write; FQS_ERR_RING_MISMATCH, or FQS_ERR_SHAPE if the ranks differ on the shape or the format;
/// FQS_ERR_CANCELLED, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_write_to(const fqs_output *out, const fqs_mpi_mat *m, fqs_format format,
                                         const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_is_grid(grid) ? fqsi_agree_to_write(m, format, true, grid) : FQS_ERR_ARGUMENT);
    FQSI_CALL call = fqsi_call_on(m->local.ring);
    FQSI_TRY(fqsi_write_collected(out, &call, m, format, grid));
    return fqsi_finish_together(&call, grid);
}

/// The same for a regular file. In the native format every rank writes its own share, so `path` must lead all of them
/// to the same place. What was there, a symbolic link too, is replaced only once the new file is whole. On failure
/// `error`, which may be NULL, gets the cause on every rank.
/// Errors: those of fqs_mpi_write_to.
FQSI_CHECKED fqs_status fqs_mpi_write(const char *path, const fqs_mpi_mat *m, fqs_format format, fqs_read_error *error,
                                      const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    fqsi_draft draft;
    memset(&draft, 0, sizeof draft);
    draft.file = fqsi_unopened_file(NULL, grid);
    draft.target = path;
    FQSI_TRY(fqsi_share_cause(error, fqsi_agree_to_write(m, format, path != NULL, grid), &draft.file.why, grid));
    FQSI_CALL call = fqsi_call_on(m->local.ring);
    const fqs_status status = fqsi_write_draft(&draft, &call, m, format);
    if (status != FQS_OK && draft.created)
        (void)remove(draft.name);
    return fqsi_share_cause(error, status, &draft.file.why, grid);
}

#endif
