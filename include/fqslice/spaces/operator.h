// A square matrix, as it acts on row vectors.
//
// In a basis of chains v, v A, v A^2, ... most rows of a matrix only move an entry along its chain. Such a matrix is
// kept as those moves and its few other rows, and acts at a fraction of the cost.
#ifndef FQSI_SPACES_OPERATOR_H
#define FQSI_SPACES_OPERATOR_H

#include "subspace.h"

typedef struct fqsi_move {
    size_t to, from, count;
} fqsi_move;

typedef struct fqsi_operator {
    fqs_mat rows; // all of them, or those of the chains' ends
    size_t *ends; // the places of those; NULL for a plain matrix. Owns the moves as well.
    fqsi_move *moves;
    size_t move_count;
} fqsi_operator;

static inline fqsi_operator fqsi_plain_operator(const fqs_mat *a) {
    const fqsi_operator plain = {fqsi_row_range(a, 0, a->rows), NULL, NULL, 0};
    return plain;
}

static inline void fqsi_operator_clear(fqsi_operator *a) {
    fqs_mat_clear(&a->rows);
    fqsi_release(a->ends);
    a->ends = NULL;
}

// Y = X A. The two must not overlap.
FQSI_CHECKED fqs_status fqsi_apply(fqsi_solver *s, const fqs_mat *y, const fqs_mat *x, const fqsi_operator *a) {
    if (!a->ends)
        return fqsi_solver_multiply(s, y, x, &a->rows, false);
    fqs_mat factors;
    FQSI_TRY(fqs_mat_init(&factors, y->ring, x->rows, a->rows.rows));
    fqs_status status = fqsi_select_cols(&factors, x, a->ends);
    fqsi_assign(y, NULL);
    for (size_t i = 0; i < a->move_count; i++)
        fqsi_copy_cols(y, a->moves[i].to, x, a->moves[i].from, a->moves[i].count);
    if (status == FQS_OK)
        status = fqsi_solver_multiply(s, y, &factors, &a->rows, true);
    fqs_mat_clear(&factors);
    return status;
}

#endif
