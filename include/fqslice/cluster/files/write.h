// Writing a distributed matrix. Rank 0 has the draft of a file, and the others may write their parts into it.
#ifndef FQSI_CLUSTER_FILES_WRITE_H
#define FQSI_CLUSTER_FILES_WRITE_H

#include "../../files/draft.h"
#include "collecting.h"
#include "planes.h"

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

typedef struct fqsi_shared_draft {
    fqs_draft *draft; // on the other ranks, only a name
    fqsi_shared_file file;
} fqsi_shared_draft;

// Records the cause of an FQS_ERR_IO from the draft, and passes on the status.
FQSI_CHECKED fqs_status fqsi_draft_status(fqsi_shared_draft *shared, const char *action, fqs_status status) {
    return status == FQS_ERR_IO ? fqsi_file_failed(&shared->file, action, strerror(errno)) : status;
}

static inline bool fqsi_put_in_draft(void *context, const void *bytes, size_t count) {
    fqsi_shared_draft *const shared = (fqsi_shared_draft *)context;
    const bool written = fqsi_file_write(shared->draft->stream, bytes, count);
    return fqsi_draft_status(shared, "write the file", written ? FQS_OK : FQS_ERR_IO) == FQS_OK;
}

// Another rank finds the draft from its own path, which may be another way to the same place.
FQSI_CHECKED fqs_status fqsi_find_draft(fqsi_shared_draft *shared, const char *path, unsigned number) {
    int descriptor = -1;
    shared->draft = (fqs_draft *)calloc(1, sizeof *shared->draft);
    FQSI_TRY(fqsi_allocated(shared->draft));
    if (!fqsi_find_target(shared->draft, path, &descriptor))
        return fqsi_draft_status(shared, "open the file", FQS_ERR_IO);
    shared->draft->number = number;
    fqsi_spell_draft_name(shared->draft);
    return FQS_OK;
}

// Collective: each rank writes its own rows of a native file. Only rank 0 may know of the last failures.
FQSI_CHECKED fqs_status fqsi_write_planes(fqsi_shared_draft *shared, fqsi_call *call, const fqs_mpi_mat *m) {
    fqsi_planes_pass pass;
    shared->file.path = shared->draft->name;
    FQSI_TRY(fqsi_pass_over_planes(&pass, call, &shared->file, m, FQSI_TO_FILE));
    return fqsi_own_rank(shared->file.grid) == 0 ? fqsi_frame_planes(&shared->file, m, pass.checksum) : FQS_OK;
}

// Collective: creates the draft, fills it, and commits it. The caller frees it.
FQSI_CHECKED fqs_status fqsi_write_draft(fqsi_shared_draft *shared, fqsi_call *call, const char *path,
                                         const fqs_mpi_mat *m, fqs_format format) {
    const fqs_mpi_grid *const grid = shared->file.grid;
    const bool leads = fqsi_own_rank(grid) == 0, native = format == FQS_FORMAT_NATIVE;
    const fqs_status created = leads ? fqsi_draft_new(&shared->draft, path, native) : FQS_OK;
    FQSI_TRY(fqsi_mpi_agree(grid->all, fqsi_draft_status(shared, "create the file", created), NULL));
    // The number in the draft's name, or 0 if all its bytes must pass through rank 0 in any case.
    unsigned number = leads && native && shared->draft->way == FQSI_BY_RENAMING ? shared->draft->number : 0;
    FQSI_TRY(fqsi_mpi_status(MPI_Bcast(&number, 1, MPI_UNSIGNED, 0, grid->all)));
    bool all_can_open = false;
    if (number > 0) {
        FQSI_TRY(fqsi_mpi_agree(grid->all, leads ? FQS_OK : fqsi_find_draft(shared, path, number), NULL));
        FQSI_TRY(fqsi_all_can_open(&all_can_open, shared->draft->name, grid));
    }
    if (all_can_open) {
        FQSI_TRY(fqsi_close_together(&shared->file, FQSI_TO_FILE, fqsi_write_planes(shared, call, m)));
    } else {
        const fqs_output out = {fqsi_put_in_draft, shared};
        FQSI_TRY(fqsi_write_collected(&out, call, m, format, grid));
    }
    FQSI_TRY(fqsi_finish_together(call, grid));
    const fqs_status committed = leads ? fqs_draft_commit(shared->draft) : FQS_OK;
    return fqsi_mpi_agree(grid->all, fqsi_draft_status(shared, "write the file", committed), NULL);
}

FQSI_CHECKED fqs_status fqsi_agree_to_write(const fqs_mpi_mat *m, fqs_format format, fqs_status own,
                                            const fqs_mpi_grid *grid) {
    const fqs_mat outline = fqsi_outline_of(m);
    return fqsi_agree_on_matrix(own, &outline, (size_t)format, 0, grid);
}

/// fqs_write_to for a distributed matrix. Rank 0 collects a few rows at a time, and writes them to its output; the
/// other ranks ignore `out`.
/// Errors: those of fqs_write; FQS_ERR_RING_MISMATCH, or FQS_ERR_SHAPE if the ranks differ on the shape or the format;
/// FQS_ERR_CANCELLED, FQS_ERR_MPI.
FQSI_CHECKED fqs_status fqs_mpi_write_to(const fqs_output *out, const fqs_mpi_mat *m, fqs_format format,
                                         const fqs_mpi_grid *grid) {
    FQSI_TRY(fqsi_agree_to_write(m, format, FQS_OK, grid));
    FQSI_CALL call = fqsi_call_on(m->local.ring);
    FQSI_TRY(fqsi_write_collected(out, &call, m, format, grid));
    return fqsi_finish_together(&call, grid);
}

/// fqs_write_path for a distributed matrix. In the native format every rank writes its own share, so `path` must lead
/// all of them to the same place. On failure `error`, which may be NULL, gets the cause on every rank.
/// Errors: those of fqs_choose_format and of fqs_mpi_write_to.
FQSI_CHECKED fqs_status fqs_mpi_write(const char *path, const fqs_mpi_mat *m, fqs_format format, fqs_read_error *error,
                                      const fqs_mpi_grid *grid) {
    if (!fqsi_is_grid(grid))
        return FQS_ERR_ARGUMENT;
    fqsi_shared_draft shared = {NULL, fqsi_unopened_file(NULL, grid)};
    fqs_read_error *const why = &shared.file.why;
    const fqs_status own = m && path ? fqs_choose_format(&format, path, m->local.ring, why) : FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_share_cause(error, fqsi_agree_to_write(m, format, own, grid), why, grid));
    FQSI_CALL call = fqsi_call_on(m->local.ring);
    const fqs_status status = fqsi_write_draft(&shared, &call, path, m, format);
    fqs_draft_free(shared.draft);
    return fqsi_share_cause(error, status, why, grid);
}

#endif
