// An entry of a row: an integer, GAP's point for zero, or a polynomial such as 2*z2^3 + 1, a or $.1^2.
#ifndef FQSI_IO_TEXT_ENTRIES_H
#define FQSI_IO_TEXT_ENTRIES_H

#include "numbers.h"

// The length of the name of a root at the start of a text, or 0. Names are short, so that no word passes for one.
static inline size_t fqsi_root_name_length(const char *text) {
    size_t length = 1;
    if (strncmp(text, "\xce\xb1", 2) == 0)
        length = 2;
    else if (strncmp(text, "alpha", 5) == 0 || strncmp(text, "ALPHA", 5) == 0)
        length = 5;
    else if ((text[0] == '$' || fqsi_is_letter(text[0])) && strncmp(text + 1, ".1", 2) == 0)
        length = 3;
    else if (fqsi_is_letter(text[0]) && !fqsi_is_one_of(text[0], "_TF")) // R's true and false
        length += fqsi_lower(text[0]) == 'z' ? fqsi_min(strspn(text + 1, "0123456789"), 2) : 0;
    else
        return 0;
    const char next = text[length];
    return fqsi_is_letter(next) || fqsi_is_digit(next) || fqsi_is_one_of(next, "(.") ? 0 : length;
}

// Whether the first or the second term of a sum names a root.
static inline bool fqsi_starts_polynomial(const char *text) {
    text += *text == '-';
    for (int term = 0; term < 2; term++) {
        const size_t digits = strspn(text, "0123456789");
        text += digits;
        const bool times = digits > 0 && *text == '*';
        // Without a star, 1e5 and 0x1 are numbers.
        if (fqsi_root_name_length(text + times) && (digits == 0 || times || !fqsi_is_one_of(text[1], "0123456789+-") ||
                                                    (text[1] == '+' && fqsi_lower(*text) != 'e')))
            return true;
        if (digits == 0 || (*text != '+' && strncmp(text, " + ", 3) != 0))
            return false;
        text += *text == '+' ? 1 : 3;
    }
    return false;
}

static inline bool fqsi_at_polynomial(fqsi_reader *reader) {
    if (reader->ring && !fqsi_over_extension(reader))
        return false;
    size_t digits = 0;
    while (digits < 8 && fqsi_is_digit(fqsi_peek_at(&reader->source, digits)))
        digits++;
    const int next = fqsi_peek_at(&reader->source, digits);
    if (digits > 0 && (next == ' ' ? fqsi_peek_at(&reader->source, digits + 1) != '+' : next < ' ' || next == ','))
        return false; // the common case, sooner
    return fqsi_starts_polynomial(fqsi_glance(reader).text);
}

// A name of the root and its exponent.
FQSI_CHECKED fqs_status fqsi_scan_root_power(fqsi_reader *reader, uint32_t *power) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    fqsi_word name = fqsi_glance(reader);
    const size_t length = fqsi_root_name_length(name.text);
    if (length == 0)
        return fqsi_expected(reader, "the name of the field's generator");
    name.text[length] = 0;
    if (!fqsi_is_seen(&reader->root)) {
        reader->root = FQSI_MAKE(fqsi_sighting, reader->line, name);
        // Sage's z2 generates the field of degree 2.
        if (name.text[0] == 'z' && fqsi_is_digit(name.text[1]) && strtoul(name.text + 1, NULL, 10) != k->degree)
            return fqsi_wrong_ring(reader, "a field of another degree, to judge by its generator's name");
    }
    if (strcmp(name.text, reader->root.entry.text) != 0)
        return FQSI_MALFORMED(reader, "expected one generator, found both %s and %s", reader->root.entry.text,
                              name.text);
    reader->source.allowance -= (int64_t)2 * FQSI_ENTRY_COST;
    reader->source.next += length;
    const bool raised = fqsi_accept(reader, '^') || (fqsi_peek(reader) == '*' && fqsi_accept_text(reader, "**"));
    if (raised && !fqsi_is_digit(fqsi_peek(reader)))
        return fqsi_expected(reader, "an exponent");
    const uint64_t exponent = raised ? fqsi_scan_bare_digits(reader, 0) : 1;
    if (exponent >> 32)
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "the exponent is far too large");
    FQSI_TRY(fqsi_tabulate_powers(reader));
    *power = reader->of_z.powers[exponent * reader->root_step % (k->order - 1)];
    return FQS_OK;
}

// A sign joins two terms if it has a space on both sides, or on neither. In "z -1" it starts the next entry.
static inline bool fqsi_accept_joining_sign(fqsi_reader *reader, bool *minus) {
    fqsi_source *const source = &reader->source;
    const size_t spaced = fqsi_is_blank(fqsi_peek(reader));
    if (!fqsi_is_one_of(fqsi_peek_at(source, spaced), "+-") ||
        fqsi_is_blank(fqsi_peek_at(source, spaced + 1)) != (spaced > 0))
        return false;
    *minus = fqsi_peek_at(source, spaced) == '-';
    source->next += 1 + 2 * spaced;
    return true;
}

FQSI_CHECKED fqs_status fqsi_scan_polynomial(fqsi_reader *reader, uint32_t *sum) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    bool minus = fqsi_accept(reader, '-');
    *sum = 0;
    do {
        const bool has_factor = fqsi_is_digit(fqsi_peek(reader));
        const uint64_t factor = has_factor ? fqsi_scan_bare_digits(reader, 1) : 1;
        uint32_t power = 1;
        if (factor == 0 || factor >= k->radix)
            return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected a coefficient from 1 to %u, found %u", k->radix - 1,
                             (unsigned)factor);
        if (!has_factor || fqsi_accept(reader, '*') || fqsi_is_letter(fqsi_peek(reader)) || fqsi_peek(reader) == 0xce)
            FQSI_TRY(fqsi_scan_root_power(reader, &power));
        *sum = fqsi_add_multiple(k, *sum, power, minus ? k->radix - (uint32_t)factor : (uint32_t)factor);
    } while (fqsi_accept_joining_sign(reader, &minus));
    return FQS_OK;
}

// An entry as a number, which for a polynomial is its element number.
FQSI_CHECKED fqs_status fqsi_scan_entry(fqsi_reader *reader, fqsi_number *n) {
    const fqsi_number zero = {0, false, false};
    const int first = fqsi_peek(reader);
    *n = zero;
    reader->source.allowance -= FQSI_ENTRY_COST;
    if (first == '.' && !fqsi_is_one_of(fqsi_peek_at(&reader->source, 1), ".0123456789")) {
        fqsi_skip(reader);
        return FQS_OK;
    }
    if (fqsi_at_polynomial(reader)) {
        uint32_t element = 0;
        FQSI_TRY(fqsi_need_ring(reader, "a matrix of polynomials"));
        FQSI_TRY(fqsi_scan_polynomial(reader, &element));
        n->magnitude = element;
        return FQS_OK;
    }
    const bool padded = first == '0' && fqsi_is_digit(fqsi_peek_at(&reader->source, 1));
    if (padded && !fqsi_is_seen(&reader->padded))
        reader->padded = FQSI_MAKE(fqsi_sighting, reader->line, fqsi_glance(reader));
    FQSI_TRY(fqsi_scan_number(reader, n, "an entry"));
    fqsi_note_if_large(reader, n);
    return FQS_OK;
}

#endif
