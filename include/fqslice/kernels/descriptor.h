// How kernels describe themselves to the portable code above them.
#ifndef FQSI_KERNELS_DESCRIPTOR_H
#define FQSI_KERNELS_DESCRIPTOR_H

#include "../base/block.h"
#include "../cpu/isa.h"

typedef struct fqsi_base fqsi_base;

// The product of a rows x inner and an inner x cols matrix.
typedef struct fqsi_shape {
    size_t rows, inner, cols;
} fqsi_shape;

// Bytes of workspace.
typedef struct fqsi_footprint {
    size_t left, right, scratch;
} fqsi_footprint;

// One product of a scheme over GF(2^n), as sets of planes: the sum of these of A, times the sum of these of B, is
// added to each of those of C. A plain product has only plane 0 in both.
typedef struct fqsi_folding {
    uint32_t form, share;
} fqsi_folding;

// One cache block of a product over a base ring: C = A B, or C += A B. No dimension is zero.
typedef struct fqsi_task {
    const fqsi_base *base;
    fqsi_block c, a, b;
    bool accumulate;
    fqsi_folding folding;
    void *left, *right; // A and B as the kernel packed them
    void *scratch;      // not kept between calls
} fqsi_task;

// A product kernel. multiply/blocked.h runs any of them.
typedef struct fqsi_kernel {
    const char *name;
    fqsi_shape block;                 // the largest task that suits the caches; each side is a multiple of 64
    size_t col_unit;                  // fewer columns than this take as long as this many; a multiple of 64
    size_t strassen_cutoff;           // from this size on, a level of Strassen-Winograd pays
    bool folds;                       // whether it heeds a task's folding
    bool whole;                       // whether it takes an extension field whole, and not its scheme's products
    bool (*prepare)(fqsi_base *base); // sets up constant tables, or declines the ring; may be NULL
    // Estimated cycles. The cheapest kernel gets the product.
    double (*cost)(const fqsi_base *base, const fqsi_shape *shape);
    // Given the largest task of a product. It must suffice for any that is smaller.
    fqsi_footprint (*footprint)(const fqsi_base *base, const fqsi_shape *shape);
    void (*pack_left)(const fqsi_task *task); // either may be NULL, to read the operand in place
    void (*pack_right)(const fqsi_task *task);
    void (*multiply)(const fqsi_task *task);
} fqsi_kernel;

// Descriptors sit inside functions, so that a file which makes no ring compiles no kernel, even at -O0.
typedef const fqsi_kernel *(*fqsi_kernel_getter)(void);

// An instance of m4rm/loops.h, and the sizes that it was compiled for.
typedef struct fqsi_m4rm_loops {
    unsigned bits;     // rows of B in a table, at most
    unsigned tables;   // in a pass
    unsigned together; // rows of C in flight
    unsigned index_shift;
    double gate_cycles; // for cost estimates
    void (*tabulate)(uint64_t *table, const fqsi_block *rows);
    void (*pass)(uint64_t *strip, size_t rows, const uint64_t *tables, const void *chunks, unsigned bits);
} fqsi_m4rm_loops;

// The row operations of one base ring on one instruction set. rows/operations.h describes the functions.
typedef struct fqsi_row_kernels {
    bool unit_sign;        // GF(3)'s encoding, and not plain binary
    unsigned lanes, gates; // for cost estimates: words in a vector, and instructions to add two slices
    bool ragged;           // whether the functions take rows that end inside a vector
    void (*combine)(const fqsi_base *base, const fqsi_block *to, const fqsi_block *x, const fqsi_block *y,
                    unsigned scalar);
    void (*add_rows)(const fqsi_block *to, const fqsi_block *rows, const uint64_t *by_digit);
    void (*row_dots)(uint8_t *sums, const fqsi_block *x, const fqsi_block *y);
    void (*select_add)(const fqsi_block *window, const uint64_t *selectors, const fqsi_block *addends);
} fqsi_row_kernels;

// Rows with an integer for each entry: an element's number in characteristic 2, and otherwise one for each coefficient.
typedef struct fqsi_unpacked {
    uint8_t *entries;
    size_t rows, cols;
    size_t size;    // bytes in an integer: 1 or 2
    size_t segment; // bytes from one coefficient to the next; it has room for whole words of entries
    size_t pitch;   // bytes from one row to the next
} fqsi_unpacked;

// The folder unpacked/ describes the functions.
typedef struct fqsi_unpacked_kernels {
    size_t vector_bytes;
    void (*unpack)(const fqsi_unpacked *to, const fqsi_block *from, unsigned planes, bool unit_sign);
    void (*pack)(const fqsi_block *to, unsigned planes, bool unit_sign, const fqsi_unpacked *from);
    void (*add_multiples)(const fqsi_base *base, const fqsi_unpacked *to, const uint16_t *factors, const uint8_t *row);
} fqsi_unpacked_kernels;

// What an instruction set has for every ring. bytes/convert.h, rows/transpose.h and rows/weights.h describe the
// functions.
typedef struct fqsi_basics {
    bool (*bytes_at_most)(const uint8_t *bytes, size_t count, uint8_t limit);
    void (*from_bytes)(const fqsi_block *to, unsigned planes, bool unit_sign, const uint8_t *bytes, size_t stride);
    void (*to_bytes)(uint8_t *bytes, size_t stride, const fqsi_block *from, unsigned planes, const uint8_t *weights);
    void (*transpose)(const fqsi_block *to, const fqsi_block *from);
    uint64_t (*column_bits)(const uint64_t *words, unsigned bit);
    void (*row_weights)(size_t *weights, const fqsi_block *rows, unsigned planes);
} fqsi_basics;

enum { FQSI_MAX_KERNELS = 12, FQSI_MAX_LOOKUP = 64 };

// All that one base ring has on one instruction set.
typedef struct fqsi_kernel_set {
    const fqsi_basics *(*basics)(void);
    const fqsi_row_kernels *(*rows)(void);
    const fqsi_unpacked_kernels *(*unpacked)(void);    // NULL if the ring is no field
    fqsi_kernel_getter products[3 * FQSI_MAX_KERNELS]; // three for each row of the tier's table; most are NULL
} fqsi_kernel_set;

// A base ring's kernels on every tier.
typedef struct fqsi_family {
    unsigned order;                                        // 0 for any prime
    const fqsi_kernel_set *(*on[FQS_ISA_COUNT])(void);     // NULL for a tier that this build lacks
    const struct fqsi_family *(*residues)(uint32_t order); // GF(2)'s, if the ring is Z/2^k
} fqsi_family;

// The constant tables of bytes/lookup.h. An index is a group of entries, as a number in base q.
typedef struct fqsi_lookup_tables {
    FQSI_ALIGNED uint8_t dots[FQSI_MAX_LOOKUP][FQSI_MAX_LOOKUP]; // the dot product of two groups
    uint8_t ones[FQSI_MAX_LOOKUP], sixteens[FQSI_MAX_LOOKUP];    // i mod q and 16i mod q
    unsigned group;                                              // entries in a group
} fqsi_lookup_tables;

// For the kernels that take an extension field whole, and not as its scheme's products.
typedef struct fqsi_whole_field {
    unsigned degree;
    uint32_t top_power;                  // z^degree
    uint16_t reduction[FQSI_MAX_DEGREE]; // its coefficients, times 2^16
    uint64_t multipliers[256];           // byte 7 - i of entry x has bit j set if x z^j has bit i
} fqsi_whole_field;

// A base ring (a prime field or Z/2^k) bound to an instruction set.
struct fqsi_base {
    unsigned order, planes;
    bool unit_sign;
    const uint8_t *weights;            // of the first eight planes: an entry is the sum of those of its set bits
    uint16_t order_inverse, two_to_32; // for Montgomery's reduction: 1 / order modulo 2^16, and 2^32 modulo the order
    const fqsi_basics *basics;
    const fqsi_row_kernels *wide;   // the tier's own
    const fqsi_row_kernels *narrow; // the scalar tier's, which are faster on rows of a word or two
    const fqsi_unpacked_kernels *unpacked;
    fqsi_kernel kernels[FQSI_MAX_KERNELS];
    size_t base_kernels, kernel_count; // those for the whole field come last
    const fqsi_m4rm_loops *m4rm;       // each kernel that needs one of these prepares it
    fqsi_lookup_tables lookup;
    fqsi_whole_field whole;
};

// The columns of a row that the wide kernels take. The narrow ones take the rest.
static inline size_t fqsi_wide_cols(const fqsi_base *base, size_t cols) {
    if (base->wide->ragged)
        return cols <= 128 ? 0 : cols;
    return cols & ~((size_t)64 * base->wide->lanes - 1);
}

static inline fqsi_block fqsi_block_from_col(const fqsi_block *block, size_t col) {
    return fqsi_block_part(block, 0, col, block->rows, block->cols - col);
}

// to = x + scalar y, where a NULL x is zero. `to` may be x or y, but may not overlap them otherwise.
static inline void fqsi_combine(const fqsi_base *base, const fqsi_block *to, const fqsi_block *x, const fqsi_block *y,
                                unsigned scalar) {
    if (fqsi_block_is_empty(to))
        return;
    // Rows with no gap between them are taken as one, since short ones would leave most of a vector idle.
    if (to->cols == 64 * to->stride && to->rows > 1 && y->stride == to->stride && (!x || x->stride == to->stride)) {
        const fqsi_block long_to = fqsi_block_as_row(to), long_y = fqsi_block_as_row(y);
        const fqsi_block long_x = fqsi_block_as_row(x ? x : y);
        fqsi_combine(base, &long_to, x ? &long_x : NULL, &long_y, scalar);
        return;
    }
    const size_t wide = fqsi_wide_cols(base, to->cols);
    if (wide == 0 || wide == to->cols) {
        (wide ? base->wide : base->narrow)->combine(base, to, x, y, scalar);
        return;
    }
    const fqsi_block start = fqsi_block_part(to, 0, 0, to->rows, wide), end = fqsi_block_from_col(to, wide);
    const fqsi_block x_end = fqsi_block_from_col(x ? x : y, wide), y_end = fqsi_block_from_col(y, wide);
    base->wide->combine(base, &start, x, y, scalar);
    base->narrow->combine(base, &end, x ? &x_end : NULL, &y_end, scalar);
}

// The nonzero values that the octal digits of an element can take, digit by digit.
FQSI_ALWAYS_INLINE size_t fqsi_digit_steps(unsigned order) {
    return order <= 8 ? order - 1 : order <= 64 ? 7 + (order - 1) / 8 : 14 + (order - 1) / 64;
}

// Adds multiples of up to 64 rows to one row. See rows/operations.h.
static inline void fqsi_add_rows(const fqsi_base *base, const fqsi_block *to, const fqsi_block *rows,
                                 const uint64_t *by_digit) {
    const size_t wide = fqsi_wide_cols(base, to->cols);
    const fqsi_block start = fqsi_block_part(to, 0, 0, 1, wide);
    if (wide > 0)
        base->wide->add_rows(&start, rows, by_digit);
    if (wide == to->cols)
        return;
    const fqsi_block to_end = fqsi_block_from_col(to, wide), rows_end = fqsi_block_from_col(rows, wide);
    base->narrow->add_rows(&to_end, &rows_end, by_digit);
}

// Adds to each sum the dot product of that row of x and the first of y. See rows/operations.h.
static inline void fqsi_add_row_dots(const fqsi_base *base, uint8_t *sums, const fqsi_block *x, const fqsi_block *y) {
    const size_t wide = base->wide->row_dots ? fqsi_wide_cols(base, x->cols) : 0;
    const fqsi_block start = fqsi_block_part(x, 0, 0, x->rows, wide);
    const fqsi_block x_end = fqsi_block_from_col(x, wide), y_end = fqsi_block_from_col(y, wide);
    if (wide > 0)
        base->wide->row_dots(sums, &start, y);
    if (wide < x->cols)
        base->narrow->row_dots(sums, &x_end, &y_end);
}

// Over GF(2^n), multiplies by z the entries whose planes are these words.
static inline void fqsi_words_times_z(const fqsi_whole_field *field, uint64_t planes[FQSI_MAX_DEGREE]) {
    const uint64_t top = planes[field->degree - 1];
    for (unsigned d = field->degree; d-- > 0;)
        planes[d] = (d ? planes[d - 1] : 0) ^ (top & (0 - (uint64_t)((field->top_power >> d) & 1)));
}

static inline const uint8_t *fqsi_weights(bool unit_sign) {
    static const uint8_t weights[9] = {1, 1, 2, 4, 8, 16, 32, 64, 128};
    return weights + !unit_sign;
}

// The planes' bits for an element, and back.
static inline unsigned fqsi_encode(bool unit_sign, unsigned value) {
    return unit_sign ? value | value >> 1 : value;
}

static inline unsigned fqsi_decode(bool unit_sign, unsigned bits) {
    return unit_sign ? bits - (bits >> 1) : bits;
}

static inline unsigned fqsi_base_get(const fqsi_base *base, const fqsi_block *block, size_t row, size_t col) {
    unsigned bits = 0;
    for (unsigned d = 0; d < base->planes; d++)
        bits |= (unsigned)((fqsi_block_row(block, d, row)[col / 64] >> col % 64) & 1) << d;
    return fqsi_decode(base->unit_sign, bits);
}

static inline void fqsi_base_set(const fqsi_base *base, const fqsi_block *block, size_t row, size_t col,
                                 unsigned value) {
    const uint64_t bits = fqsi_encode(base->unit_sign, value);
    for (unsigned d = 0; d < base->planes; d++)
        fqsi_merge_bits(fqsi_block_row(block, d, row) + col / 64, bits >> d << col % 64, UINT64_C(1) << col % 64);
}

// For cost estimates: n as a number of whole units.
static inline double fqsi_units(size_t n, size_t unit) {
    // A division by a variable would take longer than the rest of an estimate.
    const bool shifts = !__builtin_constant_p(unit) && (unit & (unit - 1)) == 0;
    const size_t units = shifts ? (n + unit - 1) >> fqsi_lowest_bit(unit) : fqsi_ceil_div(n, unit);
    return (double)(ptrdiff_t)units; // a signed conversion is one instruction
}

// The vectors and the single words that a row operation takes. A vector with masked loads and stores counts four times.
static inline double fqsi_row_steps(const fqsi_base *base, size_t cols) {
    const size_t wide = fqsi_wide_cols(base, cols), vector = (size_t)64 * base->wide->lanes;
    const bool masked = base->wide->lanes > 1 && (wide & (vector - 1)) != 0;
    return fqsi_units(wide, vector) + 3 * masked + fqsi_units(cols - wide, 64);
}

static inline fqsi_footprint fqsi_no_footprint(const fqsi_base *base, const fqsi_shape *shape) {
    const fqsi_footprint none = {0, 0, 0};
    (void)base, (void)shape;
    return none;
}

#endif
