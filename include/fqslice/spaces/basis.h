// The basis of a subspace, as it grows.
//
// Each row starts with a 1, its pivot, in a column of its own. The rows come in groups. A row is zero at the other
// pivots of its group and of all earlier ones, so a vector's entries at a group's pivots are at once its factors for
// that group, and reducing by it is one product. Rows that come singly gather in groups of 64, which keeps both the
// reductions wide and the upkeep small.
#ifndef FQSI_SPACES_BASIS_H
#define FQSI_SPACES_BASIS_H

#include "../kernels/rows/thin.h"
#include "../solve/echelon.h"

/// A subspace of row vectors over a field, which can grow. Opaque. It needs its ring, and calls use that one's
/// settings. Threads may share one that none changes.
typedef struct fqs_subspace fqs_subspace;

struct fqs_subspace {
    fqs_mat rows; // with room to grow, and zeros from the length on, so that rows are whole vectors
    size_t length, dimension, groups;
    size_t *pivots;     // each row's; owns the next array as well
    size_t *group_ends; // the row after each group
};

static inline void fqsi_basis_clear(fqs_subspace *v) {
    fqs_mat_clear(&v->rows);
    fqsi_release(v->pivots);
    v->pivots = NULL;
}

// Whatever the status, the subspace is whole.
FQSI_CHECKED fqs_status fqsi_basis_reserve(fqs_subspace *v, size_t rows) {
    if (rows <= v->rows.rows)
        return FQS_OK;
    const fqs_ring *const ring = v->rows.ring;
    const size_t room = fqsi_max(rows, fqsi_min(2 * v->rows.rows + 16, v->length));
    fqs_mat larger;
    FQSI_TRY(fqs_mat_init(&larger, ring, room, v->rows.cols));
    size_t *const lists = (size_t *)fqsi_allocate(&ring->allocator, fqsi_size_mul(room, 2 * sizeof(size_t)), false);
    if (!lists) {
        fqs_mat_clear(&larger);
        return FQS_ERR_NO_MEMORY;
    }
    fqsi_copy_rows(&larger, 0, &v->rows, 0, v->dimension);
    for (size_t i = 0; i < v->dimension; i++)
        lists[i] = v->pivots[i], lists[room + i] = i < v->groups ? v->group_ends[i] : 0;
    fqsi_basis_clear(v);
    v->rows = larger, v->pivots = lists, v->group_ends = lists + room;
    return FQS_OK;
}

// The zero subspace, which holds no memory yet.
FQSI_CHECKED fqs_status fqsi_basis_init(fqs_subspace *v, const fqs_ring *ring, size_t length) {
    memset(v, 0, sizeof *v);
    if (!fqs_ring_is_field(ring))
        return FQS_ERR_NOT_FIELD;
    if (length > (size_t)PTRDIFF_MAX)
        return FQS_ERR_OVERFLOW;
    v->length = length;
    return fqs_mat_init(&v->rows, ring, 0,
                        length <= 64 ? length : fqsi_round_up(length, (size_t)64 * ring->base.wide->lanes));
}

static inline fqs_mat fqsi_basis_rows(const fqs_subspace *v, size_t first, size_t end) {
    return fqsi_view(&v->rows, first, 0, end - first, v->length);
}

static inline size_t fqsi_group_start(const fqs_subspace *v, size_t group) {
    return group ? v->group_ends[group - 1] : 0;
}

// Where the first vector with one of these pivots starts. Their rows are zero before it.
static inline size_t fqsi_first_column(const fqs_subspace *v, size_t first, size_t end) {
    size_t least = v->length;
    for (size_t i = first; i < end; i++)
        least = fqsi_min(least, v->pivots[i]);
    return least & ~((size_t)64 * v->rows.ring->base.wide->lanes - 1);
}

// Clears the pivot columns of rows [first, end), which are zero at each other's, in all rows of X.
FQSI_CHECKED fqs_status fqsi_reduce_by_rows(const fqs_subspace *v, fqsi_solver *s, const fqs_mat *x, size_t first,
                                            size_t end, bool reports) {
    const size_t col = fqsi_first_column(v, first, end);
    const fqs_mat target = fqsi_view(x, 0, col, x->rows, x->cols - col),
                  rows = fqsi_view(&v->rows, first, col, end - first, target.cols);
    fqs_mat factors;
    FQSI_TRY(fqs_mat_init(&factors, v->rows.ring, x->rows, end - first));
    fqs_status status = fqsi_select_cols(&factors, x, v->pivots + first);
    fqsi_negate_matrix(&factors);
    if (status == FQS_OK)
        status = reports ? fqsi_solver_multiply(s, &target, &factors, &rows, true)
                         : fqsi_multiply(&s->context, &target, &factors, &rows, true, 0);
    fqs_mat_clear(&factors);
    return status;
}

// The same for one vector and up to 64 rows, where planning a product would take as long as the kernel that it chose.
static inline void fqsi_reduce_vector(const fqs_subspace *v, const fqs_mat *x, size_t first, size_t end) {
    const fqsi_base *const base = &v->rows.ring->base;
    const size_t col = fqsi_first_column(v, first, end);
    const fqsi_block vector = fqsi_block_of(x), basis = fqsi_block_of(&v->rows);
    uint64_t words[8] = {0};
    for (unsigned d = 0; d < base->planes; d++) {
        const uint64_t *const plane = fqsi_block_row(&vector, d, 0);
        uint64_t bits = 0;
        for (size_t i = end; i-- > first;)
            bits = 2 * bits + (plane[v->pivots[i] / 64] >> v->pivots[i] % 64 & 1);
        words[d] = bits;
    }
    const fqsi_block factors = {words, 1, 64, 1, 1}, target = fqsi_block_from_col(&vector, col);
    const fqsi_block rows = fqsi_block_part(&basis, first, col, end - first, target.cols);
    fqsi_negate(v->rows.ring, &factors);
    fqsi_add_combination(base, &target, &rows, words, 1);
}

// Subtracts from each row of X, which is as wide as the length or as the stored rows, its part in the subspace.
FQSI_CHECKED fqs_status fqsi_basis_reduce(const fqs_subspace *v, fqsi_solver *s, const fqs_mat *x) {
    const fqs_ring *const ring = v->rows.ring;
    const bool by_sums = x->rows == 1 && ring->algebra.degree == 1 && ring->base.wide->add_rows;
    for (size_t group = 0; group < v->groups && x->rows > 0; group++) {
        const size_t first = fqsi_group_start(v, group), end = v->group_ends[group];
        for (size_t top = first; by_sums && top < end; top += 64)
            fqsi_reduce_vector(v, x, top, fqsi_min(top + 64, end));
        if (!by_sums)
            FQSI_TRY(fqsi_reduce_by_rows(v, s, x, first, end, true));
    }
    return FQS_OK;
}

// Makes a group of the rows that have been written after the basis.
static inline void fqsi_basis_close_group(fqs_subspace *v, size_t count) {
    if (count > 0)
        v->group_ends[v->groups++] = v->dimension += count;
}

// Forgets the rows from this one on, which must start a group.
static inline void fqsi_basis_truncate(fqs_subspace *v, size_t dimension) {
    while (v->dimension > dimension)
        v->dimension = fqsi_group_start(v, --v->groups);
}

// Joins the last two groups if they are small. On failure nothing has changed.
FQSI_CHECKED fqs_status fqsi_basis_merge(fqs_subspace *v, fqsi_solver *s) {
    if (v->groups < 2 || v->dimension - fqsi_group_start(v, v->groups - 2) > 64)
        return FQS_OK;
    const size_t middle = fqsi_group_start(v, v->groups - 1);
    const fqs_mat earlier = fqsi_row_range(&v->rows, fqsi_group_start(v, v->groups - 2), middle);
    FQSI_TRY(fqsi_reduce_by_rows(v, s, &earlier, middle, v->dimension, false));
    v->group_ends[--v->groups - 1] = v->dimension;
    return FQS_OK;
}

// Appends the span of rows that are reduced already. Flags, if asked, those that are no combination of earlier ones.
FQSI_CHECKED fqs_status fqsi_basis_append(fqs_subspace *v, fqsi_solver *s, bool *is_new, const fqs_mat *x) {
    fqs_pluq f;
    fqs_status status = fqsi_reduce(&f, s, x, FQSI_UPRIGHT);
    if (status == FQS_OK)
        status = fqsi_basis_reserve(v, v->dimension + f.rank);
    const size_t rank = f.rank;
    if (status == FQS_OK && rank > 0) {
        const fqs_mat rows = fqsi_basis_rows(v, v->dimension, v->dimension + rank);
        fqsi_copy_rows(&rows, 0, &f.lu, 0, rank);
        memcpy(v->pivots + v->dimension, f.pivots, rank * sizeof *f.pivots);
        fqsi_basis_close_group(v, rank);
    }
    fqsi_pluq_clear(&f);
    for (size_t i = 0; is_new && i < x->rows; i++)
        is_new[i] = rank == x->rows;
    if (status != FQS_OK || !is_new || rank == x->rows || rank == 0)
        return status;
    status = fqsi_eliminate(&f, s, x, FQSI_TRANSPOSED);
    for (size_t i = 0; status == FQS_OK && i < f.rank; i++)
        is_new[f.pivots[i]] = true;
    fqsi_pluq_clear(&f);
    return status;
}

// The row is reduced in the place where it would stay.
FQSI_CHECKED fqs_status fqsi_basis_add_vector(fqs_subspace *v, fqsi_solver *s, bool *is_new, const fqs_mat *vector) {
    FQSI_TRY(fqsi_basis_reserve(v, v->dimension + 1));
    const fqs_mat row = fqsi_row_range(&v->rows, v->dimension, v->dimension + 1),
                  entries = fqsi_view(&row, 0, 0, 1, v->length);
    fqsi_assign(&entries, vector);
    FQSI_TRY(fqsi_basis_reduce(v, s, &row));
    const size_t pivot = v->pivots[v->dimension] = fqsi_first_nonzero(&entries, 0);
    if (is_new)
        *is_new = pivot < v->length;
    if (pivot == v->length)
        return FQS_OK;
    const fqsi_block block = fqsi_block_of(&row);
    fqsi_scale_row(row.ring, &block, fqsi_ring_reciprocal(row.ring, fqsi_get(&row, 0, pivot)));
    fqsi_basis_close_group(v, 1);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_basis_add_block(fqs_subspace *v, fqsi_solver *s, bool *is_new, const fqs_mat *rows) {
    if (rows->rows == 1)
        return fqsi_basis_add_vector(v, s, is_new, rows);
    if (v->dimension == 0)
        return fqsi_basis_append(v, s, is_new, rows);
    fqs_mat copy;
    FQSI_TRY(fqsi_new_copy(&copy, rows));
    fqs_status status = fqsi_basis_reduce(v, s, &copy);
    if (status == FQS_OK)
        status = fqsi_basis_append(v, s, is_new, &copy);
    fqs_mat_clear(&copy);
    return status;
}

// Adds rows without changing the earlier ones, so that truncating undoes it. `is_new` may be NULL.
//
// Telling which rows are new takes a second elimination, unless all are. So the first block stops a little short of
// what could fill the space: if the rows are dense, all of it is new, and few of the rest are looked at.
FQSI_CHECKED fqs_status fqsi_basis_add(fqs_subspace *v, fqsi_solver *s, bool *is_new, const fqs_mat *rows) {
    enum { margin = 24 };
    size_t top = 0;
    for (size_t round = 0; top < rows->rows && v->dimension < v->length; round++) {
        const size_t room = v->length - v->dimension, left = rows->rows - top;
        const size_t count =
            fqsi_min(left, round == 0 && room > 256 ? room - margin : fqsi_max(room + margin, top * (round > 1)));
        const fqs_mat block = fqsi_row_range(rows, top, top + count);
        FQSI_TRY(fqsi_basis_add_block(v, s, is_new ? is_new + top : NULL, &block));
        top += count;
    }
    for (; is_new && top < rows->rows; top++)
        is_new[top] = false;
    return FQS_OK;
}

#endif
