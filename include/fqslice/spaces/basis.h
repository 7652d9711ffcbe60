// A growing basis in semi-echelon form, as the MeatAxe keeps one, but in groups of rows so that products do the work.
//
// Each row starts with a 1, its pivot, in a column of its own. A row is zero at the other pivots of its group and of
// all earlier groups. So a vector's entries at a group's pivots are at once its coordinates in that group, and reducing
// by the group is one product. Rows that come singly gather in groups of 64, which keeps the products wide and the
// upkeep small. Reducing a vector of length n by d rows takes d n multiply-adds.
#ifndef FQSI_SPACES_BASIS_H
#define FQSI_SPACES_BASIS_H

#include "../kernels/rows/thin.h"
#include "../solve/field/clearing.h"
#include "../solve/field/eliminator.h"

/// A subspace of row vectors over a field, which can grow. Opaque. It needs its ring, and calls use that one's
/// settings. Threads may share one that none changes.
typedef struct fqs_subspace fqs_subspace;

struct fqs_subspace {
    fqs_mat rows; // with room to grow, and zeros from the length on, so that rows are whole vectors
    size_t length, dimension, groups;
    size_t *pivots;     // each row's; owns the next array as well
    size_t *group_ends; // the row after each group
};

static inline void fqsi_basis_clear(fqs_subspace *space) {
    fqs_mat_clear(&space->rows);
    fqsi_release(space->pivots);
}

// Declares a subspace that ends with its function. It owns its rows, because they grow at any depth below a mark.
#define FQSI_LOCAL_SUBSPACE FQSI_AT_END_OF_SCOPE(fqsi_basis_clear) fqs_subspace

// Makes the zero subspace, which holds no memory yet.
FQSI_CHECKED fqs_status fqsi_basis_init(fqs_subspace *space, const fqs_ring *ring, size_t length) {
    memset(space, 0, sizeof *space);
    if (!fqs_ring_is_field(ring))
        return FQS_ERR_NOT_FIELD;
    if (length > (size_t)PTRDIFF_MAX)
        return FQS_ERR_OVERFLOW;
    space->length = length;
    const size_t vector_bits = (size_t)64 * ring->base.wide->lanes;
    return fqs_mat_init(&space->rows, ring, 0, length <= 64 ? length : fqsi_round_up(length, vector_bits));
}

// Copies the basis to new memory with room for this many rows, and leaves the old memory to the caller.
FQSI_CHECKED fqs_status fqsi_move_basis(fqs_subspace *space, fqsi_call *call, size_t room) {
    const fqs_subspace old = *space;
    FQSI_TRY(fqsi_temporary(&space->rows, call, room, old.rows.cols));
    FQSI_TRY(fqsi_temporary_indices(&space->pivots, call, fqsi_size_mul(2, room)));
    space->group_ends = space->pivots + room;
    fqsi_copy_rows(&space->rows, 0, &old.rows, 0, old.dimension);
    fqsi_copy_indices(space->pivots, old.pivots, old.dimension);
    fqsi_copy_indices(space->group_ends, old.group_ends, old.groups);
    fqsi_keep(call, space->rows.storage);
    fqsi_keep(call, space->pivots);
    return FQS_OK;
}

// Makes room for this many rows in all. On failure nothing has changed.
FQSI_CHECKED fqs_status fqsi_basis_reserve(fqs_subspace *space, fqsi_call *call, size_t rows) {
    if (rows <= space->rows.rows)
        return FQS_OK;
    fqs_subspace larger = *space;
    FQSI_TRY(fqsi_move_basis(&larger, call, fqsi_max(rows, fqsi_min(2 * space->rows.rows + 16, space->length))));
    fqsi_basis_clear(space);
    *space = larger;
    return FQS_OK;
}

static inline fqs_mat fqsi_basis_rows(const fqs_subspace *space, size_t first, size_t end) {
    return fqsi_view(&space->rows, first, 0, end - first, space->length);
}

static inline size_t fqsi_group_start(const fqs_subspace *space, size_t group) {
    return group ? space->group_ends[group - 1] : 0;
}

// A column before which rows [first, end) are zero: their least pivot, rounded down to the start of a SIMD vector.
static inline size_t fqsi_first_column(const fqs_subspace *space, size_t first, size_t end) {
    size_t least = space->length;
    for (size_t i = first; i < end; i++)
        least = fqsi_min(least, space->pivots[i]);
    return least & ~((size_t)64 * space->rows.ring->base.wide->lanes - 1);
}

// Reduces the rows of X by rows [first, end) of the basis, which are in one group.
FQSI_CHECKED fqs_status fqsi_reduce_by_rows(const fqs_mat *x, fqsi_call *call, const fqs_subspace *space, size_t first,
                                            size_t end) {
    const size_t col = fqsi_first_column(space, first, end);
    const fqs_mat target = fqsi_col_range(x, col, x->cols);
    const fqs_mat rows = fqsi_view(&space->rows, first, col, end - first, target.cols);
    return fqsi_subtract_by_columns(&target, call, x, space->pivots + first, &rows);
}

// The same for one vector and up to 64 rows, where planning a product would take as long as the kernel that it chose.
static inline void fqsi_reduce_vector(const fqs_mat *x, const fqs_subspace *space, size_t first, size_t end) {
    const fqsi_base *const base = &space->rows.ring->base;
    const size_t col = fqsi_first_column(space, first, end);
    const fqsi_block vector = fqsi_block_of(x), basis = fqsi_block_of(&space->rows);
    uint64_t words[8] = {0};
    for (unsigned d = 0; d < base->planes; d++) {
        const uint64_t *const plane = fqsi_block_row(&vector, d, 0);
        uint64_t bits = 0;
        for (size_t i = end; i-- > first;)
            bits = 2 * bits + (plane[space->pivots[i] / 64] >> space->pivots[i] % 64 & 1);
        words[d] = bits;
    }
    const fqsi_block multipliers = {words, 1, 64, 1, 1}, target = fqsi_block_from_col(&vector, col);
    const fqsi_block rows = fqsi_block_part(&basis, first, col, end - first, target.cols);
    if (base->order != 2)
        fqsi_combine(base, &multipliers, NULL, &multipliers, base->order - 1);
    fqsi_add_combination(base, &target, &rows, words, 1);
}

// Subtracts from each row of X its part in the subspace. X is as wide as the length, or as the stored rows.
FQSI_CHECKED fqs_status fqsi_basis_reduce(const fqs_mat *x, fqsi_call *call, const fqs_subspace *space) {
    const fqs_ring *const ring = space->rows.ring;
    const bool by_sums = x->rows == 1 && ring->algebra.degree == 1 && ring->base.wide->add_rows;
    for (size_t group = 0; group < space->groups && x->rows > 0; group++) {
        const size_t first = fqsi_group_start(space, group), end = space->group_ends[group];
        if (by_sums)
            for (size_t top = first; top < end; top += 64)
                fqsi_reduce_vector(x, space, top, fqsi_min(top + 64, end));
        else
            FQSI_TRY(fqsi_reduce_by_rows(x, call, space, first, end));
    }
    return FQS_OK;
}

// The rows modulo the subspace, as a new temporary.
FQSI_CHECKED fqs_status fqsi_residues(fqs_mat *residues, fqsi_call *call, const fqs_subspace *space,
                                      const fqs_mat *rows) {
    FQSI_TRY(fqsi_temporary_copy(residues, call, rows, FQSI_UPRIGHT));
    return fqsi_basis_reduce(residues, call, space);
}

// Makes a group of the rows that have been written after the basis.
static inline void fqsi_basis_close_group(fqs_subspace *space, size_t count) {
    space->dimension += count;
    space->group_ends[space->groups++] = space->dimension;
}

// Makes a group of one such row, which is reduced already and starts in this column, and scales it to start with a 1.
static inline void fqsi_basis_close_row(fqs_subspace *space, size_t pivot) {
    const fqs_mat row = fqsi_row_range(&space->rows, space->dimension, space->dimension + 1);
    const fqsi_block block = fqsi_block_of(&row);
    fqsi_scale_row(row.ring, &block, fqsi_ring_reciprocal(row.ring, fqsi_get(&row, 0, pivot)));
    space->pivots[space->dimension] = pivot;
    fqsi_basis_close_group(space, 1);
}

// Forgets the rows from this one on, which must start a group.
static inline void fqsi_basis_truncate(fqs_subspace *space, size_t dimension) {
    while (space->dimension > dimension)
        space->dimension = fqsi_group_start(space, --space->groups);
}

// Joins the last two groups if they are small, by reducing the earlier by the later. Unless it is cancelled, a failure
// changes nothing.
FQSI_CHECKED fqs_status fqsi_basis_merge(fqs_subspace *space, fqsi_call *call) {
    if (space->groups < 2 || space->dimension - fqsi_group_start(space, space->groups - 2) > 64)
        return FQS_OK;
    const size_t middle = fqsi_group_start(space, space->groups - 1);
    const fqs_mat earlier = fqsi_row_range(&space->rows, fqsi_group_start(space, space->groups - 2), middle);
    FQSI_TRY(fqsi_reduce_by_rows(&earlier, call, space, middle, space->dimension));
    space->groups--;
    space->group_ends[space->groups - 1] = space->dimension;
    return FQS_OK;
}

// Appends the echelon form of rows that are reduced already, as one group.
FQSI_CHECKED fqs_status fqsi_basis_append(fqs_subspace *space, fqsi_call *call, const fqs_mat *residues) {
    fqs_pluq echelon;
    FQSI_TRY(fqsi_rref(&echelon, call, residues, FQSI_UPRIGHT));
    if (echelon.rank > 0) {
        FQSI_TRY(fqsi_basis_reserve(space, call, space->dimension + echelon.rank));
        const fqs_mat rows = fqsi_basis_rows(space, space->dimension, space->dimension + echelon.rank);
        fqsi_copy_rows(&rows, 0, &echelon.lu, 0, echelon.rank);
        fqsi_copy_indices(space->pivots + space->dimension, echelon.pivots, echelon.rank);
        fqsi_basis_close_group(space, echelon.rank);
    }
    fqsi_discard_factors(call, &echelon);
    return FQS_OK;
}

// Flags the rows that are no combination of earlier ones, given their rank. They are the pivots of the transpose.
FQSI_CHECKED fqs_status fqsi_flag_independent(bool *flags, fqsi_call *call, const fqs_mat *rows, size_t rank) {
    for (size_t i = 0; i < rows->rows; i++)
        flags[i] = rank == rows->rows;
    if (rank == rows->rows || rank == 0)
        return FQS_OK;
    fqs_pluq factors;
    FQSI_TRY(fqsi_eliminate(&factors, call, rows, FQSI_TRANSPOSED));
    for (size_t i = 0; i < rank; i++)
        flags[factors.pivots[i]] = true;
    return FQS_OK;
}

// Adds one row, which is reduced in the place where it would stay.
FQSI_CHECKED fqs_status fqsi_basis_add_vector(fqs_subspace *space, bool *is_new, fqsi_call *call,
                                              const fqs_mat *vector) {
    FQSI_TRY(fqsi_basis_reserve(space, call, space->dimension + 1));
    const fqs_mat row = fqsi_row_range(&space->rows, space->dimension, space->dimension + 1);
    const fqs_mat entries = fqsi_col_range(&row, 0, space->length);
    fqsi_assign(&entries, vector);
    FQSI_TRY(fqsi_basis_reduce(&row, call, space));
    const size_t pivot = fqsi_first_nonzero(&entries, 0);
    if (is_new)
        *is_new = pivot < space->length;
    if (pivot < space->length)
        fqsi_basis_close_row(space, pivot);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_basis_add_block(fqs_subspace *space, bool *is_new, fqsi_call *call, const fqs_mat *rows) {
    if (rows->rows == 1)
        return fqsi_basis_add_vector(space, is_new, call, rows);
    const fqsi_mark mark = fqsi_take_mark(call);
    const size_t dimension = space->dimension;
    fqs_mat residues = *rows;
    if (dimension > 0)
        FQSI_TRY(fqsi_residues(&residues, call, space, rows));
    FQSI_TRY(fqsi_basis_append(space, call, &residues));
    if (is_new)
        FQSI_TRY(fqsi_flag_independent(is_new, call, &residues, space->dimension - dimension));
    fqsi_release_to(call, mark);
    return FQS_OK;
}

// Adds rows without changing the earlier ones, so that truncating undoes it. `is_new` may be NULL.
//
// Telling which rows are new takes a second elimination, unless all are. So the first block stops a little short of
// what could fill the space: if the rows are dense, all of it is new, and a small second block fills the space. If that
// fails, the blocks double.
FQSI_CHECKED fqs_status fqsi_basis_add(fqs_subspace *space, bool *is_new, fqsi_call *call, const fqs_mat *rows) {
    const size_t margin = 24;
    size_t top = 0;
    for (size_t blocks = 0; top < rows->rows && space->dimension < space->length; blocks++) {
        const size_t room = space->length - space->dimension;
        const size_t wanted = blocks == 0 && room > 256 ? room - margin : fqsi_max(room + margin, blocks > 1 ? top : 0);
        const fqs_mat block = fqsi_row_range(rows, top, top + fqsi_min(wanted, rows->rows - top));
        FQSI_TRY(fqsi_basis_add_block(space, is_new ? is_new + top : NULL, call, &block));
        top += block.rows;
    }
    for (; is_new && top < rows->rows; top++)
        is_new[top] = false;
    return FQS_OK;
}

// The columns as the reduced echelon basis has them. All three lists are one temporary.
typedef struct fqsi_column_order {
    size_t *pivots, *nonpivots; // both in ascending order
    size_t *rows;               // the stored row with each of those pivots
} fqsi_column_order;

FQSI_CHECKED fqs_status fqsi_sort_columns(fqsi_column_order *order, fqsi_call *call, const fqs_subspace *space) {
    FQSI_TRY(fqsi_temporary_indices(&order->pivots, call, fqsi_size_mul(2, space->length)));
    order->nonpivots = order->pivots + space->dimension;
    order->rows = order->pivots + space->length;
    // At first `rows` is indexed by column and counts from 1, with 0 for no pivot. Then it is closed up.
    for (size_t i = 0; i < space->dimension; i++)
        order->rows[space->pivots[i]] = i + 1;
    for (size_t col = 0, found = 0; col < space->length; col++) {
        if (order->rows[col] == 0) {
            order->nonpivots[col - found] = col;
        } else {
            order->pivots[found] = col;
            order->rows[found++] = order->rows[col] - 1;
        }
    }
    return FQS_OK;
}

#endif
