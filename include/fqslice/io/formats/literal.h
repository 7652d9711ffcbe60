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

#include "../text/lookalikes.h"
#include "gap.h"
#include "rows.h"

// Calls and types that leave the entries as they are. Any other, such as transpose, is an error.
#define FQSI_HARMLESS_WORDS                                                                                            \
    " matrix mat array asarray tensor vector newmatrix newvector newrowvector immutablematrix immutable gf gf2 "       \
    "logical sparse bool int int8 int16 int32 int64 uint8 uint16 uint32 uint64 float64 zz "

typedef struct fqsi_literal {
    fqsi_codes codes;
    fqsi_packing packing;
    fqsi_sections sections;
    size_t calls;      // that are still open
    uint64_t sizes[2]; // among their arguments
    size_t size_count;
    bool assigned, nested, in_list;
    bool reduces; // the ring is an argument, as in Sage and Magma, whose integers are never element numbers
} fqsi_literal;

// One word before the rows.
FQSI_CHECKED fqs_status fqsi_scan_literal_word(fqsi_reader *r, fqsi_literal *literal) {
    const fqsi_word word = fqsi_scan_word(r);
    if (fqsi_names_ring(r, &word)) {
        FQSI_TRY(fqsi_scan_ring_name(r, &word));
        const bool called = fqsi_accept(r, '('); // as in galois
        literal->calls += called;
        literal->reduces = !called;
        return FQS_OK;
    }
    const int next = fqsi_skip_blanks(r);
    const char *const dot = strrchr(word.text, '.'), *const name = dot ? dot + 1 : word.text;
    if (literal->calls == 0 && (fqsi_accept(r, '=') || fqsi_accept_text(r, ":=") || strcmp(name, "return") == 0)) {
        literal->assigned = true;
    } else if (fqsi_is_listed(name, " monoid ring ") && fqsi_accept_text(r, "( ... )")) {
        return FQS_OK; // GAP's print of Z/n, whose entries name it
    } else if (fqsi_is_listed(name, FQSI_HARMLESS_WORDS) || (next == ',' && strncmp(name, "is", 2) == 0)) {
        literal->calls += fqsi_accept(r, '(');
    } else {
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "this seems to be a literal, but \"%s\" is not understood: remove it",
                         word.text);
    }
    return strcmp(name, "gf2") == 0 ? fqsi_use_ring(r, 2, true, 0) : FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_scan_literal_start(fqsi_reader *r, fqsi_literal *literal) {
    for (int c; !fqsi_is_one_of(c = fqsi_skip_space(r, '#'), "[{");) {
        if (fqsi_is_letter(c))
            FQSI_TRY(fqsi_scan_literal_word(r, literal));
        else if (literal->calls > 0 && fqsi_is_digit(c) && literal->size_count < 2)
            FQSI_TRY(fqsi_scan_size(r, &literal->sizes[literal->size_count++], "a size"));
        else if (literal->calls == 0 || !fqsi_accept(r, ','))
            return fqsi_expected(r, "[");
    }
    return FQS_OK;
}

// The entries between one pair of brackets, and how the lines inside divide them.
typedef struct fqsi_list {
    size_t row_start, line_start, line_length; // the last is 0 while there is one line, and SIZE_MAX if they differ
    int separator;
    bool semicolons;
} fqsi_list;

static inline void fqsi_end_list_line(const fqsi_reader *r, fqsi_list *list) {
    const size_t length = r->listed - list->line_start;
    list->line_length = !list->line_length || list->line_length == length ? length : SIZE_MAX;
    list->line_start = r->listed;
}

FQSI_CHECKED fqs_status fqsi_end_list_row(fqsi_reader *r, fqsi_literal *literal, fqsi_list *list) {
    fqsi_note_row(r, &literal->packing);
    FQSI_TRY(fqsi_count_row(r, r->listed - list->row_start));
    list->row_start = list->line_start = r->listed;
    return FQS_OK;
}

// What follows an entry in a list.
FQSI_CHECKED fqs_status fqsi_scan_list_separator(fqsi_reader *r, fqsi_literal *literal, fqsi_list *list, int close,
                                                 bool inner) {
    const size_t line = r->line;
    const bool touches = r->source.next > 0 && r->source.buffer[r->source.next - 1] > ' ';
    const int c = fqsi_peek(r) == ','                                                       ? ','
                  : touches && fqsi_peek(r) > ' ' && !fqsi_is_one_of(fqsi_peek(r), "#;|]}") ? 0
                                                                                            : fqsi_skip_space(r, '#');
    if (c == close)
        return FQS_OK;
    if (c == ';' && !inner) {
        fqsi_skip(r);
        list->semicolons = true;
        if (fqsi_accept(r, ';') && fqsi_peek(r) != close) // Julia ends a single column with two
            return fqsi_expected(r, "]");
        return fqsi_end_list_row(r, literal, list);
    }
    if (c == '|' || c == ',')
        fqsi_skip(r);
    if (c == '|')
        return FQS_OK;
    if (c != ',' && r->line != line && !inner) {
        fqsi_end_list_line(r, list);
        return list->semicolons || literal->assigned ? fqsi_end_list_row(r, literal, list) : FQS_OK;
    }
    if (c == 0 || (list->separator && list->separator != (c == ',' ? c : ' ')))
        return fqsi_expected(r, "] or the separator that this row began with");
    list->separator = c == ',' ? c : ' ';
    return FQS_OK;
}

// After the opening bracket. An inner list is one row. An outer one may hold several, as in MATLAB.
FQSI_CHECKED fqs_status fqsi_scan_list(fqsi_reader *r, fqsi_literal *literal, fqsi_list *list, int close, bool inner) {
    const fqsi_list empty = {r->listed, r->listed, 0, 0, false};
    const size_t rows = r->rows;
    *list = empty;
    while (fqsi_skip_space(r, '#') != close) {
        uint32_t code = 0;
        if (fqsi_watches_packing(r, &literal->packing))
            fqsi_note_cell(r, &literal->packing);
        FQSI_TRY(fqsi_scan_code(r, &literal->codes, &code));
        FQSI_TRY(fqsi_append(r, code));
        FQSI_TRY(fqsi_scan_list_separator(r, literal, list, close, inner));
    }
    if (list->line_length)
        fqsi_end_list_line(r, list);
    if (r->listed > list->row_start || r->rows == rows)
        FQSI_TRY(fqsi_end_list_row(r, literal, list));
    fqsi_skip(r);
    return FQS_OK;
}

// Lists that simply follow each other, as Sage prints them, or else the only one.
FQSI_CHECKED fqs_status fqsi_scan_outer_lists(fqsi_reader *r, fqsi_literal *literal, int open, int close) {
    fqsi_list list;
    FQSI_TRY(fqsi_scan_list(r, literal, &list, close, false));
    const size_t line = r->line;
    literal->packing.ruled_out |= list.semicolons || literal->assigned || literal->calls > 0;
    if (list.semicolons || r->rows > 1)
        return FQS_OK;
    while (fqsi_skip_to_row(r, &literal->sections) == open) {
        fqsi_list next;
        fqsi_skip(r);
        FQSI_TRY(fqsi_scan_list(r, literal, &next, close, true));
    }
    if (r->rows == 1 && list.line_length && list.line_length != SIZE_MAX)
        return FQSI_FAIL_AT(r, line, FQS_ERR_AMBIGUOUS,
                            "the lines in these brackets may be rows, or one row that is wrapped: end rows with ;");
    return fqsi_is_one_of(fqsi_peek(r), "*;),") || fqsi_peek(r) == FQSI_END
               ? FQS_OK
               : fqsi_expected(r, "[ or the end of the file");
}

FQSI_CHECKED fqs_status fqsi_scan_literal_rows(fqsi_reader *r, fqsi_literal *literal) {
    const int open = fqsi_peek(r), close = open + 2; // ] or }
    fqsi_skip(r);
    if (fqsi_skip_space(r, '#') != open && fqsi_peek(r) != close)
        return fqsi_scan_outer_lists(r, literal, open, close);
    literal->nested = literal->packing.ruled_out = true;
    for (bool commas = false; fqsi_skip_space(r, '#') != close;) {
        fqsi_list list;
        FQSI_TRY(fqsi_expect(r, open, "the opening bracket of a row, or the closing one of the matrix"));
        FQSI_TRY(fqsi_scan_list(r, literal, &list, close, true));
        const int next = fqsi_skip_space(r, '#');
        if (r->rows > 1 && next != close && commas != (next == ','))
            return FQSI_FAIL(r, FQS_ERR_SYNTAX, "this seems to be a list of matrices: save each by itself");
        commas = fqsi_accept(r, ',');
    }
    fqsi_skip(r);
    return FQS_OK;
}

// An argument after the rows.
FQSI_CHECKED fqs_status fqsi_scan_keyword(fqsi_reader *r) {
    static const char *const keywords[] = {"order=", "dtype=", "sparse=", "immutable="};
    fqsi_skip_space(r, '#');
    const size_t keyword = fqsi_accept_any(r, keywords, 4);
    if (keyword == 0)
        return fqsi_use_ring(r, fqsi_scan_order(r), true, 0);
    while (keyword < 4 && !fqsi_ends_line(fqsi_peek(r)) && !fqsi_is_one_of(fqsi_peek(r), ",)"))
        fqsi_skip(r);
    return keyword < 4 ? FQS_OK : fqsi_expected(r, "order= or dtype=, since no other argument is understood");
}

// What may follow the rows: a factor, the ends of the calls, and semicolons.
FQSI_CHECKED fqs_status fqsi_scan_literal_end(fqsi_reader *r, fqsi_literal *literal) {
    size_t line = r->line;
    if (fqsi_skip_space(r, '#') == '*') {
        fqsi_number one = {1, false, false};
        fqsi_skip(r);
        fqsi_skip_space(r, '#');
        literal->codes.scaled = fqsi_accept_gap_root(r);
        if (!literal->codes.scaled && !fqsi_accept_residue_word(r))
            return fqsi_expected(r, "Z(q)");
        FQSI_TRY(literal->codes.scaled ? fqsi_scan_gap_power(r, &literal->codes, &literal->codes.factor)
                                       : fqsi_scan_residue_class(r, &one));
        if (one.magnitude != 1 || one.negative)
            return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected the residue 1 as the factor");
    }
    if (literal->in_list) {
        if (!r->names_ring) // a factor after the list would come too late
            return FQSI_FAIL(r, FQS_ERR_SYNTAX,
                             "this seems to be a list of matrices of plain integers: save each by itself");
        if (fqsi_skip_space(r, '#') == ',')
            return FQS_OK;
        FQSI_TRY(fqsi_expect(r, ']', "a comma, or the ] that ends the list of matrices"));
        line = r->line;
    }
    for (; literal->calls > 0; literal->calls--, line = r->line) {
        while (fqsi_skip_space(r, '#') == ',') {
            fqsi_skip(r);
            FQSI_TRY(fqsi_scan_keyword(r));
        }
        FQSI_TRY(fqsi_expect(r, ')', ")"));
    }
    if (fqsi_skip_space(r, '#') != ';' && r->line != line)
        return FQS_OK; // the next object starts here
    while (fqsi_skip_blanks(r) == ';')
        fqsi_skip(r);
    return fqsi_expect_line_end(r, '#');
}

// Two sizes fold a flat list. One is the rows in Sage and the columns in GAP and Magma, so it can only be checked.
FQSI_CHECKED fqs_status fqsi_apply_sizes(fqsi_reader *r, const fqsi_literal *literal) {
    const uint64_t first = literal->sizes[0], second = literal->sizes[1];
    if (literal->size_count == 2 && r->rows <= 1 && first <= UINT32_MAX && second <= UINT32_MAX &&
        first * second == r->listed) {
        r->rows = (size_t)first;
        r->cols = (size_t)second;
    }
    const bool fits = literal->size_count == 2 ? first == r->rows && second == r->cols
                      : literal->nested        ? first == r->rows || first == r->cols
                                               : first == 1 && r->listed == 1;
    return literal->size_count == 0 || fits
               ? FQS_OK
               : FQSI_FAIL(r, FQS_ERR_SYNTAX, "the sizes do not fit the list: give both, or none");
}

// Whether this character comes next, and then the two opening brackets of a matrix.
static inline bool fqsi_at_listed_matrix(fqsi_reader *r, int before) {
    fqsi_source *const s = &r->source;
    if (fqsi_peek(r) != before)
        return false;
    const size_t outer = fqsi_peek_past_space(s, 1);
    return fqsi_peek_at(s, outer) == '[' && fqsi_peek_at(s, fqsi_peek_past_space(s, outer + 1)) == '[';
}

FQSI_CHECKED fqs_status fqsi_read_literal(fqsi_reader *r, const fqsi_preamble *above) {
    fqsi_literal literal;
    memset(&literal, 0, sizeof literal);
    r->splicing = true;
    const size_t first_line = r->line;
    literal.in_list = fqsi_accept(r, ',');
    FQSI_TRY(fqsi_scan_literal_start(r, &literal));
    FQSI_TRY(fqsi_refuse_object(r));
    if (!literal.in_list && literal.calls == 0 && fqsi_at_listed_matrix(r, '[')) {
        literal.in_list = fqsi_accept(r, '[');
        fqsi_skip_space(r, '#');
    }
    FQSI_TRY(fqsi_scan_literal_rows(r, &literal));
    const size_t last_line = r->line;
    FQSI_TRY(fqsi_scan_literal_end(r, &literal));
    r->line = last_line;
    FQSI_TRY(fqsi_apply_sizes(r, &literal));
    FQSI_TRY(fqsi_resolve_codes(r, &literal.codes, !literal.reduces));
    if (!literal.nested) {
        FQSI_TRY(fqsi_check_packing(r, &literal.packing, first_line));
        FQSI_TRY(fqsi_check_sections(r, &literal.sections, above));
        FQSI_TRY(fqsi_check_titles(r, above, 0, false));
    }
    FQSI_TRY(fqsi_use_shape(r, r->rows, r->cols, 0));
    return fqs_mat_from_u32(&r->matrix, r->list, r->cols);
}

#endif
