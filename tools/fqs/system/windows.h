// Files and the clock on Windows. posix.h describes the names.
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#define SYSTEM_PRINTF __MINGW_PRINTF_FORMAT

enum { PIPES_TAKE_BACK = false };

static inline double seconds(void) {
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

static inline void use_binary_streams(void) {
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

// Not tmpfile, which wants to write to the root of the drive.
static inline FILE *temporary_file(void) {
    char folder[MAX_PATH + 1], name[MAX_PATH + 1];
    errno = EACCES;
    return GetTempPathA(sizeof folder, folder) && GetTempFileNameA(folder, "fqs", 0, name) ? fopen(name, "w+bD") : NULL;
}

// The full names of NUL, CON and named pipes start with one of these prefixes.
static inline bool is_special(const char *path) {
    char full[PATH_MAX] = "";
    GetFullPathNameA(path, sizeof full, full, NULL);
    return strncmp(full, "\\\\.\\", 4) == 0 || strncmp(full, "\\\\?\\pipe", 8) == 0;
}

static inline const char *follow_links(const char *path, char resolved[PATH_MAX]) {
    HANDLE file = CreateFileA(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) // NOLINT(performance-no-int-to-ptr)
        return path;
    const DWORD length = GetFinalPathNameByHandleA(file, resolved, PATH_MAX, 0);
    CloseHandle(file);
    return length > 0 && length < PATH_MAX ? resolved : path;
}

// A new file takes its permissions from its folder.
static inline FILE *create_unique(char *name, const char *target) {
    (void)target;
    const int file = _mktemp(name) ? _open(name, _O_CREAT | _O_EXCL | _O_WRONLY | _O_BINARY, _S_IREAD | _S_IWRITE) : -1;
    return file < 0 ? NULL : _fdopen(file, "wb");
}

static inline bool reaches_disk(FILE *file) {
    return _commit(_fileno(file)) == 0;
}

// Here rename refuses to replace a file.
static inline bool rename_over(const char *from, const char *to) {
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING);
}
