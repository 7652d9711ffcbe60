// The team of threads that one public call has, on POSIX or Windows threads.
//
// The calling thread posts a batch of parts, and each thread claims the next part whenever it comes free. So a slow
// thread does fewer parts, and one that is late or never starts holds nobody up. Helpers start when a batch first wants
// them and end with the call, so there is no pool to go stale in a forked child.
#ifndef FQSI_BASE_TEAM_H
#define FQSI_BASE_TEAM_H

#include "memory.h"
#include "thread.h"

// A step that the calling thread takes by itself, while the others start on a batch.
typedef struct fqsi_errand {
    void (*run)(void *context);
    void *context;
    double length; // an estimate of its time, as a share of the batch's
} fqsi_errand;

// Work in parts that do not depend on each other.
typedef struct fqsi_batch {
    unsigned threads; // the most that may work on it. Each has a seat below this number, and the caller has seat 0.
    unsigned parts;   // fewer than 2^16
    void (*work)(void *context, unsigned part, unsigned seat);
    void *context;
    const fqsi_errand *errand; // or NULL
} fqsi_batch;

typedef struct fqsi_team fqsi_team;

static inline void fqsi_run_errand(const fqsi_batch *batch) {
    if (batch->errand)
        batch->errand->run(batch->errand->context);
}

static inline void fqsi_run_alone(const fqsi_batch *batch) {
    fqsi_run_errand(batch);
    for (unsigned part = 0; part < batch->parts; part++)
        batch->work(batch->context, part, 0);
}

#if FQSI_HAS_THREADS

typedef struct fqsi_helper {
    fqsi_thread thread;
    fqsi_team *team;
    unsigned seat;
} fqsi_helper;

struct fqsi_team {
    const fqsi_batch *batch; // the one in hand, which a helper may read only while it holds a part
    uint32_t offer;          // atomic: the batch's threads times 2^16, plus its unclaimed parts
    uint32_t unfinished;     // atomic: its parts that are not done
    uint32_t posted;         // atomic: counts the batches, and then the dismissal
    uint32_t completed;      // atomic: counts the batches that are done
    bool dismissed;          // atomic
    fqsi_monitor monitor;
    unsigned size;        // the seats that are taken, with the caller's
    fqsi_helper *helpers; // by seat
};

// Raises a counter, for those who wait for it.
static inline void fqsi_announce(fqsi_team *team, uint32_t *counter) {
    fqsi_lock(&team->monitor);
    __atomic_fetch_add(counter, 1, __ATOMIC_RELEASE);
    fqsi_wake_all(&team->monitor);
    fqsi_unlock(&team->monitor);
}

// Waits for a counter to leave this value. Most waits are shorter than waking up would be, so it polls first. It yields
// meanwhile, since the thread that it waits for may need this very core.
static inline void fqsi_await(fqsi_team *team, const uint32_t *counter, uint32_t value) {
    for (unsigned polls = 0; polls < 1000; polls++) {
        if (__atomic_load_n(counter, __ATOMIC_ACQUIRE) != value)
            return;
        fqsi_yield();
    }
    fqsi_lock(&team->monitor);
    while (__atomic_load_n(counter, __ATOMIC_ACQUIRE) == value)
        fqsi_sleep(&team->monitor);
    fqsi_unlock(&team->monitor);
}

// Claims and does parts until none is left for this seat.
static inline void fqsi_take_parts(fqsi_team *team, unsigned seat) {
    for (;;) {
        uint32_t offer = __atomic_load_n(&team->offer, __ATOMIC_RELAXED);
        const unsigned threads = offer >> 16, unclaimed = offer & 0xffff;
        if (unclaimed == 0 || seat >= threads)
            return;
        if (!__atomic_compare_exchange_n(&team->offer, &offer, offer - 1, false, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED))
            continue;
        team->batch->work(team->batch->context, team->batch->parts - unclaimed, seat);
        if (__atomic_sub_fetch(&team->unfinished, 1, __ATOMIC_ACQ_REL) == 0)
            fqsi_announce(team, &team->completed);
    }
}

static inline void fqsi_help(void *argument) {
    const fqsi_helper *const helper = (const fqsi_helper *)argument;
    fqsi_team *const team = helper->team;
    for (;;) {
        const uint32_t posted = __atomic_load_n(&team->posted, __ATOMIC_ACQUIRE);
        if (__atomic_load_n(&team->dismissed, __ATOMIC_RELAXED))
            return;
        fqsi_take_parts(team, helper->seat);
        fqsi_await(team, &team->posted, posted);
    }
}

// A team of the caller alone, with this many seats. NULL if the system has no room for it.
static inline fqsi_team *fqsi_new_team(const fqs_allocator *allocator, unsigned seats) {
    fqsi_team *const team = (fqsi_team *)fqsi_allocate(allocator, sizeof *team + seats * sizeof(fqsi_helper), true);
    if (!team || !fqsi_monitor_init(&team->monitor)) {
        fqsi_release(team);
        return NULL;
    }
    team->size = 1;
    team->helpers = (fqsi_helper *)(team + 1);
    return team;
}

// Starts helpers until the team has this size, or the system refuses one.
static inline void fqsi_grow_team(fqsi_team *team, unsigned size) {
    for (; team->size < size; team->size++) {
        fqsi_helper *const helper = &team->helpers[team->size];
        helper->team = team;
        helper->seat = team->size;
        if (!fqsi_start_thread(&helper->thread, fqsi_help, helper))
            return;
    }
}

static inline void fqsi_run_on_team(fqsi_team *team, const fqsi_batch *batch) {
    const uint32_t completed = __atomic_load_n(&team->completed, __ATOMIC_RELAXED);
    team->batch = batch;
    __atomic_store_n(&team->unfinished, batch->parts, __ATOMIC_RELAXED);
    __atomic_store_n(&team->offer, batch->threads << 16 | batch->parts, __ATOMIC_RELEASE);
    fqsi_announce(team, &team->posted);
    fqsi_grow_team(team, batch->threads);
    fqsi_run_errand(batch);
    fqsi_take_parts(team, 0);
    fqsi_await(team, &team->completed, completed);
}

static inline void fqsi_dismiss_team(fqsi_team *team) {
    __atomic_store_n(&team->dismissed, true, __ATOMIC_RELAXED);
    fqsi_announce(team, &team->posted);
    while (team->size > 1)
        fqsi_join_thread(&team->helpers[--team->size].thread);
    fqsi_monitor_clear(&team->monitor);
    fqsi_release(team);
}

#endif

#endif
