// Replacing a file, for the library, fqs, fqs-mpi and Python alike.
//
// The new content goes into a draft beside the old file, and takes its place only when it is whole. If the draft can
// be given the old file's owner, permissions and attributes, a rename does that. Otherwise, as for a file with hard
// links, the draft is copied into the old file. A device, a pipe or an open descriptor is written directly.
#ifndef FQSI_FILES_DRAFT_H
#define FQSI_FILES_DRAFT_H

#include "names.h"
#include "write.h"

#if defined(_WIN32)
#include "system/windows.h"
#else
#include "system/posix.h"
#endif

/// A file that is being written, and is to take the place of another. Opaque. It needs `fqslice/replace.h`.
typedef struct fqs_draft fqs_draft;

typedef enum { FQSI_DIRECTLY, FQSI_BY_RENAMING, FQSI_BY_COPYING } fqsi_replacement;

struct fqs_draft {
    FILE *stream;
    FILE *old; // NULL if there is no regular file at the target yet
    fqsi_replacement way;
    bool named;      // the draft is at `name`
    unsigned number; // in that name
    char target[FQSI_PATH_BYTES], name[FQSI_PATH_BYTES + 32];
};

// Closes the file if that fails.
static inline FILE *fqsi_stream_of(int file, const char *mode) {
    FILE *const stream = file >= 0 ? fdopen(file, mode) : NULL;
    if (file >= 0 && !stream)
        (void)close(file);
    return stream;
}

static inline bool fqsi_close_draft(fqs_draft *draft) {
    FILE *const stream = draft->stream;
    draft->stream = NULL;
    return !stream || fclose(stream) == 0;
}

static inline bool fqsi_find_target(fqs_draft *draft, const char *path, int *descriptor) {
    errno = ENAMETOOLONG;
    return (size_t)snprintf(draft->target, sizeof draft->target, "%s", path) < sizeof draft->target &&
           fqsi_follow_links(draft->target, descriptor);
}

static inline void fqsi_spell_draft_name(fqs_draft *draft) {
    (void)snprintf(draft->name, sizeof draft->name, "%.*sfqslice-%u.part", (int)fqsi_folder_length(draft->target),
                   draft->target, draft->number);
}

// Gives a nameless file a name that is not taken, or for -1 creates a file with one. Returns the file, or -1.
static inline int fqsi_name_draft(fqs_draft *draft, int nameless, mode_t mode) {
    for (draft->number = (unsigned)getpid();; draft->number++) {
        fqsi_spell_draft_name(draft);
        const int file = nameless < 0 ? open(draft->name, O_CREAT | O_EXCL | O_RDWR | FQSI_OPEN_FLAGS, mode)
                         : fqsi_give_name(nameless, draft->name) ? nameless
                                                                 : -1;
        draft->named = file >= 0;
        if (draft->named || errno != EEXIST)
            return file;
    }
}

// A draft that is shared has a name from the start, by which other processes can open it.
static inline bool fqsi_create_draft(fqs_draft *draft, bool shared) {
    const mode_t mode = draft->old ? 0600 : 0666; // private until it has the old file's permissions
    (void)snprintf(draft->name, sizeof draft->name, "%.*s.", (int)fqsi_folder_length(draft->target), draft->target);
    int file = shared ? -1 : fqsi_open_nameless(draft->name, mode);
    file = file >= 0 ? file : fqsi_name_draft(draft, -1, mode);
    const bool alike = !draft->old || (file >= 0 && fqsi_make_alike(file, fileno(draft->old), draft->target));
    draft->way = alike ? FQSI_BY_RENAMING : FQSI_BY_COPYING;
    // One may write to a file in a folder where one may not create any.
    draft->stream = file < 0 && draft->old ? tmpfile() : fqsi_stream_of(file, "w+b");
    return draft->stream != NULL;
}

static inline bool fqsi_open_draft(fqs_draft *draft, const char *path, bool shared) {
    int descriptor = -1;
    if (!fqsi_find_target(draft, path, &descriptor))
        return false;
    // Opening the old file, without cutting it, lets the system say whether we may write to it.
    const int old = descriptor >= 0 ? dup(descriptor) : open(path, O_WRONLY | FQSI_OPEN_FLAGS);
    if (old < 0)
        return errno == ENOENT && fqsi_create_draft(draft, shared);
    if (descriptor >= 0 || !fqsi_is_regular(old))
        return (draft->stream = fqsi_stream_of(old, "wb")) != NULL;
    draft->old = fqsi_stream_of(old, "wb");
    return draft->old && setvbuf(draft->old, NULL, _IONBF, 0) == 0 && fqsi_create_draft(draft, shared);
}

/// Frees a draft, or does nothing for NULL. Unless it has been committed, the old file stays as it was. Keeps errno.
static inline void fqs_draft_free(fqs_draft *draft) {
    if (!draft)
        return;
    const int cause = errno;
    (void)fqsi_close_draft(draft);
    if (draft->old)
        (void)fclose(draft->old);
    if (draft->named)
        (void)remove(draft->name);
    free(draft);
    errno = cause;
}

FQSI_CHECKED fqs_status fqsi_draft_new(fqs_draft **result, const char *path, bool shared) {
    if (!result || !path)
        return FQS_ERR_ARGUMENT;
    fqs_draft *const draft = (fqs_draft *)calloc(1, sizeof *draft);
    FQSI_TRY(fqsi_allocated(draft));
    if (!fqsi_open_draft(draft, path, shared)) {
        fqs_draft_free(draft);
        return FQS_ERR_IO;
    }
    *result = draft;
    return FQS_OK;
}

/// Starts to replace the file at a path, or to create it. It may do so just where the shell's `>` may.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_NO_MEMORY; FQS_ERR_IO, with the cause in errno.
FQSI_CHECKED fqs_status fqs_draft_new(fqs_draft **draft, const char *path) {
    return fqsi_draft_new(draft, path, false);
}

/// Where to write the new content. The draft closes it. NULL for NULL, and after fqs_draft_commit.
static inline FILE *fqs_draft_stream(const fqs_draft *draft) {
    return draft ? draft->stream : NULL;
}

static inline bool fqsi_copy_into_old(const fqs_draft *draft, int64_t start, int64_t end) {
    unsigned char chunk[32768];
    bool good = fqsi_file_seek(draft->stream, start, SEEK_SET) && fqsi_file_seek(draft->old, start, SEEK_SET);
    for (; good && start < end; start += (int64_t)sizeof chunk) {
        const size_t count = end - start < (int64_t)sizeof chunk ? (size_t)(end - start) : sizeof chunk;
        good = fread(chunk, 1, count, draft->stream) == count && fqsi_file_write(draft->old, chunk, count);
    }
    return good && fqsi_reaches_disk(draft->old);
}

// The part that needs new room goes first, so that a full disk shows before any old byte is overwritten.
static inline bool fqsi_overwrite_old(const fqs_draft *draft) {
    if (!fqsi_file_seek(draft->stream, 0, SEEK_END) || !fqsi_file_seek(draft->old, 0, SEEK_END))
        return false;
    const int64_t size = fqsi_file_position(draft->stream), old_size = fqsi_file_position(draft->old);
    if (size < 0 || old_size < 0)
        return false;
    if (size > old_size && !fqsi_copy_into_old(draft, old_size, size)) {
        const int cause = errno;
        (void)fqsi_cut_file(draft->old, old_size);
        errno = cause;
        return false;
    }
    return fqsi_copy_into_old(draft, 0, size < old_size ? size : old_size) && fqsi_cut_file(draft->old, size);
}

static inline bool fqsi_rename_draft(fqs_draft *draft) {
    const bool renamed = (draft->named || fqsi_name_draft(draft, fileno(draft->stream), 0) >= 0) &&
                         (FQSI_RENAMES_OPEN_FILES || fqsi_close_draft(draft)) &&
                         rename(draft->name, draft->target) == 0;
    draft->named &= !renamed;
    return renamed;
}

// A rename may fail where a copy does not, as when the target is mounted into a container.
static inline bool fqsi_publish_draft(fqs_draft *draft) {
    return fqsi_reaches_disk(draft->stream) &&
           ((draft->way == FQSI_BY_RENAMING && fqsi_rename_draft(draft)) || (draft->old && fqsi_overwrite_old(draft)));
}

/// Puts what has been written in the place of the old file, unless any write to the stream has failed.
/// Errors: FQS_ERR_ARGUMENT, also for a second call; FQS_ERR_IO, with the cause in errno.
FQSI_CHECKED fqs_status fqs_draft_commit(fqs_draft *draft) {
    if (!draft || !draft->stream)
        return FQS_ERR_ARGUMENT;
    errno = EIO;
    const bool good = !ferror(draft->stream) && (draft->way == FQSI_DIRECTLY || fqsi_publish_draft(draft));
    const int cause = errno;
    const bool closed = fqsi_close_draft(draft);
    errno = good ? errno : cause;
    return good && closed ? FQS_OK : FQS_ERR_IO;
}

/// Writes m to a file through a draft, in the format that fqs_choose_format settles. On failure `error`, which may be
/// NULL, gets the cause. It needs `fqslice/replace.h`.
/// Errors: those of fqs_choose_format and of fqs_write.
FQSI_CHECKED fqs_status fqs_write_path(const char *path, const fqs_mat *m, fqs_format format, fqs_read_error *error) {
    fqs_draft *draft = NULL;
    FQSI_TRY(fqs_choose_format(&format, path, fqs_mat_ring(m), error));
    FQSI_TRY(fqsi_give_cause(error, fqs_draft_new(&draft, path)));
    fqs_status status = fqs_write(draft->stream, m, format);
    status = status == FQS_OK ? fqs_draft_commit(draft) : status;
    fqs_draft_free(draft);
    return fqsi_give_cause(error, status);
}

#endif
