// One call from GAP into the library.
//
// GAP's errors jump past C functions, and its collector moves objects at any allocation. So a job runs GAP code only
// through run_gap_code, keeps no pointer into an object across an allocation, and raises its errors once it has ended.
#ifndef FQSLICE_JOB_H
#define FQSLICE_JOB_H

#include "field.h"
#include "operand.h"

// How GAP's own method would store a result. Over a field that GAP does not compress, the rows are always plain.
typedef struct result_form {
    storage storage;
    bool is_mutable, has_mutable_rows, has_locked_rows;
    const operand *mutable_like; // unless NULL, a row is also mutable if that matrix's row is
} result_form;

typedef struct gap_job {
    UInt order; // of the field to work in, or 0 if there is none
    operand a, b;
    Obj argument;  // whatever else the task needs
    uint64_t seed; // for a task that makes random choices
    result_form form;

    // A new job leaves these zero. They are set while it runs.
    field *field;
    void *array;
    bool is_aborted; // whether an error in GAP code has been held back
} gap_job;

// What a job does once its first operand is converted. It may overwrite that matrix.
typedef fqs_status (*job_task)(Obj *result, gap_job *job, fqs_mat *a);

// A task's status if the operands turn out to be of a kind that only GAP's own method takes.
#define LEFT_TO_GAP FQS_ERR_UNSUPPORTED_RING

// Declares a matrix that is freed when its function returns.
#define LOCAL_MATRIX __attribute__((cleanup(fqs_mat_clear))) fqs_mat

// A task may have one array, which is freed with its job. Returns NULL if there is no memory.
void *new_array(gap_job *job, size_t count, size_t size);

// Returns a failure to the caller.
#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        const fqs_status tried = (call);                                                                               \
        if (tried != FQS_OK)                                                                                           \
            return tried;                                                                                              \
    } while (0)

static inline fqs_status allocated(const void *array) {
    return array ? FQS_OK : FQS_ERR_NO_MEMORY;
}

// Returns the task's result, or TRY_NEXT_METHOD. Other failures become GAP errors.
Obj run_job(gap_job *job, job_task task);

// Returns false if the code ended in an error or the user quit its break loop. The job must then end.
bool run_gap_code(gap_job *job, void (*code)(const void *context), const void *context);

// Enters GAP's break loop if the user has pressed Ctrl-C. After `return;` the job goes on where it was.
fqs_status take_interrupt(gap_job *job);

// The number of jobs that have given a result, for the tests.
Obj finished_jobs(Obj self);

#endif
