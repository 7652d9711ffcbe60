// The extension fields' bilinear schemes: Karatsuba's, Toom and Cook's interpolation, and their relatives.
//
// A scheme computes a product over an extension field from a few over its prime field. Each takes the same linear form
// of the coefficients of A and of B, and adds a multiple of its result to each coefficient of C. Degree n takes 2n - 1
// products if the prime field has enough points to interpolate, and otherwise somewhat more.
#ifndef FQSI_RING_SCHEME_H
#define FQSI_RING_SCHEME_H

#include "arithmetic.h"
#include "fields.h"

enum { FQSI_MAX_PRODUCTS = 60 }; // GF(2^16)

typedef struct fqsi_scheme {
    unsigned products;
    uint8_t form[FQSI_MAX_PRODUCTS][FQSI_MAX_DEGREE], share[FQSI_MAX_PRODUCTS][FQSI_MAX_DEGREE];
    // For estimates: the additions that all the forms and all the shares take, and those that need a multiple too.
    unsigned form_sums, share_sums, form_scalings, share_scalings;
} fqsi_scheme;

// A root of w^s + w + 1, the Conway polynomial of GF(4) and of GF(8).
static inline uint32_t fqsi_subfield_root(const fqsi_algebra *k, unsigned s) {
    for (uint32_t x = 2;; x++) {
        const uint32_t w = fqsi_power(k, x, (k->order - 1) / ((1U << s) - 1));
        if ((fqsi_power(k, w, s) ^ w) == 1)
            return w;
    }
}

// Over GF(2), turns a form's values on a basis into its values on the powers of z, by eliminating on the basis.
static inline uint32_t fqsi_form_on_powers(const fqsi_algebra *k, const uint32_t *basis, uint32_t form) {
    uint32_t rows[FQSI_MAX_DEGREE], values = 0;
    for (unsigned i = 0; i < k->degree; i++)
        rows[i] = basis[i] | ((form >> i) & 1) << FQSI_MAX_DEGREE;
    for (unsigned i = 0; i < k->degree; i++) {
        const unsigned pivot = fqsi_lowest_bit(rows[i]);
        for (unsigned j = 0; j < k->degree; j++)
            rows[j] ^= j != i && (rows[j] >> pivot) & 1 ? rows[i] : 0;
    }
    for (unsigned i = 0; i < k->degree; i++)
        values |= (rows[i] >> FQSI_MAX_DEGREE) << fqsi_lowest_bit(rows[i]);
    return values;
}

// 0, 1, -1, 2, -2, ...: small points make cheap forms.
static inline uint32_t fqsi_point(const fqsi_algebra *k, unsigned r) {
    return r % 2 ? (r + 1) / 2 : (k->radix - r / 2) % k->radix;
}

// Evaluates at 2 degree - 2 points and, last, at infinity. The shares are Lagrange's polynomials.
static inline void fqsi_scheme_interpolate(fqsi_scheme *scheme, const fqsi_algebra *k) {
    const fqsi_algebra prime = {k->radix, k->radix, 1, 0};
    const unsigned points = 2 * k->degree - 2;
    scheme->products = points + 1;
    for (unsigned r = 0; r <= points; r++) {
        uint32_t share = 1, divisor = 1;
        for (unsigned other = 0; other < points; other++) {
            const uint32_t minus_point = fqsi_negative(&prime, fqsi_point(k, other));
            if (other != r)
                share = fqsi_times(k, share, k->radix + minus_point);
            if (other != r && r < points)
                divisor = fqsi_times(&prime, divisor, fqsi_point(k, r) + minus_point);
        }
        fqsi_digits(k, scheme->share[r], fqsi_times(k, share, fqsi_reciprocal(&prime, divisor)));
        for (unsigned i = 0; i < k->degree; i++)
            scheme->form[r][i] = (uint8_t)(r < points ? fqsi_power(&prime, fqsi_point(k, r), i) : i + 1 == k->degree);
    }
}

// Fits the tabulated scheme, which suits any modulus, to this one.
static inline void fqsi_scheme_from_table(fqsi_scheme *scheme, const fqsi_algebra *k, const fqsi_field *field) {
    const unsigned s = field->tower, terms = 2 * k->degree - s;
    uint32_t monomials[2 * FQSI_MAX_DEGREE] = {1}; // w^i z^j
    const uint32_t w = s > 1 ? fqsi_subfield_root(k, s) : 1;
    for (unsigned i = 1; i < terms; i++)
        monomials[i] = i < s ? fqsi_times(k, monomials[i - 1], w) : fqsi_times_z(k, monomials[i - s]);

    const fqsi_product_row *const rows = fqsi_product_rows_of(field);
    scheme->products = field->products;
    for (unsigned r = 0; r < scheme->products; r++) {
        uint32_t share = 0;
        for (uint32_t i = 0, rest = rows[r].share; rest; i++, rest /= k->radix)
            share = fqsi_add_multiple(k, share, monomials[i], rest % k->radix);
        fqsi_digits(k, scheme->form[r], s > 1 ? fqsi_form_on_powers(k, monomials, rows[r].form) : rows[r].form);
        fqsi_digits(k, scheme->share[r], share);
    }
}

// The scheme starts as zeros.
static inline void fqsi_scheme_init(fqsi_scheme *scheme, const fqsi_algebra *k, const fqsi_field *field) {
    if (field->products == 0)
        fqsi_scheme_interpolate(scheme, k);
    else
        fqsi_scheme_from_table(scheme, k, field);
    for (unsigned r = 0; r < scheme->products; r++)
        for (unsigned i = 0; i < k->degree; i++) {
            const unsigned form = scheme->form[r][i], share = scheme->share[r][i];
            scheme->form_sums += form != 0;
            scheme->share_sums += share != 0;
            scheme->form_scalings += form > 1 && form + 1 < k->radix;
            scheme->share_scalings += share > 1 && share + 1 < k->radix;
        }
    scheme->form_sums -= scheme->products; // a form's first term needs no addition
}

#endif
