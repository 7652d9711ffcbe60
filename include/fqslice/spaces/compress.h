// Turning a dense matrix into one with few dense rows, by products alone.
//
// A block of random vectors is multiplied by A until there are a few more images than the space can hold. The first
// that are independent make a basis of chains, and one echelon form gives each chain's next vector in that basis.
#ifndef FQSI_SPACES_COMPRESS_H
#define FQSI_SPACES_COMPRESS_H

#include "operator.h"

// A sixteenth of the rows, which is enough for quick products, and leaves few.
static inline size_t fqsi_chain_count(size_t n) {
    return fqsi_round_up(n / 16, 32);
}

// Fills the rows with levels of this many: the first is there already, and each other is the image of the one before.
FQSI_CHECKED fqs_status fqsi_fill_levels(fqsi_solver *s, const fqs_mat *levels, size_t width, const fqsi_operator *a) {
    for (size_t top = width; top < levels->rows; top += width) {
        const fqs_mat before = fqsi_row_range(levels, top - width, top),
                      next = fqsi_row_range(levels, top, top + width);
        FQSI_TRY(fqsi_apply(s, &next, &before, a));
    }
    return FQS_OK;
}

// `f` is the echelon form of the levels' transpose. The image of vector number p is number p + width.
FQSI_CHECKED fqs_status fqsi_read_chains(fqsi_operator *a, const fqs_pluq *f, size_t width) {
    const size_t n = f->rank;
    // Each end breaks at most two runs of moves.
    a->ends = (size_t *)fqsi_allocate(&f->lu.ring->allocator,
                                      2 * width * sizeof(size_t) + (2 * width + 1) * sizeof(fqsi_move), false);
    if (!a->ends)
        return FQS_ERR_NO_MEMORY;
    size_t *const beyond = a->ends + width, count = 0;
    a->moves = (fqsi_move *)(beyond + width);
    for (size_t from = 0, to = 0; from < n; from++) {
        while (to < n && f->pivots[to] < f->pivots[from] + width)
            to++;
        fqsi_move *const last = a->moves + a->move_count - (a->move_count > 0);
        const fqsi_move move = {to, from, 1};
        if (to == n || f->pivots[to] != f->pivots[from] + width)
            a->ends[count] = from, beyond[count++] = f->pivots[from] + width;
        else if (a->move_count > 0 && last->from + last->count == from && last->to + last->count == to)
            last->count++;
        else
            a->moves[a->move_count++] = move;
    }
    fqs_mat columns;
    FQSI_TRY(fqs_mat_init(&columns, f->lu.ring, n, count));
    const fqs_mat echelon = fqsi_row_range(&f->lu, 0, n);
    fqs_status status = fqsi_select_cols(&columns, &echelon, beyond);
    if (status == FQS_OK)
        status = fqsi_new_transpose(&a->rows, &columns);
    fqs_mat_clear(&columns);
    return status;
}

// A on the span of the block's chains, which is all of the space unless that needs more chains than a block has. Then
// `basis` gets the chains' vectors. A small matrix stays as it is. Whatever the status, both can be cleared.
FQSI_CHECKED fqs_status fqsi_compress(fqsi_operator *part, fqs_mat *basis, fqsi_solver *s, const fqs_mat *a) {
    const size_t n = a->rows, width = fqsi_chain_count(n);
    *part = fqsi_plain_operator(a);
    *basis = fqsi_no_matrix();
    if (n < 96)
        return FQS_OK;
    fqs_mat levels;
    FQSI_TRY(fqs_mat_init(&levels, fqsi_solver_ring(s), (fqsi_ceil_div(n + 16, width) + 1) * width, n));
    const fqs_mat seeds = fqsi_row_range(&levels, 0, width);
    fqs_pluq f;
    memset(&f, 0, sizeof f);
    fqs_status status = fqsi_fill_at_random(&seeds, n, NULL);
    if (status == FQS_OK)
        status = fqsi_fill_levels(s, &levels, width, part);
    if (status == FQS_OK)
        status = fqsi_reduce(&f, s, &levels, FQSI_TRANSPOSED);
    const bool ended = status == FQS_OK && f.rank > 0 && f.pivots[f.rank - 1] + width < levels.rows;
    if (ended)
        status = fqsi_read_chains(part, &f, width);
    if (ended && status == FQS_OK && f.rank < n)
        status = fqs_mat_init(basis, levels.ring, f.rank, n);
    if (status == FQS_OK && basis->ring)
        fqsi_select_rows(basis, &levels, f.pivots);
    fqs_mat_clear(&levels);
    fqsi_pluq_clear(&f);
    return status;
}

#endif
