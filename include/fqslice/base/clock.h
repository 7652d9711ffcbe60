// A clock, for time limits and forecasts.
#ifndef FQSI_BASE_CLOCK_H
#define FQSI_BASE_CLOCK_H

#include "thread.h"

#if defined(_WIN32)
unsigned long long __stdcall fqsi_milliseconds(void) FQSI_WINDOWS_NAME(GetTickCount64, 0);
#else
#include <time.h>
#endif

// Seconds since some fixed moment. Under a strict -std=c11, libc hides its steady clock, and the calendar's serves.
static inline double fqsi_seconds(void) {
#if defined(_WIN32)
    return 1e-3 * (double)fqsi_milliseconds();
#else
    struct timespec now = {0, 0};
#if defined(CLOCK_MONOTONIC)
    clock_gettime(CLOCK_MONOTONIC, &now);
#else
    timespec_get(&now, TIME_UTC);
#endif
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}

#endif
