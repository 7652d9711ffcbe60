// The course of a search: its limits, its reports, its errors and its memory.
#include "support/codes.h"

static fqs_mat *random_code(fixture *f, size_t k, size_t n) {
    fqs_mat *const g = zero_matrix(f, k, n);
    OK(fqs_mat_random(g, 1));
    return g;
}

Test(search, it_stops_once_enough_is_known) {
    fixture f;
    fixture_open(&f, 2);
    const css_code css = css_of_bicycle(&f, bicycle_90);
    fqs_mat *const golay = zero_matrix(&f, 24, 24);
    OK(set_quadratic_residues(golay));
    for (size_t enough = 1; enough <= 13; enough++) {
        const fqs_distance_options options = {.enough = enough};
        const fqs_distance_bounds ten = checked_bounds(&f, FQS_CODE_CSS, css.x, css.z, &options, FQSI_BY_ANY_METHOD);
        const fqs_distance_bounds eight =
            checked_bounds(&f, FQS_CODE_CHECKS, golay, NULL, &options, FQSI_BY_ANY_METHOD);
        cr_assert(enough <= 10 ? ten.lower == enough + enough % 2 : ten.upper < enough && ten.lower <= 10);
        cr_assert(enough <= 8 ? eight.lower >= enough && eight.lower <= 8 : eight.upper < enough && eight.lower <= 8);
    }
    // Neither question could be answered by finding this distance.
    const fqs_mat *const huge = random_code(&f, 300, 600);
    const fqs_distance_options low = {.enough = 6}, high = {.enough = 120};
    cr_assert(checked_bounds(&f, FQS_CODE_GENERATORS, huge, NULL, &low, FQSI_BY_ANY_METHOD).lower == 6);
    cr_assert(checked_bounds(&f, FQS_CODE_GENERATORS, huge, NULL, &high, FQSI_BY_ANY_METHOD).upper < 120);
    fixture_close(&f);
}

static void check_time_limit(fixture *f) {
    const fqs_mat *const huge = random_code(f, 100, 200);
    for (int i = 0; i < 2; i++) {
        const fqs_distance_options options = {.seconds = i ? 0.02 : 1e-9};
        const fqs_distance_bounds bounds = checked_bounds(f, FQS_CODE_CHECKS, huge, NULL, &options, FQSI_BY_ANY_METHOD);
        cr_assert(bounds.lower < bounds.upper && bounds.upper <= 101);
    }
}

Test(search, a_time_limit_gives_the_bounds_so_far) {
    for_each_ring((const int[]){2, 5, 251, 0}, check_time_limit);
}

typedef struct onlooker {
    fqs_distance_bounds last;
    size_t reports, cancelling_report;
    double fraction, longest_forecast;
} onlooker;

static bool look_at_bounds(void *context, const fqs_distance_bounds *bounds) {
    onlooker *const o = context;
    cr_assert(bounds->lower >= o->last.lower && bounds->upper <= o->last.upper && bounds->lower <= bounds->upper);
    cr_assert(o->reports < o->cancelling_report, "a report came after the cancellation");
    o->last = *bounds;
    o->longest_forecast = bounds->seconds > o->longest_forecast ? bounds->seconds : o->longest_forecast;
    return ++o->reports < o->cancelling_report;
}

static bool look_at_fraction(void *context, double fraction) {
    onlooker *const o = context;
    cr_assert(fraction >= o->fraction && fraction <= 1 && o->fraction < 1);
    o->fraction = fraction;
    return o->cancelling_report > 0;
}

static void expect_reports(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b, size_t distance) {
    const onlooker fresh = {{1, FQS_NO_WORD, 0}, 0, SIZE_MAX, 0, 0};
    const dense subcode = b ? dense_of(f, b) : dense_filled(f, 0, a->cols, 0);
    fqs_mat *const word = random_operand(f, 1, a->cols);
    onlooker o = fresh;
    const fqs_distance_options options = {.report = look_at_bounds, .context = &o};
    fqs_distance_bounds bounds;
    OK(fqs_ring_set_progress(f->ring, look_at_fraction, &o));
    OK(fqs_distance(&bounds, NULL, form, a, b, &options));
    cr_assert(bounds.lower == distance && bounds.upper == distance && bounds.seconds == 0);
    cr_assert(o.reports > 10 && o.last.lower == distance && o.fraction == 1 && o.longest_forecast > 0);
    for (size_t stop = o.reports; stop > 0; stop = stop * 2 / 3) {
        o = fresh;
        o.cancelling_report = stop;
        EXPECT_STATUS(fqs_distance(&bounds, word, form, a, b, &options), FQS_ERR_CANCELLED);
        cr_assert(bounds.lower == o.last.lower && bounds.lower <= distance && bounds.upper <= o.last.upper);
        cr_assert(checked_weight(f, dense_of(f, word), form, dense_of(f, a), subcode) == bounds.upper);
    }
    // The ring's callback can cancel too, even during the first elimination.
    o = fresh;
    o.cancelling_report = 0;
    EXPECT_STATUS(fqs_distance(&bounds, word, form, a, b, NULL), FQS_ERR_CANCELLED);
    cr_assert(bounds.lower <= distance && bounds.upper >= distance);
    cr_assert(fqs_mat_is_zero(word) == (bounds.upper == FQS_NO_WORD));
    OK(fqs_ring_set_progress(f->ring, NULL, NULL));
}

Test(search, the_bounds_close_in_and_survive_cancelling) {
    fixture f;
    fixture_open(&f, 2);
    const css_code css = css_of_bicycle(&f, bicycle_108);
    fqs_mat *const residues = zero_matrix(&f, 80, 80);
    OK(set_quadratic_residues(residues));
    expect_reports(&f, FQS_CODE_CSS, css.x, css.z, 10);
    expect_reports(&f, FQS_CODE_GENERATORS, residues, NULL, 16);
    fixture_close(&f);
    fixture_open(&f, 251);
    fqs_mat *const reed_solomon = zero_matrix(&f, 8, 18);
    OK(set_reed_solomon(reed_solomon));
    expect_reports(&f, FQS_CODE_GENERATORS, reed_solomon, NULL, 11);
    fixture_close(&f);
}

static void expect_clean_failures(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b,
                                  unsigned methods) {
    const dense before = dense_random(f, 1, a->cols);
    fqs_mat *const word = matrix_of(f, before);
    for (size_t failing = 1;; failing++) {
        const size_t live = f->ledger.live;
        fqs_distance_bounds bounds = {7, 7, 7};
        f->ledger.calls = 0;
        f->ledger.failing_call = failing;
        const fqs_status status = fqsi_distance(&bounds, word, form, a, b, NULL, methods);
        f->ledger.failing_call = 0;
        cr_assert(f->ledger.live == live, "it leaks when allocation %zu fails", failing);
        EXPECT_STATUS(status, f->ledger.calls >= failing ? FQS_ERR_NO_MEMORY : FQS_OK);
        if (status == FQS_OK)
            return;
        cr_assert(bounds.lower == 7 && bounds.upper == 7);
        EXPECT_ENTRIES(f, word, before);
    }
}

Test(search, a_failed_allocation_loses_nothing) {
    fixture f;
    fixture_open(&f, 2);
    const css_code css = css_of_bicycle(&f, toric_code(4, 4));
    fqs_mat *const golay = zero_matrix(&f, 24, 24), *const twisted = zero_matrix(&f, 24, 48);
    OK(set_quadratic_residues(golay));
    OK(fqs_join(twisted, golay, golay));
    expect_clean_failures(&f, FQS_CODE_CSS, css.x, css.z, FQSI_BY_GROWING | FQSI_BY_WALKING);
    expect_clean_failures(&f, FQS_CODE_GENERATORS, golay, NULL, FQSI_BY_SCREENING);
    expect_clean_failures(&f, FQS_CODE_CHECKS, css.x, css.z, FQSI_BY_FORCING);
    expect_clean_failures(&f, FQS_CODE_STABILIZERS, twisted, NULL, FQSI_BY_ANY_METHOD);
    fixture_close(&f);
}

Test(search, bad_arguments_are_refused) {
    fixture f, ternary, residues;
    fixture_open(&f, 2);
    fixture_open(&ternary, 3);
    fixture_open(&residues, ZMOD(4));
    const fqs_mat *const unit = matrix_of(&f, dense_identity(&f, 4)), *const odd = zero_matrix(&f, 2, 5);
    const fqs_mat *const other = zero_matrix(&ternary, 1, 4), first = view_of(unit, 0, 0, 1, 4), cleared = {0};
    const fqs_distance_options backwards = {.seconds = -1}, unknown = {.seconds = __builtin_nan("")};
    fqs_distance_bounds d = {7, 7, 7};
    EXPECT_STATUS(fqs_distance(NULL, NULL, FQS_CODE_CHECKS, unit, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, NULL, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, &cleared, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, (fqs_code_form)4, unit, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CSS, unit, NULL, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_STABILIZERS, unit, unit, NULL), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, NULL, &backwards), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, NULL, &unknown), FQS_ERR_ARGUMENT);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, odd, NULL), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_STABILIZERS, odd, NULL, NULL), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_distance(&d, zero_matrix(&f, 1, 5), FQS_CODE_CHECKS, unit, NULL, NULL), FQS_ERR_SHAPE);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, other, NULL), FQS_ERR_RING_MISMATCH);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_STABILIZERS, other, NULL, NULL), FQS_ERR_UNSUPPORTED_RING);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, zero_matrix(&residues, 1, 4), NULL, NULL), FQS_ERR_NOT_FIELD);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_GENERATORS, &first, unit, NULL), FQS_ERR_NOT_SUBCODE);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CHECKS, unit, &first, NULL), FQS_ERR_NOT_SUBCODE);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_CSS, &first, &first, NULL), FQS_ERR_NOT_SUBCODE);
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_STABILIZERS, unit, NULL, NULL), FQS_ERR_NOT_SUBCODE);
    uint32_t y_and_z[] = {1, 1, 0, 1};
    EXPECT_STATUS(fqs_distance(&d, NULL, FQS_CODE_STABILIZERS, matrix_of(&f, (dense){2, 2, y_and_z}), NULL, NULL),
                  FQS_ERR_NOT_SUBCODE);
    cr_assert(d.lower == 7 && d.upper == 7);
    fixture_close(&residues);
    fixture_close(&ternary);
    fixture_close(&f);
}

Test(search, empty_matrices_and_overlaps_are_valid) {
    fixture f;
    fixture_open(&f, 2);
    for (fqs_code_form form = FQS_CODE_GENERATORS; form <= FQS_CODE_STABILIZERS; form++)
        for (size_t shape = 0; shape < 4; shape++) {
            const fqs_mat *const a = zero_matrix(&f, shape / 2 * 3, shape % 2 * 6);
            expect_distance(&f, form, a, form == FQS_CODE_CSS ? a : NULL, FQSI_BY_ANY_METHOD,
                            form == FQS_CODE_GENERATORS || a->cols == 0 ? FQS_NO_WORD : 1);
        }
    fqs_mat *const golay = zero_matrix(&f, 24, 24);
    OK(set_quadratic_residues(golay));
    const dense generators = dense_of(&f, golay);
    fqs_mat ones = view_of(golay, 23, 0, 1, 24);
    fqs_distance_bounds bounds;
    OK(fqs_distance(&bounds, &ones, FQS_CODE_GENERATORS, golay, &ones, NULL));
    cr_assert(weight_of(dense_of(&f, &ones)) == 8 && is_in_span(&f, dense_of(&f, &ones), generators));
    fixture_close(&f);
}
