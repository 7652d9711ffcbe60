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
    FQS_FORMAT_CSV,             ///< Rows with commas, and no labels.
    FQS_FORMAT_TABLE,           ///< Rows under a header and with labels, as pandas and R write them.
    FQS_FORMAT_DIGITS,          ///< Rows of digits without separators, for rings of up to 9 elements.
    FQS_FORMAT_ALIST,           ///< The sparse format of LDPC codes, over GF(2).
    FQS_FORMAT_COUNT
} fqs_format;

/// "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx", "sms", "npy", "rows", "gap", "fqs", "csv", "table",
/// "digits" or "alist"; "unknown" for any other value.
static inline const char *fqs_format_name(fqs_format format) {
    static const char *const names[FQS_FORMAT_COUNT] = {
        "auto", "meataxe", "meataxe-textual", "meataxe-binary", "mtx",  "sms", "npy", "rows", "gap",
        "fqs",  "csv",     "table",           "digits",         "alist"};
    return (unsigned)format < FQS_FORMAT_COUNT ? names[format] : "unknown";
}

/// The format that a file's extension stands for, in either case: a format's name, g for GAP or mm for Matrix Market.
/// FQS_FORMAT_COUNT for that of a known format which is not written, such as xlsx or gz; FQS_FORMAT_AUTO for any other.
static inline fqs_format fqs_format_of_path(const char *path) {
    static const char foreign[] =
        ".bz2.gz.h5.hdf5.json.mat.npz.ods.parquet.pickle.pkl.rds.sobj.tsv.xls.xlsx.xz.zip.zst.";
    const char *const dot = path ? strrchr(path, '.') : NULL;
    char name[20] = {0};
    if (!dot || !dot[1] || strlen(dot) + 2 > sizeof name)
        return FQS_FORMAT_AUTO;
    for (size_t i = 0; dot[i]; i++)
        name[i] = (char)(dot[i] >= 'A' && dot[i] <= 'Z' ? dot[i] - 'A' + 'a' : dot[i]);
    for (unsigned format = 0; format < FQS_FORMAT_COUNT; format++)
        if (strcmp(name + 1, fqs_format_name((fqs_format)format)) == 0)
            return (fqs_format)format;
    if (strcmp(name, ".g") == 0 || strcmp(name, ".mm") == 0)
        return name[1] == 'g' ? FQS_FORMAT_GAP : FQS_FORMAT_MATRIX_MARKET;
    name[strlen(name)] = '.';
    return strstr(foreign, name) ? FQS_FORMAT_COUNT : FQS_FORMAT_AUTO;
}

/// Why a read failed.
typedef struct fqs_read_error {
    size_t line;       ///< From 1, counted from where this call began to read; 0 in a binary file.
    char message[256]; ///< The cause, in English.
} fqs_read_error;

/// The most notes that one read draws.
#define FQS_MAX_READ_NOTES 4

/// What a successful read had to assume, such as that entries outside the ring are to be reduced. Each note has a line
/// and a message, as an error has. A read that names the format draws none.
typedef struct fqs_read_notes {
    size_t count;
    fqs_read_error notes[FQS_MAX_READ_NOTES];
} fqs_read_notes;

/// The default for the most storage that a file may claim: 64 GiB, or a GF(2) matrix of about 740,000 squared.
#define FQS_DEFAULT_READ_LIMIT (UINT64_C(1) << 36)

/// Options for fqs_read_with. Zero is each member's default.
typedef struct fqs_read_options {
    fqs_format format;  ///< Names the format, where content alone is ambiguous.
    uint64_t max_bytes; ///< A matrix that needs more storage is refused at once. 0 is FQS_DEFAULT_READ_LIMIT.
    size_t permutation; ///< Which to take, from 1, where one MeatAxe header announces several permutations.
} fqs_read_options;

#endif
