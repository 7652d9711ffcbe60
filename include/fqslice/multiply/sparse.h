// Products whose left factor is mostly zeros, by Gustavson's method: each row of C is a sum of the rows of B that its
// row of A names. The time is in proportion to the nonzero entries of A, and to the length of B's rows.
//
// Over GF(2) a row of B is added where it lies, and so is a lone one whose factor is 1. Other rows are copied together,
// a few at a time, so that the ring's best kernel for a vector times a matrix can take them.
#ifndef FQSI_MULTIPLY_SPARSE_H
#define FQSI_MULTIPLY_SPARSE_H

#include "../matrix/spread.h"
#include "extension.h"

enum { FQSI_SPARSE_TERMS = 8 }; // rows of B that are copied together

typedef struct fqsi_sparse_plan {
    fqsi_plan sum;      // of that many terms
    double term_cycles; // for each term of such a sum
    size_t bytes_each;  // of workspace, for a thread
    double cycles;      // for the whole product, once A has been looked at
    const fqsi_job *job;
} fqsi_sparse_plan;

// The plan depends on the shape alone, so that the workspace of a product can be known before its operands.
static inline fqsi_sparse_plan fqsi_plan_sparse(const fqs_ring *ring, size_t cols) {
    const fqsi_shape shape = {1, FQSI_SPARSE_TERMS, cols};
    // The copied rows lie closer together than the kernels' estimates assume, which suits the kernel for long sums.
    const fqsi_shape longer = {1, 64, cols};
    const fqsi_kernel *const kernel = fqsi_choose(ring, &longer).kernel;
    const fqsi_plan sum = {shape, shape, false, kernel, fqsi_blocking_of(&ring->base, kernel, &shape)};
    const size_t bytes = fqsi_size_add(fqsi_block_bytes(ring->planes, shape.inner, cols) +
                                           fqsi_block_bytes(ring->planes, 1, shape.inner),
                                       fqsi_serial_bytes(ring, &sum, true));
    return FQSI_MAKE(fqsi_sparse_plan, sum, fqsi_choose(ring, &shape).cost / (double)shape.inner, bytes, 0, NULL);
}

// The nonzero entries in up to 64 rows.
static inline size_t fqsi_count_entries(const fqs_ring *ring, const fqsi_block *a, size_t top, size_t rows) {
    const fqsi_block band = fqsi_block_rows(a, top, rows);
    size_t weights[64], count = 0;
    ring->base.basics->row_weights(weights, &band, ring->planes);
    for (size_t i = 0; i < rows; i++)
        count += weights[i];
    return count;
}

// The cheap look that sends a dense factor on its way: whether a few of its words have few entries.
static inline bool fqsi_looks_sparse(const fqs_ring *ring, const fqsi_block *a) {
    size_t count = 0;
    for (size_t i = 0; i < 4; i++)
        count += fqsi_count_bits(
            fqsi_block_nonzero(a, ring->planes, a->rows * (2 * i + 1) / 8, a->cols / 64 * (i % 2 * 2 + 1) / 4));
    return count < fqsi_min(a->cols, 64);
}

// The cycles that the product would take by this method. Counting stops as soon as they pass the limit.
static inline double fqsi_sparse_cycles(const fqsi_sparse_plan *plan, const fqsi_job *job, double limit) {
    const fqs_ring *const ring = job->ring;
    const double fetch = ring->planes * (40 + 0.6 * fqsi_units(job->b.cols, 64));
    const double for_entry = fetch + (ring->algebra.order > 2 ? plan->term_cycles : 0);
    double cycles = fqsi_units(job->a.rows, 1) * ring->planes * 2 * fqsi_units(job->a.cols, 64);
    for (size_t top = 0; top < job->a.rows && cycles < limit; top += 16) {
        const size_t rows = fqsi_min(16, job->a.rows - top), entries = fqsi_count_entries(ring, &job->a, top, rows);
        cycles += for_entry * fqsi_units(entries + 2 * fqsi_min(entries, rows), 1);
    }
    return cycles;
}

// Adds to a row of C the terms that have been copied to `sum`, and empties that. The first to come sets the row.
static inline void fqsi_add_terms(fqsi_job *sum, const fqsi_sparse_plan *plan) {
    if (sum->b.rows == 0)
        return;
    fqsi_plan shorter = plan->sum;
    shorter.shape.inner = shorter.core.inner = sum->a.cols = sum->b.rows;
    fqsi_multiply_serial(sum, &shorter);
    sum->b.rows = 0;
    sum->accumulate = true;
}

// Takes the term of A's entry (row, k) for the row of C that `sum` has in hand.
static inline void fqsi_take_term(fqsi_job *sum, const fqsi_sparse_plan *plan, size_t row, size_t k, bool is_alone) {
    const fqsi_job *const job = plan->job;
    const fqsi_block term = fqsi_block_rows(&job->b, k, 1);
    uint64_t planes = 0;
    for (unsigned d = 0; d < job->ring->planes; d++) {
        const uint64_t bit = fqsi_block_row(&job->a, d, row)[k / 64] >> k % 64 & 1;
        fqsi_merge_bits(fqsi_block_row(&sum->a, d, 0), bit << sum->b.rows, UINT64_C(1) << sum->b.rows);
        planes |= bit << d;
    }
    const bool is_one = planes == 1; // in every ring's encoding
    if (is_one && (is_alone || job->ring->planes == 1)) {
        if (sum->accumulate)
            fqsi_add_scaled(job->ring, &sum->c, &sum->c, &term, 1);
        else
            fqsi_block_assign(&sum->c, &term, job->ring->planes);
        sum->accumulate = true;
        return;
    }
    const fqsi_block copy = fqsi_block_rows(&sum->b, sum->b.rows++, 1);
    fqsi_block_assign(&copy, &term, job->ring->planes);
    if (sum->b.rows == FQSI_SPARSE_TERMS)
        fqsi_add_terms(sum, plan);
}

// Computes a row of C, if that of A is not zero. It finds the nonzero ones among 64 words of A without a branch.
static inline void fqsi_sum_row(fqsi_job *sum, const fqsi_sparse_plan *plan, size_t row) {
    const fqsi_block a = plan->job->a;
    const unsigned planes = sum->ring->planes;
    for (size_t first = 0; first < a.cols; first += 4096) {
        const size_t cols = fqsi_min(a.cols - first, 4096), words = fqsi_words(cols);
        uint64_t named[64], in_use = 0;
        memcpy(named, fqsi_block_row(&a, 0, row) + first / 64, words * sizeof *named);
        for (unsigned d = 1; d < planes; d++)
            for (size_t w = 0; w < words; w++)
                named[w] |= fqsi_block_row(&a, d, row)[first / 64 + w];
        named[words - 1] &= fqsi_low_bits(cols - 64 * (words - 1));
        for (size_t w = words; w-- > 0;)
            in_use = 2 * in_use + (named[w] != 0);
        for (uint64_t left = in_use; left; left &= left - 1) {
            const size_t w = fqsi_lowest_bit(left);
            const bool is_alone = (in_use & (in_use - 1)) == 0 && (named[w] & (named[w] - 1)) == 0;
            for (uint64_t bits = named[w]; bits; bits &= bits - 1)
                fqsi_take_term(sum, plan, row, first + 64 * w + fqsi_lowest_bit(bits), is_alone);
        }
    }
    fqsi_add_terms(sum, plan);
}

// Computes rows [first, end) of C.
static inline void fqsi_multiply_sparse(const void *context, size_t first, size_t end, unsigned seat) {
    const fqsi_sparse_plan *const plan = (const fqsi_sparse_plan *)context;
    const fqsi_job *const job = plan->job;
    const unsigned planes = job->ring->planes;
    fqsi_job sum = *job;
    sum.workspace += seat * plan->bytes_each;
    sum.a = fqsi_job_take(&sum, planes, 1, FQSI_SPARSE_TERMS);
    sum.b = fqsi_job_take(&sum, planes, FQSI_SPARSE_TERMS, job->b.cols);
    sum.b.rows = 0;
    sum.work = 0;
    for (size_t top = first; top < end; top += 16) {
        const size_t rows = fqsi_min(end - top, 16);
        const uint64_t nonzero = fqsi_block_nonzero_rows(&job->a, planes, top, rows);
        for (size_t i = 0; i < rows && (nonzero || !job->accumulate); i++) {
            sum.c = fqsi_block_rows(&job->c, top + i, 1);
            sum.accumulate = job->accumulate;
            if (nonzero >> i & 1)
                fqsi_sum_row(&sum, plan, top + i);
            else if (!job->accumulate)
                fqsi_block_assign(&sum.c, NULL, planes);
        }
    }
}

// A band of rows at a time, with a report of the progress after each.
static inline void fqsi_run_sparse(const fqsi_job *job, fqsi_call *call, unsigned threads, fqsi_sparse_plan *plan) {
    const fqsi_shape shape = fqsi_shape_of(job);
    const double bands = job->ring->progress ? 1 + plan->cycles / (1e7 * threads) : 1;
    const size_t height = 1 + (size_t)((double)shape.rows / bands);
    for (size_t top = 0; top < shape.rows && !fqsi_is_cancelled(job->progress); top += height) {
        const fqsi_piece piece = {{top, 0, 0}, {fqsi_min(height, shape.rows - top), shape.inner, shape.cols}};
        const fqsi_job band = fqsi_job_piece(job, &piece);
        plan->job = &band;
        fqsi_spread(call, threads, piece.size.rows, 1, fqsi_multiply_sparse, plan);
        fqsi_count_work(job->progress, band.work);
    }
    plan->job = NULL;
}

#endif
