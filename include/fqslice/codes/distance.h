// The minimum distance of a code. docs/distance.md explains the methods.
#ifndef FQSI_CODES_DISTANCE_H
#define FQSI_CODES_DISTANCE_H

#include "prove.h"

static inline fqs_status fqsi_check_code(const fqs_mat *word, fqs_code_form form, const fqs_mat *a, const fqs_mat *b) {
    const bool of_qubits = form == FQS_CODE_STABILIZERS;
    if ((unsigned)form > FQS_CODE_STABILIZERS || (b ? of_qubits : form == FQS_CODE_CSS))
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_check_rings(a, b ? b : a, a));
    if (!fqs_ring_is_field(a->ring))
        return FQS_ERR_NOT_FIELD;
    if (of_qubits && a->ring->algebra.order != 2)
        return FQS_ERR_UNSUPPORTED_RING;
    if ((b && b->cols != a->cols) || (of_qubits && a->cols % 2 != 0))
        return FQS_ERR_SHAPE;
    return fqsi_check_optional(word, a, 1, a->cols);
}

FQSI_CHECKED fqs_status fqsi_make_sides(fqsi_sides *sides, fqsi_call *call, fqs_code_form form, const fqs_mat *a,
                                        const fqs_mat *b) {
    if (form == FQS_CODE_CSS)
        return fqsi_make_css_sides(sides, call, a, b);
    if (form == FQS_CODE_STABILIZERS)
        return fqsi_make_stabiliser_sides(sides, call, a);
    sides->count = 1;
    return fqsi_make_code(sides->codes, call, a, form == FQS_CODE_CHECKS, b);
}

FQSI_CHECKED fqs_status fqsi_run_search(fqsi_search *search, fqs_code_form form, const fqs_mat *a, const fqs_mat *b) {
    fqsi_sides *const sides = &search->sides;
    FQSI_TRY(fqsi_make_sides(sides, search->call, form, a, b));
    if (sides->codes[0].lower == FQS_NO_WORD) { // both sides of a CSS code have as many logical operators
        search->lower = FQS_NO_WORD;
        return FQS_OK;
    }
    search->scale = sides->codes[0].of_qubits ? 2 : 1;
    search->enough = fqsi_size_mul(search->options.enough, search->scale);
    FQSI_TRY(fqsi_start_search(search));
    return fqsi_is_settled(search) ? FQS_OK : fqsi_prove(search);
}

// Writes the search's word for the user. If stabilisers turned out to be a CSS code, that word is only the half of
// (x | z) that is not zero. If they did not, it is (x | z | x + z), and its last third is dropped.
static inline void fqsi_write_word(const fqs_mat *word, const fqsi_search *search) {
    const size_t length = search->upper == FQS_NO_WORD ? 0 : fqsi_length_of(&search->sides.codes[0].generators);
    const size_t first = length < word->cols ? search->side * length : 0;
    fqsi_assign(word, NULL);
    for (size_t col = 0; col < fqsi_min(length, word->cols); col++)
        fqsi_add_to_entry(word, 0, first + col, search->word[col]);
}

// fqs_distance, with only these methods.
FQSI_CHECKED fqs_status fqsi_distance(fqs_distance_bounds *bounds, fqs_mat *word, fqs_code_form form, const fqs_mat *a,
                                      const fqs_mat *b, const fqs_distance_options *options, unsigned methods) {
    if (!bounds || (options && !(options->seconds >= 0)))
        return FQS_ERR_ARGUMENT;
    FQSI_TRY(fqsi_check_code(word, form, a, b));
    // The eliminations are a small part of the job, but they must report, or they could not be cancelled.
    FQSI_CALL call = fqsi_call_expecting(a->ring, 1000 * fqsi_decomposition_work(a->cols, a->cols));
    fqsi_search search;
    memset(&search, 0, sizeof search);
    if (options)
        search.options = *options;
    search.call = &call;
    search.kernels = fqsi_distance_kernels_on(a->ring->isa);
    search.methods = methods;
    search.random = search.options.seed;
    search.scale = search.lower = 1;
    search.upper = FQS_NO_WORD;
    search.called_at = fqsi_seconds();
    const fqs_status status = fqsi_run_search(&search, form, a, b);
    if (status != FQS_OK && status != FQS_ERR_CANCELLED)
        return status;
    *bounds = fqsi_bounds_of(&search);
    if (word)
        fqsi_write_word(word, &search);
    fqsi_report_bounds(&search);
    return fqsi_progress_finish(&call.progress);
}

/// The least weight of a nonzero word in a code over a field, with the settings of A's ring. The search ends when the
/// bounds meet, or as the options say, which may be NULL. Unless it is NULL, `word` is one row as long as A's, and gets
/// a word whose weight is the upper bound, or zeros if there is none. Without a time limit, the bounds and the word
/// depend on neither the threads nor the instruction set. A call that is cancelled also writes what it has so far.
/// Errors: FQS_ERR_ARGUMENT, FQS_ERR_RING_MISMATCH, FQS_ERR_SHAPE, FQS_ERR_NOT_FIELD, FQS_ERR_UNSUPPORTED_RING for
/// stabilisers that are not over GF(2), FQS_ERR_NOT_SUBCODE, FQS_ERR_OVERFLOW, FQS_ERR_NO_MEMORY, FQS_ERR_CANCELLED.
FQSI_CHECKED fqs_status fqs_distance(fqs_distance_bounds *bounds, fqs_mat *word, fqs_code_form form, const fqs_mat *a,
                                     const fqs_mat *b, const fqs_distance_options *options) {
    return fqsi_distance(bounds, word, form, a, b, options, FQSI_BY_ANY_METHOD);
}

#endif
