// How kernels describe themselves to the portable code above them.
#ifndef FQSI_KERNELS_DESCRIPTOR_H
#define FQSI_KERNELS_DESCRIPTOR_H

#include "window/window.h"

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

// A product kernel. multiply/blocked.h runs any of them. The members after `multiply` may be left out.
typedef struct fqsi_kernel {
    const char *name;
    fqsi_shape block; // the largest task that suits the caches; each side is a multiple of 64
    // Estimated cycles, given those of each kind of work that it counts. The cheapest kernel gets the product.
    double (*cost)(const double *cycles, const fqsi_base *base, const fqsi_shape *shape);
    void (*multiply)(const fqsi_task *task);

    void (*pack_left)(const fqsi_task *task); // without these, it reads the operands in place
    void (*pack_right)(const fqsi_task *task);
    // Its workspace, given the largest task of a product. That must suffice for any smaller one.
    fqsi_footprint (*footprint)(const fqsi_base *base, const fqsi_shape *shape);
    bool (*prepare)(fqsi_base *base); // sets up constant tables, or declines the ring
    size_t col_unit;                  // fewer columns take as long as this many; a multiple of 64, and by default 64
    size_t strassen_cutoff;           // the size from which a level of Strassen-Winograd pays; by default none does
    unsigned needs;                   // CPU features that its tier may lack
    bool folds;                       // whether it heeds a task's folding
    bool whole;                       // whether it takes an extension field whole, and not its scheme's products

    const double *cycles; // for `cost`; a ring's copy of the descriptor has those of its tier
} fqsi_kernel;

static inline fqsi_kernel fqsi_with_defaults(fqsi_kernel kernel) {
    kernel.col_unit = kernel.col_unit ? kernel.col_unit : 64;
    kernel.strassen_cutoff = kernel.strassen_cutoff ? kernel.strassen_cutoff : SIZE_MAX;
    return kernel;
}

// Where a kernel's three buffers end, when they lie in one workspace and each starts a cache line.
static inline fqsi_footprint fqsi_buffer_ends(const fqsi_kernel *kernel, const fqsi_base *base,
                                              const fqsi_shape *shape) {
    const fqsi_footprint bytes =
        kernel->footprint ? kernel->footprint(base, shape) : FQSI_MAKE(fqsi_footprint, 0, 0, 0);
    const size_t left = fqsi_round_up(bytes.left, 64), right = left + fqsi_round_up(bytes.right, 64);
    return FQSI_MAKE(fqsi_footprint, left, right, right + fqsi_round_up(bytes.scratch, 64));
}

// Descriptors sit inside functions, so that a file which makes no ring compiles no kernel, even at -O0.
typedef const fqsi_kernel *(*fqsi_kernel_getter)(void);

// An instance of m4rm/loops.h, and the sizes that it was compiled for.
typedef struct fqsi_m4rm_loops {
    unsigned bits;     // rows of B in a table, at most
    unsigned tables;   // in a pass
    unsigned together; // rows of C in flight
    unsigned index_shift;
    void (*tabulate)(uint64_t *table, const fqsi_block *rows);
    void (*pass)(const fqsi_base *base, uint64_t *strip, size_t rows, const uint64_t *tables, const void *chunks,
                 unsigned bits);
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
    void (*sum_planes)(const fqsi_block *to, const fqsi_block *from, uint32_t planes, bool accumulate); // planes.h
} fqsi_row_kernels;

// An instance of window/sliced.h.
typedef void (*fqsi_window_kernel)(const fqsi_base *base, fqsi_window *window);

// Rows with an integer for each entry: an element's number in characteristic 2, and otherwise one for each coefficient.
typedef struct fqsi_unpacked {
    uint8_t *entries;
    size_t rows, cols;
    size_t size;    // bytes in an integer: 1 or 2
    size_t segment; // bytes from one coefficient to the next; it has room for whole words of entries
    size_t pitch;   // bytes from one row to the next
} fqsi_unpacked;

// An instance of unpacked/convert.h.
typedef struct fqsi_converters {
    size_t vector_bytes;
    void (*unpack)(const fqsi_unpacked *to, const fqsi_block *from, unsigned planes, bool unit_sign);
    void (*pack)(const fqsi_block *to, unsigned planes, bool unit_sign, const fqsi_unpacked *from);
} fqsi_converters;

// The folder unpacked/ describes the functions.
typedef struct fqsi_unpacked_kernels {
    size_t vector_bytes;
    void (*add_multiples)(const fqsi_base *base, const fqsi_unpacked *to, const uint16_t *factors, const uint8_t *row);
} fqsi_unpacked_kernels;

// What takes their place for a field of up to 256 elements. See unpacked/bytes.h and window/bytes.h.
typedef struct fqsi_byte_kernels {
    size_t vector_bytes;
    void (*add_product)(const fqsi_base *base, const fqsi_unpacked *c, const fqsi_unpacked *a, const fqsi_unpacked *b);
    void (*eliminate)(const fqsi_base *base, fqsi_window *window, const fqsi_unpacked *m);
} fqsi_byte_kernels;

// What an instruction set has for every ring. The templates of basics.h and bytes/convert.h describe the functions.
typedef struct fqsi_basics {
    bool (*bytes_at_most)(const uint8_t *bytes, size_t count, uint8_t limit);
    void (*from_bytes)(const fqsi_block *to, unsigned planes, bool unit_sign, const uint8_t *bytes, size_t stride);
    void (*to_bytes)(uint8_t *bytes, size_t stride, const fqsi_block *from, unsigned planes, const uint8_t *weights);
    void (*transpose)(const fqsi_block *to, const fqsi_block *from);
    uint64_t (*column_bits)(const uint64_t *words, unsigned bit);
    void (*row_weights)(size_t *weights, const fqsi_block *rows, unsigned planes);
} fqsi_basics;

#endif
