// Solving A X = B from A's factors, by forward and back substitution.
#ifndef FQSI_SOLVE_FIELD_SUBSTITUTION_H
#define FQSI_SOLVE_FIELD_SUBSTITUTION_H

#include "columns.h"
#include "triangular.h"

// Y is B after A's row operations. Its first rows become the values of the pivots' variables, and go to those rows of
// X. The other rows of X become zero.
FQSI_CHECKED fqs_status fqsi_substitute_back(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors,
                                             const fqs_mat *y) {
    FQSI_TRY(fqsi_solve_upper(y, call, factors, 0, factors->panels));
    const size_t settled = fqsi_settled_pivots(factors);
    const fqs_mat first = fqsi_row_range(x, 0, settled), others = fqsi_row_range(x, settled, x->rows);
    const fqs_mat unsettled = fqsi_row_range(y, settled, factors->rank);
    fqsi_by_rows(call, fqsi_assign, &first, y);
    fqsi_by_rows(call, fqsi_assign, &others, NULL);
    fqsi_scatter_rows(x, factors->pivots + settled, &unsettled, unsettled.rows);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_solve(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors, const fqs_mat *b) {
    fqs_mat y;
    FQSI_TRY(fqsi_temporary_copy(&y, call, b, FQSI_UPRIGHT));
    FQSI_TRY(fqsi_apply_elimination(&y, call, factors));
    const fqs_mat left_over = fqsi_row_range(&y, factors->rank, y.rows);
    return fqs_mat_is_zero(&left_over) ? fqsi_substitute_back(x, call, factors, &y) : FQS_ERR_INCONSISTENT;
}

#endif
