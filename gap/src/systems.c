// Linear systems.
//
// GAP starts from a zero solution that is compressed over the prime field, and adds to it once for each equation. We
// call the sum so far a stage. In characteristic 2, and over a field too large to compress, that vector's field grows
// only as its entries need. So we know how GAP would store a solution only if we find a stage that needs the whole
// field. Otherwise GAP must solve the system itself.
#include "convert.h"
#include "costs.h"
#include "functions.h"
#include "sample.h"

enum { STAGES_TO_TRY = 16 };

// Whether a stage whose entries generate this subfield leaves GAP's solution stored as ours is. Both are orders.
static bool settles_storage(UInt order, UInt subfield) {
    const bool grows_at_once = order % 2 == 1 && order <= LARGEST_COMPRESSED_FIELD;
    return grows_at_once || subfield == order || subfield > LARGEST_COMPRESSED_FIELD;
}

static bool column_settles_storage(const field *k, const fqs_mat *column) {
    UInt order = CHAR_FF(k->id);
    for (size_t i = 0; i < column->rows && !settles_storage(k->order, order); i++) {
        uint32_t number = 0;
        if (fqs_mat_get(&number, column, i, 0) == FQS_OK)
            order = common_field(order, field_of_element(element_of(k, number)));
    }
    return settles_storage(k->order, order);
}

// If the corner of A with this side is invertible, then GAP's solution passes through that of the corner's system.
static fqs_status try_stage(bool *is_known, const field *k, const fqs_mat *a, const fqs_mat *b, size_t side) {
    fqs_mat corner, top;
    size_t rank = 0;
    TRY(fqs_mat_view(&corner, a, 0, 0, side, side));
    TRY(fqs_mat_view(&top, b, 0, 0, side, 1));
    TRY(fqs_rank(&rank, &corner));
    if (rank < side)
        return FQS_OK;
    LOCAL_MATRIX x = {0};
    TRY(fqs_mat_init(&x, k->ring, side, 1));
    TRY(fqs_solve(&x, &corner, &top));
    *is_known = column_settles_storage(k, &x);
    return FQS_OK;
}

// For A X = B. The status is LEFT_TO_GAP unless we know that GAP stores X over the whole field.
static fqs_status check_storage(const field *k, const fqs_mat *x, const fqs_mat *a, const fqs_mat *b) {
    bool is_known = column_settles_storage(k, x);
    for (size_t side = 1; !is_known && side <= STAGES_TO_TRY && side <= a->rows && side <= a->cols; side++)
        TRY(try_stage(&is_known, k, a, b, side));
    return is_known ? FQS_OK : LEFT_TO_GAP;
}

// Gives X with X A = B as a matrix of one row, or fail.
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
    TRY(check_storage(job->field, &x, a, &b));
    TRY(transpose(&x));
    return write_matrix(result, job, &x, 1);
}

// The first stage is one quotient, so it can be tried before anything is converted.
static bool first_stage_settles_storage(const gap_job *job) {
    const Obj corner = entry_of(&job->a, row_of(&job->a, 0), 0), top = entry_of(&job->b, row_of(&job->b, 0), 0);
    return settles_storage(job->order, field_of_element(VAL_FFE(corner) ? QUO(top, corner) : corner));
}

Obj solution(Obj self, Obj matrix, Obj vector) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, SOLUTION, matrix))
        return TRY_NEXT_METHOD;
    const Obj vectors = new_list(1, true);
    set_entry(vectors, 0, vector);
    // A zero vector's solution stays over the prime field.
    if (!outline(&job.b, vectors) || job.b.cols != job.a.cols || take_sample(&job.b).weight == 0)
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    if (job.order == 0 || common_field(stored_field(&job.a), stored_field(&job.b)) != job.order)
        return TRY_NEXT_METHOD;
    if (!first_stage_settles_storage(&job) && !can_afford_to_repeat(&job.a))
        return TRY_NEXT_METHOD;
    job.form = (result_form){.storage = COMPRESSED_ROWS, .is_mutable = true, .has_mutable_rows = true};
    const Obj solutions = run_job(&job, solve);
    return IS_PLIST(solutions) ? ELM_PLIST(solutions, 1) : solutions;
}
