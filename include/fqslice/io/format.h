// The list of file formats. docs/formats.md describes them.
#ifndef FQSI_IO_FORMAT_H
#define FQSI_IO_FORMAT_H

#include "../base/status.h"

/// A file format. The values never change; new ones are appended.
typedef enum {
    FQS_FORMAT_AUTO,            ///< For reading: recognise the format from the content.
    FQS_FORMAT_MEATAXE,         ///< MeatAxe text. Written with a numeric header, for Meataxe64 and AtlasRep.
    FQS_FORMAT_MEATAXE_TEXTUAL, ///< MeatAxe text. Written with a textual header, for the C MeatAxe.
    FQS_FORMAT_MEATAXE_BINARY,  ///< MeatAxe binary, for fields of up to 256 elements.
    FQS_FORMAT_MATRIX_MARKET,   ///< Matrix Market, with QDistRnd's field line.
    FQS_FORMAT_SMS,             ///< The sparse format of LinBox and SpaSM.
    FQS_FORMAT_NPY,             ///< NumPy's .npy.
    FQS_FORMAT_ROWS,            ///< One row a line, or nested lists of integers.
    FQS_FORMAT_GAP,             ///< A GAP literal.
    FQS_FORMAT_NATIVE,          ///< Our own, which holds any matrix with its ring.
    FQS_FORMAT_COUNT
} fqs_format;

/// "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx", "sms", "npy", "rows", "gap" or "fqs";
/// "unknown" for any other value.
static inline const char *fqs_format_name(fqs_format format) {
    static const char *const names[FQS_FORMAT_COUNT] = {
        "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx", "sms", "npy", "rows", "gap", "fqs"};
    return (unsigned)format < FQS_FORMAT_COUNT ? names[format] : "unknown";
}

/// Why a read failed.
typedef struct fqs_read_error {
    size_t line;       ///< From 1, counted from where this call began to read; 0 in a binary file.
    char message[256]; ///< The cause, in English.
} fqs_read_error;

/// The default for the most storage that a file may claim: 64 GiB, or a GF(2) matrix of about 740,000 squared.
#define FQS_DEFAULT_READ_LIMIT (UINT64_C(1) << 36)

/// Options for fqs_read_with. Zero is each member's default.
typedef struct fqs_read_options {
    fqs_format format;  ///< Names the format, where content alone is ambiguous.
    uint64_t max_bytes; ///< A matrix that needs more storage is refused at once. 0 is FQS_DEFAULT_READ_LIMIT.
    size_t permutation; ///< Which to take, from 1, where one MeatAxe header announces several permutations.
} fqs_read_options;

#endif
