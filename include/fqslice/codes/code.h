// A code as the search takes it, made from generators or checks, and perhaps a subcode.
#ifndef FQSI_CODES_CODE_H
#define FQSI_CODES_CODE_H

#include "../solve/nullspace.h"
#include "bounds.h"
#include "divisor.h"

typedef struct fqsi_code {
    fqsi_systematic generators;
    fqs_mat given;   // its generators or its checks, which may be sparse
    fqs_mat subcode; // cleared if every nonzero word counts
    bool by_checks;
    bool of_qubits; // see quantum.h
    size_t divisor; // of every weight
    size_t lower;   // no word that counts is lighter; FQS_NO_WORD if none counts
} fqsi_code;

// Finds A and the order of the columns, for generators (I | A). The null vectors of checks are such generators.
FQSI_CHECKED fqs_status fqsi_systematic_form(fqs_mat *redundant, size_t *columns, fqsi_call *call, const fqs_mat *given,
                                             bool are_checks) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqsi_null_vectors null;
    FQSI_TRY(fqsi_null_vectors_over_field(&null, call, given, FQSI_UPRIGHT));
    fqsi_copy_indices(columns + (are_checks ? null.count : 0), null.pivots, null.rank);
    for (fqsi_last_entry last = {0, 0, 0, 0}; fqsi_next_last_entry(&last, &null);)
        columns[(are_checks ? 0 : null.rank) + last.vector] = last.col;
    *redundant = null.values;
    if (are_checks)
        FQSI_TRY(fqsi_temporary_copy(redundant, call, &null.values, FQSI_TRANSPOSED));
    else
        fqsi_negate(redundant, redundant);
    fqsi_release_all_but(call, mark, redundant);
    return FQS_OK;
}

// A word of the code is decided by its entries in the information set. So the subcode's entries there must give its
// others, and the tags are the null space of those entries.
FQSI_CHECKED fqs_status fqsi_find_tags(fqs_mat *tags, fqsi_call *call, const fqs_mat *redundant, const size_t *columns,
                                       const fqs_mat *subcode) {
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat information, found, expected;
    FQSI_TRY(fqsi_temporary_cols(&information, call, subcode, columns, redundant->rows));
    FQSI_TRY(fqsi_temporary_cols(&found, call, subcode, columns + redundant->rows, redundant->cols));
    FQSI_TRY(fqsi_temporary(&expected, call, found.rows, found.cols));
    FQSI_TRY(fqsi_mul(&expected, call, &information, redundant));
    if (!fqs_mat_equal(&found, &expected))
        return FQS_ERR_NOT_SUBCODE;
    FQSI_TRY(fqsi_null_columns(tags, call, &information, FQSI_UPRIGHT));
    fqsi_release_all_but(call, mark, tags);
    return FQS_OK;
}

// The subcode may be NULL. The matrices' entries must outlive the code.
FQSI_CHECKED fqs_status fqsi_make_code(fqsi_code *code, fqsi_call *call, const fqs_mat *given, bool are_checks,
                                       const fqs_mat *subcode) {
    fqsi_systematic *const g = &code->generators;
    FQSI_TRY(fqsi_temporary_indices(&g->columns, call, given->cols));
    const fqsi_mark mark = fqsi_take_mark(call);
    fqs_mat redundant, tags = fqsi_no_matrix();
    FQSI_TRY(fqsi_systematic_form(&redundant, g->columns, call, given, are_checks));
    g->dimension = redundant.rows;
    g->redundancy = redundant.cols;
    const bool tagged = subcode && !fqs_mat_is_zero(subcode);
    if (tagged)
        FQSI_TRY(fqsi_find_tags(&tags, call, &redundant, g->columns, subcode));
    FQSI_TRY(fqsi_weight_divisor(&code->divisor, call, &redundant));

    const size_t first_tag = fqsi_round_up(g->redundancy, 64);
    FQSI_TRY(fqsi_temporary(&g->rows, call, g->dimension, first_tag + fqsi_round_up(tags.cols, 64)));
    fqsi_copy_cols(&g->rows, 0, &redundant, 0, redundant.cols);
    fqsi_copy_cols(&g->rows, first_tag, &tags, 0, tags.cols);
    fqsi_release_all_but(call, mark, &g->rows);
    code->given = *given;
    code->subcode = tagged ? *subcode : fqsi_no_matrix();
    code->by_checks = are_checks;
    code->of_qubits = false;
    code->lower = (tagged ? tags.cols : g->dimension) > 0 ? code->divisor : FQS_NO_WORD;
    return FQS_OK;
}

#endif
