// What a draft needs of a POSIX system. A function that fails sets errno.
#ifndef FQSI_FILES_SYSTEM_POSIX_H
#define FQSI_FILES_SYSTEM_POSIX_H

#include "../../base/compiler.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Under a strict -std=c11, libc hides these. glibc has its flags under other names too.
#if defined(__linux__) && defined(__STRICT_ANSI__) && !defined(_GNU_SOURCE)
FILE *fdopen(int, const char *);
int fileno(FILE *);
#endif
#if defined(__GLIBC__) && !defined(AT_FDCWD)
#if defined(__USE_FILE_OFFSET64)
int ftruncate(int, off_t) __asm__("ftruncate64");
#else
int ftruncate(int, off_t);
#endif
int fchmod(int, mode_t);
int fchown(int, __uid_t, __gid_t);
int linkat(int, const char *, int, const char *, int);
ssize_t readlink(const char *, char *, size_t);
enum { FQSI_WORKING_FOLDER = -100, FQSI_FOLLOW_LINK = 0x400, FQSI_OPEN_FLAGS = O_NOCTTY | __O_CLOEXEC };
#else
enum { FQSI_WORKING_FOLDER = AT_FDCWD, FQSI_FOLLOW_LINK = AT_SYMLINK_FOLLOW, FQSI_OPEN_FLAGS = O_NOCTTY | O_CLOEXEC };
#endif

enum { FQSI_PATH_BYTES = 4096, FQSI_RENAMES_OPEN_FILES = true };

#if defined(__linux__)
#include <sys/xattr.h>

#define FQSI_DESCRIPTORS "/proc/self/fd"
#if defined(O_TMPFILE)
#define FQSI_NAMELESS O_TMPFILE
#else
#define FQSI_NAMELESS __O_TMPFILE
#endif

// Whether a file could be given just the extended attributes of another. Those include its access control list.
static inline bool fqsi_copy_attributes(int to, int from) {
    char names[4096], value[4096];
    const ssize_t length = flistxattr(from, names, sizeof names);
    if (length < 0)
        return errno == ENOTSUP;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = fgetxattr(from, name, value, sizeof value);
        if (size < 0 || fsetxattr(to, name, value, (size_t)size, 0) != 0)
            return false;
    }
    return flistxattr(to, NULL, 0) == length; // it may have inherited others from its folder
}

// A file in this folder that vanishes with the process, however that ends, unless it is given a name. Or else -1.
static inline int fqsi_open_nameless(const char *folder, mode_t mode) {
    return access(FQSI_DESCRIPTORS, F_OK) == 0 ? open(folder, FQSI_NAMELESS | O_RDWR | FQSI_OPEN_FLAGS, mode) : -1;
}

#else

#define FQSI_DESCRIPTORS "/dev/fd"

static inline bool fqsi_copy_attributes(int to, int from) {
    (void)to, (void)from;
    return false;
}

static inline int fqsi_open_nameless(const char *folder, mode_t mode) {
    (void)folder, (void)mode;
    return -1;
}

#endif

static inline bool fqsi_give_name(int nameless, const char *name) {
    char path[64];
    (void)snprintf(path, sizeof path, FQSI_DESCRIPTORS "/%d", nameless);
    return linkat(FQSI_WORKING_FOLDER, path, FQSI_WORKING_FOLDER, name, FQSI_FOLLOW_LINK) == 0;
}

// Up to its last slash, and with that.
static inline size_t fqsi_folder_length(const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static inline bool fqsi_leads_to(const char *path, int file) {
    struct stat named, opened;
    return stat(path, &named) == 0 && fstat(file, &opened) == 0 && named.st_dev == opened.st_dev &&
           named.st_ino == opened.st_ino;
}

// The number of the open file that a path such as /dev/fd/1 stands for, or else -1.
static inline int fqsi_descriptor_named(const char *path) {
    const size_t length = fqsi_folder_length(path);
    char folder[FQSI_PATH_BYTES + 1], *end = NULL;
    const unsigned long number = strtoul(path + length, &end, 10);
    struct stat descriptors, parent;
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)length, path);
    const bool listed = end > path + length && !*end && number <= INT32_MAX && stat(folder, &parent) == 0 &&
                        stat(FQSI_DESCRIPTORS, &descriptors) == 0 && parent.st_dev == descriptors.st_dev;
    return listed && fqsi_leads_to(path, (int)number) ? (int)number : -1;
}

// Replaces a path by the one that its symbolic links lead to, even if nothing is there. It stops at a name for one of
// this process's open files, and gives its number in *descriptor, which is otherwise -1.
static inline bool fqsi_follow_links(char path[FQSI_PATH_BYTES], int *descriptor) {
    char link[FQSI_PATH_BYTES];
    for (int links = 0; links < 40; links++) {
        *descriptor = fqsi_descriptor_named(path);
        const ssize_t length = *descriptor < 0 ? readlink(path, link, sizeof link) : -1;
        if (length <= 0)
            return true;
        const size_t kept = link[0] == '/' ? 0 : fqsi_folder_length(path);
        if (kept + (size_t)length >= FQSI_PATH_BYTES) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(path + kept, link, (size_t)length);
        path[kept + (size_t)length] = 0;
    }
    errno = ELOOP;
    return false;
}

// Whether a new file could be made so like the old one at this path that it may take its place.
static inline bool fqsi_make_alike(int file, int old, const char *path) {
    struct stat about;
    return fstat(old, &about) == 0 && about.st_nlink == 1 && fqsi_leads_to(path, old) &&
           fchown(file, about.st_uid, about.st_gid) == 0 && fqsi_copy_attributes(file, old) &&
           fchmod(file, about.st_mode & 07777) == 0;
}

static inline bool fqsi_is_regular(int file) {
    struct stat about;
    return fstat(file, &about) == 0 && S_ISREG(about.st_mode);
}

static inline bool fqsi_reaches_disk(FILE *file) {
    return fflush(file) == 0 && fsync(fileno(file)) == 0;
}

static inline bool fqsi_cut_file(FILE *file, int64_t size) {
    return ftruncate(fileno(file), (off_t)size) == 0;
}

#endif
