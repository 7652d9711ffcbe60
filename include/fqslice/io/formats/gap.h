// GAP literals, and the bracketed rows of Python, NumPy and Sage, which are the same without the field.
//
// The field is known only at the end, so entries are listed as codes first. A code below FQSI_GAP_POWER is an integer
// modulo FQSI_COMMON_MODULUS. The others hold the degree of a subfield and an exponent of its generator.
#ifndef FQSI_IO_FORMATS_GAP_H
#define FQSI_IO_FORMATS_GAP_H

#include "../text/numbers.h"
#include "../writer.h"

enum { FQSI_GAP_POWER = 1 << 28, FQSI_GAP_DEGREE_SHIFT = 16 };

typedef struct fqsi_literal {
    unsigned prime, degree; // of the least field with every Z(q) so far; 0 before the first
    size_t unreduced_line;  // the first with an integer that is no element number in any field
    size_t integer_line;    // the first with any integer
    bool scaled;            // by a trailing * Z(q)
    uint32_t factor;
} fqsi_literal;

static inline uint32_t fqsi_subfield_order(unsigned prime, unsigned degree) {
    uint32_t order = 1;
    for (unsigned i = 0; i < degree && order <= 65536; i++)
        order *= prime;
    return order;
}

// Z(q) or Z(q)^e, after the Z.
FQSI_CHECKED fqs_status fqsi_scan_gap_power(fqsi_reader *r, fqsi_literal *literal, uint32_t *code) {
    const fqsi_field_row *field = NULL;
    fqsi_number exponent = {1, false, false};
    FQSI_TRY(fqsi_scan_field_order(r, &field));
    if (fqsi_skip_space(r, '#') == '^') {
        fqsi_skip(r), fqsi_skip_space(r, '#');
        FQSI_TRY(fqsi_scan_number(r, &exponent, "an exponent"));
    }
    if (exponent.huge)
        return FQSI_FAIL(r, FQS_ERR_RANGE, "the exponent is far too large");
    if (literal->prime && literal->prime != field->prime)
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected characteristic %u, as before, found %u", literal->prime,
                         (unsigned)field->prime);
    const unsigned before = literal->prime ? literal->degree : 1;
    for (literal->degree = before; literal->degree % field->degree != 0;)
        literal->degree += before;
    literal->prime = field->prime;
    if (fqsi_subfield_order(literal->prime, literal->degree) > 65536)
        return FQSI_FAIL(r, FQS_ERR_UNSUPPORTED_RING, "the entries lie in no field of at most 65536 elements");
    if (r->ring && (!fqsi_is_standard_field(r->ring) || r->ring->algebra.radix != field->prime ||
                    r->ring->algebra.degree % field->degree != 0))
        return fqsi_wrong_ring(r, fqsi_name_ring(field->order, true, 0).text);
    *code =
        FQSI_GAP_POWER | (uint32_t)field->degree << FQSI_GAP_DEGREE_SHIFT | fqsi_residue(&exponent, field->order - 1);
    return FQS_OK;
}

// An integer, a power, 0*Z(q) or Z(q)*0.
FQSI_CHECKED fqs_status fqsi_scan_gap_entry(fqsi_reader *r, fqsi_literal *literal, uint32_t *code) {
    const bool power = fqsi_accept(r, 'Z') || fqsi_accept(r, 'z');
    fqsi_number n = {0, false, false};
    FQSI_TRY(power ? fqsi_scan_gap_power(r, literal, code) : fqsi_scan_number(r, &n, "an entry"));
    if (fqsi_skip_blanks(r) == '*') {
        fqsi_skip(r), fqsi_skip_space(r, '#');
        if (!power && !fqsi_accept(r, 'Z') && !fqsi_accept(r, 'z'))
            return fqsi_expected(r, "Z(q)");
        FQSI_TRY(power ? fqsi_scan_number(r, &n, "0") : fqsi_scan_gap_power(r, literal, code));
        *code = 0;
        return fqsi_is_below(&n, 1) ? FQS_OK
                                    : FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected 0 as the factor of Z(q) in an entry");
    }
    if (power)
        return FQS_OK;
    *code = fqsi_residue(&n, FQSI_COMMON_MODULUS);
    if (!literal->integer_line && *code)
        literal->integer_line = r->line;
    if (!literal->unreduced_line && !fqsi_is_below(&n, r->ring ? r->ring->algebra.order : 65536))
        literal->unreduced_line = r->line;
    return FQS_OK;
}

// One row, after its opening bracket.
FQSI_CHECKED fqs_status fqsi_scan_gap_row(fqsi_reader *r, fqsi_literal *literal) {
    const size_t before = r->listed;
    int separator = 0;
    while (fqsi_skip_space(r, '#') != ']') {
        uint32_t code = 0;
        FQSI_TRY(fqsi_scan_gap_entry(r, literal, &code));
        FQSI_TRY(fqsi_append(r, code));
        const int c = fqsi_skip_space(r, '#'), seen = fqsi_accept(r, ',') ? c : ' ';
        if (c != ']' && separator && seen != separator)
            return fqsi_expected(r, "] or the separator that this row began with");
        separator = seen;
    }
    if (r->rows > 0 && r->listed - before != r->cols)
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected %zu entries, as in the first row, found %zu", r->cols,
                         r->listed - before);
    fqsi_skip(r);
    r->cols = r->listed - before;
    return fqsi_check_limit(r, ++r->rows, r->cols);
}

// A list of rows, or rows that simply follow each other, as Sage prints them.
FQSI_CHECKED fqs_status fqsi_scan_gap_rows(fqsi_reader *r, fqsi_literal *literal) {
    FQSI_TRY(fqsi_expect(r, '[', "["));
    if (fqsi_skip_space(r, '#') != '[' && fqsi_peek(r) != ']') {
        do
            FQSI_TRY(fqsi_scan_gap_row(r, literal));
        while (fqsi_skip_space(r, '#') == '[' && fqsi_accept(r, '['));
        return fqsi_is_one_of(fqsi_peek(r), "*;)") || fqsi_peek(r) == FQSI_END
                   ? FQS_OK
                   : fqsi_expected(r, "[ or the end of the file");
    }
    while (fqsi_skip_space(r, '#') != ']') {
        FQSI_TRY(fqsi_expect(r, '[', "[ or ]"));
        FQSI_TRY(fqsi_scan_gap_row(r, literal));
        fqsi_skip_space(r, '#');
        (void)fqsi_accept(r, ',');
    }
    fqsi_skip(r);
    return FQS_OK;
}

// What may follow the rows: a factor, the end of a call such as array(...), and semicolons.
FQSI_CHECKED fqs_status fqsi_scan_gap_ending(fqsi_reader *r, fqsi_literal *literal, bool in_call) {
    const size_t line = r->line;
    if (fqsi_skip_space(r, '#') == '*') {
        fqsi_skip(r), fqsi_skip_space(r, '#');
        if (!fqsi_accept_text(r, "z"))
            return fqsi_expected(r, "Z(q)");
        FQSI_TRY(fqsi_scan_gap_power(r, literal, &literal->factor));
        literal->scaled = true;
        fqsi_skip_space(r, '#');
    }
    while (in_call && fqsi_peek(r) != FQSI_END && !fqsi_accept(r, ')'))
        fqsi_skip(r), fqsi_skip_space(r, '#');
    if (r->line != line && !in_call && fqsi_peek(r) != ';')
        return FQS_OK; // the next object starts here
    while (fqsi_skip_blanks(r) == ';')
        fqsi_skip(r);
    return fqsi_expect_line_end(r, '#');
}

static inline uint32_t fqsi_gap_element(const fqsi_reader *r, const fqsi_literal *literal, uint32_t code) {
    const fqsi_algebra *const k = &r->ring->algebra;
    if (code < FQSI_GAP_POWER)
        return code % (literal->scaled ? k->radix : k->order);
    const uint32_t subfield = fqsi_subfield_order(k->radix, (code - FQSI_GAP_POWER) >> FQSI_GAP_DEGREE_SHIFT);
    return r->powers[(size_t)(code & 0xffff) * ((k->order - 1) / (subfield - 1))];
}

FQSI_CHECKED fqs_status fqsi_resolve_literal(fqsi_reader *r, const fqsi_literal *literal) {
    if (literal->prime && !r->ring)
        FQSI_TRY(fqsi_use_ring(r, fqsi_subfield_order(literal->prime, literal->degree), true, 0));
    FQSI_TRY(fqsi_need_ring(r, "a list of integers"));
    if (literal->prime && !literal->scaled && literal->integer_line) {
        fqsi_explain(r, literal->integer_line, "expected field elements throughout, found an integer among them");
        return FQS_ERR_SYNTAX;
    }
    if (!literal->scaled && r->ring->algebra.degree > 1 && literal->unreduced_line) {
        const fqsi_number too_large = {0, false, true};
        uint32_t unused = 0;
        r->line = literal->unreduced_line;
        return fqsi_to_element_number(r, &unused, &too_large);
    }
    if (literal->prime)
        FQSI_TRY(fqsi_tabulate_powers(r));
    const uint32_t factor = literal->scaled ? fqsi_gap_element(r, literal, literal->factor) : 1;
    for (size_t i = 0; i < r->listed; i++) {
        const uint32_t element = fqsi_gap_element(r, literal, r->list[i]);
        r->list[i] = factor == 1 ? element : fqsi_times(&r->ring->algebra, element, factor);
    }
    FQSI_TRY(fqsi_use_shape(r, r->rows, r->cols, 0));
    return fqs_mat_from_u32(&r->matrix, r->list, r->cols);
}

FQSI_CHECKED fqs_status fqsi_read_gap(fqsi_reader *r) {
    fqsi_literal literal = {0, 0, 0, 0, false, 0};
    bool in_call = false;
    r->splicing = true;
    // A name that is assigned to, `return`, or the start of a call.
    for (int c; fqsi_is_letter(c = fqsi_skip_space(r, '#')) || fqsi_is_digit(c) || fqsi_is_one_of(c, ".:=(");
         fqsi_skip(r))
        in_call = in_call || c == '(';
    FQSI_TRY(fqsi_scan_gap_rows(r, &literal));
    const size_t last_line = r->line;
    FQSI_TRY(fqsi_scan_gap_ending(r, &literal, in_call));
    r->line = last_line;
    return fqsi_resolve_literal(r, &literal);
}

// Every entry is written over the whole field, so that the file names it.
FQSI_CHECKED fqs_status fqsi_write_gap(fqsi_writer *w) {
    const uint32_t order = w->m->ring->algebra.order;
    if (!fqsi_is_standard_field(w->m->ring) || (w->m->rows == 0 && w->m->cols > 0))
        return FQS_ERR_FORMAT;
    FQSI_TRY(fqsi_tabulate_logs(w));
    fqsi_put_text(w, "return [");
    for (size_t i = 0; i < w->m->rows && w->m->cols == 0 && !w->failed; i++)
        fqsi_put_text(w, i > 0 ? ",\n[]" : "\n[]");
    fqsi_walk walk;
    for (fqsi_walk_start(&walk); fqsi_walk_next(&walk, w);) {
        fqsi_put_text(w, walk.col > 0 ? (walk.col % 8 ? "," : ",\n ") : walk.row > 0 ? ",\n[" : "\n[");
        fqsi_put_number(w, walk.value ? "Z(" : "0*Z(", order, 0);
        if (walk.value)
            fqsi_put_number(w, ")^", w->logs[walk.value], 0);
        fqsi_put_text(w, walk.value ? "" : ")");
        fqsi_put_text(w, walk.ends_row ? "]" : "");
    }
    fqsi_put_text(w, "\n];\n");
    return FQS_OK;
}

#endif
