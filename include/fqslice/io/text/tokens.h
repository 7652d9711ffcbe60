// The tokenizer that all text formats share: white space, lines and words. It never consults the locale.
#ifndef FQSI_IO_TEXT_TOKENS_H
#define FQSI_IO_TEXT_TOKENS_H

#include "../reader.h"

static inline bool fqsi_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline int fqsi_lower(int c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool fqsi_is_letter(int c) {
    return (fqsi_lower(c) >= 'a' && fqsi_lower(c) <= 'z') || c == '_';
}

static inline bool fqsi_is_blank(int c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline bool fqsi_ends_line(int c) {
    return c == '\n' || c == '\r' || c == FQSI_END;
}

static inline bool fqsi_is_one_of(int c, const char *set) {
    return c > 0 && strchr(set, c);
}

FQSI_RARELY int fqsi_peek_slowly(fqsi_reader *r) {
    fqsi_source *const s = &r->source;
    while (r->splicing && fqsi_peek_at(s, 0) == '\\' && fqsi_is_one_of(fqsi_peek_at(s, 1), "\r\n")) {
        const size_t length = fqsi_starts_with(s, "\\\r\n", 3) ? 3 : 2;
        s->next += length;
        r->line++;
    }
    return fqsi_peek_at(s, 0);
}

FQSI_ALWAYS_INLINE int fqsi_peek(fqsi_reader *r) {
    const fqsi_source *const s = &r->source;
    return s->next < s->end && s->buffer[s->next] != '\\' ? s->buffer[s->next] : fqsi_peek_slowly(r);
}

// Passes a character that has been peeked, and is no line break.
static inline void fqsi_skip(fqsi_reader *r) {
    r->source.next++;
    r->after_cr = false;
}

// Passes a CR or an LF. CRLF is two calls and one line, so that nothing past the end of a line need be read.
static inline void fqsi_skip_break(fqsi_reader *r) {
    const bool cr = r->source.buffer[r->source.next++] == '\r';
    r->line += cr || !r->after_cr;
    r->after_cr = cr;
}

static inline bool fqsi_accept(fqsi_reader *r, int c) {
    const bool found = fqsi_peek(r) == c;
    if (found)
        fqsi_skip(r);
    return found;
}

// Whether a # this far ahead starts a cell such as #DIV/0! or #N/A. Taken for a comment, it would hide entries.
static inline bool fqsi_is_spreadsheet_error(fqsi_source *s, size_t ahead) {
    if (fqsi_peek_at(s, ahead) != '#')
        return false;
    size_t length = 1;
    while (length < 12 && fqsi_is_one_of(fqsi_peek_at(s, ahead + length), "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0"))
        length++;
    return length > 3 && (fqsi_is_one_of(fqsi_peek_at(s, ahead + length), "!?") || fqsi_peek_at(s, ahead + 2) == '/');
}

static inline bool fqsi_at_comment(fqsi_reader *r, int comment) {
    return fqsi_peek(r) == comment && !fqsi_is_spreadsheet_error(&r->source, 0);
}

// Each of these returns the character that it stops at.
static inline int fqsi_skip_blanks(fqsi_reader *r) {
    int c = fqsi_peek(r);
    for (; fqsi_is_blank(c); c = fqsi_peek(r))
        fqsi_skip(r);
    return c;
}

static inline int fqsi_skip_to_break(fqsi_reader *r) {
    int c = fqsi_peek(r);
    for (; !fqsi_ends_line(c); c = fqsi_peek(r))
        fqsi_skip(r);
    return c;
}

// Skips blanks, line breaks, and comments from this character to the end of the line; FQSI_END for none.
static inline int fqsi_skip_space(fqsi_reader *r, int comment) {
    for (;; fqsi_skip_break(r)) {
        int c = fqsi_skip_blanks(r);
        if (fqsi_at_comment(r, comment))
            c = fqsi_skip_to_break(r);
        if (c != '\n' && c != '\r')
            return c;
    }
}

// How far ahead the next character is, from this one on, that is neither white space nor in a comment.
static inline size_t fqsi_peek_past_space(fqsi_source *s, size_t ahead) {
    for (bool in_comment = false; ahead < 4096; ahead++) {
        const int c = fqsi_peek_at(s, ahead);
        in_comment = c == '#' || (in_comment && !fqsi_ends_line(c));
        if (c == FQSI_END || (!in_comment && c > ' '))
            break;
    }
    return ahead;
}

// Passes this text, given in lower case, if it comes next in any case.
static inline bool fqsi_accept_text(fqsi_reader *r, const char *text) {
    const size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        if (fqsi_lower(fqsi_peek_at(&r->source, i)) != text[i])
            return false;
    r->source.next += length;
    r->after_cr = false;
    return true;
}

// Which of these comes next after any blanks, or else their number.
static inline size_t fqsi_accept_any(fqsi_reader *r, const char *const *texts, size_t count) {
    size_t i = 0;
    for (fqsi_skip_blanks(r); i < count && !fqsi_accept_text(r, texts[i]);)
        i++;
    return i;
}

typedef struct fqsi_word {
    char text[32]; // in lower case, and cut short if need be
} fqsi_word;

// A name of letters, digits and points, which may be empty.
static inline fqsi_word fqsi_scan_word(fqsi_reader *r) {
    fqsi_word word = {{0}};
    size_t length = 0;
    for (int c; fqsi_is_letter(c = fqsi_peek(r)) || (length > 0 && (fqsi_is_digit(c) || c == '.')); fqsi_skip(r))
        if (length + 1 < sizeof word.text)
            word.text[length++] = (char)fqsi_lower(c);
    return word;
}

// Whether a word is in a list, in which each has a space on either side.
static inline bool fqsi_is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at + 1, word));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

// Fails with what was expected, and what stands there instead.
static inline fqs_status fqsi_expected(fqsi_reader *r, const char *what) {
    const int c = fqsi_peek(r);
    if (fqsi_ends_line(c))
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected %s, found the end of the %s", what,
                         c == FQSI_END ? "file" : "line");
    if (c < ' ' || c > '~')
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected %s, found a character that is not printable ASCII (byte 0x%02x)",
                         what, (unsigned)c);
    if (fqsi_starts_with(&r->source, "...", 3))
        return FQSI_FAIL(r, FQS_ERR_SYNTAX,
                         "expected %s, found \"...\": this is an elided print, with entries left out", what);
    char found[17] = {0};
    for (size_t i = 0; i < 16 && fqsi_peek_at(&r->source, i) >= ' ' && fqsi_peek_at(&r->source, i) <= '~'; i++)
        found[i] = (char)fqsi_peek_at(&r->source, i);
    return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected %s, found \"%s\"", what, found);
}

FQSI_CHECKED fqs_status fqsi_expect(fqsi_reader *r, int c, const char *what) {
    fqsi_skip_blanks(r);
    return fqsi_accept(r, c) ? FQS_OK : fqsi_expected(r, what);
}

// Passes the rest of a line, which may hold only blanks and a comment.
FQSI_CHECKED fqs_status fqsi_expect_line_end(fqsi_reader *r, int comment) {
    int c = fqsi_skip_blanks(r);
    if (fqsi_at_comment(r, comment))
        c = fqsi_skip_to_break(r);
    if (!fqsi_ends_line(c))
        return fqsi_expected(r, "the end of the line");
    if (c != FQSI_END)
        fqsi_skip_break(r);
    return FQS_OK;
}

#endif
