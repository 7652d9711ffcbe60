// A base ring with its kernels, which is all that a kernel knows of the ring that it works for.
#ifndef FQSI_KERNELS_BASE_RING_H
#define FQSI_KERNELS_BASE_RING_H

#include "../cpu/isa.h"
#include "descriptor.h"

enum { FQSI_MAX_LOOKUP = 64 };

// The places of the product kernels. They are prepared in this order: dot-halves takes the primes that dot declines.
// Each is its kernel's name in capitals. The last only marks the costs of a scheme's sums.
// clang-format off
enum {
    FQSI_M4RM, FQSI_ROW_SUMS, FQSI_ROW_DOTS, FQSI_BINARY_SUMS, FQSI_BINARY_DOTS, FQSI_BINARY_WORD, FQSI_BYTE_SUMS,
    FQSI_BYTE_DOTS, FQSI_UNPACKED, FQSI_TERNARY, FQSI_DOT, FQSI_DOT_HALVES, FQSI_LOOKUP, FQSI_M4RM_REGISTERS,
    FQSI_AFFINE, FQSI_AFFINE_WORD, FQSI_MAX_KERNELS, FQSI_SCHEME
};
// clang-format on

// All that one base ring has on one instruction set.
typedef struct fqsi_kernel_set {
    unsigned features; // of the CPU, which choose between the versions of a kernel
    const fqsi_basics *(*basics)(void);
    const fqsi_converters *(*convert)(void);
    const fqsi_row_kernels *(*rows)(void);
    const fqsi_unpacked_kernels *(*unpacked)(void); // NULL if the ring is no field
    const fqsi_byte_kernels *(*bytes)(void);        // likewise, and on a tier that has no lookups
    fqsi_window_kernel window;                      // NULL where unpacked rows are quicker
    fqsi_kernel_getter products[FQSI_MAX_KERNELS];  // NULL where the tier has one only for other rings
} fqsi_kernel_set;

// A base ring's kernels on every tier.
typedef struct fqsi_family {
    unsigned order;                                        // 0 for any prime
    void (*on[FQS_ISA_COUNT])(fqsi_kernel_set *set);       // fills in a set; NULL for a tier that this build lacks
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
} fqsi_whole_field;

enum { FQSI_MAX_ODD_BYTE_DEGREE = 5 }; // GF(243)

// The constant tables of unpacked/bytes.h, by element. In odd characteristic the first two have only the prime field.
typedef struct fqsi_byte_tables {
    FQSI_ALIGNED uint8_t times_low[256][16], times_high[256][16]; // the element times i, and times 16i
    uint64_t matrices[256]; // for GFNI: byte 7 - i has bit j set if the element times z^j has bit i
    uint8_t minus_reciprocals[256];
    // Only in odd characteristic. The modulus lacks its leading 1.
    uint8_t times_z[256], digits[256][FQSI_MAX_ODD_BYTE_DEGREE], modulus[FQSI_MAX_ODD_BYTE_DEGREE];
} fqsi_byte_tables;

// A base ring (a prime field or Z/2^k) bound to an instruction set.
struct fqsi_base {
    unsigned order, planes;
    unsigned features; // of the CPU
    bool unit_sign;
    const uint8_t *weights;            // of the first eight planes: an entry is the sum of those of its set bits
    uint16_t order_inverse, two_to_32; // for Montgomery's reduction: 1 / order modulo 2^16, and 2^32 modulo the order
    const fqsi_basics *basics;
    fqsi_converters convert;
    const fqsi_row_kernels *wide;   // the tier's own
    const fqsi_row_kernels *narrow; // the scalar tier's, which are faster on rows of a word or two
    const fqsi_unpacked_kernels *unpacked;
    const fqsi_byte_kernels *bytes; // NULL also if there are no byte_tables
    fqsi_window_kernel window;
    fqsi_kernel kernels[FQSI_MAX_KERNELS];
    size_t base_kernels, kernel_count;   // those for the whole field come last
    const double *scheme_cycles;         // like a kernel's, for the sums that a scheme adds to its products
    const fqsi_byte_tables *byte_tables; // NULL unless the ring is a field of up to 256 elements
    fqsi_whole_field whole;
    const fqsi_m4rm_loops *m4rm; // each kernel that needs one of these prepares it
    fqsi_lookup_tables lookup;
};

#endif
