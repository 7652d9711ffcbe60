// Spinning, and the actions on a submodule and its quotient.
#include "convert.h"
#include "costs.h"
#include "functions.h"
#include "generators.h"

static Obj run_on_module(Obj order, Obj vectors, Obj generators, gap_operation operation, job_task task) {
    gap_job job = job_on_module(order, generators);
    const Obj first = first_generator(generators);
    if (job.order == 0 || !first || is_too_small(operation, first) || !outline(&job.b, first))
        return TRY_NEXT_METHOD;
    if (!outline(&job.a, vectors) || !module_pays(operation, job.order, &job.b, &job.a))
        return TRY_NEXT_METHOD;
    return run_job(&job, task);
}

typedef struct module {
    fqs_subspace *submodule;
    generator_list generators;
} module;

static void clear_module(module *m) {
    clear_generators(&m->generators);
    fqs_subspace_free(m->submodule);
}

#define LOCAL_MODULE __attribute__((cleanup(clear_module))) module

// The submodule is only the span of the vectors so far.
static fqs_status read_module(module *m, gap_job *job, const fqs_mat *vectors) {
    TRY(read_generators(&m->generators, job, job->argument, vectors->cols, NULL));
    TRY(fqs_subspace_new(&m->submodule, job->field->ring, vectors->cols));
    return fqs_subspace_insert(m->submodule, NULL, vectors);
}

static fqs_status find_spun_basis(Obj *result, gap_job *job, fqs_mat *vectors) {
    if (fqs_mat_is_zero(vectors))
        return LEFT_TO_GAP;
    LOCAL_MODULE m = {0};
    LOCAL_MATRIX basis = {0};
    TRY(read_module(&m, job, vectors));
    TRY(fqs_subspace_spin(m.submodule, m.generators.matrices, m.generators.count));
    TRY(fqs_mat_init(&basis, job->field->ring, fqs_subspace_dimension(m.submodule), vectors->cols));
    TRY(basis.rows == basis.cols ? fqs_mat_identity(&basis) : fqs_subspace_basis(&basis, NULL, m.submodule));
    return write_matrix(result, job, &basis, basis.rows);
}

// The reduced echelon basis of the least submodule that holds the vectors.
Obj spin(Obj self, Obj order, Obj vectors, Obj generators) {
    (void)self;
    return run_on_module(order, vectors, generators, SPIN, find_spun_basis);
}

// GAP's basis B of a submodule. The library's is the reduced one, R, and B = T R where T is B's pivot columns.
typedef struct basis_change {
    bool *is_pivot;
    fqs_mat t, inverse; // both stay cleared if T is the identity
} basis_change;

static void clear_basis_change(basis_change *change) {
    free(change->is_pivot);
    fqs_mat_clear(&change->t);
    fqs_mat_clear(&change->inverse);
}

// GAP asks that the rows of B start in different columns, which are then the pivots.
static fqs_status find_basis_change(basis_change *change, gap_job *job, const fqs_mat *b) {
    size_t *const pivots = new_array(job, b->rows, sizeof *pivots);
    change->is_pivot = calloc(b->cols, sizeof *change->is_pivot);
    TRY(allocated(pivots));
    TRY(allocated(change->is_pivot));
    for (size_t i = 0; i < b->rows; i++) {
        size_t col = 0;
        TRY(fqs_first_nonzero(&col, b, i));
        if (col >= b->cols || change->is_pivot[col])
            return LEFT_TO_GAP;
        change->is_pivot[col] = true;
    }
    for (size_t col = 0, i = 0; col < b->cols; col++)
        if (change->is_pivot[col])
            pivots[i++] = col;
    TRY(fqs_mat_init(&change->t, fqs_mat_ring(b), b->rows, b->rows));
    TRY(fqs_mat_init(&change->inverse, fqs_mat_ring(b), b->rows, b->rows));
    TRY(fqs_select_cols(&change->t, b, pivots));
    TRY(fqs_mat_identity(&change->inverse));
    if (!fqs_mat_equal(&change->t, &change->inverse))
        return fqs_inverse(&change->inverse, &change->t);
    fqs_mat_clear(&change->t);
    fqs_mat_clear(&change->inverse);
    return FQS_OK;
}

// B, and then the unit vectors that are a basis of the quotient.
static fqs_status write_completed_basis(Obj *result, gap_job *job, const fqs_mat *b, const bool *is_pivot) {
    LOCAL_MATRIX completed = {0};
    TRY(fqs_mat_init(&completed, job->field->ring, b->cols, b->cols));
    TRY(fqs_mat_copy_block(&completed, 0, 0, b, 0, 0, b->rows, b->cols));
    for (size_t col = 0, row = b->rows; col < b->cols; col++)
        if (!is_pivot[col])
            TRY(fqs_mat_set(&completed, row++, col, 1));
    return write_matrix(result, job, &completed, completed.rows);
}

// Either list may be NULL.
static fqs_status write_actions(Obj on_submodule, Obj on_quotient, gap_job *job, const module *m,
                                const basis_change *change) {
    const size_t dimension = fqs_subspace_dimension(m->submodule), codimension = job->a.cols - dimension;
    LOCAL_MATRIX sub = {0};
    LOCAL_MATRIX quotient = {0};
    if (on_submodule)
        TRY(fqs_mat_init(&sub, job->field->ring, dimension, dimension));
    if (on_quotient)
        TRY(fqs_mat_init(&quotient, job->field->ring, codimension, codimension));
    for (size_t i = 0; i < m->generators.count; i++) {
        const fqs_status status = fqs_subspace_action(on_submodule ? &sub : NULL, on_quotient ? &quotient : NULL,
                                                      m->submodule, &m->generators.matrices[i]);
        TRY(status == FQS_ERR_NOT_INVARIANT ? LEFT_TO_GAP : status);
        if (on_submodule && fqs_mat_ring(&change->t)) {
            TRY(fqs_mul(&sub, &change->t, &sub));
            TRY(fqs_mul(&sub, &sub, &change->inverse));
        }
        if (on_submodule)
            TRY(write_entry(on_submodule, i, job, &sub));
        if (on_quotient)
            TRY(write_entry(on_quotient, i, job, &quotient));
    }
    return FQS_OK;
}

// The result is the record of SMTX.SubQuotActions.
static fqs_status find_actions(Obj *result, gap_job *job, fqs_mat *basis, bool wants_submodule, bool wants_quotient) {
    if (basis->rows >= basis->cols)
        return LEFT_TO_GAP;
    __attribute__((cleanup(clear_basis_change))) basis_change change = {0};
    LOCAL_MODULE m = {0};
    TRY(find_basis_change(&change, job, basis));
    TRY(read_module(&m, job, basis));
    const Obj on_submodule = wants_submodule ? new_list(m.generators.count, true) : NULL;
    const Obj on_quotient = wants_quotient ? new_list(m.generators.count, true) : NULL;
    TRY(write_actions(on_submodule, on_quotient, job, &m, &change));
    *result = new_record();
    if (wants_submodule)
        set_component(*result, "smatrices", on_submodule);
    if (wants_quotient) {
        Obj completed = NULL;
        TRY(write_completed_basis(&completed, job, basis, change.is_pivot));
        set_component(*result, "qmatrices", on_quotient);
        set_component(*result, "nbasis", completed);
    }
    return FQS_OK;
}

static fqs_status find_submodule_actions(Obj *result, gap_job *job, fqs_mat *basis) {
    return find_actions(result, job, basis, true, false);
}

static fqs_status find_quotient_actions(Obj *result, gap_job *job, fqs_mat *basis) {
    return find_actions(result, job, basis, false, true);
}

static fqs_status find_both_actions(Obj *result, gap_job *job, fqs_mat *basis) {
    return find_actions(result, job, basis, true, true);
}

// GAP asks for the submodule with 1 and the quotient with 2. A 4 asks for whole conjugates, which are only products.
Obj actions(Obj self, Obj order, Obj basis, Obj generators, Obj wanted) {
    (void)self;
    static const job_task tasks[] = {find_submodule_actions, find_quotient_actions, find_both_actions};
    if (!IS_POS_INTOBJ(wanted) || INT_INTOBJ(wanted) > 3)
        return TRY_NEXT_METHOD;
    return run_on_module(order, basis, generators, ACTIONS, tasks[INT_INTOBJ(wanted) - 1]);
}
