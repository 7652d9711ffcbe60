// The entries of GAP's literals, which may name the field one by one: Z(9)^2, 0*Z(3), ZmodnZObj(1, 8).
//
// The field is known only at the end, so entries are listed as codes first. A code below FQSI_GAP_POWER is an integer
// modulo the working modulus. The others hold the degree of a subfield and an exponent of its generator.
#ifndef FQSI_IO_FORMATS_GAP_H
#define FQSI_IO_FORMATS_GAP_H

#include "../text/entries.h"
#include "../text/ring_names.h"
#include "../writer.h"

enum { FQSI_GAP_POWER = 1 << 28, FQSI_GAP_DEGREE_SHIFT = 16 };

typedef struct fqsi_codes {
    unsigned prime, degree; // of the least field with every Z(q) so far; 0 before the first
    size_t integer_line;    // the first with a nonzero integer
    size_t vast_line;       // the first with an integer that FQSI_COMMON_MODULUS does not keep
    bool scaled;            // by a trailing * Z(q)
    uint32_t factor;
} fqsi_codes;

// Z(q) or Z(q)^e, after the Z.
FQSI_CHECKED fqs_status fqsi_scan_gap_power(fqsi_reader *reader, fqsi_codes *codes, uint32_t *code) {
    fqsi_field field;
    fqsi_number exponent = {1, false, false};
    reader->source.allowance -= FQSI_ENTRY_COST;
    FQSI_TRY(fqsi_scan_field_order(reader, &field));
    fqsi_skip_space(reader, '#');
    if (fqsi_accept(reader, '^')) {
        fqsi_skip_space(reader, '#');
        FQSI_TRY(fqsi_scan_number(reader, &exponent, "an exponent"));
    }
    if (exponent.huge)
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "the exponent is far too large");
    if (codes->prime && codes->prime != field.prime)
        return FQSI_MALFORMED(reader, "expected characteristic %u, as before, found %d", codes->prime, field.prime);
    const unsigned before = codes->prime ? codes->degree : 1;
    for (codes->degree = before; codes->degree % field.degree != 0;)
        codes->degree += before;
    codes->prime = field.prime;
    if (fqsi_order_of(codes->prime, codes->degree) > 65536)
        return FQSI_FAIL(reader, FQS_ERR_UNSUPPORTED_RING, "the entries lie in no field of at most 65536 elements");
    FQSI_TRY(fqsi_check_subfield(reader, &field));
    *code = (uint32_t)FQSI_GAP_POWER | (uint32_t)field.degree << FQSI_GAP_DEGREE_SHIFT |
            fqsi_residue(&exponent, field.order - 1);
    return FQS_OK;
}

// A residue and its modulus in brackets, after ZmodnZObj or PARI's Mod.
FQSI_CHECKED fqs_status fqsi_scan_residue_class(fqsi_reader *reader, fqsi_number *n) {
    uint64_t modulus = 0;
    FQSI_TRY(fqsi_expect(reader, '(', "("));
    fqsi_skip_space(reader, '#');
    FQSI_TRY(fqsi_scan_number(reader, n, "a residue"));
    FQSI_TRY(fqsi_expect(reader, ',', "a comma and the modulus"));
    fqsi_skip_space(reader, '#');
    FQSI_TRY(fqsi_scan_size(reader, &modulus, "the modulus"));
    fqsi_skip_space(reader, '#');
    FQSI_TRY(fqsi_expect(reader, ')', ")"));
    if (n->huge)
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "the residue is far too large");
    return fqsi_use_ring(reader, modulus, fqsi_field_of(modulus).degree == 1, 0);
}

static inline bool fqsi_accept_residue_word(fqsi_reader *reader) {
    static const char *const words[] = {"zmodnzobj", "zmodpzobj", "mod"};
    return fqsi_accept_any(reader, words, 3) < 3;
}

// Whether Z( comes next. If so, it passes the Z.
static inline bool fqsi_accept_gap_root(fqsi_reader *reader) {
    if (fqsi_lower(fqsi_peek(reader)) != 'z' || !fqsi_is_one_of(fqsi_peek_at(&reader->source, 1), "(\\"))
        return false;
    fqsi_skip(reader);
    return true;
}

// Any entry of a literal.
FQSI_CHECKED fqs_status fqsi_scan_code(fqsi_reader *reader, fqsi_codes *codes, uint32_t *code) {
    const bool power = fqsi_accept_gap_root(reader);
    fqsi_number n = {0, false, false};
    if (power)
        FQSI_TRY(fqsi_scan_gap_power(reader, codes, code));
    else
        FQSI_TRY(fqsi_is_letter(fqsi_peek(reader)) && fqsi_accept_residue_word(reader)
                     ? fqsi_scan_residue_class(reader, &n)
                     : fqsi_scan_entry(reader, &n));
    if (fqsi_skip_blanks(reader) == '*') {
        fqsi_skip(reader);
        fqsi_skip_space(reader, '#');
        if (!power && !fqsi_accept_gap_root(reader))
            return fqsi_expected(reader, "Z(q)");
        FQSI_TRY(power ? fqsi_scan_number(reader, &n, "0") : fqsi_scan_gap_power(reader, codes, code));
        *code = 0;
        return fqsi_is_below(&n, 1) ? FQS_OK : FQSI_MALFORMED(reader, "expected 0 as the factor of Z(q) in an entry");
    }
    if (power)
        return FQS_OK;
    // Small integers stay whole, and a large one keeps its residue.
    const bool vast = n.huge || n.magnitude >= FQSI_COMMON_MODULUS / 2;
    *code =
        vast && reader->ring ? fqsi_residue(&n, reader->ring->algebra.radix) : fqsi_residue(&n, FQSI_COMMON_MODULUS);
    if (!codes->integer_line && (*code || vast))
        codes->integer_line = reader->line;
    if (!codes->vast_line && vast && (!reader->ring || fqsi_over_extension(reader)))
        codes->vast_line = reader->line;
    return FQS_OK;
}

// The integer that a code below FQSI_GAP_POWER stands for.
static inline fqsi_number fqsi_integer_of(uint32_t code) {
    const bool negative = code > FQSI_COMMON_MODULUS / 2;
    return FQSI_MAKE(fqsi_number, negative ? (uint32_t)FQSI_COMMON_MODULUS - code : code, negative, false);
}

static inline uint32_t fqsi_gap_element(const fqsi_reader *reader, uint32_t code) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    const uint32_t subfield = (uint32_t)fqsi_order_of(k->radix, (code - FQSI_GAP_POWER) >> FQSI_GAP_DEGREE_SHIFT);
    return reader->of_z.powers[(size_t)(code & 0xffff) * ((k->order - 1) / (subfield - 1))];
}

// Turns the listed codes into elements. Over an extension field, `numbers` says that integers are element numbers.
FQSI_CHECKED fqs_status fqsi_resolve_codes(fqsi_reader *reader, const fqsi_codes *codes, bool numbers) {
    if (codes->prime && !reader->ring)
        FQSI_TRY(fqsi_infer_field(reader, fqsi_order_of(codes->prime, codes->degree)));
    FQSI_TRY(fqsi_need_ring(reader, "a list of integers"));
    const fqsi_algebra *const k = &reader->ring->algebra;
    const bool reduce = codes->scaled || k->degree == 1;
    const fqsi_field named = fqsi_field_of(fqsi_order_of(codes->prime, codes->degree));
    if (codes->prime)
        FQSI_TRY(fqsi_check_subfield(reader, &named));
    if (codes->prime && !codes->scaled && codes->integer_line)
        return FQSI_FAIL_AT(reader, codes->integer_line, FQS_ERR_SYNTAX,
                            "expected field elements throughout, found an integer among them");
    if (codes->vast_line && (!reduce || FQSI_COMMON_MODULUS % k->radix != 0))
        return FQSI_FAIL_AT(reader, codes->vast_line, FQS_ERR_RANGE,
                            "this integer is out of range, or too large to keep until the ring is given");
    if (codes->prime)
        FQSI_TRY(fqsi_tabulate_powers(reader));
    const uint32_t factor = codes->scaled ? fqsi_gap_element(reader, codes->factor) : 1;
    for (size_t i = 0; i < reader->listed; i++) {
        const fqsi_number n = fqsi_integer_of(reader->list[i]);
        uint32_t element = 0;
        if (reader->list[i] >= FQSI_GAP_POWER)
            element = fqsi_gap_element(reader, reader->list[i]);
        else if (reduce)
            element = fqsi_residue(&n, k->radix);
        else
            FQSI_TRY(fqsi_to_element_number(reader, &element, &n));
        reader->list[i] = factor == 1 ? element : fqsi_times(k, element, factor);
    }
    if (reduce || numbers || !fqsi_is_seen(&reader->large))
        return FQS_OK;
    return FQSI_AMBIGUOUS(reader, reader->large.line,
                          "the program that wrote this would reduce %s, and we would take it for an element number: "
                          "write it in the generator, or leave the ring's name out",
                          reader->large.entry.text);
}

// Every entry is written over the whole field, so that the file names it.
FQSI_CHECKED fqs_status fqsi_write_gap(fqsi_writer *writer) {
    const uint32_t order = writer->m->ring->algebra.order;
    if (!fqsi_is_standard_field(writer->m->ring) || (writer->m->rows == 0 && writer->m->cols > 0))
        return FQS_ERR_FORMAT;
    FQSI_TRY(fqsi_new_log_tables(&writer->field, writer->m->ring));
    fqsi_put_text(writer, "return [");
    for (size_t i = 0; i < writer->m->rows && writer->m->cols == 0 && !writer->failed; i++)
        fqsi_put_text(writer, i > 0 ? ",\n[]" : "\n[]");
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);) {
        fqsi_put_text(writer, walk.col > 0 ? (walk.col % 8 ? "," : ",\n ") : walk.row > 0 ? ",\n[" : "\n[");
        fqsi_put_number(writer, walk.value ? "Z(" : "0*Z(", order, 0);
        if (walk.value)
            fqsi_put_number(writer, ")^", writer->field.logs[walk.value], 0);
        fqsi_put_text(writer, walk.value ? "" : ")");
        fqsi_put_text(writer, walk.ends_row ? "]" : "");
    }
    fqsi_put_text(writer, "\n];\n");
    return FQS_OK;
}

#endif
