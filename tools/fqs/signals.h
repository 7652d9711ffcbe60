// Putting off Ctrl-C, and the other signals that ask a program to end, until it has tidied up.
#ifndef TOOLS_FQS_SIGNALS_H
#define TOOLS_FQS_SIGNALS_H

#include "system.h"

static const int ending_signals[] = {ENDING_SIGNALS};
static volatile sig_atomic_t caught_signal;

static void note_signal(int number) {
    caught_signal = number;
}

// A signal that is ignored stays so, as Ctrl-C is in a job that a script has put in the background.
static inline void handle_ending_signals(void (*handler)(int)) {
    for (size_t i = 0; i < sizeof ending_signals / sizeof *ending_signals; i++)
        if (signal(ending_signals[i], handler) == SIG_IGN)
            signal(ending_signals[i], SIG_IGN);
}

static inline void catch_signals(void) {
    handle_ending_signals(note_signal);
}

// Returns the signal that came meanwhile, for the caller to raise, or 0.
static inline int release_signals(void) {
    handle_ending_signals(SIG_DFL);
    const int number = caught_signal;
    caught_signal = 0;
    return number;
}

#endif
