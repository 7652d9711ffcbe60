// Streams, signals and chance on POSIX systems. A function that fails sets errno.
#include <sys/random.h>

#define SYSTEM_PRINTF printf

#define ENDING_SIGNALS SIGINT, SIGTERM, SIGHUP

// Makes standard input and output carry any bytes, and a write that fails an error and not a signal.
static inline void prepare_streams(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

// Negative for a pipe or a terminal.
static inline int64_t position_in(FILE *file) {
    return ftello(file);
}

static inline bool move_to(FILE *file, int64_t position) {
    return fseeko(file, (off_t)position, SEEK_SET) == 0;
}

// Whether the path names a device, a pipe or the like.
static inline bool is_special(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode);
}

// The input may be "-".
static inline bool is_same_file(const char *input, const char *output) {
    struct stat in, out;
    return (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &in) : stat(input, &in)) == 0 && stat(output, &out) == 0 &&
           S_ISREG(in.st_mode) && in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

static inline bool draw_seed(uint64_t *seed) {
    return getentropy(seed, sizeof *seed) == 0;
}
