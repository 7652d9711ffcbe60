// Moves matrices to and from M4RI and FLINT, and checks a product against each.
#include "common.h"

#include <flint/nmod_mat.h>
#include <m4ri/m4ri.h>

enum { N = 300 };

// M4RI has our layout, so rows go across as words. Large matrices of M4RI's are not one block, hence row by row.
static mzd_t *to_m4ri(const fqs_mat *m) {
    mzd_t *const copy = mzd_init((rci_t)m->rows, (rci_t)m->cols);
    fqs_mat row;
    for (size_t i = 0; i < m->rows; i++) {
        check(fqs_mat_view(&row, m, i, 0, 1, m->cols));
        check(fqs_mat_to_planes(mzd_row(copy, (rci_t)i), 0, 0, &row));
    }
    return copy;
}

static fqs_mat from_m4ri(const fqs_ring *gf2, mzd_t *m) {
    fqs_mat copy = new_matrix(gf2, (size_t)m->nrows, (size_t)m->ncols), row;
    for (size_t i = 0; i < copy.rows; i++) {
        check(fqs_mat_view(&row, &copy, i, 0, 1, copy.cols));
        check(fqs_mat_from_planes(&row, mzd_row(m, (rci_t)i), 0, 0));
    }
    return copy;
}

static fqs_mat square_in_m4ri(const fqs_mat *a) {
    mzd_t *const theirs = to_m4ri(a), *const square = mzd_mul(NULL, theirs, theirs, 0);
    const fqs_mat result = from_m4ri(fqs_mat_ring(a), square);
    mzd_free(theirs);
    mzd_free(square);
    return result;
}

// FLINT keeps a whole word for each entry, so entries go across as integers.
static fqs_mat square_in_flint(const fqs_mat *a) {
    static uint32_t entries[N][N];
    nmod_mat_t theirs, square;
    nmod_mat_init(theirs, N, N, fqs_ring_order(fqs_mat_ring(a)));
    nmod_mat_init(square, N, N, fqs_ring_order(fqs_mat_ring(a)));
    check(fqs_mat_to_u32((uint32_t *)entries, N, a));
    for (slong i = 0; i < N; i++)
        for (slong j = 0; j < N; j++)
            nmod_mat_entry(theirs, i, j) = entries[i][j];
    nmod_mat_mul(square, theirs, theirs);
    for (slong i = 0; i < N; i++)
        for (slong j = 0; j < N; j++)
            entries[i][j] = (uint32_t)nmod_mat_entry(square, i, j);
    nmod_mat_clear(theirs);
    nmod_mat_clear(square);
    fqs_mat result = new_matrix(fqs_mat_ring(a), N, N);
    check(fqs_mat_from_u32(&result, (uint32_t *)entries, N));
    return result;
}

static bool agrees(const char *peer, uint32_t order, fqs_mat (*square_in_peer)(const fqs_mat *a)) {
    fqs_ring *ring = NULL;
    check(fqs_ring_gf(&ring, order));
    fqs_mat a = new_matrix(ring, N, N);
    check(fqs_mat_random(&a, 1));
    fqs_mat theirs = square_in_peer(&a);
    check(fqs_mul(&a, &a, &a));
    const bool same = fqs_mat_equal(&a, &theirs);
    printf("%s %s over GF(%u)\n", peer, same ? "agrees" : "DISAGREES", order);
    fqs_mat_clear(&a);
    fqs_mat_clear(&theirs);
    fqs_ring_free(ring);
    return same;
}

int main(void) {
    const bool m4ri = agrees("M4RI", 2, square_in_m4ri), flint = agrees("FLINT", 7, square_in_flint);
    return m4ri && flint ? EXIT_SUCCESS : EXIT_FAILURE;
}
