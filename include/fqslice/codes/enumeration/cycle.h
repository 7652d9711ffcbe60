// Whether a code is cyclic, perhaps with one more column at its end, as an extended cyclic code has.
//
// Take an information set among the c columns of the cycle. The shifts of a word of weight d have at most d k / c
// entries in it on average, so one of them has no more than that. That one set then serves for all.
#ifndef FQSI_CODES_ENUMERATION_CYCLE_H
#define FQSI_CODES_ENUMERATION_CYCLE_H

#include "../code.h"

FQSI_CHECKED fqs_status fqsi_rank_within(size_t *rank, fqsi_call *call, const fqs_mat *m) {
    fqs_pluq factors;
    FQSI_TRY(fqsi_eliminate(&factors, call, m, FQSI_UPRIGHT));
    *rank = factors.rank;
    fqsi_discard_factors(call, &factors);
    return FQS_OK;
}

// Whether shifting the first so many columns round keeps the row space. It then keeps the null space too.
FQSI_CHECKED fqs_status fqsi_shift_keeps(bool *keeps, fqsi_call *call, const fqs_mat *m, size_t cycle) {
    fqs_mat both;
    size_t rank = 0, rank_of_both = 0;
    FQSI_TRY(fqsi_temporary(&both, call, 2 * m->rows, m->cols));
    const fqs_mat shifted = fqsi_row_range(&both, 0, m->rows);
    fqsi_copy_rows(&both, m->rows, m, 0, m->rows);
    fqsi_assign(&shifted, m);
    fqsi_copy_cols(&shifted, 1, m, 0, cycle - 1);
    fqsi_copy_cols(&shifted, 0, m, cycle - 1, 1);
    FQSI_TRY(fqsi_rank_within(&rank, call, m));
    FQSI_TRY(fqsi_rank_within(&rank_of_both, call, &both));
    fqsi_discard(call, &both);
    *keeps = rank == rank_of_both;
    return FQS_OK;
}

// The columns in a cycle that keeps both the code and its subcode, or 0. It is also 0 if finding out would take more
// than about so many cycles of the CPU.
FQSI_CHECKED fqs_status fqsi_find_cycle(size_t *cycle, fqsi_call *call, const fqsi_code *code, double budget) {
    const size_t n = code->given.cols, rows = code->given.rows + code->subcode.rows;
    *cycle = 0;
    if (code->of_qubits || 1e5 + call->ring->planes * fqsi_decomposition_work(2 * rows, n) / 16 > budget)
        return FQS_OK;
    for (size_t cols = n; cols + 1 >= n && cols > 1 && *cycle == 0; cols--) {
        bool keeps = false;
        FQSI_TRY(fqsi_shift_keeps(&keeps, call, &code->given, cols));
        if (keeps && code->subcode.ring)
            FQSI_TRY(fqsi_shift_keeps(&keeps, call, &code->subcode, cols));
        *cycle = keeps ? cols : 0;
    }
    return FQS_OK;
}

#endif
