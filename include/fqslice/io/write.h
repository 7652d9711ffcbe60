// Writing a matrix in any format.
#ifndef FQSI_IO_WRITE_H
#define FQSI_IO_WRITE_H

#include "formats/alist.h"
#include "formats/gap.h"
#include "formats/matrix_market.h"
#include "formats/meataxe_binary.h"
#include "formats/meataxe_text.h"
#include "formats/native.h"
#include "formats/npy.h"
#include "formats/rows.h"
#include "formats/sms.h"

FQSI_CHECKED fqs_status fqsi_write_any(fqsi_writer *writer, fqs_format format) {
    switch (format) {
    case FQS_FORMAT_MEATAXE: return fqsi_write_meataxe_text(writer, true);
    case FQS_FORMAT_MEATAXE_TEXTUAL: return fqsi_write_meataxe_text(writer, false);
    case FQS_FORMAT_MEATAXE_BINARY: return fqsi_write_meataxe_binary(writer);
    case FQS_FORMAT_MATRIX_MARKET:
    case FQS_FORMAT_MTX_NUMBERS:
    case FQS_FORMAT_MTX_EXPONENTS: return fqsi_write_matrix_market(writer, format);
    case FQS_FORMAT_SMS: return fqsi_write_sms(writer);
    case FQS_FORMAT_NPY: return fqsi_write_npy(writer);
    case FQS_FORMAT_ROWS:
    case FQS_FORMAT_CSV:
    case FQS_FORMAT_DIGITS:
    case FQS_FORMAT_TABLE: return fqsi_write_rows(writer, format);
    case FQS_FORMAT_ALIST: return fqsi_write_alist(writer, false);
    case FQS_FORMAT_ALIST_ROWS: return fqsi_write_alist(writer, true);
    case FQS_FORMAT_GAP: return fqsi_write_gap(writer);
    case FQS_FORMAT_NATIVE: return fqsi_write_native(writer);
    default: return FQS_ERR_ARGUMENT;
    }
}

// The supplier is NULL if M has its entries.
FQSI_CHECKED fqs_status fqsi_write_supplied(const fqs_output *out, const fqs_mat *m, const fqsi_supplier *supplier,
                                            fqs_format format) {
    if (!out || !out->write || !fqsi_is_matrix(m))
        return FQS_ERR_ARGUMENT;
    fqsi_writer writer;
    fqsi_start_writer(&writer, out, m, supplier);
    const fqs_status status = fqsi_write_any(&writer, format);
    fqsi_release(writer.field.logs);
    FQSI_TRY(status);
    fqsi_flush(&writer);
    return writer.failed ? FQS_ERR_IO : FQS_OK;
}

/// fqs_write to any output.
/// Errors: those of fqs_write.
FQSI_CHECKED fqs_status fqs_write_to(const fqs_output *out, const fqs_mat *m, fqs_format format) {
    return fqsi_write_supplied(out, m, NULL, format);
}

#endif
