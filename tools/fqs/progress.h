// A progress bar for terminals.
#ifndef TOOLS_FQS_PROGRESS_H
#define TOOLS_FQS_PROGRESS_H

#include "system.h"

typedef struct progress_bar {
    const char *label;
    double last_drawn;
    bool shown; // whether standard error leads to a terminal
} progress_bar;

// A progress callback. It wipes the line at the end.
static inline bool draw_progress(void *context, double fraction) {
    static const char full[] = "########################################";
    progress_bar *const bar = context;
    if (!bar->shown || (fraction < 1 && seconds() < bar->last_drawn + 0.1))
        return true;
    bar->last_drawn = seconds();
    if (fraction < 1)
        fprintf(stderr, "\r%s [%-40.*s] %3.0f%%", bar->label, (int)(40 * fraction), full, 100 * fraction);
    else
        fputs("\r\033[K", stderr);
    return true;
}

#endif
