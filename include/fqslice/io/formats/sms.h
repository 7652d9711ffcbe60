// SMS, the sparse format of LinBox and SpaSM.
#ifndef FQSI_IO_FORMATS_SMS_H
#define FQSI_IO_FORMATS_SMS_H

#include "../text/numbers.h"
#include "../writer.h"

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
        FQSI_TRY(fqsi_scan_element(r, &value));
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
