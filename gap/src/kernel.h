// The headers of GAP's kernel and of the library, and the package's settings.
#ifndef FQSLICE_KERNEL_H
#define FQSLICE_KERNEL_H

#include <gap_all.h>
#include <vec8bit.h>
#include <vecgf2.h>

#include <fqslice.h>

#if defined(HPCGAP) || !defined(SYS_IS_64_BIT)
#error "fqslice needs a 64-bit GAP that is not HPC-GAP"
#endif

enum { LARGEST_FIELD = 65536, LARGEST_COMPRESSED_FIELD = 256 };
enum { GF2_ID = 1 }; // GAP numbers its fields by size

// GAP keeps these equal to its own variables, in a restored workspace too. lib/settings.gi describes the settings.
typedef struct gap_variables {
    Obj threads, ignore_costs, before_allocation;
    Obj is_gf2_matrix, is_8bit_matrix;
    Obj solution_form;                          // the function in lib/solutions.gi
    Obj row_type, locked_row_type, matrix_type; // functions of a field's order and of mutability
} gap_variables;

extern gap_variables from_gap;

// Comes before each allocation in GAP's heap, so that tests can force a collection there.
static inline void before_allocation(void) {
    if (from_gap.before_allocation != Fail)
        CALL_0ARGS(from_gap.before_allocation);
}

#endif
