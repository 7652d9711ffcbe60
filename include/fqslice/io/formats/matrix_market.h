// Matrix Market, with QDistRnd's field line and its complex entries.
//
// Over an extension field, values are exponents under QDistRnd's line "% Field:", and element numbers under our own
// line "% Ring:". Without either they are element numbers, unless the caller names the other convention.
#ifndef FQSI_IO_FORMATS_MATRIX_MARKET_H
#define FQSI_IO_FORMATS_MATRIX_MARKET_H

#include "../text/ring_names.h"
#include "../writer.h"

typedef enum { FQSI_GENERAL, FQSI_SYMMETRIC, FQSI_SKEW } fqsi_symmetry;

typedef struct fqsi_market {
    bool coordinate;
    unsigned values; // in an entry: 0 for a pattern, and 2, for neighbouring columns, if complex
    fqsi_symmetry symmetry;
    size_t cols;    // as the file counts them
    bool imaginary; // some second value is not zero
} fqsi_market;

FQSI_CHECKED fqs_status fqsi_scan_banner(fqsi_reader *reader, fqsi_market *market) {
    static const char *const layouts[] = {"array", "coordinate"};
    static const char *const types[] = {"pattern", "complex", "integer", "unsigned-integer", "real", "double"};
    static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric"};
    for (fqsi_skip_blanks(reader); fqsi_accept(reader, '%');)
        continue;
    if (!fqsi_accept_word(reader, "matrixmarket") || !fqsi_accept_word(reader, "matrix"))
        return fqsi_expected(reader, "the banner \"%%MatrixMarket matrix\"");
    const size_t layout = fqsi_accept_any(reader, layouts, 2);
    if (layout == 2)
        return fqsi_expected(reader, "coordinate or array");
    const size_t type = fqsi_accept_any(reader, types, 6);
    if (type == 6 || (type == 0 && layout == 0))
        return fqsi_expected(reader, "integer, real, complex or, in a coordinate file, pattern");
    const size_t symmetry = fqsi_accept_any(reader, symmetries, 3);
    if (symmetry == 3)
        return fqsi_expected(reader, "general, symmetric or skew-symmetric");
    market->coordinate = layout == 1;
    market->values = type == 0 ? 0 : type == 1 ? 2 : 1;
    market->symmetry = (fqsi_symmetry)symmetry;
    return fqsi_expect_line_end(reader, '%');
}

// A polynomial such as x^3+2*x-1, as a modulus for the field.
FQSI_CHECKED fqs_status fqsi_scan_modulus(fqsi_reader *reader, const fqsi_field *field, uint32_t *modulus) {
    const fqsi_algebra sums = {(uint32_t)field->order * field->prime, field->prime, field->degree + 1U, 0};
    *modulus = 0;
    do {
        fqsi_skip_blanks(reader);
        fqsi_number coefficient = {0, fqsi_scan_sign(reader), false};
        if (!fqsi_is_digit(fqsi_skip_blanks(reader)) && fqsi_lower(fqsi_peek(reader)) != 'x')
            return fqsi_expected(reader, "a term of a polynomial in x");
        coefficient.magnitude = fqsi_scan_bare_digits(reader, 1);
        (void)fqsi_accept(reader, '*');
        const uint64_t degree = !fqsi_accept_text(reader, "x") ? 0
                                : fqsi_accept(reader, '^')     ? fqsi_scan_bare_digits(reader, UINT32_MAX)
                                                               : 1;
        if (degree > field->degree)
            return FQSI_MALFORMED(reader, "expected a polynomial of degree %u", (unsigned)field->degree);
        const uint32_t monomial = (uint32_t)fqsi_order_of(field->prime, degree);
        *modulus = fqsi_add_multiple(&sums, *modulus, monomial, fqsi_residue(&coefficient, field->prime));
    } while (fqsi_is_one_of(fqsi_skip_blanks(reader), "+-"));
    if (*modulus / field->order != 1)
        return FQSI_MALFORMED(reader, "expected a monic polynomial of degree %u", (unsigned)field->degree);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_expect_exponents(fqsi_reader *reader) {
    if (!fqsi_over_extension(reader))
        return FQS_OK;
    if (reader->ring->generator != reader->ring->algebra.radix)
        return FQSI_MALFORMED(reader, "expected a primitive polynomial, since entries are powers of its root");
    return fqsi_tabulate_powers(reader);
}

// What follows "% Field: GF" or "% Ring: GF".
FQSI_CHECKED fqs_status fqsi_scan_field_line(fqsi_reader *reader, bool exponents) {
    fqsi_field field;
    uint32_t modulus = 0;
    FQSI_TRY(fqsi_scan_field_order(reader, &field));
    if (fqsi_accept_word(reader, exponents ? "primitivep(x):" : "modulus(x):"))
        FQSI_TRY(fqsi_scan_modulus(reader, &field, &modulus));
    if (fqsi_accept_word(reader, "format:") && !fqsi_accept_word(reader, field.degree > 1 ? "powerint" : "additiveint"))
        return fqsi_expected(reader, field.degree > 1 ? "PowerInt, for exponents" : "AdditiveInt, for integers");
    if (field.degree > 1 && reader->options.format == (exponents ? FQS_FORMAT_MTX_NUMBERS : FQS_FORMAT_MTX_EXPONENTS))
        return FQSI_MALFORMED(reader, "expected %s, found the line of the other convention",
                              fqs_format_name(reader->options.format));
    FQSI_TRY(fqsi_use_ring(reader, field.order, true, field.degree > 1 ? modulus : 0));
    return exponents ? fqsi_expect_exponents(reader) : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_market_comments(fqsi_reader *reader) {
    static const char *const keys[] = {"field:", "ring:"};
    while (fqsi_skip_space(reader, FQSI_END) == '%') {
        while (fqsi_accept(reader, '%'))
            continue;
        const size_t key = fqsi_accept_any(reader, keys, 2);
        reader->source.allowance -= FQSI_LINE_COST;
        if (key < 2 && fqsi_accept_word(reader, "gf"))
            FQSI_TRY(fqsi_scan_field_line(reader, key == 0));
        fqsi_skip_to_break(reader);
    }
    FQSI_TRY(fqsi_need_ring(reader, "this Matrix Market file"));
    return reader->options.format == FQS_FORMAT_MTX_EXPONENTS ? fqsi_expect_exponents(reader) : FQS_OK;
}

// Among exponents, -1 stands for zero.
FQSI_CHECKED fqs_status fqsi_scan_market_value(fqsi_reader *reader, uint32_t *element) {
    if (!reader->of_z.powers)
        return fqsi_scan_element(reader, element);
    fqsi_number n;
    fqsi_skip_blanks(reader);
    FQSI_TRY(fqsi_scan_number(reader, &n, "an exponent"));
    if (n.huge || (n.negative && n.magnitude > 1))
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected an exponent, or -1 for zero, found %s", fqsi_spell(n).text);
    *element = n.negative && n.magnitude ? 0 : reader->of_z.powers[n.magnitude % (reader->ring->algebra.order - 1)];
    return FQS_OK;
}

// The values of the file's entry (row, col).
FQSI_CHECKED fqs_status fqsi_scan_market_entry(fqsi_reader *reader, fqsi_market *market, size_t row, size_t col) {
    const size_t width = fqsi_max(market->values, 1);
    for (size_t part = 0; part < width; part++) {
        uint32_t value = 1;
        if (market->values > 0)
            FQSI_TRY(fqsi_scan_market_value(reader, &value));
        market->imaginary |= part > 0 && value;
        if (market->symmetry == FQSI_SKEW && row == col && value)
            return FQSI_MALFORMED(reader, "expected no entry on the diagonal of a skew-symmetric file");
        FQSI_TRY(fqsi_store_entry(reader, row, col * width + part, value, true));
        value = market->symmetry == FQSI_SKEW ? fqsi_negative(&reader->ring->algebra, value) : value;
        if (market->symmetry != FQSI_GENERAL && row != col)
            FQSI_TRY(fqsi_store_entry(reader, col, row * width + part, value, true));
    }
    return fqsi_expect_line_end(reader, '%');
}

FQSI_CHECKED fqs_status fqsi_read_market_coordinates(fqsi_reader *reader, fqsi_market *market, uint64_t count) {
    for (; count > 0; count--) {
        size_t row = 0, col = 0;
        fqsi_promise(&reader->source, 3 * (size_t)(count < 65536 ? count : 65536));
        fqsi_skip_space(reader, '%');
        FQSI_TRY(fqsi_scan_index(reader, &row, reader->rows, "a row"));
        FQSI_TRY(fqsi_scan_index(reader, &col, market->cols, "a column"));
        FQSI_TRY(fqsi_scan_market_entry(reader, market, row, col));
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_market_array(fqsi_reader *reader, fqsi_market *market) {
    const bool general = market->symmetry == FQSI_GENERAL;
    for (size_t col = 0; col < market->cols && reader->rows > 0; col++)
        for (size_t row = general ? 0 : col + (market->symmetry == FQSI_SKEW); row < reader->rows; row++) {
            fqsi_promise(&reader->source, 2 * (reader->rows - row) - 1);
            fqsi_skip_space(reader, '%');
            FQSI_TRY(fqsi_scan_market_entry(reader, market, row, col));
        }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_read_matrix_market(fqsi_reader *reader) {
    fqsi_market market = {false, 0, FQSI_GENERAL, 0, false};
    const size_t banner_line = reader->line;
    uint64_t rows = 0, cols = 0, count = 0;
    FQSI_TRY(fqsi_scan_banner(reader, &market));
    FQSI_TRY(fqsi_scan_market_comments(reader));
    FQSI_TRY(fqsi_scan_size(reader, &rows, "the number of rows"));
    FQSI_TRY(fqsi_scan_size(reader, &cols, "the number of columns"));
    if (market.coordinate)
        FQSI_TRY(fqsi_scan_size(reader, &count, "the number of entries"));
    if (market.symmetry != FQSI_GENERAL && rows != cols)
        return FQSI_MALFORMED(reader, "expected a square matrix, since the banner says it has a symmetry");
    FQSI_TRY(fqsi_check_limit(reader, rows, cols));
    FQSI_TRY(fqsi_use_shape(reader, rows, cols * fqsi_max(market.values, 1), !market.coordinate));
    FQSI_TRY(fqsi_expect_line_end(reader, '%'));
    market.cols = (size_t)cols;
    FQSI_TRY(market.coordinate ? fqsi_read_market_coordinates(reader, &market, count)
                               : fqsi_read_market_array(reader, &market));
    if (market.values == 2 && !market.imaginary && !reader->names_ring && fqsi_is_guessing(reader))
        return FQSI_AMBIGUOUS(reader, banner_line,
                              "no entry has an imaginary part, so each may be one column, or two as in QDistRnd: save "
                              "the matrix as real for one, or name the format mtx for two");
    if (fqsi_is_digit(fqsi_skip_space(reader, FQSI_END)) || fqsi_peek(reader) == '-')
        return FQSI_MALFORMED(reader, "expected the end of the matrix, found more entries than the header announces");
    return FQS_OK;
}

static inline void fqsi_put_modulus(fqsi_writer *writer, const fqsi_algebra *k) {
    uint8_t digits[FQSI_MAX_DEGREE];
    fqsi_digits(k, digits, k->modulus);
    fqsi_put_number(writer, "(x): x^", k->degree, 0);
    for (unsigned i = k->degree; i-- > 0;) {
        if (digits[i] > 1 || (digits[i] && i == 0))
            fqsi_put_number(writer, "+", digits[i], 0);
        if (digits[i] && i > 0)
            fqsi_put_text(writer, digits[i] > 1 ? "*x" : "+x");
        if (digits[i] && i > 1)
            fqsi_put_number(writer, "^", i, 0);
    }
}

// QDistRnd's field line needs a primitive modulus, and a comment after it, since its reader skips a line.
FQSI_CHECKED fqs_status fqsi_write_matrix_market(fqsi_writer *writer, fqs_format format) {
    const fqs_ring *const ring = writer->m->ring;
    const fqsi_algebra *const k = &ring->algebra;
    const bool exponents = k->degree > 1 && format == FQS_FORMAT_MTX_EXPONENTS;
    if (k->degree > 1 && (exponents ? ring->generator != k->radix : format != FQS_FORMAT_MTX_NUMBERS))
        return FQS_ERR_FORMAT;
    if (exponents)
        FQSI_TRY(fqsi_new_log_tables(&writer->field, writer->m->ring));
    fqsi_put_text(writer, "%%MatrixMarket matrix coordinate integer general\n");
    if (fqsi_is_field(k)) {
        fqsi_put_number(writer, exponents || k->degree == 1 ? "% Field: GF(" : "% Ring: GF(", k->radix, 0);
        if (k->degree > 1) {
            fqsi_put_number(writer, "^", k->degree, 0);
            fqsi_put_text(writer, exponents ? ") PrimitiveP" : ") Modulus");
            fqsi_put_modulus(writer, k);
        }
        fqsi_put_text(writer, k->degree == 1 ? ")\n% Values are integers\n"
                              : exponents    ? "\n% Values are exponents of x\n"
                                             : "\n% Values are numbers whose digits are coefficients\n");
    }
    uint64_t nonzero = 0;
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);)
        nonzero += walk.value != 0;
    fqsi_put_number(writer, "", writer->m->rows, 0);
    fqsi_put_number(writer, " ", writer->m->cols, 0);
    fqsi_put_number(writer, " ", nonzero, 0);
    fqsi_put_byte(writer, '\n');
    fqsi_put_triples(writer);
    return FQS_OK;
}

#endif
