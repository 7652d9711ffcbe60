// Files and the clock on POSIX systems. A function that fails sets errno.
#include <time.h>

#define SYSTEM_PRINTF printf

enum { PIPES_TAKE_BACK = true }; // whether ungetc has room for the few bytes that a read looks past its matrix

static inline double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// Keeps standard input and output from translating line breaks.
static inline void use_binary_streams(void) {}

// Negative for a pipe or a terminal.
static inline int64_t position_in(FILE *file) {
    return ftello(file);
}

static inline bool move_to(FILE *file, int64_t position) {
    return fseeko(file, (off_t)position, SEEK_SET) == 0;
}

// It is deleted when closed.
static inline FILE *temporary_file(void) {
    return tmpfile();
}

// Whether the path names a device, a pipe or the like, which must be written in place.
static inline bool is_special(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode);
}

// Returns `resolved`, or the path itself if it leads nowhere yet.
static inline const char *follow_links(const char *path, char resolved[PATH_MAX]) {
    return realpath(path, resolved) ? resolved : path;
}

// Fills in the XXXXXX at the end of a name, and opens that new file, with the permissions that `target` has or would
// get.
static inline FILE *create_unique(char *name, const char *target) {
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old;
    const mode_t mode = stat(target, &old) == 0 ? old.st_mode : 0666 & ~mask;
    const int file = mkstemp(name);
    if (file < 0)
        return NULL;
    fchmod(file, mode);
    return fdopen(file, "wb");
}

static inline bool reaches_disk(FILE *file) {
    return fsync(fileno(file)) == 0;
}

static inline bool rename_over(const char *from, const char *to) {
    return rename(from, to) == 0;
}
