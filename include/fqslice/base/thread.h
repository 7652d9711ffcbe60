// What the library needs of POSIX or Windows threads: starting and joining one, sleeping, and counting the CPUs.
#ifndef FQSI_BASE_THREAD_H
#define FQSI_BASE_THREAD_H

#include "bits.h"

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
__declspec(dllimport) int __stdcall SwitchToThread(void);
__declspec(dllimport) unsigned long __stdcall GetActiveProcessorCount(unsigned short);
// NOLINTEND(readability-redundant-declaration)
#if defined(__cplusplus)
}
#endif

// Versions of <windows.h> disagree on these, so they get names of our own.
#if defined(__i386__)
#define FQSI_WINDOWS_NAME(name, argument_bytes) __asm__("_" #name "@" #argument_bytes)
#else
#define FQSI_WINDOWS_NAME(name, argument_bytes) __asm__(#name)
#endif
void __stdcall fqsi_acquire_lock(void **lock) FQSI_WINDOWS_NAME(AcquireSRWLockExclusive, 4);
void __stdcall fqsi_release_lock(void **lock) FQSI_WINDOWS_NAME(ReleaseSRWLockExclusive, 4);
void __stdcall fqsi_wake_sleepers(void **sleepers) FQSI_WINDOWS_NAME(WakeAllConditionVariable, 4);
int __stdcall fqsi_join_sleepers(void **sleepers, void **lock, unsigned long milliseconds, unsigned long flags)
    FQSI_WINDOWS_NAME(SleepConditionVariableSRW, 16);

#define FQSI_FOR_EVER 0xffffffff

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
    WaitForSingleObject(thread->handle, FQSI_FOR_EVER);
    CloseHandle(thread->handle);
}

static inline void fqsi_yield(void) {
    SwitchToThread();
}

// A lock, and a place where its holder can sleep. In Windows each is one pointer, which starts as NULL.
typedef struct fqsi_monitor {
    void *lock, *sleepers;
} fqsi_monitor;

static inline bool fqsi_monitor_init(fqsi_monitor *monitor) {
    monitor->lock = monitor->sleepers = NULL;
    return true;
}

static inline void fqsi_monitor_clear(fqsi_monitor *monitor) {
    (void)monitor;
}

static inline void fqsi_lock(fqsi_monitor *monitor) {
    fqsi_acquire_lock(&monitor->lock);
}

static inline void fqsi_unlock(fqsi_monitor *monitor) {
    fqsi_release_lock(&monitor->lock);
}

static inline void fqsi_sleep(fqsi_monitor *monitor) {
    fqsi_join_sleepers(&monitor->sleepers, &monitor->lock, FQSI_FOR_EVER, 0);
}

static inline void fqsi_wake_all(fqsi_monitor *monitor) {
    fqsi_wake_sleepers(&monitor->sleepers);
}

#elif defined(__unix__) || defined(__APPLE__)
#define FQSI_HAS_THREADS 1

#include <pthread.h>
#include <sched.h>

// Before 2.34, glibc has threads in a library of their own, and a program that does not link it finds these NULL.
// With -pthread, which defines _REENTRANT, the references must be strong, or a static link would leave them out.
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT)
#define FQSI_PTHREAD(name) fqsi_pthread_##name
#define FQSI_WEAK_PTHREAD(name)                                                                                        \
    static __typeof__(pthread_##name) fqsi_pthread_##name __attribute__((weakref("pthread_" #name), unused))
FQSI_WEAK_PTHREAD(create);
FQSI_WEAK_PTHREAD(join);
FQSI_WEAK_PTHREAD(setcancelstate);
FQSI_WEAK_PTHREAD(mutex_init);
FQSI_WEAK_PTHREAD(mutex_destroy);
FQSI_WEAK_PTHREAD(mutex_lock);
FQSI_WEAK_PTHREAD(mutex_unlock);
FQSI_WEAK_PTHREAD(cond_init);
FQSI_WEAK_PTHREAD(cond_destroy);
FQSI_WEAK_PTHREAD(cond_wait);
FQSI_WEAK_PTHREAD(cond_broadcast);

static inline bool fqsi_threads_are_linked(void) {
    return fqsi_pthread_create && fqsi_pthread_join && fqsi_pthread_setcancelstate && fqsi_pthread_mutex_init &&
           fqsi_pthread_mutex_destroy && fqsi_pthread_mutex_lock && fqsi_pthread_mutex_unlock &&
           fqsi_pthread_cond_init && fqsi_pthread_cond_destroy && fqsi_pthread_cond_wait && fqsi_pthread_cond_broadcast;
}
#else
#define FQSI_PTHREAD(name) pthread_##name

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
    if (FQSI_PTHREAD(create)(&thread->handle, NULL, fqsi_enter_thread, thread) != 0)
        return false;
    FQSI_PTHREAD(setcancelstate)(PTHREAD_CANCEL_DISABLE, &thread->cancel_state);
    return true;
}

// Join the newest thread first, so that the starter gets its own state of cancellation back last.
static inline void fqsi_join_thread(fqsi_thread *thread) {
    int disabled = 0;
    FQSI_PTHREAD(join)(thread->handle, NULL);
    FQSI_PTHREAD(setcancelstate)(thread->cancel_state, &disabled);
}

static inline void fqsi_yield(void) {
    sched_yield();
}

// A lock, and a place where its holder can sleep.
typedef struct fqsi_monitor {
    pthread_mutex_t lock;
    pthread_cond_t sleepers;
} fqsi_monitor;

static inline bool fqsi_monitor_init(fqsi_monitor *monitor) {
    if (FQSI_PTHREAD(mutex_init)(&monitor->lock, NULL) != 0)
        return false;
    if (FQSI_PTHREAD(cond_init)(&monitor->sleepers, NULL) == 0)
        return true;
    FQSI_PTHREAD(mutex_destroy)(&monitor->lock);
    return false;
}

static inline void fqsi_monitor_clear(fqsi_monitor *monitor) {
    FQSI_PTHREAD(cond_destroy)(&monitor->sleepers);
    FQSI_PTHREAD(mutex_destroy)(&monitor->lock);
}

static inline void fqsi_lock(fqsi_monitor *monitor) {
    FQSI_PTHREAD(mutex_lock)(&monitor->lock);
}

static inline void fqsi_unlock(fqsi_monitor *monitor) {
    FQSI_PTHREAD(mutex_unlock)(&monitor->lock);
}

static inline void fqsi_sleep(fqsi_monitor *monitor) {
    FQSI_PTHREAD(cond_wait)(&monitor->sleepers, &monitor->lock);
}

static inline void fqsi_wake_all(fqsi_monitor *monitor) {
    FQSI_PTHREAD(cond_broadcast)(&monitor->sleepers);
}

#else
#define FQSI_HAS_THREADS 0
#endif

#if defined(__linux__)
// Under a name of our own, since <sched.h> declares it only for programs that define _GNU_SOURCE.
extern int fqsi_sched_getaffinity(int process, size_t bytes, void *cpus) __asm__("sched_getaffinity");
#elif FQSI_HAS_THREADS && !defined(_WIN32)
#include <unistd.h>
#endif

// The CPUs that the calling thread may run on, or 0 if the system does not say.
static inline unsigned fqsi_count_cpus(void) {
#if defined(__linux__)
    uint64_t cpus[64] = {0};
    unsigned count = 0;
    if (fqsi_sched_getaffinity(0, sizeof cpus, cpus) == 0)
        for (size_t i = 0; i < FQSI_COUNT_OF(cpus); i++)
            count += fqsi_count_bits(cpus[i]);
    return count;
#elif defined(_WIN32)
    const unsigned short all_groups = 0xffff;
    return (unsigned)GetActiveProcessorCount(all_groups);
#elif defined(_SC_NPROCESSORS_ONLN)
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (unsigned)count : 0;
#else
    return 0;
#endif
}

#endif
