// A progress bar for terminals.
#ifndef TOOLS_FQS_PROGRESS_H
#define TOOLS_FQS_PROGRESS_H

#include "signals.h"

#include <fqslice.h>

typedef struct progress_bar {
    const char *label;
    double last_drawn;
    bool shown;
} progress_bar;

// Whether to draw it again now.
static inline bool is_due(progress_bar *bar) {
    if (!bar->shown || fqsi_seconds() < bar->last_drawn + 0.1)
        return false;
    bar->last_drawn = fqsi_seconds();
    return true;
}

// A progress callback. It wipes the line at the end, and cancels the call if a signal has been caught.
static inline bool draw_progress(void *context, double fraction) {
    static const char full[] = "########################################";
    progress_bar *const bar = context;
    if (fraction < 1 ? !is_due(bar) : !bar->shown)
        return !caught_signal;
    if (fraction < 1)
        fprintf(stderr, "\r%s [%-40.*s] %3.0f%%", bar->label, (int)(40 * fraction), full, 100 * fraction);
    else
        fputs("\r\033[K", stderr);
    return !caught_signal;
}

#endif
