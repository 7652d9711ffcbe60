// How much work a call of eliminations and products expects, in multiply-adds.
#ifndef FQSI_SOLVE_WORK_H
#define FQSI_SOLVE_WORK_H

#include "../multiply/multiply.h"

// Multiply-adds to decompose a matrix of full rank.
static inline double fqsi_decomposition_work(size_t rows, size_t cols) {
    const double m = (double)rows, n = (double)cols, rank = m < n ? m : n;
    return rank * (m * n - (m + n) * rank / 2 + rank * rank / 3);
}

// Multiply-adds to decompose A, and then to solve with it for about this many columns.
static inline double fqsi_solving_work(const fqs_mat *a, size_t columns) {
    const double rank = (double)fqsi_min(a->rows, a->cols);
    return fqsi_decomposition_work(a->rows, a->cols) + rank * rank * (double)columns;
}

FQSI_ALWAYS_INLINE fqsi_call fqsi_call_to_solve(const fqs_ring *ring, const fqs_mat *a, size_t columns) {
    return fqsi_call_expecting(ring, fqsi_solving_work(a, columns));
}

// Lets the team start early for an elimination that takes as long as this many products of its shape.
static inline void fqsi_foresee_elimination(fqsi_call *call, size_t rows, size_t cols, double products) {
    const fqsi_shape shape = {rows, fqsi_min(rows, cols), cols};
    if (call->ring->runner.seats > 1 && shape.inner > 0)
        fqsi_foresee_cycles(call, products * fqsi_choose(call->ring, &shape).cost);
}

#endif
