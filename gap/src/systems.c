// Linear systems.
//
// GAP starts from a zero vector, and adds to it once for each equation. If that vector is compressed over a subfield,
// its field may grow only as far as these partial sums need. We see just the first sum and the last. If neither needs
// the whole field, then we cannot tell how GAP would store the solution, and it must solve the system itself.
#include "convert.h"
#include "costs.h"
#include "functions.h"
#include "sample.h"

// The first sum is one quotient, so it can be tried before anything is converted.
static bool first_sum_needs_whole_field(const gap_job *job) {
    const Obj corner = entry_of(&job->a, row_of(&job->a, 0), 0), top = entry_of(&job->b, row_of(&job->b, 0), 0);
    return VAL_FFE(corner) && field_of_element(QUO(top, corner)) == job->order;
}

static bool needs_whole_field(Obj matrix, const gap_job *job) {
    operand entries;
    return outline(&entries, matrix) && smallest_field(&entries) == job->order;
}

// Gives X with X A = B as a matrix of one row, or fail. The job's argument says whether X's storage is beyond doubt.
static fqs_status solve(Obj *result, gap_job *job, fqs_mat *a) {
    LOCAL_MATRIX b = {0};
    LOCAL_MATRIX x = {0};
    TRY(read_matrix(&b, job, &job->b));
    TRY(fqs_mat_init(&x, job->field->ring, a->rows, 1));
    TRY(transpose(a));
    TRY(transpose(&b));
    const fqs_status status = fqs_solve(&x, a, &b);
    *result = Fail;
    if (status == FQS_ERR_INCONSISTENT)
        return FQS_OK;
    TRY(status);
    TRY(transpose(&x));
    TRY(write_matrix(result, job, &x, 1));
    return job->argument == True || needs_whole_field(*result, job) ? FQS_OK : LEFT_TO_GAP;
}

Obj solution(Obj self, Obj matrix, Obj vector) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, SOLUTION, matrix))
        return TRY_NEXT_METHOD;
    const Obj vectors = new_list(1, true);
    set_entry(vectors, 0, vector);
    // A zero vector's solution stays as it starts.
    if (!outline(&job.b, vectors) || job.b.cols != job.a.cols || take_sample(&job.b).weight == 0)
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    if (job.order == 0 || common_field(stored_field(&job.a), stored_field(&job.b)) != job.order)
        return TRY_NEXT_METHOD;
    const bool grows_at_first = first_sum_needs_whole_field(&job);
    const Obj form = CALL_3ARGS(from_gap.solution_form, INTOBJ_INT((Int)job.order), INTOBJ_INT(job.a.storage),
                                INTOBJ_INT((Int)job.b.stored_order));
    if (form == Fail)
        return TRY_NEXT_METHOD;
    const bool is_compressed = ELM_PLIST(form, 1) == True, is_certain = ELM_PLIST(form, 2) == True || grows_at_first;
    if (!is_certain && !can_afford_to_repeat(&job.a))
        return TRY_NEXT_METHOD;
    job.argument = is_certain ? True : False;
    job.form = (result_form){
        .storage = is_compressed ? COMPRESSED_ROWS : PLAIN_ROWS, .is_mutable = true, .has_mutable_rows = true};
    const Obj solutions = run_job(&job, solve);
    return IS_PLIST(solutions) ? ELM_PLIST(solutions, 1) : solutions;
}
