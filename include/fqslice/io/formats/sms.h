// SMS, the sparse format of LinBox and SpaSM.
#ifndef FQSI_IO_FORMATS_SMS_H
#define FQSI_IO_FORMATS_SMS_H

#include "../text/numbers.h"
#include "../writer.h"

// An integer, or a fraction such as -1/2. The format is one of integer matrices, so reducing them draws no note.
FQSI_CHECKED fqs_status fqsi_scan_sms_value(fqsi_reader *r, uint32_t *value) {
    const fqsi_algebra *const k = &r->ring->algebra;
    FQSI_TRY(fqsi_scan_element(r, value));
    const bool fraction = fqsi_accept(r, '/');
    uint32_t denominator = 1;
    if (fraction)
        FQSI_TRY(fqsi_scan_element(r, &denominator));
    r->reduced_line = FQSI_NO_LINE;
    if (!fraction)
        return FQS_OK;
    if (*value >= k->radix || denominator >= k->radix)
        return FQSI_FAIL(r, FQS_ERR_RANGE,
                         "expected both parts of the fraction below %lu, since larger integers are element numbers",
                         (unsigned long)k->radix);
    if (!fqsi_is_unit(k, denominator))
        return FQSI_FAIL(r, FQS_ERR_RANGE, "the denominator is no unit modulo %lu", (unsigned long)k->radix);
    *value = fqsi_times(k, *value, fqsi_ring_reciprocal(r->ring, denominator));
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_sms(fqsi_reader *r) {
    uint64_t rows = 0, cols = 0;
    FQSI_TRY(fqsi_scan_size(r, &rows, "the number of rows"));
    FQSI_TRY(fqsi_scan_size(r, &cols, "the number of columns"));
    if (!fqsi_is_one_of(fqsi_lower(fqsi_skip_blanks(r)), "mirp"))
        return fqsi_expected(r, "M, I, R or P");
    fqsi_skip(r);
    FQSI_TRY(fqsi_need_ring(r, "an SMS file"));
    FQSI_TRY(fqsi_use_shape(r, rows, cols, 0));
    for (;;) {
        uint64_t i = 0, j = 0;
        size_t row = 0, col = 0;
        uint32_t value = 0;
        FQSI_TRY(fqsi_expect_line_end(r, '#'));
        fqsi_promise(&r->source, 5);
        fqsi_skip_space(r, '#');
        FQSI_TRY(fqsi_scan_size(r, &i, "a row, or the closing 0 0 0"));
        FQSI_TRY(fqsi_scan_size(r, &j, "a column"));
        FQSI_TRY(fqsi_scan_sms_value(r, &value));
        if (i == 0 && j == 0 && value == 0)
            return fqsi_expect_line_end(r, '#');
        FQSI_TRY(fqsi_to_index(r, &row, i, r->rows, "a row"));
        FQSI_TRY(fqsi_to_index(r, &col, j, r->cols, "a column"));
        fqsi_add_to_entry(&r->matrix, row, col, value);
    }
}

FQSI_CHECKED fqs_status fqsi_write_sms(fqsi_writer *w) {
    fqsi_put_number(w, "", w->m->rows, 0);
    fqsi_put_number(w, " ", w->m->cols, 0);
    fqsi_put_text(w, " M\n");
    fqsi_put_triples(w);
    fqsi_put_text(w, "0 0 0\n");
    return FQS_OK;
}

#endif
