// What the kernels' estimates of their own cost are made of.
#ifndef FQSI_KERNELS_COST_H
#define FQSI_KERNELS_COST_H

#include "rows/dispatch.h"

// n as a number of whole units.
static inline double fqsi_units(size_t n, size_t unit) {
    // A division by a variable would take longer than the rest of an estimate.
    const bool shifts = !__builtin_constant_p(unit) && (unit & (unit - 1)) == 0;
    const size_t units = shifts ? (n + unit - 1) >> fqsi_lowest_bit(unit) : fqsi_ceil_div(n, unit);
    return (double)(ptrdiff_t)units; // a signed conversion is one instruction
}

// Cycles for the additions along a row, each of which also takes this many beside its gates.
static inline double fqsi_row_cost(const fqsi_base *base, size_t cols, double beside) {
    const size_t wide = fqsi_wide_cols(base, cols);
    return fqsi_units(wide, (size_t)64 * base->wide->lanes) * (beside + 0.35 * base->wide->gates) +
           fqsi_units(cols - wide, 64) * (beside + 0.28 * base->narrow->gates);
}

#endif
