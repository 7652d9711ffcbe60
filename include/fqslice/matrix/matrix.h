// The matrix type: storage and views.
#ifndef FQSI_MATRIX_MATRIX_H
#define FQSI_MATRIX_MATRIX_H

#include "../ring/ring.h"

/// A matrix, or a view of one. The caller owns the struct, and may read `rows` and `cols`; the rest is private.
/// A struct of all zeros is a cleared matrix. The ring must live as long as the matrix is in use.
typedef struct fqs_mat {
    size_t rows, cols;
    const fqs_ring *ring;
    uint64_t *words;
    size_t stride, plane_stride;
    uint64_t *storage; // where the whole matrix starts, in a view too
    bool owner;
} fqs_mat;

static inline fqsi_block fqsi_block_of(const fqs_mat *m) {
    return FQSI_MAKE(fqsi_block, m->words, m->rows, m->cols, m->stride, m->plane_stride);
}

// GF(p^n) is n matrices over GF(p): this is the one that z^i multiplies.
static inline fqsi_block fqsi_coefficient(const fqs_ring *ring, const fqsi_block *block, unsigned i) {
    return fqsi_block_from_plane(block, (size_t)i * ring->base.planes);
}

static inline uint64_t *fqsi_mat_row(const fqs_mat *m, unsigned plane, size_t row) {
    return m->words + plane * m->plane_stride + row * m->stride;
}

static inline fqs_mat fqsi_no_matrix(void) {
    return FQSI_MAKE(fqs_mat, 0, 0, NULL, NULL, 0, 0, NULL, false);
}

static inline bool fqsi_is_matrix(const fqs_mat *m) {
    return m && m->ring;
}

// Whether all three are matrices over one ring. Pass one twice where there are two.
static inline fqs_status fqsi_check_rings(const fqs_mat *a, const fqs_mat *b, const fqs_mat *c) {
    if (!fqsi_is_matrix(a) || !fqsi_is_matrix(b) || !fqsi_is_matrix(c))
        return FQS_ERR_ARGUMENT;
    return fqs_ring_equal(a->ring, b->ring) && fqs_ring_equal(a->ring, c->ring) ? FQS_OK : FQS_ERR_RING_MISMATCH;
}

static inline fqs_status fqsi_check_shape(const fqs_mat *m, size_t rows, size_t cols) {
    return m->rows == rows && m->cols == cols ? FQS_OK : FQS_ERR_SHAPE;
}

// Whether all three are matrices of one shape over one ring.
static inline fqs_status fqsi_check_alike(const fqs_mat *a, const fqs_mat *b, const fqs_mat *c) {
    FQSI_TRY(fqsi_check_rings(a, b, c));
    FQSI_TRY(fqsi_check_shape(a, b->rows, b->cols));
    return fqsi_check_shape(a, c->rows, c->cols);
}

// Whether both are square matrices of one size over one ring.
static inline fqs_status fqsi_check_square(const fqs_mat *a, const fqs_mat *b) {
    FQSI_TRY(fqsi_check_alike(a, b, b));
    return fqsi_check_shape(a, a->cols, a->rows);
}

// If this were inlined, GCC would wrongly warn users that a matrix may be unset after it was allocated.
FQSI_MUST_USE FQSI_NEVER_INLINE fqs_status fqsi_allocate_matrix(fqs_mat *m, const fqs_ring *ring, size_t rows,
                                                                size_t cols, bool zeroed) {
    // An empty matrix points here with strides of zero, which spares every loop a test for NULL.
    static const uint64_t nothing = 0;
    const size_t bytes = fqsi_block_bytes(ring->planes, rows, cols);
    if (bytes > (size_t)PTRDIFF_MAX || (bytes > 0 && cols > (size_t)PTRDIFF_MAX))
        return FQS_ERR_OVERFLOW;
    uint64_t *const storage = bytes ? (uint64_t *)fqsi_allocate(&ring->allocator, bytes, zeroed) : NULL;
    if (bytes && !storage)
        return FQS_ERR_NO_MEMORY;
    const fqsi_block block = fqsi_block_over(storage ? storage : (uint64_t *)&nothing, rows, cols);
    *m = FQSI_MAKE(fqs_mat, rows, cols, ring, block.words, block.stride, block.plane_stride, storage, true);
    return FQS_OK;
}

/// Makes a zero matrix, whatever *m held. Either size may be 0.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY.
FQSI_CHECKED fqs_status fqs_mat_init(fqs_mat *m, const fqs_ring *ring, size_t rows, size_t cols) {
    return m && ring ? fqsi_allocate_matrix(m, ring, rows, cols, true) : FQS_ERR_ARGUMENT;
}

/// Frees a matrix's storage and zeroes the struct. Harmless on NULL, a view or a cleared matrix.
static inline void fqs_mat_clear(fqs_mat *m) {
    if (!m)
        return;
    if (m->owner)
        fqsi_release(m->storage);
    *m = fqsi_no_matrix();
}

/// The matrix's ring; NULL for a cleared matrix.
static inline const fqs_ring *fqs_mat_ring(const fqs_mat *m) {
    return m ? m->ring : NULL;
}

static inline fqs_mat fqsi_view(const fqs_mat *m, size_t row, size_t col, size_t rows, size_t cols) {
    const fqsi_block whole = fqsi_block_of(m), part = fqsi_block_part(&whole, row, col, rows, cols);
    return FQSI_MAKE(fqs_mat, rows, cols, m->ring, part.words, m->stride, m->plane_stride, m->storage, false);
}

static inline fqs_mat fqsi_row_range(const fqs_mat *m, size_t first, size_t end) {
    return fqsi_view(m, first, 0, end - first, m->cols);
}

// The first column is a multiple of 64, unless the range is empty.
static inline fqs_mat fqsi_col_range(const fqs_mat *m, size_t first, size_t end) {
    return fqsi_view(m, 0, first, m->rows, end - first);
}

// Lays a matrix out over memory that something else owns.
static inline fqs_mat fqsi_matrix_over(void *memory, const fqs_ring *ring, size_t rows, size_t cols) {
    const fqsi_block block = fqsi_block_over(memory, rows, cols);
    return FQSI_MAKE(fqs_mat, rows, cols, ring, block.words, block.stride, block.plane_stride, block.words, false);
}

static inline bool fqsi_holds_block(const fqs_mat *m, size_t row, size_t col, size_t rows, size_t cols) {
    return row <= m->rows && rows <= m->rows - row && col <= m->cols && cols <= m->cols - col;
}

/// Makes *view a window on m, from any row and a column that is a multiple of 64. It shares m's storage, which must
/// outlive it, and needs no clearing. Writing through it changes nothing outside it.
/// Errors: FQS_ERR_ARGUMENT, also for another column or if *view is the owner of the storage; FQS_ERR_RANGE.
FQSI_CHECKED fqs_status fqs_mat_view(fqs_mat *view, const fqs_mat *m, size_t row, size_t col, size_t rows,
                                     size_t cols) {
    if (!view || !fqsi_is_matrix(m) || (view == m && m->owner) || col % 64 != 0)
        return FQS_ERR_ARGUMENT;
    if (!fqsi_holds_block(m, row, col, rows, cols))
        return FQS_ERR_RANGE;
    *view = fqsi_view(m, row, col, rows, cols);
    return FQS_OK;
}

static inline bool fqsi_mat_is_empty(const fqs_mat *m) {
    return m->rows == 0 || m->cols == 0;
}

// Whether two matrices share an entry. Disjoint views of one matrix do not.
static inline bool fqsi_overlap(const fqs_mat *a, const fqs_mat *b) {
    if (a->storage != b->storage || fqsi_mat_is_empty(a) || fqsi_mat_is_empty(b))
        return false;
    const size_t a_start = (size_t)(a->words - a->storage), b_start = (size_t)(b->words - b->storage);
    const size_t a_row = a_start / a->stride, a_word = a_start % a->stride;
    const size_t b_row = b_start / a->stride, b_word = b_start % a->stride;
    return a_row < b_row + b->rows && b_row < a_row + a->rows && a_word < b_word + fqsi_words(b->cols) &&
           b_word < a_word + fqsi_words(a->cols);
}

// Whether an output that may be NULL is over the input's ring, and has this shape.
static inline fqs_status fqsi_check_optional(const fqs_mat *out, const fqs_mat *input, size_t rows, size_t cols) {
    if (!out)
        return FQS_OK;
    FQSI_TRY(fqsi_check_rings(out, input, input));
    return fqsi_check_shape(out, rows, cols);
}

// Whether two outputs, of which either may be NULL, can both be written.
static inline fqs_status fqsi_check_apart(const fqs_mat *a, const fqs_mat *b) {
    return a && b && fqsi_overlap(a, b) ? FQS_ERR_ARGUMENT : FQS_OK;
}

// Unchecked copying, or zeroing if `from` is NULL. The two may be the same, but may not overlap otherwise.
static inline void fqsi_assign(const fqs_mat *to, const fqs_mat *from) {
    const fqsi_block to_block = fqsi_block_of(to), from_block = fqsi_block_of(from ? from : to);
    fqsi_block_assign(&to_block, from ? &from_block : NULL, to->ring->planes);
}

// Zeroes the last word of each row, if the columns end inside it. Nothing to its right may be in use.
static inline void fqsi_clear_ends(const fqs_mat *m) {
    const fqsi_block block = fqsi_block_of(m);
    fqsi_block_clear_ends(&block, m->ring->planes);
}

// Where to compute `out`: in place, or in a new matrix if it overlaps an input. fqsi_deliver finishes the job.
FQSI_CHECKED fqs_status fqsi_stage(fqs_mat *staged, const fqs_mat *out, bool overlaps) {
    *staged = fqsi_view(out, 0, 0, out->rows, out->cols);
    return overlaps ? fqs_mat_init(staged, out->ring, out->rows, out->cols) : FQS_OK;
}

// Passes on the status of the job, whose result is dropped if it failed.
static inline fqs_status fqsi_deliver(const fqs_mat *out, fqs_mat *staged, fqs_status status) {
    if (staged->owner && status == FQS_OK)
        fqsi_assign(out, staged);
    fqs_mat_clear(staged);
    return status;
}

#endif
