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
    FQS_FORMAT_MATRIX_MARKET,   ///< Matrix Market. Writing over an extension field needs one of the two below.
    FQS_FORMAT_SMS,             ///< The sparse format of LinBox and SpaSM.
    FQS_FORMAT_NPY,             ///< NumPy's .npy.
    FQS_FORMAT_ROWS,            ///< One row a line, or nested lists of integers.
    FQS_FORMAT_GAP,             ///< A GAP literal.
    FQS_FORMAT_NATIVE,          ///< Our own, which holds any matrix with its ring.
    FQS_FORMAT_CSV,             ///< Rows with commas, and no labels.
    FQS_FORMAT_TABLE,           ///< Rows under a header and with labels, as pandas and R write them.
    FQS_FORMAT_DIGITS,          ///< Rows of digits without separators, for rings of up to 9 elements.
    FQS_FORMAT_ALIST,           ///< The sparse format of LDPC codes, over GF(2), with the columns first.
    FQS_FORMAT_ALIST_ROWS,      ///< The same with the rows first.
    FQS_FORMAT_MTX_NUMBERS,     ///< Matrix Market whose values are element numbers, for SciPy.
    FQS_FORMAT_MTX_EXPONENTS,   ///< Matrix Market whose values over an extension field are exponents, for QDistRnd.
    FQS_FORMAT_COUNT
} fqs_format;

/// "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx", "sms", "npy", "rows", "gap", "fqs", "csv", "table",
/// "digits", "alist", "alist-rows", "mtx-numbers" or "mtx-exponents"; "unknown" for any other value.
static inline const char *fqs_format_name(fqs_format format) {
    // clang-format off
    static const char *const names[FQS_FORMAT_COUNT] = {
        "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx", "sms", "npy", "rows", "gap", "fqs", "csv",
        "table", "digits", "alist", "alist-rows", "mtx-numbers", "mtx-exponents"};
    // clang-format on
    return (unsigned)format < FQS_FORMAT_COUNT ? names[format] : "unknown";
}

// The format of which this one is a dialect.
static inline fqs_format fqsi_parent_format(fqs_format format) {
    if (format == FQS_FORMAT_MTX_NUMBERS || format == FQS_FORMAT_MTX_EXPONENTS)
        return FQS_FORMAT_MATRIX_MARKET;
    if (format == FQS_FORMAT_CSV || format == FQS_FORMAT_TABLE)
        return FQS_FORMAT_ROWS;
    return format == FQS_FORMAT_ALIST_ROWS ? FQS_FORMAT_ALIST : format;
}

/// Why a file could not be read or written.
typedef struct fqs_read_error {
    size_t line;       ///< From 1, counted from where this call began to read; 0 in a binary file.
    char message[256]; ///< The cause, in English.
} fqs_read_error;

/// The default for the most storage that a file may claim: 64 GiB, or a GF(2) matrix of about 740,000 squared.
#define FQS_DEFAULT_READ_LIMIT (UINT64_C(1) << 36)

/// Options for fqs_read_with. Zero is each member's default.
typedef struct fqs_read_options {
    fqs_format format;  ///< Names the format, where content alone is ambiguous.
    uint64_t max_bytes; ///< Bounds the matrix's storage, and with it the time. 0 is FQS_DEFAULT_READ_LIMIT.
    size_t permutation; ///< Which to take, from 1, where one MeatAxe header announces several permutations.
    size_t matrix;      ///< Which of the input's matrices to take, from 1. What follows that one is not read.
    bool whole;         ///< Unless `matrix` is given, only white space and comments may follow the first matrix.
} fqs_read_options;

static inline fqs_read_options fqsi_options_or_defaults(const fqs_read_options *options) {
    return options ? *options : FQSI_MAKE(fqs_read_options, FQS_FORMAT_AUTO, 0, 0, 0, false);
}

#endif
