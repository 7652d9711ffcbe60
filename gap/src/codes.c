// The minimum distance of a code.
#include "convert.h"
#include "functions.h"

// GAP's function takes fail for an infinite weight.
static Obj weight_or_fail(size_t weight) {
    return weight == FQS_NO_WORD ? Fail : INTOBJ_INT((Int)weight);
}

typedef struct report {
    Obj function;
    const fqs_distance_bounds *bounds;
} report;

static void tell_gap(const void *context) {
    const report *const r = context;
    CALL_2ARGS(r->function, weight_or_fail(r->bounds->lower), weight_or_fail(r->bounds->upper));
}

static bool on_bounds(void *context, const fqs_distance_bounds *bounds) {
    gap_job *const job = context;
    const report r = {job->argument, bounds};
    return run_gap_code(job, tell_gap, &r);
}

static fqs_status find_distance(Obj *result, gap_job *job, fqs_mat *a) {
    const bool is_css = job->b.matrix != NULL;
    LOCAL_MATRIX b = {0};
    if (is_css)
        TRY(read_matrix(&b, job, &job->b));
    const fqs_distance_options options = {.report = on_bounds, .context = job};
    fqs_distance_bounds bounds = {0};
    const fqs_status status =
        fqs_distance(&bounds, NULL, is_css ? FQS_CODE_CSS : FQS_CODE_GENERATORS, a, is_css ? &b : NULL, &options);
    *result = status == FQS_ERR_NOT_SUBCODE ? False : weight_or_fail(bounds.upper);
    return status == FQS_ERR_NOT_SUBCODE ? FQS_OK : status;
}

Obj distance(Obj self, Obj order, Obj matrix, Obj checks, Obj report_function) {
    (void)self;
    gap_job job = {.order = field_of_order(order), .argument = report_function};
    if (!outline(&job.a, matrix) || (checks != Fail && !outline(&job.b, checks)))
        return TRY_NEXT_METHOD;
    return run_job(&job, find_distance);
}
