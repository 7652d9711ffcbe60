// The textbook's L and U, which are triangular entry by entry, from the stored factors, which are so only in blocks.
//
// Each diagonal block of L has an LU decomposition of its own, with swaps. Its upper triangle moves across from L to U,
// which takes two products of depth 64 for each panel.
#ifndef FQSI_SOLVE_FIELD_TRIANGLES_H
#define FQSI_SOLVE_FIELD_TRIANGLES_H

#include "eliminator.h"

typedef struct fqsi_triangles {
    fqs_mat l, u;
    size_t *rows; // of A, for each of L's
} fqsi_triangles;

// Eliminates below the diagonal of an invertible block, whose swaps apply to L from row `top` on.
static inline void fqsi_make_upper(const fqs_mat *upper, const fqsi_triangles *triangles, size_t top) {
    const fqs_ring *const ring = upper->ring;
    const fqsi_block block = fqsi_block_of(upper);
    for (size_t j = 0; j < upper->rows; j++) {
        size_t found = j;
        while (fqsi_get(upper, found, j) == 0)
            found++;
        fqsi_swap_rows(upper, j, found);
        fqsi_swap_rows(&triangles->l, top + j, top + found);
        fqsi_swap_indices(triangles->rows, top + j, top + found);
        const uint32_t minus = fqsi_negative(&ring->algebra, fqsi_ring_reciprocal(ring, fqsi_get(upper, j, j)));
        for (size_t i = j + 1; i < upper->rows; i++)
            fqsi_operate_on_rows(ring, &block, FQSI_ADD_MULTIPLE, i, j,
                                 fqsi_times(&ring->algebra, fqsi_get(upper, i, j), minus));
    }
}

// Fills the columns of L and the rows of U that belong to pivots [top, bottom), which are one panel's.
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
    fqsi_make_upper(&upper, triangles, top);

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
