// Modules whose factors are planted, and naive answers about small ones.
#ifndef TESTS_SUPPORT_MODULES_H
#define TESTS_SUPPORT_MODULES_H

#include "fixture.h"

enum { MOST_GENERATORS = 5 };

typedef struct dense_module {
    size_t count, dimension;
    dense generators[MOST_GENERATORS];
} dense_module;

// The library's form of one, as views half the time.
typedef struct module_operand {
    fqs_mat generators[MOST_GENERATORS];
} module_operand;

static inline module_operand operand_of_module(fixture *f, const dense_module *m) {
    module_operand made = {0};
    for (size_t i = 0; i < m->count; i++)
        made.generators[i] = *operand_of(f, m->generators[i]);
    return made;
}

static inline dense_module module_of_factor(fixture *f, const fqs_factor *factor) {
    dense_module m = {.count = factor->generators.count, .dimension = factor->dimension};
    for (size_t i = 0; i < m.count; i++)
        m.generators[i] = dense_of(f, &factor->generators.matrices[i]);
    return m;
}

static inline dense_module random_module(fixture *f, size_t count, size_t dimension) {
    dense_module m = {.count = count, .dimension = dimension};
    for (size_t i = 0; i < count; i++)
        m.generators[i] = dense_random(f, dimension, dimension);
    return m;
}

// The first module is a submodule, and the second the quotient. Unless the sum is direct, random entries join them.
static inline dense_module extension_of(fixture *f, const dense_module *sub, const dense_module *top, bool direct) {
    dense_module m = {.count = top->count, .dimension = sub->dimension + top->dimension};
    for (size_t i = 0; i < m.count; i++) {
        m.generators[i] = dense_filled(f, m.dimension, m.dimension, 0);
        dense_paste(m.generators[i], 0, 0, sub->generators[i]);
        dense_paste(m.generators[i], sub->dimension, sub->dimension, top->generators[i]);
        if (!direct)
            dense_paste(m.generators[i], sub->dimension, 0, dense_random(f, top->dimension, sub->dimension));
    }
    return m;
}

static inline dense_module module_in_random_basis(fixture *f, const dense_module *m) {
    dense_module changed = *m;
    fqs_mat *const change = matrix_of(f, dense_invertible(f, m->dimension));
    fqs_mat *const inverse = random_operand(f, m->dimension, m->dimension);
    OK(fqs_inverse(inverse, change));
    for (size_t i = 0; i < m->count; i++) {
        fqs_mat *const g = matrix_of(f, m->generators[i]);
        OK(fqs_mul(g, inverse, g));
        OK(fqs_mul(g, g, change));
        changed.generators[i] = dense_of(f, g);
    }
    return changed;
}

// Blocks that are random polynomials in Z, which then commutes with every generator.
static inline dense_module module_over(fixture *f, dense z, size_t count, size_t blocks) {
    const size_t e = z.rows;
    const dense powers = dense_filled(f, e, e * e, 0);
    dense power = dense_identity(f, e);
    for (size_t k = 0; k < e; k++, power = dense_product(f, power, z))
        dense_paste(powers, k, 0, (dense){1, e * e, power.entries});
    dense_module m = random_module(f, count, blocks * e);
    for (size_t i = 0; i < count; i++) {
        const dense all = dense_product(f, dense_random(f, blocks * blocks, e), powers);
        for (size_t b = 0; b < blocks * blocks; b++)
            dense_paste(m.generators[i], b / blocks * e, b % blocks * e, (dense){e, e, at(all, b, 0)});
    }
    return m;
}

// A basis of the least submodule that holds the rows.
static inline dense naive_spin(fixture *f, const dense_module *m, dense rows) {
    for (size_t before = SIZE_MAX; rows.rows != before;) {
        dense all = dense_copy(f, rows);
        for (size_t i = 0; i < m->count; i++)
            all = dense_stack(f, all, dense_product(f, rows, m->generators[i]));
        before = dense_rank(f, rows) == rows.rows ? rows.rows : SIZE_MAX;
        rows = dense_part(f, all, 0, 0, naive_rref(&f->naive, all, NULL), all.cols);
    }
    return rows;
}

// By spinning every vector that ends in a 1.
static inline bool naive_is_irreducible(fixture *f, const dense_module *m) {
    const dense vector = dense_filled(f, 1, m->dimension, 0);
    for (size_t last = 0, choices = 1; last < m->dimension; last++, choices *= f->naive.order)
        for (size_t choice = 0; choice < choices; choice++) {
            for (size_t j = 0, digits = choices + choice; j <= last; j++, digits /= f->naive.order)
                vector.entries[j] = (uint32_t)(digits % f->naive.order);
            if (naive_spin(f, m, vector).rows < m->dimension)
                return false;
        }
    return m->dimension > 0;
}

// The dimension of the solutions of g X = X h, as equations in the entries of X.
static inline size_t naive_count_maps(fixture *f, const dense_module *m, const dense_module *n) {
    const size_t rows = m->dimension, cols = n->dimension, unknowns = rows * cols;
    const dense system = dense_filled(f, m->count * unknowns, unknowns, 0);
    for (size_t equation = 0; equation < system.rows; equation++) {
        const size_t g = equation / unknowns, i = equation % unknowns / cols, j = equation % cols;
        for (size_t k = 0; k < rows; k++)
            *at(system, equation, k * cols + j) = *at(m->generators[g], i, k);
        for (size_t k = 0; k < cols; k++) {
            uint32_t *const entry = at(system, equation, i * cols + k);
            *entry = naive_add(&f->naive, *entry, naive_neg(&f->naive, *at(n->generators[g], k, j)));
        }
    }
    return unknowns - naive_rref(&f->naive, system, NULL);
}

static inline void expect_homomorphism(fixture *f, dense x, const dense_module *m, const dense_module *n) {
    cr_assert(x.rows == m->dimension && x.cols == n->dimension);
    for (size_t i = 0; i < m->count; i++)
        EXPECT_ENTRIES(f, matrix_of(f, dense_product(f, m->generators[i], x)), dense_product(f, x, n->generators[i]));
}

static inline dense basis_of_subspace(fixture *f, const fqs_subspace *space) {
    fqs_mat *const basis = random_operand(f, fqs_subspace_dimension(space), fqs_subspace_length(space));
    OK(fqs_subspace_basis(basis, NULL, space));
    return dense_of(f, basis);
}

// An irreducible module with so few vectors that the naive test can try them all. Some commute with a matrix.
static inline dense_module small_irreducible(fixture *f, size_t count) {
    size_t most = 1;
    for (size_t lines = f->naive.order; lines <= 32; lines *= f->naive.order)
        most++;
    most = most < 2 && f->naive.order < 256 && below(f, 8) == 0 ? 2 : most;
    for (const size_t dimension = 1 + below(f, most);;) {
        const dense_module m = dimension % 2 == 0 && below(f, 2)
                                   ? module_over(f, dense_random(f, 2, 2), count, dimension / 2)
                                   : random_module(f, count, dimension);
        if (naive_is_irreducible(f, &m))
            return m;
    }
}

enum { KINDS_OF_FACTOR = 3 };

// Extensions of the given modules by each other, in a random basis. `copies` counts how often each is taken.
static inline dense_module planted_module(fixture *f, const dense_module kinds[KINDS_OF_FACTOR],
                                          size_t copies[KINDS_OF_FACTOR], size_t most) {
    const size_t direct_in_four = below(f, 5), kinds_in_use = 1 + below(f, KINDS_OF_FACTOR);
    dense_module m = random_module(f, kinds->count, 0);
    memset(copies, 0, KINDS_OF_FACTOR * sizeof *copies);
    for (size_t kind; kind = below(f, kinds_in_use), m.dimension + kinds[kind].dimension <= most; copies[kind]++)
        m = below(f, 2) ? extension_of(f, &m, &kinds[kind], below(f, 4) < direct_in_four)
                        : extension_of(f, &kinds[kind], &m, below(f, 4) < direct_in_four);
    return below(f, 8) ? module_in_random_basis(f, &m) : m;
}

#endif
