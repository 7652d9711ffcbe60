// Status codes.
#ifndef FQSI_BASE_STATUS_H
#define FQSI_BASE_STATUS_H

#include "compiler.h"

/// What a call came to. After any error but FQS_ERR_CANCELLED, the outputs are as they were.
/// The values never change; new ones are appended.
typedef enum {
    FQS_OK = 0,
    FQS_ERR_ARGUMENT,         ///< A null pointer, a cleared matrix, or a value that means nothing here.
    FQS_ERR_SHAPE,            ///< The shapes do not fit together, or a stride is shorter than a row.
    FQS_ERR_RING_MISMATCH,    ///< The matrices, or a file and the caller, have different rings.
    FQS_ERR_RANGE,            ///< An element or an index is out of range.
    FQS_ERR_UNSUPPORTED_RING, ///< The library has no ring of that order.
    FQS_ERR_REDUCIBLE,        ///< The modulus is not irreducible.
    FQS_ERR_ISA_UNAVAILABLE,  ///< This CPU, or this build, lacks the instruction set.
    FQS_ERR_ISA_NAME,         ///< A name, such as the value of FQS_ISA, is no instruction set's.
    FQS_ERR_OVERFLOW,         ///< A size does not fit in the address space.
    FQS_ERR_NO_MEMORY,        ///< An allocation failed.
    FQS_ERR_NO_THREADS,       ///< Threads were asked for in a program that is linked without them.
    FQS_ERR_SINGULAR,         ///< The matrix or element has no inverse.
    FQS_ERR_INCONSISTENT,     ///< The system has no solution.
    FQS_ERR_NOT_FIELD,        ///< The operation needs a field, and the ring is Z/2^k with k > 1.
    FQS_ERR_CANCELLED,        ///< The progress callback cancelled the call.
    FQS_ERR_IO,               ///< The stream failed: a read error, a full disk or a closed pipe.
    FQS_ERR_SYNTAX,           ///< The file is malformed, damaged or cut short.
    FQS_ERR_END_OF_INPUT,     ///< The stream holds no further matrix.
    FQS_ERR_NEED_RING,        ///< The file names no ring, and the caller gave none.
    FQS_ERR_AMBIGUOUS,        ///< The file can be read in more than one way.
    FQS_ERR_TOO_LARGE,        ///< The file or its matrix is above the reader's limit.
    FQS_ERR_FORMAT,           ///< The format cannot hold this ring or shape.
    FQS_ERR_MPI,              ///< An MPI call failed.
    FQS_ERR_NOT_INVARIANT,    ///< The matrix does not map the subspace into itself.
    FQS_ERR_NOT_SUBCODE,      ///< The subcode does not lie in the code, or a quantum code's checks do not commute.
    FQS_ERR_TRAILING,         ///< The file goes on after its matrix.
    FQS_ERR_NOT_IRREDUCIBLE   ///< One of the modules must be irreducible, and neither is.
} fqs_status;

/// A short description of a status, in English. Never NULL.
static inline const char *fqs_status_string(fqs_status status) {
    switch (status) {
    case FQS_OK: return "success";
    case FQS_ERR_ARGUMENT: return "invalid argument";
    case FQS_ERR_SHAPE: return "the shapes do not fit";
    case FQS_ERR_RING_MISMATCH: return "the rings differ";
    case FQS_ERR_RANGE: return "an element or index is out of range";
    case FQS_ERR_UNSUPPORTED_RING: return "unsupported ring";
    case FQS_ERR_REDUCIBLE: return "the modulus is reducible";
    case FQS_ERR_ISA_UNAVAILABLE: return "the instruction set is not available on this CPU or in this build";
    case FQS_ERR_ISA_NAME: return "unknown instruction set name (check FQS_ISA)";
    case FQS_ERR_OVERFLOW: return "the size overflows";
    case FQS_ERR_NO_MEMORY: return "out of memory";
    case FQS_ERR_NO_THREADS: return "this program has no threads: build it with -pthread or -fopenmp";
    case FQS_ERR_SINGULAR: return "not invertible";
    case FQS_ERR_INCONSISTENT: return "the system has no solution";
    case FQS_ERR_NOT_FIELD: return "the operation needs a field";
    case FQS_ERR_CANCELLED: return "cancelled";
    case FQS_ERR_IO: return "input or output failed";
    case FQS_ERR_SYNTAX: return "malformed file";
    case FQS_ERR_END_OF_INPUT: return "no further matrix in the input";
    case FQS_ERR_NEED_RING: return "the file names no ring, and none was given";
    case FQS_ERR_AMBIGUOUS: return "the file is ambiguous";
    case FQS_ERR_TOO_LARGE: return "the matrix is above the size limit";
    case FQS_ERR_FORMAT: return "the format cannot hold this matrix";
    case FQS_ERR_MPI: return "an MPI call failed";
    case FQS_ERR_NOT_INVARIANT: return "the matrix does not map the subspace into itself";
    case FQS_ERR_NOT_SUBCODE: return "the subcode does not lie in the code";
    case FQS_ERR_TRAILING: return "the file goes on after its matrix";
    case FQS_ERR_NOT_IRREDUCIBLE: return "neither module is irreducible";
    }
    return "unknown status";
}

// Starts a function whose status must not be ignored.
#define FQSI_CHECKED FQSI_MUST_USE static inline

// Returns a failure to the caller. The function must hold nothing to release but temporaries (see matrix/call.h).
#define FQSI_TRY(call)                                                                                                 \
    do {                                                                                                               \
        const fqs_status fqsi_tried = (call);                                                                          \
        if (fqsi_tried != FQS_OK)                                                                                      \
            return fqsi_tried;                                                                                         \
    } while (0)

#endif
