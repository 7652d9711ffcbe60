// The header and the row labels of a table from pandas or R: see the rule in detect.h.
#ifndef FQSI_IO_FORMATS_LABELS_H
#define FQSI_IO_FORMATS_LABELS_H

#include "../text/titles.h"

// The first cells of the rows under a title.
typedef struct fqsi_labels {
    fqsi_counter numbering;
    size_t texts;        // how many are no numbers
    size_t fault_line;   // the first with one that is no entry
    fqsi_sighting large; // as the reader's, to which it goes if they turn out to be entries
    uint64_t seen;       // a bit for each number below 64
    bool repeats;
} fqsi_labels;

static inline void fqsi_note_label(fqsi_labels *labels, const fqsi_number *n) {
    const uint64_t bit = fqsi_is_below(n, 64) ? UINT64_C(1) << n->magnitude : 0;
    labels->repeats |= (labels->seen & bit) != 0;
    labels->seen |= bit;
    fqsi_count_on(&labels->numbering, fqsi_is_below(n, UINT64_MAX) ? n->magnitude : UINT64_MAX);
}

// Passes a cell that is no number, and says so. In quotes, or between commas, it may hold blanks.
static inline bool fqsi_pass_text_label(fqsi_reader *reader, fqsi_labels *labels, const fqsi_line *header) {
    const bool quoted = fqsi_peek(reader) == '"';
    const char *const ends = quoted ? "\"" : header->mark == '\t' ? "\t,;" : header->mark ? ",;" : " \t,;";
    char text[32] = {0};
    size_t length = 0;
    for (int c; length < 4096 && !fqsi_ends_line(c = fqsi_peek_at(&reader->source, quoted + length)) &&
                !fqsi_is_one_of(c, ends);
         length++)
        if (length + 1 < sizeof text)
            text[length] = (char)fqsi_lower(c);
    const bool surely_label = header->corner || quoted || reader->options.format == FQS_FORMAT_TABLE;
    const bool number = fqsi_looks_like_entry(text) && !(surely_label && strpbrk(text + 1, "-:/_ "));
    if (length == 0 || number || (!surely_label && fqsi_at_polynomial(reader)))
        return false;
    reader->source.next += quoted + length;
    (void)(quoted && fqsi_accept(reader, '"'));
    labels->texts++;
    fqsi_count_on(&labels->numbering, UINT64_MAX);
    return true;
}

typedef enum { FQSI_TITLE_ONLY, FQSI_HEADER_ONLY, FQSI_LABELLED, FQSI_MAYBE_LABELLED, FQSI_MISFIT } fqsi_table_kind;

// What the line above the rows makes of their first column. `separator` is that of the rows.
static inline fqsi_table_kind fqsi_table_kind_of(const fqsi_reader *reader, const fqsi_preamble *above,
                                                 const fqsi_labels *labels, int separator) {
    const fqsi_line *const header = &above->last;
    const bool indented = header->indent >= above->first_row.indent + 2;
    const bool marked =
        separator == ' ' ? header->mark == '\t' && (indented || !header->corner) : header->mark == separator;
    const bool corner = marked && header->corner, numbered = !header->numbering.broken;
    const size_t cells = marked                           ? (numbered ? header->cells + corner : header->fields)
                         : separator == ' ' || !separator ? header->cells
                                                          : header->cells == 1;
    const bool texts = labels->texts == reader->rows, counts = !labels->numbering.broken;
    if (reader->options.format == FQS_FORMAT_TABLE)
        return !corner && cells == reader->cols && (numbered || reader->cols == 1) ? FQSI_HEADER_ONLY
               : cells == reader->cols || cells + 1 == reader->cols                ? FQSI_LABELLED
                                                                                   : FQSI_MISFIT;
    if (corner ? cells == reader->cols : cells + 1 == reader->cols && (marked || indented || header->quoted)) {
        // Numbers in the header could also be a row that has lost a cell.
        const bool names = header->words > header->roots || header->quoted ||
                           (numbered && (header->cells >= 3 || texts ||
                                         (counts && labels->numbering.first == header->numbering.first)));
        return names && (corner || !labels->repeats) ? FQSI_LABELLED : FQSI_MAYBE_LABELLED;
    }
    if (marked && header->cells > 1 && (corner || cells == reader->cols + 1))
        return FQSI_MISFIT;
    // Without quotes, only R's V1, V2, ... above 1, 2, 3, ... are surely no title above data.
    const bool as_r = header->digits > 0 && counts && labels->numbering.first == 1 && reader->rows >= 3;
    if (cells + 1 == reader->cols && header->words > header->roots)
        return (texts && reader->rows >= 2) || as_r ? FQSI_LABELLED
               : labels->repeats                    ? FQSI_TITLE_ONLY
                                                    : FQSI_MAYBE_LABELLED;
    const bool doubted = above->earlier_corner ||
                         (cells == reader->cols && reader->cols > 1 && (texts || (counts && reader->rows >= 3)));
    return doubted && fqsi_is_guessing(reader) ? FQSI_MAYBE_LABELLED : FQSI_TITLE_ONLY;
}

#endif
