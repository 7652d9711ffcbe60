// What a search for a code's distance is asked, and what it answers.
#ifndef FQSI_CODES_BOUNDS_H
#define FQSI_CODES_BOUNDS_H

#include "../base/compiler.h"

/// How the matrices A and B of fqs_distance give a code, and which of its nonzero words count towards the distance.
/// The values never change; new ones are appended.
typedef enum {
    FQS_CODE_GENERATORS, ///< The row space of A. Unless B is NULL, words in the row space of B do not count.
    FQS_CODE_CHECKS,     ///< The words x for which A times x's transpose is 0. B is as for generators.
    FQS_CODE_CSS,        ///< The lesser of two distances: checks A outside B, and checks B outside A.
    FQS_CODE_STABILIZERS ///< A has the rows (x | z) over GF(2), and B is NULL. A weight is a number of qubits.
} fqs_code_form;

/// The upper bound while no word is known. It is both bounds if the code has no word that counts.
#define FQS_NO_WORD SIZE_MAX

/// What is known of a distance. The bounds are equal once it has been found.
typedef struct fqs_distance_bounds {
    size_t lower;   ///< Proved: no word that counts is lighter.
    size_t upper;   ///< The weight of the lightest word that has been found.
    double seconds; ///< The time that the next lower bound is expected to take, or 0 if none is sought.
} fqs_distance_bounds;

/// Settings of fqs_distance. A struct of all zeros has the defaults.
typedef struct fqs_distance_options {
    double seconds; ///< A limit on wall-clock time, or 0 for none. The first elimination is always finished.
    uint64_t seed;  ///< Decides which word is found.
    size_t enough;  ///< Unless 0, the search ends once `lower` reaches this, or `upper` is below it.
    /// Unless NULL, told the bounds now and then, on the calling thread. Returns true to go on, or false to cancel.
    bool (*report)(void *context, const fqs_distance_bounds *bounds);
    void *context;
} fqs_distance_options;

#endif
