// What a draft needs of Windows. posix.h describes the names. An old file is always overwritten in place here, which
// keeps its links and its security descriptor.
#ifndef FQSI_FILES_SYSTEM_WINDOWS_H
#define FQSI_FILES_SYSTEM_WINDOWS_H

#include "../stream.h"

#include <fcntl.h>
#include <io.h>
#include <process.h>

enum { FQSI_PATH_BYTES = 4096, FQSI_RENAMES_OPEN_FILES = false, FQSI_OPEN_FLAGS = _O_BINARY | _O_NOINHERIT };

static inline int fqsi_open_nameless(const char *folder, mode_t mode) {
    (void)folder, (void)mode;
    return -1;
}

static inline bool fqsi_give_name(int nameless, const char *name) {
    (void)nameless, (void)name;
    return false;
}

static inline size_t fqsi_folder_length(const char *path) {
    size_t length = strlen(path);
    while (length > 0 && !strchr("/\\:", path[length - 1]))
        length--;
    return length;
}

static inline bool fqsi_follow_links(const char *path, int *descriptor) {
    (void)path;
    *descriptor = -1;
    return true;
}

static inline bool fqsi_make_alike(int file, int old, const char *path) {
    (void)file, (void)old, (void)path;
    return false;
}

static inline bool fqsi_is_regular(int file) {
    struct _stat64 about;
    return _fstat64(file, &about) == 0 && (about.st_mode & _S_IFMT) == _S_IFREG;
}

static inline bool fqsi_reaches_disk(FILE *file) {
    return fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

static inline bool fqsi_cut_file(FILE *file, int64_t size) {
    return _chsize_s(_fileno(file), size) == 0;
}

#endif
