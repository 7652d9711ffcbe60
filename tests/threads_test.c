// Threads inside one call, and users' threads that share a ring.
#include "support/fixture.h"

#include <pthread.h>

#if defined(_OPENMP)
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
#else
Test(threads, more_than_one_needs_openmp) {
    fixture f;
    fixture_open(&f, 2);
    OK(fqs_ring_set_threads(f.ring, 1));
    EXPECT_STATUS(fqs_ring_set_threads(f.ring, 2), FQS_ERR_NO_THREADS);
    cr_assert(fqs_ring_threads(f.ring) == 1);
    fixture_close(&f);
}
#endif

typedef struct worker {
    pthread_t thread;
    const fqs_mat *a;
    const fqs_pluq *pluq;
    fqs_mat *square, *solution;
    bool succeeded;
} worker;

static void *work(void *context) {
    worker *const w = context;
    w->succeeded =
        fqs_mul(w->square, w->a, w->a) == FQS_OK && fqs_pluq_solve(w->solution, w->pluq, w->square) == FQS_OK;
    return NULL;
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
        cr_assert(pthread_create(&workers[i].thread, NULL, work, &workers[i]) == 0);
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        cr_assert(pthread_join(workers[i].thread, NULL) == 0 && workers[i].succeeded);
        EXPECT_ENTRIES(f, workers[i].square, square);
        EXPECT_ENTRIES(f, workers[i].solution, x);
    }
    fqs_pluq_free(pluq);
}

Test(threads, may_share_a_ring_and_inputs) {
    for_each_ring((const int[]){2, 5, 9, 0}, check_sharing);
}
