// One public call: its ring, its progress, and the threads and the memory that it needs while it runs.
//
// Temporaries belong to the call. It frees those that are left when its variable goes out of scope, so a function may
// return an error from any line. To keep the peak low, a step takes a mark first and releases back to it at its end:
//
//     const fqsi_mark mark = fqsi_take_mark(call);
//     fqs_mat images;
//     FQSI_TRY(fqsi_temporary(&images, call, rows, cols));
//     ...
//     fqsi_release_to(call, mark);
#ifndef FQSI_MATRIX_CALL_H
#define FQSI_MATRIX_CALL_H

#include "../base/workspace.h"
#include "../ring/progress.h"
#include "matrix.h"

// The number of temporaries that a call had made at some moment.
typedef size_t fqsi_mark;

typedef struct fqsi_call {
    const fqs_ring *ring;
    fqsi_progress progress;
    fqsi_receipt *newest; // of its temporaries, each of which links to an older one
    fqsi_mark made;
    fqs_workspace workspace;        // for its products
    fqs_workspace *users_workspace; // takes that one's place, unless NULL
    fqs_workspace errand_workspace; // for those of an errand, while the team has the other
    fqsi_team *team;                // NULL until a step needs it
    double divisible_cycles;        // of the steps so far that threads could have shared
    bool on_errand;                 // whether the calling thread is working alone while its team is busy
} fqsi_call;

// Declares a public function's call, which ends with that function: FQSI_CALL call = fqsi_call_on(ring);
#define FQSI_CALL FQSI_AT_END_OF_SCOPE(fqsi_end_call) fqsi_call

FQSI_ALWAYS_INLINE fqsi_call fqsi_call_on(const fqs_ring *ring) {
    return FQSI_MAKE(fqsi_call, ring, fqsi_progress_start(ring), NULL, 0, {NULL, 0}, NULL, {NULL, 0}, NULL, 0, false);
}

// A call whose steps report their progress through about this much work.
FQSI_ALWAYS_INLINE fqsi_call fqsi_call_expecting(const fqs_ring *ring, double work) {
    fqsi_call call = fqsi_call_on(ring);
    fqsi_expect_work(&call.progress, work);
    return call;
}

static inline fqs_workspace *fqsi_workspace_of(fqsi_call *call) {
    return call->on_errand ? &call->errand_workspace : call->users_workspace ? call->users_workspace : &call->workspace;
}

static inline fqsi_mark fqsi_take_mark(const fqsi_call *call) {
    return call->made;
}

// Frees the temporaries that were made after the mark.
static inline void fqsi_release_to(fqsi_call *call, fqsi_mark mark) {
    while (call->newest && call->newest->number > mark) {
        fqsi_receipt *const receipt = call->newest;
        call->newest = receipt->older;
        fqsi_release(receipt + 1);
    }
}

// Ends a call that has no temporaries and runs no errands.
FQSI_ALWAYS_INLINE void fqsi_end_plain_call(fqsi_call *call) {
    if (call->team)
        call->ring->runner.dismiss(call->team);
    fqsi_release(call->workspace.memory);
}

// If this were inlined, GCC would lose track of which status goes with a written output, and would warn the user that
// the output may be uninitialised.
FQSI_NEVER_INLINE void fqsi_end_call(fqsi_call *call) {
    fqsi_release_to(call, 0);
    fqsi_release(call->errand_workspace.memory);
    fqsi_end_plain_call(call);
}

// Makes an allocation the call's newest temporary. Does nothing for NULL.
static inline void fqsi_adopt(fqsi_call *call, void *memory) {
    if (!memory)
        return;
    fqsi_receipt *const receipt = fqsi_receipt_of(memory);
    receipt->older = call->newest;
    receipt->number = ++call->made;
    call->newest = receipt;
}

// Lets a temporary outlive the call. Does nothing for NULL.
static inline void fqsi_keep(fqsi_call *call, const void *memory) {
    fqsi_receipt **link = &call->newest;
    while (*link && *link + 1 != memory)
        link = &(*link)->older;
    if (*link)
        *link = (*link)->older;
}

// A temporary zero matrix over the call's ring. To free it early, use fqsi_discard and never fqs_mat_clear.
FQSI_CHECKED fqs_status fqsi_temporary(fqs_mat *m, fqsi_call *call, size_t rows, size_t cols) {
    FQSI_TRY(fqsi_allocate_matrix(m, call->ring, rows, cols, true));
    fqsi_adopt(call, m->storage);
    return FQS_OK;
}

// The same without the zeros, for a step that will write every word. Fresh memory is then first touched by that step's
// threads, and not by the caller alone.
FQSI_CHECKED fqs_status fqsi_unset_temporary(fqs_mat *m, fqsi_call *call, size_t rows, size_t cols) {
    FQSI_TRY(fqsi_allocate_matrix(m, call->ring, rows, cols, false));
    fqsi_adopt(call, m->storage);
    return FQS_OK;
}

// A temporary array of zeros. fqsi_allocated tells whether there was memory for it.
static inline void *fqsi_temporary_array(fqsi_call *call, size_t count, size_t size) {
    void *const array = fqsi_allocate(&call->ring->allocator, fqsi_size_mul(count, size), true);
    fqsi_adopt(call, array);
    return array;
}

FQSI_CHECKED fqs_status fqsi_temporary_indices(size_t **indices, fqsi_call *call, size_t count) {
    *indices = (size_t *)fqsi_temporary_array(call, count, sizeof **indices);
    return fqsi_allocated(*indices);
}

// Frees one temporary out of turn, while newer ones are still in use.
static inline void fqsi_discard_array(fqsi_call *call, void *array) {
    fqsi_keep(call, array);
    fqsi_release(array);
}

// The same for a matrix. Of a view, only the struct is cleared.
static inline void fqsi_discard(fqsi_call *call, fqs_mat *m) {
    if (m->owner)
        fqsi_discard_array(call, m->storage);
    *m = fqsi_no_matrix();
}

// Frees the temporaries that were made after the mark, except for a step's result.
static inline void fqsi_release_all_but(fqsi_call *call, fqsi_mark mark, const fqs_mat *result) {
    fqsi_keep(call, result->storage);
    fqsi_release_to(call, mark);
    fqsi_adopt(call, result->storage);
}

// Makes the last report, and then initialises the user's output with a temporary. The output may be the input.
// It stays out of line, or GCC at -O1 would warn the user that the output may be uninitialised.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_hand_over(fqs_mat *out, fqsi_call *call, const fqs_mat *result,
                                                          const fqs_mat *input) {
    FQSI_TRY(fqsi_progress_finish(&call->progress));
    if (out == input)
        fqs_mat_clear(out);
    fqsi_keep(call, result->storage);
    *out = *result;
    return FQS_OK;
}

#endif
