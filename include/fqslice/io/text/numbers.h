// Numbers of any size and sign, and the elements that they stand for.
#ifndef FQSI_IO_TEXT_NUMBERS_H
#define FQSI_IO_TEXT_NUMBERS_H

#include "plain_numbers.h"

// Large numbers are kept modulo the ring's characteristic. Until that is known, this serves for the commonest ones.
enum { FQSI_COMMON_MODULUS = 256 * 3 * 5 * 7 * 31 * 127 };

static inline uint32_t fqsi_working_modulus(const fqsi_reader *reader) {
    return reader->ring ? reader->ring->algebra.radix : (uint32_t)FQSI_COMMON_MODULUS;
}

typedef struct fqsi_number {
    uint64_t magnitude; // if huge, only right modulo the working modulus
    bool negative, huge;
} fqsi_number;

// n = n * factor + addend, for a factor and an addend up to 10.
static inline void fqsi_number_extend(const fqsi_reader *reader, fqsi_number *n, unsigned factor, unsigned addend) {
    if (n->magnitude >= UINT64_MAX / 11) {
        n->magnitude %= fqsi_working_modulus(reader);
        n->huge = true;
    }
    n->magnitude = n->magnitude * factor + addend;
}

// n = n * base^exponent.
static inline void fqsi_number_scale(fqsi_reader *reader, fqsi_number *n, unsigned base, uint64_t exponent) {
    reader->source.allowance -= 2 * (int64_t)(exponent < 64 ? exponent : 64);
    for (; exponent > 0 && n->magnitude && !n->huge; exponent--)
        fqsi_number_extend(reader, n, base, 0);
    const uint64_t modulus = fqsi_working_modulus(reader);
    for (uint64_t power = base; exponent > 0 && n->huge; exponent /= 2, power = power * power % modulus)
        if (exponent % 2)
            n->magnitude = n->magnitude % modulus * power % modulus;
}

static inline uint32_t fqsi_residue(const fqsi_number *n, uint32_t modulus) {
    const uint32_t r = (uint32_t)(n->magnitude < modulus ? n->magnitude : n->magnitude % modulus);
    return n->negative && r ? modulus - r : r;
}

static inline bool fqsi_is_below(const fqsi_number *n, uint64_t limit) {
    return !n->huge && n->magnitude < limit && (!n->negative || n->magnitude == 0);
}

FQSI_RARELY fqsi_word fqsi_spell(fqsi_number n) {
    fqsi_word word = {"a very large number"};
    if (!n.huge)
        (void)snprintf(word.text, sizeof word.text, "%s%llu", n.negative ? "-" : "", (unsigned long long)n.magnitude);
    return word;
}

// Appends a run of digits, and returns its length. Zeros wait in *zeros until a nonzero digit follows.
static inline size_t fqsi_scan_digits(fqsi_reader *reader, fqsi_number *n, uint64_t *zeros) {
    fqsi_source *const source = &reader->source;
    size_t count = 0;
    for (int c = fqsi_peek(reader); fqsi_is_digit(c); c = fqsi_peek(reader)) {
        size_t run = 1;
        if (c == '0') {
            while (source->next + run + 8 <= source->end &&
                   memcmp(source->buffer + source->next + run, "00000000", 8) == 0)
                run += 8;
            *zeros += run;
        } else {
            fqsi_number_scale(reader, n, 10, *zeros);
            fqsi_number_extend(reader, n, 10, (unsigned)(c - '0'));
            *zeros = 0;
        }
        source->next += run;
        count += run;
    }
    return count;
}

static inline bool fqsi_scan_sign(fqsi_reader *reader) {
    return !fqsi_accept(reader, '+') && fqsi_accept(reader, '-');
}

// A decimal with an optional fraction and exponent, evaluated exactly.
FQSI_CHECKED fqs_status fqsi_scan_decimal(fqsi_reader *reader, fqsi_number *n, const char *what) {
    uint64_t zeros = 0, exponent_zeros = 0;
    n->negative = fqsi_scan_sign(reader);
    if (!fqsi_is_digit(fqsi_peek(reader)) &&
        !(fqsi_peek(reader) == '.' && fqsi_is_digit(fqsi_peek_at(&reader->source, 1))))
        return fqsi_expected(reader, what);
    fqsi_scan_digits(reader, n, &zeros);
    const size_t decimals = fqsi_accept(reader, '.') ? fqsi_scan_digits(reader, n, &zeros) : 0;
    fqsi_number exponent = {0, false, false};
    if (fqsi_accept(reader, 'e') || fqsi_accept(reader, 'E')) {
        exponent.negative = fqsi_scan_sign(reader);
        if (fqsi_scan_digits(reader, &exponent, &exponent_zeros) == 0)
            return fqsi_expected(reader, "the digits of an exponent");
        fqsi_number_scale(reader, &exponent, 10, exponent_zeros);
        if (exponent.huge)
            return FQSI_MALFORMED(reader, "expected %s, found an absurd exponent", what);
    }
    const uint64_t up = zeros + (exponent.negative ? 0 : exponent.magnitude);
    const uint64_t down = decimals + (exponent.negative ? exponent.magnitude : 0);
    if (up < down && (n->magnitude || n->huge))
        return FQSI_MALFORMED(reader, "expected %s, found a fraction: only whole numbers are accepted", what);
    fqsi_number_scale(reader, n, 10, up > down ? up - down : 0);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_any_number(fqsi_reader *reader, fqsi_number *n, const char *what) {
    reader->source.allowance -= FQSI_ENTRY_COST;
    const int quote = fqsi_peek(reader);
    const bool quoted = fqsi_accept(reader, '"') || fqsi_accept(reader, '\'');
    if (quoted)
        fqsi_skip_blanks(reader);
    n->magnitude = fqsi_is_letter(fqsi_peek(reader)) && fqsi_accept_text(reader, "true");
    if (!n->magnitude && !(fqsi_is_letter(fqsi_peek(reader)) && fqsi_accept_text(reader, "false")))
        FQSI_TRY(fqsi_scan_decimal(reader, n, what));
    if (quoted)
        FQSI_TRY(fqsi_expect(reader, quote, "a closing quote after a whole number"));
    const int c = fqsi_peek(reader);
    const bool runs_on =
        fqsi_is_letter(c) || fqsi_is_digit(c) || c == '.' || c == '-' || c == '+' || c == '"' || c == '\'';
    return runs_on ? fqsi_expected(reader, "a separator after the number") : FQS_OK;
}

// A whole number at the current place. `what` is for the message if there is none.
FQSI_CHECKED fqs_status fqsi_scan_number(fqsi_reader *reader, fqsi_number *n, const char *what) {
    fqsi_source *const source = &reader->source;
    n->negative = n->huge = false;
    uint32_t value = 0;
    const size_t length = source->end - source->next >= FQSI_SHORT_NUMBER_REACH
                              ? fqsi_short_number(&value, source->buffer + source->next, ',')
                              : 0;
    n->magnitude = value;
    source->next += length;
    return length ? FQS_OK : fqsi_scan_any_number(reader, n, what);
}

// A size, or the like, after any blanks.
FQSI_CHECKED fqs_status fqsi_scan_size(fqsi_reader *reader, uint64_t *size, const char *what) {
    fqsi_number n;
    fqsi_skip_blanks(reader);
    FQSI_TRY(fqsi_scan_number(reader, &n, what));
    if (!fqsi_is_below(&n, UINT64_MAX))
        return FQSI_FAIL(reader, n.negative ? FQS_ERR_SYNTAX : FQS_ERR_TOO_LARGE, "%s is %s", what,
                         n.negative ? "negative" : "far too large");
    *size = n.magnitude;
    return FQS_OK;
}

// Turns an index that counts from 1 to `count` into one from 0.
FQSI_CHECKED fqs_status fqsi_to_index(fqsi_reader *reader, size_t *index, uint64_t number, size_t count,
                                      const char *what) {
    if (number == 0 || number > count)
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected %s from 1 to %zu, found %llu", what, count,
                         (unsigned long long)number);
    *index = (size_t)(number - 1);
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_index(fqsi_reader *reader, size_t *index, size_t count, const char *what) {
    uint64_t number = 0;
    FQSI_TRY(fqsi_scan_size(reader, &number, what));
    return fqsi_to_index(reader, index, number, count, what);
}

FQSI_CHECKED fqs_status fqsi_to_element_number(fqsi_reader *reader, uint32_t *element, const fqsi_number *n) {
    const uint32_t order = reader->ring->algebra.order;
    if (!fqsi_is_below(n, order))
        return FQSI_FAIL(reader, FQS_ERR_RANGE, "expected an element number from 0 to %u, found %s", order - 1,
                         fqsi_spell(*n).text);
    *element = (uint32_t)n->magnitude;
    return FQS_OK;
}

FQSI_ALWAYS_INLINE void fqsi_note_if_large(fqsi_reader *reader, const fqsi_number *n) {
    if (reader->ring && (n->huge || n->magnitude >= reader->ring->algebra.radix) && !fqsi_is_seen(&reader->large))
        reader->large = FQSI_MAKE(fqsi_sighting, reader->line, fqsi_spell(*n));
}

// Integers are reduced, except that over an extension field they are element numbers.
FQSI_CHECKED fqs_status fqsi_to_element(fqsi_reader *reader, uint32_t *element, const fqsi_number *n) {
    if (reader->ring->algebra.degree > 1)
        return fqsi_to_element_number(reader, element, n);
    *element = fqsi_residue(n, reader->ring->algebra.radix);
    return FQS_OK;
}

FQSI_MUST_USE FQSI_ALWAYS_INLINE fqs_status fqsi_scan_element(fqsi_reader *reader, uint32_t *element) {
    fqsi_number n;
    fqsi_skip_blanks(reader);
    FQSI_TRY(fqsi_scan_number(reader, &n, "an entry"));
    fqsi_note_if_large(reader, &n);
    return fqsi_to_element(reader, element, &n);
}

// Digits alone, since a letter or a sign may follow. Large values stop at 2^32.
static inline uint64_t fqsi_scan_bare_digits(fqsi_reader *reader, uint64_t if_none) {
    uint64_t value = fqsi_is_digit(fqsi_skip_blanks(reader)) ? 0 : if_none;
    for (; fqsi_is_digit(fqsi_peek(reader)); fqsi_skip(reader))
        value = value >> 32 ? value : 10 * value + (uint64_t)(fqsi_peek(reader) - '0');
    return value >> 32 ? UINT64_C(1) << 32 : value;
}

typedef fqs_status (*fqsi_run_reader)(fqsi_reader *reader, fqs_mat *run, const void *how);

// Fills the matrix row by row, FQSI_RUN entries at a time. Each takes `least_bytes` or more, but for the last one.
FQSI_CHECKED fqs_status fqsi_read_by_rows(fqsi_reader *reader, size_t least_bytes, fqsi_run_reader next,
                                          const void *how) {
    for (size_t i = 0; i < reader->rows && reader->cols > 0; i++)
        for (size_t col = 0; col < reader->cols; col += FQSI_RUN) {
            fqs_mat run;
            FQSI_TRY(fqsi_reserve_run(&run, reader, i, col, FQSI_RUN));
            fqsi_promise(&reader->source, fqsi_size_mul(fqsi_entries_left(reader, i, col), least_bytes) - 1);
            FQSI_TRY(next(reader, &run, how));
        }
    return FQS_OK;
}

#endif
