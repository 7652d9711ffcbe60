// Random words: elements of the algebra that a module's generators span with their products.
//
// A word grows in rounds. Each round adds a random multiple of every generator, and of each beginning of one random
// product, which is longer than the last round's. So the first word is cheap, later ones come ever closer to being
// uniform in the algebra, and evaluating any of them takes the memory of two matrices.
#ifndef FQSI_MODULES_WORD_H
#define FQSI_MODULES_WORD_H

#include "../spaces/evaluate.h"
#include "module.h"

/// A word in a module's generators is a sum of terms. Each term is a coefficient times a product of generators.
typedef struct fqs_term {
    size_t generator;     ///< The index of the product's last factor.
    bool continues;       ///< Whether the product of the term before comes in front of that, or else nothing.
    uint32_t coefficient; ///< An element of the field.
} fqs_term;

// The terms and the matrix are temporaries.
typedef struct fqsi_algebra_word {
    size_t rounds, length;
    fqs_term *terms;
    fqs_mat matrix; // on the module that the word was started for
} fqsi_algebra_word;

// Adds the matrices of these terms on a module. The first term starts a product.
FQSI_CHECKED fqs_status fqsi_add_terms_on(const fqs_mat *sum, fqsi_call *call, const fqsi_module *module,
                                          const fqs_term *terms, size_t length) {
    fqs_mat room;
    FQSI_TRY(fqsi_temporary(&room, call, sum->rows, sum->cols));
    const fqs_mat *product = &room;
    for (size_t i = 0; i < length; i++) {
        const fqs_mat *const generator = &module->generators[terms[i].generator];
        if (terms[i].continues)
            FQSI_TRY(fqsi_mul(&room, call, product, generator));
        product = terms[i].continues ? &room : generator;
        fqsi_sum_or_scale(sum, sum, product, terms[i].coefficient);
    }
    fqsi_discard(call, &room);
    return FQS_OK;
}

// A word's matrix on any module, as a new temporary.
FQSI_CHECKED fqs_status fqsi_word_on(fqs_mat *matrix, fqsi_call *call, const fqsi_module *module, const fqs_term *terms,
                                     size_t length) {
    FQSI_TRY(fqsi_temporary(matrix, call, module->dimension, module->dimension));
    return fqsi_add_terms_on(matrix, call, module, terms, length);
}

// The word of no rounds, which is zero.
FQSI_CHECKED fqs_status fqsi_start_word(fqsi_algebra_word *word, fqsi_call *call, const fqsi_module *module) {
    *word = FQSI_MAKE(fqsi_algebra_word, 0, 0, NULL, fqsi_no_matrix());
    return fqsi_temporary(&word->matrix, call, module->dimension, module->dimension);
}

// Draws the terms of a round: one for each of `count` generators, and then those of the product.
static inline void fqsi_draw_round(fqs_term *terms, uint64_t *random, size_t length, size_t count, uint32_t order,
                                   bool is_first) {
    const uint32_t least = is_first; // the first word has no term to spare
    for (size_t i = 0; i < length; i++) {
        const size_t generator = i < count ? i : fqsi_random_below(random, count);
        const uint32_t coefficient = i == count ? 0 : least + (uint32_t)fqsi_random_below(random, order - least);
        terms[i] = FQSI_MAKE(fqs_term, generator, i > count, coefficient);
    }
    if (is_first) // generators often have order 2, so its product starts with different ones
        terms[count + 1].generator = (terms[count].generator + 1) % count;
}

FQSI_CHECKED fqs_status fqsi_add_round(fqsi_algebra_word *word, uint64_t *random, fqsi_call *call,
                                       const fqsi_module *module) {
    const size_t added = module->count + 3 * (word->rounds + 1);
    fqs_term *const terms = (fqs_term *)fqsi_temporary_array(call, word->length + added, sizeof *terms);
    FQSI_TRY(fqsi_allocated(terms));
    for (size_t i = 0; i < word->length; i++)
        terms[i] = word->terms[i];
    fqsi_discard_array(call, word->terms);
    fqs_term *const round = terms + word->length;
    fqsi_draw_round(round, random, added, module->count, call->ring->algebra.order, word->rounds == 0);
    *word = FQSI_MAKE(fqsi_algebra_word, word->rounds + 1, word->length + added, terms, word->matrix);
    return fqsi_add_terms_on(&word->matrix, call, module, round, added);
}

// A polynomial at a word's matrix, as a new temporary. Few powers are kept, which bounds the memory of splitting.
FQSI_CHECKED fqs_status fqsi_value_at(fqs_mat *value, fqsi_call *call, const fqs_mat *matrix,
                                      const fqs_mat *polynomial) {
    return fqsi_evaluate(value, call, matrix, polynomial, 8);
}

#endif
