// What a decomposition knows, as plain matrices and lists.
#ifndef FQSI_SOLVE_EXPLICIT_H
#define FQSI_SOLVE_EXPLICIT_H

#include "echelon.h"
#include "inverse.h"

/// The first rows that are independent: those that are no combination of earlier ones, in ascending order. `rows`
/// needs room for the lesser of A's sizes. `rank` may be NULL.
/// Errors: those of fqs_rank.
FQSI_CHECKED fqs_status fqs_pivot_rows(size_t *rows, size_t *rank, const fqs_mat *a) {
    if (!fqsi_is_matrix(a) || (!rows && !fqsi_mat_is_empty(a)))
        return FQS_ERR_ARGUMENT;
    fqs_pluq f;
    fqsi_solver s;
    fqsi_solver_for(&s, a->ring, a, 0);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_eliminate(&f, &s, a, FQSI_TRANSPOSED));
    if (status == FQS_OK && f.rank > 0)
        memcpy(rows, f.pivots, f.rank * sizeof *rows);
    if (status == FQS_OK && rank)
        *rank = f.rank;
    fqsi_pluq_clear(&f);
    return status;
}

// Decomposes A and reduces the factors, with the same row operations on the identity in `operations`.
FQSI_CHECKED fqs_status fqsi_reduce_and_record(fqs_pluq *f, fqs_mat *operations, fqsi_solver *s, const fqs_mat *a) {
    FQSI_TRY(fqsi_decompose(f, s, a, FQSI_UPRIGHT));
    FQSI_TRY(fqs_mat_init(operations, f->lu.ring, a->rows, a->rows));
    FQSI_TRY(fqs_mat_identity(operations));
    for (size_t i = 0; i < f->rank; i++)
        fqsi_swap_rows(operations, i, f->swaps[i]);
    FQSI_TRY(fqsi_apply_panels(f, s, operations, 0, f->panels));
    FQSI_TRY(fqsi_solve_upper(f, s, operations, 0, f->panels));
    return fqsi_reduce_factors(f, s);
}

/// fqs_rref, with an invertible T for which T A = R. Its rows from the rank on are a basis of the left null space.
/// Errors: those of fqs_rref; FQS_ERR_ARGUMENT also if R and T overlap.
FQSI_CHECKED fqs_status fqs_rref_transform(fqs_mat *r, fqs_mat *t, size_t *rank, size_t *pivots, const fqs_mat *a) {
    FQSI_TRY(fqsi_check_alike(r, a, a));
    FQSI_TRY(fqsi_check_rings(t, a, a));
    FQSI_TRY(fqsi_check_shape(t, a->rows, a->rows));
    if (fqsi_overlap(r, t))
        return FQS_ERR_ARGUMENT;
    fqs_pluq f;
    fqs_mat operations = fqsi_no_matrix();
    fqsi_solver s;
    fqsi_solver_for(&s, r->ring, a, a->rows + a->cols / 2);
    const fqs_status status = fqsi_solver_finish(&s, fqsi_reduce_and_record(&f, &operations, &s, a));
    if (status == FQS_OK) {
        fqsi_deliver_echelon(r, rank, pivots, &f);
        fqsi_assign(t, &operations);
    }
    fqs_mat_clear(&operations);
    fqsi_pluq_clear(&f);
    return status;
}

// The stored factors are triangular only in blocks. These are triangular entry by entry.
typedef struct fqsi_triangles {
    fqs_mat l, u;
    fqs_mat diagonal, columns; // the block in hand, and its columns of L
    size_t *rows;              // of A, for each of L's
} fqsi_triangles;

static inline void fqsi_triangles_swap(fqsi_triangles *t, size_t i, size_t j) {
    const size_t row = t->rows[i];
    t->rows[i] = t->rows[j], t->rows[j] = row;
}

// Eliminates below the diagonal of an invertible block, whose swaps apply to L from row `top` on.
static inline void fqsi_make_upper(fqsi_triangles *t, const fqs_mat *upper, size_t top) {
    const fqs_ring *const ring = upper->ring;
    const fqsi_block block = fqsi_block_of(upper);
    for (size_t j = 0; j < upper->rows; j++) {
        size_t found = j;
        while (fqsi_get(upper, found, j) == 0)
            found++;
        fqsi_swap_rows(upper, j, found), fqsi_swap_rows(&t->l, top + j, top + found),
            fqsi_triangles_swap(t, top + j, top + found);
        const uint32_t minus = fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, fqsi_get(upper, j, j)));
        for (size_t i = j + 1; i < upper->rows; i++)
            fqsi_operate_on_rows(ring, &block, FQSI_ADD_MULTIPLE, i, j,
                                 fqsi_times(&ring->algebra, fqsi_get(upper, i, j), minus));
    }
}

// L's diagonal block D is, but for swaps, a lower triangle times an upper one. The upper one moves from L to U.
FQSI_CHECKED fqs_status fqsi_split_block(fqsi_triangles *t, fqsi_solver *s, const fqs_pluq *f, size_t top,
                                         size_t size) {
    const fqs_mat inverse = fqsi_view(&f->inverses, top, 0, size, size),
                  diagonal = fqsi_view(&t->diagonal, 0, 0, size, size);
    const fqs_mat stored = fqsi_row_range(&f->lu, top, top + size), rows = fqsi_row_range(&t->u, top, top + size);
    const fqs_mat own = fqsi_row_range(&t->l, top, top + size), below = fqsi_row_range(&t->l, top + size, t->l.rows);
    const fqs_mat multipliers = fqsi_row_range(&f->lu, top + size, f->lu.rows),
                  all = fqsi_row_range(&t->l, top, t->l.rows);
    FQSI_TRY(fqsi_invert_over_field(s, &diagonal, &inverse));
    fqsi_copy_cols(&own, top, &diagonal, 0, size);
    fqsi_copy_cols(&below, top, &multipliers, top, size);
    fqsi_make_upper(t, &diagonal, top);
    fqsi_copy_cols(&rows, top, &stored, top, rows.cols - top);
    FQSI_TRY(fqsi_solver_multiply(s, &rows, &diagonal, &rows, false));
    FQSI_TRY(fqsi_invert_over_field(s, &diagonal, &diagonal));
    const fqs_mat columns = fqsi_view(&t->columns, 0, 0, all.rows, size);
    fqsi_copy_cols(&columns, 0, &all, top, size);
    FQSI_TRY(fqsi_solver_multiply(s, &columns, &columns, &diagonal, false));
    fqsi_copy_cols(&all, top, &columns, 0, size);
    return FQS_OK;
}

// Whatever the status, the triangles' members can be cleared.
FQSI_CHECKED fqs_status fqsi_find_triangles(fqsi_triangles *t, fqsi_solver *s, const fqs_pluq *f) {
    const fqs_ring *const ring = f->lu.ring;
    memset(t, 0, sizeof *t);
    FQSI_TRY(fqs_mat_init(&t->l, ring, f->lu.rows, f->rank));
    FQSI_TRY(fqs_mat_init(&t->u, ring, f->rank, f->lu.cols));
    FQSI_TRY(fqs_mat_init(&t->diagonal, ring, 64, 64));
    FQSI_TRY(fqs_mat_init(&t->columns, ring, f->lu.rows, 64));
    t->rows = (size_t *)fqsi_allocate(&ring->allocator, fqsi_size_mul(f->lu.rows, sizeof(size_t)), false);
    if (!t->rows)
        return FQS_ERR_NO_MEMORY;
    for (size_t i = 0; i < f->lu.rows; i++)
        t->rows[i] = i;
    for (size_t i = 0; i < f->rank; i++)
        fqsi_triangles_swap(t, i, f->swaps[i]);
    for (size_t panel = 0; panel < f->panels; panel++)
        if (f->rank_before[panel + 1] > f->rank_before[panel])
            FQSI_TRY(
                fqsi_split_block(t, s, f, f->rank_before[panel], f->rank_before[panel + 1] - f->rank_before[panel]));
    return FQS_OK;
}

static inline fqs_status fqsi_check_factors(const fqs_mat *const factors[4], const fqs_pluq *f) {
    const size_t sides[5] = {f->lu.rows, f->lu.rows, f->rank, f->lu.cols, f->lu.cols};
    for (size_t i = 0; i < 4; i++) {
        if (!factors[i])
            continue;
        FQSI_TRY(fqsi_check_rings(factors[i], &f->lu, &f->lu));
        FQSI_TRY(fqsi_check_shape(factors[i], sides[i], sides[i + 1]));
        for (size_t j = 0; j < i; j++)
            if (factors[j] && fqsi_overlap(factors[i], factors[j]))
                return FQS_ERR_ARGUMENT;
    }
    return FQS_OK;
}

/// The factors of A = P L U Q, for an m x n matrix of rank r. Any may be NULL. P is an m x m permutation and Q an n x n
/// one. L is m x r, with ones on its diagonal and zeros above. U is r x n, with units on its diagonal and zeros below.
/// Errors: FQS_ERR_ARGUMENT, also if two overlap; FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NO_MEMORY,
/// FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_pluq_factors(fqs_mat *p, fqs_mat *l, fqs_mat *u, fqs_mat *q, const fqs_pluq *pluq) {
    const fqs_mat *const factors[4] = {p, l, u, q};
    FQSI_TRY(pluq ? fqsi_check_factors(factors, pluq) : FQS_ERR_ARGUMENT);
    fqsi_triangles t;
    fqsi_solver s;
    fqsi_solver_init(&s, pluq->lu.ring, 0, 64 * (double)pluq->rank * ((double)pluq->lu.rows + (double)pluq->lu.cols));
    const fqs_status status = fqsi_solver_finish(&s, fqsi_find_triangles(&t, &s, pluq));
    const fqs_mat *const sources[4] = {NULL, &t.l, &t.u, NULL};
    for (size_t i = 0; status == FQS_OK && i < 4; i++)
        if (factors[i])
            fqsi_assign(factors[i], sources[i]);
    for (size_t i = 0; status == FQS_OK && p && i < p->rows; i++)
        fqsi_set_zero_to_one(p, t.rows[i], i);
    for (size_t col = 0, pivot = 0, other = pluq->rank; status == FQS_OK && q && col < q->cols; col++)
        fqsi_set_zero_to_one(q, pivot < pluq->rank && pluq->pivots[pivot] == col ? pivot++ : other++, col);
    fqs_mat_clear(&t.l), fqs_mat_clear(&t.u), fqs_mat_clear(&t.diagonal), fqs_mat_clear(&t.columns);
    fqsi_release(t.rows);
    return status;
}

#endif
