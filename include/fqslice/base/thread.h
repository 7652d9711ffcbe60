// Starting and joining one thread, on POSIX systems and on Windows.
#ifndef FQSI_BASE_THREAD_H
#define FQSI_BASE_THREAD_H

#include "compiler.h"

#if defined(_WIN32)
#define FQSI_HAS_THREADS 1

#include <process.h>

// Declared as <windows.h> has them. That header would bring its thousands of macros into the user's program.
#if defined(__cplusplus)
extern "C" {
#endif
// NOLINTBEGIN(readability-redundant-declaration)
__declspec(dllimport) unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
__declspec(dllimport) int __stdcall CloseHandle(void *);
// NOLINTEND(readability-redundant-declaration)
#if defined(__cplusplus)
}
#endif

typedef struct fqsi_thread {
    void (*run)(void *argument);
    void *argument;
    void *handle;
} fqsi_thread;

static inline bool fqsi_threads_are_linked(void) {
    return true;
}

static inline unsigned __stdcall fqsi_enter_thread(void *started) {
    const fqsi_thread *const thread = (const fqsi_thread *)started;
    thread->run(thread->argument);
    return 0;
}

static inline bool fqsi_start_thread(fqsi_thread *thread, void (*run)(void *argument), void *argument) {
    thread->run = run;
    thread->argument = argument;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    thread->handle = (void *)_beginthreadex(NULL, 0, fqsi_enter_thread, thread, 0, NULL);
    return thread->handle != NULL;
}

static inline void fqsi_join_thread(fqsi_thread *thread) {
    const unsigned long for_ever = 0xffffffff;
    WaitForSingleObject(thread->handle, for_ever);
    CloseHandle(thread->handle);
}

#elif defined(__unix__) || defined(__APPLE__)
#define FQSI_HAS_THREADS 1

#include <pthread.h>

// Before 2.34, glibc has threads in a library of their own, and a program that does not link it finds these NULL.
// With -pthread, which defines _REENTRANT, the references must be strong, or a static link would leave them out.
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT)
static __typeof__(pthread_create) fqsi_pthread_create __attribute__((weakref("pthread_create"), unused));
static __typeof__(pthread_join) fqsi_pthread_join __attribute__((weakref("pthread_join"), unused));
static __typeof__(pthread_setcancelstate) fqsi_pthread_setcancelstate
    __attribute__((weakref("pthread_setcancelstate"), unused));

static inline bool fqsi_threads_are_linked(void) {
    return fqsi_pthread_create && fqsi_pthread_join && fqsi_pthread_setcancelstate;
}
#else
#define fqsi_pthread_create pthread_create
#define fqsi_pthread_join pthread_join
#define fqsi_pthread_setcancelstate pthread_setcancelstate

static inline bool fqsi_threads_are_linked(void) {
    return true;
}
#endif

typedef struct fqsi_thread {
    void (*run)(void *argument);
    void *argument;
    pthread_t handle;
    int cancel_state; // the starter's, which cannot be cancelled while the thread uses its stack
} fqsi_thread;

static inline void *fqsi_enter_thread(void *started) {
    const fqsi_thread *const thread = (const fqsi_thread *)started;
    thread->run(thread->argument);
    return NULL;
}

static inline bool fqsi_start_thread(fqsi_thread *thread, void (*run)(void *argument), void *argument) {
    thread->run = run;
    thread->argument = argument;
    if (fqsi_pthread_create(&thread->handle, NULL, fqsi_enter_thread, thread) != 0)
        return false;
    fqsi_pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &thread->cancel_state);
    return true;
}

static inline void fqsi_join_thread(fqsi_thread *thread) {
    int disabled = 0;
    fqsi_pthread_join(thread->handle, NULL);
    fqsi_pthread_setcancelstate(thread->cancel_state, &disabled);
}

#else
#define FQSI_HAS_THREADS 0
#endif

#endif
