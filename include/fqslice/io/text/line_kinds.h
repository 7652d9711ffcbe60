// What kind of line a peeked one is, as far as its own text tells.
#ifndef FQSI_IO_TEXT_LINE_KINDS_H
#define FQSI_IO_TEXT_LINE_KINDS_H

#include "lines.h"

static inline int fqsi_bracket_depth(const char *text) {
    int depth = 0;
    for (; *text; text++)
        depth += fqsi_is_one_of(*text, "[{(") - fqsi_is_one_of(*text, "]})");
    return depth;
}

// Code is no title: a bracket at the start, after a word or after a sign such as =, or a line that is left open.
static inline bool fqsi_opens_literal(const fqsi_line *line) {
    const char *const text = line->text, *const open = text + strcspn(text, "[{"), *last = open;
    while (last > text && fqsi_is_blank(last[-1]))
        last--;
    if (last - text == 6 && strncmp(text, "return", 6) == 0)
        return true;
    const size_t name = strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789_.");
    if (!*open)
        return (last > text && last[-1] == '=' && !strchr(text, '=')[1 + strspn(strchr(text, '=') + 1, " ")]) ||
               (fqsi_is_letter(*text) && strchr(text, '(') && fqsi_bracket_depth(text) > 0 &&
                fqsi_is_one_of(last[-1], "(,"));
    if (last == text)
        return true;
    const char *const sign = text + name + strspn(text + name, " ");
    const bool code =
        fqsi_is_letter(*text) && (open == text + name || fqsi_is_one_of(*sign, "=(") || strncmp(sign, ":=", 2) == 0);
    return code && (!line->whole || fqsi_bracket_depth(text) > 0 || !fqsi_is_one_of(text[strlen(text) - 1], ":"));
}

// Two sizes and a letter.
static inline bool fqsi_is_sms_header(const fqsi_line *line) {
    const char *const rest = line->text + strspn(line->text, "0123456789 ");
    return line->cells == 3 && rest > line->text && fqsi_is_one_of(*rest, "mirp") && !rest[1 + strspn(rest + 1, " ")];
}

// Whether a line is a row, though it starts with a number: "3 x 5 check matrix" is not.
static inline bool fqsi_is_plain_row(const fqsi_line *line) {
    return line->leads && 2 * line->entries >= line->cells;
}

// Whether a line has an entry for each name in the header above it, or one fewer, after a label.
static inline bool fqsi_is_labelled_row(const fqsi_line *line, const fqsi_line *header) {
    const size_t names = header->mark ? header->fields - header->corner : header->cells;
    return header->number && line->entries > 0 && line->cells > line->entries &&
           !fqsi_is_one_of(line->text[0], "%,;[") &&
           (line->whole ? line->entries + 1 >= names && (header->mark || line->cells == line->entries + 1)
                        : 2 * line->entries >= line->cells);
}

// 101 10, 101|10 or [10110]. In brackets, a few digits are more likely a number.
static inline bool fqsi_has_digit_runs(const fqsi_line *line) {
    const bool bracketed = line->text[0] == '[';
    const char *rest = line->text + bracketed + strspn(line->text + bracketed, "0123456789 |");
    rest += bracketed && *rest == ']' ? 1 + strspn(rest + 1, " ") : 0;
    return !*rest && line->digits >= (bracketed && !line->bars && !line->padded ? 4U : 2U);
}

// The same with only bars between the runs.
static inline bool fqsi_is_digit_row(const fqsi_line *line) {
    return fqsi_has_digit_runs(line) && line->cells <= line->bars + 1;
}

#endif
