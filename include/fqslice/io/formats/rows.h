// Plain rows: one a line, separated by blanks, commas or semicolons, to the end of the input.
#ifndef FQSI_IO_FORMATS_ROWS_H
#define FQSI_IO_FORMATS_ROWS_H

#include "../text/numbers.h"
#include "../writer.h"

// What the rows have looked like so far. Some files that parse are more likely something else.
typedef struct fqsi_rows {
    int separator; // ' ', ',' or ';' once seen
    size_t first_line;
    bool counts_columns; // the first row is 0, 1, 2, ... or 1, 2, 3, ..., past the ring's order, and no other row is
    bool packed;         // each row is one long number, all of the same length
    uint64_t length;
} fqsi_rows;

static inline const char *fqsi_separator_name(int separator) {
    return separator == ' ' ? "blanks" : separator == ',' ? "commas" : "semicolons";
}

// Passes what follows a cell. Sets *more if another cell comes on this line. Empty cells may end a line.
FQSI_CHECKED fqs_status fqsi_scan_separator(fqsi_reader *r, fqsi_rows *rows, bool *more) {
    const uint64_t start = fqsi_position(&r->source);
    int c = fqsi_skip_blanks(r), separator = ' ';
    size_t marks = 0;
    for (; c == ',' || c == ';'; c = fqsi_skip_blanks(r), marks++)
        separator = c, fqsi_skip(r);
    *more = !fqsi_ends_line(c) && !fqsi_at_comment(r, '#');
    if (!*more)
        return FQS_OK;
    if (marks > 1)
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected an entry, found an empty cell");
    if (start == fqsi_position(&r->source))
        return fqsi_expected(r, "a separator");
    if (rows->separator && rows->separator != separator)
        return FQSI_FAIL(r, FQS_ERR_AMBIGUOUS,
                         "entries are separated both by %s and by %s, so some may be decimal marks, "
                         "digit groups or ends of rows: use one kind",
                         fqsi_separator_name(rows->separator), fqsi_separator_name(separator));
    rows->separator = separator;
    return FQS_OK;
}

static inline void fqsi_scan_plain_cells(fqsi_reader *r, int separator) {
    const fqsi_plain_run run = {fqsi_peek(r), r->ring->algebra.order, r->ring->algebra.degree == 1};
    if (separator && separator == (run.separator == '\t' ? ' ' : run.separator))
        r->listed += fqsi_scan_plain_run(r, r->list + r->listed, r->list_room - r->listed, run);
}

// Lists the entries of one line, which may have none.
FQSI_CHECKED fqs_status fqsi_scan_row(fqsi_reader *r, fqsi_rows *rows) {
    const uint32_t order = r->ring->algebra.order;
    const bool first = r->rows == 0;
    bool more = true;
    r->listed = 0;
    if (fqsi_is_one_of(fqsi_peek(r), ",;")) {
        while (fqsi_is_one_of(fqsi_skip_blanks(r), ",;"))
            fqsi_skip(r);
        return fqsi_ends_line(fqsi_peek(r)) ? FQS_OK
                                            : FQSI_FAIL(r, FQS_ERR_SYNTAX,
                                                        "expected an entry, found an empty "
                                                        "first cell: save the file without row labels");
    }
    rows->counts_columns |= first;
    for (uint64_t label = 0; more; label++) {
        const uint64_t start = fqsi_position(&r->source);
        fqsi_number n;
        uint32_t element = 0;
        FQSI_TRY(fqsi_scan_number(r, &n, "an entry"));
        FQSI_TRY(fqsi_to_element(r, &element, &n));
        if (r->listed == 0) {
            const uint64_t length = fqsi_position(&r->source) - start;
            const bool fills_length = length > 1 && !n.negative && (n.huge || n.magnitude >= order);
            rows->packed = first ? fills_length : rows->packed || fills_length;
            rows->length = first || length == rows->length ? length : 0;
            label = n.magnitude == 1;
        }
        FQSI_TRY(fqsi_append(r, element));
        if (!rows->counts_columns)
            fqsi_scan_plain_cells(r, rows->separator);
        FQSI_TRY(fqsi_scan_separator(r, rows, &more));
        rows->counts_columns &=
            first ? n.magnitude == label && (more || (label >= order && label > 3)) : n.magnitude < order;
    }
    return FQS_OK;
}

// Half as many again as have been read, or as many as the rest of the file seems to hold, which spares the copies.
static inline size_t fqsi_room_for_rows(const fqsi_reader *r) {
    const uint64_t rows = r->rows + 1,
                   likely = rows + fqsi_known_bytes(&r->source) / (fqsi_position(&r->source) / rows + 1) / 16 * 17;
    const bool fits =
        likely <= r->options.max_bytes / fqsi_block_bytes(r->ring->planes, 1, r->cols) && likely < SIZE_MAX;
    return fqsi_max(r->rows + r->rows / 2 + 1, fits && r->rows >= 16 ? (size_t)likely : 0);
}

FQSI_CHECKED fqs_status fqsi_store_row(fqsi_reader *r) {
    if (r->rows > 0 && r->listed != r->cols)
        return FQSI_FAIL(r, FQS_ERR_SYNTAX, "expected %zu entries, as in the first row, found %zu", r->cols, r->listed);
    r->cols = r->listed;
    FQSI_TRY(fqsi_check_limit(r, r->rows + 1, r->cols));
    if (r->rows == r->matrix.rows)
        FQSI_TRY(fqsi_resize(r, fqsi_room_for_rows(r), r->cols));
    const fqs_mat row = fqsi_view(&r->matrix, r->rows++, 0, 1, r->cols);
    for (size_t col = 0; col < r->cols; col += FQSI_RUN) {
        // The list's room is a multiple of a run. What lies past the row is ignored, but must not be uninitialised.
        memset(r->list + r->cols, 0, (fqsi_max(col + FQSI_RUN, r->cols) - r->cols) * sizeof *r->list);
        fqsi_set_run(&row, 0, col, r->list + col);
    }
    return FQS_OK;
}

// Naming the format settles the first two doubts.
FQSI_CHECKED fqs_status fqsi_check_rows_are_meant(fqsi_reader *r, const fqsi_rows *rows) {
    const bool guessed = r->options.format == FQS_FORMAT_AUTO;
    if (guessed && rows->counts_columns && r->rows > 1)
        fqsi_explain(r, rows->first_line,
                     "this row may be the columns' numbers: delete it, or name the format to keep it");
    else if (guessed && r->cols == 1 && rows->packed && rows->length > 1 && r->ring->algebra.order < 10)
        fqsi_explain(r, rows->first_line,
                     "each line may be one number or a row of digits: separate the digits, add a "
                     "MeatAxe header, or name the format to read numbers");
    else if (r->doubtful_cells == r->cols || r->doubtful_numbers >= r->cols)
        fqsi_explain(r, r->doubtful_line,
                     "this line may be a title, or a row with text in it: mend it, or start it with #");
    else
        return FQS_OK;
    return FQS_ERR_AMBIGUOUS;
}

FQSI_CHECKED fqs_status fqsi_read_rows(fqsi_reader *r) {
    fqsi_rows rows = {0, r->line, false, false, 0};
    FQSI_TRY(fqsi_need_ring(r, "a file of plain rows"));
    fqsi_promise(&r->source, SIZE_MAX);
    while (fqsi_skip_space(r, '#') != FQSI_END) {
        FQSI_TRY(fqsi_scan_row(r, &rows));
        if (r->listed > 0)
            FQSI_TRY(fqsi_store_row(r));
    }
    if (r->rows == 0)
        return fqsi_expected(r, "a row of numbers");
    r->matrix.rows = r->rows;
    return fqsi_check_rows_are_meant(r, &rows);
}

FQSI_CHECKED fqs_status fqsi_write_rows(fqsi_writer *w) {
    if (fqsi_mat_is_empty(w->m))
        return FQS_ERR_FORMAT;
    fqsi_put_rows(w, " ", SIZE_MAX);
    return FQS_OK;
}

#endif
