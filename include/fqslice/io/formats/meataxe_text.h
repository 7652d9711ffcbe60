// MeatAxe text.
#ifndef FQSI_IO_FORMATS_MEATAXE_TEXT_H
#define FQSI_IO_FORMATS_MEATAXE_TEXT_H

#include "permutation.h"
#include "../writer.h"

typedef enum {
    FQSI_MODE_FREE_DIGITS = 0, // under a textual header, where a row need not start a line
    FQSI_MODE_DIGITS = 1,
    FQSI_MODE_ONE_PER_ROW = 2,
    FQSI_MODE_COLUMNS = 3, // of width 3, so that numbers from 100 touch
    FQSI_MODE_INTEGERS = 5,
    FQSI_MODE_NUMBERS = 6, // and 4
    FQSI_MODE_PERMUTATIONS = 12,
    FQSI_MODE_FIELDLESS = 100 // integer-matrix
} fqsi_meataxe_mode;

typedef struct fqsi_meataxe_header {
    uint64_t mode, order, rows, cols;
} fqsi_meataxe_header;

// Whether a header in columns of width 2, 6, 6 and 6 comes next, whose numbers may touch.
static inline bool fqsi_peek_fixed_header(fqsi_source *source, fqsi_meataxe_header *header) {
    uint64_t *const fields[4] = {&header->mode, &header->order, &header->rows, &header->cols};
    size_t at = 0;
    for (size_t f = 0; f < 4; f++) {
        const size_t end = 2 + 6 * f;
        while (at + 1 < end && fqsi_peek_at(source, at) == ' ')
            at++;
        if (at + 1 < end && fqsi_peek_at(source, at) == '0')
            return false;
        for (*fields[f] = 0; at < end; at++) {
            if (!fqsi_is_digit(fqsi_peek_at(source, at)))
                return false;
            *fields[f] = 10 * *fields[f] + (uint64_t)(fqsi_peek_at(source, at) - '0');
        }
    }
    while (at < 128 && fqsi_is_blank(fqsi_peek_at(source, at)))
        at++;
    return fqsi_ends_line(fqsi_peek_at(source, at)) || fqsi_peek_at(source, at) == '#';
}

FQSI_CHECKED fqs_status fqsi_scan_numeric_header(fqsi_reader *reader, fqsi_meataxe_header *header) {
    if (fqsi_peek_fixed_header(&reader->source, header)) {
        reader->source.next += 20;
    } else {
        FQSI_TRY(fqsi_scan_size(reader, &header->mode, "a MeatAxe mode"));
        FQSI_TRY(fqsi_scan_size(reader, &header->order, "the order of the field"));
        FQSI_TRY(fqsi_scan_size(reader, &header->rows, "the number of rows"));
        FQSI_TRY(fqsi_scan_size(reader, &header->cols, "the number of columns"));
    }
    if (header->mode == 13)
        return FQSI_MALFORMED(reader, "MeatAxe mode 13 means different things to different programs, and is not read");
    if ((header->mode < 1 || header->mode > 6) && header->mode != FQSI_MODE_PERMUTATIONS)
        return FQSI_MALFORMED(reader, "expected a MeatAxe mode from 1 to 6, or 12, found %llu",
                              (unsigned long long)header->mode);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_textual_header(fqsi_reader *reader, fqsi_meataxe_header *header) {
    static const char *const kinds[] = {"matrix", "permutation", "integer-matrix", "integer matrix"};
    static const char *const keys[] = {"field", "rows", "cols", "degree", "field", "nor", "noc", "deg"};
    const bool wrapped = fqsi_accept_text(reader, "meataxefileinfo");
    for (const char *c = ":=\""; wrapped && *c; c++)
        FQSI_TRY(fqsi_expect(reader, *c, ":= and a quoted header"));
    const size_t kind = fqsi_accept_any(reader, kinds, 4);
    if (kind == 4)
        return fqsi_expected(reader,
                             "a MeatAxe header: \"matrix\", \"integer-matrix\", \"permutation\" or four numbers");
    uint64_t values[4] = {0, 0, 0, 0};
    for (unsigned missing = kind == 0 ? 0x7 : kind == 1 ? 0x8 : 0x6; missing;) {
        const size_t key = fqsi_accept_any(reader, keys, 8);
        if (key == 8 || !((missing >> key % 4) & 1))
            return fqsi_expected(reader, kind == 0   ? "each of field=, rows= and cols= once"
                                         : kind == 1 ? "degree="
                                                     : "rows= and cols=");
        FQSI_TRY(fqsi_expect(reader, '=', "="));
        // Not fqsi_scan_size, to which the header's closing quote would be a stray one.
        fqsi_number n = {0, false, false};
        fqsi_skip_blanks(reader);
        FQSI_TRY(fqsi_scan_decimal(reader, &n, "a number"));
        values[key % 4] = fqsi_is_below(&n, UINT64_MAX) ? n.magnitude : UINT64_MAX;
        missing &= ~(1U << key % 4);
    }
    for (const char *c = "\";"; wrapped && *c; c++)
        FQSI_TRY(fqsi_expect(reader, *c, "\"; after the header"));
    const fqsi_meataxe_header matrix = {(uint64_t)(values[0] <= 9 ? FQSI_MODE_FREE_DIGITS : FQSI_MODE_NUMBERS),
                                        values[0], values[1], values[2]};
    const fqsi_meataxe_header permutation = {FQSI_MODE_PERMUTATIONS, 1, values[3], 1};
    *header = kind == 1 ? permutation : matrix;
    header->mode = kind >= 2 ? (uint64_t)FQSI_MODE_FIELDLESS : header->mode;
    return FQS_OK;
}

// Reads `count` digits below the order, across white space.
FQSI_CHECKED fqs_status fqsi_scan_packed_digits(fqsi_reader *reader, uint8_t *digits, size_t count) {
    fqsi_source *const source = &reader->source;
    const unsigned order = reader->ring->algebra.order;
    for (size_t j = 0; j < count;) {
        const int c = fqsi_skip_space(reader, '#');
        if (!fqsi_is_digit(c))
            return fqsi_expected(reader, "a digit");
        if ((uint64_t)(c - '0') >= order)
            return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected a digit below %u, found %c", order, c);
        digits[j++] = (uint8_t)(c - '0');
        fqsi_skip(reader);
        // Then the rest of the line, eight at a time while all eight are good.
        size_t next = source->next;
        for (const size_t end = source->end; j + 8 <= count && next + 8 <= end; j += 8, next += 8) {
            const uint64_t eight = fqsi_eight_characters(source->buffer + next), in_order = fqsi_little_endian(eight);
            if (fqsi_bytes_from(eight, order))
                break;
            memcpy(digits + j, &in_order, 8);
        }
        for (; j < count && next < source->end && (uint64_t)(source->buffer[next] ^ '0') < order; j++, next++)
            digits[j] = source->buffer[next] ^ '0';
        source->next = next;
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_digit_rows(fqsi_reader *reader, bool row_ends_line) {
    uint8_t digits[4096];
    if (reader->ring->algebra.order > 10)
        return FQSI_MALFORMED(reader, "expected a field of at most 9 elements in mode 1, which has one digit an entry");
    for (size_t i = 0; i < reader->rows && reader->cols > 0; i++) {
        for (size_t col = 0; col < reader->cols; col += sizeof digits) {
            fqs_mat run;
            FQSI_TRY(fqsi_reserve_run(&run, reader, i, col, sizeof digits));
            fqsi_promise(&reader->source, fqsi_entries_left(reader, i, col));
            FQSI_TRY(fqsi_scan_packed_digits(reader, digits, run.cols));
            FQSI_TRY(fqs_mat_from_u8(&run, digits, 0));
        }
        if (row_ends_line && fqsi_is_digit(fqsi_peek(reader)))
            return FQSI_MALFORMED(reader, "expected %zu digits in row %zu, found more", reader->cols, i + 1);
        if (row_ends_line)
            fqsi_skip_to_break(reader);
    }
    return FQS_OK;
}

// Columns of width 3 let numbers touch. In a run of digits, every number but the first has three.
static inline fqs_status fqsi_read_touching_run(fqsi_reader *reader, fqs_mat *run, const void *how) {
    fqsi_source *const source = &reader->source;
    uint32_t elements[FQSI_RUN] = {0};
    (void)how;
    for (size_t j = 0, left = 0; j < run->cols;) {
        for (fqsi_skip_space(reader, '#'); left < 8000 && fqsi_is_digit(fqsi_peek_at(source, left));)
            left++;
        if (left == 0 || left == 8000)
            return fqsi_expected(reader, "an entry");
        for (size_t length = (left - 1) % 3 + 1; left > 0 && j < run->cols; left -= length, length = 3, j++) {
            fqsi_number n = {0, false, false};
            if (length > 1 && left > length && source->buffer[source->next] == '0')
                return fqsi_expected(reader, "entries in columns of width 3");
            for (size_t i = 0; i < length; i++)
                n.magnitude = 10 * n.magnitude + (source->buffer[source->next++] ^ '0');
            FQSI_TRY(fqsi_to_element_number(reader, &elements[j], &n));
        }
    }
    fqsi_set_run(run, elements);
    return FQS_OK;
}

static inline fqs_status fqsi_read_meataxe_run(fqsi_reader *reader, fqs_mat *run, const void *how) {
    const bool integers = *(const bool *)how;
    uint32_t elements[FQSI_RUN] = {0};
    for (size_t j = 0; j < run->cols; j++) {
        fqsi_number n;
        fqsi_skip_space(reader, '#');
        FQSI_TRY(fqsi_scan_number(reader, &n, "an entry"));
        fqsi_note_if_large(reader, &n);
        if (integers)
            elements[j] = fqsi_residue(&n, reader->ring->algebra.radix);
        else
            FQSI_TRY(fqsi_to_element_number(reader, &elements[j], &n));
        j += fqsi_scan_plain_run(reader, elements + j + 1, run->cols - j - 1, ' ', integers);
    }
    fqsi_set_run(run, elements);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_one_per_row(fqsi_reader *reader) {
    for (size_t i = 0, col = 0; i < reader->rows; i++) {
        fqsi_skip_space(reader, '#');
        FQSI_TRY(fqsi_scan_index(reader, &col, reader->cols, "a column"));
        FQSI_TRY(fqsi_store_entry(reader, i, col, 1, false));
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_meataxe_body(fqsi_reader *reader, const fqsi_meataxe_header *header) {
    if (header->mode == FQSI_MODE_PERMUTATIONS)
        return fqsi_read_permutations(reader, header->rows, header->cols);
    FQSI_TRY(header->mode == FQSI_MODE_FIELDLESS ? fqsi_need_ring(reader, "an integer matrix")
                                                 : fqsi_use_ring(reader, header->order, true, 0));
    FQSI_TRY(fqsi_use_shape(reader, header->rows, header->cols, header->mode != FQSI_MODE_ONE_PER_ROW));
    if (header->mode == FQSI_MODE_ONE_PER_ROW)
        return fqsi_read_one_per_row(reader);
    if (header->mode <= FQSI_MODE_DIGITS)
        return fqsi_read_digit_rows(reader, header->mode == FQSI_MODE_DIGITS);
    const bool integers = header->mode == FQSI_MODE_INTEGERS || header->mode == FQSI_MODE_FIELDLESS;
    const bool touching = header->mode == FQSI_MODE_COLUMNS && header->order > 100 && header->order <= 1000;
    return fqsi_read_by_rows(reader, 2, touching ? fqsi_read_touching_run : fqsi_read_meataxe_run, &integers);
}

FQSI_CHECKED fqs_status fqsi_read_meataxe_text(fqsi_reader *reader) {
    fqsi_meataxe_header header = {0, 0, 0, 0};
    const bool numeric = fqsi_peek_fixed_header(&reader->source, &header) || !fqsi_is_letter(fqsi_skip_blanks(reader));
    FQSI_TRY(numeric ? fqsi_scan_numeric_header(reader, &header) : fqsi_scan_textual_header(reader, &header));
    if (!fqsi_ends_line(fqsi_skip_blanks(reader)) && fqsi_peek(reader) != '#')
        return fqsi_expected(reader, "the end of the header's line");
    FQSI_TRY(fqsi_read_meataxe_body(reader, &header));
    return fqsi_expect_line_end(reader, '#');
}

FQSI_CHECKED fqs_status fqsi_write_meataxe_text(fqsi_writer *writer, bool numeric) {
    const fqs_mat *const m = writer->m;
    const uint32_t order = m->ring->algebra.order;
    if (!fqsi_is_standard_field(m->ring))
        return FQS_ERR_FORMAT;
    if (numeric) {
        // In columns of width 6, but never touching: Meataxe64 and AtlasRep split the line at white space.
        fqsi_put_number(writer, "", order <= 9 ? FQSI_MODE_DIGITS : FQSI_MODE_NUMBERS, 2);
        fqsi_put_number(writer, " ", order, 5);
        fqsi_put_number(writer, " ", m->rows, 5);
        fqsi_put_number(writer, " ", m->cols, 5);
    } else {
        fqsi_put_number(writer, "matrix field=", order, 0);
        fqsi_put_number(writer, " rows=", m->rows, 0);
        fqsi_put_number(writer, " cols=", m->cols, 0);
    }
    fqsi_put_byte(writer, '\n');
    const bool packed = order <= (numeric ? 9U : 8U); // the C MeatAxe wants separators from GF(9) on
    fqsi_put_rows(writer, packed ? "" : " ", packed ? 80 : order <= 100 ? 25 : 13, false);
    return FQS_OK;
}

#endif
