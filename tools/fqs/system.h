// What differs between POSIX systems and Windows. Both files define the same names, and posix.h describes them.
#ifndef TOOLS_FQS_SYSTEM_H
#define TOOLS_FQS_SYSTEM_H

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(_WIN32)
#include "system/windows.h"
#else
#include "system/posix.h"
#endif

#endif
