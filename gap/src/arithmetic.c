// Products, powers and inverses.
#include "convert.h"
#include "costs.h"
#include "functions.h"

// A product is a compressed matrix if both factors are, and then its rows are mutable if either factor's first row is.
// Otherwise GAP works row by row, and a row of the product is mutable if that row of the left factor is, or the right
// factor's first row.
static result_form form_of_product(const operand *left, const operand *right) {
    const bool is_mutable = left->is_mutable || right->is_mutable;
    if (left->storage == COMPRESSED_MATRIX && right->storage == COMPRESSED_MATRIX)
        return (result_form){.storage = COMPRESSED_MATRIX,
                             .is_mutable = is_mutable,
                             .has_mutable_rows = left->has_mutable_rows || right->has_mutable_rows};
    return (result_form){.storage = left->storage == PLAIN_ROWS ? PLAIN_ROWS : COMPRESSED_ROWS,
                         .is_mutable = is_mutable,
                         .has_mutable_rows = right->has_mutable_rows,
                         .mutable_like = left};
}

static fqs_status multiply(Obj *result, gap_job *job, fqs_mat *a) {
    LOCAL_MATRIX b = {0};
    LOCAL_MATRIX c = {0};
    TRY(read_matrix(&b, job, &job->b));
    TRY(fqs_mat_init(&c, job->field->ring, a->rows, b.cols));
    TRY(fqs_mul(&c, a, &b));
    fqs_mat_clear(a);
    fqs_mat_clear(&b);
    return write_matrix(result, job, &c, c.rows);
}

Obj product(Obj self, Obj left, Obj right) {
    (void)self;
    operand a, b;
    if (is_too_small(PRODUCT, left) || count_rows(right) < 2 || !outline(&a, left) || !outline(&b, right))
        return TRY_NEXT_METHOD;
    if (a.cols != b.rows || a.stored_order != b.stored_order || !product_pays(&a, &b))
        return TRY_NEXT_METHOD;
    const UInt order = common_field(working_field(&a), working_field(&b));
    gap_job job = {.order = order, .a = a, .b = b, .form = form_of_product(&a, &b)};
    return run_job(&job, multiply);
}

static fqs_status raise_to_power(Obj *result, gap_job *job, fqs_mat *a) {
    const Obj exponent = job->argument;
    if (IS_INTOBJ(exponent)) {
        TRY(fqs_pow(a, a, INT_INTOBJ(exponent)));
    } else {
        // The words are copied, since they would move if GAP collected in its break loop.
        const size_t count = SIZE_INT(exponent);
        uint64_t *const words = new_array(job, count, sizeof *words);
        TRY(allocated(words));
        memcpy(words, CONST_ADDR_INT(exponent), count * sizeof *words);
        TRY(fqs_pow_words(a, a, words, count, false));
    }
    return write_matrix(result, job, a, a->rows);
}

// The length of a positive integer, in bits.
static size_t bit_length(Obj integer) {
    if (IS_INTOBJ(integer))
        return 1 + (size_t)CLog2Int(INT_INTOBJ(integer));
    const size_t below_top = SIZE_INT(integer) - 1;
    return 64 * below_top + 64 - (size_t)__builtin_clzll(CONST_ADDR_INT(integer)[below_top]);
}

// GAP finds a negative power from the inverse's positive one.
Obj power(Obj self, Obj matrix, Obj exponent) {
    (void)self;
    operand a;
    if (is_too_small(PRODUCT, matrix) || !IS_POS_INT(exponent) || !outline(&a, matrix) || a.rows != a.cols)
        return TRY_NEXT_METHOD;
    // For a longer exponent than this, GAP reduces it by the characteristic polynomial, which takes fewer products.
    const size_t squarings = bit_length(exponent) - 1;
    if (squarings == 0 || squarings >= 3 * a.rows / 4 || !product_pays(&a, &a))
        return TRY_NEXT_METHOD;
    gap_job job = {.order = working_field(&a), .a = a, .argument = exponent, .form = form_of_product(&a, &a)};
    return run_job(&job, raise_to_power);
}

static fqs_status invert(Obj *result, gap_job *job, fqs_mat *a) {
    const fqs_status status = fqs_inverse(a, a);
    *result = Fail;
    if (status == FQS_ERR_SINGULAR)
        return FQS_OK;
    TRY(status);
    return write_matrix(result, job, a, a->rows);
}

static Obj inverse(Obj matrix, bool keeps_mutability) {
    gap_job job = {0};
    if (!outline_if_it_pays(&job.a, INVERSE, matrix) || job.a.rows != job.a.cols)
        return TRY_NEXT_METHOD;
    job.order = working_field(&job.a);
    job.form = (result_form){.storage = job.a.storage,
                             .is_mutable = !keeps_mutability || job.a.is_mutable,
                             .has_mutable_rows = !keeps_mutability || (job.a.is_mutable && job.a.has_mutable_rows)};
    return run_job(&job, invert);
}

Obj inverse_mutable(Obj self, Obj matrix) {
    (void)self;
    return inverse(matrix, false);
}

Obj inverse_immutable(Obj self, Obj matrix) {
    const Obj result = inverse_mutable(self, matrix);
    MakeImmutable(result);
    return result;
}

Obj inverse_same_mutability(Obj self, Obj matrix) {
    (void)self;
    return inverse(matrix, true);
}
