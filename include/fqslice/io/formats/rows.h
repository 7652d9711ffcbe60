// Plain rows and tables: a row to a line, separated by blanks, commas or semicolons, to the end of the input.
#ifndef FQSI_IO_FORMATS_ROWS_H
#define FQSI_IO_FORMATS_ROWS_H

#include "../text/doubts.h"
#include "../writer.h"
#include "labels.h"

// What the rows have looked like so far.
typedef struct fqsi_rows {
    fqsi_preamble above;
    int separator; // ' ', ',' or ';' once seen
    size_t first_line, indent;
    bool open_ended;        // a row ends in a separator
    fqsi_counter first_row; // it may number the columns
    bool quoted, reduced;   // it starts with a quote; another row has an entry that is no element number
    size_t first_row_reduced, labels_reduced; // as the reader's reduced_line, for what may turn out to be no data
    fqsi_labels labels;
    fqsi_sections sections;
    fqsi_packing packing;
} fqsi_rows;

static inline const char *fqsi_separator_name(int separator) {
    return separator == ' ' ? "blanks" : separator == ',' ? "commas" : "semicolons";
}

// Passes what follows a cell. Sets *more if another cell comes on this line. Empty cells may end a line.
FQSI_CHECKED fqs_status fqsi_scan_separator(fqsi_reader *reader, fqsi_rows *rows, bool *more) {
    const uint64_t start = fqsi_position(&reader->source);
    int c = fqsi_skip_blanks(reader), separator = ' ';
    size_t marks = 0;
    if (c == '|') { // between blocks of columns
        fqsi_skip(reader);
        c = fqsi_skip_blanks(reader);
        separator = rows->separator;
    }
    for (; c == ',' || c == ';'; c = fqsi_skip_blanks(reader), marks++) {
        separator = c;
        fqsi_skip(reader);
    }
    *more = !fqsi_ends_line(c) && !fqsi_at_comment(reader, '#');
    rows->open_ended |= !*more && marks > 0;
    if (!*more)
        return FQS_OK;
    if (marks > 1)
        return FQSI_MALFORMED(reader, "expected an entry, found an empty cell");
    if (start == fqsi_position(&reader->source))
        return fqsi_expected(reader, "a separator");
    if (rows->separator && rows->separator != separator)
        return FQSI_FAIL(reader, FQS_ERR_AMBIGUOUS,
                         "entries are separated both by %s and by %s, so some may be decimal marks, "
                         "digit groups or ends of rows: use one kind",
                         fqsi_separator_name(rows->separator), fqsi_separator_name(separator));
    rows->separator = separator;
    return FQS_OK;
}

static inline bool fqsi_may_number_columns(const fqsi_rows *rows) {
    return !rows->first_row.broken;
}

// The fast path, as far as nothing needs to be noted.
static inline void fqsi_scan_plain_cells(fqsi_reader *reader, const fqsi_rows *rows) {
    const fqsi_algebra *const k = &reader->ring->algebra;
    const bool watched = fqsi_may_number_columns(rows) && !rows->reduced;
    const fqsi_plain_run run = {fqsi_peek(reader), reader->numbered_line ? k->order : k->radix,
                                k->degree == 1 && !watched};
    if (rows->separator && rows->separator == (run.separator == '\t' ? ' ' : run.separator) &&
        !(watched && reader->rows == 0) && !fqsi_watches_packing(reader, &rows->packing))
        reader->listed +=
            fqsi_scan_plain_run(reader, reader->list + reader->listed, reader->list_room - reader->listed, run);
}

// A cell that may turn out to be a label or a column's number is not yet an error if it is no element.
FQSI_CHECKED fqs_status fqsi_scan_cell(fqsi_reader *reader, fqsi_rows *rows) {
    const bool label = reader->listed == 0 && (rows->above.last.line || fqsi_may_number_columns(rows));
    const size_t numbered_line = reader->numbered_line;
    const size_t reduced_line = label ? fqsi_take_reduced_line(reader) : FQSI_NO_LINE;
    fqsi_number n = {0, false, false};
    uint32_t element = 0;
    if (fqsi_watches_packing(reader, &rows->packing))
        fqsi_note_cell(reader, &rows->packing);
    const bool text = label && rows->above.last.line && fqsi_pass_text_label(reader, &rows->labels, &rows->above.last);
    if (!text)
        FQSI_TRY(fqsi_scan_entry(reader, &n));
    if (label && !text)
        fqsi_note_label(&rows->labels, &n);
    if (reader->rows == 0)
        fqsi_count_on(&rows->first_row, fqsi_is_below(&n, UINT64_MAX) ? n.magnitude : UINT64_MAX);
    const bool fits = fqsi_is_below(&n, reader->ring->algebra.order);
    rows->reduced |= reader->rows > 0 && !fits;
    if (label && reader->numbered_line != numbered_line) {
        rows->labels.numbered_line = reader->numbered_line;
        reader->numbered_line = 0;
    }
    if (text ||
        (!fits && fqsi_over_extension(reader) && (label || (reader->rows == 0 && fqsi_may_number_columns(rows)))))
        rows->labels.fault_line = rows->labels.fault_line ? rows->labels.fault_line : reader->line;
    else
        FQSI_TRY(fqsi_to_element(reader, &element, &n));
    if (label) {
        rows->labels_reduced = fqsi_min(rows->labels_reduced, reader->reduced_line);
        reader->reduced_line = reduced_line;
    }
    return fqsi_append(reader, element);
}

// Lists the entries of one line, which may have none.
FQSI_CHECKED fqs_status fqsi_scan_row(fqsi_reader *reader, fqsi_rows *rows) {
    reader->listed = 0;
    if (fqsi_is_one_of(fqsi_peek(reader), ",;")) {
        while (fqsi_is_one_of(fqsi_skip_blanks(reader), ",;"))
            fqsi_skip(reader);
        return fqsi_ends_line(fqsi_peek(reader)) ? FQS_OK
                                                 : FQSI_MALFORMED(reader, "expected an entry, found an empty cell");
    }
    for (bool more = true; more;) {
        FQSI_TRY(fqsi_scan_cell(reader, rows));
        fqsi_scan_plain_cells(reader, rows);
        FQSI_TRY(fqsi_scan_separator(reader, rows, &more));
    }
    fqsi_note_row(reader, &rows->packing);
    if (reader->rows == 0)
        rows->first_row_reduced = fqsi_take_reduced_line(reader);
    return FQS_OK;
}

// Half as many again as have been read, or as many as the rest of the file seems to hold, which spares the copies.
static inline size_t fqsi_room_for_rows(const fqsi_reader *reader) {
    const uint64_t rows = reader->rows + 1;
    const uint64_t likely =
        rows + fqsi_known_bytes(&reader->source) / (fqsi_position(&reader->source) / rows + 1) / 16 * 17;
    const bool fits = likely <= reader->options.max_bytes / fqsi_block_bytes(reader->ring->planes, 1, reader->cols) &&
                      likely < SIZE_MAX;
    return fqsi_max(reader->rows + reader->rows / 2 + 1, fits && reader->rows >= 16 ? (size_t)likely : 0);
}

// Counts the listed entries as a row.
FQSI_CHECKED fqs_status fqsi_count_row(fqsi_reader *reader, size_t entries) {
    const bool after_sizes = reader->rows == 1 && (reader->cols == 2 || reader->cols == 3);
    if (reader->rows > 0 && entries != reader->cols)
        return FQSI_MALFORMED(reader, "expected %zu entries, as in the first row, found %zu%s", reader->cols, entries,
                              after_sizes ? "; if that line gives sizes, they must be the rows and then the columns"
                                          : "");
    reader->cols = entries;
    return fqsi_check_limit(reader, ++reader->rows, reader->cols);
}

FQSI_CHECKED fqs_status fqsi_store_row(fqsi_reader *reader) {
    FQSI_TRY(fqsi_count_row(reader, reader->listed));
    if (!reader->sink && reader->rows > reader->matrix.rows)
        FQSI_TRY(fqsi_resize(reader, fqsi_room_for_rows(reader), reader->cols));
    fqs_mat row;
    FQSI_TRY(fqsi_reserve_run(&row, reader, reader->rows - 1, 0, reader->cols));
    for (size_t col = 0; col < reader->cols; col += FQSI_RUN) {
        // The list's room is a multiple of a run. What lies past the row is ignored, but must not be uninitialised.
        memset(reader->list + reader->cols, 0,
               (fqsi_max(col + FQSI_RUN, reader->cols) - reader->cols) * sizeof *reader->list);
        const fqs_mat run = fqsi_run_in_row(&row, 0, col);
        fqsi_set_run(&run, reader->list + col);
    }
    return FQS_OK;
}

// If the first row numbers the columns, the second is longer, and a quote or an indent sets the first apart, it was
// the header. The second row is listed.
static inline void fqsi_promote_first_row(fqsi_reader *reader, fqsi_rows *rows) {
    const bool has_header = rows->above.last.corner || rows->above.last.quoted;
    if (has_header || rows->open_ended || reader->rows != 1 || reader->listed != reader->cols + 1 ||
        !fqsi_may_number_columns(rows) || (!rows->quoted && rows->indent < 2))
        return;
    const bool marked = rows->separator != ' ';
    const fqsi_title header = {rows->first_line,
                               rows->indent,
                               reader->cols,
                               reader->cols,
                               0,
                               0,
                               reader->cols,
                               marked ? rows->separator : 0,
                               false,
                               rows->quoted,
                               false,
                               rows->first_row};
    const fqsi_number label = {reader->list[0], false, false};
    rows->above.last = header;
    memset(&rows->labels, 0, sizeof rows->labels);
    rows->indent = 0;
    rows->packing.ruled_out = true;
    fqsi_note_label(&rows->labels, &label);
    fqs_mat_clear(&reader->matrix);
    reader->rows = reader->numbered_line = 0;
    rows->first_row_reduced = FQSI_NO_LINE;
}

// Drops the labels, if the file's structure marks them. Returns the header's line in *header, or leaves that alone.
FQSI_CHECKED fqs_status fqsi_settle_labels(fqsi_reader *reader, fqsi_rows *rows, size_t *header) {
    const fqsi_title *const title = &rows->above.last;
    const fqsi_table_kind kind = fqsi_table_kind_of(reader, &rows->above, &rows->labels, rows->separator, rows->indent);
    if (kind == FQSI_MISFIT || (rows->open_ended && title->marks > 0 && title->fields > title->marks))
        return FQSI_FAIL_AT(reader, title->line, FQS_ERR_SYNTAX,
                            "this seems to be a header, but the rows have another number of cells or end in an empty "
                            "one: fill or delete the empty columns");
    if (kind == FQSI_MAYBE_LABELLED)
        return FQSI_FAIL_AT(reader, rows->first_line, FQS_ERR_AMBIGUOUS,
                            "the first column may be labels or data: name the format table to drop it, or rows to "
                            "keep it");
    if (kind != FQSI_TITLE_ONLY)
        *header = title->line;
    if (kind == FQSI_LABELLED) {
        fqsi_drop_first_column(&reader->matrix);
        reader->cols--;
        rows->labels.fault_line = rows->labels.numbered_line = 0;
        rows->labels_reduced = FQSI_NO_LINE;
        rows->packing.ruled_out = true;
    }
    return FQS_OK;
}

FQSI_CHECKED fqs_status fqsi_check_first_row(fqsi_reader *reader, const fqsi_rows *rows) {
    const uint64_t last = rows->first_row.first + reader->cols - 1;
    const bool as_pandas = rows->separator == ',' && rows->first_row.first == 0 && reader->cols >= 4;
    const bool past_order = last >= reader->ring->algebra.order && last > 3 && !rows->reduced;
    if (reader->options.format != FQS_FORMAT_AUTO || rows->first_row.broken || reader->rows < 2 ||
        (!as_pandas && !past_order))
        return FQS_OK;
    return FQSI_FAIL_AT(reader, rows->first_line, FQS_ERR_AMBIGUOUS,
                        "this row may be the columns' numbers or data: name the format table to drop it, or rows to "
                        "keep it");
}

FQSI_CHECKED fqs_status fqsi_finish_rows(fqsi_reader *reader, fqsi_rows *rows) {
    size_t header = 0;
    reader->matrix.rows = reader->rows - reader->passed_on;
    FQSI_TRY(fqsi_check_for_parameters(reader, &rows->packing, rows->first_line));
    FQSI_TRY(fqsi_check_sections(reader, &rows->sections, &rows->above));
    if (rows->above.last.line)
        FQSI_TRY(fqsi_settle_labels(reader, rows, &header));
    if (!header && rows->above.last.words != reader->cols)
        FQSI_TRY(fqsi_check_first_row(reader, rows));
    if (rows->labels.fault_line)
        return FQSI_FAIL_AT(reader, rows->labels.fault_line, rows->labels.texts ? FQS_ERR_SYNTAX : FQS_ERR_RANGE,
                            "expected an entry from 0 to %lu, found what may be a label: if so, name the format table",
                            (unsigned long)reader->ring->algebra.order - 1);
    FQSI_TRY(fqsi_check_packing(reader, &rows->packing, rows->first_line));
    reader->numbered_line = fqsi_max(reader->numbered_line, rows->labels.numbered_line);
    reader->reduced_line = fqsi_min(reader->reduced_line, fqsi_min(rows->first_row_reduced, rows->labels_reduced));
    FQSI_TRY(fqsi_check_one_notation(reader));
    return fqsi_check_titles(reader, &rows->above, header, false);
}

FQSI_CHECKED fqs_status fqsi_read_rows(fqsi_reader *reader, const fqsi_preamble *above) {
    fqsi_rows rows;
    memset(&rows, 0, sizeof rows);
    FQSI_TRY(fqsi_need_ring(reader, "a file of plain rows"));
    fqsi_promise(&reader->source, SIZE_MAX);
    reader->splicing = true;
    rows.first_row_reduced = rows.labels_reduced = FQSI_NO_LINE;
    rows.above = *above;
    rows.first_line = reader->line;
    rows.indent = fqsi_skip_indent(reader);
    rows.quoted = fqsi_peek(reader) == '"';
    while (fqsi_skip_to_row(reader, &rows.sections) != FQSI_END) {
        FQSI_TRY(fqsi_scan_row(reader, &rows));
        fqsi_promote_first_row(reader, &rows);
        if (reader->listed > 0)
            FQSI_TRY(fqsi_store_row(reader));
    }
    return reader->rows == 0 ? fqsi_expected(reader, "a row of numbers") : fqsi_finish_rows(reader, &rows);
}

FQSI_CHECKED fqs_status fqsi_write_rows(fqsi_writer *writer, const char *separator) {
    if (fqsi_mat_is_empty(writer->m) || (!*separator && writer->m->ring->algebra.order > 9))
        return FQS_ERR_FORMAT;
    fqsi_put_rows(writer, separator, SIZE_MAX);
    return FQS_OK;
}

// As pandas writes a frame with its default labels.
FQSI_CHECKED fqs_status fqsi_write_table(fqsi_writer *writer) {
    if (fqsi_mat_is_empty(writer->m))
        return FQS_ERR_FORMAT;
    for (size_t j = 0; j < writer->m->cols; j++)
        fqsi_put_number(writer, ",", j, 0);
    for (fqsi_walk walk = fqsi_walk_start(); fqsi_walk_next(&walk, writer);) {
        if (walk.col == 0)
            fqsi_put_number(writer, "\n", walk.row, 0);
        fqsi_put_number(writer, ",", walk.value, 0);
    }
    fqsi_put_byte(writer, '\n');
    return FQS_OK;
}

#endif
