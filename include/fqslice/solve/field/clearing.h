// Clearing the pivot columns of some rows with rows that are in reduced echelon form. It is one product.
#ifndef FQSI_SOLVE_FIELD_CLEARING_H
#define FQSI_SOLVE_FIELD_CLEARING_H

#include "../../matrix/select.h"
#include "../../multiply/multiply.h"

// C -= (these columns of A) B, with a column for each row of B. C may overlap A.
FQSI_CHECKED fqs_status fqsi_subtract_by_columns(const fqs_mat *c, fqsi_call *call, const fqs_mat *a,
                                                 const size_t *cols, const fqs_mat *b) {
    fqs_mat multipliers;
    FQSI_TRY(fqsi_temporary_cols(&multipliers, call, a, cols, b->rows));
    fqsi_negate(&multipliers, &multipliers);
    FQSI_TRY(fqsi_addmul(c, call, &multipliers, b));
    fqsi_discard(call, &multipliers);
    return FQS_OK;
}

#endif
