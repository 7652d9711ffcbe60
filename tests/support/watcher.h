// A progress callback that checks the reports, and cancels at one of them.
#ifndef TESTS_SUPPORT_WATCHER_H
#define TESTS_SUPPORT_WATCHER_H

#include "fixture.h"

typedef struct watcher {
    size_t reports, cancelling_report;
    double last;
} watcher;

static inline bool watch(void *context, double fraction) {
    watcher *const w = context;
    cr_assert(fraction >= w->last && fraction <= 1, "progress went from %f to %f", w->last, fraction);
    cr_assert(w->reports < w->cancelling_report, "a report came after the cancellation");
    cr_assert(w->last < 1, "a report came after the end");
    w->last = fraction;
    return ++w->reports < w->cancelling_report;
}

#endif
