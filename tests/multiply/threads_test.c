// Threads inside one call, and users' threads that share a ring.
#include "support/fixture.h"

#if !defined(_WIN32)
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

static void check_same_bits(fixture *f) {
    const size_t rows = 600 + below(f, 100), inner = 700 + below(f, 100), cols = 1100 + below(f, 100);
    const fqs_mat *const a = random_operand(f, rows, inner), *const b = random_operand(f, inner, cols);
    fqs_mat *const product = random_operand(f, rows, cols), *const echelon = random_operand(f, inner, cols);
    fqs_mat *const c = random_operand(f, rows, cols), *const r = random_operand(f, inner, cols);
    OK(fqs_mul(product, a, b));
    OK(fqs_rref(echelon, NULL, NULL, b));
    for (unsigned threads = 2; threads <= 6; threads += threads / 2) {
        OK(fqs_ring_set_threads(f->ring, threads));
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

#if !defined(_OPENMP) && !defined(_WIN32) // the first has these two limits, and the second no fork
// Whether four threads give the product that one gives.
static bool threads_agree(fixture *f) {
    const fqs_mat *const a = random_operand(f, 1500, 1500);
    fqs_mat *const alone = random_operand(f, 1500, 1500), *const together = random_operand(f, 1500, 1500);
    return fqs_ring_set_threads(f->ring, 1) == FQS_OK && fqs_mul(alone, a, a) == FQS_OK &&
           fqs_ring_set_threads(f->ring, 4) == FQS_OK && fqs_mul(together, a, a) == FQS_OK &&
           fqs_mat_equal(alone, together);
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
    fqs_mat *square, *solution;
    bool succeeded;
} worker;

static void work(void *context) {
    worker *const w = context;
    w->succeeded =
        fqs_mul(w->square, w->a, w->a) == FQS_OK && fqs_pluq_solve(w->solution, w->pluq, w->square) == FQS_OK;
}

static void check_sharing(fixture *f) {
    const dense x = dense_invertible(f, 200), square = dense_product(f, x, x);
    const fqs_mat *const a = matrix_of(f, x);
    fqs_pluq *pluq = NULL;
    worker workers[3];
    OK(fqs_pluq_new(&pluq, a));
    OK(fqs_ring_set_allocator(f->ring, NULL)); // the fixture's is for one thread
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        workers[i] = (worker){
            .a = a, .pluq = pluq, .square = random_operand(f, 200, 200), .solution = random_operand(f, 200, 200)};
        cr_assert(fqsi_start_thread(&workers[i].thread, work, &workers[i]));
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        fqsi_join_thread(&workers[i].thread);
        cr_assert(workers[i].succeeded);
        EXPECT_ENTRIES(f, workers[i].square, square);
        EXPECT_ENTRIES(f, workers[i].solution, x);
    }
    fqs_pluq_free(pluq);
}

Test(threads, may_share_a_ring_and_inputs) {
    for_each_ring((const int[]){2, 5, 9, 0}, check_sharing);
}
