// The tokenizer that all text formats share: white space, lines and words. It never consults the locale.
#ifndef FQSI_IO_TEXT_TOKENS_H
#define FQSI_IO_TEXT_TOKENS_H

#include "../storing.h"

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

FQSI_RARELY int fqsi_peek_slowly(fqsi_reader *reader) {
    fqsi_source *const source = &reader->source;
    while (reader->splicing && fqsi_peek_at(source, 0) == '\\' && fqsi_is_one_of(fqsi_peek_at(source, 1), "\r\n")) {
        const size_t length = fqsi_starts_with(source, "\\\r\n", 3) ? 3 : 2;
        source->next += length;
        source->allowance -= FQSI_BREAK_COST;
        reader->line++;
    }
    return fqsi_peek_at(source, 0);
}

FQSI_ALWAYS_INLINE int fqsi_peek(fqsi_reader *reader) {
    const fqsi_source *const source = &reader->source;
    return source->next < source->end && source->buffer[source->next] != '\\' ? source->buffer[source->next]
                                                                              : fqsi_peek_slowly(reader);
}

// Passes a character that has been peeked, and is no line break.
static inline void fqsi_skip(fqsi_reader *reader) {
    reader->source.next++;
}

// Passes a CR or an LF. CRLF is two calls and one line, so that nothing past the end of a line need be read.
static inline void fqsi_skip_break(fqsi_reader *reader) {
    const uint64_t position = fqsi_position(&reader->source);
    const bool cr = reader->source.buffer[reader->source.next++] == '\r';
    reader->line += cr || position == 0 || position != reader->after_cr;
    reader->after_cr = cr ? position + 1 : 0;
    reader->source.allowance -= FQSI_BREAK_COST;
}

static inline bool fqsi_accept(fqsi_reader *reader, int c) {
    const bool found = fqsi_peek(reader) == c;
    if (found)
        fqsi_skip(reader);
    return found;
}

// Whether a # this far ahead starts a cell such as #DIV/0! or #N/A. Taken for a comment, it would hide entries.
static inline bool fqsi_is_spreadsheet_error(fqsi_source *source, size_t ahead) {
    if (fqsi_peek_at(source, ahead) != '#')
        return false;
    size_t length = 1;
    while (length < 12 && fqsi_is_one_of(fqsi_peek_at(source, ahead + length), "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0"))
        length++;
    return length > 3 &&
           (fqsi_is_one_of(fqsi_peek_at(source, ahead + length), "!?") || fqsi_peek_at(source, ahead + 2) == '/');
}

static inline bool fqsi_at_comment(fqsi_reader *reader, int comment) {
    return fqsi_peek(reader) == comment && !fqsi_is_spreadsheet_error(&reader->source, 0);
}

// Each of these returns the character that it stops at.
static inline int fqsi_skip_blanks(fqsi_reader *reader) {
    int c = fqsi_peek(reader);
    for (; fqsi_is_blank(c); c = fqsi_peek(reader))
        fqsi_skip(reader);
    return c;
}

static inline int fqsi_skip_to_break(fqsi_reader *reader) {
    int c = fqsi_peek(reader);
    for (; !fqsi_ends_line(c); c = fqsi_peek(reader))
        fqsi_skip(reader);
    return c;
}

// Skips blanks, line breaks, and comments from this character to the end of the line; FQSI_END for none.
static inline int fqsi_skip_space(fqsi_reader *reader, int comment) {
    for (;; fqsi_skip_break(reader)) {
        int c = fqsi_skip_blanks(reader);
        if (fqsi_at_comment(reader, comment))
            c = fqsi_skip_to_break(reader);
        if (c != '\n' && c != '\r')
            return c;
    }
}

// How far ahead the next character is, from this one on, that is neither white space nor in a comment.
static inline size_t fqsi_peek_past_space(fqsi_source *source, size_t ahead) {
    for (bool in_comment = false; ahead < 4096; ahead++) {
        const int c = fqsi_peek_at(source, ahead);
        in_comment = c == '#' || (in_comment && !fqsi_ends_line(c));
        if (c == FQSI_END || (!in_comment && c > ' '))
            break;
    }
    return ahead;
}

// Passes this text, given in lower case, if it comes next in any case.
static inline bool fqsi_accept_text(fqsi_reader *reader, const char *text) {
    const size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        if (fqsi_lower(fqsi_peek_at(&reader->source, i)) != text[i])
            return false;
    reader->source.next += length;
    return true;
}

// The same, after any blanks.
static inline bool fqsi_accept_word(fqsi_reader *reader, const char *text) {
    fqsi_skip_blanks(reader);
    return fqsi_accept_text(reader, text);
}

// Which of these comes next after any blanks, or else their number.
static inline size_t fqsi_accept_any(fqsi_reader *reader, const char *const *texts, size_t count) {
    size_t i = 0;
    while (i < count && !fqsi_accept_word(reader, texts[i]))
        i++;
    return i;
}

// A name of letters, digits and points, in lower case. It may be empty.
static inline fqsi_word fqsi_scan_word(fqsi_reader *reader) {
    fqsi_word word = {{0}};
    size_t length = 0;
    for (int c; fqsi_is_letter(c = fqsi_peek(reader)) || (length > 0 && (fqsi_is_digit(c) || c == '.'));
         fqsi_skip(reader))
        if (length + 1 < sizeof word.text)
            word.text[length++] = (char)fqsi_lower(c);
    return word;
}

// Whether a word is in a list, in which each word has a space on either side.
static inline bool fqsi_is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at + 1, word));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

// The next few characters of the line, up to any control character.
static inline fqsi_word fqsi_glance(fqsi_reader *reader) {
    fqsi_word ahead = {{0}};
    (void)fqsi_peek(reader);
    for (size_t i = 0; i < 20 && fqsi_peek_at(&reader->source, i) >= ' '; i++)
        ahead.text[i] = (char)fqsi_peek_at(&reader->source, i);
    return ahead;
}

// Fails with what was expected, and what stands there instead.
static inline fqs_status fqsi_expected(fqsi_reader *reader, const char *what) {
    const int c = fqsi_peek(reader);
    if (fqsi_ends_line(c))
        return FQSI_MALFORMED(reader, "expected %s, found the end of the %s", what, c == FQSI_END ? "file" : "line");
    if (c < ' ' || c > '~')
        return FQSI_MALFORMED(reader, "expected %s, found the byte 0x%02x", what, (unsigned)c);
    if (fqsi_starts_with(&reader->source, "...", 3))
        return FQSI_MALFORMED(reader, "expected %s, found the \"...\" of an elided print", what);
    return FQSI_MALFORMED(reader, "expected %s, found \"%s\"", what, fqsi_glance(reader).text);
}

FQSI_CHECKED fqs_status fqsi_expect(fqsi_reader *reader, int c, const char *what) {
    fqsi_skip_blanks(reader);
    return fqsi_accept(reader, c) ? FQS_OK : fqsi_expected(reader, what);
}

// Passes the rest of a line, which may hold only blanks and a comment.
FQSI_CHECKED fqs_status fqsi_expect_line_end(fqsi_reader *reader, int comment) {
    int c = fqsi_skip_blanks(reader);
    reader->source.allowance -= FQSI_ENTRY_COST;
    if (fqsi_at_comment(reader, comment))
        c = fqsi_skip_to_break(reader);
    if (!fqsi_ends_line(c))
        return fqsi_expected(reader, "the end of the line");
    if (c != FQSI_END)
        fqsi_skip_break(reader);
    return FQS_OK;
}

#endif
