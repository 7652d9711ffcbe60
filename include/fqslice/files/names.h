// What a file's name says of the format to write.
#ifndef FQSI_FILES_NAMES_H
#define FQSI_FILES_NAMES_H

#include "../io/text/tokens.h"
#include "stream.h"

// The extensions of formats that are not written. People also give those of the first list to plain text.
#define FQSI_FOREIGN_TEXT " json mat tsv "
#define FQSI_FOREIGN_BINARY                                                                                            \
    " 7z bz2 gz h5 hdf5 lz4 lzma npz ods parquet pickle pkl rds sobj tar tgz xls xlsx xz zip zst "

// In lower case, and empty if there is none.
static inline fqsi_word fqsi_extension_of(const char *path) {
    const char *const dot = path ? strrchr(path, '.') : NULL;
    fqsi_word extension = {{0}};
    for (size_t i = 0; dot && dot[i + 1] && i + 1 < sizeof extension.text; i++)
        extension.text[i] = (char)fqsi_lower(dot[i + 1]);
    return extension;
}

/// The format that a file's extension stands for, in either case: a format's name, g for GAP or mm for Matrix Market.
/// FQS_FORMAT_COUNT for that of a known format which is not written, such as xlsx or gz; FQS_FORMAT_AUTO for any other.
static inline fqs_format fqs_format_of_path(const char *path) {
    const fqsi_word extension = fqsi_extension_of(path);
    for (unsigned format = 0; format < FQS_FORMAT_COUNT; format++)
        if (strcmp(extension.text, fqs_format_name((fqs_format)format)) == 0)
            return (fqs_format)format;
    if (fqsi_is_listed(extension.text, " g mm "))
        return extension.text[0] == 'g' ? FQS_FORMAT_GAP : FQS_FORMAT_MATRIX_MARKET;
    return fqsi_is_listed(extension.text, FQSI_FOREIGN_TEXT FQSI_FOREIGN_BINARY) ? FQS_FORMAT_COUNT : FQS_FORMAT_AUTO;
}

/// Settles the format in which to write a matrix over this ring. If *format is FQS_FORMAT_AUTO, it becomes that of the
/// path's extension, or else MeatAxe text, or Matrix Market with element numbers for a ring that the MeatAxe lacks.
/// `path` may be NULL. On failure `error`, which may be NULL, gets the cause.
/// Errors: FQS_ERR_ARGUMENT; FQS_ERR_FORMAT for an extension such as gz that would belie the content, and for Matrix
/// Market over an extension field with no convention named.
FQSI_CHECKED fqs_status fqs_choose_format(fqs_format *format, const char *path, const fqs_ring *ring,
                                          fqs_read_error *error) {
    if (!format || !ring || (unsigned)*format >= FQS_FORMAT_COUNT)
        return fqsi_give_cause(error, FQS_ERR_ARGUMENT);
    const fqs_format chosen = *format != FQS_FORMAT_AUTO ? *format : fqs_format_of_path(path);
    if (chosen == FQS_FORMAT_COUNT || fqsi_is_listed(fqsi_extension_of(path).text, FQSI_FOREIGN_BINARY))
        return fqsi_fail_with(error, FQS_ERR_FORMAT,
                              "the extension is that of a format or a compression that is not written: "
                              "use csv, npy, fqs or another");
    if (chosen == FQS_FORMAT_MATRIX_MARKET && fqs_ring_degree(ring) > 1)
        return fqsi_fail_with(error, FQS_ERR_FORMAT,
                              "Matrix Market has two conventions over an extension field: name the format "
                              "mtx-numbers, for SciPy, or mtx-exponents, for QDistRnd");
    *format = chosen != FQS_FORMAT_AUTO      ? chosen
              : fqsi_is_standard_field(ring) ? FQS_FORMAT_MEATAXE
                                             : FQS_FORMAT_MTX_NUMBERS;
    return FQS_OK;
}

#endif
