// Streams, signals and chance on Windows. posix.h describes the names.
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <ntsecapi.h>

#define SYSTEM_PRINTF __MINGW_PRINTF_FORMAT
#define ENDING_SIGNALS SIGINT, SIGTERM

static inline void prepare_streams(void) {
    if (!_isatty(_fileno(stdin))) // a console needs text mode to end its input with Ctrl-Z
        _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
}

static inline HANDLE handle_of(FILE *file) {
    return (HANDLE)_get_osfhandle(_fileno(file)); // NOLINT(performance-no-int-to-ptr)
}

static inline int64_t position_in(FILE *file) {
    return GetFileType(handle_of(file)) == FILE_TYPE_DISK ? _ftelli64(file) : -1;
}

static inline bool move_to(FILE *file, int64_t position) {
    return _fseeki64(file, position, SEEK_SET) == 0;
}

// The full names of NUL, CON and named pipes start with one of these prefixes.
static inline bool is_special(const char *path) {
    char full[PATH_MAX] = "";
    GetFullPathNameA(path, sizeof full, full, NULL);
    return strncmp(full, "\\\\.\\", 4) == 0 || strncmp(full, "\\\\?\\pipe", 8) == 0;
}

static inline bool is_same_file(const char *input, const char *output) {
    char in[PATH_MAX], out[PATH_MAX];
    return _fullpath(in, input, sizeof in) && _fullpath(out, output, sizeof out) && _stricmp(in, out) == 0;
}

static inline bool draw_seed(uint64_t *seed) {
    errno = EIO;
    return RtlGenRandom(seed, sizeof *seed);
}
