// The operations that may overwrite their matrix. Only TriangulizeMat must, so the others leave it as it is.
//
// GAP builds several more on these: BaseMatDestructive, SolutionMatDestructive, TriangulizedNullspaceMatDestructive,
// SemiEchelonMatTransformation and SumIntersectionMat.
#include "convert.h"
#include "costs.h"
#include "elimination.h"
#include "functions.h"

// GAP's methods keep the rows as they are stored, and give mutable lists of them.
static result_form form_of_rows(const operand *a) {
    return (result_form){.storage = a->storage == PLAIN_ROWS ? PLAIN_ROWS : COMPRESSED_ROWS,
                         .is_mutable = true,
                         .has_mutable_rows = true,
                         .has_locked_rows = a->storage == COMPRESSED_MATRIX};
}

static bool has_only_mutable_rows(const operand *a) {
    for (size_t i = 0; i < a->rows; i++) {
        const Obj row = row_of(a, i);
        if (!row || !IS_MUTABLE_OBJ(row))
            return false;
    }
    return true;
}

// A list keeps the rows that a compressed matrix once locked.
static fqs_status find_rows_in_place(Obj *result, gap_job *job, fqs_mat *a) {
    job->form.has_locked_rows |= job->a.stored_order && job->a.row_type == job->field->row_types[true][true];
    return find_echelon_form(result, job, a);
}

// What GAP does with an immutable row depends on the method and the version, except that a list's is copied.
static Obj run_in_place(Obj matrix, gap_operation operation, job_task task) {
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, operation, matrix))
        return TRY_NEXT_METHOD;
    const bool copies_rows = task == find_rows_in_place && job.a.storage != COMPRESSED_MATRIX;
    if (!copies_rows && !has_only_mutable_rows(&job.a))
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    job.form = form_of_rows(&job.a);
    return run_job(&job, task);
}

Obj rank_destructive(Obj self, Obj matrix) {
    (void)self;
    return run_in_place(matrix, IN_PLACE, find_rank);
}

Obj determinant_destructive(Obj self, Obj matrix) {
    (void)self;
    return run_in_place(matrix, IN_PLACE, find_determinant);
}

Obj semi_echelon_destructive(Obj self, Obj matrix) {
    (void)self;
    return run_in_place(matrix, SEMI_ECHELON_IN_PLACE, find_semi_echelon);
}

Obj triangulize(Obj self, Obj matrix) {
    (void)self;
    const Obj rows = run_in_place(matrix, IN_PLACE, find_rows_in_place);
    if (rows == TRY_NEXT_METHOD)
        return rows;
    for (Int i = 1; i <= LEN_PLIST(rows); i++)
        ASS_LIST(matrix, i, ELM_PLIST(rows, i));
    return NULL;
}

// GAP's relations and coefficients start as the rows of an identity matrix, which are compressed.
static fqs_status find_relations(Obj *result, gap_job *job, fqs_mat *a) {
    job->form.storage = COMPRESSED_ROWS;
    return find_nullspace(result, job, a);
}

Obj nullspace_destructive(Obj self, Obj matrix) {
    (void)self;
    return run_in_place(matrix, IN_PLACE, find_relations);
}

// The coefficients C with C A = V use only the first independent rows of A, as a solution without free variables does.
static fqs_status write_coefficients(Obj *result, gap_job *job, const fqs_mat *a, const fqs_mat *vectors) {
    LOCAL_MATRIX system = {0};
    LOCAL_MATRIX right = {0};
    LOCAL_MATRIX solution = {0};
    TRY(fqs_mat_init(&system, job->field->ring, a->cols, a->rows));
    TRY(fqs_mat_init(&right, job->field->ring, vectors->cols, vectors->rows));
    TRY(fqs_mat_init(&solution, job->field->ring, a->rows, vectors->rows));
    TRY(fqs_transpose(&system, a));
    TRY(fqs_transpose(&right, vectors));
    TRY(fqs_solve(&solution, &system, &right));
    TRY(transpose(&solution));
    return write_matrix(result, job, &solution, solution.rows);
}

// The vectors and their coefficients are multiples of rows, and so are never locked.
static fqs_status find_transformation(Obj *result, gap_job *job, fqs_mat *a) {
    LOCAL_MATRIX form = {0};
    TRY(fqs_mat_init(&form, job->field->ring, a->rows, a->cols));
    TRY(fqs_mat_copy(&form, a));
    job->form.has_locked_rows = false;
    TRY(find_semi_echelon(result, job, &form));

    fqs_mat vectors;
    Obj coefficients = NULL, relations = NULL;
    TRY(fqs_mat_view(&vectors, &form, 0, 0, count_rows(ElmPRec(*result, RNamName("vectors"))), form.cols));
    job->form.storage = COMPRESSED_ROWS;
    TRY(write_coefficients(&coefficients, job, a, &vectors));
    set_component(*result, "coeffs", coefficients);
    job->form = form_of_rows(&job->a);
    TRY(find_relations(&relations, job, a));
    set_component(*result, "relations", relations);
    return FQS_OK;
}

Obj transformation_destructive(Obj self, Obj matrix) {
    (void)self;
    return run_in_place(matrix, SEMI_ECHELON_IN_PLACE, find_transformation);
}
