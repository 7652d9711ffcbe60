// How the elements of two fields of one characteristic correspond, by Conway's convention.
//
// Let z be a root of the Conway polynomial of GF(q). Then z^((q - 1) / (r - 1)) is a root of that of the subfield
// GF(r), so these roots match up the subfield that two fields share. The match is linear over the prime field.
#ifndef FQSI_RING_EMBEDDING_H
#define FQSI_RING_EMBEDDING_H

#include "ring.h"

// The least root of the Conway polynomial in an extension field. That is z, unless the field has another modulus.
static inline uint32_t fqsi_conway_root(const fqsi_algebra *k) {
    uint8_t coefficients[FQSI_MAX_DEGREE];
    fqsi_digits(k, coefficients, fqsi_field_of(k->order).conway);
    for (uint32_t x = k->radix;; x++) {
        uint32_t value = 1;
        for (unsigned i = k->degree; i-- > 0;)
            value = fqsi_add_multiple(k, fqsi_times(k, value, x), 1, coefficients[i]);
        if (value == 0)
            return x;
    }
}

// The first powers of the Conway root of the subfield of this degree, which are a basis of it.
static inline void fqsi_subfield_basis(uint32_t *basis, const fqsi_algebra *k, unsigned degree) {
    uint32_t order = 1;
    for (unsigned i = 0; i < degree; i++)
        order *= k->radix;
    const uint32_t root = degree > 1 ? fqsi_power(k, fqsi_conway_root(k), (k->order - 1) / (order - 1)) : 1;
    basis[0] = 1;
    for (unsigned i = 1; i < degree; i++)
        basis[i] = fqsi_times(k, basis[i - 1], root);
}

// Linear forms in the coefficients of an element of the source field.
typedef struct fqsi_embedding {
    uint8_t image[FQSI_MAX_DEGREE][FQSI_MAX_DEGREE];      // one for each coefficient of its match in the target
    uint8_t conditions[FQSI_MAX_DEGREE][FQSI_MAX_DEGREE]; // all are zero exactly if it has a match
} fqsi_embedding;

static inline unsigned fqsi_common_degree(const fqsi_algebra *k, const fqsi_algebra *l) {
    unsigned degree = k->degree;
    while (k->degree % degree != 0 || l->degree % degree != 0)
        degree--;
    return degree;
}

static inline uint32_t fqsi_coefficient_of(const fqsi_algebra *k, uint32_t x, unsigned i) {
    while (i-- > 0)
        x /= k->radix;
    return x % k->radix;
}

// Gauss-Jordan elimination on the shared subfield's basis in the source, with the same steps on its basis in the
// target. An element's coefficients at the pivots are then its coordinates in both bases.
static inline fqsi_embedding fqsi_embedding_of(const fqsi_algebra *to, const fqsi_algebra *from) {
    const fqsi_algebra prime = {from->radix, from->radix, 1, 0};
    const unsigned shared = fqsi_common_degree(to, from);
    uint32_t sources[FQSI_MAX_DEGREE], targets[FQSI_MAX_DEGREE];
    unsigned pivots[FQSI_MAX_DEGREE] = {0};
    fqsi_subfield_basis(sources, from, shared);
    fqsi_subfield_basis(targets, to, shared);
    for (unsigned i = 0; i < shared; i++) {
        while (fqsi_coefficient_of(from, sources[i], pivots[i]) == 0)
            pivots[i]++;
        const uint32_t reciprocal = fqsi_reciprocal(&prime, fqsi_coefficient_of(from, sources[i], pivots[i]));
        sources[i] = fqsi_add_multiple(from, 0, sources[i], reciprocal);
        targets[i] = fqsi_add_multiple(to, 0, targets[i], reciprocal);
        for (unsigned j = 0; j < shared; j++) {
            const uint32_t factor =
                j == i ? 0 : fqsi_negative(&prime, fqsi_coefficient_of(from, sources[j], pivots[i]));
            sources[j] = fqsi_add_multiple(from, sources[j], sources[i], factor);
            targets[j] = fqsi_add_multiple(to, targets[j], targets[i], factor);
        }
    }
    // Condition j is coefficient j of the element, less that of the sum which its coordinates give.
    fqsi_embedding embedding = {{{0}}, {{0}}};
    for (unsigned j = 0; j < from->degree; j++)
        embedding.conditions[j][j] = 1;
    for (unsigned i = 0; i < shared; i++) {
        for (unsigned j = 0; j < to->degree; j++)
            embedding.image[j][pivots[i]] = (uint8_t)fqsi_coefficient_of(to, targets[i], j);
        for (unsigned j = 0; j < from->degree; j++)
            embedding.conditions[j][pivots[i]] =
                (uint8_t)(j == pivots[i] ? 0 : fqsi_negative(&prime, fqsi_coefficient_of(from, sources[i], j)));
    }
    return embedding;
}

#endif
