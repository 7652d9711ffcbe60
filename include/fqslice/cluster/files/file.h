// One rank's handle on a file through MPI-IO, and telling all the ranks why one of them failed.
//
// Each rank opens the file by itself, and reads or writes long runs of its own. A collective open may hang, or give the
// ranks different results, if only some of them can reach the file.
#ifndef FQSI_CLUSTER_FILES_FILE_H
#define FQSI_CLUSTER_FILES_FILE_H

#include "../../io/format.h"
#include "../grid.h"
#include "../traffic.h"

#include <stdio.h>

typedef struct fqsi_shared_file {
    const fqs_mpi_grid *grid;
    const char *path;
    MPI_File handle;    // MPI_FILE_NULL unless it is open
    uint64_t position;  // of the next byte to read or write
    fqs_read_error why; // has a message once this rank has failed
} fqsi_shared_file;

static inline fqsi_shared_file fqsi_unopened_file(const char *path, const fqs_mpi_grid *grid) {
    return FQSI_MAKE(fqsi_shared_file, grid, path, MPI_FILE_NULL, 0, {0, {0}});
}

// Keeps the first cause, since the others follow from it.
static inline fqs_status fqsi_file_failed(fqsi_shared_file *file, const char *action, const char *cause) {
    if (!file->why.message[0])
        (void)snprintf(file->why.message, sizeof file->why.message, "MPI rank %d cannot %.40s: %.160s",
                       fqsi_own_rank(file->grid), action, cause);
    return FQS_ERR_IO;
}

// The status for the code of an MPI call that was to do this.
FQSI_CHECKED fqs_status fqsi_file_status(fqsi_shared_file *file, const char *action, int code) {
    if (code == MPI_SUCCESS)
        return FQS_OK;
    char cause[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    MPI_Error_class(code, &code); // the text for a code may have many lines
    MPI_Error_string(code, cause, &length);
    return fqsi_file_failed(file, action, cause);
}

// MPI-IO takes what comes before a colon for the kind of file system, and so may open another file. No prefix is a way
// round that, since a wrong one turns off the locks that NFS needs.
static inline bool fqsi_suits_mpi_io(const char *path) {
#if defined(OPEN_MPI) && OMPI_MAJOR_VERSION < 5
    if (strlen(path) > 230) // from 245 on, it overruns a buffer and aborts
        return false;
#endif
    return !strchr(path, ':');
}

// Collective: whether each rank has a path that it can give to MPI-IO. If not, the file must pass through rank 0.
FQSI_CHECKED fqs_status fqsi_all_can_open(bool *all_can, const char *path, const fqs_mpi_grid *grid) {
    int suits = path && fqsi_suits_mpi_io(path);
    FQSI_TRY(fqsi_mpi_status(MPI_Allreduce(MPI_IN_PLACE, &suits, 1, MPI_INT, MPI_MIN, grid->all)));
    *all_can = suits != 0;
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_open_file(fqsi_shared_file *file, int mode) {
    MPI_File handle = MPI_FILE_NULL;
    const int code = MPI_File_open(MPI_COMM_SELF, file->path, mode, MPI_INFO_NULL, &handle);
    FQSI_TRY(fqsi_file_status(file, "open the file", code));
    file->handle = handle;
    return fqsi_mpi_status(MPI_File_set_errhandler(handle, MPI_ERRORS_RETURN));
}

// Does nothing if the file is not open.
FQSI_CHECKED fqs_status fqsi_close_file(fqsi_shared_file *file, bool written) {
    if (file->handle == MPI_FILE_NULL)
        return FQS_OK;
    const int synced = written ? MPI_File_sync(file->handle) : MPI_SUCCESS, closed = MPI_File_close(&file->handle);
    return fqsi_file_status(file, "close the file", synced != MPI_SUCCESS ? synced : closed);
}

typedef enum { FQSI_FROM_FILE, FQSI_TO_FILE } fqsi_file_way;

// Collective: closes the file on the ranks that have it open, and gives all of them one status. `own` is what this
// rank's reading or writing came to.
FQSI_CHECKED fqs_status fqsi_close_together(fqsi_shared_file *file, fqsi_file_way way, fqs_status own) {
    const fqs_status closed = fqsi_close_file(file, way == FQSI_TO_FILE && own == FQS_OK);
    return own == FQS_ERR_MPI ? own : fqsi_mpi_agree(file->grid->all, own != FQS_OK ? own : closed, NULL);
}

// Reads or writes at the file's position, and advances that.
FQSI_CHECKED fqs_status fqsi_transfer_bytes(fqsi_shared_file *file, fqsi_file_way way, void *bytes, size_t count) {
    const bool writing = way == FQSI_TO_FILE;
    const char *const action = writing ? "write the file" : "read the file";
    for (size_t done = 0; done < count;) {
        unsigned char *const chunk = (unsigned char *)bytes + done;
        const int size = (int)fqsi_min(count - done, sizeof(uint64_t) * FQSI_MPI_CHUNK_WORDS);
        const MPI_Offset offset = (MPI_Offset)file->position;
        MPI_Status result;
        int moved = 0;
        FQSI_TRY(fqsi_file_status(file, action,
                                  writing ? MPI_File_write_at(file->handle, offset, chunk, size, MPI_BYTE, &result)
                                          : MPI_File_read_at(file->handle, offset, chunk, size, MPI_BYTE, &result)));
        // Open MPI reports a full disk only through the count.
        if (MPI_Get_count(&result, MPI_BYTE, &moved) != MPI_SUCCESS || moved != size)
            return fqsi_file_failed(file, action,
                                    writing ? "it took only a part; is the disk full?" : "it ends too soon");
        done += (size_t)size;
        file->position += (uint64_t)size;
    }
    return FQS_OK;
}

// Collective, after a failure that all ranks know of: gives each the first cause that any has, or else the status's
// description. `error` may be NULL. Passes on the status.
FQSI_CHECKED fqs_status fqsi_share_cause(fqs_read_error *error, fqs_status status, const fqs_read_error *own,
                                         const fqs_mpi_grid *grid) {
    if (status == FQS_OK)
        return FQS_OK;
    fqs_read_error cause = *own;
    int teller = cause.message[0] ? fqsi_own_rank(grid) : fqsi_count_ranks(grid);
    const bool told = status != FQS_ERR_MPI &&
                      MPI_Allreduce(MPI_IN_PLACE, &teller, 1, MPI_INT, MPI_MIN, grid->all) == MPI_SUCCESS &&
                      teller < fqsi_count_ranks(grid) &&
                      MPI_Bcast(&cause, (int)sizeof cause, MPI_BYTE, teller, grid->all) == MPI_SUCCESS;
    if (!told)
        (void)snprintf(cause.message, sizeof cause.message, "%s", fqs_status_string(status));
    if (error)
        *error = cause;
    return status;
}

#endif
