// Quantum codes as one or two classical ones. The distance is the least among them.
//
// A CSS code has two sides: the words that one kind of check accepts, outside the row space of the other kind.
//
// In any other stabiliser code, the operator (x | z) on w qubits becomes the binary word (x | z | x + z) of weight 2 w.
// That code is marked `of_qubits`. Its `given` checks are for growing an operator a qubit at a time: their three blocks
// of columns are the syndromes of Z, X and Y on each qubit. A column of one block stands for ones in the other two.
#ifndef FQSI_CODES_QUANTUM_H
#define FQSI_CODES_QUANTUM_H

#include "code.h"

typedef struct fqsi_sides {
    fqsi_code codes[2];
    size_t count;
} fqsi_sides;

// The words of the first side are operators of type X, which are checked by those of type Z.
FQSI_CHECKED fqs_status fqsi_make_css_sides(fqsi_sides *sides, fqsi_call *call, const fqs_mat *x, const fqs_mat *z) {
    sides->count = fqs_mat_equal(x, z) ? 1 : 2;
    for (size_t i = 0; i < sides->count; i++)
        FQSI_TRY(fqsi_make_code(&sides->codes[i], call, i == 0 ? z : x, true, i == 0 ? x : z));
    return FQS_OK;
}

// The rows (x | z | x + z).
FQSI_CHECKED fqs_status fqsi_triple(fqs_mat *tripled, fqsi_call *call, const fqs_mat *x, const fqs_mat *z) {
    fqs_mat sum;
    FQSI_TRY(fqsi_temporary(tripled, call, x->rows, 3 * x->cols));
    FQSI_TRY(fqsi_temporary(&sum, call, x->rows, x->cols));
    fqsi_sum_or_scale(&sum, x, z, 1);
    fqsi_copy_cols(tripled, 0, x, 0, x->cols);
    fqsi_copy_cols(tripled, x->cols, z, 0, x->cols);
    fqsi_copy_cols(tripled, 2 * x->cols, &sum, 0, x->cols);
    fqsi_discard(call, &sum);
    return FQS_OK;
}

// The dot product of two tripled operators is their symplectic product. So the code's checks are the tripled
// stabilisers, and for each qubit one that says that its three entries add up to zero.
FQSI_CHECKED fqs_status fqsi_make_qubit_code(fqsi_code *code, fqsi_call *call, const fqs_mat *x, const fqs_mat *z) {
    const size_t qubits = x->cols;
    fqs_mat stabilisers, checks;
    FQSI_TRY(fqsi_triple(&stabilisers, call, x, z));
    FQSI_TRY(fqsi_temporary(&checks, call, x->rows + qubits, 3 * qubits));
    fqsi_copy_rows(&checks, qubits, &stabilisers, 0, x->rows);
    for (size_t col = 0; col < 3 * qubits; col++)
        fqsi_set_zero_to_one(&checks, col % qubits, col);
    FQSI_TRY(fqsi_make_code(code, call, &checks, true, &stabilisers));
    fqsi_discard(call, &checks);
    code->given = stabilisers;
    code->of_qubits = true;
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_make_stabiliser_sides(fqsi_sides *sides, fqsi_call *call, const fqs_mat *stabilisers) {
    const size_t qubits = stabilisers->cols / 2;
    const fqs_mat x = fqsi_col_range(stabilisers, 0, qubits);
    fqs_mat z;
    FQSI_TRY(fqsi_temporary(&z, call, x.rows, qubits));
    fqsi_copy_cols(&z, 0, stabilisers, qubits, qubits);
    bool css = true;
    for (size_t i = 0; i < x.rows; i++)
        css &= fqsi_first_nonzero(&x, i) == qubits || fqsi_first_nonzero(&z, i) == qubits;
    if (css)
        return fqsi_make_css_sides(sides, call, &x, &z);
    sides->count = 1;
    return fqsi_make_qubit_code(sides->codes, call, &x, &z);
}

#endif
