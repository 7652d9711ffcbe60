// The textbook's L and U, which are triangular entry by entry, from the stored factors, which are so only in blocks.
//
// Each diagonal block of L has an LU decomposition of its own, with swaps. Its upper triangle moves across from L to U,
// which takes two products as deep as the block is wide.
#ifndef FQSI_SOLVE_FIELD_TRIANGLES_H
#define FQSI_SOLVE_FIELD_TRIANGLES_H

#include "eliminator.h"

typedef struct fqsi_triangles {
    fqs_mat l, u;
    size_t *rows; // of A, for each of L's
} fqsi_triangles;

static inline void fqsi_swap_rows_of_l(const fqsi_triangles *triangles, size_t i, size_t j) {
    fqsi_swap_rows(&triangles->l, i, j);
    fqsi_swap_indices(triangles->rows, i, j);
}

// Eliminates below the diagonal of a small invertible block, whose swaps apply to L from row `top` on.
static inline void fqsi_make_small_upper(const fqs_mat *upper, const fqsi_triangles *triangles, size_t top) {
    const fqs_ring *const ring = upper->ring;
    const fqsi_block block = fqsi_block_of(upper);
    for (size_t j = 0; j < upper->rows; j++) {
        size_t found = j;
        while (fqsi_get(upper, found, j) == 0)
            found++;
        fqsi_swap_rows(upper, j, found);
        fqsi_swap_rows_of_l(triangles, top + j, top + found);
        const uint32_t minus = fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, fqsi_get(upper, j, j)));
        for (size_t i = j + 1; i < upper->rows; i++)
            fqsi_operate_on_rows(ring, &block, FQSI_ADD_MULTIPLE, i, j,
                                 fqsi_times(&ring->algebra, fqsi_get(upper, i, j), minus));
    }
}

FQSI_CHECKED fqs_status fqsi_find_triangles(fqsi_triangles *triangles, fqsi_call *call, const fqs_pluq *factors);

// The same for any block. A wide one is decomposed in its turn, into blocks of one panel.
FQSI_CHECKED fqs_status fqsi_make_upper(const fqs_mat *upper, fqsi_call *call, const fqsi_triangles *triangles,
                                        size_t top) {
    if (upper->rows <= 64) {
        fqsi_make_small_upper(upper, triangles, top);
        return FQS_OK;
    }
    fqs_pluq factors;
    fqsi_triangles own;
    FQSI_TRY(call->ring->eliminator->eliminate(&factors, call, upper, FQSI_UPRIGHT, 1));
    FQSI_TRY(fqsi_find_triangles(&own, call, &factors));
    fqsi_assign(upper, &own.u);
    fqsi_turn_into_swaps(own.rows, upper->rows, call->ring, 1);
    for (size_t j = 0; j < upper->rows; j++)
        fqsi_swap_rows_of_l(triangles, top + j, top + own.rows[j]);
    return FQS_OK;
}

// Fills the columns of L and the rows of U that belong to pivots [top, bottom), which are one diagonal block's.
FQSI_CHECKED fqs_status fqsi_split_block(const fqsi_triangles *triangles, fqsi_call *call, const fqs_pluq *factors,
                                         size_t top, size_t bottom) {
    const fqsi_mark mark = fqsi_take_mark(call);
    const size_t size = bottom - top, rows = factors->lu.rows;
    const fqs_mat inverse = fqsi_view(&factors->inverses, top, 0, size, size);
    const fqs_mat stored = fqsi_row_range(&factors->lu, top, rows), l_rows = fqsi_row_range(&triangles->l, top, rows);
    const fqs_mat l_block = fqsi_row_range(&l_rows, 0, size), u_rows = fqsi_row_range(&triangles->u, top, bottom);
    fqs_mat upper, l_columns;
    FQSI_TRY(fqsi_temporary(&upper, call, size, size));
    FQSI_TRY(fqsi_temporary(&l_columns, call, l_rows.rows, size));

    FQSI_TRY(fqsi_invert_over_field(&upper, call, &inverse));
    fqsi_copy_cols(&l_rows, top, &stored, top, size);
    fqsi_copy_cols(&l_block, top, &upper, 0, size);
    FQSI_TRY(fqsi_make_upper(&upper, call, triangles, top));

    // U's rows are multiplied by the upper triangle, and L's columns by its inverse.
    fqsi_copy_cols(&u_rows, top, &stored, top, u_rows.cols - top);
    FQSI_TRY(fqsi_mul(&u_rows, call, &upper, &u_rows));
    FQSI_TRY(fqsi_invert_over_field(&upper, call, &upper));
    fqsi_copy_cols(&l_columns, 0, &l_rows, top, size);
    FQSI_TRY(fqsi_mul(&l_columns, call, &l_columns, &upper));
    fqsi_copy_cols(&l_rows, top, &l_columns, 0, size);
    fqsi_release_to(call, mark);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_find_triangles(fqsi_triangles *triangles, fqsi_call *call, const fqs_pluq *factors) {
    FQSI_TRY(fqsi_temporary(&triangles->l, call, factors->lu.rows, factors->rank));
    FQSI_TRY(fqsi_temporary(&triangles->u, call, factors->rank, factors->lu.cols));
    FQSI_TRY(fqsi_temporary_indices(&triangles->rows, call, factors->lu.rows));
    for (size_t i = 0; i < factors->lu.rows; i++)
        triangles->rows[i] = i;
    for (size_t i = 0; i < factors->rank; i++)
        fqsi_swap_indices(triangles->rows, i, factors->swaps[i]);
    for (size_t panel = 0; panel < factors->panels; panel++) {
        const size_t top = factors->rank_before[panel], bottom = factors->rank_before[panel + 1];
        if (top < bottom)
            FQSI_TRY(fqsi_split_block(triangles, call, factors, top, bottom));
    }
    return FQS_OK;
}

#endif
