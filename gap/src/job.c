#include "job.h"

#include "convert.h"

#include <trycatch.h>

static Int finished;

Obj finished_jobs(Obj self) {
    (void)self;
    return INTOBJ_INT(finished);
}

void *new_array(gap_job *job, size_t count, size_t size) {
    job->array = calloc(count, size);
    return job->array;
}

bool run_gap_code(gap_job *job, void (*code)(const void *context), const void *context) {
    if (job->is_aborted)
        return false;
    GAP_TRY {
        code(context);
    }
    GAP_CATCH {
        job->is_aborted = true;
    }
    return !job->is_aborted;
}

static void offer_break_loop(const void *context) {
    (void)context;
    TakeInterrupt();
}

fqs_status take_interrupt(gap_job *job) {
    return run_gap_code(job, offer_break_loop, NULL) ? FQS_OK : FQS_ERR_CANCELLED;
}

static bool on_progress(void *job, double fraction) {
    (void)fraction;
    return take_interrupt(job) == FQS_OK;
}

static fqs_status convert_and_do(Obj *result, gap_job *job, job_task task) {
    TRY(fqs_ring_set_progress(job->field->ring, on_progress, job));
    LOCAL_MATRIX a = {0};
    TRY(read_matrix(&a, job, &job->a));
    return task(result, job, &a);
}

Obj run_job(gap_job *job, job_task task) {
    if (job->order == 0)
        return TRY_NEXT_METHOD;
    Obj result = NULL;
    fqs_status status = borrow_field(&job->field, job->order);
    if (status == FQS_OK) {
        status = convert_and_do(&result, job, task);
        free(job->array);
        return_field(job->field);
    }
    if (job->is_aborted)
        GAP_THROW();
    if (status == LEFT_TO_GAP)
        return TRY_NEXT_METHOD;
    if (status != FQS_OK)
        ErrorMayQuit("fqslice: %s", (Int)fqs_status_string(status), 0);
    finished++;
    return result;
}
