// Clearing the pivot columns of some rows with rows that are in reduced echelon form. It is one product.
#ifndef FQSI_SOLVE_FIELD_CLEARING_H
#define FQSI_SOLVE_FIELD_CLEARING_H

#include "../../matrix/rows.h"
#include "../../matrix/select.h"
#include "../../multiply/multiply.h"

// C -= (these columns of A) B, with a column for each row of B. C may overlap A. A product that does not report its
// progress cannot be cancelled half done.
FQSI_CHECKED fqs_status fqsi_subtract_by_columns(const fqs_mat *c, fqsi_call *call, const fqs_mat *a,
                                                 const size_t *cols, const fqs_mat *b, bool reports) {
    fqs_mat multipliers;
    FQSI_TRY(fqsi_temporary_cols(&multipliers, call, a, cols, b->rows));
    fqsi_negate_matrix(&multipliers);
    FQSI_TRY(fqsi_multiply(c, call, &multipliers, b, true, reports ? fqsi_share_of_product(call, &multipliers, b) : 0));
    fqsi_discard(call, &multipliers);
    return FQS_OK;
}

#endif
