// Finding out whether a process that mpirun has started is being watched.
#ifndef TOOLS_FQS_MPI_TERMINAL_H
#define TOOLS_FQS_MPI_TERMINAL_H

#include "../system.h"

#include <fcntl.h>
#include <string.h>

// A process's line in Linux's /proc, which reads "number (name) state parent ...". False if there is none.
static inline bool describe_process(char *line, int size, long process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/stat", process);
    FILE *const file = fopen(path, "r");
    if (!file)
        return false;
    const bool found = fgets(line, size, file) && strrchr(line, ')');
    fclose(file);
    return found;
}

static inline bool has_terminal_for_errors(long process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/2", process);
    struct stat about;
    const int file = stat(path, &about) == 0 && S_ISCHR(about.st_mode) ? open(path, O_WRONLY | O_NOCTTY) : -1;
    if (file < 0)
        return false;
    const bool is_terminal = isatty(file);
    close(file);
    return is_terminal;
}

// The launcher relays standard error through a pipe, so it is the launcher's own that counts, if that is on this node.
static inline bool errors_reach_terminal(void) {
    char line[512];
    for (long process = getppid(); process > 1 && describe_process(line, sizeof line, process);
         process = strtol(strrchr(line, ')') + 3, NULL, 10))
        if (strstr(line, "(mpirun") || strstr(line, "(mpiexec") || strstr(line, "(orterun") || strstr(line, "(prterun"))
            return has_terminal_for_errors(process);
    return isatty(STDERR_FILENO);
}

#endif
