// Rings as other programs name them: GF(8), GF(2^3), GF(2, 3), Zmod(8), Integers mod 8.
#ifndef FQSI_IO_TEXT_RING_NAMES_H
#define FQSI_IO_TEXT_RING_NAMES_H

#include "numbers.h"

#define FQSI_FIELD_WORDS " gf galois.gf finitefield galoisfield "
#define FQSI_ZMOD_WORDS " zmod zmodnz integers integerring integermodring residueclassring "

// 8, 2^3 or 2**3.
static inline uint64_t fqsi_scan_order(fqsi_reader *reader) {
    const uint64_t base = fqsi_scan_bare_digits(reader, 0);
    fqsi_skip_blanks(reader);
    const bool raised = fqsi_accept(reader, '^') || (fqsi_peek(reader) == '*' && fqsi_accept_text(reader, "**"));
    return raised ? fqsi_order_of(base, fqsi_scan_bare_digits(reader, 0)) : base;
}

// A field's order in brackets.
FQSI_CHECKED fqs_status fqsi_scan_field_order(fqsi_reader *reader, fqsi_field *field) {
    FQSI_TRY(fqsi_expect(reader, '(', "( and the order of a field"));
    const uint64_t order = fqsi_scan_order(reader);
    FQSI_TRY(fqsi_expect(reader, ')', "the order of a field, and )"));
    if (order != reader->field.order)
        reader->field = fqsi_field_of(order);
    *field = reader->field;
    return field->order ? FQS_OK
                        : FQSI_FAIL(reader, FQS_ERR_UNSUPPORTED_RING, "there is no supported field of order %llu",
                                    (unsigned long long)order);
}

// GAP names the least field of an element, which need only lie in the caller's.
FQSI_CHECKED fqs_status fqsi_check_subfield(fqsi_reader *reader, const fqsi_field *field) {
    reader->names_ring = true;
    if (!reader->ring ||
        (fqs_ring_is_field(reader->ring) && reader->ring->conway && reader->ring->algebra.radix == field->prime &&
         reader->ring->algebra.degree % field->degree == 0))
        return FQS_OK;
    return fqsi_wrong_ring(reader, fqsi_name_ring(field->order, true, 0).text);
}

// Whether the word that has just been passed starts the name of a ring.
static inline bool fqsi_names_ring(fqsi_reader *reader, const fqsi_word *word) {
    if (!fqsi_is_listed(word->text, FQSI_FIELD_WORDS FQSI_ZMOD_WORDS))
        return false;
    if (fqsi_skip_blanks(reader) == '(')
        return fqsi_is_digit(fqsi_peek_at(&reader->source, 1 + (fqsi_peek_at(&reader->source, 1) == ' ')));
    return strcmp(word->text, "integers") == 0 && fqsi_accept_text(reader, "mod ");
}

// The rest of that name.
FQSI_CHECKED fqs_status fqsi_scan_ring_name(fqsi_reader *reader, const fqsi_word *word, uint64_t *order, bool *field) {
    const bool bracketed = fqsi_accept(reader, '(');
    *order = fqsi_scan_order(reader);
    *field = fqsi_is_listed(word->text, FQSI_FIELD_WORDS);
    while (*field && fqsi_skip_blanks(reader) == ',') {
        fqsi_skip(reader);
        *order = fqsi_order_of(*order, fqsi_scan_bare_digits(reader, 1));
        (void)(fqsi_accept_text(reader, "name=") || fqsi_accept_text(reader, "names="));
        const int quote = fqsi_peek(reader);
        if (fqsi_accept(reader, '"') || fqsi_accept(reader, '\'')) {
            fqsi_scan_word(reader);
            FQSI_TRY(fqsi_expect(reader, quote, "the name of the field's generator"));
        }
    }
    *field |= fqsi_field_of(*order).degree == 1; // Z/p is a field
    return bracketed ? fqsi_expect(reader, ')', "the end of the ring's name, since only its order is understood")
                     : FQS_OK;
}

#endif
