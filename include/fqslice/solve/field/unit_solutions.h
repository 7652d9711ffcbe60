// Solving for one vector after another, by a table of what each unit vector gives.
//
// Substitution is a chain of small products, whose fixed costs outweigh their work if there is only one column. But all
// its steps are linear in b. So a solution is a combination of the table's rows, which is a single product.
#ifndef FQSI_SOLVE_FIELD_UNIT_SOLUTIONS_H
#define FQSI_SOLVE_FIELD_UNIT_SOLUTIONS_H

#include "substitution.h"

// Row i of the table belongs to the unit vector i. It has the variables up to the last pivot's, and from the next word
// on what is left over in the equations without a pivot. Threads share this, so one of them makes the table for all.
struct fqsi_unit_solutions {
    size_t vectors; // atomic: how many were solved without the table
    bool ready;     // atomic
    fqs_mat table;
};

static inline size_t fqsi_left_over_col(const fqs_pluq *factors) {
    return factors->rank > 0 ? fqsi_round_up(factors->pivots[factors->rank - 1] + 1, 64) : 0;
}

static inline size_t fqsi_unit_solution_cols(const fqs_pluq *factors) {
    return fqsi_left_over_col(factors) + factors->lu.rows - factors->rank;
}

// Counts a vector, and tells one caller to make the table: when the substitutions so far have cost about what it will.
// A table that is far wider than the rank would be slower than they are, and is never due.
static inline bool fqsi_unit_solutions_are_due(const fqs_pluq *factors) {
    return fqsi_unit_solution_cols(factors) <= 3 * factors->rank + 512 &&
           __atomic_fetch_add(&factors->units->vectors, 1, __ATOMIC_RELAXED) == factors->lu.rows / 32;
}

FQSI_CHECKED fqs_status fqsi_make_unit_solutions(fqsi_call *call, const fqs_pluq *factors) {
    const size_t rows = factors->lu.rows, cols = fqsi_unit_solution_cols(factors);
    fqs_mat y, columns, *const table = &factors->units->table;
    fqsi_expect_work(&call->progress, (double)factors->rank * (double)rows * (double)rows);
    FQSI_TRY(fqsi_temporary(&y, call, rows, rows));
    FQSI_TRY(fqs_mat_identity(&y));
    FQSI_TRY(fqsi_apply_elimination(&y, call, factors));
    FQSI_TRY(fqsi_temporary(&columns, call, cols, rows));
    FQSI_TRY(fqsi_substitute_back(&columns, call, factors, &y));
    fqsi_copy_rows(&columns, fqsi_left_over_col(factors), &y, factors->rank, rows - factors->rank);
    fqsi_discard(call, &y);
    FQSI_TRY(fqs_mat_init(table, factors->lu.ring, rows, cols)); // the call's ring may not live as long as the factors
    fqsi_transpose_together(table, call, &columns);
    __atomic_store_n(&factors->units->ready, true, __ATOMIC_RELEASE);
    return FQS_OK;
}

// Copies a row or a column to a row or a column.
static inline void fqsi_assign_vector(const fqs_mat *to, const fqs_mat *from) {
    (to->rows == from->rows ? fqsi_assign : fqsi_transpose)(to, from);
}

FQSI_CHECKED fqs_status fqsi_combine_unit_solutions(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors,
                                                    const fqs_mat *b) {
    const fqs_mat *const table = &factors->units->table;
    fqs_mat row = *b, room;
    if (b->rows != 1)
        FQSI_TRY(fqsi_temporary_copy(&row, call, b, FQSI_TRANSPOSED));
    FQSI_TRY(fqsi_temporary(&room, call, 1, fqsi_max(table->cols, factors->lu.cols)));
    const fqs_mat sum = fqsi_col_range(&room, 0, table->cols), solution = fqsi_col_range(&room, 0, factors->lu.cols);
    const fqs_mat left_over = fqsi_col_range(&room, fqsi_left_over_col(factors), table->cols);
    FQSI_TRY(fqsi_mul(&sum, call, &row, table));
    if (!fqs_mat_is_zero(&left_over))
        return FQS_ERR_INCONSISTENT;
    fqsi_assign_vector(x, &solution); // the variables past the table's are zero, as is what was left over
    return FQS_OK;
}

// Solves A x = b, where x and b are both rows or both columns.
FQSI_CHECKED fqs_status fqsi_solve_vector(const fqs_mat *x, fqsi_call *call, const fqs_pluq *factors,
                                          const fqs_mat *b) {
    if (__atomic_load_n(&factors->units->ready, __ATOMIC_ACQUIRE))
        return fqsi_combine_unit_solutions(x, call, factors, b);
    if (fqsi_unit_solutions_are_due(factors)) {
        const fqsi_mark mark = fqsi_take_mark(call);
        const fqs_status status = fqsi_make_unit_solutions(call, factors);
        fqsi_release_to(call, mark);
        if (status != FQS_OK)
            __atomic_store_n(&factors->units->vectors, 0, __ATOMIC_RELAXED); // to try again later
        if (status == FQS_ERR_CANCELLED)                                     // lack of memory only costs speed
            return status;
    }
    fqs_mat right, solution;
    FQSI_TRY(fqsi_temporary(&right, call, factors->lu.rows, 1));
    FQSI_TRY(fqsi_temporary(&solution, call, factors->lu.cols, 1));
    fqsi_assign_vector(&right, b);
    FQSI_TRY(fqsi_solve(&solution, call, factors, &right));
    fqsi_assign_vector(x, &solution);
    return FQS_OK;
}

#endif
