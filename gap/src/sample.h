// Guessing from a few rows how much work a matrix is for GAP, which skips zeros.
#ifndef FQSLICE_SAMPLE_H
#define FQSLICE_SAMPLE_H

#include "operand.h"

typedef struct row_sample {
    double weight; // the mean number of nonzero entries in a row, which is 0 only if the sampled rows are zero
    FF field;      // of those that the entries are stored in, the one of the highest degree
} row_sample;

row_sample take_sample(const operand *a);

// Whether each sampled row starts to the right of the one before. If `reduced`, it must also be zero where the later
// ones start.
bool looks_like_echelon_form(const operand *a, bool reduced);

#endif
