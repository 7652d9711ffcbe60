// The factors of the PLUQ decomposition, A = P L U Q, as they are stored. decompose.h finds them.
//
// P and Q are permutations, L is lower triangular with a column for each pivot, and U is upper triangular with a row
// for each. The textbook's are triangular entry by entry. Ours are triangular in blocks: U's diagonal blocks are
// identities, and of L's only the inverses are kept. Every step of a triangular solve is then a product. triangles.h
// converts to the textbook's form.
//
// A diagonal block has the pivots of one panel of 64 columns of A, or of a few panels together. Those then all count
// as the pivots of the first.
#ifndef FQSI_SOLVE_FIELD_FACTORS_H
#define FQSI_SOLVE_FIELD_FACTORS_H

#include "../../matrix/select.h"
#include "../work.h"
#include "swaps.h"

enum { FQSI_BLOCK_PANELS = 4 }; // the most in a diagonal block

/// A rank-revealing decomposition of a matrix over a field, for solving many times. Opaque.
/// It keeps no reference to the matrix, but needs its ring. Threads may share one.
typedef struct fqs_pluq fqs_pluq;

struct fqs_pluq {
    // L below the diagonal blocks, in the first `rank` columns. The echelon rows are in the rest: at first in their
    // own columns, and after fqsi_gather_pivots with the pivot columns in front, which makes them U.
    fqs_mat lu;
    fqs_mat inverses; // of L's diagonal blocks, one below the other
    size_t rank, panels;
    size_t *swaps;        // P: row i was exchanged with row swaps[i], in that order. Owns the next two arrays as well.
    size_t *pivots;       // Q: the pivots' columns, in ascending order
    size_t *rank_before;  // the pivots to the left of each panel, and last the rank
    uint32_t determinant; // if the matrix is square and of full rank

    struct fqsi_unit_solutions *units; // only in the factors that the user keeps
};

// Temporary factors that have no pivot yet, with a copy of A, that way round, in `lu`. A diagonal block will have at
// most `widest` panels.
FQSI_CHECKED fqs_status fqsi_start_factors(fqs_pluq *factors, fqsi_call *call, const fqs_mat *a,
                                           fqsi_orientation orientation, size_t widest) {
    if (!fqs_ring_is_field(call->ring))
        return FQS_ERR_NOT_FIELD;
    const size_t most_pivots = fqsi_min(a->rows, a->cols);
    if (call->ring->algebra.order > 4 && fqsi_size_add(a->rows, a->cols) < 768)
        widest = 1; // a matrix this small does not repay inverting wider blocks
    FQSI_TRY(fqsi_temporary_copy(&factors->lu, call, a, orientation));
    FQSI_TRY(fqsi_temporary(&factors->inverses, call, most_pivots, 64 * fqsi_min(widest, fqsi_words(most_pivots))));
    factors->rank = 0;
    factors->panels = most_pivots ? fqsi_words(factors->lu.cols) : 0;
    factors->determinant = 1;
    FQSI_TRY(fqsi_temporary_indices(&factors->swaps, call, 2 * most_pivots + factors->panels + 1));
    factors->pivots = factors->swaps + most_pivots;
    factors->rank_before = factors->pivots + most_pivots;
    return FQS_OK;
}

static inline void fqsi_discard_factors(fqsi_call *call, fqs_pluq *factors) {
    fqsi_discard(call, &factors->lu);
    fqsi_discard(call, &factors->inverses);
    fqsi_discard_array(call, factors->swaps);
}

// The columns of panels [first, end).
static inline fqs_mat fqsi_panel_range(const fqs_mat *m, size_t first, size_t end) {
    return fqsi_col_range(m, 64 * first, fqsi_min(m->cols, 64 * end));
}

// Splits a range of two or more panels between its blocks, and at a multiple of the widest vector where it can. The
// left part is about a quarter, which keeps the products wide.
static inline size_t fqsi_middle_panel(size_t first, size_t end) {
    const size_t count = end - first;
    if (count <= FQSI_BLOCK_PANELS)
        return first + 1;
    return count <= 16 ? first + FQSI_BLOCK_PANELS : first + fqsi_max(8, count / 4 / 8 * 8);
}

#endif
