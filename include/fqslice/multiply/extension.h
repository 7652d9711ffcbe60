// Products over an extension field, by a bilinear scheme such as Karatsuba's (see ring/scheme.h).
//
// A matrix over GF(p^n) is a polynomial whose coefficients are matrices over GF(p). The scheme multiplies two of those
// with far fewer than n^2 products over GF(p), and some sums. This file also picks the way for a product over any ring,
// on one thread.
#ifndef FQSI_MULTIPLY_EXTENSION_H
#define FQSI_MULTIPLY_EXTENSION_H

#include "strassen.h"

// The place of a list's only nonzero digit if that is 1, or else the degree.
static inline unsigned fqsi_lone_one(const uint8_t *digits, unsigned degree) {
    unsigned place = degree, sum = 0;
    for (unsigned i = 0; i < degree; i++) {
        sum += digits[i];
        place = digits[i] ? i : place;
    }
    return sum == 1 ? place : degree;
}

static inline uint32_t fqsi_nonzero_places(const uint8_t *digits, unsigned degree) {
    uint32_t places = 0;
    for (unsigned i = 0; i < degree; i++)
        places |= (uint32_t)(digits[i] != 0) << i;
    return places;
}

// A form of an operand: one of its coefficients as it stands, or a sum in the temporary block.
static inline fqsi_block fqsi_form_of(const fqs_ring *ring, const fqsi_block *operand, const uint8_t *form,
                                      const fqsi_block *temporary) {
    const unsigned lone = fqsi_lone_one(form, ring->algebra.degree);
    if (lone < ring->algebra.degree)
        return fqsi_coefficient(ring, operand, lone);
    if (fqsi_products_held(ring) > 1)
        ring->base.wide->sum_planes(temporary, operand, fqsi_nonzero_places(form, ring->algebra.degree), false);
    else
        fqsi_linear_form(ring, temporary, operand, form);
    return *temporary;
}

// The coefficient of C in which a product can be computed directly, or else the degree: the only one that has a
// share in it, or one that holds nothing yet, from which the others can take theirs.
static inline unsigned fqsi_home_of(const uint8_t *share, unsigned degree, uint32_t started) {
    for (unsigned i = 0; i < degree; i++)
        if (share[i] == 1 && !((started >> i) & 1))
            return i;
    return fqsi_lone_one(share, degree);
}

// Gives each coefficient of C, but for the product's home, its share.
static inline void fqsi_share_out(const fqsi_job *job, const fqsi_block *product, const uint8_t *share, unsigned home,
                                  uint32_t started) {
    const fqs_ring *const ring = job->ring;
    const size_t sweep = fqsi_rows_per_sweep(ring, product->cols);
    for (size_t top = 0; top < product->rows; top += sweep) {
        const size_t rows = fqsi_min(sweep, product->rows - top);
        const fqsi_block from = fqsi_block_rows(product, top, rows), c = fqsi_block_rows(&job->c, top, rows);
        for (unsigned i = 0; i < ring->algebra.degree; i++)
            if (share[i] && i != home) {
                const fqsi_block to = fqsi_coefficient(ring, &c, i);
                fqsi_combine(&ring->base, &to, (started >> i) & 1 ? &to : NULL, &from, share[i]);
            }
    }
}

// The same over GF(2^n) for the scheme's products [first, end), which are the planes of one block.
static inline void fqsi_share_out_held(const fqsi_job *job, const fqsi_block *products, unsigned first, unsigned end) {
    const fqs_ring *const ring = job->ring;
    uint32_t terms[FQSI_MAX_DEGREE] = {0};
    for (unsigned i = 0; i < ring->algebra.degree; i++)
        for (unsigned r = first; r < end; r++)
            terms[i] |= (uint32_t)ring->scheme.share[r][i] << (r - first);
    const bool accumulate = job->accumulate || first > 0;
    const size_t sweep = fqsi_round_up(1 + fqsi_rows_per_sweep(ring, products->cols) / 4, 4);
    for (size_t top = 0; top < products->rows; top += sweep) {
        const size_t rows = fqsi_min(sweep, products->rows - top);
        const fqsi_block from = fqsi_block_rows(products, top, rows), c = fqsi_block_rows(&job->c, top, rows);
        for (unsigned i = 0; i < ring->algebra.degree; i++) {
            const fqsi_block to = fqsi_block_from_plane(&c, i);
            if (terms[i] || !accumulate)
                ring->base.wide->sum_planes(&to, &from, terms[i], accumulate);
        }
    }
}

static inline void fqsi_multiply_extension(const fqsi_job *job, const fqsi_plan *plan) {
    const fqs_ring *const ring = job->ring;
    const fqsi_scheme *const scheme = &ring->scheme;
    const unsigned degree = ring->algebra.degree, held = fqsi_products_held(ring);
    fqsi_job product = *job;
    product.work /= scheme->products;
    const fqsi_block x = fqsi_job_take(&product, ring->base.planes, job->a.rows, job->a.cols);
    const fqsi_block y = fqsi_job_take(&product, ring->base.planes, job->b.rows, job->b.cols);
    const fqsi_block z = fqsi_job_take(&product, (size_t)held * ring->base.planes, job->c.rows, job->c.cols);
    uint32_t started = job->accumulate ? UINT32_MAX : 0; // the coefficients of C that hold a partial sum
    for (unsigned r = 0; r < scheme->products; r++) {
        const uint8_t *const share = scheme->share[r];
        const unsigned home = held > 1 ? degree : fqsi_home_of(share, degree, started);
        product.a = fqsi_form_of(ring, &job->a, scheme->form[r], &x);
        product.b = fqsi_form_of(ring, &job->b, scheme->form[r], &y);
        product.c = home < degree ? fqsi_coefficient(ring, &job->c, home) : fqsi_block_from_plane(&z, r % held);
        product.accumulate = home < degree && ((started >> home) & 1);
        fqsi_multiply_base(&product, plan);
        if (fqsi_is_cancelled(job->progress))
            return;
        if (held == 1)
            fqsi_share_out(job, &product.c, share, home, started);
        else if ((r + 1) % held == 0 || r + 1 == scheme->products)
            fqsi_share_out_held(job, &z, r / held * held, r + 1);
        started |= fqsi_nonzero_places(share, degree);
    }
}

// Whether the kernel can do the scheme's additions as it packs and writes, with no temporaries.
static inline bool fqsi_scheme_folds(const fqsi_plan *plan) {
    return plan->kernel->folds && !plan->strassen;
}

static inline void fqsi_multiply_folded(const fqsi_job *job, const fqsi_plan *plan) {
    const fqsi_scheme *const scheme = &job->ring->scheme;
    const unsigned degree = job->ring->algebra.degree;
    fqsi_job product = *job;
    product.work /= scheme->products;
    product.accumulate = true;
    if (!job->accumulate)
        fqsi_block_assign(&job->c, NULL, degree);
    for (unsigned r = 0; r < scheme->products; r++) {
        product.folding.form = fqsi_nonzero_places(scheme->form[r], degree);
        product.folding.share = fqsi_nonzero_places(scheme->share[r], degree);
        fqsi_multiply_blocked(&product, plan->kernel, &plan->blocking);
    }
}

// The plan of each product over the base ring, unless the kernel takes the whole field.
static inline fqsi_plan fqsi_serial_plan_with(const fqs_ring *ring, const fqsi_shape *shape,
                                              const fqsi_kernel *kernel) {
    if (!kernel->whole)
        return fqsi_plan_with(ring, shape, kernel);
    return FQSI_MAKE(fqsi_plan, *shape, *shape, false, kernel, fqsi_blocking_of(&ring->base, kernel, shape));
}

static inline fqsi_plan fqsi_serial_plan(const fqs_ring *ring, const fqsi_shape *shape) {
    return fqsi_serial_plan_with(ring, shape, fqsi_choose(ring, shape).kernel);
}

static inline bool fqsi_needs_scheme(const fqs_ring *ring, const fqsi_plan *plan) {
    return ring->algebra.degree > 1 && !plan->kernel->whole;
}

static inline size_t fqsi_serial_bytes(const fqs_ring *ring, const fqsi_plan *plan, bool accumulate) {
    if (!fqsi_needs_scheme(ring, plan) || fqsi_scheme_folds(plan))
        return fqsi_base_bytes(ring, plan, accumulate);
    const size_t for_c = (size_t)fqsi_products_held(ring) * ring->base.planes;
    return fqsi_size_add(fqsi_temporaries_bytes(&plan->shape, ring->base.planes, for_c),
                         fqsi_base_bytes(ring, plan, true));
}

static inline void fqsi_multiply_serial(const fqsi_job *job, const fqsi_plan *plan) {
    if (!fqsi_needs_scheme(job->ring, plan))
        fqsi_multiply_base(job, plan);
    else if (fqsi_scheme_folds(plan))
        fqsi_multiply_folded(job, plan);
    else
        fqsi_multiply_extension(job, plan);
}

#endif
