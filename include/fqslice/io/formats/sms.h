// SMS, the sparse format of LinBox and SpaSM.
#ifndef FQSI_IO_FORMATS_SMS_H
#define FQSI_IO_FORMATS_SMS_H

#include "../text/numbers.h"
#include "../writer.h"

// An integer, or a fraction such as -1/2.
FQSI_CHECKED fqs_status fqsi_scan_sms_value(fqsi_reader *reader, uint32_t *value) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    FQSI_TRY(fqsi_scan_element(reader, value));
    uint32_t denominator = 1;
    if (!fqsi_accept(reader, '/'))
        return FQS_OK;
    FQSI_TRY(fqsi_scan_element(reader, &denominator));
    reader->source.allowance -= FQSI_LINE_COST;
    if (*value >= k->radix || denominator >= k->radix)
        return FQSI_FAIL(reader, FQS_ERR_RANGE,
                         "expected both parts of the fraction below %u, since larger integers are element numbers",
                         k->radix);
    if (!fqsi_is_unit(k, denominator))
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "the denominator is no unit modulo %u", k->radix);
    *value = fqsi_times(k, *value, fqsi_ring_reciprocal(reader->ring, denominator));
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_sms(fqsi_reader *reader) {
    uint64_t rows = 0, cols = 0;
    FQSI_TRY(fqsi_scan_size(reader, &rows, "the number of rows"));
    FQSI_TRY(fqsi_scan_size(reader, &cols, "the number of columns"));
    if (!fqsi_is_one_of(fqsi_lower(fqsi_skip_blanks(reader)), "mirp"))
        return fqsi_expected(reader, "M, I, R or P");
    fqsi_skip(reader);
    FQSI_TRY(fqsi_need_ring(reader, "an SMS file"));
    FQSI_TRY(fqsi_use_shape(reader, rows, cols, 0));
    for (;;) {
        uint64_t i = 0, j = 0;
        size_t row = 0, col = 0;
        uint32_t value = 0;
        FQSI_TRY(fqsi_expect_line_end(reader, '#'));
        fqsi_promise(&reader->source, 5);
        fqsi_skip_space(reader, '#');
        FQSI_TRY(fqsi_scan_size(reader, &i, "a row, or the closing 0 0 0"));
        FQSI_TRY(fqsi_scan_size(reader, &j, "a column"));
        FQSI_TRY(fqsi_scan_sms_value(reader, &value));
        if (i == 0 && j == 0 && value == 0)
            return fqsi_expect_line_end(reader, '#');
        FQSI_TRY(fqsi_to_index(reader, &row, i, reader->rows, "a row"));
        FQSI_TRY(fqsi_to_index(reader, &col, j, reader->cols, "a column"));
        FQSI_TRY(fqsi_store_entry(reader, row, col, value, true));
    }
}

FQSI_CHECKED fqs_status fqsi_write_sms(fqsi_writer *writer) {
    fqsi_put_number(writer, "", writer->m->rows, 0);
    fqsi_put_number(writer, " ", writer->m->cols, 0);
    fqsi_put_text(writer, " M\n");
    fqsi_put_triples(writer);
    fqsi_put_text(writer, "0 0 0\n");
    return FQS_OK;
}

#endif
