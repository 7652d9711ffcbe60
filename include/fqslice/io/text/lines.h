// Measuring a line: its cells, their separators, and which of them look like entries.
#ifndef FQSI_IO_TEXT_LINES_H
#define FQSI_IO_TEXT_LINES_H

#include "entries.h"

// Whether a sequence of cells goes 0, 1, 2, ... or 1, 2, 3, ...
typedef struct fqsi_counter {
    uint64_t first, length;
    bool broken;
} fqsi_counter;

static inline void fqsi_count_on(fqsi_counter *counter, uint64_t value) {
    counter->first = counter->length ? counter->first : value;
    counter->broken |= counter->first > 1 || value != counter->first + counter->length;
    counter->length++;
}

typedef struct fqsi_line {
    char text[256];               // its start in lower case, without indent or comment, and with spaces for blanks
    size_t number, start, length; // the first is 0 for no line; the others are in the input, as far as it was seen
    size_t indent, bars;          // a tab in the indent counts twice
    bool whole, commented;
    int control;                  // its first byte that is no text, plus 1
    size_t cells, entries, words; // the last have a letter, and do not look like entries
    size_t roots;                 // the words that could name a field's generator, if they are all the same
    size_t digits;                // the most in a cell
    int mark;                     // its first comma, semicolon or tab
    size_t marks, fields;         // how many of those it has, and the cells between them up to the last full one
    bool corner, quoted, padded;  // the first of those cells is empty; a cell is in quotes; one has a leading zero
    bool leads, counts_only;      // it starts like a row; it has nothing but digits and blanks
    fqsi_counter numbering;
    uint64_t first[4]; // the values of the first cells, if they are numbers
} fqsi_line;

// The cell that is being measured, and what it needs of the earlier ones.
typedef struct fqsi_cell {
    fqsi_word word, root;
    size_t length, digits;
    int quote;
    bool lettered, after_plus, summed, roots_differ, root_leads;
} fqsi_cell;

// Whether a cell, in lower case, starts like an entry, or like what stands for a missing one.
static inline bool fqsi_looks_like_entry(const char *cell) {
    if (fqsi_is_digit(cell[0]) || cell[0] == '#' || fqsi_is_listed(cell, " true false nan inf na . + "))
        return true;
    const size_t name = fqsi_root_name_length(cell);
    return (fqsi_is_one_of(cell[0], "+-.") && (fqsi_is_digit(cell[1]) || cell[1] == '.')) ||
           (name > 0 && (cell[0] == '$' || fqsi_is_one_of(cell[name], "^+")));
}

static inline void fqsi_count_cell(fqsi_reader *reader, fqsi_line *line, fqsi_cell *cell) {
    const char *const text = cell->word.text;
    const bool entry = fqsi_looks_like_entry(text);
    const bool root = !entry && (!reader->ring || fqsi_over_extension(reader)) && !text[fqsi_root_name_length(text)];
    const uint64_t value = cell->digits == cell->length ? strtoull(text, NULL, 10) : UINT64_MAX;
    cell->roots_differ |= root && line->roots > 0 && strcmp(cell->root.text, text) != 0;
    cell->root = root ? cell->word : cell->root;
    if (line->cells == 0 && !fqsi_is_one_of(line->text[0], ",;|[({") && !(line->corner && line->mark != '\t')) {
        line->leads = entry;
        cell->root_leads = root;
    }
    if (line->cells < FQSI_COUNT_OF(line->first))
        line->first[line->cells] = value;
    line->cells++;
    line->entries += entry;
    line->words += cell->lettered && !entry;
    line->roots += root;
    line->digits = fqsi_max(line->digits, cell->digits);
    line->padded |= text[0] == '0' && fqsi_is_digit(text[1]);
    line->fields = line->marks + 1;
    fqsi_count_on(&line->numbering, value);
    reader->source.allowance -= FQSI_ENTRY_COST;
    if (line->cells > 1000 && !line->numbering.broken) // the header of a very wide table
        reader->source.gap = 0;
}

// The later terms of a polynomial such as a + 1 are no cells of their own.
static inline void fqsi_end_cell(fqsi_reader *reader, fqsi_line *line, fqsi_cell *cell) {
    if (cell->length == 0)
        return;
    cell->word.text[fqsi_min(cell->length, sizeof cell->word.text - 1)] = 0;
    const bool plus = line->cells > 0 && strcmp(cell->word.text, "+") == 0;
    if (!plus && !cell->after_plus)
        fqsi_count_cell(reader, line, cell);
    cell->after_plus = plus;
    cell->summed |= plus;
    cell->length = cell->digits = 0;
    cell->lettered = false;
}

static inline void fqsi_measure_character(fqsi_reader *reader, fqsi_line *line, fqsi_cell *cell, int c) {
    if (cell->length == 0 && !cell->quote && (c == '"' || c == '\'')) {
        cell->quote = c;
    } else if (cell->quote ? c == cell->quote
                           : fqsi_is_blank(c) ||
                                 (!fqsi_is_digit(c) && fqsi_is_one_of(c, cell->length ? ",;|[]){}" : ",;|[](){}"))) {
        fqsi_end_cell(reader, line, cell);
        line->quoted |= cell->quote != 0;
        cell->quote = 0;
        line->mark = !line->mark && (c == ',' || c == ';' || c == '\t') ? c : line->mark;
        line->marks += c == line->mark;
        line->corner |= c == line->mark && line->cells == 0;
        line->bars += c == '|';
    } else if (cell->length > 0 || !fqsi_is_blank(c)) {
        cell->word.text[fqsi_min(cell->length++, sizeof cell->word.text - 1)] = (char)fqsi_lower(c);
        cell->digits += fqsi_is_digit(c) || c == '.';
        cell->lettered |= fqsi_is_letter(c) || c > 127;
    }
}

// Measures the start of the line that is this far ahead, or else passes the next line and measures all of it.
static inline void fqsi_measure_line(fqsi_reader *reader, fqsi_line *line, size_t ahead, bool passing) {
    fqsi_source *const source = &reader->source;
    fqsi_cell cell = {{{0}}, {{0}}, 0, 0, 0, false, false, false, false, false};
    memset(line, 0, sizeof *line);
    line->number = reader->line;
    line->start = ahead;
    size_t used = 0;
    for (; passing || (line->length < 2048 && used + 1 < sizeof line->text); line->length++) {
        const int c = fqsi_peek_at(source, ahead);
        line->whole = fqsi_ends_line(c);
        if (line->whole)
            break;
        line->commented |= c == '#' && !cell.quote && !cell.lettered && !fqsi_is_spreadsheet_error(source, ahead);
        ahead += !passing;
        source->next += passing;
        if (line->commented)
            continue;
        line->control = !line->control && c < ' ' && !fqsi_is_blank(c) ? c + 1 : line->control;
        if (used == 0 && fqsi_is_blank(c))
            line->indent += c == '\t' ? 2 : 1;
        else if (used + 1 < sizeof line->text)
            line->text[used++] = (char)(fqsi_is_blank(c) ? ' ' : fqsi_lower(c));
        fqsi_measure_character(reader, line, &cell, c);
    }
    if (line->whole || line->cells == 0) // or else the last cell may be cut anywhere
        fqsi_end_cell(reader, line, &cell);
    source->allowance -= FQSI_LINE_COST + 4 * (int64_t)line->length;
    line->counts_only = strspn(line->text, "0123456789 ") == used;
    // Among entries, or all alike, names of the generator are entries too.
    line->roots = cell.roots_differ ? 0 : line->roots;
    if ((line->cells > 1 || cell.summed) && (line->entries > 0 || line->roots == line->cells)) {
        line->leads |= cell.root_leads && line->roots > 0;
        line->entries += line->roots;
        line->words -= line->roots;
        line->roots = 0;
    }
}

// Moves on to the next line that has cells, if one is near.
static inline void fqsi_peek_next_line(fqsi_reader *reader, fqsi_line *line) {
    do
        fqsi_measure_line(reader, line, line->start + line->length + 1, false);
    while (line->cells == 0 && line->whole && line->start < 4096 &&
           fqsi_peek_at(&reader->source, line->start) != FQSI_END);
}

#endif
