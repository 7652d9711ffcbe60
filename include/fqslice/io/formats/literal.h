// Bracket literals. One grammar covers GAP, Python, NumPy, galois, Sage, Magma, Oscar, PARI, MATLAB, Julia and
// Mathematica:
//
//   literal = [name =] {call( {argument,}} rows [* factor] {{, keyword=value} )} {;}
//   rows    = [ list, list, ... ]  |  list list ...  |  [ entries; entries; ... ]
//
// GAP's list of matrices, [ rows, rows, ... ], gives one to each read. That stops before the comma, by which the next
// read knows that it is inside the list.
#ifndef FQSI_IO_FORMATS_LITERAL_H
#define FQSI_IO_FORMATS_LITERAL_H

#include "gap.h"
#include "rows.h"

// Calls and types that leave the entries as they are. Any other, such as transpose, is an error.
#define FQSI_HARMLESS_WORDS                                                                                            \
    " matrix mat array asarray tensor vector newmatrix newvector newrowvector immutablematrix immutable gf gf2 "       \
    "logical sparse bool int int8 int16 int32 int64 uint8 uint16 uint32 uint64 float64 zz "

typedef struct fqsi_literal {
    fqsi_codes codes;
    fqsi_sections sections;
    size_t calls;      // that are still open
    uint64_t sizes[2]; // among their arguments
    size_t size_count;
    bool assigned, nested, in_list;
    bool reduces; // the ring is an argument, as in Sage and Magma, whose integers are never element numbers
} fqsi_literal;

// One word before the rows.
FQSI_CHECKED fqs_status fqsi_scan_literal_word(fqsi_reader *reader, fqsi_literal *literal) {
    const fqsi_word word = fqsi_scan_word(reader);
    if (fqsi_names_ring(reader, &word)) {
        uint64_t order = 0;
        bool field = false;
        FQSI_TRY(fqsi_scan_ring_name(reader, &word, &order, &field));
        const bool called = fqsi_accept(reader, '('); // as in galois
        literal->calls += called;
        literal->reduces = !called;
        return fqsi_use_ring(reader, order, field, 0);
    }
    const int next = fqsi_skip_blanks(reader);
    const char *const dot = strrchr(word.text, '.'), *const name = dot ? dot + 1 : word.text;
    if (literal->calls == 0 &&
        (fqsi_accept(reader, '=') || fqsi_accept_text(reader, ":=") || strcmp(name, "return") == 0)) {
        literal->assigned = true;
    } else if (fqsi_is_listed(name, " monoid ring ") && fqsi_accept_text(reader, "( ... )")) {
        return FQS_OK; // GAP's print of Z/n, whose entries name it
    } else if (fqsi_is_listed(name, FQSI_HARMLESS_WORDS) || (next == ',' && strncmp(name, "is", 2) == 0)) {
        literal->calls += fqsi_accept(reader, '(');
    } else {
        return FQSI_MALFORMED(reader, "expected a bracket, or a call that leaves the matrix as it is, found \"%s\"",
                              word.text);
    }
    return strcmp(name, "gf2") == 0 ? fqsi_use_ring(reader, 2, true, 0) : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_literal_start(fqsi_reader *reader, fqsi_literal *literal) {
    for (int c; !fqsi_is_one_of(c = fqsi_skip_space(reader, '#'), "[{");) {
        if (fqsi_is_letter(c))
            FQSI_TRY(fqsi_scan_literal_word(reader, literal));
        else if (literal->calls > 0 && fqsi_is_digit(c) && literal->size_count < 2)
            FQSI_TRY(fqsi_scan_size(reader, &literal->sizes[literal->size_count++], "a size"));
        else if (literal->calls == 0 || !fqsi_accept(reader, ','))
            return fqsi_expected(reader, "[");
    }
    return FQS_OK;
}

// The entries between one pair of brackets, and how the lines inside divide them.
typedef struct fqsi_list {
    size_t row_start, line_start, line_length; // the last is 0 while there is one line, and SIZE_MAX if they differ
    int separator;
    bool semicolons;
} fqsi_list;

static inline void fqsi_end_list_line(const fqsi_reader *reader, fqsi_list *list) {
    const size_t length = reader->listed - list->line_start;
    list->line_length = !list->line_length || list->line_length == length ? length : SIZE_MAX;
    list->line_start = reader->listed;
}

FQSI_CHECKED fqs_status fqsi_end_list_row(fqsi_reader *reader, fqsi_list *list) {
    FQSI_TRY(fqsi_count_row(reader, reader->listed - list->row_start));
    list->row_start = list->line_start = reader->listed;
    return FQS_OK;
}

// What follows an entry in a list.
FQSI_CHECKED fqs_status fqsi_scan_list_separator(fqsi_reader *reader, fqsi_literal *literal, fqsi_list *list, int close,
                                                 bool inner) {
    const size_t line = reader->line;
    const bool touches = reader->source.next > 0 && reader->source.buffer[reader->source.next - 1] > ' ';
    const int c = fqsi_peek(reader) == ',' ? ','
                  : touches && fqsi_peek(reader) > ' ' && !fqsi_is_one_of(fqsi_peek(reader), "#;|]}")
                      ? 0
                      : fqsi_skip_space(reader, '#');
    if (c == close)
        return FQS_OK;
    if (c == ';' && !inner) {
        fqsi_skip(reader);
        list->semicolons = true;
        if (fqsi_accept(reader, ';') && fqsi_peek(reader) != close) // Julia ends a single column with two
            return fqsi_expected(reader, "]");
        return fqsi_end_list_row(reader, list);
    }
    if (c == '|' || c == ',')
        fqsi_skip(reader);
    if (c == '|')
        return FQS_OK;
    if (c != ',' && reader->line != line && !inner) {
        fqsi_end_list_line(reader, list);
        return list->semicolons || literal->assigned ? fqsi_end_list_row(reader, list) : FQS_OK;
    }
    if (c == 0 || (list->separator && list->separator != (c == ',' ? c : ' ')))
        return fqsi_expected(reader, "] or the separator that this row began with");
    list->separator = c == ',' ? c : ' ';
    return FQS_OK;
}

// After the opening bracket. An inner list is one row. An outer one may hold several, as in MATLAB.
FQSI_CHECKED fqs_status fqsi_scan_list(fqsi_reader *reader, fqsi_literal *literal, fqsi_list *list, int close,
                                       bool inner) {
    const size_t rows = reader->rows;
    *list = FQSI_MAKE(fqsi_list, reader->listed, reader->listed, 0, 0, false);
    while (fqsi_skip_space(reader, '#') != close) {
        uint32_t code = 0;
        FQSI_TRY(fqsi_scan_code(reader, &literal->codes, &code));
        FQSI_TRY(fqsi_append(reader, code));
        FQSI_TRY(fqsi_scan_list_separator(reader, literal, list, close, inner));
    }
    if (list->line_length)
        fqsi_end_list_line(reader, list);
    if (reader->listed > list->row_start || reader->rows == rows)
        FQSI_TRY(fqsi_end_list_row(reader, list));
    fqsi_skip(reader);
    return FQS_OK;
}

// Lists that simply follow each other, as Sage prints them, or else the only one.
FQSI_CHECKED fqs_status fqsi_scan_outer_lists(fqsi_reader *reader, fqsi_literal *literal, int open, int close) {
    fqsi_list list;
    FQSI_TRY(fqsi_scan_list(reader, literal, &list, close, false));
    const size_t line = reader->line;
    if (list.semicolons || reader->rows > 1)
        return FQS_OK;
    int c = 0;
    while ((c = fqsi_skip_to_row(reader, &literal->sections)) == open) {
        fqsi_list next;
        fqsi_skip(reader);
        FQSI_TRY(fqsi_scan_list(reader, literal, &next, close, true));
    }
    if (reader->rows == 1 && list.line_length && list.line_length != SIZE_MAX)
        return FQSI_AMBIGUOUS(reader, line,
                              "the lines in these brackets may be rows, or one row that is wrapped: end rows with ;");
    return fqsi_is_one_of(c, "*;),") || c == FQSI_END ? FQS_OK : fqsi_expected(reader, "[ or the end of the file");
}

FQSI_CHECKED fqs_status fqsi_scan_literal_rows(fqsi_reader *reader, fqsi_literal *literal) {
    const int open = fqsi_peek(reader), close = open + 2; // ] or }
    fqsi_skip(reader);
    if (fqsi_skip_space(reader, '#') != open && fqsi_peek(reader) != close)
        return fqsi_scan_outer_lists(reader, literal, open, close);
    literal->nested = true;
    for (bool commas = false; fqsi_skip_space(reader, '#') != close;) {
        fqsi_list list;
        FQSI_TRY(fqsi_expect(reader, open, "the opening bracket of a row, or the closing one of the matrix"));
        FQSI_TRY(fqsi_scan_list(reader, literal, &list, close, true));
        const int next = fqsi_skip_space(reader, '#');
        if (reader->rows > 1 && next != close && commas != (next == ','))
            return FQSI_MALFORMED(reader, "expected a comma after every row or after none, found it after only some");
        commas = fqsi_accept(reader, ',');
    }
    fqsi_skip(reader);
    return FQS_OK;
}

// An argument after the rows.
FQSI_CHECKED fqs_status fqsi_scan_keyword(fqsi_reader *reader) {
    static const char *const keywords[] = {"order=", "dtype=", "sparse=", "immutable="};
    fqsi_skip_space(reader, '#');
    const size_t keyword = fqsi_accept_any(reader, keywords, 4);
    if (keyword == 0)
        return fqsi_use_ring(reader, fqsi_scan_order(reader), true, 0);
    while (keyword < 4 && !fqsi_ends_line(fqsi_peek(reader)) && !fqsi_is_one_of(fqsi_peek(reader), ",)"))
        fqsi_skip(reader);
    return keyword < 4 ? FQS_OK : fqsi_expected(reader, "order= or dtype=, since no other argument is understood");
}

// What may follow the rows: a factor, the ends of the calls, and semicolons.
FQSI_CHECKED fqs_status fqsi_scan_literal_end(fqsi_reader *reader, fqsi_literal *literal) {
    size_t line = literal->sections.last_line ? literal->sections.last_line : reader->line;
    if (fqsi_skip_space(reader, '#') == '*') {
        fqsi_number one = {1, false, false};
        fqsi_skip(reader);
        fqsi_skip_space(reader, '#');
        literal->codes.scaled = fqsi_accept_gap_root(reader);
        if (!literal->codes.scaled && !fqsi_accept_residue_word(reader))
            return fqsi_expected(reader, "Z(q)");
        FQSI_TRY(literal->codes.scaled ? fqsi_scan_gap_power(reader, &literal->codes, &literal->codes.factor)
                                       : fqsi_scan_residue_class(reader, &one));
        if (one.magnitude != 1 || one.negative)
            return FQSI_MALFORMED(reader, "expected the residue 1 as the factor");
    }
    if (literal->in_list) {
        if (!reader->names_ring) // a factor after the list would come too late
            return FQSI_MALFORMED(reader, "expected Z(q) in a list of matrices, found integers: save each by itself");
        if (fqsi_skip_space(reader, '#') == ',')
            return FQS_OK;
        FQSI_TRY(fqsi_expect(reader, ']', "a comma, or the ] that ends the list of matrices"));
        line = reader->line;
    }
    for (; literal->calls > 0; literal->calls--, line = reader->line) {
        while (fqsi_skip_space(reader, '#') == ',') {
            fqsi_skip(reader);
            FQSI_TRY(fqsi_scan_keyword(reader));
        }
        FQSI_TRY(fqsi_expect(reader, ')', ")"));
    }
    if (fqsi_skip_space(reader, '#') != ';' && reader->line != line)
        return FQS_OK; // the next object starts here
    while (fqsi_skip_blanks(reader) == ';')
        fqsi_skip(reader);
    return fqsi_expect_line_end(reader, '#');
}

// Two sizes fold a flat list. One is the rows in Sage and the columns in GAP and Magma, so it can only be checked.
FQSI_CHECKED fqs_status fqsi_apply_sizes(fqsi_reader *reader, const fqsi_literal *literal) {
    const uint64_t first = literal->sizes[0], second = literal->sizes[1];
    if (literal->size_count == 2 && reader->rows <= 1 && first <= UINT32_MAX && second <= UINT32_MAX &&
        first * second == reader->listed) {
        reader->rows = (size_t)first;
        reader->cols = (size_t)second;
    }
    const bool fits = literal->size_count == 2 ? first == reader->rows && second == reader->cols
                      : literal->nested        ? first == reader->rows || first == reader->cols
                                               : first == 1 && reader->listed == 1;
    return !literal->size_count || fits ? FQS_OK : FQSI_MALFORMED(reader, "expected sizes that fit the list, or none");
}

// Whether this character comes next, and then the two opening brackets of a matrix.
static inline bool fqsi_at_listed_matrix(fqsi_reader *reader, int before) {
    fqsi_source *const source = &reader->source;
    if (fqsi_peek(reader) != before)
        return false;
    const size_t outer = fqsi_peek_past_space(source, 1);
    return fqsi_peek_at(source, outer) == '[' && fqsi_peek_at(source, fqsi_peek_past_space(source, outer + 1)) == '[';
}

FQSI_CHECKED fqs_status fqsi_read_literal(fqsi_reader *reader, const fqsi_preamble *above) {
    fqsi_literal literal;
    memset(&literal, 0, sizeof literal);
    reader->splicing = true;
    literal.in_list = fqsi_accept(reader, ',');
    FQSI_TRY(fqsi_scan_literal_start(reader, &literal));
    if (!literal.in_list && literal.calls == 0 && fqsi_at_listed_matrix(reader, '[')) {
        literal.in_list = fqsi_accept(reader, '[');
        fqsi_skip_space(reader, '#');
    }
    FQSI_TRY(fqsi_scan_literal_rows(reader, &literal));
    const size_t last_line = reader->line;
    FQSI_TRY(fqsi_scan_literal_end(reader, &literal));
    const size_t next_line = reader->line;
    reader->line = last_line; // for the errors below
    FQSI_TRY(fqsi_apply_sizes(reader, &literal));
    FQSI_TRY(fqsi_resolve_codes(reader, &literal.codes, !literal.reduces));
    if (!literal.nested)
        FQSI_TRY(fqsi_check_surroundings(reader, above, &literal.sections, 0));
    FQSI_TRY(fqsi_use_whole_matrix(reader, reader->rows, reader->cols));
    reader->line = next_line;
    return fqs_mat_from_u32(&reader->matrix, reader->list, reader->cols);
}

#endif
