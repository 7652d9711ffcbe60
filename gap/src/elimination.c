// Ranks, determinants, echelon forms and null spaces.
#include "elimination.h"

#include "convert.h"
#include "costs.h"
#include "functions.h"

// NullspaceMat and SemiEchelonMat first compress a list of rows over the smallest field that holds them.
static void compress_result(gap_job *job) {
    const bool is_list = job->a.storage != COMPRESSED_MATRIX;
    job->order = is_list ? smallest_field(&job->a) : job->a.stored_order;
    job->form = (result_form){.storage = is_list ? COMPRESSED_ROWS : COMPRESSED_MATRIX};
}

// The other operations work on a copy of the matrix as it is stored, and give a plain list of rows like that copy's.
static void list_result(gap_job *job) {
    job->order = working_field(&job->a);
    job->form = (result_form){.storage = job->a.storage == PLAIN_ROWS ? PLAIN_ROWS : COMPRESSED_ROWS,
                              .has_locked_rows = job->a.storage == COMPRESSED_MATRIX};
}

fqs_status find_rank(Obj *result, gap_job *job, fqs_mat *a) {
    (void)job;
    size_t found = 0;
    TRY(fqs_rank(&found, a));
    *result = INTOBJ_INT((Int)found);
    return FQS_OK;
}

Obj rank(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, RANK, matrix))
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    return run_job(&job, find_rank);
}

fqs_status find_determinant(Obj *result, gap_job *job, fqs_mat *a) {
    uint32_t number = 0;
    if (a->rows != a->cols)
        return LEFT_TO_GAP;
    TRY(fqs_determinant(&number, a));
    *result = element_of(job->field, number);
    return FQS_OK;
}

Obj determinant(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, DETERMINANT, matrix))
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    return run_job(&job, find_determinant);
}

fqs_status find_nullspace(Obj *result, gap_job *job, fqs_mat *a) {
    TRY(fqs_left_nullspace_rows(a, a));
    return write_matrix(result, job, a, a->rows);
}

Obj nullspace(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, NULLSPACE, matrix))
        return TRY_NEXT_METHOD;
    compress_result(&job);
    return run_job(&job, find_nullspace);
}

static fqs_status find_triangulized_nullspace(Obj *result, gap_job *job, fqs_mat *a) {
    TRY(transpose(a));
    TRY(fqs_right_nullspace_echelon(a, a));
    return write_matrix(result, job, a, a->rows);
}

Obj triangulized_nullspace(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, TRIANGULIZED_NULLSPACE, matrix))
        return TRY_NEXT_METHOD;
    list_result(&job);
    job.form.storage = COMPRESSED_ROWS; // GAP's null vectors start as the rows of an identity matrix
    return run_job(&job, find_triangulized_nullspace);
}

fqs_status find_echelon_form(Obj *result, gap_job *job, fqs_mat *a) {
    TRY(fqs_rref(a, NULL, NULL, a));
    return write_matrix(result, job, a, a->rows);
}

Obj triangulized(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, TRIANGULIZED, matrix))
        return TRY_NEXT_METHOD;
    list_result(&job);
    job.form = (result_form){.storage = job.form.storage, .is_mutable = true, .has_mutable_rows = true};
    return run_job(&job, find_echelon_form);
}

static fqs_status find_base(Obj *result, gap_job *job, fqs_mat *a) {
    size_t found = 0;
    TRY(fqs_semi_echelon(a, &found, NULL, a));
    return write_matrix(result, job, a, found);
}

Obj base(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, BASE, matrix))
        return TRY_NEXT_METHOD;
    list_result(&job);
    return run_job(&job, find_base);
}

fqs_status find_semi_echelon(Obj *result, gap_job *job, fqs_mat *a) {
    size_t *const pivots = new_array(job, a->rows, sizeof *pivots);
    TRY(allocated(pivots));
    size_t found = 0;
    TRY(fqs_semi_echelon(a, &found, pivots, a));
    Obj vectors = NULL;
    TRY(write_matrix(&vectors, job, a, found));
    const Obj heads = new_list(a->cols, job->form.is_mutable);
    for (size_t col = 0; col < a->cols; col++)
        set_entry(heads, col, INTOBJ_INT(0));
    for (size_t i = 0; i < found; i++)
        set_entry(heads, pivots[i], INTOBJ_INT((Int)i + 1));
    *result = new_record();
    set_component(*result, "heads", heads);
    set_component(*result, "vectors", vectors);
    return FQS_OK;
}

Obj semi_echelon(Obj self, Obj matrix) {
    (void)self;
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, SEMI_ECHELON, matrix))
        return TRY_NEXT_METHOD;
    compress_result(&job);
    return run_job(&job, find_semi_echelon);
}
