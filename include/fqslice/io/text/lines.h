// Looking at the lines ahead without passing them.
#ifndef FQSI_IO_TEXT_LINES_H
#define FQSI_IO_TEXT_LINES_H

#include "titles.h"

// The start of a line, peeked but not passed.
typedef struct fqsi_line {
    // In lower case, without leading blanks or a comment. Any blank is a space here, and a control character is 1.
    char text[256];
    size_t start, length; // in the input, as far as it was peeked
    bool whole, commented;
    size_t cells, numbers; // the latter are the cells that look like entries
    bool leads;            // with one of those
    bool counts_only;      // nothing but digits and blanks
    uint64_t first[4];     // the values of the first cells, if they are numbers
} fqsi_line;

static inline void fqsi_count_cells(const fqsi_reader *reader, fqsi_line *line) {
    static const char separators[] = " ,;\"'|";
    fqsi_bare_names names = {{{0}}, 0, false};
    bool root_leads = false;
    for (const char *next = line->text; *(next += strspn(next, separators)); line->cells++) {
        fqsi_word cell = {{0}};
        const size_t length = strcspn(next, separators);
        memcpy(cell.text, next, fqsi_min(length, 18));
        const bool entry = fqsi_looks_like_entry(cell.text);
        const bool named = !entry && fqsi_note_bare_name(reader, &names, &cell);
        line->numbers += entry;
        if (line->cells == 0) {
            line->leads = entry;
            root_leads = named;
        }
        if (line->cells < 4)
            line->first[line->cells] = strtoull(cell.text, NULL, 10);
        next += length;
    }
    if (!names.differ && line->cells > 1 && (line->numbers > 0 || names.count == line->cells)) {
        line->numbers += names.count;
        line->leads |= root_leads;
    }
}

// The line that starts this far ahead.
static inline void fqsi_peek_line(fqsi_reader *reader, size_t ahead, fqsi_line *line) {
    fqsi_source *const source = &reader->source;
    memset(line, 0, sizeof *line);
    line->start = ahead;
    size_t used = 0;
    for (int c; line->length < 2048 && used + 1 < sizeof line->text; line->length++) {
        c = fqsi_peek_at(source, ahead + line->length);
        line->whole = fqsi_ends_line(c);
        line->commented |= c == '#' && !fqsi_is_spreadsheet_error(source, ahead + line->length);
        if (line->whole)
            break;
        if (!line->commented && (used > 0 || !fqsi_is_blank(c)))
            line->text[used++] = (char)(fqsi_is_blank(c) ? ' ' : c < ' ' ? 1 : fqsi_lower(c));
    }
    line->counts_only = strspn(line->text, "0123456789 ") == used;
    fqsi_count_cells(reader, line);
}

// Moves on to the next line that has cells, if one is near.
static inline void fqsi_peek_next_line(fqsi_reader *reader, fqsi_line *line) {
    do
        fqsi_peek_line(reader, line->start + line->length + 1, line);
    while (line->cells == 0 && line->whole && line->start < 4096 &&
           fqsi_peek_at(&reader->source, line->start) != FQSI_END);
}

#endif
