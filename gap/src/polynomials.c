// The characteristic and the minimal polynomial, and the value of a polynomial at a matrix.
#include "convert.h"
#include "costs.h"
#include "functions.h"

static fqs_status find_polynomial(Obj *result, gap_job *job, fqs_mat *a, gap_operation which) {
    uint32_t *const coefficients = new_array(job, a->rows + 1, sizeof *coefficients);
    TRY(allocated(coefficients));
    size_t degree = a->rows;
    TRY(which == MINIMAL_POLYNOMIAL ? fqs_minpoly(coefficients, &degree, a) : fqs_charpoly(coefficients, a));
    *result = new_list(degree + 1, true);
    for (size_t j = 0; j <= degree; j++)
        set_entry(*result, j, element_of(job->field, coefficients[j]));
    return FQS_OK;
}

static fqs_status find_characteristic_polynomial(Obj *result, gap_job *job, fqs_mat *a) {
    return find_polynomial(result, job, a, CHARACTERISTIC_POLYNOMIAL);
}

static fqs_status find_minimal_polynomial(Obj *result, gap_job *job, fqs_mat *a) {
    return find_polynomial(result, job, a, MINIMAL_POLYNOMIAL);
}

// GAP compresses the polynomial of an 8-bit matrix over the field that it is given, if that can hold the matrix's own.
static bool is_storage_in_doubt(const operand *a, UInt order) {
    return a->storage == COMPRESSED_MATRIX && a->stored_order > 2 &&
           (order > LARGEST_COMPRESSED_FIELD || common_field(order, a->stored_order) != order);
}

static Obj polynomial(Obj order, Obj matrix, gap_operation which, job_task task) {
    gap_job job = {.order = field_of_order(order)};
    if (!outline_if_it_pays(&job.a, which, matrix) || job.a.rows != job.a.cols ||
        is_storage_in_doubt(&job.a, job.order))
        return TRY_NEXT_METHOD;
    return run_job(&job, task);
}

Obj characteristic_polynomial(Obj self, Obj order, Obj matrix) {
    (void)self;
    return polynomial(order, matrix, CHARACTERISTIC_POLYNOMIAL, find_characteristic_polynomial);
}

Obj minimal_polynomial(Obj self, Obj order, Obj matrix) {
    (void)self;
    return polynomial(order, matrix, MINIMAL_POLYNOMIAL, find_minimal_polynomial);
}

static fqs_status find_value(Obj *result, gap_job *job, fqs_mat *a) {
    LOCAL_MATRIX row = {0};
    uint32_t *const coefficients = new_array(job, job->b.cols, sizeof *coefficients);
    TRY(allocated(coefficients));
    TRY(read_matrix(&row, job, &job->b));
    TRY(fqs_mat_to_u32(coefficients, row.cols, &row));
    TRY(fqs_evaluate(a, a, coefficients, row.cols));
    return write_matrix(result, job, a, a->rows);
}

// Now and then the MeatAxe evaluates a polynomial whose degree is near the dimension. GAP then takes a product for each
// coefficient, and the library far fewer. A linear polynomial takes none, and one of a higher degree may be sparse.
Obj evaluate(Obj self, Obj coefficients, Obj matrix, Obj identity) {
    (void)self;
    gap_job job = {0};
    operand one;
    if (is_too_small(PRODUCT, matrix) || !outline(&job.a, matrix) || !outline(&one, identity) ||
        !outline(&job.b, coefficients))
        return TRY_NEXT_METHOD;
    const size_t n = job.a.rows, degree = job.b.cols - 1;
    if (job.a.cols != n || one.rows != n || one.stored_order != job.a.stored_order || degree < 2 || degree > n)
        return TRY_NEXT_METHOD;
    job.order = job.a.stored_order;
    if (common_field(job.order, stored_field(&job.b)) != job.order || !product_pays(&job.a, &job.a))
        return TRY_NEXT_METHOD;
    job.form = (result_form){.storage = COMPRESSED_MATRIX,
                             .is_mutable = job.a.is_mutable || one.is_mutable,
                             .has_mutable_rows = job.a.has_mutable_rows || one.has_mutable_rows};
    return run_job(&job, find_value);
}
