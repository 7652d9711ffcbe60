// Threads inside one call, and users' threads that share a ring.
#include "support/codes.h"
#include "support/patterns.h"

#if !defined(_WIN32)
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

// Gives the ring this many threads, however few CPUs there are, and lets them share even short steps.
static void force_threads(fixture *f, unsigned threads) {
    OK(fqs_ring_set_threads(f->ring, threads));
    f->ring->runner.seats = threads;
    f->ring->runner.part_cycles = 2000;
    f->ring->runner.start_cycles = 0;
}

static void check_same_bits(fixture *f) {
    const size_t rows = 600 + below(f, 100), inner = 700 + below(f, 100), cols = 1100 + below(f, 100);
    const fqs_mat *const a = random_operand(f, rows, inner), *const b = random_operand(f, inner, cols);
    fqs_mat *const product = random_operand(f, rows, cols), *const echelon = random_operand(f, inner, cols);
    fqs_mat *const c = random_operand(f, rows, cols), *const r = random_operand(f, inner, cols);
    OK(fqs_mul(product, a, b));
    OK(fqs_rref(echelon, NULL, NULL, b));
    for (unsigned threads = 2; threads <= 6; threads += threads / 2) {
        force_threads(f, threads);
        OK(fqs_ring_set_strassen_cutoff(f->ring, threads % 3 ? 0 : 200));
        OK(fqs_neg(c, product));
        OK(fqs_addmul(c, a, b));
        cr_assert(fqs_mat_is_zero(c), "order %u, %u threads", f->naive.order, threads);
        OK(fqs_mul(c, a, b));
        OK(fqs_rref(r, NULL, NULL, b));
        cr_assert(fqs_mat_equal(c, product) && fqs_mat_equal(r, echelon), "order %u, %u threads", f->naive.order,
                  threads);
    }
}

Test(threads, any_number_gives_the_same_bits) {
    for_each_ring((const int[]){2, 3, 7, 31, 9, 0}, check_same_bits);
}

// The bounds at which a search stops, and its word, show the whole course that it took.
static void expect_same_search(fixture *f, fqs_code_form form, const fqs_mat *a, const fqs_mat *b, size_t enough,
                               unsigned methods) {
    const fqs_distance_options options = {.seed = below(f, 1000), .enough = enough};
    fqs_mat *const first_word = zero_matrix(f, 1, a->cols), *const word = zero_matrix(f, 1, a->cols);
    fqs_distance_bounds first, bounds;
    OK(fqs_ring_set_threads(f->ring, 1));
    OK(fqsi_distance(&first, first_word, form, a, b, &options, methods));
    for (unsigned threads = 2; next_tier(f); threads++) {
        force_threads(f, threads);
        OK(fqsi_distance(&bounds, word, form, a, b, &options, methods));
        cr_assert(bounds.lower == first.lower && bounds.upper == first.upper && fqs_mat_equal(word, first_word),
                  "order %u, methods %u, %u threads", f->naive.order, methods, threads);
    }
}

static void check_same_searches(fixture *f) {
    const bool binary = f->naive.order == 2;
    const fqs_mat *const g = binary ? random_operand(f, 48, 96) : random_operand(f, 9, 20);
    const size_t distance = checked_bounds(f, FQS_CODE_GENERATORS, g, NULL, NULL, FQSI_BY_ANY_METHOD).upper;
    for (size_t enough = distance - 1; enough <= distance + 2; enough++) {
        expect_same_search(f, FQS_CODE_GENERATORS, g, NULL, enough, FQSI_BY_ANY_METHOD);
        expect_same_search(f, FQS_CODE_GENERATORS, g, NULL, enough, binary ? FQSI_BY_SCREENING : FQSI_BY_FORCING);
        expect_same_search(f, FQS_CODE_GENERATORS, g, NULL, enough, FQSI_BY_ANY_METHOD | FQSI_IN_TINY_PARTS);
    }
    if (!binary)
        return;
    const css_code css = css_of_bicycle(f, bicycle_108);
    expect_same_search(f, FQS_CODE_CSS, css.x, css.z, 0, FQSI_BY_ANY_METHOD);
    expect_same_search(f, FQS_CODE_CSS, css.x, css.z, 0, FQSI_BY_GROWING);
    expect_same_search(f, FQS_CODE_GENERATORS, random_operand(f, 100, 200), NULL, 28, FQSI_BY_WALKING);
}

Test(threads, a_search_for_a_distance_takes_the_same_course) {
    for_each_ring((const int[]){2, 31, 0}, check_same_searches);
}

typedef struct results {
    fqs_mat *matrices[7];
    uint32_t determinant, charpoly[301];
    fqs_status inversion;
} results;

// The transform, the factors and the null space are not unique, so they show which rows gave the pivots.
static void compute_results(fixture *f, results *r, const fqs_mat *a) {
    const size_t n = a->rows;
    fqs_mat **const m = r->matrices;
    for (size_t i = 0; i < 6; i++)
        m[i] = matrix_of(f, dense_filled(f, n, n, 0));
    m[6] = adopt(f);
    OK(fqs_rref_transform(m[0], m[1], NULL, NULL, a));
    r->inversion = fqs_inverse(m[2], a);
    OK(fqs_transpose(m[3], a));
    OK(fqs_mul(m[4], a, m[1]));
    OK(fqs_solve(m[5], a, m[4]));
    OK(fqs_left_nullspace_rows(m[6], a));
    OK(fqs_determinant(&r->determinant, a));
    const fqs_mat corner = view_of(a, 0, 0, 300, 300);
    OK(fqs_charpoly(r->charpoly, &corner));
}

static void check_same_eliminations(fixture *f) {
    for (size_t round = 0; round < rounds(PATTERNS); round++, sweep(f)) {
        const size_t n = 560 + below(f, f->naive.order <= 3 ? 300 : 60);
        const fqs_mat *const a = operand_of(f, dense_patterned(f, n, n, (pattern)(round % PATTERNS)));
        results alone = {0}, together = {0};
        force_threads(f, 1);
        compute_results(f, &alone, a);
        force_threads(f, 2 + (unsigned)below(f, 4));
        compute_results(f, &together, a);
        for (size_t i = 0; i < COUNT_OF(alone.matrices); i++)
            cr_assert(fqs_mat_equal(alone.matrices[i], together.matrices[i]), "order %u, round %zu, result %zu",
                      f->naive.order, round, i);
        cr_assert(alone.determinant == together.determinant && alone.inversion == together.inversion);
        cr_assert(memcmp(alone.charpoly, together.charpoly, sizeof alone.charpoly) == 0);
    }
}

Test(threads, eliminations_give_the_same_bits) {
    for_each_ring((const int[]){2, 3, 16, 0}, check_same_eliminations);
}

// A runner that counts what the real one is asked to do.
static struct {
    fqsi_runner real;
    size_t batches, errands, teams;
} counted;

static void count_batch(fqsi_team **team, const fqsi_runner *runner, const fqs_allocator *allocator,
                        const fqsi_batch *batch) {
    const bool had_team = *team != NULL;
    counted.real.run(team, runner, allocator, batch);
    counted.batches++;
    counted.errands += batch->errand != NULL;
    counted.teams += !had_team && *team != NULL;
}

static _Thread_local bool is_the_caller;

// Cancels once the progress reaches the limit, which it must do in order and on the calling thread.
static bool stop_at(void *context, double fraction) {
    double *const last_and_limit = context;
    cr_assert(is_the_caller && fraction >= last_and_limit[0] && fraction <= 1);
    last_and_limit[0] = fraction;
    return fraction < last_and_limit[1];
}

static void check_one_team(fixture *f) {
    const size_t n = f->naive.order == 2 ? 2100 : 1100;
    fqs_mat *const a = operand_of(f, dense_patterned(f, n, n, PATTERN_ANTI_TRIANGLE));
    fqs_mat *const b = random_operand(f, n, n), *const c = random_operand(f, n, n);
    OK(fqs_transpose(b, a));
    OK(fqs_mul(a, a, b));
    force_threads(f, 3);
    counted.real = f->ring->runner;
    f->ring->runner.run = count_batch;
    is_the_caller = true;
    const size_t live = f->ledger.live;
    for (int inverts = 0; inverts < 2; inverts++)
        for (int quarters = 1; quarters <= 5; quarters += 2) {
            double last_and_limit[2] = {0, quarters / 4.0};
            size_t rank = 0;
            counted.batches = counted.errands = counted.teams = 0;
            OK(fqs_ring_set_progress(f->ring, stop_at, last_and_limit));
            EXPECT_STATUS(inverts ? fqs_inverse(b, a) : fqs_rank(&rank, a), quarters > 4 ? FQS_OK : FQS_ERR_CANCELLED);
            cr_assert(counted.teams <= 1 && f->ledger.live == live);
            cr_assert(quarters < 4 || (counted.batches > 5 && counted.errands > 0 && last_and_limit[0] == 1));
        }
    OK(fqs_ring_set_progress(f->ring, NULL, NULL));
    OK(fqs_mul(c, a, b));
    EXPECT_ENTRIES(f, c, dense_identity(f, n));
}

Test(threads, a_call_has_one_team_that_looks_ahead_and_can_be_cancelled) {
    for_each_ring((const int[]){2, 3, 0}, check_one_team);
}

// Without memory for a team, the caller works alone. Any other failure, on an errand too, is an error.
Test(threads, a_failed_allocation_loses_nothing) {
    fixture f;
    fixture_open(&f, 3);
    const fqs_mat *const a = operand_of(&f, dense_invertible(&f, 520));
    fqs_mat *const expected = random_operand(&f, 520, 520), *const b = matrix_of(&f, dense_filled(&f, 520, 520, 0));
    OK(fqs_inverse(expected, a));
    force_threads(&f, 3);
    const size_t live = f.ledger.live;
    for (size_t failing = 1; failing == 1 || f.ledger.calls >= failing - 1; failing++) {
        f.ledger.calls = 0;
        f.ledger.failing_call = failing;
        const fqs_status status = fqs_inverse(b, a);
        cr_assert(f.ledger.live == live);
        cr_assert(status == FQS_OK ? fqs_mat_equal(b, expected) : status == FQS_ERR_NO_MEMORY && fqs_mat_is_zero(b));
        OK(fqs_mat_zero(b));
    }
    f.ledger.failing_call = 0;
    fixture_close(&f);
}

Test(threads, are_no_more_than_the_cpus) {
    fixture f;
    fixture_open(&f, 2);
    cr_assert(fqs_ring_usable_threads(f.ring) == 1 && fqs_ring_usable_threads(NULL) == 0);
    OK(fqs_ring_set_threads(f.ring, 4096));
    const unsigned usable = fqs_ring_usable_threads(f.ring);
    cr_assert(fqs_ring_threads(f.ring) == 4096 && usable >= 1 && usable < 4096);
    fixture_close(&f);
}

#if !defined(_OPENMP) && !defined(_WIN32) // the first has these two limits, and the second no fork
// Whether four threads give the product that one gives.
static bool threads_agree(fixture *f) {
    const fqs_mat *const a = random_operand(f, 1500, 1500);
    fqs_mat *const alone = random_operand(f, 1500, 1500), *const together = random_operand(f, 1500, 1500);
    force_threads(f, 1);
    OK(fqs_mul(alone, a, a));
    force_threads(f, 4);
    OK(fqs_mul(together, a, a));
    return fqs_mat_equal(alone, together);
}

Test(threads, work_in_a_forked_child) {
    fixture f;
    fixture_open(&f, 7);
    cr_assert(threads_agree(&f));
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        _exit(!threads_agree(&f));
    }
    int outcome = -1;
    cr_assert(waitpid(child, &outcome, 0) == child && outcome == 0);
    fixture_close(&f);
}

#if defined(__GLIBC__)
static void *idle(void *context) {
    return context;
}

Test(threads, the_caller_works_for_those_that_cannot_start) {
    fixture f;
    pthread_attr_t usual, impossible;
    pthread_t thread;
    fixture_open(&f, 7);
    cr_assert(pthread_getattr_default_np(&usual) == 0 && pthread_attr_init(&impossible) == 0);
    cr_assert(pthread_attr_setstacksize(&impossible, SIZE_MAX / 4) == 0 &&
              pthread_setattr_default_np(&impossible) == 0);
    const bool refused = pthread_create(&thread, NULL, idle, NULL) != 0, agree = threads_agree(&f);
    cr_assert(pthread_setattr_default_np(&usual) == 0 && refused && agree);
    pthread_attr_destroy(&usual);
    pthread_attr_destroy(&impossible);
    fixture_close(&f);
}
#endif
#endif

typedef struct worker {
    fqsi_thread thread;
    const fqs_mat *a;
    const fqs_pluq *pluq;
    fqs_mat *square, *solution, *column;
    bool succeeded;
} worker;

static void work(void *context) {
    worker *const w = context;
    w->succeeded =
        fqs_mul(w->square, w->a, w->a) == FQS_OK && fqs_pluq_solve(w->solution, w->pluq, w->square) == FQS_OK;
    const fqs_mat first = view_of(w->square, 0, 0, 200, 1);
    for (int i = 0; i < 20; i++) // one of the threads makes the table of unit solutions meanwhile
        w->succeeded &= fqs_pluq_solve(w->column, w->pluq, &first) == FQS_OK;
}

static void check_sharing(fixture *f) {
    const dense x = dense_invertible(f, 200), square = dense_product(f, x, x);
    const fqs_mat *const a = matrix_of(f, x);
    fqs_pluq *pluq = NULL;
    worker workers[3];
    OK(fqs_pluq_new(&pluq, a));
    OK(fqs_ring_set_allocator(f->ring, NULL)); // the fixture's is for one thread
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        workers[i] = (worker){.a = a,
                              .pluq = pluq,
                              .square = random_operand(f, 200, 200),
                              .solution = random_operand(f, 200, 200),
                              .column = random_operand(f, 200, 1)};
        cr_assert(fqsi_start_thread(&workers[i].thread, work, &workers[i]));
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        fqsi_join_thread(&workers[i].thread);
        cr_assert(workers[i].succeeded);
        EXPECT_ENTRIES(f, workers[i].square, square);
        EXPECT_ENTRIES(f, workers[i].solution, x);
        EXPECT_ENTRIES(f, workers[i].column, dense_part(f, x, 0, 0, 200, 1));
    }
    fqs_pluq_free(pluq);
}

Test(threads, may_share_a_ring_and_inputs) {
    for_each_ring((const int[]){2, 5, 9, 0}, check_sharing);
}
