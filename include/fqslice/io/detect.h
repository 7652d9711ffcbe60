// Recognising a text format by its first line that is no comment or title.
#ifndef FQSI_IO_DETECT_H
#define FQSI_IO_DETECT_H

#include "formats/meataxe_text.h"

// The start of a line, peeked but not passed.
typedef struct fqsi_line {
    char text[256]; // in lower case, without leading blanks or a comment; 1 for a control character
    size_t length;  // in the input, as far as it was peeked
    bool whole;
    size_t cells, numbers; // a cell counts as a number if it starts like one
    bool counts_only;      // nothing but digits and blanks
    uint64_t first[4];     // the values of the first cells, if so
} fqsi_line;

static inline bool fqsi_starts_like_number(const char *cell, size_t length) {
    static const char *const words[] = {"true", "false", "nan", "inf", "na"};
    for (size_t i = 0; i < FQSI_COUNT_OF(words); i++)
        if (strlen(words[i]) == length && memcmp(cell, words[i], length) == 0)
            return true;
    return fqsi_is_digit(cell[0]) || (fqsi_is_one_of(cell[0], "+-.") && (fqsi_is_digit(cell[1]) || cell[1] == '.'));
}

// The line that starts this far ahead.
static inline void fqsi_peek_line(fqsi_source *s, size_t ahead, fqsi_line *line) {
    static const char separators[] = " \t\f\v,;\"'";
    memset(line, 0, sizeof *line);
    size_t used = 0;
    bool comment = false;
    for (int c; line->length < 2048 && used + 1 < sizeof line->text; line->length++) {
        c = fqsi_peek_at(s, ahead + line->length);
        line->whole = fqsi_ends_line(c);
        comment = comment || (c == '#' && !fqsi_is_spreadsheet_error(s, ahead + line->length));
        if (line->whole)
            break;
        if (!comment && (used > 0 || !fqsi_is_blank(c)))
            line->text[used++] = (char)(c < ' ' && !fqsi_is_blank(c) ? 1 : fqsi_lower(c));
    }
    line->counts_only = line->whole && strspn(line->text, "0123456789 \t") == used;
    for (const char *cell = line->text; *(cell += strspn(cell, separators)); line->cells++) {
        const size_t length = strcspn(cell, separators);
        line->numbers += fqsi_starts_like_number(cell, length);
        for (size_t i = 0; i < length && i < 18 && line->counts_only && line->cells < 4; i++)
            line->first[line->cells] = 10 * line->first[line->cells] + (uint64_t)(cell[i] - '0');
        cell += length;
    }
}

static inline bool fqsi_opens_list(const char *text) {
    const char *rest = text + strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789_. \t:=(");
    const char *last = rest;
    while (last > text && fqsi_is_blank(last[-1]))
        last--;
    const bool returns = last - text == 6 && strncmp(text, "return", 6) == 0;
    if (*rest == '[')
        return last == text || returns || last[-1] == '=' || last[-1] == '(';
    return *rest == '\0' && (returns || (last - text > 2 && strncmp(last - 2, ":=", 2) == 0));
}

static inline bool fqsi_is_sms_header(const fqsi_line *line) {
    const char *const rest = line->text + strspn(line->text, "0123456789 \t");
    return line->cells == 3 && line->numbers == 2 && fqsi_is_one_of(*rest, "mirp") &&
           !rest[1 + strspn(rest + 1, " \t")];
}

static inline bool fqsi_is_prime_power(uint64_t n) {
    uint64_t p = 2;
    while (p * p <= n && n % p != 0)
        p++;
    while (n > p && n % p == 0)
        n /= p;
    return n >= 2 && (n == p || p * p > n);
}

static inline bool fqsi_is_plausible_header(uint64_t mode, uint64_t order) {
    if (mode == 12 || mode == 13)
        return order <= 1 || (mode == 13 && order < 1000000);
    return mode >= 1 && mode <= 6 && order < (mode == 1 ? 10 : 1000000) && fqsi_is_prime_power(order);
}

// Four numbers are a MeatAxe header or a row. The next line tells, unless it holds four numbers too.
FQSI_CHECKED fqs_status fqsi_tell_header_from_row(fqsi_reader *r, const fqsi_line *line, fqs_format *format) {
    const uint64_t mode = line->first[0], order = line->first[1], rows = line->first[2], cols = line->first[3];
    *format = FQS_FORMAT_MEATAXE;
    if (!r->ring || (mode <= 6 && rows == 0))
        return FQS_OK;
    fqsi_line next = *line;
    size_t ahead = 0;
    do {
        ahead += next.length + 1;
        fqsi_peek_line(&r->source, ahead, &next);
    } while (next.cells == 0 && next.whole && ahead < 2048 && fqsi_peek_at(&r->source, ahead) != FQSI_END);
    if (next.cells > 0 && (next.cells != 4 || next.numbers != 4))
        return FQS_OK;
    const bool body_fits = mode == 2 || mode >= 12 ? rows == 4 : mode != 1 && cols == 4;
    if (next.cells == 4 && !body_fits) {
        *format = FQS_FORMAT_ROWS;
        return FQS_OK;
    }
    // In an extension field, no row holds the order itself.
    if (r->ring->algebra.degree > 1 && order >= r->ring->algebra.order)
        return FQS_OK;
    return FQSI_FAIL(r, FQS_ERR_AMBIGUOUS,
                     "these four numbers may be a MeatAxe header or the first row: name the format");
}

// The format that a line starts, or FQS_FORMAT_AUTO for a title.
static inline fqs_format fqsi_format_of_line(fqsi_source *s, const fqsi_line *line) {
    const char *const text = line->text;
    fqsi_meataxe_header header;
    if (text[0] == '%' || (text[0] == '"' && text[1] == '%') || strstr(text, "%%matrixmarket"))
        return strstr(text, "%matrixmarket") || strstr(text, "% matrixmarket") ? FQS_FORMAT_MATRIX_MARKET
                                                                               : FQS_FORMAT_AUTO;
    if (fqsi_opens_list(text) && strncmp(text, "meataxefileinfo", 15) != 0)
        return FQS_FORMAT_GAP;
    if (strstr(text, "meataxefileinfo") || strstr(text, "field=") ||
        ((strncmp(text, "matrix", 6) == 0 || strncmp(text, "permutation", 11) == 0) && strchr(text, '=')))
        return FQS_FORMAT_MEATAXE;
    if (fqsi_is_sms_header(line))
        return FQS_FORMAT_SMS;
    if (fqsi_peek_fixed_header(s, &header) && fqsi_is_plausible_header(header.mode, header.order))
        return FQS_FORMAT_MEATAXE;
    const char *const cell = text + strspn(text, " \t,;\"'");
    const bool leads_with_number = fqsi_starts_like_number(cell, strcspn(cell, " \t,;\"'"));
    return leads_with_number && 2 * line->numbers >= line->cells ? FQS_FORMAT_ROWS : FQS_FORMAT_AUTO;
}

// Passes comments and titles, and stops at the start of the first line of the data.
FQSI_CHECKED fqs_status fqsi_detect_text(fqsi_reader *r, fqs_format *format) {
    fqsi_line line;
    for (bool had_text = false;; fqsi_skip_break(r)) {
        fqsi_peek_line(&r->source, 0, &line);
        if (!line.whole && !line.text[0] && fqsi_is_blank(fqsi_peek(r))) {
            fqsi_skip_blanks(r);
            fqsi_peek_line(&r->source, 0, &line);
        }
        *format = fqsi_format_of_line(&r->source, &line);
        if (*format != FQS_FORMAT_AUTO)
            break;
        if (strchr(line.text, 1))
            return FQSI_FAIL(
                r, FQS_ERR_SYNTAX,
                "expected text, found binary data: UTF-32, control codes, a compressed file, or an unknown format");
        if (line.cells > 0 && line.text[0] != '%') {
            had_text = true;
            r->doubtful_line = r->line;
            const bool mostly_numbers = 2 * line.numbers >= line.cells;
            r->doubtful_cells = mostly_numbers ? line.cells : 0;
            r->doubtful_numbers = !mostly_numbers ? 0 : line.whole ? line.numbers : SIZE_MAX;
        }
        if (fqsi_skip_to_break(r) == FQSI_END)
            return had_text ? FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected a matrix, found only text")
                            : FQSI_FAIL(r, FQS_ERR_END_OF_INPUT, "expected a matrix, found the end of the file");
    }
    const fqs_format named = r->options.format;
    if (named != FQS_FORMAT_AUTO)
        *format = named == FQS_FORMAT_ROWS && *format == FQS_FORMAT_GAP ? FQS_FORMAT_GAP : named;
    else if (*format == FQS_FORMAT_ROWS && line.counts_only && line.cells == 4 &&
             fqsi_is_plausible_header(line.first[0], line.first[1]))
        return fqsi_tell_header_from_row(r, &line, format);
    return FQS_OK;
}

#endif
