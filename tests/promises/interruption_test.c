// Calls that are cut short: by a failure of each allocation in turn, or by the progress callback.
#include "support/watcher.h"

enum { N = 330 };

typedef enum {
    MULTIPLY,
    ADDMUL_IN_PLACE,
    RREF,
    RANK,
    INVERSE,
    POWER,
    SOLVE,
    PLUQ,
    NULLSPACE,
    HOWELL,
    DETERMINANT,
    TRANSFORM,
    LIMITED_RREF,
    SEMI_ECHELON,
    PIVOT_ROWS,
    CHARPOLY,
    MINPOLY,
    MINPOLY_PAST_THE_BLOCK,
    FACTORS,
    ACTION,
    EVALUATE,
    NULL_ECHELON,
    NULL_COLUMNS,
    KRONECKER,
    TRANSPOSED_KRONECKER,
    RANDOM_INVERTIBLE,
    LONG_CALLS,
    TRANSPOSE = LONG_CALLS,
    SELECT,
    SHIFTED_SUM,
    SHIFTED_HADAMARD,
    COORDINATES_IN_BASIS,
    COPY_OF_SUBSPACE,
    PIVOT,
    CALLS
} call;

typedef struct operands {
    fqs_mat *out, *invertible, *singular, *repeated;
    fqs_pluq *pluq;      // of the singular matrix; these two are NULL unless the ring is a field
    fqs_subspace *space; // which that matrix maps into itself
} operands;

static fqs_status run(call which, const operands *o) {
    size_t rank = 0, reversed[N];
    fqs_mat made = {0}, low = view_of(o->out, 1, 0, N - 1, N), high = view_of(o->out, 0, 0, N - 1, N);
    const fqs_mat corner_of_out = view_of(o->out, 0, 0, 10, 10);
    const fqs_mat large = view_of(o->singular, 0, 0, N / 10, N / 10);
    const fqs_mat third = view_of(o->singular, 0, 0, N / 3, N / 3), three = view_of(o->singular, 0, 0, 3, 3);
    uint32_t determinant = 0, coefficients[N + 1] = {1, 1, 0, 1, 1, 1, 0, 1};
    const fqs_mat corner = view_of(o->singular, 0, 0, 100, 100), wide = view_of(o->singular, 0, 0, 100, 200);
    fqs_mat form = view_of(o->out, 0, 0, 100, 200), operations = view_of(o->out, 100, 0, 100, 100);
    const fqs_mat small_repeated = view_of(o->repeated, 0, 0, 40, 40), first_row = view_of(o->singular, 0, 0, 1, N);
    fqs_mat u = view_of(o->out, 0, 0, fqs_pluq_rank(o->pluq), N);
    const size_t dimension = fqs_subspace_dimension(o->space);
    fqs_mat on_subspace = view_of(o->out, 0, 0, dimension, dimension), residue = view_of(o->out, 0, 0, 1, N);
    fqs_mat on_quotient = view_of(o->out, dimension, 0, N - dimension, N - dimension);
    fqs_mat coordinates = view_of(o->out, 1, 0, 1, dimension);
    fqs_subspace *copy = NULL;
    fqs_pluq *pluq = NULL;
    fqs_status status = FQS_OK;
    for (size_t i = 0; i < N; i++)
        reversed[i] = N - 1 - i;
    switch (which) {
    case MULTIPLY: return fqs_mul(o->out, o->invertible, o->singular);
    case ADDMUL_IN_PLACE: return fqs_addmul(o->out, o->out, o->singular);
    case RREF: return fqs_rref(o->out, NULL, NULL, o->singular);
    case RANK: return fqs_rank(&rank, o->singular);
    case INVERSE: return fqs_inverse(o->out, o->invertible);
    case POWER: return fqs_pow(o->out, o->invertible, -3);
    case SOLVE: return fqs_solve(o->out, o->singular, o->singular);
    case TRANSPOSE: return fqs_transpose(o->out, o->out);
    case SELECT: return fqs_select_cols(o->out, o->out, reversed);
    case KRONECKER: return fqs_kronecker(o->out, &corner_of_out, &large);
    case TRANSPOSED_KRONECKER: return fqs_kronecker(o->out, &third, &three);
    case SHIFTED_SUM: return fqs_add(&low, &high, &high);
    case SHIFTED_HADAMARD: return fqs_hadamard(&low, &high, &high);
    case LIMITED_RREF: return fqs_rref_limited(&form, NULL, NULL, &wide, 20);
    case SEMI_ECHELON: return fqs_semi_echelon(&form, NULL, NULL, &wide);
    case RANDOM_INVERTIBLE: return fqs_mat_random_invertible(o->out, 1);
    case DETERMINANT: return fqs_determinant(&determinant, o->invertible);
    case TRANSFORM: return fqs_rref_transform(&form, &operations, NULL, NULL, &wide);
    case PIVOT_ROWS: return fqs_pivot_rows(reversed, NULL, o->singular);
    case CHARPOLY: return fqs_charpoly(coefficients, &corner);
    case MINPOLY: return fqs_minpoly(coefficients, &rank, &small_repeated);
    case MINPOLY_PAST_THE_BLOCK: return fqs_minpoly(coefficients, &rank, o->repeated);
    case FACTORS: return fqs_pluq_factors(NULL, NULL, &u, NULL, o->pluq);
    case ACTION: return fqs_subspace_action(&on_subspace, &on_quotient, o->space, o->singular);
    case COORDINATES_IN_BASIS: return fqs_subspace_reduce(&residue, &coordinates, o->space, &first_row);
    case COPY_OF_SUBSPACE: status = fqs_subspace_copy(&copy, o->space); break;
    case NULL_COLUMNS: status = fqs_right_nullspace_cols(&made, o->singular); break;
    case EVALUATE: return fqs_evaluate(o->out, o->singular, coefficients, 8);
    case PIVOT: return fqs_pivot(o->out, 7, 7);
    case HOWELL: status = fqs_howell_form(&made, o->singular); break;
    case NULL_ECHELON: status = fqs_right_nullspace_echelon(&made, o->singular); break;
    case PLUQ: status = fqs_pluq_new(&pluq, o->singular); break;
    default: status = fqs_left_nullspace_rows(&made, o->singular);
    }
    cr_assert((pluq || copy || fqs_mat_ring(&made)) == (status == FQS_OK));
    fqs_subspace_free(copy);
    fqs_pluq_free(pluq);
    fqs_mat_clear(&made);
    return status;
}

static operands make_operands(fixture *f) {
    const dense singular = dense_random(f, N, N);
    for (size_t i = 0; i < N; i++)
        *at(singular, i, 3) = *at(singular, i, 100) = 0;
    const dense repeated = dense_identity(f, 100); // it has more chains than one block of seeds gives
    dense_paste(repeated, 0, 0, dense_random(f, 12, 12));
    OK(fqs_ring_set_strassen_cutoff(f->ring, 128));
    operands o = {.out = matrix_of(f, dense_random(f, N, N)),
                  .invertible = matrix_of(f, dense_invertible(f, N)),
                  .singular = matrix_of(f, singular),
                  .repeated = matrix_of(f, repeated)};
    if (!fqs_ring_is_field(f->ring))
        return o;
    OK(fqs_pluq_new(&o.pluq, o.singular));
    OK(fqs_subspace_new(&o.space, f->ring, N));
    for (size_t top = 0; top < N; top += N / 3) {
        const fqs_mat rows = view_of(o.singular, top, 0, N / 3, N);
        OK(fqs_subspace_insert(o.space, NULL, &rows));
    }
    return o;
}

static void free_operands(const operands *o) {
    fqs_pluq_free(o->pluq);
    fqs_subspace_free(o->space);
}

static bool applies(const fixture *f, call which) {
    const bool needs_field = which == RREF || which == RANK || which == PLUQ ||
                             (which >= TRANSFORM && which <= ACTION) || which == COORDINATES_IN_BASIS ||
                             which == COPY_OF_SUBSPACE;
    return fqs_ring_is_field(f->ring) || !needs_field;
}

static void check_allocation_failures(fixture *f) {
    const operands o = make_operands(f);
    fqs_mat *const before = random_operand(f, N, N);
    for (call which = MULTIPLY; which < CALLS; which++) {
        const size_t live = f->ledger.live;
        OK(fqs_mat_set(o.out, 7, 7, 1));
        OK(fqs_mat_copy(before, o.out));
        for (size_t failing = 1; applies(f, which); failing++) {
            f->ledger.calls = 0;
            f->ledger.failing_call = failing;
            const fqs_status status = run(which, &o);
            f->ledger.failing_call = 0;
            cr_assert(f->ledger.live == live, "call %d leaks when allocation %zu fails", which, failing);
            EXPECT_STATUS(status, f->ledger.calls >= failing ? FQS_ERR_NO_MEMORY : FQS_OK);
            if (status == FQS_OK)
                break;
            cr_assert(fqs_mat_equal(o.out, before), "call %d writes before allocation %zu", which, failing);
        }
    }
    free_operands(&o);
}

Test(interruption, a_failed_allocation_loses_nothing) {
    for_each_ring((const int[]){2, 3, 4, 257, ZMOD(8), 0}, check_allocation_failures);
}

// Each allocation fails in turn, and then each report cancels, while kept factors pass the call that makes their table.
static void check_vectors_cut_short(fixture *f) {
    const dense a = dense_invertible(f, 70), solution = dense_random(f, 1, 70);
    const fqs_mat *const m = matrix_of(f, a);
    const fqs_mat *const b = matrix_of(f, dense_product(f, solution, dense_transpose(f, a)));
    const fqs_mat *const expected = matrix_of(f, solution);
    watcher w = {0, SIZE_MAX, 0};
    OK(fqs_ring_set_progress(f->ring, watch, &w));
    for (size_t stop = 1; stop < 40; stop++) {
        const bool cancels = stop > 20;
        fqs_mat *const x = random_operand(f, 1, 70);
        const size_t live = f->ledger.live;
        fqs_pluq *pluq = NULL;
        w = (watcher){0, SIZE_MAX, 0};
        OK(fqs_pluq_new(&pluq, m));
        for (size_t turn = 0; turn < 8; turn++) {
            const bool cut = turn == 70 / 32;
            w = (watcher){0, cut && cancels ? stop - 20 : SIZE_MAX, 0};
            f->ledger.calls = 0;
            f->ledger.failing_call = cut && !cancels ? stop : 0;
            const fqs_status status = fqs_pluq_solve_vector(x, pluq, b);
            f->ledger.failing_call = 0;
            cr_assert(status == FQS_OK || (cut && status == (cancels ? FQS_ERR_CANCELLED : FQS_ERR_NO_MEMORY)));
            cr_assert(fqs_mat_equal(x, expected));
        }
        fqs_pluq_free(pluq);
        cr_assert(f->ledger.live == live);
    }
}

Test(interruption, kept_factors_outlast_a_call_that_is_cut_short) {
    for_each_ring((const int[]){2, 9, 0}, check_vectors_cut_short);
}

static void check_progress(fixture *f) {
    const operands o = make_operands(f);
    const dense invertible = dense_of(f, o.invertible), singular = dense_of(f, o.singular);
    watcher w;
    OK(fqs_ring_set_progress(f->ring, watch, &w));
    for (call which = MULTIPLY; which < LONG_CALLS; which++) {
        if (!applies(f, which))
            continue;
        const size_t live = f->ledger.live;
        w = (watcher){0, SIZE_MAX, 0};
        OK(run(which, &o));
        cr_assert(w.reports > 1 && w.last == 1, "call %d made %zu reports up to %f", which, w.reports, w.last);
        const size_t stops[] = {1, w.reports / 2, w.reports};
        for (size_t i = 0; i < COUNT_OF(stops); i++) {
            w = (watcher){0, stops[i], 0};
            EXPECT_STATUS(run(which, &o), FQS_ERR_CANCELLED);
            cr_assert(f->ledger.live == live);
        }
    }
    EXPECT_ENTRIES(f, o.invertible, invertible);
    EXPECT_ENTRIES(f, o.singular, singular);
    free_operands(&o);
}

Test(interruption, progress_rises_and_can_cancel) {
    for_each_ring((const int[]){2, 3, 4, ZMOD(8), 0}, check_progress);
}

static void check_rough_estimates(fixture *f) {
    fqs_mat *const a = random_operand(f, 700, 700);
    uint32_t coefficients[701];
    size_t degree = 0;
    watcher w = {0, SIZE_MAX, 0};
    OK(fqs_mat_identity(a));
    OK(fqs_ring_set_progress(f->ring, watch, &w));
    OK(fqs_charpoly(coefficients, a));
    cr_assert(w.last == 1);
    w.last = 0;
    OK(fqs_minpoly(coefficients, &degree, a));
    cr_assert(w.last == 1 && degree == 1);
}

// The identity takes three times the work of a random matrix.
Test(interruption, only_the_last_report_is_the_end) {
    for_each_ring((const int[]){2, 251, 0}, check_rough_estimates);
}

typedef enum {
    RANDOM,
    SUM,
    MULTIPLE,
    ENTRYWISE,
    TURN,
    BLOCK,
    SOME_ROWS,
    SOME_COLUMNS,
    COORDINATES,
    BLOCKS_OF_B,
    MULTIPLES_OF_A,
    PASSES
} pass;

enum { SIDE = 4300, COORDINATE_COUNT = 200000 };

static fqs_status run_pass(pass which, fqs_mat *out, const fqs_mat *a, const size_t *indices) {
    const fqs_mat two = view_of(a, 0, 0, 2, 2), half = view_of(a, 0, 0, SIDE / 2, SIDE / 2);
    switch (which) {
    case RANDOM: return fqs_mat_random(out, 1);
    case SUM: return fqs_sub(out, a, out);
    case MULTIPLE: return fqs_scale(out, a, 3);
    case ENTRYWISE: return fqs_hadamard(out, a, a);
    case TURN: return fqs_transpose(out, a);
    case BLOCK: return fqs_mat_copy_block(out, 1, 3, a, 0, 1, SIDE - 1, SIDE - 3);
    case SOME_ROWS: return fqs_select_rows(out, a, indices);
    case SOME_COLUMNS: return fqs_select_cols(out, a, indices);
    case COORDINATES: return fqs_mat_from_coordinates(out, COORDINATE_COUNT, indices, indices + 1, NULL, FQS_INT8);
    case BLOCKS_OF_B: return fqs_kronecker(out, &two, &half);
    default: return fqs_kronecker(out, &half, &two);
    }
}

// With a callback, they work in bands, which must give what one band gives.
Test(interruption, passes_over_a_large_matrix_can_be_cancelled) {
    static size_t indices[COORDINATE_COUNT + 1];
    fixture f;
    fixture_open(&f, 256);
    for (size_t i = 0; i < COUNT_OF(indices); i++)
        indices[i] = below(&f, SIDE);
    fqs_mat *const a = adopt(&f), *const whole = adopt(&f), *const banded = adopt(&f);
    OK(fqs_mat_init(a, f.ring, SIDE, SIDE));
    OK(fqs_mat_init(whole, f.ring, SIDE, SIDE));
    OK(fqs_mat_init(banded, f.ring, SIDE, SIDE));
    OK(fqs_mat_random(a, 2));
    for (pass which = RANDOM; which < PASSES; which++) {
        watcher w = {0, SIZE_MAX, 0};
        OK(run_pass(which, whole, a, indices));
        OK(fqs_ring_set_progress(f.ring, watch, &w));
        OK(run_pass(which, banded, a, indices));
        cr_assert(fqs_mat_equal(whole, banded) && w.reports > 1 && w.last == 1, "pass %d", which);
        w = (watcher){0, 1, 0};
        EXPECT_STATUS(run_pass(which, banded, a, indices), FQS_ERR_CANCELLED);
        OK(fqs_ring_set_progress(f.ring, NULL, NULL));
        OK(fqs_mat_copy(banded, whole));
    }
    fixture_close(&f);
}

// One panel of low rank has no product to report.
static void check_tall_panel(fixture *f) {
    fqs_mat *const a = adopt(f), *const form = adopt(f);
    OK(fqs_mat_init(a, f->ring, 50000, 8));
    fqs_mat left = view_of(a, 0, 0, a->rows, 7);
    OK(fqs_mat_random(&left, 1));
    watcher w = {0, SIZE_MAX, 0};
    OK(fqs_ring_set_progress(f->ring, watch, &w));
    OK(fqs_howell_form(form, a));
    cr_assert(w.reports > 3 && form->rows == 7);
}

Test(interruption, a_tall_panel_asks_whether_to_go_on) {
    for_each_ring((const int[]){3, ZMOD(4), 0}, check_tall_panel);
}
